"""GM from the pendulums of an inclining test."""

from dataclasses import dataclass

import numpy as np

from booklet.maths.arrays import Array

CONFIDENCE = 0.95
NORMAL_95 = 1.96


@dataclass(frozen=True)
class Fit:
    """The straight line through an inclining test's readings: tan(heel) = intercept + slope × moment [t·m].

    It is fitted over every pendulum and the starting zero.
    `tangents` has a row for each moment, with NaN where nothing was read.
    `slope_spread` is the half-width of the slope's interval, as a share of it.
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
        """The heel [°] at each moment, positive to starboard, as the mean of the pendulums."""
        return tuple(np.degrees(np.arctan(np.nanmean(self.tangents, axis=1))).tolist())

    def gm(self, displacement: float) -> float:
        """The GM [m] that the test shows at this `displacement` [t], with the free surfaces of the test still in it."""
        return 1 / (displacement * self.slope)


def fit_line(moments: Array, tangents: Array, lengths: Array) -> Fit:
    """The least-squares line of tan(heel) against heeling moment, with its 95% spread and any stray readings.

    `tangents` has a row for each of the `moments` [t·m], and a column for each pendulum of these `lengths` [m].
    """
    from scipy.special import stdtrit  # Student's t; slow to import

    read = np.flatnonzero(~np.isnan(tangents.ravel()))
    x, y = np.repeat(moments, len(lengths))[read], tangents.ravel()[read]
    slope, intercept = np.polyfit(x, y, 1)
    misses, freedom, spread = y - intercept - slope * x, len(x) - 2, ((x - x.mean()) ** 2).sum()
    half_width = stdtrit(freedom, (1 + CONFIDENCE) / 2) * np.sqrt(misses @ misses / freedom / spread)
    # Each reading against the line and the scatter of all the others.
    leverage = np.maximum(1 - 1 / len(x) - (x - x.mean()) ** 2 / spread, 1e-9)
    scatter = np.sqrt(np.maximum(misses @ misses - misses**2 / leverage, 0) / max(freedom - 1, 1))
    off_line = np.abs(misses) > 4 * scatter * np.sqrt(leverage)
    is_plain = np.abs(misses / leverage) > np.maximum(
        0.03 * np.abs(y).max(), 0.002 / np.tile(lengths, len(moments))[read]
    )
    strays = [divmod(int(index), len(lengths)) for index in read[off_line & is_plain & (freedom > 1)]]
    rows = tuple(map(tuple, tangents.tolist()))
    return Fit(
        tuple(moments.tolist()),
        rows,
        float(slope),
        float(intercept),
        float(half_width / slope),
        tuple(strays),
    )
