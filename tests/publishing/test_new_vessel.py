"""A new vessel's workbook holds her answers alone, and filling in what the checklist names reaches a verdict."""

import csv
import io
import shutil
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import booklet
from booklet.publishing.new_vessel import NewVessel, books_for, new_workbook, spare_sheets, still_needed
from booklet.reading.workbook.sheets import sheet_called
from booklet.reading.workbook.starter import folder_as_workbook
from booklet.rules.catalogue import rule_book_ids
from booklet.support.resources import TEMPLATES
from booklet.text.language import Language

VESSELS = Path(__file__).parents[2] / "vessels"
STARTER = TEMPLATES / "starter"
TRAWLER = NewVessel("Mar", "fishing", 15.75, 4.62, 2.45, ("fao-2005",), "en", "tables")
LAUNCH = NewVessel("Río", "passenger", 14.0, 4.0, 1.7, ("uy-dm70",), "es", "hull")
TUG = NewVessel("Bull", "tug", 30.0, 9.0, 4.0, ("imo-2008",), "en", "hull")
PANGA = NewVessel("Sol", "fishing", 7.4, 2.0, 0.8, ("es-rd543",), "es", "hull", is_open=True)
ROLLED = NewVessel("Luz", "fishing", 10.0, 3.4, 1.6, ("uy-dm34",), "es", "none")


def opened(content):
    return openpyxl.load_workbook(io.BytesIO(content))


def sheets_of(book):
    return {sheet_called(sheet.title): sheet for sheet in book}


def particulars(sheet):
    return [(row[4].value, row[1]) for row in sheet.iter_rows(min_row=2) if row[4].value]


def lacking(folder):
    return [str(need.what) for need in still_needed(folder) if not need.is_given]


def cell_of(book, key):
    return next(cell for name, cell in particulars(book.worksheets[0]) if name == key)


@pytest.fixture
def trawler(tmp_path):
    """The folder and the workbook of a boat that lacks only her tanks, with the starter's other tables."""
    book = opened(new_workbook(TRAWLER))
    figures = {"lightship.mass": 41.3, "lightship.lcg": 6.45, "lightship.vcg": 1.7}
    for key, value in (figures | {"dimensions.length_bp": 14.0, "dimensions.max_draught": 1.92}).items():
        cell_of(book, key).value = value
    for stem in ("hydrostatics", "cross_curves", "immersion_angles", "loads"):
        shutil.copy(STARTER / f"{stem}.csv", tmp_path)
    book.save(tmp_path / "vessel.xlsx")
    return tmp_path, book


@pytest.mark.parametrize("vessel", [TRAWLER, LAUNCH, TUG, PANGA, ROLLED])
def test_the_answers_are_the_only_figures(vessel):
    book = opened(new_workbook(vessel))
    assert {
        key: cell.value
        for key, cell in particulars(book.worksheets[0])
        if isinstance(cell.value, int | float)
    } == {
        "format": 1,
        "dimensions.length_overall": vessel.length_overall,
        "dimensions.breadth": vessel.breadth,
        "dimensions.depth": vessel.depth,
    }
    for name, sheet in sheets_of(book).items():
        if name == "inclining":
            assert all(cell.value is None for _, cell in particulars(sheet))
        elif name != "vessel":
            assert not any(value for row in sheet.iter_rows(min_row=2, values_only=True) for value in row)


