import json

import pytest

import booklet
from booklet.publishing import batch, pipeline
from tests.support.commands import run
from tests.support.crashes import content_of, states_on_the_way
from tests.support.folders import VesselFolder, box


@pytest.fixture
def fleet(tmp_path):
    return [
        VesselFolder(box(tmp_path, kg=kg).path.rename(tmp_path / name))
        for name, kg in (("a", 2.0), ("b", 2.4))
    ]


def build(fleet, *more, jobs=1):
    return run(
        "build",
        *(one.path for one in fleet),
        "--out",
        fleet[0].path.parent / "out",
        "--no-pdf",
        "--jobs",
        jobs,
        *more,
    )


def test_workers_carry_on_past_a_broken_vessel(fleet, tmp_path):
    result = build([VesselFolder(tmp_path / "broken").write("vessel.toml", "name ="), *fleet], jobs=2)
    assert result.exit_code == 2
    assert "3 vessels, 0 unchanged. Complies: 1, does not comply: 1, unusable: 1." in result.output
    assert json.loads((tmp_path / "out/a/results.json").read_bytes()) == fleet[0].results()


def test_a_fault_of_the_program_stops_one_vessel_only(fleet, monkeypatch):
    study_of = pipeline.study_of
    monkeypatch.setattr(
        pipeline,
        "study_of",
        lambda vessel: study_of(vessel) if vessel.settings.lightship.vcg > 2.1 else 1 / 0,
    )
    result = build(fleet)
    assert (result.exit_code, "Does not comply: 1, stopped: 1." in result.output) == (3, True)


def test_unchanged_vessels_are_skipped_and_keep_their_verdicts(fleet):
    build(fleet)
    result = build(fleet)
    assert (result.exit_code, "2 unchanged" in result.output) == (1, True)
    assert "0 unchanged" in build(fleet, "--force").output
    assert "0 unchanged" in build(fleet, "--lang", "es").output


@pytest.mark.parametrize(
    "change",
    [
        lambda one: one.edit("vessel.toml", "vcg = 2.0", "vcg = 2.1"),
        lambda one: one.write("Notes/new.md", "New."),
        lambda one: one.remove("cross_curves.csv"),
        lambda one: one.remove("../out/a/index.html"),
        lambda one: one.write("../out/a/results.json", "{}"),
        lambda one: one.write("../out/.a.built", "[]"),
    ],
)
def test_any_change_builds_again(fleet, change):
    build(fleet)
    change(fleet[0])
    assert "1 unchanged" in build(fleet).output


def test_another_program_builds_again(fleet, monkeypatch):
    build(fleet)
    monkeypatch.setattr(batch, "program_digest", lambda: "later")
    assert "0 unchanged" in build(fleet).output


def test_a_kill_at_any_point_leaves_the_old_booklet_or_the_new(fleet, tmp_path):
    out = tmp_path / "out"
    booklet.build(fleet[0].path, out, pdf=False)
    old = content_of(out / "a")
    fleet[0].edit("vessel.toml", "vcg = 2.0", "vcg = 2.4")
    states = states_on_the_way(out, lambda: build(fleet[:1]), tmp_path / "states")
    left = [content_of(state / "a") or content_of(state / ".a.previous") for state in states]
    assert len(left) > 3 and left[0] == old != left[-1]
    assert all(files in (old, left[-1]) for files in left)
