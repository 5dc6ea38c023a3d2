"""Compares two revisions or vessel folders. A revision's figures are those that were issued."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from booklet.archive.input_changes import input_changes
from booklet.archive.issued_results import issued_results
from booklet.archive.limit_figures import limit_figures
from booklet.archive.manifest import INPUTS
from booklet.archive.verify import file_faults, stored_files
from booklet.archive.vessel_archive import Revision, is_revision, read_revision
from booklet.publishing.pipeline import load_vessel
from booklet.render.revision import Change, Topic
from booklet.results.proviso import PROVISO_NAMES
from booklet.results.study import Study, study_of
from booklet.rules.applying import criteria_for
from booklet.rules.catalogue import rule_books
from booklet.support.errors import InputError, refuse_any
from booklet.support.messages import NO_FIGURE, Message, Text
from booklet.text.status_words import STATUS_WORDS
from booklet.vessel.model import Vessel

Results = Mapping[str, Any]


@dataclass(frozen=True)
class Side:
    """One side of a comparison: a vessel's input files and results. `vessel` is None if the inputs are now refused."""

    files: Mapping[str, bytes]
    results: Results
    vessel: Vessel | None

    @classmethod
    def of_study(cls, study: Study, language: str | None = None) -> Self:
        """The side of a comparison for a vessel as it was just worked out."""
        return cls(study.vessel.files, study.results(language), study.vessel)

    @classmethod
    def of_revision(cls, revision: Revision) -> Self:
        """The side of a comparison for a revision, with its results as issued. Raises InputError if it was altered."""
        refuse_any(file_faults(revision))
        try:
            vessel = load_vessel(revision.path / INPUTS)
        except InputError:
            vessel = None
        files = {name: path.read_bytes() for name, path in stored_files(revision.path / INPUTS).items()}
        return cls(files, issued_results(revision), vessel)

    @classmethod
    def at(cls, path: Path) -> Self:
        """The side of a comparison for a path: an issued revision, or a vessel folder, which is worked out now."""
        if is_revision(path):
            return cls.of_revision(read_revision(path))
        return cls.of_study(study_of(load_vessel(path)))


def changes(before: Side, after: Side) -> tuple[Change, ...]:
    """All that differs between two states of a vessel: verdicts, provisos, inputs, KG margins, limits and orders."""
    return (
        *_verdicts(before.results, after.results, _titles(after.vessel)),
        *_provisos(before.results, after.results),
        *input_changes((before.files, after.files), (before.vessel, after.vessel)),
        *_margins(before.results, after.results),
        *_limits(before.results["limits"], after.results["limits"]),
        *_orders(before.results, after.results),
    )


def _titles(vessel: Vessel | None) -> dict[tuple[str, str], Text]:
    books = rule_books(vessel.settings.rules, vessel.rule_files) if vessel else {}
    return {
        (book_id, one.id): Message(
            "{name} ({detail})", name=one.title, detail=" ".join((book.name, one.clause))
        )
        for book_id, book in books.items()
        if vessel
        for one in criteria_for(vessel, book_id, book)
    }


def _paired(before: Results, after: Results) -> Iterator[tuple[str, Results, Results]]:
    """Each condition's name, and its results on each side. They are empty where it does not exist."""
    old, new = ({condition["id"]: condition for condition in side["conditions"]} for side in (before, after))
    for key, condition in {**old, **new}.items():
        yield condition["name"], old.get(key, {}), new.get(key, {})


def _turned(subject: Text, before: Results, after: Results) -> Iterator[Change]:
    if before.get("status") != after.get("status"):
        old, new = (STATUS_WORDS[side["status"]] if side else NO_FIGURE for side in (before, after))
        yield Change("verdicts", subject, old, new)


def _verdicts(before: Results, after: Results, titles: Mapping[tuple[str, str], Text]) -> Iterator[Change]:
    yield from _turned(Message("The vessel"), before, after)
    for name, old, new in _paired(before, after):
        yield from _turned(name, old, new)
        earlier = {(check["rules"], check["id"]): check for check in old.get("criteria", ())}
        for check in new.get("criteria", ()):
            if check["required"] and (key := (check["rules"], check["id"])) in earlier:
                subject = Message("{place}: {subject}", place=name, subject=titles.get(key, " ".join(key)))
                yield from _turned(subject, earlier[key], check)


def _provisos(before: Results, after: Results) -> Iterator[Change]:
    old, new = (
        {(one["kind"], one["about"]): one["text"] for one in side.get("provisos", ())}
        for side in (before, after)
    )
    none_before, none_after = (
        NO_FIGURE if "provisos" in side else Message("not recorded") for side in (before, after)
    )
    can_compare_words = before.get("language") == after.get("language")
    for key in {**old, **new}:
        if key not in old or key not in new or (can_compare_words and old[key] != new[key]):
            name = PROVISO_NAMES.get(key[0], key[0])
            yield Change("provisos", name, old.get(key, none_before), new.get(key, none_after))


def _moved(
    topic: Topic, subject: Text, before: float | None, after: float | None, unit: str = "m"
) -> Iterator[Change]:
    old, new = (None if value is None else round(value, 3) for value in (before, after))
    if old != new:
        shown = [
            Message("{value:.3f}", value=value) if unit else Message("{value}", value=value)
            for value in (old, new)
        ]
        yield Change(topic, subject, *shown)


def _margins(before: Results, after: Results) -> Iterator[Change]:
    def margin(condition: Results) -> float | None:
        limit, kg = condition.get("max_kg"), condition.get("kg_fluid")
        return None if limit is None or kg is None else limit - kg

    for name, old, new in _paired(before, after):
        yield from _moved("margins", name, margin(old), margin(new))


def _orders(before: Results, after: Results) -> Iterator[Change]:
    """The orders to the skipper that were dropped or added. As sentences, they compare only within a language."""
    if before.get("language") == after.get("language"):
        old, new = (side["limits"].get("orders", []) for side in (before, after))
        subject = Message("Order to the skipper")
        yield from (Change("limits", subject, order, NO_FIGURE) for order in old if order not in new)
        yield from (Change("limits", subject, NO_FIGURE, order) for order in new if order not in old)


def _limits(before: Results, after: Results) -> Iterator[Change]:
    earlier, later = limit_figures(before), limit_figures(after)
    for name, unit in {**earlier, **later}:
        subject = Message("{name} ({detail})", name=name, detail=unit) if unit else name
        yield from _moved("limits", subject, earlier.get((name, unit)), later.get((name, unit)), unit)
    old, new = ({round(row["draught"], 3): row["kg"] for row in side["max_kg"]} for side in (before, after))
    for draught in sorted(old.keys() | new.keys()):
        subject = Message("Maximum KG at {draught:.3f} m of draught (m)", draught=draught)
        yield from _moved("limits", subject, old.get(draught), new.get(draught))
