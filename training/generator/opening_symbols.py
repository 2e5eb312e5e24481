"""Draws doors and windows in the gaps of the walls."""

import math
from dataclasses import dataclass, replace

from .canvas import Canvas, Colour, Pen
from .chance import Chance
from .colours import WHITE, hsv, material, mix, pastel
from .geometry import Frame, arc, corners
from .openings import Opening
from .style import Style


@dataclass(frozen=True)
class _Symbols:
    """How one plan draws its doors and windows."""

    swing: float
    """The angle by which doors stand open, in radians."""
    leaf_thickness: float
    leaf_colour: Colour | None
    sweep: str
    sweep_colour: Colour | None
    threshold: str
    has_jambs: bool
    panes: tuple[float, ...]
    """Where a window has lines, from one face of the wall (-1) to the other (1)."""
    glass: Colour | None
    sill: float
    threshold_colour: Colour


def draw_openings(canvas: Canvas, chance: Chance, style: Style, openings: list[Opening]) -> None:
    symbols = _symbols(chance, style)
    for opening in openings:
        local = canvas.within(opening.frame)
        if opening.kind == "window":
            _window(local, chance, style, symbols, opening)
        else:
            _door(local, chance, style, symbols, opening)


def _symbols(chance: Chance, style: Style) -> _Symbols:
    blue = hsv(chance.uniform(0.5, 0.62), chance.uniform(0.1, 0.7), chance.uniform(0.75, 1))
    wood = material(chance) if style.genre == "render" else style.paper
    panes: dict[tuple[float, ...], float] = {
        (-1, 0, 1): 4,
        (-1, -0.25, 0.25, 1): 4,
        (-1, 1): 1.5,
        (-0.25, 0.25): 1,
        (0.3, 0.65, 1): 2.2,
        (-1, 0.4, 0.7, 1): 1.5,
        (-1, -0.5, 0, 0.5, 1): 0.6,
        (0,): 0.4,
        (0.55, 0.8): 0.7,
        (-1, -0.1, 0.1, 1): 1,
        (-0.2, 0.1, 0.4, 1): 1,
    }
    return _Symbols(
        swing=math.pi / 2 if chance.happens(0.75) else chance.uniform(0.25, 1.3),
        leaf_thickness=chance.choice((0, chance.uniform(0.03, 0.055))),
        leaf_colour=chance.choice((None, wood, wood, style.door_pen.colour)),
        sweep=chance.weighted({"arc": 10, "dashed": 1.3, "chord": 0.8, "none": 1}),
        sweep_colour=chance.choice((WHITE, wood, blue)) if chance.happens(0.1) else None,
        threshold=chance.weighted({"none": 6, "one": 1.3, "both": 2, "filled": 1, "boxed": 0.8}),
        has_jambs=chance.happens(0.35),
        panes=chance.weighted(panes),
        glass=chance.weighted(
            {style.paper: 6, blue: 2, None: 1, mix(style.paper, style.ink, 0.3): 1}
        ),
        threshold_colour=chance.choice(
            (
                style.paper,
                mix(style.paper, style.ink, chance.uniform(0.05, 0.4)),
                wood,
                pastel(chance),
            )
        ),
        sill=chance.choice((0, 0, chance.uniform(0.03, 0.12))),
    )


def _window(canvas: Canvas, chance: Chance, style: Style, symbols: _Symbols, gap: Opening) -> None:
    width, half, pen = gap.width, gap.thickness / 2, style.window_pen
    first, last = symbols.panes[0] * half, symbols.panes[-1] * half
    if symbols.glass:
        canvas.fill(corners(0, first, width, last), symbols.glass)
    if symbols.sill:
        canvas.line(corners(-0.05, half, width + 0.05, half + symbols.sill), pen, closed=True)
    pane_pen = replace(pen, dashes=(0.12, 0.08)) if chance.happens(0.05) else pen
    for share in symbols.panes:
        canvas.line(
            [(0, share * half), (width, share * half)], pen if abs(share) == 1 else pane_pen
        )
    count = max(1, round(width / chance.uniform(0.6, 2.5)))
    for x in (width * index / count for index in range(count + 1)):
        post = 0.03 if symbols.has_jambs else 0
        canvas.line(corners(x - post, first * 0.7, x + post, last * 0.7), pen, closed=True)
    if width < 1.6 and chance.happens(0.05):
        _leaf(canvas.within(Frame((0, half))), style, replace(symbols, swing=0.6), width / 2)


