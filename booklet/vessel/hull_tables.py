"""Hydrostatics, cross curves and immersion angles, in the booklet's axes and the vessel's water."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from booklet.errors import InputError, Problem
from booklet.messages import Message
from booklet.vessel.findings import Finding
from booklet.vessel.row_checks import below_zero, not_rising
from booklet.vessel.settings import Settings
from booklet.vessel.table import KN_PREFIX, Row, Schema, Table

Array = NDArray[np.float64]

IMMERSIONS = ("deck_edge", "flooding", "hatch")
HYDROSTATICS = Schema(
    required=("draught", "displacement", "km"),
    optional=("trim", "kb", "lcb", "lcf", "mtc", "tpc", "lwl", "bwl", "cb"),
)
CROSS_CURVES = Schema(required=(), optional=("displacement", "draught", "trim"), has_angles=True)
IMMERSION_ANGLES = Schema(required=(), optional=("displacement", "draught", "trim", *IMMERSIONS))


@dataclass(frozen=True)
class Sheet:
    """Columns against rising displacement, at one trim [m, by the stern]."""

    trim: float
    lines: tuple[int, ...]
    columns: Mapping[str, Array]

    def __post_init__(self) -> None:
        for column in self.columns.values():
            column.flags.writeable = False


@dataclass(frozen=True)
class HullTable:
    """One sheet for each trim, in rising order, all with the same columns."""

    file: str
    sheets: tuple[Sheet, ...]

    @property
    def level(self) -> Sheet:
        """The sheet nearest to level trim."""
        return min(self.sheets, key=lambda sheet: abs(sheet.trim))

    @property
    def heels(self) -> dict[str, float]:
        """The heel [°] of each KN column, in rising order."""
        names = [name for name in self.level.columns if name.startswith(KN_PREFIX)]
        return {name: _heel(name) for name in sorted(names, key=_heel)}


def _heel(column: str) -> float:
    return float(column.removeprefix(KN_PREFIX))


def hydrostatics_from(table: Table, settings: Settings | None) -> HullTable:
    """`settings` is None when vessel.toml could not be read, and the table is only checked."""
    problems = list(below_zero(table, "displacement", "km", "mtc", "tpc", zero_too=True))
    groups = _by_trim(table, "draught", settings, problems)
    if not problems:
        for rows in groups.values():
            problems += not_rising(table.file, rows, "displacement", "draught")
    if problems:
        raise InputError(*problems)
    sheets = []
    for trim, rows in groups.items():
        columns = _columns(table, rows, settings)
        for name in ("lcb", "lcf"):
            if name in columns and settings:
                columns[name] = _from_aft_perpendicular(columns[name], settings)
        sheets.append(Sheet(trim, tuple(row.line for row in rows), columns))
    return HullTable(table.file, tuple(sheets))


def cross_curves_from(
    table: Table, settings: Settings | None, hydrostatics: HullTable | None, findings: list[Finding]
) -> HullTable:
    """KN for G on the baseline, whatever KG the table assumed."""
    heels = {name: _heel(name) for name in table.columns if name.startswith(KN_PREFIX)}
    if sum(0 < heel <= 90 for heel in heels.values()) < 2 or max(heels.values()) > 180:
        cause = "the table needs KN at two or more heel angles up to 90°, and none past 180°"
        remedy = "Head each KN column with its angle in degrees: 10, 20, 30 and so on."
        raise InputError(Problem(table.file, table.header_line, cause, remedy))
    upright = f"{KN_PREFIX}0"
    for row in table.rows:
        if abs(row.numbers.get(upright, 0)) > 0.005:
            cause = f"KN at 0° is {row.numbers[upright]:g}, and a symmetrical hull has none"
            raise InputError(Problem(table.file, row.line, cause, "Calculate the cross curves with TCG = 0."))
    assumed_kg = settings.tables.assumed_kg if settings else 0.0
    sheets = []
    for sheet in _by_displacement(table, settings, hydrostatics, findings):
        columns = {"displacement": sheet.columns["displacement"]}
        for name, heel in heels.items():
            if 0 < heel <= 90:
                columns[name] = sheet.columns[name] + assumed_kg * np.sin(np.radians(heel))
        sheets.append(Sheet(sheet.trim, sheet.lines, columns))
    return HullTable(table.file, tuple(sheets))


def immersion_angles_from(
    table: Table, settings: Settings | None, hydrostatics: HullTable | None, findings: list[Finding]
) -> HullTable:
    problems = list(below_zero(table, *IMMERSIONS))
    if not set(IMMERSIONS) & set(table.columns):
        remedy = f"Add any of the columns {', '.join(IMMERSIONS)}."
        problems.append(Problem(table.file, table.header_line, "the table gives no angle", remedy))
    if problems:
        raise InputError(*problems)
    return HullTable(table.file, tuple(_by_displacement(table, settings, hydrostatics, findings)))


def _by_displacement(
    table: Table, settings: Settings | None, hydrostatics: HullTable | None, findings: list[Finding]
) -> list[Sheet]:
    """The sheets of a table that is listed by displacement or by draught."""
    key = next((name for name in ("displacement", "draught") if name in table.columns), None)
    if key is None:
        cause = 'no "displacement" or "draught" column'
        raise InputError(Problem(table.file, table.header_line, cause, "Add one of them."))
    problems = list(below_zero(table, "displacement", zero_too=True))
    groups = _by_trim(table, key, settings, problems)
    if problems:
        raise InputError(*problems)
    sheets = []
    for trim, rows in groups.items():
        if key == "displacement":
            columns = _columns(table, rows, settings)
        elif hydrostatics is None:
            raise InputError  # the fault in the hydrostatics is reported already
        else:
            known = _sheet_at(hydrostatics, trim, table.file, rows[0].line).columns
            rows = _within_draughts(table, rows, known["draught"], findings)
            columns = _columns(table, rows, settings)
            columns["displacement"] = np.interp(columns["draught"], known["draught"], known["displacement"])
        columns.pop("draught", None)
        sheets.append(Sheet(trim, tuple(row.line for row in rows), columns))
    return sheets


def _sheet_at(hydrostatics: HullTable, trim: float, file: str, line: int) -> Sheet:
    for sheet in hydrostatics.sheets:
        if abs(sheet.trim - trim) < 0.001:
            return sheet
    cause = f"the table is listed by draught at trim {trim:g} m, which {hydrostatics.file} does not have"
    raise InputError(Problem(file, line, cause, "List it by displacement, or add hydrostatics at that trim."))


def _within_draughts(table: Table, rows: list[Row], draughts: Array, findings: list[Finding]) -> list[Row]:
    """The rows whose displacement the hydrostatics can tell."""
    low, high = float(draughts[0]), float(draughts[-1])
    kept = [row for row in rows if low - 1e-9 <= row.numbers["draught"] <= high + 1e-9]
    if len(kept) < 2:
        cause = f"fewer than two of its draughts lie within the hydrostatics, {low:g} to {high:g} m"
        raise InputError(Problem(table.file, rows[0].line, cause, "Give both tables the same draughts."))
    if len(kept) < len(rows):
        message = Message(
            "Rows outside the draughts of the hydrostatics, {low:.3f} to {high:.3f} m, are not used.",
            low=low,
            high=high,
        )
        findings.append(Finding("note", table.file, None, message))
    return kept


def _by_trim(
    table: Table, key: str, settings: Settings | None, problems: list[Problem]
) -> dict[float, list[Row]]:
    """Rows sorted by `key`, for each trim by the stern."""
    sign = -1 if settings and settings.tables.trim_positive == "bow" else 1
    groups: dict[float, list[Row]] = {}
    for row in sorted(table.rows, key=lambda row: row.numbers[key]):
        groups.setdefault(sign * row.numbers.get("trim", 0.0) + 0.0, []).append(row)
    for rows in groups.values() or [[]]:
        problems += not_rising(table.file, rows, key, key)
        if len(rows) < 2:
            cause = "the table has fewer than two rows" + (" at this trim" if len(groups) > 1 else "")
            remedy = "Give rows from the lightest to the deepest loading."
            problems.append(Problem(table.file, rows[0].line if rows else table.header_line, cause, remedy))
    return dict(sorted(groups.items()))


def _columns(table: Table, rows: list[Row], settings: Settings | None) -> dict[str, Array]:
    to_own_water = settings.voyage.water_density / settings.tables.water_density if settings else 1.0
    return {
        name: np.array([row.numbers[name] for row in rows])
        * (to_own_water if name in ("displacement", "mtc", "tpc") else 1.0)
        for name in table.columns
        if name != "trim"
    }


def _from_aft_perpendicular(positions: Array, settings: Settings) -> Array:
    tables = settings.tables
    share = {"ap": 0.0, "midships": 0.5, "fp": 1.0}[tables.longitudinal_origin]
    sign = 1 if tables.longitudinal_positive == "forward" else -1
    return share * (settings.dimensions.length_bp or 0.0) + sign * positions
