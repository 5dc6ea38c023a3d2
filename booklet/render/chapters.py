"""Runs the Jinja chapters, ours or a vessel's own, in a sandbox."""

import re
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from pathlib import PurePosixPath

from jinja2 import FunctionLoader, StrictUndefined, TemplateSyntaxError, Undefined

from booklet.render import document as doc
from booklet.render.chapter_vessel import ChapterVessel
from booklet.render.markdown import MarkdownReader, as_text, placeholder
from booklet.render.parts.context import RenderContext
from booklet.render.parts.conversions import conversion_blocks
from booklet.render.parts.notes import picture_finder
from booklet.render.parts.summary import proviso_blocks
from booklet.render.sandbox import MOST_BLOCKS, SECONDS, SECONDS_PER_CONDITION, LimitError, Sandbox
from booklet.results.contents import has_short_booklet
from booklet.support.errors import InputError, Problem, refuse_any, suggest
from booklet.support.messages import Notice
from booklet.support.resources import TEMPLATES
from booklet.text.numerals import at_least, at_most, round_down, round_up
from booklet.text.us_units import as_load

CHAPTERS = (
    "summary",
    "skipper",
    "vessel",
    "conditions",
    "loading",
    "tanks",
    "hull",
    "flooding",
    "inclining",
    "basis",
    "annex",
    "drill",
)
# These have most of the charts and read no limit, so the charts are drawn while the limits are solved.
_WRITTEN_FIRST = ("conditions", "hull", "inclining")
_UNNUMBERED = ("summary",)
_SUFFIX = ".md.j2"
# A table of more rows than this is seldom on the same page as the figure before it.
_LONG_TABLE = 16


@dataclass(frozen=True)
class _Anchor:
    name: str


def _anchor(name: str) -> _Anchor:
    """Placed at the end of a heading, lets `[text](#name)` link to it."""
    return _Anchor(re.sub("[^a-z0-9]", "-", name.lower()))


def chapter_blocks(
    context: RenderContext, parts: Mapping[str, Callable[..., doc.Block]]
) -> tuple[doc.Block, ...]:
    """Runs every chapter's template, ours or the vessel's own, and gives their blocks with the headings numbered."""
    overrides = _overrides(context)
    blocks: list[doc.Block] = []
    chapters: dict[str, tuple[doc.Block, ...]] = dict.fromkeys(CHAPTERS, ())

    def finalize(value: object) -> str:
        if isinstance(value, doc.Block):
            if len(blocks) >= MOST_BLOCKS:
                raise LimitError(
                    Notice("it places more than {most_blocks:,} tables and figures", most_blocks=MOST_BLOCKS)
                )
            blocks.append(value)
            return placeholder(len(blocks) - 1)
        if isinstance(value, _Anchor):
            return f"{{#{value.name}}}"
        return as_text(
            str(value) if isinstance(value, Undefined) else context.language("{value}", value=value)
        )

    def source(name: str) -> tuple[str, str, None] | None:
        chapter = name.removeprefix("default/").removesuffix(_SUFFIX)
        if chapter in overrides and not name.startswith("default/"):
            return overrides[chapter][1], overrides[chapter][0], None
        if chapter not in CHAPTERS:
            return None
        return _standard_chapter(context, chapter), name, None

    sandbox = Sandbox(
        loader=FunctionLoader(source),
        undefined=StrictUndefined,
        finalize=finalize,
        optimized=False,  # each chapter runs once, so the optimiser costs more than it saves
        trim_blocks=True,
        lstrip_blocks=True,
    )
    functions = {**parts, "_": context.language, "number": context.language.number, "label": context.label}
    functions |= {"down": round_down, "up": round_up, "anchor": _anchor, "day": context.language.day}
    functions |= {"at_most": at_most, "at_least": at_least, "as_load": as_load}
    functions["quantity"] = context.language.quantity
    functions |= {name: sandbox.globals[name] for name in ("range", "dict", "namespace")}
    # A summary copied from version 0.1 lists these, and the provisos hold them.
    functions["reservations"] = tuple
    sandbox.offered = tuple(functions.values())
    sandbox.globals = {
        **functions,
        "study": context.study,
        "vessel": ChapterVessel(context.study),
        "page_break": doc.PageBreak(),
    }

    problems: list[Problem] = []
    seconds = SECONDS + SECONDS_PER_CONDITION * len(context.study.conditions)
    first = [name for name in _WRITTEN_FIRST if name not in overrides]
    rest = [name for name in CHAPTERS if name not in first]
    for name in (*first, *rest):
        if name == rest[0]:
            # In the order of `check --json`, so that the last digits agree, and outside a chapter's limit on time.
            context.study.results()
        file = overrides[name][0] if name in overrides else name
        try:
            blocks.clear()
            markdown = sandbox.run(name + _SUFFIX, seconds=seconds if name in overrides else None)
            chapters[name] = MarkdownReader(picture_finder(context.vessel, file), blocks, file=file).read(
                markdown
            )
        except InputError as error:
            problems += error.problems
        except Exception as error:  # a user's template can raise anything
            if name not in overrides:
                raise
            problems.append(_template_problem(file, error))
    refuse_any(problems)
    chapters["summary"] += proviso_blocks(context)
    chapters["basis"] += conversion_blocks(context)
    return tuple(_with_titled_tables(_numbered(chapters)))


