"""Criteria on the GZ curve itself, on immersion angles and on draught."""

import numpy as np

from booklet.rules.kinds.base import Criterion, Kind, Measure, curves_reaching, reason_where, table_ends
from booklet.rules.state import StateBatch
from booklet.support.messages import Message


def _area(states: StateBatch, criterion: Criterion) -> Measure:
    """The area [m·rad] under GZ between two heels, or up to downflooding if that comes first. IS Code A 2.2.1."""
    return Measure(curves_reaching(states, criterion.to_angle).area(criterion.from_angle, criterion.to_angle))


def _area_to_peak(states: StateBatch, criterion: Criterion) -> Measure:
    """The area [m·rad] up to the greatest GZ, whose heel is taken between 15° and 30°. Uruguay DM 70, §3.1.8.3.

    The limit rises by 0.001 m·rad for each degree short of 30°.
    """
    curves = curves_reaching(states, 30)
    heel = np.clip(curves.peak().heel, 15, 30)
    return Measure(curves.area(0, heel), limit=(criterion.limit or 0) + 0.001 * (30 - heel))


def _lever(states: StateBatch, criterion: Criterion) -> Measure:
    """The greatest GZ [m] at `from_angle` or beyond. It is 0 if downflooding comes first. IS Code A 2.2.2."""
    curves = curves_reaching(states, criterion.from_angle)
    peak = curves.peak(criterion.from_angle)
    lever = np.where(curves.end < criterion.from_angle, 0.0, peak.lever)
    return Measure(lever, reason_where(peak.still_rising, table_ends(curves)))


def _lever_at(states: StateBatch, criterion: Criterion) -> Measure:
    """GZ [m] at `from_angle` exactly. It is 0 if downflooding comes first."""
    curves = curves_reaching(states, criterion.from_angle)
    return Measure(np.where(curves.end < criterion.from_angle, 0.0, curves.lever(criterion.from_angle)))


def _least_lever(states: StateBatch, criterion: Criterion) -> Measure:
    """The least GZ [m] between two heels. Past downflooding it is 0."""
    curves = curves_reaching(states, criterion.to_angle)
    start, stop = criterion.from_angle, criterion.to_angle
    heels, ends = curves.sampled.x, np.array([[start], [stop]])
    within = np.where((heels > start) & (heels < np.minimum(stop, curves.end)), curves.sampled.y, np.inf)
    return Measure(np.vstack([within, np.where(ends <= curves.end, curves.lever(ends), 0.0)]).min(axis=0))


def _peak_angle(states: StateBatch, _: Criterion) -> Measure:
    """The heel [°] of the greatest GZ. IS Code A 2.2.3."""
    peak = states.curves.peak()
    return Measure(peak.heel, reason_where(peak.still_rising, table_ends(states.curves)))


def _vanishing_angle(states: StateBatch, criterion: Criterion) -> Measure:
    """The heel [°] at which positive stability ends. With `past_flooding`, it is as if every opening were shut."""
    curves = states.curves.flooding_at() if criterion.past_flooding else states.curves
    angle = curves.vanishing_angle()
    return Measure(np.fmin(angle, curves.end), reason_where(np.isnan(angle), table_ends(curves)))


def _immersion(point: str, title: Message) -> Kind:
    """The kind that measures the heel [°] at which a kind of `point` goes under water."""
    return Kind(lambda states, _: Measure(states.angle(point)), title, "°", 1, depends_on_kg=False)


KINDS = {
    "area": Kind(
        _area,
        lambda one: Message("Area {start:g}°–{stop:g}°", start=one.from_angle, stop=one.to_angle),
        "m·rad",
        3,
        needs=("limit", "from_angle", "to_angle"),
    ),
    "area-to-peak": Kind(_area_to_peak, Message("Area to the greatest GZ"), "m·rad", 3),
    "gz": Kind(
        _lever,
        lambda criterion: Message("GZ at {start:g}° or more", start=criterion.from_angle),
        "m",
        3,
        needs=("limit", "from_angle"),
    ),
    "gz-at": Kind(
        _lever_at,
        lambda criterion: Message("GZ at {start:g}°", start=criterion.from_angle),
        "m",
        3,
        needs=("limit", "from_angle"),
    ),
    "least-gz": Kind(
        _least_lever,
        lambda one: Message("Least GZ from {start:g}° to {stop:g}°", start=one.from_angle, stop=one.to_angle),
        "m",
        3,
        needs=("limit", "from_angle", "to_angle"),
    ),
    "gz-max-angle": Kind(_peak_angle, Message("Angle of greatest GZ"), "°", 1),
    "vanishing-angle": Kind(
        _vanishing_angle,
        lambda criterion: (
            Message("End of positive levers")
            if criterion.past_flooding
            else Message("End of positive stability")
        ),
        "°",
        1,
        takes=("past_flooding",),
    ),
    "gm": Kind(lambda states, _: Measure(states.gm), Message("Initial GM"), "m", 3),
    "hatch-angle": _immersion("hatch", Message("Hatch flooding angle")),
    "deck-edge-angle": _immersion("deck_edge", Message("Deck-edge angle")),
    "flooding-angle": _immersion("flooding", Message("Flooding angle")),
    "max-draught": Kind(
        lambda states, _: Measure(states.figure(lambda state: state.draught_mid)),
        Message("Draught amidships"),
        "m",
        3,
        needs=(),
        takes=("limit",),
        is_maximum=True,
        depends_on_kg=False,
    ),
}
