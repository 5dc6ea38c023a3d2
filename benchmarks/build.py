"""`check` and a first full build of the trawler. Run: python benchmarks/build.py"""

import sys
from tempfile import TemporaryDirectory

from timing import BOOKLET, NUMERICS, ROOT, WITH_CHARTS, medians, report

with TemporaryDirectory() as out:
    trawler = str(ROOT / "vessels/albatros")
    times = medians(
        {
            "import numpy and scipy": NUMERICS,
            "import with matplotlib": WITH_CHARTS,
            "check": [*BOOKLET, "check", trawler],
            "build": [*BOOKLET, "build", trawler, "--out", out],
        }
    )
for name, (seconds, megabytes) in times.items():
    print(f"{name}: {seconds:.2f} s, {megabytes:.0f} MB")
met = [
    report("check / import", times["check"][0] / times["import numpy and scipy"][0], 1.5),
    report("build / import", times["build"][0] / times["import with matplotlib"][0], 4),
    report("build memory", times["build"][1], 600, "MB"),
]
sys.exit(not all(met))
