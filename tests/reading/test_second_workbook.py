"""A workbook that "Save as" left beside the one that is read stops a pass, and no reason lifts that."""

import shutil

import pytest

import booklet
from booklet.reading.workbook.starter import folder_as_workbook
from booklet.support.resources import TEMPLATES
from tests.support.workbooks import as_workbook

STARTER = TEMPLATES / "starter"


@pytest.mark.parametrize(
    ("first", "second"), [("xlsx", "ods"), ("xlsx", "xls"), ("xlsx", "xlsm"), ("toml", "ods")]
)
def test_it_opens_and_cannot_pass(first, second, tmp_path):
    folder = (as_workbook if first == "xlsx" else shutil.copytree)(STARTER, tmp_path / "boat")
    # A workbook is read by its content, whatever its suffix.
    (folder / f"vessel.{second}").write_bytes(folder_as_workbook(STARTER, "en"))
    study = booklet.study(booklet.load(folder))
    errors = [(one.file, one.id) for one in study.findings if one.level == "error"]
    assert (study.status, errors) == ("incomplete", [(f"vessel.{second}", None)])
