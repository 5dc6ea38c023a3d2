from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import booklet
from booklet.hull import Hull
from booklet.hull.geometry.cutting import area_vectors, within
from booklet.text.language import ENGLISH
from tests.support.dialects import as_text, as_workbook, transposed
from tests.support.folders import EXAMPLES
from tests.support.meshes import binary_stl, cuboid, hull_from, rectangle, section_kn, subdivided
from tests.support.models import Net, component, freeship, ghs, part, prism

TRAWLER = Hull.from_file(EXAMPLES / "albatros/hull.stl")
SHELL = TRAWLER.solid.triangles
IS_DECK = area_vectors(SHELL)[:, 2] > 0.7 * np.linalg.norm(area_vectors(SHELL), axis=1)
STARBOARD = [(-99, 99), (0, 99)]


def some_turned(triangles):
    return np.where(
        np.random.default_rng(2).random((len(triangles), 1, 1)) < 0.4, triangles[:, ::-1], triangles
    )


@pytest.mark.parametrize(
    ("triangles", "said"),
    [
        (SHELL[:, ::-1], ""),
        (some_turned(SHELL), "inside out"),
        (SHELL[~IS_DECK], "closed with a deck"),
        (within(SHELL, STARBOARD, closed=False), "mirrored"),
        (some_turned(within(SHELL[~IS_DECK], STARBOARD, closed=False) * [1, -1, 1]), "mirrored"),
        (np.concatenate([SHELL, SHELL[:9]]), ""),
        (np.concatenate([SHELL[50:], subdivided(SHELL[:50])]), ""),
        (SHELL + np.random.default_rng(3).normal(0, 2e-6, SHELL.shape), ""),
    ],
    ids=[
        "inside out",
        "mixed",
        "open deck",
        "half",
        "all at once",
        "repeated faces",
        "hanging vertices",
        "unwelded",
    ],
)
def test_mended_hull_floats_as_the_sound_one(tmp_path, triangles, said):
    hull = hull_from(tmp_path, triangles)
    assert said in " ".join(map(ENGLISH.say, hull.notes))
    assert hull.cross_curves([180], [20, 60]) == approx(TRAWLER.cross_curves([180], [20, 60]), abs=0.001)


def test_open_half_box(tmp_path):
    half = np.delete(cuboid(y=(0, 3)), [4, 5, 10, 11], 0)
    assert hull_from(tmp_path, half).solid.volume == approx(360)


def test_house_that_only_touches_the_deck_adds_its_volume(tmp_path):
    assert hull_from(
        tmp_path, np.concatenate([cuboid(), cuboid((5, 9), (-2, 2), (3, 5))])
    ).solid.volume == approx(392)


@pytest.mark.parametrize(
    ("triangles", "words"),
    [
        (np.delete(subdivided(cuboid()), 8, 0), r"leaks: a hole of 3 edges.* z = 0.00 m"),
        (np.delete(cuboid(), [8, 9], 0), "leaks"),
        (np.delete(cuboid(), [4, 10, 11], 0), "leaks"),
        (cuboid() * 1000, "suggests millimetres"),
        (cuboid()[..., [1, 0, 2]], "x forward"),
        (cuboid() * np.nan, "not numbers"),
    ],
)
def test_refusal_says_where(tmp_path, triangles, words):
    with pytest.raises(booklet.InputError, match=words):
        hull_from(tmp_path, triangles)


def test_millimetres_when_told(tmp_path):
    assert hull_from(tmp_path, cuboid() * 1000, unit="mm").solid.volume == approx(360)


OBJ = """# a box
mtllib elsewhere.mtl
""" + "".join(f"v {x} {y} {z}\n" for x in (0, 20) for y in (-3, 3) for z in (0, 3)) + """vn 0 0 1
f 1/1/1 2/1/1 4/1/1 3/1/1
f 5//1 7//1 8//1 6//1
f 1 5 6 2
f 3 4 8 7
f 1 3 7 5
f -7 -3 -1 -5
"""  # fmt: skip


def test_obj_and_text_stl(tmp_path):
    facets = (
        "facet normal 0 0 0\r\n outer loop\r\n"
        + "  vertex {:e} {:e} {:e}\r\n" * 3
        + " endloop\r\nendfacet\r\n"
    ).format
    stl = "solid box\r\n" + "".join(facets(*triangle.ravel()) for triangle in cuboid()) + "endsolid"
    assert (
        hull_from(tmp_path, stl).solid.volume
        == hull_from(tmp_path, OBJ, "hull.obj").solid.volume
        == approx(360)
    )
    with pytest.raises(booklet.InputError, match=r"hull.obj:14: the face names a vertex"):
        hull_from(tmp_path, OBJ.replace("f 1 5 6 2", "f 1 5 6 9"), "hull.obj")


