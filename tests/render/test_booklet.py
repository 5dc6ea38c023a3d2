import datetime
import io
import json
import re

import pytest
from PIL import Image
from pypdf import PdfReader

import booklet
from booklet.render import document as doc
from booklet.render.parts.context import RenderContext
from booklet.render.parts.cover import frame
from booklet.render.parts.guide import guide_sheet
from booklet.render.pdf import pdf_file
from booklet.text.language import Language
from tests.support.folders import EXAMPLES, VesselFolder, box, copy_of
from tests.support.pages import WebPage, pdf_pages

NAME = "Ñandú <b>x</b> #strong[y] $z$ {{7*7}} *w*"
PLAN = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 40"><text y="20">Frame 12</text></svg>'


def png():
    buffer = io.BytesIO()
    Image.new("RGB", (300, 900), "navy").save(buffer, "PNG")
    return buffer.getvalue()


@pytest.fixture(scope="module")
def trawler(tmp_path_factory):
    out = tmp_path_factory.mktemp("out")
    booklet.build(EXAMPLES / "albatros", out)
    return out / "albatros"


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    """A failing trawler, with markup wherever a user can write, and with notes, drawings and an override."""
    out = tmp_path_factory.mktemp("awkward")
    folder = copy_of("albatros", out / "in")
    folder.edit("vessel.toml", "Albatros", NAME).edit("vessel.toml", "vcg = 2.72", "vcg = 2.95")
    folder.edit("tanks.csv", "Agua dulce", "a|b `c` [d](e)").edit("loads.csv", "Hielo", "1. &amp; \\ _u_")
    folder.write(
        "conditions.toml", f"[[condition]]\nid = 'x y'\nname = '{NAME} {{#summary}}'\nbase = 'departure'\n"
    )
    folder.write(
        "notes/1-winch.md",
        '# The winch\n\nKeep **it** low. <script>alert(1)</script> {{ 6*7 }} #read("x")\n\n'
        "| Part | kg |\n|---|--:|\n| Drum | 350 |\n\n1. one\n   - two\n\n> Mind\n\n```block\n0\n```\n\n"
        "![Frames](../drawings/2-frames.svg) [bad](javascript:alert(1))\n",
    )
    folder.write("drawings/1-General arrangement.png", png()).write("drawings/2-frames.svg", PLAN)
    folder.write(
        "templates/tanks.md.j2", '{% include "default/tanks.md.j2" %}\n\nOur word on {{ vessel.name }}.\n'
    )
    booklet.build(folder.path, out, language="en", paper="letter")
    return out / "albatros"


def test_pdf_is_archival_with_bookmarks_and_numbered_pages(trawler):
    reader, pages = PdfReader(trawler / "booklet.pdf"), pdf_pages(trawler / "booklet.pdf")
    assert b"pdfaid:part>2<" in reader.root_object["/Metadata"].get_data()
    assert "Para el patrón" in " ".join(
        entry.title for entry in reader.outline if not isinstance(entry, list)
    )
    fingerprint = json.loads((trawler / "results.json").read_bytes())["fingerprint"][:16]
    for number, page in enumerate(pages, 1):
        for words in ("Albatros", "BORRADOR", fingerprint, f"Página {number} de {len(pages)}"):
            assert words in page
        assert "NO CUMPLE" not in page


def test_spanish_has_decimal_commas_in_text_and_charts(trawler):
    text = " ".join(pdf_pages(trawler / "booklet.pdf"))
    assert "GM = 0,747 m a 57,3°" in text
    assert not re.findall(r"(?<![\d.§])\d+\.\d{3}\b", text)


def test_guide_is_one_page_with_this_boats_colours(trawler):
    (page,) = pdf_pages(trawler / "guide.pdf")
    assert (page.count("Aceptable"), page.count("Al límite"), page.count("Pare")) == (3, 2, 3)
    assert "Bodega sin llenar Captura en cubierta Cajas vacías (4 kg) 4 t 300" in page


