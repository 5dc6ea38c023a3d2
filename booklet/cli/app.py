"""The `booklet` command. Heavy modules are imported by the commands that need them."""

import atexit
import gc
import os
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, TypeVar

import typer

import booklet
from booklet.cli import archive_commands, counter_commands
from booklet.cli.common import (
    DOES_NOT_COMPLY,
    LanguageOption,
    Paper,
    PaperOption,
    VesselFolder,
    as_typed,
    exit_status,
    reporting,
)
from booklet.cli.terminal import say, tell
from booklet.cli.typer_patches import Program, use_plain_help
from booklet.publishing.hull_worker import hull_worker
from booklet.support import progress
from booklet.support.messages import Notice
from booklet.text.user_language import spoken

T = TypeVar("T")

app = typer.Typer(
    cls=Program,
    help=Notice(
        "Compile a vessel folder into its stability booklet.\n\n"
        "Exit status: 0 complies; 1 does not comply or is incomplete; 2 unusable input; "
        "3 a fault of the program."
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)


def _show_progress(steps: Sequence[T], description: str) -> Iterable[T]:
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(steps, spoken(description), console=console, transient=console.is_terminal)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"Stability Booklet {booklet.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help=Notice("Print the version.")),
    ] = False,
) -> None:
    progress.listener.set(_show_progress)


@app.command()
def desk(
    folder: Annotated[
        Path,
        typer.Argument(metavar="FOLDER", help=Notice("A vessel folder, or a folder to keep vessels in.")),
    ] = Path(),
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help=Notice("By default 8000, or the next free one. 0 takes any.")),
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help=Notice("Only print the address."))] = False,
) -> None:
    """Work on vessels in a browser on this computer, from their files to a signed revision."""
    from booklet.desk.server import serve as serve_desk
    from booklet.text.language import DECIMAL_MARKS, Language
    from booklet.text.user_language import known_language

    def announce(address: str) -> None:
        known = known_language()
        for language in [known] if known else map(Language, DECIMAL_MARKS):
            say(language.say(Notice("The desk is at {address}", address=address)))
            say(language.say(Notice("Keep this window open while you work. Ctrl+C stops.")))
        sys.stdout.flush()

    with reporting():
        serve_desk(folder, port, announce, opens_browser=not no_browser)


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help=Notice("A new or empty folder."))],
    workbook: Annotated[
        bool, typer.Option("--workbook", help=Notice("As one vessel.xlsx, in place of TOML and CSV files."))
    ] = False,
) -> None:
    """Make a commented vessel folder that builds as it stands."""
    from booklet.cli.starter import write_starter

    with reporting():
        write_starter(folder, as_workbook=workbook)
    tell(
        "Made {folder}, with an invented boat's figures. Replace them, then run: booklet build {typed}",
        folder=folder,
        typed=as_typed(folder),
    )


@app.command()
def check(
    folder: VesselFolder,
    as_json: Annotated[
        bool, typer.Option("--json", help=Notice("Print results.json, and nothing else."))
    ] = False,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help=Notice("Show how each column was understood."))
    ] = False,
) -> None:
    """Check every condition, and print the verdicts."""
    with reporting(folder), hull_worker(folder):
        from booklet.cli.verdicts import point_to_cure, print_readings, print_study
        from booklet.results.json_results import results_json

        study = booklet.study(booklet.load(folder))
        if verbose:
            print_readings(study.vessel, to_errors=as_json)
        if as_json:
            sys.stdout.buffer.write(results_json(study.results()))
        else:
            print_study(study)
            point_to_cure(study, as_typed(folder))
    raise typer.Exit(exit_status(study.status))


@app.command()
def cure(
    folder: VesselFolder,
    ballast_at: Annotated[
        str | None,
        typer.Option(
            metavar="X,Z", help=Notice("The ballast's centre. By default low, where it keeps her trim.")
        ),
    ] = None,
    margin: Annotated[float, typer.Option(metavar="M", help=Notice("Metres of KG to have to spare."))] = 0.0,
    as_json: Annotated[bool, typer.Option("--json", help=Notice("Print the answers as JSON."))] = False,
) -> None:
    """Say what would make her comply: ballast, a lower lightship, or less of a load."""
    from booklet.cli.cure_command import cure_and_report

    with reporting(folder):
        raise typer.Exit(cure_and_report(folder, ballast_at, margin, as_json=as_json))


