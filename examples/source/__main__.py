"""Writes the example papers. From the project's root: python -m examples.source [FOLDER]"""

import sys
from pathlib import Path

import matplotlib

from examples.source import batteries, seabirds, street_trees
from examples.source.style import STYLE
from examples.source.typeset import typeset

PAPERS = {"seabirds": seabirds.paper, "street-trees": street_trees.paper, "batteries": batteries.paper}

folder = Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parents[1]
with matplotlib.rc_context(STYLE):  # type: ignore[arg-type]
    for name, paper in PAPERS.items():
        (folder / f"{name}.pdf").write_bytes(typeset(paper()))
