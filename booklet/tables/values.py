"""Turns the cells of a block's columns into figures in our units and axes."""

from collections.abc import Mapping
from dataclasses import dataclass

from booklet.support.errors import InputError, Problem
from booklet.support.toml_file import LARGEST_FIGURE
from booklet.tables.blocks import Block
from booklet.tables.columns import Column
from booklet.tables.context import Context
from booklet.tables.figures import Figure, figure_in, is_empty
from booklet.tables.headers import Header
from booklet.tables.model import Cell
from booklet.tables.vocabulary import phrases, quantity, unit_named, units_of, words_of
from booklet.text.messages import Message, Text

# The side that each axis calls positive, then the other.
_SIDES = {"longitudinal": ("forward", "aft"), "trim": ("aft", "forward"), "transverse": ("starboard", "port")}
_ORIGINS = {"ap": 0.0, "midships": 0.5, "fp": 1.0}
_NEVER_THOUSANDS = ("m", "ft", "deg", "rad", "t/m3", "kg/l", "g/cm3", "-", "%")
_MOST_PROBLEMS = 200


@dataclass(frozen=True)
class Values:
    """One column. None is an empty cell, and `step` is its last printed digit."""

    numbers: list[float | None]
    lines: list[int]
    step: float
    meaning: Text


def axis_sign(axis: str, hints: frozenset[str], context: Context, place: tuple[str, Cell]) -> int:
    """+1 if a bare positive figure lies on the side that we call positive. A header's word binds."""
    positive, negative = _SIDES[axis]
    said = 1 if f"plus_{positive}" in hints else -1 if f"plus_{negative}" in hints else None
    if axis == "transverse":
        return said or 1
    key = f"{axis}_positive"
    setting, is_stated = context.setting(key)
    sign = 1 if setting in ("forward", "stern") else -1
    if said and is_stated and said != sign:
        cause = f'"{place[1].text}" contradicts {key} = "{setting}" in vessel.toml'
        raise context.refusal(place[0], place[1].line, cause, f"Correct {key}, or take it out.")
    return said or sign


def side_sign(axis: str, letters: str) -> int | None:
    side = phrases("sides").meaning(letters)
    return None if side not in _SIDES.get(axis, ()) else 1 if side == _SIDES[axis][0] else -1


