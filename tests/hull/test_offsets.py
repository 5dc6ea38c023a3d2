"""Tables of offsets as builders and programs write them."""

import re

import pytest
from pytest import approx

import booklet
from tests.support.dialects import as_text, as_workbook, transposed
from tests.support.meshes import barge, hull_findings, model_in

XS = (0, 5, 10, 15, 20)
FOOT = 0.3048


def with_offsets(parent, content, options="", name="hull.csv"):
    content = as_text(content) if isinstance(content, list) else content
    return barge(parent, mass=20).remove("hull.stl").write(name, content).append(f"[hull]\n{options}")


def prism(header, *figures, xs=XS):
    return [header.split(","), *([x, *figures] for x in xs)]


# A V bottom up to a chine at (3, 0.5), and wall sides: 16.5 m² of section.
BY_LINE = prism(
    "x,Keel height,Chine half-breadth,Chine height,Sheer half-breadth,Sheer height", 0, 3, 0.5, 3, 3
)
IN_EIGHTHS = """axis,name,stem,1,transom
length,station,0-0-0,30-0-0,60-0-0
heights,sheer,10-0-0,10-0-0,10-0-0
,chine,1-6-0,1-6-0,1-6-0
,keel,0-0-0,0-0-0,0-0-0
widths,sheer,9-10-4,9-10-4,9-10-4
,chine,9-10-4,9-10-4,9-10-4
# To the outside of the planking,,,,
"""
EIGHTHS_VOLUME = 60 * 19.75 * (10 - 0.75) * FOOT**3
DELFTSHIP = """3 // Number of waterlines
3 // Number of stations
1 // Read deckline
1 // Read contour
1 // Read aft contour
1 // Read forward contour
0 // Read flat of bottom
20,000 // Length
6,000 // Beam
1,500 // Draft
        0,000 1,000 2,000
        0,000 0,000 0,000
0,0000  3,000 3,000 3,000 3,000 3,000 0,000
9,0000  3,000 3,000 3,000 3,000 3,000 0,000
18,0000 3,000 3,000 3,000 3,000 3,000 0,000
        20,000 20,000 20,000
"""
NUMBERED = "station_spacing = 2\nwaterline_spacing = 1.5"
FORMS = {
    "by line": (BY_LINE, "", 330),
    "by line, in rows": (transposed(BY_LINE), "", 330),
    "by line, in Spanish": (
        prism(
            "Abscisa,Quilla,Semimanga codillo,Altura codillo,Semimanga cubierta,Altura cubierta",
            0,
            3,
            0.5,
            3,
            3,
        ),
        "",
        330,
    ),
    "under headings": (
        [
            ["", "Heights (mm)", "", "", "Half-breadths (mm)", ""],
            *prism("x,Keel,Chine,Sheer,Chine,Sheer", 0, 500, 3000, 3000, 3000),
        ],
        "",
        330,
    ),
    "a chine among waterlines": (
        prism("x,keel,WL 1.0,WL 2.0,WL 3.5,chine y,chine z,deck y,deck z", 0, 3, 3, "", 3, 0.5, 3, 3),
        "",
        330,
    ),
    "sheer over the deck": (
        prism("x,keel,chine y,chine z,deck y,deck z,sheer y,sheer z", 0, 3, 0.5, 3, 3, 3, 3.9),
        "",
        330,
    ),
    "eighths": (IN_EIGHTHS, "", EIGHTHS_VOLUME),
    "eighths by tabs": (IN_EIGHTHS.replace(",", "\t"), "", EIGHTHS_VOLUME),
    "eighths by spaces": (
        "Station 0-0-0 30-0-0 60-0-0\nHEIGHTS\nSheer 10-0-0 10-0-0 10-0-0\nChine 1-6-0 1-6-0 1-6-0\n"
        "Keel 0-0-0 0-0-0 0-0-0\nHALF BREADTHS\nSheer 9-10-4 9-10-4 9-10-4\nChine 9-10-4 9-10-4 9-10-4\n",
        "",
        EIGHTHS_VOLUME,
    ),
    "feet and inches": (IN_EIGHTHS.replace("9-10-4", "9' 10 1/2\""), "", EIGHTHS_VOLUME),
    "eighths by commas": (re.sub(r"(\d+)-(\d+)-(\d)", r'"\1,\2,\3"', IN_EIGHTHS), "", EIGHTHS_VOLUME),
    "numbered planks": (IN_EIGHTHS.replace("chine", "line1"), "", EIGHTHS_VOLUME),
    "planks by number alone": (IN_EIGHTHS.replace("chine", "1"), "", EIGHTHS_VOLUME),
    "built upside down": (
        "axis,name,id,2,1,0\nlength,Station,st,0,10,20\nheight,Gunwale,gh,1,1,1\nheight,Bottom,bh,4,4,4\n"
        "width,Gunwale,gw,3,3,3\nwidth,Bottom,bw,2,2,2\n",
        'up = "-z"\nbaseline = 4',
        300,
    ),
    "a title over the columns": (
        [["Depth to deck", 3, "Chine", "hard"], [""], *prism("x,0,1,2,3", 3, 3, 3, 3)],
        "",
        360,
    ),
    "stations in inches": (
        IN_EIGHTHS.replace("0-0-0,30-0-0,60-0-0", "0,360,720"),
        'unit = "inch"',
        EIGHTHS_VOLUME,
    ),
    "empty corner": (prism(",0,1,2,3", 3, 3, 3, 3), "", 360),
    "empty corner, by waterline": (transposed(prism(",0,1,2,3", 3, 3, 3, 3)), "", 360),
    "empty corner, by spaces": ("0 1 2 3\n" + "".join(f"{x} 3 3 3 3\n" for x in XS), "", 360),
    "any corner": (prism("Offsets,0,1,2,3", 3, 3, 3, 3), "", 360),
    "numbered": (prism("x,WL-0,WL-1,WL-2", 3, 3, 3, xs=range(11)), NUMBERED, 360),
    "named stations": (
        prism("Station,WL 0,WL 1,WL 2", 3, 3, 3, xs=["AP", "1/2", "St 4", "9½", 10]),
        NUMBERED,
        360,
    ),
    "numbered points": (
        [["x", "y", "z"], *([x, 3, z] for x in (0, 10) for z in (0, 3))],
        "station_spacing = 2",
        360,
    ),
    "zeros above the sheer": (prism("x,0,1,2,3,4", 3, 3, 3, 3, 0), "", 360),
    "DELFTship's table": (DELFTSHIP, "", 18 * 18 + 18),
    "DELFTship's stations": ("".join(f"{x} 0 0\n{x} 3 0.5 KNUCKLE\n{x} 3 3\n\n" for x in XS), "", 330),
}


