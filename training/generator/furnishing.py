"""Chooses the furniture of each room and finds a place for it."""

from dataclasses import replace

import shapely
from shapely import Polygon

from . import furniture as f
from . import patterns
from .building import Building
from .canvas import Canvas, Pen
from .chance import Chance
from .colours import BLACK, WHITE, grey, material, mix
from .geometry import Frame, corners, grown, sides
from .layout import Use
from .style import Style

KITCHEN = (f.COUNTER, f.COUNTER, f.COUNTER, f.ISLAND, f.CABINET, f.TABLE)
BATHROOM = (f.BATH, f.TOILET, f.BASIN, f.SHOWER)
BEDROOM = (f.BED, f.HANGERS, f.CABINET, f.TELEVISION, f.DESK, f.RADIATOR)
SETS: dict[Use, list[tuple[f.Piece, ...]]] = {
    "room": [
        BEDROOM,
        BEDROOM,
        KITCHEN,
        (f.CORNER_COUNTER, f.ISLAND, f.APPLIANCES, f.TABLE),
        (f.RUG, f.SOFA, f.SOFA, f.CABINET, f.TABLE, f.PLANT, f.RADIATOR),
        (f.COUNTER, f.SOFA, f.TABLE, f.RUG, f.CABINET, f.SOFA, f.PLANT),
        (f.DESK, f.DESK, f.DESK, f.CABINET, f.CABINET, f.TABLE),
        (f.CAR, f.STAIRS, f.SHELF, f.SEATS, f.SHELF),
    ],
    "small": [
        BATHROOM,
        BATHROOM,
        BATHROOM,
        (f.SHOWER, f.TOILET, f.BASIN),
        (f.WET_AREA, f.TOILET, f.BASIN),
        (f.WET_AREA, f.BASIN, f.TOILET, f.RADIATOR),
        (f.CORNER_SHOWER, f.TOILET, f.BASIN, f.APPLIANCES),
        (f.CORNER_COUNTER, f.APPLIANCES),
        (f.ROD,) * 3,
        KITCHEN,
        (f.HANGERS,) * 2,
        (f.SHELF,) * 3,
    ],
    "corridor": [(f.STAIRS,), (f.CABINET, f.PLANT), KITCHEN, BATHROOM, ()],
    "closet": [(f.HANGERS,), (f.CABINET,), (f.SHELF,), (f.ROD,), (f.ROD,), (f.APPLIANCES,), ()],
    "balcony": [(f.PLANT, f.SOFA, f.PLANT), ()],
}
SANITARY = (*BATHROOM, f.WET_AREA, f.CORNER_SHOWER)
FIXTURES = (*SANITARY, f.SHELF, f.ROD, f.COUNTER, f.CORNER_COUNTER, f.ISLAND, f.STAIRS)
TEXTURED = (f.CABINET, f.COUNTER, f.ISLAND, f.RUG, f.SOFA, f.STAIRS)


def furnish(canvas: Canvas, chance: Chance, style: Style, building: Building) -> None:
    amount = chance.weighted({"all": 6.5, "fixtures": 2.7, "none": 0.8})
    if amount == "none":
        return
    brush = choose_brush(canvas, chance, style)
    doorways = [o.shape(margin=0.45) for o in building.openings if o.kind != "window"]
    has_curtains = chance.happens(0.25)
    for room in building.rooms:
        taken = [] if room.use == "closet" else [d for d in doorways if d.intersects(room.shape)]
        floor, walls = grown(room.shape, 0.02), sides(room.shape)
        shapely.prepare(floor)
        if amount == "all" and room.use == "room" and has_curtains:
            _curtains(brush, building, room.shape)
        for piece in chance.choice(SETS[room.use]):
            if amount == "fixtures" and piece not in FIXTURES:
                continue
            for _ in range(5):
                frame, width, depth = _position(chance, piece, walls)
                outline = frame.box(0, 0, width, depth)
                if width >= 0.7 * piece.widths[0] and _fits(outline, floor, taken):
                    draw_piece(brush, style, piece, frame, (width, depth))
                    # Kitchen units meet in corners, and furniture stands on rugs.
                    taken += [] if piece in (f.COUNTER, f.SHELF, f.ROD, f.RUG) else [outline]
                    break


