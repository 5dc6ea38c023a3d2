"""Tries a change: quickly while searching, and with the whole engine before it is offered."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product
from math import ceil, inf

from booklet.limits.cure.changes import VesselChange
from booklet.limits.cure.search import fewest_steps
from booklet.rules.applying import criteria_for
from booklet.rules.book import RuleBook
from booklet.rules.judging import Check, distinct_required, judge_all, tightest
from booklet.rules.kinds.base import Criterion
from booklet.rules.state import FloatingState
from booklet.support.messages import Text
from booklet.text.findings import Finding
from booklet.verdict.conditions.condition import held_against
from booklet.verdict.conditions.criteria_selection import Criteria, excused, select_criteria
from booklet.verdict.conditions.specs import ConditionSpec
from booklet.verdict.conditions.worst_case import asked_specs
from booklet.verdict.lightship.survey import survey_of
from booklet.verdict.max_draught import draught_limit
from booklet.verdict.stability_model import StabilityModel
from booklet.verdict.verdict import Verdict, verdict_of
from booklet.verdict.voyage import search_of, worst_steps
from booklet.vessel.model import Vessel

# Where to look for a change that clears a finding too: shares of the steps that remain.
_FURTHER = (0.01, 0.05, 0.25)
# The maximum KG is itself solved to a tolerance [m].
_KG_TOLERANCE = 1e-5
_OBLIGATIONS = ("obligation", "reading")


@dataclass(frozen=True)
class Obstacle:
    """The criterion that is furthest from being met, and the condition in which it is."""

    condition: Text
    check: Check

    @property
    def slack(self) -> float:
        """The check's slack, scaled to lie between −1 and 1, and negative unless it is met.

        It is above −1 wherever there is a figure, so that the search is not drawn to where there is none.
        """
        slack = self.check.slack
        return -1.0 if slack < 0 and self.check.margin is None else slack / (1 + abs(slack))


@dataclass(frozen=True)
class Answer:
    """The whole `verdict` of the changed vessel, whose conditions all comply. Findings may still stop a pass.

    `governing` is what a smaller change would not meet. If it `clears_a_finding`, it is more than any criterion asks.
    """

    verdict: Verdict
    governing: Obstacle | None = None
    clears_a_finding: bool = False

    @property
    def findings(self) -> tuple[Finding, ...]:
        """The errors that still stop a pass after the change."""
        return tuple(finding for finding in self.verdict.findings if finding.level == "error")


def meets(verdict: Verdict, margin: float) -> bool:
    """Whether every condition that counts complies, with `margin` [m] of KG to spare.

    The voyage must comply too, unless that finding is acknowledged.
    """
    binding = [condition for condition in verdict.conditions if condition.binds]
    if any(finding.kind == "voyage" and finding.level == "error" for finding in verdict.findings):
        return False
    return bool(binding) and all(
        c.status == "pass" and (not margin or (c.kg_margin or 0.0) >= margin - _KG_TOLERANCE) for c in binding
    )


@dataclass(frozen=True)
class CureSolver:
    """Finds how much of a change makes a vessel comply.

    `verdict` is of the vessel as it stands, and `margin` [m] the KG that it must have to spare.
    If it is `obliged`, the search also asks for the obligations that the rules give no method for.
    """

    verdict: Verdict
    model: StabilityModel
    margin: float
    obliged: bool = False

    def least(self, change: VesselChange) -> Answer | Obstacle | None:
        """The least of a change that makes the vessel comply, or else what stands in the way.

        None if that is unknown.
        """
        steps, governing = 0, None
        # Each test is slower than the one before, and starts where that one was first met.
        plain, every = (partial(self._obstacle, states) for states in (_plain_states, _all_states))
        for test in (plain, every, self._on_the_voyage):
            steps, obstacle, unmet = _searched(change, test, steps)
            governing = unmet or governing
            if obstacle is None or obstacle.slack < 0:
                return obstacle
        answer = cache(partial(self._answer, change))
        if (first := answer(steps)) and any(finding.kind in _OBLIGATIONS for finding in first.findings):
            further, obstacle, unmet = _searched(
                change, partial(replace(self, obliged=True)._obstacle, _plain_states), steps
            )
            if obstacle and obstacle.slack >= 0 and answer(further):
                steps, governing = further, unmet or governing
        offered = self._past_findings(answer, steps, change.steps)
        if (found := answer(offered)) is None:
            return None
        if offered > steps:
            return replace(found, clears_a_finding=answer(steps) is not None)
        return replace(found, governing=governing)

    def _model_of(self, vessel: Vessel) -> StabilityModel:
        return replace(self.model, vessel=vessel, survey=survey_of(vessel, self.model.form))

    def _obstacle(self, states: "_States", vessel: Vessel) -> Obstacle | None:
        """The tightest check, under the set of criteria that the vessel comes nearest to meeting."""
        model = self._model_of(vessel)
        found = (self._tightest(model, *floated) for floated in states(model, self.verdict.books))
        return max(filter(None, found), key=lambda obstacle: obstacle.slack, default=None)

    def _on_the_voyage(self, vessel: Vessel) -> Obstacle | None:
        """The tightest check in any condition, or in any step of the voyage with no allowance for trim."""
        model, books = self._model_of(vessel), self.verdict.books
        chosen = select_criteria(model, books)
        found = [self._tightest(model, chosen.criteria, [(one.spec, one.state) for one in chosen.conditions])]
        draught = draught_limit(model, chosen.for_limits, chosen.conditions)
        search = search_of(model, books.values(), chosen.for_limits, draught)
        steps = worst_steps(search)
        states = list(map(model.allowing("none").float_loading, (step.stowage for step in steps)))
        states = [state.with_kg(state.kg_fluid + self.margin) for state in states]
        outcomes = zip(steps, tightest(search.criteria, states), search.failures(states), strict=True)
        found += [Obstacle(step.name, check) for step, check, fails in outcomes if fails or check.slack >= 0]
        return min(filter(None, found), key=lambda obstacle: obstacle.slack, default=None)

    def _tightest(
        self,
        model: StabilityModel,
        criteria: "_Criteria",
        floated: Sequence[tuple[ConditionSpec, FloatingState]],
    ) -> Obstacle | None:
        # A margin that is less than the inclining test's own uncertainty stops a pass.
        spare = max(self.margin, model.survey.inclined.uncertainty if model.survey.inclined else 0.0)
        tried: dict[tuple[Criterion, ...], list[tuple[ConditionSpec, FloatingState]]] = {}
        for spec, state in floated:
            binding = [
                one
                for book_id, book in criteria.items()
                for one in held_against(spec, state, book_id, book)
                if spec.counts_for(book_id, one)
            ]
            required = distinct_required(binding)
            obligations = (one for one in binding if self.obliged and one.obligation)
            tried.setdefault((*required, *obligations), []).append((spec, state))
            if spare and state.loading:
                tried.setdefault(required, []).append((spec, state.with_kg(state.kg_fluid + spare)))
        found = [
            Obstacle(spec.name, check)
            for held, pairs in tried.items()
            for (spec, _), checks in zip(pairs, judge_all(held, [state for _, state in pairs]), strict=True)
            for check in checks
            if check.criterion.required or check.status != "not-assessed"
        ]
        # Of those that fail outright, one that no KG could mend says most.
        return min(found, key=lambda one: (one.slack, one.check.criterion.method.depends_on_kg), default=None)

    def _answer(self, change: VesselChange, steps: int) -> Answer | None:
        """The whole verdict after so many steps, or None unless its conditions comply."""
        vessel = change.changed(steps)
        verdict = self.verdict if vessel is self.verdict.vessel else verdict_of(vessel)
        return Answer(verdict) if meets(verdict, self.margin) else None

    def _past_findings(self, answer: Callable[[int], Answer | None], steps: int, last: int) -> int:
        """The steps to offer: more than `steps` if that clears a finding, since some depend on the margin."""
        # Faults of the folder's files go with no change, nor does the need for a new test.
        lasting = {
            "altered",
            "twice",
            *_OBLIGATIONS,
            *(finding.kind for finding in self.verdict.vessel.findings),
        }

        def faults(steps: int) -> float:
            found = answer(steps)
            return sum(finding.kind not in lasting for finding in found.findings) if found else inf

        worse = better = steps
        for share in _FURTHER:
            if not faults(better):
                break
            further = steps + ceil(share * (last - steps))
            better = further if faults(further) < faults(better) else better
        while better - worse > max(1, min(better // 500, last // 5000)):
            middle = (better + worse) // 2
            worse, better = (worse, middle) if faults(middle) <= faults(better) else (middle, better)
        return better


def _searched(
    change: VesselChange, test: Callable[[Vessel], Obstacle | None], first: int
) -> tuple[int, Obstacle | None, Obstacle | None]:
    """The fewest steps from `first` at which a `test` is met, and the tightest check there and a step before.

    The last is None if the test is met at `first`.
    """

    @cache
    def obstacle(steps: int) -> Obstacle | None:
        return test(change.changed(steps))

    def slack(steps: int) -> float:
        return found.slack if (found := obstacle(steps)) else -1.0

    steps = fewest_steps(slack, first, change.steps)
    return steps, obstacle(steps), obstacle(steps - 1) if steps > first else None


_Criteria = Mapping[str, Sequence[Criterion]]
_Candidate = tuple[_Criteria, list[tuple[ConditionSpec, FloatingState]]]
_States = Callable[[StabilityModel, Mapping[str, RuleBook]], list[_Candidate]]


def _plain_states(model: StabilityModel, books: Mapping[str, RuleBook]) -> list[_Candidate]:
    """The floated conditions under each set of criteria, without icing and the worst tanks, which take a search."""
    choices: list[Criteria] = [
        {
            name: criteria_for(model.vessel, name, book, one)
            for (name, book), one in zip(books.items(), sets, strict=True)
        }
        for sets in product(*(list(book.alternative) or [""] for book in books.values()))
    ]
    for name, book in books.items():
        choices += [excused(one, name, book.flooded_holds) for one in choices] if book.flooded_holds else []
    specs = [spec for ways in asked_specs(model.vessel, books, choices[0]) for spec in ways]
    floated = [
        (spec, model.float_loading(spec.stowage, hatches_open=spec.hatches_open, for_limit=False))
        for spec in specs
    ]
    return [(criteria, floated) for criteria in choices]


def _all_states(model: StabilityModel, books: Mapping[str, RuleBook]) -> list[_Candidate]:
    """Every floated condition, under the criteria that a verdict would choose."""
    chosen = select_criteria(model, books)
    return [(chosen.criteria, [(condition.spec, condition.state) for condition in chosen.conditions])]
