"""Train the network that tells the kinds of figure apart, on generated pictures only.

pip install torch onnx ".[synth]"
figseek synth pictures --count 3200 --seed 1 --degraded 0.5
python -m training.classifier.train pictures indexer/figseek/classify/kinds.onnx
"""

import argparse
from collections.abc import Sequence
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor, nn
from torch.nn import functional
from torch.optim.lr_scheduler import LambdaLR

from figseek.classify.glance import SIDE, glance
from figseek.classify.network import KINDS, TYPES
from figseek.truth.synth.dice import Dice

from .pictures import Example, drawn, from_folder
from .views import view

BATCH = 48
HELD_OUT = 20  # one picture in so many is kept for checking
Views = tuple[Tensor, Tensor, Tensor]  # glances, kinds, and each type's share of the panels


class Convolution(nn.Module):
    """Keeps its filters as a matrix, which the Muon optimiser needs."""

    def __init__(self, inputs: int, outputs: int, stride: int, kernel: int) -> None:
        super().__init__()
        self.stride, self.kernel = stride, kernel
        self.weight = nn.Parameter(nn.init.kaiming_uniform_(torch.empty(outputs, kernel**2 * inputs), 5**0.5))

    def forward(self, planes: Tensor) -> Tensor:
        filters = self.weight.unflatten(1, (self.kernel, self.kernel, -1)).permute(0, 3, 1, 2)
        return functional.conv2d(planes, filters, None, self.stride, (self.kernel - 1) // 2)


def layer(inputs: int, outputs: int, stride: int = 1, kernel: int = 3) -> nn.Module:
    return nn.Sequential(Convolution(inputs, outputs, stride, kernel), nn.BatchNorm2d(outputs), nn.ReLU(True))


class Network(nn.Module):
    """The mean over the picture sees what it is made of, and the maximum sees one panel among many."""

    def __init__(self) -> None:
        super().__init__()
        self.body = nn.Sequential(
            *(layer(3, 16, 2, 4), layer(16, 32, 2), layer(32, 64, 2), layer(64, 64)),
            *(layer(64, 96, 2), layer(96, 96), layer(96, 192, kernel=1)),
        )
        self.head = nn.Sequential(
            nn.BatchNorm1d(384), nn.Dropout(0.2), nn.Linear(384, len(KINDS) + len(TYPES))
        )

    def forward(self, glances: Tensor) -> Tensor:
        features = self.body(glances).float()
        return self.head(torch.cat([features.mean((2, 3)), features.amax((2, 3))], 1))


def make_views(examples: Sequence[Example], repeats: int) -> Views:
    dice, count = Dice(0), len(examples) * repeats
    glances, kinds = np.empty((count, SIDE, SIDE, 3), np.uint8), np.empty(count, np.int64)
    types = np.zeros((count, len(TYPES)), np.float32)
    for index in range(count):
        seen = view(examples[index % len(examples)], examples, dice)
        glances[index], kinds[index] = glance(seen.pixels), KINDS.index(seen.kind)
        for name in seen.types:
            types[index, TYPES.index(name)] += 1 / len(seen.types)
    return torch.from_numpy(glances), torch.from_numpy(kinds), torch.from_numpy(types)


def as_input(glances: Tensor) -> Tensor:
    return glances.permute(0, 3, 1, 2).float().div_(255)


def jostled(glances: Tensor) -> Tensor:
    """Shifted by a few pixels, and now and then mirrored."""
    x, y = torch.randint(0, 7, (2,)).tolist()
    moved = functional.pad(glances, (0, 0, 3, 3, 3, 3))[:, y : y + SIDE, x : x + SIDE]
    return torch.cat([moved[: BATCH // 4].flip(2), moved[BATCH // 4 :]])


def train(views: Views, steps: int) -> Network:
    torch.manual_seed(0)
    glances, kinds, types = views
    network = Network()
    filters = [weights for weights in network.body.parameters() if weights.ndim == 2]
    others = [weights for weights in network.parameters() if all(weights is not each for each in filters)]
    optimisers = [
        torch.optim.Muon(filters, 5e-3, 0.15, momentum=0.9, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW(others, 4e-3, weight_decay=0.01, fused=True),
    ]
    schedules = [LambdaLR(each, lambda step: min((step + 1) / 40, 1 - step / steps)) for each in optimisers]
    for step in range(steps):
        batch = torch.randint(len(kinds), (BATCH,))
        with torch.autocast("cpu", torch.bfloat16):
            scores = network(as_input(jostled(glances[batch]))).float()
        loss = functional.cross_entropy(scores[:, : len(KINDS)], kinds[batch], label_smoothing=0.03)
        loss = loss + 0.7 * functional.cross_entropy(scores[:, len(KINDS) :], types[batch])
        network.zero_grad()
        loss.backward()
        for stepper in (*optimisers, *schedules):
            stepper.step()
        if step % 200 == 0:
            print(f"step {step}: loss {loss.item():.3f}", flush=True)
    return network.eval()


@torch.no_grad()
def report(network: Network, views: Views) -> None:
    glances, kinds, types = views
    scores = torch.cat([network(as_input(part)) for part in glances.split(BATCH)])
    kind = (scores[:, : len(KINDS)].argmax(1) == kinds).float().mean()
    named = types.gather(1, scores[:, len(KINDS) :].argmax(1, keepdim=True))[types.sum(1) > 0] > 0
    print(f"held-out generated pictures: kind {kind:.3f}, type {named.float().mean():.3f}")


def export(network: Network, path: Path) -> None:
    blank = torch.zeros(1, 3, SIDE, SIDE)
    torch.onnx.export(network, (blank,), path, input_names=["glance"], output_names=["scores"], dynamo=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, help="written by figseek synth")
    parser.add_argument("out", type=Path)
    parser.add_argument("--drawn", type=int, default=5600, help="further pictures, mostly not charts")
    parser.add_argument("--repeats", type=int, default=5, help="views of each picture")
    parser.add_argument("--steps", type=int, default=2800)
    args = parser.parse_args()
    torch.set_num_threads(1)
    cv2.setNumThreads(1)
    examples = [*from_folder(args.folder), *(drawn(2, index) for index in range(args.drawn))]
    network = train(make_views([e for i, e in enumerate(examples) if i % HELD_OUT], args.repeats), args.steps)
    report(network, make_views(examples[::HELD_OUT], 2))
    export(network, args.out)


if __name__ == "__main__":
    main()
