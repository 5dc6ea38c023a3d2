"""What vessel.toml says about one table, and the wording of refusals that it can settle."""

import json
from dataclasses import dataclass, field

from booklet.support.errors import InputError, Problem
from booklet.tables.model import Schema
from booklet.tables.options import TableOptions, Tables


@dataclass(frozen=True)
class Context:
    """`known` holds figures that the table may need and not have, such as a tank's density. Lengths are in metres."""

    file: str
    schema: Schema
    tables: Tables
    length_bp: float | None = None
    keel_depth: float | None = None
    known: dict[str, float] = field(default_factory=dict)

    @property
    def options(self) -> TableOptions:
        options: TableOptions = getattr(self.tables, self.schema.name)
        return options

    @property
    def named_headers(self) -> list[str]:
        return [name for name in self.options.columns.values() if isinstance(name, str)]

    def setting(self, key: str) -> tuple[str, bool]:
        """An origin or a sign, and whether vessel.toml states it. [tables] speaks for the hull's tables alone."""
        if own := getattr(self.options, key, None):
            return own, True
        if "trim" in self.schema.optional:
            return getattr(self.tables, key), key in self.tables.model_fields_set
        return Tables.model_fields[key].default, False

    def settle(self, line: str) -> str:
        return f"In vessel.toml, under [tables.{self.schema.name}], write: {line}"

    def mapping(self, name: str, header: str) -> str:
        return self.settle(f"columns.{name} = {quoted(header)}")

    def problem(self, sheet: str, line: int | None, cause: str, remedy: str) -> Problem:
        return Problem(self.file, line, f'sheet "{sheet}": {cause}' if sheet else cause, remedy)

    def refusal(self, sheet: str, line: int | None, cause: str, remedy: str) -> InputError:
        return InputError(self.problem(sheet, line, cause, remedy))

    def length(self, sheet: str, line: int, need: str) -> float:
        if self.length_bp is None:
            cause = f"{need} needs the length between perpendiculars"
            raise self.refusal(sheet, line, cause, "In vessel.toml, add length_bp to [dimensions].")
        return self.length_bp


def quoted(text: str) -> str:
    """As TOML writes a string."""
    return json.dumps(text, ensure_ascii=False)
