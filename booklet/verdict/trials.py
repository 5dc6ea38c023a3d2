"""The inclining test against each rule book's procedure, and the timed rolls against FAO's rule of thumb."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from booklet.rules.book import Procedure, RuleBook
from booklet.rules.judging import Status
from booklet.stability.inclining import Fit
from booklet.stability.liquids import is_slack
from booklet.stability.roll import gm_from_roll, longest_periods
from booklet.support.messages import Message, Text
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.settings import RollTiming
from booklet.vessel.trials import READINGS, Inclining, Trial

# A slack tank is "near half" within this many percent of it.
_NEAR_HALF = 10.0
# By the keys of [checklist] in inclining.toml.
CHECKLIST = {
    "complete": Message("She is light and nearly complete, and every other weight aboard is listed"),
    "moorings": Message("She floats free: moorings slack or cast off, gangways lifted, no vessel alongside"),
    "weather": Message("The water is sheltered and calm, with little wind or current"),
    "valves": Message("The tanks are sounded, and all their valves are shut"),
    "secured": Message("Loose weights, booms and cranes are secured in their places"),
    "people": Message(
        "The fewest people are aboard, master and engineer among them, at set places on the centreline"
    ),
    "weights": Message("The places of the weights are marked, and they are moved slowly"),
    "pendulums": Message(
        "The pendulums are sheltered, damped and free to swing, or the instrument is accepted"
    ),
    "witnessed": Message("A qualified professional runs the test, and the authority's inspector sees it"),
}


@dataclass(frozen=True)
class ProcedureCheck:
    """One figure of an inclining test against a book's limit. `key` is the key of inclining.toml that it turns on."""

    book: str
    clause: str
    key: str
    title: Message
    value: float | None
    limit: float
    unit: str
    is_maximum: bool = False
    required: bool = True

    @property
    def status(self) -> Status:
        """Whether the figure is within its limit: `pass`, `fail`, or `not-assessed` if it was not recorded."""
        if self.value is None:
            return "not-assessed"
        return (
            "pass" if (self.value <= self.limit if self.is_maximum else self.value >= self.limit) else "fail"
        )


@dataclass(frozen=True)
class IncliningReport:
    """An inclining test with its fitted line, its GM [m] and the checks of its procedure.

    `least_margin` [m] is the smallest KG margin of the booklet, to set the uncertainty against.
    `asked` has the books and clauses that ask for each item of the checklist.
    """

    trial: Trial[Inclining]
    fit: Fit
    gm: float
    checks: tuple[ProcedureCheck, ...]
    least_margin: float | None
    asked: Mapping[str, tuple[Text, ...]]


def procedures_of(books: Mapping[str, RuleBook]) -> dict[str, Procedure]:
    """What each rule book asks of an inclining test, by the book's name.

    If none sets a procedure, the program's own stands: four shifts or more, and a heel of 1° to 4°.
    """
    asked = {book.name: book.inclining for book in books.values() if book.inclining}
    return asked or {
        "Stability Booklet": Procedure(clause="(min.)", least_shifts=4, least_heel=1, greatest_heel=4)
    }


def checklist_clauses(books: Mapping[str, RuleBook]) -> dict[str, tuple[Text, ...]]:
    """For each item of the checklist, every book and clause that asks for it, with what that asks besides."""

    def cited(name: str, asked: Procedure, item: str) -> Text:
        clause, note = f"{name} {asked.checklist[item]}", asked.checklist_notes.get(item)
        return Message("{name} ({detail})", name=clause, detail=note.phrase) if note else clause

    procedures = procedures_of(books).items()
    return {
        item: tuple(cited(name, one, item) for name, one in procedures if item in one.checklist)
        for item in CHECKLIST
    }


def inclining_report(
    trial: Trial[Inclining],
    breadth: float | None,
    books: Mapping[str, RuleBook],
    fit: Fit,
    gm: float,
    conditions: Sequence[Condition],
) -> IncliningReport:
    """Checks an inclining test against each book's procedure, and finds the smallest KG margin of the conditions."""
    test = trial.record
    checks = [
        check
        for name, asked in procedures_of(books).items()
        for check in _checks(name, asked, test, breadth, fit, gm)
    ]
    margins = [
        condition.kg_margin for condition in conditions if condition.binds and condition.kg_margin is not None
    ]
    return IncliningReport(
        trial, fit, gm, tuple(checks), min(margins, default=None), checklist_clauses(books)
    )


