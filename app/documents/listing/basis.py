"""The design basis, as the lights' results have it: a row may depart from what was given for the whole project."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from app.documents.listing.light_lines import Marks
from app.documents.listing.rows import show_shared
from app.en16612.actions.factors import PARTIAL_FACTORS
from app.en16612.check import Check
from app.en16612.demand_fields import GlassKind
from app.en16612.load_fields import FOIL_FIELDS
from app.en16612.outcome import Outcome
from app.en16612.pane_fields import COVER_FIELDS
from app.en16612.rules.falls import could_guard
from app.en16612.rules.foils import foils_of_laminates
from app.en16612.rules.limits import DeflectionLimit, has_annealed_ply
from app.en16612.rules.safety import safety_demands
from app.explain.message import Message, msg
from app.explain.verdict import Verdict
from app.locales.labels import ABOUT, FIELDS, heading_of, label_of, show_value
from app.locales.translator import Translator
from app.plate.outline_fields import FIXING_FIELDS
from app.project.calculate import Calculated
from app.project.fields import JUDGED_BY_THE_SUPPLIER, Method
from app.project.light import Light
from app.project.provisos import PROVISOS, Proviso, provisos_of
from app.rt.sizing import STRENGTH_MPA

_SITE = ("terrain", "building_height_m", "basic_wind_speed_m_s", "orography_factor")
_SNOW = ("ground_snow_kpa", "wall_above_m", "snow_shape_factor")
_SEASONS = tuple(name for name, about in ABOUT.items() if about.group == "seasons")
_OF_UNITS = (*_SEASONS, "small_unit_rule")
_DEMANDS = (
    "inside_glass",
    "outside_glass",
    "max_annealed_mm",
    "max_thickness_mm",
    "max_utilisation",
    *JUDGED_BY_THE_SUPPLIER,
)
_FOUND = {
    "peak_pressure": msg("Peak velocity pressure"),
    "variable_factor": msg("Partial factor of variable actions"),
    "guard_factor": msg("Partial factor of a guard's loads"),
    "deflection_limit": msg("Deflection limit"),
    "guard_limit": msg("Deflection limit under a guard's loads"),
    "card_strength": msg("Allowed stress"),
}
_ORDER = (
    *(*_SITE, "peak_pressure", "zone", "wind_direction_deg", "wind_duration", *_SNOW, *_SEASONS),
    *("dwelling", "guard", "guard_height_mm", "consequence_class", "variable_factor", "guard_factor"),
    *("deflection_limit", "guard_limit", "analysis", *FOIL_FIELDS, "edge_finish", "small_unit_rule", *_DEMANDS),
    *FIXING_FIELDS.values(),
    *COVER_FIELDS.values(),
    *("rounding", "card_strength"),
)

_STANDARDS = {
    "EN 1990": msg("Combinations of actions and partial factors, with Finland's values"),
    "EN 1991-1-1": msg("Own weight, and a person's loads on a guard"),
    "EN 1991-1-3": msg("Snow, with Finland's values"),
    "EN 1991-1-4": msg("Wind, with Finland's values"),
    "EN 16612": msg("The strength and deflection of glass, laminates, and loads within sealed units"),
    "DIN 18008-1": msg("The seasons' changes of temperature and air pressure"),
    "DIN 18008-2": msg("The small-unit rule, and glass overhead"),
    "Suomen Tasolasiyhdistys": msg("Guidance on safety glass and guards, under decree 1007/2017"),
}
_OF_THE_CARD = {"RT 38-10013": msg("The card, as Kauhanen describes it in Rakenteiden Mekaniikka 14 (1), 1981")}


@dataclass(frozen=True, slots=True)
class Used:
    """One value of a quantity, and the lights that have it."""

    label: str
    value: str
    lights: str


def with_results(calculated: Calculated) -> list[Light]:
    return [light for light in calculated.lights if light.detail and light.verdict is not Verdict.NOT_COVERED]


def given(calculated: Calculated, tr: Translator) -> list[tuple[str, str]]:
    """The project's values as they were typed, without those that `used` lists as they were read."""
    own = {field: text for field, text in calculated.basis.items() if field not in _ORDER}
    pairs = [(heading_of(field, tr), show_shared(field, text, tr)) for field, text in own.items()]
    if calculated.project.same_glass_per_type:
        pairs.append((label_of("same_glass_per_type", tr), tr(msg("yes"))))
    if calculated.project.method is Method.EN16612:
        pairs.append((label_of("stock", tr), str(calculated.stock)))
    return pairs


def used(calculated: Calculated, marks: Marks, tr: Translator) -> Iterator[Used]:
    rows = with_results(calculated)
    found: dict[str, dict[str, list[Light]]] = {name: {} for name in _ORDER}
    for row in rows:
        for name, value in dict.fromkeys(_values_of(row, tr)):
            found[name].setdefault(value, []).append(row)
    for name, by_value in found.items():
        label = tr(_FOUND.get(name) or FIELDS[name])
        if name in _DEMANDS:
            label = tr(msg("Demand: {what}", what=label.lower()))
        # The commonest comes last, where it can be that of the others.
        ranked = sorted(by_value.items(), key=lambda pair: len(pair[1]))
        having = [id(row) for lights in by_value.values() for row in lights]
        each_has_one = len(having) == len(set(having)) == len(rows)
        for value, lights in ranked:
            if len(lights) == len(rows):
                concerned = tr(msg("all"))
            elif each_has_one and len(lights) > len(rows) / 2:
                concerned = tr(msg("all others"))
            elif name in _OF_UNITS and len(ranked) == 1:
                concerned = tr(msg("sealed units"))
            else:
                concerned = marks.of_many(lights)
            yield Used(label, value, concerned)


