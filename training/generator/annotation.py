"""Draws what is written over a plan: labels, dimensions, tags, axes, services and mark-up."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from . import lettering, patterns
from .building import Building
from .canvas import Canvas, Pen
from .chance import Chance
from .colours import BLACK, deep, grey, hsv, vivid
from .geometry import Frame, Point, arc, centre_of, corners, sides
from .style import Style


def annotate(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    is_technical = style.genre == "cad"
    # Each kind of note, with its share among working drawings and among other plans.
    for draw, technical_share, other_share in (
        (_outer_dimensions, 0.8, 0.25),
        (_inner_dimensions, 0.55, 0.15),
        (_through_dimensions, 0.4, 0.05),
        (_measuring_arrows, 0, 0.2),
        (_axes, 0.45, 0.04),
        (_tags, 0.5, 0.08),
        (_services, 0.25, 0.03),
        (_beams, 0.25, 0.12),
        (_demolished_walls, 0.12, 0),
        (_labels, 0.92, 0.88),
        (_stray_notes, 0.35, 0.1),
        (_room_overlays, 0.1, 0.04),
        (_markup, 0.15, 0.05),
        (_watermark, 0.03, 0.15),
    ):
        if chance.happens(technical_share if is_technical else other_share):
            draw(canvas, chance, style, building)


def _anywhere(chance: Chance, building: Building) -> Point:
    x0, y0, x1, y1 = building.footprint.bounds
    return chance.uniform(x0, x1), chance.uniform(y0, y1)


def _labels(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    line_count, backing = chance.choice((1, 2, 2, 2, 3, 4)), chance.random()
    for room in building.rooms:
        if room.use == "closet" and chance.happens(0.5):
            continue
        x0, y0, x1, y1 = room.shape.bounds
        angle = math.pi / 2 if y1 - y0 > 1.5 * (x1 - x0) and chance.happens(0.4) else 0
        frame = Frame(centre_of(room.shape), angle).moved(
            chance.gauss(0, 0.2), chance.gauss(0, 0.3)
        )
        height = style.text_height * (1 if room.use == "room" else chance.uniform(0.6, 1))
        lines = lettering.room_label(chance, 1 if room.use == "closet" else line_count)
        if chance.happens(0.75):
            longest = max(map(len, lines))
            height = min(height, max(0.16, 2 * (y1 - y0 if angle else x1 - x0) / longest))
        box = corners(-2.2 * height, -0.6 * height, 2.2 * height, (len(lines) - 0.4) * height)
        local = canvas.within(frame)
        if backing < 0.12 and room.use != "closet":
            local.fill(box, style.paper)
        if 0.07 < backing < 0.17:
            local.line(box, style.note_pen, closed=True)
        elif backing > 0.92:
            local.line([(-2 * height, height / 2), (2 * height, height / 2)], style.note_pen)
        colour = BLACK if style.genre == "reversed" and style.font % 2 else style.text_colour
        for row, text in enumerate(lines):
            line = canvas.within(frame.moved(0, row * height))
            lettering.write(line, text, style.font, height * (0.85 if row else 1), colour)


def _chain(
    canvas: Canvas, chance: Chance, style: Style, frame: Frame, stops: list[float], reach: float
) -> None:
    """A dimension line along the frame, with extension lines that reach towards y."""
    local, pen = canvas.within(frame), style.note_pen
    local.line([(stops[0], 0), (stops[-1], 0)], pen)
    local.strokes([[(x, -0.12), (x, reach)] for x in stops], pen)
    height = min(style.text_height * 0.8, 0.4)
    for start, end in pairwise(stops):
        for x, inwards in ((start, 0.18), (end, -0.18)):
            if style.font % 3:
                local.line(
                    [(x - 0.07, 0.07), (x + 0.07, -0.07)], replace(pen, width=pen.width * 1.6)
                )
            else:
                local.fill([(x, 0), (x + inwards, 0.05), (x + inwards, -0.05)], pen.colour)
        figure = canvas.within(frame.moved((start + end) / 2, -height * 0.6))
        lettering.write(figure, chance.choice(lettering.LENGTHS), style.font, height, pen.colour)


def _stops(chance: Chance, length: float) -> list[float]:
    stops = [0.0]
    while (
        stop := stops[-1] + chance.choice((0.2, 1, 2, 3, 5)) * chance.uniform(0.7, 1.3)
    ) < length:
        stops.append(stop)
    return [*stops, length]


def _outer_dimensions(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    offset, spacing = chance.uniform(0.55, 1.5), chance.uniform(0.22, 0.7)
    reach = chance.choice((0.12, 0.3, offset - 0.3))
    x0, y0, x1, y1 = building.footprint.bounds
    for frame, length in sides(Frame((0, 0)).box(x0, y0, x1, y1)):
        for row in range(chance.randint(0, 3)):
            stops = _stops(chance, length) if row < 2 else [0, length]
            _chain(canvas, chance, style, frame.moved(0, -offset - row * spacing), stops, reach)


def _inner_dimensions(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    for room in building.rooms:
        for frame, length in sides(room.shape)[:3]:
            if length > 1.3 and chance.happens(0.35):
                inset = frame.moved(0, chance.uniform(0.2, 1.4))
                stops = _stops(chance, length * 2) if chance.happens(0.25) else [0, length]
                _chain(canvas, chance, style, inset, stops, 0.12)
                if chance.happens(0.2):
                    _chain(
                        canvas, chance, style, inset.moved(0, chance.uniform(0.2, 0.5)), stops, 0.12
                    )


def _through_dimensions(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Chains that cross the whole building, with a tick at each face. Some run in pairs."""
    colour = vivid(chance) if chance.happens(0.35) else style.note_pen.colour
    style = replace(style, note_pen=Pen(colour, style.note_pen.width * chance.uniform(0.8, 1.3)))
    for room in chance.choices(building.rooms, k=chance.randint(2, 6)):
        side, _ = chance.choice(sides(room.shape))
        inset = chance.uniform(0.15, 1.3)
        for row in range(chance.choice((1, 1, 1, 2, 3))):
            frame = side.moved(-15, inset + row * chance.uniform(0.2, 0.45))
            line = shapely.LineString([frame.origin, frame.point(30, 0)])
            faces = shapely.get_coordinates(line.intersection(building.barrier)).tolist()
            if stops := sorted(math.dist(frame.origin, face) for face in faces):
                _chain(canvas, chance, style, frame, stops, 0.12)


