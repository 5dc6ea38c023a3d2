"""`booklet hull`: the hull as it was understood and its tables, or their differences from the folder's own."""

from pathlib import Path

from booklet.charts.lines_plan import marked_lines_plan
from booklet.cli.terminal import LEVEL_WORDS, plain, print_table, say, tell
from booklet.hull.files.meshes import FORMATS, binary_stl
from booklet.hull.hydrostatics.comparison import Comparison, compare
from booklet.hull.hydrostatics.export import computed_files
from booklet.hull.hydrostatics.model import HullModel, model_of
from booklet.publishing.output import write_new_files
from booklet.reading.layout import VESSEL_FILES
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.text.language import Language
from booklet.vessel.model import Vessel

_MOST_LINES = 8


def hull_of(vessel: Vessel) -> HullModel:
    """The model of the vessel's hull. Raises InputError if the folder has no hull."""
    if vessel.hull is None:
        raise InputError.at(
            ".", None, Notice("the folder has no hull"), Notice("Add it as {formats}.", formats=FORMATS)
        )
    return model_of(vessel.hull)


def write_tables(vessel: Vessel, folder: Path, out: Path, *, all_trims: bool) -> None:
    """Writes the tables computed from the hull to `out`, with its lines plan and closed mesh, and prints its findings.

    No file of a vessel folder is overwritten.
    """
    model = hull_of(vessel)
    files = computed_files(vessel, model, None if all_trims else [0.0])
    files["lines_plan.svg"] = marked_lines_plan(Language(vessel.settings.language), model).encode()
    files["closed_hull.stl"] = binary_stl(model.bare.solid.triangles)
    is_a_vessel = any((out / name).exists() for name in VESSEL_FILES)
    write_new_files(out, files, may_replace=out.resolve() != folder.resolve() and not is_a_vessel)
    for finding in (one for one in vessel.findings if one.file == model.file):
        level = LEVEL_WORDS[finding.level]
        tell("{file}: {level}: {message}", file=finding.file, level=level, message=finding.message)
    tell("Written to {out}: {files}", out=out, files=", ".join(files))


def _verdict(found: Comparison) -> str:
    lines = ", ".join(map(str, found.disagreeing[:_MOST_LINES])) + (
        " ..." if len(found.disagreeing) > _MOST_LINES else ""
    )
    return Notice("disagrees on line {lines}", lines=lines) if lines else Notice("agrees")


def print_comparison(vessel: Vessel) -> bool:
    """Prints how each column of the folder's tables compares with the hull, and gives whether they all agree."""
    found = list(compare(vessel, hull_of(vessel)))
    if not found:
        cause = Notice("the folder has no tables within the hull's range to compare with it")
        raise InputError.at(
            ".", None, cause, Notice("Add hydrostatics.csv or cross_curves.csv, and check the hull's units.")
        )
    print_table(
        [
            Notice("File"),
            Notice("Trim m"),
            Notice("Column"),
            Notice("Furthest on line"),
            Notice("Table"),
            Notice("Hull"),
            "",
        ],
        [
            [
                one.file,
                f"{one.trim:.2f}",
                one.column,
                str(one.line),
                f"{one.given:.3f}",
                f"{one.computed:.3f}",
                plain(_verdict(one), "bold red" if one.disagreeing else "green"),
            ]
            for one in found
        ],
        figures=(1, 3, 4, 5),
    )
    count = sum(bool(one.disagreeing) for one in found)
    say(
        Notice("\n{count} of {count2} columns disagree with the hull.", count=count, count2=len(found))
        if count
        else Notice("\nThe tables agree with the hull.")
    )
    return not count
