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


def fit_pendulums(trial: Trial[Inclining]) -> Fit:
    """The line of tan(heel) against heeling moment [t·m] through an inclining test's readings.

    Raises InputError if readings are missing, too large or of the wrong sign.
    """
    test = trial.record
    refuse_any(_missing_readings(trial))
    lengths = np.array([pendulum.length for pendulum in test.pendulums])
    moments = np.round([0.0, *accumulate(shift.mass * shift.distance for shift in test.shift)], 9)
    tangents = np.array([np.zeros(len(lengths)), *(shift.deflections for shift in test.shift)]) / lengths
    _refuse_wrong_signs(trial, moments, tangents)
    return fit_line(moments, tangents, lengths)


def _missing_readings(trial: Trial[Inclining]) -> list[Problem]:
    names = [pendulum.name for pendulum in trial.record.pendulums]
    return [
        trial.file.problem(
            ("shift", index, "deflections"),
            Notice(
                "shift {index} has {count} deflections for {count2} pendulums: a reading is missing or extra",
                index=index + 1,
                count=len(shift.deflections),
                count2=len(names),
            ),
            Notice("Give one for each, in this order: {names}.", names=", ".join(names)),
        )
        for index, shift in enumerate(trial.record.shift)
        if len(shift.deflections) != len(names)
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
    for column, (pendulum, readings) in enumerate(zip(trial.record.pendulums, tangents.T, strict=True)):
        place = ("shift", 0, "deflections", column)
        if np.abs(readings).max() > 0.3:
            cause = Notice(
                'the deflections of pendulum "{name}" mean a heel of more than 16°', name=pendulum.name
            )
            problems.append(file.problem(place, cause, Notice("Give deflections and lengths in metres.")))
        elif readings @ (moments - moments.mean()) <= 0:
            cause = Notice(
                'pendulum "{name}" moves against the weights, or not at all: its readings have the wrong sign',
                name=pendulum.name,
            )
            problems.append(file.problem(place, cause, _SIGNS))
        else:
            clear = (np.abs(moments) > 0.2 * np.abs(moments).max()) & (
                np.abs(readings) > 0.1 * np.abs(readings).max()
            )
            for row in np.flatnonzero(clear & (readings * moments < 0)).tolist():
                cause = Notice(
                    'in shift {row}, pendulum "{name}" has the wrong sign for a moment of {moments:+.3f} t·m',
                    row=row,
                    name=pendulum.name,
                    moments=moments[row],
                )
                problems.append(file.problem(("shift", row - 1, "deflections", column), cause, _SIGNS))
    refuse_any(problems)
