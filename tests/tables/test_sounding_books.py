"""One file for all the tanks, a column for each trim, and the units of the United States."""

import numpy as np
import pytest
from pytest import approx

import booklet
from booklet.stability.liquids import level_at, sounding_curve
from booklet.text.unknown import NotAssessed
from tests.support.dialects import as_pdf, as_text, as_workbook, assert_same_tables, clean, put, rows_of
from tests.support.pages import WebPage

TANKS = clean("tanks.csv")
NAMES = dict(zip(TANKS["id"][:4], TANKS["name"], strict=False))
TABLES = {tank: rows_of(clean(f"tanks/{tank}.csv")) for tank in NAMES}


def titled(title, separator=",", skip=0):
    return "".join(
        f"{title(tank)}\n{as_text(rows[skip * bool(index) :], separator)}\n"
        for index, (tank, rows) in enumerate(TABLES.items())
    )


def side_by_side():
    titles = [cell for tank in TABLES for cell in (tank, *[""] * 6)]
    return [titles, *([cell for rows in TABLES.values() for cell in (*rows[i], "")] for i in range(22))]


BOOKS = {
    "sheets by id": ("soundings.xlsx", lambda: as_workbook({"Cover": [["Albatros"]], **TABLES})),
    "sheets by name": (
        "tanks/Sondas.ods",
        lambda: as_workbook({NAMES[t].upper(): r for t, r in TABLES.items()}, "ods"),
    ),
    "titles on sheets": (
        "tanks/book.xls",
        lambda: as_workbook(
            {f"Hoja{i}": [["Tanque:", t], *r] for i, (t, r) in enumerate(TABLES.items())}, "xls"
        ),
    ),
    "with the list": ("tanks.xlsx", lambda: as_workbook({"List": rows_of(TANKS), **TABLES})),
    "text by id": ("soundings.txt", lambda: titled(lambda tank: f"Tank {tank[:2]}-{tank[2:]}", " ")),
    "text by name": ("tanks/all.csv", lambda: titled(NAMES.get)),
    "one header": ("soundings.csv", lambda: titled(lambda tank: f"Tank {tank}", skip=1)),
    "a column of tanks": (
        "soundings.csv",
        lambda: as_text(
            [["tank", *TABLES["FO1P"][0]], *([t, *row] for t, r in TABLES.items() for row in r[1:])]
        ),
    ),
    "side by side": ("soundings.xlsx", lambda: as_workbook({"All": side_by_side()})),
    "pdf": (
        "soundings.pdf",
        lambda: as_pdf([[f"{t} {NAMES[t]}", r] for t, r in TABLES.items()], setup="#set page(height: 9cm)"),
    ),
}


@pytest.mark.parametrize("book", BOOKS)
def test_book(bare, book):
    name, make = BOOKS[book]
    assert_same_tables(put(bare.remove("tanks"), name, make()))


def test_copy_of_the_book_for_each_tank(bare):
    for tank in TABLES:
        bare.remove(f"tanks/{tank}.csv").write(f"tanks/{tank}.xlsx", as_workbook(TABLES))
    assert_same_tables(bare)


def test_table_of_an_unlisted_tank_goes_to_no_other_and_stops_a_pass(bare):
    book = titled(lambda tank: f"Tank {tank.replace('FO1S', 'WB3')}")
    vessel = booklet.load(bare.remove("tanks").write("soundings.csv", book).path)
    assert [bool(tank.soundings) for tank in vessel.tanks] == [True, False, True, True, False]
    assert [(one.level, "WB3" in str(one.message)) for one in vessel.findings] == [("error", True)]


def test_own_file_with_only_other_tanks_is_refused(bare):
    bare.write("tanks/LO1C.xlsx", as_workbook(TABLES))
    assert "none for LO1C" in bare.problem().cause


# A box of 0.8 m each way holds 0.64 m³ a metre. Its pipe is 0.4 m abaft its middle, and she is 20 m long.
TRIMS, SOUNDINGS = (-1.0, 0.0, 0.5, 1.0), [step / 10 for step in range(9)]


def volume(sounding, trim):
    return min(max(0.64 * (sounding - 0.4 * trim / 20), 0.0), 0.512)


def wide(*headers, scale=1.0, sign=1):
    rows = [[s, *(scale * volume(s, sign * t) for t in TRIMS), 2 + s / 2] for s in SOUNDINGS]
    return [*headers, *rows]


def at_trim(trim):
    rows = [[s, volume(s, trim), 4.4 - 0.05 * trim, 2 + s / 2] for s in SOUNDINGS]
    return [["sounding", "volume", "lcg", "vcg"], *rows]


TRIMMED = {
    "named": as_text(wide(["Sounding", *(f"Tr={t}" for t in TRIMS), "VCG"]), digits=4),
    "in words": as_text(
        wide(["Sonda", "1.0 m by bow", "Even keel", "0.5 m by stern", "1.0 m by stern", "ZG"]), digits=4
    ),
    "with units": as_text(
        wide(["Sounding (m)", *(f"Vol. at trim {t} m (l)" for t in TRIMS), "VCG"], scale=1000), " ", digits=1
    ),
    "under a word": as_text(
        wide(["Sounding", "Volume (litres) at trim (m)", "", "", "", "VCG"], ["(m)", *TRIMS, ""], scale=1000),
        ";",
    ),
    "under a word, no key": as_text(
        wide(["Sounding", "Trim", "", "", "", "VCG"], ["", *TRIMS, ""]), digits=4
    ),
    "a corner": as_text(wide(["Sounding (m) / Trim (cm)", *(100 * t for t in TRIMS), "VCG"]), digits=4),
    "heels beside": as_text(
        [
            [*row, *(("Heel 1", "Heel 2") if line == 0 else (0.01, 0.02))]
            for line, row in enumerate(wide(["Sounding", *(f"Trim {t}" for t in TRIMS), "VCG"]))
        ],
        digits=4,
    ),
    "negative by the stern": as_text(
        wide(["Trim by the stern is negative"], ["Sounding", *(f"Trim {-t}" for t in TRIMS), "VCG"]), digits=4
    ),
    "blocks": "".join(f"Trim = {t} m\n{as_text(at_trim(t), digits=4)}" for t in TRIMS),
    "sheets": as_workbook({f"{t}": at_trim(t) for t in TRIMS}),
    "pdf": as_pdf([[wide(["Sounding", *(f"Trim {t} m" for t in TRIMS), "VCG"])]]),
}


