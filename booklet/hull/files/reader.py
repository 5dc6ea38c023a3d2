"""From a hull's file to a closed mesh in our axes."""

from dataclasses import dataclass, replace
from pathlib import PurePath

import numpy as np

from booklet.hull.files.cad import read_cad
from booklet.hull.files.freeship import read_freeship
from booklet.hull.files.ghs import read_ghs
from booklet.hull.files.meshes import (
    CAD_KINDS,
    FREESHIP_SUFFIXES,
    GHS_SUFFIX,
    MODEL_SUFFIXES,
    SURFACE_SUFFIXES,
    read_mesh,
)
from booklet.hull.files.offset_words import METRES
from booklet.hull.files.offsets import offsets_mesh
from booklet.hull.geometry.solid import signed_volumes
from booklet.hull.geometry.topology import bounds
from booklet.hull.repair.bodies import combined
from booklet.hull.repair.closing import miscounted
from booklet.hull.repair.orientation import axes_to_try, in_our_axes, likelier_axes
from booklet.hull.repair.rays import TangleError
from booklet.hull.repair.record import RepairRecord, place
from booklet.hull.repair.watertight import repaired
from booklet.maths.arrays import Array
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.tables.context import Context
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.settings import Dimensions
from booklet.vessel.table_rows import Reading

_LONGEST_HULL = 500.0

_TANGLED = (
    Notice("too many faces are loose, or lie over one another, to be a hull"),
    Notice("Export the hull's outer skin alone."),
)


@dataclass(frozen=True)
class HullFile:
    """A hull as read from its file: closed triangles (n, 3, 3) [m], their repairs, and how offsets were understood."""

    triangles: Array
    repairs: RepairRecord
    readings: tuple[Reading, ...]


def read_hull_file(content: bytes, context: Context, options: HullOptions, size: Dimensions) -> HullFile:
    """Reads a mesh, a CAD file, a model or a table of offsets as one closed hull. Raises InputError if it makes none.

    The result is in metres, with x forward of the aft perpendicular, y to starboard and z up from the baseline.
    """
    repairs, is_mesh = RepairRecord(context.file), context.file.lower().endswith(SURFACE_SUFFIXES)
    if context.file.lower().endswith(GHS_SUFFIX):
        return HullFile(_from_ghs(content, options, repairs), repairs, ())
    surface, readings = (
        (_in_metres(content, options, repairs), ())
        if is_mesh
        else offsets_mesh(content, context, options, size, repairs)
    )
    surface = in_our_axes(surface, options)
    _refuse_huge(surface, repairs)
    try:
        _refuse_odd_shape(surface, repairs)
        triangles = repaired(surface, size.breadth, size.depth, repairs) if is_mesh else surface
        _refuse_no_solid(triangles, repairs, is_lofted=not is_mesh)
    except TangleError as error:
        raise repairs.refusal(*_TANGLED) from error
    except InputError as error:
        if not (is_mesh and (lines := axes_to_try(surface, options, size))):
            raise
        hint = Notice(
            " If the file lies another way round, write under [hull] in vessel.toml: {lines}", lines=lines
        )
        raise InputError(*(replace(one, remedy=one.remedy + hint) for one in error.problems)) from error
    if is_mesh and (lines := likelier_axes(surface, options, size)):
        message = Message("The hull seems to lie on its side. If so, write in [hull]: {lines}", lines=lines)
        repairs.add_error(None, message, "axes", options.forward, options.up)
    return HullFile(triangles, repairs, readings)


def options_for(file: str, options: HullOptions) -> HullOptions:
    """The options of [hull] as they apply to this file. In GHS geometry x runs aft, unless they say otherwise."""
    if (
        file.lower().endswith(GHS_SUFFIX)
        and "forward" not in options.model_fields_set
        and options.up[1] != "x"
    ):
        return options.model_copy(update={"forward": "-x"})
    return options


def _from_ghs(content: bytes, options: HullOptions, repairs: RepairRecord) -> Array:
    options = options_for(repairs.file, options)
    added, deducted = (
        [in_our_axes(body, options) for body in bodies] for bodies in read_ghs(content, repairs)
    )
    _tell_of_own_unit("ft", options, repairs)
    if (options.forward, options.up) != ("-x", "+z"):
        message = Message(
            'In GHS geometry, forward is "-x" and up is "+z". [hull] gives "{forward}" and "{up}", which were used.',
            forward=options.forward,
            up=options.up,
        )
        repairs.say(message, level="warning")
    _refuse_huge(np.concatenate(added), repairs)
    _refuse_odd_shape(np.concatenate(added), repairs)
    try:
        return combined(added, deducted, repairs)
    except TangleError as error:
        raise repairs.refusal(*_TANGLED) from error


