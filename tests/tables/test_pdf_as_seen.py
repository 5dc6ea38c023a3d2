"""A PDF is read as its reader sees it: recognised text, corrections, stamps and crops."""

import pytest

import booklet
from booklet.text.findings import error_finding
from tests.support.dialects import as_pdf, assert_same_tables, clean, put, rows_of, spelt
from tests.support.pdf_edits import box, picture, place, table, text, written

HYDRO = rows_of(clean("hydrostatics.csv"))
TABLE = table(HYDRO)
KM = HYDRO[5][3]
# The same with KM 2 mm higher in one row, which the audit cannot tell.
OLD = table([*HYDRO[:5], [*HYDRO[5][:3], KM + 0.002, *HYDRO[5][4:]], *HYDRO[6:]])
OTHER = table([HYDRO[0], *([*row[:3], row[3] + 0.2, *row[4:]] for row in HYDRO[1:])], down=400)
X, Y = place(5, 3)
STRIPS = "".join(picture(0, y, 595, 106) for y in range(0, 842, 106))
SLANT = "0.77 0.64 -0.64 0.77"


def findings(folder, content):
    return booklet.load(put(folder, "hydrostatics.pdf", content).path).findings


def assert_read_with(folder, content, *kinds):
    assert [one.kind for one in findings(folder, content)] == list(kinds)
    assert_same_tables(folder, ["error"] * len(kinds))


def note(subtype, **keys):
    return {"Type": "/Annot", "Subtype": f"/{subtype}", "Rect": [X, Y - 2, X + 30, Y + 8], **keys}


RECOGNISED = {
    "strips": STRIPS + "3 Tr " + TABLE,
    "shown over strips": STRIPS + TABLE,
    "part of the page": picture(20, 380, 560, 420) + TABLE,
    "under a picture": TABLE + picture(20, 380, 560, 420),
    "picture in a form": picture(20, 380, 560, 420, "Framed") + TABLE,
    "a patch pasted on": TABLE + picture(X - 2, Y - 3, 40, 11),
    "a few rows on print": picture(X - 2, Y - 20, 51, 51, "Print") + TABLE,
    "not painted": "3 Tr " + TABLE,
    "one row not painted": table(HYDRO[:-1]) + "3 Tr " + table(HYDRO[-1:], down=11 * (len(HYDRO) - 1)),
    "white": "1 g " + TABLE,
    "transparent": "/Clear gs " + TABLE,
    "black on black": box(5, 3, "0 g") + TABLE,
}


@pytest.mark.parametrize("name", RECOGNISED)
def test_recognised_text_is_read_and_stops_a_pass(bare, name):
    assert_read_with(bare, written(RECOGNISED[name]), "scan")


def test_whole_scanned_page_keeps_its_id(bare):
    (finding,) = findings(bare, written(picture(0, 0, 595, 842) + "3 Tr " + TABLE))
    figures = [figure for row in HYDRO[1:] for figure in row]
    assert finding.id == error_finding("scan", "hydrostatics.pdf", None, "", *figures).id


@pytest.mark.parametrize("scan", [STRIPS, picture(20, 380, 560, 420)], ids=["strips", "part"])
def test_scan_without_text_after_the_table_stops_a_pass(bare, scan):
    assert_read_with(bare, written(TABLE, scan), "scan")


@pytest.mark.parametrize(
    "mark",
    [
        *(note(sort) for sort in ("FreeText", "Stamp", "Ink", "StrikeOut", "Square", "Redact", "Line")),
        note("Widget", FT="/Tx", T="km", V="3.300"),
        note("Widget", FT="/Btn", T="void", V="/Yes"),
        note("Stamp", F=36),  # on paper only
    ],
    ids=lambda mark: mark["Subtype"],
)
def test_annotation_stops_a_pass(bare, mark):
    assert_read_with(bare, written(TABLE, Annots=[mark]), "overlay")


