"""Whether the conditions are the ones that the rules mean, and meet what the rules oblige."""

from collections.abc import Iterator, Mapping, Sequence

from booklet.rules.book import RuleBook
from booklet.rules.judging import Check
from booklet.rules.standard import standard_conditions
from booklet.stability.loading import Stowage
from booklet.study.condition import Condition
from booklet.study.doubts.scope import plain_letters
from booklet.text.findings import Finding, doubt, doubt_at
from booklet.text.messages import Message
from booklet.vessel.conditions import AS_STANDARD
from booklet.vessel.model import Vessel


def condition_doubts(
    vessel: Vessel, books: Mapping[str, RuleBook], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    yield from _own_conditions(vessel, conditions)
    yield from _obligations(vessel, books, conditions)
    yield from _left_ashore(vessel, conditions)


def _own_conditions(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    file, by_id = vessel.conditions_file, {condition.id: condition for condition in conditions}
    if file is None:
        return
    for index, own in enumerate(vessel.conditions):
        path, standard = ("condition", index, "id"), by_id.get(own.id + AS_STANDARD)
        if standard and standard.status != "pass":
            message = Message(
                "This replaces the standard condition {id}, which is not shown to comply. "
                "Give yours another id, or forbid the standard loading and say so.",
                id=own.id,
            )
            yield doubt_at(
                "replaced", file, path, message, own.id, standard.status, round(standard.kg_margin or 0, 2)
            )
        shown = {plain_letters(own.id), plain_letters(own.name or own.id)}
        for name, recipe in standard_conditions().items():
            if name != own.id and shown & set(map(plain_letters, (name, recipe.name.en, recipe.name.es))):
                message = Message(
                    "This condition bears the name of the standard condition {id}. Give it a name of its own.",
                    id=name,
                )
                yield doubt_at("posing", file, path, message, own.id, name)


def _obligations(
    vessel: Vessel, books: Mapping[str, RuleBook], conditions: Sequence[Condition]
) -> Iterator[Finding]:
    """Those for which the book fixes no method, and which she fails by ours."""
    failed: dict[tuple[str, str], list[tuple[Check, Condition]]] = {}
    for condition in conditions:
        for verdict in (verdict for verdict in condition.verdicts if verdict.binds):
            for check in verdict.checks:
                if check.criterion.obligation and not check.criterion.required and check.status == "fail":
                    failed.setdefault((verdict.book_id, check.criterion.id), []).append((check, condition))
    for (book_id, name), failures in failed.items():
        check, condition = min(failures, key=lambda failure: failure[0].slack)
        message = Message(
            "{book} {clause} is an obligation with no method of its own, and she fails ours. {criterion} is "
            "{value:.2f} against {limit:.2f} in: {condition}. Improve her, or say what the authority accepts.",
            book=books[book_id].name,
            clause=check.criterion.clause,
            criterion=check.criterion.title,
            value=check.value,
            limit=check.limit,
            condition=condition.name,
        )
        evidence = (book_id, name, round(check.value or 0, 1))
        yield doubt_at("obligation", vessel.settings_file, ("rules",), message, *evidence)


def _left_ashore(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    stowages = [c.plan.stowage for c in conditions if c.binds and isinstance(c.plan.stowage, Stowage)]
    if len(stowages) < sum(condition.binds for condition in conditions):
        return  # a condition that could not be weighed says so itself
    for load in vessel.loads or ():
        if not load.mass or any(stowage.loads.get(load.id) for stowage in stowages):
            continue
        if load.traits.place == "hanging" and any(
            stowage.loads.get(other.id) for stowage in stowages for other in vessel.loads_of(load.kind)
        ):
            continue  # each appliance was tried, and the condition shows the worst
        if load.traits.limit and "fishing" in vessel.services:  # her limits say how much of it she may take
            yield Finding("note", load.file, load.line, Message("{load} is in no condition.", load=load.name))
        else:
            message = Message(
                "{load} is in no condition. Write one for it in conditions.toml.", load=load.name
            )
            yield doubt("unused", load.file, load.line, message, load.id, load.mass)
