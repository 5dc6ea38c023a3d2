"""Calls a function in a process of its own: to use another core, or to outlive a native reader that aborts or hangs.

Not by multiprocessing, whose child would run the caller's script again.
"""

import gc
import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from threading import Timer
from time import monotonic
from typing import Any, TypeVar

T = TypeVar("T")


class WorkerError(Exception):
    """A worker process could not start, or it raised an error or died."""


class Worker:
    """A process that makes one call at a time, until it is closed. Functions go by name, and all else is pickled.

    With `memory`, it may take no more bytes than that, where the system can hold it to them.
    """

    def __init__(self, memory: int = 0, folder: str | None = None) -> None:
        paths = os.pathsep.join(str(Path(path).absolute()) for path in sys.path)
        try:
            if not sys.executable or getattr(sys, "frozen", False):
                raise OSError("there is no Python to start")
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", __name__, str(memory)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                cwd=folder,
                # Each thread of the linear algebra would take a share of the memory, and of the cores.
                env={**os.environ, "PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise WorkerError from error

    def call(self, function: Callable[..., T], *arguments: object) -> T:
        """Calls the function in the worker process, and waits for its result.

        After a WorkerError, the worker is useless.
        """
        requests: Any = self._process.stdin
        answers: Any = self._process.stdout
        try:
            requests.write(pickle.dumps((function, arguments)))
            requests.flush()
            result: T = pickle.load(answers)
        except (OSError, ValueError, EOFError, pickle.UnpicklingError) as error:
            raise WorkerError from error
        return result

    def kill(self) -> None:
        """Ends the worker process, whatever it is doing. Any thread may ask."""
        self._process.kill()

    def close(self) -> None:
        """Ends the worker process, and frees its pipes."""
        self.kill()
        with suppress(OSError, ValueError):
            self._process.communicate()


def call_confined(
    function: Callable[..., T], *arguments: object, seconds: float, memory: int, folder: str | None = None
) -> T:
    """The result of one call in a new process. Raises TimeoutError after `seconds`, and WorkerError if it fails."""
    worker, start = Worker(memory, folder), monotonic()
    timer = Timer(seconds, worker.kill)
    timer.start()
    try:
        return worker.call(function, *arguments)
    except WorkerError:
        if monotonic() - start >= seconds:
            raise TimeoutError from None
        raise
    finally:
        timer.cancel()
        worker.close()


def _serve(memory: int) -> None:
    if memory and sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    gc.set_threshold(1_000_000)
    # Whatever a library prints goes where the errors do, and not among the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with suppress(EOFError):  # so it also ends if its parent is killed
        while True:
            function, arguments = pickle.load(sys.stdin.buffer)
            pickle.dump(function(*arguments), answers)
            answers.flush()


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
