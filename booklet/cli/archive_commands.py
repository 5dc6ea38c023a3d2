"""The commands of the archive and the register. Heavy modules are imported by those that need them."""

from pathlib import Path
from typing import Annotated

import typer

import booklet
from booklet.cli.archive_options import (
    ARCHIVE,
    ArchiveOption,
    AuthorityOption,
    SignOption,
    TrustOption,
    key_in,
    trust_in,
)
from booklet.cli.common import (
    DOES_NOT_COMPLY,
    LanguageCode,
    LanguageOption,
    Paper,
    PaperOption,
    VesselFolder,
    exit_status,
    reporting,
)
from booklet.cli.terminal import tell
from booklet.support.messages import Message, Notice

commands = typer.Typer()


@commands.command()
def issue(
    folder: VesselFolder,
    revision: Annotated[str, typer.Option(metavar="R", help=Notice("The revision's name, such as A."))],
    archive: Annotated[
        Path, typer.Option(metavar="DIR", help=Notice("It goes in DIR/<folder name>/R/."))
    ] = ARCHIVE,
    author: Annotated[str, typer.Option(help=Notice("In place of prepared_by in vessel.toml."))] = "",
    reason: Annotated[str, typer.Option(help=Notice("Why this revision is issued."))] = "",
    allow_failing: Annotated[
        bool, typer.Option("--allow-failing", help=Notice("Issue it even if it fails or is incomplete."))
    ] = False,
    lang: LanguageOption = None,
    paper: PaperOption = Paper.a4,
    sign: SignOption = None,
) -> None:
    """Freeze a revision of the booklet, with its inputs and their hashes."""
    from booklet.archive.issuing import Request
    from booklet.archive.issuing import issue as freeze
    from booklet.archive.photo_positions import position_warnings
    from booklet.cli.archive_reports import print_changes
    from booklet.cli.terminal import print_findings, say
    from booklet.publishing.output import output_folder
    from booklet.publishing.pipeline import build_time
    from booklet.render.edition import Edition
    from booklet.text.status_words import status_word

    with reporting(folder):
        key = key_in(sign) if sign else None
        study = booklet.study(booklet.load(folder))
        settings = study.vessel.settings
        verdict = Notice(
            "{name}: {status_word}.", name=study.vessel.name, status_word=status_word(study.status)
        )
        print_findings([*study.findings, *position_warnings(study.vessel)])
        if study.status != "pass" and not allow_failing:
            advice = Notice("`booklet check` says why. To issue it as it is, add --allow-failing.")
            say(
                Notice("{verdict} Nothing was issued. {advice}", verdict=verdict, advice=advice),
                "red",
                to_errors=True,
            )
            raise typer.Exit(DOES_NOT_COMPLY)
        request = Request(revision, author or settings.identity.prepared_by or "", reason)
        edition = Edition(lang.value if lang else settings.language, paper.value, build_time())
        target, record = freeze(study, output_folder(folder, archive), request, edition, key)
    print_changes(record.changes)
    tell("{verdict} Issued as {target}.", verdict=verdict, target=target)
    if key:
        say(Message("Digitally signed by {name}", name=key.name))
    if len(record.entries) == 1:
        tell("It is her first revision in {archive}.", archive=archive.resolve())
    raise typer.Exit(exit_status(study.status))


@commands.command()
def verify(
    path: Annotated[
        Path, typer.Argument(metavar="DIR", help=Notice("A revision, a vessel's revisions, or an archive."))
    ] = ARCHIVE,
    recompute: Annotated[
        bool, typer.Option("--recompute", help=Notice("Calculate again from the archived inputs."))
    ] = False,
    fingerprint: Annotated[
        str | None,
        typer.Option(metavar="DIGITS", help=Notice("Find the revision that has this on its pages.")),
    ] = None,
    trust: TrustOption = None,
    trust_authority: AuthorityOption = None,
    seal: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=Notice("A copy of the archive's seal, kept elsewhere.")),
    ] = None,
) -> None:
    """Check that revisions are as they were issued, and who signed them. Exit status 1 means a fault."""
    from booklet.cli.verify_report import Demands, print_verification
    from booklet.publishing.pipeline import build_time

    with reporting():
        demands = Demands(trust_in(trust, trust_authority), seal, recompute, build_time().date())
        is_whole = print_verification(path, fingerprint, demands)
    raise typer.Exit(0 if is_whole else 1)


@commands.command()
def diff(
    before: Annotated[Path, typer.Argument(metavar="A", help=Notice("A revision or a vessel folder."))],
    after: Annotated[Path, typer.Argument(metavar="B", help=Notice("A later one."))],
) -> None:
    """Show the verdicts, inputs, margins and limits that differ."""
    from booklet.archive.diff import Side, changes
    from booklet.cli.archive_reports import print_changes

    sides = []
    for path in (before, after):
        with reporting(path):
            sides.append(Side.at(path))
    found = changes(*sides)
    print_changes(found) if found else tell("Nothing differs.")


@commands.command()
def site(
    archive: ArchiveOption = ARCHIVE,
    out: Annotated[Path, typer.Option(metavar="DIR", help=Notice("Where the site goes."))] = Path(
        "build/site"
    ),
    drafts: Annotated[
        Path | None, typer.Option(metavar="DIR", help=Notice("Show the unissued vessels in DIR as drafts."))
    ] = None,
    lang: Annotated[
        LanguageCode | None,
        typer.Option(
            help=Notice("The language of the register's own pages. By default, that of these messages.")
        ),
    ] = None,
    title: Annotated[str, typer.Option(help=Notice("The register's name."))] = "",
    no_inputs: Annotated[
        bool, typer.Option("--no-inputs", help=Notice("Leave out each revision's inputs/, such as her hull."))
    ] = False,
    trust: TrustOption = None,
    trust_authority: AuthorityOption = None,
) -> None:
    """Publish the archive as a static web site. Exit status 1 means that it was written, and found faults."""
    from booklet.cli.terminal import print_problems, say
    from booklet.register.site import Publication, build_site
    from booklet.text.user_language import user_language

    language = lang.value if lang else user_language().code
    wanted = Publication(archive, drafts, language, title, not no_inputs, trust or [], trust_authority or [])
    with reporting():
        fleet = build_site(wanted, out)
    print_problems(fleet.faults, None)
    if damaged := [one.folder for one in fleet.damaged]:
        say(
            Message("Flagged as damaged, with nothing of theirs published: {vessels}.", vessels=damaged),
            "red",
        )
    tell("Open {out}, or copy {out2} to any web host.", out=out / "index.html", out2=out)
    raise typer.Exit(1 if fleet.faults else 0)
