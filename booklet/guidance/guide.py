"""The colours of four parts of the permitted loadings, as the booklet and results.json list them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from booklet.limits.deck_loads.allowance import Allowance
from booklet.limits.deck_loads.choosing_orders import AMBER_MARGIN
from booklet.limits.deck_loads.permit import Permit
from booklet.limits.deck_loads.permits import Permits
from booklet.limits.deck_loads.solver import TOO_DEEP, DeckLoadSolver
from booklet.rules.judging import Check, judge_all, tightest, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import KG_TOLERANCE, max_kg
from booklet.rules.standard import spread
from booklet.rules.state import FloatingState
from booklet.support.messages import Message, Text
from booklet.text.unknown import NotAssessed
from booklet.verdict.search.situation import Situation
from booklet.vessel.model import Vessel

Zone = Literal["green", "amber", "red", "unknown"]
DECK_ROW = "deck-catch"
# After the four pictures of FAO Technical Paper 517.
_ROWS = {
    "empty-hold": (Message("Hold empty, gear stowed"), Situation(hold="empty", gear="stowed")),
    "catch-in-hold": (Message("Hold full, gear stowed"), Situation(hold="full", gear="stowed")),
    "part-load": (Message("Hold part full, wet gear on deck"), Situation(hold="part", gear="wet")),
    DECK_ROW: (Message("Catch on deck"), Situation()),
}


@dataclass(frozen=True)
class GuideRow:
    """One row of the wheelhouse guide: a range of loadings, and its colour.

    `margin` [m] is the least of maximum KG − KG fluid, and `stores` the percent of fuel that the vessel then has.
    """

    id: str
    name: Text
    situation: Situation
    allowance: Allowance
    zone: Zone = "unknown"
    margin: float | None = None
    stores: float | None = None
    governing: Criterion | None = None
    reason: Text | None = None


@dataclass(frozen=True)
class DeckCatch:
    """The catch on deck [t] in the guide: the heavy catch that is `drawn`, and where the row turns amber and red."""

    drawn: float
    amber_from: float | None
    red_from: float | None


@dataclass(frozen=True)
class Guide:
    """The wheelhouse guide: its coloured rows, and the figures for catch on deck."""

    rows: tuple[GuideRow, ...] = ()
    deck: DeckCatch | None = None


def wheelhouse_guide(permits: Permits, *, has_errors: bool) -> Guide:
    """The guide's four rows, each coloured by its worst loading. After the pictures of FAO Technical Paper 517.

    While the data are in doubt, nothing is green or amber.
    """
    solver, always = permits.solver, permits.always
    rows, deck, allowance = [], None, always.allowance or Allowance()
    catch = [*solver.vessel.loads_of("catch_deck"), *solver.vessel.loads_of("catch_hoist")]
    for row_id, (name, situation) in _ROWS.items():
        row = GuideRow(row_id, name, _fitted(solver.vessel, situation), allowance.without(catch))
        try:
            _check_studied(solver.vessel, row, always)
            if row_id == DECK_ROW:
                row, deck = _deck_row(solver, replace(row, allowance=allowance), always)
            else:
                row = _judged(solver, row)
        except NotAssessed as unknown:
            row = replace(row, reason=unknown.reason)
        rows.append(row)
    if has_errors:
        reason = Message("A finding puts the data in doubt.")
        rows = [
            row if row.zone in ("red", "unknown") else replace(row, zone="unknown", reason=reason)
            for row in rows
        ]
        deck = deck and DeckCatch(deck.drawn, None, None)
    return Guide(tuple(rows), deck)


def _fitted(vessel: Vessel, situation: Situation) -> Situation:
    """A row's situation fitted to this vessel: iced if it ices, and with wells for the hold if it has only wells."""
    if vessel.wells and not vessel.mass_of("catch_hold"):
        situation = replace(
            situation, hold="any", wells="any" if situation.hold == "part" else situation.hold
        )
    return replace(situation, iced=vessel.settings.ices)


