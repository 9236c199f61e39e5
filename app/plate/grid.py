"""Where the tables' nodes lie, and cubic interpolation between them. A generator and its lookup must agree on this.

The rectangles' rows run evenly in ln r, from the square to the most slender pane. Columns run evenly in
ln(1 + λ/λ₀), from no load to somewhat past the range's end, which comes a hundred times sooner for a slender pane
than for a square.
"""

import math
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.plate.material import Array

TABLE_FILE = Path(__file__).with_name("table.npz")

COLUMNS = 201

# Below this the two ends of a pane no longer feel each other, at any load in range.
SLENDEREST = 1 / 32
LARGEST_DEFLECTION = 25  # in thicknesses
LARGEST_SOLVED_DEFLECTION = 15  # likewise, of a shape and under a line or point load
LOAD_SCALE = 10.0  # λ₀
FIRST_SAG = 0.46  # of a square under λ₀. The other tables' levels of load are spaced from the load that sags as far


def row_share(side_ratio: float) -> float:
    """Where a side ratio lies in the table, from 0 at the first row to 1 at the last."""
    return min(math.log(side_ratio) / math.log(SLENDEREST), 1.0)


def load_span(side_ratio: float) -> float:
    """ln(1 + λ/λ₀) at the last column."""
    return math.log1p((175 + 22_000 * max(side_ratio, SLENDEREST) ** 2.5) / LOAD_SCALE)


def column_loads(span: float | Array, count: int) -> Array:
    """λ at each of `count` columns, of which the last lies at `span`."""
    return np.asarray(LOAD_SCALE * np.expm1(np.arange(count) * (span / (count - 1))))


def crowded_points(count: int) -> Array:
    """Points from a pane's centre (0) to its edge (1), closer towards the edge, where stresses change fastest."""
    return np.sin(np.linspace(0, np.pi / 2, count))


@cache
def cubic_weights(coarse: int, fine: int) -> Array:
    """The matrix that interpolates evenly spaced values onto more points, through the four nearest."""
    if coarse == 1:
        return np.ones((fine, 1))
    firsts, of_nodes = GridAxis(0, 1, coarse).near(np.linspace(0, 1, fine))
    weights = np.zeros((fine, coarse))
    np.put_along_axis(weights, firsts[:, None] + np.arange(NEAREST), of_nodes.T, axis=1)
    return weights


NEAREST = 4


class GridAxis(NamedTuple):
    """Evenly spaced nodes along one axis of a table."""

    first: float
    last: float
    nodes: int

    def near(self, values: Array) -> tuple[NDArray[np.intp], Array]:
        """The first of the four nodes that are nearest to each value, and their weights as [node, value].

        >>> firsts, weights = GridAxis(0, 10, 6).near(np.array([5.0]))
        >>> firsts.tolist(), (16 * weights).round(9).tolist()
        ([1], [[-1.0], [9.0], [9.0], [-1.0]])
        """
        positions = (values - self.first) * ((self.nodes - 1) / (self.last - self.first))
        firsts = np.minimum(np.maximum(positions.astype(np.intp) - 1, 0), self.nodes - NEAREST)
        powers = np.ones((NEAREST, len(values)))
        np.subtract(positions, firsts, out=powers[1])
        np.square(powers[1], out=powers[2])
        np.multiply(powers[1], powers[2], out=powers[3])
        return firsts, _lagrange(NEAREST)[1].T @ powers


def interpolated(shares: Sequence[float], *tables: NDArray[np.float32]) -> list[NDArray[np.float32]]:
    """Tables whose first axes are alike, at these shares of the way along those. Their other axes are left."""
    blocks, weights = [], np.ones(1)
    for share, nodes in zip(shares, tables[0].shape, strict=False):
        count, position = min(nodes, NEAREST), share * (nodes - 1)
        first = min(max(int(position) - 1, 0), nodes - count)
        steps, polynomials = _lagrange(count)
        blocks.append(slice(first, first + count))
        weights = np.multiply.outer(weights, (position - first) ** steps @ polynomials)
    flat = weights.ravel().astype(np.float32)
    return [(flat @ each[*blocks].reshape(len(flat), -1)).reshape(each.shape[len(shares) :]) for each in tables]


@cache
def _lagrange(count: int) -> tuple[NDArray[np.intp], Array]:
    """The nodes, which are the powers too, and each node's polynomial as [power, node]."""
    steps = np.arange(count)
    return steps, np.asarray(np.linalg.inv(np.vander(steps, increasing=True)), dtype=np.float64)
