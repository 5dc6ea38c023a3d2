"""Issuing, signing and packing at the desk. A key and its password are held in memory for one signing only."""

import base64
import binascii
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from booklet.archive.issuing import Request, issue
from booklet.archive.packets import pack
from booklet.archive.photo_positions import position_warnings
from booklet.archive.signatures import Trust, signatures_on
from booklet.archive.vessel_archive import Revision, VesselArchive, read_vessel_archive
from booklet.desk.session import OpenVessel, Session, Snapshot
from booklet.desk.verdicts_view import STATUS
from booklet.desk.web import Form, refusal
from booklet.publishing.pipeline import PAPERS, build_time
from booklet.render.edition import Edition
from booklet.support.messages import Message, Notice, Text
from booklet.text.language import Language

if TYPE_CHECKING:
    from booklet.archive.signing.keys import SigningKey


def _archive(vessel: OpenVessel, session: Session) -> VesselArchive:
    path = session.workplace.revisions_of(vessel.folder)
    return read_vessel_archive(path) if path.is_dir() else VesselArchive(path)


def listed(now: Snapshot, vessel: OpenVessel, session: Session, _: Language) -> dict[str, Any]:
    """The values for the page of her revisions, and for the form that issues the next."""
    archive = _archive(vessel, session)
    signatures = signatures_on(archive, archive.revisions, Trust.read((), ()))
    signers = {
        one.path.name: signature.name for one in archive.revisions if (signature := signatures.of(one))
    }
    last = archive.revisions[-1].manifest if archive.revisions else None
    return {
        "study": now.study,
        "archive": archive,
        "signers": signers,
        "faults": archive.unreadable,
        "warnings": position_warnings(now.vessel) if now.vessel else [],
        "next": _following(last.revision) if last else "A",
        "is_issued": bool(last and now.vessel and last.vessel.fingerprint == now.vessel.fingerprint),
        **STATUS,
    }


def _following(name: str) -> str:
    """The name to suggest for the revision after this one: B after A, and 2026-2 after 2026-1. Else ""."""
    if number := re.search(r"\d+$", name):
        return name[: number.start()] + str(int(number[0]) + 1).zfill(len(number[0]))
    return chr(ord(name) + 1) if re.fullmatch("[A-Ya-y]", name) else ""


def revision_called(name: str, vessel: OpenVessel, session: Session) -> Revision | None:
    """The vessel's revision of this name, or None. A name from a request never goes into a path."""
    return next((one for one in _archive(vessel, session).revisions if one.path.name == name), None)


def issue_revision(form: Form, vessel: OpenVessel, session: Session) -> list[Text]:
    """Issues the folder as the page showed it, and gives the sentences that say so."""
    now, key = vessel.snapshot(), _key(form)
    study = now.usable_study()
    if form.text("version") != now.version:
        cause = Notice("her files have changed since this page was shown")
        raise refusal(cause, Notice("Look at the verdicts again, and then issue."))
    if study.status != "pass" and not form.texts("allow_failing"):
        raise refusal(
            Notice("she does not comply, or is incomplete"), Notice("See the verdicts. Nothing was issued.")
        )
    settings, paper = study.vessel.settings, form.text("paper")
    request = Request(
        form.text("revision"), form.text("author") or settings.identity.prepared_by or "", form.text("reason")
    )
    edition = Edition(settings.language, paper if paper in PAPERS else PAPERS[0], build_time())
    session.calculator.begin(Message("Setting the pages of the revision"))
    issue(study, session.workplace.revisions_of(vessel.folder), request, edition, key)
    said: list[Text] = [Message("Revision {revision} is issued.", revision=request.revision)]
    return [*said, Message("Digitally signed by {name}", name=key.name)] if key else said


def _key(form: Form) -> "SigningKey | None":
    """The key in the form, which has its file's content in base 64. None if no file was chosen."""
    from booklet.archive.signing.keys import key_from

    file, password = form.fields.get("key"), form.fields.get("password")
    if not isinstance(file, dict):
        if password:
            raise refusal(Notice("there is a password, and no key"), Notice("Choose your .p12 or .pfx file."))
        return None
    try:
        content = base64.b64decode(str(file.get("content")), validate=True)
    except (binascii.Error, ValueError):
        content = b""
    wrong = Notice("Type the password again, and check that you chose your .p12 or .pfx file.")
    return key_from(
        content, Form(file).text("name"), lambda: password if isinstance(password, str) else "", wrong
    )


def packet_path(revision: Revision, session: Session) -> Path:
    """Where the packet of a revision is written."""
    return session.workplace.drafts / f"{revision.path.parent.name}-{revision.path.name}.zip"


def pack_revision(name: str, vessel: OpenVessel, session: Session) -> Path:
    """Writes the packet of a revision and those before it, and gives its path."""
    if (revision := revision_called(name, vessel, session)) is None:
        raise refusal(Notice("there is no such revision"), Notice("Choose one from the list."))
    session.calculator.begin(Message("Packing the revisions"))
    pack(revision.path, packet_path(revision, session))
    return packet_path(revision, session)