def _curtains(brush: f.Brush, building: Building, floor: Polygon) -> None:
    for window in building.openings:
        for frame in (window.frame, window.frame.flipped()) if window.kind == "window" else ():
            y = window.thickness / 2 + 0.08
            if floor.contains(shapely.Point(frame.point(window.width / 2, y))):
                pen, drawn = brush.pen or Pen(WHITE, 0.03), brush.chance.choice((0.2, 0.5))
                step, depth = brush.chance.uniform(0.03, 0.07), brush.chance.uniform(0.06, 0.12)
                count = int((window.width + 0.5) * drawn / step) + 2
                folds = [(i * step - 0.25, y - 0.03 + i % 2 * depth) for i in range(count)]
                for side in (frame, frame.reversed(window.width)):
                    brush.canvas.within(side).line([*folds, (folds[-1][0] + 0.3, y)], pen)


def choose_brush(canvas: Canvas, chance: Chance, style: Style) -> f.Brush:
    if style.genre == "render" and chance.happens(0.8):
        pen = chance.choice((None, Pen(grey(chance.uniform(20, 130)), 0.012)))
        return f.Brush(canvas, chance, pen, material(chance), WHITE)
    shade = mix(style.paper, style.ink, chance.uniform(0.05, 0.35))
    fill = chance.weighted({style.paper: 6, None: 2.5, shade: 1})
    if style.genre == "agent" and chance.happens(0.15):
        # Fittings as plain shapes, in a lighter tone than the walls.
        body = mix(style.paper, style.ink, chance.uniform(0.15, 0.55))
        return f.Brush(canvas, chance, Pen(style.paper, 0.015), body, body)
    if style.genre == "reversed" and chance.happens(0.6):
        return f.Brush(canvas, chance, Pen(grey(chance.uniform(90, 200)), 0.012), WHITE, WHITE)
    return f.Brush(canvas, chance, style.furniture_pen, fill, fill)


def draw_piece(
    brush: f.Brush, style: Style, piece: f.Piece, frame: Frame, size: tuple[float, float]
) -> None:
    chance, local = brush.chance, brush.canvas.within(frame)
    if brush.body != brush.trim:
        body = grey(chance.uniform(10, 255)) if chance.happens(0.4) else material(chance)
        trim = WHITE if piece in SANITARY else mix(body, material(chance), chance.random())
        brush = replace(brush, body=body, trim=trim)
        if style.genre == "render" and piece in (f.CABINET, f.SOFA, f.COUNTER, f.HANGERS):
            shadow = Polygon(corners(0.02, 0, size[0] + 0.07, size[1] + 0.07))
            with local.clipped(shadow, opacity=chance.uniform(0, 0.4)) as layer:
                layer.fill_shape(shadow, BLACK)
    elif piece in (f.CABINET, f.COUNTER, f.RADIATOR) and chance.happens(0.08):
        brush = replace(brush, body=mix(style.paper, style.ink, chance.uniform(0.1, 0.6)))
    piece.draw(replace(brush, canvas=local), *size)
    if style.genre == "render" and piece in TEXTURED and brush.body and chance.happens(0.5):
        with local.clipped(Polygon(corners(0, 0, *size)), chance.uniform(0.2, 0.6)) as layer:
            patterns.grain(layer, chance, brush.body)


def _position(
    chance: Chance, piece: f.Piece, walls: list[tuple[Frame, float]]
) -> tuple[Frame, float, float]:
    frame, length = chance.choices(walls, [length for _, length in walls])[0]
    width, depth = min(length, chance.uniform(*piece.widths)), chance.uniform(*piece.depths)
    if piece.is_fitted and chance.happens(0.55):
        fitting = [wall for wall in walls if piece.widths[0] < wall[1] < piece.widths[1] + 0.6]
        if fitting:
            return *chance.choice(fitting), depth
    if piece in (f.CORNER_COUNTER, f.CORNER_SHOWER):
        return frame, width, depth
    if piece.stands_free or (piece is f.SOFA and chance.happens(0.3)):
        frame = frame.moved((length - width) * chance.uniform(0.3, 0.7), chance.uniform(0.5, 1.6))
        turn = chance.uniform(-0.8, 0.8) if chance.happens(0.1) else 0
        return replace(frame, angle=frame.angle + turn), width, depth
    along = (
        chance.random() if piece in (f.BED, f.TOILET) else chance.choice((0, 1, chance.random()))
    )
    return frame.moved((length - width) * along, chance.choice((0, 0, 0.04))), width, depth


def _fits(outline: Polygon, floor: shapely.Geometry, taken: list[Polygon]) -> bool:
    return bool(shapely.contains(floor, outline)) and not any(map(outline.intersects, taken))
