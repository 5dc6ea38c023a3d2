"""Each kind of criterion against a closed form, on each side of its limit.

The box is 20 × 6 m at 3 m of draught and 369 t, with KG 2 m and GM 0.5 m. She floods at 40°.
"""

import re
from math import atan, cos, degrees, hypot, radians, sin, sqrt, tan
from pathlib import Path

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

from booklet.rules.kinds import KINDS
from booklet.stability.weather import zone_pressure
from tests.support.fleet import with_settings
from tests.support.folders import box, by_id
from tests.support.meshes import barge
from tests.support.one_criterion import with_levers

MASS, END = 369.0, radians(40)
SECTIONS = """
[wind]
profile = [[0, 0], [20, 0], [20, 9], [0, 9]]
[passengers]
count = 200
crowd_offset = 1.2
speed = 14
waters = "open"
[towing]
power = 900
hook_height = 4.0
bollard_pull = 12
propulsion = "conventional"
hook_x = 8.0
hook_y = 0.4
hook_z = 7.0
propeller_x = 1.0
propeller_z = 1.0
[deck_well]
length = 7.0
breadth = 6.0
bulwark_height = 0.8
[gear_fast]
pull = 6.0
block_y = 3.0
block_z = 8.5
"""


def gz(angle, gm=0.5):
    return sin(angle) * (gm + tan(angle) ** 2 / 2)


def area(start, stop, lever=lambda _: 0):
    return quad(lambda angle: gz(angle) - lever(angle), start, stop, limit=200)[0]


def rest(lever, start=1e-4):
    return brentq(lambda angle: gz(angle) - lever(angle), start, END)


def reserve_ratio(lever, start=1e-4):
    heel = rest(lever, start)
    return area(heel, END, lever) / -area(0, heel, lever)


# A = 120 m², Z = 4.5 m, and 429 Pa at 3 m.
# X1 = X2 = k = 1; r = 0.53; T = 2 × 0.4104 × 6/√0.5 = 6.965 s, so s = 0.09807.
LW1 = 429 * 120 * 4.5 / (9810 * MASS)
ROLL = radians(109 * sqrt(0.53 * 0.09807))


def weather_ratio():
    gust = rest(lambda _: 1.5 * LW1)
    return area(gust, END, lambda _: 1.5 * LW1) / -area(rest(lambda _: LW1) - ROLL, gust, lambda _: 1.5 * LW1)


def capsizing_ratio():
    roll = radians(34.4 + 0.9 * (sqrt(0.5) / 6 - 0.11) / 0.01)
    slope = -minimize_scalar(
        lambda to: -area(-roll, to) / (to + roll), bounds=(0, END), options={"xatol": 1e-9}
    ).fun
    return slope / (971 * 120 * 3 / (9810 * MASS))


def well_lever(angle):
    """By strips across the deck, which is 4.5 m above G."""

    def strip(y):
        depth = max(0.8 - (3 - y) * tan(angle), 0)
        return depth * (y * cos(angle) + (4.5 + depth / 2) * sin(angle))

    return 1.025 * 7 * quad(strip, max(3 - 0.8 / tan(angle), -3), 3)[0] / MASS


def tow_lever(angle):
    deck = atan(7 / 6)
    c2, c3 = max(angle / (3 * deck) + 0.5, 1), min(max(0.26 * angle / deck + 0.3, 0.5), 0.83)
    return 0.84 * c2 * 1.025 * 2.57**2 * 60 * (4 * cos(angle) - 0.4 * sin(angle) + 3 * c3) / (19.62 * MASS)


def heel_for(moment):
    return degrees(rest(lambda angle: moment / MASS * cos(angle)))


