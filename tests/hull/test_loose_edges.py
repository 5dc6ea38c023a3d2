"""STEP and IGES faces with an edge that lies off the surface, which the mesher meshes coarsely."""

import numpy as np
import pytest
from pytest import approx

from booklet.hull.files import cad
from booklet.hull.geometry.cutting import solid_below
from booklet.hull.geometry.solid import signed_volumes
from tests.support.cad_models import CHINED, ROUND, iges_face, step_face
from tests.support.meshes import barge, hull_findings, model_in

pytest.importorskip("cascadio")
WRITERS = {"hull.igs": iges_face, "hull.step": step_face}
# The volumes at a draught of 1 m, where the parabola is 2√3 m wide and the V is 6 m wide.
HULLS = {"round": (ROUND, 2 / 3 * 2 * 3**0.5 * 40 / 3), "chined": (CHINED, 3 * 40 / 3)}


def with_face(parent, name, patch, gap):
    return barge(parent, mass=40).remove("hull.stl").write(name, WRITERS[name](patch, (0, gap, 0)))


def volume_below(folder, draught):
    wet = solid_below(model_in(folder).bare.solid.triangles, np.array([0.0, 0.0, 1.0]), draught)
    return signed_volumes(wet).sum()


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("shape", HULLS)
def test_face_with_a_loose_sheer_has_its_true_volume(tmp_path, name, shape):
    patch, volume = HULLS[shape]
    folder = with_face(tmp_path, name, patch, 0.04)
    assert volume_below(folder, 1) == approx(volume, rel=0.003)
    assert "meshed" not in hull_findings(folder)


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("shape", HULLS)
def test_sound_face_needs_no_finer_mesh(tmp_path, monkeypatch, name, shape):
    monkeypatch.setattr(cad, "FINER_ANGLES", ())
    patch, volume = HULLS[shape]
    folder = with_face(tmp_path, name, patch, 0.0)
    assert volume_below(folder, 1) == approx(volume, rel=0.003)
    assert "meshed" not in hull_findings(folder)


@pytest.mark.parametrize("name", WRITERS)
def test_face_that_cannot_be_refined_stops_a_pass(tmp_path, monkeypatch, name):
    monkeypatch.setattr(cad, "MAX_TRIANGLES", 500)
    folder = with_face(tmp_path, name, ROUND, 0.05)
    assert volume_below(folder, 1) < 0.99 * HULLS["round"][1]
    assert "could not be meshed finely enough" in hull_findings(folder, "error")


@pytest.mark.parametrize("name", WRITERS)
def test_flat_side_that_a_loose_edge_pulls_out_of_shape_stops_a_pass(tmp_path, monkeypatch, name):
    monkeypatch.setattr(cad, "FINER_ANGLES", cad.FINER_ANGLES[:3])
    assert "lies off the surface" in hull_findings(with_face(tmp_path, name, CHINED, 0.15), "error")
