"""One loading condition, worked out and held against every rule book."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from math import copysign

from booklet.form.tables import TableForm
from booklet.rules.judging import Check, Status, distinct_required, judge_all, worst
from booklet.rules.kinds.base import Criterion
from booklet.rules.max_kg import KgLimit, lowest, max_kg
from booklet.rules.state import FloatingState
from booklet.rules.workings import Diagram, Working
from booklet.stability.form import Flotation
from booklet.stability.loading import Loading
from booklet.support.messages import Message, Text
from booklet.text.unknown import attempt, or_none
from booklet.verdict.conditions.curve_figures import CurveFigures, curve_figures
from booklet.verdict.conditions.specs import FLOODED_HOLDS, ConditionSpec


@dataclass(frozen=True)
class BookVerdict:
    """A condition under one rule book. Unless it `binds`, it is shown for information."""

    book_id: str
    binds: bool
    status: Status
    checks: tuple[Check, ...]
    limit: KgLimit
    kg_margin: float | None

    @property
    def governing(self) -> Check:
        """The required check that fails, else one that is not assessed, else the one that sets maximum KG."""
        matching = [
            check for check in self.checks if check.criterion.required and check.status == self.status
        ]
        setting = [check for check in matching if check.criterion.demand == self.limit.governing.demand]
        return (setting or matching)[0]


@dataclass(frozen=True)
class Condition:
    """One loading condition, worked out and judged under every rule book.

    A figure that cannot be had is None. `heel` [°] is the angle of rest, positive to starboard.
    """

    spec: ConditionSpec
    state: FloatingState
    workings: tuple[Working, ...]
    status: Status
    verdicts: tuple[BookVerdict, ...]
    loading: Loading | None
    flotation: Flotation | None
    angles: Mapping[str, float]
    opening: str | None
    curve: CurveFigures | None
    gm: float | None
    heel: float | None
    limit: KgLimit
    kg_margin: float | None

    @property
    def id(self) -> str:
        """The condition's id, such as `departure`."""
        return self.spec.id

    @property
    def name(self) -> Text:
        """The condition's name, as the booklet prints it."""
        return self.spec.name

    @property
    def displacement(self) -> float | None:
        """The displacement [t], or None if the condition could not be weighed."""
        return self.loading.displacement if self.loading else None

    @property
    def draught_mid(self) -> float | None:
        """The draught [m] amidships, or None if it cannot be found."""
        return or_none(attempt(lambda: self.state.draught_mid))

    @property
    def freeboard(self) -> float | None:
        """The freeboard [m] amidships or as measured aboard, or None if it cannot be found."""
        return or_none(attempt(lambda: self.state.freeboard))

    @property
    def least_freeboard(self) -> float | None:
        """The least freeboard [m] anywhere along the side, or None if it cannot be found."""
        return or_none(attempt(lambda: self.state.least_freeboard))

    @property
    def binds(self) -> bool:
        """Whether the condition counts toward the verdict under any rule book, and is not only for information."""
        return any(verdict.binds for verdict in self.verdicts)

    @property
    def is_by_hull(self) -> bool:
        """Whether the condition trims too far for the folder's tables, and was worked from the hull."""
        return self.flotation is not None and self.flotation.is_by_hull

    @property
    def lolls(self) -> bool:
        """Whether GM is negative, so that the vessel cannot stay upright. It is false if GM is unknown."""
        return self.gm is not None and self.gm < 0

    @property
    def flooding_angle(self) -> float | None:
        """The heel [°] at which the first opening goes under, counting hatches if they are open. None if unknown."""
        return min((self.angles[name] for name in self.spec.openings if name in self.angles), default=None)

    @property
    def figures(self) -> dict[str, float | None]:
        """The figures that the workings name for results.json, each from the first working that has it."""
        return {name: value for working in reversed(self.workings) for name, value in working.figures}

    @property
    def reasons(self) -> tuple[Text, ...]:
        """Why required criteria were not assessed or have no figure, each reason once."""
        checks = [check for verdict in self.verdicts for check in verdict.checks]
        return tuple(
            dict.fromkeys(check.reason for check in checks if check.reason and check.criterion.required)
        )


def _workings(
    spec: ConditionSpec, checks: Iterable[Check], curve: CurveFigures | None
) -> tuple[Working, ...]:
    """The workings of a condition's checks, each once, though several criteria may rest on it."""
    workings = [check.explain() for check in checks if check.explain]
    if spec.working and spec.before and curve:
        lost = (Message("Lost"), (*spec.before.points, *curve.points[::-1]))
        diagram = Diagram((("GZ", curve.points), (Message("Before"), spec.before.points)), (lost,))
        workings.insert(0, replace(spec.working, diagram=diagram))
    return tuple({(working.title, working.steps): working for working in workings}.values())


def _governing_opening(state: FloatingState, spec: ConditionSpec) -> str | None:
    """The opening that goes under first, at the nearest row of the table."""
    flotation, angles, form = or_none(state.flotation), or_none(state.angles) or {}, state.form
    kinds = [kind for kind in spec.openings if kind in angles]
    table = form.read_for(flotation).immersion_angles if flotation and isinstance(form, TableForm) else None
    if not (kinds and flotation and table):
        return None
    sheet = table.nearest(flotation.trim)
    names = sheet.labels.get(min(kinds, key=angles.__getitem__))
    nearest = abs(sheet.columns["displacement"] - flotation.row["displacement"]).argmin()
    return (names[nearest] or None) if names else None


