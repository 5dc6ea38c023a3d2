"""What could favour the vessel without the data having earned it. Each doubt stops a pass until it is settled."""

from collections.abc import Iterator, Mapping, Sequence

from booklet.rules.book import RuleBook
from booklet.rules.kinds.base import Criterion
from booklet.study.condition import Condition
from booklet.study.doubts.conditions import condition_doubts
from booklet.study.doubts.gaps import gaps
from booklet.study.doubts.kinder import kinder_figures
from booklet.study.doubts.openings import opening_doubts
from booklet.study.doubts.scope import scope_doubts
from booklet.study.doubts.tables import table_doubts
from booklet.text.findings import Finding
from booklet.vessel.model import Vessel


def doubts(
    vessel: Vessel,
    books: Mapping[str, RuleBook],
    required: Sequence[Criterion],
    conditions: Sequence[Condition],
) -> Iterator[Finding]:
    yield from scope_doubts(vessel, books)
    yield from condition_doubts(vessel, books, conditions)
    if vessel.has_tables:
        yield from gaps(vessel, books, conditions)
        yield from kinder_figures(vessel, books, required, conditions)
        yield from opening_doubts(vessel, required, conditions)
        yield from table_doubts(vessel, required, conditions)
