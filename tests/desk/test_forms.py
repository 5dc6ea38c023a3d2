"""What the desk writes to answers.toml, and the documents that it makes."""

import json
import re
import tomllib
from html import unescape
from urllib.parse import urlencode

import pytest

from tests.support.desk import files_in, running_desk
from tests.support.dialects import as_pdf, as_text, as_workbook, assert_same_tables, clean, rows_of

HYDRO, KN = (rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "cross_curves"))
SOUNDINGS = {tank: rows_of(clean(f"tanks/{tank}.csv")) for tank in ("FO1P", "FO1S", "FO2C", "FW1C")}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    with running_desk(tmp_path_factory.mktemp("desk")) as desk:
        yield desk


@pytest.fixture
def bare(albatros):
    return albatros.remove("hull.stl")


def mark(desk, vessel, table, file, *blocks, **more):
    blocks = [{"page": 0, **block} for block in blocks]
    return desk.post(f"{vessel}/mark?{urlencode({'table': table, 'file': file})}", blocks=blocks, **more)


def test_an_old_booklet_serves_for_the_tables_that_are_ticked(desk, bare):
    vessel, old = desk.open(bare.path), ["hydrostatics.csv", "cross_curves.csv"]
    dropped = (vessel, "Old booklet.pdf", as_pdf([[HYDRO], [KN]]), "hydrostatics", "cross_curves")
    status, answer = desk.drop(*dropped)
    assert (status, sorted(json.loads(answer)["replaces"])) == (409, sorted(old))
    assert desk.drop(*dropped, replace=old)[0] == 200
    assert_same_tables(bare)


def test_a_marked_range_is_forgotten_with_its_file(desk, bare):
    vessel = desk.open(bare.write("hydrostatics.csv", as_text(HYDRO[1:])).path)
    bare.write("answers.toml", "# Checked with the yard\n")
    assert (
        mark(desk, vessel, "hydrostatics", "hydrostatics.csv", {"range": "A1:K35", "order": HYDRO[0]})[0]
        == 200
    )
    assert_same_tables(bare)
    assert (
        desk.drop(vessel, "new.csv", as_text(HYDRO).encode(), "hydrostatics", replace=["hydrostatics.csv"])[0]
        == 200
    )
    assert_same_tables(bare)
    assert "range" not in bare.read("answers.toml") and "# Checked with the yard" in bare.read("answers.toml")


def test_a_sounding_book_is_marked_tank_by_tank(desk, bare):
    vessel, book = (
        desk.open(bare.remove("tanks").path),
        {f"S{n}": rows[1:] for n, rows in enumerate(SOUNDINGS.values())},
    )
    assert desk.drop(vessel, "Sondas.xlsx", as_workbook(book), "soundings")[0] == 200
    assert "Mark the table" in desk.get(f"{vessel}/part/files")
    order = SOUNDINGS["FO1P"][0]
    blocks = [{"page": n, "range": "A1:F", "order": order, "tank": tank} for n, tank in enumerate(SOUNDINGS)]
    for marked in (blocks[:1], blocks):
        assert mark(desk, vessel, "soundings", "tanks/Sondas.xlsx", *marked)[0] == 200
    assert_same_tables(bare)
    assert (
        unescape(desk.get(f"{vessel}/marking", table="soundings", file="tanks/Sondas.xlsx")).count('"A1:F"')
        == 4
    )


def test_a_key_of_the_architects_own_is_never_answered_again(desk, albatros):
    vessel, before = desk.open(albatros.append('[hull]\nunit = "m"').path), files_in(albatros.path)
    status, told = desk.post(f"{vessel}/hull", unit="mm")
    assert (status, files_in(albatros.path)) == (422, before) and "vessel.toml" in told
    assert desk.post(f"{vessel}/hull", unit="m", baseline="0,01")[0] == 200
    assert tomllib.loads(albatros.read("answers.toml")) == {"hull": {"baseline": 0.01}}


def test_answers_that_the_reader_would_refuse_are_not_written(desk, albatros):
    vessel = desk.open(albatros.path)
    assert desk.post(f"{vessel}/hull", forward="+z")[0] == 422
    assert mark(desk, vessel, "loads", "loads.csv", {"range": "A2:C9", "order": ["id"]})[0] == 422
    assert desk.post(f"{vessel}/acknowledge", finding="curve-000000", reason="No such finding")[0] == 422
    assert not (albatros.path / "answers.toml").exists()