def held_against(
    spec: ConditionSpec, state: FloatingState, book_id: str, book: Sequence[Criterion]
) -> list[Criterion]:
    """The criteria of a book that hold in this condition. Gear is not taken to be fast while a load is hoisted."""
    is_hoisting = state.loading is not None and any(weight.hangs for weight in state.loading.weights)
    held = [
        criterion
        for criterion in book
        if not (criterion.is_set_aside or (is_hoisting and criterion.method.about == "gear_fast"))
        if not criterion.conditions or spec.id_in(book_id) in criterion.conditions
    ]
    named = [criterion for criterion in held if criterion.id in spec.only]
    is_narrowed = (book_id in spec.clauses or spec.id.startswith(FLOODED_HOLDS)) and any(
        one.required and one.method.depends_on_kg for one in named
    )
    return named if is_narrowed else held


def _as_advice(waived: Check) -> Check:
    """A waived check as one that is not required, with the status that it would have had."""
    reason = Message(
        "Not required here, since she meets: {criterion}.",
        criterion=waived.criterion.waiver and waived.criterion.waiver.title,
    )
    status: Status = "not-assessed" if waived.value is None or waived.more_than else "fail"
    return replace(
        waived,
        criterion=replace(waived.criterion, required=False, obligation=False),
        status=status,
        reason=reason,
        is_waived=False,
    )


def assess(
    floated: Sequence[tuple[ConditionSpec, FloatingState]],
    criteria: Mapping[str, Sequence[Criterion]],
    heels: Sequence[float] = (),
) -> list[Condition]:
    """Each condition, in its floating state, held against the `criteria` of each rule book.

    GZ is also set out at the `heels` [°] that the books ask for.
    """
    held = [{name: held_against(*pair, name, book) for name, book in criteria.items()} for pair in floated]
    required = [distinct_required(chain(*books.values())) for books in held]
    limits: list[dict[object, KgLimit]] = [{} for _ in floated]
    for criterion in (one for one in distinct_required(chain(*required)) if one.method.depends_on_kg):
        rows = [row for row, own in enumerate(required) if criterion in own]
        for row, limit in zip(rows, max_kg([criterion], [floated[row][1] for row in rows]), strict=True):
            limits[row][criterion.demand] = limit
    return [
        _condition(*pair, books, own, heels) for pair, books, own in zip(floated, held, limits, strict=True)
    ]


def _condition(
    spec: ConditionSpec,
    state: FloatingState,
    criteria: Mapping[str, Sequence[Criterion]],
    limits: Mapping[object, KgLimit],
    heels: Sequence[float],
) -> Condition:
    """One condition judged under every book, given the maximum KG of each criterion by its demand."""
    loading, kg_fluid = state.loading, state.kg_fluid

    def kg_margin(limit: KgLimit) -> float | None:
        return None if limit.kg is None else limit.kg - kg_fluid

    verdicts = []
    checked = {criterion.demand: criterion for book in criteria.values() for criterion in book}
    checks_by_demand = dict(zip(checked, judge_all([*checked.values()], [state])[0], strict=True))
    for book_id, book in criteria.items():
        own = (replace(checks_by_demand[criterion.demand], criterion=criterion) for criterion in book)
        checks = tuple(_as_advice(check) if check.is_waived else check for check in own if not check.is_moot)
        status = worst(check.status for check in checks if check.criterion.required)
        limit = lowest(limits[one.demand] for one in book if one.demand in limits)
        verdicts.append(
            BookVerdict(book_id, spec.binds_under(book_id), status, checks, limit, kg_margin(limit))
        )

    flotation, righting = or_none(state.flotation), or_none(state.curve)
    curve = heel = None
    if righting and loading:
        curve = curve_figures(righting, heels)
        if curve.rest_angle is not None:
            heel = copysign(curve.rest_angle, loading.total.tcg if righting.offset else 1)
    deciding = [verdict for verdict in verdicts if verdict.binds] or verdicts
    limit = lowest(verdict.limit for verdict in deciding)
    return Condition(
        spec=spec,
        state=state,
        workings=_workings(spec, checks_by_demand.values(), curve),
        status=worst(verdict.status for verdict in deciding),
        verdicts=tuple(verdicts),
        loading=loading,
        flotation=flotation,
        angles=or_none(state.angles) or {},
        opening=_governing_opening(state, spec),
        curve=curve,
        gm=state.gm if flotation or state.measured else None,
        heel=heel,
        limit=limit,
        kg_margin=kg_margin(limit),
    )


def checks_of(
    conditions: Iterable[Condition], book_id: str, criterion: Criterion
) -> list[tuple[Check, Condition]]:
    """Each outcome of a book's criterion that counts, with its condition. Where it was waived, there is none."""
    return [
        (check, condition)
        for condition in conditions
        for verdict in condition.verdicts
        if verdict.book_id == book_id and condition.spec.counts_for(book_id, criterion)
        for check in verdict.checks
        if (check.criterion.id, check.criterion.demand) == (criterion.id, criterion.demand)
    ]
