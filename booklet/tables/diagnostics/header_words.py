"""Tells of words that stand in or over a header and were not used, since they may change what a column holds."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from booklet.support.messages import Message
from booklet.tables.cells.headers import qualified, read_header
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.titles import stated_trim, stated_units
from booklet.tables.cells.vocabulary import phrases, quantity, words_of
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.columns.part import Part
from booklet.tables.columns.values import side_sign
from booklet.tables.context import Context, mapping
from booklet.tables.diagnostics.missing_columns import ANOTHER_DATUM
from booklet.tables.model import GridCell
from booklet.text.findings import Finding, error_finding

_MARKS = {"mark", "marks", "marca", "marcas", "skeg", "rudder", "timon"}
_LENGTHWISE = re.compile(r"long(?:l|itudinal)?")
_MOST_WORDS = 5


class UnusedWords(NamedTuple):
    """A `cell` over a `column` that is not part of its header, and the level of the finding that it gives, if any."""

    cell: GridCell
    column: KnownColumn
    level: Literal["error", "warning"] | None


def unused_header_words(part: Part, context: Context) -> list[UnusedWords]:
    """The cells of a part's header, and of the lines just over it, that stand over a used column and were not used."""
    block, found = part.block, []
    for row in (*block.header_rows, *_lines_over(part, context)):
        held = [cell for cell in row if not is_empty(cell)]
        taken = sum(
            bool(cell.text) and cell.text in one.text for cell, one in zip(row, block.headers, strict=False)
        )
        # A title or a sentence may have fallen into the columns, and one of its words have fitted.
        is_of_header = row in block.header_rows and 2 * taken >= len(held) and taken > 1
        is_terse = all(len(cell.text.split()) <= _MOST_WORDS for cell in held)
        is_header_line = is_terse and (is_of_header or len(held) >= max(0.7 * len(block.headers), 3))
        for column in part.used:
            cell = row[column.number - 1] if column.number <= len(row) else None
            if (
                cell is None
                or is_empty(cell)
                or column.is_mapped
                or _adds_nothing(cell.text, column, context)
            ):
                continue
            after = row[column.number].text if column.number < len(row) else "end"
            # Words that the next column shares, or leaves room for, may head a group.
            is_its_own = is_of_header and after not in ("", cell.text) and not figure_in(cell)
            is_datum = _gives_a_datum(
                cell.text, column, context, is_title=len(held) == 1 and column.number == 1
            )
            if is_datum or (is_its_own and is_terse and column.name == "draught"):
                found.append(UnusedWords(cell, column, "error"))
            elif not figure_in(cell):
                found.append(UnusedWords(cell, column, "warning" if is_header_line else None))
    return found


def _lines_over(part: Part, context: Context) -> Iterator[list[GridCell]]:
    """The lines that touch the header from above, less those that state a figure or a unit, which were read."""
    below = part.block.header_rows[0] if part.block.header_rows else []
    for row in reversed(part.block.over):
        text = " ".join(cell.text for cell in row)
        is_apart = below[0].line - row[0].line > 1 or part.found.grid.page_of(row[0].line) != part.found.page
        if is_apart or stated_trim(text) or ":" in text or any(stated_units(text, context.schema)):
            return
        if not any(map(figure_in, row)):
            yield row
        below = row


def _adds_nothing(text: str, column: KnownColumn, context: Context) -> bool:
    """Whether the words are in the column's header already, or say no more than it does."""
    words = words_of(text)
    if set(words) <= set(words_of(column.label.text)):
        return True
    header = read_header(text, context.schema)
    if not (header and header.quantity == column.header.quantity):
        header = qualified(column.header.quantity, words, context.schema)
    return (
        not header.unknown_words
        and header.hints <= column.header.hints
        and header.unit in (None, column.header.unit)
    )


def _gives_a_datum(text: str, column: KnownColumn, context: Context, *, is_title: bool) -> bool:
    """Whether the words say that a length is measured somewhere else, or another way, than its header does."""
    words, name = words_of(text), column.header.quantity
    if column.dimension != "length" or not 0 < len(words) <= _MOST_WORDS:
        return False
    if name == "draught":
        places = [
            bool(
                phrases("datums").meanings([word])
                or (len(word) > 2 and side_sign("trim", word))
                or word in _MARKS
            )
            for word in words
        ]
        # A title such as "Stern trawler" stands over the first column too.
        return all(places) if is_title else any(places) or bool(ANOTHER_DATUM.search(" ".join(words)))
    if is_title or name.startswith("draught") or name in ("sounding", "ullage"):
        return False
    if name in ("km", "bm") and any(map(_LENGTHWISE.fullmatch, words)):
        return not any(word.startswith("trans") for word in words)
    hints = qualified(name, words, context.schema).hints if quantity(name).axis else frozenset()
    return bool(hints - column.header.hints) or bool(ANOTHER_DATUM.search(" ".join(words)))


def header_word_findings(found: Sequence[UnusedWords], part: Part, context: Context) -> Iterator[Finding]:
    """An error finding for each cell that may change what its column holds, and one warning for the others."""
    for cell, column, level in found:
        if level == "error":
            message = Message(
                "“{words}” stands over the header “{header}”, and was not used. If it changes what the column holds, "
                "head the column so. If not, in vessel.toml, under [tables.{table}], write {mapping}.",
                words=cell.text[:60],
                header=column.label.text,
                table=context.schema.name,
                mapping=mapping(column.name, column.label.text),
            )
            place = part.found.grid.place_of(cell.line)
            yield error_finding(
                "column", context.file, place.line, place.located(message), cell.text, column.name
            )
    if cells := [one.cell for one in found if one.level == "warning"]:
        words = ", ".join(dict.fromkeys(f"“{cell.text[:30]}”" for cell in cells[:12]))
        message = Message("These words of the header were not used: {words}.", words=words)
        place = part.found.grid.place_of(cells[0].line)
        yield Finding("warning", context.file, place.line, place.located(message))
