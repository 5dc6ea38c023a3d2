"""Sets up .venv beside this file when needed, then runs `booklet` or the tests in it.

python run.py                          opens the desk
python run.py build vessels/albatros
python run.py test

A Python as old as 3.6 must be able to read this file, so as to be told that it is too old.
"""

import hashlib
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import IO

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
# It is there from the start of a set-up until that has succeeded.
UNFINISHED = ROOT / ".venv-unfinished"
LOCK = ROOT / ".venv-lock"
PIP = [str(PYTHON), "-m", "pip", "install", "--disable-pip-version-check"]
# The extras that each read some formats of hull. The program runs without them.
HULL_READERS = {"rhino": "Rhino (3dm)", "cad": "STEP, IGES"}
UNUSABLE, INTERRUPTED = 2, 130


class SetUpError(Exception):
    """A step of the set-up failed, and has printed why."""


def say(english: str, spanish: str) -> None:
    """Prints in both languages, since the program's own translations cannot be used yet."""
    print(f"\n{english}\n{spanish}", file=sys.stderr, flush=True)


def fingerprint() -> str:
    """A checksum that changes with what must be installed, and when the checkout is moved."""
    return hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()


def is_ready(extra: str) -> bool:
    """Whether .venv holds this pyproject.toml with this extra, and the Python that made it is still there."""
    try:
        home = re.search(r"^home = (.+)$", (VENV / "pyvenv.cfg").read_text("utf-8", "replace"), re.MULTILINE)
        has_python = PYTHON.exists() and home is not None and Path(home[1]).is_dir()
        stamp = (VENV / f"installed{extra}").read_text()
    except OSError:
        return False
    return has_python and stamp == fingerprint() and not UNFINISHED.exists()


def has_pip() -> bool:
    """Whether .venv has a Python that can run pip."""
    try:
        return not subprocess.run([*PIP[:3], "--version"], capture_output=True).returncode
    except OSError:
        return False


def take_lock(file: "IO[str]") -> bool:
    """Locks a file until it is closed or this process ends. False if another process has it locked."""
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is that of a disk which has no locks.
        return not isinstance(error, (BlockingIOError, PermissionError))
    return True


def requirements(extra: str) -> "tuple[list[str], dict[str, list[str]]]":
    """What must be installed, and what each reader of hulls needs, by the formats that it reads."""
    import tomllib

    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    readers = {formats: extras[name] for name, formats in HULL_READERS.items()}
    optional = {package_of(need) for needs in readers.values() for need in needs}
    needs = [*project["dependencies"], *extras.get(extra.strip("[]"), [])]
    return [need for need in needs if package_of(need) not in optional], readers


def package_of(requirement: str) -> str:
    """The name at the start of a requirement."""
    return re.split(r"[^\w.-]", requirement)[0]


def run(*command: str) -> None:
    """Runs a step of the set-up, whose output is kept apart from the program's. Raises SetUpError if it fails."""
    if subprocess.call(command, cwd=ROOT, stdout=sys.stderr):
        raise SetUpError


def link_by_relative_path() -> None:
    """Rewrites pip's link to the checkout without the checkout's path.

    On Windows, Python 3.11 reads the link in the system's code page, and so misreads a path with accents.
    """
    for link in [*VENV.glob("Lib/site-packages/*.pth"), *VENV.glob("lib/*/site-packages/*.pth")]:
        if "stability_booklet" in link.name:
            link.write_text(os.path.relpath(ROOT, link.parent.resolve()) + "\n", "utf-8")


def set_up(extra: str) -> None:
    """Installs the checkout into .venv. What an earlier set-up left unfinished is made anew."""
    needs, readers = requirements(extra)
    is_sound = not UNFINISHED.exists() and has_pip()
    UNFINISHED.touch()
    say(
        "[1/4] Setting up Stability Booklet in .venv. This needs the internet, and takes a few minutes.",
        "      Instalando Stability Booklet en .venv. Hace falta internet, y tarda unos minutos.",
    )
    if not is_sound and Path(sys.prefix).resolve() != VENV.resolve():
        run(sys.executable, "-m", "venv", "--clear", str(VENV))
    say("[2/4] Installing the libraries.", "      Instalando las bibliotecas.")
    run(*PIP, "--prefer-binary", *needs)
    say("[3/4] Installing the readers of hull files.", "      Instalando los lectores de archivos de carena.")
    lacking = []
    for formats, own in readers.items():
        try:
            run(*PIP, "--only-binary", ":all:", *own)
        except SetUpError:
            lacking.append(formats)
    # This needs the internet too. So a connection that was lost above fails the set-up, and all is tried again.
    say("[4/4] Installing the program.", "      Instalando el programa.")
    run(*PIP, "--no-deps", "-e", ".")
    link_by_relative_path()
    # pip compiles what it copies, and not a checkout that it links to.
    run(str(PYTHON), "-m", "compileall", "-q", "booklet")
    for name in {"", extra}:
        (VENV / f"installed{name}").write_text(fingerprint())
    UNFINISHED.unlink()
    if lacking:
        names = ", ".join(lacking)
        say(
            f"No reader could be installed for these hull files: {names}. Export such a hull as STL or OBJ.",
            f"No se pudo instalar el lector de estos archivos de carena: {names}. Exporte la carena a STL u OBJ.",
        )
    say("Ready.", "Listo.")


def install(extra: str) -> None:
    """Sets up .venv unless it is ready. A second double click waits for the first."""
    if is_ready(extra):
        return
    with LOCK.open("a") as lock:
        if not take_lock(lock):
            say("Waiting for the set-up in another window.", "Esperando a la instalación de otra ventana.")
            while not take_lock(lock):
                time.sleep(0.5)
        if not is_ready(extra):
            set_up(extra)


def status_of(arguments: "list[str]", folder: "Path | None" = None) -> int:
    """Runs .venv's Python to its end. Ctrl+C reaches it too, and it is left to stop in its own way."""
    with subprocess.Popen([str(PYTHON), *arguments], cwd=folder) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:
                continue


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file runs before anything checks the version)
        say(
            "Stability Booklet needs Python 3.11 or later. Install it from https://www.python.org/downloads/",
            "Stability Booklet necesita Python 3.11 o posterior. Instálelo desde https://www.python.org/downloads/",
        )
        return UNUSABLE
    is_test = arguments[:1] == ["test"]
    try:
        install("[dev]" if is_test else "")
    except KeyboardInterrupt:
        say(
            "Set-up was stopped. Run this again to finish it.",
            "Instalación detenida. Repita para terminarla.",
        )
        return INTERRUPTED
    except SetUpError:
        say(
            "Set-up failed: see the message above. Check the connection to the internet, and run this again.\n"
            "If a library could not be built, install Python 3.13 and run this with it.",
            "La instalación falló: vea el mensaje anterior. Compruebe la conexión a internet y repita.\n"
            "Si no se pudo compilar una biblioteca, instale Python 3.13 y repita con él.",
        )
        return UNUSABLE
    except OSError as error:
        say(
            f"{error}\nSet-up failed. Put this whole folder where you may write, and run this again.",
            "La instalación falló. Ponga toda esta carpeta donde pueda escribir, y repita.",
        )
        return UNUSABLE
    if is_test:
        return status_of(["-m", "pytest", "-n", "auto", *arguments[1:]], ROOT)
    return status_of(["-m", "booklet", *(arguments or ["desk"])])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
