"""Runs MkDocs in a working folder that has no mkdocs.yml of its own."""

import io
import json
import logging
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import cast

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException

from booklet.archive.vessel_archive import entries
from booklet.archive.writing import locked, replace_whole
from booklet.register.fleet import Fleet
from booklet.register.plugin import RegisterPlugin, log, refuse_overlap
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.text.language import Language

_NAME, _PAGES = "stability-register", Path("site")
_MARK = f".{_NAME}"


@dataclass(frozen=True)
class Publication:
    """What `booklet site` is asked to publish, and how. `inputs` says whether each revision's inputs go with it."""

    archive: Path
    drafts: Path | None
    language: str
    title: str
    inputs: bool
    trust: Sequence[Path]
    trust_authority: Sequence[Path]


def build_site(wanted: Publication, out: Path) -> Fleet:
    """Builds the register as a static site in `out`, and gives its fleet.

    Markdown in site/, if there is any, joins the register. The site is built aside, and then swapped in.
    """
    _refuse_places(wanted, out)
    place = out.resolve()
    with TemporaryDirectory() as empty:
        try:
            config = _config(wanted, place, _PAGES.resolve() if any(_PAGES.glob("*.md")) else Path(empty))
            with locked(place) as work:
                config.site_dir = str(work / "site")
                build(config)
                (work / "site" / _MARK).touch()
                replace_whole(work / "site", place)
        except (MkDocsException, SystemExit) as error:
            raise _refusal(error, out) from error
    return cast(RegisterPlugin, config.plugins[_NAME]).fleet


def _refuse_places(wanted: Publication, out: Path) -> None:
    if entries(out) and not ((out / _MARK).exists() or (out / "register.css").exists()):
        raise InputError.about(
            out,
            Notice("this folder holds other files, which the site would replace"),
            Notice("Choose another --out."),
        )
    refuse_overlap(out, wanted.archive)
    if wanted.drafts and not wanted.drafts.is_dir():
        raise InputError.about(
            wanted.drafts, Notice("no such folder"), Notice("Name the folder that holds the vessel folders.")
        )
    if wanted.drafts and wanted.drafts.resolve().is_relative_to(out.resolve()):
        raise InputError.about(
            out, Notice("the site would replace the vessel folders"), Notice("Choose another --out.")
        )
    if not (wanted.drafts or entries(wanted.archive)):
        raise InputError.about(
            wanted.archive,
            Notice("nothing is issued here"),
            Notice("Run `booklet issue`, or give --archive or --drafts."),
        )


def _config(wanted: Publication, out: Path, pages: Path) -> MkDocsConfig:
    _ = Language(wanted.language)
    options = {
        "archive": str(wanted.archive.resolve()),
        "drafts": wanted.drafts and str(wanted.drafts.resolve()),
        "language": wanted.language,
        "inputs": wanted.inputs,
        "trust": [str(path.resolve()) for path in wanted.trust],
        "trust_authority": [str(path.resolve()) for path in wanted.trust_authority],
    }
    settings = {
        "site_name": wanted.title or _("Stability register"),
        "docs_dir": str(pages),
        "site_dir": str(out),
        "use_directory_urls": False,
        "theme": {"name": _NAME},
        "plugins": [{_NAME: options}],
    }
    # The faults that the plugin logs for MkDocs are printed by the command.
    log.logger.addHandler(logging.NullHandler())
    return load_config(io.StringIO(json.dumps(settings, ensure_ascii=False)))


def _refusal(error: BaseException, out: Path) -> InputError:
    """The error to show when MkDocs stops: the plugin's own, which MkDocs wraps, or else a new one."""
    cause: BaseException | None = error
    while cause and not isinstance(cause, InputError):
        cause = cause.__cause__ or cause.__context__
    if isinstance(cause, InputError):
        return cause
    return InputError.about(
        out, Notice("MkDocs stopped: {error}", error=error), Notice("Check --out and the pages in site/.")
    )
