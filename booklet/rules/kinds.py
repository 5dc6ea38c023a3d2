"""The kinds of criterion that a rule book may name, and how each is measured."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from booklet.messages import Message
from booklet.stability.afloat import Afloat, no_angle
from booklet.stability.righting import RightingCurve
from booklet.stability.unknown import NotAssessed, known


class Span(Protocol):
    """The heels [°] that a criterion names."""

    @property
    def from_angle(self) -> float: ...
    @property
    def to_angle(self) -> float: ...


@dataclass(frozen=True)
class Measure:
    """With `beyond`, the table ended first: the true figure is `value` or more, and `beyond` says why."""

    value: float
    beyond: Message | None = None


@dataclass(frozen=True)
class Kind:
    measure: Callable[[Afloat, Span], Measure]
    title: Callable[[Span], Message]
    unit: str
    digits: int
    angles: tuple[str, ...] = ()
    is_maximum: bool = False
    depends_on_kg: bool = True


def _table_ends(curve: RightingCurve) -> Message:
    return Message("The cross curves end at {last:g}°, and must reach larger angles.", last=curve.end)


def _curve_reaching(state: Afloat, heel: float) -> RightingCurve:
    curve = known(state.curve)
    if curve.end < heel and not curve.floods:
        raise NotAssessed(
            Message(
                "The cross curves end at {last:g}°, and must reach {needed:g}°.", last=curve.end, needed=heel
            )
        )
    return curve


def _area(state: Afloat, span: Span) -> Measure:
    return Measure(_curve_reaching(state, span.to_angle).area(span.from_angle, span.to_angle))


def _lever(state: Afloat, span: Span) -> Measure:
    curve = _curve_reaching(state, span.from_angle)
    if curve.end < span.from_angle:
        return Measure(0.0)  # flooded already
    peak = curve.peak(span.from_angle)
    return Measure(peak.lever, _table_ends(curve) if peak.still_rising else None)


def _peak_angle(state: Afloat, _: Span) -> Measure:
    curve = known(state.curve)
    peak = curve.peak()
    return Measure(peak.heel, _table_ends(curve) if peak.still_rising else None)


def _immersion(column: str) -> Callable[[Afloat, Span], Measure]:
    def measure(state: Afloat, _: Span) -> Measure:
        if column not in known(state.angles):
            raise no_angle(column)
        return Measure(known(state.angles)[column])

    return measure


KINDS = {
    "area": Kind(
        _area,
        lambda span: Message("Area {start:g}°–{stop:g}°", start=span.from_angle, stop=span.to_angle),
        unit="m·rad",
        digits=3,
        angles=("from_angle", "to_angle"),
    ),
    "gz": Kind(
        _lever,
        lambda span: Message("GZ at {start:g}° or more", start=span.from_angle),
        unit="m",
        digits=3,
        angles=("from_angle",),
    ),
    "gz-max-angle": Kind(_peak_angle, lambda _: Message("Angle of greatest GZ"), unit="°", digits=1),
    "gm": Kind(lambda state, _: Measure(state.gm), lambda _: Message("Initial GM"), unit="m", digits=3),
    "hatch-angle": Kind(
        _immersion("hatch"),
        lambda _: Message("Hatch flooding angle"),
        unit="°",
        digits=1,
        depends_on_kg=False,
    ),
    "max-draught": Kind(
        lambda state, _: Measure(known(state.flotation).draught_mid),
        lambda _: Message("Draught amidships"),
        unit="m",
        digits=3,
        is_maximum=True,
        depends_on_kg=False,
    ),
}
