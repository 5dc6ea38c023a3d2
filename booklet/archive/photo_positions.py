"""Finds the inputs that say where a photo was taken. The booklet's pictures are cleaned, but inputs are kept whole."""

import re
import warnings
import zipfile
from binascii import a2b_base64
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from itertools import islice
from math import isfinite

from PIL import ExifTags, Image, ImageSequence

from booklet.support.messages import Message
from booklet.text.findings import Finding
from booklet.vessel.model import Vessel

_EXIF_START = re.compile(rb"Exif\0\0(?=II\*\0|MM\0\*)")
# As an attribute or an element, with a figure that is not zero. Drones write Gps, and DJI's also "Longtitude".
_XMP_POSITION = re.compile(
    rb"""GPS(?:Latitude|Longt?itude)\s*(?:=\s*["']|>)[-+\s0.,/]*[1-9]""", re.IGNORECASE
)
_PICTURE_IN_SVG = re.compile(rb"data:image/[\w.+-]+;base64,([\w+/=\s&#;]+)", re.IGNORECASE)
_PICTURE_SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".webp")
_LONGEST_EXIF, _LARGEST_MEMBER, _MOST_PAGES = 65_536, 50_000_000, 100


def position_warnings(vessel: Vessel) -> list[Finding]:
    """A warning for each of the vessel's files that is a photo with a GPS position, or has one within it."""
    message = Message(
        "A photo here holds the GPS position where it was taken. A revision keeps this file as it is, and a register "
        "may publish it. To keep the place private, save the photo without its location and issue from that."
    )
    files = sorted(vessel.files.items())
    return [Finding("warning", name, None, message) for name, content in files if holds_position(content)]


def holds_position(content: bytes) -> bool:
    """Whether a picture has a GPS position in its EXIF or XMP, or a drawing, workbook or PDF has such a picture."""
    # Pillow warns of odd metadata, which must not disturb the issuing.
    with warnings.catch_warnings(action="ignore"):
        return _is_placed(content) or any(map(_is_placed, _pictures_within(content)))


def _pictures_within(content: bytes) -> Iterator[bytes]:
    for found in _PICTURE_IN_SVG.finditer(content):
        with suppress(ValueError):
            yield a2b_base64(re.sub(rb"&#\w+;", b"", found[1]))
    if content.startswith(b"PK"):
        with (
            suppress(Exception),
            zipfile.ZipFile(BytesIO(content)) as workbook,
        ):  # its own reader reports damage
            for entry in workbook.infolist():
                if entry.filename.lower().endswith(_PICTURE_SUFFIXES) and entry.file_size <= _LARGEST_MEMBER:
                    yield workbook.read(entry)


def _is_placed(content: bytes) -> bool:
    if _has_plain_position(content):
        return True
    # Most inputs are no picture, and Pillow raises errors of every kind on one that is damaged.
    with suppress(Exception), Image.open(BytesIO(content), formats=["PNG", "TIFF", "WEBP"]) as image:
        for page in islice(ImageSequence.Iterator(image), _MOST_PAGES):
            texts: dict[str, str] = getattr(page, "text", {})
            if any(map(_has_plain_position, map(_png_text, texts, texts.values()))) or _has_fix(
                page.getexif()
            ):
                return True
    return False


def _has_plain_position(content: bytes) -> bool:
    """Whether these bytes have a position that is not compressed, as in a JPEG, or in a PDF that holds one."""
    for start in _EXIF_START.finditer(content):
        with suppress(Exception):
            exif = Image.Exif()
            exif.load(content[start.start() : start.start() + _LONGEST_EXIF])
            if _has_fix(exif):
                return True
    return bool(_XMP_POSITION.search(content))


def _png_text(key: str, text: str) -> bytes:
    """A text of a PNG as bytes to search. ImageMagick and GIMP write EXIF and XMP there in hexadecimal."""
    if key.startswith("Raw profile type"):
        with suppress(ValueError):
            return bytes.fromhex("".join(text.split()[2:]))
    return f"{key}>{text}".encode(errors="replace")


def _has_fix(exif: Image.Exif) -> bool:
    """Whether EXIF has a latitude or a longitude. A camera that found none writes zeros, or leaves them out."""
    gps = exif.get_ifd(ExifTags.IFD.GPSInfo)
    angles = (gps.get(tag, ()) for tag in (ExifTags.GPS.GPSLatitude, ExifTags.GPS.GPSLongitude))
    parts = (float(part) for angle in angles for part in (angle if isinstance(angle, tuple) else [angle]))
    return any(isfinite(part) and part != 0 for part in parts)
