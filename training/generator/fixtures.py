"""Writes whole plans with their rooms' true outlines, from seeds that training never uses."""

import argparse
import json
from pathlib import Path
from typing import TypedDict

import numpy as np
import shapely
from PIL import Image
from shapely.ops import polylabel

from .plan import Plan, make_plan

# Square metres. Nobody measures a smaller space with one click.
MIN_ROOM_AREA = 2.5


class Room(TypedDict):
    """Points are in pixels, and the area is in square metres."""

    name: str
    click: list[float]
    outline: list[list[float]]
    area: float


def describe_rooms(plan: Plan) -> list[Room]:
    """Each room that lies wholly on the picture. Free-standing columns count as floor."""
    rooms: list[Room] = []
    for room in plan.building.rooms:
        floor = shapely.Polygon(room.shape.exterior)
        points = shapely.get_coordinates([polylabel(room.shape, 0.05), floor])
        pixels = np.round(points @ plan.matrix[:2, :2].T + plan.matrix[:2, 2], 2)
        if (
            floor.area >= MIN_ROOM_AREA
            and pixels.min() > 8
            and pixels.max() < len(plan.picture) - 8
        ):
            click, *outline, _ = pixels.tolist()
            name = f"{room.use} {len(rooms) + 1}"
            rooms.append(
                {"name": name, "click": click, "outline": outline, "area": round(floor.area, 3)}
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
