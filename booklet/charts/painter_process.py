"""The Painter's own process: pickled charts in, pickled SVG out, until its input ends."""

import gc
import os
import pickle
import sys
from contextlib import suppress
from importlib import import_module
from tempfile import TemporaryDirectory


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


def main() -> None:
    gc.set_threshold(100_000)
    import_plotting_privately()
    from booklet.charts.plotting import draw

    with suppress(EOFError):
        while True:
            pickle.dump(draw(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
            sys.stdout.buffer.flush()
    os._exit(0)  # the build is waiting, and there is nothing to tidy


if __name__ == "__main__":
    main()
