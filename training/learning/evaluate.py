"""Scores weights on pictures whose rooms are known, in the format that the fixtures have.

It takes the connected floor at each click and snaps to nothing, so it measures the model alone.
"""

import argparse
import json
from collections import Counter
from pathlib import Path

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

from generator.canvas import Pixels
from generator.plan import METRES_PER_PIXEL

from .weights import Layer, predict, read_weights

TOLERANCE = 0.05
# A room is doubted if its area changes by more than the tolerance between these thresholds.
DOUBT_THRESHOLDS = (0.2, 0.7)
# Pixels. Gaps in a wall that are narrower than this (28 cm) are closed.
MAX_GAP = 11


def load_picture(file: Path, zoom: float) -> Pixels:
    picture = Image.open(file).convert("RGB")
    size = round(picture.width * zoom), round(picture.height * zoom)
    return np.array(
        picture.resize(size, Image.Resampling.HAMMING if zoom < 1 else Image.Resampling.BICUBIC)
    )


def barrier_of(layers: list[Layer], picture: Pixels) -> NDArray[np.float32]:
    """The mean of two runs, one of them upside down and in grey, which helps with vivid pens."""
    grey = np.array(Image.fromarray(picture).convert("L").convert("RGB"))
    turned = predict(layers, grey[::-1, ::-1].copy())[::-1, ::-1]
    return (predict(layers, picture)[..., 0] + turned[..., 0]) / np.float32(2)


def room_at(barrier: NDArray[np.float32], click: tuple[int, int], threshold: float) -> Pixels:
    """The mask of the floor around a click, with its holes filled. It is empty on a wall."""
    floor, square = (barrier < threshold).astype(np.uint8), np.ones((MAX_GAP, MAX_GAP), np.uint8)
    core = cv2.erode(floor, square)
    room = np.zeros_like(floor)
    if core[click[::-1]]:
        cv2.floodFill(core, None, click, (2,))
        reached = cv2.dilate((core == 2).astype(np.uint8), square)
        outlines, _ = cv2.findContours(reached, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
        cv2.drawContours(room, outlines, -1, (1,), cv2.FILLED)
    return room


def judge(barrier: NDArray[np.float32], click: tuple[int, int], pixels: float) -> tuple[str, float]:
    """The verdict on a room whose true area is this many pixels, and its relative error."""
    area, least, most = (
        np.count_nonzero(room_at(barrier, click, threshold))
        for threshold in (0.5, *DOUBT_THRESHOLDS)
    )
    error = area / pixels - 1
    is_doubted = not area or most - least > 2 * TOLERANCE * area
    if abs(error) <= TOLERANCE:
        return "right but doubted" if is_doubted else "right", error
    return "doubted" if is_doubted else "wrong", error


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("weights", type=Path)
    parser.add_argument("truth", type=Path, help="a JSON file; pictures are relative to it")
    parser.add_argument("--zoom", type=float, default=1, help="to try a scale that is off")
    arguments = parser.parse_args()
    layers, verdicts = read_weights(arguments.weights), Counter[str]()
    for plan in json.loads(arguments.truth.read_text()):
        zoom = arguments.zoom * plan["metersPerPixel"] / METRES_PER_PIXEL
        barrier = barrier_of(layers, load_picture(arguments.truth.parent / plan["file"], zoom))
        for room in plan["rooms"]:
            x, y = (int(value * zoom) for value in room["click"])
            verdict, error = judge(
                barrier, (x, y), room["area"] * (zoom / plan["metersPerPixel"]) ** 2
            )
            verdicts[verdict] += 1
            if verdict != "right":
                print(f"{plan['file']}, {room['name']}: {error:+.1%}, {verdict}")
    print(f"Of {verdicts.total()} rooms:", ", ".join(f"{n} {v}" for v, n in verdicts.most_common()))


if __name__ == "__main__":
    main()
