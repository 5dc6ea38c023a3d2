"""`check`, a first build and the preview, side by side with the first release; and cost against conditions.

Install commit 890a744 from a checkout of its own, into an environment of its own. Then run:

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
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import BOOKLET, ROOT, medians, report

FIRST_RELEASE = "890a744"
TRAWLER, ITS_CONDITIONS = ROOT / "vessels/albatros", 8
LAUNCH = ROOT / "vessels/gaviota"


def as_first_released(vessel: Path, work: Path) -> Path:
    """Her folder at that commit, which may not read what has been added to it since."""
    archive, name = work / "vessel.tar", vessel.relative_to(ROOT).as_posix()
    subprocess.run(["git", "archive", "--output", archive, FIRST_RELEASE, name], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, work / "first-release")
    return work / "first-release" / name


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


def measure(old: str, work: Path, rounds: int) -> bool:
    """Whether every target is met. A single vessel is always built afresh, so each build is a first one."""
    out = ["--out", str(work / "out")]
    times = medians(
        {
            "old check": [old, "check", str(as_first_released(LAUNCH, work))],
            "check": [*BOOKLET, "check", str(LAUNCH)],
            "old build": [old, "build", str(as_first_released(TRAWLER, work)), *out],
            "build": [*BOOKLET, "build", str(TRAWLER), *out],
        },
        rounds,
    )
    sizes = {
        f"{count} conditions": [*BOOKLET, "build", str(with_conditions(work / str(count), count)), *out]
        for count in (20, 200)
    }
    times |= medians(sizes, min(rounds, 3))
    delay = preview_delay(shutil.copytree(TRAWLER, work / "previewed"))
    for name, (seconds, megabytes) in times.items():
        print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB")
    print(f"preview: {delay:.2f} s")
    met = [
        report("check of the launch / old", times["check"][0] / times["old check"][0], 0.5),
        report("build of the trawler / old", times["build"][0] / times["old build"][0], 1.6),
        report("build memory, largest process", times["build"][1], 600, "MB"),
        report("preview / build", delay / times["build"][0], 0.33),
        report("ten times the conditions", times["200 conditions"][0] / times["20 conditions"][0], 10),
    ]
    return all(met)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("old", help=f"the `booklet` command of commit {FIRST_RELEASE}")
    parser.add_argument("--rounds", type=int, default=7)
    options = parser.parse_args()
    with TemporaryDirectory() as folder:
        sys.exit(not measure(options.old, Path(folder), options.rounds))
