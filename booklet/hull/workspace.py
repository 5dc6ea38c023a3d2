"""Work arrays that outlive a call, since asking the system for fresh memory costs more than the sums done in it."""

import threading
from math import prod

import numpy as np
from numpy.typing import NDArray

from booklet.maths.arrays import Array


class Workspace(threading.local):
    """Each thread has its own. An array holds anything at first, and is good until its name is asked for again."""

    def __init__(self) -> None:
        self._blocks: dict[str, Array] = {}

    def floats(self, name: str, *shape: int) -> Array:
        size = prod(shape)
        block = self._blocks.get(name)
        if block is None or len(block) < size:
            block = self._blocks[name] = np.empty(2 * size)
        return block[:size].reshape(shape)

    def indices(self, name: str, *shape: int) -> NDArray[np.int64]:
        return self.floats(name, *shape).view(np.int64)

    def taken(self, name: str, rows: Array, columns: NDArray[np.integer]) -> Array:
        """`rows[:, columns]`. In any mode but "clip", NumPy fills a copy first."""
        shape = (len(rows), *columns.shape, *rows.shape[2:])
        return rows.take(columns, 1, self.floats(name, *shape), "clip")
