"""Runs a native reader in a process of its own, with limits, since a damaged file can make it abort or hang."""

import gc
import json
import marshal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

_PATIENCE_SECONDS = 120
_MEMORY_BYTES = 1_500_000_000


def ask(script: str, content: bytes, **arguments: object) -> dict[str, Any] | None:
    """What the script makes of the file, or None if it fails."""
    command = [sys.executable, "-P", str(Path(__file__).parent / "formats" / script), json.dumps(arguments)]
    try:
        done = subprocess.run(
            command, input=content, capture_output=True, timeout=_PATIENCE_SECONDS, check=True
        )
    except subprocess.SubprocessError:
        return None
    answer: dict[str, Any] = marshal.loads(done.stdout)
    return answer


def serve(read: Callable[..., Any]) -> None:
    """The script's side of `ask`."""
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))
    gc.disable()
    answer = read(sys.stdin.buffer.read(), **json.loads(sys.argv[1]))
    try:
        packed = marshal.dumps(answer)  # five times as quick as JSON
    except ValueError:  # dates and times, which go as text
        packed = marshal.dumps(json.loads(json.dumps(answer, default=str)))
    sys.stdout.buffer.write(packed)
