"""No English is left in a Spanish booklet. Keys and file names, which the architect types, stay as they are."""

import csv
import re
from string import Formatter

import pytest

import booklet
from tests.support.folders import copy_of
from tests.support.messages import spanish
from tests.support.pages import WebPage, pdf_pages

# Words of our English messages that no Spanish one uses.
_WORD = re.compile(r"(?<![\w./\[-])[A-Za-z][a-z]{2,}(?![\w/\]-]|\.\w)")


def words_of(wordings):
    literals = (part[0] for wording in wordings for part in Formatter().parse(wording))
    return {word.lower() for literal in literals for word in _WORD.findall(literal)}


ENGLISH = words_of(spanish()) - words_of(spanish().values())
ENGLISH |= {"the", "and", "with", "none", "true", "false", "pass", "fail"}
NAMES = r"Stability Booklet|FAO Technical Paper|«\w+»"


def english_in(text):
    text = re.sub(r"Encabezado → cómo se leyó.*?Archivos de entrada", "", re.sub(NAMES, "", text))
    return {word for word in _WORD.findall(text) if word.lower() in ENGLISH}


def test_english_would_be_noticed():
    assert english_in("El buque complies, según vessel.toml") == {"complies"}


@pytest.mark.parametrize("example", ["albatros", "gaviota", "tenaz", "sardina"])
def test_the_examples(example, tmp_path):
    folder = copy_of(example, tmp_path)
    if example == "tenaz":  # her architect writes in English
        for name in ("tanks.csv", "loads.csv", "openings.csv", "compartments.csv"):
            rows = list(csv.DictReader(folder.read(name).splitlines()))
            lines = [",".join((row | {"name": f"Nombre {index}"}).values()) for index, row in enumerate(rows)]
            folder.write(name, "\n".join([",".join(rows[0]), *lines]))
        folder.write(
            "vessel.toml", re.sub('(name|reason) = "[^"]*"', r'\1 = "Nombre"', folder.read("vessel.toml"))
        )
    booklet.build(folder.path, tmp_path / "out", language="es", pdf=example == "sardina")
    out = tmp_path / "out" / example
    for page in map(WebPage, out.glob("*.html")):
        assert english_in(" ".join([page.text, *page.values_of("aria-label", "alt")])) == set()
    assert english_in(" ".join(text for pdf in out.glob("*.pdf") for text in pdf_pages(pdf))) == set()


def test_a_failing_booklet_with_missing_data_under_every_fishing_book(albatros, tmp_path):
    albatros.edit(
        "vessel.toml", '"fao-2005"', '"fao-2005", "ec-538", "ussr-1977", "torremolinos", "imo-2008"'
    )
    albatros.edit("vessel.toml", "vcg = 2.72", "vcg = 3.3").append("[voyage]\nicing = true")
    booklet.build(albatros.remove("immersion_angles.csv").path, tmp_path / "out", pdf=False)
    assert english_in(WebPage(tmp_path / "out/albatros/index.html").text) == set()
