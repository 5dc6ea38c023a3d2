"""`check` of a failing US vessel with compartments, side by side with the second release.

Install commit 10fdaec from a checkout of its own, into an environment of its own. Then run:

    python benchmarks/flooding.py path/to/that/environment/bin/booklet
"""

import argparse
import shutil
import statistics
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import BOOKLET, ROOT, report, run

BULKHEADS = (-1.6, 2.5, 6, 9, 13, 15.5, 18, 21.1)
DOES_NOT_COMPLY = 1


def failing_vessel(work: Path) -> Path:
    """The trawler under 46 CFR 28, in seven compartments, with her lightship's VCG raised until she fails."""
    folder = Path(shutil.copytree(ROOT / "vessels/albatros", work / "vessel"))
    settings = folder / "vessel.toml"
    text = settings.read_text(encoding="utf-8").replace('"uy-dm34", "fao-2005"', '"us-46cfr28"')
    settings.write_text(text.replace("vcg = 2.72", "vcg = 3.1"), encoding="utf-8")
    rooms = [f"Space {n},{BULKHEADS[n - 1]},{BULKHEADS[n]},0.95\n" for n in range(1, len(BULKHEADS))]
    (folder / "compartments.csv").write_text("name,aft,fwd,permeability\n" + "".join(rooms), encoding="utf-8")
    return folder


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old_booklet")
    parser.add_argument("--vessel", type=Path, help="another folder that does not comply")
    given = parser.parse_args()
    with TemporaryDirectory() as work:
        check = ["check", str(given.vessel or failing_vessel(Path(work)))]
        rounds = [
            [
                run([*program, *check], statuses=(DOES_NOT_COMPLY,))[0]
                for program in ([given.old_booklet], BOOKLET)
            ]
            for _ in range(3)
        ]
    old, new = map(statistics.median, zip(*rounds, strict=True))
    print(f"Second release {old:.1f} s, now {new:.1f} s")
    return 0 if report("check, against the second release", new / old, 0.2) else 1


if __name__ == "__main__":
    sys.exit(main())
