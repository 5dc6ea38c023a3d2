"""Reads the architect's notes, drawings and chapter overrides."""

import io
import re
import warnings
from pathlib import PurePosixPath
from xml.parsers import expat

from booklet.reading.folder import Folder
from booklet.support.errors import InputError, Problem
from booklet.vessel.attachments import Drawing, TextFile

_FORMATS = {".png": "png", ".jpg": "jpeg", ".jpeg": "jpeg", ".svg": "svg"}
_EMBEDDED_PICTURE = re.compile(r"data:image/(png|jpe?g|gif|webp)[;,]", re.IGNORECASE)
_CSS_FROM_OUTSIDE = re.compile(r"""@import|url\(\s*["']?\s*(?!#|data:|["'\s])""", re.IGNORECASE)


def read_texts(folder: Folder, subfolder: str, suffix: str) -> tuple[TextFile, ...]:
    texts = []
    for name in folder.names(subfolder):
        if name.lower().endswith(suffix):
            with folder.collecting():
                texts.append(TextFile(name, folder.text(name)))
    return tuple(texts)


def read_drawings(folder: Folder, subfolder: str) -> tuple[Drawing, ...]:
    drawings = []
    for name in folder.names(subfolder):
        if kind := _FORMATS.get(PurePosixPath(name).suffix.lower()):
            with folder.collecting():
                content = folder.read(name)
                kind = _checked_svg(name, content) if kind == "svg" else _checked_raster(name, content)
                drawings.append(Drawing(name, kind, content))
    return tuple(drawings)


def _checked_raster(name: str, content: bytes) -> str:
    """The format that the picture really has, whatever its suffix says."""
    from PIL import Image

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            with Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as image:
                image.load()
                return "png" if image.format == "PNG" else "jpeg"
    except (Image.DecompressionBombWarning, Image.DecompressionBombError) as error:
        cause = "the picture has too many pixels"
        raise InputError(Problem(name, None, cause, "Export it at a lower resolution.")) from error
    except (OSError, SyntaxError, ValueError) as error:
        cause = "this is not a readable PNG or JPEG picture"
        raise InputError(Problem(name, None, cause, "Export the drawing again.")) from error


def _checked_svg(name: str, content: bytes) -> str:
    """Refuse a drawing that would make a browser or the typesetter open another file."""
    parser = expat.ParserCreate(namespace_separator=" ")
    tags: list[str] = []

    def refuse(what: str) -> None:
        cause = f"the drawing refers to something outside itself ({what:.60})"
        remedy = "Export it with its pictures and styles embedded, or as PNG."
        raise InputError(Problem(name, parser.CurrentLineNumber, cause, remedy))

    def check_css(text: str) -> None:
        if _CSS_FROM_OUTSIDE.search(text):
            refuse(text.strip())

    def check_element(tag: str, attributes: dict[str, str]) -> None:
        tags.append(tag.rpartition(" ")[2])
        for key, value in attributes.items():
            check_css(value)
            is_reference = key.rpartition(" ")[2] in ("href", "src") and tags[-1] != "a"
            # Typst takes the target of an <image> for a path, even if it starts with "#".
            is_internal = value.startswith("#") and tags[-1] != "image"
            if is_reference and not is_internal and not _EMBEDDED_PICTURE.match(value):
                refuse(value)

    def check_entity(entity: str, _parameter: bool, value: str | None, *_: object) -> None:
        if value is None or "&" in value:
            refuse(f"entity {entity}")

    parser.buffer_text = True
    parser.StartElementHandler = check_element
    parser.CharacterDataHandler = lambda text: check_css(text) if tags[-1] == "style" else None
    parser.EntityDeclHandler = check_entity
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        cause = f"this is not a readable SVG drawing ({error})"
        raise InputError(Problem(name, parser.CurrentLineNumber, cause, "Export it again.")) from error
    if tags[0] != "svg":
        raise InputError(Problem(name, 1, "this is not an SVG drawing", "Export it again as SVG."))
    return "svg"
