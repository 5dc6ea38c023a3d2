"""The TOML files and comma-separated tables of a folder such as the starter, as one workbook."""

import csv
import tomllib
from pathlib import Path

from booklet.reading.workbook.keys import DOCUMENTS
from booklet.reading.workbook.writing import workbook_of


def folder_as_workbook(folder: Path, language: str, language_of_booklet: str | None = None) -> bytes:
    """`language` is that of the labels."""
    documents = {
        path.stem: tomllib.loads(path.read_text(encoding="utf-8"))
        for path in folder.glob("*.toml")
        if path.stem in DOCUMENTS
    }
    if language_of_booklet:
        documents["vessel"]["language"] = language_of_booklet
    tables = {
        path.relative_to(folder).with_suffix("").as_posix(): list(
            csv.reader(path.read_text(encoding="utf-8").splitlines())
        )
        for path in sorted(folder.rglob("*.csv"))
    }
    return workbook_of(documents, tables, language)
