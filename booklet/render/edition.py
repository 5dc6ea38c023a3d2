"""From a Study to the files of one edition of its booklet."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial

from booklet.charts.chart import Chart
from booklet.charts.chart_worker import ChartWorker
from booklet.render import document as doc
from booklet.render.chapters import chapter_blocks
from booklet.render.html import html_page
from booklet.render.inclining_plan import plan_blocks
from booklet.render.onboard import onboard_page
from booklet.render.parts.catalogue import PARTS
from booklet.render.parts.context import RenderContext
from booklet.render.parts.cover import cover, frame
from booklet.render.parts.guide import guide_sheet
from booklet.render.pdf import pdf_file
from booklet.render.revision import Record
from booklet.render.table_units import in_printed_units
from booklet.results.json_results import results_json
from booklet.results.study import Study
from booklet.text.language import Language
from booklet.verdict.inclining_plan import IncliningPlan
from booklet.vessel.model import Vessel


@dataclass(frozen=True)
class Edition:
    """How a booklet is to be printed: its language, its paper size, its date, and whether results.xlsx goes with it."""

    language: str
    paper: str
    made: datetime
    xlsx: bool = False


class _Charts:
    """The charts of one edition. Each is ordered as its part is written, and drawn while the rest are."""

    def __init__(self, chart_worker: ChartWorker) -> None:
        self._chart_worker = chart_worker
        # Kept here too, since a very long booklet has more charts than the worker remembers.
        self._ordered: dict[Chart, Future[str]] = {}

    def ordering(self, part: Callable[..., doc.Block]) -> Callable[..., doc.Block]:
        """The part, wrapped so that each chart in its block is ordered as soon as the block is written."""

        def write(*arguments: object, **options: object) -> doc.Block:
            block = part(*arguments, **options)
            self._ordered |= {chart: self._chart_worker.order(chart) for chart in _charts_in(block)}
            return block

        return write

    def svg(self, chart: Chart) -> str:
        """The chart as SVG, once it has been drawn."""
        return (self._ordered.get(chart) or self._chart_worker.order(chart)).result()


def _charts_in(block: doc.Block) -> Iterator[Chart]:
    if isinstance(block, doc.Figure) and isinstance(block.content, Chart):
        yield block.content
    elif isinstance(block, doc.Group | doc.SideBySide):
        for inner in block.blocks:
            yield from _charts_in(inner)


def makers(
    study: Study, edition: Edition, chart_worker: ChartWorker, record: Record | None = None
) -> dict[str, Callable[[], bytes]]:
    """What makes each output file, by name. Without a `record` it is a draft."""
    _ = Language(edition.language, study.vessel.settings.units, study.vessel.workbook)
    charts = _Charts(chart_worker)
    context = RenderContext(study, _, edition.made.date(), record)
    blocks = chapter_blocks(
        context, {part.__name__: charts.ordering(partial(part, context)) for part in PARTS}
    )
    page = frame(_, study.vessel, context.day, _("Stability booklet"), edition.paper, study.status, record)
    booklet = doc.Document(page, cover(context), in_printed_units(_, blocks))
    guide = doc.Document(replace(page, title=_("Stability guide")), None, (guide_sheet(context),))
    return {
        **({"results.xlsx": partial(_workbook, context, page, edition.made)} if edition.xlsx else {}),
        "guide.pdf": partial(pdf_file, guide, study.vessel, edition.made, charts.svg),
        "onboard.html": partial(onboard_page, context, page),
        "results.json": lambda: results_json(study.results(edition.language)),
        "booklet.pdf": partial(pdf_file, booklet, study.vessel, edition.made, charts.svg),
        "index.html": partial(html_page, booklet, charts.svg, study.vessel.fonts),
    }


def _workbook(context: RenderContext, page: doc.Frame, made: datetime) -> bytes:
    from booklet.render.workbook import results_workbook

    return results_workbook(context, page, made)


def render(
    study: Study,
    edition: Edition,
    *,
    pdf: bool,
    record: Record | None = None,
    chart_worker: ChartWorker | None = None,
) -> dict[str, bytes]:
    """The content of each output file of a booklet, by name. With no `record` it is a draft."""
    # Typst works outside Python's lock, so the rest is made meanwhile.
    with (
        nullcontext(chart_worker) if chart_worker else ChartWorker() as chart_worker,
        ThreadPoolExecutor(1) as typesetter,
    ):
        making = makers(study, edition, chart_worker, record)
        booklet = {name: typesetter.submit(making.pop(name)) for name in ["booklet.pdf"] if pdf}
        files = {name: make() for name, make in making.items() if pdf or not name.endswith(".pdf")}
        return files | {name: future.result() for name, future in booklet.items()}


def render_plan(vessel: Vessel, plan: IncliningPlan, edition: Edition) -> bytes:
    """The PDF of the plan and the blank field forms for an inclining test."""
    _ = Language(edition.language, vessel.settings.units, vessel.workbook)
    page = frame(_, vessel, edition.made.date(), _("Inclining test"), edition.paper)
    return pdf_file(doc.Document(page, None, in_printed_units(_, plan_blocks(_, plan))), vessel, edition.made)
