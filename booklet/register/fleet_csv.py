"""The fleet as a table for a spreadsheet. Its headers and statuses are the same in every language."""

from datetime import date

from booklet.register.fleet import Fleet, Listed
from booklet.text.csv_text import csv_text

_SUMMARY = (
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
_HEADERS = (
    *_SUMMARY,
    *("folder", "rules", "revision", "date", "approved_by", "approved_on", "reference", "invented"),
    *("fingerprint", "provisos", "owner", "signed_by", "approved_until"),
)
_UTF8_MARK = b"\xef\xbb\xbf"  # Excel knows UTF-8 by it.

Row = dict[str, str | float | None]


def fleet_csv(fleet: Fleet, today: date) -> bytes:
    """The content of fleet.csv: a row for each vessel, with its verdict and the approvals in force on this day."""
    rows = [_row(one, today) for one in fleet.listed]
    for one in fleet.damaged:
        rows.append(
            {"name": one.name, "registration": one.registration, "folder": one.folder, "status": "damaged"}
        )
    return _UTF8_MARK + csv_text([_HEADERS, *([row.get(key) for key in _HEADERS] for row in rows)])


def _row(one: Listed, today: date) -> Row:
    vessel, approvals = one.summary, one.approvals_in_force(today)
    row: Row = {key: getattr(vessel, key) for key in (*_SUMMARY, "fingerprint", "owner")}
    row |= {
        "folder": one.folder,
        "rules": " ".join(vessel.rules),
        "invented": "yes" if vessel.invented else "no",
        "provisos": " ".join(dict.fromkeys(proviso.kind for proviso in vessel.provisos or ())),
        "approved_by": "; ".join(approval.authority for approval in approvals),
        "approved_on": "; ".join(str(approval.date) for approval in approvals),
        "reference": "; ".join(approval.reference for approval in approvals),
    }
    if any(approval.expires for approval in approvals):
        row["approved_until"] = "; ".join(str(approval.expires or "none") for approval in approvals)
    if one.latest:
        row |= {"revision": one.latest.manifest.revision, "date": str(one.latest.manifest.date)}
        if (signature := one.signatures.of(one.latest)) and signature.trusted is not False:
            row["signed_by"] = signature.person.public_name
    return row
