"""What a page of a PDF draws, in order: text, pictures, paths and annotations. This runs in a worker process."""

import ctypes
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from pypdfium2 import PdfMatrix, raw  # type: ignore[import-untyped]

Point = tuple[float, float]
# In points. A thicker line can hide a figure.
_THICKEST_RULE = 2.5
# A path with more is a curve in a chart, and no table's border.
_MOST_SEGMENTS = 5000
# Pixels to the point. Cells are shaded with coarser pictures, which cannot show writing.
_COARSEST_PICTURE = 0.15
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


class Box(NamedTuple):
    """An upright rectangle on a page, in points, with y upwards."""

    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Point]) -> "Box":
        """The least box that holds the points."""
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def centre(self) -> Point:
        """The point in the middle of the box."""
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    @property
    def area(self) -> float:
        """The area in square points, or 0 for the common part of boxes that do not meet."""
        return max(self.right - self.left, 0) * max(self.top - self.bottom, 0)

    @property
    def thickness(self) -> float:
        """The length of the shorter side, in points."""
        return min(self.right - self.left, self.top - self.bottom)

    def holds(self, point: Point) -> bool:
        """Whether the point is in the box."""
        return self.left <= point[0] <= self.right and self.bottom <= point[1] <= self.top

    def within(self, other: "Box") -> "Box":
        """The part of this box that is in the other."""
        return Box(
            max(self.left, other.left),
            max(self.bottom, other.bottom),
            min(self.right, other.right),
            min(self.top, other.top),
        )


class TextRun(NamedTuple):
    """One of PDFium's text objects. `order` is its place in the drawing, and only `clip` can show any of it."""

    handle: Any
    order: int
    clip: Box
    is_painted: bool


class Shape(NamedTuple):
    """A picture or a path, by its place in the drawing and its bounds. One that `is_solid` may hide text."""

    order: int
    box: Box
    is_solid: bool = True


