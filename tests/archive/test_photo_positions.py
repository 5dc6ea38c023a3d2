import zipfile
from base64 import b64encode
from io import BytesIO

import pytest
from PIL import Image
from PIL.PngImagePlugin import PngInfo

import booklet
from booklet.archive.photo_positions import holds_position, position_warnings
from tests.support.archives import issue
from tests.support.folders import box

QUAY = {1: "S", 2: (34.0, 54.0, 7.5), 3: "W", 4: (56.0, 12.0, 30.0)}
ATTRIBUTES = '<rdf:Description exif:GPSLatitude="34,54.125S" exif:GPSLongitude="56,12.5W"/>'
ELEMENTS = "<exif:GPSLatitude>0,04.125S</exif:GPSLatitude>"


def exif(gps):
    made = Image.Exif()
    made[271], made[0x8825] = "Camera", gps
    return made.tobytes()


def picture(kind, **options):
    written = BytesIO()
    Image.new("RGB", (8, 8)).save(written, kind, **options)
    return written.getvalue()


def png_with(key, text):
    info = PngInfo()
    info.add_itxt(key, text, zip=True)
    return picture("PNG", pnginfo=info)


def in_hexadecimal(content):
    return f"\nprofile\n{len(content):8}\n{content.hex()}\n"


def in_a_drawing(content):
    image = b'<image href="data:image/jpeg;base64,%s"/>' % b64encode(content)
    return b'<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8">%s</svg>' % image


def in_a_workbook(content):
    written = BytesIO()
    with zipfile.ZipFile(written, "w", zipfile.ZIP_DEFLATED) as workbook:
        workbook.writestr("xl/media/image1.jpeg", content)
    return written.getvalue()


WITH_EXIF = {
    **{
        kind: lambda gps, kind=kind: picture(kind, exif=exif(gps)) for kind in ("JPEG", "PNG", "TIFF", "WEBP")
    },
    "PNG by ImageMagick": lambda gps: png_with("Raw profile type APP1", in_hexadecimal(exif(gps))),
    "SVG": lambda gps: in_a_drawing(picture("JPEG", exif=exif(gps))),
    "workbook": lambda gps: in_a_workbook(picture("JPEG", exif=exif(gps))),
    "PDF": lambda gps: b"%PDF-1.4\nstream\n" + picture("JPEG", exif=exif(gps)) + b"\nendstream",
}
WITH_XMP = {
    "JPEG": lambda xmp: picture("JPEG", xmp=xmp.encode()),
    "PNG": lambda xmp: png_with("XML:com.adobe.xmp", xmp),
    "PNG by ImageMagick": lambda xmp: png_with("Raw profile type xmp", in_hexadecimal(xmp.encode())),
    "TIFF": lambda xmp: picture("TIFF", tiffinfo={700: xmp.encode()}),
}


@pytest.mark.parametrize("kind", WITH_EXIF)
def test_a_position_in_exif(kind):
    no_fix = ({0: b"\2\3\0\0"}, {2: (0.0, 0.0, 0.0), 4: (0.0, 0.0, 0.0)})
    assert [holds_position(WITH_EXIF[kind](gps)) for gps in (QUAY, *no_fix)] == [True, False, False]


@pytest.mark.parametrize("kind", WITH_XMP)
def test_a_position_in_xmp(kind):
    packets = (ATTRIBUTES, ELEMENTS, '<a exif:GPSLatitude="0,0.0N" exif:GPSVersionID="2.3"/>')
    assert [holds_position(WITH_XMP[kind](xmp)) for xmp in packets] == [True, True, False]


@pytest.mark.parametrize(
    "content", [b"", b"PK\3\4", b"II*\0\xff\xff", b"Exif\0\0MM\0*\0", picture("PNG")[:40]]
)
def test_a_damaged_file_has_no_position(content):
    assert not holds_position(content)


def test_issue_warns_of_each_photo_that_it_keeps(tmp_path):
    photo = WITH_EXIF["JPEG"](QUAY)
    folder = box(tmp_path).write("drawings/quay.jpg", photo).write("drawings/plan.png", picture("PNG"))
    folder.write("notes/test.svg", in_a_drawing(photo)).write("never-read.jpg", photo)
    warned = [one.file for one in position_warnings(booklet.load(folder.path))]
    result = issue(folder, "A", tmp_path / "archive")
    assert warned == ["drawings/quay.jpg", "notes/test.svg"]
    assert (result.exit_code, result.output.count("GPS position")) == (0, 2)
    assert (tmp_path / "archive/box/A/inputs/drawings/quay.jpg").read_bytes() == photo
