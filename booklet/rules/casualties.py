"""Joins a floating state's weights to each breach of the hull."""

from collections.abc import Sequence

from booklet.hull.damage.contents import Casualty, Loaded, as_loaded, run_off, without
from booklet.hull.damage.flooding import Damage
from booklet.hull.hydrostatics.model import HullModel
from booklet.rules.state import FloatingState
from booklet.stability.loading import Weight, liquid_weight, load_weight
from booklet.text.unknown import known
from booklet.vessel.spaces import Breach


def casualty_of(state: FloatingState, damage: Damage, breach: Breach) -> Casualty:
    """The damage case of one breach in one state: its compartments as loaded, and the weight once liquids run off.

    Raises NotAssessed if the vessel does not float intact.
    """

    def work() -> Casualty:
        model, weights = damage.model, state.remembered("contents", lambda: _contents(state))
        aboard = {weight.load.id: weight.mass for weight in weights if weight.load}
        loads, liquids = state.vessel.loads or (), [weight for weight in weights if weight.tank]
        tanks = state.vessel.tanks or ()
        rooms = tuple(as_loaded(model, room, loads, tanks, aboard, damage.full_hold) for room in breach.rooms)
        lost = list(run_off(model, breach, liquids, state.draught))
        return Casualty(Breach(rooms), without(_intact(state, model), lost))

    return state.remembered(breach, work)


def rise_of_g(state: FloatingState, kg_fluid: float, damage: Damage, casualty: Casualty) -> float:
    """How far [m] G lies above that of the flooded `casualty`, if the intact state is given another KG fluid [m]."""
    displacement, (_, _, height) = _intact(state, damage.model)
    return (kg_fluid - height) * displacement / casualty.loaded[0]


def _intact(state: FloatingState, model: HullModel) -> Loaded:
    """The displacement [t] and the fluid centre [m] before the breach.

    KG moves the flooded waterline so little that the limits on KG all take that of the state's own loading.
    """
    row = known(state.flotation).row
    usual = min(row["km"], model.depth) / 2 + row["draught"] / 2
    if state.loading:
        x, y, z = state.loading.fluid_centre
        return state.displacement, (x, y, z or usual)
    return state.displacement, (state.hydrostatic("lcb"), 0.0, usual)


def _contents(state: FloatingState) -> Sequence[Weight]:
    """The weights aboard. A state that stands for any loading has the least of each that its displacement allows."""
    if state.loading and state.loading.weights:
        return state.loading.weights
    ashore, weights = max(state.heaviest - state.displacement, 0.0), []
    for tank in state.vessel.tanks or ():
        if (percent := 100 * (1 - ashore / (tank.capacity * tank.density))) > 0:
            weights.append(liquid_weight(tank, percent, 0.0))
    return weights + [
        load_weight(load, load.mass - ashore) for load in state.vessel.loads or () if load.mass > ashore
    ]
