"""The Form that reads hydrostatics, cross curves and immersion angles."""

from collections.abc import Mapping
from dataclasses import dataclass

from booklet.form.lookup import look_up
from booklet.form.trim import GZ_DEDUCTION, TRIM_SHARE, angle_allowance, trim_miss
from booklet.form.waterline import float_at_trim, float_freely, lcg_at
from booklet.maths.arrays import Array
from booklet.stability.form import Flotation, Levers
from booklet.stability.freeboard import flat_deck, least_freeboard, standard_sheer
from booklet.stability.loading import Weight
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.lacking import needed
from booklet.vessel.settings import Dimensions


def no_angle(point: str) -> NotAssessed:
    return NotAssessed(
        Message(
            "This needs the column “{column}” in immersion_angles.csv, or a hull and an opening of that kind.",
            column=point,
        )
    )


@dataclass(frozen=True)
class TableForm:
    size: Dimensions
    hydrostatics: HullTable
    cross_curves: HullTable | None
    immersion_angles: HullTable | None
    has_standard_sheer: bool = False

    @property
    def tables(self) -> tuple[HullTable, ...]:
        return tuple(
            table for table in (self.hydrostatics, self.cross_curves, self.immersion_angles) if table
        )

    @property
    def floods_at_the_edge(self) -> bool:
        return self.size.deck != "decked"

    @property
    def trimmed(self) -> "TableForm | None":
        """What stands in past the trim of these tables."""
        return None

    def read_for(self, afloat: Flotation) -> "TableForm":
        """The tables that this waterline was read from."""
        return (self.trimmed if afloat.is_by_hull else None) or self

    def is_off_trim(self, table: HullTable, trim: float | None) -> bool:
        length = self.size.length
        return bool(length and trim is not None and trim_miss(table, trim) > TRIM_SHARE * length)

    def off_trim(self, trim: float | None) -> HullTable | None:
        """The first table that does not serve at this trim [m]."""
        return next((table for table in self.tables if self.is_off_trim(table, trim)), None)

    def off_trim_table(self, afloat: Flotation) -> HullTable | None:
        """A table that had to be read past its trim for this waterline."""
        return self.read_for(afloat).off_trim(afloat.trim)

    def floating(self, total: Weight) -> Flotation:
        return float_freely(self.hydrostatics, self.size, total)

    def at_trim(self, displacement: float, trim: float) -> Flotation:
        return float_at_trim(self.hydrostatics, self.size, displacement, trim)

    def lcg_at(self, afloat: Flotation, kg: float) -> float | None:
        return lcg_at(
            self.read_for(afloat).hydrostatics, self.size.length_bp, afloat.row, afloat.trim or 0.0, kg
        )

    def hydrostatic(self, afloat: Flotation, column: str) -> float:
        if not afloat.row.get(column):
            raise NotAssessed(
                Message(
                    "This needs the column “{column}” in {file}.", column=column, file=self.hydrostatics.file
                )
            )
        return afloat.row[column]

    def least_freeboard(self, afloat: Flotation) -> float:
        length = needed(self.size.length_bp, "length_bp", "dimensions")
        if afloat.draught_aft is None or afloat.draught_fwd is None:
            raise NotAssessed(
                Message(
                    "The least freeboard needs the trim: add lcb, lcf and mtc to {file}.",
                    file=self.hydrostatics.file,
                )
            )
        return least_freeboard(self._deck_edge(length), length, afloat.draught_aft, afloat.draught_fwd)

    def _deck_edge(self, length: float) -> Array:
        deck = standard_sheer if self.has_standard_sheer else flat_deck
        return deck(length, needed(self.size.depth, "depth", "dimensions"))

    def levers(self, afloat: Flotation, *, for_limit: bool) -> Levers:
        form = self.read_for(afloat)
        table = form.cross_curves
        if table is None:
            raise NotAssessed(Message("The folder has no cross curves. Add cross_curves.csv."))
        row = look_up(table, afloat.row["displacement"], afloat.trim)
        is_deducted = for_limit and any(
            self.is_off_trim(one, afloat.trim) for one in (form.hydrostatics, table)
        )
        return Levers(
            list(table.heels.values()), [row[name] for name in table.heels], GZ_DEDUCTION * is_deducted
        )

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        table = self.immersion_angles
        if table is None:
            return {}
        angles = look_up(table, afloat.row["displacement"], afloat.trim)
        return (
            self._lowered(angles, table, afloat)
            if for_limit and self.is_off_trim(table, afloat.trim)
            else angles
        )

    def _lowered(self, angles: Mapping[str, float], table: HullTable, afloat: Flotation) -> dict[str, float]:
        breadth = self.size.breadth or (self.size.length or 1) / 6  # a narrow guess lowers them more
        allowance = angle_allowance(trim_miss(table, afloat.trim or 0.0), breadth)
        return {name: max(angle - allowance, 0.0) for name, angle in angles.items()}

    def knows(self, point: str) -> bool:
        return self.immersion_angles is not None and point in self.immersion_angles.level.columns

    def no_angle(self, point: str) -> NotAssessed:
        return no_angle(point)
