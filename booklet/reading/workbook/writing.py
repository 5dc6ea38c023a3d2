"""Writes a vessel's keys and tables as vessel.xlsx. Text is never written as a formula."""

import datetime
import io
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import zip_longest
from typing import Any

from xlsxwriter import Workbook

from booklet.reading.workbook.choice_words import choice_word
from booklet.reading.workbook.keys import DOCUMENTS, Key, document_key
from booklet.reading.workbook.labels import label_of, note_of
from booklet.reading.workbook.notes import TABLE_NOTES
from booklet.reading.workbook.sheets import NAMES, RowsSheet, rows_sheets, sheet_name
from booklet.reading.workbook.table_sheets import BLANK_FORMS, header_of, is_plain_number
from booklet.reading.workbook.table_words import choices_of, word_of
from booklet.support.messages import Message
from booklet.text.language import Language

Rows = Sequence[Sequence[str]]
_FORM_ROWS = 200
_SPARE_ENTRIES = 3
_TEXT_COLUMNS = ("id", "name", "tank", "appliance", "open_to")
_HOW_TO_ADD = Message(
    "If a message asks for a sheet or a row that is not here, copy it from the spare sheets, which the desk gives you."
)


def workbook_of(
    documents: Mapping[str, Any],
    tables: Mapping[str, Rows],
    language: str,
    left_out: Collection[str] = (),
    rule_ids: Sequence[str] = (),
) -> bytes:
    """The content of a vessel.xlsx with these keys and tables, and blank forms for the rest.

    `documents` has each TOML file's data by its stem, and `tables` the rows of each table, headers first.
    `left_out` names the sheets and rows not to write: a stem, or a dotted key with all that is under it.
    `rule_ids` are the rule books to offer.
    """
    tables = {stem: [form] for stem, form in BLANK_FORMS.items()} | dict(tables)
    tables = {stem: rows for stem, rows in tables.items() if stem not in left_out}
    lists = [
        sheet
        for stem in DOCUMENTS
        for sheet in rows_sheets(stem)
        if sheet.key.path[1] != "tables" or _at(documents.get(stem), sheet.key.path[1:])
        if not _is_among(sheet.key, left_out)
    ]
    forms = [stem for stem in DOCUMENTS if stem in NAMES and stem not in left_out]
    wanted = [*forms, *tables, *(sheet.key.dotted for sheet in lists)]
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        writer = _Writer(
            book,
            Language(language),
            [one for one in {**NAMES, **dict.fromkeys(wanted)} if one in wanted],
            rule_ids,
        )
        for stem in forms:
            writer.particulars(stem, documents.get(stem, {}), left_out)
        for sheet in lists:
            writer.rows(sheet, list(_entries(sheet, documents.get(sheet.key.path[0], {}))))
        for stem, rows in tables.items():
            writer.table(stem, rows)
    return stream.getvalue()


def _is_among(key: Key, names: Collection[str]) -> bool:
    return any(".".join(key.path[:depth]) in names for depth in range(1, len(key.path) + 1))


def _at(data: Any, path: Sequence[str]) -> Any:
    for part in path:
        data = (data or {}).get(part)
    return data


def _entries(sheet: RowsSheet, data: Any) -> Iterator[dict[str, Any]]:
    key, owner = sheet.key, sheet.owner
    if owner is None:
        given = _at(data, key.path[1:]) or ()
        # A level deck may be given as its height alone.
        for entry in [(0, given)] if isinstance(given, int | float | str) else given:
            yield entry if isinstance(entry, dict) else dict(zip(sheet.columns, entry, strict=True))
        return
    for holder in _at(data, owner.path[1:]) or ():
        own = holder.get(key.name, ())
        entries = [{"name": name, "value": own[name]} for name in own] if key.kind == "map" else own
        yield from ({owner.name: holder["id"]} | entry for entry in entries)


