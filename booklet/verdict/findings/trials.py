"""Whether the inclining test, the weighings and the timed rolls bear out the booklet."""

from collections.abc import Iterator, Sequence
from math import degrees

from booklet.support.messages import Message, joined
from booklet.support.toml_file import TomlFile
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.text.numerals import InUnit
from booklet.verdict.condition_names import condition_called, name_to_type
from booklet.verdict.conditions.condition import Condition
from booklet.verdict.findings.relaxations import relaxed_key
from booklet.verdict.lightship.survey import Inclined, Survey
from booklet.verdict.lightship.weighing import Weighing
from booklet.verdict.trials import CHECKLIST, IncliningReport, TimedRoll
from booklet.vessel.model import Vessel
from booklet.vessel.settings import ROLL_COEFFICIENT
from booklet.vessel.trials import Inclining, Trial

# A roll coefficient of 0.88 in place of 0.77, which is within its usual spread, gives about this share of GM.
_ROLL_AGREEMENT = 0.75
# How far what the folder states may be from what the test found: a share of the displacement, and TCG [m].
_MASS_AGREEMENT, _TCG_AGREEMENT = 0.02, 0.01
# How far a stated lightship may be from the inclined one: a share of the mass, then metres.
LIGHTSHIP_AGREEMENT = {"mass": 0.005, "lcg": 0.02, "vcg": 0.01}
# A hog or sag of more than this share of the length, and this many metres, is likelier to be a misreading.
_MOST_SAG_SHARE, _LEAST_SAG = 0.005, 0.04


def inclining_findings(
    vessel: Vessel, report: IncliningReport, inclined: Inclined | None
) -> Iterator[Finding]:
    """Yields an error for each fault of the inclining test.

    `simulated`: the test is simulated, and the vessel is not marked as invented.
    `procedure`: it does not meet a rule book's procedure.
    `stray`: a pendulum reading lies off the line.
    `weights`: the inclining weights were not taken off. It is only a warning if that raises G.
    `trim`: the trim on the day was too far from that of the hydrostatics.
    `contradiction`: a stated displacement, list or TCG disagrees with the test.
    `estimate`: the stated lightship, which is not used, disagrees with the test's.
    `hog`: the reading amidships is too far from those at the ends.
    `uncertainty`: KG is uncertain by more than the smallest margin.
    """
    test, file = report.trial.record, report.trial.file
    if test.simulated and not vessel.settings.invented:
        message = Message("This test is simulated, and the vessel is not marked as invented. Incline her.")
        yield error_at_key("simulated", file, ("simulated",), message)
    yield from _procedure(file, report)
    yield from _checklist(report)
    yield from _two_lists(vessel, report.trial)
    for row, column in report.fit.strays:
        message = Message(
            "In shift {shift}, the reading of {pendulum} lies off the line. Check it against the field form.",
            shift=row,
            pendulum=test.gauges[column],
        )
        path = ("shift", max(row - 1, 0), "deflections" if column < len(test.pendulums) else "angle")
        yield error_at_key("stray", file, path, message, row, column, report.fit.tangents[row][column])
    if inclined:
        yield from _estimate(vessel, inclined)
        yield from _derivation(vessel, report.trial, inclined, report.least_margin)


def _estimate(vessel: Vessel, inclined: Inclined) -> Iterator[Finding]:
    """Yields `estimate` if the folder states a lightship that the test does not bear out. Either may be wrong."""
    stated, found = vessel.settings.lightship, inclined.lightship
    pairs = {key: (getattr(stated, key), getattr(found, key)) for key in LIGHTSHIP_AGREEMENT}
    apart = {
        key: (own, tested)
        for key, (own, tested) in pairs.items()
        if own is not None and abs(own - tested) > LIGHTSHIP_AGREEMENT[key] * (tested if key == "mass" else 1)
    }
    if not apart:
        return
    figures = [
        Message("{name} {stated:.3f} t against {found:.3f} t", name=Message("mass"), stated=own, found=tested)
        if key == "mass"
        else Message(
            "{name} {stated:.3f} m against {found:.3f} m", name=key.upper(), stated=own, found=tested
        )
        for key, (own, tested) in apart.items()
    ]
    message = Message(
        "The stated lightship disagrees with the inclining test: {figures}. The test's figures were used. "
        "Take mass, lcg and vcg out of [lightship], or correct the test. Later changes go in [[alteration]].",
        figures=joined("; ", figures),
    )
    evidence = [round(figure, 3) for pair in apart.values() for figure in pair]
    yield error_at_key("estimate", vessel.settings_file, ("lightship", next(iter(apart))), message, *evidence)


def _procedure(file: TomlFile, report: IncliningReport) -> Iterator[Finding]:
    """Yields `procedure` for each required check of the test that fails or is not recorded."""
    for check in (check for check in report.checks if check.required and check.status != "pass"):
        place = {"book": check.book, "clause": check.clause, "check": check.title}
        if check.value is None:
            message = Message(
                "{check} is not recorded, and {book} {clause} limits it. Add it to the test.", **place
            )
            yield error_at_key("procedure", file, (check.key,), message, check.book, check.key)
        else:
            message = Message(
                "{check} is {value:.3g} in the inclining test, and {book} {clause} sets {limit:g}.",
                value=InUnit.of(check.value, check.unit),
                limit=InUnit.of(check.limit, check.unit),
                **place,
            )
            yield error_at_key(
                "procedure", file, (check.key,), message, check.book, check.key, check.value, check.limit
            )


