"""Reads the hull, its openings and its compartments, and holds them against vessel.toml."""

from collections.abc import Iterator

from booklet.hull.intake import read_triangles
from booklet.hull.mesh_files import MESH_SUFFIXES
from booklet.hull.model import NO_LENGTH, HullModel, model_of
from booklet.reading.spaces import COMPARTMENTS, OPENINGS, compartments_from, openings_from
from booklet.reading.table_source import TableSource
from booklet.support.checksums import sha256
from booklet.support.errors import InputError, Problem
from booklet.support.toml_file import TomlFile
from booklet.tables.model import SUFFIXES
from booklet.text.findings import Finding, doubt
from booklet.text.messages import Message
from booklet.vessel.hull_shape import HullShape
from booklet.vessel.settings import Dimensions, Settings
from booklet.vessel.spaces import Compartment, Opening

_COMPUTED = ("hydrostatics", "cross_curves", "immersion_angles")


def read_hull(source: TableSource, settings_file: TomlFile | None) -> HullModel | None:
    folder = source.folder
    openings: tuple[Opening, ...] = ()
    compartments: tuple[Compartment, ...] = ()
    with folder.collecting():
        openings = openings_from(table) if (table := source.read("openings", OPENINGS)) else ()
    with folder.collecting():
        compartments = (
            compartments_from(table) if (table := source.read("compartments", COMPARTMENTS)) else ()
        )
    with folder.collecting():
        name = folder.find("hull", (*MESH_SUFFIXES, *SUFFIXES))
        if name is None:
            remedy = "Add hull.stl, hull.obj or hull.csv, or take this file out of the folder."
            raise InputError(
                *(
                    Problem(s[0].file, None, "this table needs the hull", remedy)
                    for s in (openings, compartments)
                    if s
                )
            )
        folder.read(name)
        if source.settings and settings_file:
            model = model_of(_shape(source, source.settings, name, openings, compartments))
            folder.findings += _misfits(model, source.settings.dimensions)
            if problems := list(_problems(source, settings_file, model)):
                raise InputError(*problems)
            return model
    return None


def _shape(
    source: TableSource,
    settings: Settings,
    name: str,
    openings: tuple[Opening, ...],
    compartments: tuple[Compartment, ...],
) -> HullShape:
    content, size = source.folder.read(name), settings.dimensions
    triangles, notes, readings = read_triangles(
        content, source.context(name, OPENINGS), settings.hull, size.breadth
    )
    source.folder.findings += [Finding("note", name, None, note) for note in notes]
    source.readings |= {name: readings} if readings else {}
    return HullShape(
        file=name,
        digest=sha256(triangles.tobytes()),
        triangles=triangles,
        superstructures=settings.hull.superstructure,
        openings=openings,
        compartments=compartments,
        length=size.length_bp,
        density=settings.voyage.water_density,
        lightest=settings.lightship.mass,
    )


def _problems(source: TableSource, file: TomlFile, model: HullModel) -> Iterator[Problem]:
    if model.shape.length is None and not all(source.folder.find(stem, SUFFIXES) for stem in _COMPUTED):
        yield file.problem(("dimensions",), *NO_LENGTH)
    for index, house in enumerate(model.houses):
        if not len(house):
            remedy = "Correct aft, fwd and top, which is above the baseline."
            yield file.problem(
                ("hull", "superstructure", index), "there is no deck under this superstructure", remedy
            )
    for room in model.compartments:
        if model.space([(room.aft, room.fwd)]) is None:
            yield Problem(room.file, room.line, "the compartment is outside the hull", "Correct aft and fwd.")


def _misfits(model: HullModel, size: Dimensions) -> Iterator[Finding]:
    """Where the hull is not the vessel that vessel.toml describes."""
    (aft, port, keel), (fwd, starboard, top) = model.bare.solid.low, model.bare.solid.high
    sizes = [
        ("length_overall", size.length_overall, fwd - aft, 0.12),
        ("breadth", size.breadth, starboard - port, 0.06),
    ]
    if size.length_bp:
        sizes += [("depth", size.depth, model.depth, 0.06)]
        if abs(aft) > 0.2 * size.length_bp or abs(fwd - size.length_bp) > 0.2 * size.length_bp:
            message = Message(
                "The hull runs from x = {aft:.2f} to {fwd:.2f} m, and the perpendiculars are at "
                "0 and {length:.2f} m. "
                "Check its unit, and aft_perpendicular in [hull].",
                aft=aft,
                fwd=fwd,
                length=size.length_bp,
            )
            yield doubt("hull", model.file, None, message, "ends", round(aft, 2), round(fwd, 2))
    for key, stated, measured, share in sizes:
        if stated and abs(measured - stated) > share * stated:
            message = Message(
                "The hull gives {key} {measured:.3f} m, and vessel.toml {stated:.3f} m.",
                key=key,
                measured=measured,
                stated=stated,
            )
            yield doubt("hull", model.file, None, message, key, stated, round(measured, 2))
    if not -size.keel_depth - 0.25 * (top - keel) < keel < 0.1 * (top - keel):
        message = Message(
            "The hull's lowest point is at z = {keel:.3f} m. Check baseline in [hull].", keel=keel
        )
        yield doubt("hull", model.file, None, message, "baseline", round(keel, 2))
    for opening in model.openings:
        if not (
            aft - 0.5 <= opening.x <= fwd + 0.5
            and abs(opening.y) <= starboard + 0.3
            and keel <= opening.z <= top + 2 * (top - keel) + 3
        ):
            message = Message("The opening {name} is outside the vessel.", name=opening.name)
            yield doubt(
                "outside",
                opening.file,
                opening.line,
                message,
                opening.name,
                opening.x,
                opening.y,
                opening.z,
            )
