"""From what is aboard to the displacement and its centre."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import fsum

from booklet.stability.liquids import FULL_PERCENT, free_surface_moments, is_small, level_at
from booklet.support.messages import Message, Text
from booklet.vessel.kinds import KINDS
from booklet.vessel.loads import Load
from booklet.vessel.tanks import FreeSurfaceMethod, Tank


@dataclass(frozen=True)
class Stowage:
    """What is aboard: percent of each tank and tonnes (dry) of each load, by id.

    One that is `iced` gathers frozen spray when the vessel is floated with it, since the ice depends on its draught.
    With `swung_in`, whatever is hoisted hangs on the centreline.
    """

    tanks: Mapping[str, float] = field(default_factory=dict)
    loads: Mapping[str, float] = field(default_factory=dict)
    wet_gear: bool = False
    items: tuple["Weight", ...] = ()
    extra: tuple["Weight", ...] = ()
    iced: bool = False
    swung_in: bool = False


@dataclass(frozen=True)
class Weight:
    """One line of a weight table: mass [t], centre [m] and free-surface moment [t·m]."""

    name: Text
    kind: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    fsm: float = 0.0
    percent: float | None = None
    tank: Tank | None = None
    load: Load | None = None

    @property
    def hangs(self) -> bool:
        """Whether this weight is a hoisted load, which acts at its block."""
        return self.kind in KINDS and KINDS[self.kind].place == "hanging"

    @property
    def longitudinal_moment(self) -> float:
        """The moment [t·m] about the aft perpendicular, positive forward."""
        return self.mass * self.lcg

    @property
    def transverse_moment(self) -> float:
        """The moment [t·m] about the centreline, positive to starboard."""
        return self.mass * self.tcg

    @property
    def vertical_moment(self) -> float:
        """The moment [t·m] about the baseline, positive upward, without the free surface."""
        return self.mass * self.vcg


@dataclass(frozen=True)
class Loading:
    """The weight table of one loading: the lightship, all that is aboard, and their total.

    `k_tanks` is None unless GZ is corrected by the imo-k method. It then holds the slack tanks that count.
    The method is for a single tank, so cross-connected ones keep their moment upright.
    If it `shifts`, GZ is corrected for the true shift of each liquid and bulk whose space has a known shape.
    """

    weights: tuple[Weight, ...]
    total: Weight
    k_tanks: tuple[Tank, ...] | None = None
    shifts: bool = False

    @property
    def displacement(self) -> float:
        """The total mass [t] of the vessel and all that is aboard."""
        return self.total.mass

    @property
    def free_surface_rise(self) -> float:
        """The virtual rise [m] of G from the free surfaces, ΣFSM/Δ."""
        return self.total.fsm / self.total.mass

    @property
    def kg_fluid(self) -> float:
        """The height [m] of G above the baseline, raised for the free surfaces."""
        return self.total.vcg + self.free_surface_rise

    @property
    def fluid_centre(self) -> tuple[float, float, float]:
        """The centre of gravity as LCG, TCG and KG fluid [m]."""
        return self.total.lcg, self.total.tcg, self.kg_fluid


def weigh(
    lightship: Weight,
    tanks: Sequence[Tank],
    loads: Sequence[Load],
    stowage: Stowage,
    method: FreeSurfaceMethod,
    wet_percent: float,
    trim: float | None = None,
) -> Loading:
    """The weight table of the lightship with a `stowage` aboard, with free surfaces by the given `method`.

    Gear that is wet weighs `wet_percent` more. Liquids lie as at this `trim` [m], where their tables tell.
    """
    moments = free_surface_moments(tanks, stowage.tanks, method, trim)
    weights = [lightship]
    for tank in tanks:
        if (percent := stowage.tanks.get(tank.id, 0)) or tank.id in moments:
            weights.append(liquid_weight(tank, percent, moments.get(tank.id, 0.0), trim))
    for load in loads:
        if mass := stowage.loads.get(load.id, 0):
            is_wet = stowage.wet_gear and load.traits.gets_wet
            weight = load_weight(load, mass, wet_percent if is_wet else None)
            weights.append(replace(weight, tcg=0.0) if stowage.swung_in and weight.hangs else weight)
    weights += [*stowage.items, *stowage.extra]
    k_tanks = None
    if method == "imo-k":
        slack = (tank for tank in tanks if tank.id in moments and not tank.connected)
        k_tanks = tuple(tank for tank in slack if not is_small(tank, lightship.mass))
    return Loading(tuple(weights), total_of(weights), k_tanks, method == "shift")


def liquid_weight(tank: Tank, percent: float, fsm: float, trim: float | None = None) -> Weight:
    """The line of the weight table for a tank at `percent` of capacity, with a free-surface moment `fsm` [t·m]."""
    level = level_at(tank, percent, trim)
    mass = level.volume * tank.density
    return Weight(tank.name, tank.kind, mass, level.lcg, level.tcg, level.vcg, fsm, percent, tank)


def load_weight(load: Load, mass: float, wet_percent: float | None = None) -> Weight:
    """The line of the weight table for a dry `mass` [t] of a load. With `wet_percent`, it is heavier and on deck.

    Bulk has a free surface unless it is shown to fill its hold: on deck nothing holds it down.
    """
    percent = 100 * mass / load.mass if load.mass else None
    is_pressed = load.hold_capacity and 100 * mass / load.hold_capacity >= FULL_PERCENT - 1e-9
    fsm = load.fsm if mass and not is_pressed else 0.0
    if wet_percent is None:
        return Weight(
            load.name, load.kind, mass, load.lcg, load.tcg, load.vcg_with(mass), fsm, percent, load=load
        )
    name = Message("{gear} (wet)", gear=load.name)
    vcg = load.vcg if load.vcg_on_deck is None else load.vcg_on_deck
    return Weight(
        name, load.kind, mass * (1 + wet_percent / 100), load.lcg, load.tcg, vcg, fsm, percent, load=load
    )


def total_of(weights: list[Weight]) -> Weight:
    """The sum of some weights: their mass [t], their common centre [m] and their free-surface moment [t·m]."""
    mass = fsum(weight.mass for weight in weights)
    return Weight(
        name=Message("Displacement"),
        kind="total",
        mass=mass,
        lcg=fsum(weight.longitudinal_moment for weight in weights) / mass,
        tcg=fsum(weight.transverse_moment for weight in weights) / mass,
        vcg=fsum(weight.vertical_moment for weight in weights) / mass,
        fsm=fsum(weight.fsm for weight in weights),
    )
