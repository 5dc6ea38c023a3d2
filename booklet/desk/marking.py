"""The grid on which the architect marks a table: what it shows, and the stated layout that comes of it."""

from collections.abc import Mapping
from typing import Any

from booklet.desk.answers_file import AnswersFile
from booklet.desk.files_view import query_for, typed
from booklet.desk.table_names import TABLE_NAMES, column_name
from booklet.desk.web import Form, figure_of, refusal
from booklet.reading.record import TableReading
from booklet.support import units
from booklet.support.cell_names import column_letters
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.support.sheet_names import SheetName
from booklet.tables.assembly.proposal import proposal_for
from booklet.tables.cells.vocabulary import quantity, units_of
from booklet.tables.columns.stated_order import SIDES, SKIPPED, UNKNOWN
from booklet.tables.columns.units import known_units
from booklet.tables.context import Context
from booklet.tables.diagnostics.layout_lines import cell_text
from booklet.tables.formats.opening import shown_source
from booklet.tables.formats.workbook import is_workbook
from booklet.tables.layout.stated_range import Page, pages_of
from booklet.tables.model import GridCell
from booklet.text.language import Language
from booklet.vessel.table_layout import StatedBlock, page_spans

# Past these, the grid shows the first rows and the last, and the range is typed.
_FIRST_ROWS, _LAST_ROWS, _MOST_COLUMNS = 400, 20, 120
_CONSTANTS = {
    "trim": (Message("Trim"), units.LENGTH),
    "displacement": (Message("Displacement"), units.MASS),
    "draught": (Message("Draught"), units.LENGTH),
}
CHOICES = ("decimal", "separator", "longitudinal_origin", "longitudinal_positive", "trim_positive")
_LINES = ("keel z", "chine y", "chine z", "deck y", "deck z")


def _unbounded(reading: TableReading, separator: str | None) -> Context:
    """The reading's context with the whole file in view. A sheet of the vessel's workbook stays the only one."""
    context = reading.context
    sheet = context.options.sheet if isinstance(context.file, SheetName) else None
    context = context.with_options(sheet=sheet, side=None, separator=separator)
    try:
        shown_source(reading.content, context.with_options(pages=None))
    except InputError:  # too long a PDF to be read whole
        return context
    return context.with_options(pages=None)


def _pages(reading: TableReading, separator: str | None) -> list[Page]:
    context = _unbounded(reading, separator)
    return pages_of(shown_source(reading.content, context), context)


def marking_values(reading: TableReading, _: Language) -> dict[str, Any]:
    """The values for the page on which a table is marked."""
    context, tables = reading.context, reading.context.tables
    shared = ("water_density", "assumed_kg")
    axes = {quantity(name).axis for name in context.schema.quantities}
    return {
        "context": context,
        "title": TABLE_NAMES[context.schema.name],
        "query": query_for(reading),
        "marking": _start(reading, _),
        "shared": {
            one: typed(_, getattr(tables, one) if one in tables.model_fields_set else None) for one in shared
        },
        "has_lengthwise": "longitudinal" in axes and context.schema.name != "offsets",
        "is_text": not is_workbook(reading.content),
    }


def _start(reading: TableReading, _: Language) -> dict[str, Any]:
    """What the page's script starts from: the file's pages, the names for columns, and the blocks so far."""
    context = reading.context
    pages, whole = _pages(reading, context.options.separator), _unbounded(reading, context.options.separator)
    stated = [one for one in context.options.stated_blocks if _is_in(one, reading)]
    guessing = whole.with_options(sheet=context.options.sheet, pages=context.options.pages)
    try:
        proposal = proposal_for(shown_source(reading.content, guessing), guessing)
    except InputError:
        proposal = proposal_for(shown_source(reading.content, whole), whole)
    return {
        "pages": [
            page.grid.sheet or (_("Page {page}", page=str(page.number)) if page.number else "")
            for page in pages
        ],
        "names": _names(context, _),
        "blocks": [one for block in stated or proposal.blocks for one in _as_marked(block, pages, context)],
        "tank": "" if context.is_book else context.tank,
    }


def _is_in(block: StatedBlock, reading: TableReading) -> bool:
    """Whether a stated block is one of those for the file that is being marked."""
    context = reading.context
    if not context.schema.is_of_a_tank:
        return True
    return (block.file or "").lower() == context.file.lower() or block in context.stated_blocks


def _as_marked(block: StatedBlock, pages: list[Page], context: Context) -> list[dict[str, Any]]:
    """A block as the script takes it, once for each page that it is on."""
    spans = page_spans(block.pages) if block.pages else []
    places = [
        index
        for index, page in enumerate(pages)
        if (block.sheet or "").lower() in ("", page.grid.sheet.lower())
        and not (page.number and spans and not any(first <= page.number <= last for first, last in spans))
    ]
    marked: dict[str, Any] = {
        "range": block.range,
        "order": block.order,
        "transposed": bool(block.transposed),
    }
    marked |= {"units": block.units, "tank": block.tank if block.tank in context.tanks else ""}
    for name in _CONSTANTS:
        figure = getattr(block, name)
        marked[name] = "" if figure is None else f"{figure:.6g}" if isinstance(figure, float) else figure
    return [marked | {"page": index} for index in (places if spans else places[:1]) or [0]]


