"""The most passengers, by each of the limits of Uruguay DM 70, §1.4."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from math import ceil, floor

from booklet.rules.applying import criteria_for
from booklet.rules.book import Equipment, RuleBook
from booklet.rules.judging import Check, distinct_required, judge_all
from booklet.rules.kinds.base import Criterion
from booklet.rules.kinds.damage import FLOODED_AT_REST_KINDS
from booklet.rules.largest import Limit, unmet
from booklet.rules.state import FloatingState
from booklet.verdict.conditions.specs import condition_specs
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.kinds import KINDS
from booklet.vessel.lacking import lacking
from booklet.vessel.model import Vessel
from booklet.vessel.passengers import SEAT_AREA, SEAT_WIDTH

_GROUPS = {
    "turning": ("turning-heel",),
    "crowding": ("crowding-heel",),
    "freeboard": ("max-draught", "flooded-freeboard", "dry-passenger-spaces", "deck-edge-angle"),
    "gm": ("gm", "gm-passengers", "gm-crowding", "gm-wind", "flooded-gm"),
}
_OTHERS = "other"


@dataclass(frozen=True)
class Supply:
    """How many of one item of equipment must be aboard, and for a bilge pump its capacity [m³/h]."""

    book: str
    item: Equipment
    count: int
    capacity: float | None


@dataclass(frozen=True)
class PassengerLimits:
    """The most passengers that a vessel may carry, and the equipment for them.

    `by` has seats, shelter, turning, crowding, freeboard, gm and other. `most` is the least of them.
    """

    by: Mapping[str, Limit]
    most: Limit
    supplies: tuple[Supply, ...]


def _with_passengers(model: StabilityModel, count: int) -> StabilityModel:
    """The model with `count` passengers, each of whom weighs the same as now and brings the same luggage."""
    settings = model.vessel.settings
    for kind in (name for name, kind in KINDS.items() if kind.per_passenger):
        model = model.carrying(kind, model.vessel.mass_of(kind) * count / (settings.passengers.count or 1))
    return replace(model, vessel=model.vessel.with_keys("passengers", count=count))


def _group_of(criterion: Criterion) -> str:
    return next((group for group, kinds in _GROUPS.items() if criterion.kind in kinds), _OTHERS)


def _last_count(failure: Callable[[int], Check | None], most: int) -> int:
    """The greatest count up to `most` with no failure, given that there is none with nobody aboard."""
    if not failure(most):
        return most
    return bisect_left(range(most), True, lo=1, key=lambda count: bool(failure(count))) - 1


def passenger_limits(model: StabilityModel, books: Mapping[str, RuleBook]) -> PassengerLimits | None:
    """The most passengers by seats, shelter and each group of criteria, with their equipment. Uruguay DM 70, §1.4.

    The search stops at four times the stated count. It is None for a vessel that carries no passengers.
    """
    vessel = model.vessel
    stated = vessel.settings.passengers
    if "passenger" not in vessel.services:
        return None

    @cache
    def states(count: int) -> list[FloatingState]:
        loaded = _with_passengers(model, count)
        specs = [spec for spec in condition_specs(loaded.vessel, books) if any(map(spec.binds_under, books))]
        return [loaded.float_loading(spec.stowage, hatches_open=spec.hatches_open) for spec in specs]

    @cache
    def criteria(count: int) -> tuple[Criterion, ...]:
        loaded = _with_passengers(model, count).vessel
        own = (one for name, book in books.items() for one in criteria_for(loaded, name, book))
        return distinct_required(one for one in own if one.holds_in_any_loading)

    @cache
    def failure(group: str, count: int, *, floods: bool) -> Check | None:
        own = [
            one
            for one in criteria(count)
            if _group_of(one) == group and (floods or one.kind not in FLOODED_AT_REST_KINDS)
        ]
        checks = (check for one in own for (check,) in judge_all([one], states(count)))
        return next((check for check in checks if check.status != "pass"), None)

    def most(group: str) -> Limit:
        if not stated.count:
            return Limit(None, reason=lacking("count", "passengers"))
        if check := failure(group, 0, floods=True):
            return unmet(check)
        # Far more than the vessel is meant for says no more than that this limit does not govern.
        count = min(ceil(model.table_mass_range / stated.mass), 4 * stated.count)
        # Flooding is slow, so it is tried only at the number that the other criteria leave.
        for floods in (False, True):
            count = _last_count(partial(failure, group, floods=floods), count)
        check = failure(group, count + 1, floods=False) or failure(group, count + 1, floods=True)
        return Limit(count, check.criterion if check and check.status == "fail" else None)

    by_stability = {group: most(group) for group in (*_GROUPS, _OTHERS)}
    by = {
        "seats": _places(stated.seats, stated.bench_length, SEAT_WIDTH, "seats"),
        "shelter": _places(stated.sheltered, stated.sheltered_area, SEAT_AREA, "sheltered"),
        **by_stability,
    }
    # Where the places are not stated, nothing shows that there is room for more than the architect's number.
    counted = [
        Limit(stated.count) if limit.value is None and name not in by_stability else limit
        for name, limit in by.items()
    ]
    least = min(counted, key=lambda limit: -1 if limit.value is None else limit.value)
    return PassengerLimits(
        by, least, _supplies(vessel, list(books.values()), int(least.value or stated.count or 0))
    )


def _places(count: int | None, room: float | None, each: float, key: str) -> Limit:
    """The number of places: the lesser of the stated `count` and what the `room` holds at `each`."""
    places = [figure for figure in (count, room and floor(room / each + 1e-9)) if figure is not None]
    return Limit(min(places)) if places else Limit(None, reason=lacking(key, "passengers"))


def _supplies(vessel: Vessel, books: Sequence[RuleBook], passengers: int) -> tuple[Supply, ...]:
    """The equipment that the books require for so many passengers.

    A pump's capacity is that of DM 70, §4.4.7. A crew that is not stated is reckoned from its mass.
    """
    settings = vessel.settings
    crew = settings.passengers.crew or ceil(vessel.mass_of("crew") / settings.passengers.mass - 1e-9)
    length = settings.dimensions.length_overall or settings.dimensions.length_bp
    return tuple(
        Supply(
            book.name,
            item,
            ceil(item.count + item.per_person * (passengers + crew) + item.per_passenger * passengers - 1e-9),
            3.75 * (1 + length / 36) ** 2 if item.pump and length else None,
        )
        for book in books
        for item in book.equipment
    )
