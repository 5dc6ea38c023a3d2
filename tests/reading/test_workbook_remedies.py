"""A workbook's user is sent to sheets and cells, and never to TOML or CSV files. What she is told to type works."""

import json
import pickle
import re
from dataclasses import replace
from string import Formatter

import pytest

import booklet
from booklet.limits.cure.to_write import load_to_write
from booklet.support.messages import Message, Notice
from booklet.support.resources import TEMPLATES
from booklet.text.language import Language
from booklet.text.on_sheets import on_sheets
from booklet.text.sheet_wording import SHEET_WORDING
from tests.support.commands import run
from tests.support.folders import EXAMPLES, copy_of
from tests.support.messages import spanish
from tests.support.workbooks import Boat, as_workbook

STARTER = TEMPLATES / "starter"
FILES = re.compile(r"\.toml|\.csv|TOML|CSV|no quotes|sin comillas|(?<![\w\]])\[\[?[a-z_.]{4,}\]")


@pytest.fixture
def boat(tmp_path):
    return Boat(as_workbook(STARTER, tmp_path / "boat"))


def example(name, tmp_path, language="en"):
    return Boat(as_workbook(EXAMPLES / name, tmp_path / name, language))


def told(boat):
    """All that a program is given to show, as it reads and in Spanish."""
    try:
        study = booklet.study(boat.load())
    except booklet.InputError as error:
        texts = [text for one in error.problems for text in (one.text, one.layout)]
    else:
        texts = [text for one in study.findings for text in (one.file, one.message, one.layout)]
        texts += [check.reason for one in study.conditions for book in one.verdicts for check in book.checks]
    return "\n".join(f"{text}\n{Language('es').say(text)}" for text in texts if text)


def without(*sheets):
    return lambda boat: [boat.book.remove(boat.book[sheet]) for sheet in sheets]


def typed(**values):
    def change(boat):
        for key, value in values.items():
            boat.cell(key.replace("__", ".")).value = value

    return change


def added(key, value):
    return lambda boat: boat.add_key(key, value)


def in_cell(sheet, cell, value):
    return lambda boat: boat.book[sheet].__setitem__(cell, value)


def beside(name):
    return lambda boat: (boat.folder / name).write_text("a,b\n1,2\n")


BREAKS = [
    *(
        (STARTER, without(sheet))
        for sheet in ("Hydrostatics", "Cross curves", "Tanks", "Loads", "Wind profile")
    ),
    (STARTER, without("Immersion angles", "Openings", "Acknowledgements")),
    (STARTER, typed(lightship__mass=None, lightship__vcg=None)),
    (STARTER, typed(dimensions__length_bp=None, dimensions__max_draught=None)),
    (STARTER, typed(dimensions__breadth="4 kg", format=1.5, identity__gross_tonnage="3 m", invented="maybe")),
    (STARTER, typed(tables__assumed_kg=2, tables__longitudinal_origin="midships")),
    (STARTER, typed(wind__bilge=None, wind__pressure=100, voyage__wet_gear=0)),
    (STARTER, typed(rules="us-46cfr28")),
    (STARTER, typed(rules="uy-dm70", type="passenger")),
    (STARTER, typed(rules="es-rd543")),
    (STARTER, typed(rules="imo-2008", type="tug")),
    (STARTER, in_cell("Hydrostatics", "A1", "Thing")),
    (STARTER, in_cell("Hydrostatics", "B1", "Displacement (tons)")),
    (STARTER, in_cell("Loads", "E1", "Thing")),
    (STARTER, in_cell("Tanks", "I2", None)),
    (STARTER, added("tables.loads.file", "nowhere.xlsx")),
    (STARTER, added("tables.loads.units.mass", "m")),
    (STARTER, added("tables.loads.columns.mass", "Nothing")),
    (STARTER, added("tables.loads.columns.colour", 2)),
    (STARTER, added("tables.hydrostatics.range", "A2:C9")),
    (STARTER, added("tables.hydrostatics.side", 3)),
    (STARTER, beside("condition.txt")),
    (STARTER, beside("opening.txt")),
    (STARTER, lambda boat: boat.add("Openings", "Door", "flooding", 3, 1, 3)),
    ("gaviota", without("Inclining adjustments", "Compartments", "Openings")),
    ("gaviota", without("Tanks")),
    ("gaviota", typed(lightship__mass=15, lightship__vcg=1)),
    ("lisa", typed(hull__unit="mm")),
    ("lisa", typed(dimensions__length_bp=None)),
    ("lisa", typed(dimensions__depth=0.5, dimensions__max_draught=None, hull__forward="-x")),
    ("lisa", in_cell("Offsets", "A1", "Thing")),
    ("sardina", without("Roll tests")),
    ("sardina", typed(dimensions__breadth=None)),
]


