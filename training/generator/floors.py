"""Paints floors: tints, tiles, boards and textures, which may change where there is no wall."""

import math

from shapely.geometry.base import BaseGeometry

from . import patterns
from .building import Building
from .canvas import Canvas, Colour, Pen
from .chance import Chance
from .colours import BLACK, WHITE, material, mix, pastel
from .geometry import centre_of, grown, nearest_on, sides
from .layout import Space
from .style import Style

TINTED_SHARE = {"agent": 0.45, "cad": 0.15, "render": 1, "old": 0.3, "reversed": 0.75}


def paint_floors(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    is_tinted = chance.happens(TINTED_SHARE[style.genre])
    palette = material if style.genre == "render" else pastel
    main = palette(chance) if is_tinted else style.paper
    if style.genre == "reversed":
        main = mix(main, style.paper, chance.uniform(0, 0.2))
    varied = chance.choice((0, 0.35, 1)) if is_tinted else 0
    patterned = chance.choice((0, 0, 0.15, 0.3, 0.7))
    is_textured = style.genre == "render" and chance.happens(0.8)
    bordered = chance.choice((0.04,) * 9 + (0.8,))
    is_shaded = is_tinted and chance.happens(0.18)
    if chance.happens(0.75):
        canvas.fill_shape(building.footprint, main)
    for room in building.rooms:
        for zone in _zones(chance, room):
            colour = palette(chance) if chance.happens(varied) else main
            with canvas.clipped(zone) as layer:
                if is_shaded:
                    patterns.gradient(layer, chance, zone, colour, mix(colour, WHITE, 0.75))
                elif is_textured:
                    patterns.grain(layer, chance, colour)
                else:
                    layer.fill_shape(zone, colour)
                if chance.happens(patterned * (2.5 if room.use in ("small", "balcony") else 1)):
                    paint_finish(layer, chance, style, zone, colour)
        if room.use == "room" and chance.happens(bordered):
            _ceiling_or_border(canvas, chance, style, room)


def _zones(chance: Chance, room: Space) -> list[BaseGeometry]:
    """The whole floor, and sometimes a part of it with another finish."""
    if room.use != "room" or not chance.happens(0.14):
        return [room.shape]
    frame, length = chance.choice(sides(room.shape))
    part = frame.box(-0.1, -0.1, length * chance.choice((0.5, 1.1)), chance.uniform(1, 3))
    return [room.shape, room.shape.intersection(part)]


def paint_finish(
    layer: Canvas, chance: Chance, style: Style, shape: BaseGeometry, colour: Colour
) -> None:
    pen = style.pattern_pen
    if style.genre == "render":
        pen = Pen(mix(colour, chance.choice((BLACK, WHITE)), chance.uniform(0.1, 0.5)), pen.width)
    finishes = {"tiles": 5, "mosaic": 0.8, "boards": 2, "lines": 1.3, "hatch": 1, "dots": 0.7}
    match chance.weighted(finishes):
        case "mosaic":
            dark = Pen(mix(pen.colour, style.ink, chance.random()), min(pen.width, 0.02))
            patterns.grid(layer, shape, 0, chance.uniform(0.04, 0.1), dark)
        case "tiles":
            angle = math.pi / 4 if chance.happens(0.2) else 0
            patterns.grid(layer, shape, angle, chance.log_uniform(0.11, 0.8), pen)
        case "boards":
            patterns.boards(layer, chance, shape, chance.uniform(0.09, 0.3), pen)
        case "lines":
            patterns.hatch(
                layer, shape, chance.choice((0, math.pi / 2)), chance.uniform(0.08, 0.3), pen
            )
        case "hatch":
            patterns.hatch(layer, shape, chance.sign() * math.pi / 4, chance.uniform(0.1, 0.4), pen)
        case _:
            patterns.stipple(layer, chance, colour, mix(pen.colour, colour, 0.3))


def _ceiling_or_border(canvas: Canvas, chance: Chance, style: Style, room: Space) -> None:
    inner = grown(room.shape, -chance.uniform(0.18, 0.7))
    pen = Pen(
        style.furniture_pen.colour, style.furniture_pen.width, chance.choice(((), (0.15, 0.1)))
    )
    if inner.is_empty:
        return
    canvas.outline(inner, pen)
    if chance.happens(0.4):
        canvas.outline(grown(inner, -chance.uniform(0.05, 0.2)), pen)
    elif chance.happens(0.4):
        for frame, _ in sides(room.shape):
            canvas.line([frame.origin, nearest_on(inner, frame.origin)], pen)
    elif chance.happens(0.4):
        for frame, _ in sides(room.shape)[:4]:
            canvas.line([frame.origin, centre_of(room.shape)], pen)
