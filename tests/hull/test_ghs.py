"""GHS geometry, mostly of a 20 × 6 × 3 m box whose origin is at its stern."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.hull.geometry.cutting import UNIT
from booklet.text.language import ENGLISH
from tests.support.meshes import barge, hull_findings, hull_from, model_in, rectangle, section_kn
from tests.support.models import component, ghs, part, prism, shape

HALF = rectangle((0, 3))
BOX = prism("HULL", HALF) + component("HULL")


def read(folder, *records):
    return hull_from(folder, ghs(*records), "hull.gf")


def notes(hull):
    return " ".join(map(ENGLISH.say, hull.notes))


def centre(hull):
    return hull.solid.immerse(UNIT[None], np.array([99.0])).centre[0]


def in_barge(parent, *records):
    return barge(parent).remove("hull.stl").write("hull.gf", ghs(*records))


@pytest.mark.parametrize(
    ("points", "side"),
    [
        (HALF, 0),
        (HALF[:3], 0),
        (HALF[1:3], 0),
        ([(0.1, 0), *HALF[1:3]], 0),
        ([*HALF[1:], HALF[0]], 0),
        ([*HALF, HALF[0]], 0),
        (rectangle((-3, 0)), 0),
        (rectangle(), 0),
        (rectangle(), 1),
        (rectangle()[::-1], 1),
        (rectangle(), -1),
    ],
)
def test_box_however_its_section_is_given(tmp_path, points, side):
    hull = read(tmp_path, prism("S", points), component("S", side=side), part("HULL", "S"))
    assert (hull.solid.volume, notes(hull)) == (approx(360), "")
    assert hull.cross_curves([184.5], [40])[0] == approx([section_kn([rectangle()], 9, 40)])


@given(st.lists(st.tuples(st.integers(0, 4), st.floats(0.05, 0.95)), max_size=8), st.integers(0, 12))
def test_extra_points_and_another_start_change_nothing(tmp_path, extra, start):
    chine = np.array([(0, 0), (2, 0.5), (2.5, 2), (-2.5, 2), (-2, 0.5), (0, 0)])
    places = sorted([*extra, *((edge, 0) for edge in range(5))])
    finer = np.roll([chine[i] + share * (chine[i + 1] - chine[i]) for i, share in places], start, 0)
    sections = (-12, chine[:5]), (-5, finer), (0, chine[::-1])
    hull = read(tmp_path, shape("S", *sections), component("S", side=1), part("HULL", "S"))
    assert hull.solid.volume == approx(12 * (2 * 0.5 + 4.5 * 1.5))


@pytest.mark.parametrize(
    ("stem", "volume", "lever"),
    [([(0, 3)], 36, 1.5), ([(0, 0), (0, 3)], 54, 2), ([(0, 3), (3, 3)], 54, 2)],
    ids=["pyramid", "wedge", "rake"],
)
def test_bow_is_forward_and_may_be_a_point_or_a_line(tmp_path, stem, volume, lever):
    hull = read(tmp_path, shape("S", (-26, stem), (-20, HALF), (0, HALF)), component("S"), part("HULL", "S"))
    assert hull.solid.volume == approx(360 + volume)
    assert centre(hull)[0] == approx((3600 + volume * (20 + lever)) / (360 + volume))


@pytest.mark.parametrize(
    "records",
    [
        [prism("S", rectangle((2, 4))), component("A", "S"), part("HULL", "A")],
        [
            prism("S", rectangle((2, 4))),
            component("A.P", "S", -1) + component("A.S", "S", 1) + part("HULL", "A.P", "A.S"),
        ],
        [
            prism("S", rectangle((0, 1), (1, 4)), x=(0, 20)),
            component("A", "S", shift=(-20, 3, -1)) + part("ONE", "A"),
            component("A", "S", shift=(-20, -3, -1)) + part("OTHER", "A"),
        ],
    ],
    ids=["side 0", "port and starboard", "shifted"],
)
def test_twin_hulls(tmp_path, records):
    hull = read(tmp_path, *records)
    assert [hull.solid.volume, *centre(hull)] == approx([240, 10, 0, 1.5])
    expected = section_kn([rectangle((2, 4)), rectangle((-4, -2))], 4, 15)
    assert hull.cross_curves([82], [15])[0] == approx([expected])


def test_sections_that_may_be_twin_hulls_or_one_stop_the_pass(tmp_path):
    sections = (-20, [(2, 0), (3, 1), (3, 3)]), (-10, HALF), (0, HALF)
    folder = in_barge(tmp_path, shape("S", *sections), component("S"), part("HULL", "S"))
    assert "taken as twin hulls" in hull_findings(folder, "error")


def test_skeg_adds_its_volume_and_is_no_deck(tmp_path):
    skeg = prism("SKEG", rectangle((0, 0.1), (-0.5, 0)), x=(-5, 0)) + component("SKEG")
    model = model_in(in_barge(tmp_path, BOX, skeg, part("HULL", "HULL", "SKEG")))
    assert (model.bare.solid.volume, model.deck_points[:, 2].min()) == approx((360.5, 3))


def test_overlap_counts_once(tmp_path):
    house = prism("HOUSE", rectangle((0, 2), (1, 5)), x=(-10, -5)) + component("HOUSE")
    assert read(tmp_path, BOX, house, part("HULL", "HULL", "HOUSE")).solid.volume == approx(400, rel=0.002)


@pytest.mark.parametrize(
    ("section", "x", "side", "effectiveness", "volume"),
    [
        (rectangle((0, 3), (0.5, 1)), (-18, -17), 0, -1, 357),
        (rectangle((0, 3), (0.5, 1)), (-18, -17), 0, -0.5, 358.5),
        (rectangle((0, 1), (0, 2)), (-20, 0), 0, -1, 280),
        (rectangle((0, 1), (-9, 9)), (-12, -8), 0, -1, 336),
        (rectangle((1, 2), (0, 2)), (-15, -5), 1, -1, 320),
        (rectangle((0, 1), (5, 6)), (-15, -5), 0, -1, 360),
    ],
    ids=["thruster", "half effective", "tunnel", "moonpool drawn too tall", "one side", "outside"],
)
def test_deducted_volume_is_never_buoyant(tmp_path, section, x, side, effectiveness, volume):
    void = prism("VOID", section, x) + component("VOID", side=side, effectiveness=effectiveness)
    folder = in_barge(tmp_path, BOX, void, part("HULL", "HULL", "VOID"))
    model = model_in(folder)
    assert (model.bare.solid.volume, model.depth) == approx((volume, 3), rel=0.002)
    assert "deducted: VOID" in hull_findings(folder, "note")
    assert not hull_findings(folder, "error")


def test_slots_too_thin_to_rebuild_stop_the_pass(tmp_path):
    slot = prism("SLOT", rectangle((0, 4), (-1, 4)), (0, 0.03))
    slots = [
        component(f"V{n}", "SLOT", effectiveness=-1, shift=(n * 20 / 119.17 - 10.1, 0, 0)) for n in range(20)
    ]
    folder = in_barge(tmp_path, BOX, slot, *slots, part("HULL", "HULL", *(f"V{n}" for n in range(20))))
    assert "Fit them to one another" in hull_findings(folder, "error")


@pytest.mark.parametrize(("share", "level"), [(0.99, "warning"), (0.8, "error")])
def test_partial_effectiveness_scales_the_buoyancy_at_every_heel(tmp_path, share, level):
    records = prism("S", HALF), component("S", effectiveness=share), part("HULL", "S")
    hull = read(tmp_path, *records)
    assert [hull.solid.volume, *centre(hull)] == approx([360 * share, 10, 0, 1.5])
    assert hull.cross_curves([184.5 * share], [40])[0] == approx([section_kn([rectangle()], 9, 40)])
    assert "only partly effective: S" in hull_findings(in_barge(tmp_path, *records), level)


def test_tanks_sails_and_the_rest_are_left_out(tmp_path):
    folder = in_barge(
        tmp_path,
        prism("HULL", HALF, after=".02,.02,0.\nPROP, 1\n1,2,3,4,5,6,7,8,9,10\n").replace(
            ", 0.0\n", ",0.,0,0.,DK\n"
        ),
        component("HULL") + ".25,.25,.25\n" + part("HULL\\Main hull", "HULL"),
        prism("BOX", rectangle((0, 2), (3, 6)), after="") + component("BOX"),
        part("FUEL.C\\Day tank", "BOX", kind=4) + "2\n0,0,0\n0,0,9\n-1\n.5\n",
        part("HOUSE", "BOX", kind=10) + part("ODD", "BOX", kind=7),
        "*CRT\n1, Engine room vent\n-10,5,12\n",
    )
    assert model_in(folder).hull.solid.volume == approx(360)
    assert "left out: FUEL.C, HOUSE" in hull_findings(folder, "note")
    assert "openings: Engine room vent" in hull_findings(folder, "warning")
    assert "tables of properties were not used" in hull_findings(folder, "warning")
    assert "ODD is of type 7" in hull_findings(folder, "error")


@pytest.mark.parametrize("more", ["", 'forward = "-x"', 'unit = "m"'])
def test_origin_is_in_the_files_own_coordinates(tmp_path, more):
    sections = (0, [(0, 1), (0, 4)]), (6, rectangle((0, 3), (1, 4))), (20, rectangle((0, 3), (1, 4)))
    folder = in_barge(tmp_path, shape("S", *sections), component("S"), part("HULL", "S"))
    assert "write in [hull]: aft_perpendicular = 20" in hull_findings(folder, "error")
    folder.append(f'[hull]\naft_perpendicular = "65.6168 ft"\nbaseline = 1\n{more}')
    assert centre(model_in(folder).bare) == approx([(252 * 7 + 54 * 16) / 306, 0, 1.5], abs=1e-4)
    assert not hull_findings(folder, "error")
    assert ("was not used" in hull_findings(folder)) == ("unit" in more)


def test_file_written_bow_aft_is_told_how_to_turn(tmp_path):
    sections = (-20, HALF), (-6, HALF), (0, [(0, 0), (0, 3)])
    folder = in_barge(tmp_path, shape("S", *sections), component("S"), part("HULL", "S"))
    assert 'forward = "+x" and aft_perpendicular = -20' in hull_findings(folder, "error")
    assert not hull_findings(folder.append('[hull]\nforward = "+x"\naft_perpendicular = -20'), "error")


SOUND = ghs(BOX, part("HULL", "HULL"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("x,y,z\n1,2,3\n", "not a GHS geometry file"),
        (SOUND.removesuffix("****\n"), "cut short"),
        (SOUND.replace("HULL\n2\n", "HULL\n2000000000\n"), "hull.gf:8: the file announces 2,000,000,000"),
        (SOUND.replace(",4\n", ",999999\n", 1), "hull.gf:9: a section needs"),
        (
            ghs(shape("S", *((x, HALF) for x in (0, 9, 20))).replace("S\n3", "S\n2")),
            "more sections or points",
        ),
        (ghs(prism("S", HALF, x=(0, -20))), "not in order"),
        (ghs(BOX, part("HULL", "KEEL")), '"KEEL" is not defined'),
        (ghs(BOX, component("A", "HULL", side=2)), "side must be"),
        (ghs(BOX, component("A", "HULL", effectiveness=95)), "effectiveness must be"),
        (ghs(BOX, part("TANK", "HULL", kind=4)), "no part that displaces"),
        (ghs(BOX, part("HULL", *["HULL"] * 501)), "too large"),
        (ghs(BOX, component("A", "HULL", effectiveness=-1), part("HULL", "HULL", "A")), "encloses no volume"),
    ],
    ids=range(12),
)
def test_refusals(tmp_path, content, words):
    with pytest.raises(booklet.InputError, match=words):
        hull_from(tmp_path, content, "hull.gf")


@pytest.mark.parametrize(("port_shift", "breadth"), [(-3, 8), (3, 6)])
def test_component_is_mirrored_and_then_shifted(tmp_path, port_shift, breadth):
    """With the starboard sponson's shift, the port one lies inside the hull, at y = 2 to 3 m."""
    folder = in_barge(
        tmp_path,
        BOX + prism("S", rectangle((0, 1), (1, 3)), x=(-15, -5)),
        component("S.S", "S", 1, shift=(0, 3, 0)) + component("S.P", "S", -1, shift=(0, port_shift, 0)),
        part("HULL", "HULL", "S.S", "S.P"),
    )
    assert 2 * model_in(folder).bare.solid.high[1] == approx(breadth, abs=0.01)
    assert ("to one side only: S.P" in hull_findings(folder, "warning")) == (port_shift > 0)


@pytest.mark.parametrize(
    ("bow", "words"),
    [(0, "at the forward perpendicular"), (-10, "is amidships"), (30, "at the hull's after end")],
)
def test_misplaced_hull_is_offered_its_perpendicular_and_no_deck(tmp_path, bow, words):
    records = prism("S", rectangle((0, 3), (0, 4)), x=(bow, bow + 20)), component("S"), part("HULL", "S")
    folder = in_barge(tmp_path, *records)
    said, line = hull_findings(folder, "error"), f"aft_perpendicular = {bow + 20}"
    assert f"{words}, write in [hull]: {line}" in said
    assert "deck =" not in said
    said = hull_findings(folder.append(f"[hull]\n{line}"), "error")
    assert "perpendicular" not in said
    assert "deck =" in said
