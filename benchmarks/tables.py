"""Reading time against rows, and time to refuse what is past a limit. Run: python benchmarks/tables.py"""

import io
import shutil
import sys
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from openpyxl import Workbook
from pypdf import PdfWriter
from timing import BOOKLET, ROOT, report, run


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
    book, file = Workbook(write_only=True), io.BytesIO()
    for trim in np.linspace(-1, 1, sheets):
        sheet = book.create_sheet(f"{trim:.3f}")
        for row in hydrostatics(rows, trim):
            sheet.append(row)
    book.save(file)
    return file.getvalue()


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


def check_with(suffix: str, content: bytes, statuses: tuple[int, ...] = (0, 1), rounds: int = 3) -> float:
    with TemporaryDirectory() as place:
        folder = Path(shutil.copytree(ROOT / "vessels/albatros", Path(place, "vessel")))
        (folder / "hydrostatics.csv").unlink()
        if suffix == "pdf":  # which is not read in place of the hull
            (folder / "hull.stl").unlink()
        (folder / f"hydrostatics.{suffix}").write_bytes(content)
        return min(run([*BOOKLET, "check", str(folder)], statuses=statuses)[0] for _ in range(rounds))


met = []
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
