"""Settles the findings that the architect has given a reason for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from booklet.support.messages import Message
from booklet.support.toml_file import TomlFile
from booklet.text.findings import Finding, error_finding
from booklet.vessel.settings import Settings

_MOST_OF_ONE_CAUSE = 6


def with_acknowledgements(findings: Iterable[Finding], settings: Settings, file: TomlFile) -> list[Finding]:
    """The findings, with each that vessel.toml acknowledges turned into a warning that carries the reason.

    Errors of one cause come to share an id, and long runs of them are shortened. An acknowledgement that matches no
    finding adds a warning.
    """
    reasons = {entry.finding: entry.reason for entry in settings.acknowledge}
    shared = _with_shared_ids(list(findings))
    marked = []
    for finding in shared:
        reason = next((reasons[name] for name in (finding.id, *finding.former) if name in reasons), None)
        marked.append(finding if reason is None else replace(finding, level="warning", acknowledged=reason))
    known = {name for finding in shared for name in (finding.id, *finding.former)}
    marked = list(_shortened(marked))
    for index, entry in enumerate(settings.acknowledge):
        if entry.finding not in known:
            message = Message("The acknowledgement of {id} matches no finding.", id=entry.finding)
            marked.append(Finding("warning", *file.place("acknowledge", index), message))
    return marked


def _with_shared_ids(findings: list[Finding]) -> list[Finding]:
    """The findings, with one id for all the errors of one cause.

    The shared id follows from all of theirs, so it lapses if any changes. Each still answers to its own.
    """
    for group in _of_one_cause(findings):
        ids = sorted({findings[index].id or "" for index in group})
        if len(ids) > 1:
            shared = error_finding(ids[0].rpartition("-")[0], "shared", None, "", *ids).id
            for index in group:
                one = findings[index]
                findings[index] = replace(one, id=shared, former=(one.id or "", *one.former))
    return findings


def _of_one_cause(findings: Sequence[Finding]) -> list[list[int]]:
    """The places of the errors that are linked by their causes, directly or through others."""
    groups: list[tuple[set[str], list[int]]] = []
    for index, finding in enumerate(findings):
        if finding.level == "error" and finding.id and finding.causes:
            causes, places = set(finding.causes), [index]
            for group in [group for group in groups if group[0] & causes]:
                causes, places = causes | group[0], group[1] + places
                groups.remove(group)
            groups.append((causes, places))
    return [places for _, places in groups]


def _shortened(findings: Sequence[Finding]) -> Iterator[Finding]:
    """The findings, with only the lines given past the first few of one cause in one file."""
    alike: dict[object, list[int]] = {}
    for index, finding in enumerate(findings):
        if finding.causes:
            key = (finding.id if finding.level == "error" else finding.causes[0], finding.acknowledged)
            alike.setdefault((key, finding.level, finding.file), []).append(index)
    rests = [
        places[_MOST_OF_ONE_CAUSE - 1 :] for places in alike.values() if len(places) > _MOST_OF_ONE_CAUSE
    ]
    firsts, dropped = {rest[0]: rest for rest in rests}, {index for rest in rests for index in rest}
    for index, finding in enumerate(findings):
        if index in firsts:
            lines = sorted({findings[place].line or 0 for place in firsts[index]} - {0})
            message = Message(
                "{count} more findings have the same cause, on lines {lines}.",
                count=len(firsts[index]),
                lines=", ".join(map(str, lines[:40])) + (", …" if len(lines) > 40 else ""),
            )
            yield replace(finding, message=message)
        elif index not in dropped:
            yield finding
