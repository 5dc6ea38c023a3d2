"""The schema of conditions.toml."""

from pydantic import Field

from booklet.support.measures import (
    Coordinate,
    MassOrZero,
    Moment,
    OpenShare,
)
from booklet.support.toml_file import Flag, Line, Section

# Ends the id of a standard condition whose own id the architect's has taken.
AS_STANDARD = " (standard)"


class Item(Section):
    """A weight written out in a condition: t, m, and its free-surface moment in t·m."""

    name: Line
    mass: MassOrZero
    lcg: Coordinate
    tcg: Coordinate = 0.0
    vcg: Coordinate
    fsm: Moment = 0.0


class OwnCondition(Section):
    """A loading condition that the architect writes in conditions.toml.

    It starts from the standard condition `base`, or from the lightship. `fill` gives percents by id or by kind.
    """

    id: Line
    name: Line | None = None
    base: Line | None = None
    fill: dict[str, OpenShare] = Field(default_factory=dict)
    wet_gear: Flag | None = None
    iced: Flag = False
    items: tuple[Item, ...] = ()
    required: Flag = True


class ConditionsFile(Section):
    """The whole of conditions.toml: the architect's own loading conditions."""

    condition: tuple[OwnCondition, ...] = ()
