"""run.py, with a pip that installs nothing, and the launchers that call it."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

ROOT = Path(__file__).parents[2]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and a POSIX shell")

# These stand first on the path. The environment is real, but for its pip.
VENV = """
import os, sys
sys.path[:] = [one for one in sys.path if one != os.environ["PYTHONPATH"]]
del sys.modules["venv"]
import venv
venv.main(["--without-pip", *sys.argv[1:]])
"""
PIP = """
import json, os, pathlib, sys, sysconfig
words = sys.argv[1:]
if words[0] == "install":
    with open(os.environ["PIP_CALLS"], "a") as log:
        print(json.dumps(words), file=log)
    print("Downloading", flush=True)
    if os.environ.get("PIP_WAITS") in words:
        print("waiting", flush=True)
        sys.stdin.readline()
    if "-e" in words:
        pathlib.Path(sysconfig.get_path("purelib"), "_stability_booklet.pth").write_text(os.getcwd(), "utf-8")
sys.exit(any(word.startswith(os.environ.get("PIP_FAILS", "?")) for word in words))
"""


class Checkout:
    def __init__(self, tmp_path):
        self.root, fakes, self.log = tmp_path / "Álvaro & hijos (1)", tmp_path / "fakes", tmp_path / "calls"
        for file, text in {
            self.root
            / "booklet/__main__.py": "import sys; print(sys.argv[1:]); sys.exit('fails' in sys.argv)",
            fakes / "venv/__init__.py": "",
            fakes / "venv/__main__.py": VENV,
            fakes / "pip.py": PIP,
        }.items():
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(text)
        for name in ("run.py", "pyproject.toml", "start-macos.command"):
            shutil.copy(ROOT / name, self.root)
        self.env = os.environ | {"PYTHONPATH": str(fakes), "PIP_CALLS": str(self.log), "PYTHONUTF8": "1"}

    def start(self, *command, **env):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(
            command,
            env=self.env | env,
            cwd=self.root.parent,
            encoding="utf-8",
            start_new_session=True,
            **pipes,
        )

    def start_run(self, *arguments, **env):
        return self.start(sys.executable, self.root / "run.py", *arguments, **env)

    def run(self, *arguments, **env):
        return ended(self.start_run(*arguments, **env))

    def calls(self):
        return [json.loads(line) for line in self.log.read_text().splitlines()]


def ended(process):
    out, err = process.communicate("\n", timeout=120)
    return process.returncode, out, err


def read_until(process, words):
    assert any(words in line for line in process.stderr)


@pytest.fixture
def checkout(tmp_path):
    return Checkout(tmp_path)


def test_no_arguments_open_the_desk_after_one_set_up(checkout):
    status, out, err = checkout.run()
    assert (status, out) == (0, "['desk']\n")
    assert re.findall(r"\[\d/4\]", err) == ["[1/4]", "[2/4]", "[3/4]", "[4/4]"] and "Downloading" in err
    libraries, rhino, cad, program = checkout.calls()
    assert "--prefer-binary" in libraries and not re.search("rhino3dm|cascadio|pytest", str(libraries))
    assert rhino[-3:] == ["--only-binary", ":all:", "rhino3dm>=8.17"]
    assert cad[-3:-1] == ["--only-binary", ":all:"] and "--no-deps" in program
    (link,) = checkout.root.glob(".venv/[Ll]ib/**/*.pth")
    assert link.read_bytes().isascii()
    assert checkout.run("check", "fails") == (1, "['check', 'fails']\n", "")
    assert len(checkout.calls()) == 4


def test_a_missing_wheel_for_one_format_does_not_stop_the_set_up(checkout):
    status, out, err = checkout.run("rules", PIP_FAILS="rhino3dm")
    assert (status, out) == (0, "['rules']\n")
    assert "for these hull files: Rhino (3dm). Export" in err


@pytest.mark.parametrize("step", ["numpy", "-e"])
def test_a_failed_set_up_is_made_anew(checkout, step):
    status, out, err = checkout.run(PIP_FAILS=step)
    assert (status, out) == (2, "") and "Set-up failed" in err and "La instalación falló" in err
    (half := checkout.root / ".venv/half-installed").touch()
    assert checkout.run()[:2] == (0, "['desk']\n")
    assert not half.exists()


@posix_only
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_an_interrupted_set_up_is_finished_by_the_next_run(checkout, stop):
    # Tests that are run in the background ignore Ctrl+C, and run.py would inherit that.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    process = checkout.start_run(PIP_WAITS="--prefer-binary")
    signal.signal(signal.SIGINT, before)
    read_until(process, "waiting")
    os.killpg(process.pid, getattr(signal, stop))
    assert ended(process)[0] == {"SIGINT": 130, "SIGKILL": -9}[stop]
    assert checkout.run()[:2] == (0, "['desk']\n")


def test_a_second_start_waits_for_the_first_set_up(checkout):
    first = checkout.start_run(PIP_WAITS="--prefer-binary")
    read_until(first, "waiting")
    second = checkout.start_run()
    read_until(second, "another window")
    assert ended(first)[:2] == ended(second)[:2] == (0, "['desk']\n")
    assert len(checkout.calls()) == 4


def test_an_update_keeps_a_sound_environment_and_a_lost_python_is_replaced(checkout):
    checkout.run()
    (own := checkout.root / ".venv/own-package").touch()
    with (checkout.root / "pyproject.toml").open("a") as file:
        file.write("# a later release\n")
    assert checkout.run()[0] == 0 and own.exists() and len(checkout.calls()) == 8
    for python in checkout.root.glob(".venv/*/python*"):
        if not python.is_dir():
            python.unlink()
    assert checkout.run()[:2] == (0, "['desk']\n")


@pytest.mark.parametrize(
    ("python", "system", "machine", "version", "wanted"),
    [
        ("3.11", "linux", "x86_64", "#1 SMP Debian 6.1.0-1", ["8.35.0"]),
        ("3.14", "win32", "AMD64", "10.0.26100", ["8.35.0"]),
        ("3.13", "darwin", "arm64", "Darwin Kernel Version 24.1.0: Thu Oct 10", ["8.35.0"]),
        ("3.13", "darwin", "x86_64", "Darwin Kernel Version 22.6.0: Wed Jul 31", ["8.17.0"]),
        ("3.14", "darwin", "x86_64", "Darwin Kernel Version 22.6.0: Wed Jul 31", []),
        ("3.12", "darwin", "x86_64", "Darwin Kernel Version 21.6.0: Mon Jun 24", []),
        ("3.15", "win32", "AMD64", "10.0.26100", []),
        ("3.12", "linux", "armv7l", "#1 SMP", []),
    ],
)
def test_pip_asks_for_rhino3dm_only_where_it_has_a_wheel(python, system, machine, version, wanted):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    keys = ("python_version", "sys_platform", "platform_machine", "platform_version")
    computer = dict(zip(keys, (python, system, machine, version), strict=True))
    needs = [one for one in map(Requirement, project["dependencies"]) if one.name == "rhino3dm"]
    newest = [
        max(one.specifier.filter(["8.17.0", "8.35.0"])) for one in needs if one.marker.evaluate(computer)
    ]
    assert newest == wanted


def launched(checkout, programs):
    """The macOS launcher's end, with nothing on the path but these shell scripts."""
    folder = checkout.root.parent / "my programs"
    folder.mkdir()
    for name, script in programs.items():
        (folder / name).write_text(f"#!/bin/sh\n{script}\n")
        (folder / name).chmod(0o755)
    return ended(checkout.start(checkout.root / "start-macos.command", PATH=str(folder)))


