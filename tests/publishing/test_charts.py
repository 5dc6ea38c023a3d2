import re
import subprocess
import sys
from datetime import datetime

import booklet
from booklet.charts import plotting
from booklet.charts.chart_worker import ChartWorker
from booklet.render.edition import Edition, makers
from tests.support.folders import box


def index(folder, chart_worker):
    study = booklet.study(booklet.load(folder.path))
    return makers(study, Edition("en", "a4", datetime(2026, 1, 1)), chart_worker)["index.html"]().decode()


def test_each_chart_in_a_page_keeps_its_ids_and_styles_to_itself(tabled):
    with ChartWorker() as chart_worker:
        page = index(tabled, chart_worker)
    ids = re.findall(r' id="([^"]+)"', page)
    assert len(ids) == len(set(ids)) and "chart9-" in page
    for svg in re.findall(r"<svg.*?</svg>", page, flags=re.DOTALL):
        assert set(re.findall(r'(?:href="|url\()#([\w-]+)', svg)) <= set(re.findall(r' id="([^"]+)"', svg))
        assert "<style" not in svg and "<metadata" not in svg


def test_a_save_redraws_only_the_charts_it_changes(tmp_path, monkeypatch):
    folder, drawn = box(tmp_path), []
    monkeypatch.setattr(
        plotting, "draw", lambda chart: drawn.append(chart.panels[0].y.label) or "<svg></svg>"
    )
    with ChartWorker() as chart_worker:
        index(folder, chart_worker)
        assert {"GZ (m)", "KN (m)", "Draught (m)"} <= set(drawn)
        drawn.clear()
        index(folder.append("# a remark"), chart_worker)
        assert drawn == []
        index(folder.edit("vessel.toml", "vcg = 2.0", "vcg = 2.1"), chart_worker)
        assert "GZ (m)" in drawn and not {"KN (m)", "Draught (m)"} & set(drawn)


def test_a_script_with_no_main_guard_runs_once_and_imports_no_matplotlib(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"import sys\nsys.path[:] = {sys.path!r}\nimport booklet\n"
        "booklet.build(sys.argv[1], sys.argv[2], pdf=False)\nprint('matplotlib' in sys.modules)"
    )
    command = [sys.executable, script, box(tmp_path).path, tmp_path / "out"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert (done.stdout.split(), done.stderr) == (["False"], "")


def test_check_imports_no_matplotlib(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "booklet", "check", box(tmp_path).path]
    imports = subprocess.run(command, capture_output=True, text=True, check=False).stderr
    assert "booklet.verdict" in imports and "matplotlib" not in imports
