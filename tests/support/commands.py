import os
import subprocess
import sys

from typer.testing import CliRunner

from booklet.cli.app import app


def run(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)


def run_apart(*arguments, cwd=None, **environment):
    """In a process of its own."""
    command = [sys.executable, "-m", "booklet", *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, cwd=cwd, env={**os.environ, **environment}, check=False
    )
