"""Which loads a glass that guards a fall takes (Suomen Tasolasiyhdistys's guide to railing glass, 2023)."""

from dataclasses import dataclass

from app.en16612.actions.guards import GUARD_HEIGHT_MM, LINE_LOADS, POINT_LOAD_KN, Guard, Spot, spots
from app.en16612.rules.falls import LOW_SILL_MM, guards_a_fall, has_low_sill
from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.loads.coefficients import Zone

HIGHEST_RAILING_MM = 1500

_IMPACT = Notice(
    "impact_not_checked",
    msg(
        "This glass guards a fall, and is checked for a person's line and point loads. Impact (EN 12600), whether a"
        " broken pane stays in place, the fixings and the frame are not checked, and Finnish guidance asks for them."
    ),
)
_NOT_REQUIRED = Notice(
    "guard_not_required",
    msg(
        "The guard's loads were applied, though Finnish guidance does not ask for them at a sill of {sill} mm or more.",
        sill=LOW_SILL_MM,
    ),
)
_NOT_APPLIED = Notice(
    "guard_load_not_applied",
    msg(
        "This glass guards no fall, so the guard's loads that were given were not applied. Choose a guard to use them."
    ),
)

_RAILING_ZONE = Notice(
    "railing_zone",
    msg(
        "A railing's zones run from its own end or corner, not the building's: A to 0.3 times its height, and B to"
        " twice its height. If the pane is nearer than its zone, choose A."
    ),
)
_WALLS_WIND = Notice(
    "wind_as_on_a_wall",
    msg(
        "The glass reaches over {top} mm above the floor, so it takes a wall's wind and not a railing's. If it has"
        " wind on both faces, give the wind directly.",
        top=HIGHEST_RAILING_MM,
    ),
)


@dataclass(frozen=True, slots=True)
class Guarding:
    """`spots` has x and y of those where a load is tried."""

    guard: Guard
    line_load_kn_m: float
    point_load_kn: float
    spots: dict[Spot, tuple[float, float]]


def guarding(sash: Sash) -> Guarding | None:
    """Glass that guards a fall always takes these loads, whether or not a guard was chosen."""
    if not guards_a_fall(sash):
        return None
    given = sash.situation
    guard = given.guard or (Guard.DWELLING if given.dwelling else Guard.PUBLIC)
    line_kn_m = LINE_LOADS[guard].kn_m if given.guard_line_load_kn_m is None else given.guard_line_load_kn_m
    everywhere = spots(sash.outline, given.guard_height_mm - (given.sill_height_mm or 0))
    loaded = {spot: at for spot, at in everywhere.items() if (line_kn_m if spot.is_line else given.guard_point_load_kn)}
    return Guarding(guard, line_kn_m, given.guard_point_load_kn, loaded)


def guards_alone(sash: Sash) -> bool:
    """A single pane that guards. It is no mere infill, and under wind too it may deflect only as a guard may."""
    return not sash.sealed and guards_a_fall(sash)


def is_railing(sash: Sash) -> bool:
    """It encloses no space, and so has wind on both its faces."""
    top_mm = (sash.situation.sill_height_mm or 0) + sash.situation.height_mm
    return sash.panes_in_window == 1 and top_mm <= HIGHEST_RAILING_MM and guards_a_fall(sash)


def guard_notices(sash: Sash) -> list[Notice]:
    given, loads = sash.situation, guarding(sash)
    if loads is None:
        as_default = (given.guard_point_load_kn, given.guard_height_mm) == (POINT_LOAD_KN, GUARD_HEIGHT_MM)
        return [_NOT_APPLIED] if sash.faces_in and (given.guard_line_load_kn_m or not as_default) else []
    found = [_IMPACT]
    if not has_low_sill(given):
        found.append(_NOT_REQUIRED)
    if given.terrain is not None and sash.panes_in_window == 1:
        if not is_railing(sash):
            found.append(_WALLS_WIND)
        elif given.zone in (Zone.B, Zone.C):
            found.append(_RAILING_ZONE)
    line_kn_m = LINE_LOADS[loads.guard].kn_m
    if loads.line_load_kn_m < line_kn_m or loads.point_load_kn < POINT_LOAD_KN:
        message = msg(
            "The loads given depart from Finnish guidance, which asks for {line} kN/m and {point} kN here.",
            line=line_kn_m,
            point=POINT_LOAD_KN,
        )
        found.append(Notice("guard_load_reduced", message))
    return found
