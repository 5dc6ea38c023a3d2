"""The Form that reads hydrostatics, cross curves and immersion angles."""

from collections.abc import Mapping
from dataclasses import dataclass

from booklet.form.lookup import look_up
from booklet.form.trim import (
    GZ_DEDUCTION,
    TRIM_SHARE,
    TrimAllowance,
    allowance_by_place,
    angle_allowance,
    graded_deduction,
    trim_miss,
)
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
from booklet.vessel.spaces import Opening


def no_angle(point: str) -> NotAssessed:
    """The error to raise when the immersion angle of a kind of `point` is unknown.

    It says what to add to the folder.
    """
    return NotAssessed(
        Message(
            "This needs the column “{column}” in immersion_angles.csv, or a hull and an opening of that kind.",
            column=point,
        )
    )


@dataclass(frozen=True)
class TableForm:
    """The Form that answers from tables of hydrostatics, cross curves and immersion angles.

    The `openings` only say how the angles change past the trim of their table. `trim_allowance` is how a limit
    then loses GZ. With `none` the angles stand too, which serves to show what the allowance costs.
    """

    size: Dimensions
    hydrostatics: HullTable
    cross_curves: HullTable | None
    immersion_angles: HullTable | None
    has_standard_sheer: bool = False
    openings: tuple[Opening, ...] = ()
    trim_allowance: TrimAllowance = "flat"

    @property
    def tables(self) -> tuple[HullTable, ...]:
        """The tables that the vessel has, of hydrostatics, cross curves and immersion angles, in that order."""
        return tuple(
            table for table in (self.hydrostatics, self.cross_curves, self.immersion_angles) if table
        )

    @property
    def floods_at_the_edge(self) -> bool:
        """Whether the boat is open or only part decked, so that it floods when its deck edge goes under."""
        return self.size.deck != "decked"

    @property
    def trimmed(self) -> "TableForm | None":
        """The tables to use past the trim of these ones. It is None here, since only a hull can give them."""
        return None

    def read_for(self, afloat: Flotation) -> "TableForm":
        """The Form whose tables a waterline was read from: this one, or the hull's for large trims."""
        return (self.trimmed if afloat.is_by_hull else None) or self

    def is_off_trim(self, table: HullTable, trim: float | None) -> bool:
        """Whether `trim` [m] is over 2% of the length from every trim of the table. RD 543/2007, annex II §4b.

        It is false if the trim or the length is unknown.
        """
        length = self.size.length
        return bool(length and trim is not None and trim_miss(table, trim) > TRIM_SHARE * length)

    def off_trim(self, trim: float | None) -> HullTable | None:
        """The first table that does not serve at this `trim` [m], or None if they all do."""
        return next((table for table in self.tables if self.is_off_trim(table, trim)), None)

    def off_trim_table(self, afloat: Flotation) -> HullTable | None:
        """The first table that had to be read too far from its own trim for this waterline, or None."""
        return self.read_for(afloat).off_trim(afloat.trim)

    def floating(self, total: Weight) -> Flotation:
        """The waterline at which buoyancy balances `total`. Raises NotAssessed outside the hydrostatics."""
        return float_freely(self.hydrostatics, self.size, total)

    def at_trim(self, displacement: float, trim: float) -> Flotation:
        """The waterline at a `displacement` [t] and `trim` [m, by the stern]. Raises NotAssessed outside the table."""
        return float_at_trim(self.hydrostatics, self.size, displacement, trim)

    def lcg_at(self, afloat: Flotation, kg: float) -> float | None:
        """The LCG [m] that gives this waterline with G at the height `kg` [m]. None if the table cannot tell."""
        return lcg_at(
            self.read_for(afloat).hydrostatics, self.size.length_bp, afloat.row, afloat.trim or 0.0, kg
        )

    def hydrostatic(self, afloat: Flotation, column: str) -> float:
        """One hydrostatic figure at a waterline, such as `lwl`. Raises NotAssessed if it is missing or zero."""
        if not afloat.row.get(column):
            raise NotAssessed(
                Message(
                    "This needs the column “{column}” in {file}.", column=column, file=self.hydrostatics.file
                )
            )
        return afloat.row[column]

    def least_freeboard(self, afloat: Flotation) -> float:
        """The least freeboard [m] along the side, upright. Raises NotAssessed without trim, length or depth."""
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
        """The deck edge as rows of (x, z) [m]: flat, unless the folder states the standard sheer."""
        deck = standard_sheer if self.has_standard_sheer else flat_deck
        return deck(length, needed(self.size.depth, "depth", "dimensions"))

    def levers(self, afloat: Flotation, *, for_limit: bool) -> Levers:
        """KN [m] at each heel of the cross curves, at this waterline. Raises NotAssessed if they do not cover it.

        An answer `for_limit` takes up to 0.02 m off GZ where the trim is too far from the tables'.
        RD 543/2007, annex II §4b.
        """
        form = self.read_for(afloat)
        table = form.cross_curves
        if table is None:
            raise NotAssessed(Message("The folder has no cross curves. Add cross_curves.csv."))
        row = look_up(table, afloat.row["displacement"], afloat.trim)
        heels, kn = list(table.heels.values()), [row[name] for name in table.heels]
        off = [one for one in (form.hydrostatics, table) if for_limit and self.is_off_trim(one, afloat.trim)]
        if off and self.trim_allowance == "graded":
            miss, length = max(trim_miss(one, afloat.trim or 0.0) for one in off), self.size.length or 1.0
            kn = [lever - graded_deduction(miss, length, heel) for heel, lever in zip(heels, kn, strict=True)]
        return Levers(heels, kn, GZ_DEDUCTION if off and self.trim_allowance == "flat" else 0.0)

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        """The heel [°] at which each kind of point goes under water. It is empty with no table of angles.

        An answer `for_limit` is lowered where the trim is too far from the table's. Raises NotAssessed outside the
        table.
        """
        table = self.immersion_angles
        if table is None:
            return {}
        angles = look_up(table, afloat.row["displacement"], afloat.trim)
        return (
            self._lowered(angles, table, afloat)
            if for_limit and self.trim_allowance != "none" and self.is_off_trim(table, afloat.trim)
            else angles
        )

    def _lowered(self, angles: Mapping[str, float], table: HullTable, afloat: Flotation) -> dict[str, float]:
        """The `angles` [°] less the allowance for the difference between this trim and the table's.

        An opening whose place is known goes by that place. Any other is taken at the side, at the end that sinks.
        """
        length, trim = self.size.length or 1, afloat.trim or 0.0
        breadth = self.size.breadth or length / 6  # a narrow guess lowers them more
        anywhere, lcf = angle_allowance(trim_miss(table, trim), breadth), afloat.row.get("lcf")
        trim_angle, lowered = (trim - table.nearest(trim).trim) / length, {}
        for name, angle in angles.items():
            placed = [one for one in self.openings if one.kind == name]
            own = (
                None
                if lcf is None
                else allowance_by_place(placed, angle, afloat.draught, lcf, trim_angle, length)
            )
            lowered[name] = max(angle - (anywhere if own is None else own), 0.0)
        return lowered

    def knows(self, point: str) -> bool:
        """Whether the table of immersion angles has a column for this kind of `point`."""
        return self.immersion_angles is not None and point in self.immersion_angles.level.columns

    def no_angle(self, point: str) -> NotAssessed:
        """The error to raise when the immersion angle of a kind of `point` is unknown. It says what to add."""
        return no_angle(point)