@pytest.mark.parametrize("language", ["es", "en"])
@pytest.mark.parametrize("example", ["albatros", "anchoa", "centolla", "lisa"])
def test_a_fishing_example_may_carry_her_listed_loads_and_her_guide_is_short(example, language, tmp_path):
    study, day = (
        VesselFolder(EXAMPLES / example).study(),
        datetime.datetime(2026, 12, 24, tzinfo=datetime.UTC),
    )
    _ = Language(language, study.vessel.settings.units)
    sheet = guide_sheet(RenderContext(study, _, day.date()))
    page = frame(_, study.vessel, day.date(), sheet.title, "a4", study.status)
    (tmp_path / "guide.pdf").write_bytes(pdf_file(doc.Document(page, None, (sheet,)), study.vessel, day))
    (text,) = pdf_pages(tmp_path / "guide.pdf")
    assert len(text.split()) <= 250
    assert not [one for one in study.provisos if one.kind == "over-limit" and one.about != "max_draught"]
    assert all(panel.marks[0].zone == "green" for panel in sheet.panels if panel.marks)


@pytest.mark.parametrize("built", ["trawler", "awkward"])
def test_web_page_is_self_contained(built, request):
    page = WebPage(request.getfixturevalue(built) / "index.html")
    ids = page.values_of("id")
    assert len(ids) == len(set(ids))
    for address in page.values_of("src", "href", "xlink:href"):
        assert address.startswith("data:") or address[1:] in ids
    assert not {tag for tag, _ in page.elements} & {"script", "b", "iframe"}
    assert all(
        attrs.get("aria-label") or attrs.get("alt") for tag, attrs in page.elements if tag in ("svg", "img")
    )


def test_failing_vessel_says_so_on_every_page_under_her_exact_name(awkward):
    for page in [*pdf_pages(awkward / "booklet.pdf"), *pdf_pages(awkward / "guide.pdf")]:
        assert "DOES NOT COMPLY" in page
        assert NAME in page
    assert PdfReader(awkward / "booklet.pdf").metadata.title.startswith(NAME)
    assert len(pdf_pages(awkward / "guide.pdf")) == 1


@pytest.mark.parametrize(
    "words",
    [
        f"{NAME} {{#summary}}",
        f"Our word on {NAME}.",
        "a|b `c` [d](e)",
        "1. &amp; \\ _u_",
        '<script>alert(1)</script> {{ 6*7 }} #read("x")',
        "The winch",
        "Drum 350",
        "General arrangement",
        "Sounding tables",
    ],
)
def test_users_text_is_bound_in_as_text(awkward, words):
    assert words in WebPage(awkward / "index.html").text
    assert words in " ".join(pdf_pages(awkward / "booklet.pdf"))


def test_letter_paper(awkward):
    assert list(PdfReader(awkward / "booklet.pdf").pages[0].mediabox) == [0, 0, 612, 792]


def test_incomplete_vessel_says_so_on_every_page(tmp_path):
    booklet.build(EXAMPLES / "fao-example", tmp_path)
    pages = pdf_pages(tmp_path / "fao-example/booklet.pdf")
    assert all("INCOMPLETE" in page for page in pages)
    assert "> 70.0" in " ".join(pages)


def test_a_near_miss_prints_apart_from_its_limit(tmp_path):
    booklet.build(box(tmp_path, kg=2.15002).path, tmp_path / "out", pdf=False)
    assert "≥ 0.350 0.34998 −0.00002 ✗ Does not comply" in WebPage(tmp_path / "out/box/index.html").text


@pytest.mark.parametrize(("kg", "words"), [(2.55, "lolls to 17.5°"), (4, "no angle of rest")])
def test_unstable_vessel_is_named_so(tmp_path, kg, words):
    booklet.build(box(tmp_path, kg=kg).path, tmp_path / "out", pdf=False)
    assert words in WebPage(tmp_path / "out/box/index.html").text


def test_letter_outside_the_font_is_traced_to_its_line(fao, tmp_path):
    fao.edit("conditions.toml", "Crew of two", "Crew 船")
    with pytest.raises(booklet.InputError, match=r"conditions.toml:8: .* font has no \"船\""):
        booklet.build(fao.path, tmp_path / "out")
