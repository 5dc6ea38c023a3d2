"""Criteria on the GZ curve itself, on immersion angles and on draught."""

from collections.abc import Callable
from dataclasses import replace

from booklet.rules.kinds.base import Criterion, Kind, Measure, curve_reaching, table_ends
from booklet.rules.state import State
from booklet.text.messages import Message
from booklet.text.unknown import known


def _area(state: State, criterion: Criterion) -> Measure:
    return Measure(curve_reaching(state, criterion.to_angle).area(criterion.from_angle, criterion.to_angle))


def _area_to_peak(state: State, criterion: Criterion) -> Measure:
    """To the greatest GZ, taken between 15° and 30°. The limit rises by 0.001 m·rad for each degree short of 30°."""
    curve = curve_reaching(state, 30)
    heel = min(max(curve.peak().heel, 15), 30)
    return Measure(curve.area(0, heel), limit=(criterion.limit or 0) + 0.001 * (30 - heel))


def _lever(state: State, criterion: Criterion) -> Measure:
    curve = curve_reaching(state, criterion.from_angle)
    if curve.end < criterion.from_angle:
        return Measure(0.0)  # flooded already
    peak = curve.peak(criterion.from_angle)
    return Measure(peak.lever, table_ends(curve) if peak.still_rising else None)


def _lever_at(state: State, criterion: Criterion) -> Measure:
    curve = curve_reaching(state, criterion.from_angle)
    return Measure(curve.lever(criterion.from_angle) if curve.end >= criterion.from_angle else 0.0)


def _least_lever(state: State, criterion: Criterion) -> Measure:
    curve, start, stop = curve_reaching(state, criterion.to_angle), criterion.from_angle, criterion.to_angle
    within = curve.on_grid[(curve.form.grid > start) & (curve.form.grid < min(stop, curve.end))]
    levers = [
        curve.lever(heel) if heel <= curve.end else 0.0 for heel in (start, stop)
    ]  # past flooding she has none
    return Measure(min(*levers, *within.tolist()))


def _peak_angle(state: State, _: Criterion) -> Measure:
    curve = known(state.curve)
    peak = curve.peak()
    return Measure(peak.heel, table_ends(curve) if peak.still_rising else None)


def _vanishing_angle(state: State, criterion: Criterion) -> Measure:
    """`past_flooding`, it is where the levers themselves end, as if every opening were shut."""
    curve = known(state.curve)
    curve = replace(curve, flooding_angle=None) if criterion.past_flooding else curve
    angle = curve.vanishing_angle()
    return Measure(curve.end, table_ends(curve)) if angle is None else Measure(angle)


def _immersion(column: str, title: Message) -> Kind:
    measure: Callable[[State, Criterion], Measure] = lambda state, _: Measure(state.angle(column))  # noqa: E731
    return Kind(measure, title, "°", 1, depends_on_kg=False)


KINDS = {
    "area": Kind(
        _area,
        lambda criterion: Message(
            "Area {start:g}°–{stop:g}°", start=criterion.from_angle, stop=criterion.to_angle
        ),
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
        lambda criterion: Message(
            "Least GZ from {start:g}° to {stop:g}°", start=criterion.from_angle, stop=criterion.to_angle
        ),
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
    "gm": Kind(lambda state, _: Measure(state.gm), Message("Initial GM"), "m", 3),
    "hatch-angle": _immersion("hatch", Message("Hatch flooding angle")),
    "deck-edge-angle": _immersion("deck_edge", Message("Deck-edge angle")),
    "flooding-angle": _immersion("flooding", Message("Flooding angle")),
    "max-draught": Kind(
        lambda state, _: Measure(state.draught_mid),
        Message("Draught amidships"),
        "m",
        3,
        needs=(),
        takes=("limit",),
        is_maximum=True,
        depends_on_kg=False,
    ),
}
