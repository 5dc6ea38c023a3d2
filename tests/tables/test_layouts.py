"""The trawler's tables in the layouts of other programs and hands, each giving the clean result."""

from math import degrees, radians, sin

import pytest

from tests.support.commands import run
from tests.support.dialects import as_text, as_workbook, assert_clean, clean, put, rows_of, transposed
from tests.support.folders import ROOT

HYDRO, KN, TANKS, LOADS = map(clean, ["hydrostatics.csv", "cross_curves.csv", "tanks.csv", "loads.csv"])
SOUNDINGS, ANGLES = clean("tanks/FO2C.csv"), clean("immersion_angles.csv")
HEELS = list(KN)[1:]
FOOT, LONG_TON = 0.3048, 1.0160469088


def times(column, factor):
    return [value * factor for value in column]


def lettered(column, plus="f", minus="a", gap=""):
    return [
        f"{abs(value):.3f}{gap}{plus if value > 0 else minus}" if round(value, 3) else "0.000"
        for value in column
    ]


def hydro(**changes):
    """The clean columns, some under other headers or with other figures."""
    columns = {}
    for name, column in HYDRO.items():
        change = changes.get(name, name)
        if change:
            header, figures = (change, column) if isinstance(change, str) else change
            columns[header] = figures
    return rows_of(columns)


def kn(label="{}", key="displacement", keys=KN["displacement"], lever=lambda heel, value: value, heels=HEELS):
    return rows_of({key: keys, **{label.format(h): [lever(int(h), value) for value in KN[h]] for h in heels}})


def kn_points(*header):
    return [
        list(header),
        *([mass, heel, KN[heel][i]] for i, mass in enumerate(KN["displacement"]) for heel in HEELS),
    ]


def from_kg(heel, value):
    return value - 2.5 * sin(radians(heel))


def ghs_hydrostatics():
    lines = [
        "12/20/26 10:15:02            Invented Yard              Page 1",
        "                     HYDROSTATIC PROPERTIES",
        "                  No Trim, No Heel, VCG = 0.000",
        "",
        "  LCF   Displacement  Buoyancy-Ctr.  Weight/            Moment/",
        " Draft----Weight(MT)----LCB-----VCB------CM------LCF---Deg trim-----KMT",
    ]
    for t, w, lcb, kb, tpc, lcf, mtc, km in zip(
        *(HYDRO[name] for name in ("draught", "displacement", "lcb", "kb", "tpc", "lcf", "mtc", "km")),
        strict=True,
    ):
        lines.append(
            f"{t:6.3f}{w:13.3f}{lcb:9.3f}f{kb:7.3f}{tpc:8.3f}{lcf:9.3f}f{mtc / degrees(0.0005):10.3f}{km:8.3f}"
        )
    return "\r\n".join(
        [*lines, "Distances in METERS.------Specific Gravity = 1.025.-----Moment in m-MT.", "\f"]
    )


def ghs_cross_curves():
    lines = [
        "   CROSS CURVES OF STABILITY",
        "Showing righting arms in heel at VCG = 0.00",
        "Trim: zero at zero heel",
    ]
    for heels in (HEELS[:7], HEELS[7:]):
        lines += [
            "",
            "Displacement      Heel Angles in Degrees",
            " METRIC TONS" + "".join(f"{int(h):8.2f}s" for h in heels),
        ]
        lines += [
            f"{w:12.3f}" + "".join(f"{KN[h][i]:8.3f}s" for h in heels)
            for i, w in enumerate(KN["displacement"])
        ]
    return "\n".join(lines)


def paged(rows):
    return [
        row
        for start in range(1, len(rows), 12)
        for row in (["Albatros"], rows[0], *rows[start : start + 12], ["Page 2"])
    ]


def with_sides():
    rows = hydro(lcb=("LCB from midships", [abs(x - 10) for x in HYDRO["lcb"]]))
    return [[*row[:5], "F/A" if index == 0 else "A", *row[5:]] for index, row in enumerate(rows)]


