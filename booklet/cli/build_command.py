"""`booklet build`: one vessel, or a fleet with its progress and summary."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from booklet.cli.common import CRASHED, UNUSABLE, exit_status
from booklet.cli.terminal import STATUS_COLOURS, print_findings, print_problems, say, status_word
from booklet.publishing.batch import Built, Order, build_all
from booklet.support.errors import InputError, Problem


def build_and_report(orders: Sequence[Order], jobs: int | None) -> int:
    """The worst exit status."""
    by_target: dict[Path, Order] = {}
    for order in orders:
        first = by_target.setdefault(Path(str(order.target).casefold()), order).folder
        if first.resolve() != order.folder.resolve():
            cause = f"its booklet would overwrite that of {first}, which has the same folder name"
            raise InputError(
                Problem(str(order.folder), None, cause, "Rename one, or give each its own --out.")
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
    place = f"{'Unchanged in' if built.unchanged else 'Written to'} {built.order.target}."
    advice = "" if built.status == "pass" else " `booklet check` says why."
    say(f"{count}{built.name}: {status_word(built.status)}. {place}{advice}", STATUS_COLOURS[built.status])


def _print_summary(done: Sequence[Built]) -> None:
    def word(built: Built) -> str:
        if built.crashed:
            return "stopped"
        return "unusable" if built.problems else status_word(built.status)

    counts = ", ".join(f"{name}: {count}" for name, count in sorted(Counter(map(word, done)).items()))
    say(
        f"\n{len(done)} vessels, {sum(built.unchanged for built in done)} unchanged. {counts.capitalize()}.",
        "bold",
    )
    for built in sorted(done, key=lambda built: built.order.folder):
        if built.status != "pass":
            say(f"  {built.order.folder}: {word(built)}")
