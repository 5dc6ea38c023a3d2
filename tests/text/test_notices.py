import ast
import pickle
import re

import pytest

from booklet.support.errors import InputError, Problem, suggest
from booklet.support.foreign_words import recognised
from booklet.support.messages import Message, Notice, joined
from booklet.text.language import Language
from booklet.text.user_language import user_language
from tests.support.messages import ROOT

SPANISH = Language("es")
MAKES_A_PROBLEM = re.compile(
    r"(Problem|CellError|QuantityError|Suggestion|problem|refusal|offer|fault|Error\.at|Error\.about|_refuse)$"
)


def test_a_problem_is_english_to_a_program_and_keeps_its_spanish_across_processes():
    problem = Problem("loads.csv", 3, Message("Trim m"), suggest("fule", ["fuel"]))
    error = pickle.loads(pickle.dumps(InputError(problem)))
    assert str(error) == 'loads.csv:3: Trim m\n    Remedy: Did you mean "fuel"?'
    assert error.problems[0].cause == "Trim m"
    assert SPANISH.say(error.problems[0].text) == 'loads.csv:3: Asiento m\n    Solución: ¿Quiso decir "fuel"?'


def test_a_figure_keeps_the_point_and_sign_that_must_be_typed():
    assert SPANISH.say(Notice("If it is {figure:g}", figure=-1.25)) == "Si es -1.25"


def test_notices_that_are_put_together_keep_their_spanish():
    words = "> " + joined(Notice(" or "), [Notice("rows"), "{x}"]) + "."
    assert (words, SPANISH.say(words)) == ("> rows or {x}.", "> filas o {x}.")


@pytest.mark.parametrize(
    ("english", "spanish"), [("should be greater than 0.5", "debe ser mayor que 0.5"), ("Odd {x}", "Odd {x}")]
)
def test_the_words_of_a_library(english, spanish):
    assert (recognised(english), SPANISH.say(recognised(english))) == (english, spanish)


@pytest.mark.parametrize(
    ("environment", "code"),
    [
        ({"LANG": "es_UY.UTF-8"}, "es"),
        ({"LANG": "es_UY.UTF-8", "LC_MESSAGES": "C"}, "en"),
        ({"LC_ALL": "es", "LC_MESSAGES": "en_GB"}, "es"),
        ({"BOOKLET_LANG": "en", "LC_ALL": "es_ES"}, "en"),
        ({"BOOKLET_LANG": "", "LANG": "es-EC"}, "es"),
        ({"LANG": "fr_FR"}, "en"),
    ],
)
def test_the_users_language(monkeypatch, environment, code):
    for name in ("BOOKLET_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.setenv(name, environment.get(name, ""))
    assert user_language().code == code


def bare_english(node):
    """Literals of two words or more, other than wordings and lines of TOML."""
    if isinstance(node, ast.Call) and ast.unparse(node.func) in ("Notice", "Message"):
        for keyword in node.keywords:
            yield from bare_english(keyword.value)
    elif isinstance(node, ast.Constant):
        if re.search("[a-z]{2},? [a-z]{2}", str(node.value)):
            yield node
    elif not isinstance(node, ast.Compare):
        for child in ast.iter_child_nodes(node):
            yield from bare_english(child)


def is_for_a_problem(node):
    if isinstance(node, ast.Call):
        return MAKES_A_PROBLEM.search(ast.unparse(node.func))
    if isinstance(node, ast.Assign | ast.AugAssign):
        return re.search("cause|remedy", ast.unparse(node).partition("=")[0], re.IGNORECASE)
    return False


def test_no_problem_is_built_from_a_bare_english_literal():
    found = {
        f"{path.relative_to(ROOT)}:{literal.lineno}: {literal.value}"
        for path in (ROOT / "booklet").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if is_for_a_problem(node)
        for literal in bare_english(node)
    }
    assert sorted(found) == []
