"""Reading time against rows, and time to refuse a table. Run: python benchmarks/tables.py"""

import io
import shutil
import sys
import time
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import typst
from openpyxl import Workbook
from pypdf import PdfWriter
from timing import BOOKLET, ROOT, report, run

from booklet import InputError
from booklet.reading.hull_tables import HYDROSTATICS
from booklet.tables.assembly.ending import with_layout
from booklet.tables.cells.numbers import parse_figure
from booklet.tables.context import Context
from booklet.tables.reader import read_table
from booklet.vessel.table_options import Tables


def hydrostatics(rows: int, trim: float = 0.0) -> list[list[object]]:
    source = ROOT / "vessels/albatros/hydrostatics.csv"
    table = np.loadtxt(source, delimiter=",", skiprows=1)
    draughts = np.linspace(table[0, 0], table[-1, 0], rows)
    columns = [np.interp(draughts, table[:, 0], column) for column in table.T]
    columns[4] -= trim
    return [source.read_text().split()[0].split(","), *np.round(np.transpose(columns), 6).tolist()]


def as_text(rows: list[list[object]], gap: str) -> bytes:
    return "\n".join(gap.join(f"{cell!s:>12}" for cell in row) for row in rows).encode()


def workbook(sheets: int, rows: int) -> bytes:
    return as_workbook({f"{trim:.3f}": hydrostatics(rows, trim) for trim in np.linspace(-1, 1, sheets)})


def bomb(gigabytes: int) -> bytes:
    file = io.BytesIO()
    with (
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w", force_zip64=True) as part,
    ):
        for _ in range(1024 * gigabytes):
            part.write(bytes(1 << 20))
    return file.getvalue()


def blank_pdf(pages: int) -> bytes:
    writer, file = PdfWriter(), io.BytesIO()
    for _ in range(pages):
        writer.add_blank_page(595, 842)
    writer.write(file)
    return file.getvalue()


def side_by_side(rows: list[list[object]], copies: int) -> list[list[object]]:
    """Versions of a table that disagree, with no gap between them."""
    shifted = [[[*row[:3], row[3] + copy / 10, *row[4:]] for row in rows[1:]] for copy in range(copies)]
    return [
        rows[0] * copies,
        *([cell for row in group for cell in row] for group in zip(*shifted, strict=True)),
    ]


def as_workbook(sheets: dict[str, list[list[object]]]) -> bytes:
    book, file = Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def as_pdf(rows: list[list[object]]) -> bytes:
    cells = ", ".join(f'"{cell}"' for row in rows[1:] for cell in row)
    header = ", ".join(f'"{cell}"' for cell in rows[0])
    table = f"#set text(size: 6pt)\n#table(columns: {len(rows[0])}, table.header({header}), {cells})"
    return typst.compile(table.encode())


def seconds_to_read(suffix: str, content: bytes) -> tuple[float, bool]:
    """The least of three times to read the hydrostatics or refuse them, and whether they were refused."""
    times = []
    for _ in range(3):
        context = Context(f"hydrostatics.{suffix}", HYDROSTATICS, Tables(), 20.0)
        parse_figure.cache_clear()
        start, is_refused = time.perf_counter(), False
        try:
            read_table(content, context, [])
        except InputError as error:
            is_refused = bool(with_layout(error, content, context).problems[-1].layout)
        times.append(time.perf_counter() - start)
    return min(times), is_refused


def refusals() -> Iterator[bool]:
    """Each refusal, with its remedies and its proposed layout, against one reading of a sound file of that size."""
    writers = {
        "csv": lambda rows: as_text(rows, ","),
        "tsv": lambda rows: as_text(rows, "\t"),
        "txt": lambda rows: as_text(rows, "  "),
        "xlsx": lambda rows: as_workbook({"Table": rows}),
        "pdf": as_pdf,
    }
    for suffix, write in writers.items():
        for count in (200, 1500 if suffix == "pdf" else 6000):
            header, *rows = sound = hydrostatics(count)
            faulty = {
                "unknown headers": [[f"Qz{name}" for name in header], *rows],
                "misspelt headers": [
                    [f"{name}x zz" if len(name) < 4 else name + "x" for name in header],
                    *rows,
                ],
                "a bad cell in each row": [header, *([*row[:3], "x", *row[4:]] for row in rows)],
                "four tables side by side": side_by_side(hydrostatics(count // 4), 4),
            }
            if suffix == "pdf":  # too wide for the page
                del faulty["four tables side by side"]
            once, _ = seconds_to_read(suffix, write(sound))
            for fault, table in faulty.items():
                seconds, is_refused = seconds_to_read(suffix, write(table))
                yield report(f"{suffix}, {count} rows, {fault}", seconds, 3 * once + 1, "s") and is_refused
    sheets = dict.fromkeys("ABCDEFGH", side_by_side(hydrostatics(20), 6))
    once, _ = seconds_to_read("xlsx", as_workbook(dict.fromkeys("ABCDEFGH", hydrostatics(120))))
    seconds, is_refused = seconds_to_read("xlsx", as_workbook(sheets))
    yield report("eight sheets of six tables", seconds, 3 * once + 1, "s") and is_refused


def check_with(suffix: str, content: bytes, statuses: tuple[int, ...] = (0, 1), rounds: int = 3) -> float:
    with TemporaryDirectory() as place:
        folder = Path(shutil.copytree(ROOT / "vessels/albatros", Path(place, "vessel")))
        (folder / "hydrostatics.csv").unlink()
        if suffix == "pdf":  # which is not read in place of the hull
            (folder / "hull.stl").unlink()
        (folder / f"hydrostatics.{suffix}").write_bytes(content)
        return min(run([*BOOKLET, "check", str(folder)], statuses=statuses)[0] for _ in range(rounds))


met = list(refusals())
for suffix, gap in (("csv", ","), ("txt", "  ")):
    small, large = (check_with(suffix, as_text(hydrostatics(rows), gap)) for rows in (1500, 15000))
    print(f"{suffix}: 1,500 rows {small:.2f} s, 15,000 rows {large:.2f} s")
    met.append(report("ten times the rows", large / small, 10))
print(f"54 sheets of 1,500 rows: {check_with('xlsx', workbook(54, 1500), rounds=1):.1f} s")
met.append(report("refusing 2 GB packed", check_with("xlsx", bomb(2), (2,)), 2, "s"))
met.append(report("refusing 2,000,000 rows", check_with("csv", b"1.5,2.5,3.5\n" * 2_000_000, (2,)), 2, "s"))
met.append(report("refusing 5,000 pages", check_with("pdf", blank_pdf(5000), (2,)), 2, "s"))
met.append(report("refusing 60 MB of PDF", check_with("pdf", b"%PDF-1.7" + bytes(60_000_000), (2,)), 2, "s"))
sys.exit(not all(met))
