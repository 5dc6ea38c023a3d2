import os
import time

import pytest

from booklet.support.workers import WorkerError, call_confined


def test_a_worker_that_hangs_or_dies_is_told_apart():
    assert call_confined(divmod, 7, 2, seconds=60, memory=0) == (3, 1)
    with pytest.raises(TimeoutError):
        call_confined(time.sleep, 60, seconds=0.2, memory=0)
    with pytest.raises(WorkerError):
        call_confined(os.abort, seconds=60, memory=10**10)


def test_what_a_worker_prints_does_not_spoil_its_answer():
    assert call_confined(os.write, 1, b"noise", seconds=60, memory=0) == 5
