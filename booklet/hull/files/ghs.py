"""Makes bodies of the displacing parts of a GHS geometry file. Tanks, rooms and windage are left out."""

import numpy as np

from booklet.hull.files.fields import SAVE_AGAIN, TOO_LARGE
from booklet.hull.files.ghs_records import Component, Geometry, read_geometry
from booklet.hull.files.meshes import MAX_TRIANGLES
from booklet.hull.files.offset_words import METRES
from booklet.hull.files.ring_lofting import lofted_rings
from booklet.hull.geometry.cutting import mirrored
from booklet.hull.geometry.solid import signed_volumes
from booklet.hull.repair.holes import enclosed
from booklet.hull.repair.record import RepairRecord
from booklet.maths.arrays import Array
from booklet.support.messages import Message, Notice

_DISPLACER, _CONTAINER, _SAIL = 1, 4, 10
# In all the displacing components together. Some twenty times as many as a ship has.
_MOST_SECTIONS = 10_000
_MOST_COMPONENTS = 500
_MOST_NAMES = 12
# A point this near [m] is on the centreline.
_ON_CENTRELINE = 0.001
# Of a section's half-breadth: the half siding of a keel, from which the section may start.
_WIDEST_KEEL = 0.12
# Of the volume: shortening components by more than this would spoil her trim.
_MOST_SHORTENED = 0.03


def read_ghs(content: bytes, repairs: RepairRecord) -> tuple[list[Array], list[Array]]:
    """The bodies that a GHS geometry file adds to her buoyancy, and those that it deducts.

    Each is closed, outward triangles (n, 3, 3) [m] in the file's axes, with x aft. Raises InputError if it is faulty.
    """
    geometry = read_geometry(repairs.file, content)
    parts = [part for part in geometry.parts if part.kind == _DISPLACER]
    components = [one for part in parts for one in part.components if one.effectiveness]
    if not any(one.effectiveness > 0 for one in components):
        remedy = Notice("Write the geometry file with the hull in it, as a part of type 1.")
        raise repairs.refusal(Notice("the file has no part that displaces"), remedy)
    _refuse_too_large(components, repairs)
    _tell_of_parts(geometry, components, repairs)
    _tell_of_shifts(components, repairs)
    bodies = []
    for component in components:
        bodies.append(_body(component, repairs))
        # A jagged end takes more triangles than its count of points foretells.
        if sum(map(len, bodies)) > MAX_TRIANGLES:
            raise repairs.refusal(*TOO_LARGE)
    _tell_of_partial(components, [float(signed_volumes(body).sum()) for body in bodies], repairs)
    added: list[Array] = []
    deducted: list[Array] = []
    for component, body in zip(components, bodies, strict=True):
        if len(body):
            (added if component.effectiveness > 0 else deducted).append(
                _shortened(body, abs(component.effectiveness))
            )
    if not added:
        raise repairs.refusal(Notice("the hull encloses no volume"), SAVE_AGAIN)
    return added, deducted


def _refuse_too_large(components: list[Component], repairs: RepairRecord) -> None:
    if len(components) > _MOST_COMPONENTS:
        raise repairs.refusal(*TOO_LARGE)
    sections = [section for one in components for section in one.shape.sections]
    # A point makes up to four triangles, on each side.
    if len(sections) > _MOST_SECTIONS or 8 * sum(len(section) + 4 for section in sections) > MAX_TRIANGLES:
        raise repairs.refusal(*TOO_LARGE)


def _some(names: list[str]) -> list[str]:
    return names if len(names) <= _MOST_NAMES else [*names[:_MOST_NAMES], "…"]


def _tell_of_parts(geometry: Geometry, components: list[Component], repairs: RepairRecord) -> None:
    if len(components) > 1:
        message = Message(
            "These components displace, and so were taken to be watertight: {names}.",
            names=[one.name for one in components if one.effectiveness > 0],
        )
        repairs.say(message)
    if names := [one.name for one in components if one.effectiveness < 0]:
        repairs.say(Message("These components were deducted: {names}.", names=names))
    if names := [part.name for part in geometry.parts if part.kind in (_CONTAINER, _SAIL)]:
        repairs.say(Message("Tanks, compartments and sail parts were left out: {names}.", names=_some(names)))
    for part in [one for one in geometry.parts if one.kind not in (_DISPLACER, _CONTAINER, _SAIL)][
        :_MOST_NAMES
    ]:
        message = Message(
            "The part {name} is of type {kind:.0f}, which is not known. It was left out.",
            name=part.name,
            kind=part.kind,
        )
        repairs.add_error(part.line, message, "part", part.name, part.kind)
    if names := [one.name for one in components if one.shape.has_properties]:
        message = Message(
            "The tables of properties were not used, but the sections alone: {names}.", names=_some(names)
        )
        repairs.say(message, level="warning")
    if names := geometry.critical_points:
        message = Message(
            "The file's critical points were not read. List those that can flood in openings: {names}.",
            names=_some(names),
        )
        repairs.say(message, level="warning")


