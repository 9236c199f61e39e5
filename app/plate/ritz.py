"""Von Kármán's plate of any outline and supports as algebra, by Ritz's method. All edges are free to slide in plane.

Units are those of `tools/plate/solver.py`. The deflection w and the stress function F are each a sum of terms, combined
so that their stiffness matrices are the identity. With z and f their coefficients, the strain energy is then

    ½·|z|² + ½·|f|²        f = ∫ ½·F_yy·w_x² + ½·F_xx·w_y² − F_xy·w_x·w_y  for each term F

so that a load vector is its own linear solution, and equilibrium is z + pull(z, f) = load.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from math import comb

import numpy as np
from numpy.typing import NDArray

from app.plate.material import POISSON_RATIO, RIGIDITY, Array
from app.plate.splines import Splines

Order = tuple[int, int]  # of a derivative, by x and by y
Jet = dict[Order, Array]  # a function with its first and second derivatives

VALUE = ((0, 0),)
SLOPES = ((1, 0), (0, 1))
CURVATURES = ((2, 0), (0, 2), (1, 1))
BENDING = -6 * RIGIDITY  # the stress on the inner face, for a curvature of 1


@dataclass(frozen=True, slots=True)
class Terms:
    """Products of a function of x, one of y, and perhaps a weight that all share, at points that stand in columns.

    `x` is [derivative, column, term]. `y` is [derivative, point, term], or [derivative, column, point, term] where
    the columns differ.
    """

    x: Array
    y: Array
    weight: Jet | None = None

    def at(self, coefficients: Array, orders: Sequence[Order]) -> list[Array]:
        """Each of these derivatives as [sum, point], from [sum, term]."""
        grid = coefficients.reshape(len(coefficients), self.x.shape[-1], -1)
        if self.weight is None:
            return [self._at(grid, order) for order in orders]
        plain = {own: self._at(grid, own) for own in {own for order in orders for own, _, _ in _leibniz(order)}}
        return [
            np.asarray(sum(plain[own] * (times * self.weight[rest]) for own, rest, times in _leibniz(order)))
            for order in orders
        ]

    def against(self, fields: Sequence[Array], orders: Sequence[Order]) -> Array:
        """[field, term]: the sum over the points of each field times that derivative. The transpose of `at`."""
        plain = dict(zip(orders, fields, strict=True))
        if self.weight is not None:
            weighted, plain = plain, {}
            for order, field in weighted.items():
                for own, rest, times in _leibniz(order):
                    part = field * (times * self.weight[rest])
                    plain[own] = np.add(part, plain[own], out=part) if own in plain else part
        return np.asarray(sum(self._against(field, order) for order, field in plain.items()))

    def _at(self, grid: Array, order: Order) -> Array:
        by_column, y = self.x[order[0]] @ grid, self.y[order[1]]
        if y.ndim == 2:
            return np.asarray(by_column.reshape(-1, y.shape[-1]) @ y.T).reshape(len(grid), -1)
        values = np.empty((len(grid), *y.shape[:2]))
        np.matmul(by_column.swapaxes(0, 1), y.swapaxes(1, 2), out=values.swapaxes(0, 1))
        return values.reshape(len(grid), -1)

    def _against(self, field: Array, order: Order) -> Array:
        x, y, count = self.x[order[0]], self.y[order[1]], len(field)
        if y.ndim == 2:
            by_column = (field.reshape(-1, len(y)) @ y).reshape(count, len(x), -1)
        else:
            by_column = (field.reshape(count, len(x), -1).swapaxes(0, 1) @ y).swapaxes(0, 1)
        return np.asarray(x.T @ by_column).reshape(count, -1)


@cache
def _leibniz(order: Order) -> list[tuple[Order, Order, int]]:
    """A product's derivative, as the orders of its two factors and how many times each such pair counts."""
    by_x, by_y = order
    return [
        ((i, j), (by_x - i, by_y - j), comb(by_x, i) * comb(by_y, j)) for i in range(by_x + 1) for j in range(by_y + 1)
    ]


_SMALLEST_BLOCK = 48


@dataclass(frozen=True, slots=True)
class Points:
    """The terms of the deflection and of the stress function at some points, given in the plate's units."""

    x: Array
    y: Array
    w: Terms
    f: Terms


