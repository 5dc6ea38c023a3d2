"""Has charts drawn on another core, and remembers them. Importing this does not import matplotlib."""

import os
import re
import sys
from concurrent.futures import Future
from functools import lru_cache, partial
from importlib import import_module
from tempfile import TemporaryDirectory

from booklet.charts.chart import Chart
from booklet.support.work_queue import WorkQueue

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


class ChartWorker(WorkQueue):
    """Draws charts in worker processes, which import matplotlib while this one calculates."""

    def __init__(self, processes: int = 1, remembered: int = _REMEMBERED) -> None:
        # A process that has drawn before has paid for the import already.
        super().__init__(
            import_plotting_privately, 0 if "booklet.charts.plotting" in sys.modules else processes
        )
        self._remembered = lru_cache(remembered)(lambda chart: self.submit(partial(draw_here, chart)))

    def order(self, chart: Chart) -> Future[str]:
        """The future of a chart's SVG. One that was ordered lately is not drawn again."""
        return self._remembered(chart)
