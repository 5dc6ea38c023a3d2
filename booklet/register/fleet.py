"""The vessels of a register: those of a verified archive, and drafts of those never issued."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from booklet.archive.manifest import Approval, Summary
from booklet.archive.shelves import Revision, Shelf, entries, is_vessel_folder, read_archive
from booklet.archive.verify import shelf_faults
from booklet.publishing.pipeline import build_booklet
from booklet.support.errors import InputError, in_folder
from booklet.text.csv_text import csv_text


@dataclass(frozen=True)
class Listed:
    """`summary` is that of her latest revision. A draft has no `shelf`."""

    folder: str
    summary: Summary
    shelf: Shelf | None = None

    @property
    def slug(self) -> str:
        return quote(self.folder, safe="")

    @property
    def latest(self) -> Revision | None:
        return self.shelf.revisions[-1] if self.shelf else None

    @property
    def approvals(self) -> list[Approval]:
        """An earlier revision's approval does not carry over."""
        return self.shelf.approvals_of(self.shelf.revisions[-1]) if self.shelf else []


def issued_vessels(archive: Path) -> list[Listed]:
    shelves = list(read_archive(archive))
    if faults := [fault for shelf in shelves for fault in shelf_faults(shelf)]:
        raise InputError(*faults)
    return [Listed(one.path.name, one.revisions[-1].manifest.vessel, one) for one in shelves if one.revisions]


def draft_vessels(parent: Path, issued: Collection[str], out: Path) -> list[Listed]:
    """Builds each into `out`."""
    drafts = []
    for folder in entries(parent):
        if folder.name not in issued and is_vessel_folder(folder):
            try:
                study = build_booklet(folder, out, language=None, pdf=True, paper="a4")
            except InputError as error:
                raise InputError(*(in_folder(one, folder) for one in error.problems)) from error
            drafts.append(Listed(folder.name, Summary.of(study)))
    return drafts


def fleet_csv(fleet: Sequence[Listed]) -> bytes:
    """With the mark by which Excel knows UTF-8. Its headers and statuses are the same in every language."""
    keys = (
        "name",
        "registration",
        "port",
        "type",
        "status",
        "least_margin",
        "length",
        "breadth",
        "depth",
        "kg",
    )
    others = (
        "folder",
        "rules",
        "revision",
        "date",
        "approved_by",
        "approved_on",
        "reference",
        "invented",
        "fingerprint",
        "provisos",
    )
    rows: list[Sequence[str | float | None]] = [(*keys, *others)]
    for one in fleet:
        vessel, issued = one.summary, one.latest and one.latest.manifest
        approved = [
            "; ".join(str(getattr(a, key)) for a in one.approvals)
            for key in ("authority", "date", "reference")
        ]
        rows.append(
            [
                *(getattr(vessel, key) for key in keys),
                one.folder,
                " ".join(vessel.rules),
                *((issued.revision, str(issued.date)) if issued else (None, None)),
                *approved,
                "yes" if vessel.invented else "no",
                vessel.fingerprint,
                " ".join(dict.fromkeys(proviso.kind for proviso in vessel.provisos or ())),
            ]
        )
    return b"\xef\xbb\xbf" + csv_text(rows)
