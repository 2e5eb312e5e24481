"""What training minimises. Small leaks and false walls count for more than their area."""

import torch
from torch import Tensor
from torch.nn import functional

from generator.plan import DOOR, OUTSIDE, WINDOW

from .model import OUTPUTS

# Doors and windows are few pixels, and most leaks go through them.
OPENING_WEIGHT = 2.5
# The worst pixel of each patch counts again, because one gap is enough to lose a room.
PATCH_BLOCKS = 8
WORST_PIXEL_WEIGHT = 0.25
KIND_WEIGHT = 0.25
OUTSIDE_WEIGHT = 0.03


def _error(logits: Tensor, truth: Tensor) -> Tensor:
    return functional.binary_cross_entropy_with_logits(logits, truth, reduction="none")


def plan_loss(logits: Tensor, coverage: Tensor, parts: Tensor) -> Tensor:
    """The terms of the loss. All arguments are folded into blocks, the last two from a `Plan`."""
    outputs = torch.unflatten(logits.permute(0, 2, 3, 1), 3, (4, len(OUTPUTS)))
    truth, parts = coverage.permute(0, 2, 3, 1) / 255, parts.permute(0, 2, 3, 1)
    # Every third block is enough for the outputs that need no precise edge, and saves time.
    sparse = slice(None), slice(None, None, 3), slice(None, None, 3)
    return torch.stack(
        _barrier_terms(outputs[..., 0].contiguous().float(), truth, parts)
        + _part_terms(outputs[sparse].float(), truth[sparse], parts[sparse])
    )


def _barrier_terms(logits: Tensor, truth: Tensor, parts: Tensor) -> list[Tensor]:
    error = _error(logits, truth).mean(3)[:, None]
    filled = truth.mean(3)[:, None]
    is_opening = (parts[..., 0] >= DOOR)[:, None]
    area = (error * torch.where(is_opening, OPENING_WEIGHT, 1)).mean()
    # Blocks at the face of a wall are left out: an error there moves a side, and opens no gap.
    nearby = functional.avg_pool2d(filled, 3, 1, 1)
    is_clear = (filled > 0.85) | (nearby == 0)
    worst = functional.max_pool2d(error * is_clear, PATCH_BLOCKS).mean()
    return [area, WORST_PIXEL_WEIGHT * worst]


def _part_terms(outputs: Tensor, truth: Tensor, parts: Tensor) -> list[Tensor]:
    door, window, outside = (
        _error(outputs[..., index], (parts == part).float())
        for index, part in enumerate((DOOR, WINDOW, OUTSIDE), 1)
    )
    kinds = ((door + window) * truth).mean()
    return [KIND_WEIGHT * kinds, OUTSIDE_WEIGHT * (outside * (1 - truth)).mean()]
