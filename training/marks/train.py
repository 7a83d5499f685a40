"""Train the network that finds curves and markers, on generated pictures only.

pip install torch onnx matplotlib
python -m training.marks.train --steps 30000 --out indexer/figseek/raster/markers/marks.onnx
"""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from figseek.raster.markers.shapes import SHAPES
from training import fitting
from training.unet import Network, restore

from .scenes import draw_scene

FRESH = 4  # new pictures in each step
PATTERNS = 4
OUTPUTS = 12 + len(SHAPES) + 2 + PATTERNS + 1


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


def main() -> None:
    options = fitting.arguments(__doc__, steps=30000)
    network = Network(OUTPUTS)
    with torch.no_grad():
        network.head.get_parameter("bias")[:12] = -4
    if options.start:
        restore(network, options.start, torch.from_numpy(np.stack([draw_scene()[0] for _ in range(64)])))
    fitting.train(network, fitting.batches(draw_scene, FRESH, lambda scene: scene), losses, options)


if __name__ == "__main__":
    main()