@pytest.mark.parametrize(
    "mark",
    [
        note("Link"),
        note("FreeText", F=2),
        note("Stamp", F=32),
        note("Widget", FT="/Tx", T="name"),
        note("Widget", FT="/Btn", T="void", V="/Off"),
        note("Square", Rect=[700, 100, 750, 150]),
    ],
    ids=["link", "hidden", "no view", "empty field", "not ticked", "off the page"],
)
def test_annotation_that_shows_nothing_is_no_finding(bare, mark):
    assert_read_with(bare, written(TABLE, Annots=[mark]))


OVERLAID = {
    "box and new figure": OLD + box(5, 3) + text(spelt(KM), X, Y),
    "new figure a little low": OLD + box(5, 3, "1 1 0.8 rg") + text(spelt(KM), X + 3, Y - 2, size=8),
    "thick white line": OLD + f"1 G 9 w {X - 2} {Y + 2} m {X + 30} {Y + 2} l S " + text(spelt(KM), X, Y),
    "whole table twice": OLD + "q 1 g 0 380 595 420 re f Q " + TABLE,
    "struck out": TABLE + f"1 0 0 RG {X - 2} {Y + 2.5} m {X + 200} {Y + 2.5} l S",
    "crossed out": TABLE + "2 w 30 400 m 560 780 l S",
    "stamp": TABLE + "1 0 0 rg " + text("SUPERSEDED", 120, 420, 60, SLANT),
    "stamp at 10 degrees": TABLE + text("NOT VALID", 120, 520, 40, "0.985 0.174 -0.174 0.985"),
    "level stamp": TABLE + "/Half gs " + text("NOT VALID", 120, 520, 40),
    "upright stamp": TABLE + "/Half gs " + text("NOT VALID", 300, 420, 40, "0 1 -1 0"),
    "stamp below the table": TABLE + text("VOID", 120, 100, 60, SLANT),
    "level stamp below the table": TABLE + text("SUPERSEDED", 120, 100, 30),
}


@pytest.mark.parametrize("turn", [0, 90])
@pytest.mark.parametrize("name", OVERLAID)
def test_correction_or_stamp_in_the_page_stops_a_pass(bare, name, turn):
    assert_read_with(bare, written(OVERLAID[name], Rotate=turn), "overlay")


def test_correction_in_a_form(bare):
    assert_read_with(bare, written(OLD + "/Form Do", form=box(5, 3) + text(spelt(KM), X, Y)), "overlay")


def test_row_that_is_painted_out_is_not_read(bare):
    extra = table([[9.0, *HYDRO[-1][1:]]], down=11 * len(HYDRO))
    assert_read_with(bare, written(TABLE + extra + box(len(HYDRO), 0, columns=11)), "overlay")


def test_words_typed_on_a_figure_stop_a_pass(bare):
    x, y = place(len(HYDRO) - 1, 3)
    assert_read_with(bare, written(TABLE + text("see", x + 1, y - 1.5, 12)), "overlay")


def test_figure_typed_on_another_is_refused(bare):
    assert "page 1" in put(bare, "hydrostatics.pdf", written(TABLE + text("3.111", X + 1, Y))).problem().cause


def test_acknowledgement_lapses_with_a_new_mark(bare):
    (finding,) = findings(bare, written(TABLE, Annots=[note("FreeText", Contents="Seen")]))
    bare.append(f'[[acknowledge]]\nfinding = "{finding.id}"\nreason = "It is the surveyor\'s tick."')
    assert bare.study().status == "pass"
    put(bare, "hydrostatics.pdf", written(TABLE, Annots=[note("FreeText", Contents="KM less 0.03")]))
    assert bare.study().status == "incomplete"


def striped():
    return "".join(
        box(r, 0, f"{0.85 + 0.15 * (r % 2)} g", 11) + table([row], down=11 * r) for r, row in enumerate(HYDRO)
    )


