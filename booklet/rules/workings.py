"""How a criterion's figure was reached, for the booklet to print. A working is always of a single loading."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from math import ceil, floor, radians

import numpy as np

from booklet.maths.arrays import Array, Floats, first
from booklet.stability.heeling import Lever
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message, Text

Points = tuple[tuple[float, float], ...]


@dataclass(frozen=True, init=False)
class Step:
    """One line of a working. `formula` is in symbols, so it needs no translation."""

    label: Text
    value: float | None
    unit: str
    digits: int
    formula: str

    def __init__(
        self, label: Text, value: Floats | None, unit: str = "", digits: int = 3, formula: str = ""
    ) -> None:
        vars(self).update(label=label, value=first(value), unit=unit, digits=digits, formula=formula)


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


def traced(lever: Lever, start: Floats, stop: Floats) -> Points:
    """Points of heel [°] and lever [m] at both ends, and at each whole degree between. Empty if an end is NaN."""
    low, high = first(start), first(stop)
    if low is None or high is None:
        return ()
    heels = sorted({low, high, *map(float, range(ceil(low), floor(high) + 1))})
    return tuple(zip(heels, lever(np.array(heels)[:, None]).ravel().tolist(), strict=True))


def shaded(curve: RightingCurves, lever: Lever, start: Floats, stop: Floats) -> Points:
    """The polygon between GZ and a heeling lever from one heel to another [°]. It is empty if there is no such area."""
    is_there = np.all(np.greater(stop, start))
    return (*traced(curve.lever, start, stop), *reversed(traced(lever, start, stop))) if is_there else ()


def lever_diagram(
    curve: RightingCurves,
    levers: Iterable[tuple[Text, Lever]],
    areas: Iterable[tuple[Text, Points]],
    rest: Array,
    span: tuple[Floats, Floats] = (0.0, 90.0),
) -> Diagram:
    """The diagram of GZ and heeling `levers` over a `span` of heel [°], with shaded `areas` and the `rest` marked."""
    start, stop, heel = span[0], np.minimum(span[1], curve.end), first(rest)
    return Diagram(
        tuple((name, traced(lever, start, stop)) for name, lever in [("GZ", curve.lever), *levers]),
        tuple((name, polygon) for name, polygon in areas if polygon),
        () if heel is None else ((Message("Rests at {heel:.1f}°", heel=heel), heel),),
    )


def area_steps(before: Array, after: Array) -> tuple[Step, Step]:
    """The two lines of a working for the heeling area a and the reserve area b [m·rad]."""
    return Step(Message("Area"), before, "m·rad", 4, "a"), Step(Message("Area"), after, "m·rad", 4, "b")


def gm_working(title: Message, gm: Array, steps: tuple[Step, ...], least: Array) -> Working:
    """The printed `steps` and diagram that compare one state's `gm` [m] with the `least` that a rule asks.

    Each array has one entry. Both are drawn as the slope of GZ, up to 15°.
    """
    own, asked = (((0.0, 0.0), (15.0, height.item() * radians(15))) for height in (gm, least))
    areas = ((Message("Reserve"), (*own, asked[1])),) if gm > least else ()
    diagram = Diagram((("GM", own), (Message("Least GM"), asked)), areas)
    return Working(title, (*steps, Step(Message("Initial GM"), gm, "m")), diagram)
