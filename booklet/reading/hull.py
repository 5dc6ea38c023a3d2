"""Reads the hull, its openings and its compartments, and holds them against vessel.toml."""

from collections.abc import Iterator
from dataclasses import replace

from booklet.hull.files.meshes import (
    CAD_KINDS,
    FORMATS,
    MODEL_SUFFIXES,
    PLAIN_MESH_SUFFIXES,
    SURFACE_SUFFIXES,
)
from booklet.hull.files.offsets import BY_STATION
from booklet.hull.files.reader import HullFile, options_for, read_hull_file
from booklet.hull.geometry.solid import Solid
from booklet.hull.hydrostatics.model import NO_LENGTH, HullModel, model_of
from booklet.hull.repair.bulwarks import DeckLineError, deck_to_offer, without_bulwarks
from booklet.hull.repair.orientation import (
    Silhouette,
    end_for_end,
    likelier_axes,
    perpendicular_to_offer,
    upturned,
)
from booklet.reading.folder import Folder
from booklet.reading.spaces import COMPARTMENTS, OPENINGS, compartments_from, openings_from
from booklet.reading.table_source import TableSource
from booklet.support.checksums import sha256
from booklet.support.errors import InputError, Problem, refuse_any
from booklet.support.messages import Message, Notice
from booklet.support.toml_file import TomlFile
from booklet.tables.assembly.ending import with_layout
from booklet.tables.context import Context
from booklet.tables.formats.opening import kept
from booklet.tables.model import SUFFIXES
from booklet.text.findings import Finding, error_finding
from booklet.text.language import Language
from booklet.vessel.hull_options import HullOptions
from booklet.vessel.hull_shape import HullShape
from booklet.vessel.settings import Settings
from booklet.vessel.spaces import Compartment, Opening

_PLAIN_SUFFIXES = (*PLAIN_MESH_SUFFIXES, *SUFFIXES)
_COMPUTED = ("hydrostatics", "cross_curves", "immersion_angles")


def read_openings(source: TableSource) -> tuple[Opening, ...]:
    """Reads the openings, if the folder lists any. Faults are added to the folder's problems."""
    with source.folder.collecting():
        return openings_from(table) if (table := source.read("openings", OPENINGS)) else ()
    return ()


def read_hull(
    source: TableSource, settings_file: TomlFile | None, openings: tuple[Opening, ...]
) -> HullModel | None:
    """Reads the hull and its compartments, and gives it the `openings`. None if there is no hull that can be used.

    Faults are added to the folder's problems, and disagreements with vessel.toml to its findings.
    """
    folder = source.folder
    compartments: tuple[Compartment, ...] = ()
    with folder.collecting():
        compartments = (
            compartments_from(table) if (table := source.read("compartments", COMPARTMENTS)) else ()
        )
    with folder.collecting():
        try:
            return _model(source, settings_file, openings, compartments)
        except InputError as error:
            if not _is_only_kept(folder) or openings or compartments or source.tables.offsets.stated_blocks:
                raise
            problem = error.problems[0]
            message = Message(
                "The hull was not read, so only the tables are used: {cause}.", cause=problem.cause
            )
            folder.findings.append(Finding("warning", problem.file, problem.line, message))
    return None


def needs_the_hull(file: str) -> Problem:
    """The fault of a table that is of no use, since the folder has no hull."""
    remedy = Notice("Add the hull as {formats}, or take this file out of the folder.", formats=FORMATS)
    return Problem(file, None, Notice("this table needs the hull"), remedy)


def _is_only_kept(folder: Folder) -> bool:
    """Whether the folder has its own tables, and the designer's model lies beside them."""
    return bool(folder.find("hydrostatics", SUFFIXES)) and not folder.find("hull", _PLAIN_SUFFIXES)


def _is_measured(source: TableSource) -> bool:
    """Whether the boat is known only by tests aboard, and so has no lightship to float a designer's model with."""
    if source.settings is None or source.settings.lightship.mass:
        return False
    inclining = source.folder.toml("inclining")
    return bool(source.settings.roll_test or (inclining and "displacement" in inclining.data))


def _stated_offsets(source: TableSource) -> str | None:
    """The file that [tables.offsets] names, if it states a layout or the folder has no other hull. Else None."""
    offsets, names = source.tables.offsets, source.folder.names()
    is_wanted = offsets.stated_blocks or not any(name.lower().startswith("hull.") for name in names)
    return source.file_called(offsets.file, ("offsets", "file")) if offsets.file and is_wanted else None


def _hull_file(folder: Folder) -> str | None:
    """The name of the hull's file, or None. What was exported rules over the file that it was exported from."""
    name = (
        folder.find("hull", _PLAIN_SUFFIXES)
        or folder.find("hull", tuple(CAD_KINDS))
        or folder.find("hull", MODEL_SUFFIXES)
        or folder.find("hull", [".pdf"])
    )
    others = [one for one in folder.names() if one.lower().startswith("hull.")]
    if others and not name:
        remedy = Notice(
            "Save it as {formats}, and call it hull.stl, hull.3dm, hull.step and so on.", formats=FORMATS
        )
        raise InputError.at(others[0], None, Notice("a hull in this format is not read"), remedy)
    return name


