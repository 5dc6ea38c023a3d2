import re

import pytest
import typer

import booklet
from booklet.cli.app import app
from tests.support.commands import run


@pytest.mark.parametrize("command", ["", *typer.main.get_command(app).commands])
def test_help_is_free_of_programmers_marks(command):
    text = run(*command.split(), "--help").stdout
    assert "--help" in text
    assert not re.findall(r"[{}]|<(?!folder name>|folder\s)\S+>|\[\[|\.{4}", text)


def test_a_crash_is_no_verdict(fao, monkeypatch):
    monkeypatch.setattr(booklet, "study", lambda _: 1 / 0)
    result = run("check", fao.path)
    assert (result.exit_code, result.stdout) == (3, "")
    assert "ZeroDivisionError" in result.stderr
    assert len(result.stderr.splitlines()) == 3
