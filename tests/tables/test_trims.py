"""A box at trim t and draught T has LCB = L/2 − t·L/(12T)."""

import pytest
from pytest import approx

from tests.support.dialects import as_text, as_workbook, put, transposed
from tests.support.folders import box, box_kn

TRIMS, DRAUGHTS, HEELS = (-0.5, 0.0, 0.5, 1.0), (2.8, 3.0, 3.2), (10, 20, 30, 40)


def hydrostatics(trim):
    """KM gains 0.04 m for each metre of trim, so that a test can see which trim was read."""
    rows = [[d, 123 * d, d / 2, d / 2 + 3 / d + 0.04 * trim, 10 - trim * 20 / (12 * d)] for d in DRAUGHTS]
    return [["draught", "displacement", "kb", "km", "lcb"], *rows]


def cross_curves(trim):
    return [
        ["displacement", *HEELS],
        *([123 * d, *(box_kn(d, h) + 0.01 * trim for h in HEELS)] for d in DRAUGHTS),
    ]


def by_column(table, sign=1):
    return as_text(
        [[*table(0)[0], "trim"], *([*row, sign * t] for t in TRIMS for row in table(t)[1:])], digits=7
    )


def by_title(table, title, turn=list, separator=" "):
    return "\n".join(f"{title(t)}\n{as_text(turn(table(t)), separator, digits=7)}" for t in TRIMS)


FORMS = {
    "column": ("csv", by_column),
    "sheets": ("xlsx", lambda table: as_workbook({f"{t:.2f}": table(t) for t in TRIMS})),
    "named sheets": (
        "ods",
        lambda table: as_workbook({f"Asiento {t}".replace(".", ","): table(t) for t in TRIMS}, "ods"),
    ),
    "blocks": ("txt", lambda table: by_title(table, lambda t: f"Trim = {t:.2f} m")),
    "blocks by side": (
        "txt",
        lambda table: by_title(table, lambda t: f"Trim: {'Aft' if t > 0 else 'Fwd'} {abs(t)}/20.00"),
    ),
    "transposed blocks": (
        "tsv",
        lambda table: by_title(table, lambda t: f"Fixed Trim = {-t} m (+ve by bow)", transposed, "\t"),
    ),
}


def trimmed_box(tmp_path, form="column", lcg=9.8):
    suffix, write = FORMS[form]
    folder = box(tmp_path).edit("vessel.toml", "lcg = 10.0", f"lcg = {lcg}")
    return put(
        put(folder, f"hydrostatics.{suffix}", write(hydrostatics)),
        f"cross_curves.{suffix}",
        write(cross_curves),
    )


@pytest.mark.parametrize("form", FORMS)
def test_condition_floats_at_its_own_trim(tmp_path, form):
    condition = trimmed_box(tmp_path, form).condition("departure")
    trim = 0.2 / (20 / 36 - 0.5 / 20)  # from LCG − LCB = (KG − KB)·trim/L
    assert [condition[key] for key in ("trim", "km", "draught_aft")] == approx(
        [trim, 2.5 + 0.04 * trim, 3 + trim / 2], abs=1e-6
    )
    assert condition["gz"][30][1] == approx(box_kn(3, 30) + 0.01 * trim - 1, abs=1e-6)


def test_trim_beyond_the_tables_is_not_assessed(tmp_path):
    condition = trimmed_box(tmp_path, lcg=9.0).condition("departure")
    assert (condition["status"], condition["gm"]) == ("not-assessed", None)
    assert "must reach about 1.88 m" in condition["criteria"][0]["reason"]


def test_maximum_kg_is_that_of_the_worst_trim(tmp_path):
    row = trimmed_box(tmp_path).results()["limits"]["max_kg"][1]
    assert row["kg"] == approx(2.5 - 0.35, abs=1e-5)  # she works between 0 and 0.5 m, and KM is least at 0


def test_trim_by_the_bow(tmp_path):
    folder = put(trimmed_box(tmp_path), "hydrostatics.csv", by_column(hydrostatics, -1))
    put(folder, "cross_curves.csv", by_column(cross_curves, -1))
    assert any("trim_positive" in finding["message"] for finding in folder.findings())
    assert folder.append('[tables]\ntrim_positive = "bow"').condition("departure")["trim"] == approx(
        0.37696, abs=1e-5
    )
