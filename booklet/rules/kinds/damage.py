"""Any one compartment flooded, and the place of the collision bulkhead."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import pairwise

from booklet.hull.flooding import Damage, Flooded, Loaded
from booklet.hull.model import HullModel
from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import State
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, attempt, known
from booklet.vessel.spaces import Compartment

_GAP_SHARE = 0.02
FLOODING_KINDS = ("flooded-freeboard", "flooded-gm")


def _subdivided(state: State) -> Damage:
    if not (state.damage and state.damage.model.compartments):
        raise NotAssessed(Message("This needs the hull and compartments.csv."))
    model = state.damage.model
    aft, fwd = float(model.bare.solid.low[0]), float(model.bare.solid.high[0])
    rooms = [(aft, aft), *sorted((room.aft, room.fwd) for room in model.compartments), (fwd, fwd)]
    for (_, end), (start, _) in pairwise(rooms):
        if start - end > _GAP_SHARE * (fwd - aft):
            raise NotAssessed(
                Message(
                    "compartments.csv has nothing from x = {start:.2f} to {stop:.2f} m.",
                    start=end,
                    stop=start,
                )
            )
    return state.damage


def _loaded(state: State, model: HullModel) -> Loaded:
    """KG moves the flooded waterline so little that the limits on KG all take that of the state's own loading."""
    row = known(state.flotation).row
    if state.loading:
        return state.displacement, state.loading.fluid_centre
    return state.displacement, (
        state.hydrostatic("lcb"),
        0.0,
        min(row["km"], model.depth) / 2 + row["draught"] / 2,
    )


def flood_together(criteria: Iterable[Criterion], states: Sequence[State]) -> None:
    """Many states flood in little more time than one, so those that are about to be judged are flooded first."""
    damage = states[0].damage if states else None
    if damage and any(criterion.kind in FLOODING_KINDS for criterion in criteria):
        loadings = [attempt(partial(_loaded, state, damage.model)) for state in states]
        damage.prepare(loaded for loaded in loadings if not isinstance(loaded, NotAssessed))


def _cases(state: State) -> list[tuple[Compartment, Flooded | None]]:
    damage = _subdivided(state)
    loaded = _loaded(state, damage.model)
    return [(room, damage.flooded(room, loaded)) for room in damage.model.compartments]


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


def _collision_bulkhead(is_maximum: bool) -> Callable[[State, Criterion], Measure]:
    """Abaft the forward perpendicular: at least the share `coefficient` of the length, and at most `limit` more."""

    def measure(state: State, criterion: Criterion) -> Measure:
        known(state.flotation)
        model = _subdivided(state).model
        nearest = criterion.coefficient * model.length
        distance = model.length - max(room.aft for room in model.compartments)
        return Measure(distance, limit=nearest + (criterion.limit or 0.0) * is_maximum)

    return measure


KINDS = {
    "flooded-freeboard": Kind(
        _least(lambda _, rest: rest.freeboard), Message("Freeboard when flooded"), "m", 3, depends_on_kg=False
    ),
    "flooded-gm": Kind(
        _least(lambda state, rest: rest.km - state.kg_fluid), Message("GM when flooded"), "m", 3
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
