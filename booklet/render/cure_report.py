"""What would make a vessel comply, as lines of text for the terminal and the desk."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from booklet.limits.cure.cure import Cure
from booklet.limits.cure.solver import Answer, Obstacle
from booklet.limits.cure.to_write import ToWrite, ballast_to_write, height_to_write, load_to_write
from booklet.text.findings import Finding
from booklet.text.language import Language

_CONCRETE, _STEEL = 2.3, 7.8  # t/m³


class Line(NamedTuple):
    """One line of the report, in the reader's language. One whose `role` is "findings" has those in place of text."""

    text: str
    role: Literal["plain", "heading", "to-write", "complies", "stopped", "findings", "advice"] = "plain"
    findings: tuple[Finding, ...] = ()


def cure_report(cure: Cure, _: Language, *, in_terminal: bool = False) -> Iterator[Line]:
    """The lines that tell of each cure, and what to write for it: ballast, a lower lightship, or less of a load."""
    verdict = cure.verdict
    _ = replace(_, workbook=verdict.vessel.workbook)
    if not cure.is_needed:
        yield Line(_("She needs no cure."))
        if cure.lightship_vcg is not None:
            yield Line(_("Her lightship's VCG may be as high as {vcg:.3f} m.", vcg=cure.lightship_vcg))
        return
    if not verdict.model:
        yield Line(_("No cure can be worked out from measurements alone. Add her hydrostatics or her hull."))
        return
    if cure.margin:
        yield Line(_("Each answer leaves {margin:.3f} m of KG to spare.", margin=cure.margin))
    elif "fishing" in verdict.vessel.services:
        yield Line(
            _(
                "Each answer is the least, and may leave her nothing for the deck. To fish, leave 0.05 m of KG "
                "or more to spare{option}.",
                option=" (--margin 0.05)" if in_terminal else "",
            )
        )
    yield from _ballast(_, cure)
    yield from _height(_, cure)
    yield from _loads(_, cure)
    answers = [one for one in (cure.ballast, cure.height, *cure.loads.values()) if isinstance(one, Answer)]
    if any(answer.verdict.status == "pass" for answer in answers):
        yield Line(_("Choose one. Write it in the folder only when it is true of the vessel."), "advice")
    elif answers:
        yield Line(_("No answer is enough until its findings are settled."), "advice")
    else:
        yield Line(
            _("None of these will make her comply by itself. The verdicts list all that is unmet."),
            "advice",
        )


def _ballast(_: Language, cure: Cure) -> Iterator[Line]:
    yield Line(_("Solid ballast"), "heading")
    added, (x, z) = cure.added_ballast, cure.place or (None, None)
    if not isinstance(cure.ballast, Answer):
        yield Line(_("No amount will do at x = {x:.2f} m, z = {z:.2f} m.", x=x, z=z))
        yield from _obstacle(_, cure.ballast)
        return
    if added is None:
        yield Line(_("Her conditions need none."))
    else:
        yield Line(
            _(
                "At least {mass:.3f} t, with its centre at x = {x:.2f} m, z = {z:.2f} m.",
                mass=added.mass,
                x=x,
                z=z,
            )
        )
        yield Line(
            _(
                "Check that it fits there: it is {concrete:.2f} m³ of concrete, or {steel:.2f} m³ of steel.",
                concrete=added.mass / _CONCRETE,
                steel=added.mass / _STEEL,
            )
        )
        yield from _change(_, ballast_to_write(cure.verdict.vessel, added, _))
    yield from _outcome(_, cure.ballast)


def _height(_: Language, cure: Cure) -> Iterator[Line]:
    yield Line(_("A lower lightship"), "heading")
    highest, survey, vessel = cure.lightship_vcg, cure.verdict.survey, cure.verdict.vessel
    if not isinstance(cure.height, Answer) or highest is None or survey is None:
        yield Line(_("No VCG will do."))
        yield from _obstacle(_, cure.height if isinstance(cure.height, Obstacle) else None)
        return
    yield Line(_("Her lightship's VCG may be as high as {vcg:.3f} m.", vcg=highest))
    light = survey.lightship
    if highest >= light.vcg:
        yield Line(_("It is {vcg:.3f} m, which is low enough.", vcg=light.vcg))
        if cure.height.findings:
            yield from _outcome(_, cure.height)
        return
    moment = light.mass * (light.vcg - highest)
    yield Line(
        _("It is {vcg:.3f} m: weights must come down by {moment:.2f} t·m.", vcg=light.vcg, moment=moment)
    )
    if vessel.is_lightship_estimated:
        yield from _change(_, height_to_write(vessel, cure.height.verdict.vessel, _))
    else:
        yield Line(
            _(
                "Her figures come from a test. Log each weight that is moved as two [[alteration]]: off, and on."
            )
        )
    yield from _outcome(_, cure.height)


def _loads(_: Language, cure: Cure) -> Iterator[Line]:
    yield Line(_("Less of one load"), "heading")
    if not cure.loads:
        yield Line(_("Less of any one load will not do."))
    for listed in (load for load in cure.verdict.vessel.loads or () if load.id in cure.loads):
        answer = cure.loads[listed.id]
        for change in load_to_write(
            cure.verdict.vessel, answer.verdict.vessel, listed, cure.load(listed.id), _
        ):
            yield from _change(_, change)
        yield from _outcome(_, answer)


def _change(_: Language, change: ToWrite) -> Iterator[Line]:
    yield Line(_.say(change.lead))
    for line in change.lines:
        yield Line(_.say(line), "to-write")


def _outcome(_: Language, answer: Answer) -> Iterator[Line]:
    if governing := answer.governing:
        yield Line(
            _(
                "This governs the answer: {criterion} ({condition}).",
                criterion=governing.check.criterion.title,
                condition=governing.condition,
            )
        )
    elif answer.clears_a_finding:
        yield Line(
            _("Her conditions would comply with a smaller change, but a finding would then stop a pass.")
        )
    if answer.findings:
        yield Line(_("Her conditions then comply, but this still stops a pass:"), "stopped")
        yield Line("", "findings", tuple(answer.findings))
    else:
        yield Line(_("She then complies."), "complies")


def _obstacle(_: Language, obstacle: Obstacle | None) -> Iterator[Line]:
    if obstacle:
        check = obstacle.check
        yield Line(
            _(
                "At best, this is not met: {criterion} ({condition}).",
                criterion=check.criterion.title,
                condition=obstacle.condition,
            )
        )
        if check.reason:
            yield Line(_.say(check.reason))
