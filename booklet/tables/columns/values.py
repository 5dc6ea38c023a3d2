"""Turns the cells of a block's columns into figures in our units and axes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import isnan
from statistics import median_low

from booklet.support.errors import Problem
from booklet.support.messages import Message, Notice, Text
from booklet.support.toml_file import LARGEST_FIGURE
from booklet.tables.cells.numbers import FEET_AND_INCHES, ParsedNumber, decimals_of, figure_in, is_empty
from booklet.tables.cells.vocabulary import phrases, quantity, unit_named, units_of, words_of
from booklet.tables.columns.identifying import KnownColumn
from booklet.tables.context import Context
from booklet.tables.layout.block import DataBlock
from booklet.tables.model import GridCell
from booklet.tables.refusals import Suggestion, gathering
from booklet.vessel.table_rows import KN_PREFIX

# The side that each axis calls positive, then the other.
_SIDES = {"longitudinal": ("forward", "aft"), "trim": ("aft", "forward"), "transverse": ("starboard", "port")}
ORIGINS = {"ap": 0.0, "midships": 0.5, "fp": 1.0}
_NEVER_THOUSANDS = ("m", "ft", "deg", "rad", "t/m3", "kg/l", "g/cm3", "ft-inch", "-", "%")
_MOST_PROBLEMS = 200
_FEET_OR_INCHES = ("ft", "inch", FEET_AND_INCHES)


@dataclass(frozen=True)
class Values:
    """The figures of one column, in our units and axes. None is an empty cell, and `step` is the last printed digit."""

    numbers: list[float | None]
    lines: list[int]
    step: float
    meaning: Text


def axis_sign(axis: str, hints: frozenset[str], context: Context, place: tuple[str, GridCell]) -> int:
    """1 if a table's positive figures on this axis are positive for us too, or else −1.

    Ours are positive forward, to starboard, and for trim by the stern. A header's `hints` come first, and raise
    InputError if they contradict vessel.toml.
    """
    positive, negative = _SIDES[axis]
    said = 1 if f"plus_{positive}" in hints else -1 if f"plus_{negative}" in hints else None
    if axis == "transverse":
        return said or 1
    key = f"{axis}_positive"
    setting, is_stated = context.setting(key)
    sign = 1 if setting in ("forward", "stern") else -1
    if said and is_stated and said != sign:
        cause = Notice(
            '"{place}" contradicts {key} = "{setting}" in vessel.toml',
            place=place[1].text,
            key=key,
            setting=setting,
        )
        raise context.refusal(
            place[0], place[1].line, cause, Notice("Correct {key}, or take it out.", key=key)
        )
    return said or sign


def side_sign(axis: str, letters: str) -> int | None:
    """1 if letters such as "F" or "aft" name our positive side of the axis, −1 the other side, and None neither."""
    side = phrases("sides").meaning(letters)
    return None if side not in _SIDES.get(axis, ()) else 1 if side == _SIDES[axis][0] else -1


class ValueReader:
    """Turns the cells of a block's columns into figures. A cell that it adds to `problems` is left empty."""

    def __init__(
        self,
        columns: Mapping[str, KnownColumn],
        block: DataBlock,
        context: Context,
        separator: str,
        problems: list[Problem],
    ) -> None:
        self._block, self._context, self._problems = block, context, problems
        self._columns = {name: column for name, column in columns.items() if column.dimension != "text"}
        self._plain = {name: _plain_numbers(column) for name, column in self._columns.items()}
        self._figures = {
            name: [] if self._plain[name] else list(map(figure_in, column.cells))
            for name, column in self._columns.items()
        }
        self._marks = {name: self._proven_marks(name) for name in self._columns}
        self._file_marks = set().union(*self._marks.values()) or ({"."} if separator == "," else set())
        self._has_asked_decimal = False

    def read(self) -> dict[str, Values]:
        """The figures of each column that is not text, by name, in our units and axes."""
        values = {name: self._read_column(name) for name in self._columns}
        # KN is rounded alike at every heel, though at a small one it may hardly change.
        steps = [values[name].step for name in values if name.startswith(KN_PREFIX)]
        for name in values:
            if name.startswith(KN_PREFIX):
                values[name] = replace(values[name], step=median_low(steps))
        return values

    def _refuse(self, cell: GridCell, cause: str, remedy: str = Notice("Correct the cell.")) -> None:
        if len(self._problems) < _MOST_PROBLEMS:
            self._problems.append(self._context.problem(self._block.sheet, cell.line, cause, remedy))

    def _may_have_thousands(self, name: str) -> bool:
        return self._columns[name].header.unit not in _NEVER_THOUSANDS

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
        column = self._columns[name]
        axis, units = quantity(column.header.quantity).axis, units_of(column.dimension)
        sign, origin, shift = 1, "ap", 0.0
        with gathering(self._problems):
            if axis:
                sign = axis_sign(axis, column.header.hints, self._context, (self._block.sheet, column.label))
            if axis == "longitudinal":
                origin, shift = self._origin(column)
        unit, is_lettered = column.header.unit or self._unit_in_cells(name), False
        numbers: list[float | None]
        if plain := self._plain[name]:
            factor = sign * units[unit]
            numbers = [shift + factor * number + 0.0 for number in plain]
            decimals = [decimals_of(number) for number in set(plain[:: len(plain) // 200 + 1]) if number]
        else:
            figures = self._with_thousands(name)
            letters = [self._letters(column, index, figure) for index, figure in enumerate(figures)]
            is_lettered = any(side_sign(axis, one) for one in set(letters) if one)
            sizes = self._sizes(column, figures, letters, unit, sign, is_lettered)
            numbers = [None if size is None else shift + size + 0.0 for size in sizes]
            decimals = list({one.value: one.decimals for one in figures if one and one.value}.values())
        meaning = _meaning(name, unit, origin, by_letters=is_lettered, is_reversed=sign < 0)
        step = 10.0 ** -min(_usual_decimals(decimals), 9) * units[unit]
        return Values(numbers, [cell.line for cell in column.cells], step, meaning)

    def _unit_in_cells(self, name: str) -> str:
        """The unit written in the column's first figure, or else ours."""
        dimension = self._columns[name].dimension
        first = next((one for one in self._figures[name] if one and (one.value or one.suffix)), None)
        unit = unit_named(words_of(first.suffix), dimension) if first and first.suffix else None
        return unit if unit and not isnan(units_of(dimension)[unit]) else next(iter(units_of(dimension)))

    def _with_thousands(self, name: str) -> list[ParsedNumber | None]:
        """The column's figures, with 1,234 read as near one or near a thousand. Cells that hold no figure
        are refused.
        """
        column, figures = self._columns[name], list(self._figures[name])
        mark, may_group = self._decimal_mark(name), self._may_have_thousands(name)
        # Thousands are believed in a column of small units, or one whose other figures are large and prove the mark.
        is_large = not any(f and f.mark == mark and abs(f.value) < 100 for f in figures)
        is_small_unit = units_of(column.dimension).get(column.header.unit or "", 1) < 0.1
        believes_thousands = self._context.options.decimal or (
            mark and is_large and (self._marks[name] or is_small_unit)
        )
        for index, (cell, figure) in enumerate(zip(column.cells, self._figures[name], strict=True)):
            if figure is None or (figure.more_than and column.dimension != "angle"):
                figures[index] = None
                if not is_empty(cell):
                    self._refuse(
                        cell,
                        Notice('{name} is "{cell:.40}", which is not a number', name=name, cell=cell.text),
                        Notice("Correct the cell, or leave its row out of range.")
                        if self._context.options.range or self._context.options.block
                        else Notice("Correct the cell."),
                    )
            elif figure.either and may_group and figure.mark != mark:
                figures[index] = ParsedNumber(round(figure.value * 1000), 0) if believes_thousands else None
                if not believes_thousands:
                    self._ask_decimal(name, cell, figure, is_odd_one=bool(self._marks[name]))
        return figures

    def _ask_decimal(self, name: str, cell: GridCell, figure: ParsedNumber, *, is_odd_one: bool) -> None:
        cause = Notice(
            '{name} is "{cell}", which may be {figure:g} or {figure2:.0f}',
            name=name,
            cell=cell.text,
            figure=figure.value,
            figure2=figure.value * 1000,
        )
        if is_odd_one:
            self._refuse(
                cell, cause, Notice("Write it as the other figures are, with no mark between thousands.")
            )
        elif not self._has_asked_decimal:
            self._has_asked_decimal = True
            own, other = ("point", "comma") if figure.mark == "." else ("comma", "point")
            choices = (
                Suggestion(Notice("If it is {figure:g}", figure=figure.value), (f'decimal = "{own}"',)),
                Suggestion(
                    Notice("If it is {figure:.0f}", figure=figure.value * 1000), (f'decimal = "{other}"',)
                ),
            )
            self._problems.append(self._context.offer(self._block.sheet, cell.line, cause, "", *choices))

    def _sizes(
        self,
        column: KnownColumn,
        figures: Sequence[ParsedNumber | None],
        letters: Sequence[str],
        unit: str,
        sign: int,
        is_lettered: bool,
    ) -> list[float | None]:
        """The column's figures in our unit and with our sign. None is a cell that is empty or refused."""
        name, axis, units = column.name, quantity(column.header.quantity).axis, units_of(column.dimension)
        sizes: list[float | None] = []
        misfits: set[str] = set()
        has_feet_and_inches = FEET_AND_INCHES in letters
        for cell, figure, suffix in zip(column.cells, figures, letters, strict=True):
            sizes.append(None)
            if figure is None:
                continue
            side = side_sign(axis, suffix) if suffix else None
            own_unit = unit_named(words_of(suffix), column.dimension) if suffix and not side else None
            is_imperial_length = (has_feet_and_inches or unit == FEET_AND_INCHES) and unit in _FEET_OR_INCHES
            if is_imperial_length and own_unit in _FEET_OR_INCHES:
                sizes[-1] = sign * figure.value * units[own_unit]
            elif is_imperial_length and figure.value and not suffix:
                self._refuse(
                    cell,
                    Notice('{name} is "{cell}", among feet and inches', name=name, cell=cell.text),
                    Notice("Write it as in 3' 6\"."),
                )
            elif (
                suffix and not side and own_unit != unit and not (own_unit and unit.endswith(f" {own_unit}"))
            ):
                if suffix not in misfits:
                    cause = Notice(
                        '{name} is "{cell}", and "{suffix}" does not fit a column in {unit}',
                        name=name,
                        cell=cell.text,
                        suffix=suffix,
                        unit=unit,
                    )
                    self._refuse(
                        cell, cause, Notice("Give bare figures in one unit, and name it in the header.")
                    )
                misfits.add(suffix)
            elif (side and figure.value < 0) or (is_lettered and not side and figure.value):
                self._refuse(
                    cell,
                    Notice('the side of {name} "{cell}" is not clear', name=name, cell=cell.text),
                    Notice("Give it a letter and no sign."),
                )
            elif abs(figure.value) > LARGEST_FIGURE:
                self._refuse(cell, Notice("{name} cannot be {cell}", name=name, cell=cell.text))
            else:
                sizes[-1] = (side or sign) * figure.value * units[unit]
        return sizes

    @staticmethod
    def _letters(column: KnownColumn, index: int, figure: ParsedNumber | None) -> str:
        beside = column.sides[index] if column.sides else None
        return (
            figure.suffix
            if figure and figure.suffix
            else beside.text
            if beside and not is_empty(beside)
            else ""
        )

    def _origin(self, column: KnownColumn) -> tuple[str, float]:
        """The origin's name, and its distance forward of the aft perpendicular."""
        context, sheet = self._context, self._block.sheet
        origin, is_stated = context.setting("longitudinal_origin")
        said = next((name for name in ORIGINS if f"from_{name}" in column.header.hints), origin)
        if is_stated and said != origin:
            cause = Notice(
                '"{label}" contradicts longitudinal_origin = "{origin}" in vessel.toml',
                label=column.label.text,
                origin=origin,
            )
            raise context.refusal(
                sheet, column.label.line, cause, Notice("Correct longitudinal_origin, or take it out.")
            )
        return said, ORIGINS[said] and ORIGINS[said] * context.length(
            sheet, column.label.line, Notice('the origin "{said}"', said=said)
        )


def _plain_numbers(column: KnownColumn) -> list[float]:
    """The column, if it is all a workbook's own numbers, with nothing about them to look into."""
    numbers = [value for value, _, _, _ in column.cells if isinstance(value, float)]
    is_plain = (
        len(numbers) == len(column.cells) and not column.sides and column.header.unit != FEET_AND_INCHES
    )
    return numbers if is_plain and max(map(abs, numbers), default=0) <= LARGEST_FIGURE else []


def _usual_decimals(decimals: Sequence[int]) -> int:
    """To how many places a column was rounded, from its different figures. A few longer ones do not make it finer."""
    ordered = sorted(decimals)
    if len(ordered) < 5:
        has_odd_one = len(ordered) > 1 and ordered[-1] > max(ordered[-2] + 1, 3)
        return ordered[-2] if has_odd_one else max(ordered, default=0)
    # Zeros at the end are not counted, so some figures of any column look shorter than they are.
    return min(ordered[len(ordered) * 4 // 5], max(ordered[len(ordered) // 4], 3))


def _meaning(name: str, unit: str, origin: str, *, by_letters: bool, is_reversed: bool) -> Text:
    parts: list[Text] = [
        name
        if unit == "-"
        else Notice(
            "{name} [{replace}]",
            name=name,
            replace=unit.replace("deg", "°").replace("2", "²").replace("3", "³").replace("4", "⁴"),
        )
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
