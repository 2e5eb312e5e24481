"""The truth must agree with itself and with the picture, or the model learns the wrong thing."""

from dataclasses import replace

import cv2
import numpy as np
import pytest
import shapely

from generator.building import build
from generator.canvas import Canvas, Pen
from generator.chance import Chance
from generator.colours import BLACK
from generator.fixtures import describe_rooms
from generator.layout import Space
from generator.plan import DOOR, OUTSIDE, WINDOW, make_plan
from generator.style import choose_style
from generator.walls import draw_walls

SEEDS = range(12)


def test_a_seed_decides_the_plan() -> None:
    assert np.array_equal(make_plan(1).picture, make_plan(1).picture)
    assert not np.array_equal(make_plan(1).picture, make_plan(2).picture)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_barrier_encloses_each_room_with_its_true_area(seed: int) -> None:
    plan = make_plan(seed, is_whole=True)
    _, regions = cv2.connectedComponents((plan.barrier < 128).astype(np.uint8), connectivity=4)
    rooms = describe_rooms(plan)
    assert rooms
    for room in rooms:
        x, y = (int(value) for value in room["click"])
        outline, floor = shapely.Polygon(room["outline"]), regions == regions[y, x]
        rows, columns = np.nonzero(floor)
        assert shapely.contains_xy(outline.buffer(1), columns + 0.5, rows + 0.5).all()
        assert floor.sum() * plan.metres_per_pixel**2 == pytest.approx(room["area"], rel=0.04)
        assert plan.parts[y, x] != OUTSIDE


@pytest.mark.parametrize("seed", SEEDS)
def test_openings_lie_in_the_barrier_and_are_marked_by_kind(seed: int) -> None:
    plan = make_plan(seed, is_whole=True)
    for opening in plan.building.openings:
        assert opening.shape().difference(plan.building.barrier).area < 0.02
        x, y, _ = (plan.matrix @ [*opening.frame.point(opening.width / 2, 0), 1]).astype(int)
        if min(x, y) >= 0 and max(x, y) < len(plan.parts):
            assert plan.parts[y, x] == (WINDOW if opening.kind == "window" else DOOR)


@pytest.mark.parametrize("seed", SEEDS)
def test_walls_are_drawn_on_the_faces_that_the_truth_has(seed: int) -> None:
    chance = Chance(seed)
    building = build(chance, [Space(shapely.box(1, 1, 5, 4), "corridor")])
    building = replace(building, openings=[])
    style = replace(choose_style(chance), genre="agent", ink=BLACK, wall_pen=Pen(BLACK, 0.01))
    canvas = Canvas(np.full((500, 600, 3), 255, np.uint8), np.diag([100.0, 100, 1]), 100)
    draw_walls(canvas, chance, style, building)
    left, _, right, _ = building.rooms[0].shape.bounds
    steps = np.abs(np.diff(canvas.pixels[250].mean(axis=1)))
    for face in (round(100 * left), round(100 * right)):
        assert steps[face - 2 : face + 2].max() > 20