@pytest.mark.parametrize(
    ("vessel", "has", "lacks"),
    [
        (
            TRAWLER,
            "hydrostatics tanks loads gear_fast",
            "hull compartments vessel.wind.profile passengers towing",
        ),
        (
            LAUNCH,
            "hull compartments vessel.passengers.deck wind.zone",
            "hydrostatics gear_fast deck_well towing",
        ),
        (TUG, "towing vessel.wind.profile openings", "passengers compartments vessel.swamped.foam wind.zone"),
        (PANGA, "vessel.swamped.foam gear_fast", "openings vessel.wind.profile deck_well"),
        (ROLLED, "vessel.roll_test approximate", "tanks loads lightship hydrostatics hull"),
        (replace(ROLLED, rules=("fao-2005",)), "hydrostatics tanks lightship", "hull"),
        (replace(TRAWLER, length_overall=32, rules=("us-46cfr28",)), "compartments hull deck_well", "towing"),
    ],
)
def test_she_has_the_sheets_and_rows_that_her_books_call_for(vessel, has, lacks):
    book = opened(new_workbook(vessel))
    sheets, rows = set(sheets_of(book)), {key for key, _ in particulars(book.worksheets[0])}
    assert {*has.split(), "inclining", "inclining.shift"} <= sheets | rows
    assert not {*lacks.split(), "vessel.acknowledge", "conditions.condition"} & (sheets | rows)


@pytest.mark.parametrize("name", ["albatros", "gaviota", "tenaz", "lisa", "sardina", "centolla", "anchoa"])
def test_an_example_typed_into_a_new_workbook_has_the_same_conditions(name, tmp_path):
    source = VESSELS / name
    own = booklet.load(source).settings.model_dump()
    size = own["dimensions"]
    form = "tables" if any(source.glob("hydro*")) else "hull" if any(source.glob("hull.*")) else "none"
    figures = (size[key] for key in ("length_overall", "breadth", "depth"))
    vessel = NewVessel(
        name, own["type"], *figures, tuple(own["rules"]), "es", form, size.get("deck") == "open"
    )
    book, typed = opened(new_workbook(vessel)), sheets_of(opened(folder_as_workbook(source, "es")))
    book.save(tmp_path / "vessel.xlsx")
    assert lacking(tmp_path)
    if own["voyage"]["icing"] and "vessel.wind.profile" not in sheets_of(book):
        book.create_sheet("Wind profile")
    for stem, sheet in sheets_of(book).items():
        if stem in ("vessel", "inclining"):
            values = particulars(typed[stem])
            for key, cell in particulars(sheet):
                found = next((one for one in values if one[0] == key), None)
                cell.value = found and values.pop(values.index(found))[1].value
        elif stem in typed and typed[stem].max_row > 1:
            sheet.delete_rows(1)
            for row in typed[stem].iter_rows():
                for cell in row:
                    sheet.cell(cell.row, cell.column).value = cell.value
    if "tanks" in typed and typed["tanks"]["A2"].value is None:
        sheets_of(book)["tanks"]["A2"] = "Ninguno"
    if (source / "tanks").is_dir():
        shutil.copytree(source / "tanks", tmp_path / "tanks")
    for model in source.glob("hull.[!c]*"):
        shutil.copy(model, tmp_path)
    book.save(tmp_path / "vessel.xlsx")
    assert lacking(tmp_path) == []
    new, old = (booklet.study(booklet.load(folder)) for folder in (tmp_path, source))
    statuses = {one.id: one.status for one in new.conditions}
    assert statuses.items() <= {one.id: one.status for one in old.conditions}.items()
    assert "pass" in statuses.values()
    # An invented boat alone may have a simulated test.
    errors = {one.id for one in new.findings if one.level == "error" and not one.id.startswith("simulated")}
    assert errors <= {one.id for one in old.findings}


def test_a_blank_form_of_tanks_does_not_say_that_she_has_none(trawler):
    folder, book = trawler
    assert booklet.load(folder).tanks is None
    assert lacking(folder) == ["The tanks"]
    book["Tanks"]["A2"] = "None"
    book.save(folder / "vessel.xlsx")
    assert booklet.load(folder).tanks == ()
    assert lacking(folder) == []


def test_none_serves_under_any_header_of_tanks(trawler):
    folder, book = trawler
    book["Tanks"]["A1"], book["Tanks"]["A2"] = "Id", "none"
    book.save(folder / "vessel.xlsx")
    assert booklet.load(folder).tanks == ()