FIXED_LIMITS = {
    "area": ("from_angle = 10, to_angle = 35", area(radians(10), radians(35))),
    "area-to-peak": ("", area(0, radians(30))),
    "gz": ("from_angle = 30", gz(END)),
    "gz-at": ("from_angle = 30", gz(radians(30))),
    "gz-max-angle": ("", 40),
    "vanishing-angle": ("", 40),
    "gm": ("", 0.5),
    "hatch-angle": ("", 33),
    "deck-edge-angle": ("", 12),
    "flooding-angle": ("", 40),
    "max-draught": ("", 3),
    "weather-area": ("", weather_ratio()),
    "weather-steady-heel": ("", degrees(rest(lambda _: LW1))),
    "weather-capsizing": ("", capsizing_ratio()),
    "crowding-heel": ("", heel_for(200 * 0.075 * 1.2)),
    "turning-heel": ("", heel_for(0.02 * (14 * 1852 / 3600) ** 2 * MASS / 20 * 0.5)),
    "gm-over-breadth": ("", 0.5 / 6),
    "self-tripping": ("", reserve_ratio(lambda angle: 12 * 0.5 * (6 * cos(angle) - 0.4 * sin(angle)) / MASS)),
    "water-on-deck": ("", reserve_ratio(well_lever, start=0.02)),
    "gear-fast": ("", gz(END) / (6 * hypot(3, 7) / MASS)),
}
# The least GM that each formula asks for.
GM_FORMULAE = {
    "gm-passengers": ("", 12 * 6 * 200 / (369_000 * tan(radians(12)))),
    "gm-crowding": ("", 200 * 1.2 / (24 * MASS / 1.016 * tan(radians(12)))),
    "gm-wind": ("", (0.055 + (20 / 1309) ** 2) * 120 * 4.5 / (MASS * tan(radians(14)))),
    "gm-towing": ("coefficient = 0.06", 6.5 * 4 * 900 / (3.5 / 6 * 369_000)),
}
ELSEWHERE = (
    "tow-tripping",
    "hoist-heel",
    "flooded-freeboard",
    "flooded-gm",
    "collision-bulkhead-min",
    "collision-bulkhead-max",
)


def outcome(folder, kind, *figures):
    entry = ", ".join(filter(None, (f'id = "it", clause = "1", kind = "{kind}"', *figures)))
    always = '{ id = "gm", clause = "2", kind = "gm", limit = -9 }'
    folder.write(
        "rules/plain.toml",
        f'name = "Plain"\ntitle = "Plain"\nconditions = {{ departure = "1" }}\ncriterion = [{always}, {{ {entry} }}]\n',
    )
    return by_id(folder.condition("departure")["criteria"])["it"]


def fitted_box(tmp_path, kg=2.0):
    folder = box(tmp_path, kg=kg, rules="plain").append(SECTIONS)
    lines = folder.read("hydrostatics.csv").splitlines()
    folder.write("hydrostatics.csv", "\n".join([lines[0] + ",lwl", *(line + ",20" for line in lines[1:])]))
    return folder.write(
        "immersion_angles.csv", "draught,deck_edge,hatch,flooding\n2.8,12,33,40\n3.2,12,33,40\n"
    )


def test_every_kind_is_tested():
    names = ("kinds_on_the_box", "gear_and_lifts", "levers", "launches")
    files = (Path(__file__).with_name(f"test_{name}.py") for name in names)
    todays = re.findall(r'kind = "([\w-]+)"', "".join(file.read_text(encoding="utf-8") for file in files))
    in_small_boat = "gm-approximate"
    assert {*FIXED_LIMITS, *GM_FORMULAE, *ELSEWHERE, *todays, in_small_boat} == set(KINDS)


@pytest.mark.parametrize("kind", FIXED_LIMITS)
def test_kind_with_a_fixed_limit(tmp_path, kind):
    (figures, value), folder = FIXED_LIMITS[kind], fitted_box(tmp_path)
    lower, higher = (outcome(folder, kind, figures, f"limit = {share * value}") for share in (0.995, 1.005))
    assert lower["value"] == approx(value, rel=0.002)
    is_maximum = kind.endswith("-heel") or kind in ("max-draught", "gm-over-breadth")
    assert (lower["status"], higher["status"]) == (("fail", "pass") if is_maximum else ("pass", "fail"))


@pytest.mark.parametrize("kind", GM_FORMULAE)
def test_formula_for_gm(tmp_path, kind):
    figures, least = GM_FORMULAE[kind]
    under, over = (
        outcome(fitted_box(tmp_path, 2.5 - share * least), kind, figures) for share in (0.999, 1.001)
    )
    assert (under["limit"], under["status"], over["status"]) == (approx(least), "fail", "pass")


def test_either_towing_test_passes_her(tmp_path):
    folder = fitted_box(tmp_path).edit("vessel.toml", "power = 900", "power = 9000")
    assert outcome(folder, "gm-towing", "coefficient = 0.06")["limit"] == approx(0.36)
    assert (
        outcome(folder.edit("vessel.toml", "power = 9000", ""), "gm-towing", "coefficient = 0.06")["status"]
        == "pass"
    )
    assert outcome(folder, "gm-towing", "coefficient = 0.1")["reason"] == "This needs power in [towing]."