@given(st.integers(0, 683), st.binary(min_size=1, max_size=8), st.booleans())
def test_damaged_mesh_gives_a_hull_or_a_clear_error(tmp_path, place, damage, cut_short):
    sound = binary_stl(cuboid())
    volume = 360.0
    with suppress(booklet.InputError):
        volume = hull_from(
            tmp_path, sound[:place] + damage + sound[place + len(damage) :] * (not cut_short)
        ).solid.volume
    assert volume == approx(360, rel=0.01)


MODELS = {
    "hull.fbm": freeship(Net().box()),
    "hull.ftm": freeship(Net().box(), binary=False),
    "hull.gf": ghs(
        prism("S", rectangle((0, 3))) + component("S"),
        prism("V", rectangle((0, 3), (1, 2)), (-9, -8)) + component("V", effectiveness=-1),
        part("HULL", "S", "V"),
    ).encode(),
}


@settings(max_examples=120)
@given(
    st.floats(0, 1),
    st.integers(0, 4) | st.just(10_000),
    st.binary(max_size=40) | st.text("0123456789-.,*e\n", max_size=3).map(str.encode),
)
@pytest.mark.parametrize("name", MODELS)
def test_any_bytes_in_a_model_give_a_hull_or_a_clear_error(tmp_path, name, share, length, rubbish):
    place = int(share * len(MODELS[name]))
    try:
        hull = hull_from(tmp_path, MODELS[name][:place] + rubbish + MODELS[name][place + length :], name)
    except booklet.InputError as error:
        is_clear = all(one.file.endswith(name) and one.cause and one.remedy for one in error.problems)
    else:
        is_clear = 0 < hull.solid.volume < np.inf
    assert is_clear


# A hard-chine prism: keel, chine at (2, 0.5), deck edge at (2.5, 2).
CHINE = [(0.0, 0.0), (2.0, 0.5), (2.5, 2.0)]
FINER = [(0.0, 0.0), (0.4, 0.1), (1.0, 0.25), (2.0, 0.5), (2.25, 1.25), (2.5, 2.0)]
POINTS = [
    ["x", "y", "z"],
    *([x, y, z] for x, section in ((0.0, CHINE), (4.0, FINER), (12.0, CHINE[::-1])) for y, z in section),
]
GRID = [["x", 0.0, 0.25, 0.5, 2.0], *([x, 0.0, 1.0, 2.0, 2.5] for x in (0.0, 4.0, 12.0))]
OFFSETS = {
    "points": ("hull.csv", as_text(POINTS)),
    "points in mm": (
        "hull.txt",
        as_text(
            [
                ["Abscisa (mm)", "Semimanga (mm)", "Altura (mm)"],
                *([v * 1000 for v in row] for row in POINTS[1:]),
            ],
            " ",
            digits=0,
        ),
    ),
    "grid": ("hull.csv", as_text(GRID)),
    "grid of named waterlines": (
        "hull.xlsx",
        as_workbook({"Offsets": [["Station (m)", *(f"WL {z}" for z in GRID[0][1:])], *GRID[1:]]}),
    ),
    "grid by waterline": ("hull.csv", as_text(transposed([["z \\ x", *GRID[0][1:]], *GRID[1:]]), ";", ",")),
    "grid with keel and deck": (
        "hull.csv",
        as_text(
            [
                ["x", "keel_z", 0.5, 2.5, "deck_y", "deck_z"],
                *([x, 0.0, 2.0, "", 2.5, 2.0] for x in (0.0, 12.0)),
            ]
        ),
    ),
}


@pytest.mark.parametrize("form", OFFSETS)
def test_offsets_keep_the_chine_sharp(tmp_path, form):
    name, content = OFFSETS[form]
    hull, section = hull_from(tmp_path, content, name), [*CHINE, *((-y, z) for y, z in CHINE[:0:-1])]
    assert hull.solid.volume == approx(12 * (2 * 0.5 + 4.5 * 1.5))
    assert hull.cross_curves([36.9], [15, 50])[0] == approx(
        [section_kn([section], 3, heel) for heel in (15, 50)], abs=1e-5
    )


def test_pointed_bow_is_a_wedge(tmp_path):
    offsets = "x,y,z\n0,2,0\n0,2,2\n8,2,0\n8,2,1\n8,2,2\n11,0,0\n11,0,2\n"
    assert hull_from(tmp_path, offsets, "hull.csv").solid.volume == approx(2 * (32 + 6))
