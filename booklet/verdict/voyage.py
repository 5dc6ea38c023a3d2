"""A vessel's voyage: every step from sailing to coming home, with any catch, cargo and passengers, and no lift.

The rules' conditions are a few of those steps, and all must comply. Torremolinos III/7(2); RD 543/2007, annex II §3e.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from booklet.form.lookup import OffTrims
from booklet.rules.book import RuleBook
from booklet.rules.judging import Check, deepest_draught
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit
from booklet.rules.max_kg import max_kg
from booklet.rules.standard import homeward
from booklet.rules.state import FloatingState
from booklet.support.messages import Message
from booklet.text.unknown import attempt, or_none
from booklet.verdict.conditions.specs import VOYAGE, ConditionSpec
from booklet.verdict.search.loadings import LoadingSearch
from booklet.verdict.search.orders import OF_THE_VOYAGE, orders_for
from booklet.verdict.search.situation import Situation
from booklet.verdict.stability_model import StabilityModel


@dataclass(frozen=True)
class FailedStep:
    """The worst step of a voyage that does not comply, with the `check` that it does not meet.

    Its `cause` is `trim` if it fails only by the allowance for trim, or trims past the tables. `trims` [m, by the
    stern] are the least and the greatest of the voyage, and `margin` [m] is the step's KG margin.
    """

    spec: ConditionSpec
    check: Check
    cause: Literal["voyage", "trim"]
    trims: tuple[float, float]
    margin: float | None


def search_of(
    model: StabilityModel, books: Iterable[RuleBook], required: Sequence[Criterion], draught: Limit
) -> LoadingSearch:
    """The search of a vessel's loadings down to its `draught` limit.

    Each loading's own trim is known, so the allowance for it is graded, unless a rule book fixes it.
    """
    if not (model.hull or any(book.flat_trim_deduction for book in books)):
        model = model.allowing("graded")
    return LoadingSearch(model, required, draught.value or deepest_draught(required))


def worst_steps(search: LoadingSearch) -> list[ConditionSpec]:
    """The steps of the voyage that could be the worst. There are none if the folder does not say what is carried."""
    vessel = search.vessel
    if not or_none(attempt(lambda: homeward(vessel))):
        return []
    orders, situation = orders_for(vessel, OF_THE_VOYAGE, 0.0), Situation(iced=vessel.settings.ices)
    stowages = or_none(attempt(lambda: search.candidates(orders, situation))) or ()
    name = Message("The worst step of her voyage")
    return [ConditionSpec(VOYAGE, name, stowage, "trial", {}) for stowage in stowages]


def failed_step(search: LoadingSearch) -> FailedStep | None:
    """The worst step of the voyage, if any does not comply. Steps past the maximum draught are left out."""
    specs, model = worst_steps(search), search.model
    allowed = [model.float_loading(spec.stowage) for spec in specs]
    if not any(search.failures(allowed)):
        return None
    trims = [trim for state in allowed if (trim := _trim(state)) is not None] or [0.0]
    plain = list(map(model.allowing("none").float_loading, (spec.stowage for spec in specs)))
    is_own_fault = any(checks := search.failures(plain))
    states, checks = (plain, checks) if is_own_fault else (allowed, search.failures(allowed))
    margins = kg_margins(search.criteria, states)
    failing = [(check, row) for row, check in enumerate(checks) if check]
    check, row = min(failing, key=lambda one: (one[0].status != "fail", margins[one[1]] or 0.0, one[0].slack))
    is_of_trim = not is_own_fault or isinstance(states[row].flotation, OffTrims)
    return FailedStep(
        specs[row], check, "trim" if is_of_trim else "voyage", (min(trims), max(trims)), margins[row]
    )


def kg_margins(criteria: Sequence[Criterion], states: Sequence[FloatingState]) -> list[float | None]:
    """How far [m] G could rise in each state. None where no KG complies, or no criterion depends on it."""
    if not any(criterion.method.depends_on_kg for criterion in criteria):
        return [None] * len(states)
    pairs = zip(states, max_kg(criteria, states), strict=True)
    return [None if limit.kg is None else limit.kg - state.kg_fluid for state, limit in pairs]


def _trim(state: FloatingState) -> float | None:
    """The trim [m, by the stern] at which a state floats, or would if the tables reached it."""
    afloat = state.flotation if isinstance(state.flotation, OffTrims) else or_none(state.flotation)
    return afloat.trim if afloat else None