def _tell_of_shifts(components: list[Component], repairs: RepairRecord) -> None:
    """Records a warning for mirrored components that are shifted to one side, with nothing shifted to the other."""
    shifts = {one.shift[1] for one in components}
    if names := [one.name for one in components if one.side < 1 and -one.shift[1] not in shifts]:
        message = Message(
            "These components were mirrored about their own origin and then shifted, to one side only: {names}. "
            "A twin on the other side needs a component of its own, with the opposite shift.",
            names=_some(names),
        )
        repairs.say(message, level="warning")


def _tell_of_partial(components: list[Component], volumes: list[float], repairs: RepairRecord) -> None:
    """Records which components were shortened. `volumes` [m³] are theirs before that."""
    shares = np.array([one.effectiveness for one in components])
    if not (names := [one.name for one in components if abs(one.effectiveness) < 1]):
        return
    message = Message(
        "These components are only partly effective: {names}. Each was shortened about its centre to the volume "
        "that counts.",
        names=_some(names),
    )
    lost = float((1 - np.abs(shares)) @ volumes)
    if lost > _MOST_SHORTENED * float(shares @ volumes):
        remark = Message(
            "That takes {volume:.2f} m³ from their ends, so her trim is approximate.", volume=lost
        )
        repairs.add_error(
            None, Message("{sentences: }", sentences=(message, remark)), "partial", round(lost, 1)
        )
    else:
        repairs.say(message, level="warning")


def _body(component: Component, repairs: RepairRecord) -> Array:
    """The closed, outward triangles [m] of a component, on its side and in its place."""
    shape, foot = component.shape, METRES["ft"]
    rings = [
        foot * np.column_stack([np.full(len(points), x), points])
        for x, points in zip(shape.locations, shape.sections, strict=True)
    ]
    if component.side == 0:
        body = _both_sides(_half_sections(rings, component, repairs))
    else:
        body = lofted_rings(rings)
        body = body if component.side == 1 else body[:, ::-1] * [1, -1, 1]
    # The format mirrors about the shape's own origin, and gives the shift on the vessel's axes.
    return np.asarray(body + foot * np.array(component.shift))


def _both_sides(rings: list[Array]) -> Array:
    """The body of half sections with its mirror image. A shape that is off the centreline gives two bodies."""
    half = lofted_rings(rings)
    return mirrored(half[half[..., 1].any(1)])


def _half_sections(rings: list[Array], component: Component, repairs: RepairRecord) -> list[Array]:
    """The starboard half of each section as a whole ring. One that stops at the deck edge is closed straight across."""
    side = -1 if max(ring[:, 1].max() for ring in rings) < _ON_CENTRELINE else 1
    rings = [ring * [1, side, 1] for ring in rings]
    for ring in rings:
        ring[ring[:, 1] < _ON_CENTRELINE, 1] = 0
    # Sides alone, as of a box, enclose nothing until they are joined across.
    if all(abs(enclosed(ring)[0]) < 1e-9 for ring in rings):
        return [_to_centreline(ring) for ring in rings]
    rings = [_to_centreline(ring) if _is_open_half(ring) else ring for ring in rings]
    apart = [ring for ring in rings if ring[:, 1].all()]
    if len(apart) < len(rings) and any((ring[0] != ring[-1]).any() for ring in apart):
        message = Message(
            "Some sections of {name} reach the centreline. Others neither do nor end where they began, and were "
            "taken as twin hulls. If they are not, give them points on the centreline.",
            name=component.name,
        )
        repairs.add_error(component.line, message, "twin", component.name, len(apart))
    return rings


def _is_open_half(ring: Array) -> bool:
    """Whether a half section stops short of the centreline, at the deck edge or at the side of the keel."""
    ys = ring[:, 1]
    inner, outer = sorted(ys[[0, -1]])
    is_closed_along_centreline = (
        len(ys) > 2 and not (ys[:2].any() and ys[-2:].any()) and ring[0, 2] >= ring[-1, 2]
    )
    if inner == 0:
        return not is_closed_along_centreline
    return bool(ys[0] <= _WIDEST_KEEL * ys.max() and outer > ys.max() / 2)


def _to_centreline(ring: Array) -> Array:
    return np.vstack([ring[0] * [1, 0, 1], ring, ring[-1] * [1, 0, 1]])


def _shortened(body: Array, share: float) -> Array:
    """The body with this share of its length, about its centre of volume.

    At any heel it then has that share of its buoyancy and of its righting moment.
    """
    volumes = signed_volumes(body)
    if share == 1 or not volumes.sum():
        return body
    centre = float(volumes @ body[..., 0].sum(1) / 4 / volumes.sum())
    return np.asarray(body * [share, 1, 1] + [centre * (1 - share), 0, 0])
