"""The tables computed from a hull, as clean CSV."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from booklet.hull.hydrostatics.model import HullModel
from booklet.hull.hydrostatics.tank_files import file_stem
from booklet.text.csv_text import csv_text
from booklet.vessel.hull_tables import SCALED_BY_DENSITY, HullTable, TrimTable
from booklet.vessel.model import Vessel
from booklet.vessel.table_rows import KN_PREFIX
from booklet.vessel.tanks import Tank

_TANK_COLUMNS = ("density", "capacity", "lcg", "tcg", "vcg", "length", "breadth", "height", "inertia")


def computed_files(vessel: Vessel, model: HullModel, trims: Sequence[float] | None) -> dict[str, bytes]:
    """The hydrostatics, cross curves, immersion angles and tank tables computed from a hull, as CSV by file name.

    They are in our axes, for G on the baseline and for the water that [tables] names. `trims` [m] are positive by the
    stern, and None gives all the usual ones.
    """
    upright, deepest = model.hydrostatics(trims), vessel.settings.dimensions.max_draught
    upright = replace(
        upright,
        sheets=tuple(dry for sheet in upright.sheets if (dry := _while_deck_is_dry(sheet, model, deepest))),
    )
    cross_curves, angles = model.heeled_tables(upright)
    scale = vessel.settings.tables.water_density / model.density
    tables = {"hydrostatics": upright, "cross_curves": cross_curves, "immersion_angles": angles}
    files = {f"{stem}.csv": _hull_table(table, scale) for stem, table in tables.items()}
    cut = {
        tank.id: tank.soundings
        for tank in vessel.tanks or ()
        if tank.soundings and tank.soundings.file == model.file
    }
    for name, soundings in cut.items():
        levels = [vars(level) for level in soundings.levels]
        files[f"tanks/{file_stem(name)}.csv"] = csv_text(
            [list(levels[0]), *(_figures(level.values()) for level in levels)]
        )
    if cut:
        files["tanks.csv"] = csv_text(
            [["id", "name", "content", *_TANK_COLUMNS], *map(_tank_row, vessel.tanks or ())]
        )
    return files


def _while_deck_is_dry(sheet: TrimTable, model: HullModel, deepest: float | None) -> TrimTable | None:
    """The rows of one trim at which the deck is dry, or None if there are fewer than two.

    Past them the waterplane collapses, which the audit of a table would take for a slip. Level trim keeps its rows up
    to the `deepest` draught [m] in any case.
    """
    x, _, z = model.deck_points.T
    dry = sheet.columns["draught"] < (z - sheet.trim * (0.5 - x / model.length)).min()
    if not sheet.trim:
        # A low stern platform is awash long before the vessel is down to its marks.
        needed = sheet.columns["draught"].searchsorted(deepest or 0.0) + 1
        dry[: needed if dry.sum() > 1 else None] = True
    return (
        TrimTable(sheet.trim, {name: column[dry] for name, column in sheet.columns.items()})
        if dry.sum() > 1
        else None
    )


def _figures(values: Iterable[float | None]) -> list[float | None]:
    return [None if value is None else round(float(value), 4) + 0.0 for value in values]


def _tank_row(tank: Tank) -> list[str | float | None]:
    return [tank.id, tank.name, tank.kind, *_figures(getattr(tank, name) for name in _TANK_COLUMNS)]


def _hull_table(table: HullTable, water_scale: float) -> bytes:
    names, has_trims = list(table.level.columns), len(table.sheets) > 1 or bool(table.level.trim)
    rows: list[Sequence[str | float | None]] = [
        [*["trim"] * has_trims, *(name.removeprefix(KN_PREFIX) for name in names)]
    ]
    for sheet in table.sheets:
        columns = [sheet.columns[name] * (water_scale if name in SCALED_BY_DENSITY else 1) for name in names]
        rows += [_figures([*[sheet.trim] * has_trims, *figures]) for figures in zip(*columns, strict=True)]
    return csv_text(rows)
