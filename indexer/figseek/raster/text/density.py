"""How much of the text's ink each pixel of a patch holds, whatever the colours of text and ground."""

import cv2
import numpy as np

from figseek.geometry import Box
from figseek.picture import Pixels
from figseek.raster.text.window import window

THICKEST_STROKE = 0.6  # of the area's height; what is thicker is background
HALO = 40  # grey levels from the ground
LEAST_CONTRAST = 18  # grey levels
COLOURED, GREY = 70, 35  # levels between the strongest and the weakest channel


def density_of(colors: Pixels, inner: Box, scale: float) -> Pixels:
    """0 on the ground, 255 in full ink. `inner` is where the text was detected."""
    grey = np.asarray(cv2.cvtColor(colors, cv2.COLOR_RGB2GRAY), np.uint8)
    return _density(_without_curves(grey, colors, inner, scale), inner)


def _without_curves(grey: Pixels, colors: Pixels, inner: Box, scale: float) -> Pixels:
    """Fades the coloured lines that run through dark grey text and out of the patch."""
    red, green, blue = cv2.split(colors)
    tint = cv2.subtract(cv2.max(red, cv2.max(green, blue)), cv2.min(red, cv2.min(green, blue)))
    if window(tint, inner).max() < COLOURED or _quantile(window(tint, inner), 0.6) > GREY:
        return grey
    ground = _quantile(window(grey, inner), 0.7)
    dark = window(grey, inner) < ground - 2 * HALO
    if ground < 180 or not dark.any() or (window(tint, inner)[dark] < GREY).mean() < 0.35:
        return grey
    coloured, bridge = tint > COLOURED, np.ones((4 * round(scale) + 1,) * 2, np.uint8)  # letters cut a curve
    _, numbers = cv2.connectedComponents(cv2.dilate(coloured.view(np.uint8), bridge))
    leaving = np.unique(np.concatenate([numbers[0], numbers[-1], numbers[:, 0], numbers[:, -1]]))
    curves = coloured & np.isin(numbers, leaving[leaving > 0])
    if not curves.any():
        return grey
    near = cv2.dilate(curves.view(np.uint8), np.ones((2 * round(scale) + 1,) * 2, np.uint8))
    lift = max(ground - np.median(grey[curves]), 0) / np.median(tint[curves])
    return np.minimum(grey + lift * tint * near, np.maximum(grey, ground)).astype(np.uint8)


def _density(grey: Pixels, inner: Box) -> Pixels:
    """Text is the thin thing that differs from its ground, be it darker or lighter."""
    kernel = np.ones((int(THICKEST_STROKE * inner.height) | 1,) * 2, np.uint8)
    core = inner.grown(-min(inner.height, inner.width) / 4)
    without_dark = cv2.morphologyEx(grey, cv2.MORPH_CLOSE, kernel)
    without_light = cv2.morphologyEx(grey, cv2.MORPH_OPEN, kernel)
    ground = _quantile(window(grey, inner), 0.5)
    is_dark = window(without_dark, core).mean() - ground <= ground - window(without_light, core).mean()
    contrast = _within_halo(grey, inner, without_light)
    if contrast is None:
        contrast = np.asarray(cv2.absdiff(grey, without_dark if is_dark else without_light))
    floor = _quantile(window(contrast, inner), 0.3)  # noise, and the ringing of JPEG
    full = _quantile(window(contrast, core), 0.96)
    if full - floor < LEAST_CONTRAST:
        return np.zeros_like(grey)
    gain = 255 / (full - floor)
    return np.asarray(cv2.addWeighted(contrast, gain, contrast, 0, -floor * gain))


def _within_halo(grey: Pixels, inner: Box, without_light: np.ndarray) -> Pixels | None:
    """The contrast of light text that has a dark outline, on a ground between the two."""
    middle = window(grey, inner.grown(-0.35 * min(inner.height, inner.width), 0)).astype(np.int16)
    rim = middle[[0, 1, -2, -1]] if len(middle) > 4 else middle
    ground = int(np.median(rim))
    light, dark = middle > ground + HALO, middle < ground - HALO
    if min(light.mean(), dark.mean()) < 0.04 or (abs(rim - ground) < HALO / 2).mean() < 0.75:
        return None
    if np.ptp(np.flatnonzero(light.any(axis=1))) >= np.ptp(np.flatnonzero(dark.any(axis=1))):
        return None
    return np.asarray(cv2.subtract(grey, np.maximum(without_light, np.uint8(ground - HALO // 2))))


def _quantile(values: np.ndarray, share: float) -> float:
    return float(np.searchsorted(np.bincount(values.ravel()).cumsum(), share * values.size))
