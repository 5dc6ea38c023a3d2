"""The heeling moments that a criterion may set against the GZ curve, alone or added together."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from booklet.maths.arrays import Array, Floats
from booklet.rules.kinds.base import Criterion, MomentName
from booklet.rules.state import FloatingState, StateBatch
from booklet.rules.workings import Step
from booklet.stability.crowd import HEIGHT_AS_OFFSET, crowds_of
from booklet.stability.heeling import turning_moment
from booklet.stability.loading import Weight, total_of
from booklet.stability.righting import RightingCurves
from booklet.stability.weather import GRAVITY, KNOT
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed
from booklet.vessel.lacking import needed
from booklet.vessel.passengers import CROWD_DENSITY


@dataclass(frozen=True)
class Moment:
    """A heeling moment of some `size` [t·m] in each state, toward its list, with the `steps` that give it.

    G is meanwhile higher by `rise` [m]. The part that is `held` [t·m] is in the states' own curves already.
    """

    title: Message
    size: Array
    steps: tuple[Step, ...]
    rise: Floats = 0.0
    held: Floats = 0.0

    def curves_without(self, states: StateBatch) -> RightingCurves:
        """The GZ curves of the states that this moment is to be set against."""
        curves = states.curves
        if np.any(self.rise):
            curves = replace(curves, kg_fluid=curves.kg_fluid + self.rise)
        return curves.listed_by(-self.held / states.displacement) if np.any(self.held) else curves


def wind(states: StateBatch, criterion: Criterion) -> Moment:
    """The moment of a beam wind of the criterion's `pressure` [Pa], about half the draught. IS Code A 2.3.2."""
    area, arm, _height = states.windage
    size = criterion.pressure * area * arm / (1000 * GRAVITY)
    steps = (
        Step(Message("Wind pressure"), criterion.pressure, "Pa", 1, "P"),
        Step(Message("Windage area"), area, "m²", 2, "A"),
        Step(Message("Its lever"), arm, "m", 3, "Z"),
        Step(Message("Moment"), size, "t·m", 3, "M = P·A·Z / 9810"),
    )
    return Moment(Message("Wind"), size, steps)


def _on_their_decks(state: FloatingState) -> tuple[float, float, float, float, float]:
    """The number, offset [m] and height [m] of the worst crowd, and what it adds to the |TCG| and KG [m] of a state.

    Passengers who would lessen the heel keep their usual places. The crowd is never taken to lower G.
    """
    stated, count, loading = state.vessel.settings.passengers, state.passengers, state.loading
    if not count:
        return 0.0, 0.0, 0.0, 0.0, 0.0
    if count > (room := CROWD_DENSITY * sum(deck.area for deck in stated.deck)) + 1e-6:
        wording = Message(
            "The decks in [[passengers.deck]] hold {room:.0f} passengers at four a square metre, and she has "
            "{count:.0f}. List every deck that they may stand on.",
            room=int(room + 1e-6),
            count=count,
        )
        raise NotAssessed(wording)
    aboard = [weight for weight in (loading.weights if loading else ()) if weight.kind == "passengers"]
    if not aboard:
        listed = (one for one in state.vessel.loads_of("passengers") if one.mass)
        aboard = [Weight("", one.kind, one.mass, one.lcg, one.tcg, one.vcg) for one in listed]
    if not aboard:
        raise NotAssessed(Message("List the passengers among the loads, so that their usual place is known."))
    usual, tcg, each = (
        total_of(aboard),
        loading.total.tcg if loading else 0.0,
        stated.mass / state.displacement,
    )
    found = [
        (
            *(crowd.count, crowd.offset, crowd.vcg),
            max(side * tcg + each * crowd.count * (crowd.offset - side * usual.tcg) - abs(tcg), 0.0),
            each * crowd.count * max(crowd.vcg - usual.vcg, 0.0),
        )
        for side in (1, -1)
        for crowd in crowds_of(stated.deck, count, side)
    ]
    return max(found, key=lambda one: one[3] + HEIGHT_AS_OFFSET * one[4])


def crowding(states: StateBatch, _: Criterion) -> Moment:
    """The moment of all the passengers at one side: on their decks, or else at the stated offset. IS Code A 3.1.1."""
    stated, count = states.vessel.settings.passengers, states.figure(lambda state: state.passengers)
    title = Message("Passengers to one side")
    each = Step(Message("Mass of each"), stated.mass, "t", 3, "m")
    if not stated.deck:
        offset = crowd_offset(states)
        size = count * stated.mass * offset
        placed = Step(Message("Centreline to the crowd's centre"), offset, "m", 3, "b")
        counted = Step(Message("Passengers"), count, digits=0, formula="n")
        return Moment(
            title, size, (counted, each, placed, Step(Message("Moment"), size, "t·m", 3, "M = n·m·b"))
        )
    found = [state.remembered("crowd", partial(_on_their_decks, state)) for state in states.each]
    moved, offsets, heights, across, rise = np.array(found).T
    steps = (
        Step(Message("Passengers aboard"), count, digits=0),
        Step(Message("The worst number of them to crowd"), moved, digits=0, formula="n"),
        each,
        Step(Message("Deck that they cover"), moved / CROWD_DENSITY, "m²", 2),
        Step(Message("Centreline to the crowd's centre"), offsets, "m", 3, "b"),
        Step(Message("Its height, standing"), heights, "m", 3, "z"),
        Step(Message("Rise of G"), rise, "m", 3, "n·m·(z − z₀) / Δ"),
        Step(Message("Moment"), across * states.displacement, "t·m", 3, "M = n·m·(b − b₀)"),
    )
    return Moment(title, across * states.displacement, steps, rise)


