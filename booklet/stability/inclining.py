"""GM from the pendulums of an inclining test."""

from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from booklet.maths.arrays import Array
from booklet.support.errors import InputError, Problem
from booklet.vessel.trials import Inclining, Trial

CONFIDENCE = 0.95
NORMAL_95 = 1.96
# Student's t for 95%, against one over the degrees of freedom.
_STUDENT = (
    (0, 1 / 30, 1 / 15, 1 / 10, 1 / 7, 1 / 5, 1 / 4, 1 / 3, 1 / 2, 1),
    (1.96, 2.042, 2.131, 2.228, 2.365, 2.571, 2.776, 3.182, 4.303, 12.706),
)
_SIGNS = (
    "Distances and deflections are both positive to starboard, and deflections count from the starting zero."
)


@dataclass(frozen=True)
class Fit:
    """tan(heel) = intercept + slope × moment [t·m], over every pendulum and the starting zero.

    `tangents` has a row for each moment. `slope_spread` is the half-width of the slope's interval, as a share of it.
    `strays` are the row and the pendulum of readings that lie off the line.
    """

    moments: tuple[float, ...]
    tangents: tuple[tuple[float, ...], ...]
    slope: float
    intercept: float
    slope_spread: float
    strays: tuple[tuple[int, int], ...]

    @property
    def heels(self) -> tuple[float, ...]:
        """[°] at each moment, as the mean of the pendulums."""
        return tuple(np.degrees(np.arctan(np.mean(self.tangents, axis=1))).tolist())

    def gm(self, displacement: float) -> float:
        """[m], with the free surfaces of the test still in it."""
        return 1 / (displacement * self.slope)


def fit_pendulums(trial: Trial[Inclining]) -> Fit:
    test = trial.record
    if problems := _missing_readings(trial):
        raise InputError(*problems)
    lengths = np.array([pendulum.length for pendulum in test.pendulums])
    moments = np.round([0.0, *accumulate(shift.mass * shift.distance for shift in test.shift)], 9)
    tangents = np.array([np.zeros(len(lengths)), *(shift.deflections for shift in test.shift)]) / lengths
    _refuse_wrong_signs(trial, moments, tangents)
    x, y = np.repeat(moments, len(lengths)), tangents.ravel()
    slope, intercept = np.polyfit(x, y, 1)
    misses, freedom, spread = y - intercept - slope * x, len(x) - 2, ((x - x.mean()) ** 2).sum()
    half_width = np.interp(1 / freedom, *_STUDENT) * np.sqrt(misses @ misses / freedom / spread)
    # Each reading against the line and the scatter of all the others.
    leverage = np.maximum(1 - 1 / len(x) - (x - x.mean()) ** 2 / spread, 1e-9)
    scatter = np.sqrt(np.maximum(misses @ misses - misses**2 / leverage, 0) / max(freedom - 1, 1))
    off_line = np.abs(misses) > 4 * scatter * np.sqrt(leverage)
    is_plain = np.abs(misses / leverage) > np.maximum(
        0.03 * np.abs(y).max(), 0.002 / np.tile(lengths, len(moments))
    )
    strays = [
        divmod(int(index), len(lengths)) for index in np.flatnonzero(off_line & is_plain & (freedom > 1))
    ]
    rows = tuple(map(tuple, tangents.tolist()))
    return Fit(
        tuple(moments.tolist()),
        rows,
        float(slope),
        float(intercept),
        float(half_width / slope),
        tuple(strays),
    )


def _missing_readings(trial: Trial[Inclining]) -> list[Problem]:
    names = [pendulum.name for pendulum in trial.record.pendulums]
    return [
        trial.file.problem(
            ("shift", index, "deflections"),
            f"shift {index + 1} has {len(shift.deflections)} deflections for {len(names)} pendulums: "
            "a reading is missing or extra",
            f"Give one for each, in this order: {', '.join(names)}.",
        )
        for index, shift in enumerate(trial.record.shift)
        if len(shift.deflections) != len(names)
    ]


def _refuse_wrong_signs(trial: Trial[Inclining], moments: Array, tangents: Array) -> None:
    file, problems = trial.file, []
    if not moments.any():
        raise InputError(
            file.problem(("shift",), "no weight is moved across the vessel", "Give each shift's distance.")
        )
    for column, (pendulum, readings) in enumerate(zip(trial.record.pendulums, tangents.T, strict=True)):
        place = ("shift", 0, "deflections", column)
        if np.abs(readings).max() > 0.3:
            cause = f'the deflections of pendulum "{pendulum.name}" mean a heel of more than 16°'
            problems.append(file.problem(place, cause, "Give deflections and lengths in metres."))
        elif readings @ (moments - moments.mean()) <= 0:
            cause = (
                f'pendulum "{pendulum.name}" moves against the weights, or not at all: its readings have '
                "the wrong sign"
            )
            problems.append(file.problem(place, cause, _SIGNS))
        else:
            clear = (np.abs(moments) > 0.2 * np.abs(moments).max()) & (
                np.abs(readings) > 0.1 * np.abs(readings).max()
            )
            for row in np.flatnonzero(clear & (readings * moments < 0)).tolist():
                cause = (
                    f'in shift {row}, pendulum "{pendulum.name}" has the wrong sign for a moment of '
                    f"{moments[row]:+.3f} t·m"
                )
                problems.append(file.problem(("shift", row - 1, "deflections", column), cause, _SIGNS))
    if problems:
        raise InputError(*problems)
