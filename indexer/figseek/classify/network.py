"""The network that training/classifier makes from generated pictures."""

from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from figseek.classify.glance import glance
from figseek.model import ChartType, Kind
from figseek.picture import Pixels

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

# The order of the network's outputs.
KINDS: tuple[Kind, ...] = ("chart", "photo", "diagram", "plot3d", "other")
TYPES: tuple[ChartType, ...] = ("bar", "line", "scatter", "pie", "area", "box", "histogram", "heatmap")


@cache
def _session() -> "InferenceSession":
    import onnxruntime

    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    model = files(__package__).joinpath("kinds.onnx").read_bytes()
    return onnxruntime.InferenceSession(model, options, providers=["CPUExecutionProvider"])


def logits(pixels: Pixels) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Of KINDS and of TYPES."""
    seen = glance(pixels).transpose(2, 0, 1)[None].astype(np.float32) / np.float32(255)
    [[scores]] = _session().run(None, {"glance": seen})
    return scores[: len(KINDS)].astype(float), scores[len(KINDS) :].astype(float)
