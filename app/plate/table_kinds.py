"""Which panes have a generated table, and where a pane lies along its table's axes.

A kind of table is an outline's family and a load. The loads are a uniform one, and those at which a person is tried.
"""

import math
from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from app.plate.outline import Outline, Shape, Side, Supports
from app.plate.placement import POINT_SIDE_MM, Placement

_ROUNDING = 1e-9
# How far some tables reach, in thicknesses. Soon after, a free edge can buckle and a pane on clamps take another shape.
_REACH_UNDER_A_FORCE, _REACH_ON_CLAMPS = 6.0, 3.5


class Load(StrEnum):
    UNIFORM = "uniform"
    LINE = "line"
    POINT = "point"  # at mid-width
    # These points touch the outline.
    TOP = "top"  # the middle of the top edge
    SIDE = "side"  # that of the left edge
    CORNER = "corner"  # the upper left one


class Measure(StrEnum):
    """What a table's axis measures. None has a dimension."""

    ASPECT = "aspect"  # width over height
    LEVEL = "level"  # of the load, as a share of the heights at which it fits on the pane
    DROP = "drop"  # 1 less that
    PATCH = "patch"  # a point load's side over the pane's `length_mm`. A clamp's measures go with it
    FIXING = "fixing"  # the shoe's depth or the clamps' inset, over the height
    LOW_SIDE = "low_side"  # over the height
    RISE = "rise"  # of an arch, over its width
    UPRIGHT = "upright"  # an arch's low side over its width


class Axis(NamedTuple):
    """Nodes that are evenly spaced in the `warp` of a measure. Laminates differ little from solids, and need fewer."""

    measure: Measure
    first: float
    last: float
    nodes: int
    layered_nodes: int
    warp: Callable[[float], float] = math.log

    def share(self, value: float) -> float:
        first = self.warp(self.first)
        return (self.warp(value) - first) / (self.warp(self.last) - first)


class Kind(NamedTuple):
    family: str  # the supports or the shape
    load: Load

    @property
    def name(self) -> str:
        return f"{self.family}_{self.load}"

    @property
    def mixed(self) -> bool:
        """Whether its table has a force and a uniform load together. Only a framed pane can have a unit's gas on it."""
        return self.family == Supports.FOUR and self.load is not Load.UNIFORM


def _aspect(narrowest: float, widest: float, nodes: int, layered_nodes: int) -> Axis:
    """A slender pane is much like the next, so the nodes thin out towards the ends."""
    return Axis(Measure.ASPECT, narrowest, widest, nodes, layered_nodes, lambda aspect: math.asinh(math.log(aspect)))


def _patch(longest_mm: float, shortest_mm: float, nodes: int = 3, layered_nodes: int = 2) -> Axis:
    return Axis(Measure.PATCH, POINT_SIDE_MM / longest_mm, POINT_SIDE_MM / shortest_mm, nodes, layered_nodes)


_ANY = _aspect(1 / 120, 120, 61, 31)
_FRAMED, _FREE, _SHAPED = _aspect(1 / 20, 12, 21, 11), _aspect(1 / 20, 8, 19, 10), _aspect(1 / 6, 6, 27, 9)
_POINT_LEVEL = Axis(Measure.LEVEL, 0.06, 0.5, 7, 4, math.cbrt)
_FREE_PATCH = _patch(2600, 60, 6, 4)
_LOW_SIDE = Axis(Measure.LOW_SIDE, 0.04, 0.99, 21, 6, float)
_IN_A_SHOE = _aspect(1 / 20, 7, 13, 8), Axis(Measure.FIXING, 0.025, 0.4, 4, 3)
_SHOE_PATCH = _patch(1800, 60, 5, 4)
# The overhangs balance the span near the usual inset, and the figures change fast there. It is a node.
_CLAMPED, _INSET = _aspect(1 / 3, 7, 15, 8), Axis(Measure.FIXING, 0.08, 0.32, 13, 5, float)
_ON_CLAMPS = _CLAMPED, _patch(1400, 310, 4, 3), _INSET
TRIANGLES = {Shape.TRAPEZOID: "right_triangle", Shape.GABLE: "triangle"}

