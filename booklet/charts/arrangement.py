"""The general arrangement: compartments, tanks, holds, passenger decks and openings, from the side and from above."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from booklet.charts.canvas import Canvas
from booklet.charts.drawings import TopView, place_badges
from booklet.charts.placement import Point
from booklet.charts.side_view import SideView
from booklet.charts.style import INK, MUTED, NAVY, RED, TINT, WIDTH
from booklet.maths.polygons import part_within
from booklet.results.study import Study
from booklet.text.language import Language
from booklet.vessel.loads import Load
from booklet.vessel.tanks import Tank

Sort = Literal["compartment", "tank", "hold", "deck", "opening"]
Bounds = tuple[tuple[float, float], ...]
_HOLD = "#f6e7d3"
_STYLES: dict[Sort, dict[str, str | float]] = {
    "compartment": {"fill": "none", "stroke": INK, "stroke_width": 1.1},
    "tank": {"fill": TINT, "fill_opacity": 0.7, "stroke": NAVY, "stroke_width": 0.6},
    "hold": {"fill": _HOLD, "fill_opacity": 0.7, "stroke": "#8a4b14", "stroke_width": 0.7},
    "deck": {"fill": "none", "stroke": MUTED, "stroke_width": 1.4, "stroke_dasharray": "4 2"},
}


@dataclass(frozen=True)
class Place:
    """One thing in the arrangement, between its `bounds` [m] in x, y and z, which are equal where it has no size."""

    name: str
    sort: Sort
    bounds: Bounds
    is_in_hull: bool = False


def _box(thing: Tank | Load) -> Bounds:
    if isinstance(thing, Tank) and thing.soundings and thing.soundings.bounds:
        return thing.soundings.bounds
    sizes = zip((thing.lcg, thing.tcg, thing.vcg), (thing.length, thing.breadth, thing.height), strict=True)
    return tuple((middle - (size or 0) / 2, middle + (size or 0) / 2) for middle, size in sizes)


def places_of(study: Study) -> Iterator[Place]:
    """Yields all that the arrangement shows, in the order in which it is numbered."""
    vessel = study.vessel
    for room in study.hull.compartments if study.hull else ():
        yield Place(room.name, "compartment", room.bounds, is_in_hull=True)
    for tank in vessel.tanks or ():
        yield Place(tank.name, "tank", _box(tank), is_in_hull=bool(tank.soundings and tank.soundings.bounds))
    for load in vessel.loads or ():
        if load.mass and (load.traits.is_payload or load.kind == "catch_deck" or load.traits.is_position):
            yield Place(load.name, "hold", _box(load))
    for deck in vessel.settings.passengers.deck:
        yield Place(deck.name, "deck", ((deck.aft, deck.fwd), (deck.y_min, deck.y_max), (deck.z, deck.z)))
    for opening in vessel.openings:
        yield Place(opening.name, "opening", tuple((at, at) for at in (opening.x, opening.y, opening.z)))


def _views(study: Study, places: Sequence[Place]) -> tuple[SideView, TopView]:
    loose = [place.bounds for place in places if not place.is_in_hull]
    side = SideView(
        study, (WIDTH, 215), (14, 12, 12), [(x[end], z[end]) for x, _y, z in loose for end in (0, 1)]
    )
    return side, TopView(study, side, max((abs(end) for _x, y, _z in loose for end in y), default=0.0))


def _draw(
    canvas: Canvas,
    at: Callable[[float, float], Point],
    hull: Sequence[Point],
    places: Sequence[Place],
    axis: int,
) -> None:
    """Draws the places within an outline of the `hull`, against x and the other `axis`: 1 for y, or 2 for z."""
    centres, marks = {}, []
    for number, place in enumerate(places, 1):
        (aft, fwd), (low, high) = bounds = place.bounds[0], place.bounds[axis]
        corners = [(aft, low), (fwd, low), (fwd, high), (aft, high)]
        points = [at(*corner) for corner in (place.is_in_hull and part_within(hull, bounds)) or corners]
        xs, ys = zip(*points, strict=True)
        centres[number] = x, y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        if place.sort == "deck":  # clear of the number of the compartment that it lies in
            centres[number] = (min(xs) + x) / 2, y
        if place.sort == "opening":
            canvas.polygon(
                [(x, y), (x - 3.5, y - 6), (x + 3.5, y - 6)], fill=RED, stroke="white", stroke_width=0.4
            )
            marks.append((x, y - 3))
        else:
            canvas.polygon(points, **_STYLES[place.sort])
    place_badges(canvas, centres, marks)


def arrangement_profile(study: Study) -> str:
    """The SVG of the arrangement from starboard."""
    places = list(places_of(study))
    view, _above = _views(study, places)
    view.draw_hull()
    if deepest := study.max_draught:
        view.draw_waterline(deepest, deepest)
    _draw(view.canvas, view.at, study.hull.bare_outline if study.hull else view.outline, places, 2)
    return view.canvas.svg()


def arrangement_plan(_: Language, study: Study) -> str:
    """The SVG of the arrangement from above, at the profile's scale. Port is at the top."""
    places = list(places_of(study))
    _side, view = _views(study, places)
    view.draw_deck(_)
    _draw(view.canvas, view.at, view.outline, places, 1)
    return view.canvas.svg()