REAL = f'exec "{sys.executable}" "$@"'
no_other_python = pytest.mark.skipif(
    sys.platform == "win32" or Path("/Library/Frameworks/Python.framework").exists(),
    reason="needs a POSIX shell, and no Python where the launcher would find it",
)


@no_other_python
def test_the_macos_launcher_passes_over_a_python_that_is_too_old(checkout):
    assert launched(checkout, {"python3.13": "exit 1", "python3": REAL})[:2] == (0, "['desk']\n")


@no_other_python
@pytest.mark.parametrize(
    "programs", [{}, {"python3": "exit 1"}, {"python3": REAL, "xcrun": "", "xcode-select": "exit 2"}]
)
def test_the_macos_launcher_says_what_to_install(checkout, programs):
    status, out, _ = launched(checkout, programs)
    assert status == 2 and "Install Python" in out and "Instale Python" in out and "Press Return" in out


@no_other_python
def test_the_macos_launcher_waits_after_a_failure(checkout):
    checkout.env["PIP_FAILS"] = "numpy"
    status, out, _ = launched(checkout, {"python3": REAL})
    assert status == 2 and "Press Return" in out


def test_the_windows_launcher_is_ascii_with_crlf_and_has_every_label():
    content = (ROOT / "start-windows.cmd").read_bytes()
    assert content.isascii() and content.count(b"\n") == content.count(b"\r\n")
    assert set(re.findall(rb"(?:goto |call :)(\w+)", content)) == set(re.findall(rb"\n:(\w+)", content))
