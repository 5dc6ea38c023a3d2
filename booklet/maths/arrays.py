"""Arrays of figures."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


def frozen(columns: Mapping[str, Array]) -> Mapping[str, Array]:
    for column in columns.values():
        column.flags.writeable = False
    return columns
