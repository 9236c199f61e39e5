"""Where a light's value comes from: itself, else its window, its type, the project, and last what a model measured.

A project's value is passed over where it means nothing. A window's own stays, for the question to refuse.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from app.en16612.actions.guards import GUARD_HEIGHT_MM
from app.en16612.applies import OVERRULED_BY, idle_fields
from app.en16612.demand_fields import FACES, GLASS_KIND, stricter
from app.en16612.floor_fields import GUARD_HEIGHT, SILL
from app.en16612.load_fields import DIRECT_WIND_FIELDS
from app.en16612.pane_fields import SHAPE_FIELDS
from app.en16612.rules.uses import Use, default_sill_mm, is_above_any_guard
from app.en16612.use_defaults import glazing_of, is_indoors, use_of
from app.glass.makeup import Foil
from app.glass.notation import read_nominal, read_pattern
from app.inputs.choices import Glazing
from app.inputs.numbers import SIDE
from app.inputs.question import Value, Values, is_given, read_or_none
from app.loads.coefficients import Surface, zones
from app.loads.site import SURFACE, ZONE
from app.plate.outline import SUPPORTS
from app.plate.outline_fields import FIXING_FIELDS
from app.project.fields import WINDOW_FIELDS, Method
from app.project.project import Project

_SITE = ("terrain", "building_height_m")
_NEED_A_SILL = ("fall_height_m", "guard")


@dataclass(slots=True)
class Inherited:
    values: dict[str, object]  # none of them blank
    borrowed: dict[str, str]  # of those, the project's

    def pass_over(self, *names: str) -> None:
        for name in names:
            if self.borrowed.pop(name, None):
                del self.values[name]


def over(upper: Values, lower: Values) -> dict[str, object]:
    """A light's values over its window's. Its own way of saying the glass replaces all of the window's."""
    gone: tuple[str, ...] = ()
    if upper.keys() & {"glazing", "pattern", "makeup"}:
        gone = ("glazing", "pattern", "makeup", "package", *(["cavity_mm"] if "pattern" in upper else []))
    if "outer_makeup" in upper:
        gone += ("outer_package",)
    gone += replaced_foil_fields(upper, lower)
    if "shape" in upper:
        gone += SHAPE_FIELDS
    idle = idle_fields({**lower, **upper}) - idle_fields(lower)
    found = {**{name: value for name, value in lower.items() if name not in gone and name not in idle}, **upper}
    return found | {face: lower[face] for face in FACES if _says_more(lower, upper, face)}


def replaced_foil_fields(upper: Values, lower: Values) -> tuple[str, ...]:
    """The field of `lower` that says the foil in the other way than `upper` does: a family, or a foil."""
    if "interlayer" in lower and is_given(upper.get("interlayer_family")):
        return ("interlayer",)
    if "interlayer_family" in lower and (is_given(upper.get("interlayer")) or names_a_foil(upper)):
        return ("interlayer_family",)
    return ()


def with_values_over(upper: Mapping[str, Value], lower: Mapping[str, Value]) -> dict[str, Value]:
    """A project's values with others given beside it, whose foil or family replaces the project's."""
    gone = replaced_foil_fields(upper, lower)
    return {name: value for name, value in lower.items() if name not in gone} | dict(upper)


def names_a_foil(values: Values) -> bool:
    """Whether a make-up or a pattern among them names a foil. An unknown one leaves the say to a family.

    >>> [names_a_foil({"makeup": text}) for text in ("66.2 SGP", "44.2 Silence | 4-16-4", "44.2", "44.2 {Kuura}")]
    [True, True, False, False]
    """
    inner, outer = (read_or_none(read_nominal, values.get(name)) for name in ("makeup", "outer_makeup"))
    stated = inner or read_or_none(read_pattern, values.get("pattern")), inner and inner.outer_sash, outer
    foils = {foil for each in stated if each and each.products for foil in each.products.foils}
    return bool(foils - {None, Foil.UNKNOWN})


def inherit(own: Values, measured: Values, project: Project) -> Inherited:
    found = Inherited({name: value for name, value in own.items() if is_given(value)}, {})
    if project.defaults or measured:
        found.borrowed = _suiting(own, measured, project)
        found.values = {**still_holding(measured, found.borrowed), **found.values, **found.borrowed}
    return found


def _says_more(lower: Values, upper: Values, face: str) -> bool:
    if face not in upper or face not in lower:
        return False
    asked = read_or_none(GLASS_KIND.read, upper[face])
    return stricter(asked, read_or_none(GLASS_KIND.read, lower[face])) is not asked


