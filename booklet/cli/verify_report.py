"""Runs `verify`, printing each revision as it is checked."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from booklet.archive.manifest import Approval
from booklet.archive.recompute import is_earlier, recomputed_faults, reworked
from booklet.archive.scope import ArchiveScope, VesselScope, scope_of
from booklet.archive.signatures import SignatureReport, Trust, signatures_on
from booklet.archive.verify import file_faults
from booklet.archive.vessel_archive import Filed, Revision, VesselArchive
from booklet.cli.archive_reports import INDENT, print_particulars, print_reworked, signed_by
from booklet.cli.terminal import print_problems, say, tell
from booklet.support.errors import InputError, Problem
from booklet.support.messages import Message, Notice
from booklet.text.status_words import status_word


@dataclass(frozen=True)
class Demands:
    """What `booklet verify` is asked to check, and on what day. `seal` is a copy kept outside the archive."""

    trust: Trust
    seal: Path | None
    recompute: bool
    today: date


def print_verification(path: Path, fingerprint: str | None, demands: Demands) -> bool:
    """Verifies and prints each revision at `path`, or only those that have the `fingerprint`.

    Gives whether all is as issued, and the fingerprint, if any, was found.
    """
    digits = "".join((fingerprint or "").split()).lower()
    if fingerprint is not None and not re.fullmatch("[0-9a-f]{8,64}", digits):
        remedy = Notice("Copy the 16 letters and digits at the foot of a page.")
        raise InputError.about(
            "--fingerprint", Notice('"{fingerprint}" is no fingerprint', fingerprint=fingerprint), remedy
        )
    scope = scope_of(path, demands.trust, demands.seal)
    print_problems(scope.faults, None)
    seen, faults = 0, len(scope.faults)
    for part in scope.parts:
        revisions = [one for one in part.revisions if one.manifest.vessel.fingerprint.startswith(digits)]
        if revisions or not digits:
            found = part.faults + [
                one for revision in revisions for one in _verified(part, revision, demands)
            ]
            print_problems(found, None)
            seen, faults = seen + len(revisions), faults + len(found)
    if digits and not seen:
        say(Message("No revision here has this fingerprint. The page may be from a draft."), "red")
        return False
    if not (seen or faults):
        raise InputError.about(
            path, Notice("there is no issued revision here"), Notice("Name a revision or an archive.")
        )
    _print_seals(scope, demands.trust)
    say(Message("Revisions checked: {seen:.0f}. Faults: {faults:.0f}.", seen=seen, faults=faults), "bold")
    return not faults


def _verified(part: VesselScope, revision: Revision, demands: Demands) -> list[Problem]:
    signatures = signatures_on(part.vessel_archive, [revision], demands.trust)
    faults, differently = list(file_faults(revision)), None
    try:
        if demands.recompute and not faults and is_earlier(revision):
            differently = reworked(revision)
        elif demands.recompute and not faults:
            faults = recomputed_faults(revision)
    except InputError as error:
        faults = list(error.problems)
    if faults or signatures.broken:
        outcome = Message("NOT as issued")
    else:
        outcome = Message("NOT trusted") if signatures.not_trusted else Message("as issued")
    facts = _facts(part.vessel_archive, revision, demands.today)
    say(
        Notice("{path} ({facts}): {outcome}", path=revision.path, facts=facts, outcome=outcome),
        "red" if faults or signatures.faults else "",
    )
    if differently:
        print_reworked(revision, differently)
    print_particulars(revision, signatures)
    for approval in part.vessel_archive.approvals_of(revision):
        _print_approval(part.vessel_archive, revision, approval, signatures)
    if part.is_alone and revision.manifest.previous:
        say(
            Message("The revisions before this one are not beside it, so its chain was not checked."),
            "yellow",
        )
    return faults + signatures.faults


def _facts(vessel_archive: VesselArchive, revision: Revision, today: date) -> Sequence[str]:
    manifest = revision.manifest
    facts = [manifest.vessel.name, str(manifest.date), status_word(manifest.vessel.status)]
    for approval in vessel_archive.approvals_of(revision):
        authority = approval.record.authority
        wordings = {
            "in force": Message("approved by {authority}", authority=authority),
            "lapsed": Message("the approval of {authority} has lapsed", authority=authority),
            "withdrawn": Message("the approval of {authority} was withdrawn", authority=authority),
        }
        facts.append(wordings[vessel_archive.standing(approval, today)])
    if vessel_archive.revisions and revision != vessel_archive.revisions[-1]:
        facts.append(Message("superseded by {name}", name=vessel_archive.revisions[-1].manifest.revision))
    return facts


def _print_approval(
    vessel_archive: VesselArchive, revision: Revision, approval: Filed[Approval], signatures: SignatureReport
) -> None:
    record, inner = approval.record, 2 * INDENT
    say(INDENT + Message("Approval {reference}, of {day}", reference=record.reference, day=str(record.date)))
    signature, architect = signatures.good.get(approval.path), signatures.of(revision)
    if signature:
        say(inner + signed_by(signature))
    elif not record.signer:
        say(inner + Message("Not digitally signed"))
    if signature and architect and signature.person.key == architect.person.key:
        say(inner + Message("The same key signed the revision and its approval."), "bold yellow")
    elif signatures.is_own_approval(revision, approval.path):
        say(inner + Message("The same person signed the revision and its approval."), "bold yellow")
    if record.expires:
        say(inner + Message("Valid until {day}", day=str(record.expires)))
    for condition in record.conditions:
        say(inner + Message("Condition: {text}", text=condition))
    for withdrawal in vessel_archive.withdrawals_of(approval):
        day, reason = str(withdrawal.record.date), withdrawal.record.reason
        say(inner + Message("Withdrawn on {day}: {reason}", day=day, reason=reason), "bold yellow")
        if signature := signatures.good.get(withdrawal.path):
            say(inner + INDENT + signed_by(signature))


def _print_seals(scope: ArchiveScope, trust: Trust) -> None:
    for path, seal in scope.seals.items():
        tell("{path}: {signed_by}", path=path, signed_by=signed_by(seal.signature))
        if newer := [
            part.vessel_archive.name for part in scope.parts if not seal.covers(part.vessel_archive)
        ]:
            say(INDENT + Message("Changed since this seal: {vessels}.", vessels=newer), "yellow")
    if trust.authorities and not scope.seals:
        say(Message("There is no seal, so a newest revision or a withdrawal could be gone unseen."), "yellow")
