"""Has charts drawn on another core, and remembers them. Importing this does not import matplotlib."""

import os
import re
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import lru_cache
from importlib import import_module
from queue import SimpleQueue
from tempfile import TemporaryDirectory
from typing import Self

from booklet.charts.chart import Chart
from booklet.support.workers import Worker, WorkerError

# A booklet has about five charts to a condition.
_REMEMBERED = 1024


def draw_here(chart: Chart) -> str:
    """The chart as SVG, drawn in this process."""
    from booklet.charts.plotting import draw

    return draw(chart)


def import_plotting_privately() -> None:
    """Import matplotlib without the user's settings, a scan of the system's fonts or a cache in the home folder.

    Only for a process that is all ours: matplotlib will know none of those fonts afterwards.
    """
    if "booklet.charts.plotting" in sys.modules:
        return
    with TemporaryDirectory(prefix="booklet-") as empty:
        private = {"MPLCONFIGDIR": empty, "MPL_IGNORE_SYSTEM_FONTS": "1", "MPLBACKEND": "svg"}
        replaced = {name: os.environ[name] for name in private if name in os.environ}
        os.environ.update(private)
        try:
            import_module("booklet.charts.plotting")
        finally:
            for name in private:
                del os.environ[name]
            os.environ.update(replaced)


def with_own_ids(svg: str, prefix: str) -> str:
    """A chart's SVG with `prefix` before each id, since the charts in a web page share one set of ids."""
    # The look ahead keeps to the inside of tags, and so away from the user's words.
    return re.sub(r'(?: id="|href="#|url\(#)(?=[^<>]*>)', lambda found: found[0] + prefix, svg)


class ChartWorker:
    """Draws charts in worker processes, or in this one if they cannot start or die. Any thread may ask.

    Make it early: its processes import matplotlib while this one calculates.
    """

    def __init__(self, processes: int = 1, remembered: int = _REMEMBERED) -> None:
        self._queue = ThreadPoolExecutor(processes)
        self._remembered = lru_cache(remembered)(self._enqueue)
        self._workers: list[Worker] = []
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        # A process that has drawn before has paid for the import already.
        with suppress(WorkerError):
            while len(self._workers) < processes and "booklet.charts.plotting" not in sys.modules:
                self._workers.append(Worker())
                self._queue.submit(self._prepare, self._workers[-1])

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._queue.shutdown(cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _prepare(self, worker: Worker) -> None:
        with suppress(WorkerError):
            worker.call(import_plotting_privately)
        self._idle.put(worker)

    def order(self, chart: Chart) -> Future[str]:
        """Orders a chart to be drawn, and gives the future of its SVG. One that was ordered lately is not
        drawn again.
        """
        return self._remembered(chart)

    def _enqueue(self, chart: Chart) -> Future[str]:
        return self._queue.submit(self._draw, chart)

    def _draw(self, chart: Chart) -> str:
        if self._workers:
            worker = self._idle.get()
            try:
                with suppress(WorkerError):  # if the fault is the chart's, it is raised again below
                    return worker.call(draw_here, chart)
            finally:
                self._idle.put(worker)
        return draw_here(chart)
