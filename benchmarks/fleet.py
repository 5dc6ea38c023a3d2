"""A fleet on one core and on two, the same again unchanged, and registers of two sizes. Linux only.

Run: python benchmarks/fleet.py
"""

import os
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import BOOKLET, ROOT, report, run

VESSELS, REVISIONS_EACH = 100, 2
cores = sorted(os.sched_getaffinity(0))[:2]


def build(folders: list[Path], out: str, core_count: int) -> tuple[float, float]:
    """The memory is that of the largest process."""
    os.sched_setaffinity(0, cores[:core_count])
    return run([*BOOKLET, "build", *map(str, folders), "--out", out])


def register(revisions: int) -> float:
    for number in range(revisions // REVISIONS_EACH):
        shutil.copytree("issued/sardina", f"archive{revisions}/{number}", copy_function=os.link)
    return run([*BOOKLET, "site", "--archive", f"archive{revisions}", "--out", f"register{revisions}"])[0]


with TemporaryDirectory() as work:
    os.chdir(work)
    fleet = [shutil.copytree(ROOT / "vessels/albatros", Path(f"boat{number}")) for number in range(VESSELS)]
    for number, folder in enumerate(fleet):
        with (folder / "loads.csv").open("a", encoding="utf-8") as loads:
            loads.write(f"spare,Spares,provisions,{0.001 * number:.3f},12,0,3,\n")
    few, one, two, again = (
        build(fleet[:20], "few", 2),
        build(fleet, "one", 1),
        build(fleet, "two", 2),
        build(fleet, "two", 2),
    )
    for name in "AB":
        run([*BOOKLET, "issue", str(ROOT / "vessels/sardina"), "--revision", name, "--archive", "issued"])
    small, large = register(100), register(1000)
    os.chdir(ROOT)
print(f"one core {one[0]:.1f} s, two {two[0]:.1f} s, unchanged {again[0]:.2f} s")
print(
    f"{few[1]:.0f} MB for 20 vessels, {two[1]:.0f} MB for {VESSELS}; registers {small:.2f} s and {large:.2f} s"
)
met = [
    report("two cores / one", two[0] / one[0], 0.65),
    report("memory, 100 vessels / 20", two[1] / few[1], 1.15),
    report("unchanged / built", again[0] / two[0], 0.05),
    report("1,000 revisions / 100", large / small, 12),
]
sys.exit(not all(met))