class ShapeIndex:
    """Shapes by their height on the page, so that those at a point are quickly found."""

    _BAND = 8

    def __init__(self, shapes: Iterable[Shape]) -> None:
        self._bands: dict[int, list[Shape]] = {}
        for shape in shapes:
            for band in range(int(shape.box.bottom // self._BAND), int(shape.box.top // self._BAND) + 1):
                self._bands.setdefault(band, []).append(shape)

    def meeting(self, box: Box, after: int = -1) -> list[Shape]:
        """The shapes that meet the box, of those that are drawn later than the place `after`."""
        return [
            shape
            for band in range(int(box.bottom // self._BAND), int(box.top // self._BAND) + 1)
            for shape in self._bands.get(band, ())
            if shape.order > after and shape.box.within(box).thickness >= 0
        ]


class Drawing:
    """The objects of a page, with those in its forms, in the page's own axes.

    `texts` are by their `address`, and `rules` are the thin straight lines. `largest_picture` is a share of the page.
    """

    def __init__(self, page: Any) -> None:
        self.box = Box(*page.get_bbox())
        self.texts: dict[int, TextRun] = {}
        self.pictures: list[Shape] = []
        self.paths: list[Shape] = []
        self.rules: list[Box] = []
        self.largest_picture = 0.0
        self._order = 0
        for index in range(raw.FPDFPage_CountObjects(page.raw)):
            self._add(raw.FPDFPage_GetObject(page.raw, index), PdfMatrix(), self.box)

    def _add(self, handle: Any, outer: Any, clip: Box) -> None:
        self._order += 1
        kind, clip = raw.FPDFPageObj_GetType(handle), _clipped(handle, outer, clip)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            is_painted = raw.FPDFTextObj_GetTextRenderMode(handle) not in _UNPAINTED
            self.texts[address(handle)] = TextRun(handle, self._order, clip, is_painted)
            return
        if kind == raw.FPDF_PAGEOBJ_FORM:
            inner = _matrix(handle).multiply(outer)
            for index in range(raw.FPDFFormObj_CountObjects(handle)):
                self._add(raw.FPDFFormObj_GetObject(handle, index), inner, clip)
            return
        sides = [ctypes.c_float() for _ in range(4)]
        raw.FPDFPageObj_GetBounds(handle, *sides)
        whole = Box(*outer.on_rect(*(side.value for side in sides)))
        shown = whole.within(clip)
        if not shown.thickness >= 0:
            return
        if kind == raw.FPDF_PAGEOBJ_IMAGE:
            self._add_picture(handle, whole, shown)
        elif kind == raw.FPDF_PAGEOBJ_PATH:
            self._add_path(handle, outer, shown)
        else:
            self.paths.append(Shape(self._order, shown))

    def _add_picture(self, handle: Any, whole: Box, shown: Box) -> None:
        self.largest_picture = max(self.largest_picture, whole.area / (self.box.area or 1))
        across, down = ctypes.c_uint(), ctypes.c_uint()
        raw.FPDFImageObj_GetImagePixelSize(handle, across, down)
        is_shading = across.value * down.value < _COARSEST_PICTURE**2 * whole.area
        (self.paths if is_shading else self.pictures).append(Shape(self._order, shown))

    def _add_path(self, handle: Any, outer: Any, shown: Box) -> None:
        fill, stroke, width = ctypes.c_int(), ctypes.c_int(), ctypes.c_float()
        raw.FPDFPath_GetDrawMode(handle, fill, stroke)
        raw.FPDFPageObj_GetStrokeWidth(handle, width)
        matrix = _matrix(handle).multiply(outer)
        scale = abs(matrix.a * matrix.d - matrix.b * matrix.c) ** 0.5
        is_solid = bool(fill.value) or width.value * scale > _THICKEST_RULE
        self.paths.append(Shape(self._order, shown, is_solid and shown.thickness > _THICKEST_RULE))
        count = raw.FPDFPath_CountSegments(handle)
        if count > _MOST_SEGMENTS:
            return
        segments = (raw.FPDFPath_GetPathSegment(handle, index) for index in range(count))
        for points in _subpaths(segments, matrix):
            for part in pairwise(points) if stroke.value else [points]:
                box = Box.around(part).within(shown)
                length = max(box.right - box.left, box.top - box.bottom)
                if 0 <= box.thickness <= _THICKEST_RULE < length:
                    self.rules.append(box)

    @property
    def pictured(self) -> float:
        """The share of the page that its pictures cover together, counted on a lattice of points."""
        index, steps = ShapeIndex(self.pictures), [(step + 0.5) / 25 for step in range(25)]
        left, bottom, right, top = self.box
        points = ((left + x * (right - left), bottom + y * (top - bottom)) for x in steps for y in steps)
        return sum(bool(index.meeting(Box(*point, *point))) for point in points) / 625 if self.pictures else 0


def address(handle: Any) -> int:
    """A number that tells one of PDFium's objects from the others, or 0 for none."""
    return ctypes.addressof(handle.contents) if handle else 0


def _matrix(handle: Any) -> Any:
    matrix = raw.FS_MATRIX()
    raw.FPDFPageObj_GetMatrix(handle, matrix)
    return PdfMatrix.from_raw(matrix)


def _subpaths(segments: Iterable[Any], matrix: Any) -> list[list[Point]]:
    x, y = ctypes.c_float(), ctypes.c_float()
    paths: list[list[Point]] = []
    for segment in segments:
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        if not paths or raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_MOVETO:
            paths.append([])
        paths[-1].append(matrix.on_point(x.value, y.value))
    return paths


def _clipped(handle: Any, outer: Any, clip: Box) -> Box:
    """The part of `clip` that is within the bounds of the object's own clipping paths."""
    own = raw.FPDFPageObj_GetClipPath(handle)
    for path in range(raw.FPDFClipPath_CountPaths(own) if own else 0):
        count = raw.FPDFClipPath_CountPathSegments(own, path)
        if 0 < count <= _MOST_SEGMENTS:
            segments = (raw.FPDFClipPath_GetPathSegment(own, path, index) for index in range(count))
            clip = clip.within(Box.around(point for part in _subpaths(segments, outer) for point in part))
    return clip


def annotations(page: Any, form: Any) -> Iterator[str]:
    """The sort, place and text of each annotation that shows on the page. `form` is the document's, or None."""
    for index in range(raw.FPDFPage_GetAnnotCount(page.raw)):
        note, rect = raw.FPDFPage_GetAnnot(page.raw, index), raw.FS_RECTF()
        sort = raw.FPDFAnnot_GetSubtype(note)
        raw.FPDFAnnot_GetRect(note, rect)
        box = Box.around([(rect.left, rect.bottom), (rect.right, rect.top)])
        is_on_page = box.within(Box(*page.get_bbox())).thickness >= 0 and box[:2] != box[2:]
        is_field = sort == raw.FPDF_ANNOT_WIDGET
        text = (
            _field_value(note, form) if is_field else _string(raw.FPDFAnnot_GetStringValue, note, b"Contents")
        )
        is_mark = bool(text) if is_field else sort not in (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
        if note and is_mark and is_on_page and not _is_hidden(note):
            yield f"{sort} {[round(side) for side in box]} {text}"
        raw.FPDFPage_CloseAnnot(note)


def _is_hidden(note: Any) -> bool:
    flags = raw.FPDFAnnot_GetFlags(note)
    is_off_screen = flags & raw.FPDF_ANNOT_FLAG_NOVIEW and not flags & raw.FPDF_ANNOT_FLAG_PRINT
    return bool(flags & raw.FPDF_ANNOT_FLAG_HIDDEN or is_off_screen)


def _field_value(note: Any, form: Any) -> str:
    """What a form's field is filled with, or "" if it is empty or not ticked."""
    value = _string(raw.FPDFAnnot_GetStringValue, note, b"V")
    if form and not value:  # it may be kept in the field's parent
        value = _string(raw.FPDFAnnot_GetFormFieldValue, form, note)
    if not value and raw.FPDFAnnot_GetValueType(note, b"V") in (
        raw.FPDF_OBJECT_DICTIONARY,
        raw.FPDF_OBJECT_REFERENCE,
    ):
        return "signature"
    return "" if value == "Off" else value.strip()


def _string(get: Any, *arguments: Any) -> str:
    size = get(*arguments, None, 0)
    buffer = ctypes.create_string_buffer(max(size, 2))
    get(*arguments, ctypes.cast(buffer, ctypes.POINTER(raw.FPDF_WCHAR)), size)
    return buffer.raw[:-2].decode("utf-16-le", "replace")
