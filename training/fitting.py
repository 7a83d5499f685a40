"""The training loop of the U-Nets."""

import argparse
import random
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import cv2
import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor, nn
from torch.optim import swa_utils

from .unet import Network, darkness_of, export

Scene = tuple[NDArray, ...]  # a picture, then what is to be seen in it

BATCH = 8
REPORT_EVERY = 500  # steps
# Without the processor's own support, half precision is ten times slower.
HALF = torch.bfloat16 if torch.ops.mkldnn._is_mkldnn_bf16_supported() else torch.float32


def arguments(description: str | None, steps: int) -> argparse.Namespace:
    """Also seeds the dice."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--steps", type=int, default=steps)
    parser.add_argument("--rate", type=float, default=0.004)
    parser.add_argument("--start", type=Path, help="an exported network to go on from")
    parser.add_argument("--seed", type=int, default=0)
    parsed = parser.parse_args()
    for seed in (random.seed, np.random.seed, torch.manual_seed):
        seed(parsed.seed)
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    return parsed


def batches(draw: Callable[[], Scene], fresh: int, vary: Callable[[Scene], Scene]) -> Iterator[list[Tensor]]:
    """Drawing is slow, so the rest of each batch are recent scenes again."""
    recent = [draw() for _ in range(200)]
    while True:
        recent = recent[-600:] + [draw() for _ in range(fresh)]
        batch = map(vary, recent[-fresh:] + random.sample(recent, BATCH - fresh))
        yield [torch.from_numpy(np.stack(part)) for part in zip(*batch, strict=True)]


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
            update = (update / (update.norm() + 1e-7)).to(HALF)
            for _ in range(5):
                gram = update @ update.T
                update = 3.4445 * update + (-4.775 * gram + 2.0315 * gram @ gram) @ update
            kernel.mul_(1 - 0.08 * rate).sub_(update.reshape(kernel.shape), alpha=3 * rate)


def train(
    network: Network,
    lessons: Iterator[list[Tensor]],
    losses: Callable[..., Tensor],
    options: argparse.Namespace,
) -> None:
    network = network.to(memory_format=torch.channels_last)
    steppers, steps, reported = optimisers(network), options.steps, []
    # The average of recent weights is steadier than the last ones.
    steady = swa_utils.AveragedModel(
        network, multi_avg_fn=swa_utils.get_ema_multi_avg_fn(0.97), use_buffers=True
    )
    for step, (pixels, *truth) in zip(range(1, steps + 1), lessons, strict=False):
        with torch.autocast("cpu", torch.bfloat16, enabled=torch.bfloat16 == HALF):
            output = network(darkness_of(pixels))
        parts = losses(output, *truth)
        network.zero_grad()
        parts.sum().backward()
        for stepper in steppers:
            stepper.param_groups[0]["lr"] = options.rate * min(step / 60, 1, 1.5 * (1 - step / steps) + 0.01)
            stepper.step()
        reported.append(parts.detach().numpy())
        if step % 10 == 0:
            steady.update_parameters(network)
        if step % REPORT_EVERY == 0 or step == steps:
            print(step, f"{time.process_time():.0f} s", np.mean(reported, axis=0).round(3), flush=True)
            reported.clear()
            export(steady.module, options.out)