@pytest.mark.parametrize("number", range(len(BREAKS)))
def test_a_broken_workbook_is_never_sent_to_a_file(number, tmp_path):
    source, change = BREAKS[number]
    boat = Boat(as_workbook(EXAMPLES / source, tmp_path / "boat"))
    change(boat)
    words = told(boat)
    assert "vessel.xlsx" in words or " sheet " in words
    assert not FILES.findall(words)


def test_a_damaged_workbook_is_not_to_be_saved_as_csv(boat):
    (boat.folder / "vessel.xlsx").write_bytes(b"PK\x03\x04 nothing")
    assert "Copy its sheets into a new workbook" in run("check", boat.folder).output


@pytest.mark.parametrize("code", ["en", "es"])
def test_no_sentence_of_the_program_is_left_naming_a_file(boat, code):
    language = Language(code, workbook=boat.load().workbook)
    names = {"section": "hull", "table": "loads", "name": "loads", "name2": "loads", "meant": "loads"}
    wordings = [one for one in spanish() if re.search(r"\.toml|\.csv|\[[a-z{]", one) and one[0] != "["]
    # These are about a command's options, or about how a TOML file is written.
    wordings = [one for one in wordings if not re.search(r"\[cad\]|\[section\]|Move \{|\[\[acknowledge", one)]
    assert len(wordings) > 100
    for wording in wordings:
        specs = {name: spec for _, name, spec, _ in Formatter().parse(wording) if name}
        fields = {name: 1.0 if spec else names.get(name, "x") for name, spec in specs.items()}
        said = language.say(Message(wording, **fields))
        assert not FILES.findall(said), said


def test_each_sentence_with_other_words_for_a_workbook_is_one_of_the_program():
    assert set(SHEET_WORDING) <= set(spanish())


@pytest.mark.parametrize("code", ["en", "es"])
def test_the_outputs_name_no_file(code, tmp_path, monkeypatch):
    monkeypatch.setenv("BOOKLET_LANG", code)
    boat = Boat(as_workbook(STARTER, tmp_path / "boat", "es"))
    without("Ángulos de inmersión", "Perfil al viento", "Justificaciones")(boat)
    typed(rules="us-46cfr28", dimensions__max_draught=1.0)(boat)
    booklet.build(boat.save(), tmp_path / "out", language=code, pdf=False)
    results = json.loads((tmp_path / "out/boat/results.json").read_bytes())
    for check in (check for one in results["conditions"] for check in one["criteria"]):
        del check["clause"]  # an id, which programs and issued revisions compare
    page = re.sub(
        r"(?s)<(script|style|svg).*?</\1>", "", (tmp_path / "out/boat/index.html").read_text("utf-8")
    )
    commands = (["check"], ["inclining"], ["inclining", "--plan", "--out", tmp_path / "plan"])
    printed = "".join(run(*command, boat.folder).output for command in commands)
    for words in (json.dumps(results, ensure_ascii=False), page, printed):
        assert not FILES.findall(words)
        assert "Ángulos de inmersión (" in words
    assert "Justificaciones (" in printed


