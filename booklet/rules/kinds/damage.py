"""Compartments flooded, and the place of the collision bulkhead."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from booklet.hull.flooding import Damage, Flooded
from booklet.hull.residual import Residual
from booklet.rules.casualties import casualty_of, rise_of_g
from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import State
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, attempt
from booklet.vessel.lacking import needed
from booklet.vessel.spaces import Breach

_GAP_SHARE, _LISTED_SHARE = 0.02, 0.93
FLOODING_KINDS = ("flooded-freeboard", "flooded-gm")


def _subdivided(state: State) -> Damage:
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


def flood_together(criteria: Iterable[Criterion], states: Sequence[State]) -> None:
    """Many states flood in little more time than one, so those that are about to be judged are flooded first."""
    damage = states[0].damage if states else None
    if damage and any(criterion.kind in FLOODING_KINDS for criterion in criteria):
        found = (
            attempt(partial(casualty_of, state, damage, one)) for state in states for one in damage.breaches
        )
        damage.prepare(casualty for casualty in found if not isinstance(casualty, NotAssessed))


def _sinks(breach: Breach) -> Measure:
    return Measure(None, lost=Message("With {room} flooded, the vessel sinks or capsizes.", room=breach.name))


def _least(figure: Callable[[Flooded, float], float]) -> Callable[[State, Criterion], Measure]:
    """The least `figure` of her flooded waterline and her KG fluid [m], over every breach."""

    def measure(state: State, _: Criterion) -> Measure:
        damage, figures = _subdivided(state), []
        for breach in damage.breaches:
            casualty = casualty_of(state, damage, breach)
            if (rest := damage.flooded(casualty)) is None:
                return _sinks(breach)
            if rest.opening:
                lost = Message(
                    "With {room} flooded, {opening} is under water.", room=breach.name, opening=rest.opening
                )
                return Measure(None, lost=lost)
            figures.append(figure(rest, casualty.kg_fluid + rise_of_g(state, damage, casualty)))
        return Measure(min(figures))

    return measure


def _residuals(state: State, extent: float, penetration: float) -> list[tuple[Breach, Residual]]:
    """Her curve after each breach, up to the first that she does not survive. Three criteria read the same ones."""

    def work() -> list[tuple[Breach, Residual]]:
        damage, found = _subdivided(state), []
        for breach in damage.holed(extent, penetration):
            casualty = casualty_of(state, damage, breach)
            left = damage.residual(casualty).raised(rise_of_g(state, damage, casualty))
            found.append((breach, left))
            if left.rest is None:
                break
        return found

    found: list[tuple[Breach, Residual]] = state.remembered(
        ("residuals", extent, penetration, state.kg_fluid), work
    )
    return found


def _surviving(
    title: Message,
    unit: str,
    digits: int,
    figure: Callable[[Residual, Criterion], float],
    *,
    is_maximum: bool = False,
) -> Kind:
    """The worst of a figure of the residual curve, over every breach. 46 CFR 28.580(f)."""

    def measure(state: State, criterion: Criterion) -> Measure:
        figures = []
        for breach, left in _residuals(state, criterion.extent, criterion.penetration):
            if left.rest is None:
                return _sinks(breach)
            if not left.is_dry(weathertight_too=not criterion.weathertight_may_dip):
                return Measure(
                    None, lost=Message("With {room} flooded, an opening is under water.", room=breach.name)
                )
            figures.append(figure(left, criterion))
        return Measure((max if is_maximum else min)(figures))

    takes = ("extent", "penetration", "to_angle", "weathertight_may_dip")
    return Kind(measure, title, unit, digits, takes=takes, is_maximum=is_maximum)


def _bulkhead_x(state: State) -> float:
    """[m] of the foremost bulkhead that no compartment crosses, or else as [dimensions] states it."""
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


def _collision_bulkhead(is_maximum: bool) -> Callable[[State, Criterion], Measure]:
    """Abaft the forward perpendicular [m], against the share `coefficient` of the length between perpendiculars.

    As a greatest distance, `limit` is added to that. As a least one, `limit` stands where it is more.
    """

    def measure(state: State, criterion: Criterion) -> Measure:
        length = needed(state.vessel.settings.dimensions.length_bp, "length_bp", "dimensions")
        x, share, stated = _bulkhead_x(state), criterion.coefficient * length, criterion.limit or 0.0
        limit = share + stated if is_maximum else max(share, stated)
        if x < length / 2:
            return Measure(None, limit=limit, lost=Message("She has no bulkhead forward of amidships."))
        return Measure(length - x, limit=limit)

    return measure


KINDS = {
    "flooded-freeboard": Kind(
        _least(lambda rest, _: rest.freeboard), Message("Freeboard when flooded"), "m", 3, depends_on_kg=False
    ),
    "flooded-gm": Kind(_least(lambda rest, kg: rest.km - kg), Message("GM when flooded"), "m", 3),
    "flooded-heel": _surviving(
        Message("Heel when flooded"), "°", 1, lambda left, _: left.rest or 0.0, is_maximum=True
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
