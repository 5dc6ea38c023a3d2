"""Harmless things that real files hold stop nothing, and their harmful twins still do."""

import pytest
from pytest import approx

import booklet
from tests.support.dialects import as_text, assert_same_tables, clean, put, rows_of

HYDRO, TANK = (rows_of(clean(f"{name}.csv")) for name in ("hydrostatics", "tanks/FO1P"))


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ([], [["Fuel: density 0.85"], ["Fresh water: density 1.000"]]),
        ([], [["Fresh water on board, density 1.000 t/m3"]]),
        ([], [["For fresh water of density 1.000 divide by 1.025"]]),
        ([], [["Densidad del agua de consumo 1,000"]]),
        ([["Density: fresh water 1.000 and sea water 1.025"]], []),
        ([["Sea water density 1.025"], ["Fresh water density 1.000"], ["Diesel density 0.85"]], []),
        ([["Sea water density 1.025"]], [["Fresh water density 1.000"], *[["Drawn and checked"]] * 4]),
    ],
)
def test_density_of_a_liquid_aboard(bare, above, below):
    assert_same_tables(put(bare, "hydrostatics.csv", as_text([*above, *HYDRO, *below], ";")))


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ([["Fresh water density 1.000"]], []),
        ([], [["Density 1.000"]]),
        ([["Fresh water (1.000 t/m³)"]], []),
        ([["Agua dulce 1000 kg/m3"]], []),
        ([["Hydrostatics in fresh water"]], []),
        ([["Water density 1.000"], ["Diesel density 0.85"]], []),
    ],
)
def test_density_of_the_tables_own_water(bare, above, below):
    put(bare, "hydrostatics.csv", as_text([*above, *HYDRO, *below], ";"))
    assert "water of 1 t/m³" in bare.problem().cause


@pytest.mark.parametrize(
    ("header", "size"),
    [
        ([["Sounding", "Trim -1", "Trim 0", "Trim 1"], ["(m)", "(m)", "(m)", "(m)"]], 1),
        ([["Sounding", "Tr=-1", "Tr=0", "Tr=1"], ["m", "ft", "ft", "ft"]], 0.3048),
        ([["", "Trim", "", ""], ["Sounding", "-1", "0", "1"], ["m", "m", "m", "m"]], 1),
        (
            [["", "Trim", "Trim", "Trim"], ["", "(ft)", "(ft)", "(ft)"], ["Sounding (m)", "-1", "0", "1"]],
            0.3048,
        ),
    ],
)
def test_a_row_of_units_that_belongs_to_the_trims(bare, header, size):
    bare.write("tanks/FO1P.csv", as_text([*header, *([row[0], *[row[1]] * 3] for row in TANK[1:])]))
    vessel = booklet.load(bare.append('[tables.soundings]\ntrim_positive = "stern"').path)
    table = vessel.tanks[0].soundings
    assert [one.trim for one in table.trims] == approx([-size, 0, size], abs=0.001)
    assert (table.levels[-1].volume, vessel.findings) == (TANK[-1][1], ())


@pytest.mark.parametrize(
    ("row", "miss", "kinds"),
    [(2, 0.015, set()), (3, -0.015, set()), (2, 0.5, {"curve"}), (12, 0.015, {"curve"})],
)
def test_a_centre_out_of_line_at_the_bottom_of_a_tank(bare, row, miss, kinds):
    rows = [list(one) for one in TANK]
    rows[row][3] += miss
    assert bare.write("tanks/FO1P.csv", as_text(rows)).errors() == kinds
