"""Makes a PNG or JPEG fit to print and to publish: upright, in RGB, no finer than a page, and with no metadata."""

import io
import warnings
from contextlib import suppress
from functools import lru_cache

from PIL import Image, ImageOps

from booklet.support.errors import InputError, Problem
from booklet.support.messages import Notice

# A0 and ARCH E at 300 dpi are within this.
MOST_PIXELS = 160_000_000
# Some 500 dpi across the text of a page.
_LONGEST_SIDE = 4000
# What Pillow reports of a picture that says nothing of where or by whom it was taken.
_HARMLESS = {
    *("jfif", "jfif_version", "jfif_unit", "jfif_density", "progressive", "progression", "dpi", "aspect"),
    *("icc_profile", "gamma", "srgb", "chromaticity", "transparency", "interlace"),
}


@lru_cache(maxsize=16)  # the preview reads the folder again at every save
def printable(name: str, content: bytes) -> tuple[str, bytes]:
    """A picture's real format, "png" or "jpeg", and its bytes: upright, no finer than a page, and with no metadata."""
    too_large = Problem(
        name,
        None,
        Notice("the picture has more than {most_pixels} million pixels", most_pixels=MOST_PIXELS // 1000000),
        Notice("Export it at a lower resolution."),
    )
    try:
        with (
            warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning),
            Image.open(io.BytesIO(content), formats=["PNG", "JPEG"]) as image,
        ):
            if image.width * image.height > MOST_PIXELS:
                raise InputError(too_large)
            kind = "png" if image.format == "PNG" else "jpeg"
            return kind, _rewritten(image, kind) or content
    except Image.DecompressionBombError as error:
        raise InputError(too_large) from error
    except (OSError, SyntaxError, ValueError) as error:
        cause = Notice("this is not a readable PNG or JPEG picture")
        raise InputError.at(name, None, cause, Notice("Export the drawing again.")) from error


def _rewritten(image: Image.Image, kind: str) -> bytes | None:
    """The picture saved again fit to print, or None if it will do as it is."""
    is_large = max(image.size) > _LONGEST_SIDE
    image.draft(None, (_LONGEST_SIDE, _LONGEST_SIDE))  # a JPEG can be read small to begin with
    image.load()
    if not is_large and image.mode != "CMYK" and image.info.keys() <= _HARMLESS:
        return None
    ImageOps.exif_transpose(image, in_place=True)
    profile = image.info.get("icc_profile")
    if image.mode == "CMYK":
        image, profile = _from_cmyk(image, profile), None
    elif image.mode.startswith("I"):  # 16 bits of grey
        image = image.convert("I").point(lambda grey: grey / 256).convert("L")
    elif image.has_transparency_data:
        image = image.convert("LA" if image.mode in ("1", "L", "LA") else "RGBA")
    elif image.mode in ("1", "P"):  # these would be thinned by dropping pixels, and lose their fine lines
        image = image.convert("L" if image.mode == "1" else "RGB")
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE), reducing_gap=1.0)
    image.info.clear()
    written = io.BytesIO()
    image.save(written, kind, quality=90, icc_profile=profile)
    return written.getvalue()


def _from_cmyk(image: Image.Image, profile: bytes | None) -> Image.Image:
    from PIL import ImageCms

    with suppress(ImageCms.PyCMSError, OSError):
        if profile:
            inks, screen = ImageCms.ImageCmsProfile(io.BytesIO(profile)), ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(image, inks, screen, outputMode="RGB") or image.convert("RGB")
    return image.convert("RGB")
