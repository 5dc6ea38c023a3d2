"""Refuses columns that are missing, or that may be what the table lacks. It offers a header only on some evidence."""

import re
from collections.abc import Iterator, Sequence

from booklet.support.errors import Problem, nearest
from booklet.support.messages import Notice
from booklet.tables.cells.headers import any_header, is_of_no_use
from booklet.tables.cells.numbers import figure_in, is_empty
from booklet.tables.cells.vocabulary import names_of, phrases, quantity, words_for, words_of
from booklet.tables.columns.datums import datums_in_header
from booklet.tables.columns.identifying import DataColumn, has_odd_unit
from booklet.tables.columns.units import unknown_unit
from booklet.tables.context import Context, mapping
from booklet.tables.diagnostics.remedies import NO_COLUMN
from booklet.tables.layout.block import DataBlock
from booklet.tables.refusals import Suggestion

_WORDED = ("content", "kind", "opening")
# What would let a required column be derived.
_OR_ELSE = {
    "km": Notice(" It also follows from KB and BM."),
    "draught": Notice(" A draught from the keel will do if [dimensions] has keel_depth."),
    "inertia": Notice(" A free-surface moment will do."),
}
# Words that say that a figure is measured from somewhere, or is a share of something.
ANOTHER_DATUM = re.compile(r"\b(?:from|above|below|abaft|desde|sobre|bajo|frame|fr|cuaderna)\b|%")


def misnamed_columns(
    unused: Sequence[DataColumn], lacking: Sequence[str], block: DataBlock, context: Context
) -> Iterator[tuple[str, Problem]]:
    """A problem for each unused column that may be one that the table lacks, with the name of that one or ""."""
    schema = context.schema
    for column in unused:
        header, text, line = column.header, column.label.text, column.label.line
        if column.is_blank or (header and not header.unknown_words) or not text:
            continue
        meant, cause = meant_by(column, lacking), Notice('the column "{text}" is not understood', text=text)
        if meant and header and header.quantity == meant and has_odd_unit(header, text):
            problem = unknown_unit(meant, text, block.sheet, line, context)
            ignore = Suggestion(Notice("To leave it out"), (context.ignoring(text),), meant)
            yield meant, context.offer(block.sheet, line, problem.cause, problem.remedy, ignore)
        elif meant:
            yield meant, _may_be(meant, column, block, context)
        elif schema.uses_every_column:
            names = [name for name in schema.optional if quantity(name).dimension == "angle"]
            choices = [
                Suggestion(Notice("If it is the {name} angle", name=name), (mapping(name, text),))
                for name in sorted(set(names) & set(lacking))
            ]
            choices.append(Suggestion(Notice("If no water can enter there"), (context.ignoring(text),)))
            remedy = Notice("The column flooding must have the least angle of all her openings.")
            yield "", context.offer(block.sheet, line, cause, remedy, *choices)
        elif schema.series and any(letter.isdigit() for letter in text):
            member, along = schema.series
            remedy = Notice("If it is {member}, head it with its {along} alone.", member=member, along=along)
            ignore = Suggestion(Notice("If it is not"), (context.ignoring(text),))
            yield "", context.offer(block.sheet, line, cause, remedy, ignore)


def meant_by(column: DataColumn, lacking: Sequence[str]) -> str | None:
    """Which of the `lacking` columns one that is not understood may be, or None."""
    names = names_of(tuple(lacking))
    slip = nearest(
        "".join(words_of(column.label.text)[:3]), [one for one in names if len(one) > 2], cutoff=0.8
    )
    meant = names.meanings([slip])[0] if slip else None
    if column.header and column.header.quantity in lacking:
        meant = column.header.quantity
    return meant if meant not in _WORDED or _may_hold(meant, column) else None


def _may_be(meant: str, column: DataColumn, block: DataBlock, context: Context) -> Problem:
    header, text = column.header, column.label.text
    unknown_words = header.unknown_words if header and header.quantity == meant else ""
    why = (
        Notice('"{doubt}" is not understood', doubt=unknown_words)
        if unknown_words
        else Notice("is spelt otherwise")
    )
    remedy, choices = "", [Suggestion(Notice("If it is not"), (context.ignoring(text),), meant)]
    datums = datums_in_header(text, header) if header and unknown_words and meant == "draught" else set()
    if len(datums) == 1 and (datum := min(datums)) in context.schema.quantities:
        choices.insert(0, Suggestion(Notice("If it is {meant}", meant=datum), (mapping(datum, text),)))
        remedy = Notice("Give a column headed {meant}.{or_else}", meant=meant, or_else=_OR_ELSE[meant])
    elif ANOTHER_DATUM.search(unknown_words) and not re.fullmatch(
        r"(?:from|desde) (?:frame|fr|cuaderna) 0", unknown_words
    ):
        remedy = Notice(
            "If it is {meant}, convert it to the origin and the unit that the booklet uses, and head it so.",
            meant=meant,
        )
    elif _may_hold(meant, column):
        when = Notice("If it is {meant}", meant=meant)
        if quantity(meant).axis == "longitudinal":
            when += Notice(', from the origin "{setting}"', setting=context.setting("longitudinal_origin")[0])
        choices.insert(0, Suggestion(when, (mapping(meant, text),), meant))
    cause = Notice('the column "{text}" may be {meant}, but {why}', text=text, meant=meant, why=why)
    return context.offer(
        block.sheet,
        column.label.line,
        cause,
        remedy or Notice("Give a column headed {meant}.", meant=meant),
        *choices,
    )


