"""Reads the generated table of solid rectangles that are held on four edges.

The table holds σ·b²/(E·t²), w/t and V/(a·b·t), each divided by λ. Those ratios are finite at no load and the same for
suction, and the grid is fine enough for them to be interpolated linearly.
"""

import math
from collections.abc import Sequence
from enum import StrEnum
from functools import cache, lru_cache
from typing import Any

import numpy as np

from app.plate.grid import (
    LARGEST_DEFLECTION,
    LOAD_SCALE,
    SLENDEREST,
    TABLE_FILE,
    crowded_points,
    load_span,
    row_share,
)
from app.plate.material import POISSON_RATIO, RIGIDITY, Array

STRESS, DEFLECTION, VOLUME = range(3)
_STRIP_VOLUME = 1 / (120 * RIGIDITY)


class Analysis(StrEnum):
    NONLINEAR = "nonlinear"
    LINEAR = "linear"


@cache
def stored(name: str) -> Array:
    with np.load(TABLE_FILE) as file:
        return np.ascontiguousarray(file[name], dtype=np.float64)


@cache
def _flat_ratios() -> tuple[Any, int, int]:
    """The table as a flat memoryview, whose plain floats are much faster to index, with its rows and columns."""
    rows, columns, _ = stored("ratios").shape
    return stored("ratios").ravel().data, rows, columns


def between(share: float, count: int) -> tuple[int, float]:
    """The node before `share` of the way along `count` nodes, and the weight of the one after."""
    position = share * (count - 1)
    index = min(int(position), count - 2)
    return index, position - index


def ratios(side_ratio: float, load: float) -> tuple[float, float, float] | None:
    """The three ratios at one λ ≥ 0, or None beyond the range."""
    share = math.log1p(load / LOAD_SCALE) / load_span(side_ratio)
    if not share <= 1:
        return None
    table, rows, columns = _flat_ratios()
    row, down = between(row_share(side_ratio), rows)
    column, right = between(share, columns)
    upper = 3 * (row * columns + column)
    lower = upper + 3 * columns
    stress, deflection, volume = (
        (table[upper + part] * (1 - right) + table[upper + part + 3] * right) * (1 - down)
        + (table[lower + part] * (1 - right) + table[lower + part + 3] * right) * down
        for part in (STRESS, DEFLECTION, VOLUME)
    )
    if deflection * load > LARGEST_DEFLECTION:
        return None
    return stress, deflection, volume if side_ratio >= SLENDEREST else _longer_volume(volume, side_ratio)


def _longer_volume(volume: Any, side_ratio: Any) -> Any:
    """The volume's ratio past the last row, where a longer pane only adds plain strip between the same two ends."""
    return _STRIP_VOLUME - (_STRIP_VOLUME - volume) * side_ratio / SLENDEREST


def rows_of(side_ratios: Sequence[float]) -> tuple[Array, Array]:
    """The ratios of many rectangles as [ratio, rectangle, column], and ln(1 + λ/λ₀) at each one's last column."""
    table = _by_ratio()
    rows, downs = zip(*[between(row_share(each), table.shape[1]) for each in side_ratios], strict=True)
    row, down = np.array(rows), np.array(downs)[:, None]
    values = table.take(row, axis=1) * (1 - down)
    values += table.take(row + 1, axis=1) * down
    if min(side_ratios) < SLENDEREST:
        slender = (ratio := np.array(side_ratios)) < SLENDEREST
        values[VOLUME, slender] = _longer_volume(values[VOLUME, slender], ratio[slender, None])
    return values, np.array([*map(load_span, side_ratios)])


@cache
def _by_ratio() -> Array:
    """The table as [ratio, row, column]."""
    return np.ascontiguousarray(stored("ratios").transpose(2, 0, 1))


_TERMS = 15


@lru_cache(maxsize=256)
def linear_ratios(side_ratio: float) -> tuple[float, float, float]:
    """σ·b²/(E·t²), w/t and V/(a·b·t), each per unit of λ.

    Lévy's series (Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, §30): a strip, less what the short
    edges hold back. It sums to the same values as Navier's double series, in far fewer terms.

    >>> [round(ratio, 4) for ratio in linear_ratios(1)]
    [0.2718, 0.0462, 0.0193]
    """
    moment, deflection, volume = 1 / 8, 5 / 384, 1 / 120
    for index in range(_TERMS):
        wave = (2 * index + 1) * math.pi
        alpha = wave / (2 * side_ratio)
        tanh, sech = math.tanh(alpha), 2 * math.exp(-alpha) / (1 + math.exp(-2 * alpha))
        held = (alpha * tanh + 2) * sech / 2
        deflection -= (-1) ** index * 4 * held / wave**5
        moment -= (-1) ** index * 4 * ((1 - POISSON_RATIO) * held + POISSON_RATIO * sech) / wave**3
        volume -= 4 * (3 * tanh / alpha - sech**2) / wave**6
    return 6 * moment, deflection / RIGIDITY, volume / RIGIDITY


def stress_field(side_ratio: float, load: float) -> Array:
    """The larger principal stress as a share of its peak, over a quarter of the pane at `crowded_points`."""
    field = _interpolate("stress_maps", np.array([side_ratio]), np.array([load]))[0]
    return np.asarray(field / field.max())


def deflected_shapes(side_ratios: Array | float, loads: Array) -> Array:
    """For each λ, the deflection as a share of the centre's: over a quarter, as [along the longer side, across]."""
    return _interpolate("shapes", side_ratios, loads)


def deflected_at(side_ratios: Array | float, loads: Array, along: Array, across: Array) -> Array:
    """The deflected shapes as [load, point], at points given from the centre (0) to the edge (1)."""
    shapes = deflected_shapes(side_ratios, loads)
    (rows, row_places), (columns, column_places) = (np.unique(each, return_inverse=True) for each in (along, across))
    by_row, by_column = (
        np.column_stack([np.interp(share, crowded_points(count), node) for node in np.eye(count)])
        for share, count in zip((rows, columns), shapes.shape[1:], strict=True)
    )
    return np.asarray((by_row @ shapes @ by_column.T)[:, row_places, column_places])


def _interpolate(name: str, side_ratios: Array | float, loads: Array) -> Array:
    """A stored field at each λ. Linear theory's is that at no load."""
    table = stored(name)
    distinct, outlines = np.unique(np.broadcast_to(side_ratios, loads.shape), return_inverse=True)
    rows, downs = zip(*(between(row_share(ratio), len(table)) for ratio in distinct.tolist()), strict=True)
    row, down = np.array(rows)[outlines], np.array(downs)[outlines, None, None]
    last = table.shape[1] - 1
    shares = np.log1p(np.abs(loads) / LOAD_SCALE) / np.array([*map(load_span, distinct.tolist())])[outlines]
    positions = np.minimum(shares, 1) * last
    column = np.minimum(positions.astype(np.intp), last - 1)
    right = (positions - column)[:, None, None]
    upper, lower = (table[at, column] * (1 - right) + table[at, column + 1] * right for at in (row, row + 1))
    return np.asarray(upper * (1 - down) + lower * down)
