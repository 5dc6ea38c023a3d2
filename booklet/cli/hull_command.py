"""`booklet hull`: the tables computed from the hull, or their differences from the folder's own."""

from pathlib import Path

from booklet.cli.terminal import plain, print_table, say
from booklet.hull.comparison import Comparison, compare
from booklet.hull.export import computed_files
from booklet.hull.model import HullModel, model_of
from booklet.publishing.output import write_new_files
from booklet.support.errors import InputError, Problem
from booklet.vessel.model import Vessel

_MOST_LINES = 8


def hull_of(vessel: Vessel) -> HullModel:
    if vessel.hull is None:
        raise InputError(Problem(".", None, "the folder has no hull", "Add hull.stl, hull.obj or hull.csv."))
    return model_of(vessel.hull)


def write_tables(vessel: Vessel, folder: Path, out: Path, *, all_trims: bool) -> None:
    files = computed_files(vessel, hull_of(vessel), None if all_trims else [0.0])
    write_new_files(
        out, files, may_replace=out.resolve() != folder.resolve() and not (out / "vessel.toml").exists()
    )
    say(f"Written to {out}: {', '.join(files)}")


def _verdict(found: Comparison) -> str:
    lines = ", ".join(map(str, found.disagreeing[:_MOST_LINES])) + (
        " ..." if len(found.disagreeing) > _MOST_LINES else ""
    )
    return f"disagrees on line {lines}" if lines else "agrees"


def print_comparison(vessel: Vessel) -> bool:
    """Whether the tables agree with the hull."""
    found = list(compare(vessel, hull_of(vessel)))
    if not found:
        cause = "the folder has no tables within the hull's range to compare with it"
        raise InputError(
            Problem(".", None, cause, "Add hydrostatics.csv or cross_curves.csv, and check the hull's units.")
        )
    print_table(
        ["File", "Trim m", "Column", "Furthest on line", "Table", "Hull", ""],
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
        f"\n{count} of {len(found)} columns disagree with the hull."
        if count
        else "\nThe tables agree with the hull."
    )
    return not count
