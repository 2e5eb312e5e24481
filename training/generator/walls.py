"""Draws walls: solid, hollow, filled, hatched or layered, with or without shadows."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from . import patterns
from .building import Building
from .canvas import Canvas, Colour, Pen
from .chance import Chance
from .colours import BLACK, WHITE, deep, grey, mix, pastel, vivid
from .geometry import corners, grown, sides
from .openings import Opening
from .style import Genre, Style

type Fill = Literal["solid", "tint", "hollow", "filled", "hatched", "stippled", "layered"]

FILLS: dict[Genre, dict[Fill, float]] = {
    "agent": {"solid": 10, "tint": 2, "filled": 2.5, "hollow": 1.5, "hatched": 0.5},
    "cad": {
        "hollow": 7,
        "hatched": 5.5,
        "filled": 3,
        "layered": 1.6,
        "solid": 1.5,
        "tint": 0.7,
        "stippled": 0.8,
    },
    "render": {"solid": 7, "tint": 2.5, "filled": 3, "hollow": 1.5},
    "old": {"solid": 7, "hollow": 2, "hatched": 2, "filled": 0.7},
    "reversed": {"solid": 7, "hollow": 2, "hatched": 0.7},
}


@dataclass(frozen=True)
class _Look:
    fill: Fill
    colour: Colour


def draw_walls(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    gaps = _gaps(chance, style, building)
    walls = building.walls
    heavy = shapely.union_all([walls["outer"], walls["bearing"]])
    columns = shapely.union_all(building.columns)
    light = shapely.union_all([walls["partition"], walls["joinery"]])
    if chance.happens(0.4 if style.genre == "render" else 0.06):
        _shadow(canvas, chance, heavy.union(light).difference(gaps))
    main = _look(chance, style)
    railing = _Look(chance.choice(("hollow", "hollow", "layered", main.fill)), main.colour)
    lining = main if chance.happens(0.4) else _look(chance, style)
    groups = [(walls["railing"], railing), (shapely.union_all(building.linings), lining)]
    if building.thickness["partition"] < 0.08 and chance.happens(0.75):
        # So thin a wall stands for a single bold line.
        groups += [(light, _Look("solid", style.ink)), (heavy.union(columns), main)]
    elif chance.happens(0.4 if style.genre == "cad" else 0.15):
        groups += [(light, _look(chance, style)), (heavy.union(columns), main)]
    else:
        groups.append((shapely.union_all([heavy, light, columns]), main))
    for shape, look in groups:
        _draw(canvas, chance, _on_any_layer(chance, style), shape.difference(gaps), look)
    if style.genre == "cad" and building.thickness["outer"] > 0.24 and chance.happens(0.35):
        core = grown(building.footprint, building.thickness["outer"] * chance.uniform(0.05, 0.35))
        cladding = walls["outer"].difference(core).difference(gaps)
        _draw(canvas, chance, style, cladding, _look(chance, style))
    if chance.happens(0.4):
        look = _Look("solid", style.ink) if chance.happens(0.6) else _look(chance, style)
        _draw(canvas, chance, style, columns, look)
    if chance.happens(0.4):
        _flues(canvas, chance, style, building)
    if style.genre == "cad" and chance.happens(0.3):
        _other_material(canvas, chance, style, building.barrier.difference(gaps))
    if style.genre in ("cad", "old") and chance.happens(0.15):
        _posts(canvas, chance, style, building)


def _gaps(chance: Chance, style: Style, building: Building) -> BaseGeometry:
    # A sill drawn within an unbroken wall is one way to show a window.
    is_unbroken = chance.happens(0.12)
    cut = [o for o in building.openings if not (is_unbroken and o.kind == "window")]
    if style.genre == "cad" and chance.happens(0.04):
        # Some draw the leaf of a door on a wall that goes on.
        cut = [opening for opening in cut if opening.kind != "swing"]
    reveal = chance.choice((0, 0, chance.uniform(0.05, 0.15))), chance.happens(0.5)
    return shapely.union_all([_gap(opening, *reveal) for opening in cut])


def _gap(opening: Opening, widening: float, is_splayed: bool) -> Polygon:
    """In a thick wall, an opening may widen towards one face, by a step or aslant."""
    if opening.thickness < 0.28 or not widening:
        return opening.shape(margin=0.004)
    half = opening.thickness / 2 + 0.004
    jamb = [(0, half), (0, 0.3 * half), (0 if is_splayed else -widening, 0.3 * half)]
    jamb.append((-widening, -half))
    outline = [*jamb, *((opening.width - x, y) for x, y in reversed(jamb))]
    return Polygon([opening.frame.point(*point) for point in outline])


def _on_any_layer(chance: Chance, style: Style) -> Style:
    """Each kind of wall may have a pen of its own."""
    if style.genre != "cad" or not chance.happens(0.2):
        return style
    colour = vivid(chance) if chance.happens(0.5) else style.wall_pen.colour
    return replace(style, wall_pen=Pen(colour, style.wall_pen.width * chance.uniform(0.5, 1.1)))


def _flues(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """The voids of chimneys and shafts."""
    for mass in building.columns:
        void = grown(mass, -chance.uniform(0.06, 0.16))
        if 0 < void.area < 0.4:
            canvas.fill_shape(void, style.paper)
            canvas.outline(void, style.wall_pen)
            if chance.happens(0.5):
                ring = shapely.get_coordinates(void)
                canvas.line(ring[[0, len(ring) // 2]], style.furniture_pen)


def _look(chance: Chance, style: Style) -> _Look:
    fill = chance.weighted(FILLS[style.genre])
    if style.genre == "render" and chance.happens(0.1):
        return _Look("filled", WHITE)
    shade = grey(chance.uniform(70, 215))
    match fill:
        case "solid":
            return _Look(fill, style.ink)
        case "tint":
            return _Look(fill, chance.choice((mix(shade, BLACK, 0.15), shade, deep(chance))))
        case "filled":
            return _Look(
                fill,
                chance.choice((shade, shade, shade, pastel(chance), vivid(chance), deep(chance))),
            )
        case _:
            return _Look(fill, pastel(chance) if chance.happens(0.15) else style.paper)


def _draw(canvas: Canvas, chance: Chance, style: Style, shape: BaseGeometry, look: _Look) -> None:
    if shape.is_empty:
        return
    canvas.fill_exactly(shape, style.paper if look.fill == "hollow" else look.colour)
    colour = vivid(chance) if chance.happens(0.12) else style.wall_pen.colour
    fine = Pen(mix(colour, style.paper, chance.uniform(0, 0.5)), style.pattern_pen.width)
    # Plaster is a bare band along each face.
    is_plastered = style.wall_pen.width < 0.025 and chance.happens(0.2)
    core = grown(shape, -chance.uniform(0.02, 0.035 if is_plastered else 0.11))
    if look.fill == "hatched":
        pattern = patterns.grid if chance.happens(0.25) else patterns.hatch
        angle = chance.choice((1, -1, 1, -1, 1, -1, 1.3, 0)) * math.pi / 4
        spacing = max(3 * fine.width, chance.log_uniform(0.04, 0.2))
        with canvas.clipped(core if is_plastered else shape) as layer:
            pattern(layer, shape, angle, spacing, fine)
            if chance.happens(0.2):
                pattern(layer, shape, angle + chance.choice((0, 1)), spacing * 1.5, fine)
    elif look.fill == "stippled":
        with canvas.clipped(shape) as layer:
            patterns.stipple(layer, chance, look.colour, fine.colour)
    has_layers = look.fill in ("hatched", "filled") and (is_plastered or chance.happens(0.15))
    if look.fill == "layered" or has_layers:
        if chance.happens(0.35):
            canvas.fill_shape(core, mix(style.paper, style.ink, chance.random()))
        canvas.outline(core, fine)
    if look.fill not in ("solid", "tint"):
        canvas.outline(shape, style.wall_pen)
    elif look.fill == "tint" and chance.happens(0.2):
        with canvas.clipped(shape) as layer:
            patterns.gradient(layer, chance, shape, look.colour, mix(look.colour, WHITE, 0.4))
    elif style.ink == WHITE and chance.happens(0.25):
        canvas.outline(shape, Pen(grey(140), 0.01))


def _shadow(canvas: Canvas, chance: Chance, shape: BaseGeometry) -> None:
    reach, angle = chance.uniform(0.04, 0.14), chance.uniform(0, math.tau)
    is_all_round = chance.happens(0.35)
    for step in (1, 2):
        x, y = step * reach * math.cos(angle), step * reach * math.sin(angle)
        cast = grown(shape, step * reach) if is_all_round else affinity.translate(shape, x, y)
        with canvas.clipped(cast, opacity=chance.uniform(0.07, 0.22)) as layer:
            layer.pixels[:] = 0


def _other_material(canvas: Canvas, chance: Chance, style: Style, walls: BaseGeometry) -> None:
    """Stretches of wall that are drawn differently, as shear walls and new work are."""
    points = [walls.boundary.interpolate(chance.random(), normalized=True) for _ in range(7)]
    patches = shapely.union_all([grown(point, chance.uniform(0.4, 1.4)) for point in points])
    look = _Look("solid", style.ink) if chance.happens(0.5) else _look(chance, style)
    _draw(canvas, chance, style, walls.intersection(patches), look)


def _posts(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """The studs or posts of a frame, within the walls."""
    spacing, size = chance.choice((0.45, 0.9, 1.8, 3)), chance.uniform(0.05, 0.14)
    colour = chance.choice((style.wall_pen.colour, style.paper, vivid(chance)))
    gaps = shapely.union_all([opening.shape() for opening in building.openings])
    with canvas.clipped(building.barrier.difference(gaps)) as layer:
        for room in building.rooms:
            for frame, length in sides(room.shape):
                local = layer.within(frame)
                for index in range(int(length / spacing) + 1):
                    post = corners(index * spacing - size, -0.12, index * spacing, 0)
                    local.fill(post, colour)
                    local.line(post, style.wall_pen, closed=True)
