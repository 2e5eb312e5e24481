"""Draws what lies around a building: terraces, steps, eaves, planting and the sheet's frame."""

from dataclasses import replace
from itertools import product

from . import furniture, lettering, patterns
from .building import Building
from .canvas import Canvas
from .chance import Chance
from .colours import hsv, material, pastel
from .floors import paint_finish
from .furnishing import choose_brush, draw_piece
from .geometry import Frame, corners, grown, polygons, sides
from .style import Style


def draw_surroundings(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    is_coloured = style.genre == "render"
    if is_coloured and chance.happens(0.25):
        lawn = hsv(chance.uniform(0.2, 0.33), chance.uniform(0.2, 0.7), chance.uniform(0.4, 0.85))
        patterns.grain(canvas, chance, lawn)
    brush = choose_brush(canvas, chance, style)
    for side, length in sides(polygons(building.footprint)[0].simplify(0.01)):
        if length < 2 or not chance.happens(0.25):
            continue
        frame = side.flipped().moved(chance.uniform(0, length / 2))
        if chance.happens(0.5):
            terrace = frame.box(0, 0, chance.uniform(1.5, length), chance.uniform(1, 3.5))
            colour = (
                material(chance)
                if is_coloured
                else chance.choice((style.paper, style.paper, pastel(chance)))
            )
            with canvas.clipped(terrace) as layer:
                layer.fill_shape(terrace, colour)
                if chance.happens(0.6):
                    paint_finish(layer, chance, style, terrace, colour)
            canvas.outline(terrace, style.furniture_pen)
        else:
            piece = chance.choice(
                (furniture.STAIRS, furniture.TREE, furniture.CAR, furniture.TABLE)
            )
            size = chance.uniform(*piece.widths), chance.uniform(*piece.depths)
            draw_piece(brush, style, piece, frame.moved(0, 0.3), size)
    if chance.happens(0.2):
        eaves = replace(style.note_pen, dashes=chance.choice(((), (0.25, 0.15), (0.25, 0.15))))
        canvas.outline(grown(building.footprint, chance.uniform(0.45, 1)), eaves)
    if chance.happens(0.15):
        border = grown(building.footprint.envelope, chance.uniform(1, 2.5))
        canvas.outline(border, replace(style.wall_pen, width=chance.uniform(0.015, 0.06)))
    if chance.happens(0.3):
        side, length = chance.choice(sides(building.footprint.envelope))
        frame = side.flipped().moved(chance.uniform(0, length / 2), chance.uniform(0.7, 1.4))
        _table(canvas, chance, style, frame)


def _table(canvas: Canvas, chance: Chance, style: Style, frame: Frame) -> None:
    """A title block, a legend or a schedule."""
    width, height = chance.uniform(1, 4), chance.log_uniform(0.3, 1.5)
    pen = replace(style.wall_pen, width=chance.uniform(0.01, 0.05))
    for row, column in product(range(chance.randint(1, 5)), range(chance.randint(1, 4))):
        cell = canvas.within(frame.moved((column + 0.5) * width, (row + 0.5) * height))
        cell.line(corners(-width / 2, -height / 2, width / 2, height / 2), pen, closed=True)
        text = chance.choice(lettering.NAMES)
        lettering.write(cell, text, style.font, min(0.7 * height, width / 6), style.text_colour)
