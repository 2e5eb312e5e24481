"""Divides a building into spaces, which meet on the centre lines of their walls."""

import math
from dataclasses import dataclass
from typing import Literal

import shapely
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from .chance import Chance
from .geometry import Frame, arc, grown, polygons, sides

type Use = Literal["room", "small", "corridor", "closet", "balcony"]
type Cell = tuple[float, float, float, float]

# Metres. Lines are joined on this grid, so that neighbours share their vertices exactly.
GRID = 0.001


@dataclass(frozen=True)
class Space:
    shape: Polygon
    use: Use


def lay_out(chance: Chance, width: float, depth: float) -> list[Space]:
    """The spaces of a building of about this size, centred on the origin."""
    room_size = chance.weighted({3.6: 3, 4.4: 4, 5.4: 2, 7.5: 0.7})
    cells = _divide(chance, (-width / 2, -depth / 2, width / 2, depth / 2), room_size)
    boxes = [_box(cell) for cell in cells]
    footprint = _footprint(chance, boxes)
    alcoves = [alcove for cell in cells for alcove in _alcoves(chance, cell)]
    partitions = shapely.union_all(shapely.boundary([*boxes, *alcoves]), grid_size=GRID)
    if chance.happens(0.65):
        # Without the outer line of the cells, bays are open to the rooms behind them.
        partitions = partitions.difference(shapely.union_all(boxes).boundary)
    lines: list[BaseGeometry] = [partitions, footprint.boundary]
    if chance.happens(0.15):
        wing_lines, wing = _slanted_wing(chance, footprint, room_size)
        lines.append(wing_lines)
        footprint = footprint.union(wing)
    faces = polygons(shapely.polygonize([shapely.union_all(lines, grid_size=GRID)]))
    inside = [face for face in faces if footprint.contains(face.representative_point())]
    shapes = _join_halls(chance, _merge(chance, inside))
    edge = footprint.boundary
    spaces = [Space(shape, _use(chance, shape, edge)) for shape in shapes]
    if chance.happens(0.08):
        skew = chance.uniform(-14, 14)
        return [Space(affinity.skew(s.shape, skew, origin=(0, 0)), s.use) for s in spaces]
    return spaces


def _box(cell: Cell) -> Polygon:
    x0, y0, x1, y1 = (round(value, 2) for value in cell)
    return shapely.box(x0, y0, x1, y1)


def _divide(chance: Chance, cell: Cell, room_size: float) -> list[Cell]:
    """Splits a rectangle again and again, sometimes along a corridor or a row of closets."""
    x0, y0, x1, y1 = cell
    width, depth = x1 - x0, y1 - y0
    if depth > width:
        turned = _divide(chance, (y0, x0, y1, x1), room_size)
        return [(b0, a0, b1, a1) for a0, b0, a1, b1 in turned]
    if width < 2.8 or (width < room_size * chance.uniform(0.65, 1.5)):
        return [cell]
    cut = x0 + max(1.2, min(width - 1.2, width * chance.uniform(0.28, 0.72)))
    band = 0.0
    if width > 6.5 and depth > 4 and chance.happens(0.5):
        band = chance.uniform(1, 0.4 * room_size)
    elif width > 5 and depth < 5 and chance.happens(0.22):
        band = chance.uniform(0.65, 0.9)
    start, end = cut - band / 2, cut + band / 2
    cells = _divide(chance, (x0, y0, start, y1), room_size)
    cells += _divide(chance, (end, y0, x1, y1), room_size)
    if band >= 1:
        cells.append((start, y0, end, y1))
    elif band:
        middle = y0 + depth * chance.uniform(0.35, 0.65)
        cells += [(start, y0, end, middle), (start, middle, end, y1)]
    return cells


def _alcoves(chance: Chance, cell: Cell) -> list[Polygon]:
    """A closet, a bathroom or a slanted entrance in a corner of a cell, or nothing."""
    box = _box(cell)
    frame, length = chance.choice(sides(box))
    depth = box.area / length
    if min(length, depth) < 2.7 or chance.happens(0.55):
        return []
    if chance.happens(0.13):
        leg = chance.uniform(1.1, 1.6)
        shape = Polygon([frame.point(0, 0), frame.point(leg, 0), frame.point(0, leg)])
    elif depth > 3.2 and length < 4.5 and chance.happens(0.3):
        shape = frame.box(0, 0, length, chance.uniform(0.6, 0.85))
    elif min(length, depth) > 3.5 and chance.happens(0.4):
        shape = frame.box(0, 0, chance.uniform(1.2, length - 1.3), chance.uniform(1.2, 2.1))
    else:
        shape = frame.box(0, 0, chance.uniform(0.9, length - 1), chance.uniform(0.6, 0.85))
    return polygons(shapely.set_precision(shape, 0.01))