def _lines(key: Key, given: Any) -> list[tuple[str, Any]]:
    """The key and value of each row that a key takes up among the particulars."""
    dotted = ".".join(key.path[1:])
    if key.kind == "section" or key.has_rows:
        return [(dotted, None)]
    if key.kind == "map":
        return [(f"{dotted}.{name}", value) for name, value in (given or {}).items()]
    if key.kind == "list":
        return [(dotted, value) for value in (*(given or ()), None, None)]
    return [(dotted, given)]


class _Writer:
    def __init__(self, book: Any, language: Language, sheets: Sequence[str], rule_ids: Sequence[str]) -> None:
        self._language, self._rule_ids = language, rule_ids
        self._sheets = {one: book.add_worksheet(sheet_name(one, language.code)) for one in sheets}
        self._header = book.add_format(
            {"bold": True, "bg_color": "#DCE6F1", "text_wrap": True, "valign": "top"}
        )
        self._aside = book.add_format({"font_color": "#666666", "text_wrap": True, "valign": "top"})
        self._label = book.add_format({"valign": "top"})
        box = {
            "border": 1,
            "border_color": "#BFBFBF",
            "bg_color": "#FFFDF0",
            "align": "left",
            "valign": "top",
        }
        shapes = {"text": {"num_format": "@"}, "date": {"num_format": "yyyy-mm-dd"}, "": {}}
        self._boxed = {kind: book.add_format(box | shape) for kind, shape in shapes.items()}
        self._plain = {kind: book.add_format(shape) for kind, shape in shapes.items()}

    def particulars(self, stem: str, data: Any, left_out: Collection[str]) -> None:
        """Writes the sheet that has a row for each key of one TOML file."""
        sheet, say = self._sheets[stem], self._language.say
        headers = (Message("Item"), Message("Value"), Message("Unit"), Message("Note"))
        for column, (header, width) in enumerate(zip(headers, (42, 28, 8, 70), strict=True)):
            sheet.write_string(0, column, say(header), self._header)
            sheet.set_column(column, column, width)
        sheet.write_string(0, 4, "Clave" if self._language.code == "es" else "Key", self._header)
        sheet.set_column(4, 4, 36)
        sheet.freeze_panes(1, 0)
        row = 1
        # As in TOML, what belongs to no section comes first.
        for key in sorted(
            document_key(stem).walk(), key=lambda key: bool(key.members or key.path[2:] or key.has_rows)
        ):
            if _is_among(key, left_out):
                continue
            given = _at(data, key.path[1:])
            # How to read one table is seldom said, and would take a hundred rows.
            is_rare = key.path[1] == "tables" and (len(key.path) > 3 or (len(key.path) > 2 and key.members))
            for dotted, value in [] if is_rare and given is None else _lines(key, given):
                self._particular(sheet, row, key, dotted, value)
                row += 1
        if left_out and stem == "vessel":
            sheet.write_string(row + 1, 0, say(Message("Other sheets and rows")), self._header)
            sheet.write_string(row + 1, 3, say(_HOW_TO_ADD), self._aside)

    def _particular(self, sheet: Any, row: int, key: Key, dotted: str, value: object) -> None:
        label, note = self._language.say(label_of(key)), note_of(key, self._language)
        if key.has_rows:
            label = sheet_name(key.dotted, self._language.code)
            note = " ".join(filter(None, (self._language.say(Message("On the sheet of this name.")), note)))
        is_heading = key.kind == "section" or (key.has_rows and len(key.path) == 2)
        sheet.write_string(row, 0, label, self._header if is_heading else self._label)
        if key.kind != "section" and not key.has_rows:
            self._write(
                sheet, row, 1, self._shown(key.cell, value), self._boxed.get(key.cell.kind, self._boxed[""])
            )
            self._offer_for(key, sheet, (row, 1, row, 1))
            self._write(sheet, row, 2, key.cell.unit or None, self._label)
        self._write(sheet, row, 3, note or None, self._aside)
        sheet.write_string(row, 4, dotted, self._aside)

    def rows(self, about: RowsSheet, entries: Sequence[Mapping[str, Any]]) -> None:
        """Writes the sheet that has a row for each entry of one list."""
        sheet, column = self._sheets[about.key.dotted], 0
        for name, key in about.columns.items():
            is_list = key.kind == "list"
            values = [entry.get(name, []) if is_list else [entry.get(name)] for entry in entries]
            count = key.size or max(map(len, values), default=0) + _SPARE_ENTRIES if is_list else 1
            style = self._plain.get(key.cell.kind, self._plain[""])
            for index in range(count):
                label = self._language.say(label_of(key, name))
                label += f" {'xyz'[index] if key.size == 3 else index + 1}" if is_list else ""
                unit = f" ({key.cell.unit})" if key.cell.unit else ""
                self._head(sheet, column, f"{label}{unit}\n[{name}]", note_of(key, self._language))
                sheet.set_column(column, column, 30 if key.cell.kind == "text" else 18, style)
                self._offer_for(key, sheet, (1, column, _FORM_ROWS, column))
                for row, own in enumerate(values, 1):
                    value = self._shown(key.cell, own[index]) if index < len(own) else None
                    self._write(sheet, row, column, value, style)
                column += 1
        sheet.set_row(0, 48)

    def table(self, stem: str, rows: Rows) -> None:
        """Writes one table's sheet, with its headers and its words in the workbook's language."""
        sheet, code = self._sheets[stem], self._language.code
        for column, (name, *texts) in enumerate(zip_longest(*rows, fillvalue="")):
            # Offsets are in the unit that the particulars give for the hull.
            header = name if stem == "hull" else header_of(name, code)
            note = TABLE_NOTES.get(stem, "") if column == 0 else ""
            self._head(
                sheet, column, float(name) if is_plain_number(name) else header, self._language.say(note)
            )
            choices = choices_of(stem, name, code)
            style = self._plain["text" if name in _TEXT_COLUMNS else ""]
            sheet.set_column(
                column, column, 26 if name == "name" or choices else max(len(header) + 3, 9), style
            )
            self._offer(sheet, (1, column, _FORM_ROWS, column), choices)
            for row, text in enumerate(texts, 1):
                is_figure = name not in _TEXT_COLUMNS and is_plain_number(text)
                value = float(text) if is_figure else word_of(text, code) if choices else text
                self._write(sheet, row, column, None if value == "" else value, style)

    def _head(self, sheet: Any, column: int, header: object, note: str) -> None:
        self._write(sheet, 0, column, header, self._header)
        sheet.freeze_panes(1, 0)
        if note:
            sheet.write_comment(0, column, note, {"x_scale": 2.5, "y_scale": 1.5})

    def _choices(self, key: Key) -> Sequence[str]:
        if key.kind == "flag":
            return self._flag(True), self._flag(False)
        return [choice_word(key, choice, self._language.code) for choice in key.choices]

    def _shown(self, key: Key, value: object) -> object:
        return choice_word(key, str(value), self._language.code) if value in key.choices else value

    def _flag(self, value: bool) -> str:
        return ("sí" if self._language.code == "es" else "yes") if value else "no"

    def _offer_for(self, key: Key, sheet: Any, cells: tuple[int, int, int, int]) -> None:
        if key.name == "rules" and self._rule_ids:
            # The folder may hold a rule book of its own, so any other id is taken without a warning.
            sheet.data_validation(
                *cells, {"validate": "list", "source": list(self._rule_ids), "show_error": False}
            )
        else:
            self._offer(sheet, cells, self._choices(key.cell))

    @staticmethod
    def _offer(sheet: Any, cells: tuple[int, int, int, int], choices: Sequence[str]) -> None:
        if choices:
            sheet.data_validation(
                *cells, {"validate": "list", "source": list(choices), "error_type": "warning"}
            )

    def _write(self, sheet: Any, row: int, column: int, value: object, style: Any) -> None:
        if isinstance(value, bool):
            sheet.write_string(row, column, self._flag(value), style)
        elif isinstance(value, str):
            sheet.write_string(row, column, value, style)
        elif isinstance(value, datetime.date):
            sheet.write_datetime(row, column, value, style)
        elif value is None:
            sheet.write_blank(row, column, None, style)
        else:
            sheet.write_number(row, column, value, style)
