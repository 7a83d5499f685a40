"""RapidOCR's detection and recognition models, run at the natural size of their input.

RapidOCR's own call enlarges each picture and pads each word, which costs four times as much.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path

import cv2
import numpy as np
import onnxruntime
from numpy.typing import NDArray

from figseek.errors import UsageError
from figseek.ocr.engine import Area, Letter, Line
from figseek.ocr.heights import with_free_height
from figseek.ocr.lines import page_lines
from figseek.picture import Pixels

STRIDE = 32  # the detector takes multiples of this
TEXT_LEVEL = 0.25  # a pixel of the detector's map belongs to text from this probability
LEAST_SCORE = 0.4  # and a patch of them from this mean
UNSHRINK = 1.6  # the detector marks a line's core: its area over its perimeter, times this, is the rest
STRIP_HEIGHT = 48
LONGEST_STRIP = 3200
QUICK_HEIGHT = 32  # costs a third less, and reads words as well
SHORTEST_QUICK = 128  # a shorter strip may be a number, and so low it could lose its decimal point
BATCH_LENGTH = 768  # a call costs as much as 24 pixels of strip, so strips of one length share it


class RapidOcr:
    def __init__(self, folder: str | None = None) -> None:
        self._folder = Path(folder) if folder else _bundled_models()
        self._detector = _load(_model_file(self._folder, "det"))
        path = _model_file(self._folder, "rec")
        # Nothing is known of how another model reads low strips.
        freed = with_free_height(path.read_bytes()) if path.parent == _bundled_models() else None
        self._recognizer = _load(path, freed)
        self._quick_height = QUICK_HEIGHT if freed else STRIP_HEIGHT

    def find_text(self, pixels: Pixels) -> list[Area]:
        probability = self.text_map(pixels)
        cores = (probability > TEXT_LEVEL).astype(np.uint8)
        outlines, _ = cv2.findContours(cores, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
        return [_area(outline) for outline in outlines if _score(outline, probability) >= LEAST_SCORE]

    def text_map(self, pixels: Pixels) -> NDArray[np.float32]:
        """For each pixel, the probability that it lies in the core of a line of text."""
        height, width = pixels.shape[:2]
        padded = cv2.copyMakeBorder(pixels, 0, -height % STRIDE, 0, -width % STRIDE, cv2.BORDER_REPLICATE)
        return _run(self._detector, [np.asarray(padded)])[0, 0, :height, :width]

    def read_strips(
        self, strips: Sequence[Pixels], alphabet: str | None = None, *, quickly: bool = False
    ) -> list[list[Letter]]:
        lines: list[list[Letter]] = [[] for _ in strips]
        for length, batch in _batches(strips):
            height = self._quick_height if quickly and length >= SHORTEST_QUICK else STRIP_HEIGHT
            pictures = [_resized(strips[index], length, height) for index in batch]
            for index, steps in zip(batch, _run(self._recognizer, pictures), strict=True):
                lines[index] = self._letters(steps, alphabet, strips[index].shape[1])
        return lines

    def read_page(self, pixels: Pixels, dpi: float) -> list[Line]:
        return page_lines(self, pixels, dpi)

    def _letters(self, steps: NDArray[np.float32], alphabet: str | None, width: int) -> list[Letter]:
        characters = self._characters
        if steps.shape[1] != len(characters):
            raise UsageError(f"{self._folder}: the list of characters does not fit the recognition model")
        if alphabet is not None:
            characters = ["", *(c for c in alphabet if c in self._columns and c != " "), " "]
            steps = steps[:, [self._columns[c] for c in characters]]
        return _decode(steps, characters, width / len(steps))

    @cached_property
    def _characters(self) -> list[str]:
        """What each output of the recognizer stands for. The first is the blank between letters."""
        listed = self._recognizer.get_modelmeta().custom_metadata_map.get("character")
        if listed is None:
            files = sorted(self._folder.glob("*.txt"))
            if not files:
                raise UsageError(f"{self._folder}: the recognition model needs its characters in a .txt file")
            listed = files[0].read_text("utf-8-sig")
        return ["", *listed.removesuffix("\n").split("\n"), " "]

    @cached_property
    def _columns(self) -> dict[str, int]:
        return {character: column for column, character in enumerate(self._characters)}


def _bundled_models() -> Path:
    spec = find_spec("rapidocr")  # importing it would take a second
    if spec is None or spec.origin is None:
        raise UsageError("the package rapidocr, which holds the OCR models, is not installed")
    return Path(spec.origin).parent / "models"


def _model_file(folder: Path, task: str) -> Path:
    """The folder's model for the task. A folder may replace one model and leave the other as bundled."""
    if not any(folder.glob("*det*.onnx")) and not any(folder.glob("*rec*.onnx")):
        raise UsageError(f"{folder}: no OCR model here; expected files named *det*.onnx or *rec*.onnx")
    pattern = f"*{task}*.onnx"
    return (sorted(folder.glob(pattern)) or sorted(_bundled_models().glob(pattern)))[-1]


