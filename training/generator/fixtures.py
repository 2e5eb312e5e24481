"""Writes whole plans with their rooms' true outlines, from seeds that training never uses."""

import argparse
import json
from pathlib import Path
from typing import TypedDict

import numpy as np
import shapely
from PIL import Image
from shapely.geometry.base import BaseGeometry
from shapely.ops import polylabel

from .plan import Plan, make_plan

# Square metres. Nobody measures a smaller space with one click.
MIN_ROOM_AREA = 2.5


class RoomOpening(TypedDict):
    kind: str
    ends: list[list[float]]


class Room(TypedDict):
    """Points are in pixels, and the area is in square metres."""

    name: str
    click: list[float]
    outline: list[list[float]]
    area: float
    openings: list[RoomOpening]


def _in_pixels(plan: Plan, shapes: list[BaseGeometry]) -> list[list[float]]:
    points = shapely.get_coordinates(shapes) @ plan.matrix[:2, :2].T + plan.matrix[:2, 2]
    pixels: list[list[float]] = np.round(points, 2).tolist()
    return pixels


def _openings_of(plan: Plan, floor: shapely.Polygon) -> list[RoomOpening]:
    """Those that open on this floor, with their ends on its side of the wall."""
    openings: list[RoomOpening] = []
    for opening in plan.building.openings:
        for y in (opening.thickness / 2, -opening.thickness / 2):
            face = shapely.LineString([opening.frame.point(x, y) for x in (0, opening.width)])
            if face.centroid.distance(floor) < 0.02:
                kind = "window" if opening.kind == "window" else "door"
                openings.append({"kind": kind, "ends": _in_pixels(plan, [face])})
    return openings


def describe_rooms(plan: Plan) -> list[Room]:
    """Each room that lies wholly on the picture. Free-standing columns count as floor."""
    rooms: list[Room] = []
    for room in plan.building.rooms:
        floor = shapely.Polygon(room.shape.exterior)
        click, *outline, _ = _in_pixels(plan, [polylabel(room.shape, 0.05), floor])
        is_on_picture = np.min(outline) > 8 and np.max(outline) < len(plan.picture) - 8
        if floor.area >= MIN_ROOM_AREA and is_on_picture:
            rooms.append(
                {
                    "name": f"{room.use} {len(rooms) + 1}",
                    "click": click,
                    "outline": outline,
                    "area": round(floor.area, 3),
                    "openings": _openings_of(plan, floor),
                }
            )
    return rooms


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--count", type=int, default=8)
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    truth = []
    for seed in range(arguments.count):
        plan, file = make_plan(seed, is_whole=True), f"plan-{seed}.jpg"
        Image.fromarray(plan.picture).save(arguments.folder / file, quality=90)
        scale = round(plan.metres_per_pixel, 6)
        truth.append({"file": file, "metersPerPixel": scale, "rooms": describe_rooms(plan)})
    (arguments.folder / "truth.json").write_text(json.dumps(truth) + "\n")


if __name__ == "__main__":
    main()
