"""The Form of a vessel with a hull: it gives the tables that the folder lacks, and stands in past their trim."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from booklet.form.lookup import OffTrims, read_sheet
from booklet.form.tables import TableForm
from booklet.hull.hydrostatics.model import HullModel
from booklet.maths.arrays import Array
from booklet.stability.form import Flotation
from booklet.stability.loading import Weight
from booklet.support.errors import InputError
from booklet.text.unknown import NotAssessed, attempt, known
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.settings import Dimensions


@dataclass(frozen=True)
class HullForm(TableForm):
    """The Form of a vessel with a hull, which gives the tables that the folder lacks and serves past their trim."""

    hull: HullModel = field(kw_only=True)

    @classmethod
    def of(
        cls,
        hull: HullModel,
        size: Dimensions,
        hydrostatics: HullTable | None,
        cross_curves: HullTable | None,
        angles: HullTable | None,
    ) -> "HullForm":
        """The Form made of the folder's own tables, with any that are missing computed from the hull."""
        if hydrostatics and cross_curves and angles:
            return cls(size, hydrostatics, cross_curves, angles, hull=hull)
        upright, *heeled = (hydrostatics, *hull.heeled_tables(hydrostatics)) if hydrostatics else hull.tables
        return cls(size, upright, cross_curves or heeled[0], angles or heeled[1], hull=hull)

    @cached_property
    def trimmed(self) -> TableForm | None:
        """The tables computed from the hull over a wide range of trim. None if the hull cannot float the vessel."""
        try:
            return TableForm(self.size, *self.hull.steep_tables)
        except InputError:  # the hull cannot float the vessel, and a finding says that it does not fit
            return None

    def floating(self, total: Weight) -> Flotation:
        """The waterline at which buoyancy balances `total`, from the hull where the tables do not serve at that trim.

        Raises NotAssessed if neither reaches it.
        """
        return self._serving(lambda form: TableForm.floating(form, total))

    def at_trim(self, displacement: float, trim: float) -> Flotation:
        """The waterline at a `displacement` [t] and `trim` [m, by the stern], from the hull if no table serves.

        Raises NotAssessed if neither reaches it.
        """
        return self._serving(lambda form: TableForm.at_trim(form, displacement, trim))

    def _serving(self, floating: Callable[[TableForm], Flotation]) -> Flotation:
        """The waterline that `floating` finds in the usual tables, or in the hull's where those do not serve."""
        afloat = attempt(lambda: floating(self))
        is_off = isinstance(afloat, Flotation | OffTrims) and self.off_trim(afloat.trim)
        is_past_own = isinstance(afloat, NotAssessed) and self.hydrostatics.file == self.hull.file
        if (is_off or is_past_own) and (trimmed := self.trimmed):
            by_hull = attempt(lambda: floating(trimmed))
            if is_off or isinstance(by_hull, Flotation):
                return replace(known(by_hull), is_by_hull=True)
        return known(afloat)

    def _deck_edge(self, length: float) -> Array:
        return self.hull.freeboard_points[:, [0, 2]]

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        """The heel [°] at which each kind of point goes under water.

        For a waterline found from the hull, it is the lower of the hull's angle and that of the folder's table.
        """
        if not (afloat.is_by_hull and self.trimmed):
            return super().angles(afloat, for_limit=for_limit)
        own, listed = self.trimmed.angles(afloat, for_limit=for_limit), self.immersion_angles
        if not (listed and listed.level.rows):
            return own
        # The folder's table may know of openings, or of a deck edge, that the hull does not.
        nearest = listed.nearest(afloat.trim)
        read = read_sheet(listed.file, nearest, afloat.row["displacement"])
        return (read if self.trim_allowance == "none" else self._lowered(read, listed, afloat)) | {
            name: min(own[name], read.get(name, own[name])) for name in own
        }