def _load(path: Path, edited: bytes | None = None) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1  # documents run in parallel instead
    options.enable_mem_pattern = False  # no two inputs have one shape
    options.log_severity_level = 3
    try:
        return onnxruntime.InferenceSession(
            edited or path,
            options,
            providers=["CPUExecutionProvider"],
            disabled_optimizers=[
                "MatmulTransposeFusion"
            ],  # it would take a batch's last layer strip by strip
        )
    except Exception as error:  # ONNX Runtime's errors share no base class
        raise UsageError(f"{path}: not a usable ONNX model") from error


def _length(strip: Pixels) -> int:
    """In whole steps of the recognizer. A quick reading lowers the strip and keeps this length."""
    height, width = strip.shape[:2]
    return min(max(8 * math.ceil(width * STRIP_HEIGHT / height / 8), 16), LONGEST_STRIP)


def _batches(strips: Sequence[Pixels]) -> Iterator[tuple[int, list[int]]]:
    """Each length, with the indices of strips that have it."""
    by_length = defaultdict(list)
    for index, strip in enumerate(strips):
        by_length[_length(strip)].append(index)
    for length, indices in by_length.items():
        size = max(BATCH_LENGTH // length, 1)
        yield from ((length, indices[start : start + size]) for start in range(0, len(indices), size))


def _resized(strip: Pixels, length: int, height: int) -> Pixels:
    method = cv2.INTER_AREA if len(strip) > height else cv2.INTER_CUBIC
    return np.asarray(cv2.resize(strip, (length, height), interpolation=method))


def _run(model: onnxruntime.InferenceSession, pictures: list[Pixels]) -> NDArray[np.float32]:
    batch = np.empty((len(pictures), 3, *pictures[0].shape[:2]), np.float32)
    for planes, pixels in zip(batch, pictures, strict=True):
        planes[:] = pixels if pixels.ndim == 2 else pixels.transpose(2, 0, 1)[::-1]  # BGR
    batch /= 127.5
    batch -= 1
    return model.run(None, {model.get_inputs()[0].name: batch})[0]


def _score(outline: np.ndarray, probability: NDArray[np.float32]) -> float:
    x, y, width, height = cv2.boundingRect(outline)
    inside = np.zeros((height, width), np.uint8)
    cv2.drawContours(inside, [outline], 0, 1, cv2.FILLED, offset=(-x, -y))
    return float(probability[y : y + height, x : x + width][inside > 0].mean())


def _area(outline: np.ndarray) -> Area:
    (x, y), (length, height), clockwise = cv2.minAreaRect(outline)
    if length < height:
        length, height, clockwise = height, length, clockwise + 90
    length, height = length + 1, height + 1
    margin = UNSHRINK * length * height / (2 * (length + height))
    return Area((x + 0.5, y + 0.5), length, height, 90 - (90 + clockwise) % 180).grown(margin, margin)


def _decode(steps: NDArray[np.float32], characters: list[str], step_width: float) -> list[Letter]:
    """A run of steps that agree is one letter. The last character is the space."""
    best = steps.argmax(axis=1)
    starts = np.flatnonzero(np.diff(best, prepend=-1)).tolist()
    letters, since = [], 0
    for start, end in pairwise([*starts, len(best)]):
        if best[start]:
            confidence = float(steps[start:end, best[start]].max())
            spaced = float(steps[since : start + 1, -1].max())
            known = list({0, len(characters) - 1, best[since], best[start]})
            skipped = 1 - float(steps[since : start + 1, known].sum(axis=1).min())
            middle = (start + end) / 2 * step_width
            letters.append(Letter(characters[best[start]], middle, confidence, spaced, skipped))
            since = start
    return letters
