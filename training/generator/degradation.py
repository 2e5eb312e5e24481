"""Wears a clean picture down as printing, scanning, shrinking and compression do."""

import cv2
import numpy as np
from numpy.typing import NDArray

from .canvas import Pixels
from .chance import Chance
from .style import Style


def resized(pixels: Pixels, size: int, interpolation: int = cv2.INTER_AREA) -> Pixels:
    return np.asarray(cv2.resize(pixels, (size, size), interpolation=interpolation), np.uint8)


def degrade(pixels: Pixels, chance: Chance, style: Style) -> Pixels:
    size = len(pixels)
    is_scan = style.genre == "old" or chance.happens(0.1)
    if not is_scan and chance.happens(0.55 if style.genre == "cad" else 0.3):
        return pixels
    # Fine line work is not published as small as plans with solid walls are.
    coarsest = {"old": 3.8, "agent": 3, "render": 2.4}.get(style.genre, 2)
    if style.genre == "cad":
        coarsest = min(2.8, max(1.7, style.wall_pen.width / 0.02))
    if chance.happens(0.65):
        pixels = resized(pixels, round(size / chance.log_uniform(1.05, coarsest)))
    if is_scan:
        pixels = _scanned(pixels, chance)
    if chance.happens(0.3):
        blurred = cv2.GaussianBlur(pixels, (0, 0), chance.uniform(0.5, 1))
        sharpening = chance.uniform(-0.9, 1)
        pixels = np.asarray(
            cv2.addWeighted(pixels, 1 + sharpening, blurred, -sharpening, 0), np.uint8
        )
    if chance.happens(0.65):
        _, file = cv2.imencode(".jpg", pixels, [cv2.IMWRITE_JPEG_QUALITY, chance.randint(30, 92)])
        pixels = np.asarray(cv2.imdecode(file, cv2.IMREAD_COLOR), np.uint8)
    return resized(
        pixels, size, chance.choice((cv2.INTER_LINEAR, cv2.INTER_LINEAR, cv2.INTER_CUBIC))
    )


def _blotches(chance: Chance, count: int, size: int) -> NDArray[np.float32]:
    """Smooth noise from 0 to 1, with this many blotches across."""
    coarse = chance.arrays.random((count, count), np.float32)
    return np.asarray(cv2.resize(coarse, (size, size)), np.float32)[..., None]


def _scanned(pixels: Pixels, chance: Chance) -> Pixels:
    """Uneven ink on uneven paper, with grain."""
    size = len(pixels)
    ink = 1 - pixels.astype(np.float32) / 255
    ink *= chance.uniform(1, 1.4) - chance.uniform(0, 0.5) * _blotches(chance, size // 6, size)
    yellowing = chance.choice((0, chance.uniform(0, 0.22)))
    paper = np.array([1, 1 - 0.35 * yellowing, 1 - yellowing], np.float32) * chance.uniform(
        205, 262
    )
    light = 1 - chance.uniform(0, 0.25) * _blotches(chance, 3, size)
    grain = chance.uniform(0, 28) * (_blotches(chance, size // chance.choice((1, 2)), size) - 0.5)
    return np.asarray(np.clip((1 - ink) * light * paper + grain, 0, 255), np.uint8)
