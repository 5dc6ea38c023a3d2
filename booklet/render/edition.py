"""From a Study to the files of one edition of its booklet."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from booklet.render import document as doc
from booklet.render.chapters import chapter_blocks
from booklet.render.html import html_page
from booklet.render.inclining_plan import plan_blocks
from booklet.render.onboard import onboard_page
from booklet.render.parts.catalogue import PARTS
from booklet.render.parts.cover import cover, frame
from booklet.render.parts.guide import guide_sheet
from booklet.render.parts.kit import Kit
from booklet.render.pdf import pdf_file
from booklet.render.revision import Record
from booklet.study.inclining_plan import IncliningPlan
from booklet.study.results import results_json
from booklet.study.study import Study
from booklet.text.language import Language
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class Edition:
    language: str
    paper: str
    made: datetime


def makers(study: Study, edition: Edition, record: Record | None = None) -> dict[str, Callable[[], bytes]]:
    """What makes each output file, by name. Without a `record` it is a draft."""
    _ = Language(edition.language)
    kit = Kit(study, _, edition.made.date(), record)
    blocks = chapter_blocks(kit, {part.__name__: partial(part, kit) for part in PARTS})
    page = frame(_, study.vessel, kit.day, _("Stability booklet"), edition.paper, study.status, record)
    booklet = doc.Document(page, cover(kit), blocks)
    guide = doc.Document(replace(page, title=_("Stability guide")), None, (guide_sheet(kit),))
    return {
        "booklet.pdf": partial(pdf_file, booklet, study.vessel, edition.made),
        "guide.pdf": partial(pdf_file, guide, study.vessel, edition.made),
        "index.html": partial(html_page, booklet),
        "onboard.html": partial(onboard_page, kit, page),
        "results.json": lambda: results_json(study.results(edition.language)),
    }


def render(study: Study, edition: Edition, *, pdf: bool, record: Record | None = None) -> dict[str, bytes]:
    """The content of each output file, by name."""
    making = makers(study, edition, record)
    # Typst works outside Python's lock, so the rest is made meanwhile.
    with ThreadPoolExecutor(1) as typesetter:
        pdfs = {
            name: typesetter.submit(make) for name, make in making.items() if pdf and name.endswith(".pdf")
        }
        files = {name: make() for name, make in making.items() if not name.endswith(".pdf")}
        return files | {name: future.result() for name, future in pdfs.items()}


def render_plan(vessel: Vessel, plan: IncliningPlan, edition: Edition) -> bytes:
    _ = Language(edition.language)
    page = frame(_, vessel, edition.made.date(), _("Inclining test"), edition.paper)
    return pdf_file(doc.Document(page, None, plan_blocks(_, plan)), vessel, edition.made)
