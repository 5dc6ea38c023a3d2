"""The vessel's mass and LCG from its draughts, and the lightship that is left when the rest is taken off."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from booklet.form.tables import TableForm
from booklet.form.trim import WEIGHING_TRIM_SHARE, trim_miss
from booklet.form.waterline import lcg_at, row_at
from booklet.stability.liquids import is_slack, level_at
from booklet.stability.loading import Weight, liquid_weight
from booklet.support.errors import InputError, suggest
from booklet.support.messages import Message, Notice
from booklet.text.unknown import NotAssessed
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel
from booklet.vessel.settings import Dimensions
from booklet.vessel.trials import Readings, Trial

T = TypeVar("T", bound=Readings)
# The share of the deflection amidships that adds to the mean draught, as in a draught survey: (A + 6M + F) / 8.
SAG_SHARE = 0.75


@dataclass(frozen=True)
class Weighing:
    """A waterline read aboard, and the displacement that it gives. Metres, with trim positive by the stern.

    `row` is the hydrostatic table at this waterline. `displacement` [t] is in the water of the day.
    `table` is the one that was read. It `is_off_trim` if even that is too far from the trim.
    `sag` is how much deeper the keel is amidships than between the perpendiculars, or None if that was not read.
    """

    draught_aft: float
    draught_fwd: float
    trim: float
    row: Mapping[str, float]
    displacement: float
    table: HullTable
    is_off_trim: bool
    length: float
    sag: float | None = None

    def lcg(self, kg: float) -> float:
        """The vessel's LCG [m] at this waterline, for G at the height `kg` [m].

        It is LCB if the table cannot tell more.
        """
        lcg = lcg_at(self.table, self.length, self.row, self.trim, kg)
        return self.row["lcb"] if lcg is None else lcg


def weigh_by_draughts(
    vessel: Vessel, form: TableForm, trial: Trial[T], errors: tuple[float, float] = (0.0, 0.0)
) -> Weighing:
    """The displacement [t] and trim [m, by the stern] from the draughts or freeboards read at a trial.

    `errors` [m] are added to the aft and forward readings, to see what they do. Raises InputError if data are lacking,
    or the waterline is outside the table.
    """
    size, table, record = vessel.settings.dimensions, form.hydrostatics, trial.record
    needs = {"lcb", "kb"} if len(table.sheets) > 1 else {"lcb", "lcf", "mtc"}
    if size.length_bp is None or not needs <= set(table.level.columns):
        cause = Notice(
            "weighing the vessel by her draughts needs length_bp, and {names} in {file}",
            names=", ".join(sorted(needs)),
            file=table.file,
        )
        raise InputError(trial.file.problem((), cause, Notice("Add what is lacking.")))
    length = size.length_bp
    (aft_x, aft), (fwd_x, fwd) = (
        _reading(trial, "aft", size.aft_mark, 0.0, size.keel_at(size.aft_mark or 0.0)),
        _reading(trial, "fwd", size.fwd_mark, length, size.keel_at(size.fwd_mark or 0.0)),
    )
    if fwd_x - aft_x < 0.3 * length:
        cause = Notice("the draught marks are too close together, or in the wrong order, to give the trim")
        raise InputError(
            vessel.settings_file.problem(
                ("dimensions", "fwd_mark"), cause, Notice("Correct aft_mark and fwd_mark.")
            )
        )
    aft, fwd = aft + errors[0], fwd + errors[1]
    sag = _sag(size, trial, (aft_x, aft), (fwd_x, fwd))
    aft, fwd = (draught - (sag or 0.0) * _bend(x / length) for x, draught in ((aft_x, aft), (fwd_x, fwd)))
    trim = (aft - fwd) * length / (fwd_x - aft_x)
    middle = aft - trim * (length / 2 - aft_x) / length
    allowed = WEIGHING_TRIM_SHARE * length
    # By the readings as taken, so that trying an error in one cannot change the tables.
    as_read = trim - (errors[0] - errors[1]) * length / (fwd_x - aft_x)
    tables = (form.trimmed if trim_miss(table, as_read) > allowed else None) or form
    try:
        row = row_at(tables.hydrostatics, middle + SAG_SHARE * (sag or 0.0), trim, length)
    except NotAssessed as unknown:
        place = ("draught_aft" if record.mean("draught_aft") is not None else "freeboard_aft",)
        raise InputError(
            trial.file.problem(place, unknown.reason, Notice("Check the readings, or extend the table."))
        ) from unknown
    return Weighing(
        draught_aft=middle + trim / 2,
        draught_fwd=middle - trim / 2,
        trim=trim,
        row=row,
        displacement=row["displacement"] * record.water_density / vessel.settings.voyage.water_density,
        table=tables.hydrostatics,
        length=length,
        is_off_trim=trim_miss(tables.hydrostatics, as_read) > allowed,
        sag=sag,
    )


def _bend(share: float) -> float:
    """The share of its deflection amidships that a keel has at this `share` of the length. It bends as a parabola."""
    return 4 * share * (1 - share)


def _sag(
    size: Dimensions, trial: Trial[T], aft: tuple[float, float], fwd: tuple[float, float]
) -> float | None:
    """The deflection [m] of the keel amidships, positive in sag, from the x and draught [m] at each end.

    It is None if nothing was read amidships.
    """
    if trial.record.mean("draught_mid") is None and trial.record.mean("freeboard_mid") is None:
        return None
    length = size.length_bp or 0.0
    x, draught = _reading(trial, "mid", length / 2 if size.has_marks else None, length / 2, size.keel_depth)
    share = (x - aft[0]) / (fwd[0] - aft[0])
    chord = aft[1] + share * (fwd[1] - aft[1])
    return (draught - chord) / (1 - (1 - share) * _bend(aft[0] / length) - share * _bend(fwd[0] / length))


def _reading(
    trial: Trial[T], end: str, mark: float | None, perpendicular: float, keel_depth: float
) -> tuple[float, float]:
    """The x [m] at which one end was read, and its draught [m] above the baseline. Marks read from under the keel."""
    draught, freeboard = (trial.record.mean(f"{key}_{end}") for key in ("draught", "freeboard"))
    deck = getattr(trial.record, f"deck_{end}")
    if draught is None and freeboard is None:
        raise InputError(
            trial.file.problem(
                (f"draught_{end}",),
                Notice('"draught_{end}" is missing', end=end),
                Notice("Add it, or freeboard_{end} and deck_{end}.", end=end),
            )
        )
    above_baseline = (
        deck - (freeboard or 0.0) if draught is None else draught - (0.0 if mark is None else keel_depth)
    )
    return perpendicular if mark is None else mark, above_baseline


def corrections(vessel: Vessel, trial: Trial[T], trim: float) -> tuple[Weight, ...]:
    """The weights that take the vessel as tested to the lightship. What comes off has a negative mass.

    Raises InputError for a tank that is not listed, or has no soundings at this `trim` [m].
    """
    record, tanks = trial.record, {tank.id: tank for tank in vessel.tanks or ()}
    weights = [
        Weight(one.name, "item", one.mass, one.lcg, one.tcg, one.vcg, one.fsm) for one in record.adjust
    ]
    for index, entry in enumerate(record.tank):
        if entry.id not in tanks:
            remedy = (
                suggest(entry.id, tanks)
                if tanks
                else Notice("List it in tanks.csv, or give it as [[adjust]].")
            )
            raise InputError(
                trial.file.problem(
                    ("tank", index, "id"), Notice('no tank has the id "{id}"', id=entry.id), remedy
                )
            )
        tank = tanks[entry.id]
        try:
            fsm = tank.density * level_at(tank, entry.percent, trim).inertia * is_slack(entry.percent)
        except NotAssessed as unknown:
            remedy = Notice("Give its soundings for that trim, or give its liquid as [[adjust]].")
            raise InputError(trial.file.problem(("tank", index), unknown.reason, remedy)) from unknown
        held = liquid_weight(tank, entry.percent, fsm, trim)
        weights.append(replace(held, mass=-held.mass))
    for move in record.move:
        weights.append(
            Weight(
                Message("{weight}, from its place at the test", weight=move.name),
                "item",
                -move.mass,
                *move.at_test,
            )
        )
        weights.append(
            Weight(
                Message("{weight}, to its own place", weight=move.name), "item", move.mass, *move.in_service
            )
        )
    return tuple(weights)
