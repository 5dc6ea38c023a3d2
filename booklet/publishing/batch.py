"""Builds many vessels on all cores, leaving alone those that have not changed."""

import gc
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from booklet.publishing.drafts import read_stamp, write_stamp
from booklet.publishing.freshness import folder_digest, output_digest, program_digest
from booklet.publishing.output import output_folder
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice

if TYPE_CHECKING:
    from booklet.text.findings import Finding


@dataclass(frozen=True)
class Order:
    """One vessel's folder to build, with where its booklet goes and the options of `booklet build`."""

    folder: Path
    out: Path
    language: str | None
    pdf: bool
    paper: str
    xlsx: bool = False
    force: bool = False

    @property
    def target(self) -> Path:
        """The folder that this vessel's booklet is written to."""
        return output_folder(self.folder, self.out)

    def sources(self) -> list[object]:
        """All that the booklet depends on: digests of the vessel's folder and of the program, and the options."""
        options = [self.language, self.pdf, self.paper, self.xlsx, os.environ.get("SOURCE_DATE_EPOCH")]
        return [folder_digest(self.folder), program_digest(), *options]


@dataclass(frozen=True)
class Built:
    """The outcome of one vessel's build. With `problems`, nothing was written. If it `crashed`, they are
    the program's.
    """

    order: Order
    name: str = ""
    status: str = ""
    findings: "tuple[Finding, ...]" = ()
    problems: tuple[Problem, ...] = ()
    unchanged: bool = False
    crashed: bool = False


def build_all(orders: Sequence[Order], jobs: int | None, *, skip_unchanged: bool) -> Iterator[Built]:
    """Builds the vessels, `jobs` at a time or with None one for each core, and yields each outcome as it is
    finished.
    """
    waiting = []
    for order in orders:
        if skip_unchanged and not order.force and (built := _unchanged(order)):
            yield built
        else:
            waiting.append(order)
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    workers = min(jobs or cores, len(waiting), 61)  # Windows waits on no more
    if workers > 1:
        yield from _in_workers(waiting, workers)
    else:
        yield from map(_build if len(orders) == 1 else _build_one_of_many, waiting)


def _unchanged(order: Order) -> Built | None:
    with suppress(OSError, ValueError, KeyError, TypeError):
        stamp = read_stamp(order.target)
        if stamp["sources"] == order.sources() and stamp["output"] == output_digest(order.target):
            return Built(order, stamp["name"], stamp["status"], unchanged=True)
    return None


def _build(order: Order) -> Built:
    from booklet.charts.chart_worker import ChartWorker

    try:
        # Started before the pipeline's slow imports, so that matplotlib is imported beside them.
        with ChartWorker() as chart_worker:
            from booklet.publishing.pipeline import build_booklet

            sources = order.sources()
            study = build_booklet(
                order.folder,
                order.out,
                language=order.language,
                pdf=order.pdf,
                paper=order.paper,
                xlsx=order.xlsx,
                force=order.force,
                chart_worker=chart_worker,
            )
    except InputError as error:
        return Built(order, problems=error.problems)
    with suppress(OSError):
        if sources[0] and sources == order.sources():
            verdict = {"name": study.vessel.name, "status": study.status}
            write_stamp(
                order.target, order.folder, sources=sources, output=output_digest(order.target), **verdict
            )
    return Built(order, study.vessel.name, study.status, study.findings)


def _build_one_of_many(order: Order) -> Built:
    from booklet.charts.chart_worker import import_plotting_privately
    from booklet.render.pdf import free_memory

    try:
        # So the charts are drawn in this process: a fleet has no idle core, and one import serves it all.
        import_plotting_privately()
        return _build(order)
    except Exception as error:  # one vessel must not stop the fleet
        return _stopped(order, error)
    finally:
        free_memory()
        gc.collect()


def _stopped(order: Order, error: BaseException) -> Built:
    cause = Notice("the build stopped ({name}: {error})", name=type(error).__name__, error=error)
    problem = Problem(str(order.folder), None, cause, Notice("Build this vessel alone."), outside=True)
    return Built(order, problems=(problem,), crashed=True)


def _in_workers(orders: Sequence[Order], workers: int) -> Iterator[Built]:
    from concurrent.futures import ProcessPoolExecutor, as_completed
    from multiprocessing import get_context

    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start_worker)
    try:
        running = {pool.submit(_build_one_of_many, order): order for order in orders}
        for future in as_completed(running):
            order, error = running.pop(future), future.exception()
            yield _stopped(order, error) if error else future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    import multiprocessing
    import signal
    import threading

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    os.environ["RAYON_NUM_THREADS"] = "1"  # Typst's threads would only compete with the other workers
    gc.set_threshold(100_000)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
