"""Makes the map by which messages name a workbook's own sheets and cells."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache

from booklet.reading.workbook.choice_words import choice_word
from booklet.reading.workbook.documents import KEY, LABEL, VALUE, header_parts, held
from booklet.reading.workbook.keys import DOCUMENTS, Key, document_key
from booklet.reading.workbook.list_headers import list_header
from booklet.reading.workbook.sheets import TABLES, rows_sheets, sheet_called, sheet_name
from booklet.reading.workbook.table_sheets import BLANK_FORMS, header_of, table_headers
from booklet.reading.workbook.table_words import kind_words
from booklet.tables.model import Grid
from booklet.text.workbook_map import KeyForm, KeyRow, Sheet, WorkbookMap

_COLUMNS = BLANK_FORMS | {
    "tanks": (
        "id",
        "name",
        "content",
        "density",
        "capacity",
        "lcg",
        "tcg",
        "vcg",
        "length",
        "breadth",
        "height",
    ),
    "loads": ("id", "name", "kind", "mass", "lcg", "tcg", "vcg"),
}


def map_of(
    name: str, language: str, grids: Mapping[str, Grid], hidden: Collection[str], files: Collection[str]
) -> WorkbookMap:
    """The map of the workbook `name`, from its shown sheets by what they stand for, and the names of its hidden ones.

    A sheet that it lacks is named in its `language`. `files` are those that lie beside it.
    """
    sheets = {one: Sheet(sheet_name(one, language), "absent", headers) for one, headers in _headers(language)}
    sheets |= {one: Sheet(own, "hidden") for own in hidden if (one := sheet_called(own))}
    sheets |= {one: Sheet(grid.sheet, "shown") for one, grid in grids.items()}
    rows: dict[str, tuple[KeyRow, ...]] = {}
    for stem in DOCUMENTS:
        for cells in map(held, grids[stem].rows if stem in grids else ()):
            if KEY in cells:
                key = f"{stem}.{cells[KEY].text}"
                label = cells[LABEL].text if LABEL in cells else ""
                rows[key] = (*rows.get(key, ()), KeyRow(cells[KEY].line, VALUE in cells, label))
    return WorkbookMap(
        name,
        sheets,
        _forms(language),
        rows,
        tuple(files),
        language=language,
        list_headers=dict(_list_headers(language, grids)),
        table_headers=table_headers(language),
        kind_words=kind_words(language),
    )


def _list_headers(language: str, grids: Mapping[str, Grid]) -> Iterator[tuple[str, str]]:
    """The key of each column of a list, with its header: the sheet's own, or else the one to give it."""
    for sheet in (sheet for stem in DOCUMENTS for sheet in rows_sheets(stem)):
        dotted = sheet.key.dotted
        yield from ((f"{dotted}.{name}", list_header(sheet, name, language)) for name in sheet.columns)
        rows = filter(None, map(held, grids[dotted].rows if dotted in grids else ()))
        for cell in next(rows, {}).values():
            yield (
                f"{dotted}.{header_parts(sheet, cell.text)[0]}",
                cell.text.partition("[")[0].strip() or cell.text,
            )


def _headers(language: str) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Each sheet that a workbook may have, with the headers that it is read by. A sheet of keys has none."""
    for stem in TABLES:
        yield stem, tuple(one if stem == "hull" else header_of(one, language) for one in _COLUMNS[stem])
    for stem in DOCUMENTS:
        yield stem, ()
        for sheet in rows_sheets(stem):
            yield sheet.key.dotted, tuple(list_header(sheet, name, language) for name in sheet.columns)


@cache
def _forms(language: str) -> dict[str, KeyForm]:
    keys = [key for stem in DOCUMENTS for key in (document_key(stem), *document_key(stem).walk())]
    keys += [column for key in keys if key.has_rows for column in key.entry.members.values()]
    return {key.dotted: _form(key, language) for key in keys}


def _form(key: Key, language: str) -> KeyForm:
    words = {choice: choice_word(key, choice, language) for choice in key.cell.choices}
    if key.kind == "flag":
        words = {"true": "sí" if language == "es" else "yes", "false": "no"}
    if key.has_rows:
        return KeyForm("rows")
    if key.kind in ("section", "list", "map"):
        return KeyForm(key.kind, key.cell.unit, words)
    return KeyForm("value", key.unit, words)
