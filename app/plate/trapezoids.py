"""Reads the generated table of trapezoids under a uniform load.

The span is the shorter side, so the figures have a kink at the square, and tall and wide panes are kept apart.
"""

import math
from functools import cache
from pathlib import Path

import numpy as np

from app.plate.grid import COLUMNS, cubic_weights
from app.plate.material import Array
from app.plate.nodes import Axis, interpolated
from app.plate.outline import Outline, Shape

FILE = Path(__file__).with_name("trapezoids.npz")

TALL, WIDE = "tall", "wide"
# The logarithm of the longer side over the shorter, and the low side over the height.
AXES = Axis(0, math.log(4), 17), Axis(0.1, 0.99, 19)
STORED_COLUMNS = 51


def tabulated_trapezoid(outline: Outline) -> tuple[Array, float] | None:
    """The `values` and the `span` of its curves, or None for an outline that the table does not have."""
    at = math.log(outline.long_mm / outline.short_mm), (outline.low_side_mm or 0) / outline.height_mm
    if outline.shape is not Shape.TRAPEZOID or not all(map(Axis.has, AXES, at)):
        return None
    half = WIDE if outline.width_mm > outline.height_mm else TALL
    logarithms, span = (interpolated(table, AXES, at) for table in _stored(half))
    return np.exp(logarithms @ cubic_weights(STORED_COLUMNS, COLUMNS).T), span.item()


@cache
def _stored(half: str) -> tuple[Array, Array]:
    with np.load(FILE) as file:
        return file[half], file[f"{half}_spans"]
