"""The ways to fill a set of tanks or loads that depend on each other, of which one is likely to be the worst.

They lie along paths from the least to full: all the spaces together, some ahead of the rest, and one after another.
On each path the twins lean to port, to starboard or not at all, as far as the orders let them.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product

import numpy as np

from booklet.maths.arrays import Array, Mask
from booklet.stability.liquids import FULL_PERCENT
from booklet.verdict.search.orders import Balance
from booklet.verdict.search.situation import ROUNDING, Levels
from booklet.verdict.search.twins import Space
from booklet.vessel.kinds import CONSUMABLES
from booklet.vessel.tanks import Tank

# Percents at which a space is barely slack, and so has its whole free surface.
BARELY_SLACK, NEARLY_FULL = 0.01, FULL_PERCENT - 0.01
# The ways of ranking spaces to be filled first: weights on their LCG, TCG and VCG.
_RANKINGS = tuple(product((0, 0.2, -0.2, 9, -9), (0, 9, -9), (1, -1)))
# About so many fillings are tried along all the paths that have some spaces ahead, with this many on each at least.
_FILLINGS, _FEWEST_STEPS = 200, 2
_FINE = np.linspace(0, 1, 101)


@dataclass(frozen=True)
class LinkedSpaces:
    """Tanks or loads that are filled together, with the `levels` of each and the `balances` between them.

    `twins` are those of the balances whose spaces move as one.
    Of each consumable liquid, `least_liquid` percent or more is left.
    """

    spaces: Sequence[Space]
    levels: Sequence[Levels]
    balances: Sequence[Balance]
    twins: Sequence[Balance]
    least_liquid: float

    def _mask(self, ids: Sequence[str]) -> Mask:
        return np.array([space.id in ids for space in self.spaces])

    @cached_property
    def _bounds(self) -> Array:
        return np.array([(one.least, one.most) for one in self.levels]).T

    @cached_property
    def _units(self) -> list[Mask]:
        """The sets of spaces that move as one: twins, cross-connected tanks, or else a space alone."""
        units = list(np.eye(len(self.spaces), dtype=bool))
        for pair in (self._mask(one.these) for one in self.twins):
            joined = np.any([unit for unit in units if (unit & pair).any()], axis=0)
            units = [*(unit for unit in units if not (unit & pair).any()), np.asarray(joined)]
        return units

    @cached_property
    def _lean(self) -> Array:
        """How far [%] each space is above the level of its twins when they lean to starboard."""
        sides, lean = np.sign([space.tcg for space in self.spaces]), np.zeros(len(self.spaces))
        for twins in self.twins:
            lean = np.where(self._mask(twins.these), sides * twins.slack / 2, lean)
        return lean

    @cached_property
    def _pairs(self) -> list[tuple[Mask, Mask, float]]:
        return [(self._mask(one.these), self._mask(one.those), one.slack) for one in self.balances]

    def _kept(self, percents: Array, side: int, floor: float) -> Array:
        """The rows of `percents`, leaning to a `side`, and with each space raised as far as the balances ask.

        A space that may not be slack is taken to the nearer of empty and full.
        """
        (least, most), lean = self._bounds, side * self._lean
        highest = np.minimum(most, np.where(percents > NEARLY_FULL, np.inf, NEARLY_FULL))
        middles = np.minimum(np.maximum(percents, floor + abs(lean)), highest - abs(lean))
        kept = np.clip(middles + lean, least, most)
        for these, those, slack in self._pairs * min(len(self._pairs), 3):
            kept[:, those] = np.maximum(kept[:, those], kept[:, these].max(axis=1, keepdims=True) - slack)
        pressed = np.where(kept > 50, np.maximum(kept, FULL_PERCENT), 0.0)
        return np.where(self._is_never_slack, pressed, kept)

    @cached_property
    def _is_never_slack(self) -> Mask:
        return np.array([not Levels(states=one.states).has(50.0) for one in self.levels])

    @cached_property
    def _liquids(self) -> Array:
        """A row for each consumable liquid, with the share of it that each space holds."""
        held = [
            [
                space.capacity if isinstance(space, Tank) and space.kind == kind else 0.0
                for space in self.spaces
            ]
            for kind in CONSUMABLES
        ]
        return np.reshape([np.divide(row, sum(row)) for row in held if any(row)], (-1, len(self.spaces)))

    def _to_spare(self, percents: Array) -> Array:
        """For each row, the percent by which the scarcest liquid is over the least that may be left."""
        return np.asarray((percents @ self._liquids.T).min(axis=1, initial=100.0) - self.least_liquid)

    def _along(self, ahead: Mask, rising: Mask, floor: float, steps: Sequence[float]) -> Iterator[Array]:
        """Rows with the spaces `ahead` nearly full, those `rising` at each of the `steps`, and the rest at the `floor`.

        There is one more row where the liquids are at their least.
        """

        def rows(percents: Array, side: int) -> Array:
            rest = np.where(ahead, np.where(self._bounds[1] > 100, np.inf, NEARLY_FULL), floor)
            return self._kept(np.where(rising, percents[:, None], rest), side, floor)

        for side in (0, 1, -1) if self._lean.any() else (0,):
            yield rows(np.array([*steps, *self._where_least(partial(rows, side=side))]), side)

    def _where_least(self, rows: Callable[[Array], Array]) -> list[float]:
        """The percent along a path at which the liquids are at their least, if the path passes through that."""
        percents = 100 * _FINE
        # A path is straight between its bends, so two grids leave next to nothing to interpolate.
        for _ in range(2 if len(self._liquids) else 0):
            spare = self._to_spare(rows(percents))
            if not (first := int((spare >= -1e-12).argmax())):
                return []
            ends, spare = percents[first - 1 : first + 1], spare[first - 1 : first + 1]
            percents = ends[0] + np.ptp(ends) * _FINE
        return [float(np.interp(0, spare, ends))] if len(self._liquids) else []

    def _paths(self) -> tuple[list[Mask], list[tuple[Mask, Mask]]]:
        """Each set of spaces that some ranking puts first, and each such set with the unit that comes next."""
        places = np.array([(space.lcg, space.tcg, space.vcg) for space in self.spaces])
        units = np.array(self._units)
        centres = units @ places / units.sum(axis=1, keepdims=True)
        turns = {
            (frozenset(order[:count]), order[count])
            for order in {tuple(np.argsort(-centres @ ranking).tolist()) for ranking in _RANKINGS}
            for count in range(len(order))
        }
        ordered = sorted((sorted(before), unit) for before, unit in turns)
        firsts = sorted({tuple(before) for before, _ in ordered if before})
        return (
            [np.asarray(units[list(first)].any(axis=0)) for first in firsts],
            [(np.asarray(units[before].any(axis=0)), units[unit]) for before, unit in ordered if before],
        )

    def fillings(self, steps: Sequence[float], floors: Sequence[float]) -> list[tuple[float, ...]]:
        """The percents of the spaces in each filling that is worth trying, and that keeps the orders.

        All the spaces are tried together at each of the `steps` [%]. Those that are behind stand at each of `floors`.
        """
        (firsts, turns), none = self._paths(), np.zeros(len(self.spaces), bool)
        rows = list(self._along(none, ~none, 0.0, [0.0]))
        stride = max(len(steps) // max(_FILLINGS // (3 * len(firsts) + 1), _FEWEST_STEPS), 1)
        slacks = [balance.slack for balance in self.balances]
        some = sorted({*steps[::stride], *slacks, NEARLY_FULL, max(steps)})
        rows += self._along(none, ~none, BARELY_SLACK, steps)
        for floor in floors:
            rows += [row for first in firsts for row in self._along(none, first, floor, some)]
            rows += [row for turn in turns for row in self._along(*turn, floor, (50.0, NEARLY_FULL))]
        found: Array = np.unique(np.vstack(rows).round(9), axis=0)
        is_kept = self._to_spare(found) >= -ROUNDING / 2
        for these, those, slack in self._pairs:
            is_kept &= found[:, these].max(axis=1) <= found[:, those].min(axis=1) + slack + ROUNDING / 2
        return [
            tuple(row)
            for row in found[is_kept].tolist()
            if all(levels.has(percent) for levels, percent in zip(self.levels, row, strict=True))
        ]
