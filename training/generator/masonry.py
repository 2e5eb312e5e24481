"""What is built besides the walls between spaces: spurs, linings, pillars, chimneys and shafts."""

from typing import Literal

import shapely
from shapely import Polygon

from .chance import Chance
from .geometry import sides
from .layout import Space
from .openings import Opening


def spurs(chance: Chance, space: Space, thickness: float) -> list[Polygon]:
    """A wall that ends in the open, as beside a shower. No jamb faces it, so it is no doorway."""
    if not chance.happens({"room": 0.3, "small": 0.3, "corridor": 0.15}.get(space.use, 0)):
        return []
    frame, length = chance.choice(sides(space.shape))
    x, reach = length * chance.uniform(0.3, 0.7), chance.uniform(0.4, 2.2)
    gap = 1.6
    if space.use != "room":
        reach, gap = chance.uniform(0.3, 1.1), 0.85
    if not space.shape.contains(frame.box(x - 0.8, 0.01, x + 0.8, reach + gap)):
        return []
    return [frame.box(x, 0, x + thickness, reach)]


def linings(chance: Chance, floor: Polygon) -> list[Polygon]:
    """Thin walls in front of a bathroom's own, which hide its pipes."""
    return [
        frame.box(0, -0.02, length * chance.choice((1, 1, 0.5)), chance.uniform(0.08, 0.2))
        for frame, length in sides(floor)
        if length > 1 and chance.happens(0.3)
    ]


def clear_of(openings: list[Opening], masses: list[Polygon]) -> list[Polygon]:
    gaps = [opening.shape(margin=0.1) for opening in openings]
    return [mass for mass in masses if not shapely.intersects(gaps, mass).any()]


def columns(chance: Chance, spaces: list[Space], outer_thickness: float) -> list[Polygon]:
    """Masses of any size."""
    at_corners, along_walls = chance.choice((0, 0, 0, 0.1, 0.3)), chance.choice((0.02, 0.04, 0.2))
    half = min(0.35, max(outer_thickness / 2, chance.uniform(0.1, 0.3)))
    masses = []
    for space in spaces:
        if space.use == "closet":
            masses += [space.shape] if space.shape.area < 2 and chance.happens(0.3) else []
            continue
        for frame, length in sides(space.shape):
            if length > 1.5 and chance.happens(at_corners):
                masses.append(frame.box(-half, -half, half * chance.choice((1, 1, 3)), half))
            elif length > 2.8 and space.use == "room" and chance.happens(along_walls):
                width, depth = chance.log_uniform(0.3, 2.4), chance.uniform(0.2, 0.65)
                x = (length - width) * chance.choice((0, chance.random()))
                masses.append(frame.box(x, 0, x + width, depth))
            elif length > 2.8 and chance.happens(0.01):
                masses.append(Polygon([frame.origin, frame.point(0.9, 0), frame.point(0, 0.9)]))
        if chance.happens(0.15):
            frame, length = chance.choice(sides(space.shape))
            width, depth = chance.uniform(0.3, 0.8), chance.uniform(0.3, 0.7)
            masses += [frame.box(0, 0, width, depth)] if length > 1.5 else []
        if space.shape.area > 22 and chance.happens(0.2):
            cap: Literal["round", "square"] = "round" if chance.happens(0.3) else "square"
            masses.append(space.shape.representative_point().buffer(half, cap_style=cap))
    return masses
