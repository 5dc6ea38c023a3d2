"""Grids of offsets whose corner does not say which way they lie, and lines with numbers in their names."""

import pytest
from pytest import approx

import booklet
from tests.support.dialects import as_text, as_workbook, transposed
from tests.support.meshes import barge, hull_findings, hull_from, model_in

EITHER_WAY = pytest.mark.parametrize("turn", [list, transposed], ids=["stations down", "stations across"])
CORNERS = pytest.mark.parametrize("corner", [0, "0.0", "WL", "W.L.", "Waterline", "WL (m)"])
# The half-breadth at the deck, at eleven stations 2 m apart. Her sections are Vs, 3 m deep.
PLAN = (2, 3, 3, 3, 3, 3, 3, 3, 3, 2, 1)
V_VOLUME = 3 * 2 * (sum(PLAN) - (PLAN[0] + PLAN[-1]) / 2)


def with_offsets(parent, content, options="", name="hull.csv"):
    content = as_text(content) if isinstance(content, list) else content
    return barge(parent, mass=20).remove("hull.stl").write(name, content).append(f"[hull]\n{options}")


def assert_volume(folder, volume):
    assert model_in(folder).bare.solid.volume == approx(volume)
    assert hull_findings(folder, "error") == ""


def grid(corner, xs=range(0, 21, 2), zs=(0, 0.75, 1.5, 3), scale=1):
    rows = ([x, *(round(scale * y * z / max(zs), 6) for z in zs)] for x, y in zip(xs, PLAN, strict=True))
    return [[corner, *zs], *rows]


@EITHER_WAY
@CORNERS
def test_grid_is_read_the_way_that_fits_her_dimensions(tmp_path, turn, corner):
    assert_volume(with_offsets(tmp_path, turn(grid(corner))), V_VOLUME)


@EITHER_WAY
@CORNERS
def test_grid_with_no_dimensions_is_read_by_its_ranges(tmp_path, turn, corner):
    assert hull_from(tmp_path, as_text(turn(grid(corner))), "hull.csv").solid.volume == approx(V_VOLUME)


@EITHER_WAY
@pytest.mark.parametrize("corner", [0, "WL", "Station", ""])
@pytest.mark.parametrize(
    ("figures", "options"),
    [
        ({"xs": range(0, 20001, 2000), "zs": (0, 1500, 3000), "scale": 1000}, 'unit = "mm"'),
        ({"xs": range(11), "zs": (0, 1500, 3000), "scale": 1000}, 'unit = "mm"\nstation_spacing = 2'),
        ({"xs": range(11), "zs": range(21)}, "station_spacing = 2\nwaterline_spacing = 0.15"),
    ],
    ids=["millimetres", "numbered stations", "more waterlines than stations"],
)
def test_ranges_are_compared_in_metres(tmp_path, turn, corner, figures, options):
    assert_volume(with_offsets(tmp_path, as_text(turn(grid(corner, **figures)), digits=4), options), V_VOLUME)


@EITHER_WAY
@pytest.mark.parametrize("corner", [0, "WL"])
def test_corner_in_a_workbook(tmp_path, turn, corner):
    assert_volume(
        with_offsets(tmp_path, as_workbook({"Offsets": turn(grid(corner))}), name="hull.xlsx"), V_VOLUME
    )


@EITHER_WAY
@pytest.mark.parametrize("corner", [0, "WL"])
def test_title_is_not_taken_for_the_corner(tmp_path, turn, corner):
    assert_volume(with_offsets(tmp_path, [["Boat", "Barge"], *turn(grid(corner))]), V_VOLUME)


@pytest.mark.parametrize("corner", [0, "WL"])
def test_named_columns_outweigh_the_corner(tmp_path, corner):
    header, *rows = grid(corner, zs=(0, 1, 2), scale=2 / 3)
    table = [[*header, "deck y", "deck z"], *([*row, y, 3] for row, y in zip(rows, PLAN, strict=True))]
    assert model_in(with_offsets(tmp_path, table)).bare.solid.volume == approx(V_VOLUME)


@EITHER_WAY
def test_figures_beside_a_corner_of_z_are_waterlines(tmp_path, turn):
    table = turn(grid("z", xs=[f"St {number}" for number in range(11)]))
    assert_volume(with_offsets(tmp_path, table, "station_spacing = 2"), V_VOLUME)