def crowd_offset(states: StateBatch) -> float:
    """The stated distance [m] from the centreline to a crowd's centre. Raises NotAssessed if there is none."""
    if (offset := states.vessel.settings.passengers.crowd_offset) is None:
        raise NotAssessed(
            Message("This needs her decks in [[passengers.deck]], or crowd_offset in [passengers].")
        )
    return offset


def turning(states: StateBatch, criterion: Criterion) -> Moment:
    """The moment in a turn at service speed. IS Code A 3.1.2."""
    settings, by_waterline = states.vessel.settings, criterion.length == "waterline"
    speed = KNOT * needed(settings.passengers.speed, "speed", "passengers")
    length = (
        states.hydrostatic("lwl")
        if by_waterline
        else needed(settings.dimensions.length_bp, "length_bp", "dimensions")
    )
    standing = crowding(states, criterion).rise if "crowding" in criterion.moments else 0.0
    arm = states.kg + standing - states.draught / 2
    size = turning_moment(criterion.coefficient, speed, states.displacement, length, arm)
    name = Message("Waterline length") if by_waterline else Message("Length between perpendiculars")
    steps = (
        Step(Message("Speed"), speed, "m/s", 2, "V"),
        Step(name, length, "m", 3, "L"),
        Step("", arm, "m", 3, "KG − d/2"),
        Step("", size, "t·m", 3, f"M = {criterion.coefficient:g}·V²·Δ·(KG − d/2) / L"),
    )
    return Moment(Message("{name} ({detail})", name=Message("Turning"), detail=criterion.clause), size, steps)


def hanging(state: FloatingState) -> list[Weight]:
    """The weights that are on a hook."""
    weights = state.loading.weights if state.loading else ()
    return state.remembered("hanging", lambda: [weight for weight in weights if weight.hangs])


def _hoisting_moment(state: FloatingState) -> float:
    """The transverse moment [t·m] of what is hoisted, positive toward the side of the list."""
    side = -1 if state.loading and state.loading.total.tcg < 0 else 1
    return round(side * sum(weight.transverse_moment for weight in hanging(state)), 9)


def lift(states: StateBatch, _: Criterion | None = None) -> Moment:
    """The moment of what is hoisted. A condition's curve holds it already, and here it is drawn apart."""
    size = states.figure(_hoisting_moment)
    mass = states.figure(lambda one: sum(weight.mass for weight in hanging(one)))
    steps = (
        Step(Message("Load on the hook"), mass, "t", 3, "w"),
        Step(Message("Block off the centreline"), abs(size) / np.where(mass, mass, 1.0), "m", 3, "y"),
        Step(Message("Moment"), abs(size), "t·m", 3, "M = w·y"),
    )
    return Moment(Message("Hoisting over the side"), size, steps, held=size)


def towing_figure(states: StateBatch, key: str) -> float:
    """One figure of [towing]. Raises NotAssessed if it is not given."""
    figure: float = needed(getattr(states.vessel.settings.towing, key), key, "towing")
    return figure


def _thrust_share(states: StateBatch) -> float:
    """CT: the share of the bollard pull that the drives can turn athwartships."""
    stated = states.vessel.settings.towing
    if needed(stated.propulsion, "propulsion", "towing") == "conventional":
        return 0.5
    length = needed(states.vessel.settings.dimensions.length_bp, "length_bp", "dimensions")
    apart = abs(towing_figure(states, "hook_x") - towing_figure(states, "propeller_x"))
    return max(0.90 / (1 + apart / length), 0.7 if stated.tows_over_drives else 0.5)


def towing_couple(states: StateBatch) -> tuple[float, float, tuple[Step, ...]]:
    """The force [t] that a tug turns athwartships, its arm [m] to the towline, and their lines. IS Code B 2.8."""
    pull, share = towing_figure(states, "bollard_pull"), _thrust_share(states)
    height = towing_figure(states, "hook_z") - towing_figure(states, "propeller_z")
    steps = (
        Step(Message("Bollard pull"), pull, "t", 2, "BP"),
        Step(Message("Share athwartships"), share, formula="CT"),
        Step(Message("Towing point above the propeller"), height, "m", 3, "h"),
    )
    return pull * share, height, steps


def towing(states: StateBatch, _: Criterion) -> Moment:
    """The moment of a tug's own thrust against a towline abeam. IS Code B 2.8."""
    force, height, steps = towing_couple(states)
    size = np.full(len(states.each), force * height)
    return Moment(Message("Towing"), size, (*steps, Step(Message("Moment"), size, "t·m", 3, "M = BP·CT·h")))


_MOMENTS: Mapping[MomentName, Callable[[StateBatch, Criterion], Moment]] = {
    "wind": wind,
    "crowding": crowding,
    "turning": turning,
    "lift": lift,
    "towing": towing,
}


def moment_of(states: StateBatch, criterion: Criterion, names: Sequence[MomentName]) -> Moment:
    """The sum of the moments with these `names`, or with none the criterion's own `moment` [t·m]."""
    if not names:
        size = np.full(len(states.each), criterion.moment)
        return Moment(criterion.title, size, (Step(Message("The rule's moment"), size, "t·m", 3, "M"),))
    parts = [_MOMENTS[name](states, criterion) for name in names]
    if len(parts) == 1:
        return parts[0]
    size, rise, held = (
        np.asarray(sum(getattr(one, key) for one in parts)) for key in ("size", "rise", "held")
    )
    steps = (
        *(step for one in parts for step in one.steps),
        Step(Message("All together"), size, "t·m", 3, "ΣM"),
    )
    return Moment(criterion.title, size, steps, rise, held)