_AXES: dict[str, dict[Load, tuple[Axis, ...]]] = {
    Supports.FOUR: {
        Load.UNIFORM: (_ANY,),
        Load.LINE: (_FRAMED, Axis(Measure.LEVEL, 0.003, 0.5, 13, 6, math.cbrt)),
        Load.POINT: (_FRAMED, _POINT_LEVEL, _patch(2800, 130, 4, 3)),
    },
    Supports.TOP_FREE: {
        Load.UNIFORM: (_ANY,),
        Load.LINE: (_FREE, Axis(Measure.DROP, 0, 0.92, 21, 9, math.sqrt)),
        Load.POINT: (_FREE, _POINT_LEVEL, _FREE_PATCH),
        Load.TOP: (_FREE, _FREE_PATCH),
    },
    Supports.LEFT_RIGHT: {
        Load.UNIFORM: (_ANY,),
        Load.LINE: (_FREE, Axis(Measure.LEVEL, 0, 0.5, 9, 5, math.sqrt)),
        Load.POINT: (_FREE, _POINT_LEVEL, _FREE_PATCH),
        Load.TOP: (_FREE, _FREE_PATCH),
    },
    Supports.TOP_BOTTOM: {
        Load.UNIFORM: (_ANY,),
        Load.LINE: (_FREE, Axis(Measure.LEVEL, 0.003, 0.5, 13, 6, math.cbrt)),
        Load.POINT: (_FREE, _POINT_LEVEL, _FREE_PATCH),
        Load.SIDE: (_FREE, _FREE_PATCH),
    },
    Supports.FOOT: {
        Load.UNIFORM: _IN_A_SHOE,
        Load.LINE: (*_IN_A_SHOE, Axis(Measure.LEVEL, 0.25, 1, 5, 4)),
        Load.POINT: (*_IN_A_SHOE, _SHOE_PATCH, Axis(Measure.LEVEL, 0.25, 0.5, 3, 2)),
        Load.TOP: (*_IN_A_SHOE, _SHOE_PATCH),
        Load.CORNER: (*_IN_A_SHOE, _SHOE_PATCH),
    },
    Supports.CLAMPS: {
        Load.UNIFORM: tuple(axis._replace(layered_nodes=axis.nodes) for axis in _ON_CLAMPS),
        Load.LINE: (_CLAMPED, _patch(1400, 310), _INSET, Axis(Measure.LEVEL, 0, 0.5, 9, 5, float)),
        Load.POINT: _ON_CLAMPS,  # at mid-height too
        Load.TOP: _ON_CLAMPS,
        Load.SIDE: _ON_CLAMPS,
        Load.CORNER: _ON_CLAMPS,
    },
    Shape.TRAPEZOID: {Load.UNIFORM: (_SHAPED, _LOW_SIDE)},
    Shape.GABLE: {Load.UNIFORM: (_SHAPED, _LOW_SIDE)},
    **{name: {Load.UNIFORM: (_SHAPED._replace(layered_nodes=14),)} for name in TRIANGLES.values()},
    Shape.ARCH: {
        Load.UNIFORM: (
            Axis(Measure.RISE, 0.04, 0.5, 13, 5, math.sqrt),
            Axis(Measure.UPRIGHT, 0, 6, 25, 9, lambda upright: math.log(upright + 0.1)),
        )
    },
    Shape.CIRCLE: {Load.UNIFORM: ()},
}
KINDS = {Kind(family, load): axes for family, loads in _AXES.items() for load, axes in loads.items()}