ORDINARY = {
    "logo": picture(30, 795, 40, 40, "Print") + TABLE,
    "letterhead": picture(0, 800, 595, 40) + text("Astillero Ejemplo 2019", 30, 815, 14) + TABLE,
    "faint logo behind": picture(220, 500, 150, 150) + TABLE,
    "striped": striped(),
    "shaded by pictures": "".join(picture(28, 777 - 11 * r, 550, 11, "Tint") for r in range(36)) + TABLE,
    "white on dark": box(0, 0, "0 0 0.4 rg", 11) + "1 g " + table(HYDRO[:1]) + "0 g " + table(HYDRO[1:], 11),
    "faux bold": TABLE + table(HYDRO, across=0.3),
    "printed again on its shading": TABLE + box(5, 3, "0.9 g") + text(spelt(KM), X, Y),
    "highlighter": TABLE + box(5, 3, "/Marker gs 1 1 0 rg") + box(7, 3, "/Half gs 0 1 0 rg"),
    "frame drawn last": TABLE + "10 10 575 822 re 14 14 567 814 re f* " + box(5, 3).replace(" f ", " S "),
    "slanted italics": TABLE.replace("1 0 0 1", "1 0 0.25 1"),
    "note up the margin": TABLE + text("Drawing 214 of the yard", 15, 400, 7, "0 1 -1 0"),
    "large title": text("Hydrostatics", 30, 800, 20) + TABLE,
}


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_page_has_no_finding(bare, name):
    assert_read_with(bare, written(ORDINARY[name]))


def test_marks_on_a_page_that_is_not_read_are_no_finding(bare):
    cover = (
        text("Approved in 2019", 100, 700)
        + text("SUPERSEDED", 120, 420, 60, SLANT)
        + "3 Tr "
        + text("7", 9, 9)
    )
    assert_read_with(bare, written((cover, {"Annots": [note("Stamp")]}), TABLE))


def test_shaded_and_ruled_table_from_a_typesetter_has_no_finding(bare):
    setup = (
        "#set table(inset: 2pt, fill: (x, y) => if y == 0 { navy } else if calc.odd(y) { luma(220) })\n"
        "#show table.cell.where(y: 0): it => underline(text(white, it))"
    )
    assert_read_with(bare, as_pdf([[HYDRO]], setup=setup))


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
@pytest.mark.parametrize("key", ["CropBox", "MediaBox"])
def test_what_is_cropped_away_is_not_read(bare, key, turn):
    assert_read_with(bare, written(TABLE + OTHER, Rotate=turn, **{key: [10, 389, 590, 800]}))


@pytest.mark.parametrize("turn", [0, 90])
def test_crop_of_a_table_that_lies_on_its_side(bare, turn):
    page = "0 0.7 -0.7 0 590 100 cm " + TABLE + OTHER
    assert_read_with(bare, written(page, Rotate=turn, CropBox=[20, 90, 318, 600]))


def test_what_is_clipped_away_is_not_read(bare):
    assert_read_with(bare, written("0 389 595 420 re W n " + TABLE + OTHER))
    shifted = "q 1 0 0 1 0 -200 cm /Form Do Q"
    assert_read_with(bare, written(shifted, form=TABLE + table(HYDRO[3:5], down=440)))


def test_figure_that_a_crop_cuts_through_is_read_whole_and_stops_a_pass(bare):
    assert_read_with(bare, written(TABLE, CropBox=[0, 0, place(0, 10)[0] + 8, 842]), "overlay")


def test_header_that_its_cell_cuts_short_is_read_whole(bare):
    header = "q 28 770 20 20 re W n " + text("Draught amidships (cm)", *place(0, 0)) + "Q "
    rows = [["", *HYDRO[0][1:]], *([100 * row[0], *row[1:]] for row in HYDRO[1:])]
    assert_read_with(bare, written(header + table(rows)))
