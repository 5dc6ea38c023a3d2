"""What vessel.toml says about one table, and the wording of refusals that it can cure."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice
from booklet.tables.model import Schema
from booklet.tables.refusals import Offer, Suggestion
from booklet.vessel.table_layout import StatedBlock
from booklet.vessel.table_options import TableOptions, Tables
from booklet.vessel.table_rows import placed


@dataclass(frozen=True)
class Context:
    """What the reader needs to know to read one table: its file, its kind, and what vessel.toml says of it.

    `known` holds figures that the table may need and not have, such as a tank's density. Lengths are in metres.
    `others` are the other kinds of table that the file may hold. `tanks` has the name of each tank by its id, and
    `tank` is the one whose soundings are wanted, from its own file or from one that `is_book` for all. `opened` keeps
    files that have been parsed, for their next reading.
    """

    file: str
    schema: Schema
    tables: Tables
    length_bp: float | None = None
    keel_depth: float | None = None
    known: dict[str, float] = field(default_factory=dict)
    others: tuple[Schema, ...] = ()
    tanks: Mapping[str, str] = field(default_factory=dict)
    tank: str = ""
    is_book: bool = False
    pages: Mapping[int, tuple[int, int]] = field(default_factory=dict)
    opened: dict[object, Any] = field(default_factory=dict, compare=False, repr=False)

    @property
    def options(self) -> TableOptions:
        """The settings in vessel.toml for this kind of table, from [tables.NAME]."""
        options: TableOptions = getattr(self.tables, self.schema.name)
        return options

    def with_options(self, **changes: object) -> "Context":
        """The context with some keys of [tables.NAME] changed."""
        options = self.options.model_copy(update=changes)
        return replace(self, tables=self.tables.model_copy(update={self.schema.name: options}))

    @property
    def stated_blocks(self) -> list[StatedBlock]:
        """The stated blocks that are to be read: all, or those of the `tank`. A guessed table has none."""
        blocks = self.options.stated_blocks
        if not self.schema.is_of_a_tank:
            return list(blocks)
        own = [one for one in blocks if one.tank and one.tank.lower() == self.tank.lower()]
        return own or [one for one in blocks if not one.tank]

    @property
    def named_headers(self) -> list[str]:
        """The headers that vessel.toml maps to our columns by their text, and not by number."""
        return [name for name in self.options.columns.values() if isinstance(name, str)]

    def setting(self, key: str) -> tuple[str, bool]:
        """The value of an origin or sign setting for this table, and whether vessel.toml states it.

        But for the sign of trim, [tables] speaks for the hull's tables alone.
        """
        if own := getattr(self.options, key, None):
            return own, True
        if self.schema.is_of_the_hull or key == "trim_positive":
            return getattr(self.tables, key), key in self.tables.model_fields_set
        return Tables.model_fields[key].default, False

    def problem(self, sheet: str, line: int | None, cause: str, remedy: str) -> Problem:
        """A problem in this table's file, placed on its sheet, or on its page and line of a PDF."""
        page = 0
        if line and line in self.pages:
            page, line = self.pages[line]
        return Problem(self.file, line, placed(cause, sheet, page), remedy)

    def offer(self, sheet: str, line: int | None, cause: str, remedy: str, *choices: Suggestion) -> Offer:
        """A problem in this table that lines of vessel.toml may cure. They are tried before they are offered."""
        return Offer(**vars(self.problem(sheet, line, cause, remedy)), choices=choices)

    def ignoring(self, column: str | int) -> str:
        """The line of vessel.toml that ignores this column, by header or number, with those that are
        ignored already.
        """
        names = (quoted(one) if isinstance(one, str) else str(one) for one in (*self.options.ignore, column))
        return f"ignore = [{', '.join(names)}]"

    def refusal(self, sheet: str, line: int | None, cause: str, remedy: str) -> InputError:
        """The error to raise for one problem in this table's file."""
        return InputError(self.problem(sheet, line, cause, remedy))

    def length(self, sheet: str, line: int, need: str) -> float:
        """The length between perpendiculars [m]. If it is not given, raises InputError to say that `need` needs it."""
        if self.length_bp is None:
            cause = Notice("{need} needs the length between perpendiculars", need=need)
            raise self.refusal(sheet, line, cause, Notice("In vessel.toml, add length_bp to [dimensions]."))
        return self.length_bp


def mapping(name: str, column: str | int) -> str:
    """The line of vessel.toml that says what a column holds."""
    key = quoted(name) if " " in name else name
    return f"columns.{key} = {quoted(column) if isinstance(column, str) else column}"


def quoted(text: str) -> str:
    """The text in quotation marks, as TOML writes a string."""
    return json.dumps(text, ensure_ascii=False)
