"""Vessels as workbooks, and a user who types in them."""

import re
import shutil
import subprocess

import openpyxl
import pytest

import booklet
from booklet.reading.workbook.starter import folder_as_workbook

needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def as_workbook(source, target, language="en"):
    shutil.copytree(source, target, ignore=shutil.ignore_patterns("*.toml", "*.csv"))
    (target / "vessel.xlsx").write_bytes(folder_as_workbook(source, language))
    return target


def saved_as(folder, suffix, profile):
    """Has LibreOffice save vessel.xlsx beside itself in another format."""
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", suffix]
    subprocess.run([*command, "--outdir", folder, folder / "vessel.xlsx"], check=True, capture_output=True)


class Boat:
    def __init__(self, folder):
        self.folder = folder
        self.book = openpyxl.load_workbook(folder / "vessel.xlsx")
        self.particulars = self.book.worksheets[0]

    def cell(self, key, column="B"):
        return self.particulars[
            f"{column}{next(one.row for one in self.particulars['E'] if one.value == key)}"
        ]

    def add(self, sheet, *values):
        for column, value in enumerate(values, 1):
            self.book[sheet].cell(2, column, value)

    def add_key(self, key, value):
        self.particulars.append([None, value, None, None, key])

    def follow(self, remedy):
        """Types each value that an English remedy gives, where it says."""
        in_cells = re.findall(r'"([^"]*)"(?: \(or [^)]*\))? in cell (B\d+)', remedy)
        in_new_rows = re.findall(
            r'"([^"]*)"(?: \(or [^)]*\))? in column B of a new row with (.+?) in column E', remedy
        )
        assert in_cells or in_new_rows, remedy
        for value, cell in in_cells:
            self.particulars[cell] = value
        for value, key in in_new_rows:
            self.add_key(key, value)

    def save(self):
        self.book.save(self.folder / "vessel.xlsx")
        return self.folder

    def load(self):
        return booklet.load(self.save())

    def problems(self):
        with pytest.raises(booklet.InputError) as raised:
            self.load()
        return raised.value.problems

    def refusal(self):
        return "\n".join(map(str, self.problems()))