def _door(canvas: Canvas, chance: Chance, style: Style, symbols: _Symbols, gap: Opening) -> None:
    width, half, pen = gap.width, gap.thickness / 2, style.door_pen
    _threshold(canvas, chance, style, symbols, gap)
    if symbols.has_jambs and gap.kind != "passage":
        for x in (0, width - 0.045):
            canvas.line(corners(x, -half - 0.01, x + 0.045, half + 0.01), pen, closed=True)
    hinge = Frame((0, chance.choice((half, half, half, 0, -half))))
    halves = [canvas.within(hinge), canvas.within(hinge.reversed(width))]
    match gap.kind:
        case "swing":
            # A few leaves are folded back against the wall.
            swing = chance.uniform(2.6, 3.05) if chance.happens(0.04) else symbols.swing
            _leaf(halves[0], style, replace(symbols, swing=swing), width)
        case "double":
            share = chance.choice((0.5, 0.5, 0.5, 0.68))
            if chance.happens(0.25):
                symbols = replace(symbols, swing=chance.uniform(0.15, 0.8))
            _leaf(halves[0], style, symbols, width * share)
            _leaf(halves[1], style, symbols, width * (1 - share))
        case "folding":
            for side in halves[: 2 if width > 1.1 else 1]:
                _folding_leaves(side, chance, style, symbols, width / 2 if width > 1.1 else width)
        case "sliding":
            _sliding_leaves(canvas, chance, style, symbols, gap)
        case "garage":
            _garage_door(canvas, chance, pen, gap)


def _garage_door(canvas: Canvas, chance: Chance, pen: Pen, gap: Opening) -> None:
    width, half = gap.width, gap.thickness / 2
    dashed = replace(pen, dashes=(0.2, 0.12))
    panel = corners(0, half - chance.choice((0, 0.06)), width, half)
    canvas.line(panel, dashed if chance.happens(0.2) else pen, closed=True)
    if chance.happens(0.4):
        canvas.line(corners(0, half, width, 2.1), dashed, closed=True)


def _threshold(
    canvas: Canvas, chance: Chance, style: Style, symbols: _Symbols, gap: Opening
) -> None:
    half, pen = gap.thickness / 2, style.door_pen
    if symbols.threshold in ("filled", "boxed"):
        canvas.fill(corners(0, -half, gap.width, half), symbols.threshold_colour)
    faces = [-half, half] if symbols.threshold in ("both", "boxed") else []
    if symbols.threshold == "one":
        faces = [chance.choice((-half, 0, half))]
    if gap.kind == "passage" and chance.happens(0.35 if gap.width > 1.2 else 0.1):
        faces, pen = [-half, half], replace(pen, dashes=(0.12, 0.09))
    for y in faces:
        canvas.line([(0, y), (gap.width, y)], pen)


def _panel(canvas: Canvas, style: Style, symbols: _Symbols, length: float) -> None:
    outline = corners(0, -symbols.leaf_thickness, length, 0)
    if symbols.leaf_colour:
        canvas.fill(outline, symbols.leaf_colour)
    canvas.line(outline, style.door_pen, closed=True)


def _leaf(canvas: Canvas, style: Style, symbols: _Symbols, length: float) -> None:
    """A hinged leaf and its sweep. The hinge is at the origin."""
    sweep, pen = arc((0, 0), (length, length), 0, symbols.swing), style.door_pen
    if symbols.sweep_colour:
        canvas.fill([(0, 0), *sweep], symbols.sweep_colour)
    if symbols.sweep == "arc":
        canvas.line(sweep, pen)
    elif symbols.sweep == "dashed":
        canvas.strokes(list(zip(sweep[::2], sweep[1::2], strict=False)), pen)
    elif symbols.sweep == "chord":
        canvas.line([sweep[0], sweep[-1]], pen)
    _panel(canvas.within(Frame((0, 0), symbols.swing)), style, symbols, length)


def _folding_leaves(
    canvas: Canvas, chance: Chance, style: Style, symbols: _Symbols, span: float
) -> None:
    folds = chance.choice((1, 1, 1, 2, 3))
    length, angle = span / (2 * folds), chance.uniform(0.25, 1.1)
    step, rise = length * math.cos(angle), length * math.sin(angle)
    for fold in range(folds):
        _panel(canvas.within(Frame((2 * fold * step, 0), angle)), style, symbols, length)
        _panel(canvas.within(Frame(((2 * fold + 1) * step, rise), -angle)), style, symbols, length)


def _sliding_leaves(
    canvas: Canvas, chance: Chance, style: Style, symbols: _Symbols, gap: Opening
) -> None:
    if gap.width < 1.2 and chance.happens(0.6):
        start = (
            -gap.width * chance.uniform(0.1, 0.8),
            chance.choice((0.02, gap.thickness / 2 + 0.07)),
        )
        _panel(canvas.within(Frame(start)), style, symbols, gap.width)
        return
    count = 2 if gap.width < 2 else chance.randint(2, 4)
    length = gap.width / count
    for index in range(count):
        start = max(0, index * length - 0.08), 0.045 * (index % 2)
        _panel(canvas.within(Frame(start)), style, symbols, length + 0.08)