def _names(context: Context, _: Language) -> list[dict[str, Any]]:
    """Each thing that a column may hold: its name in `order`, its label and units, and what places it in a series."""
    schema = context.schema

    def entry(name: str, label: str, kind: str, place: str = "") -> dict[str, Any]:
        dimension = quantity(kind).dimension if kind else "text"
        sizes = {units_of(dimension)[unit]: unit for unit in reversed(known_units(dimension))}
        offered = [unit for unit in known_units(dimension) if unit in sizes.values() and dimension != "text"]
        return {"name": name, "label": _.say(label), "kind": kind, "units": offered, "place": place}

    if schema.name == "offsets":
        return [
            *(entry(name, column_name(name), name) for name in "xyz"),
            entry("station", column_name("station"), ""),
            entry("y", Message("Half-breadths at a waterline"), "y", _("Its height")),
            entry("x", Message("Half-breadths at a station"), "y", _("Its x")),
            *(entry(name, column_name(name), name[-1]) for name in _LINES),
        ]
    names = [entry(name, column_name(name), name) for name in dict.fromkeys(schema.quantities[:-1])]
    if schema.series:
        names.insert(1, entry("kn", Message("KN at one heel"), "kn", _("Heel (°)")))
    return [*names, entry(SIDES[0], column_name(SIDES[0]), "")]


def grid_of(reading: TableReading, index: int, separator: str | None, _: Language) -> dict[str, Any]:
    """The cells of one sheet or page as text, with the letters of its columns and the numbers of its rows."""
    pages = _pages(reading, separator or None)
    rows = pages[index].rows if 0 <= index < len(pages) else {}
    numbers = list(dict.fromkeys([*list(rows)[:_FIRST_ROWS], *list(rows)[-_LAST_ROWS:]]))
    width = max((cell.column for number in numbers for cell in rows[number] if cell.is_held), default=1)
    columns = range(1, min(width, _MOST_COLUMNS) + 1)
    return {
        "letters": list(map(column_letters, columns)),
        "rows": [[one, [_shown(cell, _) for cell in pages[index].cells(one, columns)]] for one in numbers],
        "isCut": len(numbers) < len(rows) or width > _MOST_COLUMNS,
    }


def _shown(cell: GridCell | None, _: Language) -> str:
    """A cell's text as it is in the file, or a workbook's figure with the reader's decimal mark."""
    return typed(_, cell.value) if cell and isinstance(cell.value, float) else cell_text(cell, 40)


def save_marking(form: Form, reading: TableReading, answers: AnswersFile) -> None:
    """Puts the blocks that were marked into the answers, in place of any earlier ones for that table or those tanks."""
    context, pages = reading.context, _pages(reading, form.text("separator") or None)
    marked = form.fields.get("blocks")
    if not (isinstance(marked, list) and marked and all(isinstance(one, dict) for one in marked)):
        raise refusal(
            Notice("no range is marked"), Notice("Click the table's first figure, and then its last.")
        )
    blocks = [_block(Form(one), pages, context) for one in marked]
    section = ("tables", context.schema.name)
    keys: dict[str, Any] = {name: None for name in StatedBlock.model_fields if name != "file"}
    keys |= {name: form.text(name) or None for name in CHOICES} | {"block": blocks}
    if context.schema.is_of_a_tank:
        tanks, file = {block["tank"] for block in blocks}, blocks[0].get("file")
        earlier = answers.get(*section, "block") or []
        keys = {name: keys[name] for name in CHOICES}
        keys["block"] = [
            one for one in earlier if one.get("tank") not in tanks and one.get("file", "") != file
        ] + blocks
    elif len(blocks) == 1:
        keys |= {"block": None, **blocks[0]}
    answers.set(section, keys)
    if context.schema.is_of_the_hull:
        density = form.figure("water_density", Message("Water density"), units.DENSITY)
        shared = {"water_density": density}
        if context.schema.series:
            shared["assumed_kg"] = form.figure("assumed_kg", Message("KG assumed in the cross curves"))
        answers.set(("tables",), shared)


def _block(form: Form, pages: list[Page], context: Context) -> dict[str, Any]:
    """One marked block as the keys of TOML."""
    index, order = form.fields.get("page"), form.texts("order")
    if type(index) is not int or not 0 <= index < len(pages) or not form.text("range"):
        raise refusal(
            Notice("no range is marked"), Notice("Click the table's first figure, and then its last.")
        )
    stated_units = form.fields.get("units")
    stated_units = stated_units if isinstance(stated_units, Mapping) else {}
    if UNKNOWN in (*order, *stated_units.values()) or set(order) <= {SKIPPED}:
        cause = Notice("a column of {range} has no name, or no unit", range=form.text("range"))
        raise refusal(cause, Notice("Say what each holds, or choose to skip it."))
    block: dict[str, Any] = {}
    if context.schema.is_of_a_tank:
        if form.text("tank") not in context.tanks:
            raise refusal(
                Notice("a block has no tank"), Notice("Choose its tank. List the tanks first, if need be.")
            )
        block = {"tank": form.text("tank")} | (
            {} if isinstance(context.file, SheetName) else {"file": context.file}
        )
    page = pages[index]
    if not isinstance(context.file, SheetName):
        block |= {"sheet": page.grid.sheet or None, "pages": str(page.number) if page.number else None}
    block |= {
        "range": form.text("range"),
        "order": order,
        "transposed": form.fields.get("transposed") is True or None,
    }
    block |= {name: figure_of(form.text(name), *about) for name, about in _CONSTANTS.items()}
    block["units"] = {name: Form(dict(stated_units)).text(name) for name in stated_units} or None
    return {name: value for name, value in block.items() if value is not None}
