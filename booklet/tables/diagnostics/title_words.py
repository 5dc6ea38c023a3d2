"""Tells of the titles and notes about a table that were not heeded."""

from collections.abc import Iterator

from booklet.support.messages import Message
from booklet.tables.cells.titles import stated_units, stated_water
from booklet.tables.cells.vocabulary import names_of, phrases, words_of
from booklet.tables.columns.datums import datums_in_titles
from booklet.tables.columns.part import Part
from booklet.tables.columns.trims import own_titles
from booklet.tables.context import Context
from booklet.text.findings import Finding, error_finding

_MOST_TITLES, _MOST_NOTES, _LONGEST = 3, 40, 80


def unused_titles(part: Part, context: Context) -> Iterator[str]:
    """The last titles over a table of the hull, less those from which something was taken."""
    for title in own_titles(part.found)[-_MOST_TITLES:] if context.schema.is_of_the_hull else ():
        is_heeded = (
            stated_water(title.text)
            or datums_in_titles([title])
            or any(stated_units(title.text, context.schema))
        )
        if title not in part.titles and not is_heeded:
            yield " ".join(title.text.split())[:_LONGEST]


def correcting_notes(part: Part, context: Context) -> Iterator[Finding]:
    """An error finding for each line by the table that names a column which was read, and says that it is wrong."""
    grid, used = part.found.grid, names_of(tuple(sorted({column.header.quantity for column in part.used})))
    pages = {row.page for row in part.rows}
    notes = [note for note in part.block.notes if grid.page_of(note.line) in pages]
    for note in (*own_titles(part.found)[-_MOST_NOTES:], *notes[:_MOST_NOTES]):
        words = words_of(note.text[:400])
        tails = [words[start:] for start in range(len(words))]
        is_erratum = any(
            meaning == "erratum" for tail in tails for meaning, _ in phrases("titles").starting(tail)
        )
        if is_erratum and any(len(tail[0]) > 1 and any(used.starting(tail)) for tail in tails):
            text, place = " ".join(note.text.split()), grid.place_of(note.line)
            message = Message(
                "This note may correct the table, and was not used: “{text}”. Correct the figures as it says.",
                text=text[: 2 * _LONGEST],
            )
            yield error_finding("column", context.file, place.line, place.located(message), text)
