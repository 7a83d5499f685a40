import random

import pytest

from figseek.charts.axes.progressions import find_rulers
from figseek.charts.axes.rereading import missed_ticks
from figseek.charts.axes.scales import fit_scale
from figseek.geometry import Box
from figseek.scene import Label


def upright_row(texts, step=40):
    return [
        Label(text, Box(50 - 6 * len(text), 396 - step * i, 50, 404 - step * i), 11, confidence=0.9)
        for i, text in enumerate(texts)
        if text
    ]


def test_a_scale_is_recovered_from_its_ticks():
    dice = random.Random(1)
    for _ in range(300):
        log, step = dice.random() < 0.5, dice.choice([-1, 1]) * dice.uniform(10, 80)
        first = dice.randint(-4, 4)
        values = [10.0 ** (first + i) if log else 2.5 * (first + i) for i in range(dice.randint(2, 8))]
        scale = fit_scale([100 + step * i for i in range(len(values))], values, log)
        assert scale.position(values[-1]) == pytest.approx(100 + step * (len(values) - 1))
        assert scale.value(scale.position(3.7)) == pytest.approx(3.7)


def test_one_misread_tick_is_outvoted_wherever_it_stands():
    for wrong in range(1, 5):
        texts = ["0", "20", "40", "60", "80", "100"]
        texts[wrong] = "7" + texts[wrong]
        (ruler,) = find_rulers(upright_row(texts), 11)
        assert [tick.value for tick in ruler.ticks] == [100, 80, 60, 40, 20, 0]


def test_lost_minus_signs_are_restored():
    (ruler,) = find_rulers(upright_row(["20", "10", "0", "10", "20", "30"]), 11)
    assert [tick.value for tick in ruler.ticks] == [30, 20, 10, 0, -10, -20]


def test_a_missed_tick_is_read_again_at_its_place_and_kept_only_if_it_fits():
    printed = upright_row(["0", "5", "10", "15", "20", "77"])

    def reread(box, angle, numeric):
        return next((label for label in printed if label.box.touches(box)), None)

    found = missed_ticks(upright_row(["0", "5", "", "15", "20"]), 11, reread)
    assert [label.text for label in found] == ["10"]
