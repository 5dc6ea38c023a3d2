"""Work arrays that outlive a call, since asking the system for fresh memory costs more than the sums done in it."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from math import prod

import numpy as np
from numpy.typing import NDArray

from booklet.maths.arrays import Array


@cache
def _threads(process: int) -> ThreadPoolExecutor:
    """This process's pool of threads, kept with their work arrays. A forked `process` has none of its parent's."""
    return ThreadPoolExecutor(min(os.cpu_count() or 1, 4))


def run_all(work: Callable[[int], None], items: Sequence[int], *, is_heavy: bool) -> None:
    """Calls `work` on every item, in several threads if it `is_heavy`.

    Only heavy work gains from several cores: small arrays leave the threads waiting for each other.
    """
    if is_heavy and len(items) > 1:
        list(_threads(os.getpid()).map(work, items))
    else:
        for item in items:
            work(item)


class Workspace(threading.local):
    """Named work arrays that are used again from call to call, to save asking for memory.

    Each thread has its own. An array holds anything at first, and is good until its name is asked for again.
    """

    def __init__(self) -> None:
        self._blocks: dict[str, Array] = {}

    def floats(self, name: str, *shape: int) -> Array:
        """The work array of floats with this name, in this shape. It holds old values until it is written."""
        size = prod(shape)
        block = self._blocks.get(name)
        if block is None or len(block) < size:
            block = self._blocks[name] = np.empty(2 * size)
        return block[:size].reshape(shape)

    def indices(self, name: str, *shape: int) -> NDArray[np.int64]:
        """The work array of integers with this name, in this shape. It holds old values until it is written."""
        return self.floats(name, *shape).view(np.int64)

    def taken(self, name: str, rows: Array, columns: NDArray[np.integer]) -> Array:
        """`rows[:, columns]`, written into the work array with this name. In any mode but "clip", NumPy
        copies first.
        """
        shape = (len(rows), *columns.shape, *rows.shape[2:])
        return rows.take(columns, 1, self.floats(name, *shape), "clip")