PORTUGUESE = {"draught": "Calado (m)", "displacement": "Deslocamento (t)", "km": "KMt", "mtc": "MTC (t.m/cm)"}
LAYOUTS = {
    "ghs": ("hydrostatics.txt", ghs_hydrostatics()),
    "ghs in two pieces": ("cross_curves.txt", ghs_cross_curves()),
    "one space apart": (
        "hydrostatics.txt",
        as_text(hydro(km="KMt (m)", displacement="Displ t"), "\t").replace("\t", " "),
    ),
    "aligned with commas": ("hydrostatics.txt", as_text(hydro(draught="Draft Amidships m"), " ", ",")),
    "aligned and transposed": (
        "hydrostatics.txt",
        as_text(transposed(hydro(draught="Calado medio (m)")), " "),
    ),
    "tabs that line up": ("hydrostatics.txt", as_text(hydro(), "\t").replace("draught\t", "draught\t\t")),
    "markdown": ("hydrostatics.txt", "".join(f"| {line} |\n" for line in as_text(hydro(), "|").splitlines())),
    "pages": ("hydrostatics.csv", as_text(paged(hydro()))),
    "deepest first": ("HYDROSTATICS.CSV", as_text([hydro()[0], *hydro()[:0:-1]])),
    "portuguese": ("hydrostatics.csv", "sep=;\n" + as_text(hydro(**PORTUGUESE), ";", ",")),
    "quoted commas": ("hydrostatics.csv", as_text(hydro(), ",", ",")),
    "line breaks": ("hydrostatics.csv", as_text(hydro(km="KMt\n(m)", displacement="Displ.\ntonnes"))),
    "row numbers": ("hydrostatics.csv", as_text([[i or "", *row] for i, row in enumerate(hydro())])),
    "sides in a column": ("hydrostatics.csv", as_text(with_sides())),
    "letters from midships": (
        "hydrostatics.tsv",
        as_text(
            hydro(lcf=("LCF from midships (m)", lettered([x - 10 for x in HYDRO["lcf"]], "Pr", "Pp", " "))),
            "\t",
        ),
    ),
    "plus aft": (
        "hydrostatics.csv",
        as_text(hydro(lcb=("LCB from FP (+ve aft) m", [20 - x for x in HYDRO["lcb"]]))),
    ),
    "volume alone": (
        "hydrostatics.csv",
        as_text(hydro(displacement=("Displacement (m³)", times(HYDRO["displacement"], 1 / 1.025)))),
    ),
    "mm and grouped kg": (
        "hydrostatics.csv",
        as_text(
            hydro(
                draught=("Calado [mm]", [f"{x * 1000:,.0f}".replace(",", ".") for x in HYDRO["draught"]]),
                displacement=(
                    "Despl. (kg)",
                    [f"{x * 1000:,.0f}".replace(",", ".") for x in HYDRO["displacement"]],
                ),
            ),
            ";",
            ",",
        ),
    ),
    "feet and long tons": (
        "hydrostatics.csv",
        as_text(
            rows_of(
                {
                    "Displacement (LT)": times(HYDRO["displacement"], 1 / LONG_TON),
                    "MT1 (ft-LT/in)": times(HYDRO["mtc"], 2.54 / FOOT / LONG_TON),
                    "TPI": times(HYDRO["tpc"], 2.54 / LONG_TON),
                    **{
                        f"{name} ft": times(HYDRO[name], 1 / FOOT) for name in ("draught", "km", "lcb", "lcf")
                    },
                }
            ),
            digits=5,
        ),
    ),
    "text saved as xls": ("hydrostatics.xls", as_text(hydro(), "\t")),
    "numbers as text in a workbook": (
        "hydrostatics.xlsx",
        as_workbook(
            {
                "Portada": [["Albatros"]],
                "Hoja2": [line.split(";") for line in as_text(hydro(), ";", ",").split()],
            }
        ),
    ),
    "both tables in a workbook": ("cross_curves.xlsx", as_workbook({"Hydro": hydro(), "KN": kn("KN {}°")})),
    "kn sideways": ("cross_curves.csv", as_text(transposed(kn()))),
    "kn sideways, labelled": (
        "cross_curves.txt",
        as_text(transposed(kn("KN {} deg", "Displacement (t)")), " "),
    ),
    "kn sideways by draught": (
        "cross_curves.csv",
        as_text(transposed(kn(key="Heel \\ Draft", keys=HYDRO["draught"][::2]))),
    ),
    "kn under a merged header": (
        "cross_curves.csv",
        as_text([["Desplazamiento", "KN (mm)"], *kn(key="(t)", lever=lambda _, v: v * 1000)], ";", ",", 3),
    ),
    "kn with upright": (
        "cross_curves.csv",
        as_text([[row[0], "-0.000" if i else "0", *row[1:]] for i, row in enumerate(kn())]),
    ),
    "kn a point a row": (
        "cross_curves.csv",
        as_text(kn_points("Deslocamento (t)", "Ângulo de banda (graus)", "KN (m)")),
    ),
    "kn a block a displacement": (
        "cross_curves.txt",
        "".join(
            f"Displacement = {mass} t\n" + as_text([["Heel", "KN"], *([h, KN[h][i]] for h in HEELS)], " ")
            for i, mass in enumerate(KN["displacement"])
        ),
    ),
    "levers from a kg in the title": (
        "cross_curves.csv",
        as_text([["Assumed KG = 2.50 m"], *kn("GZ {}", lever=from_kg)]),
    ),
    "true kn under a kg in the title": ("cross_curves.csv", as_text([["VCG = 2.50 m"], *kn("KN{}")])),
    "angles in spanish": (
        "immersion_angles.csv",
        as_text(
            [
                ["Desplazamiento (t)", "Trancanil (°)", "Ángulo de inundación", "Escotilla"],
                *rows_of(ANGLES)[1:],
            ],
            ";",
            ",",
        ),
    ),
    "tanks in litres": (
        "tanks.csv",
        as_text(
            [
                ["Tanques del Albatros"],
                *rows_of(
                    {
                        "Código": TANKS["id"],
                        "Nombre": TANKS["name"],
                        "Contenido": ["Gasoil"] * 3 + ["Agua dulce", "Aceite"],
                        "Densidad (kg/m³)": times(TANKS["density"], 1000),
                        "Capacidad (litros)": times(TANKS["capacity"], 1000),
                        "XG": TANKS["lcg"],
                        "YG": [cell.replace(".", ",") for cell in lettered(TANKS["tcg"], "Er", "Br")],
                        "ZG (cm)": times(TANKS["vcg"], 100),
                        "MSL (t·m)": [0.579, 0.579, 4.357, 5.829, 0.031],
                    }
                ),
                ["Total", "", "", "", 24536.0, "", "", "", 11.375],
            ],
            ";",
            ",",
        ),
    ),
    "tanks transposed": ("tanks.csv", as_text(transposed(rows_of(TANKS)))),
    "loads aligned": (
        "loads.txt",
        as_text(rows_of({name: LOADS[name] for name in LOADS if name != "count"}), " "),
    ),
    "soundings as maxsurf": (
        "tanks/FO2C.txt",
        as_text(
            rows_of(
                {
                    "Sounding m": SOUNDINGS["sounding"],
                    "Ullage m": [0.7 - x for x in SOUNDINGS["sounding"]],
                    "% Full": times(SOUNDINGS["volume"], 100 / 5.904),
                    "Capacity m^3": SOUNDINGS["volume"],
                    "Capacity tonne": times(SOUNDINGS["volume"], 0.84),
                    **{f"{name.upper()} m": SOUNDINGS[name] for name in ("lcg", "tcg", "vcg")},
                    "FSM tonne.m": times(SOUNDINGS["inertia"], 0.84),
                }
            ),
            "\t",
        ),
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layout(albatros, layout):
    name, content = LAYOUTS[layout]
    if name.startswith("tanks/"):
        albatros.remove("tanks/FO2C.csv")
    assert_clean(put(albatros, name, content))


@pytest.mark.parametrize(
    "export", sorted((ROOT / "tests/support/exports").iterdir()), ids=lambda path: path.name
)
def test_export(albatros, export):
    for file in export.iterdir():
        put(albatros, file.name, file.read_bytes())
    assert_clean(albatros)


@pytest.mark.parametrize("suffix", ["xlsx", "xls", "ods"])
def test_workbooks(albatros, suffix):
    for stem, columns in {"hydrostatics": HYDRO, "loads": LOADS}.items():
        put(
            albatros,
            f"{stem}.{suffix}",
            as_workbook({"Sheet1": [["Albatros"], [""], *rows_of(columns)]}, suffix),
        )
    assert_clean(albatros)


SETTLED = {
    "two candidates": (
        [[*row, row[3] * 2 if i else "KM"] for i, row in enumerate(hydro(km="KMt"))],
        "both look like km",
        'columns.km = "KMt"',
    ),
    "unknown header": (hydro(km="Zmeta"), "no column is known to be km", 'columns.km = "Zmeta"'),
    "misspelt header": (
        hydro(displacement="Displacment"),
        "may be displacement",
        'columns.displacement = "Displacment"',
    ),
    "unknown words": (hydro(lcb="LCB from frame 0"), "is not understood", 'columns.lcb = "LCB from frame 0"'),
    "unit in a title": (
        [["Moulded figures (mm)"], ["Draught (m)", *hydro()[0][1:]], *hydro()[1:]],
        "speaks of mm",
        None,
    ),
    "feet beside no unit": (
        hydro(draught=("Draft (ft)", times(HYDRO["draught"], 1 / FOOT))),
        "the table uses ft",
        None,
    ),
    "fresh water alone": (hydro(displacement="Displ FW"), "is for fresh water", None),
    "water in a title": ([["Specific gravity = 1.000"], *hydro()], "water of 1 t/m³", None),
    "heeled": ([[*row, 10.0 if i else "Heel"] for i, row in enumerate(hydro())], "heeled vessel", None),
}


@pytest.mark.parametrize("case", SETTLED)
def test_ambiguity_is_refused_with_the_line_that_settles_it(albatros, case):
    rows, cause, line = SETTLED[case]
    problem = put(albatros, "hydrostatics.csv", as_text(rows)).problems()[0]
    assert (problem.file, problem.line, cause in problem.cause) == ("hydrostatics.csv", 1, True)
    if line:
        assert f"under [tables.hydrostatics], write: {line}" in problem.remedy
        assert_clean(albatros.append(f"[tables.hydrostatics]\n{line}"))


def test_thousands_or_decimals_is_asked_and_not_guessed(albatros):
    put(albatros, "loads.csv", "id;kind;mass (kg);lcg;tcg;vcg\ncrew;crew;1.200;15;0;4\n")
    assert 'decimal = "point"' in albatros.problem().remedy
    assert albatros.append('[tables.loads]\ndecimal = "comma"').study().vessel.loads[0].mass == 1.2


def test_comma_among_points_is_not_read_as_a_thousand(albatros):
    put(albatros, "loads.tsv", as_text(rows_of(LOADS), "\t").replace("48.000", "48,000"))
    assert "may be 48 or 48000" in albatros.problem().cause


def test_column_of_points_among_commas_is_not_read_as_thousands(albatros):
    put(
        albatros,
        "cross_curves.csv",
        as_text(kn(keys=[f"{mass:.3f}" for mass in KN["displacement"]]), ";", ","),
    )
    assert "may be 96.729 or 96729" in albatros.problems()[0].cause
    assert_clean(albatros.append('[tables.cross_curves]\ndecimal = "point"'))


def test_unknown_opening_is_not_dropped(albatros):
    albatros.edit("immersion_angles.csv", "flooding", "ER vent")
    assert "is not understood" in albatros.problem().cause
    assert_clean(albatros.append('[tables.immersion_angles]\ncolumns.flooding = "ER vent"'))


def test_units_and_columns_by_number(albatros):
    rows = hydro(draught=("A", times(HYDRO["draught"], 100)))
    put(albatros, "hydrostatics.csv", as_text(rows))
    assert_clean(albatros.append('[tables.hydrostatics]\ncolumns.draught = 1\nunits.draught = "cm"'))


def test_sheets_that_disagree(albatros):
    put(
        albatros,
        "hydrostatics.xlsx",
        as_workbook({"New": hydro(), "Old": hydro(km=("km", times(HYDRO["km"], 1.1)))}),
    )
    assert 'sheet = "New"' in albatros.problem().remedy
    assert_clean(albatros.append('[tables.hydrostatics]\nsheet = "New"'))


def test_verbose_shows_how_each_column_was_understood(albatros):
    put(
        albatros,
        "hydrostatics.txt",
        (ROOT / "tests/support/exports/fore-aft-suffix/hydrostatics.txt").read_bytes(),
    )
    shown = run("check", albatros.path, "--verbose").stdout
    for words in ("Depth (m) → draught [m]", "LCB (m) → lcb [m], side by its letter", "km = kb + bm"):
        assert words in shown
