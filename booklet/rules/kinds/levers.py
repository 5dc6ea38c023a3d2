"""The heel, the freeboard and the area that are left under any heeling lever."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from booklet.maths.arrays import Array, Floats
from booklet.rules.kinds.base import NO_REST, Criterion, Kind, Measure, MomentName, curves_reaching
from booklet.rules.kinds.moments import Moment, moment_of
from booklet.rules.state import StateBatch
from booklet.rules.workings import Step, Working, lever_diagram, shaded
from booklet.stability.heeling import by_cosine, steady
from booklet.stability.righting import RightingCurves
from booklet.support.messages import Message

# [°] that the cross curves must reach to show that a vessel finds no rest with any freeboard.
_PAST_ANY_DECK_EDGE = 40.0
_CAUSES = {
    "wind": Message("wind"),
    "crowding": Message("crowding"),
    "turning": Message("turning"),
    "lift": Message("lifting"),
    "towing": Message("towing"),
}


@dataclass(frozen=True)
class Heeled:
    """Some states under a heeling `moment`, whose lever falls as cos φ unless it `is_constant`."""

    states: StateBatch
    moment: Moment
    is_constant: bool = False

    @cached_property
    def size(self) -> Array:
        """The heeling lever [m] when upright."""
        return self.moment.size / self.states.displacement

    @cached_property
    def own(self) -> RightingCurves:
        """The GZ curves without the lever."""
        return self.moment.curves_without(self.states)

    @cached_property
    def left(self) -> RightingCurves:
        """The GZ curves less the lever."""
        own = self.own
        return (
            replace(own, deduction=own.deduction + self.size)
            if self.is_constant
            else own.listed_by(self.size)
        )

    @cached_property
    def rest(self) -> Array:
        """The heel [°] at which each state comes to rest, or NaN if it does not."""
        return self.left.equilibrium()

    def working(self, title: Message, last: Array, shown_to: Floats, *steps: Step) -> Working:
        """The printed working, with these last `steps`, and the reserve shaded up to the heel `last` [°]."""
        name, lever = (
            ("M / Δ", steady(self.size)) if self.is_constant else ("M·cos φ / Δ", by_cosine(self.size))
        )
        first = (
            Step(Message("Heeling lever upright"), self.size, "m", 4, "M / Δ"),
            Step(Message("Heel"), self.rest, "°", 1),
        )
        areas = [(Message("Reserve"), shaded(self.own, lever, self.rest, last))]
        diagram = lever_diagram(self.own, [(name, lever)], areas, self.rest, (0, shown_to))
        return Working(title, (*self.moment.steps, *first, *steps), diagram)

    def _at_rest(self, *steps: Step) -> Working:
        stop = np.minimum(np.fmax(30.0, 2 * self.rest), self.own.end)
        return self.working(self.moment.title, stop, stop, *steps)

    def heel(self, limit: Floats) -> Measure:
        """The heel [°] at rest. Raises NotAssessed where there is none and the cross curves end before `limit` [°]."""
        curves_reaching(self.states, limit, np.isnan(self.rest))
        return Measure(self.rest, lost=NO_REST, explain=self._at_rest)

    def freeboard(self) -> Measure:
        """The least freeboard [m] at the heel of rest, measured plumb.

        It is the lesser of two figures. One falls to nothing at the deck-edge angle, as a point that turns about the
        waterline's centre does. The other is that of a wall side, which is the lower where the bilge comes out first.
        """
        curves_reaching(self.states, _PAST_ANY_DECK_EDGE, np.isnan(self.rest))
        upright, edge = self.states.least_freeboard, self.states.angle("deck_edge")
        share = np.sin(np.radians(edge - self.rest)) / np.sin(np.radians(np.maximum(edge, 1e-3)))
        heel, by_edge = np.radians(self.rest), np.where(upright > 0, upright * share, upright)
        by_side = np.maximum(upright * np.cos(heel) - self.states.breadth / 2 * np.sin(heel), 0.0)
        freeboard = np.minimum(by_edge, by_side)
        steps = (
            Step(Message("Least freeboard"), upright, "m", 3, "f"),
            Step(Message("Deck-edge angle"), edge, "°", 1, "φD"),
            Step("", by_edge, "m", 3, "f·sin(φD − φ) / sin φD"),
            Step("", by_side, "m", 3, "f·cos φ − ½B·sin φ"),
            Step(Message("Freeboard at that heel"), freeboard, "m", 3),
        )
        return Measure(freeboard, lost=NO_REST, explain=lambda: self._at_rest(*steps))

    def area(self, title: Message, stop: Floats) -> Measure:
        """The area [m·rad] above the lever, from rest to the heel `stop` [°] or to downflooding."""
        last = np.maximum(np.minimum(stop, self.own.end), self.rest)
        area = self.left.area(self.rest, last)
        steps = (Step(Message("The area ends at"), last, "°", 1), Step(Message("Area"), area, "m·rad", 4))
        if np.isnan(self.rest).any():
            return Measure(area, lost=NO_REST)
        return Measure(area, explain=lambda: self.working(title, last, np.maximum(last + 5, 50), *steps))


def _heeled(states: StateBatch, criterion: Criterion) -> Heeled:
    return Heeled(states, moment_of(states, criterion, criterion.moments), criterion.constant)


def heel_from(name: MomentName) -> Callable[[StateBatch, Criterion], Measure]:
    """Measures the heel [°] under the one moment of this `name`."""
    return lambda states, one: Heeled(states, moment_of(states, one, [name])).heel(one.limit or 0.0)


def _area(states: StateBatch, criterion: Criterion) -> Measure:
    """The area [m·rad] above the lever, from rest to the first of `to_angle`, downflooding and the second intercept."""
    heeled = _heeled(states, criterion)
    upset = heeled.left.vanishing_angle()
    curves_reaching(states, criterion.to_angle, np.isnan(upset) | np.isnan(heeled.rest))
    return heeled.area(criterion.title, np.fmin(upset, criterion.to_angle))


def _titled(figure: Message) -> Callable[[Criterion], Message]:
    """The title of a criterion on this `figure`, which names the moments."""

    def title(criterion: Criterion) -> Message:
        causes = [_CAUSES[name] for name in criterion.moments] or [Message("the rule's moment")]
        return Message("{figure}: {causes}", figure=figure, causes=causes)

    return title


_LEVER = ("moments", "moment", "constant", "pressure", "length", "coefficient")
KINDS = {
    "lever-heel": Kind(
        lambda states, criterion: _heeled(states, criterion).heel(criterion.limit or 0.0),
        _titled(Message("Heel")),
        "°",
        1,
        takes=_LEVER,
        is_maximum=True,
    ),
    "lever-freeboard": Kind(
        lambda states, criterion: _heeled(states, criterion).freeboard(),
        _titled(Message("Freeboard when heeled")),
        "m",
        3,
        takes=_LEVER,
    ),
    "lever-area": Kind(_area, _titled(Message("Area left")), "m·rad", 3, takes=(*_LEVER, "to_angle")),
}
