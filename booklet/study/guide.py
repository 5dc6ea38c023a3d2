"""The colours of the wheelhouse guide, calculated for this boat."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from booklet.rules.judging import Check, envelope, judge, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.standard import STORE_LEVELS, Recipe, guide_rows, spread, stow, with_stores
from booklet.rules.state import State
from booklet.stability.loading import Loading, Stowage
from booklet.study.largest import largest, loses_gz
from booklet.study.ship import Ship
from booklet.text.messages import Message, Text
from booklet.text.unknown import NotAssessed, or_none
from booklet.vessel.model import Vessel

Zone = Literal["green", "amber", "red", "unknown"]
AMBER_MARGIN = 0.05
DECK_ROW = "deck-catch"


@dataclass(frozen=True)
class GuideRow:
    """`margin` [m] is the least of maximum KG − KG fluid. `loading` and `draught` are for the drawing."""

    id: str
    name: Text
    zone: Zone
    margin: float | None = None
    stores: float | None = None
    governing: Criterion | None = None
    reason: Text | None = None
    loading: Loading | None = None
    draught: float | None = None
    gear_on_deck: bool = False
    is_off_trim: bool = False


@dataclass(frozen=True)
class DeckCatch:
    """Tonnes on deck: as drawn, and where the row turns. A turn that the tables do not reach is None."""

    drawn: float
    amber_from: float | None
    red_from: float | None


@dataclass(frozen=True)
class Guide:
    rows: tuple[GuideRow, ...] = ()
    deck: DeckCatch | None = None


def wheelhouse_guide(ship: Ship, criteria: Sequence[Criterion], *, data_in_doubt: bool) -> Guide:
    """`criteria` are the required ones. While the data are in doubt, nothing is green or amber."""
    vessel = ship.vessel
    if "fishing" not in vessel.services:
        return Guide()
    rows, deck = [], None
    for row_id, recipe in guide_rows().items():
        try:
            stowages = [stow(vessel, with_stores(recipe, level)) for level in STORE_LEVELS]
            if row_id == DECK_ROW:
                deck = _deck_catch(ship, criteria, stowages)
                stowages = _with_deck_catch(vessel, stowages, deck.drawn)
            rows.append(_row(ship, criteria, row_id, recipe, stowages))
        except NotAssessed as unknown:
            rows.append(GuideRow(row_id, recipe.name.phrase, "unknown", reason=unknown.reason))
    if data_in_doubt:
        doubt = Message("A finding puts the data in doubt.")
        rows = [
            row if row.zone in ("red", "unknown") else replace(row, zone="unknown", reason=doubt)
            for row in rows
        ]
        deck = deck and DeckCatch(deck.drawn, None, None)
    return Guide(tuple(rows), deck)


def _with_deck_catch(vessel: Vessel, stowages: Sequence[Stowage], tonnes: float) -> list[Stowage]:
    catch = spread(vessel, "catch_deck", tonnes)
    return [replace(stowage, loads={**stowage.loads, **catch}) for stowage in stowages]


def _checks(criteria: Sequence[Criterion], states: Sequence[State]) -> list[Check]:
    return [judge(criterion, state) for state in states for criterion in criteria]


def zone_of(criteria: Sequence[Criterion], states: Sequence[State]) -> Zone:
    status = worst(check.status for check in _checks(criteria, states))
    if status != "pass":
        return "red" if status == "fail" else "unknown"
    raised = [state.with_kg(state.kg_fluid + AMBER_MARGIN) for state in states]
    return "green" if worst(check.status for check in _checks(criteria, raised)) == "pass" else "amber"


def _row(
    ship: Ship, criteria: Sequence[Criterion], row_id: str, recipe: Recipe, stowages: Sequence[Stowage]
) -> GuideRow:
    loadings = [ship.weigh(stowage) for stowage in stowages]
    states = [ship.floated(loading) for loading in loadings]
    flotation = or_none(states[1].flotation)
    row = GuideRow(
        row_id,
        recipe.name.phrase,
        zone_of(criteria, states),
        loading=loadings[1],
        gear_on_deck=recipe.wet_gear,
        is_off_trim=any(loses_gz(state) for state in states),
        draught=flotation.draught_mid if flotation else None,
    )
    limits = [envelope(criteria, state) for state in states]
    margins = [limit.kg - state.kg_fluid for limit, state in zip(limits, states, strict=True) if limit.kg]
    if len(margins) == len(states):
        index = margins.index(min(margins))
        row = replace(
            row, margin=margins[index], stores=STORE_LEVELS[index], governing=limits[index].governing
        )
    if row.zone == "unknown":
        return replace(row, reason=next(check.reason for check in _checks(criteria, states) if check.reason))
    if row.zone == "red" and (row.margin is None or row.margin >= 0):
        level, failed = next(
            (level, check)
            for level, state in zip(STORE_LEVELS, states, strict=True)
            for check in _checks(criteria, [state])
            if check.status == "fail"
        )
        return replace(row, stores=level, governing=failed.criterion)
    return row


def _deck_catch(ship: Ship, criteria: Sequence[Criterion], stowages: Sequence[Stowage]) -> DeckCatch:
    vessel = ship.vessel
    drawn = vessel.settings.voyage.heavy_deck_catch or vessel.mass_of("catch_hold") / 2
    if not drawn:
        raise NotAssessed(Message("With no catch in the hold to go by, set heavy_deck_catch in [voyage]."))

    def state(stowage: Stowage, rise: float, tonnes: float) -> State:
        afloat = ship.launch(*_with_deck_catch(vessel, [stowage], tonnes))
        return afloat.with_kg(afloat.kg_fluid + rise)

    def turn(rise: float, ceiling: float) -> float | None:
        scenarios = [partial(state, stowage, rise) for stowage in reversed(stowages)]
        limit = largest(scenarios, criteria, ceiling)
        if limit.value is None:
            return 0.0 if zone_of(criteria, [scenario(0.0) for scenario in scenarios]) != "unknown" else None
        return limit.value if limit.governing or limit.value == ceiling < ship.deadweight else None

    red = turn(0.0, ship.deadweight)
    return DeckCatch(drawn, turn(AMBER_MARGIN, red or ship.deadweight), red)