def test_ids_are_those_of_the_files_which_keep_their_words(tmp_path):
    folder = copy_of("anchoa", tmp_path).remove("immersion_angles.csv")
    study = booklet.study(Boat(as_workbook(folder.path, tmp_path / "boat")).load())
    assert [one.id for one in study.findings] == [one.id for one in folder.study().findings]
    ours, theirs = (next(f for f in one.findings if f.kind == "flooding") for one in (study, folder.study()))
    assert (ours.file, theirs.file) == ("vessel.xlsx[Immersion angles]", "immersion_angles.csv")
    assert ("in the sheet Openings" in ours.message, "in openings.csv" in theirs.message) == (True, True)
    assert "en la hoja Openings" in Language("es").say(pickle.loads(pickle.dumps(ours)).message)


def test_a_file_that_is_there_and_the_architects_own_words_stay(boat):
    without("Loads")(boat)
    (boat.folder / "loads.txt").write_bytes((STARTER / "loads.csv").read_bytes())
    text = Notice("{reason} {remedy}", reason="See tanks.csv.", remedy=Notice("List it in loads.csv."))
    assert on_sheets(text, boat.load().workbook) == "See tanks.csv. List it in loads.txt."


def test_the_cell_is_found_wherever_its_row_now_is(boat):
    boat.particulars.insert_rows(3, 5)
    boat.particulars.title = "CARACTERISTICAS"
    boat.cell("lightship.vcg").value = None
    assert (
        f"Add vcg to the sheet CARACTERISTICAS (cell {boat.cell('lightship.vcg').coordinate})"
        in boat.refusal()
    )
    boat.particulars.delete_rows(boat.cell("lightship.vcg").row)
    assert "column B of a new row with lightship.vcg in column E and m in column C" in boat.refusal()
    boat.particulars.append([None, 1.8, "m", None, "lightship.vcg"])
    assert boat.load().settings.lightship.vcg == 1.8


def test_a_value_to_type_cures_the_fault(tmp_path):
    boat = example("lisa", tmp_path)
    volume = booklet.study(boat.load()).hull.hull.solid.volume
    for cell in (cell for row in boat.book["Offsets"].iter_rows(min_row=2) for cell in row if cell.value):
        cell.value *= 1000
    boat.follow(boat.problems()[0].remedy)
    assert booklet.study(boat.load()).hull.hull.solid.volume == pytest.approx(volume, rel=1e-4)


def test_rows_to_add_cure_the_faults(boat):
    for column, header in (("N", "Odd"), ("O", "Odder")):
        for row in range(1, boat.book["Loads"].max_row + 1):
            boat.book["Loads"][f"{column}{row}"] = header if row == 1 else row * 1.5
        (finding,) = [one for one in boat.load().findings if "not understood" in one.message]
        boat.follow(finding.message.partition("or say")[0])
    assert boat.load().settings.tables.loads.ignore == ("Odd", "Odder")


def test_a_sheet_that_is_added_as_told_is_read(tmp_path):
    boat = example("centolla", tmp_path, "es")
    without("Aberturas", "Justificaciones")(boat)
    finding = next(one for one in booklet.study(boat.load()).findings if one.kind == "flooding")
    for words, row in (
        (finding.acknowledge_in, [finding.id, "Closed"]),
        (finding.message, ["Door", "flooding", 9, 1, 5]),
    ):
        name, headers = re.findall(r"a new sheet (\w+) \(headers: ((?:[^()]|\(\w+\))+)\)", words)[-1]
        sheet = boat.book.create_sheet(name)
        sheet.append(headers.split(", "))
        sheet.append(row)
    vessel = boat.load()
    assert (vessel.settings.acknowledge[0].finding, vessel.openings[0].z) == (finding.id, 5)