def _may_hold(name: str, column: DataColumn) -> bool:
    cells = [cell for cell in column.cells if not is_empty(cell)]
    if name in _WORDED:
        fitting = sum(phrases("words", name).meaning(cell.text) is not None for cell in cells)
    elif quantity(name).dimension == "text":
        return True
    else:
        fitting = sum(figure_in(cell) is not None for cell in cells)
    return 2 * fitting >= len(cells) > 0


def missing_column(name: str, unknown: Sequence[DataColumn], block: DataBlock, context: Context) -> Problem:
    """The problem for a needed column that is missing, with an offer of each `unknown` column that may be it.

    A column is offered if its words, or its header's likeness to the name, speak for it.
    """
    if context.stated_blocks:
        cause = Notice("the stated layout has no {name}", name=name)
        remedy = Notice("Name its column in order.{or_else}", or_else=_OR_ELSE.get(name, ""))
        if name == "draught":
            remedy += Notice(
                " So will a draught at one end, with the table's trim, even if that is trim = 0."
            )
        elif context.schema.series:
            remedy += Notice(
                " A block that is all for one displacement takes it as a key, as in displacement = 120."
            )
        return context.problem(block.sheet, block.headers[0].line, cause, remedy)
    spellings = [one for one in names_of((name,)) if len(one) > 2]
    likely = []
    for column in unknown:
        text = column.label.text
        is_alike = name in _WORDED or nearest("".join(words_of(text)[:1]), spellings, cutoff=0.7)
        is_another = column.header or any_header(text) or is_of_no_use(text)
        if is_alike and _may_hold(name, column) and (name in _WORDED or not is_another):
            likely.append(
                Suggestion(
                    Notice('If "{text}" is {name}', text=text, name=name), (mapping(name, text),), name
                )
            )
    remedy = Notice("Add a column headed {name}.{or_else}", name=name, or_else=_OR_ELSE.get(name, ""))
    if name in _WORDED:
        remedy += Notice(" Each row has one of: {names}.", names=", ".join(words_for(name)))
    if unknown and not likely:
        remedy += Notice(
            " If it is there under another header, give that as columns.{name} under [tables.{name2}]"
            " in vessel.toml.",
            name=name,
            name2=context.schema.name,
        )
    return context.offer(
        block.sheet,
        block.headers[0].line,
        Notice("{no_column} {name}", no_column=NO_COLUMN, name=name),
        remedy,
        *likely,
    )


def stray_cells(columns: Sequence[DataColumn], block: DataBlock, context: Context) -> Iterator[Problem]:
    """A problem for each column of cells with no header, and for each row with too few cells.

    A row with a cell too many or too few has its figures under the wrong headers.
    """
    labelled = [column.number for column in columns if column.label.text or column.sides or column.is_mapped]
    last = max(
        (column.number + bool(column.sides) for column in columns if column.number in labelled), default=0
    )
    taken = {number for column in columns for number in column.numbers}
    for column in columns:
        is_row_numbers = column.number < min(labelled, default=0) and not context.schema.series
        if column.number in labelled or column.header or is_row_numbers:
            continue
        filled = [cell for cell in column.cells if not is_empty(cell)]
        cause = Notice(
            '"{filled:.40}" in column {number} has no header above it',
            filled=filled[0].text,
            number=column.number,
        )
        remedy = Notice("Give each row one cell for each header; a decimal comma needs ; between cells.")
        # To ignore a figure that has been pushed along would leave the others under the wrong headers.
        is_aside = column.number - 1 not in taken or not any(map(figure_in, filled))
        choices = (
            [Suggestion(Notice("If the column is of no use"), (context.ignoring(column.number),))]
            if is_aside
            else []
        )
        yield context.offer(block.sheet, filled[0].line, cause, remedy, *choices)
    is_ragged = context.schema.series and context.schema.series[1] != "heel"
    if is_ragged or (context.schema.records and last <= 3):
        return
    least = min(last, max(map(len, block.rows), default=0))
    if context.schema.records:
        least = min(least, _last_needed(columns))
    for row in block.rows:
        if len(row) < least:
            remedy = Notice("Give one cell for each header, empty if need be.")
            yield context.problem(
                block.sheet,
                row[0].line,
                Notice("{count} cells under {last} headers", count=len(row), last=last),
                remedy,
            )


def _last_needed(columns: Sequence[DataColumn]) -> int:
    """The number of the last column that every row must reach.

    A row of loads may stop short of the one column that most loads leave empty.
    """
    needed = [
        c.number
        for c in columns
        if c.header and c.header.quantity not in ("vcg_on_deck", "inertia", "fsm", "other")
    ]
    return max(needed, default=0)
