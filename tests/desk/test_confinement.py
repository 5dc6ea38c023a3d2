"""The desk answers its own pages alone, and writes nowhere but in the vessel's folder and its outputs."""

import json
import os
import socket

import pytest

from tests.support.desk import files_in, running_desk
from tests.support.folders import copy_of


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    root = tmp_path_factory.mktemp("outer") / "desk"
    root.mkdir()
    with running_desk(root) as desk:
        desk.boat = copy_of("anchoa", root)
        desk.vessel = desk.open(desk.boat.path)
        yield desk


@pytest.fixture
def unchanged(desk):
    before = files_in(desk.root.parent)
    yield
    assert files_in(desk.root.parent) == before


def writes(desk):
    """A request of each kind that would write."""
    new = {"name": "Nuevo", "length_overall": "15", "breadth": "4", "depth": "2", "rules": "fao-2005"}
    return [
        ("/new", json.dumps(new)),
        ("/example", json.dumps({"example": "lisa"})),
        (f"{desk.vessel}/drop?name=plan.svg&holds=drawing", "<svg/>"),
        (f"{desk.vessel}/hull", json.dumps({"unit": "mm"})),
        (f"{desk.vessel}/build", "{}"),
    ]


@pytest.mark.parametrize("under", ["", "/", "/wrong", "/%00", "/%ff"])
def test_without_the_token_nothing_is_shown_or_changed(desk, unchanged, under):
    assert {desk.request("POST", path, body, under=under)[0] for path, body in writes(desk)} == {403}
    for path in ("/", f"{desk.vessel}/part/verdicts", "/static/desk.js"):
        status, content = desk.request("GET", path, under=under)
        assert status == 403 and desk.path[1:].encode() not in content


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://example.com"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Host": "example.com"},
        {"Host": "127.0.0.1.example.com", "Origin": "http://127.0.0.1.example.com"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_another_host_or_origin_changes_nothing(desk, unchanged, headers):
    assert {desk.request("POST", path, body, headers)[0] for path, body in writes(desk)} == {403}


def test_the_same_requests_do_write_when_they_are_the_desks_own(tmp_path):
    with running_desk(tmp_path) as desk:
        desk.vessel = desk.open(copy_of("sardina", tmp_path).path)
        for path, body in writes(desk)[:4]:
            before = files_in(tmp_path)
            assert desk.request("POST", path, body, {"Origin": f"http://127.0.0.1:{desk.port}"})[0] == 200
            assert files_in(tmp_path) != before


@pytest.mark.parametrize(
    "name",
    [
        "../x.csv",
        "../../x.csv",
        "..\\x.csv",
        "/tmp/x.csv",
        "C:x.csv",
        ".hidden.csv",
        "NUL.csv",
        "x.csv:s",
        "x.py",
        "",
    ],
)
@pytest.mark.parametrize("holds", [["soundings"], ["hydrostatics", "cross_curves"]])
def test_a_name_that_leads_out_of_the_folder_is_refused(desk, unchanged, name, holds):
    assert desk.drop(desk.vessel, name, b"1,2", *holds)[0] == 422


@pytest.mark.skipif(os.name == "nt", reason="Links need a privilege there")
def test_a_link_out_of_the_folder_is_not_followed(desk, tmp_path):
    boat, outside = copy_of("anchoa", tmp_path), tmp_path / "outside"
    outside.mkdir()
    (outside / "secret.toml").write_text("")
    (boat.path / "drawings").symlink_to(outside)
    (boat.path / "answers.toml").symlink_to(outside / "secret.toml")
    vessel = desk.open(boat.path)
    assert desk.post(f"{vessel}/hull", unit="mm")[0] == 422
    (boat.path / "answers.toml").unlink()
    assert desk.drop(vessel, "plan.svg", b"<svg/>", "drawing")[0] == 422
    assert files_in(outside) == {"secret.toml": b""}


def test_no_other_file_is_served(desk, unchanged):
    paths = [
        "/static/../../../pyproject.toml",
        f"{desk.vessel}/draft/..%2Fvessel.toml",
        f"{desk.vessel}/packet/..",
    ]
    paths += [f"{desk.vessel}/issued/../results.json", f"{desk.vessel}/grid?table=loads&file=../../x.csv"]
    assert {desk.request("GET", path)[0] for path in paths} <= {404, 422}
    assert desk.post(f"{desk.vessel}/pack", revision="../..")[0] == 422
    assert desk.post("/example", example="../tests")[0] == 422


def test_a_new_vessel_takes_no_folder_that_is_there(desk, unchanged):
    sizes = {"length_overall": "15", "breadth": "4", "depth": "2", "rules": "fao-2005"}
    assert desk.post("/new", name="../Anchoa", **sizes)[0] == 422


def test_a_file_past_the_readers_limit_is_refused_before_it_is_sent(desk, unchanged):
    path, headers = f"{desk.vessel}/drop?name=a.csv&holds=windage", {"Content-Length": "50000001"}
    status, content = desk.request("POST", path, None, headers)
    assert status == 422 and b"larger than 50 MB" in content


def test_it_listens_on_loopback_alone(desk):
    # A socket that listened on every address would answer at this one too.
    with (
        pytest.raises((ConnectionRefusedError, TimeoutError)),
        socket.create_connection(("127.0.0.2", desk.port), timeout=2),
    ):
        pass
