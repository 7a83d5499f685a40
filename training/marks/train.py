"""Train the network that finds curves and markers, on generated pictures only.

pip install torch onnx matplotlib
python -m training.marks.train --steps 30000 --out indexer/figseek/raster/markers/marks.onnx
"""

import argparse
import copy
import random
import time
from pathlib import Path

import cv2
import numpy as np
import onnx
import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.optim import swa_utils

from figseek.raster.markers.shapes import SHAPES

from .scenes import draw_scene

BATCH = 8
FRESH = 4  # new pictures in each step; the rest of a batch are recent ones again
PATTERNS = 4
KERNEL_NORM = 1.2  # about where steps and decay balance


def layer(inputs: int, outputs: int, stride: int = 1, kernel: int = 3) -> nn.Module:
    convolution = nn.Conv2d(inputs, outputs, kernel, stride, (kernel - 1) // 2, bias=False)
    return nn.Sequential(convolution, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class Network(nn.Module):
    """A small U-Net. It works at half size, and gives each heat map as the four pixels of a cell."""

    def __init__(self) -> None:
        super().__init__()
        self.by2 = nn.Sequential(layer(3, 32, 2, 6), layer(32, 16, kernel=1))
        self.by4 = nn.Sequential(layer(16, 48, 2, 4), layer(48, 48))
        self.by8 = nn.Sequential(layer(48, 64, 2), layer(64, 64))
        self.by16 = nn.Sequential(layer(64, 64, 2), layer(64, 64), layer(64, 64))
        self.up8, self.up4, self.up2 = layer(64, 48), layer(48, 48), layer(32, 32)
        self.spread = nn.ConvTranspose2d(48, 32, 2, 2)
        self.skip = nn.Conv2d(16, 32, 1)
        self.head = nn.Conv2d(32, 12 + len(SHAPES) + 2 + PATTERNS + 1, 1)
        with torch.no_grad():
            self.head.get_parameter("bias")[:12] = -4

    def forward(self, darkness: Tensor) -> Tensor:
        by2 = self.by2(darkness)
        by4 = self.by4(by2)
        by8 = self.by8(by4)
        up = self.up8(by8 + functional.interpolate(self.by16(by8), scale_factor=2.0))
        up = self.up4(by4 + functional.interpolate(up, scale_factor=2.0))
        return self.head(self.up2(functional.relu(self.spread(up) + self.skip(by2))))


def losses(output: Tensor, heat: Tensor, traits: Tensor) -> Tensor:
    cells = output.permute(0, 2, 3, 1)
    heat = functional.pixel_unshuffle(heat, 2).permute(0, 2, 3, 1)
    missed = functional.binary_cross_entropy_with_logits(cells[..., :12].float(), heat, reduction="none")
    per_map = missed.mean(dim=(0, 1, 2)).reshape(3, 4).mean(dim=1) * torch.tensor([60.0, 16, 16])
    traits = traits.permute(0, 2, 3, 1)
    on_marker, on_curve = traits[..., 0] > 0, traits[..., 3] > 0
    marker, marker_truth = cells[on_marker][:, 12 : -PATTERNS - 1].float(), traits[on_marker]
    pen, pen_truth = cells[on_curve][:, -PATTERNS - 1 :].float(), traits[on_curve]
    described = [
        0.5 * functional.cross_entropy(marker[:, :-2], marker_truth[:, 0].long() - 1),
        0.3 * functional.binary_cross_entropy_with_logits(marker[:, -2], marker_truth[:, 1]),
        0.7 * functional.l1_loss(marker[:, -1], marker_truth[:, 2]),
        0.3 * functional.cross_entropy(pen[:, :-1], pen_truth[:, 3].long() - 1),
        0.4 * functional.l1_loss(pen[:, -1], pen_truth[:, 4]),
    ]
    return torch.cat([per_map, torch.stack(described).nan_to_num()])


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
def restore(network: Network, path: Path) -> None:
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
            convolution.get_parameter("bias").copy_(bias)
        convolution.get_parameter("weight").copy_(kernel)

    def unfold(normalisation: nn.Module, inputs: tuple[Tensor]) -> None:
        (scale, bias), (variance, mean) = folded, torch.var_mean(inputs[0], dim=(0, 2, 3))
        state = {"weight": scale * (variance + 1e-5).sqrt(), "bias": bias + scale * mean}
        normalisation.load_state_dict(state | {"running_mean": mean, "running_var": variance}, strict=False)

    steps = {nn.Conv2d: load, nn.ConvTranspose2d: load, nn.BatchNorm2d: unfold}
    hooks = [m.register_forward_pre_hook(steps[type(m)]) for m in network.modules() if type(m) in steps]
    network(darkness_of(torch.from_numpy(np.stack([draw_scene()[0] for _ in range(64)]))))
    for hook in hooks:
        hook.remove()


def darkness_of(pixels: Tensor) -> Tensor:
    return 1 - pixels.permute(0, 3, 1, 2) / 255


def optimisers(network: Network) -> list[torch.optim.Optimizer]:
    kernels = [m.weight for m in network.modules() if isinstance(m, nn.Conv2d) and m is not network.head]
    others = [p for p in network.parameters() if all(p is not kernel for kernel in kernels)]
    return [Orthogonal(kernels, {"lr": 0.0}), torch.optim.AdamW(others, weight_decay=0)]


class Orthogonal(torch.optim.Optimizer):
    """Momentum made orthogonal before each step (Muon), here for convolution kernels."""

    @torch.no_grad()
    def step(self, closure: None = None) -> None:
        rate = self.param_groups[0]["lr"]
        for kernel in self.param_groups[0]["params"]:
            momentum = self.state[kernel].setdefault("momentum", torch.zeros_like(kernel))
            momentum.lerp_(kernel.grad, 0.07)
            update = kernel.grad.lerp(momentum, 0.93).reshape(len(kernel), -1)
            update = (update / (update.norm() + 1e-7)).bfloat16()
            for _ in range(5):
                gram = update @ update.T
                update = 3.4445 * update + (-4.775 * gram + 2.0315 * gram @ gram) @ update
            kernel.mul_(1 - 0.08 * rate).sub_(update.reshape(kernel.shape), alpha=3 * rate)


def train(network: Network, steps: int, rate: float, out: Path) -> None:
    steppers, recent, totals = optimisers(network), [draw_scene() for _ in range(200)], torch.zeros(8)
    # The average of recent weights is steadier than the last ones.
    steady = swa_utils.AveragedModel(
        network, multi_avg_fn=swa_utils.get_ema_multi_avg_fn(0.97), use_buffers=True
    )
    for step in range(1, steps + 1):
        recent = recent[-600:] + [draw_scene() for _ in range(FRESH)]
        batch = recent[-FRESH:] + random.sample(recent, BATCH - FRESH)
        pixels, heat, traits = (torch.from_numpy(np.stack(part)) for part in zip(*batch, strict=True))
        with torch.autocast("cpu", torch.bfloat16):
            output = network(darkness_of(pixels))
        parts = losses(output, heat, traits)
        network.zero_grad()
        parts.sum().backward()
        for stepper in steppers:
            stepper.param_groups[0]["lr"] = rate * min(step / 60, 1, 1.5 * (1 - step / steps) + 0.01)
            stepper.step()
        totals += parts.detach()
        if step % 10 == 0:
            steady.update_parameters(network)
        if step % 500 == 0 or step == steps:
            print(step, f"{time.process_time():.0f} s", (totals / 500).numpy().round(3), flush=True)
            totals.zero_()
            export(steady.module, out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--steps", type=int, default=30000)
    parser.add_argument("--rate", type=float, default=0.004)
    parser.add_argument("--start", type=Path, help="an exported network to go on from")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    for seed in (random.seed, np.random.seed, torch.manual_seed):
        seed(arguments.seed)
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    network = Network().to(memory_format=torch.channels_last)
    if arguments.start:
        restore(network, arguments.start)
    train(network, arguments.steps, arguments.rate, arguments.out)


if __name__ == "__main__":
    main()
