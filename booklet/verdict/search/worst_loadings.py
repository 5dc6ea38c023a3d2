"""Finds the loadings likeliest to be the worst, among far too many to try.

The worst for any one rate of exchange between weight, height, trim and list is found choice by choice. A sweep of
such rates gives starts, and each is then changed one choice at a time for as long as it gets worse. So the time
grows with the number of tanks, and not with the number of ways to fill them.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from booklet.maths.arrays import Array
from booklet.stability.loading import Stowage
from booklet.verdict.search.choices import Choice, together
from booklet.verdict.search.max_kg_grid import Estimates, MaxKgGrid

# One option of each choice, in a row for each loading.
Picks = NDArray[np.intp]
# The height above which a weight does harm, in lightship KGs, and the harm of a metre along and across against one up.
_NEUTRAL_HEIGHTS = (-1e3, -3, -1.5, -0.7, -0.3, 0, 0.25, 0.5, 0.7, 0.85, 1, 1.15, 1.35, 1.7, 2.5, 1e3)
_ALONG, _ACROSS = (0, 0.03, -0.03, 0.12, -0.12, 0.5, -0.5, 1e2, -1e2), (0.7, -0.7, 3, -3, 1e5, -1e5)
_STARTS, _MOST_MOVES, _NEAR_TIES = 5, 40, 8
# Margins [m] that the map cannot tell apart, and what is feared where it has no figure.
_TIE, _PENALTY = 0.02, 0.5
# [m] off the centreline, within which a weight is ranked for its mass and not for the list that it gives.
_LEAST_ARM = 0.05


def likeliest_worst(grid: MaxKgGrid, choices: Sequence[Choice]) -> list[Stowage]:
    """The loadings, of one option from each of the `choices`, that could be the worst. The likeliest are first.

    Where liquids shift, they are ranked upright and again at each of some heels.
    """
    found = list(WorstLoadingSearch(grid, choices).candidates())
    for index in range(len(choices[0].heeled) * any(choice.heeled.any() for choice in choices)):
        heeled = WorstLoadingSearch(grid, [choice.at_heel(index) for choice in choices])
        found += [stowage for stowage in heeled.candidates() if stowage not in found]
    return found


class WorstLoadingSearch:
    """The search for the loadings with least KG margin on a `grid`, taking one option from each of the `choices`."""

    def __init__(self, grid: MaxKgGrid, choices: Sequence[Choice]) -> None:
        self.grid, self.choices, lightship = grid, choices, grid.model.lightship
        self._bare = np.array(
            [
                lightship.mass,
                lightship.longitudinal_moment,
                lightship.transverse_moment,
                lightship.vertical_moment,
            ]
        )
        # Every option of every choice in one table, with the choice that it is of and the row where each starts.
        sizes = [len(choice.options) for choice in choices]
        self._table = np.concatenate([choice.sums for choice in choices])
        self._owner, self._first = np.repeat(np.arange(len(sizes)), sizes), np.cumsum([0, *sizes[:-1]])

    def candidates(self) -> Iterator[Stowage]:
        """Yields the loadings that could be the worst, each once and the likeliest first.

        None is past the deepest draught, as far as the grid can tell.
        """
        seen = set()
        for picks in self._candidates():
            if (key := tuple(picks)) not in seen:
                seen.add(key)
                yield together(choice.options[pick] for choice, pick in zip(self.choices, picks, strict=True))

    def _candidates(self) -> Iterator[Picks]:
        swept = self._loaded_down(self._swept())
        found = self.grid.read(self._sums(swept))
        if not np.isfinite(found.margin).any():
            return
        for penalty in (0.0, _PENALTY) if found.unmapped.max() > 1e-6 else (0.0,):
            starts = swept[self._starts(swept, found, penalty)]
            ends = sorted((self._worsened(start, penalty) for start in starts), key=lambda end: end[0])
            yield from (picks for _, picks in ends)
            yield from self._near_ties(*ends[0], penalty)
        yield from swept[self._extremes(swept, found)]

    def _sums(self, picks: Picks) -> Array:
        return np.asarray(self._bare + self._table[self._first + picks].sum(axis=-2))

    def _swept(self) -> Picks:
        """The worst loading for each rate of exchange between weight, height, trim and list."""
        lightship = self.grid.model.lightship
        across = _ACROSS if abs(self._table[:, 2]).max() > 1e-9 else (0,)
        height, x, y = (axis.ravel() for axis in np.meshgrid(_NEUTRAL_HEIGHTS, _ALONG, across))
        rates = np.column_stack([-height * lightship.vcg - x * lightship.lcg, x, y, np.ones(len(x))])
        rates = np.vstack([rates, (lightship.vcg, 0, 0, -1)])  # the stiffest, which rolls furthest in a wind
        return _distinct(np.array([(rates @ one.sums.T).argmax(axis=1) for one in self.choices]).T)

    def _loaded_down(self, picks: Picks) -> Picks:
        """These loadings, and each again near the deepest draught, by more or less of the heaviest choice."""
        filler = int(np.argmax([np.ptp(choice.sums[:, 0]) for choice in self.choices]))
        masses, sums = self.choices[filler].sums[:, 0], self._sums(picks)
        draught, order = self.grid.read(sums).draught, np.argsort(masses, kind="stable")
        room = self.grid.mass_at(np.array(self.grid.deepest)) - self.grid.mass_at(draught)
        most = np.searchsorted(masses[order], masses[picks[:, filler]] + room, side="right") - 1
        variants = [picks, picks.copy(), picks.copy()]
        for fewer, variant in enumerate(variants[1:]):
            variant[:, filler] = order[np.maximum(most - fewer, 0)]
        return _distinct(np.concatenate(variants))

    def _starts(self, picks: Picks, found: Estimates, penalty: float) -> list[int]:
        """The worst of each region: light or heavy, by the head or the stern, and listed either way."""
        margin, sums = found.margin - penalty * found.unmapped, self._sums(picks)
        afloat = np.flatnonzero(np.isfinite(margin))
        bands = [
            np.digitize(x, np.linspace(x[afloat].min(), x[afloat].max(), 4)[1:-1])
            for x in (sums[:, 0], found.trim)
        ]
        worst: dict[tuple[int, int, bool], int] = {}
        for row in afloat[np.argsort(margin[afloat], kind="stable")]:
            worst.setdefault((bands[0][row], bands[1][row], sums[row, 2] > 1e-9), row)
        return list(worst.values())[:_STARTS]

    def _neighbours(self, picks: Picks, penalty: float) -> Array:
        """The margin with each option in the table taken in place of the present one of its choice."""
        found = self.grid.read(
            self._sums(picks) - self._table[self._first + picks][self._owner] + self._table
        )
        return found.margin - penalty * found.unmapped

    def _with(self, picks: Picks, row: int) -> Picks:
        """The loading with the option at this `row` of the table in place of that of the same choice."""
        changed, choice = picks.copy(), self._owner[row]
        changed[choice] = row - self._first[choice]
        return changed

    def _worsened(self, picks: Picks, penalty: float) -> tuple[float, Picks]:
        """The margin [m] and the loading reached by changing one choice at a time while it gets worse."""
        for _ in range(_MOST_MOVES):
            margins = self._neighbours(picks, penalty)
            row = int(margins.argmin())
            if margins[row] > margins[picks[0]] - 1e-7:
                break
            picks = self._with(picks, row)
        return float(margins[row]), picks

    def _near_ties(self, margin: float, picks: Picks, penalty: float) -> Iterator[Picks]:
        """Loadings that differ much in one choice, and that the map may have ranked wrongly."""
        margins, masses = self._neighbours(picks, penalty), self._table[:, 0]
        spans = np.array([np.ptp(choice.sums[:, 0]) for choice in self.choices])
        is_far = abs(masses - masses[self._first + picks][self._owner]) > 0.3 * spans[self._owner]
        rows: dict[int, int] = {}
        for row in np.argsort(margins, kind="stable"):
            if margins[row] > margin + _TIE:
                break
            if is_far[row]:
                rows.setdefault(self._owner[row], row)
        heaviest = sorted(rows, key=lambda choice: -spans[choice])[:_NEAR_TIES]
        return (self._with(picks, rows[choice]) for choice in heaviest)

    def _extremes(self, picks: Picks, found: Estimates) -> list[int]:
        """The rows of the loadings at each extreme of mass, trim, list, stiffness and draught.

        They are for the criteria that a high KG does not harm, and for the ends of the tables.
        """
        sums, afloat = self._sums(picks), np.flatnonzero(np.isfinite(found.margin))
        measures = [sums[:, 0], found.trim, sums[:, 2] / sums[:, 0]]
        measures += [-measure for measure in measures]
        measures += [-sums[:, 3] / sums[:, 0]]
        if np.ptp(sums[:, 2]) > 1e-9:
            # The heaviest of the most listed, since the map is coarsest where the deck edge nears the water.
            measures += [side * sums[:, 2] + _LEAST_ARM * sums[:, 0] for side in (1, -1)]
        measures += [found.draught + found.trim * share for share in (0.5, -0.5, 0.15, -0.15)]
        return [
            int(afloat[measure[afloat].argmax()]) for measure in measures if np.ptp(measure[afloat]) > 1e-9
        ]


def _distinct(picks: Picks) -> Picks:
    """The different rows, in order. It is several times as quick as `np.unique` along an axis."""
    ordered = picks[np.lexsort(picks.T[::-1])]
    return np.asarray(ordered[np.r_[True, (ordered[1:] != ordered[:-1]).any(axis=1)]])
