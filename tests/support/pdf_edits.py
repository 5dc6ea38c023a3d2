"""PDFs written operator by operator, and the edits that viewers and scanners make to them."""

import io

from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    TextStringObject,
)

from tests.support.dialects import spelt

LEFT, TOP, WIDE, HIGH = 30, 780, 50, 11


def pdf_value(value):
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{key}"): pdf_value(one) for key, one in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(pdf_value, value))
    if isinstance(value, str):
        return NameObject(value) if value.startswith("/") else TextStringObject(value)
    kinds = {bool: BooleanObject, int: NumberObject, float: FloatObject}
    return kinds[type(value)](value) if type(value) in kinds else value


def text(words, x, y, size=7, matrix="1 0 0 1"):
    return f"BT /F {size} Tf {matrix} {x} {y} Tm ({words}) Tj ET\n"


def place(row, column):
    """Where the text of a cell starts. The header is row 0."""
    return LEFT + WIDE * column, TOP - HIGH * row


def table(rows, down=0, across=0):
    return "".join(
        text(spelt(cell), place(r, c)[0] + across, place(r, c)[1] - down)
        for r, row in enumerate(rows)
        for c, cell in enumerate(row)
    )


def box(row, column, colour="1 g", columns=1):
    """Paints cells."""
    x, y = place(row, column)
    return f"q {colour} {x - 2} {y - 3} {WIDE * columns} {HIGH} re f Q\n"


def picture(x, y, width, height, name="Paper"):
    """Paper is blank, Print is dark specks, Tint is one pixel, and Framed is Paper inside a form a tenth the size."""
    scale = 10 if name == "Framed" else 1
    return f"q {width * scale} 0 0 {height * scale} {x} {y} cm /{name} Do Q\n"


def written(*pages, form="", **keys):
    """A PDF of A4 pages, each its operators or (operators, further keys). `form` is what /Form draws."""
    writer, file = PdfWriter(), io.BytesIO()

    def stream(data, **entries):
        made = DecodedStreamObject()
        made.set_data(data)
        made.update(pdf_value(entries))
        return writer._add_object(made)

    def image(side, data):
        return stream(
            data, Subtype="/Image", Width=side, Height=side, ColorSpace="/DeviceGray", BitsPerComponent=8
        )

    font = {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica", "Encoding": "/WinAnsiEncoding"}
    states = {"Clear": {"ca": 0}, "Half": {"ca": 0.4}, "Marker": {"BM": "/Multiply"}}
    objects = {
        "Paper": image(200, b"\xf5" * 200**2),
        "Print": image(51, (b"\x00\xff" * 51**2)[: 51**2]),
        "Tint": image(1, b"\xe0"),
    }
    resources = {"Font": {"F": font}, "ExtGState": states, "XObject": objects}
    tenth = {"Subtype": "/Form", "BBox": [0, 0, 1, 1], "Matrix": [0.1, 0, 0, 0.1, 0, 0]}
    framed = stream(b"/Paper Do", Resources=resources, **tenth)
    own = stream(form.encode(), Subtype="/Form", BBox=[0, 370, 595, 842], Resources=resources)
    objects |= {"Framed": framed, "Form": own}
    for one in pages:
        operators, entries = (one, keys) if isinstance(one, str) else one
        contents = stream(operators.encode("cp1252"))
        page = writer.add_blank_page(595, 842)
        page.update(pdf_value({"Resources": resources, "Contents": contents, **entries}))
    writer.write(file)
    return file.getvalue()