def _checklist(report: IncliningReport) -> Iterator[Finding]:
    """Yields `procedure` for each item of the checklist that was not so."""
    for item, words in CHECKLIST.items():
        if getattr(report.trial.record.checklist, item) is False:
            message = Message(
                "This was not so at the inclining test: {item}. Repeat it, or say why it stands.", item=words
            )
            yield error_at_key("procedure", report.trial.file, ("checklist", item), message, item)


def _two_lists(vessel: Vessel, trial: Trial[Inclining]) -> Iterator[Finding]:
    """Yields `contradiction` if the stated list is not the one that the readings amidships show."""
    breadth, stated = vessel.settings.dimensions.breadth, trial.record.initial_list
    shown = trial.record.list_shown(breadth)
    if (
        breadth
        and shown is not None
        and stated is not None
        and abs(shown - stated) > max(degrees(0.02 / breadth), 0.5)
    ):
        message = Message(
            "initial_list is {stated:g}°, and the readings amidships show {shown:.1f}°, positive to starboard. "
            "Correct one of them.",
            stated=stated,
            shown=shown,
        )
        yield error_at_key("contradiction", trial.file, ("initial_list",), message, stated, round(shown, 1))


def _derivation(
    vessel: Vessel, trial: Trial[Inclining], inclined: Inclined, least_margin: float | None
) -> Iterator[Finding]:
    """Yields `weights`, `trim`, `contradiction` and `uncertainty`, on how the test gives the lightship."""
    test, file, stated = trial.record, trial.file, vessel.settings.lightship
    if -sum(one.mass for one in test.adjust if one.mass < 0) < max(shift.mass for shift in test.shift):
        message = Message(
            "The inclining weights do not seem to be taken off the lightship. List them in [[adjust]]."
        )
        # Left on a deck that is above G, they only make the vessel seem worse.
        if inclined.lightship.vcg < (vessel.settings.dimensions.depth or 0):
            yield Finding("warning", *file.place("adjust"), message)
        else:
            yield error_at_key("weights", file, ("adjust",), message, inclined.lightship.mass)
    yield from _waterline(file, inclined.weighing)
    if test.displacement and abs(test.displacement / inclined.afloat.mass - 1) > _MASS_AGREEMENT:
        message = Message(
            "The test states a displacement of {stated:g} t, and its draughts give {found:.3f} t. Correct one of them.",
            stated=test.displacement,
            found=inclined.afloat.mass,
        )
        yield error_at_key(
            "contradiction", file, ("displacement",), message, test.displacement, inclined.afloat.mass
        )
    if abs(stated.tcg) > abs(inclined.lightship.tcg) + _TCG_AGREEMENT:
        message = Message(
            "The lightship's TCG is {stated:g} m here, and the test's {found:.3f} m was used. Check initial_list.",
            stated=stated.tcg,
            found=inclined.lightship.tcg,
        )
        yield error_at_key("contradiction", vessel.settings_file, ("lightship", "tcg"), message, stated.tcg)
    if least_margin is not None and 0 <= least_margin < inclined.uncertainty:
        message = Message(
            "KG is uncertain by {uncertainty:.3f} m, and the smallest margin is only {margin:.3f} m.",
            uncertainty=inclined.uncertainty,
            margin=least_margin,
        )
        yield error_at_key(
            "uncertainty", file, ("shift",), message, round(inclined.uncertainty, 3), round(least_margin, 3)
        )


def _waterline(file: TomlFile, weighing: Weighing) -> Iterator[Finding]:
    """Yields the errors on the waterline at which the vessel was weighed.

    `hog`: the reading amidships is too far from those at the ends.
    `trim`: the trim is over 1% of the length from that of the hydrostatics.
    """
    if abs(weighing.sag or 0.0) > max(_MOST_SAG_SHARE * weighing.length, _LEAST_SAG):
        wording = Message(
            "The reading amidships shows {sag:.3f} m of hog or sag, which is much for her length. Check the readings.",
            sag=abs(weighing.sag or 0.0),
        )
        yield error_at_key("hog", file, ("draught_mid",), wording, round(weighing.sag or 0.0, 3))
    if weighing.is_off_trim:
        message = Message(
            "Her trim of {trim:.2f} m on the day is more than 1% of the length from that of the hydrostatics. "
            "Add the hull, or hydrostatics at that trim.",
            trim=weighing.trim,
        )
        yield error_at_key("trim", file, ("draught_aft",), message, round(weighing.trim, 2))


