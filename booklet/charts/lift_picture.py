"""The picture of the wheelhouse guide that shows, from astern, where each load may be hoisted."""

from collections.abc import Sequence

from booklet.charts.canvas import Canvas
from booklet.charts.pictogram import draw_bag
from booklet.charts.placement import Point
from booklet.charts.side_view import drawn_size
from booklet.charts.style import INK, MUTED, WATER
from booklet.results.study import Study
from booklet.text.language import Language
from booklet.vessel.loads import Load

_WIDTH, _HEIGHT, _MARGIN = 230.0, 95.0, 9.0
# Half a midship section, from the keel to the top of the bulwark, in half breadths and depths.
_SECTION = (
    (0.0, 0.0),
    (0.55, 0.08),
    (0.88, 0.28),
    (1.0, 0.6),
    (1.0, 1.2),
    (0.95, 1.2),
    (0.95, 1.0),
    (0.0, 1.0),
)


def lift_picture(_: Language, study: Study, hooks: Sequence[tuple[Load, str]]) -> str:
    """The SVG of the vessel from astern, with each of the `hooks` at its block, marked with its letter."""
    length, depth = drawn_size(study)
    half = (study.vessel.settings.dimensions.breadth or length / 3) / 2
    reach, top = (
        max(half, *(abs(load.tcg) for load, _letter in hooks)),
        max(1.6 * depth, *(load.vcg for load, _letter in hooks)),
    )
    scale = min((_WIDTH / 2 - 2.5 * _MARGIN) / reach, (_HEIGHT - 1.4 * _MARGIN) / top)
    canvas = Canvas(_WIDTH, top * scale + 1.4 * _MARGIN)

    def at(y: float, z: float) -> Point:
        return _WIDTH / 2 + y * scale, _MARGIN + (top - z) * scale

    water = at(0, study.limits.draught.value or 0.6 * depth)[1]
    canvas.box((0, water), (_WIDTH, canvas.height), fill=WATER)
    outline = [*_SECTION, *((-y, z) for y, z in reversed(_SECTION))]
    canvas.polygon([at(y * half, z * depth) for y, z in outline], fill="white", stroke=INK, stroke_width=1.4)
    canvas.line([at(0, 0), at(0, top)], stroke=MUTED, stroke_dasharray="3 2")
    for x, side, anchor in ((5, _("PORT"), "start"), (_WIDTH - 5, _("STARBOARD"), "end")):
        canvas.text((x, canvas.height - 7), side, anchor, size=9)
    drawn: list[Point] = []
    for load, _letter in hooks:
        block = at(load.tcg, load.vcg)
        # Two blocks at one place are drawn side by side.
        while any(abs(block[0] - x) < 13 and abs(block[1] - y) < 16 for x, y in drawn):
            block = (
                block[0] + (14 if load.tcg > 0 else -14 if load.tcg else 0),
                block[1] + 17 * (not load.tcg),
            )
        drawn.append(block)
        is_davit = load.tcg and load.vcg < 1.7 * depth
        foot = at(max(min(load.tcg, 0.8 * half), -0.8 * half) if is_davit else 0, depth)
        legs = [foot] if load.tcg else [at(side * 0.6 * half, depth) for side in (-1, 1)]
        for leg in legs:
            canvas.line([leg, block], stroke_width=2)
    for block, (_load, letter) in zip(drawn, hooks, strict=True):
        draw_bag(canvas, block)
        if letter:
            canvas.text((block[0], block[1] + 16), letter, size=8, fill="white", font_weight="600")
    return canvas.svg()
