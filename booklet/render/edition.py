"""From a Study to the files of one edition of its booklet."""

from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from booklet.language import Language
from booklet.render import document as doc
from booklet.render.chapters import chapter_blocks
from booklet.render.html import html_page
from booklet.render.inclining_plan import plan_blocks
from booklet.render.parts.catalogue import PARTS
from booklet.render.parts.cover import cover, frame
from booklet.render.parts.guide import guide_sheet
from booklet.render.parts.kit import Kit
from booklet.render.pdf import pdf_file
from booklet.render.revision import Record
from booklet.study.inclining_plan import IncliningPlan
from booklet.study.model import Study
from booklet.study.results import results_json
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class Edition:
    language: str
    paper: str
    made: datetime


def render(study: Study, edition: Edition, *, pdf: bool, record: Record | None = None) -> dict[str, bytes]:
    """The content of each output file, by name. Without a `record` it is a draft."""
    _ = Language(edition.language)
    kit = Kit(study, _, edition.made.date(), record)
    blocks = chapter_blocks(kit, {part.__name__: partial(part, kit) for part in PARTS})
    page = frame(_, study.vessel, kit.day, _("Stability booklet"), edition.paper, study.status, record)
    booklet = doc.Document(page, cover(kit), blocks)
    files = {"index.html": html_page(booklet), "results.json": results_json(study.results(edition.language))}
    if pdf:
        guide = doc.Document(replace(page, title=_("Stability guide")), None, (guide_sheet(kit),))
        files["booklet.pdf"] = pdf_file(booklet, study.vessel, edition.made)
        files["guide.pdf"] = pdf_file(guide, study.vessel, edition.made)
    return files


def render_plan(vessel: Vessel, plan: IncliningPlan, edition: Edition) -> bytes:
    _ = Language(edition.language)
    page = frame(_, vessel, edition.made.date(), _("Inclining test"), edition.paper)
    return pdf_file(doc.Document(page, None, plan_blocks(_, plan)), vessel, edition.made)
