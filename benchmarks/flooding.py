"""`check` of a failing US vessel with compartments, side by side with the second release.

Install commit 10fdaec from a checkout of its own, into an environment of its own. Then run:

    python benchmarks/flooding.py path/to/that/environment/bin/booklet
"""

import argparse
import statistics
import sys
from pathlib import Path

from timing import BOOKLET, ROOT, report, run

DOES_NOT_COMPLY = 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("old_booklet")
    parser.add_argument(
        "--vessel", type=Path, default=ROOT / "benchmarks/us-trawler", help="one that does not comply"
    )
    given = parser.parse_args()
    programs, check = ([given.old_booklet], BOOKLET), ["check", str(given.vessel)]
    rounds = [[run([*one, *check], statuses=(DOES_NOT_COMPLY,))[0] for one in programs] for _ in range(3)]
    old, new = map(statistics.median, zip(*rounds, strict=True))
    print(f"Second release {old:.1f} s, now {new:.1f} s")
    return 0 if report("check, against the second release", new / old, 0.2) else 1


if __name__ == "__main__":
    sys.exit(main())
