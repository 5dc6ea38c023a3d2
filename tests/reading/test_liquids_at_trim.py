from pytest import approx

from tests.support.folders import box

# A prism 4 m long and 2 m deep, half full, whose centre moves aft by 4²/(12·1) m for each unit of slope.
SHIFT = 16 / 12 / 20


def soundings(trims):
    rows = [
        f"{trim},{depth},{12 * depth},{2 - (SHIFT * trim if depth == 1 else 0):.6f},0,{1 + depth / 2},9"
        for trim in trims
        for depth in (0, 1, 2)
    ]
    return "\n".join(["trim,sounding,volume,lcg,tcg,vcg,inertia", *rows])


def half_full(tmp_path, trims):
    folder = (
        box(tmp_path)
        .edit("vessel.toml", "mass = 369.0", "mass = 357.0")
        .write("tanks/T.csv", soundings(trims))
    )
    folder.write("tanks.csv", "id,content,density,capacity,lcg,tcg,vcg\nT,fresh_water,1,24,2,0,2")
    return folder.write("conditions.toml", '[[condition]]\nid = "half"\nfill = { T = 50 }').condition("half")


def test_liquid_runs_to_the_low_end_and_trims_her_further(tmp_path):
    assert half_full(tmp_path, (-1, 0, 1))["trim"] == approx(12 * 8 / (205 - 12 * SHIFT), abs=1e-5)


def test_past_the_trims_of_a_tanks_table_she_is_not_assessed(tmp_path):
    found = half_full(tmp_path, (-0.2, 0, 0.2))
    assert (found["status"], "gives soundings for trims" in found["criteria"][0]["reason"]) == (
        "not-assessed",
        True,
    )
