"""All the conditions of a vessel. Where one can be met in several ways, it is worked in the worst."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain

from booklet.rules.book import RuleBook
from booklet.rules.judging import distinct_required, judge_all, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import KG_TOLERANCE, max_kg
from booklet.rules.state import FloatingState
from booklet.verdict.conditions.condition import Condition, assess, held_against
from booklet.verdict.conditions.hoisting import hoisting_specs, position_specs
from booklet.verdict.conditions.icing import iced_specs
from booklet.verdict.conditions.specs import WITH_LIFT, ConditionSpec, condition_specs
from booklet.verdict.conditions.tank_states import tank_state_specs
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.model import Vessel

Criteria = Mapping[str, Sequence[Criterion]]
_WORST_FIRST = ("fail", "not-assessed", "pass")


def asked_specs(
    vessel: Vessel, books: Mapping[str, RuleBook], criteria: Criteria
) -> list[list[ConditionSpec]]:
    """For each condition, the ways in which it can be met, leaving out ice and the worst state of the tanks."""
    specs = condition_specs(vessel, books)
    hoisting = hoisting_specs(vessel, criteria, specs)
    return [
        *(spec.by_appliance(vessel) for spec in specs),
        *filter(None, [hoisting, *position_specs(vessel, specs)]),
    ]


def conditions_of(
    model: StabilityModel, books: Mapping[str, RuleBook], criteria: Criteria
) -> tuple[Condition, ...]:
    """Every condition, worked out: those that are listed, and then the worst tanks, the worst icing and the lifts."""
    vessel, heels = model.vessel, sorted({heel for book in books.values() for heel in book.heels})
    conditions: list[Condition] = []

    def add(*alternatives: Sequence[ConditionSpec]) -> None:
        floated = [worst_of(model, criteria, specs) for specs in alternatives if specs]
        taken = {condition.id for condition in conditions}
        floated = [(spec.displaced() if spec.id in taken else spec, state) for spec, state in floated]
        conditions.extend(assess(floated, criteria, heels))

    specs = condition_specs(vessel, books)
    add(*(spec.by_appliance(vessel) for spec in specs))
    everywhere = distinct_required(one for one in chain(*criteria.values()) if one.holds_in_any_loading)
    add(tank_states := list(tank_state_specs(model, everywhere, conditions)))
    iced = iced_specs(model, conditions) if vessel.settings.ices else []
    bases = [*specs, *tank_states, *iced]
    add(iced, hoisting_specs(vessel, criteria, bases), *position_specs(vessel, bases))
    return tuple(conditions)


def worst_of(
    model: StabilityModel, criteria: Criteria, specs: Sequence[ConditionSpec]
) -> tuple[ConditionSpec, FloatingState]:
    """The worst of the ways to meet one condition, floated. Of equals, it is the first."""
    states = [
        model.float_loading(spec.stowage, hatches_open=spec.hatches_open, for_limit=False) for spec in specs
    ]
    if len(specs) == 1:
        return specs[0], states[0]
    alike: dict[tuple[Criterion, ...], list[int]] = {}
    for index, pair in enumerate(zip(specs, states, strict=True)):
        held = tuple(one for name, book in criteria.items() for one in held_against(*pair, name, book))
        alike.setdefault(held, []).append(index)
    ranks: dict[int, tuple[int, int, float]] = {}
    for held, indices in alike.items():
        ranks |= zip(indices, _ranks(specs[0], held, [states[index] for index in indices]), strict=True)
    *standing, margin = min(ranks.values())
    index = min(index for index, rank in ranks.items() if rank <= (*standing, margin + KG_TOLERANCE))
    return specs[index], states[index]


def _ranks(
    spec: ConditionSpec, held: Sequence[Criterion], states: Sequence[FloatingState]
) -> Iterator[tuple[int, int, float]]:
    """A rank for each state, lowest for the worst: by verdict, by failed obligations or advice, and by KG margin [m].

    Where the condition is only for advice on a lift, that advice stands for the verdict.
    """
    deciding = distinct_required(held)
    others = [one for one in held if not one.required and (one.obligation or one.is_of_a_lift)]
    lifts = [one for one in others if one.is_of_a_lift]
    if spec.origin == "advice":
        deciding, others = tuple(lifts), lifts
    limits = max_kg((*deciding, *lifts) if spec.id == WITH_LIFT else deciding, states)
    outcomes = zip(states, limits, judge_all(deciding, states), judge_all(others, states), strict=True)
    for state, limit, checks, lesser in outcomes:
        failed = {check.criterion.obligation for check in lesser if check.status == "fail"}
        verdict = _WORST_FIRST.index(worst(check.status for check in checks))
        yield verdict, 0 if True in failed else 1 if failed else 2, (limit.kg or 0.0) - state.kg_fluid
