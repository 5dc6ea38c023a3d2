"""The trim that a block is for: from its column's header, a title, its sheet's name, or the block before it."""

import re
from collections.abc import Iterator, Mapping, Sequence
from math import radians, tan

from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.tables.cells.titles import (
    Stated,
    Title,
    speaks_of_trim,
    stated_trim,
    stated_units,
    trim_in_sheet_name,
)
from booklet.tables.cells.vocabulary import is_imperial, plain_letters, unit_named, units_of, words_of
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.columns.table_kinds import Found
from booklet.tables.columns.values import axis_sign, side_sign
from booklet.tables.context import Context
from booklet.tables.layout.block import DataBlock
from booklet.tables.layout.tank_names import TankNames
from booklet.tables.model import GridCell
from booklet.tables.refusals import Suggestion
from booklet.text.findings import Finding, error_finding

Trim = tuple[Title, Stated]
_A_LENGTH = re.compile(r"(?<![\d.,])(?!0[.,]0+\b)\d[.,]\d+ ?(?:m|ft)\b(?![/.·-]\w)")
_NOT_A_TRIM = re.compile(r"moment|mtc|mct|max|limit|correct|lcb|lbp|lpp")


def own_titles(one: Found) -> list[Title]:
    """The titles above a block. In a PDF, only those on its own page, since earlier ones are about other things."""
    titles = one.block.titles
    page = one.grid.page_of(one.block.rows[0][0].line) if one.block.rows else one.page
    return [title for title in titles if one.grid.page_of(title.line) == page] if page else titles


def trims_of(found: Sequence[Found], ours: Sequence[Found], context: Context) -> dict[Found, Trim]:
    """The trim stated for each block that has one, by its column's header, a title or its sheet's name.

    A title holds until the next, on its own sheet and for its own tank.
    """
    trims: dict[Found, Trim] = {}
    if not context.schema.has_trims:
        return trims
    sheets = {one.grid.sheet for one in found}
    trim: Trim | None = None
    before: Found | None = None
    for one in found:
        if one.page and one not in ours:
            continue
        is_far = before is not None and one.page > before.last_page + 1
        if before is None or one.grid is not before.grid or one.tanks != before.tanks or is_far:
            trim = _of_sheet(one.grid.sheet, sheets, context)
        for title in own_titles(one):
            trim = (title, stated) if (stated := stated_trim(title.text)) else trim
        if one.trim and (stated := stated_trim(one.trim.text)):
            trims[one] = (one.trim, stated)
        elif trim:
            trims[one] = trim
        before = one
    return trims


def _of_sheet(name: str, sheets: set[str], context: Context) -> Trim | None:
    # One sheet called "1" or "2024" is only numbered. So are a tank's, unless they start from 0.
    is_numbered = len(sheets) == 1 or (
        context.schema.is_of_a_tank and all(s.isdigit() and s != "0" for s in sheets)
    )
    names_a_tank = bool(TankNames(context.tanks).in_sheet_name(name)) and not speaks_of_trim(name)
    is_a_tank = names_a_tank or (context.schema.is_of_a_tank and re.fullmatch(r"[Tt]\s?\d+", name))
    found = trim_in_sheet_name(name)
    return (
        (Title(name, 1), found) if found and not is_a_tank and not (is_numbered and name.isdigit()) else None
    )


def in_metres(
    trim: Trim, chosen: Mapping[str, KnownColumn], titles: Sequence[Title], block: DataBlock, context: Context
) -> float:
    """A stated trim as metres, positive by the stern. Raises InputError if its unit or sign is not clear."""
    title, stated = trim
    size = stated.value and _size(trim, chosen, titles, block, context)
    sides = [sign for word in stated.words if word != "re" and (sign := side_sign("trim", word))]
    if sides:
        is_convention = bool({"+", "positive", "positivo"} & set(stated.words))
        return sides[0] * (size if is_convention else abs(size)) + 0.0
    return size * axis_sign("trim", _convention(titles), context, (block.sheet, GridCell(*title))) + 0.0