def test_tow_tripping_must_rest_before_flooding(tmp_path):
    heel, folder = degrees(rest(tow_lever)), fitted_box(tmp_path)
    assert outcome(folder, "tow-tripping")["value"] == approx(heel, abs=0.01)
    for flooding, status in ((heel + 0.1, "pass"), (heel - 0.1, "fail")):
        folder.write("immersion_angles.csv", f"draught,flooding\n2.8,{flooding:.3f}\n3.2,{flooding:.3f}\n")
        assert outcome(folder, "tow-tripping")["status"] == status


@pytest.mark.parametrize(
    ("over_drives", "hook_x", "share"), [("true", 3, 0.9 / 1.1), ("true", 17, 0.7), ("false", 19, 0.5)]
)
def test_azimuth_drives(tmp_path, over_drives, hook_x, share):
    folder = fitted_box(tmp_path).edit(
        "vessel.toml", '"conventional"', f'"azimuth"\ntows_over_drives = {over_drives}'
    )
    found = outcome(
        folder.edit("vessel.toml", "hook_x = 8.0", f"hook_x = {hook_x}"), "self-tripping", "limit = 1"
    )
    assert found["value"] == approx(
        reserve_ratio(lambda a: 12 * share * (6 * cos(a) - 0.4 * sin(a)) / MASS), rel=0.002
    )


def test_hoist_over_the_side(tmp_path):
    folder = fitted_box(tmp_path).edit("vessel.toml", "mass = 369.0", "mass = 365.0")
    folder.write("loads.csv", "id,kind,mass,lcg,tcg,vcg\nhaul,catch_hoist,4,10,-4.5,11\n")
    folder.edit("conditions.toml", '"departure"', '"departure"\nfill = { haul = 100 }')
    heel = degrees(brentq(lambda angle: gz(angle, 0.5 - 4 * 9 / MASS) - 18 / MASS * cos(angle), 0, END))
    found = [outcome(folder, "hoist-heel", f"limit = {heel + more}") for more in (0.02, -0.02)]
    assert (found[0]["value"], found[0]["status"], found[1]["status"]) == (
        approx(heel, abs=0.005),
        "pass",
        "fail",
    )


def test_steady_heel_is_held_to_the_deck_edge(tmp_path):
    folder = fitted_box(tmp_path).write(
        "immersion_angles.csv", "draught,deck_edge,flooding\n2.8,9,40\n3.2,9,40\n"
    )
    found = outcome(folder, "weather-steady-heel", "limit = 16")
    assert (found["limit"], found["status"]) == (approx(7.2), "fail")


def test_windage_from_a_table(tmp_path):
    folder = fitted_box(tmp_path).edit("vessel.toml", "profile =", "# profile =")
    folder.write("windage.csv", "Draft (m),Area (m2),Lever (m)\n2.8,124,4.5\n3.2,116,4.5\n")
    assert outcome(folder, "weather-area", "limit = 1")["value"] == approx(weather_ratio(), rel=0.002)


def test_wind_of_a_zone_is_its_own_speed_at_ten_metres():
    assert zone_pressure("ocean", 10) == approx(504 * (36.0 / 26) ** 2, rel=0.002)


def test_equivalent_area_rises_as_the_peak_comes_earlier(albatros):
    albatros.edit("vessel.toml", '["uy-dm34", "fao-2005"]', '["plain"]').edit(
        "vessel.toml", "vcg = 2.72", "vcg = 3.25"
    )
    found = outcome(albatros, "area-to-peak", "limit = 0.055")
    peak = albatros.condition("departure")["gz_max_angle"]
    assert 15 < peak < 30
    assert found["limit"] == approx(0.055 + 0.001 * (30 - peak))


# The barge's worst case is its long hold amidships: 20 − 0.9 × 6 = 14.6 m of her still floats.
ROOMS = "name,aft,fwd,permeability\n" + "".join(
    f"{aft},{aft},{fwd},{share}\n"
    for aft, fwd, share in ((0, 7, 0.05), (7, 13, 0.9), (13, 18.5, 0.05), (18.5, 20, 0.5))
)


@pytest.mark.parametrize(
    ("kind", "value"),
    [("flooded-freeboard", 3 - 30 / 14.6), ("flooded-gm", 15 / 14.6 + 14.6 * 18 / 180 - 1.8)],
)
def test_one_compartment_flooded(tmp_path, kind, value):
    folder = barge(tmp_path).write("compartments.csv", ROOMS)
    lower, higher = (outcome(folder, kind, f"limit = {value + more}") for more in (-0.001, 0.001))
    assert (lower["value"], lower["status"], higher["status"]) == (approx(value, abs=1e-4), "pass", "fail")


