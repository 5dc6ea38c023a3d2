"""Holds the loadings of a situation against the criteria, and finds how much they leave for the deck."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from booklet.limits.deck_loads import choices
from booklet.limits.deck_loads.allowance import Allowance, Situation
from booklet.limits.deck_loads.choices import cut_down
from booklet.maths.roots import last_inside
from booklet.rules.judging import Check, deepest_draught, tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.largest import Limit, last_complying, limit_at
from booklet.rules.standard import one_lift_at_a_time
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.text.unknown import or_none
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.search.choices import Choice, choice_of, optional_tanks, together
from booklet.verdict.search.max_kg_grid import MaxKgGrid
from booklet.verdict.search.worst_loadings import WorstLoadingSearch
from booklet.verdict.stability_model import StabilityModel

# Taken off a limit, for a loading a little worse than the worst that was found.
_GUARD = 0.01
_ROUNDS, _TOLERANCE = 30, 5e-4
_SHADE = 0.01
TOO_DEEP = Message("She is then past her maximum draught.")
# The allowance that each figure on a scale stands for. A greater figure never allows less.
Scale = Callable[[float], Allowance]


@dataclass(frozen=True)
class Candidate:
    """A loading to be judged. Any `extra` in its stowage stands for frozen spray, which is worked out afresh."""

    stowage: Stowage
    hatches_open: bool = False


class DeckLoadSolver:
    """Finds how much may be on deck and hoisted in every loading of a situation.

    `criteria` are the required ones. No loading is permitted past the `draught` limit.
    """

    def __init__(
        self,
        model: StabilityModel,
        criteria: Sequence[Criterion],
        draught: Limit,
        conditions: Sequence[Condition],
    ) -> None:
        self.model, self.vessel, self._draught = model, model.vessel, draught
        self.criteria = [criterion for criterion in criteria if criterion.kind != "max-draught"]
        self.deepest = draught.value or deepest_draught(criteria)
        self.grid = MaxKgGrid(model, self.criteria, self.deepest, hatches_open=False)
        self._open = [
            c.spec.stowage
            for c in conditions
            if c.binds and c.spec.hatches_open and c.spec.clauses and isinstance(c.spec.stowage, Stowage)
        ]
        self._consumables = cache(lambda least: list(choices.consumables(model, least)))
        self._tanks = cache(lambda wells: list(optional_tanks(model, wells)))
        self._loads = cache(lambda situation: list(choices.stowed_loads(model, situation)))

    def _below_deck(self, situation: Situation) -> list[Choice]:
        loads = self._loads(replace(situation, wells="any", iced=False))
        return [*self._consumables(situation.stores_from), *self._tanks(situation.wells), *loads]

    def _lightest(self, situation: Situation) -> Stowage:
        return together(one.options[int(one.sums[:, 0].argmin())] for one in self._below_deck(situation))

    def _candidates(self, situation: Situation, allowance: Allowance) -> Iterator[Candidate]:
        varied = [*self._below_deck(situation), *choices.limited_loads(self.model, allowance)]
        most = allowance.masses(self.vessel)
        if situation.iced:
            afloat = or_none(self.model.float_loading(self._lightest(situation)).flotation)
            ice = self.model.ice_accretion.on(Stowage(loads=most), afloat.draught if afloat else 0.0).extra
            varied.append(choice_of(self.model, [Stowage(), Stowage(extra=ice)]))
        yield from map(Candidate, WorstLoadingSearch(self.grid, varied).candidates())
        # The guide orders the hatches shut. Where a book asks for them open, the limits hold in that condition too.
        if situation.takes_in(Situation(hold="empty", wells="empty")):
            for stowage in self._open:
                loaded = replace(stowage, loads={**stowage.loads, **most})
                yield from (Candidate(one, True) for one in one_lift_at_a_time(self.vessel, loaded))

    def state(self, candidate: Candidate, rise: float = 0.0) -> FloatingState:
        """The floating state of a candidate loading, with any ice worked out afresh and G higher by `rise` [m]."""
        bare = replace(candidate.stowage, extra=())
        state = self.model.float_loading(bare, hatches_open=candidate.hatches_open)
        if candidate.stowage.extra and (afloat := or_none(state.flotation)):
            state = self.model.float_loading(
                self.model.ice_accretion.on(bare, afloat.draught), hatches_open=candidate.hatches_open
            )
        return state.with_kg(state.kg_fluid + rise) if rise else state

    def _too_deep(self, state: FloatingState) -> float:
        """How far [m] a state is past the maximum draught. It is negative if it is not, or does not float."""
        afloat = or_none(state.flotation)
        return max(afloat.draught_mid - self.deepest, -1.0) if afloat else -1.0

    def worst_states(self, situation: Situation, allowance: Allowance) -> list[FloatingState]:
        """The floating states that could be the worst in a situation under an allowance, the likeliest first.

        One that is past the maximum draught and does not comply is left out, so there may be none.
        """
        states = [self.state(candidate) for candidate in self._candidates(situation, allowance)]
        checked = zip(states, tightest(self.criteria, states), strict=True)
        return [state for state, check in checked if self._too_deep(state) <= 0 or check.slack >= 0]

    def _passes(self, state: FloatingState, rise: float) -> bool:
        return tightest(self.criteria, [state.with_kg(state.kg_fluid + rise)])[0].slack >= 0

    def largest(
        self, situation: Situation, scale: Scale, span: tuple[float, float], rise: float = 0.0
    ) -> Limit:
        """The greatest figure of the `scale`, within the `span`, at which every loading of a situation complies.

        G is taken higher by `rise` [m]. The limit has no value if even the least figure is not met.
        """
        least, most = span
        limit = self._first_bound(situation, scale, span, rise)
        for attempt in range(_ROUNDS):
            if (before := limit.value) is None:
                return limit
            candidates = list(self._candidates(situation, scale(before)))
            while limit.value is not None and (
                candidates := self._from_first_failure(candidates, scale, rise, limit.value)
            ):
                limit = self._lowered(limit.value, candidates.pop(0), scale, least, rise)
                if limit.value is None or limit.value - least < 0.9 * (before - least):
                    break  # the worst loadings are others by now
            if limit.value == before:
                return limit if before == most else _less(limit, least, _GUARD)
            limit = _less(limit, least, 0.001 * attempt**2)  # so that the rounds come to an end
        return Limit(None, reason=Message("The search for this limit did not settle."))

    def _from_first_failure(
        self, candidates: list[Candidate], scale: Scale, rise: float, figure: float
    ) -> list[Candidate]:
        """The trials from the first that fails at this figure and is not too deep to count, or none."""
        states = [self._state_at(candidate, scale, rise, figure) for candidate in candidates]
        counts = map(self._is_real_failure, states, tightest(self.criteria, states))
        return next((candidates[index:] for index, fails in enumerate(counts) if fails), [])

    def _is_real_failure(self, state: FloatingState, check: Check) -> bool:
        # A loading that is a shade too deep stands for one that is not, if KG is why it fails.
        return check.slack < 0 and self._too_deep(state) <= _SHADE * check.criterion.method.depends_on_kg

    def _first_bound(
        self, situation: Situation, scale: Scale, span: tuple[float, float], rise: float
    ) -> Limit:
        """A first upper limit: what the lightest loading takes, with all the loads on deck."""
        (least, most), lightest = span, self._lightest(situation)
        loaded = replace(lightest, loads={**lightest.loads, **scale(most).masses(self.vessel)})
        candidate = Candidate(one_lift_at_a_time(self.vessel, loaded)[0])

        floated = cache(partial(self._state_at, candidate, scale, 0.0))

        def to_spare(figure: float) -> float:
            state = floated(figure)
            return -self._too_deep(state) if or_none(state.flotation) or figure == least else -1.0

        if to_spare(least) < 0:
            return Limit(None, reason=TOO_DEEP)
        # From below, since a wild load would have the vessel's hull heeled at trims that it never reaches.
        bound = min(1.0, most)
        while bound < most and to_spare(bound) >= 0 and self._passes(floated(bound), rise):
            bound = min(1.4 * bound, most)
        governing = None
        if to_spare(bound) < 0:
            bound, governing = last_inside(to_spare, least, bound, _TOLERANCE), self._draught.governing
        if self._from_first_failure([candidate], scale, rise, bound):
            return self._lowered(bound, candidate, scale, least, rise)
        return Limit(bound, governing)

    def _state_at(self, candidate: Candidate, scale: Scale, rise: float, figure: float) -> FloatingState:
        return self.state(
            replace(candidate, stowage=cut_down(self.vessel, candidate.stowage, scale(figure))), rise
        )

    def _lowered(
        self, failing: float, candidate: Candidate, scale: Scale, least: float, rise: float
    ) -> Limit:
        """The limit of one candidate, which fails at the figure `failing`."""
        scenario = cache(partial(self._state_at, candidate, scale, rise))
        figure = last_complying(self.criteria, scenario, least, failing, _TOLERANCE)
        beyond = least if figure is None else min(figure + _TOLERANCE, failing)
        return replace(limit_at(self.criteria, scenario, figure, beyond), lacking=None)


def _less(limit: Limit, least: float, share: float) -> Limit:
    """The limit lowered by a `share` of its way to zero, or to the `least` if it is under zero."""
    if limit.value is None:
        return limit
    return replace(limit, value=limit.value - share * (limit.value - (least if limit.value < 0 else 0.0)))
