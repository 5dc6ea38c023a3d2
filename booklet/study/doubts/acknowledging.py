"""Settles the findings that the architect has given a reason for."""

from collections.abc import Iterable
from dataclasses import replace

from booklet.support.toml_file import TomlFile
from booklet.text.findings import Finding
from booklet.text.messages import Message
from booklet.vessel.settings import Settings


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
