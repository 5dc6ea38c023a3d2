"""Arrays of figures. Where many loadings are worked together, the last axis has an entry for each."""

from collections.abc import Mapping
from math import isnan

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]
# One figure for all the loadings, or one for each.
Floats = Array | float


def first(figures: Floats | None) -> float | None:
    """The figure of the first loading as a plain number, or None where it is NaN."""
    figure = figures.item(0) if isinstance(figures, np.ndarray) else figures
    return None if figure is None or isnan(figure) else figure


def frozen(columns: Mapping[str, Array]) -> Mapping[str, Array]:
    """Makes each column of a table read-only, and returns the same table."""
    for column in columns.values():
        column.flags.writeable = False
    return columns


def unit_vectors(vectors: Array) -> Array:
    """Each row scaled to a length of 1. A row of zeros stays as it is."""
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=1), 1e-30)[:, None])
