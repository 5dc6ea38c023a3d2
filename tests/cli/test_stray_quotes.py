"""A quoted path that ends in a backslash reaches the program with a stray quote, and still works."""

import shutil
import sys

import pytest
import typer
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from booklet.cli.app import app
from booklet.cli.stray_quotes import without_stray_quotes
from booklet.support.resources import TEMPLATES


def as_windows_parts(line):
    """The arguments that Microsoft's C runtime makes of a line that has no doubled backslash."""
    arguments, is_quoted = [""], False
    for letter in line.replace('\\"', "\0"):
        if letter == '"':
            is_quoted = not is_quoted
        elif letter == " " and not is_quoted:
            arguments.append("")
        else:
            arguments[-1] += letter.replace("\0", '"')
    return arguments


_TEXTS = st.lists(st.text("abñ.:-", min_size=1, max_size=3), min_size=1, max_size=3).map(" ".join)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.tuples(_TEXTS, st.booleans()), min_size=1, max_size=6))
def test_any_line_is_parted_as_it_was_meant(words):
    typed = [
        f'"{text}\\"' if is_folder else f'"{text}"' if " " in text else text for text, is_folder in words
    ]
    assert without_stray_quotes(as_windows_parts(" ".join(typed)), ()) == [text for text, _ in words]


@pytest.mark.parametrize(
    ("given", "meant"),
    [
        (['C:\\my boat" --out D:\\my', 'out"', "--xlsx"], ["C:\\my boat", "--out", "D:\\my out", "--xlsx"]),
        (['boat"', "--lang", "es"], ["boat", "--lang", "es"]),
        (['--out=my out" --xlsx'], ["--out=my out", "--xlsx"]),
        (["--note", '12" pipe', 'boat"'], ["--note", '12" pipe', "boat"]),
        (['--note=12" pipe', 'the "Mar"'], ['--note=12" pipe', 'the "Mar"']),
    ],
)
def test_only_a_path_loses_its_quote(given, meant):
    assert without_stray_quotes(given, {"--note"}) == meant


def test_the_commands_take_such_paths(tmp_path):
    boat, out = tmp_path / "my boat", tmp_path / "my out"
    assert CliRunner().invoke(app, ["init", f'{boat}"']).exit_code == 0
    result = CliRunner().invoke(app, as_windows_parts(f'build "{boat}\\" --out "{out}\\" --no-pdf'))
    assert result.exit_code == 0, result.output
    assert (out / "my boat" / "index.html").is_file() and not (out / "my boat" / "booklet.pdf").exists()


def test_no_option_that_names_a_file_is_taken_for_text():
    program = typer.main.get_command(app)
    for name, command in program.commands.items():
        paths = {one.opts[0] for one in command.params if one.metavar in ("DIR", "FILE", "FOLDER", "PATH")}
        assert not paths & program._text_options([name])
    assert "--revision" in program._text_options(["issue"])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no quote in a name")
def test_a_folder_whose_name_truly_ends_in_a_quote_is_kept(tmp_path):
    boat = shutil.copytree(TEMPLATES / "starter", tmp_path / "skiff 19'6\"")
    assert CliRunner().invoke(app, ["check", str(boat)]).exit_code == 0
