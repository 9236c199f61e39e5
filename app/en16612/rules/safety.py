"""Where glass must break safely. A breach is a notice in a check, and sizing offers no glass that has one."""

from functools import cache

from app.en16612.rules.demands import INNERMOST, OUTERMOST, Demand
from app.en16612.rules.falls import begins_under, guards_a_fall
from app.en16612.rules.uses import heights_of
from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.glass.makeup import Pane, Treatment

LEAST_FOIL_MM = 0.76
THIN_FOIL_SPAN_MM = 800
LONGEST_FREE_SPAN_OVERHEAD_MM = 1200
GUARDING_PLY_MM = 4
GUARDING_PLY_AT_A_FREE_EDGE_MM = 5
THINNEST_ALONE_MM = 6


def is_safety_glass(pane: Pane) -> bool:
    """Whether it is toughened or laminated (Suomen Tasolasiyhdistys, on decree 1007/2017)."""
    return pane.safety_glass


def can_guard(pane: Pane, least_ply_mm: float = GUARDING_PLY_MM) -> bool:
    """Whether it is a laminate, which stays in place when broken (Suomen Tasolasiyhdistys). 44.2 is our own choice."""
    thick_plies = sum(ply.thickness_mm >= least_ply_mm for ply in pane.plies)
    return thick_plies >= 2 and pane.foil_mm >= LEAST_FOIL_MM


def can_guard_at_a_free_edge(pane: Pane) -> bool:
    """Whether it is at least 55.2: our own choice, as impact is not checked. DIN 18008-4's make-ups begin at 5 + 5."""
    return can_guard(pane, GUARDING_PLY_AT_A_FREE_EDGE_MM)


def is_treated_throughout(pane: Pane) -> bool:
    """Whether every ply is toughened or heat-strengthened, as a shoe and clamps ask: our own choice."""
    return Treatment.ANNEALED not in pane.treatments


def is_thick_enough_alone(pane: Pane) -> bool:
    """Whether it may be a window's only pane: our own choice. One that is no safety glass breaks another rule."""
    return pane.laminated or not pane.safety_glass or pane.glass_mm >= THINNEST_ALONE_MM


def stays_up_when_broken(pane: Pane) -> bool:
    """Whether it is a laminate that breaks into large shards; a toughened one sags like a blanket (DIN 18008-2)."""
    return pane.laminated and Treatment.TOUGHENED not in pane.treatments


def has_overhead_foil(pane: Pane) -> bool:
    """Whether a laminate has the foil that a roof needs (DIN 18008-2). Other glass breaks another rule."""
    return not pane.laminated or pane.foil_mm >= LEAST_FOIL_MM


_OVERHEAD = Demand(
    INNERMOST,
    stays_up_when_broken,
    "laminate_required",
    msg(
        "The lowest pane of a roof must be a laminate of annealed or heat-strengthened plies, and this one is not"
        " (a German rule, DIN 18008-2)."
    ),
)
_OVERHEAD_FOIL = Demand(
    INNERMOST,
    has_overhead_foil,
    "laminate_required",
    msg(
        "The lowest pane of a roof needs at least {foil} mm of foil, as in 33.2, unless it is held on four edges and"
        " its shorter side is at most {span} mm (a German rule, DIN 18008-2).",
        foil=LEAST_FOIL_MM,
        span=THIN_FOIL_SPAN_MM,
    ),
)
TOO_LONG_OVERHEAD = Demand(
    INNERMOST,
    lambda _pane: False,
    "overhead_span_too_long",
    msg(
        "Overhead, no glass may have a free edge longer than {span} mm. Hold it on four edges, or shorten the span"
        " (a German rule, DIN 18008-2).",
        span=LONGEST_FREE_SPAN_OVERHEAD_MM,
    ),
)
_FREE_EDGE = Demand(
    INNERMOST,
    is_safety_glass,
    "safety_glass_required",
    msg("A pane with a free edge must be toughened or laminated, and this one is not."),
)
_GUARDING = Demand(
    INNERMOST,
    can_guard,
    "laminate_required",
    msg("This glass guards a fall, so its innermost pane must be a laminate of at least 44.2, and this one is not."),
)
_GUARDING_AT_A_FREE_EDGE = Demand(
    INNERMOST,
    can_guard_at_a_free_edge,
    "laminate_required",
    msg("This glass guards a fall and has a free edge, so it must be a laminate of at least 55.2, and it is not."),
)
_ON_FIXINGS = Demand(
    INNERMOST,
    is_treated_throughout,
    "laminate_required",
    msg("In a base shoe or on clamps, every ply must be toughened or heat-strengthened, as in 88.2T or 88.2HS."),
)
_THICK_ENOUGH_ALONE = Demand(
    INNERMOST,
    is_thick_enough_alone,
    "safety_glass_required",
    msg(
        "In a door, beside one or indoors, a single toughened pane must be at least {least} mm, and this one is not.",
        least=THINNEST_ALONE_MM,
    ),
)
_LOW_OUTSIDE = Demand(
    OUTERMOST,
    is_safety_glass,
    "safety_glass_required",
    msg("Low glass that can be reached from outside must be toughened or laminated there too, and this is not."),
)
_PEOPLE = Notice(
    "people_on_glass_not_checked",
    msg("People on the glass are not checked. Nobody may step on it, even for cleaning or to clear snow."),
)


@cache
def _low_inside(sill_mm: float) -> Demand:
    breach = msg(
        "Glass less than {sill} mm above the floor must be toughened or laminated on the inside, and this is not.",
        sill=sill_mm,
    )
    return Demand(INNERMOST, is_safety_glass, "safety_glass_required", breach)


def safety_demands(sash: Sash) -> tuple[Demand, ...]:
    """What the rules ask of this sash's panes. Those for the inside bind the inner sash, and the rest the outer."""
    given, free_span_mm, found = sash.situation, sash.outline.free_span_mm, []
    heights = heights_of(given.use)
    if given.is_roof:
        found.append(_OVERHEAD)
        if free_span_mm or sash.outline.short_mm > THIN_FOIL_SPAN_MM:
            found.append(_OVERHEAD_FOIL)
        if (free_span_mm or 0) > LONGEST_FREE_SPAN_OVERHEAD_MM:
            found.append(TOO_LONG_OVERHEAD)
    if free_span_mm:
        found.append(_FREE_EDGE)
    if guards_a_fall(sash):
        found.append(_GUARDING_AT_A_FREE_EDGE if free_span_mm else _GUARDING)
    elif begins_under(given, heights.safety_inside_mm) and sash.faces_in and not free_span_mm:
        found.append(_low_inside(heights.safety_inside_mm))
    if given.on_fixings:
        found.append(_ON_FIXINGS)
    has_two_faces = heights.has_two_faces or given.indoors
    if sash.panes_in_window == 1:
        if found and has_two_faces:
            found.append(_THICK_ENOUGH_ALONE)
    elif (
        sash.faces_out and (has_two_faces or given.reachable_outside) and begins_under(given, heights.safety_outside_mm)
    ):
        found.append(_LOW_OUTSIDE)
    return tuple(found)


def roof_notices(sash: Sash) -> list[Notice]:
    return [_PEOPLE] if sash.situation.is_roof else []
