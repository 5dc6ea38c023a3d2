"""`booklet cure`: each answer, with the lines to write."""

import re
import sys
from pathlib import Path

from booklet.cli.common import COMPLIES, DOES_NOT_COMPLY
from booklet.cli.terminal import print_findings, print_status, say
from booklet.limits.cure.cure import LARGEST_MARGIN, Cure, cure_of
from booklet.publishing.pipeline import build_time, load_vessel
from booklet.render.cure_report import cure_report
from booklet.results.json_results import results_json
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.text.language import ENGLISH, Language
from booklet.text.user_language import user_language
from booklet.verdict.verdict import verdict_of

_STYLES = {"heading": "bold", "advice": "bold", "to-write": "cyan", "complies": "green", "stopped": "yellow"}
_FIGURE = r"\s*([-+]?(?:\d{1,6}(?:[.,]\d*)?|\.\d+))\s*"


def cure_and_report(folder: Path, ballast_at: str | None, margin: float, *, as_json: bool) -> int:
    """Works out and prints what would make a vessel comply, and gives the exit status of the vessel as it stands.

    `ballast_at` is "X,Z" [m] as typed, or None to choose a place. `margin` [m] is the KG to have to spare.
    """
    if not 0 <= margin <= LARGEST_MARGIN:
        remedy = Notice(
            "Give metres from 0 to {largest_margin}, as in --margin 0.05.", largest_margin=LARGEST_MARGIN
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
    """Prints the verdict, and each cure with the lines to write for it."""
    print_status(cure.verdict.vessel.name, cure.verdict.status)
    for line in cure_report(cure, _, in_terminal=True):
        if line.role in ("heading", "advice"):
            say()
        if line.role == "findings":
            print_findings(line.findings)
        else:
            say(f"    {line.text}" if line.role == "to-write" else line.text, _STYLES.get(line.role, ""))