def _model(
    source: TableSource,
    settings_file: TomlFile | None,
    openings: tuple[Opening, ...],
    compartments: tuple[Compartment, ...],
) -> HullModel | None:
    folder, settings = source.folder, source.settings
    name = _stated_offsets(source) or (
        folder.find("hull", _PLAIN_SUFFIXES) if _is_measured(source) else _hull_file(folder)
    )
    if name is None:
        refuse_any(needs_the_hull(room.file) for room in compartments[:1])
        return None
    if name.lower().endswith(MODEL_SUFFIXES) and not (openings or compartments) and _has_no_need(source):
        message = Message(
            "The folder has its own tables, so the model was not read. To use it too, give its baseline in [hull]."
        )
        folder.findings.append(Finding("warning", name, None, message))
        return None
    folder.read(name)
    if not (settings and settings_file):
        return None
    name = folder.shown(name)
    context, folder.record.hull_file = source.context(name, BY_STATION), name
    offsets = None if name.lower().endswith(SURFACE_SUFFIXES) else source.noted(context)
    # A large hull takes seconds to read, and the desk reads the folder again at each save.
    key = (
        folder.read(name),
        name,
        repr((settings.hull, settings.hull.model_fields_set, settings.dimensions, context.options)),
    )
    try:
        drawn, found = kept(context, key, lambda: _drawn_and_cut(key[0], context, settings, settings_file))
    except InputError as error:
        if offsets and error.problems[-1].file == name:
            offsets.problems = with_layout(error, offsets.content, context).problems
        raise
    model = folder.record.hull = model_of(_shape(source, settings, found, openings, compartments))
    # Which way she lies, and how far she reaches, are best seen with her bulwark on.
    whole = Solid(drawn.triangles) if settings.hull.deck else model.bare.solid
    turned = list(_other_way_round(model, whole, settings))
    folder.findings += [*_misfits(model, whole, settings, is_turned=bool(turned)), *turned]
    refuse_any(_problems(source, settings_file, model))
    return model


def _drawn_and_cut(
    content: bytes, context: Context, settings: Settings, file: TomlFile
) -> tuple[HullFile, HullFile]:
    """The hull as it was drawn, and without its bulwarks."""
    drawn = read_hull_file(content, context, settings.hull, settings.dimensions)
    return drawn, _cut_at_deck(drawn, settings, file)


def _has_no_need(source: TableSource) -> bool:
    """Whether the folder is complete without a hull, and asks for none. A model kept in it then changes nothing."""
    has_tables = all(source.folder.find(stem, SUFFIXES) for stem in ("hydrostatics", "cross_curves"))
    return has_tables and not (source.settings and "hull" in source.settings.model_fields_set)


def _cut_at_deck(drawn: HullFile, settings: Settings, file: TomlFile) -> HullFile:
    if settings.hull.deck is None:
        return drawn
    try:
        return replace(drawn, triangles=without_bulwarks(drawn.triangles, settings.hull.deck, drawn.repairs))
    except DeckLineError as error:
        raise InputError(file.problem(("hull", "deck"), *error.args)) from error


