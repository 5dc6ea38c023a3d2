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
        """The folder's own tables rule."""
        if hydrostatics and cross_curves and angles:
            return cls(size, hydrostatics, cross_curves, angles, hull=hull)
        upright, *heeled = (hydrostatics, *hull.heeled_tables(hydrostatics)) if hydrostatics else hull.tables
        return cls(size, upright, cross_curves or heeled[0], angles or heeled[1], hull=hull)

    @cached_property
    def trimmed(self) -> TableForm | None:
        try:
            return TableForm(self.size, *self.hull.steep_tables)
        except InputError:  # the hull cannot float her, and a finding says that it does not fit
            return None

    def floating(self, total: Weight) -> Flotation:
        return self._serving(lambda form: TableForm.floating(form, total))

    def at_trim(self, displacement: float, trim: float) -> Flotation:
        return self._serving(lambda form: TableForm.at_trim(form, displacement, trim))

    def _serving(self, floating: Callable[[TableForm], Flotation]) -> Flotation:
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
        if not (afloat.is_by_hull and self.trimmed):
            return super().angles(afloat, for_limit=for_limit)
        own, listed = self.trimmed.angles(afloat, for_limit=for_limit), self.immersion_angles
        if not (listed and listed.level.rows):
            return own
        # The folder's table may know of openings, or of a deck edge, that the hull does not.
        nearest = min(listed.sheets, key=lambda sheet: abs(sheet.trim - (afloat.trim or 0.0)))
        read = read_sheet(listed.file, nearest, afloat.row["displacement"])
        return self._lowered(read, listed, afloat) | {
            name: min(own[name], read.get(name, own[name])) for name in own
        }
