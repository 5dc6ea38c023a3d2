"""The document tree as PDF/A, tagged for screen readers.

The tree reaches Typst as JSON, which booklet.typ walks. No text of the user's is ever Typst source.
"""

import json
import re
from collections.abc import Callable
from datetime import datetime
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory
from textwrap import wrap
from typing import Any

import typst

from booklet.charts.chart import Chart
from booklet.charts.chart_worker import draw_here
from booklet.render import document as doc
from booklet.support.errors import InputError, Problem
from booklet.support.foreign_words import recognised
from booklet.support.messages import Notice
from booklet.support.resources import FONTS, TEMPLATES
from booklet.text.decoding import decode
from booklet.vessel.attachments import TextFile
from booklet.vessel.model import Vessel

_CACHE_AGE = 10
_LONG_WORD = re.compile(r"[!-~]{72,}")


@cache
def _fonts() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=[FONTS])


def _with_own_fonts(vessel: Vessel, root: Path) -> typst.Fonts:
    """Our fonts and the vessel's own, which Typst turns to for any letter that ours lacks."""
    (root / "fonts").mkdir()
    for index, font in enumerate(vessel.fonts):
        (root / "fonts" / f"{index}{Path(font.file).suffix.lower()}").write_bytes(font.content)
    paths = [FONTS, root / "fonts"]
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=True, font_paths=paths)


def _breakable(text: str) -> str:
    """The text with places to break in each very long word, which would otherwise run off the page."""
    return _LONG_WORD.sub(lambda word: "\u200b".join(wrap(word[0], 10)), text)


def pdf_file(
    document: doc.Document, vessel: Vessel, made: datetime, draw: Callable[[Chart], str] = draw_here
) -> bytes:
    """The document as a PDF/A file, dated `made`. Raises InputError if it cannot be typeset.

    Typst's root is a new folder that holds this document alone, so it can read nothing else.
    """
    files = {"main.typ": (TEMPLATES / "booklet.typ").read_bytes()}
    sources: dict[str, bytes] = {}

    def encode(node: Any) -> Any:
        fields = dict(vars(node))
        if "text" in fields:
            fields["text"] = _breakable(node.text)
        if isinstance(node, doc.Figure):
            name = f"picture-{len(sources)}.{node.format}"
            sources[name] = draw(node.content).encode() if isinstance(node.content, Chart) else node.content
            fields["content"] = name
        elif isinstance(node, doc.Cell) and node == doc.Cell(node.text):
            return fields["text"]
        elif isinstance(node, doc.Table):
            fields |= {"has_header": node.has_header, "stays_whole": node.stays_whole}
        return {**fields, "type": type(node).__name__}

    files["document.json"] = json.dumps(document, default=encode).encode()
    try:
        with TemporaryDirectory(prefix="booklet-") as root:
            for name, content in (files | sources).items():
                Path(root, name).write_bytes(content)
            return typst.compile(
                str(Path(root, "main.typ")),
                root=root,
                font_paths=_with_own_fonts(vessel, Path(root)) if vessel.fonts else _fonts(),
                ignore_system_fonts=True,
                pdf_standards=["a-2b"],
                pdf_tags=True,
                timestamp=int(made.timestamp()),
            )
    except typst.TypstError as error:
        raise InputError(_problem(error.message, vessel, sources)) from error
    except OSError as error:
        cause = Notice("cannot be written ({strerror})", strerror=recognised(error.strerror))
        remedy = Notice("Free some space, or set TMPDIR.")
        raise InputError.about(Notice("the temporary folder"), cause, remedy) from error


def free_memory() -> None:
    """Makes Typst drop the last document's layout, by setting empty ones. It keeps a layout through the next ten."""
    for _ in range(_CACHE_AGE + 1):
        typst.compile(b"", font_paths=_fonts(), ignore_system_fonts=True)


def _problem(message: str, vessel: Vessel, pictures: dict[str, bytes]) -> Problem:
    """Trace a refusal of the typesetter to the input that caused it."""
    if unprintable := re.search(r'the text `?"(.+?)"`? could not be displayed', message):
        text = re.sub(r"\\u\{(\w+)\}", lambda code: chr(int(code[1], 16)), unprintable[1])
        cause = Notice(
            'the booklet\'s font has no "{text}" (U+{code})', text=text, code=f"{ord(text[0]):04X}"
        )
        remedy = Notice(
            "Put a font that has it (.ttf or .otf) in the folder's fonts/, or build with --no-pdf."
        )
        for file in _texts(vessel):
            if text in file.text:
                return Problem(file.file, file.text[: file.text.index(text)].count("\n") + 1, cause, remedy)
        return Problem(".", None, cause, remedy)
    pictured = [
        drawing.file
        for drawing in (*vessel.drawings, *vessel.note_pictures)
        if drawing.content in pictures.values()
    ]
    remedy = Notice(
        "Export the drawings again as PNG, check the notes and templates, or build with --no-pdf."
    )
    return Problem(
        ", ".join(pictured) or ".",
        None,
        Notice("the PDF cannot be typeset: {message}", message=message),
        remedy,
    )


def _texts(vessel: Vessel) -> list[TextFile]:
    kinds = (".toml", ".csv", ".tsv", ".txt", ".md", ".j2", ".svg")
    return [
        TextFile(name, decode(name, data))
        for name, data in vessel.files.items()
        if name.lower().endswith(kinds)
    ]
