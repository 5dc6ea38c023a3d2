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
    """Kept, and their work arrays with them. A forked `process` has none of its parent's threads."""
    return ThreadPoolExecutor(min(os.cpu_count() or 1, 4))


def run_all(work: Callable[[int], None], items: Sequence[int], *, is_heavy: bool) -> None:
    """Only heavy work gains from several cores: small arrays leave the threads waiting for each other."""
    if is_heavy and len(items) > 1:
        list(_threads(os.getpid()).map(work, items))
    else:
        for item in items:
            work(item)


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
