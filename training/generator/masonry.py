"""What is built besides the walls between spaces: spurs, pillars, chimneys and shafts."""

from typing import Literal

import shapely
from shapely import Polygon

from .chance import Chance
from .geometry import sides
from .layout import Space
from .openings import Opening


def spurs(chance: Chance, space: Space, thickness: float) -> list[Polygon]:
    """A wall that ends in the open, too far from any other to make a doorway."""
    if space.use != "room" or not chance.happens(0.25):
        return []
    frame, length = chance.choice(sides(space.shape))
    x, reach = length * chance.uniform(0.3, 0.7), chance.uniform(0.5, 2.2)
    if not space.shape.contains(frame.box(x - 0.9, 0.01, x + 0.9, reach + 2)):
        return []
    return [frame.box(x, 0, x + thickness, reach)]


def columns(
    chance: Chance, spaces: list[Space], openings: list[Opening], outer_thickness: float
) -> list[Polygon]:
    """Masses of any size, none of which blocks an opening."""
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
        if space.shape.area > 22 and chance.happens(0.2):
            cap: Literal["round", "square"] = "round" if chance.happens(0.3) else "square"
            masses.append(space.shape.representative_point().buffer(half, cap_style=cap))
    gaps = [opening.shape(margin=0.1) for opening in openings]
    return [mass for mass in masses if not shapely.intersects(gaps, mass).any()]
