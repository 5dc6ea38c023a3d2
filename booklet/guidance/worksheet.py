"""What a skipper checks by hand: a loading against the table of maximum KG, and the period of roll."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from booklet.limits.max_kg_table import MaxKgRow
from booklet.stability.roll import longest_periods, roll_period
from booklet.text.numerals import round_down
from booklet.text.us_units import as_printed
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class WorkedExample:
    """A condition between two rows of the table, with the lower of their limits [m] as printed."""

    condition: Condition
    lighter: MaxKgRow
    heavier: MaxKgRow
    max_kg: float
    margin: float


def worked_example(
    model: StabilityModel, conditions: Sequence[Condition], rows: Sequence[MaxKgRow]
) -> WorkedExample | None:
    """The condition to show as an example of checking KG against the table, or None if none lies within it.

    It is the one nearest its limit, among those with hatches shut, and if possible with no list.
    """
    examples = []
    for condition in conditions:
        loading = condition.loading
        if not (condition.binds and loading) or condition.spec.hatches_open:
            continue
        moment = abs(loading.total.transverse_moment)
        is_listed = moment > abs(model.lightship.transverse_moment) + 0.0005
        for lighter, heavier in pairwise(rows):
            if not lighter.displacement <= loading.displacement <= heavier.displacement:
                continue
            low, high = (row.listed if is_listed else row.limit.kg for row in (lighter, heavier))
            if low and high:
                limit = round_down(min(low, high), 3) or 0.0
                margin = as_printed(limit, 3, "m", model.vessel.settings.units) - loading.kg_fluid
                examples.append((is_listed, WorkedExample(condition, lighter, heavier, limit, margin)))
    return (
        min(
            examples,
            key=lambda one: (one[1].margin < 0 and one[1].condition.status == "pass", one[0], one[1].margin),
        )[1]
        if examples
        else None
    )


@dataclass(frozen=True)
class RollTest:
    """The periods [s] of one roll: the longest allowed stored and light, and as expected in each condition by id."""

    stored: float
    light: float
    expected: Mapping[str, float]


def roll_test(vessel: Vessel, conditions: Sequence[Condition]) -> RollTest | None:
    """The periods [s] for the crew's roll test, or None if the breadth is not given. FAO Technical Paper 517, ch. 3."""
    breadth, coefficient = vessel.settings.dimensions.breadth, vessel.settings.approximate.roll_coefficient
    if breadth is None:
        return None
    expected = {
        c.id: roll_period(breadth, c.gm, coefficient) for c in conditions if c.gm is not None and c.gm > 0
    }
    return RollTest(*longest_periods(breadth), expected)