def _values_of(light: Light, tr: Translator) -> Iterator[tuple[str, str]]:
    if isinstance(light.detail, Outcome):
        for sash in light.detail.sashes:
            yield from ((name, show_value(name, value, tr)) for name, value in _fields(sash.check))
            yield from _found(sash.check, tr)
    else:
        yield "rounding", show_value("rounding", light.detail.window.rounding, tr)
        yield "card_strength", f"{tr.number(STRENGTH_MPA)} MPa"


def _fields(check: Check) -> Iterator[tuple[str, object]]:
    """The fields that played a part in a check, with their values."""
    loads, sash = check.loading, check.loaded.sash
    asked, names = loads.situation, ["wind_duration", "analysis"]
    if loads.wind.origin:
        names += _SITE
    if sash.sealed:
        names += _SEASONS
        yield "small_unit_rule", check.uses_small_unit_rule
    if could_guard(sash) and not asked.guard:
        names.append("dwelling")
    if asked.interlayer_family is not None and any(pane.laminated for pane in check.makeup.panes):
        names.append("interlayer_family")
    yield from (("interlayer", foil) for foil in foils_of_laminates(asked, check.makeup).values())
    if sash.outline.free_sides and any(map(has_annealed_ply, check.makeup.panes)):
        names.append("edge_finish")
    names += [name for name in ("wind_direction_deg", *_DEMANDS) if getattr(asked, name) not in (None, GlassKind.ANY)]
    cover = COVER_FIELDS["inner" if sash.faces_in else "outer"]
    names += [cover] if getattr(asked, cover) is not None else []
    yield from ((name, getattr(asked, name)) for name in names)
    if fixing := FIXING_FIELDS.get(asked.supports):
        yield fixing, getattr(sash.outline, fixing)
    yield "consequence_class", loads.consequence_class
    if asked.is_roof:
        snow = zip(_SNOW, (asked.ground_snow_kpa, asked.wall_above_m, round(loads.snow_shape, 3)), strict=True)
        yield from ((name, value) for name, value in snow if value is not None)
    if loads.guarding:
        yield from (("guard", loads.guarding.guard), ("guard_height_mm", asked.guard_height_mm))


def _found(check: Check, tr: Translator) -> Iterator[tuple[str, str]]:
    loads = check.loading
    if loads.wind.origin:
        yield "peak_pressure", f"{tr.number(loads.wind.origin.gust.peak_pressure_kpa, 3)} kPa"
        yield "zone", tr(msg("as on each light's line")) if loads.situation.zone else show_value("zone", None, tr)
    yield "variable_factor", tr.number(PARTIAL_FACTORS[loads.consequence_class].variable)
    yield "deflection_limit", _limit(check.loaded.deflection_limit, tr)
    pushed = (case for case in loads.cases.each if case.ultimate and case.push and case.push.as_guard)
    if (case := next(pushed, None)) and case.push:
        yield "guard_factor", tr.number(case.factors[case.leading])
        yield "guard_limit", _limit(check.loaded.limit_in(case), tr)


def _limit(limit: DeflectionLimit, tr: Translator) -> str:
    if limit.span_per_deflection is None:
        return f"{tr.number(limit.largest_mm)} mm"
    if math.isinf(limit.largest_mm):
        return tr(msg("span/{ratio}", ratio=limit.span_per_deflection))
    return tr(msg("span/{ratio}, at most {most} mm", ratio=limit.span_per_deflection, most=limit.largest_mm))


def standards(calculated: Calculated) -> dict[str, Message]:
    """The standards that some light's result follows, and what for."""
    if calculated.project.method is Method.RT:
        return _OF_THE_CARD
    named = {
        name for light in with_results(calculated) for sash in light.detail.sashes for name in _followed(sash.check)
    }
    return {name: subject for name, subject in _STANDARDS.items() if name in named}


def _followed(check: Check) -> Iterator[str]:
    loads, sash = check.loading, check.loaded.sash
    yield from ("EN 1990", "EN 16612")
    if loads.wind.origin:
        yield "EN 1991-1-4"
    if loads.situation.is_roof:
        yield from ("EN 1991-1-1", "EN 1991-1-3", "DIN 18008-2")
    elif loads.situation.sill_height_mm is not None or safety_demands(sash):
        yield "Suomen Tasolasiyhdistys"
    if loads.guarding:
        yield "EN 1991-1-1"
    if sash.sealed:
        yield "DIN 18008-1"
    if check.uses_small_unit_rule:
        yield "DIN 18008-2"


def provisos(calculated: Calculated) -> list[Proviso]:
    found = {proviso for light in with_results(calculated) for proviso in provisos_of(light, light.detail)}
    return [proviso for proviso in PROVISOS if proviso in found]
