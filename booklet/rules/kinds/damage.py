"""Compartments flooded, and the place of the collision bulkhead."""

from collections.abc import Callable, Iterator
from itertools import repeat

import numpy as np

from booklet.hull.damage.contents import passenger_spaces
from booklet.hull.damage.flooding import Damage, Flooded
from booklet.hull.damage.residual import Residual
from booklet.maths.arrays import Array
from booklet.rules.casualties import casualty_of, rise_of_g
from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import FloatingState, StateBatch
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed
from booklet.vessel.spaces import Breach

_GAP_SHARE, _LISTED_SHARE = 0.02, 0.93
FLOODED_AT_REST_KINDS = ("flooded-freeboard", "flooded-gm", "dry-passenger-spaces")


def _subdivided(state: FloatingState) -> Damage:
    """The state's damage model. Raises NotAssessed unless the listed compartments make up nearly all the hull."""
    if not (state.damage and state.damage.model.compartments):
        raise NotAssessed(Message("This needs the hull and compartments.csv."))
    model = state.damage.model
    aft, fwd = float(model.bare.solid.low[0]), float(model.bare.solid.high[0])
    end = aft
    for start, stop in [*sorted((room.aft, room.fwd) for room in model.compartments), (fwd, fwd)]:
        if start - end > _GAP_SHARE * (fwd - aft):
            raise NotAssessed(
                Message(
                    "compartments.csv has nothing from x = {start:.2f} to {stop:.2f} m.",
                    start=end,
                    stop=start,
                )
            )
        end = max(end, stop)
    if (
        not all(room.is_whole_section for room in model.compartments)
        and state.damage.listed_share < _LISTED_SHARE
    ):
        raise NotAssessed(
            Message(
                "compartments.csv has only {percent:.0f}% of the hull. List the rest.",
                percent=100 * state.damage.listed_share,
            )
        )
    return state.damage


def _sinks(breach: Breach) -> Message:
    return Message("With {room} flooded, the vessel sinks or capsizes.", room=breach.name)


def _least(figure: Callable[[Flooded, float], float]) -> Callable[[StateBatch, Criterion], Measure]:
    """Measures the least `figure` of the flooded waterline and KG fluid [m], over every breach."""

    def measure(states: StateBatch, _: Criterion) -> Measure:
        damage, least = _subdivided(states.each[0]), np.full(len(states.each), np.inf)
        lost: list[Message | None] = [None] * len(least)
        for breach in damage.breaches:
            rows = np.flatnonzero(~np.isnan(least)).tolist()
            casualties = [casualty_of(states.each[row], damage, breach) for row in rows]
            for row, casualty, rest in zip(rows, casualties, damage.flooded(casualties), strict=True):
                if rest is None:
                    least[row], lost[row] = np.nan, _sinks(breach)
                elif rest.opening:
                    least[row], names = np.nan, {"room": breach.name, "opening": rest.opening}
                    lost[row] = Message("With {room} flooded, {opening} is under water.", **names)
                else:
                    rise = rise_of_g(states.each[row], states.kg_fluid[row], damage, casualty)
                    least[row] = min(least[row], figure(rest, casualty.kg_fluid + rise))
        return Measure(least, lost=lost)

    return measure


def _dry_passenger_spaces(states: StateBatch, _: Criterion) -> Measure:
    """The least height [m] above the water of the shell that bounds any passenger space. Uruguay DM 70, §2.1.2.

    A hole opens a space at the side together with whatever lies under it, so the water is that of each such breach.
    """
    damage, least = _subdivided(states.each[0]), np.full(len(states.each), np.inf)
    spaces = passenger_spaces(damage.model, states.vessel)
    lost: list[Message | None] = [None] * len(least)
    for space in (space for space in spaces if len(damage.shell_of(space))):
        x, y, z = damage.shell_of(space).T
        for breach in damage.breaches:
            if not any(room.aft < space.fwd and space.aft < room.fwd for room in breach.rooms):
                continue
            for row, rest in enumerate(
                damage.flooded([casualty_of(one, damage, breach) for one in states.each])
            ):
                height = -np.inf
                if rest:
                    level = rest.draught_aft + (rest.draught_fwd - rest.draught_aft) * x / damage.model.length
                    height = float((z - level - abs(y) * np.tan(np.radians(rest.heel))).min())
                if height < min(least[row], 0):
                    lost[row] = Message(
                        "{space} carries passengers, and floods if the shell is holed.", space=space.name
                    )
                least[row] = min(least[row], height)
    spare = np.where(np.isposinf(least), states.least_freeboard, least)
    remark = Message("None is at the shell, so none is holed. The figure is her least freeboard")
    return Measure(
        np.where(spare < 0, np.nan, spare),
        limit=0.0,
        lost=lost,
        remark=remark if np.isposinf(least).all() else None,
    )


