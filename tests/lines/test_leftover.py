from dataclasses import replace

import numpy as np
import pytest

from figseek.geometry import Box
from figseek.raster.lines import unexplained
from figseek.scene import Block, Marks, Style
from tests.lines.drawn import new_axes, render

XS = np.linspace(0, 10, 100)


def left_by(drawn, marks):
    return unexplained(drawn.pixels, drawn.search(), drawn.labels, marks)


@pytest.mark.parametrize("dpi", [100, 260])
def test_a_missed_curve_is_left_whatever_its_width(dpi):
    axes = new_axes(dpi=dpi)
    axes.grid(color="0.5", ls="--")
    axes.plot(XS, np.sin(XS), lw=3.5, label="Thick")
    axes.plot(XS, np.sin(XS) + 3, lw=1, label="Thin")
    axes.fill_between(XS, np.sin(XS) - 0.4, np.sin(XS) + 0.4, alpha=0.2, lw=0)
    axes.legend(loc="upper left", bbox_to_anchor=(1, 1))
    axes.text(4, 1.3, "A remark")
    drawn = render(axes)
    marks = drawn.trace()
    assert left_by(drawn, marks) < 0.03
    assert left_by(drawn, Marks()) == 1
    for curve in marks.curves:
        assert 0.3 < left_by(drawn, replace(marks, curves=[curve])) < 0.7


def test_blocks_explain_bars():
    axes = new_axes()
    axes.bar([0, 1], [2, 2], 0.4)
    drawn = render(axes)
    blocks = [Block(Box.around(drawn.places([x - 0.2, x + 0.2], [0, 2])), Style()) for x in (0, 1)]
    assert left_by(drawn, Marks(blocks=blocks)) == 0
    assert left_by(drawn, Marks(blocks=blocks[:1])) == pytest.approx(0.5, abs=0.1)
