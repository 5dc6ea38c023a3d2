"""Work that goes to a second process comes back as it would have been here."""

import os
import time
from functools import partial

import pytest

import booklet
from booklet.hull.hydrostatics.model import HullModel
from booklet.publishing.hull_worker import hull_worker
from booklet.support.work_queue import WorkAhead, WorkQueue, spare_core
from tests.support.folders import EXAMPLES


def test_the_neighbours_of_a_job_are_done_by_the_other_process():
    with WorkQueue(time.time) as queue:
        ahead = WorkAhead([os.getpid] * 7)
        assert ahead.result(3) == os.getpid()
        other = queue.submit(os.getpid).result()  # after all that was ordered before it
        assert [ahead.result(index) for index in (1, 2, 4, 5)] == [other] * 4 and other != os.getpid()
    assert spare_core.get() is None and ahead.result(3) == os.getpid()


def test_a_job_that_fails_there_raises_its_own_error_here():
    with WorkQueue(time.time) as queue:
        ahead = WorkAhead([partial(int, "1"), partial(int, "one"), partial(int, "3")])
        assert ahead.result(0) == 1 and queue.submit(partial(int, "4")).result() == 4
        with pytest.raises(ValueError, match="one"):
            ahead.result(1)
        assert ahead.result(2) == 3


def test_a_hulls_tables_are_the_same_to_the_last_bit():
    shape = booklet.load(EXAMPLES / "centolla").hull
    alone = [sheet.by_row for sheet in HullModel(shape).tables[1].sheets]
    with hull_worker(EXAMPLES / "centolla") as queue:
        shared = []
        for sheet in HullModel(shape).tables[1].sheets:
            shared.append(sheet.by_row)
            assert queue.submit(os.getpid).result() != os.getpid()
    assert shared == alone


def test_a_folder_with_no_hull_starts_no_process():
    with hull_worker(EXAMPLES / "anchoa"):
        assert spare_core.get() is None


def slow_elsewhere(parent, begun):
    if os.getpid() != parent:
        begun.touch()
        time.sleep(600)
    return os.getpid()


def test_a_job_that_was_cut_short_by_the_end_of_a_command_is_done_here(tmp_path):
    begun = tmp_path / "begun"
    with WorkQueue(time.time):
        ahead = WorkAhead([os.getpid, partial(slow_elsewhere, os.getpid(), begun)])
        ahead.result(0)
        deadline = time.monotonic() + 60
        while not begun.exists() and time.monotonic() < deadline:
            time.sleep(0.02)
    assert begun.exists() and ahead.result(1) == os.getpid()
