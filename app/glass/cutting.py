"""Glass as it is cut: its clear opening with each held edge moved into its frame or its shoe. Lengths are mm."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from app.inputs.numbers import Number
from app.plate.outline import Outline, Point, Shape, Side

EDGE_COVER = Number("mm", 0, 100)


@lru_cache(maxsize=512)  # each make-up that is tried in a light asks
def as_cut(clear: Outline, cover_mm: float) -> Outline:
    """The outline with each held edge moved outward, square to itself. Of the shape `other`, the enclosing rectangle's.

    >>> cut = as_cut(Outline(1200, 1900, shape=Shape.TRAPEZOID, low_side_mm=1000), 12)  # a slope of 3 in 4
    >>> cut.width_mm, cut.height_mm, cut.low_side_mm
    (1224, 1936.0, 1018.0)
    >>> as_cut(Outline(1200, 1100, foot_depth_mm=100), 0)  # doctest: +ELLIPSIS
    Outline(width_mm=1200, height_mm=1200, ...)
    """
    if clear.foot_depth_mm:
        return Outline(clear.width_mm, clear.height_mm + clear.foot_depth_mm)
    if not cover_mm:
        return clear
    across, up = (
        sum(side not in clear.free_sides for side in sides)
        for sides in ((Side.LEFT, Side.RIGHT), (Side.TOP, Side.BOTTOM))
    )
    box = replace(clear, width_mm=clear.width_mm + across * cover_mm, height_mm=clear.height_mm + up * cover_mm)
    if clear.low_side_mm is None:
        return box
    if not clear.rise_mm or not up:
        return replace(box, low_side_mm=box.height_mm - clear.rise_mm)
    return _arch(clear, box, cover_mm) if clear.shape is Shape.ARCH else _sloping(clear, box, cover_mm)


def _sloping(clear: Outline, box: Outline, cover_mm: float) -> Outline:
    """A trapezoid or a gable. Its top keeps its slope, and a triangle stays a triangle."""
    slopes = 2 if clear.shape is Shape.GABLE else 1
    slope = slopes * clear.rise_mm / clear.width_mm
    lifted_mm = clear.height_mm + cover_mm * (1 + math.hypot(1, slope))
    height_mm = lifted_mm if slopes == 2 else lifted_mm + slope * cover_mm
    if not clear.low_side_mm:
        return replace(box, width_mm=slopes * height_mm / slope, height_mm=height_mm)
    return replace(box, height_mm=height_mm, low_side_mm=height_mm - slope * box.width_mm / slopes)


def _arch(clear: Outline, box: Outline, cover_mm: float) -> Outline:
    """An arch about the same centre. A plain arc stays one, unless it would pass a half circle."""
    radius_mm = clear.arc[0] + cover_mm
    centre_mm = box.height_mm - radius_mm
    if not clear.low_side_mm and centre_mm <= 0:
        return replace(box, width_mm=2 * math.sqrt(radius_mm**2 - centre_mm**2))
    return replace(box, low_side_mm=centre_mm + math.sqrt(max(radius_mm**2 - (box.width_mm / 2) ** 2, 0)))


def corners_in_a_shoe(corners: Sequence[Point], clear: Outline) -> list[Point]:
    """A true outline with its lower half moved down by the shoe's depth, if it has a shoe.

    >>> corners_in_a_shoe([(0, 0), (900, 20), (900, 1000), (0, 980)], Outline(900, 1000, foot_depth_mm=100))
    [(0, -100), (900, -80), (900, 1000), (0, 980)]
    """
    return [(x, y - clear.foot_depth_mm if y < clear.height_mm / 2 else y) for x, y in corners]


def corners_as_cut(corners: Sequence[Point], cover_mm: float) -> list[Point]:
    """An anticlockwise polygon with each edge moved outward, measured from its new lowest and leftmost points.

    >>> corners_as_cut([(0, 0), (400, 0), (400, 300)], 10)
    [(0.0, 0.0), (440.0, 0.0), (440.0, 330.0)]
    """
    corners = [corner for place, corner in enumerate(corners) if corner != corners[place - 1]]
    if len(corners) < 3:
        return list(corners)
    normals = []
    for (x, y), (next_x, next_y) in zip(corners, [*corners[1:], corners[0]], strict=True):
        length = math.hypot(next_x - x, next_y - y)
        normals.append(((next_y - y) / length, (x - next_x) / length))
    moved = []
    for (x, y), (ax, ay), (bx, by) in zip(corners, [normals[-1], *normals[:-1]], normals, strict=True):
        reach = cover_mm / max(1 + ax * bx + ay * by, 1e-4)  # a spike has no mitre
        moved.append((x + reach * (ax + bx), y + reach * (ay + by)))
    left, bottom = map(min, zip(*moved, strict=True))
    return [(round(x - left, 6), round(y - bottom, 6)) for x, y in moved]
