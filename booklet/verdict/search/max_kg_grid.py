"""A coarse map of the maximum KG, to rank many loadings at once. It only says where to look: it decides nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import prod

import numpy as np

from booklet.maths.arrays import Array, Indices
from booklet.rules.kinds import damage
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import max_kg
from booklet.stability.loading import Loading, Weight
from booklet.text.unknown import or_none
from booklet.verdict.stability_model import StabilityModel

_MASSES = 8
# Shares of the length, with a node on each side of the trim at which the tables stop serving. Then of the breadth.
_TRIMS = (0.019999, 0.020001, 0.04, 0.07, 0.12, 0.25)
_OFFSETS = (0.0, 0.006, 0.02, 0.05, 0.15)
# How far [m] a draught from the level table may be from the true one.
_DRAUGHT_ERROR = 0.08


@dataclass(frozen=True)
class Estimates:
    """The grid's estimates [m] of KG margin, draught and trim for each loading. `margin` is infinite if it is too deep.

    `unmapped` is the share of the map around it where no KG complies, or none could be found.
    """

    margin: Array
    unmapped: Array
    draught: Array
    trim: Array


class MaxKgGrid:
    """A coarse map of the maximum KG over displacement, trim and TCG, down to the `deepest` draught [m].

    A node is solved when it is first read.
    """

    def __init__(
        self, model: StabilityModel, criteria: Sequence[Criterion], deepest: float, *, hatches_open: bool
    ) -> None:
        self.model, self.deepest, self.hatches_open = model, deepest, hatches_open
        self._criteria = [
            one for one in criteria if one.method.depends_on_kg and one.kind not in damage.KINDS
        ]
        self._level, size = model.form.hydrostatics.level.columns, model.form.size
        self.length = size.length or 2 * abs(model.lightship.lcg) or 1.0
        spans = [table.level.columns["displacement"] for table in model.form.tables]
        lightest = max(model.lightship.mass, *(span[0] for span in spans))
        heaviest = min(float(self.mass_at(np.array(deepest + 0.01))), *(span[-1] for span in spans))
        self._axes = (
            np.linspace(lightest, max(heaviest, 1.001 * lightest), _MASSES),
            self.length * np.array([*(-share for share in reversed(_TRIMS)), 0.0, *_TRIMS]),
            (size.breadth or self.length / 3) * np.array(_OFFSETS),
        )
        # By node. A KG of 0 marks one where none complies, or none could be found.
        self._kg, self._deeper = np.zeros((2, prod(map(len, self._axes))))
        self._is_solved = np.zeros(len(self._kg), bool)

    def mass_at(self, draught: Array) -> Array:
        """The displacement [t] at a `draught` [m] by the level table, held to the table's ends."""
        return np.interp(draught, self._level["draught"], self._level["displacement"])

    def _column(self, name: str, mass: Array) -> Array:
        return np.interp(mass, self._level["displacement"], self._level[name])

    def _trim_per_metre(self, mass: Array) -> Array:
        """The change of trim [m] for each metre that LCG moves. With no MTC, GML is taken to equal the length."""
        return mass / (100 * self._column("mtc", mass)) if "mtc" in self._level else np.ones_like(mass)

    def _lcb(self, mass: Array) -> Array:
        return (
            self._column("lcb", mass)
            if "lcb" in self._level
            else np.full_like(mass, self.model.lightship.lcg)
        )

    def _draught(self, mass: Array, trim: Array) -> Array:
        turns = self.model.form.size.length_bp and {"lcb", "lcf", "mtc"} <= self._level.keys()
        turn = trim * (self._column("lcf", mass) / self.length - 0.5) if turns else 0.0
        past_the_table = (
            np.maximum(mass / self._level["displacement"][-1] - 1, 0) * self._level["draught"][-1]
        )
        return np.asarray(self._column("draught", mass) + turn + past_the_table)

    def read(self, sums: Array) -> Estimates:
        """The estimated KG margin, draught and trim [m] of many loadings.

        `sums` has a row of mass and moments for each, as in a Choice but with the lightship in them.
        """
        mass = sums[:, 0]
        trim = (self._lcb(mass) - sums[:, 1] / mass) * self._trim_per_metre(mass)
        draught, margin, unmapped = self._draught(mass, trim), np.full(len(mass), np.inf), np.zeros(len(mass))
        near = draught <= self.deepest + _DRAUGHT_ERROR
        kg, deeper, mapped = self._between_nodes(mass[near], trim[near], abs(sums[near, 2]) / mass[near])
        draught[near] += deeper
        margin[near], unmapped[near] = kg - sums[near, 3] / mass[near], 1 - mapped
        margin[draught > self.deepest] = np.inf
        return Estimates(margin, unmapped, draught, trim)

    def _between_nodes(self, *places: Array) -> tuple[Array, Array, Array]:
        """The maximum KG, the correction to the draught and the share that is mapped, from the nodes around each."""
        nodes, weights = np.zeros((1, len(places[0])), np.intp), np.ones((1, len(places[0])))
        for axis, place in zip(self._axes, places, strict=True):
            position = np.interp(place, axis, np.arange(len(axis)))
            low = np.minimum(position.astype(int), len(axis) - 2)
            share, nodes = np.round(position - low, 6), nodes * len(axis) + low
            nodes, weights = (
                np.vstack([nodes, nodes + 1]),
                np.vstack([weights * (1 - share), weights * share]),
            )
        if len(unsolved := nodes[(weights > 0) & ~self._is_solved[nodes]]):
            self._solve(np.unique(unsolved))
        kg, deeper = self._kg[nodes], (weights * self._deeper[nodes]).sum(axis=0)
        weights[kg == 0] = 0.0
        mapped = weights.sum(axis=0)
        return (weights * kg).sum(axis=0) / np.maximum(mapped, 1e-9), deeper, mapped

    def _solve(self, nodes: Indices) -> None:
        places = np.unravel_index(nodes, tuple(map(len, self._axes)))
        mass, trim, offset = (axis[index] for axis, index in zip(self._axes, places, strict=True))
        centres = np.column_stack(
            [mass, self._lcb(mass) - trim / self._trim_per_metre(mass), offset]
        ).tolist()
        totals = (Weight("", "total", mass, x, y, self.model.lightship.vcg) for mass, x, y in centres)
        states = [
            self.model.float_weights(Loading((), total), hatches_open=self.hatches_open) for total in totals
        ]
        limits = max_kg(self._criteria, states) if self._criteria else None
        self._is_solved[nodes] = True
        for index, (node, draught) in enumerate(zip(nodes, self._draught(mass, trim), strict=True)):
            if afloat := or_none(states[index].flotation):
                self._deeper[node] = afloat.draught_mid - draught
                self._kg[node] = limits[index].kg or 0.0 if limits else afloat.km
