"""Pictures, notes and fonts, as users bring them."""

import base64
import io
import re
from pathlib import Path

import matplotlib
import pytest
from fontTools.ttLib import TTFont
from hypothesis import given
from hypothesis import strategies as st
from PIL import ExifTags, Image
from pypdf import PdfReader
from pytest import approx

import booklet
from booklet.render.markdown import MarkdownReader
from tests.support.pages import WebPage, pdf_pages

DEJAVU = Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf")


def saved(image, kind, **options):
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def located_photo(kind):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6  # the camera was on its side
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSAreaInformation: "SECRET-GROUND"}
    photo = saved(Image.new("RGB", (60, 20), "red"), kind, exif=exif)
    assert b"SECRET-GROUND" in photo
    return photo


def printed(folder, name, content):
    return booklet.load(folder.write(f"drawings/{name}", content).path).drawings[0].content


@pytest.mark.parametrize("kind", ["jpeg", "png"])
def test_a_photo_loses_its_position_and_stays_upright(fao, kind):
    photo = printed(fao, f"deck.{kind}", located_photo(kind))
    assert b"SECRET-GROUND" not in photo
    assert Image.open(io.BytesIO(photo)).size == (20, 60)


def test_so_does_a_photo_inside_a_drawing(fao):
    address = "data:image/jpeg;base64," + base64.encodebytes(located_photo("jpeg")).decode()
    svg = printed(fao, "plan.svg", f'<svg xmlns="http://www.w3.org/2000/svg"><image href="{address}"/></svg>')
    photo = base64.b64decode(re.search(rb'base64,([^"]+)', svg)[1])
    assert (b"SECRET-GROUND" in photo, photo[:2]) == (False, b"\xff\xd8")


def test_an_a0_plan_keeps_its_finest_line(fao):
    plan = Image.new("1", (14043, 9933), 1)
    plan.paste(0, (7001, 0, 7002, 9933))
    small = Image.open(io.BytesIO(printed(fao, "plan.png", saved(plan, "png"))))
    assert small.width == 4000
    assert small.getextrema()[0] < 220


def test_text_that_the_pdf_cannot_show_is_reported(fao):
    svg = '<svg xmlns="http://www.w3.org/2000/svg">\n<foreignObject><p>Fish hold</p></foreignObject></svg>'
    (finding,) = [f for f in fao.write("drawings/a.svg", svg).findings() if "a.svg" in f["file"]]
    assert (finding["level"], finding["line"], "Fish hold" in finding["message"]) == ("warning", 2, True)


SHAPES = [
    "{}\n",
    "| a |\n|---|\n| b | {} |\n",
    "> | a |\n> |---|\n> | b | c | {} |\n",
    "[Warning]: {}\n",
    "See[^1]\n\n[^1]: {}\n",
    "[mass]({})\n",
    '[yard](https://example.org "{}")\n',
    "``` shut the {}\n```\n",
    "".join("  " * depth + "- level\n" for depth in range(30)) + "  " * 30 + "- {}\n",
    ">" * 40 + " {}\n",
]


@given(st.permutations(SHAPES))
def test_no_word_of_a_note_is_lost(shapes):
    note = "\n.\n\n".join(shape.format(f"word{index}x") for index, shape in enumerate(shapes))
    tree = repr(MarkdownReader(find_picture=None).read(note))
    assert [index for index in range(len(shapes)) if f"word{index}x" not in tree] == []


def test_nesting_past_all_reason_is_refused():
    with pytest.raises(booklet.InputError, match=r"n\.md:1: lists or quotations"):
        MarkdownReader(find_picture=None, file="n.md").read(">" * 200 + " lost")


def test_they_all_reach_the_pages(fao, tmp_path):
    long = "word " * 2500
    notes = [
        f"| a | b |\n|---|---|\n| {long} CELL-END | c |",
        f"| {long} HEADER-END |\n|---|\n| c |",
        f"{'| a ' * 12}|\n{'|---' * 12}|\n| {'word ' * 280} NARROW-END {('| ' + 'w ' * 3) * 11}|",
        SHAPES[-2].format("LIST-END"),
        "x" * 400 + "WORD-END",
        "Բարեւ",
    ]
    fao.write("notes/n.md", "\n\n".join(notes)).write("fonts/any.ttf", DEJAVU.read_bytes())
    fao.write("drawings/deck.jpg", saved(Image.new("CMYK", (60, 20), (0, 255, 255, 0)), "jpeg"))
    fao.edit("vessel.toml", "FAO 517 worked example", "שלום")
    booklet.build(fao.path, tmp_path / "out")
    out, on_paper = tmp_path / "out/fao-example", []

    def note_if_on_paper(text, matrix, text_matrix, *_):
        x, y = (
            matrix[4 + axis] + text_matrix[4] * matrix[axis] + text_matrix[5] * matrix[2 + axis]
            for axis in (0, 1)
        )
        on_paper.append(text if 0 < x < 595 and 40 < y < 842 else "")

    pdf = PdfReader(out / "booklet.pdf")
    assert "/StructTreeRoot" in pdf.root_object
    assert b"pdfaid:part>2<" in pdf.root_object["/Metadata"].get_data()
    pages = pdf.pages
    for page in pages:
        page.extract_text(visitor_text=note_if_on_paper)
    text = re.sub(r"[\s\u200b]", "", "".join(on_paper))
    assert [end for end in ("CELL", "HEADER", "NARROW", "LIST", "WORD") if f"{end}-END" not in text] == []
    assert "Բարեւ" in " ".join(pdf_pages(out / "booklet.pdf"))
    (photo,) = [picture.image for page in pages for picture in page.images]
    assert photo.getpixel((5, 5)) == approx((255, 0, 0), abs=3)
    font = re.search(r"data:font/woff;base64,([^)]+)", (out / "index.html").read_text(encoding="utf-8"))[1]
    assert ord("ש") in TTFont(io.BytesIO(base64.b64decode(font))).getBestCmap()
    assert "LIST-END" in WebPage(out / "index.html").text


def test_a_damaged_font_is_named(fao):
    assert fao.write("fonts/cut.ttf", DEJAVU.read_bytes()[:500]).problem().file == "fonts/cut.ttf"