def _from_freeship(content: bytes, options: HullOptions, repairs: RepairRecord) -> Array:
    triangles, unit = read_freeship(content, repairs)
    _tell_of_own_unit(unit, options, repairs)
    keel = float(triangles[..., 2].min()) if len(triangles) else 0.0
    if abs(keel) > 0.01 and not {"baseline", "up"} & options.model_fields_set:
        message = Message(
            "The model's lowest point is at z = {keel:.3f} m. Draughts here are from z = 0, unless [hull] gives "
            "another baseline.",
            keel=keel,
        )
        repairs.say(message)
    return triangles


def _tell_of_own_unit(own: str, options: HullOptions, repairs: RepairRecord) -> None:
    if "unit" in options.model_fields_set and options.unit != own:
        message = Message(
            'The file\'s lengths are in {own}, so unit = "{unit}" in [hull] was not used.',
            own=own,
            unit=options.unit,
        )
        repairs.say(message, level="warning")


def _in_metres(content: bytes, options: HullOptions, repairs: RepairRecord) -> Array:
    if repairs.file.lower().endswith(FREESHIP_SUFFIXES):
        return _from_freeship(content, options, repairs)
    kind, stated = CAD_KINDS.get(PurePath(repairs.file).suffix.lower()), METRES[options.unit]
    if kind is None:
        return read_mesh(repairs.file, content) * stated
    triangles, own = read_cad(content, repairs)
    is_stated = "unit" in options.model_fields_set
    if own is None and not is_stated:
        remedy = Notice('In vessel.toml, under [hull], write: unit = "m" (or "cm", "mm", "ft", "inch").')
        raise repairs.refusal(Notice("the file does not say what its unit is"), remedy)
    if own is None:
        return triangles * stated
    # A model is often drawn in one unit on Rhino's template for another.
    if kind == "rhino" and is_stated and own != stated:
        message = Message(
            "The file has another unit than {unit}, which [hull] gives. {unit} was used.", unit=options.unit
        )
        repairs.say(message, level="warning")
        return triangles * stated
    return triangles * own


def _measures(triangles: Array) -> tuple[Array, str]:
    low, high = bounds(triangles) if len(triangles) else (np.zeros(3), np.zeros(3))
    x, y, z = high - low
    return high - low, Notice("the hull measures {x:g} × {y:g} × {z:g}", x=x, y=y, z=z)


def _refuse_huge(triangles: Array, repairs: RepairRecord) -> None:
    extents, said = _measures(triangles)
    if extents.max() > _LONGEST_HULL:
        remedy = Notice('In vessel.toml, under [hull], write: unit = "mm" (or "cm", "ft", "inch").')
        suffix = PurePath(repairs.file).suffix.lower()
        if suffix in MODEL_SUFFIXES or CAD_KINDS.get(suffix) in ("step", "iges"):
            remedy = Notice("The file states its own unit. Export the hull alone, at its true size.")
        raise repairs.refusal(Notice("{said}, which suggests millimetres and not metres", said=said), remedy)


def _refuse_odd_shape(triangles: Array, repairs: RepairRecord) -> None:
    (length, breadth, height), said = _measures(triangles)
    if min(breadth, height) < 0.01 or length < 0.7 * max(breadth, height):
        remedy = Notice(
            "Give it in metres, with x forward, y across and z up, or say in [hull] how it differs."
        )
        raise repairs.refusal(Notice("{said} m in x, y and z", said=said), remedy)


def _refuse_no_solid(triangles: Array, repairs: RepairRecord, *, is_lofted: bool) -> None:
    remedy = (
        Notice("List each station's points from keel to deck edge.")
        if is_lofted
        else Notice("Export its outer skin.")
    )
    if is_lofted:
        overlaps, point, _ = miscounted(triangles)
        if overlaps:
            raise repairs.refusal(
                Notice("the sections overlap or cross near {place}", place=place(point)), remedy
            )
    if not len(triangles) or signed_volumes(triangles - triangles[0, 0]).sum() < 1e-6:
        raise repairs.refusal(Notice("the hull encloses no volume"), remedy)
