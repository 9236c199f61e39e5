"""The values that the manual marks † (unconfirmed) or ‡ (our own choice), each with when a light's result rests on it.

They stand in this layer because some are the window's and not a method's.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum

from app.en16612.actions.combinations import Variant
from app.en16612.actions.factors import Action, ConsequenceClass, WindDuration
from app.en16612.actions.guards import POINT_LOAD_KN, Spot
from app.en16612.check import Check
from app.en16612.outcome import Outcome
from app.en16612.questions import Preference, Situation
from app.en16612.rules.demands import sun_demands
from app.en16612.rules.falls import NO_FALL_ASSUMED, SILL_ASSUMED, guards_a_fall
from app.en16612.rules.foils import foils_of_laminates
from app.en16612.rules.limits import BALCONY_LIMIT
from app.en16612.rules.open_questions import sill_need
from app.en16612.rules.safety import is_thick_enough_alone, safety_demands
from app.en16612.rules.uses import Use
from app.explain.message import Message, msg
from app.glass.makeup import Foil
from app.loads.coefficients import Surface, Zone
from app.plate.outline import Shape, Supports
from app.project.fields import is_coupled
from app.project.frames import SIZE_ESTIMATED
from app.project.glass import Result
from app.project.light import Light


class Certainty(StrEnum):
    UNCONFIRMED = "†"
    OUR_CHOICE = "‡"


@dataclass(frozen=True, eq=False)
class Proviso:
    """A marked value. A result rests on it if `of_sash` holds for one of its checks, or `of_light` for it."""

    name: str
    standing: Certainty
    said: Message
    of_sash: Callable[[Check], object] | None = None
    of_light: Callable[[Light], object] | None = None


def _asked(check: Check) -> Situation:
    return check.loading.situation


def _left_out(check: Check, field: str) -> bool:
    return field not in _asked(check).model_fields_set or getattr(_asked(check), field) is None


def _has_a_laminate(check: Check) -> bool:
    return any(pane.laminated for pane in check.makeup.panes)


def _foils(check: Check) -> set[Foil]:
    """The foils whose shear modulus it was calculated with. A laminate of more than two plies has none."""
    by_place = foils_of_laminates(_asked(check), check.makeup)
    return {foil for place, foil in by_place.items() if len(check.makeup.panes[place].plies) == 2} - {Foil.UNKNOWN}


def _has_a_permanent_load(check: Check) -> bool:
    return Action.PERMANENT in check.loading.cases.each[0].factors


def _has_actions_together(check: Check) -> bool:
    return any(len(case.factors) > 1 for case in check.loading.cases.each)


def _has_a_broken_pane(check: Check) -> bool:
    return any(case.variant is Variant.BROKEN_PANE for case in check.loading.cases.each)


def _has_a_broken_ply(check: Check) -> bool:
    return any(case.kind == "broken_ply" for case in check.loading.cases.each)


def _spots(check: Check) -> set[Spot]:
    return {push.spot for push in check.loading.cases.pushes}


def _has_a_point_load(check: Check) -> bool:
    return Spot.POINT_AT_MID_WIDTH in _spots(check)


def _has_a_railings_wind(check: Check) -> bool:
    return bool(check.loading.wind.origin and check.loading.wind.origin.on_railing)


def _site_surface(check: Check) -> Surface | None:
    """The surface that the site's wind was calculated for. None if the wind was given."""
    return _asked(check).acts_as if check.loading.wind.origin else None


def _has_the_defaults_of_a_roof(check: Check) -> bool:
    is_a_unit = _asked(check).use is Use.ROOF and check.loaded.sash.sealed
    return is_a_unit and (_left_out(check, "outside_glass") or _left_out(check, "max_annealed_mm"))


def _has_calculated_snow(check: Check) -> bool:
    return bool(_asked(check).is_roof and _asked(check).ground_snow_kpa) and _left_out(check, "snow_shape_factor")


def _is_a_door(light: Light) -> bool:
    return SIZE_ESTIMATED in light.notices


def _is_coupled(light: Light) -> bool:
    return bool(light.question and is_coupled(light.question))


_UNCONFIRMED, _OURS = Certainty.UNCONFIRMED, Certainty.OUR_CHOICE