def _check_studied(vessel: Vessel, row: GuideRow, always: Permit) -> None:
    """Raises NotAssessed for a row whose loads are not listed, so that it gets no colour."""
    if isinstance(reason := always.found.reason, Message) and not (
        vessel.loads_of("catch_hold") and vessel.tanks is not None
    ):
        raise NotAssessed(reason)
    if row.id == DECK_ROW and not vessel.mass_of("catch_deck"):
        raise NotAssessed(Message("None was studied, so none may be carried."))
    if row.id in ("catch-in-hold", "part-load") and not (vessel.mass_of("catch_hold") or vessel.wells):
        raise NotAssessed(Message("No catch in the hold is listed."))


def _checks(criteria: Sequence[Criterion], states: Sequence[FloatingState]) -> list[Check]:
    return [check for checks in judge_all(criteria, states) for check in checks]


def zone_of(criteria: Sequence[Criterion], states: Sequence[FloatingState]) -> Zone:
    """The colour of some states: green if all comply with 0.05 m of KG to spare, and amber if with less.

    It is red if any fails, and else unknown if any cannot be assessed.
    """
    status = worst(check.status for check in _checks(criteria, states))
    if status != "pass":
        return "red" if status == "fail" else "unknown"
    raised = [state.with_kg(state.kg_fluid + AMBER_MARGIN) for state in states]
    return "green" if all(check.slack >= 0 for check in tightest(criteria, raised)) else "amber"


def _judged(solver: DeckLoadSolver, row: GuideRow) -> GuideRow:
    """The row with its colour, its least KG margin and the criterion that sets it."""
    criteria, states = solver.search.criteria, solver.worst_states(row.situation, row.allowance)
    if not states:
        return replace(row, zone="red", reason=TOO_DEEP)
    row = replace(row, zone=zone_of(criteria, states))
    if row.zone == "unknown":
        return replace(row, reason=next(check.reason for check in _checks(criteria, states) if check.reason))
    for state, limit, check in zip(states, max_kg(criteria, states), tightest(criteria, states), strict=True):
        if limit.kg is None or (check.slack < 0 and limit.kg >= state.kg_fluid):
            return replace(row, margin=None, stores=_fuel(solver.vessel, state), governing=check.criterion)
        if row.margin is None or limit.kg - state.kg_fluid < row.margin - KG_TOLERANCE:
            margin, stores = limit.kg - state.kg_fluid, _fuel(solver.vessel, state)
            row = replace(row, margin=margin, stores=stores, governing=limit.governing)
    return row


def _fuel(vessel: Vessel, state: FloatingState) -> float | None:
    """The fuel aboard as a percent of all that the tanks hold, or None with no fuel tanks."""
    full = sum(tank.capacity * tank.density for tank in vessel.tanks or () if tank.kind == "fuel")
    weights = state.loading.weights if state.loading else ()
    return 100 * sum(weight.mass for weight in weights if weight.kind == "fuel") / full if full else None


def _deck_row(solver: DeckLoadSolver, row: GuideRow, always: Permit) -> tuple[GuideRow, DeckCatch]:
    """The row for a heavy catch on deck, and the masses [t] at which it turns amber and red."""
    vessel, allowance = solver.vessel, row.allowance
    places, limit = vessel.loads_of("catch_deck"), allowance.most(vessel, "catch_deck")
    listed = vessel.mass_of("catch_deck")
    drawn = vessel.settings.voyage.heavy_deck_catch or vessel.mass_of("catch_hold") / 2 or listed
    heavy = allowance.with_loads_of(Allowance(spread(vessel, "catch_deck", drawn)), places)
    judged = _judged(solver, replace(row, allowance=heavy))
    if always.allowance is None:
        turn = 0.0 if judged.zone == "red" else None
        return judged, DeckCatch(drawn, turn, turn)
    roomy = solver.largest(
        row.situation, partial(allowance.without(places).toward, allowance), (0.0, 1.0), AMBER_MARGIN
    )
    deck = DeckCatch(drawn, limit * (roomy.value or 0.0), limit)
    return replace(judged, zone="red", reason=None) if drawn > limit else judged, deck
