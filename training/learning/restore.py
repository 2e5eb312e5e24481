"""Turns a shipped file back into a network that can be trained further."""

from collections.abc import Iterable

import torch
from torch import Tensor

from .model import Convolution, WallNet
from .weights import Layer

# About the size that weights settle at in training. Batch normalisation hides their size from the
# result, but the size decides how far a step of the optimiser turns them.
WEIGHT_RMS = 0.1


@torch.no_grad()
def restore(layers: list[Layer], batches: Iterable[Tensor]) -> WallNet:
    """The file has no statistics for batch normalisation, so they are measured on the batches."""
    net, waiting = WallNet().eval(), iter(layers)

    def load(module: Convolution, inputs: tuple[Tensor]) -> None:
        layer, norm = next(waiting), module.norm
        assert norm.running_mean is not None
        assert norm.running_var is not None
        kernel = layer.kernel.flatten(1)
        gain = kernel.square().mean(1).sqrt().clamp(min=1e-12) / WEIGHT_RMS
        module.weight.copy_(kernel / gain[:, None])
        variance, mean = torch.var_mean(module.convolve(inputs[0]), (0, 2, 3), correction=0)
        norm.running_mean.copy_(mean)
        norm.running_var.copy_(variance)
        norm.weight.copy_(gain * (variance + norm.eps).sqrt())
        norm.bias.copy_(layer.bias + gain * mean)

    # The file lists the layers in the order in which the network runs them.
    convolutions = [module for module in net.modules() if isinstance(module, Convolution)]
    hooks = [module.register_forward_pre_hook(load) for module in convolutions]
    net(torch.cat(list(batches)).float())
    for hook in hooks:
        hook.remove()
    head = next(waiting)
    net.head.load_state_dict({"weight": head.kernel.permute(0, 3, 1, 2), "bias": head.bias})
    return net.train()
