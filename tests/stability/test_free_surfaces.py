"""Bulk at full catch, and cross-connected tanks, against hand calculations on the box."""

import pytest
from pytest import approx

from tests.support.folders import box

HOLD = "id,kind,mass,lcg,tcg,vcg,stowage,length,breadth,height,density,fsm\nfish,catch_hold,{}\n"
TANKS = """id,content,density,capacity,lcg,tcg,vcg,length,breadth,height,open_to
P,{content},1.0,2,10,-2,1,2,1,1,{port}
S,{content},1.0,4,10,2.5,1,4,1,1,
"""
# Their own inertias are 2/12 and 4/12. The common centre is at y = 1, so 2·3² + 4·1.5² is added.
APART, JOINED = 0.5, 27.5


def moment_with(folder, fill):
    """[t·m]"""
    found = folder.write("conditions.toml", f'[[condition]]\nid = "it"\nfill = {{ {fill} }}').condition("it")
    return (found["kg_fluid"] - found["kg"]) * found["displacement"]


@pytest.mark.parametrize(
    ("row", "percent", "moment"),
    [
        ("16,10,0,1,,,,,,24", 100, 24),  # nothing shows that it fills the hold
        ("16,10,0,1,bulk,2,4,2,,", 100, 1.025 * 2 * 4**3 / 12),  # nor does a box with no density
        ("10.8,10,0,1,bulk,2,4,2,0.9,", 100, 0.9 * 2 * 4**3 / 12),  # three quarters full
        ("14.4,10,0,1,bulk,2,4,2,0.9,", 97, 0.9 * 2 * 4**3 / 12),
        ("14.4,10,0,1,bulk,2,4,2,0.9,", 100, 0),
        ("14.4,10,0,1,bulk,2,4,2,0.9,24", 100, 0),
    ],
)
def test_bulk_runs_unless_the_hold_is_shown_to_be_full(tmp_path, row, percent, moment):
    folder = box(tmp_path).write("loads.csv", HOLD.format(row))
    assert moment_with(folder, f"fish = {percent}") == approx(moment, abs=1e-9)


@pytest.mark.parametrize("row", ["8,10,0,1,bulk,2,4,2,0.5,", "16,10,0,1,bulk,2,4,2,0.8,"])
def test_a_density_that_only_makes_the_hold_seem_full_stops_a_pass(tmp_path, row):
    assert "box" in box(tmp_path).write("loads.csv", HOLD.format(row)).errors()


@pytest.mark.parametrize(
    ("content", "port", "fill", "moment"),
    [
        ("ballast", "", "P = 50, S = 50", APART),
        ("ballast", "S", "P = 50, S = 50", JOINED),
        ("ballast", "s", "P = 100, S = 0", JOINED),
        ("ballast", "S", "P = 100, S = 100", 0),
        ("ballast", "S", "P = 0, S = 0", 0),
        ("fresh_water", "S", "P = 100, S = 100", JOINED),  # the worst of a consumable always counts
    ],
)
def test_cross_connected_tanks_have_one_free_surface(tmp_path, content, port, fill, moment):
    folder = box(tmp_path).write("tanks.csv", TANKS.format(content=content, port=port))
    assert moment_with(folder, fill) == approx(moment, abs=1e-9)


@pytest.mark.parametrize("method", ["actual", "imo-k"])
def test_they_do_under_every_method(tmp_path, method):
    folder = box(tmp_path).write("tanks.csv", TANKS.format(content="ballast", port="S"))
    moment_with(folder, "ballast = 50")
    usual = folder.condition("it")
    found = folder.append(f'[voyage]\nfree_surface = "{method}"').condition("it")
    assert (found["gm"], found["gz"][30][1]) == approx((usual["gm"], usual["gz"][30][1]), abs=1e-9)


def test_a_sounding_table_gives_the_surface_and_a_third_tank_joins_through_the_second(tmp_path):
    folder = box(tmp_path).write(
        "tanks.csv",
        "id,content,density,capacity,lcg,tcg,vcg,length,breadth,height,Comunicado con\n"
        "P,ballast,1.0,2,10,-2,1,,,,C\nC,ballast,1.0,2,10,0,1,2,1,1,S\nS,ballast,1.0,2,10,2,1,2,1,1,\n",
    )
    rows = "".join(f"{h},{2 * h},10,-2,{0.5 + h / 2},{1 / 6}\n" for h in (0, 0.25, 0.5, 0.75, 1))
    folder.write("tanks/P.csv", "sounding,volume,lcg,tcg,vcg,inertia\n" + rows)
    assert moment_with(folder, "ballast = 50") == approx(3 / 6 + 2 * 2 * 2**2)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [(",S\n", ",X\n", "not the id"), (",S\n", ",P\n", "not the id"), ("S,ballast", "S,other", "differs")],
)
def test_a_faulty_connection_is_refused_at_its_line(tmp_path, old, new, cause):
    tanks = TANKS.format(content="ballast", port="S").replace(old, new)
    problem = box(tmp_path).write("tanks.csv", tanks).problem()
    assert (problem.line, cause in problem.cause) == (2, True)


def test_full_tanks_of_a_consumable_run_together_though_they_are_no_pair(tmp_path):
    tanks = TANKS.format(content="fresh_water", port="S").replace("4,10,2.5", "4,16,2.5")
    assert moment_with(box(tmp_path).write("tanks.csv", tanks), "P = 100, S = 100") == approx(JOINED)
