"""Makes the weights that tell spaces from the gaps within words: python -m training.spaces.train"""

import argparse
import json
from importlib.resources import files
from pathlib import Path

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from figseek.ocr import Area, figure_engine
from figseek.raster.text.reader import Reader
from figseek.raster.text.spacing import WEIGHTS, Floats, gap_features
from figseek.settings import Settings
from figseek.truth.synth.dice import Dice
from training.spaces.lines import draw_line, invent_line

HIDDEN = 14
DECAY = 0.5
HELD_OUT = 0.15


def examples(count: int) -> tuple[Floats, Floats]:
    """The gaps of the lines whose letters were all found, and which of them are spaces."""
    features, truths = [], []
    for index in range(count):
        dice = Dice(f"spaces {index}")
        text = invent_line(dice)
        pixels, box = draw_line(text, dice)
        reader = Reader(pixels, figure_engine(Settings()))
        runs = reader.runs_in(Area.of(box.grown(0.35 * box.height + 1)))
        if len(runs) != 1:
            continue
        run = reader.read(runs, quickly=dice.chance(0.8))[0]
        letters = [letter for letter in run.letters if letter.text != " "]
        if len(letters) == len(text.replace(" ", "")) > 1:
            features.append(gap_features(run, letters))
            truths += [text[i - 1] == " " for i in range(1, len(text)) if text[i] != " "]
    return np.concatenate(features), np.array(truths, float)


def fit(features: Floats, truths: Floats) -> list[Floats]:
    inputs = features.shape[1]

    def layers(flat: Floats) -> list[Floats]:
        hidden, *rest = np.split(flat, np.cumsum([inputs * HIDDEN, HIDDEN, HIDDEN]))
        return [hidden.reshape(inputs, HIDDEN), *rest]

    def loss(flat: Floats) -> tuple[float, Floats]:
        hidden, hidden_bias, output, bias = layers(flat)
        active = np.tanh(features @ hidden + hidden_bias)
        odds = active @ output + bias
        error = expit(odds) - truths
        inner = np.outer(error, output) * (1 - active**2)
        slope = np.concatenate(
            [(features.T @ inner).ravel(), inner.sum(axis=0), active.T @ error, [error.sum()]]
        )
        return float(
            (np.logaddexp(0, odds) - truths * odds).sum() + DECAY * flat @ flat
        ), slope + 2 * DECAY * flat

    start = np.random.default_rng(0).normal(0, 0.2, (inputs + 2) * HIDDEN + 1)
    return layers(minimize(loss, start, jac=True, method="L-BFGS-B", options={"maxiter": 300}).x)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--lines", type=int, default=2500)
    features, truths = examples(parser.parse_args().lines)
    held = round(HELD_OUT * len(truths))
    hidden, hidden_bias, output, bias = weights = fit(features[held:], truths[held:])
    network = np.tanh(features[:held] @ hidden + hidden_bias) @ output + bias > 0
    for name, spaces in (("recognizer", features[:held, 0] > 0), ("network", network)):
        print(f"{name}: {(spaces != truths[:held]).sum()} errors in {held} gaps")
    target = Path(str(files("figseek.raster.text"))) / WEIGHTS
    target.write_text(json.dumps([each.round(3).tolist() for each in weights]) + "\n", "utf-8")


if __name__ == "__main__":
    main()