@dataclass(frozen=True, slots=True)
class RitzPlate:
    """A plate as sums of terms, whose coefficients `to_w` and `to_f` make of z and f.

    Peaks are looked for at the `probes`; that of the stress only where they are `counted`. `sample` gives the terms at
    any points, from the x of some columns and y as [column, point]. `exact` gives a quadrature that is fine enough for
    stiffness matrices, with its areas as [column, point].
    """

    to_w: Array
    to_f: Array
    quadrature: Points
    weights: Array
    loaded: Array  # the weights where a uniform load acts, and else 0
    probes: Points
    counted: NDArray[np.bool_]
    sample: Callable[[Array, Array], Points]
    splines: tuple[Splines, Splines]
    exact: Callable[[], tuple[Points, Array]]

    @property
    def uniform_load(self) -> Array:
        """The load vector of λ = 1. Its product with z is the swept volume."""
        return np.asarray(self.to_w @ self.quadrature.w.against([self.loaded[None]], VALUE)[0])

    def slopes(self, z: Array) -> Array:
        """The slopes, as [w_x or w_y, state, point of the quadrature]."""
        return np.array(self.quadrature.w.at(z @ self.to_w, SLOPES))

    def stretch(self, first: Array, second: Array) -> Array:
        """The stretch of two sets of slopes, linear in each and symmetric.

        Of a state's own with themselves, it is f.
        """
        x, y = first * (self.weights / 2)
        strains = [y * second[1], x * second[0], -x * second[1] - y * second[0]]
        return np.asarray(self.quadrature.f.against(strains, CURVATURES) @ self.to_f.T)

    def pull(self, slopes: Array, f: Array) -> Array:
        """The load that the membrane forces carry on these slopes."""
        along, across, shear = self.membrane(f, self.quadrature)
        x, y = slopes * self.weights
        pulls = self.quadrature.w.against([along * x + shear * y, shear * x + across * y], SLOPES)
        return np.asarray(pulls @ self.to_w.T)

    def deflections(self, z: Array, points: Points) -> Array:
        return points.w.at(z @ self.to_w, VALUE)[0]

    def membrane(self, f: Array, points: Points) -> tuple[Array, Array, Array]:
        """The membrane stresses σ_x, σ_y and τ, each as [state, point]."""
        xx, yy, xy = points.f.at(f @ self.to_f, CURVATURES)
        return yy, xx, -xy

    def bending(self, z: Array, points: Points) -> tuple[Array, Array, Array]:
        """The bending stresses σ_x, σ_y and τ on the inner face, each as [state, point]."""
        return bending_stresses(*points.w.at(z @ self.to_w * BENDING, CURVATURES))

    def face_stresses(self, z: Array, f: Array, points: Points) -> Array:
        """[inner or outer face, state, point]: the larger principal stress."""
        return np.array(faces(mohr(*self.membrane(f, points)), mohr(*self.bending(z, points))))

    def stresses(self, z: Array, f: Array, points: Points) -> Array:
        """[state, point]: the larger principal stress on the worse face."""
        return np.asarray(self.face_stresses(z, f, points).max(axis=0))

    def twisting_moments(self, z: Array, points: Points) -> Array:
        """[state, point]: M_xy."""
        return self.bending(z, points)[2] / 6


def bending_stresses(xx: Array, yy: Array, xy: Array) -> tuple[Array, Array, Array]:
    """σ_x, σ_y and τ by Hooke's law, from curvatures that are already multiplied by `BENDING`."""
    return xx + POISSON_RATIO * yy, yy + POISSON_RATIO * xx, (1 - POISSON_RATIO) * xy


def mohr(along: Array, across: Array, shear: Array) -> tuple[Array, Array, Array]:
    """The centre of Mohr's circle, and the two components of its radius."""
    return (along + across) / 2, (along - across) / 2, shear


def faces(membrane: Sequence[Array] | Array, bending: Sequence[Array] | Array) -> tuple[Array, Array]:
    """The larger principal stress on the inner face and on the outer. Both stresses are as from `mohr`."""
    inner = bending[0] + np.sqrt(np.square(membrane[1] + bending[1]) + np.square(membrane[2] + bending[2]))
    outer = np.sqrt(np.square(membrane[1] - bending[1]) + np.square(membrane[2] - bending[2])) - bending[0]
    return membrane[0] + inner, membrane[0] + outer


def whitening(stiffness: Array) -> Array:
    """The matrix whose rows combine the terms into ones whose stiffness matrix is the identity."""
    return _inverse_of_lower(np.asarray(np.linalg.cholesky(stiffness), dtype=np.float64))


def _inverse_of_lower(lower: Array) -> Array:
    """Inverts a lower triangle by halves. numpy has only a general solver, which takes several times as long."""
    if len(lower) <= _SMALLEST_BLOCK:
        return np.asarray(np.linalg.inv(lower), dtype=np.float64)
    half = len(lower) // 2
    inverse = np.zeros_like(lower)
    first = inverse[:half, :half] = _inverse_of_lower(lower[:half, :half])
    second = inverse[half:, half:] = _inverse_of_lower(lower[half:, half:])
    inverse[half:, :half] = -second @ (lower[half:, :half] @ first)
    return inverse
