"""Places doors, windows and passages along the walls."""

from dataclasses import dataclass
from typing import Literal

from shapely import Polygon

from .chance import Chance
from .geometry import Frame
from .layout import Use

type OpeningKind = Literal["swing", "double", "sliding", "folding", "passage", "garage", "window"]
type Shares = dict[OpeningKind, float]

# Metres, from the narrowest to the widest.
WIDTHS: dict[OpeningKind, tuple[float, float]] = {
    "swing": (0.6, 1.2),
    "double": (0.9, 1.9),
    "sliding": (0.9, 3.0),
    "folding": (0.7, 2.4),
    "passage": (0.7, 1.9),
    "garage": (2.3, 5.0),
    "window": (0.5, 3.2),
}
CLOSET_DOORS: Shares = {"swing": 1, "double": 2.5, "sliding": 2.5, "folding": 2.5, "passage": 0.2}


@dataclass(frozen=True)
class Wall:
    """A straight wall. Its frame runs along its centre line; y leaves a building or a closet."""

    frame: Frame
    length: float
    thickness: float
    beside: list[Use]


@dataclass(frozen=True)
class Opening:
    """A gap in a wall. Its frame runs along the wall's centre line, and doors open towards y."""

    kind: OpeningKind
    frame: Frame
    width: float
    thickness: float

    def shape(self, margin: float = 0) -> Polygon:
        half = self.thickness / 2 + margin
        return self.frame.box(0, -half, self.width, half)


def choose_doors(chance: Chance) -> Shares:
    """How often one building uses each kind of opening between its rooms."""
    return {
        "swing": 0.4 if chance.happens(0.1) else 10,
        "double": 1,
        "sliding": chance.choice((0.5, 0.5, 3)),
        "folding": 0.3,
        "passage": 1.6,
        "window": 0.3,
    }


def inner_openings(chance: Chance, wall: Wall, doors: Shares, margin: float) -> list[Opening]:
    """`margin` is what must stay clear at each end, for the walls that meet this one."""
    free = wall.length - 2 * margin
    if "closet" in wall.beside:
        return _closet_doors(chance, wall, margin, free)
    kind = _fitting(chance, doors, free)
    if not kind or not chance.happens(0.85 if "corridor" in wall.beside or free < 1.4 else 0.55):
        return []
    if kind == "passage" and doors["swing"] > 1 and free > 1:
        # Where doors are drawn, a bare doorway has a jamb on each side.
        margin, free = margin + 0.1, free - 0.2
    width = min(free, chance.log_uniform(*WIDTHS[kind]))
    start = margin + (free - width) * chance.choice((0, 1, chance.random()))
    return [_opening(chance, wall, kind, start, width)]


def _closet_doors(chance: Chance, wall: Wall, margin: float, free: float) -> list[Opening]:
    if wall.thickness < 0.08:
        # A fitted wardrobe's doors run from wall to wall.
        margin, free = 0.05, wall.length - 0.1
    kind = _fitting(chance, CLOSET_DOORS, free)
    if not kind or not chance.happens(0.8 if wall.length > 1 else 0.1):
        return []
    count = max(1, round(free / WIDTHS[kind][1])) if chance.happens(0.7) else 1
    width = min(free / count - chance.choice((0, 0.06)), WIDTHS[kind][1])
    starts = [margin + (index + 0.5) * free / count - width / 2 for index in range(count)]
    return [Opening(kind, wall.frame.moved(x), width, wall.thickness) for x in starts]


def facade_openings(chance: Chance, wall: Wall) -> list[Opening]:
    if "closet" in wall.beside or chance.happens(0.22):
        return []
    shares: Shares = {"window": 10, "swing": 1.3, "double": 0.5, "passage": 0.2, "garage": 0.8}
    shares["sliding"] = 8 if "balcony" in wall.beside else 0.7
    if is_glazed := chance.happens(0.12):
        shares = {"window": 1}
    count = max(1, int(wall.length / chance.uniform(1.5, 4.5)))
    bay = (wall.length - wall.thickness - 0.1) / count
    openings = []
    for index in range(count):
        if kind := _fitting(chance, shares, bay - 0.08):
            width = min(bay - 0.08, bay if is_glazed else chance.uniform(*WIDTHS[kind]))
            start = wall.thickness / 2 + 0.05 + index * bay
            start += (bay - width) * chance.uniform(0.2, 0.8)
            openings.append(_opening(chance, wall, kind, start, width))
    return openings


def _fitting(chance: Chance, shares: Shares, width: float) -> OpeningKind | None:
    fitting = {kind: share for kind, share in shares.items() if WIDTHS[kind][0] < width}
    if not fitting:
        return None
    kind: OpeningKind = chance.weighted(fitting)
    return kind


def _opening(chance: Chance, wall: Wall, kind: OpeningKind, start: float, width: float) -> Opening:
    frame = wall.frame.moved(start)
    if chance.happens(0.5):
        frame = frame.reversed(width)
    if chance.happens(0.1 if kind == "window" else 0.5):
        frame = frame.flipped()
    return Opening(kind, frame, width, wall.thickness)