def test_a_reason_is_given_and_taken_back(desk, bare):
    vessel = desk.open(bare.edit("hydrostatics.csv", "3.337,9.360", "3.537,9.360").path)
    (finding,) = [one.id for one in bare.study().findings]
    assert desk.post(f"{vessel}/acknowledge", finding=finding, reason='It is "so"\n[hull]')[0] == 200
    assert [one.acknowledged for one in bare.study().findings] == ['It is "so" [hull]']
    assert desk.post(f"{vessel}/acknowledge", finding=finding, withdraw="yes")[0] == 200
    assert bare.study().status == "incomplete"


def test_only_what_the_page_showed_is_issued(desk, bare):
    vessel = desk.open(bare.edit("vessel.toml", "vcg = 2.72", "vcg = 3.2").path)
    version = desk.get(f"{vessel}/version")
    assert "does not comply" in desk.post(f"{vessel}/issue", version=version, revision="A")[1]
    bare.edit("vessel.toml", "vcg = 3.2", "vcg = 2.72")
    assert "have changed" in desk.post(f"{vessel}/issue", version=version, revision="A")[1]
    assert not (desk.root / "site").exists()


def test_each_document_is_made(desk, albatros):
    vessel = desk.open(albatros.path)
    for name, start in {
        "index.html": "<!DOC",
        "guide.pdf": "%PDF",
        "inclining-plan.pdf": "%PDF",
        "results.xlsx": "PK",
    }.items():
        assert desk.get(f"{vessel}/draft/{name}").lstrip().startswith(start)
    assert json.loads(desk.get(f"{vessel}/draft/results.json"))["status"] == "pass"
    assert desk.post(f"{vessel}/build")[0] == 200
    assert (desk.root / "build/albatros/booklet.pdf").exists()


@pytest.mark.parametrize("example", ["sardina", "gaviota", "fao-example", "lisa"])
def test_every_page_of_an_example(desk, example):
    vessel = (
        json.loads(desk.post("/example", example=example)[1])["go"].removeprefix(desk.path).rpartition("/")[0]
    )
    assert "Her files can be read" in desk.get(f"{vessel}/part/files")
    for part in ("verdicts", "cure", "documents", "revisions"):
        assert 'id="verdict"' in desk.get(f"{vessel}/part/{part}")


def test_a_dropped_table_replaces_the_file_that_her_own_settings_name(desk, bare):
    bare.write("kn.csv", bare.read("cross_curves.csv")).remove("cross_curves.csv")
    vessel = desk.open(bare.append('[tables.cross_curves]\nfile = "kn.csv"').path)
    lower = as_text([KN[0], *([row[0], *(0.8 * kn for kn in row[1:])] for row in KN[1:])]).encode()
    status, answer = desk.drop(vessel, "new.csv", lower, "cross_curves")
    assert (status, json.loads(answer)["replaces"]) == (409, ["kn.csv"])
    before = files_in(bare.path)
    status, answer = desk.drop(vessel, "new.xlsx", as_workbook({"KN": KN}), "cross_curves")
    assert status == 422 and "cross_curves.file" in answer and files_in(bare.path) == before
    assert desk.drop(vessel, "new.csv", lower, "cross_curves", replace=["kn.csv"])[0] == 200
    assert bare.study().status == "fail"


def test_marks_are_not_put_on_a_file_that_has_changed(desk, bare):
    vessel = desk.open(bare.path)
    query = unescape(re.search(r'marking\?(table=hydrostatics[^"]+)', desk.get(f"{vessel}/part/files"))[1])
    bare.edit("hydrostatics.csv", "lcb,lcf", "lcf,lcb")
    block = {"page": 0, "range": "A2:D9", "order": ["draught", "displacement", "kb", "km"]}
    status, answer = desk.post(f"{vessel}/mark?{query}", blocks=[block])
    assert status == 422 and "has changed" in answer and "answers.toml" not in files_in(bare.path)


@pytest.mark.parametrize("text", ["tables = 3", "[tables.soundings]\nblock = [1]"])
def test_answers_of_the_wrong_shape_are_named_when_a_file_is_dropped(desk, bare, text):
    vessel = desk.open(bare.write("answers.toml", text).path)
    status, answer = desk.drop(vessel, "a.csv", b"1,2", "windage")
    assert status == 422 and "answers.toml" in answer


def test_a_new_vessels_files_page_names_no_toml(desk):
    sizes = {"length_overall": "22", "breadth": "6", "depth": "3"}
    _, answer = desk.post("/new", name="Partial", type="fishing", rules="fao-2005", language="en", **sizes)
    vessel = json.loads(answer)["go"].removeprefix(desk.path).removesuffix("/files")
    desk.drop(vessel, "all.xlsx", as_workbook({"Hydro": HYDRO, "KN": KN}), "hydrostatics")
    page = desk.get(f"{vessel}/part/files")
    assert "are not read" in page and "vessel.toml" not in page
