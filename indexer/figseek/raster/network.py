"""Shows a part of a picture to one of our U-Nets."""

import functools
from pathlib import Path

import cv2
import numpy as np
import onnxruntime
from numpy.typing import NDArray

from figseek.geometry import XY, Box
from figseek.picture import Pixels

Floats = NDArray[np.float32]

STRIDE = 16
MARGIN = 8  # of plain paper round the part, as a network's border is less sure
DARK_PAPER = 110  # a network is shown the negative of such a picture


def prepared(pixels: Pixels, box: Box, zoom: float, paper: Floats) -> tuple[Floats, XY]:
    """The part's colours, zoomed and padded, and where they begin. The box must hold a pixel."""
    left, top = max(0, int(box.x0)), max(0, int(box.y0))
    part = pixels[top : int(np.ceil(box.y1)), left : int(np.ceil(box.x1))]
    if zoom != 1:
        edged = cv2.copyMakeBorder(part, 0, int(1 / zoom), 0, int(1 / zoom), cv2.BORDER_REPLICATE)
        sampling = cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC
        part = np.asarray(cv2.resize(edged, None, fx=zoom, fy=zoom, interpolation=sampling))
    below, right = (MARGIN + -(length + 2 * MARGIN) % STRIDE for length in part.shape[:2])
    padded = cv2.copyMakeBorder(part, MARGIN, below, MARGIN, right, cv2.BORDER_CONSTANT, value=paper.tolist())
    return padded.astype(np.float32), (left - MARGIN / zoom, top - MARGIN / zoom)


def run_network(path: Path, colors: Floats, paper: Floats) -> Floats:
    """Its outputs × height / 2 × width / 2."""
    light = colors.transpose(2, 0, 1)[None] / 255
    darkness = light if paper.mean() < DARK_PAPER else 1 - light
    return np.asarray(_session(path).run(None, {"darkness": darkness})[0][0])


def heat_maps(cells: Floats) -> Floats:
    """Each four outputs are the pixels of a cell in one map."""
    count, height, width = cells.shape
    heats = 1 / (1 + np.exp(-cells.clip(-20, 20)))
    return (
        heats.reshape(count // 4, 2, 2, height, width)
        .transpose(0, 3, 1, 4, 2)
        .reshape(-1, 2 * height, 2 * width)
    )


@functools.cache
def _session(path: Path) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1  # files are read in parallel instead
    options.enable_cpu_mem_arena = False  # it would keep the memory of the largest picture
    return onnxruntime.InferenceSession(path, options, providers=["CPUExecutionProvider"])
