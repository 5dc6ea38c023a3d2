"""Takes the bulwark off a hull that was drawn to its top, at the deck that [hull] gives."""

from math import ceil, floor

import numpy as np

from booklet.hull.geometry.deck_line import heights_on, top_of, under_deck
from booklet.hull.geometry.solid import signed_volumes
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.messages import Message, Notice
from booklet.vessel.hull_options import DeckLine

# Of the hull's length: how far it may overhang an end of the deck line, as it does a perpendicular.
_LONGEST_OVERHANG = 0.1
# A line that misses an end or the top of the shell by less [m] was only rounded.
_ROUNDING = 0.02
_SAMPLES = 100
_CHECK_HEIGHTS = Notice("Give each point as [x, z], forward of the aft perpendicular and above the baseline.")


class DeckLineError(Exception):
    """The deck line does not fit the hull. Its arguments are the cause and the remedy."""


def without_bulwarks(triangles: Array, deck: DeckLine, repairs: RepairRecord) -> Array:
    """The closed triangles (n, 3, 3) [m] of a hull under its `deck` at side, which is points (x, z) from aft.

    One point is a level deck. The cut is recorded, and rims that flood come down to the deck. Raises DeckLineError
    if the line does not fit.
    """
    aft, fwd = float(triangles[..., 0].min()), float(triangles[..., 0].max())
    points = deck if len(deck) > 1 else ((aft, deck[0][1]), (fwd, deck[0][1]))
    line = _past_both_ends(np.array(points), aft, fwd, repairs)
    kept = under_deck(triangles, line)
    whole, left = (float(signed_volumes(part - triangles[0, 0]).sum()) for part in (triangles, kept))
    if left < 1e-3 * whole:
        raise DeckLineError(Notice("the deck is below the whole hull"), _CHECK_HEIGHTS)
    xs = np.linspace(aft, fwd, 2 * _SAMPLES + 1)[1::2]
    is_clear = heights_on(line, xs) > top_of(triangles, xs) + _ROUNDING
    if is_clear.all() and left > (1 - 1e-6) * whole:
        cause = Notice(
            "the deck is above the whole hull, whose top is at z = {top:.3f} m", top=triangles[..., 2].max()
        )
        remedy = Notice(
            "If the file has its own deck, the sides above it already give no buoyancy: take deck out of [hull]. "
            "Otherwise correct its heights, which are above the baseline."
        )
        raise DeckLineError(cause, remedy)
    message = Message(
        "The hull was cut at the deck that [hull] gives. The {percent:.1f}% of it above the deck is bulwark, and has "
        "no buoyancy.",
        percent=100 * (1 - left / whole),
    )
    repairs.say(message)
    if is_clear.any():
        message = Message(
            "Between x = {aft:.2f} and {fwd:.2f} m the deck in [hull] passes above the shell. Where it does, the "
            "top of the shell was taken as the deck.",
            aft=xs[is_clear][0],
            fwd=xs[is_clear][-1],
        )
        repairs.say(message, level="warning")
    repairs.lower_rims(lambda xs: heights_on(line, xs))
    marks = repairs.marks
    repairs.marks = marks[(marks[..., 2] <= heights_on(line, marks[..., 0]) + _ROUNDING).any(1)]
    return kept


def _past_both_ends(line: Array, aft: float, fwd: float, repairs: RepairRecord) -> Array:
    """The deck line carried past the hull's ends at x = `aft` and `fwd` [m]. It may go on falling, but never rises."""
    short = max(line[0, 0] - aft, fwd - line[-1, 0])
    if short > _LONGEST_OVERHANG * (fwd - aft):
        cause = Notice(
            "the deck runs from x = {first:g} to {last:g} m, and does not reach the hull's ends",
            first=line[0, 0],
            last=line[-1, 0],
        )
        first, last = _rounded_outward(aft, fwd)
        remedy = Notice("Give its height from x = {first:g} to {last:g} m.", first=first, last=last)
        raise DeckLineError(cause, remedy)
    if short > _ROUNDING:
        message = Message(
            "The deck in [hull] stops {short:.2f} m short of an end of the hull. It was carried on without rising.",
            short=short,
        )
        repairs.say(message, level="warning")
    beyond = fwd - aft
    return np.vstack([_carried_on(line[1], line[0], -beyond), line, _carried_on(line[-2], line[-1], beyond)])


def _carried_on(inner: Array, end: Array, distance: float) -> Array:
    run, rise = end - inner
    return np.asarray(end + np.array([distance, min(rise, 0) * distance / run if run else 0]))


def _rounded_outward(aft: float, fwd: float) -> tuple[float, float]:
    return floor(100 * aft + 0.01) / 100, ceil(100 * fwd - 0.01) / 100


def deck_to_offer(triangles: Array, middle: float, depth: float, bulwark: float) -> str:
    """The line to write in [hull] for a hull whose side stands `bulwark` above its `depth` at x = `middle` [m].

    The deck is level, since its sheer is not known, but lower wherever the top of the side is lower than there.
    """
    aft, fwd = _rounded_outward(float(triangles[..., 0].min()), float(triangles[..., 0].max()))
    xs = np.unique(np.interp(np.arange(11), [0, 5, 10], [aft, np.clip(middle, aft, fwd), fwd]).round(2))
    tops = top_of(triangles, xs.clip(aft + 0.02 * (fwd - aft), fwd - 0.02 * (fwd - aft)))
    zs = np.where(np.isfinite(tops), np.minimum(depth, tops - bulwark), depth).round(3)
    zs[(xs == round(middle, 2)) | (zs > depth - _ROUNDING)] = round(depth, 3)
    is_needed = np.r_[True, (zs[1:-1] != zs[:-2]) | (zs[1:-1] != zs[2:]), True]
    points = ", ".join(f"[{x:zg}, {z:zg}]" for x, z in zip(xs[is_needed], zs[is_needed], strict=True))
    return f"deck = [{points}]"
