"""Which criteria bind, where that depends on how the conditions come out: those switched on, and alternative sets."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from booklet.rules.applying import criteria_for
from booklet.rules.book import RuleBook
from booklet.rules.judging import distinct_required
from booklet.rules.kinds.base import Criterion
from booklet.verdict.conditions.condition import Condition, checks_of
from booklet.verdict.conditions.worst_case import conditions_of
from booklet.verdict.stability_model import StabilityModel

Criteria = Mapping[str, tuple[Criterion, ...]]


@dataclass(frozen=True)
class CriteriaSelection:
    """The criteria chosen for a vessel, and its conditions as judged by them.

    `criteria` and `alternatives` are by rule book. A book whose first set serves has no alternative.
    """

    criteria: Criteria
    conditions: tuple[Condition, ...]
    alternatives: Mapping[str, str]

    def meets(self, book_id: str) -> bool:
        """Whether every condition that binds under this rule book passes it."""
        verdicts = [one for condition in self.conditions for one in condition.verdicts]
        return all(one.status == "pass" for one in verdicts if one.binds and one.book_id == book_id)

    def meets_reading(self, book_id: str, criterion: Criterion) -> bool:
        """Whether a criterion, the stricter reading of a clause, is met in every condition where it counts."""
        return all(check.status == "pass" for check, _ in checks_of(self.conditions, book_id, criterion))

    def merit(self, book_id: str) -> int:
        """How well the vessel meets a book: 2 however it is read, 1 only by a kinder reading, and 0 not at all."""
        readings = (one for one in self.criteria[book_id] if one.is_stricter_reading)
        return self.meets(book_id) * (1 + all(self.meets_reading(book_id, one) for one in readings))

    @property
    def for_limits(self) -> tuple[Criterion, ...]:
        """The criteria that the operating limits must keep to.

        They include each stricter reading that the conditions meet, since nobody has accepted the kinder one.
        """
        return for_limits(
            {
                name: tuple(
                    replace(one, required=True)
                    if one.is_stricter_reading and self.meets_reading(name, one)
                    else one
                    for one in book
                )
                for name, book in self.criteria.items()
            }
        )


def select_criteria(model: StabilityModel, books: Mapping[str, RuleBook]) -> CriteriaSelection:
    """Chooses each book's set of criteria, and works out every condition under them.

    Of a book's sets, the first that the vessel meets best stands. If it meets none, the first set does.
    """
    chosen = _worked(model, books, {})
    for book_id, book in books.items():
        for name in list(book.alternative)[1:]:
            if chosen.merit(book_id) < 2:
                tried = _worked(model, books, {**chosen.alternatives, book_id: name})
                chosen = tried if tried.merit(book_id) > chosen.merit(book_id) else chosen
    return chosen


def _worked(
    model: StabilityModel, books: Mapping[str, RuleBook], alternatives: Mapping[str, str]
) -> CriteriaSelection:
    """Every condition judged under these `alternatives`.

    A criterion that any one condition switches on binds in them all.
    """
    criteria = {
        name: criteria_for(model.vessel, name, book, alternatives.get(name)) for name, book in books.items()
    }
    conditions = conditions_of(model, books, criteria)
    switched = {
        (verdict.book_id, check.criterion.id)
        for condition in conditions
        for verdict in condition.verdicts
        for check in verdict.checks
        if verdict.binds and check.criterion.trigger
    }
    if switched:
        criteria = {
            name: tuple(replace(one, trigger=None) if (name, one.id) in switched else one for one in book)
            for name, book in criteria.items()
        }
        conditions = conditions_of(model, books, criteria)
    return CriteriaSelection(criteria, conditions, alternatives)


def for_limits(criteria: Criteria) -> tuple[Criterion, ...]:
    """The required criteria as they hold for any loading: at its own draught, and with none waived for another."""
    return distinct_required(
        one.for_any_loading for book in criteria.values() for one in book if one.holds_in_any_loading
    )
