"""Checks that the rows of several tables share."""

from collections.abc import Collection, Iterator

from booklet.support.errors import Problem, suggest
from booklet.support.messages import Notice
from booklet.tables.model import DataTable
from booklet.vessel.table_rows import DataRow


def below_zero(table: DataTable, *columns: str, zero_too: bool = False) -> Iterator[Problem]:
    """A problem for each figure in these columns that is negative, or with `zero_too` is zero."""
    for row in table.rows:
        for column in columns:
            value = row.numbers.get(column)
            if value is not None and (value < 0 or (zero_too and value == 0)):
                remedy = Notice(
                    "Give a figure {value}.",
                    value=Notice("above zero") if zero_too else Notice("of zero or more"),
                )
                yield row.problem(
                    table.file,
                    column,
                    Notice("{column} cannot be {value:g}", column=column, value=value),
                    remedy,
                )


def empty_cells(table: DataTable, *columns: str) -> Iterator[Problem]:
    """A problem for each of these columns that is missing, each empty cell in them, and each row with no id or name."""
    for column in columns:
        lacking = [row for row in table.rows if column not in row.numbers and column not in row.texts]
        if lacking and column not in table.columns:
            remedy = Notice("Add it. If it is there under another header, head it {column}.", column=column)
            yield table.header_problem(Notice("no column is known to be {column}", column=column), remedy)
        for row in lacking if column in table.columns else ():
            yield row.problem(
                table.file,
                column,
                Notice("{column} is empty", column=column),
                Notice("Fill it in: it has no default."),
            )
    for row in table.rows:
        if not row_id(row):
            yield row.problem(table.file, "", Notice("the row has no id or name"), Notice("Give it one."))


def unknown_words(table: DataTable, column: str, known: Collection[str]) -> Iterator[Problem]:
    """A problem for each row whose word in `column` is not one of the `known` words."""
    for row in table.rows:
        if (word := row.texts.get(column)) and word not in known:
            yield row.problem(
                table.file,
                "",
                Notice('unknown {column} "{word}"', column=column, word=word),
                suggest(word, known),
            )


def row_id(row: DataRow) -> str:
    """A row's id, or else its name, or "" if it has neither."""
    return row.texts.get("id") or row.texts.get("name", "")


def repeated_ids(table: DataTable) -> Iterator[Problem]:
    """A problem for each row whose id an earlier row has too, in any letter case."""
    first_lines: dict[str, int] = {}
    for row in table.rows:
        name = row_id(row)
        if name and name.lower() in first_lines:
            cause = Notice(
                'the id "{name}" is already on line {first_lines}',
                name=name,
                first_lines=first_lines[name.lower()],
            )
            yield row.problem(table.file, "", cause, Notice("Give each row its own id."))
        first_lines.setdefault(name.lower(), row.line)