def oil_tank(folder, content):
    return booklet.load(folder.write("tanks/LO1C.txt", content).path).tanks[-1]


@pytest.mark.parametrize("layout", TRIMMED)
def test_tank_is_read_at_a_trim(bare, layout):
    tank = oil_tank(bare, TRIMMED[layout])
    assert [one.trim for one in tank.soundings.trims] == list(TRIMS)
    percent = 100 * volume(0.35, 0.75) / 0.512
    soundings, percents = sounding_curve(tank, 0.75)
    assert np.interp(0.35, soundings, percents) == approx(percent, abs=0.1)
    assert np.interp(percent, percents, soundings) == approx(0.35, abs=0.001)
    assert level_at(tank, 50).vcg == approx(2.2, abs=0.001)
    assert not [one for one in booklet.load(bare.path).findings if one.level == "error"]


def test_nothing_is_read_past_the_table(bare):
    tank = oil_tank(bare, TRIMMED["blocks"])
    assert level_at(tank, 50, 0.75).lcg == approx(4.4 - 0.05 * 0.75)
    soundings, percents = sounding_curve(tank, 1)
    assert soundings[-1] < 0.9 and percents[-1] < 100
    for read, *arguments in [(sounding_curve, 1.1), (level_at, 50, -2)]:
        with pytest.raises(NotAssessed):
            read(tank, *arguments)


def test_sign_of_the_trims_can_be_stated_and_is_audited(bare):
    bare.append('[tables.soundings]\ntrim_positive = "bow"')
    assert [one.trim for one in oil_tank(bare, TRIMMED["blocks"]).soundings.trims] == [-1, -0.5, 0, 1]
    assert any("moves forward" in one["message"] for one in bare.findings())


def test_corrections_are_not_taken_for_volumes(bare):
    rows = [
        ["Sounding", "Volume", "Trim 0.5", "Trim 1.0"],
        *([s, volume(s, 0), 0.006, 0.013] for s in SOUNDINGS),
    ]
    assert oil_tank(bare, as_text(rows)).soundings.trims == ()


def test_every_trim_is_printed(bare, tmp_path):
    booklet.build(
        bare.write("tanks/LO1C.csv", TRIMMED["named"]).path, tmp_path / "out", language="en", pdf=False
    )
    text = WebPage(tmp_path / "out/albatros/index.html").text
    assert all(words in text for words in ("volume at each trim", "1.00 m by the bow", "0.243"))


GALLONS = [0.0, 50.0, 100.0, 135.0]
INCHES = [0, 11.5, 24, 31]


@pytest.mark.parametrize(
    ("header", "soundings", "separator"),
    [
        (["Sounding"], [["0"], ['11 1/2"'], ["2' 0\""], ["2'-7\""]], ","),
        (["Sounding"], [["0' 0\""], ["0' 11.5\""], ["2'"], ["2' 7\""]], " "),
        (["Sounding (ft-in)"], [["0-0"], ["0-11.5"], ["2-0"], ["2-7"]], ","),
        (["Sounding ft", "in"], [["0", "0"], ["", "11.5"], ["2", "0"], ["", "7"]], ","),
        (["Sounding (in)"], [["0"], ["11.5"], ["24"], ["31"]], ","),
    ],
)
def test_feet_inches_and_gallons(bare, header, soundings, separator):
    rows = [
        [*header, "US gallons"],
        *([*one, gallons] for one, gallons in zip(soundings, GALLONS, strict=True)),
    ]
    levels = oil_tank(bare, as_text(rows, separator, digits=1)).soundings.levels
    assert [level.sounding for level in levels] == approx([0.0254 * one for one in INCHES])
    assert levels[2].volume == approx(100 * 231 * 0.0254**3)


@pytest.mark.parametrize("header", ["Volume (gal)", "Gallons"])
def test_kind_of_gallon_is_asked_once(bare, header):
    bare.write("tanks/LO1C.csv", f"Sounding (m),{header}\n0,0\n0.4,50\n0.8,100\n")
    assert 'gallons = "us" or gallons = "imperial"' in bare.problem().remedy
    bare.append('[tables.soundings]\ngallons = "imperial"')
    tanks = booklet.load(bare.path).tanks
    assert tanks[-1].soundings.levels[-1].volume == approx(0.454609)
    assert tanks[0].soundings.levels[-1].volume == approx(6.569)


def test_pounds_a_gallon_and_foot_pounds(bare):
    header = "id,content,density (lb/gal),capacity (US gal),lcg (ft),tcg (ft),vcg (ft),FSM (ft·lb)\n"
    bare.remove("tanks").write("tanks.csv", header + "A,fuel,7.1,500,20,0,5,3000\n")
    (tank,) = booklet.load(bare.path).tanks
    assert tank.density * tank.capacity == approx(7.1 * 500 * 0.45359237e-3)
    assert tank.density * tank.inertia == approx(3000 * 0.3048 * 0.45359237e-3)
