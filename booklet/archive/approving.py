"""Records an authority's approval of a revision, with the copy that goes aboard, and withdraws one."""

from dataclasses import dataclass
from datetime import date
from itertools import count
from pathlib import Path

from booklet.archive.manifest import BOOKLET, Approval, Told, Withdrawal
from booklet.archive.signatures import with_signature
from booklet.archive.signing.keys import SigningKey
from booklet.archive.signing.pdf import UnusablePdfError, stamped
from booklet.archive.typed import one_line
from booklet.archive.verify import sound_revision
from booklet.archive.vessel_archive import (
    Filed,
    Revision,
    VesselArchive,
    aboard_copy,
    read_revision,
    read_vessel_archive,
)
from booklet.archive.writing import add, locked
from booklet.render.stamp import approval_stamp
from booklet.support.checksums import sha256
from booklet.support.errors import InputError
from booklet.support.messages import Notice

# More could not be read in the stamp.
_LONGEST_CONDITIONS, _MOST_CONDITIONS = 500, 6


@dataclass(frozen=True)
class Decision:
    """An authority's approval as it was typed, before it is checked and recorded."""

    authority: str
    reference: str
    day: date
    conditions: tuple[str, ...] = ()
    expires: date | None = None


def approve(path: Path, decision: Decision, today: date, key: SigningKey | None) -> Path:
    """Records an approval of the revision at `path`, with the stamped copy that goes aboard. Gives the record's path.

    With a `key`, both are signed.
    """
    with locked(path.resolve().parent) as work:
        vessel_archive, revision = sound_revision(path)
        approval = _approval(revision, decision, today)
        for filed in vessel_archive.approvals_of(revision):
            if _identity(filed.record) == _identity(approval) and not vessel_archive.withdrawals_of(filed):
                remedy = Notice("To change it, withdraw it first, with `booklet withdraw`.")
                raise InputError.about(path, Notice("this approval is recorded already"), remedy)
        target, copy = _free_place(revision, "approval"), _stamped_booklet(revision, approval, key)
        approval = approval.model_copy(update={"aboard_sha256": sha256(copy)})
        add(
            work,
            vessel_archive.path,
            {aboard_copy(target).name: copy, **with_signature(target.name, approval, key)},
        )
    return target


def withdraw(path: Path, reference: str, reason: str, today: date, key: SigningKey | None) -> list[Path]:
    """Withdraws each approval of a revision that has this reference, and gives their paths.

    Damage elsewhere in the archive never stands in the way of that.
    """
    revision = read_revision(path.resolve())
    reason = one_line("--reason", reason, needed=True)
    with locked(revision.path.parent) as work:
        vessel_archive = read_vessel_archive(revision.path.parent)
        approvals = _standing(vessel_archive, revision, one_line("--reference", reference))
        if key is None and any(filed.record.signer for filed in approvals):
            raise InputError.about(
                "--sign",
                Notice("the approval is signed, so its withdrawal must be"),
                Notice("Give your key."),
            )
        withdrawal = Withdrawal(
            of=revision.link, approvals=tuple(filed.digest for filed in approvals), date=today, reason=reason
        )
        add(
            work,
            vessel_archive.path,
            with_signature(_free_place(revision, "withdrawal").name, withdrawal, key),
        )
    return [filed.path for filed in approvals]


def _standing(vessel_archive: VesselArchive, revision: Revision, reference: str) -> list[Filed[Approval]]:
    standing = [
        filed for filed in vessel_archive.approvals_of(revision) if not vessel_archive.withdrawals_of(filed)
    ]
    if named := [filed for filed in standing if filed.record.reference == reference]:
        return named
    others = ", ".join(f'"{filed.record.reference}"' for filed in standing)
    remedy = Notice("Use one of: {others}.", others=others) if others else Notice("There is nothing to do.")
    raise InputError.about(
        "--reference",
        Notice('this revision has no approval "{reference}" left to withdraw', reference=reference),
        remedy,
    )


def _approval(revision: Revision, decision: Decision, today: date) -> Approval:
    manifest = revision.manifest
    if not manifest.date <= decision.day <= today:
        cause = Notice("the approval must date from its issue, on {date}, to today", date=manifest.date)
        raise InputError.about("--date", cause, Notice("Correct it."))
    if decision.expires and decision.expires < decision.day:
        raise InputError.about(
            "--expires", Notice("the approval would expire before it was given"), Notice("Correct it.")
        )
    conditions = tuple(one_line("--condition", text, needed=True) for text in decision.conditions)
    if len(conditions) > _MOST_CONDITIONS or sum(map(len, conditions)) > _LONGEST_CONDITIONS:
        cause = Notice(
            "the stamp holds {most_conditions} conditions, of {longest_conditions} characters in all",
            most_conditions=_MOST_CONDITIONS,
            longest_conditions=_LONGEST_CONDITIONS,
        )
        raise InputError.about(
            "--condition", cause, Notice("Shorten them, or refer to the letter of approval.")
        )
    return Approval(
        of=revision.link,
        authority=one_line("--authority", decision.authority, needed=True),
        date=decision.day,
        reference=one_line("--reference", decision.reference, needed=True),
        conditions=conditions,
        expires=decision.expires,
        told=Told(status=manifest.vessel.status, provisos=manifest.vessel.provisos),
    )


def _identity(approval: Approval) -> tuple[str, str, date]:
    return approval.authority, approval.reference, approval.date


def _free_place(revision: Revision, kind: str) -> Path:
    taken = [path.name for path in revision.path.parent.iterdir()]
    stems = (f"{revision.path.name}.{kind}-{number}." for number in count(1))
    stem = next(stem for stem in stems if not any(f"{name}.".startswith(stem) for name in taken))
    return revision.path.with_name(f"{stem}json")


def _stamped_booklet(revision: Revision, approval: Approval, key: SigningKey | None) -> bytes:
    manifest, booklet = revision.manifest, revision.path / BOOKLET
    stamp = approval_stamp(
        manifest.language,
        revision=manifest.revision,
        status=manifest.vessel.status,
        authority=approval.authority,
        reference=approval.reference,
        day=approval.date,
        expires=approval.expires,
        conditions=approval.conditions,
        signer=key.name if key else None,
    )
    try:
        return stamped(booklet.read_bytes(), stamp, key)
    except (UnusablePdfError, FileNotFoundError) as error:
        cause = Notice("this is not a booklet with a place for the authority's stamp")
        raise InputError.about(booklet, cause, Notice("Have a new revision issued.")) from error
