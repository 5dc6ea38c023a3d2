"""The same vessel, described another way, gives the same result."""

from math import radians, sin

import pytest
from pytest import approx

KEYS = ("draught", "trim", "gm", "draught_aft", "gz_max", "flooding_angle")


def figures(folder):
    return [condition[key] for condition in folder.conditions() for key in KEYS]


def restate(folder, name, change):
    header, *rows = [line.split(",") for line in folder.read(name).splitlines()]
    lines = [
        [f"{change(key, float(cell)):.9f}" for key, cell in zip(header, row, strict=True)] for row in rows
    ]
    folder.write(name, "\n".join(map(",".join, [header, *lines])))


@pytest.mark.parametrize(
    ("origin", "x", "positive", "sign"), [("midships", 10, "aft", -1), ("fp", 20, "forward", 1)]
)
def test_other_origin(albatros, origin, x, positive, sign):
    expected = figures(albatros)
    restate(
        albatros,
        "hydrostatics.csv",
        lambda key, value: sign * (value - x) if key in ("lcb", "lcf") else value,
    )
    albatros.append(f'[tables]\nlongitudinal_origin = "{origin}"\nlongitudinal_positive = "{positive}"')
    assert figures(albatros) == approx(expected, abs=1e-6)


def test_assumed_kg(albatros):
    expected = figures(albatros)
    restate(
        albatros, "cross_curves.csv", lambda key, kn: kn - 2 * sin(radians(int(key))) if key.isdigit() else kn
    )
    assert figures(albatros.append("[tables]\nassumed_kg = 2.0")) == approx(expected, abs=1e-6)


def test_tables_made_for_fresh_water(albatros):
    expected = figures(albatros)
    for name in ("hydrostatics.csv", "cross_curves.csv", "immersion_angles.csv"):
        restate(
            albatros,
            name,
            lambda key, value: value / 1.025 if key in ("displacement", "mtc", "tpc") else value,
        )
    assert figures(albatros.append("[tables]\nwater_density = 1.0")) == approx(expected, abs=1e-6)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_other_encodings_and_line_ends(albatros, encoding):
    albatros.edit("vessel.toml", "Albatros", "Ñandú")
    expected = figures(albatros)
    for name in ("vessel.toml", "loads.csv"):
        albatros.write(name, albatros.read(name).replace("\n", "\r\n").encode(encoding))
    vessel = albatros.study().vessel
    assert (vessel.name, vessel.loads[1].name, figures(albatros)) == ("Ñandú", "Víveres", expected)