def _shape(
    source: TableSource,
    settings: Settings,
    found: HullFile,
    openings: tuple[Opening, ...],
    compartments: tuple[Compartment, ...],
) -> HullShape:
    name, size = found.repairs.file, settings.dimensions
    source.folder.findings += found.repairs.findings
    source.readings |= {name: found.readings} if found.readings else {}
    language = Language(settings.language)
    marks, rims = found.repairs.marks, found.repairs.rims
    return HullShape(
        file=name,
        digest=" ".join(sha256(part.tobytes()) for part in (found.triangles, marks, rims)),
        triangles=found.triangles,
        mended=marks,
        rims=rims,
        rim_name=language.say(Message("Rim")),
        sheer_name=language.say(Message("Gunwale")),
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
            remedy = Notice("Correct aft, fwd and top, which is above the baseline.")
            yield file.problem(
                ("hull", "superstructure", index),
                Notice("there is no deck under this superstructure"),
                remedy,
            )
    for room in model.compartments:
        if model.space([(room.aft, room.fwd)]) is None:
            yield Problem(
                room.file,
                room.line,
                Notice("the compartment is outside the hull"),
                Notice("Correct aft and fwd."),
            )


def _other_way_round(model: HullModel, solid: Solid, settings: Settings) -> Iterator[Finding]:
    """Error findings if the hull seems to be upside down or end for end.

    Such a hull floats well enough, and can turn a fail into a pass.
    """
    options, size = options_for(model.file, settings.hull), settings.dimensions
    seen = Silhouette(solid.triangles)
    depth = size.depth or float(model.deck_points[:, 2].min() - max(solid.low[2], 0))
    if seen.is_upside_down(depth):
        message = Message(
            "The hull is wider below than above. If it is upside down, write in [hull]: {lines}",
            lines=upturned(options),
        )
        yield error_finding("hull", model.file, None, message, "up", options.up, round(solid.volume, 1))
    lines = end_for_end(options, float(solid.low[0]), float(solid.high[0]), size.length_bp)
    if settings.wind.profile and seen.fits_reversed(settings.wind.profile):
        message = Message(
            "The hull fits the wind profile only if it is turned end for end. If its bow is aft, write in "
            "[hull]: {lines}",
            lines=lines,
        )
    elif seen.is_fine_aft():
        message = Message(
            "The hull's after end is shaped like a bow. If it is the bow, write in [hull]: {lines}",
            lines=lines,
        )
    else:
        return
    yield error_finding("hull", model.file, None, message, "forward", options.forward, round(solid.volume, 1))


def _misfits(model: HullModel, whole: Solid, settings: Settings, *, is_turned: bool) -> Iterator[Finding]:
    """Error findings where the hull's size or place disagrees with vessel.toml, or an opening is outside the vessel.

    `is_turned` says that the hull seems to be upside down or end for end.
    """
    (aft, _, keel), (fwd, starboard, top), size = whole.low, whole.high, settings.dimensions
    options = options_for(model.file, settings.hull)
    is_on_baseline = -size.keel_depth - 0.25 * (top - keel) < keel < 0.1 * (top - keel)
    are_axes_right = is_on_baseline and not is_turned
    sizes = [
        ("length_overall", size.length_overall, fwd - aft, 0.12),
        ("breadth", size.breadth, model.bare.solid.high[1] - model.bare.solid.low[1], 0.06),
    ]
    if size.length_bp:
        sizes += [("depth", size.depth, model.depth, 0.06)]
        if abs(aft) > 0.2 * size.length_bp or abs(fwd - size.length_bp) > 0.2 * size.length_bp:
            are_axes_right = False
            message = _on_ends(options, float(aft), float(fwd), size.length_bp)
            yield error_finding("hull", model.file, None, message, "ends", round(aft, 2), round(fwd, 2))
    for key, stated, measured, share in sizes:
        if stated and abs(measured - stated) > share * stated:
            message = Message(
                "The hull gives {key} {measured:.3f} m, and vessel.toml {stated:.3f} m.",
                key=key,
                measured=measured,
                stated=stated,
            )
            # A deck line is in the booklet's axes, so one offered in wrong axes would be wrong once they are mended.
            if key == "depth" and are_axes_right and not likelier_axes(whole.triangles, options, size):
                message = _with_word_on_deck(message, model, stated, settings)
            yield error_finding("hull", model.file, None, message, key, stated, round(measured, 2))
    if not is_on_baseline:
        message = Message(
            "The hull's lowest point is at z = {keel:.3f} m. Check baseline in [hull].", keel=keel
        )
        yield error_finding("hull", model.file, None, message, "baseline", round(keel, 2))
    for opening in model.openings:
        if not (
            aft - 0.5 <= opening.x <= fwd + 0.5
            and abs(opening.y) <= starboard + 0.3
            and keel <= opening.z <= top + 2 * (top - keel) + 3
        ):
            message = Message("The opening {name} is outside the vessel.", name=opening.name)
            yield error_finding(
                "outside",
                opening.file,
                opening.line,
                message,
                opening.name,
                opening.x,
                opening.y,
                opening.z,
            )


def _on_ends(options: HullOptions, aft: float, fwd: float, length: float) -> Message:
    """The message on a hull whose ends, at x = `aft` and `fwd` [m], are far from perpendiculars `length` [m] apart."""
    fact = Message(
        "The hull runs from x = {aft:.2f} to {fwd:.2f} m, and the perpendiculars are at 0 and {length:.2f} m.",
        aft=aft,
        fwd=fwd,
        length=length,
    )
    if 0.95 * length < fwd - aft < 1.25 * length:
        advice = perpendicular_to_offer(options, aft, fwd, length)
    else:
        advice = Message("Check its unit, and aft_perpendicular in [hull].")
    return Message("{sentences: }", sentences=(fact, advice))


def _with_word_on_deck(message: Message, model: HullModel, depth: float, settings: Settings) -> Message:
    """The message on a hull that has not her stated `depth` [m], with what [hull] deck has to do with that."""
    if settings.hull.deck:
        advice = Message("Check the heights of deck in [hull].")
    elif model.depth > depth:
        advice = Message(
            "If it is drawn to the top of the bulwark, which has no buoyancy, cut it at the deck. Write in [hull], "
            "and correct for her sheer: {line}",
            line=deck_to_offer(model.bare.solid.triangles, model.length / 2, depth, model.depth - depth),
        )
    else:
        return message
    return Message("{sentences: }", sentences=(message, advice))
