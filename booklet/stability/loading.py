"""From what is aboard to the displacement and its centre."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import fsum

from booklet.stability.liquids import FULL_PERCENT, free_surface_moments, is_small, level_at
from booklet.support.messages import Message, Text
from booklet.vessel.kinds import KINDS
from booklet.vessel.loads import Load
from booklet.vessel.tanks import FreeSurfaceMethod, Tank


@dataclass(frozen=True)
class Stowage:
    """What is aboard: percent of each tank and tonnes (dry) of each load, by id.

    One that is `iced` gathers frozen spray when she is launched with it, since the ice depends on her draught.
    """

    tanks: Mapping[str, float] = field(default_factory=dict)
    loads: Mapping[str, float] = field(default_factory=dict)
    wet_gear: bool = False
    items: tuple["Weight", ...] = ()
    extra: tuple["Weight", ...] = ()
    iced: bool = False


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
        return self.kind in KINDS and KINDS[self.kind].place == "hanging"

    @property
    def longitudinal_moment(self) -> float:
        return self.mass * self.lcg

    @property
    def transverse_moment(self) -> float:
        return self.mass * self.tcg

    @property
    def vertical_moment(self) -> float:
        return self.mass * self.vcg


@dataclass(frozen=True)
class Loading:
    """The weights and their total.

    `k_tanks` is None unless GZ is corrected by the imo-k method. It then holds the slack tanks that count.
    The method is for a single tank, so cross-connected ones keep their moment upright.
    """

    weights: tuple[Weight, ...]
    total: Weight
    k_tanks: tuple[Tank, ...] | None = None

    @property
    def displacement(self) -> float:
        return self.total.mass

    @property
    def free_surface_rise(self) -> float:
        """ΣFSM/Δ [m]."""
        return self.total.fsm / self.total.mass

    @property
    def kg_fluid(self) -> float:
        return self.total.vcg + self.free_surface_rise

    @property
    def fluid_centre(self) -> tuple[float, float, float]:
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
    """Gear that is wet weighs `wet_percent` more. Liquids lie as at this `trim` [m], where their tables tell."""
    moments = free_surface_moments(tanks, stowage.tanks, method, trim)
    weights = [lightship]
    for tank in tanks:
        if (percent := stowage.tanks.get(tank.id, 0)) or tank.id in moments:
            weights.append(liquid_weight(tank, percent, moments.get(tank.id, 0.0), trim))
    for load in loads:
        if mass := stowage.loads.get(load.id, 0):
            is_wet = stowage.wet_gear and load.traits.gets_wet
            weights.append(load_weight(load, mass, wet_percent if is_wet else None))
    weights += [*stowage.items, *stowage.extra]
    k_tanks = None
    if method == "imo-k":
        slack = (tank for tank in tanks if tank.id in moments and not tank.connected)
        k_tanks = tuple(tank for tank in slack if not is_small(tank, lightship.mass))
    return Loading(tuple(weights), total_of(weights), k_tanks)


def liquid_weight(tank: Tank, percent: float, fsm: float, trim: float | None = None) -> Weight:
    level = level_at(tank, percent, trim)
    mass = level.volume * tank.density
    return Weight(tank.name, tank.kind, mass, level.lcg, level.tcg, level.vcg, fsm, percent, tank)


def load_weight(load: Load, mass: float, wet_percent: float | None = None) -> Weight:
    """`mass` [t] is dry. Bulk can run unless it is shown to fill its hold: on deck nothing holds it down."""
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
