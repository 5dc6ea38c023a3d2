"""Has charts drawn on another core, and remembers them. Importing this does not import matplotlib."""

import os
import pickle
import re
import subprocess
import sys
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from functools import lru_cache
from queue import SimpleQueue
from typing import Self

from booklet.charts.chart import Chart

# A booklet has about five charts to a condition.
_REMEMBERED = 1024


def draw_here(chart: Chart) -> str:
    from booklet.charts.plotting import draw

    return draw(chart)


def with_own_ids(svg: str, prefix: str) -> str:
    """A chart's SVG with `prefix` before each id, since the charts in a web page share one set of ids."""
    # The look ahead keeps to the inside of tags, and so away from the user's words.
    return re.sub(r'(?: id="|href="#|url\(#)(?=[^<>]*>)', lambda found: found[0] + prefix, svg)


class Painter:
    """Draws in processes of its own, or in this one if they cannot start or die. Any thread may ask.

    Make it early: its processes import matplotlib while this one calculates.
    """

    def __init__(self, processes: int = 1, remembered: int = _REMEMBERED) -> None:
        self._queue = ThreadPoolExecutor(processes)
        self._remembered = lru_cache(remembered)(self._enqueue)
        self._idle: SimpleQueue[ChartWorker] = SimpleQueue()
        for _ in range(processes):
            self._idle.put(ChartWorker())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self._queue.shutdown(cancel_futures=True)
        while not self._idle.empty():
            self._idle.get().close()

    def order(self, chart: Chart) -> Future[str]:
        """The SVG to come. Only a chart that was not ordered lately is drawn."""
        return self._remembered(chart)

    def _enqueue(self, chart: Chart) -> Future[str]:
        return self._queue.submit(self._draw, chart)

    def _draw(self, chart: Chart) -> str:
        worker = self._idle.get()
        try:
            return worker.draw(chart)
        finally:
            self._idle.put(worker)


class ChartWorker:
    """Draws one chart at a time, in another process for as long as that answers."""

    def __init__(self) -> None:
        # A process that has drawn before has paid for the import already.
        self._process = None if "booklet.charts.plotting" in sys.modules else _start_process()

    def draw(self, chart: Chart) -> str:
        if self._process and self._process.stdin and self._process.stdout:
            try:
                pickle.dump(chart, self._process.stdin)
                self._process.stdin.flush()
                return str(pickle.load(self._process.stdout))
            except Exception:  # if the fault is the chart's, it is raised again below
                self.close()
        return draw_here(chart)

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            # It ends with its input, as it also does if we are killed.
            with suppress(OSError):
                process.communicate()


def _start_process() -> subprocess.Popen[bytes] | None:
    """Not by multiprocessing, whose child would run the caller's script again."""
    if not sys.executable or getattr(sys, "frozen", False):
        return None
    try:
        return subprocess.Popen(
            [sys.executable, "-P", "-m", "booklet.charts.painter_process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except OSError:
        return None