def _suiting(own: Values, measured: Values, project: Project) -> dict[str, str]:
    """The project's values that this light lacks and can use."""
    defaults = project.defaults
    taken = {name: text for name, text in defaults.items() if name not in own and name not in WINDOW_FIELDS}
    taken |= {face: defaults[face] for face in FACES if _says_more(defaults, own, face)}
    if taken.keys() & {"use", "surface"}:
        _drop_another_place(taken, own, measured)
    if "supports" in taken and _is_held_all_round(own, measured, taken):
        del taken["supports"]
    whole = {**_in_place(measured, taken), **taken, **own}
    idle = set(idle_fields(whole, _has_direct_wind(own)))
    if is_indoors(whole):
        idle.add("fall_height_m")  # the project's is the fall outdoors
    if project.method is Method.RT:
        idle.discard("glazing")  # the card refuses a railing for what it is, and not for a lack of this
    if "sill_height_mm" in taken and "sill_height_mm" not in measured and _has_a_sill_of_its_own(whole):
        idle.add("sill_height_mm")
    if "zone" in taken and ("surface" in own or "surface" in measured or "use" in own) and not _has_its_zone(whole):
        idle.add("zone")
    if is_given(own.get("makeup")):
        idle.update(OVERRULED_BY["makeup"])
    if "pattern" in own:
        idle.update(OVERRULED_BY["pattern"], ["makeup"])
    elif "pattern" in taken and glazing_of(own) not in (None, glazing_of({"pattern": taken["pattern"]})):
        idle.add("pattern")
    idle.update(replaced_foil_fields(own, taken))
    suiting = {name: text for name, text in taken.items() if name not in idle}
    if "interlayer_family" in suiting and names_a_foil(suiting):  # by the project's own make-up or pattern
        del suiting["interlayer_family"]
    return suiting


def _is_held_all_round(own: Values, measured: Values, taken: Values) -> bool:
    """Whether it is a sealed unit by its own values or, where the project's supports are a railing's, by any."""
    is_a_railings = read_or_none(SUPPORTS.read, taken["supports"]) in FIXING_FIELDS
    return glazing_of({**measured, **taken, **own} if is_a_railings else own) not in (None, Glazing.SINGLE)


def is_in_a_roof(values: Values) -> bool | None:
    """Whether the values put the glass in a roof. None if they do not say."""
    if surface := read_or_none(SURFACE.read, values.get("surface")):
        return surface is not Surface.WALL
    use = use_of(values)
    return use is Use.ROOF if use else None


def _drop_another_place(taken: dict[str, str], own: Values, measured: Values) -> None:
    """Drops the project's use or surface where the light's own puts it elsewhere, as a skylight's does."""
    for name in taken.keys() & {"use", "surface"}:
        in_a_roof = is_in_a_roof(own)
        if in_a_roof is None and name == "use" and "surface" not in taken:
            in_a_roof = is_in_a_roof(measured)
        if in_a_roof not in (None, is_in_a_roof({name: taken[name]})):
            del taken[name]


def _in_place(measured: Values, taken: Values) -> Values:
    """A model's measures, without the zone and the use of a pane that the user put on another surface."""
    if "surface" not in taken:
        return measured
    gone = ("zone",) if is_in_a_roof(taken) == is_in_a_roof(measured) else ("zone", "use")
    return {name: value for name, value in measured.items() if name not in gone}


def still_holding(measured: Values, taken: Values) -> dict[str, object]:
    """What a model measured, without what the `taken` values have made idle, such as another shape's sides."""
    if not measured:
        return {}
    measured = _in_place(measured, taken)
    gone = idle_fields({**measured, **taken}, _has_direct_wind(taken) or None)
    if "shape" in taken:
        gone = gone.union(SHAPE_FIELDS)
    return {name: value for name, value in measured.items() if name not in gone}


def _has_direct_wind(values: Values) -> bool | None:
    if values.keys() & DIRECT_WIND_FIELDS:
        return True
    return False if values.keys() & _SITE else None


def _has_its_zone(values: Values) -> bool:
    by_use = Surface.WALL if use_of(values) is not Use.ROOF else Surface.MONOPITCH_ROOF
    if by_use is not Surface.WALL and not is_given(values.get("pitch_deg")):
        by_use = Surface.FLAT_ROOF
    surface = read_or_none(SURFACE.read, values.get("surface")) or by_use
    return read_or_none(ZONE.read, values["zone"]) in zones(surface, None)


def _has_a_sill_of_its_own(values: Values) -> bool:
    height_mm = read_or_none(SIDE.read, values.get("height_mm")) or 0
    return default_sill_mm(use_of(values), is_indoors(values), height_mm) is not None


def suit_to_the_sill(found: Inherited) -> None:
    """Passes over the project's fall and guard where the light's sill shows that they mean nothing."""
    if found.borrowed.keys().isdisjoint(_NEED_A_SILL):
        return
    if "sill_height_mm" in found.values:
        if begins_above_the_guard(found.values):
            found.pass_over("guard")
    elif use_of(found.values) is Use.BALCONY_GLAZING and not _has_a_sill_of_its_own(found.values):
        found.pass_over(*_NEED_A_SILL)


def begins_above_the_guard(values: Values) -> bool:
    sill_mm = read_or_none(SILL.read, values.get("sill_height_mm")) or 0
    guard_mm = read_or_none(GUARD_HEIGHT.read, values.get("guard_height_mm")) or GUARD_HEIGHT_MM
    return is_above_any_guard(use_of(values), sill_mm, guard_mm)
