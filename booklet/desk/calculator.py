"""Does the desk's calculations and writing one at a time, and says how far the present one is."""

import asyncio
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Any, NamedTuple, TypeVar

from booklet.support import progress
from booklet.support.messages import Text

T = TypeVar("T")


class Activity(NamedTuple):
    """What is being worked out, and the `share` of it that is done, from 0 to 1. It is None if that is not known."""

    text: Text
    share: float | None = None


class Calculator:
    """One thread for all the work, so that two pages never write at once, and the server still answers meanwhile."""

    def __init__(self) -> None:
        self.activity: Activity | None = None
        self._waiting: SimpleQueue[tuple[Callable[[], Any], Future[Any]] | None] = SimpleQueue()
        # A daemon, so that Ctrl+C need not wait for a long search. Every file is written whole or not at all.
        threading.Thread(target=self._work, daemon=True).start()

    async def run(self, work: Callable[[], T]) -> T:
        """The result of `work`, once its turn has come and it is done."""
        future: Future[T] = Future()
        self._waiting.put((work, future))
        return await asyncio.wrap_future(future)

    def begin(self, text: Text, share: float | None = None) -> None:
        """Says which step the work has come to."""
        self.activity = Activity(text, share)

    def stop(self) -> None:
        """Ends the thread, once the work that is waiting is done."""
        self._waiting.put(None)

    def _work(self) -> None:
        progress.listener.set(self._tracked)
        while job := self._waiting.get():
            work, future = job
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(work())
                except Exception as error:
                    future.set_exception(error)
            self.activity = None
            del job, work, future  # a signing key must not outlive its work

    def _tracked(self, steps: Sequence[T], description: str) -> Iterator[T]:
        before = self.activity
        for index, step in enumerate(steps):
            self.begin(description, index / len(steps))
            yield step
        self.activity = before
