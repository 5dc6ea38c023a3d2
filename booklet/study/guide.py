"""The colours of the wheelhouse guide, calculated for this boat."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from booklet.messages import Message, Text
from booklet.rules.book import Criterion
from booklet.rules.judging import Check, judge, kg_limits, lowest, worst
from booklet.rules.standard import Recipe, guide_rows, spread, stow, total_mass
from booklet.stability.afloat import Afloat, launch
from booklet.stability.loading import Loading, Stowage, weigh
from booklet.stability.unknown import NotAssessed, or_none
from booklet.vessel.model import Vessel

Zone = Literal["green", "amber", "red", "unknown"]
AMBER_MARGIN = 0.05
STORE_LEVELS = (100.0, 50.0, 10.0)
DECK_ROW = "deck-catch"
_SCAN_STEPS = 24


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


def wheelhouse_guide(vessel: Vessel, criteria: Sequence[Criterion], *, data_in_doubt: bool) -> Guide:
    """`criteria` are the required ones. While the data are in doubt, nothing is green or amber."""
    if vessel.settings.type != "fishing":
        return Guide()
    rows, deck = [], None
    for row_id, recipe in guide_rows().items():
        try:
            stowages = [stow(vessel, _with_stores(recipe, level)) for level in STORE_LEVELS]
            if row_id == DECK_ROW:
                deck = _deck_catch(vessel, criteria, stowages)
                stowages = _with_deck_catch(vessel, stowages, deck.drawn)
            rows.append(_row(vessel, criteria, row_id, recipe, stowages))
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


def _with_stores(recipe: Recipe, level: float) -> Recipe:
    return recipe.model_copy(update={"fill": {**recipe.fill, "fuel": level, "stores": level}})


def _with_deck_catch(vessel: Vessel, stowages: Sequence[Stowage], tonnes: float) -> list[Stowage]:
    catch = spread(vessel, "catch_deck", tonnes)
    return [replace(stowage, loads={**stowage.loads, **catch}) for stowage in stowages]


def _checks(criteria: Sequence[Criterion], states: Sequence[Afloat]) -> list[Check]:
    return [judge(criterion, state) for state in states for criterion in criteria]


def _zone(criteria: Sequence[Criterion], states: Sequence[Afloat]) -> Zone:
    status = worst(check.status for check in _checks(criteria, states))
    if status != "pass":
        return "red" if status == "fail" else "unknown"
    raised = [state.with_kg(state.kg_fluid + AMBER_MARGIN) for state in states]
    return "green" if worst(check.status for check in _checks(criteria, raised)) == "pass" else "amber"


def _row(
    vessel: Vessel, criteria: Sequence[Criterion], row_id: str, recipe: Recipe, stowages: Sequence[Stowage]
) -> GuideRow:
    loadings = [weigh(vessel, stowage) for stowage in stowages]
    states = [launch(vessel, loading) for loading in loadings]
    flotation = or_none(states[1].flotation)
    row = GuideRow(
        row_id,
        recipe.name.phrase,
        _zone(criteria, states),
        loading=loadings[1],
        gear_on_deck=recipe.wet_gear,
        draught=flotation.draught_mid if flotation else None,
    )
    limits = [lowest(kg_limits(criteria, state).values()) for state in states]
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


def _deck_catch(vessel: Vessel, criteria: Sequence[Criterion], stowages: Sequence[Stowage]) -> DeckCatch:
    drawn = vessel.settings.voyage.heavy_deck_catch or total_mass(vessel, "catch_hold") / 2
    if not drawn:
        raise NotAssessed(Message("With no catch in the hold to go by, set heavy_deck_catch in [voyage]."))

    @cache
    def zone(tonnes: float) -> Zone:
        loaded = _with_deck_catch(vessel, stowages, tonnes)
        return _zone(criteria, [launch(vessel, weigh(vessel, stowage)) for stowage in loaded])

    heaviest = float(vessel.hydrostatics.level.columns["displacement"][-1]) - vessel.settings.lightship.mass
    steps = sorted({drawn, *(max(heaviest, 0) * step / _SCAN_STEPS for step in range(_SCAN_STEPS + 1))})
    return DeckCatch(drawn, _turn(zone, steps, ("green",)), _turn(zone, steps, ("green", "amber")))


def _turn(zone: Callable[[float], Zone], steps: Sequence[float], safe: tuple[Zone, ...]) -> float | None:
    """The first tonnage that leaves the `safe` zones, to a kilogram on the safe side."""
    high = next((step for step in steps if zone(step) not in safe), None)
    if high is None:
        return None
    low = max((step for step in steps if step < high), default=high)
    while high - low > 0.001:
        middle = (low + high) / 2
        low, high = (middle, high) if zone(middle) in safe else (low, middle)
    return None if zone(high) == "unknown" else low