def located(placement: Placement) -> tuple[Kind, tuple[float, ...]] | None:
    """The table that has a placement, and how far along each axis it is, from 0 to 1. None if no table has it."""
    outline, load = placement.outline, _load_of(placement)
    family: str = outline.supports if outline.rectangular else outline.shape
    if outline.low_side_mm == 0:
        family = TRIANGLES.get(outline.shape, family)
    if load is None or (axes := KINDS.get(kind := Kind(family, load))) is None:
        return None
    values = [_measure(axis.measure, placement) for axis in axes]
    if load is Load.LINE and not {Side.BOTTOM, Side.TOP} & {*outline.free_sides}:
        values[-1] = max(values[-1], axes[-1].first)  # nearer still to the frame, only its lever changes
    if not all(
        axis.first - _ROUNDING <= each <= axis.last + _ROUNDING for axis, each in zip(axes, values, strict=True)
    ):
        return None
    return kind, tuple(round(axis.share(each), 9) for axis, each in zip(axes, values, strict=True))


def _load_of(placement: Placement) -> Load | None:
    """None for several loads together, and for a point where no person is tried."""
    if len(placement.patches) != 1:
        return None if placement.patches else Load.UNIFORM
    outline, (patch,) = placement.outline, placement.patches
    if not patch.height_mm:
        return Load.LINE
    for load, place_mm in point_places_mm(outline).items() if outline.free_sides else ():
        if math.dist((patch.x_mm, patch.y_mm), place_mm) < _ROUNDING:
            return load
    is_central = math.isclose(patch.x_mm, outline.width_mm / 2)
    return Load.POINT if is_central and not outline.clamp_inset_mm else None


def point_places_mm(outline: Outline) -> dict[Load, tuple[float, float]]:
    """Where a point load stands in the tables that have it at one place."""
    half_mm, middle_x, middle_y = POINT_SIDE_MM / 2, outline.width_mm / 2, outline.height_mm / 2
    return {
        Load.POINT: (middle_x, middle_y),
        Load.TOP: (middle_x, outline.height_mm - half_mm),
        Load.SIDE: (half_mm, middle_y),
        Load.CORNER: (half_mm, outline.height_mm - half_mm),
    }


def _measure(measure: Measure, placement: Placement) -> float:
    outline = placement.outline
    match measure:
        case Measure.ASPECT:
            return outline.width_mm / outline.height_mm
        case Measure.LEVEL:
            return _level(placement)
        case Measure.DROP:
            return 1 - _level(placement)
        case Measure.PATCH:
            return POINT_SIDE_MM / length_mm(outline)
        case Measure.FIXING:
            return (outline.foot_depth_mm or outline.clamp_inset_mm) / outline.height_mm
        case Measure.LOW_SIDE:
            return (outline.low_side_mm or 0) / outline.height_mm
        case Measure.RISE:
            return outline.rise_mm / outline.width_mm
        case Measure.UPRIGHT:
            return (outline.low_side_mm or 0) / outline.width_mm


def _level(placement: Placement) -> float:
    """Where top and bottom are held alike, the upper half mirrors the lower."""
    outline, (patch,) = placement.outline, placement.patches
    share = (patch.y_mm - patch.height_mm / 2) / (outline.height_mm - patch.height_mm)
    return min(share, 1 - share) if (Side.TOP in outline.free_sides) == (Side.BOTTOM in outline.free_sides) else share


def reach(placement: Placement) -> float:
    """How far the table of one load reaches, in thicknesses. Infinite where it has the whole range."""
    if placement.outline.clamp_inset_mm:
        return _REACH_ON_CLAMPS
    return _REACH_UNDER_A_FORCE if placement.patches and not placement.outline.foot_depth_mm else math.inf


def length_mm(outline: Outline) -> float:
    """The tables' unit of length. It is the width of a strip, and has no kink at the square."""
    return outline.width_mm * outline.height_mm / math.hypot(outline.width_mm, outline.height_mm)


def units_mm4(placement: Placement) -> tuple[float, float]:
    """What a kPa, and a force of 1, count as in the tables: times E·t⁴ in MPa, they are the same at any size."""
    outline = placement.outline
    length_mm2 = length_mm(outline) ** 2
    if not placement.patches:
        return length_mm2**2 / 1000, 0.0
    [patch] = placement.patches
    # A line's effect is proportional to its distance, as it nears a held edge.
    lever = 1 if patch.height_mm or Side.BOTTOM in outline.free_sides else _level(placement)
    return length_mm2**2 / 1000, patch.force_n * lever * length_mm2
