"""Holds the loadings that some orders leave against the criteria, and finds how much they leave for the deck."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.choices import limited_loads
from booklet.maths.roots import last_inside
from booklet.rules.judging import tightest
from booklet.rules.largest import Limit, last_complying, limit_at
from booklet.rules.standard import one_lift_at_a_time
from booklet.rules.state import FloatingState
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.verdict.search.loadings import LoadingSearch
from booklet.verdict.search.orders import Order
from booklet.verdict.search.situation import Situation
from booklet.vessel.model import Vessel

# For a loading a little worse than the worst that was found: a share off each limit, and [m] more on each KG.
_GUARD, GUARD_RISE = 0.01, 0.002
_ROUNDS, _TOLERANCE = 30, 5e-4
TOO_DEEP = Message("She is then past her maximum draught.")
# The allowance that each figure on a scale stands for. A greater figure never allows less.
Scale = Callable[[float], Allowance]


@dataclass(frozen=True)
class Candidate:
    """A loading to be judged."""

    stowage: Stowage
    hatches_open: bool = False


@dataclass(frozen=True)
class DeckLoadSolver:
    """Finds how much may be on deck and hoisted in every loading of a situation that keeps the `orders`.

    No loading is permitted past the `draught` limit. `with_hatches_open` are the conditions that a book asks for so.
    Every loading must comply with G higher by the `guard` [m].
    """

    search: LoadingSearch
    draught: Limit
    with_hatches_open: Sequence[Stowage]
    orders: tuple[Order, ...] = ()
    guard: float = GUARD_RISE

    @property
    def vessel(self) -> Vessel:
        """The vessel whose limits are found."""
        return self.search.vessel

    def candidates(self, situation: Situation, allowance: Allowance) -> list[Candidate]:
        """The loadings that could be the worst in a situation under an allowance, the likeliest first."""
        vessel, most = self.vessel, allowance.masses(self.vessel)
        on_deck = limited_loads(self.search.model, self.orders, allowance)
        found = list(
            map(
                Candidate,
                self.search.candidates(self.orders, situation, on_deck, most | allowance.cargo(vessel)),
            )
        )
        # The guide orders the hatches shut. Still, more than is listed must hold where a book has them open.
        is_more = not Allowance.listed(vessel).covers(allowance, vessel, vessel.loads or ())
        if is_more and situation.takes_in(Situation(hold="empty", wells="empty")):
            for stowage in self.with_hatches_open:
                loaded = replace(stowage, loads={**stowage.loads, **most})
                found += [Candidate(one, True) for one in one_lift_at_a_time(vessel, loaded)]
        return found

    def state(self, candidate: Candidate, rise: float = 0.0) -> FloatingState:
        """The floating state of a candidate loading, with G higher by `rise` [m]."""
        state = self.search.model.float_loading(candidate.stowage, hatches_open=candidate.hatches_open)
        return state.with_kg(state.kg_fluid + rise) if rise else state

    def worst_states(self, situation: Situation, allowance: Allowance) -> list[FloatingState]:
        """The floating states that could be the worst in a situation under an allowance, the likeliest first.

        One that is past the maximum draught and does not comply is left out, so there may be none.
        """
        states = [self.state(candidate) for candidate in self.candidates(situation, allowance)]
        checked = zip(states, tightest(self.search.criteria, states), strict=True)
        return [state for state, check in checked if self.search.past_deepest(state) <= 0 or check.slack >= 0]

    def holds(self, situation: Situation, allowance: Allowance, rise: float = 0.0) -> bool:
        """Whether a situation has loadings, and each complies under an allowance with G higher by `rise` [m]."""
        states = [
            self.state(candidate, rise + self.guard) for candidate in self.candidates(situation, allowance)
        ]
        return bool(states) and not any(self.search.failures(states))

    def largest(
        self, situation: Situation, scale: Scale, span: tuple[float, float], rise: float = 0.0
    ) -> Limit:
        """The greatest figure of the `scale`, within the `span`, at which every loading of a situation complies.

        G is taken higher by `rise` [m]. The limit has no value if even the least figure is not met.
        """
        (least, most), rise = span, rise + self.guard
        limit = self._afloat(situation, scale, span)
        for attempt in range(_ROUNDS):
            if (before := limit.value) is None:
                return limit
            candidates = self.candidates(situation, scale(before))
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
        failures = self.search.failures([self._state_at(one, scale, rise, figure) for one in candidates])
        return next((candidates[index:] for index, check in enumerate(failures) if check), [])

    def _afloat(self, situation: Situation, scale: Scale, span: tuple[float, float]) -> Limit:
        """A first upper limit: what the lightest loading takes down to the maximum draught, with all loads on deck."""
        (least, most), lightest = span, self.search.lightest(self.orders, situation)
        if lightest is None:
            return Limit(None, reason=Message("Her orders leave no such loading."))
        utmost = scale(most)
        cargo = {
            name: tonnes for name, tonnes in utmost.cargo(self.vessel).items() if utmost.more_cargo.get(name)
        }
        loaded = replace(lightest, loads={**lightest.loads, **utmost.masses(self.vessel), **cargo})
        candidate = Candidate(one_lift_at_a_time(self.vessel, loaded)[0])

        def to_spare(figure: float) -> float:
            return -self.search.past_deepest(self._state_at(candidate, scale, 0.0, figure))

        if to_spare(most) >= 0:
            return Limit(most)
        if to_spare(least) < 0:
            return Limit(None, reason=TOO_DEEP)
        return Limit(last_inside(to_spare, least, most, _TOLERANCE), self.draught.governing)

    def _state_at(self, candidate: Candidate, scale: Scale, rise: float, figure: float) -> FloatingState:
        return self.state(
            replace(candidate, stowage=scale(figure).cut_down(self.vessel, candidate.stowage)), rise
        )

    def _lowered(
        self, failing: float, candidate: Candidate, scale: Scale, least: float, rise: float
    ) -> Limit:
        """The limit of one candidate, which fails at the figure `failing`."""
        criteria, scenario = self.search.criteria, cache(partial(self._state_at, candidate, scale, rise))
        figure = last_complying(criteria, scenario, least, failing, _TOLERANCE)
        beyond = least if figure is None else min(figure + _TOLERANCE, failing)
        return limit_at(criteria, scenario, figure, beyond)


def _less(limit: Limit, least: float, share: float) -> Limit:
    """The limit lowered by a `share` of its way to zero, or to the `least` if it is under zero."""
    if limit.value is None:
        return limit
    return replace(limit, value=limit.value - share * (limit.value - (least if limit.value < 0 else 0.0)))
