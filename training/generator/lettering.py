"""Writes labels in the environment's fonts, in CAD stroke fonts, and in made-up ideographs."""

import random
import sys
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .canvas import Canvas, Colour, Pixels
from .chance import Chance

# fmt: off
NAMES = (
    "BEDROOM", "BED 2", "Kitchen", "LIVING ROOM", "Dining", "BATH", "W.I.C.", "HALL",
    "Master Suite", "GARAGE", "Office", "WC", "CL", "Reception Room", "UTILITY", "Balcony", "SALA",
    "COZINHA", "Quarto 1", "Wohnen", "FLUR", "Chambre", "Salle de bain", "Dormitorio", "EXAM 214",
    "CORRIDOR", "STORE", "Laundry", "ENTRY", "L.R.", "Kamer", "Sovrum", "LIFT", "FAMILY", "Ensuite",
)
FIGURES = (
    "3.10 x 4.40", "12'6\" x 10'1\"", "14.2 m2", "11-0x13-6", "A: 9,75 m2", "2.7 x 3.1m",
    "182 sq ft", "+0.15", "(4.11m x 3.58m)", "21.80",
)
# fmt: on
LENGTHS = ("3600", "2.45", "12'-4\"", "1,20", "415", "90", "2750", "5.64", "8'-11\"", "15")
TAGS = ("A", "P2", "J1", "3", "104", "D7", "W", "12")

STROKE_FONTS = (cv2.FONT_HERSHEY_SIMPLEX, cv2.FONT_HERSHEY_COMPLEX, cv2.FONT_HERSHEY_TRIPLEX)
# Pixels. Text is rendered once at this height and scaled from there.
LINE_HEIGHT = 32


@cache
def _fonts() -> list[ImageFont.FreeTypeFont]:
    files = sorted(Path(sys.prefix, "fonts").glob("*.ttf"))
    if not files:
        raise FileNotFoundError("There are no fonts. Use the environment that run.sh installs.")
    return [ImageFont.truetype(file, 26) for file in files]


@cache
def _mask(text: str, font: int) -> Pixels:
    if font >= len(_fonts()):
        face, weight = STROKE_FONTS[font % 3], 1 + font % 2
        mask = np.zeros((LINE_HEIGHT, cv2.getTextSize(text, face, 0.9, weight)[0][0] + 2), np.uint8)
        cv2.putText(mask, text, (1, 25), face, 0.9, (255,), weight, cv2.LINE_AA)
        return mask
    picture = Image.new("L", (int(_fonts()[font].getlength(text)) + 2, LINE_HEIGHT))
    ImageDraw.Draw(picture).text((1, 0), text, 255, _fonts()[font])
    return np.asarray(picture)


@cache
def _ideographs(text: str) -> Pixels:
    strokes, count = random.Random(text), 2 + len(text) % 3
    mask = np.zeros((LINE_HEIGHT, LINE_HEIGHT * count), np.uint8)
    for index in range(9 * count):
        left = LINE_HEIGHT * (index % count)
        x0, y0, x1, y1 = (strokes.randint(3, LINE_HEIGHT - 4) for _ in range(4))
        x1, y1 = strokes.choice(((x0, y1), (x1, y0), (x1, y0), (x1, y1)))
        cv2.line(mask, (left + x0, y0), (left + x1, y1), (255,), 1 + len(text) % 2, cv2.LINE_AA)
    return mask


def text_mask(text: str, font: int) -> Pixels:
    """`font` is any whole number, and the same number gives the same font."""
    if font % 11 == 0 and text in NAMES:
        return _ideographs(text)
    return _mask(text, font % (len(_fonts()) + 12))


def write(canvas: Canvas, text: str, font: int, height: float, colour: Colour) -> None:
    canvas.stamp(text_mask(text, font), height, colour)


def room_label(chance: Chance, line_count: int) -> list[str]:
    return [chance.choice(NAMES), *chance.choices(FIGURES, k=line_count - 1)]
