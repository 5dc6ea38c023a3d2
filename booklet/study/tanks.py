"""The figures of the tank tables."""

from dataclasses import dataclass

from booklet.stability.liquids import greatest_moment, heeled_moment, is_small, level_at
from booklet.study.ship import Ship
from booklet.vessel.tanks import Level, Tank

K_HEELS = (10, 20, 30, 40, 50, 60)


@dataclass(frozen=True)
class TankRow:
    """One sounding, with its percent of capacity, mass [t] and free-surface moment [t·m]."""

    level: Level
    percent: float
    mass: float
    fsm: float


@dataclass(frozen=True)
class TankFigures:
    """`heeled_moments` [t·m] are at K_HEELS, under the imo-k method alone."""

    tank: Tank
    mass: float
    greatest_fsm: float
    rows: tuple[TankRow, ...]
    heeled_moments: tuple[float, ...]
    left_out: bool


def tank_figures(ship: Ship, tank: Tank) -> TankFigures:
    levels = (
        tank.soundings.levels if tank.soundings else [level_at(tank, share) for share in range(10, 101, 10)]
    )
    by_k = ship.vessel.settings.voyage.free_surface == "imo-k"
    return TankFigures(
        tank=tank,
        mass=tank.capacity * tank.density,
        greatest_fsm=greatest_moment(tank),
        rows=tuple(
            TankRow(at, 100 * at.volume / tank.capacity, at.volume * tank.density, at.inertia * tank.density)
            for at in levels
        ),
        heeled_moments=tuple(heeled_moment(tank, heel) for heel in K_HEELS if by_k),
        left_out=by_k and is_small(tank, ship.lightship.mass),
    )
