"""An alteration on the day of the inclining test may have been weighed by it."""

import pytest

from tests.support.inclining import simulated, untested_box


@pytest.mark.parametrize(("day", "is_doubted"), [("2026-05-04", True), ("2026-05-05", False)])
def test_ballast_that_may_count_twice_stops_a_pass(day, is_doubted, tmp_path):
    folder = untested_box(tmp_path).write("inclining.toml", simulated())
    folder.append(f'[[alteration]]\ndate = {day}\nname = "Pig iron"\nmass = 1.0\nlcg = 10.0\nvcg = 0.3')
    assert ("twice" in folder.errors()) == is_doubted
    assert (folder.study().status == "pass") != is_doubted
