"""The readings of an inclining test, checked and fitted."""

from itertools import accumulate

import numpy as np

from booklet.maths.arrays import Array
from booklet.stability.inclining import Fit, fit_line
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Notice
from booklet.vessel.trials import Inclining, Trial

_SIGNS = Notice(
    "Distances and deflections are both positive to starboard, and deflections count from the starting zero."
)
# [m] of a pendulum whose readings are as fine as an instrument's.
_INSTRUMENT_AS_PENDULUM = 2.0
_LIST_PENDULUMS = Notice("List the pendulums, or give each shift the angle that an instrument read.")


def fit_pendulums(trial: Trial[Inclining]) -> Fit:
    """The line of tan(heel) against heeling moment [t·m] through an inclining test's readings.

    Raises InputError if readings are missing, too large or of the wrong sign.
    """
    test = trial.record
    refuse_any(_missing_readings(trial))
    moments = np.round([0.0, *accumulate(shift.mass * shift.distance for shift in test.shift)], 9)
    lengths = np.array([*(one.length for one in test.pendulums), _INSTRUMENT_AS_PENDULUM])[: len(test.gauges)]
    tangents = np.full((len(moments), len(lengths)), np.nan)
    tangents[0] = 0.0
    for row, shift in enumerate(test.shift, 1):
        tangents[row, : len(shift.deflections)] = shift.deflections / lengths[: len(shift.deflections)]
        if shift.angle is not None:
            tangents[row, -1] = np.tan(np.radians(np.clip(shift.angle, -80, 80)))
    _refuse_wrong_signs(trial, moments, tangents)
    return fit_line(moments, tangents, lengths)


def _missing_readings(trial: Trial[Inclining]) -> list[Problem]:
    names = [pendulum.name for pendulum in trial.record.pendulums]
    if not names and any(shift.deflections for shift in trial.record.shift):
        cause = Notice("the shifts have deflections, and no pendulum is listed")
        return [trial.file.problem(("pendulums",), cause, _LIST_PENDULUMS)]
    return [
        trial.file.problem(
            ("shift", index, "deflections"),
            Notice(
                "shift {index} has {count} deflections for {count2} pendulums: a reading is missing or extra",
                index=index + 1,
                count=len(shift.deflections),
                count2=len(names),
            ),
            Notice("Give one for each, in this order: {names}.", names=", ".join(names))
            if names
            else _LIST_PENDULUMS,
        )
        for index, shift in enumerate(trial.record.shift)
        if (len(shift.deflections) != len(names) if shift.deflections else shift.angle is None)
    ]


def _refuse_wrong_signs(trial: Trial[Inclining], moments: Array, tangents: Array) -> None:
    file, problems = trial.file, []
    if not moments.any():
        raise InputError(
            file.problem(
                ("shift",),
                Notice("no weight is moved across the vessel"),
                Notice("Give each shift's distance."),
            )
        )
    for column, (name, readings) in enumerate(
        zip(trial.record.gauges, np.nan_to_num(tangents.T), strict=True)
    ):
        is_pendulum, is_read = column < len(trial.record.pendulums), ~np.isnan(tangents[:, column])
        key: tuple[str | int, ...] = ("deflections", column) if is_pendulum else ("angle",)
        place = ("shift", 0, *key)
        if np.abs(readings).max() > 0.3:
            cause = Notice('the readings of "{name}" mean a heel of more than 16°', name=name)
            remedy = (
                Notice("Give deflections and lengths in metres.")
                if is_pendulum
                else Notice("Give angles in degrees.")
            )
            problems.append(file.problem(place, cause, remedy))
        elif readings @ (moments - moments[is_read].mean()) <= 0:
            cause = Notice(
                '"{name}" moves against the weights, or not at all: its readings have the wrong sign',
                name=name,
            )
            problems.append(file.problem(place, cause, _SIGNS))
        else:
            clear = (np.abs(moments) > 0.2 * np.abs(moments).max()) & (
                np.abs(readings) > 0.1 * np.abs(readings).max()
            )
            for row in np.flatnonzero(clear & (readings * moments < 0)).tolist():
                cause = Notice(
                    'in shift {row}, "{name}" has the wrong sign for a moment of {moments:+.3f} t·m',
                    row=row,
                    name=name,
                    moments=moments[row],
                )
                problems.append(file.problem(("shift", row - 1, *key), cause, _SIGNS))
    refuse_any(problems)