def _footprint(chance: Chance, boxes: list[Polygon]) -> BaseGeometry:
    """The cells without some at the edge, with cut or round corners and with bays."""
    edge = shapely.union_all(boxes).boundary
    dropped = chance.choice((0, 0.15, 0.3))
    kept = [box for box in boxes if not (box.intersects(edge) and chance.happens(dropped))]
    whole = max(polygons(shapely.union_all(kept or boxes)), key=lambda part: part.area)
    if whole.area < 0.55 * sum(box.area for box in boxes):
        whole = shapely.union_all(boxes)
    footprint: BaseGeometry = whole
    for frame, length in sides(whole.simplify(GRID)):
        if length > 4 and chance.happens(0.07):
            along, across = chance.uniform(1, length * 0.8), chance.uniform(0.8, 2.8)
            cut = [(0.0, across), (along, 0.0)]
            if chance.happens(0.35):
                cut = arc((across, across), (across, across), math.pi, 1.5 * math.pi)
            cut = [(-0.1, across), *cut, (cut[-1][0], -0.1), (-0.1, -0.1)]
            footprint = footprint.difference(Polygon([frame.point(*point) for point in cut]))
        elif length > 4 and chance.happens(0.2):
            footprint = footprint.union(_bay(chance, frame, length))
    return footprint


def _bay(chance: Chance, side: Frame, length: float) -> Polygon:
    width, depth = chance.uniform(1.8, 3.6), chance.uniform(0.6, 1.7)
    frame = side.moved(chance.uniform(0.2, length - width - 0.2)).flipped()
    slant = chance.choice((0, min(depth, width / 3.2)))
    front = [(width, 0.0), (width - slant, depth), (slant, depth), (0.0, 0.0)]
    if chance.happens(0.2):
        front = arc((width / 2, 0), (width / 2, depth), 0, math.pi)
    return Polygon([frame.point(*point) for point in (*front, (0, -0.1), (width, -0.1))])


def _slanted_wing(
    chance: Chance, footprint: BaseGeometry, room_size: float
) -> tuple[BaseGeometry, BaseGeometry]:
    """The lines and the footprint of a wing that meets the building at an angle."""
    cells = [_box(cell) for cell in _divide(chance, (-3.5, -3, 3.5, 3), room_size)]
    anchor = footprint.boundary.interpolate(chance.random(), normalized=True)
    angle = chance.choice((45, 30, chance.uniform(10, 80)))

    def placed(shape: BaseGeometry) -> BaseGeometry:
        return affinity.translate(affinity.rotate(shape, angle, (0, 0)), anchor.x, anchor.y)

    lines = placed(shapely.union_all([cell.boundary for cell in cells]))
    return lines.difference(grown(footprint, -0.01)), placed(shapely.union_all(cells))


def _merge(chance: Chance, faces: list[Polygon]) -> list[Polygon]:
    """Joins slivers, and some whole rooms, to the neighbour that shares most of their edge."""
    open_plan = chance.choice((0.05, 0.15, 0.3))
    waiting = sorted(faces, key=lambda face: -face.area)
    done: list[Polygon] = []
    while waiting:
        face = waiting.pop()
        is_sliver = face.area < 0.5 or grown(face, -0.27).is_empty
        if not is_sliver and not chance.happens(open_plan):
            done.append(face)
            continue
        shared = shapely.length(shapely.intersection([*waiting, *done] or [Polygon()], face))
        if shared.max() < (0.01 if is_sliver else 0.9):
            done += [] if is_sliver else [face]
            continue
        index = int(shared.argmax())
        group, index = (waiting, index) if index < len(waiting) else (done, index - len(waiting))
        group[index] = polygons(group[index].union(face))[0]
    return done


def _join_halls(chance: Chance, shapes: list[Polygon]) -> list[Polygon]:
    """Narrow spaces that meet often make one hall, which turns corners and changes its width."""
    halls: list[Polygon] = []
    others = []
    for shape in shapes:
        is_narrow = grown(shape, -0.85).is_empty and not grown(shape, -0.48).is_empty
        if not is_narrow:
            others.append(shape)
            continue
        met = [i for i, hall in enumerate(halls) if 0.95 < hall.intersection(shape).length < 2.2]
        if met and chance.happens(0.7):
            halls[met[0]] = polygons(halls[met[0]].union(shape))[0]
        else:
            halls.append(shape)
    return others + halls


def _use(chance: Chance, shape: Polygon, edge: BaseGeometry) -> Use:
    if grown(shape, -0.48).is_empty:
        return "closet"
    on_edge = shape.boundary.intersection(edge.buffer(0.01, quad_segs=1)).length / shape.length
    if on_edge > 0.4 and shape.area < 14 and chance.happens(0.25):
        return "balcony"
    if shape.area < 7:
        return "small"
    return "corridor" if grown(shape, -0.95).is_empty else "room"
