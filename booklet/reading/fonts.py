"""Reads the folder's own fonts, which serve the letters that the booklet's font lacks."""

import io

from booklet.reading.folder import Folder
from booklet.support.errors import InputError
from booklet.support.messages import Notice
from booklet.support.resources import FONT_FAMILY
from booklet.vessel.attachments import Font


def read_fonts(folder: Folder) -> tuple[Font, ...]:
    """The TrueType and OpenType fonts in fonts/. Faults are added to the folder's problems."""
    fonts = []
    for name in folder.names("fonts"):
        if name.lower().endswith((".ttf", ".otf", ".ttc")):
            with folder.collecting():
                fonts.append(_font(name, folder.read(name)))
    return tuple(fonts)


def _font(name: str, content: bytes) -> Font:
    from fontTools.ttLib import TTFont

    try:
        font = TTFont(io.BytesIO(content), fontNumber=0, lazy=True)
        family, letters = font["name"].getBestFamilyName(), frozenset(font.getBestCmap())
    except Exception as error:  # a damaged font can raise anything
        cause = Notice("this is not a readable TrueType or OpenType font")
        raise InputError.at(name, None, cause, Notice("Copy the font into the folder again.")) from error
    if str(family).casefold().startswith(FONT_FAMILY.casefold()):
        cause = Notice(
            "this would stand in for the booklet's own font, {font_family}", font_family=FONT_FAMILY
        )
        raise InputError.at(name, None, cause, Notice("Take it out of the folder."))
    return Font(name, content, letters)
