"""Waits for pyHanko, whose calls are coroutines."""

import asyncio
from collections.abc import Coroutine
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

T = TypeVar("T")


def result_of(call: Coroutine[Any, Any, T]) -> T:
    """Runs a coroutine to its end, and gives its result.

    It has a thread of its own, since the caller's may run an event loop already, as a notebook's does.
    """
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, call).result()
