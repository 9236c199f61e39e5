"""A person against the glass (SFS-EN 1991-1-1; Suomen Tasolasiyhdistys's guide to railing glass, 2023)."""

from enum import StrEnum
from typing import NamedTuple

from app.explain.message import Message, msg
from app.plate.outline import Outline, Side, Supports
from app.plate.placement import POINT_SIDE_MM
from app.plate.table_kinds import Load, point_places_mm

GUARD_HEIGHT_MM = 1200.0
POINT_LOAD_KN = 0.3  # unconfirmed
POINT_DURATION_FACTOR = 0.89
# With one ply broken: this share of the line load, and at least so much. Both are our own choice.
BROKEN_PLY_SHARE, BROKEN_PLY_LEAST_KN_M = 0.5, 0.5
_HALF_PATCH_MM = POINT_SIDE_MM / 2


class Guard(StrEnum):
    DWELLING = "dwelling"
    PUBLIC = "public"
    CROWD = "crowd"


class LineLoad(NamedTuple):
    kn_m: float
    duration_factor: float  # k_mod
    shear_transfer: tuple[float, float, float]  # ω, by interlayer family; under the point load too


# fmt: off
LINE_LOADS = {
    Guard.DWELLING: LineLoad(0.5, 0.89, (0, 0.1, 0.5)),
    Guard.PUBLIC:   LineLoad(1.0, 0.89, (0, 0.1, 0.5)),
    Guard.CROWD:    LineLoad(3.0, 0.77, (0, 0.1, 0.3)),
}
# fmt: on


class Spot(StrEnum):
    """Where a load is tried."""

    LINE_AT_GUARD_HEIGHT = "line_at_guard_height"
    LINE_AT_MID_HEIGHT = "line_at_mid_height"
    POINT_AT_MID_WIDTH = "point_at_mid_width"
    POINT_AT_FREE_EDGE = "point_at_free_edge"
    POINT_AT_UPRIGHT_EDGE = "point_at_upright_edge"
    POINT_AT_CORNER = "point_at_corner"

    @property
    def is_line(self) -> bool:
        return self in (Spot.LINE_AT_GUARD_HEIGHT, Spot.LINE_AT_MID_HEIGHT)


class Push(NamedTuple):
    """One way in which a person is tried against the glass."""

    spot: Spot
    as_guard: bool  # with a guard's factors and deflection limit, and not those of its own class
    from_outside: bool = False  # inward on the outermost pane, and not outward on the innermost


SPOT_NAMES: dict[Spot, Message] = {
    Spot.LINE_AT_GUARD_HEIGHT: msg("at the guard's height"),
    Spot.LINE_AT_MID_HEIGHT: msg("at mid-height"),
    Spot.POINT_AT_MID_WIDTH: msg("at mid-width"),
    Spot.POINT_AT_FREE_EDGE: msg("at the free edge"),
    Spot.POINT_AT_UPRIGHT_EDGE: msg("at an upright edge"),
    Spot.POINT_AT_CORNER: msg("at a top corner"),
}


def spots(outline: Outline, reach_mm: float) -> dict[Spot, tuple[float, float]]:
    """Where each of a person's loads is tried, as x and y from the lower left corner.

    `reach_mm` is the guard's height above the sill.
    A handrail or a held top edge does not relieve the glass, so the line is tried at mid-height too: our own choice.
    Two free edges mirror each other, and one stands for both.

    >>> [*spots(Outline(1000.0, 900.0, Supports.TOP_FREE), reach_mm=1100).values()]
    [(500.0, 900.0), (500.0, 450.0), (500.0, 450.0), (500.0, 875.0)]
    """
    middle_x, middle_y = outline.width_mm / 2, outline.height_mm / 2
    y = min(reach_mm, outline.height_mm)
    found = {Spot.LINE_AT_GUARD_HEIGHT: (middle_x, y)}
    if middle_y < y:
        found[Spot.LINE_AT_MID_HEIGHT] = middle_x, middle_y
    found[Spot.POINT_AT_MID_WIDTH] = middle_x, max(min(y, middle_y), _HALF_PATCH_MM)
    places_mm = point_places_mm(outline)
    if outline.free_sides:
        found[Spot.POINT_AT_FREE_EDGE] = places_mm[Load.TOP if Side.TOP in outline.free_sides else Load.SIDE]
    if outline.supports is Supports.CLAMPS:
        found[Spot.POINT_AT_UPRIGHT_EDGE] = places_mm[Load.SIDE]
    if outline.supports in (Supports.FOOT, Supports.CLAMPS):
        found[Spot.POINT_AT_CORNER] = places_mm[Load.CORNER]
    return found
