"""The hull as it was read, with what stands on it and what opens into it."""

from dataclasses import dataclass, field

import numpy as np

from booklet.maths.arrays import Array
from booklet.vessel.hull_options import Superstructure
from booklet.vessel.spaces import Compartment, Opening


@dataclass(frozen=True)
class HullShape:
    """The hull as closed, outward `triangles` (n, 3, 3) in metres, with its houses, openings and compartments.

    `digest` stands for the triangles when two shapes are compared.
    The tables that it gives are for this `length` between perpendiculars and water `density`, and start from below
    the `lightest` displacement [t], where that is known.

    `mended` are the places that were closed, and `rims` the edges of cockpits and open parts, which flood. Both are
    segments (n, 2, 3). An open boat `floods_at_sheer` too. The names are for those points, as for openings.
    """

    file: str
    digest: str
    triangles: Array = field(compare=False)
    superstructures: tuple[Superstructure, ...]
    openings: tuple[Opening, ...]
    compartments: tuple[Compartment, ...]
    length: float | None
    density: float
    lightest: float | None
    mended: Array = field(default_factory=lambda: np.zeros((0, 2, 3)), compare=False)
    rims: Array = field(default_factory=lambda: np.zeros((0, 2, 3)), compare=False)
    floods_at_sheer: bool = False
    rim_name: str = "Rim"
    sheer_name: str = "Gunwale"
