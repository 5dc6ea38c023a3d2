"""Checks that the rows of several tables share."""

from collections.abc import Collection, Iterator
from itertools import pairwise

from booklet.errors import Problem, suggest
from booklet.vessel.table import Row, Table


def below_zero(table: Table, *columns: str, zero_too: bool = False) -> Iterator[Problem]:
    for row in table.rows:
        for column in columns:
            value = row.numbers.get(column)
            if value is not None and (value < 0 or (zero_too and value == 0)):
                remedy = f"Give a figure {'above zero' if zero_too else 'of zero or more'}."
                yield Problem(table.file, row.line, f"{column} cannot be {value:g}", remedy)


def unknown_words(table: Table, column: str, known: Collection[str]) -> Iterator[Problem]:
    for row in table.rows:
        if (word := row.texts[column]) not in known:
            yield Problem(table.file, row.line, f'unknown {column} "{word}"', suggest(word, known))


def repeated_ids(table: Table) -> Iterator[Problem]:
    first_lines: dict[str, int] = {}
    for row in table.rows:
        name = row.texts["id"]
        if name.lower() in first_lines:
            cause = f'the id "{name}" is already on line {first_lines[name.lower()]}'
            yield Problem(table.file, row.line, cause, "Give each row its own id.")
        first_lines.setdefault(name.lower(), row.line)


def not_rising(file: str, rows: list[Row], column: str, key: str) -> Iterator[Problem]:
    """In rows sorted by `key`, the places where `column` fails to rise."""
    for lower, upper in pairwise(rows):
        low, high = lower.numbers[column], upper.numbers[column]
        if high > low:
            continue
        if column == key:
            cause = f"{key} {high:g} is also on line {lower.line}"
        else:
            cause = f"{column} does not rise with {key}: {low:g} on line {lower.line}, then {high:g}"
        yield Problem(
            file, upper.line, cause, "Compare both rows with the source, and correct the wrong one."
        )