def _residuals(states: StateBatch, criterion: Criterion) -> Iterator[tuple[Breach, Residual]]:
    """Each breach in turn, with the residual GZ curves of all the states after it."""
    damage = _subdivided(states.each[0])
    for breach in damage.breaches_by(criterion.extent, criterion.penetration):
        casualties = [casualty_of(state, damage, breach) for state in states.each]
        rises = map(rise_of_g, states.each, states.kg_fluid, repeat(damage), casualties)
        yield breach, Residual.joined([damage.residual(one) for one in casualties]).raised(np.array([*rises]))


def _surviving(
    title: Message,
    unit: str,
    digits: int,
    figure: Callable[[Residual, Criterion], Array],
    *,
    is_maximum: bool = False,
) -> Kind:
    """The kind that measures the worst `figure` of the residual curve, over every breach. 46 CFR 28.580(f)."""

    def measure(states: StateBatch, criterion: Criterion) -> Measure:
        figures: list[Array] = []
        lost: list[Message | None] = [None] * len(states.each)
        for breach, left in _residuals(states, criterion):
            is_dry = left.is_dry(weathertight_too=not criterion.weathertight_may_dip)
            for row in np.flatnonzero(~is_dry):
                under = Message("With {room} flooded, an opening is under water.", room=breach.name)
                lost[row] = lost[row] or (_sinks(breach) if np.isnan(left.rest[row]) else under)
            figures.append(np.where(is_dry, figure(left, criterion), np.nan))
            if all(lost):
                break
        return Measure((np.max if is_maximum else np.min)(figures, axis=0), lost=lost)

    takes = ("extent", "penetration", "to_angle", "weathertight_may_dip")
    return Kind(measure, title, unit, digits, takes=takes, is_maximum=is_maximum)


def _bulkhead_x(state: FloatingState) -> float:
    """The x [m] of the collision bulkhead: the foremost that no compartment crosses, or as [dimensions] states it."""
    stated, model = state.vessel.settings.dimensions.collision_bulkhead, state.hull
    rooms = model.compartments if model else ()
    if model and rooms:
        aft, fwd = float(model.bare.solid.low[0]), float(model.bare.solid.high[0])
        if max(room.fwd for room in rooms) > fwd - _GAP_SHARE * (fwd - aft):
            whole = (
                one.aft for one in rooms if not any(r.aft + 0.01 < one.aft < r.fwd - 0.01 for r in rooms)
            )
            return max(stated or aft, *whole)
    if stated is None:
        raise NotAssessed(
            Message(
                "This needs collision_bulkhead in [dimensions], or the hull and her fore peak in compartments.csv."
            )
        )
    return stated


def _collision_bulkhead(is_maximum: bool) -> Callable[[StateBatch, Criterion], Measure]:
    """Measures the collision bulkhead's distance [m] abaft the forward perpendicular.

    It is held against the share `coefficient` of the length between perpendiculars. Uruguay DM 70, §2.2.2; 46 CFR
    28.580(b). As a greatest distance, `limit` is added to that. As a least one, `limit` stands where it is more.
    """

    def measure(states: StateBatch, criterion: Criterion) -> Measure:
        length = needed(states.vessel.settings.dimensions.length_bp, "length_bp", "dimensions")
        x, share, stated = _bulkhead_x(states.each[0]), criterion.coefficient * length, criterion.limit or 0.0
        limit = share + stated if is_maximum else max(share, stated)
        distance = np.full(len(states.each), np.nan if x < length / 2 else length - x)
        return Measure(distance, limit=limit, lost=Message("She has no bulkhead forward of amidships."))

    return measure


KINDS = {
    "flooded-freeboard": Kind(
        _least(lambda rest, _: rest.freeboard), Message("Freeboard when flooded"), "m", 3, depends_on_kg=False
    ),
    "flooded-gm": Kind(_least(lambda rest, kg: rest.km - kg), Message("GM when flooded"), "m", 3),
    "dry-passenger-spaces": Kind(
        _dry_passenger_spaces,
        Message("Passenger spaces above the water"),
        "m",
        3,
        needs=(),
        depends_on_kg=False,
    ),
    "flooded-heel": _surviving(
        Message("Heel when flooded"), "°", 1, lambda left, _: left.rest, is_maximum=True
    ),
    "flooded-range": _surviving(Message("Range when flooded"), "°", 1, lambda left, _: left.range),
    "flooded-gz": _surviving(
        Message("GZ when flooded"), "m", 3, lambda left, criterion: left.greatest(criterion.to_angle)
    ),
    "collision-bulkhead-min": Kind(
        _collision_bulkhead(False),
        Message("Collision bulkhead, nearest"),
        "m",
        3,
        needs=("coefficient",),
        takes=("limit",),
        about="collision_bulkhead",
        depends_on_kg=False,
    ),
    "collision-bulkhead-max": Kind(
        _collision_bulkhead(True),
        Message("Collision bulkhead, furthest"),
        "m",
        3,
        needs=("coefficient", "limit"),
        about="collision_bulkhead",
        is_maximum=True,
        depends_on_kg=False,
    ),
}
