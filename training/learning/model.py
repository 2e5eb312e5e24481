"""The network: a small residual U-Net that does most of its work at low resolution."""

from itertools import pairwise

import torch
from torch import Tensor, nn
from torch.nn import functional

# Channels at 1/2, 1/4, 1/8, 1/16 and 1/32 of the picture's size.
WIDTHS = (16, 32, 64, 96, 128)
# Pixels. A picture's sides must be multiples of this.
STRIDE = 2 ** len(WIDTHS)
# The blocks of each level from 1/4 on, by how many convolutions they have.
ENCODER = ((1, 2), (2,), (2,), (2,))
DECODER = ((1,), (2, 2), (2, 2))
OUTPUTS = ("barrier", "door", "window", "outside")


class Convolution(nn.Module):
    """A convolution with batch normalisation, which the export folds into it."""

    def __init__(self, inputs: int, outputs: int, size: int = 3, stride: int = 1) -> None:
        super().__init__()
        self.size, self.stride = size, stride
        # The weights are kept as a matrix, because the Muon optimiser takes nothing else.
        fan_in = size * size * inputs
        self.weight = nn.Parameter(torch.randn(outputs, fan_in) / fan_in**0.5)
        self.norm = nn.BatchNorm2d(outputs, momentum=0.03)

    def kernel(self) -> Tensor:
        """The weights by output channel, row, column and input channel."""
        return self.weight.view(len(self.weight), self.size, self.size, -1)

    def convolve(self, x: Tensor) -> Tensor:
        kernel = self.kernel().permute(0, 3, 1, 2)
        return functional.conv2d(x, kernel, None, self.stride, self.size // 2)

    def forward(self, x: Tensor) -> Tensor:
        y: Tensor = self.norm(self.convolve(x))
        return y


class Block(nn.Module):
    """Two convolutions whose result is added to their input, or a single plain one."""

    def __init__(self, width: int, is_residual: bool) -> None:
        super().__init__()
        self.first = Convolution(width, width)
        self.second = Convolution(width, width) if is_residual else None

    def forward(self, x: Tensor) -> Tensor:
        y = functional.relu(self.first(x), inplace=True)
        return functional.relu(x + self.second(y), inplace=True) if self.second else y


def _levels(blocks: tuple[tuple[int, ...], ...]) -> nn.ModuleList:
    return nn.ModuleList(
        nn.Sequential(*(Block(WIDTHS[level], is_residual=depth == 2) for depth in depths))
        for level, depths in enumerate(blocks, 1)
    )


class WallNet(nn.Module):
    def __init__(self) -> None:
        super().__init__()
        self.stem = Convolution(12, WIDTHS[0])
        self.reduce = nn.ModuleList(Convolution(a, b, stride=2) for a, b in pairwise(WIDTHS))
        self.encode = _levels(ENCODER)
        self.narrow = nn.ModuleList(Convolution(b, a, size=1) for a, b in pairwise(WIDTHS))
        self.decode = _levels(DECODER)
        self.head = nn.Conv2d(WIDTHS[0], 4 * len(OUTPUTS), 3, padding=1)

    def forward(self, blocks: Tensor) -> Tensor:
        """From ink to logits, both with each 2 x 2 block of pixels folded into the channels."""
        x = functional.relu(self.stem(blocks), inplace=True)
        skips = []
        for reduce, encode in zip(self.reduce, self.encode, strict=True):
            skips.append(x)
            x = encode(functional.relu(reduce(x), inplace=True))
        for level in reversed(range(len(skips))):
            coarse = functional.interpolate(self.narrow[level](x), scale_factor=2.0)
            x = functional.relu(skips[level] + coarse, inplace=True)
            if level:
                x = self.decode[level - 1](x)
        logits: Tensor = self.head(x)
        return logits


def to_blocks(pixels: Tensor) -> Tensor:
    """Folds (batch, y, x, channel) into (batch, row in block * column in block * channel, y, x)."""
    count, height, width, channels = pixels.shape
    blocks = pixels.reshape(count, height // 2, 2, width // 2, 2 * channels).transpose(2, 3)
    return blocks.reshape(count, height // 2, width // 2, 4 * channels).permute(0, 3, 1, 2)


def from_blocks(blocks: Tensor) -> Tensor:
    count, channels, height, width = blocks.shape
    pixels = blocks.permute(0, 2, 3, 1).reshape(count, height, width, 2, channels // 2)
    return pixels.transpose(2, 3).reshape(count, 2 * height, 2 * width, channels // 4)