@pytest.mark.parametrize("form", FORMS)
def test_form_of_offsets(tmp_path, form):
    content, options, volume = FORMS[form]
    folder = with_offsets(tmp_path, content, options)
    assert model_in(folder).bare.solid.volume == approx(volume)
    assert hull_findings(folder, "error") == ""


def test_builders_table_in_a_workbook(tmp_path):
    folder = with_offsets(tmp_path, as_workbook({"Offsets": BY_LINE}), name="hull.xlsx")
    assert model_in(folder).bare.solid.volume == approx(330)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (prism("x,0.25,1,2,3", 3, 3, 3, 3), "first waterline is 0.250 m"),
        (prism("x,0,1,2,3,Fender", 3, 3, 3, 3, 3.1), "“Fender” are not used"),
        (prism("x,keel,chine height,deck y,deck z", 0, 0.5, 3, 3), "“chine height” are not used"),
        (prism("x,0,1,2,3", 3, 3, 3, 3, xs=range(11)), "station_spacing = 2"),
        (DELFTSHIP.replace("3 // Number of stations", "4"), "announces 4 stations"),
    ],
)
def test_what_could_change_the_hull_stops_a_pass(tmp_path, content, words):
    assert words in hull_findings(with_offsets(tmp_path, content), "error")


def test_ignored_column_stops_nothing(tmp_path):
    folder = with_offsets(tmp_path, prism("x,0,1,2,3,Fender", 3, 3, 3, 3, 3.1))
    assert hull_findings(folder.append('[tables.offsets]\nignore = ["Fender"]')) == ""


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (prism("x,WL-0,WL-1,WL-2", 3, 3, 3), "waterline_spacing"),
        (IN_EIGHTHS.replace("0-0-0,30-0-0,60-0-0", "0,360,720"), 'unit = "inch"'),
        (IN_EIGHTHS.replace(",chine,1-6-0", ",chine,1-13-0"), r"hull.csv:4: column 3 holds \"1-13-0\""),
        (IN_EIGHTHS.replace(",chine,1-6-0,1-6-0", ",chine,1-6-0,"), "both its height and its half-breadth"),
        (IN_EIGHTHS.replace("chine,1-6-0,1-6-0", "chine,1-6-0,#REF!"), "#REF!"),
        (DELFTSHIP.replace("9,0000  3,000", "9,0000"), "hull.csv:14: .* needs 7 figures"),
        ("x / z,0,1,2,3,keel\n0,3,3,3,3,0\n10,3,3,3,3,O.1\n20,3,3,3,3,0\n", "hull.csv:3"),
        ("x / z,0,1,2,3,keel\n0,3,3,3,3,0\n10,3,3,3,3,#REF!\n20,3,3,3,3,0\n", "#REF!"),
    ],
)
def test_unclear_table_is_refused(tmp_path, content, words):
    with pytest.raises(booklet.InputError, match=words):
        model_in(with_offsets(tmp_path, content))
