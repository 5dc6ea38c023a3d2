"""The worked example of checking a loading against the table of maximum KG."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from booklet.study.condition import Condition
from booklet.study.max_kg import MaxKgRow
from booklet.study.wording import round_down


@dataclass(frozen=True)
class WorkedExample:
    """A condition between two rows of the table, with the lower of their limits [m] as printed."""

    condition: Condition
    lighter: MaxKgRow
    heavier: MaxKgRow
    max_kg: float
    margin: float


def worked_example(conditions: Sequence[Condition], rows: Sequence[MaxKgRow]) -> WorkedExample | None:
    """The condition nearest its limit, among those that the table serves: upright, with hatches shut."""
    examples = []
    for condition in conditions:
        loading = condition.loading
        if (
            not (condition.binds and loading)
            or abs(loading.total.tcg) > 0.0005
            or condition.plan.hatches_open
        ):
            continue
        for lighter, heavier in pairwise(rows):
            between = lighter.displacement <= loading.displacement <= heavier.displacement
            if between and lighter.limit.kg and heavier.limit.kg:
                limit = round_down(min(lighter.limit.kg, heavier.limit.kg), 3) or 0.0
                examples.append(WorkedExample(condition, lighter, heavier, limit, limit - loading.kg_fluid))
    return min(examples, key=lambda example: example.margin, default=None)
