"""The blank forms for tanks and loads in a new vessel's workbook.

On any other sheet, headers alone say that the vessel has none. These forms are known by their first header, and say
nothing until they are filled in.
"""

from dataclasses import replace

from booklet.reading.workbook.sheets import sheet_called
from booklet.support.messages import Phrase
from booklet.tables.model import Grid, GridCell

# They are part of the format: a header that was once written must stay.
FIRST_HEADERS = {
    "tanks": Phrase("Tank id, or “none”", "Código del tanque, o «ninguno»"),
    "loads": Phrase("Id of the load", "Código de la carga"),
}
_NONE = ("none", "ninguno", "ninguna")


def as_plain_table(grid: Grid) -> Grid:
    """A sheet as the table reader takes it.

    A form that is not filled in becomes an empty sheet. Tanks that are "none" become headers alone.
    """
    headers = {text for header in FIRST_HEADERS.values() for text in (header.en, header.es)}
    top = next((index for index, row in enumerate(grid.rows) if any(c.value in headers for c in row)), None)
    if top is None:
        has_none = sheet_called(grid.sheet) == "tanks" and len(grid.rows) == 2 and _says_none(grid.rows[1])
        return replace(grid, rows=grid.rows[:1]) if has_none else grid
    above, header, below = grid.rows[:top], grid.rows[top], grid.rows[top + 1 :]
    if not any(cell.is_held for row in below for cell in row):
        return replace(grid, rows=[])
    # Where tanks were added below it later, the word is out of date.
    below = [row for row in below if not _says_none(row)]
    header = [cell._replace(value="id") if cell.value in headers else cell for cell in header]
    return replace(grid, rows=[*above, header, *below])


def _says_none(row: list[GridCell]) -> bool:
    words = [cell.text.strip(' "“”«».').lower() for cell in row if cell.is_held]
    return len(words) == 1 and words[0] in _NONE
