"""The audit finds faulty trims, keeps quiet about what cannot matter, and gives one id to one cause."""

from math import radians, sin

import pytest

import booklet
from booklet.audit import audit
from booklet.form.waterline import float_freely
from booklet.stability.loading import Weight
from tests.support.dialects import as_text, as_workbook, clean, put, rows_of

HYDRO, KN, ANGLES = (clean(f"{name}.csv") for name in ("hydrostatics", "cross_curves", "immersion_angles"))
TRIMS = (-0.8, -0.4, 0.0, 0.4, 0.8, 1.2)


def errors(folder):
    """Those of the reader and the audit, with no study."""
    vessel = booklet.load(folder.path)
    found = audit(
        vessel, Weight("", "lightship", 118.0, 8.95, 0.0, 2.72), vessel.hydrostatics, vessel.cross_curves
    )
    return [one for one in (*vessel.findings, *found) if one.level == "error"]


def at_trim(trim, km=0.0):
    """LCB moves as MTC says."""
    moves = [100 * trim * mtc / mass for mtc, mass in zip(HYDRO["mtc"], HYDRO["displacement"], strict=True)]
    changed = {
        "lcb": [lcb - move for lcb, move in zip(HYDRO["lcb"], moves, strict=True)],
        "km": [one + 0.08 * trim + km for one in HYDRO["km"]],
        "lcf": [one - trim for one in HYDRO["lcf"]],
    }
    return rows_of(HYDRO | changed)


def with_trims(folder, **swapped):
    sheets = {f"{trim}": swapped.get(f"at{index}", at_trim(trim)) for index, trim in enumerate(TRIMS)}
    return put(folder, "hydrostatics.xlsx", as_workbook(sheets))


def words_of(folder):
    return [one["message"] for one in folder.findings() if (one["id"] or "").startswith("trim")]


def test_sound_trims_raise_nothing(tabled):
    assert errors(with_trims(tabled)) == []


def test_copy_names_both(tabled):
    words = words_of(with_trims(tabled, at3=at_trim(0.0)))[0]
    assert "trim 0 m and trim 0.4 m have the same figures" in words and "sheet “0.4”" in words


@pytest.mark.parametrize(
    ("index", "rows"), [(1, at_trim(1.5)), (0, at_trim(0.6)), (5, at_trim(2.4)), (3, at_trim(0.4, 0.2))]
)
def test_table_out_of_line_is_named_and_the_sign_is_not_blamed(tabled, index, rows):
    (found,) = errors(with_trims(tabled, **{f"at{index}": rows}))
    assert (
        found.message.fields["message"].fields["trim"] == TRIMS[index]
        and "trim_positive" not in found.message
    )


@pytest.mark.parametrize(("rise", "count"), [(0.0, 0), (0.3, 1)])
def test_cross_curves_out_of_line(tabled, rise, count):
    def levers(trim):
        gain = 0.05 * trim + rise * (trim == 0.4)
        return KN | {heel: [kn + gain * sin(radians(int(heel))) for kn in KN[heel]] for heel in list(KN)[1:]}

    put(tabled, "cross_curves.xlsx", as_workbook({f"{trim}": rows_of(levers(trim)) for trim in TRIMS}))
    assert len(errors(tabled)) == count


def test_reversed_trims_are_not_called_too_few(tabled):
    put(tabled, "hydrostatics.xlsx", as_workbook({f"{-trim}": at_trim(trim) for trim in TRIMS}))
    assert "trim_positive" in tabled.condition("departure")["criteria"][0]["reason"]


def test_one_longer_figure_does_not_make_the_last_digit_a_slip(tabled):
    rows = [[round(one, 2) for one in row] for row in rows_of(KN)[1:]]
    rows[3] = [one + 0.000123 for one in rows[3]]
    assert errors(put(tabled, "cross_curves.xlsx", as_workbook({"KN": [list(KN), *rows]}))) == []


def test_flat_bottom_and_flat_top(tabled):
    inertias = [0, 0.31, 0.31, *[0.6] * 17, 0]
    assert (
        errors(
            tabled.write("tanks/FO1P.csv", as_text(rows_of(clean("tanks/FO1P.csv") | {"inertia": inertias})))
        )
        == []
    )


def test_angles_on_rows_of_their_own(tabled):
    rows = [
        [row[0], row[1], "", ""] if line % 2 else [row[0], "", *row[2:]]
        for line, row in enumerate(rows_of(ANGLES)[1:])
    ]
    assert errors(put(tabled, "immersion_angles.csv", as_text([list(ANGLES), *rows]))) == []


@pytest.mark.parametrize(
    ("file", "old", "new", "count"),
    [
        ("hydrostatics.csv", "3.357,8.901", "3.457,8.901", 0),  # at 3.25 m, and she may load to 2.8
        ("hydrostatics.csv", "3.357,8.901", ",8.901", 0),
        ("hydrostatics.csv", "3.339,9.019", "3.439,9.019", 1),
        ("cross_curves.csv", "2.338,2.234", "2.338,2.284", 0),  # at 90°, and she floods at 64°
        ("cross_curves.csv", "2.326,2.371", "2.326,2.421", 1),  # at 70°, which shapes the curve up to there
    ],
)
def test_what_she_cannot_reach_is_only_a_warning(tabled, file, old, new, count):
    assert len(errors(tabled.edit(file, old, new))) == count


def test_with_no_maximum_draught_every_deep_row_counts(tabled):
    tabled.edit("vessel.toml", "max_draught = 2.8", "")
    assert len(errors(tabled.edit("hydrostatics.csv", "3.357,8.901", "3.457,8.901"))) == 1


def with_gaps(folder):
    kb = ["" if line % 3 == 1 and line < 24 else one for line, one in enumerate(HYDRO["kb"])]
    return put(folder, "hydrostatics.csv", as_text(rows_of(HYDRO | {"kb": kb})))


def test_one_cause_has_one_id_which_lapses(tabled):
    found = [one for one in with_gaps(tabled).findings() if one["id"]]
    assert (len(found), len({one["id"] for one in found})) == (6, 1)
    assert "3 more findings" in found[-1]["message"]
    assert tabled.acknowledge().errors() == set()
    assert tabled.edit("hydrostatics.csv", "1.122,", ",").errors() == {"empty"}


def test_each_still_answers_to_its_own_id(tabled):
    first, *rest = [one.id for one in errors(with_gaps(tabled))]
    tabled.append("".join(f'[[acknowledge]]\nfinding = "{one}"\nreason = "Smudged"\n' for one in rest))
    assert [one["line"] for one in tabled.findings() if one["level"] == "error"] == [3]
    results = tabled.append(f'[[acknowledge]]\nfinding = "{first}"\nreason = "Smudged"').results()
    assert all(one["level"] != "error" and "matches no" not in one["message"] for one in results["findings"])


def test_a_table_that_balances_her_twice_floats_her_at_the_first_trim(tabled):
    """With the table for 1.5 m in the place of that for −0.4 m, B passes under G there, and again near level."""
    vessel = booklet.load(with_trims(tabled, at1=at_trim(1.5)).path)
    weight = Weight("", "total", HYDRO["displacement"][5], HYDRO["lcb"][5] - 0.01, 0.0, HYDRO["kb"][5])
    assert -0.8 < float_freely(vessel.hydrostatics, vessel.settings.dimensions, weight).trim < -0.4
