"""Compartments flooded, and the place of the collision bulkhead."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from booklet.hull.flooding import Damage, Flooded, Loaded
from booklet.hull.model import HullModel
from booklet.hull.residual import Residual
from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import State
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known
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


def _loaded(state: State, model: HullModel) -> Loaded:
    """KG moves the flooded waterline so little that the limits on KG all take that of the state's own loading."""
    row = known(state.flotation).row
    usual = min(row["km"], model.depth) / 2 + row["draught"] / 2
    if state.loading:
        x, y, z = state.loading.fluid_centre
        return state.displacement, (x, y, z or usual)
    return state.displacement, (state.hydrostatic("lcb"), 0.0, usual)


def flood_together(criteria: Iterable[Criterion], states: Sequence[State]) -> None:
    """Many states flood in little more time than one, so those that are about to be judged are flooded first."""
    damage = states[0].damage if states else None
    if damage and any(criterion.kind in FLOODING_KINDS for criterion in criteria):
        loadings = [attempt(partial(_loaded, state, damage.model)) for state in states]
        damage.prepare(loaded for loaded in loadings if not isinstance(loaded, NotAssessed))


def _cases(state: State) -> list[tuple[Breach, Flooded | None]]:
    damage = _subdivided(state)
    loaded = _loaded(state, damage.model)
    return [(breach, damage.flooded(breach, loaded)) for breach in damage.breaches]


def _least(figure: Callable[[State, Flooded], float]) -> Callable[[State, Criterion], Measure]:
    def measure(state: State, _: Criterion) -> Measure:
        figures = []
        for room, rest in state.remembered("flooded", lambda: _cases(state)):
            if rest is None:
                return Measure(
                    None, lost=Message("With {room} flooded, the vessel sinks or capsizes.", room=room.name)
                )
            if rest.opening:
                return Measure(
                    None,
                    lost=Message(
                        "With {room} flooded, {opening} is under water.", room=room.name, opening=rest.opening
                    ),
                )
            figures.append(figure(state, rest))
        return Measure(min(figures))

    return measure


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
        damage, figures = _subdivided(state), {}
        loaded = _loaded(state, damage.model)
        for breach in damage.holed(criterion.extent, criterion.penetration):
            left = damage.residual(breach, loaded).raised(state.kg_fluid - loaded[1][2])
            if left.rest is None:
                return Measure(
                    None, lost=Message("With {room} flooded, the vessel sinks or capsizes.", room=breach.name)
                )
            if not left.is_dry:
                return Measure(
                    None, lost=Message("With {room} flooded, an opening is under water.", room=breach.name)
                )
            figures[breach] = figure(left, criterion)
        return Measure((max if is_maximum else min)(figures.values()))

    return Kind(
        measure, title, unit, digits, takes=("extent", "penetration", "to_angle"), is_maximum=is_maximum
    )


def _collision_bulkhead(is_maximum: bool) -> Callable[[State, Criterion], Measure]:
    """Abaft the forward perpendicular: at least the share `coefficient` of the length, and at most `limit` more."""

    def measure(state: State, criterion: Criterion) -> Measure:
        known(state.flotation)
        model = _subdivided(state).model
        nearest = criterion.coefficient * model.length
        distance = model.length - max(
            (room.aft for room in model.compartments if room.is_whole_section), default=model.length
        )
        return Measure(distance, limit=nearest + (criterion.limit or 0.0) * is_maximum)

    return measure


KINDS = {
    "flooded-freeboard": Kind(
        _least(lambda _, rest: rest.freeboard), Message("Freeboard when flooded"), "m", 3, depends_on_kg=False
    ),
    "flooded-gm": Kind(
        _least(lambda state, rest: rest.km - state.kg_fluid), Message("GM when flooded"), "m", 3
    ),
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
        depends_on_kg=False,
    ),
    "collision-bulkhead-max": Kind(
        _collision_bulkhead(True),
        Message("Collision bulkhead, furthest"),
        "m",
        3,
        needs=("coefficient", "limit"),
        is_maximum=True,
        depends_on_kg=False,
    ),
}
