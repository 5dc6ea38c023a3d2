"""Runs MkDocs in a working folder that has no mkdocs.yml of its own."""

import io
import json
from pathlib import Path
from tempfile import TemporaryDirectory

from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import MkDocsException

from booklet.archive.manifest import fault
from booklet.archive.shelves import entries
from booklet.publishing.output import unwritable
from booklet.register.plugin import refuse_overlap
from booklet.support.errors import InputError
from booklet.text.language import Language

_NAME, _PAGES = "stability-register", Path("site")


def build_site(archive: Path, out: Path, drafts: Path | None, language: str, title: str) -> None:
    """Markdown in site/, if there is any, joins the register."""
    _ = Language(language)
    # MkDocs empties the folder but for its hidden files, so the mark outlasts a build that is cut short.
    mark = out / f".{_NAME}"
    if entries(out) and not (mark.exists() or (out / "register.css").exists()):
        raise InputError(
            fault(out, "this folder holds other files, which the site would replace", "Choose another --out.")
        )
    if drafts and not drafts.is_dir():
        raise InputError(fault(drafts, "no such folder", "Name the folder that holds the vessel folders."))
    if not (drafts or entries(archive)):
        raise InputError(
            fault(archive, "nothing is issued here", "Run `booklet issue`, or give --archive or --drafts.")
        )
    options = {
        "archive": str(archive.resolve()),
        "drafts": drafts and str(drafts.resolve()),
        "language": language,
    }
    with TemporaryDirectory() as empty:
        settings = {
            "site_name": title or _("Stability register"),
            "docs_dir": str(_PAGES.resolve()) if any(_PAGES.glob("*.md")) else empty,
            "site_dir": str(out.resolve()),
            "use_directory_urls": False,
            "theme": {"name": _NAME},
            "plugins": [{_NAME: options}],
        }
        try:
            config = load_config(io.StringIO(json.dumps(settings, ensure_ascii=False)))
            refuse_overlap(out, archive)
            out.mkdir(parents=True, exist_ok=True)
            mark.touch()
            build(config)
        except (MkDocsException, SystemExit) as error:
            raise _refusal(error, out) from error
        except OSError as error:
            raise unwritable(out, error) from error


def _refusal(error: BaseException, out: Path) -> InputError:
    """MkDocs wraps the plugin's own error."""
    cause: BaseException | None = error
    while cause and not isinstance(cause, InputError):
        cause = cause.__cause__ or cause.__context__
    if isinstance(cause, InputError):
        return cause
    return InputError(fault(out, f"MkDocs stopped: {error}", "Check --out and the pages in site/."))
