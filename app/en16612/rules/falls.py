"""When glass guards a fall, and which of a person's loads it then takes.

Both are Suomen Tasolasiyhdistys's: its reading of decree 1007/2017, and its guide to railing glass (2023).
"""

from collections.abc import Iterator
from dataclasses import dataclass

from app.en16612.actions.guards import (
    BROKEN_PLY_LEAST_KN_M,
    BROKEN_PLY_SHARE,
    GUARD_HEIGHT_MM,
    LINE_LOADS,
    POINT_LOAD_KN,
    Guard,
    Push,
    Spot,
    spots,
)
from app.en16612.questions import Situation
from app.en16612.rules.scope import supports_are_covered
from app.en16612.rules.uses import LOW_SILL_MM, Use, heights_of
from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.loads.coefficients import Zone
from app.plate.outline import Side

GUARDED_FALL_M = 1.0
GUARDED_FALL_AT_HOME_M = 2.2  # in a dwelling, but not by stairs (our own choice), behind at least this many panes:
PANES_AT_HOME = 3
GUARDED_FALL_PAST_A_FREE_TOP_M = 0.5

SILL_ASSUMED = Notice(
    "sill_assumed",
    msg(
        "The glass is taken to begin {sill} mm or more above the floor. If it is lower, give its height: it then needs"
        " safety glass.",
        sill=LOW_SILL_MM,
    ),
)
NO_FALL_ASSUMED = Notice(
    "no_fall_assumed",
    msg("People walk through a door, so no fall is assumed beyond it. If there is one, give it."),
)
_RAILING_ASSUMED = Notice(
    "railing_assumed",
    msg("A railing is assumed under this glazing. If the glass reaches lower, give its height above the floor."),
)


def begins_under(situation: Situation, height_mm: float) -> bool:
    return situation.sill_height_mm is not None and situation.sill_height_mm < height_mm


def is_low_enough_to_guard(situation: Situation) -> bool:
    return begins_under(situation, heights_of(situation.use).guards_mm)


def could_guard(sash: Sash) -> bool:
    """Whether a person inside can fall against the glass, with no separate railing to stop them."""
    given = sash.situation
    return sash.faces_in and is_low_enough_to_guard(given) and not given.behind_railing and not given.is_roof


def harmless_fall_m(sash: Sash) -> float:
    given = sash.situation
    if Side.TOP in sash.outline.free_sides:
        return GUARDED_FALL_PAST_A_FREE_TOP_M
    at_home = given.dwelling and sash.panes_in_window >= PANES_AT_HOME and given.use is not Use.BY_STAIRS
    return GUARDED_FALL_AT_HOME_M if at_home else GUARDED_FALL_M


def guards_a_fall(sash: Sash) -> bool:
    situation = sash.situation
    if _always_guards(situation):
        return sash.faces_in
    return situation.fall_height_m is not None and could_guard(sash) and situation.fall_height_m > harmless_fall_m(sash)


def _always_guards(situation: Situation) -> bool:
    return bool(situation.guard) or situation.use is Use.RAILING


def fall_is_unknown(sash: Sash) -> bool:
    return could_guard(sash) and sash.situation.fall_height_m is None and not _always_guards(sash.situation)


def fall_notices(sash: Sash) -> list[Notice]:
    """Notices of what is assumed of the sill and the fall, and of a fall that looks wrong."""
    given, found = sash.situation, _beyond_the_building(sash)
    if not sash.faces_in or given.is_roof:
        return found
    if given.sill_height_mm is None and not given.guard:
        return [_RAILING_ASSUMED if given.use is Use.BALCONY_GLAZING else SILL_ASSUMED, *found]
    has_the_default_fall = given.fall_height_m is not None and "fall_height_m" not in given.model_fields_set
    return [NO_FALL_ASSUMED] if has_the_default_fall and could_guard(sash) else found


def _beyond_the_building(sash: Sash) -> list[Notice]:
    """A notice of a fall that is higher than the building. It can be right, as above a slope."""
    fall_m, building_m = sash.situation.fall_height_m, sash.situation.building_height_m
    if not sash.faces_in or fall_m is None or building_m is None or fall_m <= building_m:
        return []
    message = msg(
        "The fall is higher than the building, {height} m. Check both: the wind was calculated for the building's"
        " height, and may be too small.",
        height=building_m,
    )
    return [Notice("fall_above_building", message)]


HIGHEST_RAILING_MM = 1500

