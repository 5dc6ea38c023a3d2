"""Whether the conditions are the ones that the rules mean."""

from collections.abc import Iterator, Sequence

from booklet.rules.standard import standard_conditions
from booklet.stability.loading import Stowage
from booklet.support.messages import Message
from booklet.text.findings import Finding, error_at_key, error_finding
from booklet.verdict.condition_names import plain_letters
from booklet.verdict.conditions.condition import Condition
from booklet.vessel.conditions import AS_STANDARD
from booklet.vessel.model import Vessel


def condition_findings(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields the findings on conditions that are not the ones that the rules mean.

    `replaced`: an own condition replaces a standard one that does not pass.
    `posing`: an own condition bears the name of a standard one.
    `unused`: a load is in no condition. It is only a note if the skipper's limits cover that load.
    """
    yield from _own_conditions(vessel, conditions)
    yield from _left_ashore(vessel, conditions)


def _own_conditions(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields `replaced` and `posing` for own conditions that take a standard one's place or name."""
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
            yield error_at_key(
                "replaced", file, path, message, own.id, standard.status, round(standard.kg_margin or 0, 2)
            )
        shown = {plain_letters(own.id), plain_letters(own.name or own.id)}
        for name, recipe in standard_conditions().items():
            if name != own.id and shown & set(map(plain_letters, (name, recipe.name.en, recipe.name.es))):
                message = Message(
                    "This condition bears the name of the standard condition {id}. Give it a name of its own.",
                    id=name,
                )
                yield error_at_key("posing", file, path, message, own.id, name)


def _left_ashore(vessel: Vessel, conditions: Sequence[Condition]) -> Iterator[Finding]:
    """Yields `unused`, or a note, for each load that is in no condition."""
    stowages = [c.spec.stowage for c in conditions if c.binds and isinstance(c.spec.stowage, Stowage)]
    if len(stowages) < sum(condition.binds for condition in conditions):
        return  # a condition that could not be weighed says so itself
    stowages += [
        c.spec.stowage
        for c in conditions
        if c.spec.origin == "advice" and isinstance(c.spec.stowage, Stowage)
    ]
    for load in vessel.loads or ():
        if not load.mass or any(stowage.loads.get(load.id) for stowage in stowages):
            continue
        if load.traits.place == "hanging" and any(
            stowage.loads.get(other.id) for stowage in stowages for other in vessel.loads_of(load.kind)
        ):
            continue  # each appliance was tried, and the condition shows the worst
        if load.traits.limit:  # the skipper's limits cap it
            yield Finding("note", load.file, load.line, Message("{load} is in no condition.", load=load.name))
        else:
            message = Message(
                "{load} is in no condition. Write one for it in conditions.toml.", load=load.name
            )
            yield error_finding("unused", load.file, load.line, message, load.id, load.mass)
