"""Joins the tanks that are open to each other."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from booklet.stability.liquids import transfer_inertias, widest_surface
from booklet.support.errors import Problem, refuse_any, suggest
from booklet.support.messages import Notice
from booklet.vessel.tanks import Tank


def cross_connected(tanks: Sequence[Tank], *, has_all_soundings: bool) -> tuple[Tank, ...]:
    """The tanks, each with all those that it is open to and the inertia [m⁴] that the flow between them adds.

    Each tank comes with only the one that its row names. Raises InputError for a connection that cannot be.
    """
    by_id = {tank.id.lower(): tank for tank in tanks}
    refuse_any(
        Problem(tank.file, tank.line, *fault)
        for tank in tanks
        for name in tank.connected
        for fault in _faults(tank, name, by_id, has_all_soundings)
    )
    groups = {tank.id: {tank.id} for tank in tanks}
    for tank in tanks:
        for name in tank.connected:
            merged = groups[tank.id] | groups[by_id[name.lower()].id]
            groups |= dict.fromkeys(merged, merged)
    return tuple(_joined(tank, [one for one in tanks if one.id in groups[tank.id]]) for tank in tanks)


def _faults(
    tank: Tank, name: str, by_id: Mapping[str, Tank], has_all_soundings: bool
) -> Iterator[tuple[str, str]]:
    """What is wrong with a tank's connection to the tank `name`, each as a cause and its remedy."""
    other = by_id.get(name.lower())
    if other is None or other is tank:
        others = [one.id for one in by_id.values() if one is not tank]
        cause = Notice('open_to is "{name}", which is not the id of another tank', name=name)
        yield cause, suggest(name, others) if others else Notice("Take it out.")
        return
    if (tank.kind, tank.use) != (other.kind, other.use):
        cause = Notice("{one} is open to {other}, and differs in content or use", one=tank.id, other=other.id)
        yield cause, Notice("Give the two the same content and use.")
    for one in (tank, other):
        if has_all_soundings and widest_surface(one) is None:
            cause = Notice(
                "tank {name} is cross-connected, and the area of its surface is unknown", name=one.id
            )
            yield cause, Notice("Give its length and breadth, or a sounding table.")


def _joined(tank: Tank, group: Sequence[Tank]) -> Tank:
    surfaces = [surface for one in group if (surface := widest_surface(one))] if len(group) > 1 else []
    if len(surfaces) < len(group):
        return tank
    connected = tuple(one.id for one in group if one is not tank)
    return replace(tank, connected=connected, transfer_inertia=transfer_inertias(surfaces)[group.index(tank)])
