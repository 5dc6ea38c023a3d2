"""Looks over a vessel's data for slips, as a surveyor would."""

from collections.abc import Iterator

from booklet.audit.hull import audit_hull_tables
from booklet.audit.weights import audit_tanks, audit_weights
from booklet.text.findings import Finding
from booklet.vessel.model import Vessel


def audit(vessel: Vessel) -> Iterator[Finding]:
    yield from audit_hull_tables(vessel)
    yield from audit_tanks(vessel)
    yield from audit_weights(vessel)
