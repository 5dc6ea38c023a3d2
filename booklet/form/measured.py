"""The Form of a boat with no tables: all that is known of her is what was measured aboard."""

from collections.abc import Mapping
from typing import NoReturn

from booklet.form.tables import no_angle
from booklet.stability.form import Flotation
from booklet.stability.loading import Weight
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed

NO_TABLES = NotAssessed(Message("This needs hydrostatics and cross curves, or the hull."))


class MeasuredForm:
    """It can work nothing out. Each of her conditions carries its own measurements."""

    floods_at_the_edge = False

    def floating(self, total: Weight) -> NoReturn:
        raise NotAssessed(NO_TABLES.reason)

    def at_trim(self, displacement: float, trim: float) -> NoReturn:
        raise NotAssessed(NO_TABLES.reason)

    def lcg_at(self, afloat: Flotation, kg: float) -> None:
        return None

    def hydrostatic(self, afloat: Flotation, column: str) -> NoReturn:
        raise NotAssessed(NO_TABLES.reason)

    def least_freeboard(self, afloat: Flotation) -> NoReturn:
        raise NotAssessed(NO_TABLES.reason)

    def levers(self, afloat: Flotation, *, for_limit: bool) -> NoReturn:
        raise NotAssessed(NO_TABLES.reason)

    def angles(self, afloat: Flotation, *, for_limit: bool) -> Mapping[str, float]:
        return {}

    def knows(self, point: str) -> bool:
        return False

    def no_angle(self, point: str) -> NotAssessed:
        return no_angle(point)