def test_blank_forms_give_way_to_files_and_may_be_hidden(trawler):
    folder, book = trawler
    shutil.copy(STARTER / "tanks.csv", folder)
    book["Loads"].sheet_state = "hidden"
    book.save(folder / "vessel.xlsx")
    vessel = booklet.load(folder)
    assert (len(vessel.tanks), len(vessel.loads)) == (3, 8)
    assert lacking(folder) == []


def test_a_tank_that_is_added_under_the_word_none_counts(trawler):
    folder, book = trawler
    book["Tanks"]["A2"] = "none"
    for column, value in enumerate(["FO", "Fuel", "fuel", 0.85, 1, 4, 0, 1, 1, 1, 1], 1):
        book["Tanks"].cell(3, column, value)
    book.save(folder / "vessel.xlsx")
    assert [(tank.id, tank.line) for tank in booklet.load(folder).tanks] == [("FO", 3)]


@pytest.mark.parametrize("language", ["en", "es"])
@pytest.mark.parametrize("book_id", ["fao-2005", "torremolinos"])
def test_the_forms_are_read_under_their_own_headers_with_spare_columns_empty(language, book_id, tmp_path):
    book = opened(new_workbook(replace(TRAWLER, language=language, rules=(book_id,))))
    columns = {
        "hydrostatics": ["draught", "displacement", "km", "lcb", "lcf", "mtc"],
        "immersion_angles": ["displacement", "deck_edge", "flooding"],
        "tanks": None,
        "loads": None,
    }
    for stem, names in columns.items():
        rows = csv.DictReader((STARTER / f"{stem}.csv").read_text(encoding="utf-8").splitlines())
        for line, row in enumerate(rows, 2):
            for column, text in enumerate((row[name] for name in names or row), 1):
                value = float(text) if text[-1:].isdigit() else text or None
                sheets_of(book)[stem].cell(line, column, value)
    for key, value in {"mass": 41.3, "lcg": 6.45, "vcg": 1.7}.items():
        cell_of(book, f"lightship.{key}").value = value
    book.save(tmp_path / "vessel.xlsx")
    vessel = booklet.load(tmp_path)
    assert [(tank.id, tank.capacity) for tank in vessel.tanks] == [("FOP", 1.8), ("FOS", 1.8), ("FW", 0.96)]
    assert (vessel.loads[2].id, vessel.loads[2].vcg_on_deck) == ("gear", 3.0)
    assert {one.id.partition("-")[0] for one in vessel.findings if one.id} == {"starter"}


def test_a_breadth_that_is_the_starters_by_chance_is_no_finding(tmp_path):
    book = opened(new_workbook(replace(TRAWLER, length_overall=15.2, depth=2.3)))
    for key, value in {"mass": 40, "lcg": 6, "vcg": 1.5}.items():
        cell_of(book, f"lightship.{key}").value = value
    book.save(tmp_path / "vessel.xlsx")
    (tmp_path / "hydrostatics.csv").write_text("draught,displacement,km\n1,30,2.4\n1.5,50,2.2\n2,72,2.15\n")
    assert not [one for one in booklet.load(tmp_path).findings if one.id.startswith("starter")]


def test_the_checklist_names_the_cells_that_are_empty(tmp_path):
    book = opened(new_workbook(LAUNCH))
    cell_of(book, "lightship.lcg").value = 6
    book.save(tmp_path / "vessel.xlsx")
    (need,) = (one for one in still_needed(tmp_path) if "lightship" in one.what)
    mass, vcg = (cell_of(book, f"lightship.{key}").coordinate for key in ("mass", "vcg"))
    assert Language("es").say(need.where) == f"Hoja Características: {mass}, {vcg}."


