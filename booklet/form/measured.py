"""The Form of a boat with no tables: all that is known of it is what was measured aboard."""

from collections.abc import Mapping
from typing import NoReturn

from booklet.form.tables import no_angle
from booklet.stability.form import Flotation
from booklet.stability.loading import Weight
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed

NO_TABLES = NotAssessed(Message("This needs hydrostatics and cross curves, or the hull."))


class MeasuredForm:
    """The Form of a boat with no tables, which can calculate nothing. Each condition has its own measurements."""

    floods_at_the_edge = False

    def floating(self, total: Weight) -> NoReturn:
        """Always raises NotAssessed: a waterline cannot be found without tables."""
        raise NotAssessed(NO_TABLES.reason)

    def at_trim(self, displacement: float, trim: float) -> NoReturn:
        """Always raises NotAssessed: a waterline cannot be found without tables."""
        raise NotAssessed(NO_TABLES.reason)

    def lcg_at(self, afloat: Flotation, kg: float) -> None:
        """Always None: the LCG cannot be found without tables."""
        return None  # noqa: RET501

    def hydrostatic(self, afloat: Flotation, column: str) -> NoReturn:
        """Always raises NotAssessed: there is no hydrostatic table to read."""
        raise NotAssessed(NO_TABLES.reason)

    def least_freeboard(self, afloat: Flotation) -> NoReturn:
        """Always raises NotAssessed: the freeboard of such a boat is measured, and not calculated."""
        raise NotAssessed(NO_TABLES.reason)

    def levers(self, afloat: Flotation, *, for_limit: bool) -> NoReturn:
        """Always raises NotAssessed: there are no cross curves to give KN."""
        raise NotAssessed(NO_TABLES.reason)

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        """Always empty: no immersion angle is known without tables."""
        return {}

    def knows(self, point: str) -> bool:
        """Always false: no immersion angle is known without tables."""
        return False

    def no_angle(self, point: str) -> NotAssessed:
        """The error to raise when the immersion angle of a kind of `point` is needed. It says what to add."""
        return no_angle(point)
