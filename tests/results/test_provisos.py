"""What a reader of "complies" must also know is on the cover, in the summary and in results.json."""

import pytest

import booklet
from booklet.results.contents import ANCHORS, has_part
from tests.support.folders import EXAMPLES, ROOT, VesselFolder, box
from tests.support.pages import WebPage


def cover_and_summary(folder, out):
    booklet.build(folder.path, out, language="en", pdf=False)
    text = WebPage(out / folder.path.name / "index.html").text
    return text[: text.index("Naval architect")], text[
        text.rindex("Maritime authority") : text.rindex("For the skipper")
    ]


def test_an_estimated_lightship_is_provisional_and_leaves_the_status(tabled, tmp_path):
    assert tabled.study().status == "pass"
    assert "PROVISIONAL" in cover_and_summary(tabled, tmp_path / "a")[0]
    tabled.edit("vessel.toml", "vcg = 2.72", 'vcg = 2.72\nsource = "Test of 3 May 2019"')
    assert "PROVISIONAL" not in cover_and_summary(tabled, tmp_path / "b")[0]
    assert not tabled.provisos("estimated-lightship")


def test_an_inclined_vessel_is_not_provisional(launch):
    assert not launch.provisos("estimated-lightship")


def test_a_relaxation_names_its_consent(tabled):
    tabled.append('[[relaxation]]\nrules = "fao-2005"\ncriterion = "gm"\nlimit = 0.2\nconsent = "Letter 12"')
    assert "Limit used: 0.2. Consent: Letter 12." in tabled.provisos("relaxation")


def test_an_own_book_is_marked_on_the_cover(tabled, tmp_path):
    book = (ROOT / "booklet/rules/books/fao-2005.toml").read_text(encoding="utf-8").replace("FAO", "Port")
    tabled.write("rules/port.toml", book).edit("vessel.toml", '"fao-2005"', '"port"')
    assert "From the vessel's folder" in cover_and_summary(tabled, tmp_path / "out")[0]
    assert "Port 2005" in tabled.provisos("own-rules")


def test_what_was_not_checked():
    sardina = VesselFolder(EXAMPLES / "sardina")
    gaps, surveyors = sardina.provisos("not-checked"), sardina.provisos("surveyor")
    assert all(words in gaps for words in ("Hatch flooding angle (DM 34 §7f)", "Lines plan (§1b)"))
    assert "freeing ports" in surveyors and "freeing ports" not in gaps


def test_conditions_that_stand_for_ones_never_worked(tmp_path):
    assert box(tmp_path).provisos("replaced-condition").count("was not worked") == 4


def test_a_summary_of_ones_own_cannot_drop_them(tabled, tmp_path):
    cover, summary = cover_and_summary(
        tabled.write("templates/summary.md.j2", "# All is well"), tmp_path / "out"
    )
    assert "Chapter rewritten" in cover
    assert "The lightship is an estimate" in summary and "summary.md.j2" in summary


@pytest.mark.parametrize("name", sorted(path.name for path in EXAMPLES.iterdir()))
def test_the_parts_that_contents_go_by_are_those_printed(name, tmp_path):
    study = booklet.build(EXAMPLES / name, tmp_path, pdf=False)
    anchors = set(WebPage(tmp_path / name / "index.html").values_of("id"))
    asked = {one.part for book in study.books.values() for one in book.content}
    parts = {anchor for anchor in ANCHORS if has_part(study, anchor)}
    assert asked & anchors <= parts <= anchors
