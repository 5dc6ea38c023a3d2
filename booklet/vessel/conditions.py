"""The schema of conditions.toml."""

from pydantic import Field

from booklet.support.toml_file import Flag, Line, NonNegative, Number, Section

# Ends the id of a standard condition whose own id the architect's has taken.
AS_STANDARD = " (standard)"


class Item(Section):
    """A weight written out in a condition: t, m, and its free-surface moment in t·m."""

    name: Line
    mass: NonNegative
    lcg: Number
    tcg: Number = 0.0
    vcg: Number
    fsm: NonNegative = 0.0


class OwnCondition(Section):
    id: Line
    name: Line | None = None
    base: Line | None = None
    fill: dict[str, NonNegative] = Field(default_factory=dict)
    wet_gear: Flag | None = None
    items: tuple[Item, ...] = ()
    required: Flag = True


class ConditionsFile(Section):
    condition: tuple[OwnCondition, ...] = ()