@app.command()
def build(
    folders: Annotated[list[Path], typer.Argument(metavar="VESSEL", help=Notice("Vessel folders."))],
    out: Annotated[
        Path, typer.Option(metavar="DIR", help=Notice("Each booklet goes in DIR/<folder name>/."))
    ] = Path("build"),
    lang: LanguageOption = None,
    no_pdf: Annotated[bool, typer.Option("--no-pdf", help=Notice("Write no PDF files."))] = False,
    xlsx: Annotated[
        bool, typer.Option("--xlsx", help=Notice("Also write results.xlsx, with live sums."))
    ] = False,
    paper: PaperOption = Paper.a4,
    jobs: Annotated[
        int | None, typer.Option(min=1, help=Notice("Vessels at a time. By default, one for each core."))
    ] = None,
    force: Annotated[
        bool,
        typer.Option("--force", help=Notice("Build the unchanged too, and replace another vessel's draft.")),
    ] = False,
) -> None:
    """Write the booklet as HTML and PDF, with the wheelhouse guide, the on-board check and results.json."""
    from booklet.cli.build_command import build_and_report
    from booklet.publishing.batch import Order

    orders = [
        Order(folder, out, lang and lang.value, not no_pdf, paper.value, xlsx, force) for folder in folders
    ]
    with reporting():
        raise typer.Exit(build_and_report(orders, jobs))


@app.command()
def serve(
    folder: VesselFolder,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, help=Notice("By default 8000, or the next free one. 0 takes any.")),
    ] = None,
    lang: LanguageOption = None,
) -> None:
    """Preview the booklet in a browser on this computer. It reloads when a file is saved."""
    from booklet.publishing import preview

    def announce(address: str) -> None:
        tell("Open {address} (also onboard.html, booklet.pdf and guide.pdf). Ctrl+C stops.", address=address)

    with reporting(folder):
        preview.serve(folder, lang and lang.value, port, announce)


@app.command()
def hull(
    folder: VesselFolder,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help=Notice("Where the tables go."))] = None,
    trims: Annotated[
        bool, typer.Option("--trims", help=Notice("At every trim, and not level trim alone."))
    ] = False,
    compare: Annotated[
        bool, typer.Option("--compare", help=Notice("Show where the folder's tables disagree with the hull."))
    ] = False,
) -> None:
    """Write the tables computed from the hull, or compare the folder's own tables with it."""
    from booklet.cli.hull_command import print_comparison, write_tables
    from booklet.publishing.output import output_folder

    with reporting(folder):
        vessel = booklet.load(folder)
        if out or not compare:
            write_tables(vessel, folder, out or output_folder(folder, Path("build/tables")), all_trims=trims)
        if compare and not print_comparison(vessel):
            raise typer.Exit(DOES_NOT_COMPLY)


@app.command()
def inclining(
    folder: VesselFolder,
    plan: Annotated[
        bool, typer.Option("--plan", help=Notice("Before the test: the weights needed, and blank forms."))
    ] = False,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help=Notice("The plan's PDF goes in DIR/<folder name>/."))
    ] = Path("build"),
    lang: LanguageOption = None,
) -> None:
    """Work out the inclining test, or plan one."""
    from booklet.cli.inclining_command import print_plan, print_test
    from booklet.publishing.output import output_folder

    with reporting(folder):
        vessel = booklet.load(folder)
        if plan:
            print_plan(vessel, output_folder(folder, out), lang and lang.value)
        elif not print_test(booklet.study(vessel)):
            raise typer.Exit(DOES_NOT_COMPLY)


@app.command()
def rules(
    book_id: Annotated[str | None, typer.Argument(metavar="ID", help=Notice("A rule book's id."))] = None,
) -> None:
    """List the rule books, or print one with its clauses."""
    from booklet.cli.rule_books import print_rule_book, print_rule_books

    with reporting():
        print_rule_book(book_id) if book_id else print_rule_books()


app.add_typer(archive_commands.commands)
app.add_typer(counter_commands.commands)
use_plain_help(app)  # after the last command


def _start_quickly() -> None:
    """Turns off threads, plugins and eager garbage collection, which only cost time in a short run on small
    matrices.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)


def main() -> None:
    """Runs the `booklet` command with this process's arguments."""
    _start_quickly()
    # A Windows pipe may not carry every letter of a vessel's name.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    app(prog_name="booklet")
