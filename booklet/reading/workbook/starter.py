"""The TOML files and CSV tables of a folder such as the starter, as one workbook."""

import csv
import re
import tomllib
from collections.abc import Sequence
from pathlib import Path

from booklet.reading.workbook.keys import DOCUMENTS
from booklet.reading.workbook.writing import workbook_of
from booklet.vessel.trials import with_sides_apart


def folder_as_workbook(
    folder: Path, language: str, language_of_booklet: str | None = None, rule_ids: Sequence[str] = ()
) -> bytes:
    """The content of a vessel.xlsx that holds a folder's TOML files and CSV tables.

    `language` is that of the labels. `language_of_booklet`, if given, replaces the one in vessel.toml.
    `rule_ids` are the rule books to offer.
    """
    documents = {
        path.stem: with_sides_apart(tomllib.loads(path.read_text(encoding="utf-8")))
        for path in folder.glob("*.toml")
        if path.stem in DOCUMENTS
    }
    if language_of_booklet:
        documents["vessel"]["language"] = language_of_booklet
    tables = {
        path.relative_to(folder).with_suffix("").as_posix(): _rows(path)
        for path in sorted(folder.rglob("*.csv"))
    }
    return workbook_of(documents, tables, language, rule_ids=rule_ids)


def _rows(path: Path) -> list[list[str]]:
    """The rows of a CSV file. Semicolons between cells go with decimal commas."""
    text = path.read_text(encoding="utf-8")
    if text.count(";") < text.count("\n"):
        return list(csv.reader(text.splitlines()))
    rows = csv.reader(text.splitlines(), delimiter=";")
    return [[re.sub(r"^(-?\d+),(\d+)$", r"\1.\2", cell) for cell in row] for row in rows]