def test_a_book_that_is_added_later_asks_for_its_sheet_from_the_spare_ones(trawler):
    folder, book = trawler
    cell_of(book, "rules").value = "ussr-1977"
    book["Tanks"]["A2"] = "none"
    book.save(folder / "vessel.xlsx")
    assert [str(need.where) for need in still_needed(folder) if not need.is_given] == [
        "Copy the sheet Wind profile from the spare sheets, and fill it in.",
        "Sheet Particulars: copy the rows of wind.zone from the spare sheets.",
    ]
    spare = opened(spare_sheets("en"))
    profile = book.create_sheet("Wind profile")
    for row in [[cell.value for cell in spare["Wind profile"][1]], [0, 0], [14, 0], [14, 4], [0, 4]]:
        profile.append(row)
    zone = [cell.value for cell in spare["Particulars"][cell_of(spare, "wind.zone").row]]
    book["Particulars"].append([zone[0], "unrestricted", *zone[2:]])
    book.save(folder / "vessel.xlsx")
    assert lacking(folder) == []
    assert booklet.load(folder).settings.wind.profile == ((0, 0), (14, 0), (14, 4), (0, 4))


def test_a_table_may_be_a_pdf_or_the_file_that_an_answer_names(trawler):
    folder, _ = trawler
    (folder / "hydrostatics.csv").rename(folder / "Hydrostatics.PDF")
    (folder / "Capacidades.txt").write_text("")
    (folder / "answers.toml").write_text('[tables.tanks]\nfile = "capacidades.txt"\n')
    assert lacking(folder) == []


@pytest.mark.parametrize(
    ("name", "content"),
    [("vessel.toml", b"name = ["), ("vessel.xlsx", b"PK\x03\x04 cut"), ("other.txt", b"")],
)
def test_a_folder_that_cannot_be_read_needs_its_particulars(name, content, tmp_path):
    (tmp_path / name).write_bytes(content)
    assert (
        lacking(tmp_path) == lacking(tmp_path / "nowhere") == ["Her particulars, in a file that can be read"]
    )


_KEYS = "type rules options dimensions.length_overall dimensions.deck roll_test wind tables.tanks.file icing towing"
_VALUES = ['"tug"', '"passenger"', "-3", "nan", "true", "[]", "[1, [2]]", "{ a = 1 }", "[{ condition = [] }]"]
_VALUES += [f'["{name}", "nobody"]' for name in rule_book_ids()]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.dictionaries(st.sampled_from(_KEYS.split()), st.sampled_from(_VALUES)))
def test_the_checklist_bears_any_value_of_any_key(tmp_path_factory, keys):
    folder = tmp_path_factory.mktemp("boat")
    (folder / "vessel.toml").write_text("".join(f"{key} = {value}\n" for key, value in keys.items()))
    assert "The length between perpendiculars" in lacking(folder)


def test_books_cover_her_by_type_length_and_deck():
    def covering(*answers, **more):
        return {book.id for book in books_for(*answers, **more) if book.covers}

    assert covering("tug", 35) == {"ec-538", "imo-2008"}
    assert covering("passenger", 12) == {"ec-538", "uy-dm70"}
    assert covering("fishing", 7, is_open=True) == {"es-rd543"}
    # At 26 m overall, her length between perpendiculars may be on either side of 24 m.
    assert {"fao-2005", "torremolinos"} <= covering("fishing", 26)
    assert "torremolinos" not in covering("fishing", 23.9) and "fao-2005" not in covering("fishing", 31)
    assert Language("es").say(books_for("tug", 35)[1].title).startswith("Código")


@pytest.mark.parametrize(
    "answer",
    [
        {"breadth": -1.0},
        {"depth": float("nan")},
        {"rules": ()},
        {"rules": ("x",)},
        {"name": " "},
        {"type": ""},
    ],
)
def test_an_answer_that_cannot_be_right_is_refused(answer):
    with pytest.raises(booklet.InputError):
        new_workbook(replace(TRAWLER, **answer))
