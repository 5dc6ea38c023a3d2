"""Remarks on usable input, printed in the booklet and in results.json."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import PurePosixPath
from typing import Literal

from booklet.text.messages import Message, Text
from booklet.vessel.settings import Settings
from booklet.vessel.toml_file import TomlFile
from booklet.vessel.toml_lines import KeyPath

Level = Literal["error", "warning", "note"]


@dataclass(frozen=True)
class Finding:
    """An `error` could turn a verdict, so the vessel cannot pass until it is mended, or acknowledged by its `id`.

    Where it reports a figure that is kinder than a rule's own, `relaxes` says which.
    """

    level: Level
    file: str
    line: int | None
    message: Text
    id: str | None = None
    acknowledged: str | None = None
    relaxes: Text | None = None


def doubt(check: str, file: str, line: int | None, message: Text, *evidence: str | float) -> Finding:
    """An error whose id follows from the figures in doubt, so that an acknowledgement lapses when they change.

    Folders store these ids: what goes into one must never change.
    """
    facts = [
        str(PurePosixPath(file.lower()).with_suffix("")),
        *(e if isinstance(e, str) else f"{e:.5g}" for e in evidence),
    ]
    return Finding(
        "error", file, line, message, f"{check}-{hashlib.sha256('|'.join(facts).encode()).hexdigest()[:6]}"
    )


def doubt_at(check: str, file: TomlFile, path: KeyPath, message: Text, *evidence: str | float) -> Finding:
    """A doubt about one key of a TOML file."""
    return doubt(check, file.name, file.line(*path), message, *evidence)


def with_acknowledgements(findings: Iterable[Finding], settings: Settings, file: TomlFile) -> list[Finding]:
    reasons = {entry.finding: entry.reason for entry in settings.acknowledge}
    settled = [
        replace(finding, level="warning", acknowledged=reasons[finding.id])
        if finding.id in reasons
        else finding
        for finding in findings
    ]
    for index, entry in enumerate(settings.acknowledge):
        if not any(finding.id == entry.finding for finding in settled):
            message = Message("The acknowledgement of {id} matches no finding.", id=entry.finding)
            settled.append(Finding("warning", file.name, file.line("acknowledge", index), message))
    return settled