ELEVEN_EACH_WAY = "station_spacing = 2\nwaterline_spacing = 0.3"


@EITHER_WAY
@pytest.mark.parametrize("corner", [0, "WL"])
def test_equal_ranges_are_told_apart_by_the_half_breadths(tmp_path, turn, corner):
    assert_volume(with_offsets(tmp_path, turn(grid(corner, range(11), range(11))), ELEVEN_EACH_WAY), V_VOLUME)


def wedge(corner):
    """It widens both upward and forward, so it is a hull either way. With stations down, it holds 180 m³."""
    return [
        [corner, *range(11)],
        *([x, *(round((2 + x / 5) * z / 10, 6) for z in range(11))] for x in range(11)),
    ]


@pytest.mark.parametrize("corner", [0, "WL", ""])
def test_grid_that_could_lie_either_way_asks_for_its_corner(tmp_path, corner):
    with pytest.raises(booklet.InputError, match=r'hull.csv:1: .*\n.*corner cell decides.*"x / z"'):
        model_in(with_offsets(tmp_path, wedge(corner), ELEVEN_EACH_WAY))


@pytest.mark.parametrize("table", [wedge("x / z"), transposed(wedge("z / x"))], ids=["x / z", "z / x"])
def test_corner_that_names_both_axes_decides(tmp_path, table):
    solid = model_in(with_offsets(tmp_path, table, ELEVEN_EACH_WAY)).bare.solid
    assert (solid.volume, solid.high[1]) == approx((180, 4))
    assert solid.triangles[solid.triangles[..., 2] == 0][:, 1] == approx(0)


# From the bottom up, as (half-breadth, height). The section is 2 × (0.75 + 2.5 + 4.5) = 15.5 m².
POINTS = ((1, 0), (2, 0.5), (3, 1.5), (3, 3))
XS = (0, 5, 10, 15, 20)
NAMES = [
    "line{}",
    "Line {}",
    "Chine {}",
    "Plank {}",
    "Strake No. {}",
    "Pantoque {}",
    "L{}",
    "Edge {}",
    "Plank #{}",
]


def by_axis(lines):
    rows = [["axis", "name", *range(len(XS))], ["length", "station", *XS]]
    for axis, index in (("heights", 1), ("widths", 0)):
        rows += [
            ["" if n else axis, name, *[point[index]] * len(XS)]
            for n, (name, point) in enumerate(lines[::-1])
        ]
    return rows


def with_codes(lines):
    rows = [["axis", "name", "id", *range(len(XS))], ["length", "station", "st", *XS]]
    for axis, index in (("height", 1), ("width", 0)):
        rows += [
            [axis, name, f"{axis[0]}{n}", *[point[index]] * len(XS)] for n, (name, point) in enumerate(lines)
        ]
    return rows


def under_headings(lines):
    rows = [["x", *XS]]
    for heading, index in (("Heights", 1), ("Half-breadths", 0)):
        rows += [[heading, *[""] * len(XS)], *([name, *[point[index]] * len(XS)] for name, point in lines)]
    return rows


def in_pairs(lines):
    rows = [["x", *XS]]
    for name, (y, z) in lines:
        rows += [[f"{name} half-breadth", *[y] * len(XS)], [f"{name} height", *[z] * len(XS)]]
    return rows


def in_columns(form):
    return lambda lines: transposed(form(lines))


def in_eighths(lines):
    """Set apart by single spaces, with each metre written as a foot."""
    rows = under_headings(lines)
    words = ([f"{int(one)}-{round(one % 1 * 12)}-0" if one != "" else "" for one in row[1:]] for row in rows)
    return "".join(
        " ".join([row[0], *figures]).strip() + "\n" for row, figures in zip(rows, words, strict=True)
    )


