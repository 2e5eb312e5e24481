"""The pens, colours and conventions that one draughtsman uses throughout a plan."""

from dataclasses import dataclass
from typing import Literal

from .canvas import Colour, Pen
from .chance import Chance
from .colours import BLACK, WHITE, deep, grey, mix, pastel, vivid

type Genre = Literal["agent", "cad", "render", "old", "reversed"]


@dataclass(frozen=True)
class Style:
    genre: Genre
    """An agent's plan, a working drawing, a textured render, an old print, or light on dark."""
    paper: Colour
    ink: Colour
    wall_pen: Pen
    door_pen: Pen
    window_pen: Pen
    furniture_pen: Pen
    pattern_pen: Pen
    note_pen: Pen
    text_colour: Colour
    text_height: float
    font: int


def choose_style(chance: Chance) -> Style:
    genres: dict[Genre, float] = {"agent": 22, "cad": 43, "render": 20, "old": 8, "reversed": 7}
    genre = chance.weighted(genres)
    paper, ink = WHITE, grey(chance.random() ** 2 * 80)
    if genre == "reversed":
        paper, ink = chance.choice((deep(chance), deep(chance), grey(25), grey(150))), WHITE
    elif genre != "cad" and chance.happens(0.25):
        paper = mix(pastel(chance), WHITE, chance.random() ** 0.5)
    if genre in ("agent", "render") and chance.happens(0.2):
        ink = mix(deep(chance), BLACK, chance.uniform(0, 0.4))
    layer_colours = chance.choice((0, 0, 0.25, 0.95)) if genre == "cad" else 0.03
    is_bold = genre == "old" or chance.happens(0.2)
    width = chance.uniform(0.018, 0.042) if is_bold else chance.uniform(0.008, 0.024)
    if genre == "cad" and chance.happens(0.15):
        # A sheet that was fitted to smaller paper keeps the widths of its pens.
        is_bold, width = True, chance.uniform(0.035, 0.065)
        layer_colours = chance.choice((0, 0.95))
    faintness = 0 if is_bold else chance.choice((0, 0.35, 0.65))

    def pen(weight: float, faint: float) -> Pen:
        colour = vivid(chance) if chance.happens(layer_colours) else ink
        return Pen(mix(colour, paper, faint), width * weight * chance.uniform(0.75, 1.25))

    wall_pen = pen(chance.choice((1, 1, 1.5, 2.2, 3)), faintness * chance.random())
    return Style(
        genre,
        paper,
        ink,
        wall_pen=Pen(wall_pen.colour, min(wall_pen.width, max(0.05, width))),
        door_pen=pen(1, faintness * chance.random()),
        window_pen=pen(1, faintness * chance.random()),
        furniture_pen=pen(0.95, faintness * chance.random()),
        pattern_pen=pen(0.7, chance.uniform(0, 0.4 if is_bold else 0.8)),
        note_pen=pen(0.95, faintness * chance.random()),
        text_colour=pen(1, 0).colour,
        text_height=chance.log_uniform(0.3, 0.7) if is_bold else chance.log_uniform(0.17, 0.55),
        font=chance.getrandbits(16),
    )
