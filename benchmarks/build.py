"""`check`, a first full build and the preview of the trawler, and cost against conditions.

Run: python benchmarks/build.py
"""

import re
import shutil
import statistics
import subprocess
import sys
import time
from http.client import HTTPConnection
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import BOOKLET, NUMERICS, ROOT, WITH_CHARTS, medians, report

TRAWLER, ITS_CONDITIONS = ROOT / "vessels/albatros", 8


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


with TemporaryDirectory() as work:
    build = [*BOOKLET, "build", "--out", f"{work}/out"]
    times = medians(
        {
            "import numpy and scipy": NUMERICS,
            "import with matplotlib": WITH_CHARTS,
            "check": [*BOOKLET, "check", str(TRAWLER)],
            "build": [*build, str(TRAWLER)],
        }
    )
    sizes = {
        f"{count} conditions": [*build, str(with_conditions(Path(work, str(count)), count))]
        for count in (20, 200)
    }
    times |= medians(sizes, rounds=3)
    delay = preview_delay(shutil.copytree(TRAWLER, Path(work, "previewed")))
for name, (seconds, megabytes) in times.items():
    print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB")
print(f"preview: {delay:.2f} s")
met = [
    report("check / import", times["check"][0] / times["import numpy and scipy"][0], 1.5),
    report("build / import", times["build"][0] / times["import with matplotlib"][0], 4),
    report("build memory", times["build"][1], 600, "MB"),
    report("preview / build", delay / times["build"][0], 0.33),
    report("ten times the conditions", times["200 conditions"][0] / times["20 conditions"][0], 10),
]
sys.exit(not all(met))
