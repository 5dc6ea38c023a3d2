"""FREE!ship models, mostly of a 20 × 6 × 3 m box."""

import struct
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import booklet
from booklet.hull.geometry.subdivision import ControlNet, subdivided
from booklet.text.language import ENGLISH
from tests.support.meshes import barge, hull_findings, hull_from, model_in, rectangle, section_kn
from tests.support.models import FOOT, VERSIONS, Net, freeship

BOX = Net().box()


def read(folder, net=BOX, **options):
    return hull_from(
        folder, freeship(net, **options), "hull.fbm" if options.get("binary", True) else "hull.ftm"
    )


def notes(hull):
    return " ".join(map(ENGLISH.say, hull.notes))


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize("version", VERSIONS)
def test_every_version(tmp_path, version, binary):
    hull = read(tmp_path, version=version, binary=binary)
    assert (hull.solid.volume, notes(hull)) == (approx(360), "")


def test_box_heels_as_a_box(tmp_path):
    assert read(tmp_path).cross_curves([184.5], [40])[0] == approx([section_kn([rectangle()], 9, 40)])


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\r\n", "\n").encode(),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace(".", ",").encode(),
    ],
    ids=["unix", "utf-8", "utf-16", "decimal commas"],
)
def test_text_however_it_was_saved(tmp_path, saved):
    text = freeship(Net().box(y=(0, 2.5)), binary=False).decode("cp1252")
    assert hull_from(tmp_path, saved(text), "HULL.FTM").solid.volume == approx(300)


def test_feet_are_the_files_own_word(tmp_path):
    hull = hull_from(tmp_path, freeship(BOX, feet=True), "hull.fbm", unit="mm")
    assert hull.solid.volume == approx(360 * FOOT**3)
    assert 'unit = "mm" in [hull] was not used' in notes(hull)


def test_layer_out_of_the_hydrostatics_gives_no_buoyancy(tmp_path):
    net = Net().box().box((5, 9), (0, 2), (3, 5), layer=1)
    hull = read(tmp_path, net, layers=[("Hull", True, True), ("Caseta añadida", True, False)])
    assert hull.solid.volume == approx(360)
    assert "were left out: Caseta añadida" in notes(hull)
    with pytest.raises(booklet.InputError, match="no surface that is used"):
        read(tmp_path, layers=[("Hull", True, False)])


def test_asymmetric_layer_is_not_mirrored(tmp_path):
    net = Net().box().box((5, 6), (1, 2), (3, 3.5), layer=1, without=())
    hull = read(tmp_path, net, layers=[("Hull", True, True), ("Locker", False, True)])
    assert hull.solid.volume == approx(360.5)


def test_triangles_and_pentagons(tmp_path):
    """A box 16 m long with a pointed bow 4 m long, which has no deck."""
    plan = [(0, 0), (0, 3), (16, 3), (20, 0), (16, 0)]
    net = Net().face(*((x, y, 0) for x, y in plan))
    for one, other in pairwise(plan[:4]):
        net.face((*one, 0), (*one, 3), (*other, 3)).face((*one, 0), (*other, 3), (*other, 0))
    assert read(tmp_path, net).solid.volume == approx(3 * (96 + 12))


def test_control_points_are_not_on_the_hull(tmp_path):
    """A square tube's net stands for four cubic B-splines, which enclose 61/90 of the square."""
    net, square = Net(), [(-2, 0), (2, 0), (2, 4), (-2, 4)]
    for one, other in zip(square, [*square[1:], square[0]], strict=True):
        net.face((0, *one), (0, *other), (20, *other), (20, *one), sharp=False)
    hull = read(tmp_path, net, layers=[("Tube", False, True)], precision=3)
    assert hull.solid.volume == approx(20 * 16 * 61 / 90, rel=0.004)