def type_layout(boat, layout):
    for row, key, value in re.findall(
        r"(?:row (\d+)|a new row): (.+) in column E, and in column B: (.*)", layout
    ):
        boat.particulars.__setitem__(f"B{row}", value) if row else boat.add_key(key, value)
    if name := re.search(r"In a new sheet (.+):", layout):
        sheet = boat.book.create_sheet(name[1])
        for line in re.findall(r"(?m)^    \d+ +\| (.*)", layout):
            sheet.append([cell.strip() or None for cell in line.split("|")])


def test_the_layout_of_a_refused_sheet_is_typed_in_particulars(boat):
    km = boat.load().hydrostatics.level.columns["km"].tolist()
    boat.book["Hydrostatics"]["A1"] = "Thing"
    layout = next(one.layout for one in boat.problems() if one.layout)
    type_layout(boat, layout.replace("?", "draught"))
    vessel = boat.load()
    assert vessel.settings.tables.hydrostatics.range
    assert vessel.hydrostatics.level.columns["km"].tolist() == km


def test_the_layout_of_several_blocks_is_typed_in_a_sheet(boat):
    sheet = boat.book["Hydrostatics"]
    headers, *rows = sheet.values
    sheet.delete_rows(1, sheet.max_row)
    for trim, unit, size in ((0, "m", 1), (0.5, "cm", 100)):
        sheet.append([f"Trim = {trim} m"])
        sheet.append([f"Draught ({unit})", "Thing", *headers[2:]])
        for row in rows:
            sheet.append([row[0] * size, *row[1:]])
        sheet.append([None])
    layout = next(one.layout for one in boat.problems() if one.layout)
    type_layout(boat, layout.replace("?", "displacement"))
    tables = boat.load().hydrostatics.sheets
    assert [one.trim for one in tables] == [0, 0.5]
    assert tables[1].columns["draught"].tolist() == pytest.approx([row[0] for row in rows])


def test_a_block_has_its_own_units(boat):
    rows = list(boat.book["Hydrostatics"].values)[1:]
    boat.book["Hydrostatics"].delete_rows(1)
    for cell in boat.book["Hydrostatics"]["B"]:
        cell.value *= 1000
    blocks = boat.book.create_sheet("tables.hydrostatics.block")
    blocks.append(["range", "order", "units.displacement"])
    blocks.append(["A1:D", "draught, displacement, -, km", "kg"])
    masses = boat.load().hydrostatics.level.columns["displacement"]
    assert masses.tolist() == pytest.approx([row[1] for row in rows])


def test_the_cure_gives_cells_whose_values_cure_her(tmp_path):
    boat = example("anchoa", tmp_path, "es")
    vcg = boat.cell("lightship.vcg")
    vcg.value, boat.cell("lightship.vcg", "C").value = 220, "cm"
    printed = run("cure", boat.save()).output
    assert not FILES.findall(printed)
    assert booklet.study(boat.load()).status == "fail"
    too_high, vcg.value = vcg.value, re.search(rf"cell {vcg.coordinate} \(VCG\): (.*)", printed)[1]
    assert booklet.study(boat.load()).status != "fail"
    vcg.value = too_high
    values = dict(re.findall(r"column (.+?): (.*)", printed.partition("A lower lightship")[0]))
    assert "to the sheet Modificaciones" in printed
    headers = [cell.value.partition("\n")[0] for cell in boat.book["Modificaciones"][1]]
    boat.add("Modificaciones", *map(values.get, headers))
    assert booklet.study(boat.load()).status != "fail"


def test_the_cure_gives_a_load_in_the_unit_of_its_column(boat):
    boat.book["Loads"]["D1"] = "Mass (kg)"
    for cell in boat.book["Loads"]["D"][1:]:
        cell.value *= 1000
    vessel = boat.load()
    (change,) = load_to_write(vessel, vessel, vessel.loads[1], replace(vessel.loads[1], mass=0.15))
    assert change.lead.endswith("In row 3 of the sheet Loads:")
    assert change.lines == ("column Mass (kg): 150 kg",)
    boat.book["Loads"]["D3"] = "150 kg"
    assert boat.load().loads[1].mass == pytest.approx(0.15)
