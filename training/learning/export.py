"""Turns a checkpoint into the shipped file."""

import argparse
from pathlib import Path

import torch

from .model import Block, Convolution, WallNet
from .weights import Layer, Wiring, write_weights


class _Graph:
    """Collects layers. Each method returns the number of the tensor that it made."""

    def __init__(self) -> None:
        self.layers: list[Layer] = []

    def convolve(
        self,
        module: torch.nn.Module,
        source: int,
        add: int | None = None,
        *,
        upsample: bool = False,
    ) -> int:
        assert isinstance(module, Convolution)
        norm = module.norm
        assert norm.running_mean is not None
        assert norm.running_var is not None
        gain = norm.weight / (norm.running_var + norm.eps).sqrt()
        wiring = Wiring(input=source, stride=module.stride, upsample=upsample, add=add, relu=True)
        kernel = module.kernel() * gain[:, None, None, None]
        self.layers.append(Layer(wiring, kernel, norm.bias - norm.running_mean * gain))
        return len(self.layers)

    def refine(self, level: torch.nn.Module, x: int) -> int:
        for block in level.children():
            assert isinstance(block, Block)
            first = self.convolve(block.first, x)
            x = self.convolve(block.second, first, add=x) if block.second else first
        return x


@torch.no_grad()
def fold(net: WallNet) -> list[Layer]:
    """The steps of `WallNet.forward`, with batch normalisation folded into the weights."""
    graph = _Graph()
    x, skips = graph.convolve(net.stem, 0), []
    for reduce, encode in zip(net.reduce, net.encode, strict=True):
        skips.append(x)
        x = graph.refine(encode, graph.convolve(reduce, x))
    for level in reversed(range(len(skips))):
        x = graph.convolve(net.narrow[level], x, add=skips[level], upsample=True)
        if level:
            x = graph.refine(net.decode[level - 1], x)
    assert net.head.bias is not None
    wiring = Wiring(input=x, stride=1, upsample=False, add=None, relu=False)
    kernel = net.head.weight.permute(0, 2, 3, 1).clone()
    return [*graph.layers, Layer(wiring, kernel, net.head.bias.clone())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkpoint", type=Path)
    parser.add_argument("weights", type=Path)
    arguments = parser.parse_args()
    net = WallNet()
    net.load_state_dict(torch.load(arguments.checkpoint)["net"])
    write_weights(fold(net), arguments.weights)


if __name__ == "__main__":
    main()
