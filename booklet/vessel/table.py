"""Reads a clean CSV table: one header row of known names, then one row a line."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from booklet.errors import InputError, Problem, suggest
from booklet.vessel.folder import Folder

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods")
KN_PREFIX = "kn "


@dataclass(frozen=True)
class Schema:
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    texts: tuple[str, ...] = ()
    may_be_empty: tuple[str, ...] = ()
    has_angles: bool = False


@dataclass(frozen=True)
class Row:
    line: int
    numbers: Mapping[str, float]
    texts: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Table:
    file: str
    header_line: int
    columns: tuple[str, ...]
    rows: tuple[Row, ...]


def read_table(folder: Folder, name: str, schema: Schema) -> Table:
    if not name.lower().endswith(".csv"):
        raise InputError(Problem(name, None, "only CSV tables are read", "Save it as CSV."))
    reader = csv.reader(io.StringIO(folder.text(name)))
    lines = [
        (reader.line_num, [cell.strip() for cell in cells]) for cells in reader if "".join(cells).strip()
    ]
    if not lines:
        raise InputError(Problem(name, 1, "the file is empty", "Put the table in it."))
    columns = _columns(name, *lines[0], schema)
    rows, problems = [], []
    for line, cells in lines[1:]:
        if len(cells) != len(columns):
            cause = f"{len(cells)} cells under {len(columns)} headers"
            problems.append(Problem(name, line, cause, "Give one cell for each header, with decimal points."))
            continue
        numbers, texts = {}, {}
        for column, cell in zip(columns, cells, strict=True):
            if cell and column in schema.texts:
                texts[column] = cell
            elif re.fullmatch(r"[-+]?(\d{1,9}\.?\d*|\.\d+)", cell):
                numbers[column] = float(cell)
            elif cell or column not in schema.may_be_empty:
                problems.append(Problem(name, line, f'{column} is "{cell}"', "Write a number such as 2.75."))
        rows.append(Row(line, numbers, texts))
    if problems:
        raise InputError(*problems)
    return Table(name, lines[0][0], columns, tuple(rows))


def _columns(name: str, line: int, headers: Sequence[str], schema: Schema) -> tuple[str, ...]:
    known, columns, problems = schema.required + schema.optional, [], []
    for header in headers:
        if schema.has_angles and re.fullmatch(r"\d+(\.\d+)?", header):
            columns.append(f"{KN_PREFIX}{float(header):g}")
        elif header.lower() in known and header.lower() not in columns:
            columns.append(header.lower())
        else:
            problems.append(Problem(name, line, f'unexpected column "{header}"', suggest(header, known)))
    missing = [column for column in schema.required if column not in columns]
    problems += [Problem(name, line, f'no "{column}" column', "Add it.") for column in missing]
    if problems:
        raise InputError(*problems)
    return tuple(columns)
