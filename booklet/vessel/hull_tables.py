"""Hydrostatics, cross curves and immersion angles, in the booklet's axes and the vessel's water."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from booklet.maths.arrays import Array
from booklet.vessel.table_rows import KN_PREFIX, DataRow

SCALED_BY_DENSITY = ("displacement", "mtc", "tpc")
IMMERSIONS = ("deck_edge", "flooding", "hatch")


@dataclass(frozen=True)
class TrimTable:
    """Columns against rising displacement, at one trim [m, by the stern], and the rows they were read from.

    In a table computed from the hull, `labels` name the opening that sets each angle.
    """

    trim: float
    columns: Mapping[str, Array]
    rows: tuple[DataRow, ...] = ()
    labels: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @cached_property
    def matrix(self) -> Array:
        """All the figures as one array, with a row for each displacement and the columns in their order."""
        return np.column_stack(list(self.columns.values()))

    @cached_property
    def displacements(self) -> list[float]:
        """The displacement [t] of each row. Plain numbers are quicker to read one at a time than an array."""
        return [row["displacement"] for row in self.by_row]

    @cached_property
    def by_row(self) -> list[dict[str, float]]:
        """The figures of each row, by the name of their column."""
        return [dict(zip(self.columns, row, strict=True)) for row in self.matrix.tolist()]


@dataclass(frozen=True)
class HullTable:
    """A table against displacement, such as the hydrostatics, with one TrimTable in `sheets` for each trim.

    The trims rise, and all have the same columns.
    `steps` is the last printed digit of each column. `assumed_kg` is what the source's cross curves assumed.
    """

    file: str
    sheets: tuple[TrimTable, ...]
    steps: Mapping[str, float] = field(default_factory=dict)
    assumed_kg: float = 0.0

    @cached_property
    def level(self) -> TrimTable:
        """The table for the trim that is nearest to level."""
        return self.nearest(0.0)

    def nearest(self, trim: float | None) -> TrimTable:
        """The table whose own trim is nearest to `trim` [m, by the stern]. None is taken as level."""
        return min(self.sheets, key=lambda sheet: abs(sheet.trim - (trim or 0.0)))

    @cached_property
    def trims(self) -> list[float]:
        """The trim [m, by the stern] of each sheet."""
        return [sheet.trim for sheet in self.sheets]

    @cached_property
    def heels(self) -> dict[str, float]:
        """The heel [°] of each KN column, in rising order."""
        return heels_of(self.level.columns)

    @cached_property
    def shared_displacements(self) -> Array:
        """Nine evenly spaced displacements [t] that every trim covers, or none if the trims do not overlap."""
        low = max(sheet.columns["displacement"][0] for sheet in self.sheets)
        high = min(sheet.columns["displacement"][-1] for sheet in self.sheets)
        return np.linspace(low, high, 9 if low < high else 0)

    def across_trims(self, name: str) -> Array:
        """A column at the shared displacements, with a row for each trim."""
        at = self.shared_displacements
        return np.array(
            [np.interp(at, one.columns["displacement"], one.columns[name]) for one in self.sheets]
        )

    @cached_property
    def has_trims_reversed(self) -> bool:
        """Whether LCB mostly moves forward as the trim goes by the stern, which no hull's does."""
        if "lcb" not in self.level.columns or len(self.sheets) < 2 or not len(self.shared_displacements):
            return False
        moves = np.median(np.diff(self.across_trims("lcb"), axis=0), axis=1)
        return bool((moves > 0).sum() > len(moves) / 2)


def heels_of(columns: Sequence[str] | Mapping[str, Array]) -> dict[str, float]:
    """The heel [°] of each KN column, by the column's name, in rising order."""
    heels = {name: float(name.removeprefix(KN_PREFIX)) for name in columns if name.startswith(KN_PREFIX)}
    return dict(sorted(heels.items(), key=lambda entry: entry[1]))


def slope_less_km(cross_curves: HullTable, hydrostatics: HullTable) -> tuple[Array, Array]:
    """How far [m] the first slope of KN is above KM, and KM [m] itself, for each row that the hydrostatics cover.

    The slope is KN/sin φ at the smallest heel.
    """
    (name, heel), sheet = next(iter(cross_curves.heels.items())), cross_curves.level
    upright = hydrostatics.nearest(sheet.trim).columns
    km = np.interp(
        sheet.columns["displacement"], upright["displacement"], upright["km"], left=np.nan, right=np.nan
    )
    covered = ~np.isnan(km)
    return (sheet.columns[name] / np.sin(np.radians(heel)) - km)[covered], km[covered]
