"""The architect's own notes and drawings."""

import posixpath
from dataclasses import replace
from pathlib import PurePosixPath

from booklet.render import document as doc
from booklet.render.markdown import MarkdownReader, PictureFinder
from booklet.render.parts.context import RenderContext, group
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.vessel.attachments import Drawing
from booklet.vessel.model import Vessel


def _figure(drawing: Drawing, caption: str) -> doc.Figure:
    return doc.Figure(drawing.content, caption or drawing.title, caption, drawing.format, is_ours=False)


def picture_finder(vessel: Vessel, file: str) -> PictureFinder:
    """The function that finds the pictures named in a Markdown `file` among those already read, so it opens no file."""
    pictures = {drawing.file.lower(): drawing for drawing in (*vessel.drawings, *vessel.note_pictures)}

    def find(address: str, description: str, line: int) -> doc.Figure:
        for folder in (posixpath.dirname(file), ""):
            path = posixpath.normpath(posixpath.join(folder, address.replace("\\", "/"))).lower()
            if path in pictures:
                return _figure(pictures[path], description)
        remedy = Notice(
            "Put a PNG, JPEG or SVG file in drawings/ or notes/, and name it as in "
            "![Plan](drawings/plan.png)."
        )
        raise InputError.at(
            file,
            line,
            Notice('the picture "{address:.80}" is not in the vessel folder', address=address),
            remedy,
        )

    return find


def notes(context: RenderContext) -> doc.Block:
    """The architect's own notes from notes/, each under its own heading or else its file's name."""
    blocks: list[doc.Block] = []
    for note in context.vessel.notes:
        content = MarkdownReader(picture_finder(context.vessel, note.file), top_level=3, file=note.file).read(
            note.text
        )
        if not (content and isinstance(content[0], doc.Heading)):
            blocks.append(doc.Heading(3, PurePosixPath(note.file).stem))
        blocks += [
            replace(block, anchor="") if isinstance(block, doc.Heading) else block for block in content
        ]
    return group(*blocks)


def drawings(context: RenderContext) -> doc.Block:
    """The architect's own pictures from drawings/, each with its title."""
    return group(*(_figure(drawing, drawing.title) for drawing in context.vessel.drawings))