def lightship_findings(vessel: Vessel, survey: Survey) -> Iterator[Finding]:
    """Yields an error where the lightship can no longer be relied on.

    `twice`: an alteration has the date of the inclining test, which may have weighed it.
    `altered`: the alterations have changed it too much.
    `check`: a lightship check does not confirm it.
    `trim`: that check was made too far from the trim of the hydrostatics.
    """
    file = vessel.settings_file
    for index, one in enumerate(vessel.settings.alteration):
        if vessel.inclining and one.date == vessel.inclining.record.date:
            message = Message(
                "“{name}” has the date of the inclining test, which may already include it: it would then count "
                "twice. If it was done before the test, take it out of the alterations. "
                "If after, date it the next day.",
                name=one.name,
            )
            evidence = (one.date.isoformat(), one.mass, one.lcg, one.tcg, one.vcg)
            # Unlike a key's place, a problem's is on the sheet of alterations itself.
            row = file.problem(("alteration", index, "date"), "", "")
            yield error_finding("twice", row.file, row.line, message, *evidence)
    if survey.altered and not survey.altered.is_small:
        message = Message("The alterations have changed the lightship too much. A new inclining test is due.")
        yield error_at_key(
            "altered",
            file,
            ("alteration",),
            message,
            survey.lightship.mass,
            survey.lightship.lcg,
            survey.lightship.vcg,
        )
    if survey.checked and vessel.lightship_check:
        yield from _waterline(vessel.lightship_check.file, survey.checked.weighing)
    if survey.checked and vessel.lightship_check and not survey.checked.change.is_small:
        message = Message("The lightship check does not confirm the lightship. An inclining test is due.")
        yield error_finding(
            "check",
            vessel.lightship_check.file.name,
            1,
            message,
            survey.checked.found.mass,
            survey.checked.found.lcg,
        )


def roll_findings(vessel: Vessel, rolls: Sequence[TimedRoll]) -> Iterator[Finding]:
    """Yields the error `roll` for each roll test with too few rolls or timings, or slower than FAO allows.

    A roll coefficient above the usual one yields `kinder`. FAO Technical Paper 517, ch. 3.
    """
    file = vessel.settings_file
    if vessel.settings.approximate.roll_coefficient > ROLL_COEFFICIENT:
        yield relaxed_key(
            vessel, "approximate", "roll_coefficient", Message("the usual {value:g}", value=ROLL_COEFFICIENT)
        )
    for index, rolled in enumerate(rolls):
        place, evidence = file.place("roll_test", index), (rolled.timing.condition, rolled.period)
        if not rolled.is_sound:
            yield error_finding(
                "roll",
                *place,
                Message("A roll test needs four rolls or more, timed three times."),
                "few",
                *evidence,
            )
        if not rolled.is_quick_enough:
            message = Message(
                "One roll took {period:.2f} s, and FAO's rule of thumb allows {longest:.2f} s.",
                period=rolled.period,
                longest=rolled.longest,
            )
            yield error_finding("roll", *place, message, "slow", *evidence)


def unexplained_rolls(vessel: Vessel) -> Iterator[Finding]:
    """Yields a warning for each roll test that does not say what was aboard.

    It is for a boat whose only known loadings are those that were measured.
    """
    file = vessel.settings_file
    for index, timing in enumerate(vessel.settings.roll_test):
        if not timing.aboard:
            message = Message(
                "This roll test does not say what was aboard, so the skipper cannot keep to it."
            )
            yield Finding("warning", *file.place("roll_test", index), message)


def contradicting_rolls(
    vessel: Vessel, rolls: Sequence[TimedRoll], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Yields the error `contradiction` for each timed roll whose GM is well under the calculated one.

    That is under 75% of it, or short by more than the KG margin. A test whose condition has no calculated GM yields
    `roll`.
    """
    for index, rolled in enumerate(rolls):
        yield from _against_calculation(vessel.settings_file, index, rolled, conditions)


def _against_calculation(
    file: TomlFile, index: int, rolled: TimedRoll, conditions: Sequence[Condition]
) -> Iterator[Finding]:
    path, name = ("roll_test", index, "condition"), rolled.timing.condition
    names = {one.id: one.spec.name for one in conditions}
    key = condition_called(name, names)
    condition = next((one for one in conditions if one.id == key), None)
    if condition is None or condition.gm is None:
        message = Message(
            "This roll test cannot be set beside a calculated GM. Its condition must be one of: {ids}.",
            ids=joined("; ", [name_to_type(one.id, names) for one in conditions if one.gm is not None]),
        )
        yield error_at_key("roll", file, path, message, "unknown", name)
        return
    shortfall = condition.gm - rolled.gm
    turns_the_verdict = condition.kg_margin is not None and 0 <= condition.kg_margin < shortfall
    if rolled.gm < _ROLL_AGREEMENT * condition.gm or turns_the_verdict:
        message = Message(
            "The timed roll gives a GM of {measured:.2f} m, and {calculated:.2f} m is calculated. "
            "Check the lightship and what was aboard, or incline her.",
            measured=rolled.gm,
            calculated=condition.gm,
        )
        yield error_at_key(
            "contradiction", file, path, message, name, round(rolled.gm, 2), round(condition.gm, 2)
        )
