import subprocess
import sys
from dataclasses import replace

import pytest

from booklet.charts.chart import Axis, Chart, Line, Panel
from booklet.charts.chart_worker import ChartWorker, draw_here
from booklet.text.language import Language


def chart(top=1.0):
    line = Line(((0, 0), (1, top)), "GZ", marker="o")
    return Chart(Language("es"), (Panel(Axis("x", 0, 1), Axis("y", 0, 1), (line,)),), 200)


@pytest.fixture
def drawn_here(monkeypatch):
    """The charts drawn in this process, which seems not to have drawn before."""
    draw_here(chart())
    plotting, drawn = sys.modules["booklet.charts.plotting"], []
    draw, enter = plotting.draw, ChartWorker.__init__

    def as_if_new(*arguments, **options):
        with monkeypatch.context() as hidden:
            hidden.delitem(sys.modules, "booklet.charts.plotting")
            enter(*arguments, **options)

    monkeypatch.setattr(ChartWorker, "__init__", as_if_new)
    monkeypatch.setattr(plotting, "draw", lambda one: drawn.append(one) or draw(one))
    return drawn


@pytest.fixture
def expected():
    return draw_here(chart())


@pytest.fixture
def started(monkeypatch):
    processes, start = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: processes.append(start(*a, **k)) or processes[-1]
    )
    return processes


def test_its_process_gives_the_same_bytes_and_leaves_nothing(
    expected, drawn_here, started, tmp_path, monkeypatch
):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nlines.markeredgecolor: red")
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "TMPDIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("MPLBACKEND", "no such backend")
    with ChartWorker() as chart_worker:
        assert chart_worker.order(chart()).result() == expected
    assert (drawn_here, [process.poll() is None for process in started]) == ([], [False])
    assert [path.name for path in tmp_path.iterdir()] == ["matplotlibrc"]


def test_it_draws_here_if_its_process_cannot_start(expected, drawn_here, tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    with ChartWorker() as chart_worker:
        assert chart_worker.order(chart()).result() == expected
    assert drawn_here == [chart()]


def test_it_draws_here_once_its_process_has_died(expected, drawn_here, started):
    with ChartWorker() as chart_worker:
        chart_worker.order(chart(0.5)).result()
        started[0].kill()
        started[0].wait()
        assert chart_worker.order(chart()).result() == expected
    assert drawn_here == [chart()]


def test_a_chart_that_cannot_be_drawn_raises_its_own_error(drawn_here):
    with ChartWorker() as chart_worker, pytest.raises(ValueError, match="empty"):
        chart_worker.order(replace(chart(), panels=())).result()


def test_it_redraws_only_what_it_has_forgotten(drawn_here, monkeypatch):
    monkeypatch.setattr(sys, "executable", "")
    with ChartWorker(remembered=2) as chart_worker:
        for top in (0.1, 0.2, 0.1, 0.3, 0.1, 0.2):
            chart_worker.order(chart(top)).result()
    assert drawn_here == [chart(top) for top in (0.1, 0.2, 0.3, 0.2)]


def test_two_processes_give_each_chart_its_own_picture(drawn_here, started):
    charts = [chart(tenths / 10) for tenths in range(8)]
    with ChartWorker(processes=2) as worker:
        pictures = [future.result() for future in [worker.order(one) for one in charts]]
    assert (drawn_here, [process.poll() is None for process in started]) == ([], [False, False])
    assert pictures == [draw_here(one) for one in charts]