@pytest.mark.parametrize(
    ("coefficient", "nearest", "furthest"),
    [(0.03, "pass", "fail"), (0.05, "pass", "pass"), (0.08, "fail", "pass")],
)
def test_collision_bulkhead(tmp_path, coefficient, nearest, furthest):
    folder, share = barge(tmp_path).write("compartments.csv", ROOMS), f"coefficient = {coefficient}"
    found = (
        outcome(folder, "collision-bulkhead-min", share),
        outcome(folder, "collision-bulkhead-max", share, "limit = 0.6"),
    )
    assert (found[0]["value"], found[0]["status"], found[1]["status"]) == (1.5, nearest, furthest)


def test_compartments_must_cover_the_hull(tmp_path):
    folder = barge(tmp_path).write("compartments.csv", ROOMS.replace("7,7,13,0.9\n", ""))
    assert "nothing from x = 7.00 to 13.00 m" in outcome(folder, "flooded-gm", "limit = 0")["reason"]


@pytest.mark.parametrize(
    ("kind", "key"),
    [
        ("weather-area", "profile"),
        ("weather-capsizing", "breadth"),
        ("crowding-heel", "crowd_offset"),
        ("crowding-heel", "count"),
        ("turning-heel", "speed"),
        ("self-tripping", "bollard_pull"),
        ("self-tripping", "propeller_z"),
        ("water-on-deck", "bulwark_height"),
        ("gear-fast", "block_z"),
    ],
)
def test_criterion_without_its_data_names_the_key(tmp_path, kind, key):
    found = outcome(fitted_box(tmp_path).edit("vessel.toml", f"\n{key} =", f"\n# {key} ="), kind, "limit = 1")
    assert (found["status"], key in found["reason"]) == ("not-assessed", True)


def test_with_no_waterline_length_she_rolls_as_with_the_worst(tmp_path):
    """The box's waterline is her whole length and her Cb is 1, so the bound is her true figure."""
    folder = fitted_box(tmp_path).edit("vessel.toml", "depth = 6.5", "depth = 6.5\nlength_overall = 20.0")
    true = outcome(folder, "weather-area", "limit = 1")["value"]
    folder.write(
        "hydrostatics.csv", folder.read("hydrostatics.csv").replace(",lwl", "").replace(",20\n", "\n")
    )
    folder.write("hydrostatics.csv", folder.read("hydrostatics.csv").removesuffix(",20"))
    assert outcome(folder, "weather-area", "limit = 0.01")["status"] == "not-assessed"
    under, over = (
        outcome(folder, "weather-area", "any_waterline = true", f"limit = {share * true}")
        for share in (0.99, 1.01)
    )
    assert (under["value"], under["status"], over["status"]) == (approx(true), "pass", "not-assessed")
    assert "lwl" in over["reason"]
    folder.edit("vessel.toml", "length_overall = 20.0", "length_overall = 90.0")
    assert outcome(folder, "weather-area", "any_waterline = true", "limit = 0.01")["value"] < true


def flooding_at(folder, angle):
    rows = "".join(f"{draught},12,{angle}\n" for draught in (2.8, 3.2))
    return folder.write("immersion_angles.csv", "draught,deck_edge,flooding\n" + rows)


@pytest.mark.parametrize(("flooding", "last"), [(30, 30), (45, 40)])
def test_the_reserve_over_water_on_deck_ends_at_flooding_or_40_degrees(tmp_path, flooding, last):
    heel = rest(well_lever, 0.02)
    found = outcome(flooding_at(fitted_box(tmp_path), flooding), "water-on-deck", "limit = 1")
    assert found["value"] == approx(
        area(heel, radians(last), well_lever) / -area(0, heel, well_lever), rel=0.005
    )


@pytest.mark.parametrize(("kind", "figures"), [("weather-area", ""), ("gust-area", "coefficient = 26")])
def test_the_reserve_over_a_gust_ends_at_50_degrees(tmp_path, kind, figures):
    folder = with_levers(fitted_box(tmp_path), gz, last=60)
    short, at_50, beyond = (
        outcome(flooding_at(folder, angle), kind, figures, "limit = 1")["value"] for angle in (48, 50, 60)
    )
    assert short < 0.95 * at_50
    assert beyond == approx(at_50, rel=1e-4)


def test_a_stated_draught_cannot_raise_that_of_the_book(tmp_path):
    folder = with_settings(fitted_box(tmp_path), {"dimensions.max_draught": 3.1})
    limits = [outcome(folder, "max-draught", f"limit = {limit}")["limit"] for limit in (2.9, 3.2)]
    assert limits == [2.9, 3.1]
