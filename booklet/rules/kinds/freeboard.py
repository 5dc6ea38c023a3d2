"""Criteria on how high the side and the bow stand above the water."""

from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import FloatingState, StateBatch
from booklet.support.messages import Message
from booklet.text.unknown import NotAssessed, known
from booklet.vessel.lacking import lacking, needed


def _height_of_bow(state: FloatingState, *, at_deepest: bool) -> float:
    size, afloat = state.vessel.settings.dimensions, known(state.flotation)
    length = needed(size.length_bp, "length_bp", "dimensions")
    if afloat.draught_fwd is None:
        raise NotAssessed(
            Message("The height of the bow needs the trim: add lcb, lcf and mtc to the hydrostatics.")
        )
    sinkage = max((size.max_draught or 0.0) - afloat.draught_mid, 0.0) * at_deepest
    deck = size.deck_fwd or (
        state.hull.lowest_deck_at(length) if state.hull else needed(size.depth, "depth", "dimensions")
    )
    return deck - afloat.draught_fwd - sinkage


def _bow_height(states: StateBatch, criterion: Criterion) -> Measure:
    """The height [m] of the bow above the water at the forward perpendicular. RD 543/2007, annex II §16b.

    Each state has its own trim.
    With `at_deepest`, the vessel is first sunk to its maximum draught.
    """
    heights = states.figure(lambda state: _height_of_bow(state, at_deepest=criterion.at_deepest))
    # With no sheer stated the vessel's bow is at least as high as a flat deck's, so only a pass is certain.
    unknown = (
        None
        if states.vessel.settings.dimensions.deck_fwd or states.vessel.hull
        else lacking("deck_fwd", "dimensions")
    )
    hint = Message(
        "The bow's height goes by deck_fwd in [dimensions], which may count a forecastle and {bulwark:g} m of bulwark, "
        "by max_draught and by her trim. Its limit goes by rule_length.",
        bulwark=criterion.bulwark,
    )
    if criterion.options:
        hint = Message("{hint} These options bear on it: {options}.", hint=hint, options=criterion.options)
    return Measure(heights, unknown, hint=hint)


KINDS = {
    "least-freeboard": Kind(
        lambda states, _: Measure(states.least_freeboard),
        Message("Least freeboard along the side"),
        "m",
        3,
        depends_on_kg=False,
    ),
    "bow-height": Kind(
        _bow_height,
        Message("Height of the bow"),
        "m",
        3,
        takes=("at_deepest", "bulwark"),
        depends_on_kg=False,
    ),
}
