"""Cubic interpolation between evenly spaced nodes."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.plate.material import Array

_NEAREST = 4
_ROUNDING = 1e-9


class Axis(NamedTuple):
    first: float
    last: float
    nodes: int

    @property
    def values(self) -> Array:
        return np.linspace(self.first, self.last, self.nodes)

    @property
    def middles(self) -> Array:
        """Of the cells between the nodes. A lone node is its own cell."""
        return (self.values[1:] + self.values[:-1]) / 2 if self.nodes > 1 else self.values

    def cells(self, values: Array) -> NDArray[np.intp]:
        return np.minimum(self._positions(values).astype(np.intp), max(self.nodes - 2, 0))

    def has(self, value: float) -> bool:
        return self.first - _ROUNDING <= value <= self.last + _ROUNDING

    def near(self, values: Array) -> tuple[NDArray[np.intp], Array]:
        """The nodes nearest to each value and their weights, both as [value, node].

        >>> nodes, weights = Axis(0, 10, 6).near(np.array([5.0]))
        >>> nodes.tolist(), (16 * weights).round(9).tolist()
        ([[1, 2, 3, 4]], [[-1.0, 9.0, 9.0, -1.0]])
        """
        count = min(self.nodes, _NEAREST)
        positions = self._positions(values)
        firsts = np.minimum(np.maximum(positions.astype(np.intp) - 1, 0), self.nodes - count)
        steps, polynomials = _lagrange(count)
        return firsts[:, None] + steps, (positions - firsts)[:, None] ** steps @ polynomials

    def _positions(self, values: Array) -> Array:
        return (values - self.first) * ((self.nodes - 1) / (self.last - self.first))


def every_node(axes: Sequence[Axis]) -> list[tuple[float, ...]]:
    """In the order of a table's elements."""
    return list(product(*(axis.values.tolist() for axis in axes)))


def interpolated(table: Array, axes: Sequence[Axis], at: Sequence[float]) -> Array:
    """The table's first axes are these. The rest are left."""
    nodes, weights = zip(*(axis.near(np.array([value])) for axis, value in zip(axes, at, strict=True)), strict=True)
    block = table[tuple(slice(each.item(0), each.item(-1) + 1) for each in nodes)]
    for each in weights:
        block = (each.astype(table.dtype) @ block.reshape(len(block), -1)).reshape(block.shape[1:])
    return block.astype(np.float64)


@cache
def _lagrange(count: int) -> tuple[NDArray[np.intp], Array]:
    """The nodes, which are the powers too, and each node's polynomial as [power, node]."""
    steps = np.arange(count)
    return steps, np.asarray(np.linalg.inv(np.vander(steps, increasing=True)), dtype=np.float64)
