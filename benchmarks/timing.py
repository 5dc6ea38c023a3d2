"""Times whole commands, each in a new process."""

import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]
BOOKLET = [sys.executable, "-m", "booklet"]


def run(command: list[str], *, statuses: tuple[int, ...] = (0,)) -> tuple[float, float]:
    """Seconds, and peak memory in MB (nan on Windows)."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if sys.platform == "win32":
        status, megabytes = process.wait(), float("nan")
    else:
        _, waited, usage = os.wait4(process.pid, 0)
        status = process.returncode = os.waitstatus_to_exitcode(waited)
        megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    if status not in statuses:
        raise SystemExit(f"{' '.join(command)} exited with {status}")
    return time.perf_counter() - start, megabytes


def medians(commands: dict[str, list[str]], rounds: int = 7) -> dict[str, tuple[float, float]]:
    """The commands take turns, so that a busy moment slows them all."""
    runs = [{name: run(command) for name, command in commands.items()} for _ in range(rounds)]
    return {
        name: (statistics.median(one[name][0] for one in runs), max(one[name][1] for one in runs))
        for name in commands
    }


def report(name: str, figure: float, target: float, unit: str = "×", *, at_least: bool = False) -> bool:
    met = figure >= target if at_least else figure <= target
    bound = "at least" if at_least else "at most"
    print(f"{name}: {figure:.2f} {unit} ({bound} {target:g}: {'met' if met else 'MISSED'})")
    return met
