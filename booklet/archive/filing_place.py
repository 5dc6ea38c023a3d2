"""Finds the folder of an archive in which a packet belongs. A vessel is known by its revisions, not by its folder."""

import unicodedata
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from booklet.archive.manifest import Summary
from booklet.archive.packets import is_portable_name
from booklet.archive.seal import seal_of
from booklet.archive.verify import archive_faults
from booklet.archive.vessel_archive import SEAL, VesselArchive, is_passed_over, read_vessel_archive
from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import Notice


def folder_name(typed: str) -> str:
    """The folder name that was typed after --as. Raises InputError unless it can name a vessel on any system."""
    name = unicodedata.normalize("NFC", typed)
    if not is_portable_name(name) or is_passed_over(name) or name.casefold() == SEAL:
        raise InputError.about(
            "--as",
            Notice('"{name}" cannot name a vessel\'s folder', name=name),
            Notice("Use letters, digits and hyphens, such as her name and registration."),
        )
    return name


def place_for(
    sent: VesselArchive, archive: Path, filed: Sequence[VesselArchive], name: str | None
) -> VesselArchive:
    """What the archive has of the vessel that was `sent`, in the folder where its revisions are to go.

    `filed` are the archive's vessels, and `name` is a folder that was asked for. Raises InputError, with a name to
    give, if the folder is another vessel's or the vessel would come to have two.
    """
    wanted, digests = name or sent.name, {one.digest for one in sent.revisions}
    own = [one for one in filed if any(revision.digest in digests for revision in one.revisions)]
    holder = next((one for one in filed if one.name.casefold() == wanted.casefold()), None)
    for one in own:
        # Where another vessel has her folder's name, she was filed under a different one on purpose.
        if one.name == wanted or (name is None and holder and holder not in own):
            return one
    if own:
        cause = Notice('this vessel is on file as "{name}"', name=own[0].name)
        raise InputError.about(sent.path, cause, Notice('Receive her with --as "{name}".', name=own[0].name))
    if holder:
        refuse_any(archive_faults(holder, seal_of(archive)))
        raise _taken(sent, holder, _free_name(wanted, filed))
    if wanted.casefold() == SEAL:
        remedy = Notice('Receive her with --as "{name}".', name=_free_name(wanted, filed))
        raise InputError.about(sent.path, Notice("the archive keeps this name for its seal"), remedy)
    return read_vessel_archive(archive / wanted)


def have_one_registration(one: Summary, other: Summary) -> bool:
    """Whether two vessels have the same registration, however it is punctuated. Two that have none do not."""
    return _bare(one.registration) == _bare(other.registration) != ""


def _taken(sent: VesselArchive, holder: VesselArchive, free: str) -> InputError:
    """The refusal of a packet whose folder name belongs to a vessel with which it shares no revision."""
    theirs, ours = (one.revisions[-1].manifest.vessel for one in (sent, holder))
    inputs = [{revision.manifest.vessel.fingerprint for revision in one.revisions} for one in (sent, holder)]
    if have_one_registration(theirs, ours) or inputs[0] & inputs[1]:
        cause = Notice(
            'she is like the vessel on file as "{folder}", but they share no revision: she is another vessel, or her '
            "chain forks from ours",
            folder=holder.name,
        )
        remedy = Notice(
            'If she is another vessel, receive her with --as "{name}". If not, ask her architect why her revisions '
            "begin anew.",
            name=free,
        )
        return InputError.about(sent.path, cause, remedy)
    cause = Notice(
        'the folder "{folder}" holds another vessel, {vessel}, with which she shares no revision',
        folder=holder.name,
        vessel=f"{ours.name} ({ours.registration})" if ours.registration else ours.name,
    )
    return InputError.about(sent.path, cause, Notice('Receive her with --as "{name}".', name=free))


def _free_name(wanted: str, filed: Sequence[VesselArchive]) -> str:
    taken, names = {one.name.casefold() for one in filed}, (f"{wanted}-{number}" for number in count(2))
    return next(name for name in names if name.casefold() not in taken)


def _bare(registration: str | None) -> str:
    return "".join(
        letter for letter in (registration or "").casefold() if letter.isalnum() and letter not in "ªº"
    )
