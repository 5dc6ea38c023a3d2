"""`check` and a first build, side by side with version 0.2; the preview; and cost against conditions.

Install commit 10fdaec from a checkout of its own, into an environment of its own. Then run:

    python benchmarks/build.py path/to/that/environment/bin/booklet
"""

import argparse
import re
import shutil
import statistics
import subprocess
import sys
import time
from http.client import HTTPConnection
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import BOOKLET, ROOT, medians, report

RELEASE = "10fdaec"
# The trawler, the seiner, the pot boat and the launch.
VESSELS = ("albatros", "anchoa", "centolla", "gaviota")
TARGETS = {"check": 0.5, "build": 0.65}
TRAWLER, ITS_CONDITIONS = ROOT / "vessels/albatros", 8


def as_released(work: Path) -> Path:
    """The example vessels at that commit, which may not read what has been added to them since."""
    archive = work / "vessels.tar"
    subprocess.run(["git", "archive", "--output", archive, RELEASE, "vessels"], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, work / "released")
    return work / "released/vessels"


def with_conditions(folder: Path, count: int) -> Path:
    shutil.copytree(TRAWLER, folder)
    entries = (
        f'[[condition]]\nid = "own{number}"\nbase = "ground-full"\nfill = {{ hold = {number % 100} }}\n'
        for number in range(count - ITS_CONDITIONS)
    )
    (folder / "conditions.toml").write_text("".join(entries))
    return folder


def preview_delay(folder: Path) -> float:
    """Seconds from saving a new KG to having the new page, asked for as the browser does."""

    def get(path: str) -> str:
        connection = HTTPConnection("127.0.0.1", port)
        connection.request("GET", path)
        return connection.getresponse().read().decode()

    settings, delays = folder / "vessel.toml", []
    original = settings.read_bytes()
    with subprocess.Popen(
        [*BOOKLET, "serve", str(folder), "--port", "0"], stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            port, page = int(re.search(r":(\d+)/", server.stdout.readline())[1]), ""
            for digit in range(1, 8):
                version = re.search(r"/version\?\w+", page or get("/"))[0]
                start = time.perf_counter()
                settings.write_bytes(original.replace(b"vcg = 2.72", b"vcg = 2.71%d" % digit))
                get(version)
                page = get("/")
                delays.append(time.perf_counter() - start)
                assert f"2,71{digit}" in page
        finally:
            server.kill()
    return statistics.median(delays)


def side_by_side(old: str, work: Path, rounds: int) -> dict[str, tuple[float, float]]:
    """Seconds and MB of each command, vessel and version. A single vessel is always built afresh."""
    versions = {"old": ([old], as_released(work)), "new": (BOOKLET, ROOT / "vessels")}
    commands = {}
    for command, vessel, version in product(TARGETS, VESSELS, versions):
        program, folders = versions[version]
        out = ["--out", str(work / version)] if command == "build" else []
        commands[f"{version} {command} {vessel}"] = [*program, command, str(folders / vessel), *out]
    return medians(commands, rounds)


def measure(old: str, work: Path, rounds: int) -> bool:
    """Whether every target is met."""
    times, out = side_by_side(old, work, rounds), ["--out", str(work / "out")]
    sizes = {
        f"{count} conditions": [*BOOKLET, "build", str(with_conditions(work / str(count), count)), *out]
        for count in (20, 200)
    }
    times |= medians(sizes, min(rounds, 3))
    delay = preview_delay(shutil.copytree(TRAWLER, work / "previewed"))
    for name, (seconds, megabytes) in times.items():
        print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB")
    print(f"preview: {delay:.2f} s")

    def summed(name: str) -> float:
        return sum(times[f"{name} {vessel}"][0] for vessel in VESSELS)

    seconds, megabytes = times["new build albatros"]
    met = [
        *(
            report(f"{one} / old", summed(f"new {one}") / summed(f"old {one}"), TARGETS[one])
            for one in TARGETS
        ),
        report("build memory, largest process", megabytes, 600, "MB"),
        report("preview / build", delay / seconds, 0.33),
        report("ten times the conditions", times["200 conditions"][0] / times["20 conditions"][0], 10),
    ]
    return all(met)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("old", help=f"the `booklet` command of commit {RELEASE}")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        sys.exit(not measure(options.old, Path(folder), options.rounds))
