"""What follows from a free edge, and from a shape that is known only by its area and perimeter."""

import math
from collections.abc import Iterator

from app.en16612.pane_fields import EdgeFinish
from app.en16612.rules.falls import guards_a_fall
from app.en16612.rules.scope import supports_are_covered
from app.en16612.rules.uses import Use
from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.plate.outline import Outline, Shape
from app.plate.outline_fields import FIXINGS_NOT_COVERED

EDGE_FACTORS = {EdgeFinish.CUT: 0.8, EdgeFinish.SEAMED: 0.9, EdgeFinish.POLISHED: 1.0}
ESTIMATE_STRESS_FACTOR = 1.4  # our own choice

_BALCONY = Notice(
    "balcony_system_decides",
    msg("The deflection limit of balcony glazing is our own. The system maker's table and fittings decide."),
)
_BALCONY_GUARDS = Notice(
    "balcony_glazing_guards",
    msg("This balcony glazing guards a fall, so it is checked as a guard and with a guard's deflection limit."),
)
_CANOPY = Notice(
    "canopy_not_covered",
    msg("The wind is that on a closed building's roof. If this is an open canopy, say so, and give its wind."),
)
_ESTIMATED = Notice(
    "shape_estimated",
    msg(
        "This is an estimate. The shape is checked as two rectangles, the enclosing one and one of the same area and"
        " perimeter, and the stress is raised by {percent} %.",
        percent=round(100 * (ESTIMATE_STRESS_FACTOR - 1)),
    ),
)


def edge_factor(sash: Sash) -> float:
    """k_e, by which an annealed ply loses strength at a free edge (EN 16612, Annex A). Treated glass loses none."""
    return EDGE_FACTORS[sash.situation.edge_finish] if sash.outline.free_sides else 1.0


def outlines_to_check(sash: Sash) -> tuple[Outline, ...]:
    """The sash's own outline or, for a shape of which only the area and perimeter are known, two rectangles."""
    given = sash.situation
    if not supports_are_covered(given):
        return (Outline(given.width_mm, given.height_mm),)  # a stand-in, of which a check keeps no figure
    if given.area_m2 is None or given.perimeter_mm is None:
        return (sash.outline,)
    return sash.outline.enclosing, equivalent_rectangle(given.area_m2, given.perimeter_mm)


def equivalent_rectangle(area_m2: float, perimeter_mm: float) -> Outline:
    """The rectangle of this area and perimeter or, where there is none, the square of this area.

    >>> equivalent_rectangle(2, 6000).short_mm, equivalent_rectangle(1, 3600).short_mm
    (1000.0, 1000.0)
    """
    mean_mm, area_mm2 = perimeter_mm / 4, area_m2 * 1e6
    long_mm = mean_mm + math.sqrt(mean_mm**2 - area_mm2) if mean_mm**2 > area_mm2 else math.sqrt(area_mm2)
    return Outline(area_mm2 / long_mm, long_mm)


def outline_notices(sash: Sash) -> Iterator[Notice]:
    given = sash.situation
    if given.shape is Shape.OTHER:
        yield _ESTIMATED
    if sash.outline.free_sides and not given.on_fixings:
        yield FIXINGS_NOT_COVERED
        if given.use is Use.BALCONY_GLAZING:
            yield _BALCONY_GUARDS if guards_a_fall(sash) else _BALCONY
        if given.is_roof and given.terrain is not None and not given.canopy:
            yield _CANOPY
