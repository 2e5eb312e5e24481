"""Gives a layout its walls, openings and columns. This is the truth that the model learns."""

from dataclasses import dataclass
from typing import Literal

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from . import masonry
from .chance import Chance
from .geometry import Frame, grown, polygons, segments
from .layout import GRID, Space, Use
from .openings import Opening, Wall, choose_doors, facade_openings, inner_openings

type WallKind = Literal["outer", "bearing", "partition", "joinery", "railing"]


@dataclass(frozen=True)
class Building:
    walls: dict[WallKind, BaseGeometry]
    thickness: dict[WallKind, float]
    columns: list[Polygon]
    linings: list[Polygon]
    openings: list[Opening]
    barrier: BaseGeometry
    """Walls and columns, with every opening closed."""
    rooms: list[Space]
    """The floors between the inside faces of the walls."""
    footprint: BaseGeometry
    """It reaches to the centre lines of the outer walls."""


def build(chance: Chance, spaces: list[Space]) -> Building:
    usual, doors = _thicknesses(chance), choose_doors(chance)
    bearing_share, unevenness = chance.choice((0, 0.2, 0.5)), chance.choice((0, 0, 0, 0.4))
    pieces: dict[WallKind, list[BaseGeometry]] = {kind: [] for kind in usual}
    openings: list[Opening] = []
    shapes = [space.shape for space in spaces]
    footprint = shapely.union_all(shapes)
    closets = shapely.union_all([space.shape for space in spaces if space.use == "closet"])
    network = shapely.union_all(shapely.boundary(shapes), grid_size=GRID)
    for line in shapely.get_parts(shapely.simplify(shapely.line_merge(network), 5 * GRID)):
        straights = segments(line)
        beside = _uses_beside(spaces, *max(straights, key=lambda straight: straight[1]))
        kind = _wall_kind(chance, beside, bearing_share)
        thickness = usual[kind] * (1 - unevenness * chance.random() * (usual[kind] > 0.2))
        pieces[kind].append(grown(line, thickness / 2))
        for frame, length in straights:
            behind = footprint if kind == "outer" else closets
            faces_inwards = shapely.contains_xy(behind, *frame.point(length / 2, 0.05))
            wall = Wall(frame.flipped() if faces_inwards else frame, length, thickness, beside)
            if kind == "outer":
                openings += facade_openings(chance, wall)
            elif kind != "railing":
                margin = max(thickness, usual["bearing"] * (bearing_share > 0)) / 2
                openings += inner_openings(chance, wall, doors, margin + chance.uniform(0, 0.15))
    for space in spaces:
        spurs = masonry.spurs(chance, space, usual["partition"])
        pieces["partition"] += masonry.clear_of(openings, spurs)
    walls = {kind: shapely.union_all(parts) for kind, parts in pieces.items()}
    columns = masonry.clear_of(openings, masonry.columns(chance, spaces, usual["outer"]))
    shell = shapely.union_all(list(walls.values()))
    is_lined = chance.happens(0.25)
    linings = [
        lining
        for space in spaces
        if is_lined and space.use == "small"
        for floor in polygons(space.shape.difference(shell))
        for lining in masonry.clear_of(openings, masonry.linings(chance, floor.simplify(5 * GRID)))
    ]
    barrier = shapely.union_all([shell, *columns, *linings])
    rooms = [
        Space(floor.simplify(5 * GRID), space.use)
        for space in spaces
        for floor in polygons(space.shape.difference(barrier))
        if floor.area > 0.1
    ]
    return Building(walls, usual, columns, linings, openings, barrier, rooms, footprint)


def _thicknesses(chance: Chance) -> dict[WallKind, float]:
    partition = (
        chance.uniform(0.04, 0.08) if chance.happens(0.12) else chance.triangular(0.08, 0.28, 0.1)
    )
    outer = partition if chance.happens(0.22) else max(partition, chance.log_uniform(0.15, 0.75))
    return {
        "outer": outer,
        "bearing": chance.uniform((partition + outer) / 2, outer),
        "partition": partition,
        "joinery": min(partition, chance.uniform(0.04, 0.07)),
        "railing": chance.uniform(0.05, min(0.15, max(0.06, outer))),
    }


def _uses_beside(spaces: list[Space], frame: Frame, length: float) -> list[Use]:
    probe = shapely.LineString([frame.point(length / 2, y) for y in (-0.02, 0.02)])
    touched = shapely.intersects([space.shape for space in spaces], probe)
    return [space.use for space, is_touched in zip(spaces, touched, strict=True) if is_touched]


def _wall_kind(chance: Chance, beside: list[Use], bearing_share: float) -> WallKind:
    indoors = sum(use != "balcony" for use in beside)
    if indoors < 2:
        return "outer" if indoors else "railing"
    if "closet" in beside:
        return "joinery" if chance.happens(0.25) else "partition"
    return "bearing" if chance.happens(bearing_share) else "partition"
