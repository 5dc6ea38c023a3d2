"""What a kind of criterion is, and what it answers."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from math import ceil, floor
from typing import Literal

import numpy as np

from booklet.rules.state import State
from booklet.stability.heeling import Lever
from booklet.stability.righting import RightingCurve
from booklet.text.messages import Message, Text
from booklet.text.unknown import NotAssessed, known

Points = tuple[tuple[float, float], ...]
# A ratio of areas whose divisor is next to nothing is given as this.
GREAT_RATIO = 99.0
NO_REST = Message("The heeling lever exceeds GZ at every angle.")
NO_FREEBOARD = Message("The vessel has no freeboard.")


@dataclass(frozen=True)
class Step:
    """One line of a working. `formula` is in symbols, so it needs no translation."""

    label: Text
    value: float | None
    unit: str = ""
    digits: int = 3
    formula: str = ""


@dataclass(frozen=True)
class Diagram:
    """Curves against heel. The first is the vessel's own; `areas` are polygons, and `marks` are heels."""

    curves: tuple[tuple[Text, Points], ...]
    areas: tuple[tuple[Text, Points], ...] = ()
    marks: tuple[tuple[Text, float], ...] = ()
    y_label: Text = field(default_factory=lambda: Message("Lever (m)"))


@dataclass(frozen=True)
class Working:
    """How a figure was reached. `figures` are those that results.json repeats."""

    title: Text
    steps: tuple[Step, ...]
    diagram: Diagram | None = None
    remarks: tuple[Text, ...] = ()
    figures: tuple[tuple[str, float | None], ...] = ()


@dataclass(frozen=True)
class Measure:
    """With `beyond`, the table ended first: the true figure is `value` or more, and `beyond` says why.

    With no `value` the criterion fails outright, and `lost` says why. `limit` is one that the state itself sets.
    `explain` is called only for the conditions that are printed.
    """

    value: float | None
    beyond: Message | None = None
    limit: float | None = None
    lost: Message | None = None
    explain: Callable[[], Working] | None = None
    # The rule asks nothing of her in this state.
    is_moot: bool = False
    # What the architect may look at, should she fail.
    hint: Message | None = None


MOOT = Measure(None, is_moot=True)


@dataclass(frozen=True)
class Kind:
    """A rule book must give the keys that it `needs`, and may give those that it `takes`.

    A kind that is `about` a load or a fitting applies only to a vessel that has it, or that does not say.
    """

    measure: Callable[[State, "Criterion"], Measure]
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
    # Of a breach [m], along her side and inward.
    extent: float = 0.0
    penetration: float = 0.0
    weathertight_may_dip: bool = False
    past_flooding: bool = False
    # The most [m] of a bulwark that counts in the height of the bow.
    bulwark: float = 1.0
    lead: Literal["down", "worst"] = "down"
    # A lift is tried in each of the book's conditions, even if one of them lifts.
    in_each_condition: bool = False
    # Where the tables lack the waterline's length, she rolls as with the worst that she could have.
    any_waterline: bool = False
    # It applies only where the value of this other is under this figure, and is excused where the `waiver` is met.
    trigger: "tuple[Criterion, float] | None" = None
    waiver: "Criterion | None" = None

    @property
    def title(self) -> Message:
        return self.method.title if isinstance(self.method.title, Message) else self.method.title(self)

    @property
    def force(self) -> Message:
        """How it binds, in a word or two."""
        if self.required:
            return Message("Required")
        if self.is_stricter_reading:
            return Message("Stricter reading")
        return Message("Obligation") if self.obligation else Message("Advisory")

    @property
    def is_set_aside(self) -> bool:
        """The folder does not give what it is about. That is a finding, and her conditions are worked without it."""
        return self.undecided is not None and self.method.about not in (None, "bulwark")

    @property
    def holds_in_any_loading(self) -> bool:
        return not (self.conditions or self.is_set_aside)

    @property
    def for_any_loading(self) -> "Criterion":
        """As a limit holds it: at the loading's own draught, and not waived for another."""
        return replace(self, waiver=None, at_deepest=False)

    @cached_property
    def demand(self) -> tuple[object, ...]:
        """Equal for two criteria that ask the same thing: every field counts, except those left out of comparison."""
        return tuple(getattr(self, one.name) for one in fields(self) if one.compare)


def table_ends(curve: RightingCurve) -> Message:
    return Message("The cross curves end at {last:g}°, and must reach larger angles.", last=curve.end)


def curve_reaching(state: State, heel: float) -> RightingCurve:
    """The curve, if it is known up to `heel` or floods before that."""
    curve = known(state.curve)
    if curve.end < heel and not curve.floods:
        wording = Message(
            "The cross curves end at {last:g}°, and must reach {needed:g}°.",
            last=curve.end,
            needed=ceil(heel),
        )
        raise NotAssessed(wording)
    return curve


def ratio(reserve: float, demand: float) -> float:
    return min(reserve / demand, GREAT_RATIO) if demand > 1e-9 else GREAT_RATIO if reserve > 0 else 0.0


def heels_between(start: float, stop: float) -> list[float]:
    return sorted({start, stop, *map(float, range(ceil(start), floor(stop) + 1))})


def traced(lever: Lever, start: float, stop: float) -> Points:
    heels = heels_between(start, stop)
    return tuple(zip(heels, lever(np.array(heels)).tolist(), strict=True))


def gz_of(curve: RightingCurve) -> Lever:
    return lambda heels: np.array([curve.lever(heel) for heel in heels])


def shaded(curve: RightingCurve, lever: Lever, start: float, stop: float) -> Points:
    return (*traced(gz_of(curve), start, stop), *reversed(traced(lever, start, stop))) if stop > start else ()


def lever_diagram(
    curve: RightingCurve,
    levers: Iterable[tuple[Text, Lever]],
    areas: Iterable[tuple[Text, Points]] = (),
    rest: float | None = None,
    span: tuple[float, float] = (0.0, 90.0),
) -> Diagram:
    start, stop = span[0], min(span[1], curve.end)
    curves = [("GZ", gz_of(curve)), *levers]
    marks = [] if rest is None else [(Message("Rests at {heel:.1f}°", heel=rest), rest)]
    return Diagram(
        tuple((name, traced(lever, start, stop)) for name, lever in curves),
        tuple((name, polygon) for name, polygon in areas if polygon),
        tuple(marks),
    )
