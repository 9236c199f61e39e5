"""The defaults that a result rests on."""

from typing import Any

from app.en16612.applies import idle_fields
from app.en16612.check import Check
from app.en16612.floor_fields import FALL_FIELDS, GUARD_FIELDS
from app.en16612.outcome import Outcome
from app.en16612.questions import Situation, SizeQuestion
from app.en16612.rules.falls import is_low_enough_to_guard
from app.en16612.rules.foils import default_foil, takes_the_default_foil
from app.en16612.rules.limits import has_annealed_ply
from app.en16612.rules.uses import Use
from app.inputs.about import declared
from app.loads.coefficients import Surface
from app.loads.site import Site, WindQuestion
from app.plate.outline_fields import FIXING_FIELDS

_ABOUT = declared(SizeQuestion)
_SEASON_FIELDS = tuple(name for name, about in _ABOUT.items() if about.group == "seasons")
_LISTED = tuple(name for name, about in _ABOUT.items() if about.listed)
_MAY_BE_NONE = ("coating", "gas")  # as a choice, and not for being left out
_DEFAULTS = {name: info.default for name, info in SizeQuestion.model_fields.items() if name != "coating"}


def site_assumptions(site: Site) -> dict[str, Any]:
    """The site's defaults that were used, by field. None stands for the worst zone or direction."""
    pitched = site.acts_as in (Surface.MONOPITCH_ROOF, Surface.DUOPITCH_ROOF)
    fields = ["surface"]
    if site.terrain is not None:
        fields += ["zone", "wind_direction_deg"] if pitched else ["zone"]
        fields += ["basic_wind_speed_m_s", "orography_factor"]
        if isinstance(site, WindQuestion):
            fields.append("area_m2")
    return _not_given(site, {field: getattr(site, field) for field in fields})


def assumptions(checked: Check) -> dict[str, Any]:
    return _of_the_calculation(checked) | _as_declared(checked.loading.situation)


def _as_declared(situation: Situation) -> dict[str, Any]:
    """The defaults that its use filled in, and those of the fields that are declared as listed."""
    idle = idle_fields(vars(situation))
    names = [name for name in _LISTED if name not in idle]
    if situation.use or situation.indoors:
        names += [name for name, default in _DEFAULTS.items() if getattr(situation, name, default) != default]
    return _not_given(situation, {name: getattr(situation, name) for name in names})


def _of_the_calculation(checked: Check) -> dict[str, Any]:
    """The defaults that played a part in a check. A sill height of None is taken to be 700 mm or higher."""
    loads, makeup = checked.loading, checked.makeup
    situation = loads.situation
    fields = ["wind_duration", "analysis"]
    if makeup.cavities_mm:
        fields += _SEASON_FIELDS
        if isinstance(situation, SizeQuestion) and not situation.pattern:
            fields.append("cavity_mm")
    if is_low_enough_to_guard(situation) and not situation.is_roof:
        if situation.use is Use.RAILING:
            fields += [] if situation.guard else ["dwelling"]
        else:
            fields += ["reachable_outside"] if situation.guard else FALL_FIELDS
    if makeup.cavities_mm:
        fields.append("small_unit_rule")
    used: dict[str, Any] = {"consequence_class": loads.consequence_class}
    used |= (
        {"pitch_deg": 0.0, "snow_shape_factor": loads.snow_shape}
        if situation.is_roof
        else {"sill_height_mm": situation.sill_height_mm}
    )
    if situation.interlayer_family is None and takes_the_default_foil(makeup):
        used["interlayer"] = default_foil(situation)
    given = checked.loaded.sash.makeup
    used |= {"cavity_mm": given.cavities_mm[0]} if given and given.has_default_cavity else {}
    used |= {field: getattr(situation, field) for field in fields}
    return site_assumptions(situation) | _not_given(situation, used | _of_outline_and_guard(checked))


def _of_outline_and_guard(checked: Check) -> dict[str, Any]:
    situation, outline, person = checked.loading.situation, checked.loaded.sash.outline, checked.loading.guarding
    used: dict[str, Any] = {"shape": situation.shape, "supports": outline.supports}
    if outline.free_sides and any(map(has_annealed_ply, checked.makeup.panes)):
        used["edge_finish"] = situation.edge_finish
    if fixing := FIXING_FIELDS.get(outline.supports):
        used[fixing] = getattr(outline, fixing)
    if person:
        values = person.guard, person.line_load_kn_m, person.point_load_kn, situation.guard_height_mm
        used |= dict(zip(GUARD_FIELDS, values, strict=True))
    return used


def sizing_assumptions(checked: Check) -> dict[str, Any]:
    situation = checked.loading.situation
    chosen: dict[str, Any] = {"prefer": situation.prefer}
    if isinstance(situation, SizeQuestion) and checked.makeup.finish:
        chosen |= {"coating": situation.coating and situation.coating.name, "gas": situation.gas}
    return _of_the_calculation(checked) | _not_given(situation, chosen) | _as_declared(situation)


def window_assumptions(outcome: Outcome) -> dict[str, Any]:
    """The defaults that any of a window's sashes rests on, by field."""
    each = ((sizing_assumptions if sash.selection else assumptions)(sash.check) for sash in outcome.sashes)
    return {field: value for found in each for field, value in found.items()}


def _not_given(site: Site, used: dict[str, Any]) -> dict[str, Any]:
    given = {field for field in site.model_fields_set if getattr(site, field) is not None or field in _MAY_BE_NONE}
    return {field: value for field, value in used.items() if field not in given}
