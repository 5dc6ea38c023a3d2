"""What a kind of criterion is, and what it answers."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property
from math import ceil
from typing import Literal

import numpy as np

from booklet.maths.arrays import Array, Floats, Mask
from booklet.rules.state import StateBatch
from booklet.rules.workings import Working
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed

# One reason for all the states, or one for each.
Reasons = Message | list[Message | None] | None

MomentName = Literal["wind", "crowding", "turning", "lift", "towing"]

# A ratio of areas whose divisor is next to nothing is given as this.
GREAT_RATIO = 99.0
NO_REST = Message("The heeling lever exceeds GZ at every angle.")
NO_FREEBOARD = Message("The vessel has no freeboard.")


@dataclass(frozen=True)
class Measure:
    """A criterion's figure in each of several states.

    Where `value` is NaN the criterion fails outright, and `lost` says why. Where there is a reason in `beyond`, the
    data ended first: the true figure is `value` or more. `limit` is one that the states themselves set.
    """

    value: Array
    beyond: Reasons = None
    limit: Floats | None = None
    lost: Reasons = None
    # Called only for a single state, when its condition is printed.
    explain: Callable[[], Working] | None = None
    # Where the rule asks nothing.
    is_moot: Mask | None = None
    # What the architect may look at if the criterion fails.
    hint: Message | None = None
    # What the reader must know of a figure that passes.
    remark: Message | None = None


@dataclass(frozen=True)
class Kind:
    """A kind of criterion: how it is measured, and the title, unit and digits with which it is printed.

    A rule book must give the keys that it `needs`, and may give those that it `takes`.
    A kind that is `about` a load or a fitting applies only to a vessel that has it, or that does not say.
    """

    measure: Callable[[StateBatch, "Criterion"], Measure]
    title: Message | Callable[["Criterion"], Message]
    unit: str
    digits: int
    needs: tuple[str, ...] = ("limit",)
    takes: tuple[str, ...] = ()
    is_maximum: bool = False
    depends_on_kg: bool = True
    # False where a stiffer vessel rolls further, so that a lower KG may do worse.
    is_monotonic: bool = True
    about: Literal["hoist", "gear_fast", "bulwark", "collision_bulkhead"] | None = None


@dataclass(frozen=True)
class Criterion:
    """A criterion as it applies to one vessel. With `undecided`, the folder does not say whether or how it applies."""

    id: str = field(compare=False)
    kind: str
    method: Kind = field(compare=False)
    clause: str = field(compare=False)
    limit: float | None = None
    from_angle: float = 0.0
    to_angle: float = 90.0
    required: bool = True
    by_zone: bool = False
    length: Literal["waterline", "perpendiculars"] = "waterline"
    coefficient: float = 0.02
    undecided: Message | None = None
    obligation: bool = False
    is_stricter_reading: bool = False
    # It holds in these conditions alone, if any are named.
    conditions: tuple[str, ...] = ()
    # The book's options that change it.
    options: tuple[str, ...] = field(default=(), compare=False)
    is_by_formula: bool = False
    at_deepest: bool = False
    # Of a breach [m], along the side and inward.
    extent: float = 0.0
    penetration: float = 0.0
    weathertight_may_dip: bool = False
    past_flooding: bool = False
    # The most [m] of a bulwark that counts in the height of the bow.
    bulwark: float = 1.0
    lead: Literal["down", "worst"] = "down"
    # A lift is tried in each of the book's conditions, even if one of them lifts.
    in_each_condition: bool = False
    # Where the tables lack the waterline's length, the roll is the worst that any length could give.
    any_waterline: bool = False
    # The heeling moments that add, or else a `moment` [t·m]. The wind has this `pressure` [Pa].
    moments: tuple[MomentName, ...] = ()
    moment: float = 0.0
    pressure: float = 0.0
    # The lever does not fall as cos φ.
    constant: bool = False
    # It applies only where the value of this other is under this figure, and is excused where the `waiver` is met.
    trigger: "tuple[Criterion, float] | None" = None
    waiver: "Criterion | None" = None

    @property
    def title(self) -> Message:
        """The criterion's name as the booklet prints it, such as "Area 0°–30°"."""
        return self.method.title if isinstance(self.method.title, Message) else self.method.title(self)

    @property
    def force(self) -> Message:
        """How the criterion binds, as printed: required, stricter reading, obligation or advisory."""
        if self.required:
            return Message("Required")
        if self.is_stricter_reading:
            return Message("Stricter reading")
        return Message("Obligation") if self.obligation else Message("Advisory")

    @property
    def is_of_a_lift(self) -> bool:
        """Whether the criterion must be tried with a load on the hook."""
        return self.method.about == "hoist" or "lift" in self.moments

    @property
    def is_set_aside(self) -> bool:
        """Whether the folder does not give the lift, gear or bulkhead that the criterion is about.

        That is a finding, and the conditions are worked without the criterion.
        """
        return self.undecided is not None and self.method.about not in (None, "bulwark")

    @property
    def holds_in_any_loading(self) -> bool:
        """Whether the criterion applies to every loading: it is not kept to named conditions, nor set aside."""
        return not (self.conditions or self.is_set_aside)

    @property
    def for_any_loading(self) -> "Criterion":
        """The criterion as the operating limits use it: at the loading's own draught, and never waived."""
        return replace(self, waiver=None, at_deepest=False)

    @cached_property
    def demand(self) -> tuple[object, ...]:
        """A key that is equal for two criteria that ask the same thing, whatever their ids and clauses."""
        return tuple(getattr(self, one.name) for one in fields(self) if one.compare)


def reason_where(mask: Mask, reason: Message, otherwise: Message | None = None) -> list[Message | None]:
    """A reason for each state: `reason` where the `mask` is true, and `otherwise` elsewhere."""
    return [reason if is_true else otherwise for is_true in mask.tolist()]


def table_ends(curves: RightingCurves) -> Message:
    """The reason to give when a figure lies beyond the last heel of the cross curves."""
    return _ends_at(curves.heels[-1])


@cache
def _ends_at(heel: float) -> Message:
    return Message("The cross curves end at {last:g}°, and must reach larger angles.", last=heel)


def curves_reaching(states: StateBatch, heel: Floats, where: Mask | bool = True) -> RightingCurves:
    """The GZ curves. Raises NotAssessed if, `where` asked, the cross curves end before `heel` [°] and downflooding."""
    curves = states.curves
    if np.fmax.reduce(heel, axis=None) <= curves.heels[-1]:
        return curves
    if (is_short := (curves.end < heel) & ~curves.floods & where).any():
        wording = Message(
            "The cross curves end at {last:g}°, and must reach {needed:g}°.",
            last=curves.heels[-1],
            needed=ceil(np.where(is_short, heel, 0).max()),
        )
        raise NotAssessed(wording)
    return curves


def area_ratio(reserve: Array, heeling: Array) -> Array:
    """The `reserve` area b over the `heeling` area a, up to GREAT_RATIO. It is NaN where either is."""
    of_nothing = GREAT_RATIO * (reserve > 0)
    return np.where(heeling <= 1e-9, of_nothing, np.minimum(reserve / np.maximum(heeling, 1e-9), GREAT_RATIO))
