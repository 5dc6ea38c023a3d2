"""Reads the hull's tables into the booklet's axes and the vessel's water."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from booklet.maths.arrays import frozen
from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import Message, Notice
from booklet.tables.assembly.curves import by_trim, curves_along
from booklet.tables.diagnostics.row_checks import below_zero
from booklet.tables.model import DataTable, Schema
from booklet.text.findings import Finding
from booklet.vessel.hull_tables import (
    IMMERSIONS,
    SCALED_BY_DENSITY,
    HullTable,
    TrimTable,
    heels_of,
    slope_less_km,
)
from booklet.vessel.settings import Settings
from booklet.vessel.table_rows import KN_PREFIX, DataRow

_KEYS = ("displacement", "draught")
_DRAUGHTS = ("draught_lcf", "draught_keel", "draught_aft", "draught_fwd", "draught_origin")
_KEY_SOURCES = ("volume", *_DRAUGHTS, "trim_angle")
HYDROSTATICS = Schema(
    "hydrostatics",
    required=("draught", "displacement", "km"),
    optional=("trim", "kb", "lcb", "lcf", "mtc", "tpc", "lwl", "bwl", "cb"),
    sources=(*_KEY_SOURCES, "bm", "gm", "kg", "bml", "kml", "moment_per_degree", "heel"),
    keys=("draught", "displacement"),
)
CROSS_CURVES = Schema(
    "cross_curves", (), (*_KEYS, "trim", "kg"), _KEY_SOURCES, keys=_KEYS, series=("kn", "heel")
)
IMMERSION_ANGLES = Schema(
    "immersion_angles", (), (*_KEYS, "trim", *IMMERSIONS), _KEY_SOURCES, keys=_KEYS, uses_every_column=True
)
WINDAGE = Schema("windage", ("area", "lever"), (*_KEYS, "height"), _KEY_SOURCES, keys=_KEYS)


def hydrostatics_from(table: DataTable, settings: Settings | None, findings: list[Finding]) -> HullTable:
    """The hydrostatic table for the vessel's own water, by trim, from the rows as read.

    `settings` is None when vessel.toml could not be read, and the table is only checked.
    """
    table = _afloat(table)
    refuse_any(below_zero(table, "displacement", "km", "mtc", "tpc", zero_too=True))
    names = [name for name in table.columns if name != "trim"]
    sheets = [
        _sheet(table, trim, rows, names, HYDROSTATICS.keys, settings, findings)
        for trim, rows in by_trim(table, "draught").items()
    ]
    if table.is_print and "lcf" not in names and all(map(_can_give_lcf, sheets)):
        sheets = [_with_lcf(sheet) for sheet in sheets]
        message = Message(
            "The table has no LCF, so it was worked out from the change in LCB with displacement."
        )
        findings.append(Finding("note", table.file, None, message))
    return _hull_table(table, sheets, HYDROSTATICS.required)


def _afloat(table: DataTable) -> DataTable:
    """The table without rows of no displacement. Some programs start their tables at the keel, where nothing floats."""
    return replace(table, rows=tuple(row for row in table.rows if row.numbers.get("displacement") != 0))


def _can_give_lcf(sheet: TrimTable) -> bool:
    """Whether the table has LCB in rows close enough together to show how it changes."""
    masses = sheet.columns["displacement"]
    return "lcb" in sheet.columns and len(masses) >= 8 and bool(np.diff(masses).max() < 0.15 * masses[-1])


def _with_lcf(sheet: TrimTable) -> TrimTable:
    """The table with an LCF worked out from its LCB.

    Each layer of displacement is added at the LCF. A print cannot be asked for the column, as a program can.
    """
    masses, moments = sheet.columns["displacement"], sheet.columns["displacement"] * sheet.columns["lcb"]
    # Over 5% either way, so that the rounding of LCB does not show.
    low, high = np.maximum(0.95 * masses, masses[0]), np.minimum(1.05 * masses, masses[-1])
    lcf = (np.interp(high, masses, moments) - np.interp(low, masses, moments)) / (high - low)
    return replace(sheet, columns={**sheet.columns, "lcf": lcf})


def cross_curves_from(
    table: DataTable, settings: Settings | None, hydrostatics: HullTable | None, findings: list[Finding]
) -> HullTable:
    """The table of KN [m] by displacement [t], heel and trim, for G on the baseline whatever KG the file assumed."""
    heels = {name: heel for name, heel in heels_of(table.columns).items() if 0 < heel <= 90}
    if len(heels) < 2 or max(heels_of(table.columns).values()) > 180:
        cause = Notice("the table needs KN at two or more heel angles up to 90°, and none past 180°")
        remedy = Notice("Head each KN column with its angle in degrees: 10, 20, 30 and so on.")
        raise InputError(table.header_problem(cause, remedy))
    table = _afloat(table)
    for row in table.rows:
        if abs(upright := row.numbers.get(f"{KN_PREFIX}0", 0)) > 0.005:
            cause = Notice("KN at 0° is {upright:g}, and a symmetrical hull has none", upright=upright)
            raise InputError(
                row.problem(table.file, "", cause, Notice("Calculate the cross curves with TCG = 0."))
            )
    given = _hull_table(
        table, _by_displacement(table, list(heels), settings, hydrostatics, findings), list(heels)
    )
    assumed_kg = _assumed_kg(table, given, settings, hydrostatics)
    sheets = [
        replace(
            sheet,
            columns={
                **sheet.columns,
                **{n: sheet.columns[n] + assumed_kg * np.sin(np.radians(h)) for n, h in heels.items()},
            },
        )
        for sheet in given.sheets
    ]
    return replace(given, sheets=tuple(sheets), assumed_kg=assumed_kg)


def _assumed_kg(
    table: DataTable, given: HullTable, settings: Settings | None, hydrostatics: HullTable | None
) -> float:
    """The KG [m] from which the table's levers are measured.

    A KG in the file may have served only to find the trim. The slope of its levers, against KM, tells which.
    """
    stated = {row.numbers.get("kg", 0.0) for row in table.rows}
    if settings is None or hydrostatics is None:
        return 0.0
    if "assumed_kg" in settings.tables.model_fields_set or stated == {0.0}:
        return settings.tables.assumed_kg
    misses, kg = slope_less_km(given, hydrostatics)[0], max(stated)
    for candidate in (0.0, kg) if len(stated) == 1 and len(misses) and kg > 0.3 else ():
        if abs(np.median(misses) + candidate) < 0.2 * kg:
            return candidate
    cause = Notice(
        "the file names a KG of {kg:g} m, and it is not clear whether its levers are measured from there",
        kg=kg,
    )
    remedy = Notice(
        "In vessel.toml, under [tables], write: assumed_kg = {kg:g} (or 0 if they are KN from the baseline).",
        kg=kg,
    )
    raise InputError(table.rows[0].problem(table.file, "kg", cause, remedy))


def immersion_angles_from(
    table: DataTable, settings: Settings | None, hydrostatics: HullTable | None, findings: list[Finding]
) -> HullTable:
    """The table of heels [°] at which the deck edge and the openings go under, by displacement [t] and trim."""
    table = _afloat(table)
    names = [name for name in IMMERSIONS if name in table.columns]
    problems = list(below_zero(table, *IMMERSIONS))
    if not names:
        remedy = Notice("Add any of the columns {immersions}.", immersions=", ".join(IMMERSIONS))
        problems.append(table.header_problem(Notice("the table gives no angle"), remedy))
    refuse_any(problems)
    return _hull_table(table, _by_displacement(table, names, settings, hydrostatics, findings), ())


def windage_from(
    table: DataTable, settings: Settings | None, hydrostatics: HullTable | None, findings: list[Finding]
) -> HullTable:
    """The table of lateral wind area [m²] and its lever [m] by displacement [t], from the rows as read."""
    table = _afloat(table)
    names: list[str] = [name for name in ("area", "lever", "height") if name in table.columns]
    refuse_any(below_zero(table, *names, zero_too=True))
    return _hull_table(
        table, _by_displacement(table, names, settings, hydrostatics, findings), WINDAGE.required
    )


def _hull_table(table: DataTable, sheets: Sequence[TrimTable], required: Sequence[str]) -> HullTable:
    """The sheets, with the columns that they all have."""
    problems = []
    for sheet in sheets:
        if missing := [name for name in required if name not in sheet.columns]:
            cause = Notice("there are no figures for {missing}", missing=", ".join(missing))
            problems.append(
                sheet.rows[0].problem(table.file, "", cause, Notice("Fill in the column, at every trim."))
            )
    refuse_any(problems)
    shared = [name for name in sheets[0].columns if all(name in sheet.columns for sheet in sheets)]
    alike = tuple(
        replace(sheet, columns=frozen({name: sheet.columns[name] for name in shared})) for sheet in sheets
    )
    return HullTable(table.file, alike, table.steps)


def _by_displacement(
    table: DataTable,
    names: list[str],
    settings: Settings | None,
    hydrostatics: HullTable | None,
    findings: list[Finding],
) -> list[TrimTable]:
    """The sheets of a table that is listed by displacement or by draught."""
    key = "displacement" if "displacement" in table.columns else "draught"
    refuse_any(below_zero(table, "displacement", zero_too=True))
    sheets = [
        _sheet(table, trim, rows, [key, *names], [key], settings, findings)
        for trim, rows in by_trim(table, key).items()
    ]
    if key == "displacement":
        return sheets
    if hydrostatics is None:
        raise InputError  # the fault in the hydrostatics is reported already
    return [_from_draughts(table.file, sheet, hydrostatics, findings) for sheet in sheets]


def _from_draughts(
    file: str, sheet: TrimTable, hydrostatics: HullTable, findings: list[Finding]
) -> TrimTable:
    """The rows whose displacement the hydrostatics can tell."""
    upright = next(
        (other.columns for other in hydrostatics.sheets if abs(other.trim - sheet.trim) < 0.001), None
    )
    if upright is None:
        cause = Notice(
            "the table is listed by draught at trim {trim:g} m, which {file} does not have",
            trim=sheet.trim,
            file=hydrostatics.file,
        )
        remedy = Notice("List it by displacement, or add hydrostatics at that trim.")
        raise InputError(sheet.rows[0].problem(file, "", cause, remedy))
    low = float(upright["draught"][0])
    high = float(upright["draught"][-1])
    draughts = sheet.columns["draught"]
    kept = (draughts >= low - 1e-4) & (draughts <= high + 1e-4)
    if kept.sum() < 2:
        cause = Notice(
            "fewer than two of its draughts lie within the hydrostatics, {low:g} to {high:g} m",
            low=low,
            high=high,
        )
        raise InputError(
            sheet.rows[0].problem(file, "", cause, Notice("Give both tables the same draughts."))
        )
    if not kept.all():
        message = Message(
            "Rows outside the draughts of the hydrostatics, {low:.3f} to {high:.3f} m, are not used.",
            low=low,
            high=high,
        )
        findings.append(Finding("note", file, None, message))
    columns = {name: column[kept] for name, column in sheet.columns.items() if name != "draught"}
    displacements = np.interp(draughts[kept], upright["draught"], upright["displacement"])
    rows = tuple(row for row, is_kept in zip(sheet.rows, kept, strict=True) if is_kept)
    return TrimTable(sheet.trim, {"displacement": displacements, **columns}, rows)


def _sheet(
    table: DataTable,
    trim: float,
    rows: list[DataRow],
    names: Sequence[str],
    keys: Sequence[str],
    settings: Settings | None,
    findings: list[Finding],
) -> TrimTable:
    curves = curves_along(table, rows, names, keys, findings)
    to_own_water = settings.voyage.water_density / settings.tables.water_density if settings else 1.0
    scales = dict.fromkeys(SCALED_BY_DENSITY, to_own_water)
    return TrimTable(
        trim, {name: column * scales.get(name, 1.0) for name, column in curves.columns.items()}, curves.rows
    )
