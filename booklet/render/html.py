"""The document tree as one self-contained web page."""

from base64 import b64encode
from collections.abc import Callable, Sequence
from functools import cache
from itertools import count

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from booklet.charts.chart import Chart
from booklet.charts.chart_worker import draw_here, with_own_ids
from booklet.render import document as doc
from booklet.render.web_fonts import needed_fonts
from booklet.support.resources import FONT_FAMILY, FONTS, TEMPLATES
from booklet.vessel.attachments import Font

_FACES = (("Regular", 400, "normal"), ("Semibold", 600, "normal"), ("It", 400, "italic"))
_MEDIA_TYPES = {"svg": "image/svg+xml", "png": "image/png", "jpeg": "image/jpeg"}


def data_address(media_type: str, content: bytes) -> str:
    """The content as a `data:` address, to be embedded in a web page."""
    return f"data:{media_type};base64,{b64encode(content).decode()}"


@cache
def template(name: str) -> Template:
    """One of our own HTML templates, which escapes every value."""
    loader = FileSystemLoader(TEMPLATES)
    return Environment(
        loader=loader,
        autoescape=True,
        optimized=False,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    ).get_template(name)


@cache
def _style_sheet() -> Markup:
    faces = [
        f'@font-face {{ font-family: "{FONT_FAMILY}"; font-weight: {weight}; font-style: {style}; '
        f"src: url({data_address('font/woff2', (FONTS / f'SourceSans3-{face}.woff2').read_bytes())}); }}\n"
        for face, weight, style in _FACES
    ]
    return Markup("".join(faces) + (TEMPLATES / "booklet.css").read_text(encoding="utf-8"))


def html_page(
    document: doc.Document, draw: Callable[[Chart], str] = draw_here, fonts: Sequence[Font] = ()
) -> bytes:
    """The document as one self-contained web page. `fonts` serve the letters that the booklet's font lacks."""
    chart_numbers = count(1)

    def picture(figure: doc.Figure) -> Markup:
        if isinstance(figure.content, Chart):
            svg = with_own_ids(draw(figure.content), f"chart{next(chart_numbers)}-")
        elif figure.is_ours:
            svg = figure.content.decode()
        else:
            # As an <img>, a user's SVG can neither run a script nor fetch anything.
            source = data_address(_MEDIA_TYPES[figure.format], figure.content)
            return Markup('<img alt="{}" src="{}">').format(figure.alt, source)
        return Markup('<svg role="img" aria-label="{}"').format(figure.alt) + Markup(svg.removeprefix("<svg"))

    sections, number = {}, ""
    for block in document.blocks:
        if isinstance(block, doc.Heading):
            sections[block.anchor] = number = block.number or number
    page = template("booklet.html.j2").render(
        vars(document), sections=sections, picture=picture, style_sheet=_style_sheet()
    )
    if fonts:
        page = page.replace("</style>", f"{_own_faces(fonts, page)}</style>", 1)
    return page.encode()


def _own_faces(fonts: Sequence[Font], page: str) -> str:
    return "".join(
        f'@font-face {{ font-family: "Vessel font"; src: url({data_address("font/woff", content)}); '
        f"unicode-range: {','.join(f'U+{letter:X}' for letter in sorted(letters))}; }}\n"
        for letters, content in needed_fonts(fonts, page)
    )