def _stray_notes(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Words that lie across walls and doors, and may blank them out."""
    height, is_opaque = min(style.text_height, 0.35), chance.happens(0.5)
    for room in chance.choices(building.rooms, k=chance.randint(3, 12)):
        side, length = chance.choice(sides(room.shape))
        at = side.point(chance.uniform(0, length), chance.uniform(-0.1, 0.5))
        local = canvas.within(Frame(at, chance.choice((0, 0, math.pi / 2))))
        text = chance.choice(lettering.NAMES + lettering.LENGTHS)
        reach = 0.24 * height * len(text)
        if is_opaque:
            local.fill(corners(-reach, -height / 2, reach, height / 2), style.paper)
        lettering.write(local, text, style.font, height, style.text_colour)
        if chance.happens(0.4):
            tip = reach + chance.uniform(0.4, 1.2)
            local.line([(reach, 0), (tip, 0)], style.note_pen)
            local.fill([(tip, 0), (tip - 0.25, 0.07), (tip - 0.25, -0.07)], style.text_colour)


def _measuring_arrows(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Agents mark the walls between which they measured a room."""
    head, tail = chance.uniform(0.08, 0.22), chance.choice((0, 0.5))
    for room in building.rooms:
        for frame, length in sides(room.shape) if room.use == "room" else ():
            local = canvas.within(frame.moved(length * chance.uniform(0.3, 0.7)))
            local.fill([(0, 0), (0.06, head), (-0.06, head)], style.ink)
            local.line([(0, 0), (0, tail)], style.note_pen)


def _tag(canvas: Canvas, chance: Chance, style: Style, at: Point, radius: float) -> None:
    local = canvas.within(Frame(at))
    outline = arc((0, 0), (radius, radius))
    if style.font % 5 < 2:
        outline = corners(-1.3 * radius, -0.7 * radius, 1.3 * radius, 0.7 * radius)
    if style.font % 2:
        local.fill(outline, style.paper)
    local.line(outline, style.note_pen, closed=True)
    lettering.write(
        local, chance.choice(lettering.TAGS), style.font, radius * 1.4, style.text_colour
    )


def _tags(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    radius, has_leader = chance.uniform(0.14, 0.32), chance.happens(0.35)
    for opening in building.openings:
        middle = opening.frame.moved(opening.width / 2)
        distance = chance.sign() * chance.uniform(0.2, 0.9)
        if has_leader:
            canvas.within(middle).line([(0, -distance / 2), (0, distance)], style.note_pen)
        if chance.happens(0.7):
            _tag(canvas, chance, style, middle.point(0, distance), radius)


def _axes(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Grid lines through walls or at even steps, and section lines."""
    dashes = chance.choice(((0.6, 0.1, 0.06, 0.1), (0.6, 0.1, 0.06, 0.1), (0.25, 0.15), ()))
    pen = replace(chance.choice((style.note_pen, style.pattern_pen)), dashes=dashes)
    if chance.happens(0.2):
        everywhere = building.footprint.buffer(3, quad_segs=1)
        patterns.grid(canvas, everywhere, 0, chance.uniform(0.45, 2), style.pattern_pen)
    for room in chance.choices(building.rooms, k=chance.randint(2, 9)):
        frame, _ = chance.choice(sides(room.shape))
        y = chance.choice((-0.06, -0.06, chance.uniform(0, 2)))
        canvas.within(frame).line([(-20, y), (20, y)], pen)
    if chance.happens(0.4):
        bold = Pen(pen.colour, chance.uniform(0.02, 0.07), (chance.uniform(0.4, 1), 0.2, 0.08, 0.2))
        section = Frame(_anywhere(chance, building), chance.choice((0, math.pi / 2)))
        canvas.within(section).line([(-20, 0), (20, 0)], bold)


def _services(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Lamps with their wiring, pipes, and notes with leaders."""
    colour = vivid(chance) if chance.happens(0.5) else style.note_pen.colour
    pen = Pen(colour, style.note_pen.width * chance.uniform(1, 1.8))
    for _ in range(chance.randint(8, 25)):
        frame = Frame(_anywhere(chance, building), chance.randrange(4) * math.pi / 2)
        local, length = canvas.within(frame), chance.uniform(0.8, 3)
        match chance.choice(("lamp", "lamp", "pipe", "note", "marker")):
            case "lamp":
                local.line(arc((0, 0), (0.13, 0.13)), pen)
                local.line(arc((length / 2, 0), (length / 2, length / 5), 0, math.pi), pen)
            case "pipe":
                dashed = replace(pen, dashes=chance.choice(((), (0.2, 0.1))))
                local.line([(0, 0), (length, 0), (length, chance.uniform(0, 3))], dashed)
            case "note":
                local.line([(0.6, 0), (1, 0), (1 + length / 2, chance.uniform(-1, 1))], pen)
                lettering.write(local, chance.choice(lettering.NAMES), style.font, 0.2, colour)
            case _:
                local.fill([(0, 0), (0.3, 0), (0.15, 0.25)], colour)


def _beams(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Dashed lines across a room, for what is overhead."""
    pen = replace(style.furniture_pen, dashes=(chance.uniform(0.08, 0.3), 0.09))
    for room in building.rooms:
        frame, length = chance.choice(sides(room.shape))
        if room.use == "room" and chance.happens(0.5):
            x = length * chance.uniform(0.2, 0.8)
            strip = frame.box(x, 0, x + chance.choice((0.001, chance.uniform(0.1, 0.4))), 9)
            canvas.outline(strip.intersection(room.shape), pen)


def _demolished_walls(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """Plans for alterations show what is taken down in dashes, or in yellow."""
    for room in building.rooms:
        frame, length = chance.choice(sides(room.shape))
        if room.use == "room" and length > 2.5 and chance.happens(0.4):
            x = length * chance.uniform(0.3, 0.7)
            strip = frame.box(x, 0, x + chance.uniform(0.1, 0.25), 9).intersection(room.shape)
            if style.font % 3:
                canvas.fill_shape(strip, hsv(0.16, chance.uniform(0.25, 0.7), 1))
            pen = Pen(grey(chance.uniform(60, 220)), style.pattern_pen.width, (0.12, 0.09))
            canvas.outline(strip, pen)


def _room_overlays(canvas: Canvas, chance: Chance, _style: Style, building: Building) -> None:
    """Transparent colours over whole rooms, as on plans of zones or finishes."""
    for room in building.rooms:
        if chance.happens(0.6):
            with canvas.clipped(room.shape, opacity=chance.uniform(0.1, 0.45)) as layer:
                layer.fill_shape(room.shape, vivid(chance))


def _markup(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    """A reviewer's clouds, boxes and highlights."""
    for _ in range(chance.randint(1, 3)):
        pen = Pen(chance.choice((vivid(chance), style.ink)), chance.uniform(0.02, 0.06))
        box = Frame(_anywhere(chance, building)).box(
            0, 0, chance.uniform(1, 5), chance.uniform(1, 4)
        )
        if chance.happens(0.4):
            with canvas.clipped(box, opacity=chance.uniform(0.15, 0.4)) as layer:
                layer.fill_shape(box, pen.colour)
            continue
        if chance.happens(0.3):
            canvas.outline(box, replace(pen, dashes=(0.7, 0.12, 0.12, 0.12)))
            continue
        radius = chance.uniform(0.15, 0.5)
        for frame, length in sides(box):
            for x in np.arange(radius, length, 2 * radius).tolist():
                bulge = arc((x, 0), (radius, 0.85 * radius), math.pi, math.tau)
                canvas.within(frame).line(bulge, pen)


def _watermark(canvas: Canvas, chance: Chance, _style: Style, building: Building) -> None:
    mask = lettering.text_mask(chance.choice(lettering.NAMES), chance.getrandbits(16))
    colour, angle = chance.choice((grey(120), deep(chance))), chance.choice((0, -0.6))
    for _ in range(chance.randint(1, 2)):
        local = canvas.within(Frame(_anywhere(chance, building), angle))
        local.stamp(mask, chance.uniform(0.8, 2.2), colour, chance.uniform(0.1, 0.4))
