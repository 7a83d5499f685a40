import random

import numpy as np
import pytest

from figseek.geometry import Box
from figseek.placing import inverted, moved_label
from figseek.scene import Label


def boxes(seed, count=500):
    dice = random.Random(seed)
    return [Box.around((dice.uniform(0, 50), dice.uniform(0, 50)) for _ in range(2)) for _ in range(count)]


def test_overlap_distance_and_union_agree():
    for a, b in zip(boxes(1), boxes(2), strict=True):
        assert a.touches(b) == (a.distance(b) == 0)
        assert 0 <= a.iou(b) == pytest.approx(b.iou(a))
        assert Box.union([a, b]).contains(a)
        assert a.intersection(b).area <= min(a.area, b.area)


def test_a_label_comes_back_from_a_turned_and_scaled_picture():
    to_page = np.array([[0, -2, 300], [2, 0, 40]], float)
    for box in boxes(3, 50):
        there = moved_label(Label("a", box, 10, 30), to_page)
        back = moved_label(there, inverted(to_page))
        assert (there.size, there.angle) == (pytest.approx(20), -60)
        assert back.box == pytest.approx(box, abs=0.02)
        assert back.angle == 30
