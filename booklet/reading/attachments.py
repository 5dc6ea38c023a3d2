"""Reads the architect's notes, drawings and chapter overrides."""

import re
from base64 import b64encode
from binascii import a2b_base64
from textwrap import shorten
from xml.parsers import expat

from booklet.reading.folder import Folder
from booklet.reading.limits import MOST_NOTE_CHARACTERS, MOST_NOTES, MOST_PICTURES, refuse_past
from booklet.support.errors import InputError
from booklet.support.messages import Message, Notice
from booklet.text.findings import Finding
from booklet.vessel.attachments import Drawing, TextFile

_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg")
# Typst leaves these out: draw.io's labels, and the flowed text of older Inkscapes.
_UNSHOWN = {"foreignObject", "flowRoot"}
_EMBEDDED_PHOTO = re.compile(rb"data:image/(?:png|jpe?g);base64,([\w+/=\s&#;]+)", re.IGNORECASE)
_EMBEDDED_PICTURE = re.compile(r"data:image/(png|jpe?g|gif|webp)[;,]", re.IGNORECASE)
_CSS_FROM_OUTSIDE = re.compile(r"""@import|url\(\s*["']?\s*(?!#|data:|["'\s])""", re.IGNORECASE)


def read_texts(folder: Folder, subfolder: str, suffix: str) -> tuple[TextFile, ...]:
    """The text of each file in a subfolder that has this suffix. Faults are added to the folder's problems."""
    texts = []
    for name in folder.names(subfolder):
        if name.lower().endswith(suffix):
            with folder.collecting():
                texts.append(TextFile(name, folder.text(name)))
    return tuple(texts)


def read_notes(folder: Folder) -> tuple[TextFile, ...]:
    """The Markdown files in notes/. Too many of them, or too much text, is added to the folder's problems."""
    notes = read_texts(folder, "notes", ".md")
    remedy = Notice("Join the short ones, and keep long documents apart.")
    with folder.collecting():
        refuse_past(MOST_NOTES, len(notes), Notice("notes"), "notes", None, remedy)
        length = sum(len(note.text) for note in notes)
        longest = max(notes, key=lambda note: len(note.text), default=None)
        if longest:
            refuse_past(
                MOST_NOTE_CHARACTERS, length, Notice("characters of notes"), longest.file, None, remedy
            )
    return notes


def read_drawings(folder: Folder, subfolder: str) -> tuple[Drawing, ...]:
    """The PNG, JPEG and SVG pictures in a subfolder, made fit to print. Faults are added to the folder's problems."""
    drawings, names = [], [name for name in folder.names(subfolder) if name.lower().endswith(_SUFFIXES)]
    with folder.collecting():
        refuse_past(
            MOST_PICTURES,
            len(names),
            Notice("pictures"),
            subfolder,
            None,
            Notice("Keep those that the booklet needs."),
        )
        for name in names:
            with folder.collecting():
                drawings.append(_drawing(folder, name))
    return tuple(drawings)


def _drawing(folder: Folder, name: str) -> Drawing:
    from booklet.reading.photos import printable

    content = folder.read(name)
    if not name.lower().endswith(".svg"):
        return Drawing(name, *printable(name, content))
    if unshown := _checked_svg(name, content):
        message = Message(
            "The PDF cannot show the text “{text}” of this drawing. Export it with plain SVG text, or as PNG.",
            text=shorten(" ".join(text for _, text in unshown), 60, placeholder="…"),
        )
        folder.findings.append(Finding("warning", name, unshown[0][0], message))

    def cleaned(photo: re.Match[bytes]) -> bytes:
        try:
            encoded = a2b_base64(re.sub(rb"&#\w+;", b"", photo[1]))
        except ValueError:
            return photo[0]
        kind, picture = printable(name, encoded)
        return f"data:image/{kind};base64,".encode() + b64encode(picture)

    return Drawing(name, "svg", _EMBEDDED_PHOTO.sub(cleaned, content))


def _checked_svg(name: str, content: bytes) -> list[tuple[int, str]]:
    """The text that the PDF cannot show, by line. Refuses a drawing that would open another file."""
    parser = expat.ParserCreate(namespace_separator=" ")
    tags: list[str] = []
    open_tags: list[str] = []
    unshown: list[tuple[int, str]] = []

    def refuse(what: str) -> None:
        cause = Notice("the drawing refers to something outside itself ({what:.60})", what=what)
        remedy = Notice("Export it with its pictures and styles embedded, or as PNG.")
        raise InputError.at(name, parser.CurrentLineNumber, cause, remedy)

    def check_css(text: str) -> None:
        if _CSS_FROM_OUTSIDE.search(text):
            refuse(text.strip())

    def check_element(tag: str, attributes: dict[str, str]) -> None:
        tags.append(tag.rpartition(" ")[2])
        open_tags.append(tags[-1])
        for key, value in attributes.items():
            check_css(value)
            is_reference = key.rpartition(" ")[2] in ("href", "src") and tags[-1] != "a"
            # Typst takes the target of an <image> for a path, even if it starts with "#".
            is_internal = value.startswith("#") and tags[-1] != "image"
            if is_reference and not is_internal and not _EMBEDDED_PICTURE.match(value):
                refuse(value)

    def check_text(text: str) -> None:
        if tags[-1] == "style":
            check_css(text)
        elif text.strip() and _UNSHOWN.intersection(open_tags):
            unshown.append((parser.CurrentLineNumber, text))

    def check_entity(entity: str, _parameter: bool, value: str | None, *_: object) -> None:
        if value is None or "&" in value:
            refuse(Notice("entity {entity}", entity=entity))

    parser.buffer_text = True
    parser.StartElementHandler = check_element
    parser.CharacterDataHandler = check_text
    parser.EndElementHandler = lambda _: open_tags.pop()
    parser.EntityDeclHandler = check_entity
    try:
        parser.Parse(content, True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        cause = Notice("this is not a readable SVG drawing ({error})", error=error)
        raise InputError.at(name, parser.CurrentLineNumber, cause, Notice("Export it again.")) from error
    if tags[0] != "svg":
        raise InputError.at(name, 1, Notice("this is not an SVG drawing"), Notice("Export it again as SVG."))
    return unshown
