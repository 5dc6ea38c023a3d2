"""Cross curves against navaltoolbox, and against mesh size. Run: python benchmarks/hull.py

The peer comes with `pip install ".[benchmark]"`.
"""

import shutil
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import navaltoolbox
import numpy as np
from timing import BOOKLET, ROOT, report, run

from booklet.hull import Hull

STL = ROOT / "vessels/albatros/hull.stl"
MASSES, HEELS, LCG = np.linspace(100, 280, 10), list(range(0, 91, 5)), 9.2


def best_of(rounds: int, work: Callable[[], object]) -> float:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def split(triangles: np.ndarray, parts: int) -> np.ndarray:
    """Each triangle as `parts`² smaller ones."""
    up = [((i, j), (i + 1, j), (i, j + 1)) for i in range(parts) for j in range(parts - i)]
    down = [((i + 1, j), (i + 1, j + 1), (i, j + 1)) for i in range(parts) for j in range(parts - i - 1)]
    steps = np.array(up + down)
    shares = np.concatenate([parts - steps.sum(2, keepdims=True), steps], 2) / parts
    return np.einsum("pcs,tsx->tpcx", shares, triangles).reshape(-1, 3, 3)


def seconds_for(hull: Hull, rounds: int) -> float:
    return best_of(rounds, lambda: hull.cross_curves(MASSES, HEELS, lcg=LCG))


trawler = Hull.from_file(STL)
peer = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(STL))), 1025.0)
ours = seconds_for(trawler, 7)
theirs = best_of(3, lambda: peer.kn_curve(list(1000 * MASSES), list(map(float, HEELS)), lcg=LCG))
print(f"190 points on {len(trawler.solid.triangles)} triangles: {ours:.3f} s; navaltoolbox {theirs:.2f} s")
met = [report("speed against navaltoolbox", theirs / ours, 60, at_least=True)]

with TemporaryDirectory() as place:
    folder = Path(shutil.copytree(STL.parent, Path(place, "large")))
    for stem in ("hydrostatics", "cross_curves", "immersion_angles"):
        (folder / f"{stem}.csv").unlink()
    facets = np.zeros(
        121 * len(trawler.solid.triangles), [("n", "<f4", 3), ("corners", "<f4", (3, 3)), ("x", "<u2")]
    )
    facets["corners"] = split(trawler.solid.triangles, 11)
    (folder / "hull.stl").write_bytes(bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes())
    seconds, megabytes = run([*BOOKLET, "hull", str(folder), "--out", str(Path(place, "out"))])
print(f"booklet hull on {len(facets)} triangles: {seconds:.1f} s")
met.append(report("its memory", megabytes, 1000, "MB"))

before = (len(trawler.solid.triangles), ours)
for parts in (3, 11):
    finer = Hull("finer", split(trawler.solid.triangles, parts))
    now = (len(finer.solid.triangles), seconds_for(finer, 2))
    met.append(
        report(
            f"time for {now[0]} triangles over {before[0]}", now[1] / before[1], round(now[0] / before[0], 1)
        )
    )
    before = now
sys.exit(not all(met))