def test_one_step_on_a_cube_gives_catmull_and_clarks_points():
    cube = Net().box((-1, 1), (-1, 1), (-1, 1), without=())
    corners = np.array([index for face, _ in cube.faces for index in face])

    def stepped(creases, fixed=()):
        is_fixed, edges = np.isin(np.arange(8), fixed), np.array(creases, int).reshape(-1, 2)
        net = ControlNet(
            np.array(cube.points, float), is_fixed, corners, np.full(6, 4), np.zeros(6, int), edges
        )
        return np.abs(subdivided(net).points)

    smooth = stepped([])
    assert smooth[:8] == approx(np.full((8, 3), 5 / 9))
    assert np.sort(smooth[8:20]) == approx(np.tile([0, 0.75, 0.75], (12, 1)))
    # Round the aft face: 6/8 of the point, and 1/8 of each neighbour along the crease.
    assert stepped([(0, 1), (1, 2), (2, 3), (3, 0)])[0] == approx([1, 0.75, 0.75])
    assert stepped([(0, 1)])[0] == approx([5 / 9] * 3)
    assert stepped([], fixed=[0])[0] == approx([1, 1, 1])


def test_lowest_point_off_the_baseline(tmp_path):
    folder = (
        barge(tmp_path).remove("hull.stl").write("hull.fbm", freeship(Net().box((-10, 10), z=(-1.5, 1.5))))
    )
    assert "lowest point is at z = −1.500 m. Draughts here are from z = 0" in hull_findings(folder, "note")
    assert "Check baseline" in hull_findings(folder, "error")
    folder.append("[hull]\nbaseline = -1.5\naft_perpendicular = -10")
    assert (folder.condition("departure")["draught"], hull_findings(folder)) == (approx(1.5), "")


def test_mesh_rules_over_the_model_beside_it(tmp_path):
    folder = barge(tmp_path)
    alone = booklet.load(folder.path)
    folder.write("hull.fbm", freeship(Net().box(y=(0, 9)))).write("hull.gf", "rubbish")
    both = booklet.load(folder.path)
    assert (both.fingerprint, both.findings) == (alone.fingerprint, alone.findings)


def test_model_kept_beside_the_tables_is_read_only_if_asked_for(tabled):
    tabled.write("hull.fbm", freeship(BOX))
    assert booklet.load(tabled.path).hull is None
    assert "the model was not read" in hull_findings(tabled, "warning")
    assert model_in(tabled.append("[hull]\nbaseline = 0")).bare.solid.volume == approx(360)


SOUND, SOUND_TEXT = freeship(BOX), freeship(BOX, binary=False)
POINT_COUNT = SOUND.index(struct.pack("<i3f", 8, 0, 0, 0))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"\x09\x00\x00\x00DELFTship" + SOUND[13:], "DELFTship's own files are not read.*STL, OBJ or IGES"),
        (b"", "not a FREE!ship model"),
        (SOUND[:13] + b"\x2d" + SOUND[14:], "a version of FREE!ship that is not read"),
        (SOUND[:-3], "cut short"),
        (
            SOUND[:POINT_COUNT] + b"\xff\xff\xff\x7f" + SOUND[POINT_COUNT + 4 :],
            "announces 2,147,483,647 items",
        ),
        (SOUND[:14] + b"\x40" + SOUND[15:], "a choice that is not there"),
        (SOUND[:-5] + b"\x01\0\0\0\0", "a layer"),
        (SOUND_TEXT.replace(b"20 3 3", b"20 3 x"), r"hull.fbm:\d+: this line needs figures"),
        (SOUND_TEXT.replace(b"20 3 3", b"20 3 nan"), "not numbers"),
    ],
    ids=range(9),
)
def test_refusals(tmp_path, content, words):
    with pytest.raises(booklet.InputError, match=f"(?s){words}"):
        hull_from(tmp_path, content, "hull.fbm")


def test_dense_net_is_not_subdivided_past_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr("booklet.hull.files.freeship._ENOUGH_TRIANGLES", 200)
    assert len(read(tmp_path, precision=3).solid.triangles) == 2 * 5 * 16 * 2
    monkeypatch.setattr("booklet.hull.files.freeship.MAX_TRIANGLES", 50)
    with pytest.raises(booklet.InputError, match="too large"):
        read(tmp_path)
