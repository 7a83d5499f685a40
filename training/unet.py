"""The small U-Net that finds marks, and the files that it is kept in."""

import copy
from pathlib import Path

import onnx
import torch
from torch import Tensor, nn
from torch.nn import functional

KERNEL_NORM = 1.2  # about where steps and decay balance


def layer(inputs: int, outputs: int, stride: int = 1, kernel: int = 3) -> nn.Module:
    convolution = nn.Conv2d(inputs, outputs, kernel, stride, (kernel - 1) // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Network(nn.Module):
    """A small U-Net. It works at half size, and gives each heat map as the four pixels of a cell."""

    def __init__(self, outputs: int) -> None:
        super().__init__()
        self.by2 = nn.Sequential(layer(3, 32, 2, 6), layer(32, 16, kernel=1))
        self.by4 = nn.Sequential(layer(16, 48, 2, 4), layer(48, 48))
        self.by8 = nn.Sequential(layer(48, 64, 2), layer(64, 64))
        self.by16 = nn.Sequential(layer(64, 64, 2), layer(64, 64), layer(64, 64))
        self.up8, self.up4, self.up2 = layer(64, 48), layer(48, 48), layer(32, 32)
        self.spread = nn.ConvTranspose2d(48, 32, 2, 2)
        self.skip = nn.Conv2d(16, 32, 1)
        self.head = nn.Conv2d(32, outputs, 1)

    def forward(self, darkness: Tensor) -> Tensor:
        by2 = self.by2(darkness)
        by4 = self.by4(by2)
        by8 = self.by8(by4)
        up = self.up8(by8 + functional.interpolate(self.by16(by8), scale_factor=2.0))
        up = self.up4(by4 + functional.interpolate(up, scale_factor=2.0))
        return self.head(self.up2(functional.relu(self.spread(up) + self.skip(by2))))


def export(network: nn.Module, path: Path) -> None:
    axes = {name: {2: f"{name}_height", 3: f"{name}_width"} for name in ("darkness", "cells")}
    frozen = copy.deepcopy(network).eval().to(memory_format=torch.contiguous_format)
    example = (torch.zeros(1, 3, 64, 64),)
    torch.onnx.export(
        frozen,
        example,
        path,
        input_names=["darkness"],
        output_names=["cells"],
        dynamic_axes=axes,
        dynamo=False,
    )


@torch.no_grad()
def restore(network: Network, path: Path, pictures: Tensor) -> None:
    """Export folds each normalisation into its convolution. They are parted again on sample pictures."""
    graph = onnx.load(path).graph
    arrays = {array.name: torch.tensor(onnx.numpy_helper.to_array(array)) for array in graph.initializer}
    stored = iter(
        [[arrays[name] for name in node.input[1:]] for node in graph.node if "Conv" in node.op_type]
    )
    folded: list[Tensor] = []

    def load(convolution: nn.Module, _: tuple[Tensor]) -> None:
        kernel, bias = next(stored)
        if convolution.bias is None:
            scale = kernel.flatten(1).norm(dim=1) / KERNEL_NORM + 1e-8
            folded[:] = scale, bias
            kernel = kernel / scale[:, None, None, None]
        else:
            if kernel.shape != convolution.get_parameter("weight").shape:
                return  # the head of a network with another task
            convolution.get_parameter("bias").copy_(bias)
        convolution.get_parameter("weight").copy_(kernel)

    def unfold(normalisation: nn.Module, inputs: tuple[Tensor]) -> None:
        (scale, bias), (variance, mean) = folded, torch.var_mean(inputs[0], dim=(0, 2, 3))
        state = {"weight": scale * (variance + 1e-5).sqrt(), "bias": bias + scale * mean}
        normalisation.load_state_dict(state | {"running_mean": mean, "running_var": variance}, strict=False)

    steps = {nn.Conv2d: load, nn.ConvTranspose2d: load, nn.BatchNorm2d: unfold}
    hooks = [m.register_forward_pre_hook(steps[type(m)]) for m in network.modules() if type(m) in steps]
    network(darkness_of(pictures))
    for hook in hooks:
        hook.remove()


def darkness_of(pixels: Tensor) -> Tensor:
    return 1 - pixels.permute(0, 3, 1, 2) / 255
