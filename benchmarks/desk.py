"""From saving a new mass for one load to having the desk's new verdicts, against a first build.

python benchmarks/desk.py
"""

import csv
import re
import shutil
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.request import ProxyHandler, build_opener

import openpyxl
from timing import BOOKLET, ROOT, medians, report

VESSELS = ("albatros", "anchoa", "centolla", "gaviota")
TARGET, SAVES = 0.1, 7
_OPENER = build_opener(ProxyHandler({}))


def add_to_first_load(folder: Path) -> None:
    """Makes the first load of loads.csv a twentieth heavier."""
    path = folder / "loads.csv"
    rows = [row for row in csv.reader(path.read_text("utf-8").splitlines()) if not row[0].startswith("#")]
    column = next(index for index, header in enumerate(rows[0]) if header.startswith("mass"))
    rows[1][column] = f"{float(rows[1][column]) * 1.05:.3f}"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def add_in_workbook(folder: Path) -> None:
    """The same for a vessel in an English workbook."""
    book = openpyxl.load_workbook(folder / "vessel.xlsx")
    sheet = book["Loads"]
    header = next(cell for cell in sheet[1] if str(cell.value).lower().startswith("mass"))
    header.offset(row=1).value = round(header.offset(row=1).value * 1.05, 3)
    book.save(folder / "vessel.xlsx")


def delay(folder: Path, save: Callable[[Path], None]) -> float:
    """Median seconds from a save to the new verdicts, asked for as the page does."""

    def verdicts() -> tuple[str, str]:
        with _OPENER.open(f"{address}vessel/0/part/verdicts") as response:
            table = re.search(r'<table id="conditions">.*?</table>', response.read().decode(), re.DOTALL)
            return response.headers["X-Version"], table[0]

    command, delays = [*BOOKLET, "desk", str(folder), "--no-browser", "--port", "0"], []
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http\S+", server.stdout.readline())[0]
            version, table = verdicts()
            for _ in range(SAVES):
                save(folder)
                start, before = time.perf_counter(), table
                _OPENER.open(f"{address}vessel/0/version?{version}").close()
                version, table = verdicts()
                delays.append(time.perf_counter() - start)
                assert table != before
        finally:
            server.terminate()
    return statistics.median(delays)


def measure(work: Path) -> bool:
    """Whether every vessel meets the target."""
    saves = {shutil.copytree(ROOT / "vessels" / name, work / name): add_to_first_load for name in VESSELS}
    subprocess.run([*BOOKLET, "init", work / "workbook", "--workbook"], check=True, capture_output=True)
    saves[work / "workbook"] = add_in_workbook
    builds = medians(
        {one.name: [*BOOKLET, "build", str(one), "--out", str(work / "out")] for one in saves}, 3
    )
    met = []
    for folder, save in saves.items():
        seconds, build = delay(folder, save), builds[folder.name][0]
        met.append(report(f"{folder.name}, {seconds:.2f} s / {build:.2f} s", seconds / build, TARGET))
    return all(met)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        sys.exit(not measure(Path(temporary)))
