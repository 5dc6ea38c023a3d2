"""Signs and stamps a PDF by adding to its end, so that it stays PDF/A and earlier signatures hold."""

# Much of pyHanko's writer has no annotations.
# mypy: allow-untyped-calls

import re
from dataclasses import dataclass
from io import BytesIO

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.stamp import NoOpStampStyle

from booklet.archive.signing.keys import SigningKey
from booklet.archive.signing.waiting import result_of
from booklet.render.stamp import Stamp, stamp_pdf

_ARCHITECT, _AUTHORITY = "Architect", "Authority"
_BOX_HEIGHT, _COVER_PAGES = 105, 3
# How Typst draws each of the cover's two boxes for signatures: its top left corner, and then its width.
_BOX_OUTLINE = re.compile(
    rb"1 0 0 -1 ([\d.]+) ([\d.]+) cm[^Q]{,120} 0 0 m ([\d.]+) 0 l \3 %d l 0 %d l" % (_BOX_HEIGHT, _BOX_HEIGHT)
)
# In the architect's box, clear of the name above and of the line below.
_NOTE_INSET, _NOTE_RISE, _NOTE_HEIGHT = 3, 25, 28


class UnusablePdfError(Exception):
    """A PDF cannot take the authority's stamp: it is unreadable, has no box for one, or is stamped already."""


class _Writer(IncrementalPdfFileWriter):
    def __init__(self, pdf: bytes) -> None:
        # PDF/A wants each object on a new line (ISO 19005-2, 6.1.9), and Typst ends its last line with none.
        super().__init__(BytesIO(pdf if pdf.endswith((b"\n", b"\r")) else pdf + b"\n"))

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        """Keeps the version, since PDF/A-2 is PDF 1.7. pyHanko would declare 2.0 for an elliptic-curve key."""

    def _update_meta(self) -> None:
        """Leaves Typst's metadata alone. pyHanko would write it again with prefixes that its schemas lack."""


@dataclass(frozen=True)
class _Box:
    """A box on a page, in points from the foot of the page."""

    page: int
    left: float
    bottom: float
    width: float
    height: float


def signed(pdf: bytes, key: SigningKey, note: Stamp | None = None) -> bytes:
    """The PDF with the architect's PAdES signature added. A `note` shows it on the cover."""
    writer = _Writer(pdf)
    if note and (boxes := _boxes(writer)):
        box = boxes[0]
        width = box.width - 2 * _NOTE_INSET
        place = _Box(box.page, box.left + _NOTE_INSET, box.bottom + _NOTE_RISE, width, _NOTE_HEIGHT)
        _draw_in_field(writer, _ARCHITECT, note, place)
    return _finished(writer, _ARCHITECT, key)


def stamped(pdf: bytes, stamp: Stamp, key: SigningKey | None) -> bytes:
    """The PDF with the stamp in the authority's box on the cover, signed if there is a key. Raises UnusablePdfError."""
    try:
        writer = _Writer(pdf)
        boxes, is_signed = _boxes(writer), bool(writer.prev.embedded_signatures)
        is_stamped = any(fields.enumerate_sig_fields(writer, with_name=_AUTHORITY))
    except Exception as error:  # A received PDF may be anything, and the parser's errors are of every kind.
        raise UnusablePdfError from error
    if is_stamped or not boxes:
        raise UnusablePdfError
    # Every viewer shows what is on the page itself, but to draw there would void a signature.
    if is_signed:
        _draw_in_field(writer, _AUTHORITY, stamp, boxes[1])
    else:
        _draw_on_page(writer, _AUTHORITY, stamp, boxes[1])
    return _finished(writer, _AUTHORITY, key)


def _boxes(writer: _Writer) -> list[_Box]:
    """The architect's and the authority's boxes, or none. A crowded cover pushes them to the next page."""
    for number in range(min(_COVER_PAGES, writer.root["/Pages"]["/Count"])):
        page = writer.find_page_for_modification(number)[0].get_object()
        found = _BOX_OUTLINE.findall(page["/Contents"].data)
        if len(found) == 2:
            return [
                _Box(number, float(left), float(top) - _BOX_HEIGHT, float(width), _BOX_HEIGHT)
                for left, top, width in found
            ]
    return []


def _picture(writer: _Writer, stamp: Stamp, box: _Box) -> generic.IndirectObject:
    page = PdfFileReader(BytesIO(stamp_pdf(stamp, box.width, box.height)))
    picture: generic.IndirectObject = writer.import_page_as_xobject(page)
    return picture


def _draw_in_field(writer: _Writer, name: str, stamp: Stamp, box: _Box) -> None:
    corners = (
        round(box.left),
        round(box.bottom),
        round(box.left + box.width),
        round(box.bottom + box.height),
    )
    fields.append_signature_field(
        writer, fields.SigFieldSpec(name, box.page, corners, readable_field_name=stamp.text)
    )
    _, _, field = next(fields.enumerate_sig_fields(writer, with_name=name))
    field.get_object()["/AP"]["/N"] = _picture(writer, stamp, box)


def _draw_on_page(writer: _Writer, name: str, stamp: Stamp, box: _Box) -> None:
    pictures = generic.DictionaryObject({generic.pdf_name(f"/{name}"): _picture(writer, stamp, box)})
    drawing = f"\nq 1 0 0 1 {box.left:.3f} {box.bottom:.3f} cm /{name} Do Q\n"
    writer.add_stream_to_page(
        box.page,
        writer.add_object(generic.StreamObject(stream_data=drawing.encode())),
        generic.DictionaryObject({generic.pdf_name("/XObject"): pictures}),
    )


def _finished(writer: _Writer, field: str, key: SigningKey | None) -> bytes:
    output = BytesIO()
    if key:
        # Left to find the name itself, pyHanko fails on a certificate that has no common name.
        about = signers.PdfSignatureMetadata(field, name=key.name, subfilter=fields.SigSeedSubFilter.PADES)
        signer = signers.PdfSigner(about, key.signer, stamp_style=NoOpStampStyle())
        result_of(signer.async_sign_pdf(writer, output=output))
    else:
        writer.write(output)
    return output.getvalue()
