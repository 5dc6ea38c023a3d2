"""Gives each column its unit: from vessel.toml, its header, a title, or else ours. What is unclear is asked once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import isnan

from booklet.support.errors import Problem
from booklet.support.messages import Notice
from booklet.tables.cells.numbers import figure_in
from booklet.tables.cells.titles import Title, stated_units
from booklet.tables.cells.vocabulary import is_imperial, quantity, unit_named, units_of, words_of
from booklet.tables.columns.identifying import UNKNOWN_UNIT, KnownColumn
from booklet.tables.context import Context, quoted
from booklet.tables.layout.block import DataBlock
from booklet.tables.refusals import Suggestion

_NO_UNIT_NEEDED = ("text", "ratio", "share", "angle", "percent", "density")
_GALLONS = {"us": "us gal", "imperial": "imp gal"}
# A title, the quantity that it speaks of, its dimension and its unit.
Said = tuple[Title, str, str, str]


@dataclass(frozen=True)
class _Question:
    """Why a column's unit is unclear, with `labels` left for its header; on what line; and what it may be."""

    cause: Notice
    line: int
    units: tuple[str, ...] = ()


def with_units(
    chosen: Mapping[str, KnownColumn],
    titles: Sequence[Title],
    block: DataBlock,
    context: Context,
    problems: list[Problem],
) -> dict[str, KnownColumn]:
    """The columns, each with its unit: from vessel.toml, its header or a title, or else ours.

    One whose unit is unclear is added to `problems` and given our unit, so that its cells can still be looked over.
    """
    clues = _Clues(chosen, titles, context)
    unclear: dict[tuple[str, int], dict[str, tuple[KnownColumn, _Question]]] = {}
    columns = {}
    for name, column in chosen.items():
        kind, units = column.header.quantity, units_of(column.dimension)
        answer: str | _Question | None = None
        if kind in context.options.units:
            answer = unit_named(words_of(context.options.units[kind]), column.dimension)
            if answer is None or isnan(units[answer]):
                problems.append(_bad_option(column, block, context))
                answer = None
        elif column.header.unit == UNKNOWN_UNIT:
            problems.append(unknown_unit(kind, column.label.text, block.sheet, column.label.line, context))
        else:
            answer = clues.unit_of(column)
        if isinstance(answer, _Question):
            unclear.setdefault((answer.cause, answer.line), {}).setdefault(kind, (column, answer))
            answer = None
        ours = None if _unit_in_cells(column) else next(iter(units))
        columns[name] = replace(column, header=replace(column.header, unit=answer or ours))
    problems += [_ask(list(asked.values()), block, context) for asked in unclear.values()]
    return columns


class _Clues:
    """What a table's headers and titles say of its units."""

    def __init__(self, chosen: Mapping[str, KnownColumn], titles: Sequence[Title], context: Context) -> None:
        self._said = [
            (title, *found) for title in titles for found in stated_units(title.text, context.schema)
        ]
        self._given = {one.header.quantity: one.header.unit for one in chosen.values() if one.header.unit}
        named = [*self._given.values(), *(one[3] for one in self._said)]
        self._imperial = next(filter(is_imperial, named), None)
        self._gallons = {kind for kind in _GALLONS.values() for unit in named if unit.endswith(kind)}
        self._gallons |= {
            kind for kind in _GALLONS.values() for one in titles if _names_gallons(one.text, kind)
        }
        if context.options.gallons:
            self._gallons = {_GALLONS[context.options.gallons]}

    def unit_of(self, column: KnownColumn) -> str | _Question | None:
        """The column's unit, or the question to ask if it is unclear. None where nothing speaks of it."""
        header, line, units = column.header, column.label.line, units_of(column.dimension)
        unit = header.unit or (self._given.get(header.quantity) if header.at is not None else None)
        needs_unit = column.dimension not in _NO_UNIT_NEEDED
        if not unit and needs_unit:
            unit, title = _from_titles(column, self._said)
            if unit and title and not unit.endswith("gal"):
                cause = Notice(
                    "this line speaks of {unit}, and {labels} has no unit of its own", unit=unit, labels=""
                )
                return _Question(cause, title.line, (unit, next(iter(units))))
        unit = unit or _gallons_in_cells(column)
        if unit and isnan(units[unit]):
            if len(self._gallons) != 1:
                return _Question(Notice("the gallons of {labels} may be US or imperial", labels=""), line)
            return unit.replace("gal", min(self._gallons))
        if self._imperial and needs_unit and (unit or "ton").startswith("ton") and not _unit_in_cells(column):
            cause = Notice(
                "the table uses {unit}, and the unit of {labels} is not clear", unit=self._imperial, labels=""
            )
            return _Question(cause, line, _usual_units(column.dimension))
        return unit


