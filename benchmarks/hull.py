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
from booklet.hull.files.meshes import binary_stl
from booklet.hull.geometry.cutting import area_vectors, areas, within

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


def with_only(place: str, triangles: np.ndarray) -> str:
    """The trawler's folder, with this hull and no tables."""
    folder = Path(shutil.copytree(STL.parent, Path(place, "vessel"), dirs_exist_ok=True))
    for stem in ("hydrostatics", "cross_curves", "immersion_angles"):
        (folder / f"{stem}.csv").unlink()
    (folder / "hull.stl").write_bytes(binary_stl(triangles))
    return str(folder)


shell = trawler.solid.triangles
is_deck = area_vectors(shell)[:, 2] > 0.7 * areas(shell)
MENDED = {
    "half a hull with no deck": within(shell[~is_deck], [(-99, 99), (0.003, 99)], closed=False),
    "a hull that is rebuilt": np.concatenate([within(shell, [(-99, 11)]), within(shell, [(9, 99)])]),
}
with TemporaryDirectory() as place:
    command = [*BOOKLET, "hull", with_only(place, split(shell, 11)), "--out", str(Path(place, "out"))]
    seconds, megabytes = run(command)
    print(f"booklet hull on {121 * len(shell)} triangles: {seconds:.1f} s")
    met.append(report("its memory", megabytes, 1000, "MB"))
    with_only(place, shell)
    sound = run(command)[0]
    for name, triangles in MENDED.items():
        with_only(place, triangles)
        met.append(report(f"{name}, over a sound one", run(command)[0] / sound, 3))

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
