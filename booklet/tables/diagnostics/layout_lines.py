"""How a refusal ends: a few rows of the file, lettered and numbered, and a stated layout to fill in."""

from collections.abc import Iterator, Sequence

from booklet.support.cell_names import CellRange, column_letters
from booklet.support.messages import Notice, joined
from booklet.tables.context import Context, quoted
from booklet.tables.layout.stated_range import Page
from booklet.tables.model import GridCell
from booklet.text.sheet_layout import STATED_LAYOUT
from booklet.vessel.table_layout import StatedBlock

_ROWS_ABOVE, _FIRST_ROWS, _MOST_COLUMNS, _WIDEST_CELL = 3, 3, 24, 26
_MOST_BLOCKS, _MOST_RIVALS = 200, 5
_GAP = "…"
_KEPT_KEYS = (
    "file",
    "separator",
    "decimal",
    "gallons",
    "longitudinal_origin",
    "longitudinal_positive",
    "trim_positive",
)


def excerpt(page: Page, cells: CellRange, *, is_transposed: bool) -> str:
    """The head and the foot of a range, with the cells round it, under their letters and beside their numbers."""
    inside = [number for number in page.rows if cells.has_row(number)]
    first = inside[: 4 * _FIRST_ROWS if is_transposed else _FIRST_ROWS]
    above = [number for number in page.rows if number < cells.top][-_ROWS_ABOVE:]
    below = [number for number in page.rows if number > (cells.bottom or number)][:1]
    numbers = list(dict.fromkeys([*above, *first, *inside[-1:], *below]))
    held = sorted({cell.column for number in numbers for cell in page.rows[number] if cell.is_held})
    columns = [column for column in held if cells.left - 2 <= column <= cells.right + 1] or held
    most = _MOST_COLUMNS // 3 if is_transposed else _MOST_COLUMNS
    shown = columns if len(columns) <= most else [*columns[: most - 3], 0, *columns[-2:]]
    table = [["", *(column_letters(column) or _GAP for column in shown)]]
    for number in numbers:
        if inside and number == inside[-1] and len(inside) > len(first) + 1:
            table.append([_GAP, *[""] * len(shown)])
        by_column = {cell.column: cell for cell in page.rows[number]}
        table.append([str(number), *(cell_text(by_column.get(column), _WIDEST_CELL) for column in shown)])
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in table)


def cell_text(cell: GridCell | None, widest: int) -> str:
    """A cell as it is shown, cut to the `widest` number of characters."""
    if cell is None:
        return ""
    text = f"{cell.value:.6g}" if isinstance(cell.value, float) else cell.fault or cell.value
    return text if len(text) <= widest else text[: widest // 2] + _GAP + text[1 - widest // 2 :]


def page_name(page: Page) -> str:
    """What a message calls a sheet, a page of a PDF, or a whole text file."""
    if page.number:
        return Notice("page {page}", page=page.number)
    return Notice('sheet "{sheet}"', sheet=page.grid.sheet) if page.grid.sheet else Notice("the file")


def layout_toml(blocks: Sequence[StatedBlock], rivals: Sequence[StatedBlock], context: Context) -> str:
    """The section of vessel.toml that states these blocks of a table, with its `rivals` as comments.

    It keeps the keys of the present section that a stated layout still needs.
    """
    name, options = context.schema.name, context.options
    kept = [f"{key} = {quoted(value)}" for key in _KEPT_KEYS if (value := getattr(options, key))]
    keys = [list(_lines(block)) for block in blocks[:_MOST_BLOCKS]]
    lines: list[str] = []
    if len(blocks) == 1 and not blocks[0].tank:
        lines += [f"[tables.{name}]", *kept, *keys[0]]
    else:
        # Other files may have blocks for other tanks, so a tank's share nothing.
        is_shared = len(blocks) > 1 and not blocks[0].tank
        shared = [line for line in keys[0] if is_shared and all(line in own for own in keys)]
        shared = [line for line in shared if line.startswith(("order", "units", "transposed"))]
        lines += [f"[tables.{name}]", *kept, *shared] if kept or shared else []
        for own in keys:
            lines += [f"[[tables.{name}.block]]", *(line for line in own if line not in shared)]
    if len(blocks) > _MOST_BLOCKS:
        lines.append(Notice("# and {count} more blocks", count=len(blocks) - _MOST_BLOCKS))
    if rivals:
        lines.append(
            Notice("# More than one block could be the table. This guess takes the first: make sure of it.")
        )
    for rival in rivals[:_MOST_RIVALS]:
        place = ", ".join(line for line in _lines(rival) if line.startswith(("sheet", "pages", "range")))
        lines.append(Notice("# Or the table may be at: {place}", place=place))
    return Notice(STATED_LAYOUT, stated_layout=joined("\n", lines))


def _lines(block: StatedBlock) -> Iterator[str]:
    for key in StatedBlock.model_fields:
        value = getattr(block, key)
        if key == "units":
            yield from (f"units.{name} = {quoted(unit)}" for name, unit in value.items())
        elif key == "order":
            yield f"order = [{', '.join(map(quoted, value))}]"
        elif value is not None and value is not False:
            yield f"{key} = {quoted(value) if isinstance(value, str) else str(value).lower()}"