FORMS = {
    "by axis": by_axis,
    "by axis, in columns": in_columns(by_axis),
    "with codes": with_codes,
    "under headings": under_headings,
    "in pairs": in_pairs,
    "in pairs of columns": in_columns(in_pairs),
    "by tabs": lambda lines: as_text(by_axis(lines)).replace(",", "\t"),
    "by spaces": lambda lines: as_text(under_headings(lines), " "),
    "by single spaces": lambda lines: as_text(in_pairs(lines)).replace(",", " "),
    "in eighths": in_eighths,
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("ends", [("Bottom", "Sheer"), None], ids=["between bottom and sheer", "every line"])
def test_lines_with_numbers_in_their_names(tmp_path, form, name, ends):
    names = [name.format(number) for number in range(1, 5)]
    names = [ends[0], *names[1:3], ends[1]] if ends else names
    table = FORMS[form](list(zip(names, POINTS, strict=True)))
    hull = hull_from(tmp_path, table if isinstance(table, str) else as_text(table), "hull.csv")
    assert hull.solid.volume == approx(310 * (0.3048**3 if form == "in eighths" else 1))


def test_numbered_lines_give_no_finding(tmp_path):
    lines = list(zip(("Keel", "Plank 1", "Plank 2", "Sheer"), POINTS, strict=True))
    assert_volume(with_offsets(tmp_path, transposed(in_pairs(lines))), 310)


def test_number_in_a_cell_of_its_own_tells_two_chines_apart(tmp_path):
    table = [["x", "", *XS]]
    for axis, index in (("height", 1), ("half-breadth", 0)):
        names = zip(("Bottom", "Chine", "Chine", "Sheer"), ("", "No. 1", "No. 2", ""), POINTS, strict=True)
        table += [[f"{name} {axis}", number, *[point[index]] * len(XS)] for name, number, point in names]
    assert_volume(with_offsets(tmp_path, table), 310)


@pytest.mark.parametrize("scale", [1, 1000])
@pytest.mark.parametrize("corner", ["x / z", "z / x"])
@pytest.mark.parametrize(("aft", "base"), [(0, 0.25), (0, 1), (0, -1), (1, 0), (5, 1), (-10, 0.5)])
def test_corner_decides_wherever_the_origin_is(tmp_path, scale, corner, aft, base):
    zs = (0, 0.75, 1.5, 2.25, 3)
    table = [
        [corner, *(scale * (base + z) for z in zs)],
        *([scale * (aft + 2 * i), *(scale * y * z / 3 for z in zs)] for i, y in enumerate(PLAN)),
    ]
    options = f'unit = "{"m" if scale == 1 else "mm"}"\naft_perpendicular = {aft}\nbaseline = {base}'
    content = as_text(table if corner == "x / z" else transposed(table), digits=4)
    assert_volume(with_offsets(tmp_path, content, options), V_VOLUME)


@EITHER_WAY
def test_numbered_stations_are_asked_for_their_spacing(tmp_path, turn):
    table = as_text(turn(grid(0, xs=range(11), zs=(0, 1500, 3000), scale=1000)), digits=4)
    with pytest.raises(booklet.InputError, match=r"(?s)numbered 0 to 10.*station_spacing = 2.0"):
        model_in(with_offsets(tmp_path, table, 'unit = "mm"'))


def with_top_lines(parent, lower, upper):
    """A box with a line at 1 m and another at 3 m."""
    header = [
        "x",
        *(f"{name} {axis}" for name in ("Chine", lower, upper) for axis in ("height", "half-breadth")),
    ]
    return with_offsets(parent, [header, *([x, 0, 3, 1, 3, 3, 3] for x in XS)])


@pytest.mark.parametrize(
    ("lower", "upper"),
    [("Sheer strake 2", "Sheer"), ("Sheer plank", "Deck"), ("Sheer strake 1", "Sheer strake 2")],
)
def test_sheer_strake_is_part_of_the_side(tmp_path, lower, upper):
    folder = with_top_lines(tmp_path, lower, upper)
    assert (model_in(folder).bare.solid.volume, hull_findings(folder)) == (approx(360), "")


@pytest.mark.parametrize(
    ("lower", "upper"), [("Deck", "Sheer"), ("Deck plank", "Sheer"), ("Sheer", "Strake 4")]
)
def test_line_that_is_left_out_as_bulwark_is_named(tmp_path, lower, upper):
    folder = with_top_lines(tmp_path, lower, upper)
    assert model_in(folder).bare.solid.volume == approx(120)
    assert f"“{upper} height” is up to 2.000 m above “{lower} height”" in hull_findings(folder, "note")
