"""The defaults that a result rests on."""

from typing import Any

from app.en16612.check import Check
from app.en16612.floor_fields import FALL_FIELDS, GUARD_FIELDS
from app.en16612.module_table import ModuleTable
from app.en16612.outcome import Outcome
from app.en16612.questions import SizeQuestion
from app.en16612.rules.falls import has_low_sill
from app.en16612.rules.strengths import has_annealed_ply
from app.loads.coefficients import Surface
from app.loads.site import Site, WindQuestion
from app.plate.outline import Supports

_SEASON_FIELDS = (
    "summer_temperature_change_k",
    "summer_air_pressure_change_kpa",
    "winter_temperature_change_k",
    "winter_air_pressure_change_kpa",
    "altitude_change_m",
)


def site_assumptions(site: Site) -> dict[str, Any]:
    """Field and value. None stands for the worst zone or direction."""
    pitched = site.acts_as in (Surface.MONOPITCH_ROOF, Surface.DUOPITCH_ROOF)
    fields = ["surface"]
    if site.terrain is not None:
        fields += ["zone", "wind_direction_deg"] if pitched else ["zone"]
        fields += ["basic_wind_speed_m_s", "orography_factor"]
        if isinstance(site, WindQuestion):
            fields.append("area_m2")
    return _not_given(site, {field: getattr(site, field) for field in fields})


def assumptions(checked: Check) -> dict[str, Any]:
    """Only those that played a part. A sill height of None means that the need for safety glass was not checked."""
    loads, makeup = checked.loading, checked.makeup
    situation = loads.situation
    fields = ["wind_duration", "analysis"]
    if makeup.cavities_mm:
        fields += _SEASON_FIELDS
        if isinstance(situation, SizeQuestion):
            fields.append("cavity_mm")
    if any(pane.laminated for pane in makeup.panes):
        fields.append("interlayer_family")
    if has_low_sill(situation) and not situation.is_roof:
        fields += ["reachable_outside"] if situation.guard else FALL_FIELDS
    if makeup.cavities_mm:
        fields.append("small_unit_rule")
    used: dict[str, Any] = {"consequence_class": loads.consequence_class}
    used |= {"pitch_deg": 0.0, "snow_shape_factor": loads.snow_shape} if situation.is_roof else {"sill_height_mm": None}
    given = checked.loaded.sash.makeup
    used |= {"cavity_mm": given.cavities_mm[0]} if given and given.has_default_cavity else {}
    used |= {field: getattr(situation, field) for field in fields}
    return site_assumptions(situation) | _not_given(situation, used | _of_outline_and_guard(checked))


def _of_outline_and_guard(checked: Check) -> dict[str, Any]:
    situation, outline, person = checked.loading.situation, checked.loaded.sash.outline, checked.loading.guarding
    used: dict[str, Any] = {"shape": situation.shape, "supports": outline.supports}
    if outline.free_sides and any(map(has_annealed_ply, checked.makeup.panes)):
        used["edge_finish"] = situation.edge_finish
    if outline.supports is Supports.TOP_BOTTOM and not situation.is_roof:
        used["balcony_glazing"] = situation.balcony_glazing
    if person:
        values = person.guard, person.line_load_kn_m, person.point_load_kn, situation.guard_height_mm
        used |= dict(zip(GUARD_FIELDS, values, strict=True))
    return used


def sizing_assumptions(checked: Check) -> dict[str, Any]:
    situation = checked.loading.situation
    return assumptions(checked) | _not_given(situation, {"prefer": situation.prefer})


def window_assumptions(outcome: Outcome) -> dict[str, Any]:
    """Of all its sashes."""
    each = ((sizing_assumptions if sash.selection else assumptions)(sash.check) for sash in outcome.sashes)
    return {field: value for found in each for field, value in found.items()}


def table_assumptions(table: ModuleTable) -> dict[str, Any]:
    """They differ only with the glass."""
    by_glass = {cell.glass: cell.outcome for cell in table.cells}
    return {field: value for outcome in by_glass.values() for field, value in window_assumptions(outcome).items()}


def _not_given(site: Site, used: dict[str, Any]) -> dict[str, Any]:
    given = {field for field in site.model_fields_set if getattr(site, field) is not None}
    return {field: value for field, value in used.items() if field not in given}
