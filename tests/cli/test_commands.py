import json
import shutil
import subprocess
import sys

import booklet
from tests.support.commands import run, run_apart


def files(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir() if path.is_file()}


def test_check_exit_status(albatros, fao):
    assert (run("check", albatros.path).exit_code, run("check", fao.path).exit_code) == (0, 1)
    failed = run("check", albatros.edit("vessel.toml", "vcg = 2.72", "vcg = 2.95").path)
    assert failed.exit_code == 1
    assert "hoist-full-deck: area-0-40 is" in failed.stdout
    assert "Albatros: does not comply" in failed.stdout


def test_check_prints_a_name_as_it_is(fao):
    fao.edit("vessel.toml", "FAO 517 worked example", "[bold]x[/bold] :smile:")
    assert "[bold]x[/bold] :smile:: incomplete" in run("check", fao.path).stdout


def test_json_is_the_same_from_check_build_and_python(fao, tmp_path):
    assert run("build", fao.path, "--out", tmp_path / "out", "--no-pdf").exit_code == 1
    written = json.loads((tmp_path / "out/fao-example/results.json").read_bytes())
    assert json.loads(run("check", fao.path, "--json").stdout) == written == fao.study().results()
    assert not list((tmp_path / "out/fao-example").glob("*.pdf"))


def test_bad_input_exits_2_and_leaves_the_previous_output(fao, tmp_path):
    run("build", fao.path, "--out", tmp_path / "out", "--no-pdf")
    before = files(tmp_path / "out/fao-example")
    result = run("build", fao.edit("vessel.toml", "1.38", "1,38").path, "--out", tmp_path / "out")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "vessel.toml:12: 1,38 has a decimal comma" in result.stderr
    assert "Remedy: " in result.stderr
    assert files(tmp_path / "out/fao-example") == before


def test_build_carries_on_past_a_broken_vessel(fao, tmp_path):
    assert run("build", tmp_path / "nowhere", fao.path, "--out", tmp_path / "out", "--no-pdf").exit_code == 2
    assert (tmp_path / "out/fao-example/index.html").exists()


def test_build_never_overwrites_a_vessel(fao, tmp_path):
    before = files(fao.path)
    assert run("build", fao.path, "--out", tmp_path).exit_code == 2
    twin = shutil.copytree(fao.path, tmp_path / "other/fao-example")
    assert "same folder name" in run("build", fao.path, twin, "--out", tmp_path / "out").stderr
    assert files(fao.path) == before


def test_two_builds_are_the_same_bytes_from_anywhere(albatros, tmp_path):
    moved = shutil.copytree(albatros.path, tmp_path / "elsewhere/albatros")
    for seed, folder in enumerate([albatros.path, moved]):
        environment = {"SOURCE_DATE_EPOCH": "1700000000", "PYTHONHASHSEED": str(seed), "TZ": f"UTC{seed * 9}"}
        assert run_apart("build", "albatros", cwd=folder.parent, **environment).returncode == 0
    first = files(tmp_path / "build/albatros")
    assert first == files(moved.parent / "build/albatros")
    assert first.keys() >= {"index.html", "booklet.pdf", "guide.pdf", "results.json"}
    assert b"14 de noviembre de 2023" in first["index.html"]


def test_init_builds_as_it_stands_and_overwrites_nothing(tmp_path):
    assert run("init", tmp_path / "new").exit_code == 0
    assert run("build", tmp_path / "new", "--out", tmp_path / "out").exit_code == 0
    assert run("init", tmp_path / "new").exit_code == 2


def test_rules():
    assert "uy-dm34" in run("rules").stdout
    assert "§7f" in run("rules", "uy-dm34").stdout
    unknown = run("rules", "fao2005")
    assert (unknown.exit_code, 'Did you mean "fao-2005"' in unknown.stderr) == (2, True)


def test_public_api(fao):
    study = booklet.study(booklet.load(str(fao.path)))
    assert isinstance(study, booklet.Study)
    assert isinstance(study.vessel, booklet.Vessel)
    assert (study.status, study.vessel.name) == ("incomplete", "FAO 517 worked example")


def test_help_imports_nothing_heavy():
    code = "import sys, booklet.cli.app; print({'numpy', 'pydantic', 'typst'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