def _standard_chapter(context: RenderContext, chapter: str) -> str:
    """The text of one of our chapters. A short booklet has some of its own, and does without most of the rest."""
    path = TEMPLATES / "chapters" / f"{chapter}{_SUFFIX}"
    if has_short_booklet(context.study) and chapter not in ("summary", "inclining", "flooding", "annex"):
        path = path.parent / "open" / path.name
    return path.read_text(encoding="utf-8") if path.exists() else ""


def _overrides(context: RenderContext) -> dict[str, tuple[str, str]]:
    """File and text of each overridden chapter."""
    found, names = {}, [name + _SUFFIX for name in CHAPTERS]
    for override in context.vessel.overrides:
        name = PurePosixPath(override.file).name.lower()
        if name not in names:
            raise InputError.at(override.file, None, Notice("no chapter has this name"), suggest(name, names))
        found[name.removesuffix(_SUFFIX)] = (override.file, override.text)
    return found


def _template_problem(file: str, error: Exception) -> Problem:
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    line = error.lineno if isinstance(error, TemplateSyntaxError) else lines[-1] if lines else None
    cause = Notice("the chapter cannot be made ({name}: {error})", name=type(error).__name__, error=error)
    return Problem(
        file, line, cause, Notice("Correct this line, or delete the file to use the standard chapter.")
    )


def _numbered(chapters: Mapping[str, tuple[doc.Block, ...]]) -> Iterator[doc.Block]:
    chapter = section = 0
    anchors: set[str] = set()
    spare_anchors = (f"heading_{number}" for number in count(1))
    for name, blocks in chapters.items():
        for block in blocks:
            if not isinstance(block, doc.Heading):
                yield block
                continue
            number = ""
            if name not in _UNNUMBERED and block.level <= 2:
                chapter, section = (chapter + 1, 0) if block.level == 1 else (chapter, section + 1)
                number = f"{chapter}.{section}" if section else f"{chapter}"
            anchor = block.anchor if block.anchor and block.anchor not in anchors else next(spare_anchors)
            anchors.add(anchor)
            yield replace(block, number=number, anchor=anchor)


def _with_titled_tables(blocks: Iterable[doc.Block]) -> Iterator[doc.Block]:
    """A long table that a figure parts from its heading takes that heading as its caption."""
    title, is_parted = "", False

    def titled(block: doc.Block) -> doc.Block:
        nonlocal title, is_parted
        if isinstance(block, doc.Group):
            return doc.Group(tuple(map(titled, block.blocks)))
        if isinstance(block, doc.Heading):
            title, is_parted = block.text, False
        elif isinstance(block, doc.Figure):
            is_parted = True
        elif isinstance(block, doc.Table) and is_parted and len(block.rows) > _LONG_TABLE:
            return block if block.rows[-1].is_total else replace(block, caption=block.caption or title)
        return block

    return map(titled, blocks)
