"""Looks over a vessel's data for slips, as a surveyor would."""

from collections.abc import Iterator

from booklet.audit.hull import audit_hull_tables
from booklet.audit.weights import audit_tanks, audit_weights
from booklet.reading.used_range import used_range_of
from booklet.stability.loading import Weight
from booklet.text.findings import Finding
from booklet.vessel.hull_tables import HullTable
from booklet.vessel.model import Vessel


def audit(
    vessel: Vessel, lightship: Weight, upright: HullTable, cross_curves: HullTable | None
) -> Iterator[Finding]:
    """Yields the findings on slips in the hull tables, the tanks and the places of the weights.

    A slip in a figure that no loading reads is only a warning.
    `upright` and `cross_curves` are the tables in use, whether the folder's or the hull's.
    """
    reach = used_range_of(vessel, lightship.mass, upright)
    yield from map(reach.weighed, audit_hull_tables(vessel, lightship, upright, cross_curves))
    yield from audit_tanks(vessel)
    yield from audit_weights(vessel, lightship, upright)
