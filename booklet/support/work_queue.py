"""Has work done on another core while this process goes on with its own."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from contextvars import ContextVar
from queue import SimpleQueue
from typing import Generic, Self, TypeVar

from booklet.support.workers import Worker, WorkerError

T = TypeVar("T")


class WorkQueue:
    """Makes calls in worker processes, or in this one if there are none or they die. Any thread may ask.

    Make it early: each process first calls `prepare`, for its slow imports, while this one calculates.
    Within `with`, it is the `spare_core`.
    """

    def __init__(self, prepare: Callable[[], object], processes: int = 1) -> None:
        self._queue, self._is_closed = ThreadPoolExecutor(max(processes, 1)), False
        self._workers: list[Worker] = []
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        with suppress(WorkerError):
            for _ in range(processes):
                self._workers.append(Worker())
                self._idle.put(self._workers[-1])
                self._queue.submit(self._call, prepare, here=False)

    def __enter__(self) -> Self:
        self._token = spare_core.set(self if self._workers else None)
        return self

    def __exit__(self, *_error: object) -> None:
        spare_core.reset(self._token)
        self._is_closed = True
        self._queue.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.kill()
        self._queue.shutdown()
        for worker in self._workers:
            worker.close()

    def submit(self, work: Callable[[], T]) -> Future[T]:
        """The future of `work`, which must be fit to pickle."""
        return self._queue.submit(self._call, work, here=True)

    def _call(self, work: Callable[[], T], *, here: bool) -> T:
        if self._workers:
            worker = self._idle.get()
            try:
                return worker.call(work)
            except WorkerError:
                # If the fault is in the work, it is raised again below.
                if self._is_closed or not here:
                    raise
            finally:
                self._idle.put(worker)
        return work()


spare_core: ContextVar[WorkQueue | None] = ContextVar("spare_core", default=None)


class WorkAhead(Generic[T]):
    """Jobs in a row, of which only some are wanted. Asking for one sends its neighbours to the `spare_core`."""

    def __init__(self, jobs: Sequence[Callable[[], T]]) -> None:
        self._jobs = jobs
        self._ordered: dict[int, Future[T] | None] = {}

    def result(self, index: int) -> T:
        """The result of one job. It is worked out here unless the other core has begun it."""
        future = self._ordered.setdefault(index, None)
        if queue := spare_core.get():
            for near in (index + 1, index - 1, index + 2, index - 2):
                if 0 <= near < len(self._jobs) and near not in self._ordered:
                    self._ordered[near] = queue.submit(self._jobs[near])
        with suppress(WorkerError):  # its queue was closed while it was under way
            if future and not future.cancel():
                return future.result()
        return self._jobs[index]()
