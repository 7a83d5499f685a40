"""Train the network that finds bars and boxes, on generated pictures only.

pip install torch onnx matplotlib
python -m training.bars.train --start indexer/figseek/raster/markers/marks.onnx \\
    --out indexer/figseek/raster/bars/bars.onnx
"""

import random

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from training import fitting
from training.fitting import Scene
from training.marks.styles import chance
from training.unet import Network, restore

from .scenes import draw_scene
from .sheet import SIDE

CUT = 128
FRESH = 3  # new pictures in each step
WEIGHTS = torch.tensor([5.0, 34, 22, 55])  # of the inside, level edges, upright edges and medians


def losses(output: Tensor, heat: Tensor) -> Tensor:
    cells, heat = output.permute(0, 2, 3, 1), functional.pixel_unshuffle(heat, 2).permute(0, 2, 3, 1)
    missed = functional.binary_cross_entropy_with_logits(cells.float(), heat, reduction="none")
    return missed.mean(dim=(0, 1, 2)).reshape(len(WEIGHTS), 4).mean(dim=1) * WEIGHTS


def varied(scene: Scene) -> Scene:
    """Cut smaller, mirrored, and in other colours."""
    rows, columns = (slice(start := random.randint(0, SIDE - CUT), start + CUT) for _ in range(2))
    pixels, heat = scene[0][rows, columns], scene[1][:, rows, columns]
    if chance(0.3):
        pixels, heat = pixels[::-1, ::-1].swapaxes(0, 1), heat[[0, 2, 1, 3], ::-1, ::-1].swapaxes(1, 2)
    if chance(0.3):
        pixels, heat = pixels[:, ::-1], heat[:, :, ::-1]
    return np.ascontiguousarray(pixels[..., random.sample(range(3), 3)]), np.ascontiguousarray(heat)


def main() -> None:
    options = fitting.arguments(__doc__, steps=16_000)
    network = Network(4 * len(WEIGHTS))
    with torch.no_grad():
        network.head.get_parameter("bias")[:] = -3
    if options.start:
        restore(network, options.start, torch.from_numpy(np.stack([draw_scene()[0] for _ in range(64)])))
    fitting.train(network, fitting.batches(draw_scene, FRESH, varied), losses, options)


if __name__ == "__main__":
    main()
