"""A shaped pane, held all round, as a `RitzPlate`: the splines of its enclosing rectangle, times its weight."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from app.checkpoints import before_slow_work
from app.plate.material import POISSON_RATIO, RIGIDITY, Array
from app.plate.outline import Outline, Shape
from app.plate.ritz import Points, RitzPlate, whitening
from app.plate.splines import DEGREE, Knot, Splines, gauss
from app.plate.terms import Terms
from app.plate.weight import obtuse_corners, weights

# Plate theory gives an unbounded stress at an obtuse corner, so none is read this near one. In shorter sides.
LEFT_OUT_AT_CORNER = 0.2

_AT_EDGE = 0.15  # the size of an element at an edge or a corner, in shorter sides
_IN_MIDDLE = 0.25  # and in the middle of the width, in widths
_THINNEST_ROW = 0.02
# Across and upward in each strip and row. With fewer, the elements that an edge cuts would flap unseen.
_GAUSS_POINTS, _GAUSS_POINTS_OF_STIFFNESS = (5, 4), (8, 6)
_PROBES_PER_ELEMENT, _PROBES_UPWARD = 5, 41
_INSIDE = 1e-5  # the weight is calculated through its logarithm, so a point on an edge is moved in by this share
_STIFFENING = 1e-11  # of the diagonal; terms that barely reach into the pane are nearly dependent


def shaped(outline: Outline, refinement: float = 1) -> RitzPlate:
    """In units of its shorter side."""
    before_slow_work()
    x, y = _splines(outline, refinement)

    def sample(columns: Array, rows: Array) -> Points:
        columns = np.clip(columns, _INSIDE, x.length - _INSIDE)
        bottom, top = _bounds(outline, columns)
        rows = np.clip(rows, bottom + _INSIDE * (top - bottom), top - _INSIDE * (top - bottom))
        at_x, at_y = np.repeat(columns, rows.shape[1]), rows.ravel()
        along, upward = x.at(columns)[0], y.at(rows)[0]
        return Points(at_x, at_y, *(Terms(along, upward, weight) for weight in weights(outline, at_x, at_y)))

    def integrate(across: int, upward: int) -> tuple[Points, Array]:
        columns, widths = gauss(_strips(outline, x, y), across)
        rows, heights = gauss(np.clip(y.breaks, *_bounds(outline, columns)), upward)
        return sample(columns, rows), heights * widths[:, None] * (x.length / x.breaks[-1])

    quadrature, areas = integrate(*_GAUSS_POINTS)
    fine, fine_areas = integrate(*_GAUSS_POINTS_OF_STIFFNESS)
    bending = _laplacians(fine.w, fine_areas)
    if outline.shape in (Shape.ARCH, Shape.CIRCLE):
        bending -= (1 - POISSON_RATIO) * _along_arc(outline, sample)
    probes = sample(*_probes(outline, x))
    return RitzPlate(
        to_w=_whitening(RIGIDITY * bending),
        to_f=_whitening(_laplacians(fine.f, fine_areas)),
        quadrature=quadrature,
        weights=areas.ravel(),
        probes=probes,
        counted=~left_out(outline, probes.x, probes.y),
        sample=sample,
    )


def left_out(outline: Outline, x: Array, y: Array) -> NDArray[np.bool_]:
    """Whether each point is too near an obtuse corner. Lengths are in the shorter side."""
    corners = np.array(obtuse_corners(outline), complex) / outline.span_mm
    return np.asarray((np.abs((x + 1j * y)[..., None] - corners) < LEFT_OUT_AT_CORNER * (1 - 1e-3)).any(axis=-1))


def _splines(outline: Outline, refinement: float) -> tuple[Splines, Splines]:
    width, height = outline.width_mm / outline.span_mm, outline.height_mm / outline.span_mm
    low = (outline.low_side_mm or 0) / outline.span_mm
    middle = Knot(width / 2, _AT_EDGE if outline.shape is Shape.GABLE else _IN_MIDDLE * width)
    across = [Knot(0, _AT_EDGE), middle, Knot(width, _AT_EDGE)]
    upward = [Knot(0, _AT_EDGE), Knot(height, _AT_EDGE)]
    if _THINNEST_ROW < low < height - _THINNEST_ROW:
        # An arch's weight has a jump in its curvature there, which the splines must be able to undo.
        upward.insert(1, Knot(low, _AT_EDGE, repeats=DEGREE - 1 if outline.shape is Shape.ARCH else 1))
    unheld, mirrored = (False, False), outline.shape is not Shape.TRAPEZOID
    return Splines(across, unheld, mirrored, refinement), Splines(upward, unheld, False, refinement)


def _bounds(outline: Outline, columns: Array) -> tuple[Array, Array]:
    """The bottom and the top of each column, as [column, 1]."""
    bottom_mm, top_mm = outline.bounds_mm(columns[:, None] * outline.span_mm)
    return bottom_mm / outline.span_mm, top_mm / outline.span_mm


def _strips(outline: Outline, x: Splines, y: Splines) -> Array:
    """The x where an element ends, or where the top crosses into another row of them."""
    fine = x.breaks[-1] * (1 - np.cos(np.linspace(0, math.pi, 257))) / 2
    top = _bounds(outline, fine)[1][:, 0]
    crossings = np.interp(y.breaks[y.breaks > top[0]], top, fine)
    return np.unique(np.append(x.breaks, crossings).round(9))


def _probes(outline: Outline, x: Splines) -> tuple[Array, Array]:
    """Columns of points. The peak may lie on the rim of what is left out, so some of them do."""
    corners = np.array(obtuse_corners(outline), complex) / outline.span_mm
    rims = corners[:, None] + LEFT_OUT_AT_CORNER * np.exp(1j * np.linspace(0, math.pi, 9))
    ends = _rim_ends(outline, corners)
    columns = np.concatenate([x.probes(_PROBES_PER_ELEMENT), rims.real.ravel(), ends])
    columns = np.unique(columns[(columns >= 0) & (columns <= x.breaks[-1])])
    bottom, top = _bounds(outline, columns)
    rows = bottom + (top - bottom) * (1 - np.cos(np.linspace(0, math.pi, _PROBES_UPWARD))) / 2
    reach = np.sqrt(np.maximum(LEFT_OUT_AT_CORNER**2 - (columns[:, None] - corners.real) ** 2, 0))
    return columns, np.hstack([rows, corners.imag - reach, corners.imag + reach])


def _rim_ends(outline: Outline, corners: NDArray[np.complex128]) -> Array:
    """The x where each rim crosses the top."""
    width = outline.width_mm / outline.span_mm
    ends = []
    for corner in corners:
        for way in (-1, 1):
            columns = np.clip(corner.real + way * LEFT_OUT_AT_CORNER * np.linspace(0, 1, 65) ** 2, 0, width)
            distances = np.abs(columns + 1j * _bounds(outline, columns)[1][:, 0] - corner)
            ends.append(np.interp(LEFT_OUT_AT_CORNER, distances, columns))
    return np.array(ends)


def _laplacians(terms: Terms, areas: Array) -> Array:
    """The matrix of ∫ (∇²u)². With straight held edges that is all of the strain energy, and bounded at corners."""
    assert terms.weight is not None
    weight = {
        order: (values.reshape(areas.shape) * np.sqrt(areas))[..., None] for order, values in terms.weight.items()
    }
    y, y_y, y_yy = terms.y
    with_x = weight[0, 0] * y_yy + 2 * weight[0, 1] * y_y + (weight[2, 0] + weight[0, 2]) * y
    parts = np.array([with_x, 2 * weight[1, 0] * y, weight[0, 0] * y])
    upward = parts.swapaxes(2, 3)[:, None] @ parts
    along = terms.x[:, None, :, :, None] * terms.x[:, :, None, :]
    size = along.shape[-1] * upward.shape[-1]
    return np.tensordot(along, upward, ((0, 1, 2), (0, 1, 2))).swapaxes(1, 2).reshape(size, size)


def _along_arc(outline: Outline, sample: Callable[[Array, Array], Points]) -> Array:
    """The matrix of ∮ κ·(∂u/∂n)², which a curved edge takes off that energy."""
    radius_mm, angle = outline.arc
    turns, shares = gauss(np.linspace(-angle, 0, 9), 8)
    x_mm, y_mm = outline.width_mm / 2 + radius_mm * np.sin(turns), outline.height_mm - radius_mm * (1 - np.cos(turns))
    terms = sample(x_mm / outline.span_mm, y_mm[:, None] / outline.span_mm).w
    assert terms.weight is not None
    steepness = np.hypot(terms.weight[1, 0], terms.weight[0, 1]) * np.sqrt(2 * shares)
    slopes = (terms.x[0][:, :, None] * terms.y[0]).reshape(len(turns), -1) * steepness[:, None]
    return np.asarray(slopes.T @ slopes)


def _whitening(stiffness: Array) -> Array:
    """Terms that lie wholly outside the pane are dropped."""
    sizes = np.sqrt(np.abs(stiffness.diagonal()))
    inside = np.flatnonzero(sizes > 1e-14 * sizes.max())
    scaled = stiffness[np.ix_(inside, inside)] / np.outer(sizes[inside], sizes[inside])
    rows = np.zeros((len(inside), len(sizes)))
    rows[:, inside] = whitening(scaled + _STIFFENING * np.eye(len(inside))) / sizes[inside]
    return rows