PROVISOS = (
    Proviso(
        "infill_permanent_factor",
        _UNCONFIRMED,
        msg("The partial factor of a permanent load on infill is 1.1."),
        lambda check: _has_a_permanent_load(check) and check.loading.consequence_class is ConsequenceClass.INFILL,
    ),
    Proviso(
        "favourable_permanent_factor",
        _UNCONFIRMED,
        msg("The partial factor of a permanent load that helps is 1.0 on infill, and 0.9 in the classes CC1–CC3."),
        _has_a_permanent_load,
    ),
    Proviso(
        "reduced_level",
        _UNCONFIRMED,
        msg(
            "At the reduced level of DIN 18008-2, loads are unfactored and the material factor of annealed glass is 1.2"
            " in place of 1.8."
        ),
        lambda check: check.uses_small_unit_rule or _has_a_broken_pane(check) or _has_a_broken_ply(check),
    ),
    Proviso(
        "monopitch_along_the_ridge",
        _UNCONFIRMED,
        msg("A monopitch roof's local pressure coefficients in wind towards the gable are from a single source."),
        lambda check: (
            _site_surface(check) is Surface.MONOPITCH_ROOF and _asked(check).wind_direction_deg not in (0, 180)
        ),
    ),
    Proviso(
        "point_load",
        _UNCONFIRMED,
        msg("A guard's point load is 0.3 kN on 50 × 50 mm."),
        lambda check: _has_a_point_load(check) and _asked(check).guard_point_load_kn == POINT_LOAD_KN,
    ),
    Proviso(
        "railing_wind",
        _UNCONFIRMED,
        msg("A railing's net pressure coefficient is ±2.1 in zone A, ±1.8 in B and ±1.4 in C."),
        _has_a_railings_wind,
    ),
    Proviso(
        "railing_zones",
        _UNCONFIRMED,
        msg("A railing's zone A reaches 0.3 times its height from its end or corner, and zone B twice its height."),
        lambda check: _has_a_railings_wind(check) and _asked(check).zone in (Zone.B, Zone.C),
    ),
    Proviso(
        "balcony_practice",
        _UNCONFIRMED,
        msg("The deflection limit of balcony glazing was set to admit what is commonly built."),
        lambda check: check.loaded.deflection_limit is BALCONY_LIMIT,
    ),
    Proviso(
        "drift",
        _UNCONFIRMED,
        msg("Snow drifts within 6 m of a taller wall, to a shape factor of at most 2.5."),
        lambda check: _has_calculated_snow(check) and _asked(check).wall_above_m is not None,
    ),
    Proviso(
        "sliding_snow",
        _UNCONFIRMED,
        msg("Snow slides only off a roof of over 15°."),
        lambda check: _has_calculated_snow(check) and _asked(check).wall_above_m,
    ),
    Proviso(
        "foil_conditions",
        _UNCONFIRMED,
        msg(
            "A foil's shear modulus is taken for 3 s at 20 °C in a gust, 10 min at 20 °C in a storm, 30 s at 30 °C"
            " under a person, 5 min at 30 °C under a crowd, 12 h at 20 °C in winter, 6 h at 40 °C in summer, and 3"
            " weeks at 20 °C under snow."
        ),
        _foils,
    ),
    Proviso(
        "reference_height",
        _OURS,
        msg("The wind's reference height is the building's height, for every light."),
        _site_surface,
    ),
    Proviso(
        "steep_roof",
        _OURS,
        msg("A roof steeper than 75° is calculated as a wall."),
        lambda check: _asked(check).surface is not Surface.WALL and not _asked(check).is_roof,
    ),
    Proviso(
        "fading_coefficient",
        _OURS,
        msg("Between two tabulated pitches, a pressure coefficient whose sign only one of them has fades to zero."),
        lambda check: _site_surface(check) in (Surface.MONOPITCH_ROOF, Surface.DUOPITCH_ROOF),
    ),
    Proviso(
        "storm",
        _OURS,
        msg("The wind lasts as a storm does, with a load duration factor of 0.74."),
        lambda check: _asked(check).wind_duration is WindDuration.STORM,
    ),
    Proviso(
        "storm_shear_transfer",
        _OURS,
        msg("In a storm, the shear transfer ω is 0.1 for an ordinary interlayer and 0.3 for a stiff one."),
        lambda check: (
            _has_a_laminate(check)
            and _asked(check).interlayer_family
            and _asked(check).wind_duration is WindDuration.STORM
        ),
    ),
    Proviso(
        "foil_moduli",
        _OURS,
        msg("The foils' shear moduli are the lower of two published tables, rounded down."),
        _foils,
    ),
    Proviso(
        "pvb_under_snow",
        _OURS,
        msg("Under snow, ordinary PVB carries no shear."),
        lambda check: Foil.PVB in _foils(check) and _asked(check).is_roof and _asked(check).ground_snow_kpa,
    ),
    Proviso(
        "snow_in_a_trough",
        _OURS,
        msg("In a trough the snow shape factor stays 0.8."),
        lambda check: (
            _has_calculated_snow(check) and (_asked(check).pitch_deg or 0) < 0 and not _asked(check).wall_above_m
        ),
    ),
    Proviso(
        "drift_on_the_whole_pane",
        _OURS,
        msg("The drift at a taller wall lies on the whole pane at its full depth, at any pitch."),
        lambda check: _has_calculated_snow(check) and _asked(check).wall_above_m,
    ),
    Proviso(
        "no_altitude",
        _OURS,
        msg("A sealed unit is fitted at the altitude of its factory."),
        lambda check: check.loaded.sash.sealed and _left_out(check, "altitude_change_m"),
    ),
    Proviso(
        "infill_on_walls",
        _OURS,
        msg("Glass in a wall is of the class infill, unless it is a single pane that guards a fall."),
        lambda check: (
            _left_out(check, "consequence_class") and check.loading.consequence_class is ConsequenceClass.INFILL
        ),
    ),
    Proviso(
        "cc2_on_roofs",
        _OURS,
        msg("Glass in a roof is of the class CC2."),
        lambda check: _left_out(check, "consequence_class") and _asked(check).is_roof,
    ),
    Proviso(
        "actions_together",
        _OURS,
        msg("A load case takes the highest load duration factor of its actions."),
        _has_actions_together,
    ),
    Proviso(
        "lowest_shear_modulus",
        _OURS,
        msg(
            "A load case takes the lowest shear modulus of its variable actions. A season that accompanies them does"
            " not count, but summer warms the foil to 40 °C."
        ),
        lambda check: _foils(check) and _has_actions_together(check),
    ),
    Proviso(
        "lowest_shear_transfer",
        _OURS,
        msg("A load case takes the lowest shear transfer of its variable actions."),
        lambda check: _has_a_laminate(check) and _asked(check).interlayer_family and _has_actions_together(check),
    ),
    Proviso("weakest_ply", _OURS, msg("A laminate has the strength of its weakest ply."), _has_a_laminate),
    Proviso(
        "broken_pane",
        _OURS,
        msg("Under a broken top pane, the rest of a roof's unit carries all the glass and half of the snow."),
        _has_a_broken_pane,
    ),
    Proviso(
        "roof_unit",
        _OURS,
        msg("Unless otherwise given, a roof's unit has a toughened top pane and no annealed pane over 6 mm."),
        _has_the_defaults_of_a_roof,
    ),
    Proviso(
        "guarding_laminate",
        _OURS,
        msg("The innermost pane of glass that guards a fall is a laminate of at least 44.2."),
        lambda check: guards_a_fall(check.loaded.sash) and not check.loaded.sash.outline.free_sides,
    ),
    Proviso(
        "guarding_at_a_free_edge",
        _OURS,
        msg("A pane that guards a fall and has a free edge is a laminate of at least 55.2."),
        lambda check: guards_a_fall(check.loaded.sash) and check.loaded.sash.outline.free_sides,
    ),
    Proviso(
        "broken_ply",
        _OURS,
        msg(
            "With its thickest ply broken, a pane that guards and has a free edge bears half the unfactored line load,"
            " and at least 0.5 kN/m."
        ),
        _has_a_broken_ply,
    ),
    Proviso(
        "treated_on_fixings",
        _OURS,
        msg("In a base shoe or on clamps, every ply is toughened or heat-strengthened."),
        lambda check: _asked(check).on_fixings,
    ),
    Proviso(
        "shoe",
        _OURS,
        msg(
            "A base shoe is rigid, and holds the glass at its top and at the glass's lower edge. The plies slip in it."
            " The glass may deflect by 25 mm."
        ),
        lambda check: _asked(check).supports is Supports.FOOT,
    ),
    Proviso(
        "clamps",
        _OURS,
        msg(
            "Clamps hold four points, 25 mm in from the upright edges, and resist no turning. The glass may deflect by"
            " 1/100 of its width, and at most 25 mm."
        ),
        lambda check: _asked(check).supports is Supports.CLAMPS,
    ),
    Proviso(
        "stairs",
        _OURS,
        msg(
            "By stairs, glass under 1500 mm can guard a fall, and the higher fall allowed in dwellings does not apply."
        ),
        lambda check: _asked(check).use is Use.BY_STAIRS,
    ),
    Proviso(
        "line_at_mid_height",
        _OURS,
        msg("The line load is tried at the pane's mid-height too."),
        lambda check: Spot.LINE_AT_MID_HEIGHT in _spots(check),
    ),
    Proviso(
        "loose_under_a_point",
        _OURS,
        msg("Under the point load, a laminate's stress is taken with no shear transfer."),
        lambda check: (
            _has_a_point_load(check) and _has_a_laminate(check) and _asked(check).interlayer_family is not None
        ),
    ),
    Proviso(
        "balcony_deflection",
        _OURS,
        msg("Balcony glazing may deflect by 1/25 of its span."),
        lambda check: check.loaded.deflection_limit is BALCONY_LIMIT,
    ),
    Proviso(
        "thick_enough_alone",
        _OURS,
        msg("In a door, beside one or indoors, a toughened pane that is the only glass is at least 6 mm thick."),
        lambda check: any(each.is_met_by is is_thick_enough_alone for each in safety_demands(check.loaded.sash)),
    ),
    Proviso(
        "indoor_pressure",
        _OURS,
        msg("Glass indoors takes 0.4 kPa from either side in place of wind."),
        lambda check: _asked(check).indoors,
    ),
    Proviso(
        "partition_line_load",
        _OURS,
        msg(
            "Low glass indoors takes a guard's line load on each face, with its ordinary factors and deflection limit."
        ),
        lambda check: any(not push.as_guard for push in check.loading.cases.pushes),
    ),
    Proviso(
        "estimated_shape",
        _OURS,
        msg("A shape that is known only by its area and perimeter has its stress raised by 40 %."),
        lambda check: check.loading.cases.estimated,
    ),
    Proviso(
        "shape_size_limits",
        _OURS,
        msg("The stock's limits of a side hold for the rectangle that encloses a shape."),
        lambda check: _asked(check).shape is not Shape.RECTANGLE,
    ),
    Proviso(
        "lightest",
        _OURS,
        msg("By weight, annealed glass is chosen unless it weighs over 1.5 times as much as toughened."),
        lambda check: not check.loaded.sash.makeup and _asked(check).prefer is Preference.WEIGHT,
    ),
    Proviso(
        "thermal_stress_advice",
        _OURS,
        msg("The warning of thermal stress follows a rule of thumb. A pane without it may still be at risk."),
        lambda check: any(notice.code == "thermal_stress_risk" for notice in check.notices),
    ),
    Proviso(
        "toughened_in_the_sun",
        _OURS,
        msg("A pane with solar control is toughened, or heat-strengthened if it is a roof's only pane."),
        lambda check: sun_demands(check.loaded.sash),
    ),
    Proviso(
        "rounded_ug",
        _OURS,
        msg("Ug is rounded to as many decimals as its limit has before the two are compared."),
        lambda check: _asked(check).max_ug_w_m2k,
    ),
    Proviso(
        "short_glass",
        _OURS,
        msg("Glass of up to 1300 mm with no sill is taken to begin 700 mm or more above the floor."),
        lambda check: SILL_ASSUMED in check.notices and not sill_need(_asked(check).height_mm),
    ),
    Proviso(
        "no_fall_at_a_door",
        _OURS,
        msg("Where no fall is given, a door and the glass beside it have none."),
        lambda check: NO_FALL_ASSUMED in check.notices,
    ),
    Proviso(
        "default_sill",
        _OURS,
        msg("Where no sill is given, the use decides it: a door, a railing or glass indoors begins at the floor."),
        lambda check: _asked(check).sill_height_mm is not None and _left_out(check, "sill_height_mm"),
    ),
    Proviso(
        "coupled_sashes",
        _OURS,
        msg("Each sash of a coupled window takes all of the wind, and both have the same clear opening."),
        of_light=_is_coupled,
    ),
    Proviso(
        "coupled_side",
        _OURS,
        msg("A coupled window's clear opening is its module size less 85 mm at each edge."),
        of_light=lambda light: "side_mm" in light.resolved.assumed and _is_coupled(light) and not _is_a_door(light),
    ),
    Proviso(
        "door_side",
        _OURS,
        msg("A door stands on the floor, and its clear opening is its module size less 130 mm at each edge."),
        of_light=lambda light: "side_mm" in light.resolved.assumed and _is_a_door(light),
    ),
    Proviso(
        "bars",
        _OURS,
        msg("A bar between two lights is 70 mm wide with sealed units in a single sash, and otherwise 120 mm."),
        of_light=lambda light: light.resolved.assumed.get("bar_mm"),
    ),
    Proviso(
        "door_among_lights",
        _OURS,
        msg(
            "A frame with a door stands on the floor. Where only its type says which light is the door, that is the"
            " widest."
        ),
        of_light=lambda light: light.is_divided and _is_a_door(light),
    ),
)


def provisos_of(light: Light, result: Result) -> Iterator[Proviso]:
    """The provisos that a light rests on. By the card those are only its window's."""
    checks = [sash.check for sash in result.sashes] if isinstance(result, Outcome) else []
    for proviso in PROVISOS:
        if (proviso.of_light and proviso.of_light(light)) or (proviso.of_sash and any(map(proviso.of_sash, checks))):
            yield proviso
