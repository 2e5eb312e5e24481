"""The shipped file: a list of layers and their 8-bit weights. README.md has the format."""

import json
import struct
from dataclasses import dataclass
from pathlib import Path
from typing import TypedDict

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor
from torch.nn import functional

from generator.canvas import Pixels
from generator.plan import METRES_PER_PIXEL

from .model import OUTPUTS, STRIDE, from_blocks, to_blocks


class Wiring(TypedDict):
    """Tensor 0 is the input, and tensor n is the result of the nth layer."""

    input: int
    stride: int
    upsample: bool
    add: int | None
    relu: bool


@dataclass(frozen=True)
class Layer:
    wiring: Wiring
    kernel: Tensor
    """By output channel, row, column and input channel."""
    bias: Tensor


def write_weights(layers: list[Layer], file: Path) -> None:
    described, data = [], bytearray()
    for layer in layers:
        outputs, size, _, inputs = layer.kernel.shape
        shape = {"inputs": inputs, "outputs": outputs, "size": size, "offset": len(data)}
        described.append({**layer.wiring, **shape})
        scales = layer.kernel.abs().amax((1, 2, 3)).clamp(min=1e-12) / 127
        quantised = (layer.kernel / scales[:, None, None, None]).round().to(torch.int8)
        data += b"".join(part.numpy().tobytes() for part in (scales, layer.bias, quantised))
    contract = {"metersPerPixel": METRES_PER_PIXEL, "multiple": STRIDE, "outputs": OUTPUTS}
    header = json.dumps({**contract, "layers": described}, separators=(",", ":")).encode()
    header += b" " * (-len(header) % 4)
    file.write_bytes(struct.pack("<I", len(header)) + header + data)


def read_weights(file: Path) -> list[Layer]:
    content = bytearray(file.read_bytes())
    start = 4 + struct.unpack_from("<I", content)[0]
    layers = []
    for layer in json.loads(content[4:start])["layers"]:
        outputs, offset = layer["outputs"], start + layer["offset"]
        shape = outputs, layer["size"], layer["size"], layer["inputs"]
        scales, bias = np.ndarray((2, outputs), np.float32, content, offset)
        quantised = np.ndarray(shape, np.int8, content, offset + 8 * outputs)
        kernel = quantised * scales[:, None, None, None]
        layers.append(Layer(layer, torch.from_numpy(kernel), torch.from_numpy(bias)))
    return layers


def run_layers(layers: list[Layer], blocks: Tensor) -> Tensor:
    """The reference for any other runtime."""
    tensors = [blocks]
    for layer in layers:
        wiring, kernel = layer.wiring, layer.kernel.permute(0, 3, 1, 2)
        source, padding = tensors[wiring["input"]], kernel.shape[2] // 2
        result = functional.conv2d(source, kernel, layer.bias, wiring["stride"], padding)
        if wiring["upsample"]:
            result = functional.interpolate(result, scale_factor=2.0)
        if wiring["add"] is not None:
            result += tensors[wiring["add"]]
        tensors.append(result.relu_() if wiring["relu"] else result)
    return tensors[-1]


def predict(layers: list[Layer], picture: Pixels) -> NDArray[np.float32]:
    """Probabilities by y, x and output, for an RGB picture at the model's resolution."""
    height, width, _ = picture.shape
    ink = 1 - torch.from_numpy(picture)[None] / 255
    padded = functional.pad(ink, (0, 0, 0, -width % STRIDE, 0, -height % STRIDE))
    logits = from_blocks(run_layers(layers, to_blocks(padded)))
    return logits[0, :height, :width].sigmoid().numpy()