_IMPACT = Notice(
    "impact_not_checked",
    msg(
        "This glass guards a fall, and is checked for a person's line and point loads. Impact (EN 12600), whether a"
        " broken pane stays in place, the fixings and the frame are not checked, and Finnish guidance asks for them."
    ),
)
_ABOVE_THE_GUARD = Notice(
    "impact_not_checked",
    msg(
        "This glass guards a fall, but begins above the guard's height and takes no person's load. Impact (EN 12600),"
        " the fixings and the frame are not checked."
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
    """The loads of a person against the glass. `spots` has the x and y where each is tried."""

    guard: Guard
    line_load_kn_m: float
    point_load_kn: float
    spots: dict[Spot, tuple[float, float]]
    pushes: tuple[Push, ...]
    broken_ply_kn_m: float  # the line load on what is left when one ply has broken; 0 where that is not checked


def guarding(sash: Sash) -> Guarding | None:
    """The person's loads that the sash takes, if any.

    Glass that guards a fall takes these loads whether or not a guard was chosen, if it begins under its height.
    Low glass indoors takes the line load on each face, with no guard's factors or limit: our own choice.
    """
    given = sash.situation
    as_guard = begins_under(given, given.guard_height_mm) and guards_a_fall(sash)
    as_partition = given.indoors and begins_under(given, LOW_SILL_MM)
    if not (as_guard or as_partition) or not supports_are_covered(given):
        return None
    guard = given.guard or (Guard.DWELLING if given.dwelling else Guard.PUBLIC)
    line_kn_m = LINE_LOADS[guard].kn_m if given.guard_line_load_kn_m is None else given.guard_line_load_kn_m
    point_kn = given.guard_point_load_kn if as_guard else 0
    everywhere = spots(sash.outline, given.guard_height_mm - (given.sill_height_mm or 0))
    broken_kn_m = (
        max(BROKEN_PLY_SHARE * line_kn_m, BROKEN_PLY_LEAST_KN_M) if as_guard and given.supports.free_sides else 0
    )
    loaded = {spot: at for spot, at in everywhere.items() if (line_kn_m or broken_kn_m if spot.is_line else point_kn)}
    pushes = [Push(spot, as_guard) for spot in loaded if sash.faces_in]
    # A window's only pane answers alike from either side.
    if as_partition and sash.faces_out and sash.panes_in_window > 1:
        pushes += [Push(spot, as_guard=False, from_outside=True) for spot in loaded if spot.is_line]
    return Guarding(guard, line_kn_m, point_kn, loaded, tuple(pushes), broken_kn_m)


def guards_alone(sash: Sash) -> bool:
    """Whether it is a single pane that guards: no mere infill, and held to a guard's deflection in wind too."""
    return not sash.sealed and guards_a_fall(sash)


def is_railing(sash: Sash) -> bool:
    """Whether the glass encloses no space, and so has wind on both its faces."""
    given = sash.situation
    if given.use is Use.RAILING:
        return True
    top_mm = (given.sill_height_mm or 0) + given.height_mm
    return sash.panes_in_window == 1 and top_mm <= HIGHEST_RAILING_MM and guards_a_fall(sash)


def guard_notices(sash: Sash) -> Iterator[Notice]:
    given, loads, guards = sash.situation, guarding(sash), guards_a_fall(sash)
    if guards and given.sill_height_mm is not None:
        yield _IMPACT if loads else _ABOVE_THE_GUARD
        if not is_low_enough_to_guard(given):
            yield _not_required(heights_of(given.use).guards_mm)
    if guards and given.terrain is not None and sash.panes_in_window == 1:
        if not is_railing(sash):
            yield _WALLS_WIND
        elif given.zone in (Zone.B, Zone.C):
            yield _RAILING_ZONE
    if loads:
        line_kn_m = LINE_LOADS[loads.guard].kn_m
        if loads.line_load_kn_m < line_kn_m or (guards and loads.point_load_kn < POINT_LOAD_KN):
            yield _reduced(line_kn_m)
    elif sash.faces_in and not guards:
        as_default = (given.guard_point_load_kn, given.guard_height_mm) == (POINT_LOAD_KN, GUARD_HEIGHT_MM)
        if given.guard_line_load_kn_m or not as_default:
            yield _NOT_APPLIED


def _not_required(sill_mm: float) -> Notice:
    message = msg(
        "The guard's loads were applied, though Finnish guidance does not ask for them at a sill of {sill} mm or more.",
        sill=sill_mm,
    )
    return Notice("guard_not_required", message)


def _reduced(line_kn_m: float) -> Notice:
    message = msg(
        "The loads given depart from Finnish guidance, which asks for {line} kN/m and {point} kN here.",
        line=line_kn_m,
        point=POINT_LOAD_KN,
    )
    return Notice("guard_load_reduced", message)