def _names_gallons(text: str, kind: str) -> bool:
    words = words_of(text[:400]) if "g" in text.lower() else ()
    return any(
        unit_named(words[start : start + size], "volume") == kind
        for start in range(len(words))
        for size in (1, 2, 3)
    )


def _unit_in_cells(column: KnownColumn) -> str | None:
    """The unit written after the column's first figure, or None. A first sounding of 0 needs none."""
    figures = [figure for cell in column.cells[:2] if (figure := figure_in(cell))]
    first = next((figure for figure in figures if figure.value or figure.suffix), None)
    return unit_named(words_of(first.suffix), column.dimension) if first and first.suffix else None


def _gallons_in_cells(column: KnownColumn) -> str | None:
    unit = _unit_in_cells(column)
    return unit if unit and unit.endswith("gal") else None


def _from_titles(column: KnownColumn, said: Sequence[Said]) -> tuple[str | None, Title | None]:
    """The unit, and the title too if that may be speaking of something else."""
    for subject in (column.header.quantity, "all", ""):
        for title, about, dimension, unit in said:
            if (about, dimension) != (subject, column.dimension):
                continue
            if subject:
                return unit, None
            if units_of(dimension)[unit] != 1:
                return unit, title
    return None, None


def known_units(dimension: str) -> list[str]:
    """The units of a dimension that can be offered to the user: all but plain "ton" and "gal", which are unclear."""
    return [unit for unit, factor in units_of(dimension).items() if not isnan(factor) and "ton" not in unit]


def _usual_units(dimension: str) -> tuple[str, ...]:
    """The units to offer for a table that has feet or pounds in it. Units of one size are named once."""
    by_size = {units_of(dimension)[unit]: unit for unit in reversed(known_units(dimension))}
    units = [unit for unit in known_units(dimension) if unit in by_size.values()]
    return (*(unit for unit in units if is_imperial(unit) or "gal" in unit), units[0])


def _ask(asked: Sequence[tuple[KnownColumn, _Question]], block: DataBlock, context: Context) -> Problem:
    """One problem for all the columns whose unit is unclear for the same cause."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for column, question in asked:
        alike.setdefault(question.units, []).append(column.header.quantity)
    choices = []
    for units, kinds in alike.items():
        lines = ["\n".join(f"units.{kind} = {quoted(unit)}" for kind in kinds) for unit in units]
        choices.append(Suggestion("", tuple(lines or (f"gallons = {quoted(kind)}" for kind in _GALLONS))))
    first, labels = asked[0][1], ", ".join(f'"{column.label.text}"' for column, _ in asked)
    remedy = Notice("Write the unit in each header, or settle it.")
    cause = Notice(first.cause.wording, **{**dict(first.cause.fields), "labels": labels})
    return context.offer(block.sheet, first.line, cause, remedy, *choices)


def unknown_unit(kind: str, header: str, sheet: str, line: int, context: Context) -> Problem:
    """The problem for a column whose header has an unknown unit. It lists the units of the quantity `kind`."""
    units = ", ".join(known_units(quantity(kind).dimension))
    remedy = Notice(
        "Convert the column to one of {units}, and name that in its header. If it is in one of "
        "them already, give that as units.{kind} under [tables.{name}] in vessel.toml.",
        units=units,
        kind=kind,
        name=context.schema.name,
    )
    return context.problem(sheet, line, Notice('the unit of "{header}" is not known', header=header), remedy)


def _bad_option(column: KnownColumn, block: DataBlock, context: Context) -> Problem:
    kind = column.header.quantity
    cause = Notice(
        'vessel.toml gives {kind} the unit "{units}", which is not one for it',
        kind=kind,
        units=context.options.units[kind],
    )
    remedy = Notice(
        "Use one of {names}, or convert the column to one.", names=", ".join(known_units(column.dimension))
    )
    return context.problem(block.sheet, column.label.line, cause, remedy)
