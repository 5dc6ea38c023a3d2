"""The figures of the tank tables."""

from collections.abc import Sequence
from dataclasses import dataclass

from booklet.stability.liquids import greatest_moment, heeled_moment, is_small, level_at
from booklet.stability.shift import equivalent_fsm, greatest_shift, has_shape
from booklet.verdict.stability_model import StabilityModel
from booklet.vessel.model import Vessel
from booklet.vessel.tanks import Level, Tank, Trimmed

K_HEELS = (10, 20, 30, 40, 50, 60)


@dataclass(frozen=True)
class TankRow:
    """One sounding, with its percent of capacity, mass [t] and free-surface moment [t·m]."""

    level: Level
    percent: float
    mass: float
    fsm: float


@dataclass(frozen=True)
class TrimRow:
    """One sounding [m], and the volume [m³] at each of the table's trims, or None where that has no such sounding."""

    sounding: float
    volumes: tuple[float | None, ...]


@dataclass(frozen=True)
class TankFigures:
    """The figures that the booklet prints for one tank.

    `heeled_moments` [t·m] are at K_HEELS, under the imo-k method alone.
    Where the table has several `trims` [m], `by_trim` has its volumes, and `trimmed` the rows of each other trim
    that has centres of its own.
    """

    tank: Tank
    mass: float
    greatest_fsm: float
    rows: tuple[TankRow, ...]
    heeled_moments: tuple[float, ...]
    left_out: bool
    trims: tuple[float, ...] = ()
    by_trim: tuple[TrimRow, ...] = ()
    trimmed: tuple[tuple[float, tuple[TankRow, ...]], ...] = ()


def tank_figures(model: StabilityModel, tank: Tank) -> TankFigures:
    """A tank's table for the booklet: mass [t] and free-surface moment [t·m] at each sounding, or at each tenth."""
    levels = (
        tank.soundings.levels if tank.soundings else [level_at(tank, share) for share in range(10, 101, 10)]
    )
    trims = tank.soundings.trims if tank.soundings else ()
    others = [one for one in trims if tank.soundings and one.trim != tank.soundings.trim]
    by_k = model.vessel.settings.voyage.free_surface == "imo-k"
    return TankFigures(
        tank=tank,
        mass=tank.capacity * tank.density,
        greatest_fsm=greatest_moment(tank),
        rows=_rows(tank, levels),
        heeled_moments=tuple(heeled_moment(tank, heel) for heel in K_HEELS if by_k),
        left_out=by_k and not tank.connected and is_small(tank, model.lightship.mass),
        trims=tuple(one.trim for one in trims),
        by_trim=_by_trim(trims),
        trimmed=tuple((one.trim, _rows(tank, one.levels)) for one in others if one.has_centres),
    )


@dataclass(frozen=True)
class ShiftFigures:
    """The greatest heeling moment [t·m] of a tank's liquid or a hold's bulk at each of K_HEELS.

    `worksheet_fsm` [t·m] is the constant moment that is never kinder than the shift, nor than the upright surface.
    """

    name: str
    moments: tuple[float, ...]
    worksheet_fsm: float


def shift_figures(vessel: Vessel) -> tuple[ShiftFigures, ...]:
    """The figures of each tank and hold whose contents are taken to shift. There are none under other methods."""
    return tuple(
        ShiftFigures(
            thing.name,
            tuple(greatest_shift(thing).max(axis=0)[[*K_HEELS]].tolist()),
            max(equivalent_fsm(thing), greatest_moment(thing) if isinstance(thing, Tank) else thing.fsm),
        )
        for thing in vessel.tanks_and_loads
        if vessel.settings.voyage.free_surface == "shift" and has_shape(thing)
    )


def _rows(tank: Tank, levels: Sequence[Level]) -> tuple[TankRow, ...]:
    return tuple(
        TankRow(at, 100 * at.volume / tank.capacity, at.volume * tank.density, at.inertia * tank.density)
        for at in levels
    )


def _by_trim(trims: Sequence[Trimmed]) -> tuple[TrimRow, ...]:
    volumes = [{round(level.sounding or 0.0, 6): level.volume for level in one.levels} for one in trims]
    soundings = sorted({sounding for column in volumes for sounding in column})
    return tuple(TrimRow(one, tuple(column.get(one) for column in volumes)) for one in soundings)
