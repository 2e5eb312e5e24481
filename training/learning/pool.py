"""The plans that training draws its crops from. New plans keep replacing the oldest."""

from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor

from generator.canvas import Pixels
from generator.chance import Chance
from generator.plan import SIZE, make_plan

from .model import to_blocks

# Plans. Each takes 1.3 MB on disk.
CAPACITY = 2000
# Pixels along the side of a crop, which is 6.4 m.
CROP = 256
# Seeds below this are kept for tests, fixtures and evaluation.
FIRST_SEED = 1_000_000


class Pool:
    """It lives in a file, so that training can go on from a checkpoint with the same plans."""

    def __init__(self, file: Path, made: int) -> None:
        shape = CAPACITY, 5, SIZE, SIZE
        self._plans = np.memmap(file, np.uint8, "r+" if made else "w+", shape=shape)
        self.made = made

    def fill(self, count: int) -> None:
        """Draws plans until this many have been made in all."""
        while self.made < count:
            plan = make_plan(FIRST_SEED + self.made)
            self._plans[self.made % CAPACITY] = [*cv2.split(plan.picture), plan.barrier, plan.parts]
            self.made += 1

    def batch(self, chance: Chance, count: int) -> tuple[Tensor, Tensor, Tensor]:
        """Ink, coverage and parts of random crops, each folded into blocks."""
        crops = [self._crop(chance) for _ in range(count)]
        pictures = np.stack([_recoloured(chance, crop[:3]) for crop in crops])
        coverage, parts = (np.stack([crop[i] for crop in crops])[..., None] for i in (3, 4))
        picture_blocks, coverage_blocks, part_blocks = (
            to_blocks(torch.from_numpy(pixels)) for pixels in (pictures, coverage, parts)
        )
        return (~picture_blocks).bfloat16().div_(255), coverage_blocks, part_blocks

    def _crop(self, chance: Chance) -> list[Pixels]:
        """Red, green, blue, coverage and parts of one crop, turned and mirrored at random."""
        # Some crops are pushed to the edge, which would otherwise be seen least.
        x, y = (min(max(chance.randint(-40, SIZE - CROP + 40), 0), SIZE - CROP) for _ in "xy")
        plan = self._plans[chance.randrange(min(self.made, CAPACITY))]
        planes = list(np.asarray(plan[:, y : y + CROP, x : x + CROP]))
        if chance.happens(0.5):
            planes = [cv2.transpose(plane) for plane in planes]
        if chance.happens(0.75):
            axis = chance.randint(-1, 1)
            planes = [cv2.flip(plane, axis) for plane in planes]
        return planes


def _recoloured(chance: Chance, planes: list[Pixels]) -> Pixels:
    """The picture with other contrast, gamma and tint."""
    levels = np.linspace(0, 1, 256)[:, None, None] ** np.exp(chance.gauss(0, 0.3))
    black = chance.random() ** 3 * chance.arrays.uniform(50, 100, 3)
    white = 255 - chance.random() ** 4 * chance.arrays.uniform(10, 60, 3)
    table = (black + levels * (white - black)).astype(np.uint8)
    return np.asarray(cv2.LUT(cv2.merge(planes), table), np.uint8)
