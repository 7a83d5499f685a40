"""Whatever a person does to a figure, it is accepted or refused, and its pages and downloads still work."""

import random
from typing import get_args

import pytest

from figseek.corrections.edits import Edit
from figseek.model import ChartType, Role
from tests.web.visiting import API, correct

EDITS = get_args(get_args(Edit)[0])
NUMBERS = [0, 1, -1, 0.5, 40, 1984, 1e-300, 1e100, -1e100]
WORDS = ["Oats", "", " ", "1984", "Ünï\x00code", "<b>", "x" * 300]
SEEDS = 6
STEPS = 40
VIEWS = [
    "/figures/grain-1?ask=What is the highest value?",
    "/figures/grain-1/correct",
    "/figures/grain-1/correct?tab=chart",
    "/compare?series=grain-1:0:0&series=grain-1:0:1&series=south-1:0:0",
    "/?q=oats",
    *(f"{API}/figures/grain-1/{format}" for format in ("csv", "xml")),
    f"{API}/ground-truth",
]


def random_edit(dice):
    def position():
        return [dice.choice([100, 140, dice.uniform(100, 400)]), dice.choice([220, dice.uniform(50, 250)])]

    values = {
        **{name: dice.choice([0, 0, 0, 1]) for name in ("chart", "series", "point", "index")},
        **{name: dice.choice(WORDS) for name in ("name", "title", "unit", "text", "caption")},
        **{name: dice.random() < 0.5 for name in ("horizontal", "stacked")},
        "kind": "chart",
        "type": dice.choice(get_args(ChartType)),
        "role": dice.choice(get_args(Role)),
        "axis": dice.choice(["x", "y", "y2"]),
        "scale": dice.choice(["linear", "log"]),
        "color": dice.choice(["#ffffff", "#000000", "#3B7DD8"]),
        "x": dice.choice(NUMBERS + WORDS),
        "y": dice.choice([None, *NUMBERS]),
        "position": position(),
        "bbox": position() + position(),
        "ticks": [{"position": position(), "value": dice.choice(NUMBERS)} for _ in range(2)],
    }
    # Without the weights, most figures would soon have nothing left to edit.
    weights = [1 if "Delete" in kind.__name__ else 8 if "Point" in kind.__name__ else 4 for kind in EDITS]
    fields = dice.choices(EDITS, weights)[0].model_fields
    values["op"] = get_args(fields["op"].annotation)[0]
    return {
        name: values[name] for name, field in fields.items() if field.is_required() or dice.random() < 0.7
    }


@pytest.mark.parametrize("seed", range(SEEDS))
def test_random_edits_break_nothing(client, seed):
    dice, accepted = random.Random(seed), []
    for step in range(1, STEPS + 1):
        edit = random_edit(dice)
        status = correct(client, edit).status_code
        assert status in (200, 400), (accepted, edit)
        accepted += [edit] * (status == 200)
        for address in VIEWS if step % 10 == 0 else ():
            assert client.get(address).status_code == 200, (address, accepted)
    assert accepted
