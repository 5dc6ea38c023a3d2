"""Whether the tables are fine enough, and near enough to the vessel's trim, where the conditions read them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from booklet.form.trim import GZ_DEDUCTION, angle_allowance, trim_miss
from booklet.rules.judging import judge
from booklet.rules.kinds.base import Criterion
from booklet.stability.form import Flotation
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.hull_tables import IMMERSIONS, HullTable, TrimTable
from booklet.vessel.table_rows import KN_PREFIX

# [°] between heels, below 40° and past it.
_WIDEST_HEEL_STEP, _WIDEST_LATE_STEP = 15, 30
# Between rows, as shares of the displacement: always near enough, too far with no third row, and always too far.
_CLOSE_GAP, _WIDEST_UNCHECKED_GAP, _WIDEST_GAP = 0.15, 0.2, 0.5
# [m] by which a straight line may miss the parabola through three rows, and [°] that an angle may change in a gap.
_GREATEST_BEND, _GREATEST_TURN = 0.015, 25.0
# Shares of the length and of the breadth. At that trim, the trawler's level tables miss KM by 1% of its breadth.
_FURTHEST_TRIM, _KG_TO_SPARE = 0.03, 0.04


def table_findings(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields the findings on tables that do not serve where the conditions read them.

    `trim`: the trim cannot be found, or is too far from the tables'. With plenty to spare, that is only a warning.
    `heels`: the heels of the cross curves are too far apart.
    `coarse`: two rows are too far apart to interpolate.
    """
    sailing = [(c, c.flotation) for c in conditions if c.binds and c.flotation]
    yield from _no_trim(model)
    yield from _off_trim(model, required, [condition for condition, _ in sailing])
    if model.form.cross_curves:
        yield from _heels(
            model.form.cross_curves, max((c.curve.end for c, _ in sailing if c.curve), default=0.0)
        )
    for table in model.form.tables:
        if table.level.rows:
            yield from _coarse_rows(table, [afloat for c, afloat in sailing if not c.is_by_hull])


def _no_trim(model: StabilityModel) -> Iterator[Finding]:
    """Yields `trim` if the columns or the length that give the trim are missing."""
    table = model.form.hydrostatics
    lacking = tuple(name for name in ("lcb", "lcf", "mtc") if name not in table.level.columns)
    if lacking and len(table.sheets) == 1:
        message = Message(
            "Her trim and draught amidships cannot be calculated, so she was taken to float level. "
            "Add these columns: {columns}.",
            columns=tuple(name.upper() for name in lacking),
        )
        yield error_finding("trim", table.file, None, message, *lacking)
    if model.vessel.settings.dimensions.length_bp is None:
        message = Message("Her trim cannot be judged without her length. Add length_bp to [dimensions].")
        yield error_at_key("trim", model.vessel.settings_file, ("dimensions",), message, "length")


def _off_trim(
    model: StabilityModel, required: Sequence[Criterion], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields `trim` once, for the trim furthest off the tables.

    It is a warning if their error could turn no verdict.
    """
    off = [
        (c, table, c.flotation.trim or 0.0)
        for c in conditions
        if c.flotation and (table := model.off_trim_table(c.state))
    ]
    if not off:
        return
    marginal = [entry for entry in off if not _has_plenty_to_spare(model, required, *entry)]
    condition, table, trim = max(marginal or off, key=lambda entry: abs(entry[2]))
    message = Message(
        "{condition}: the trim of {trim:.2f} m is more than 2% of the length from that of the tables. "
        "Add the hull, or tables at that trim.",
        condition=condition.name,
        trim=trim,
    )
    yield (
        error_finding("trim", table.file, None, message, round(trim, 1))
        if marginal
        else Finding("warning", table.file, None, message)
    )


def _has_plenty_to_spare(
    model: StabilityModel, required: Sequence[Criterion], condition: Condition, table: HullTable, trim: float
) -> bool:
    """Whether the vessel complies with less GZ, openings that dip sooner and a much higher G, all at once."""
    size, state, miss = model.vessel.settings.dimensions, condition.state, trim_miss(table, trim)
    curve = state.curve
    if (
        not (size.length and size.breadth and isinstance(curve, RightingCurves))
        or miss > _FURTHEST_TRIM * size.length
    ):
        return False
    sooner = angle_allowance(miss, size.breadth)
    lowered = curve.flooding_at(np.maximum(curve.flooding_angle - sooner, 0.0))
    worse = replace(
        state,
        curve=replace(lowered, deduction=np.array([GZ_DEDUCTION])),
        angles={name: angle - sooner for name, angle in condition.angles.items()},
    ).with_kg(state.kg_fluid + _KG_TO_SPARE * size.breadth)
    return all(judge(criterion, worse).status == "pass" for criterion in required)


def _heels(table: HullTable, last_used: float) -> Iterator[Finding]:
    """Yields `heels` if they are over 15° apart below 40°, or over 30° apart below the heel `last_used` [°]."""
    heels = [0.0, *table.heels.values()]
    if any(high - low > _WIDEST_HEEL_STEP for low, high in pairwise(heels) if low < 40):
        message = Message("The heel angles are more than 15° apart below 40°: too far to fix the GZ curve.")
        yield error_finding("heels", table.file, None, message, *heels)
    elif any(high - low > _WIDEST_LATE_STEP for low, high in pairwise(heels) if low < last_used):
        message = Message(
            "The heel angles are more than 30° apart: too far to fix the GZ curve. Add some between."
        )
        yield error_finding("heels", table.file, None, message, *heels)


def _coarse_rows(table: HullTable, waterlines: Sequence[Flotation]) -> Iterator[Finding]:
    """Yields `coarse` for the first waterline that lies between rows too far apart."""
    for afloat in waterlines:
        sheet = table.nearest(afloat.trim)
        masses, displacement = sheet.columns["displacement"], afloat.row["displacement"]
        upper = int(masses.searchsorted(displacement))
        is_between = 0 < upper < len(masses) and np.abs(masses - displacement).min() > 0.01 * displacement
        if is_between and _is_coarse(sheet, upper, displacement):
            low, high = float(masses[upper - 1]), float(masses[upper])
            message = Message(
                "The rows for {low:.1f} and {high:.1f} t are too far apart to interpolate. Add rows between them.",
                low=low,
                high=high,
            )
            yield error_finding("coarse", table.file, sheet.rows[upper].line, message, low, high)
            return


def _is_coarse(sheet: TrimTable, upper: int, displacement: float) -> bool:
    masses = sheet.columns["displacement"]
    gap = (masses[upper] - masses[upper - 1]) / displacement
    if angles := [sheet.columns[name] for name in IMMERSIONS if name in sheet.columns]:
        return gap > _WIDEST_GAP and any(abs(one[upper] - one[upper - 1]) > _GREATEST_TURN for one in angles)
    if gap < _CLOSE_GAP:
        return False
    if len(masses) == 2 or gap > _WIDEST_GAP:
        return bool(gap > _WIDEST_UNCHECKED_GAP)
    levers = np.column_stack(
        [one for name, one in sheet.columns.items() if name == "km" or name.startswith(KN_PREFIX)]
    )
    three = slice(upper - 2, upper + 1) if upper == len(masses) - 1 else slice(upper - 1, upper + 2)
    curvature = np.polyfit(masses[three] - displacement, levers[three], 2)[0]
    bend = np.abs(curvature).max() * (displacement - masses[upper - 1]) * (masses[upper] - displacement)
    return bool(bend > _GREATEST_BEND)