class ValueReader:
    def __init__(self, columns: Mapping[str, Column], block: Block, context: Context, separator: str) -> None:
        self._block, self._context = block, context
        self._columns = {name: c for name, c in columns.items() if c.header and not _is_text(c.header)}
        self._figures = {name: list(map(figure_in, column.cells)) for name, column in self._columns.items()}
        self._marks = {name: self._proven_marks(name) for name in self._columns}
        self._file_marks = set().union(*self._marks.values()) or ({"."} if separator == "," else set())
        self._problems: list[Problem] = []

    def read(self) -> dict[str, Values]:
        values = {name: self._read_column(name) for name in self._columns}
        if self._problems:
            raise InputError(*sorted(self._problems, key=lambda problem: problem.line or 0))
        return values

    def _refuse(self, cell: Cell, cause: str, remedy: str) -> None:
        if len(self._problems) < _MOST_PROBLEMS:
            self._problems.append(self._context.problem(self._block.sheet, cell.line, cause, remedy))

    def _may_have_thousands(self, name: str) -> bool:
        header = self._columns[name].header
        return header is not None and header.unit not in _NEVER_THOUSANDS

    def _proven_marks(self, name: str) -> set[str]:
        may_group = self._may_have_thousands(name)
        return {f.mark for f in self._figures[name] if f and f.mark and not (f.either and may_group)}

    def _decimal_mark(self, name: str) -> str | None:
        """The mark that decides whether 1,234 is near one or near a thousand, if the file proves one."""
        if stated := self._context.options.decimal:
            return "." if stated == "point" else ","
        marks = self._marks[name] or self._file_marks
        return next(iter(marks)) if len(marks) == 1 else None

    def _read_column(self, name: str) -> Values:
        column, figures = self._columns[name], self._figures[name]
        header = column.header
        assert header
        about = quantity(header.quantity)
        sign = (
            axis_sign(about.axis, header.hints, self._context, (self._block.sheet, column.label))
            if about.axis
            else 1
        )
        origin, shift = self._origin(column) if about.axis == "longitudinal" else ("ap", 0.0)
        mark, may_group = self._decimal_mark(name), self._may_have_thousands(name)
        letters = [self._letters(column, index, figure) for index, figure in enumerate(figures)]
        is_lettered = any(side_sign(about.axis, one) for one in set(letters) if one)
        # Thousands are believed in a column of small units, or one whose other figures are large and prove the mark.
        is_large = not any(f and f.mark == mark and abs(f.value) < 100 for f in figures)
        is_small_unit = units_of(about.dimension).get(header.unit or "", 1) < 0.1
        believes_thousands = self._context.options.decimal or (
            mark and is_large and (self._marks[name] or is_small_unit)
        )
        numbers: list[float | None] = []
        decimals, unit = 0, header.unit
        for cell, figure, suffix in zip(column.cells, figures, letters, strict=True):
            numbers.append(None)
            if figure is None or (figure.more_than and about.dimension != "angle"):
                if not is_empty(cell):
                    self._refuse(
                        cell, f'{name} is "{cell.text:.40}", which is not a number', "Correct the cell."
                    )
                continue
            if figure.either and may_group and figure.mark != mark:
                if not believes_thousands:
                    cause = (
                        f'{name} is "{cell.text}", which may be {figure.value:g} or {figure.value * 1000:.0f}'
                    )
                    self._refuse(cell, cause, self._context.settle('decimal = "point"') + ' (or "comma").')
                    continue
                figure = Figure(round(figure.value * 1000), 0)
            side = side_sign(about.axis, suffix) if suffix else None
            own_unit = unit_named(words_of(suffix), about.dimension) if suffix and not side else None
            unit = unit or own_unit or next(iter(units_of(about.dimension)))
            if suffix and not side and own_unit != unit:
                self._refuse(
                    cell,
                    f'{name} is "{cell.text}", and "{suffix}" does not fit a column in {unit}',
                    "Correct the cell.",
                )
            elif (side and figure.value < 0) or (is_lettered and not side and figure.value):
                self._refuse(
                    cell, f'the side of {name} "{cell.text}" is not clear', "Give it a letter and no sign."
                )
            elif abs(figure.value) > LARGEST_FIGURE:
                self._refuse(cell, f"{name} cannot be {cell.text}", "Correct the cell.")
            else:
                numbers[-1] = shift + (side or sign) * figure.value * units_of(about.dimension)[unit] + 0.0
                decimals = max(decimals, figure.decimals)
        unit = unit or next(iter(units_of(about.dimension)))
        meaning = _meaning(name, unit, origin, by_letters=is_lettered, is_reversed=sign < 0)
        step = 10.0 ** -min(decimals, 9) * units_of(about.dimension)[unit]
        return Values(numbers, [cell.line for cell in column.cells], step, meaning)

    @staticmethod
    def _letters(column: Column, index: int, figure: Figure | None) -> str:
        beside = column.sides[index] if column.sides else None
        return (
            figure.suffix
            if figure and figure.suffix
            else beside.text
            if beside and not is_empty(beside)
            else ""
        )

    def _origin(self, column: Column) -> tuple[str, float]:
        """The origin's name, and its distance forward of the aft perpendicular."""
        assert column.header
        context, sheet = self._context, self._block.sheet
        origin, is_stated = context.setting("longitudinal_origin")
        said = next((name for name in _ORIGINS if f"from_{name}" in column.header.hints), origin)
        if is_stated and said != origin:
            cause = f'"{column.label.text}" contradicts longitudinal_origin = "{origin}" in vessel.toml'
            raise context.refusal(
                sheet, column.label.line, cause, "Correct longitudinal_origin, or take it out."
            )
        return said, _ORIGINS[said] and _ORIGINS[said] * context.length(
            sheet, column.label.line, f'the origin "{said}"'
        )


def _is_text(header: Header) -> bool:
    return quantity(header.quantity).dimension == "text"


def _meaning(name: str, unit: str, origin: str, *, by_letters: bool, is_reversed: bool) -> Text:
    parts: list[Text] = [
        name
        if unit == "-"
        else f"{name} [{unit.replace('deg', '°').replace('2', '²').replace('3', '³').replace('4', '⁴')}]"
    ]
    if origin != "ap":
        parts.append(
            Message("from midships") if origin == "midships" else Message("from the forward perpendicular")
        )
    if by_letters:
        parts.append(Message("side by its letter"))
    elif is_reversed:
        parts.append(Message("sign reversed"))
    return parts[0] if len(parts) == 1 else Message("{value}", value=tuple(parts))
