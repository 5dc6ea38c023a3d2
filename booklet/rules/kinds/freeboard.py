"""Criteria on how high her side and her bow stand above the water."""

import numpy as np

from booklet.hull.model import HullModel
from booklet.rules.kinds.base import Criterion, Kind, Measure
from booklet.rules.state import State
from booklet.text.messages import Message
from booklet.text.unknown import NotAssessed, known
from booklet.vessel.lacking import lacking, needed


def _deck_height(hull: HullModel, x: float) -> float:
    lowest = dict(
        sorted(((x, z) for x, _, z in hull.deck_points.tolist()), key=lambda point: (point[0], -point[1]))
    )
    return float(np.interp(x, list(lowest), list(lowest.values())))


def _bow_height(state: State, criterion: Criterion) -> Measure:
    """At the forward perpendicular, with this trim. `at_deepest`, she is first sunk to her maximum draught."""
    size, afloat = state.vessel.settings.dimensions, known(state.flotation)
    length = needed(size.length_bp, "length_bp", "dimensions")
    if afloat.draught_fwd is None:
        raise NotAssessed(
            Message("The height of the bow needs the trim: add lcb, lcf and mtc to the hydrostatics.")
        )
    sinkage = max((size.max_draught or 0.0) - afloat.draught_mid, 0.0) * criterion.at_deepest
    deck = size.deck_fwd or (
        _deck_height(state.hull, length) if state.hull else needed(size.depth, "depth", "dimensions")
    )
    # With no sheer stated her bow is at least as high as a flat deck's, so only a pass is certain.
    unknown = None if size.deck_fwd or state.hull else lacking("deck_fwd", "dimensions")
    return Measure(deck - afloat.draught_fwd - sinkage, unknown)


KINDS = {
    "least-freeboard": Kind(
        lambda state, _: Measure(state.least_freeboard),
        Message("Least freeboard along the side"),
        "m",
        3,
        depends_on_kg=False,
    ),
    "bow-height": Kind(
        _bow_height, Message("Height of the bow"), "m", 3, takes=("at_deepest",), depends_on_kg=False
    ),
}
