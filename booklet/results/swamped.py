"""Whether an open boat floats level when full of water, as FAO Technical Paper 517, chapter 2, advises.

The paper gives the aim and no figures, so the margins here are this program's own.
"""

from dataclasses import dataclass

from booklet.stability.loading import Weight, total_of
from booklet.support.messages import Message
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.buoyancy import Foam, Material

# People float, and hold on with this share of their weight. Fish, ice and fuel weigh next to nothing under water.
PEOPLE_SHARE = 0.25
_BORNE = {
    "crew": PEOPLE_SHARE,
    "passengers": PEOPLE_SHARE,
    "catch_hold": 0.0,
    "catch_deck": 0.0,
    "catch_hoist": 0.0,
    "lift": 0.0,
    "ice": 0.0,
}
# Lift over weight, and how far apart their centres may be in shares of the length and breadth.
RESERVE, ALONG, ACROSS = 1.1, 0.05, 0.02


@dataclass(frozen=True)
class Swamped:
    """A boat wholly under water: the water [t] that each part displaces in `lifts`, the `weights`, and any `faults`."""

    lifts: tuple[Weight, ...]
    weights: tuple[Weight, ...]
    faults: tuple[Message, ...]

    @property
    def lift(self) -> Weight:
        """The total buoyancy [t] of the materials and foam under water, with its centre [m]."""
        return total_of(list(self.lifts))

    @property
    def weight(self) -> Weight:
        """The total weight [t] that the swamped boat must bear, with its centre [m]."""
        return total_of(list(self.weights))


def swamped(model: StabilityModel) -> Swamped | None:
    """Checks that a boat full of water floats, level and upright. FAO Technical Paper 517, ch. 2.

    It is None unless the folder lists materials or foam. What is not listed displaces nothing.
    """
    vessel, size = model.vessel, model.form.size
    stated, density = vessel.settings.swamped, vessel.settings.voyage.water_density
    volumes: list[tuple[Material | Foam, float]] = [
        *((one, one.mass / one.density) for one in stated.material),
        *((one, one.volume) for one in stated.foam),
    ]
    if not volumes:
        return None
    lifts = [Weight(one.name, "item", density * volume, one.lcg, one.tcg, one.vcg) for one, volume in volumes]
    weights = [model.lightship]
    weights += [
        Weight(load.name, load.kind, mass, load.lcg, load.tcg, load.vcg)
        for load in vessel.loads or ()
        if (mass := load.mass * _BORNE.get(load.kind, 1.0))
    ]
    lift, weight = total_of(lifts), total_of(weights)
    tests = [
        (
            sum(one.mass for one in stated.material) <= 1.001 * model.lightship.mass,
            Message("Her materials weigh more than her lightship."),
        ),
        (
            lift.mass >= RESERVE * weight.mass,
            Message(
                "She needs {volume:.3f} m³ more of foam.",
                volume=(RESERVE * weight.mass - lift.mass) / density,
            ),
        ),
        (
            abs(lift.lcg - weight.lcg) <= ALONG * (size.length or 0),
            Message("One end would sink: move foam toward her heavier end."),
        ),
        (
            abs(lift.tcg - weight.tcg) <= ACROSS * (size.breadth or 0),
            Message("She would list: share the foam between her sides."),
        ),
        (lift.vcg > weight.vcg, Message("She could roll over: put the foam higher, under the gunwales.")),
    ]
    return Swamped(tuple(lifts), tuple(weights), tuple(fault for is_met, fault in tests if not is_met))
