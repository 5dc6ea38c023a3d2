"""Another computer's results are accepted, and a forger's are not."""

import json
import shutil
import sys
from copy import deepcopy
from dataclasses import replace
from functools import cache, reduce
from operator import getitem

import pytest

import booklet
from booklet.archive.near_ties import StatedLoading, sets_load_limit
from booklet.archive.recompute import differences
from booklet.limits.deck_loads import solver
from booklet.maths import roots
from booklet.rules.max_kg import max_kg
from tests.support.archives import issue
from tests.support.commands import run
from tests.support.folders import EXAMPLES, by_id, copy_of
from tests.support.signed import redo_hashes


@cache
def worked(path):
    study = booklet.study(booklet.load(path))
    return study, study.results("en")


def changed(results, place, change):
    issued = deepcopy(results)
    *keys, last = (int(key) if key.isdigit() else key for key in place.split("."))
    parent = reduce(getitem, keys, issued)
    parent[last] = change(parent[last])
    return issued


def found(path, issued):
    study, now = worked(path)
    return list(differences(issued, now, study=study))


def found_after(path, place, change):
    return found(path, changed(worked(path)[1], place, change))


# The seiner's limit on deck is 2.777 t, of which 0.5% is 13.9 kg. In her first situation it is 3.491 t.
@pytest.mark.parametrize(
    ("vessel", "place", "honest", "forged"),
    [
        ("anchoa", "limits.max_deck_catch", 0.0138, 0.0140),
        ("anchoa", "limits.situations.0.max_deck_catch", 0.0174, 0.0176),
        ("anchoa", "guide.3.red_from", 0.0138, 0.0140),
        ("anchoa", "limits.max_hoist", 0.0015, 0.003),
        ("anchoa", "limits.lifts.0.loads.pb", 0.0015, 0.0025),
        ("anchoa", "limits.max_draught", 0.0004, 0.0006),
        ("anchoa", "limits.max_kg.2.kg", 4e-5, 6e-5),
        ("anchoa", "limits.worst.1.kg_margin", 4e-5, 6e-5),
        ("anchoa", "guide.0.margin", 0.0019, 0.0021),
        ("anchoa", "conditions.1.max_kg", 4e-5, 6e-5),
        ("anchoa", "conditions.1.gz.10.1", 4e-5, 6e-5),
        ("anchoa", "conditions.1.gz_max_angle", 0.009, 0.011),
        ("anchoa", "conditions.1.kg_fluid", 1e-6, 3e-6),
        ("anchoa", "conditions.1.displacement", 1e-5, 0.0002),
        ("anchoa", "conditions.1.criteria.0.limit", 5e-7, 4e-5),
        ("anchoa", "limits.printed.loads.cub", 0, 0.1),
        ("anchoa", "limits.printed.loads.pb", 0, 0.01),
        ("albatros", "limits.max_deck_catch", 0.0079, 0.0081),  # all 4 t that are listed, so 0.2%
        ("fao-example", "limits.worst.0.items.0.mass", 0.0015, 0.0025),
        ("tenaz", "limits.max_bollard_pull", 0.0015, 0.0025),
        ("centolla", "limits.max_pots", 0, 1),
        ("gaviota", "limits.max_passengers", 0, 1),
        ("gaviota", "limits.cargo.0.mass", 0.0015, 0.01),
        ("gaviota", "flooding.0.heel", 0.009, 0.011),
        ("gaviota", "flooding.0.freeboard", 4e-5, 6e-5),
    ],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_each_figure_has_its_own_precision(vessel, place, honest, forged, sign):
    assert found_after(EXAMPLES / vessel, place, lambda figure: figure + sign * honest) == []
    assert len(found_after(EXAMPLES / vessel, place, lambda figure: figure + sign * forged)) == 1


@pytest.mark.parametrize(
    ("unit", "honest", "forged"), [("m", 4e-5, 6e-5), ("°", 0.009, 0.011), ("m·rad", 9e-6, 2e-5)]
)
def test_a_criterion_is_compared_in_its_unit(unit, honest, forged):
    def results(value):
        return {"conditions": [{"id": "a", "criteria": [{"id": "b", "unit": unit, "value": value}]}]}

    assert [len(list(differences(results(0.5 + more), results(0.5)))) for more in (honest, forged)] == [0, 1]


@pytest.mark.parametrize(
    ("place", "value"),
    [
        ("status", "fail"),
        ("conditions.1.status", "fail"),
        ("conditions.1.criteria.0.status", "fail"),
        ("conditions.1.permitted", "other"),
        ("guide.3.zone", "green"),
        ("limits.max_deck_catch", None),
        ("limits.max_deck_catch", 10**400),
        ("limits.max_deck_catch", float("nan")),
        ("limits.max_kg.2.governing", "max-draught"),
        ("limits.worst.1.criterion", "gm"),
        ("limits.worst.1.is_all", True),
        ("limits.worst.1.fill.b1", 50),
        ("limits.worst.1.fill.cub", 0),
        ("limits.worst.1.fill.cub", 200),
        ("limits.worst.1.fill.cub", -1),
        ("limits.worst.1.fill", []),
        ("limits.worst.1.items", [{"mass": 0.001, "lcg": 0, "tcg": 0, "vcg": 0}]),
        ("limits.worst.0.fill.b1", 10),
        ("limits.worst.0.fill.b1", 1e300),
        ("limits.worst.0.criterion", "gm"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_a_verdict_or_a_choice_that_is_no_tie_is_a_difference(place, value):
    assert found_after(EXAMPLES / "anchoa", place, lambda old: not old if value == "other" else value)


@pytest.mark.parametrize("vessel", ["anchoa", "centolla", "gaviota", "lisa"])
def test_each_worst_loading_is_confirmed_from_its_entry(vessel):
    study, now = worked(EXAMPLES / vessel)
    assert study.limits.worst
    for entry, own in zip(now["limits"]["worst"][1:], study.limits.worst, strict=True):
        stated, printed = StatedLoading.model_validate(entry), own.permit.allowance.rounded(study.vessel)
        assert sets_load_limit(study.limits.permits.solver, stated, own, printed)


def elsewhere(path, monkeypatch, share):
    """The results from a computer on which each search for a load ends lower, by this share of its range."""
    largest = solver.DeckLoadSolver.largest

    def lower(self, situation, scale, span, rise=0.0):
        limit = largest(self, situation, scale, span, rise)
        return replace(limit, value=limit.value - share) if limit.value and limit.value < span[1] else limit

    with monkeypatch.context() as patch:
        patch.setattr(solver.DeckLoadSolver, "largest", lower)
        return booklet.study(booklet.load(path)).results("en")


@pytest.mark.parametrize("vessel", ["anchoa", "tenaz", "gaviota"])
def test_searches_that_stop_elsewhere_within_their_tolerance(vessel, monkeypatch):
    own, search = worked(EXAMPLES / vessel)[1], roots.last_inside

    def finer(margin, inside, outside, tolerance):
        return search(margin, inside, outside, 0.3 * tolerance)

    for name, module in list(sys.modules.items()):
        if name.startswith("booklet") and getattr(module, "last_inside", None) is search:
            monkeypatch.setattr(module, "last_inside", finer)
    issued = booklet.study(booklet.load(EXAMPLES / vessel)).results("en")
    monkeypatch.undo()
    assert issued["limits"] != own["limits"] and found(EXAMPLES / vessel, issued) == []


def test_a_limit_printed_on_the_other_side_of_a_step(tmp_path, monkeypatch):
    """Her deck limit lies within a kilogram above 2.7 t, and a condition has 2.65 t there."""
    folder = copy_of("anchoa", tmp_path).edit("vessel.toml", "vcg = 1.84", "vcg = 1.841793")
    tanks = "GOB = 30, GOE = 30, AD = 30, HID = 100, RSW = 100"
    fill = f"{{ {tanks}, trip = 100, viv = 30, red = 100, panga = 100, b1 = 50, cub = 132.5 }}"
    folder.write("conditions.toml", f'[[condition]]\nid = "own"\nname = "Own"\nfill = {fill}\n')
    now, issued = worked(folder.path)[1], elsewhere(folder.path, monkeypatch, 4e-4)
    assert [one["limits"]["printed"]["loads"]["cub"] for one in (issued, now)] == [2.6, 2.7]
    assert [by_id(one["conditions"])["own"]["permitted"] for one in (issued, now)] == [False, True]
    assert found(folder.path, issued) == []
    for forged in (2.5, 2.65, 2.8):
        assert found_after(folder.path, "limits.printed.loads.cub", lambda _, forged=forged: forged)


def test_the_other_of_two_loadings_that_tie(tmp_path):
    """With G on the centreline and a block to each side, port and starboard are equally bad."""
    folder = copy_of("centolla", tmp_path)
    folder.write("loads.csv", folder.read("loads.csv").replace("\n", ",\n").replace(",\n", ",appliance\n", 1))
    blocks = "400,21,9,12,,,,,,Starboard\nother,Pot to port,catch_hoist,400,21,-9,12,,,,,,Port"
    now = worked(folder.edit("loads.csv", "400,21,9,12,,,,,,", blocks).path)[1]
    twins = {"block": "other", "other": "block", "FOP": "FOS", "FOS": "FOP"}
    mirrored = changed(
        now, "limits.worst.1.fill", lambda fill: {key: fill[twins.get(key, key)] for key in fill}
    )
    assert mirrored != now and found(folder.path, mirrored) == []
    assert found(folder.path, changed(mirrored, "limits.worst.1.kg_margin", lambda margin: margin + 0.0002))


def test_a_milder_loading_is_no_tie_though_its_margin_is_true():
    study, now = worked(EXAMPLES / "centolla")
    milder = changed(now, "limits.worst.1.iced", lambda _: False)
    entry = milder["limits"]["worst"][1]
    state = study.model.float_loading(StatedLoading.model_validate(entry).stowage(study.vessel))
    entry["kg_margin"] = max_kg(study.required, [state])[0].kg - state.kg_fluid
    assert milder != now and found(EXAMPLES / "centolla", milder)


def test_the_loading_at_her_maximum_draught_may_differ_by_a_kilogram():
    """The hold is listed with 14 t."""
    heavier = [lambda percent, kg=kg: percent + 100 * kg / 14_000 for kg in (1, 100)]
    assert [len(found_after(EXAMPLES / "anchoa", "limits.worst.0.fill.b1", one)) for one in heavier] == [0, 1]


def test_the_row_of_maximum_kg_at_a_draught_that_was_searched_for(tmp_path):
    folder = copy_of("anchoa", tmp_path).edit("vessel.toml", "max_draught = 1.8", "max_draught = 2.3")
    assert worked(folder.path)[1]["limits"]["max_draught"] < 2.3
    for path, kilograms, count in ((folder.path, 1, 0), (folder.path, 3, 1), (EXAMPLES / "anchoa", 1, 1)):
        place = f"limits.max_kg.{len(worked(path)[1]['limits']['max_kg']) - 1}.displacement"
        assert len(found_after(path, place, lambda tonnes, more=kilograms: tonnes + more / 1000)) == count


def test_a_pot_fewer_may_be_rounding_and_one_that_she_cannot_bear_is_not(tmp_path):
    folder = copy_of("centolla", tmp_path).edit("vessel.toml", "vcg = 1.58", "vcg = 1.60")
    now = worked(folder.path)[1]

    def with_pots(more):
        issued = changed(now, "limits.max_pots", lambda count: count + more)
        return [
            one
            for one in found(folder.path, changed(issued, "limits.printed.pots", lambda count: count + more))
            if "pots" in one
        ]

    assert 0 < now["limits"]["max_pots"] < 90
    assert [bool(with_pots(more)) for more in (-2, -1, 1)] == [True, False, True]


@pytest.mark.parametrize(("kilograms", "status"), [(1.5, 0), (15, 1)])
def test_receiving_a_revision_from_another_computer(tmp_path_factory, tmp_path, kilograms, status):
    issued = tmp_path_factory.getbasetemp() / "seiner"
    if not issued.exists():
        assert issue(copy_of("anchoa", tmp_path), "A", issued).exit_code == 0
    revision = shutil.copytree(issued / "anchoa", tmp_path / "theirs/anchoa") / "A"
    results = json.loads((revision / "results.json").read_bytes())
    results["limits"]["max_deck_catch"] += kilograms / 1000
    (revision / "results.json").write_text(json.dumps(results))
    redo_hashes(revision)
    run("pack", revision, "--out", tmp_path / "A.zip")
    assert run("receive", tmp_path / "A.zip", "--archive", tmp_path / "office").exit_code == status
