"""The MkDocs plugin. MkDocs renders the site's own Markdown, and never sees an archived file."""

import shutil
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import Environment
from markupsafe import Markup
from mkdocs.config import Config, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, get_plugin_logger
from mkdocs.structure.files import File, Files

from booklet.archive.signatures import Trust
from booklet.archive.vessel_archive import is_litter
from booklet.publishing.pipeline import build_time
from booklet.register.charts import fleet_charts
from booklet.register.fleet import Damaged, Fleet, Listed, add_drafts, issued_vessels
from booklet.register.fleet_csv import fleet_csv
from booklet.register.published_files import published_files
from booklet.render.parts.context import SIGNS, TONES
from booklet.render.parts.cover import FINGERPRINT_DIGITS, TYPE_NAMES
from booklet.results.proviso import PROVISO_NAMES
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.support.resources import FONTS
from booklet.text.language import DECIMAL_MARKS, Language
from booklet.text.status_words import STATUS_WORDS, margin_digits
from booklet.text.user_language import user_language

log = get_plugin_logger(__name__)
# Under a verdict, the booklet's names for these would seem to be said of the verdict.
_UNDER_A_VERDICT = {
    "not-checked": Message("Some points could not be assessed"),
    "surveyor": Message("Some points are left to the surveyor"),
    "unverified": Message("Some figures of the rules are unverified"),
    "relaxation": Message("Some requirements are relaxed"),
    "over-limit": Message("Some loads or her draught are restricted"),
    "obligation": Message("A requirement is met only in her conditions"),
}


def refuse_overlap(site: Path, archive: Path) -> None:
    """Raises InputError if the site's folder is within the archive, or the archive within it."""
    site, archive = site.resolve(), archive.resolve()
    if archive.is_relative_to(site) or site.is_relative_to(archive):
        raise InputError.about(
            site, Notice("the site would overlap the archive"), Notice("Choose another place for it.")
        )


class RegisterConfig(Config):  # type: ignore[no-untyped-call]
    """The register plugin's settings in mkdocs.yml. Folders are named from the one that holds that file."""

    archive = config_options.Type(str, default="site/archive")
    drafts = config_options.Optional(config_options.Type(str))
    language = config_options.Optional(config_options.Choice(tuple(DECIMAL_MARKS)))
    inputs = config_options.Type(bool, default=True)
    trust = config_options.ListOfItems(config_options.Type(str), default=[])
    trust_authority = config_options.ListOfItems(config_options.Type(str), default=[])


class RegisterPlugin(BasePlugin[RegisterConfig]):  # type: ignore[no-untyped-call]
    """The MkDocs plugin that publishes an archive as a register of vessels."""

    fleet: Fleet

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """Verifies the archive and builds the drafts, so that any refusal comes before MkDocs empties the last site."""
        root = Path(config.config_file_path or "mkdocs.yml").parent
        self.archive = (root / self.config.archive).resolve()
        self.language = self.config.language or user_language().code
        self.drafts = TemporaryDirectory(prefix="booklet-")
        try:
            refuse_overlap(Path(config.site_dir), self.archive)
            certificates = (self.config.trust, self.config.trust_authority)
            trust = Trust.read(*([root / name for name in names] for names in certificates))
            self.fleet, self.today = issued_vessels(self.archive, trust), build_time().date()
            if self.config.drafts:
                add_drafts(self.fleet, root / self.config.drafts, Path(self.drafts.name), self.language)
        except InputError as error:
            self.drafts.cleanup()
            raise PluginError(str(error)) from error
        for problem in self.fleet.faults:
            log.warning("%s", problem)
        self.fleet.listed.sort(key=lambda one: (one.summary.name.casefold(), one.folder))

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        """The site's files without any of the archive's, and with an index page, fleet.csv and the fonts."""
        docs = Path(config.docs_dir).resolve()
        archived = (
            f"{self.archive.relative_to(docs).as_posix()}/"
            if self.archive.is_relative_to(docs)
            else "archive/"
        )
        pages = (file for file in files if not file.src_uri.startswith((archived, "archive/")))
        own = Files([file for file in pages if not is_litter(Path(file.src_uri).name)])
        if not any(file.dest_uri == "index.html" for file in own):
            own.append(File.generated(config, "index.md", content=""))
        own.append(File.generated(config, "fleet.csv", content=fleet_csv(self.fleet, self.today)))
        for font in (*FONTS.glob("*.woff2"), FONTS / "LICENSE.md"):
            name = font.name.replace(".md", ".txt")
            own.append(File.generated(config, f"fonts/{name}", abs_src_path=str(font)))
        return own

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        """Gives the theme's templates the fleet, its charts and the register's words, and turns on escaping."""
        _ = Language(self.language)
        charts = fleet_charts(_, [one.summary for one in self.fleet.listed])
        env.autoescape, self.env = True, env
        env.globals |= {
            "_": _,
            "fleet": self.fleet.listed,
            "damaged": self.fleet.damaged,
            "today": self.today,
            "charts": [(title, Markup(svg)) for title, svg in charts],
        }
        env.globals |= {"words": STATUS_WORDS, "signs": SIGNS, "tones": TONES, "types": TYPE_NAMES}
        env.globals |= {"proviso_names": PROVISO_NAMES | _UNDER_A_VERDICT}
        env.globals |= {"margin_digits": margin_digits, "fingerprint_digits": FINGERPRINT_DIGITS}
        return env

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        """Copies each vessel's verified files or its draft into the site, and writes its page."""
        site = Path(config.site_dir)
        with self.drafts as drafts:
            for one in self.fleet.listed:
                if one.vessel_archive:
                    files = published_files(one.vessel_archive, one.signatures, inputs=self.config.inputs)
                    _write_files(files, site / "archive" / one.folder)
                else:
                    shutil.copytree(
                        Path(drafts, one.folder), site / "drafts" / one.folder, dirs_exist_ok=True
                    )
                self._write_page("vessel.html", one, config)
        for damaged in self.fleet.damaged:
            self._write_page("damaged.html", damaged, config)

    def _write_page(self, template: str, one: Listed | Damaged, config: MkDocsConfig) -> None:
        page = Path(config.site_dir, "vessels", one.folder, "index.html")
        page.parent.mkdir(parents=True, exist_ok=True)
        page.write_bytes(
            self.env.get_template(template).render(config=config, one=one, base_url="../..").encode()
        )


def _write_files(files: Mapping[Path, Path | bytes], target: Path) -> None:
    for place, source in files.items():
        (target / place).parent.mkdir(parents=True, exist_ok=True)
        if isinstance(source, Path):
            shutil.copyfile(source, target / place)
        else:
            (target / place).write_bytes(source)
