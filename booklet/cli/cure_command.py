"""`booklet cure`: each answer, with the lines to write."""

import re
import sys
from dataclasses import replace
from pathlib import Path

from booklet.cli.common import COMPLIES, DOES_NOT_COMPLY
from booklet.cli.terminal import print_findings, print_status, say
from booklet.limits.cure.cure import Cure, cure_of
from booklet.limits.cure.solver import Answer, Obstacle
from booklet.limits.cure.to_write import ToWrite, ballast_to_write, height_to_write, load_to_write
from booklet.publishing.pipeline import build_time, load_vessel
from booklet.results.json_results import results_json
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.text.language import ENGLISH, Language
from booklet.text.user_language import user_language
from booklet.verdict.verdict import verdict_of

_CONCRETE, _STEEL = 2.3, 7.8  # t/m³
_LARGEST_MARGIN = 10  # m
_FIGURE = r"\s*([-+]?(?:\d{1,6}(?:[.,]\d*)?|\.\d+))\s*"


def cure_and_report(folder: Path, ballast_at: str | None, margin: float, *, as_json: bool) -> int:
    """Works out and prints what would make a vessel comply, and gives the exit status of the vessel as it stands.

    `ballast_at` is "X,Z" [m] as typed, or None to choose a place. `margin` [m] is the KG to have to spare.
    """
    if not 0 <= margin <= _LARGEST_MARGIN:
        remedy = Notice(
            "Give metres from 0 to {largest_margin}, as in --margin 0.05.", largest_margin=_LARGEST_MARGIN
        )
        raise InputError.about("--margin", Notice("the margin cannot be {margin:g}", margin=margin), remedy)
    place = None if ballast_at is None else _read_place(ballast_at)
    cure = cure_of(verdict_of(load_vessel(folder)), build_time().date(), place, margin)
    if as_json:
        sys.stdout.buffer.write(results_json(cure.results()))
    else:
        print_cure(cure, user_language())
    return DOES_NOT_COMPLY if cure.is_needed else COMPLIES


def _read_place(text: str) -> tuple[float, float]:
    """The x and z [m] typed for --ballast-at. With a semicolon between them, they may have decimal commas."""
    found = re.fullmatch(f"{_FIGURE}[,;]{_FIGURE}", text)
    if not found or (";" not in text and text.count(",") > 1):
        remedy = Notice("Give x and z in metres, as in --ballast-at 9.5,0.4.")
        raise InputError.about("--ballast-at", Notice('"{text:.40}" is not a place', text=text), remedy)
    return float(found[1].replace(",", ".")), float(found[2].replace(",", "."))


def print_cure(cure: Cure, _: Language = ENGLISH) -> None:
    """Prints the verdict, and each cure with the lines to write for it: ballast, a lower lightship, or less
    of a load.
    """
    verdict = cure.verdict
    _ = replace(_, workbook=verdict.vessel.workbook)
    print_status(verdict.vessel.name, verdict.status)
    if not cure.is_needed:
        say(_("She needs no cure."))
        if cure.lightship_vcg is not None:
            say(_("Her lightship's VCG may be as high as {vcg:.3f} m.", vcg=cure.lightship_vcg))
        return
    if not verdict.model:
        say(_("No cure can be worked out from measurements alone. Add her hydrostatics or her hull."))
        return
    if cure.margin:
        say(_("Each answer leaves {margin:.3f} m of KG to spare.", margin=cure.margin))
    elif "fishing" in verdict.vessel.services:
        say(
            _(
                "Each answer is the least, and may leave her nothing for the deck. To fish, add --margin 0.05 or more."
            )
        )
    _print_ballast(_, cure)
    _print_height(_, cure)
    _print_loads(_, cure)
    say()
    answers = [one for one in (cure.ballast, cure.height, *cure.loads.values()) if isinstance(one, Answer)]
    if any(answer.verdict.status == "pass" for answer in answers):
        say(_("Choose one. Write it in the folder only when it is true of the vessel."), "bold")
    elif answers:
        say(_("No answer is enough until its findings are settled."), "bold")
    else:
        say(
            _("None of these will make her comply by itself. `booklet check` lists all that is unmet."),
            "bold",
        )


def _print_ballast(_: Language, cure: Cure) -> None:
    say("\n" + _("Solid ballast"), "bold")
    added, (x, z) = cure.added_ballast, cure.place or (None, None)
    if not isinstance(cure.ballast, Answer):
        say(_("No amount will do at x = {x:.2f} m, z = {z:.2f} m.", x=x, z=z))
        _print_obstacle(_, cure.ballast)
        return
    if added is None:
        say(_("Her conditions need none."))
    else:
        say(
            _(
                "At least {mass:.3f} t, with its centre at x = {x:.2f} m, z = {z:.2f} m.",
                mass=added.mass,
                x=x,
                z=z,
            )
        )
        say(
            _(
                "Check that it fits there: it is {concrete:.2f} m³ of concrete, or {steel:.2f} m³ of steel.",
                concrete=added.mass / _CONCRETE,
                steel=added.mass / _STEEL,
            )
        )
        _print_change(_, ballast_to_write(cure.verdict.vessel, added))
    _print_outcome(_, cure.ballast)


def _print_height(_: Language, cure: Cure) -> None:
    say("\n" + _("A lower lightship"), "bold")
    highest, survey, vessel = cure.lightship_vcg, cure.verdict.survey, cure.verdict.vessel
    if not isinstance(cure.height, Answer) or highest is None or survey is None:
        say(_("No VCG will do."))
        _print_obstacle(_, cure.height if isinstance(cure.height, Obstacle) else None)
        return
    say(_("Her lightship's VCG may be as high as {vcg:.3f} m.", vcg=highest))
    light = survey.lightship
    if highest >= light.vcg:
        say(_("It is {vcg:.3f} m, which is low enough.", vcg=light.vcg))
        if cure.height.findings:
            _print_outcome(_, cure.height)
        return
    moment = light.mass * (light.vcg - highest)
    say(_("It is {vcg:.3f} m: weights must come down by {moment:.2f} t·m.", vcg=light.vcg, moment=moment))
    if vessel.is_lightship_estimated:
        _print_change(_, height_to_write(vessel, cure.height.verdict.vessel))
    else:
        say(
            _(
                "Her figures come from a test. Log each weight that is moved as two [[alteration]]: off, and on."
            )
        )
    _print_outcome(_, cure.height)


def _print_loads(_: Language, cure: Cure) -> None:
    say("\n" + _("Less of one load"), "bold")
    if not cure.loads:
        say(_("Less of any one load will not do."))
    for listed in (load for load in cure.verdict.vessel.loads or () if load.id in cure.loads):
        answer = cure.loads[listed.id]
        for change in load_to_write(cure.verdict.vessel, answer.verdict.vessel, listed, cure.load(listed.id)):
            _print_change(_, change)
        _print_outcome(_, answer)


def _print_change(_: Language, change: ToWrite) -> None:
    say(_.say(change.lead))
    for line in change.lines:
        say(f"    {_.say(line)}", "cyan")


def _print_outcome(_: Language, answer: Answer) -> None:
    if answer.findings:
        say(_("Her conditions then comply, but this still stops a pass:"), "yellow")
        print_findings(answer.findings)
    else:
        say(_("She then complies."), "green")


def _print_obstacle(_: Language, obstacle: Obstacle | None) -> None:
    if obstacle:
        check = obstacle.check
        say(
            _(
                "At best, this is not met: {criterion} ({condition}).",
                criterion=check.criterion.title,
                condition=obstacle.condition,
            )
        )
        if check.reason:
            say(_.say(check.reason))