def _convention(titles: Sequence[Title]) -> frozenset[str]:
    """The hint for the sign of trim, from a line such as "Trim by the stern is negative". Empty if there is none."""
    for title in titles:
        words = (
            words_of(title.text[:400]) if speaks_of_trim(title.text) and not stated_trim(title.text) else ()
        )
        sides = [sign for word in words if len(word) > 2 and (sign := side_sign("trim", word))]
        signs = [
            1 if word.startswith("positiv") else -1
            for word in words
            if word.startswith(("positiv", "negativ"))
        ]
        if len(sides) == len(signs) == 1:
            return frozenset({"plus_aft" if sides[0] * signs[0] > 0 else "plus_forward"})
    return frozenset()


def has_stated_sign(trim: Trim, titles: Sequence[Title], context: Context) -> bool:
    """Whether a trim's sign is certain: it is zero, or its words, a title or vessel.toml say which way is positive."""
    has_side = any(side_sign("trim", word) for word in trim[1].words)
    return has_side or not trim[1].value or bool(_convention(titles)) or context.setting("trim_positive")[1]


def _size(
    trim: Trim, chosen: Mapping[str, KnownColumn], titles: Sequence[Title], block: DataBlock, context: Context
) -> float:
    title, stated = trim
    if stated.unit in ("deg", "rad"):
        angle = radians(stated.value * units_of("angle")[stated.unit])
        return context.length(block.sheet, title.line, Notice("a trim in degrees")) * tan(angle)
    length = context.length_bp
    if stated.over and length and abs(stated.over / length - 1) > 0.005:
        return stated.value / stated.over * length  # a slope, over another length or in another unit
    unit = stated.unit or unit_named(words_of(context.options.units.get("trim", "")), "length")
    said = [
        found for one in titles for found in stated_units(one.text, context.schema) if found[1] == "length"
    ]
    unit = unit or next(
        (one for about, _, one in said if about in ("trim", "all") and is_imperial(one)), None
    )
    lengths = [column.header.unit or "" for column in chosen.values() if column.dimension == "length"]
    if not unit and not stated.over and any(map(is_imperial, [*lengths, *(one for _, _, one in said)])):
        choice = Suggestion("", tuple(f'units.trim = "{one}"' for one in ("ft", "inch", "m")))
        cause = Notice("the table uses feet or inches, and the unit of its trim is not clear")
        raise InputError(
            context.offer(block.sheet, title.line, cause, Notice("Write the unit after the trim."), choice)
        )
    return stated.value * units_of("length").get(unit or "m", 1.0)


def unread_trims(one: Found, context: Context) -> Iterator[Finding]:
    """An error finding if a table was taken to be for level trim, and a line beside it seems to give another."""
    own = own_titles(one)
    notes = [note for note in one.block.notes if one.grid.page_of(note.line) == one.last_page][:4]
    at_the_foot = [title for title in one.block.titles[-3:] if title not in own]
    headers = [Title(one.grid.text_of(row), row[0].line) for row in one.block.header_rows]
    for title in (*own[-6:], *at_the_foot, *headers, *notes):
        letters, stated = plain_letters(title.text[:400]), stated_trim(title.text)
        gives_one = stated.value if stated else speaks_of_trim(letters) and _A_LENGTH.search(letters)
        if gives_one and not _NOT_A_TRIM.search(letters):
            message = Message(
                "The table was taken to be for level trim, and this line may give another: “{text}”. "
                "Put a line such as “Trim = 0.50 m” above the table.",
                text=" ".join(title.text.split())[:80],
            )
            line = context.pages.get(title.line, (0, title.line))[1]
            yield error_finding(
                "trim", context.file, line, one.place.located(message), " ".join(letters.split())
            )
            return
