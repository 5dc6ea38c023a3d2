"""`booklet build`: one vessel, or a fleet with its progress and summary."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from booklet.cli.common import CRASHED, UNUSABLE, exit_status
from booklet.cli.terminal import STATUS_COLOURS, print_findings, print_problems, say
from booklet.publishing.batch import Built, Order, build_all
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.text.status_words import status_word
from booklet.text.user_language import spoken


def build_and_report(orders: Sequence[Order], jobs: int | None) -> int:
    """Builds the vessels, prints each outcome and a summary of several, and gives the worst exit status.

    `jobs` are built at a time, or with None one for each core. Of several vessels, the unchanged are skipped. Raises
    InputError if two would be written to one place.
    """
    by_target: dict[Path, Order] = {}
    for order in orders:
        first = by_target.setdefault(Path(str(order.target).casefold()), order).folder
        if first.resolve() != order.folder.resolve():
            cause = Notice(
                "its booklet would overwrite that of {first}, which has the same folder name", first=first
            )
            raise InputError.at(
                str(order.folder), None, cause, Notice("Rename one, or give each its own --out.")
            )
    total, done = len(by_target), list[Built]()
    for built in build_all(list(by_target.values()), jobs, skip_unchanged=total > 1):
        done.append(built)
        _print_built(built, f"[{len(done)}/{total}] " if total > 1 else "")
    if total > 1:
        _print_summary(done)
    if any(built.crashed for built in done):
        return CRASHED
    return max(UNUSABLE if built.problems else exit_status(built.status) for built in done)


def _print_built(built: Built, count: str) -> None:
    if built.problems:
        print_problems(built.problems, built.order.folder)
        return
    print_findings(built.findings, built.order.folder if count else None)
    target = built.order.target
    place = (
        Notice("Unchanged in {target}.", target=target)
        if built.unchanged
        else Notice("Written to {target}.", target=target)
    )
    advice = "" if built.status == "pass" else Notice(" `booklet check` says why.")
    say(
        Notice(
            "{count}{name}: {status_word}. {place}{advice}",
            count=count,
            name=built.name,
            status_word=status_word(built.status),
            place=place,
            advice=advice,
        ),
        STATUS_COLOURS[built.status],
    )


def _print_summary(done: Sequence[Built]) -> None:
    def word(built: Built) -> str:
        if built.crashed:
            return Notice("stopped")
        return Notice("unusable") if built.problems else status_word(built.status)

    counts = ", ".join(f"{spoken(name)}: {count}" for name, count in sorted(Counter(map(word, done)).items()))
    say(
        Notice(
            "\n{count} vessels, {unchanged} unchanged. {counts}.",
            count=len(done),
            unchanged=sum(built.unchanged for built in done),
            counts=counts.capitalize(),
        ),
        "bold",
    )
    for built in sorted(done, key=lambda built: built.order.folder):
        if built.status != "pass":
            say(f"  {built.order.folder}: {spoken(word(built))}")
