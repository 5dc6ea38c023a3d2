"""The MkDocs plugin. MkDocs renders the site's own Markdown, and never sees an archived file."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from jinja2 import Environment
from markupsafe import Markup
from mkdocs.config import Config, config_options
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files

from booklet.archive.manifest import fault
from booklet.register.charts import fleet_charts
from booklet.register.fleet import Listed, draft_vessels, fleet_csv, issued_vessels
from booklet.render.parts.cover import FINGERPRINT_DIGITS, TYPE_NAMES
from booklet.render.parts.kit import SIGNS, TONES
from booklet.study.proviso import PROVISO_NAMES
from booklet.study.wording import STATUS_WORDS, margin_digits
from booklet.support.errors import InputError
from booklet.support.resources import FONTS
from booklet.text.language import DECIMAL_MARKS, Language


def refuse_overlap(site: Path, archive: Path) -> None:
    site, archive = site.resolve(), archive.resolve()
    if archive.is_relative_to(site) or site.is_relative_to(archive):
        raise InputError(fault(site, "the site would overlap the archive", "Choose another place for it."))


class RegisterConfig(Config):  # type: ignore[no-untyped-call]
    """Folders are named from that of mkdocs.yml."""

    archive = config_options.Type(str, default="site/archive")
    drafts = config_options.Optional(config_options.Type(str))
    language = config_options.Choice(tuple(DECIMAL_MARKS), default="en")


class RegisterPlugin(BasePlugin[RegisterConfig]):  # type: ignore[no-untyped-call]
    fleet: list[Listed]

    def on_pre_build(self, *, config: MkDocsConfig) -> None:
        """All that can be refused is refused here, before MkDocs empties the last site."""
        root = Path(config.config_file_path or "mkdocs.yml").parent
        self.archive, self.drafts = (
            (root / self.config.archive).resolve(),
            TemporaryDirectory(prefix="booklet-"),
        )
        try:
            refuse_overlap(Path(config.site_dir), self.archive)
            self.fleet = issued_vessels(self.archive)
            if self.config.drafts:
                issued = {one.folder for one in self.fleet}
                self.fleet += draft_vessels(root / self.config.drafts, issued, Path(self.drafts.name))
        except InputError as error:
            self.drafts.cleanup()
            raise PluginError(str(error)) from error
        self.fleet.sort(key=lambda one: (one.summary.name.casefold(), one.folder))

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        docs = Path(config.docs_dir).resolve()
        archived = (
            f"{self.archive.relative_to(docs).as_posix()}/"
            if self.archive.is_relative_to(docs)
            else "archive/"
        )
        own = Files([file for file in files if not file.src_uri.startswith((archived, "archive/"))])
        if not any(file.dest_uri == "index.html" for file in own):
            own.append(File.generated(config, "index.md", content=""))
        own.append(File.generated(config, "fleet.csv", content=fleet_csv(self.fleet)))
        for font in (*FONTS.glob("*.woff2"), FONTS / "LICENSE.md"):
            name = font.name.replace(".md", ".txt")
            own.append(File.generated(config, f"fonts/{name}", abs_src_path=str(font)))
        return own

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        _ = Language(self.config.language)
        charts = fleet_charts(_, [one.summary for one in self.fleet])
        env.autoescape, self.env = True, env
        env.globals |= {
            "_": _,
            "fleet": self.fleet,
            "charts": [(title, Markup(svg)) for title, svg in charts],
        }
        env.globals |= {"words": STATUS_WORDS, "signs": SIGNS, "tones": TONES, "types": TYPE_NAMES}
        env.globals["proviso_names"] = PROVISO_NAMES
        env.globals |= {"margin_digits": margin_digits, "fingerprint_digits": FINGERPRINT_DIGITS}
        return env

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        site, template = Path(config.site_dir), self.env.get_template("vessel.html")
        with self.drafts as drafts:
            for one in self.fleet:
                source, kind = (
                    (one.shelf.path, "archive") if one.shelf else (Path(drafts, one.folder), "drafts")
                )
                shutil.copytree(
                    source, site / kind / one.folder, copy_function=shutil.copyfile, dirs_exist_ok=True
                )
                page = site / "vessels" / one.folder / "index.html"
                page.parent.mkdir(parents=True, exist_ok=True)
                page.write_bytes(template.render(config=config, one=one, base_url="../..").encode())
