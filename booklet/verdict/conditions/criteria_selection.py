"""Which criteria bind, where that depends on how the conditions come out: those switched on, and alternative sets."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from booklet.rules.applying import criteria_for
from booklet.rules.book import FloodedHolds, RuleBook
from booklet.rules.judging import distinct_required
from booklet.rules.kinds.base import Criterion
from booklet.verdict.conditions.condition import Condition, assess, checks_of
from booklet.verdict.conditions.flooded_holds import flooded_specs
from booklet.verdict.conditions.specs import FLOODED_HOLDS
from booklet.verdict.conditions.worst_case import conditions_of, worst_of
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
    for book_id, book in books.items():
        if (rule := book.flooded_holds) and _fails(chosen, book_id, rule.in_place_of):
            chosen = _with_flooded_holds(model, chosen, book_id, rule, books)
    return chosen


def _fails(chosen: CriteriaSelection, book_id: str, criterion_id: str) -> bool:
    """Whether a required criterion of a book fails in any condition that counts."""
    return any(
        check.status == "fail"
        for criterion in chosen.criteria[book_id]
        if criterion.id == criterion_id and criterion.required
        for check, _ in checks_of(chosen.conditions, book_id, criterion)
    )


def with_flooded_holds_for(
    model: StabilityModel, books: Mapping[str, RuleBook], chosen: CriteriaSelection, failed: Criterion
) -> CriteriaSelection:
    """The selection with flooded holds tried in place of a criterion that is `failed` outside the listed conditions.

    It is unchanged if no book has that alternative.
    """
    for book_id, book in books.items():
        rule, own = book.flooded_holds, chosen.criteria[book_id]
        if rule and any(
            one.id == rule.in_place_of and one.required and one.kind == failed.kind for one in own
        ):
            chosen = _with_flooded_holds(model, chosen, book_id, rule, books)
    return chosen


def excused(criteria: Criteria, book_id: str, rule: FloodedHolds) -> Criteria:
    """The criteria, with the one that flooded holds stand in place of kept only as advice."""
    own = tuple(
        replace(one, required=False) if one.id == rule.in_place_of else one for one in criteria[book_id]
    )
    return {**criteria, book_id: own}


def _with_flooded_holds(
    model: StabilityModel,
    chosen: CriteriaSelection,
    book_id: str,
    rule: FloodedHolds,
    books: Mapping[str, RuleBook],
) -> CriteriaSelection:
    """The selection with the condition of flooded holds.

    If it complies, the criterion that it stands in place of is excused. If not, it is shown for information.
    """
    criteria = excused(chosen.criteria, book_id, rule)
    sailing = [one.spec for one in chosen.conditions if one.binds and not one.spec.only]
    spec, state = worst_of(model, criteria, flooded_specs(model, book_id, rule, sailing))
    if any(one.id == spec.id for one in chosen.conditions):
        spec = replace(spec, id=f"{spec.id}-{book_id}")
    (flooded,) = assess([(spec, state)], criteria)
    if flooded.status != "pass":
        (flooded,) = assess([(replace(spec, origin="trial"), state)], criteria)
        return replace(chosen, conditions=(*chosen.conditions, flooded))
    others = [one for one in chosen.conditions if one.spec.id.startswith(FLOODED_HOLDS) and one.spec.only]
    return replace(
        chosen, criteria=criteria, conditions=(*conditions_of(model, books, criteria), *others, flooded)
    )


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