def _checks(
    book: str, asked: Procedure, test: Inclining, breadth: float | None, fit: Fit, gm: float
) -> Iterator[ProcedureCheck]:
    def at_least(
        limit: float | None, key: str, title: Message, value: float | None, unit: str = "", **standing: bool
    ) -> Iterator[ProcedureCheck]:
        if limit is not None:
            yield ProcedureCheck(book, asked.clause, key, title, value, limit, unit, **standing)

    at_most = partial(at_least, is_maximum=True)
    heel, lesser_heel = max(map(abs, fit.heels)), min(max(fit.heels), abs(min(fit.heels)))
    initial_list = None if (found := test.list_found(breadth)) is None else abs(found)
    yield from at_least(asked.least_shifts, "shift", Message("Shifts"), len(test.shift))
    yield from at_least(asked.least_heel, "shift", Message("Greatest heel"), heel, "°")
    yield from at_least(
        asked.least_heel_each_way, "shift", Message("Heel to the lesser side"), lesser_heel, "°"
    )
    yield from at_most(asked.greatest_heel, "shift", Message("Greatest heel"), heel, "°")
    yield from at_most(asked.greatest_list, "initial_list", Message("Initial list"), initial_list, "°")
    yield from at_most(
        asked.list_preferred, "initial_list", Message("Initial list"), initial_list, "°", required=False
    )
    if deflections := [abs(reading) for shift in test.shift for reading in shift.deflections]:
        shortest = min(one.length for one in test.pendulums)
        yield from at_least(asked.least_pendulum, "pendulums", Message("Shortest pendulum"), shortest, "m")
        title = Message("Greatest deflection")
        yield from at_least(asked.deflection_preferred, "shift", title, max(deflections), "m", required=False)
    if not (asked.allows_instrument or deflections):
        yield from at_least(1, "pendulums", Message("Pendulums"), 0, required=False)
    elif len(test.gauges) == len(test.pendulums):
        count = len(test.pendulums)
        yield from at_least(
            asked.pendulums_preferred, "pendulums", Message("Pendulums"), count, required=False
        )
    if test.displacement is None:
        read = sum(2 if test.sides(key) else test.mean(key) is not None for key in READINGS)
        title = Message("Draughts or freeboards read")
        yield from at_least(asked.readings_preferred, "draught_mid", title, read, required=False)
    yield from at_least(asked.least_gm, "shift", Message("GM at the test"), gm, "m")

    slack = [tank.percent for tank in test.tank if is_slack(tank.percent)]
    unmeasured = sum(bool(one.fsm) for one in test.adjust)
    if asked.slack_tanks:
        yield from at_most(0, "tank", Message("Slack tanks"), len(slack) + unmeasured, required=False)
    if asked.slack_tanks == "near-half" and (slack or unmeasured):
        from_half = max((abs(percent - 50) for percent in slack), default=0.0)
        shown = None if unmeasured and from_half <= _NEAR_HALF else from_half
        yield from at_most(_NEAR_HALF, "tank", Message("Slack tank furthest from half full"), shown, "%")


FEWEST_ROLLS, FEWEST_TIMINGS = 4, 3


@dataclass(frozen=True)
class TimedRoll:
    """One roll test: the `period` [s] found, the GM [m] that it means, and the `longest` period that FAO accepts."""

    timing: RollTiming
    period: float
    gm: float
    longest: float

    @classmethod
    def of(cls, timing: RollTiming, breadth: float, coefficient: float) -> "TimedRoll":
        """The result of a `timing`: its mean period, and GM = (coefficient·B/T)² for this `breadth` [m]."""
        period = sum(timing.seconds) / (timing.rolls * len(timing.seconds))
        return cls(
            timing,
            period,
            gm_from_roll(breadth, period, coefficient),
            longest_periods(breadth)[timing.state == "light"],
        )

    @property
    def is_sound(self) -> bool:
        """Whether at least four rolls were timed, at least three times."""
        return self.timing.rolls >= FEWEST_ROLLS and len(self.timing.seconds) >= FEWEST_TIMINGS

    @property
    def is_quick_enough(self) -> bool:
        """Whether the period is short enough to suggest enough GM. FAO Technical Paper 517, ch. 3."""
        return self.period <= self.longest if self.timing.state == "light" else self.period < self.longest
