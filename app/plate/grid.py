"""Where the table's nodes lie. The generator and the lookup must agree on this.

Rows run evenly in ln r, from the square to the most slender pane. Columns run evenly in ln(1 + λ/λ₀), from no load to
somewhat past the range's end, which comes a hundred times sooner for a slender pane than for a square.
"""

import math
from functools import cache
from pathlib import Path

import numpy as np

from app.plate.material import Array
from app.plate.nodes import Axis

TABLE_FILE = Path(__file__).with_name("table.npz")
FREE_EDGE_FILE = Path(__file__).with_name("free_edges.npz")

COLUMNS = 201
DEEPEST = 120  # the longest side that is accepted, over the shortest

# Below this the two ends of a pane no longer feel each other, at any load in range.
SLENDEREST = 1 / 32
LARGEST_DEFLECTION = 25  # in thicknesses
LARGEST_SOLVED_DEFLECTION = 15  # likewise, of what no table has
LOAD_SCALE = 10.0  # λ₀


def row_share(side_ratio: float) -> float:
    """From 0 at the first row to 1 at the last."""
    return min(math.log(side_ratio) / math.log(SLENDEREST), 1.0)


def load_span(side_ratio: float) -> float:
    """ln(1 + λ/λ₀) at the last column."""
    return math.log1p((175 + 22_000 * max(side_ratio, SLENDEREST) ** 2.5) / LOAD_SCALE)


def column_loads(side_ratio: float, count: int) -> Array:
    return np.asarray(LOAD_SCALE * np.expm1(np.arange(count) * (load_span(side_ratio) / (count - 1))))


def crowded_points(count: int) -> Array:
    """From a pane's centre (0) to its edge (1), closer together towards the edge, where stresses change fastest."""
    return np.sin(np.linspace(0, np.pi / 2, count))


def depth_share(depth: float) -> float:
    """The free edges' table has rows evenly in the logarithm of the depth: the side across a free edge, in spans."""
    return min(max((1 + math.log(depth) / math.log(DEEPEST)) / 2, 0.0), 1.0)


@cache
def cubic_weights(coarse: int, fine: int) -> Array:
    """The matrix that interpolates evenly spaced values onto more points, through the four nearest."""
    nodes, of_nodes = Axis(0, coarse - 1, coarse).near(np.linspace(0, coarse - 1, fine))
    weights = np.zeros((fine, coarse))
    np.put_along_axis(weights, nodes, of_nodes, axis=1)
    return weights
