"""The form's first question, what the glass is. It only shows and fills in fields, so the API has no such field."""

from collections.abc import Mapping
from contextlib import suppress

from app.en16612.actions.guards import Guard
from app.en16612.floor_fields import FALL_FIELDS, GUARD_FIELDS
from app.en16612.pane_fields import OTHER_SHAPE_FIELDS, SHAPE_FIELDS
from app.en16612.questions import OUTER_FIELDS, CheckQuestion, SizeQuestion
from app.en16612.rules.falls import is_low_enough_to_guard
from app.en16612.rules.guarding import is_railing
from app.en16612.sash import sashes_of
from app.inputs.choices import read_yes_or_no
from app.inputs.problems import BadValue, Refusal, not_one_of
from app.loads.coefficients import Surface
from app.loads.site import SURFACE
from app.plate.outline import Shape

FIELD = "glass_is"

_ROOF = ("surface", "pitch_deg", "wind_direction_deg", "ground_snow_kpa", "snow_shape_factor")
_ONE_PANE = (*_ROOF, *OUTER_FIELDS, "glazing", "cavity_mm", "small_unit_rule")
_HIDDEN = {
    "window": (*_ROOF, "balcony_glazing"),
    "low_window": (*_ROOF, "balcony_glazing"),
    "railing": (*_ONE_PANE, *FALL_FIELDS, "balcony_glazing"),
    "balcony": (*_ONE_PANE, *SHAPE_FIELDS, "supports"),
    "roof": ("sill_height_mm", *FALL_FIELDS, *GUARD_FIELDS, *OUTER_FIELDS, "balcony_glazing"),
}
_IMPLIED = {"railing": {"glazing": "single"}, "balcony": {"glazing": "single", "balcony_glazing": "true"}}
# These are filled in where they are blank, for the user to see and change.
PRESETS = {
    "low_window": {"sill_height_mm": "0"},
    "railing": {"sill_height_mm": "0", "guard": Guard.PUBLIC.value},
    "roof": {"surface": Surface.FLAT_ROOF.value},
}


def with_presets(values: Mapping[str, str]) -> dict[str, str]:
    presets = PRESETS.get(values.get(FIELD, ""), {})
    return {**values, **{field: text for field, text in presets.items() if not values.get(field, "").strip()}}


def as_fields(values: Mapping[str, str]) -> dict[str, str]:
    """Without what the form hides, and with what the chosen kind implies. A link need not choose one.

    >>> as_fields({"glass_is": "low_window", "sill_height_mm": "0", "pitch_deg": "20", "fall_height_m": "3"})
    {'sill_height_mm': '0', 'fall_height_m': '3'}
    """
    if FIELD not in values:
        return dict(values)
    kind = values[FIELD]
    if kind not in _HIDDEN:
        raise Refusal(not_one_of(kind, tuple(_HIDDEN)).at(FIELD))
    hidden = {FIELD, *_HIDDEN[kind], *_hidden_by_outline(values)}
    return {field: text for field, text in values.items() if field not in hidden} | _IMPLIED.get(kind, {})


def _hidden_by_outline(values: Mapping[str, str]) -> set[str]:
    """And the choices that stand as they began, so that the result lists them as defaults."""
    shape = values.get("shape", Shape.RECTANGLE)
    hidden = {
        field for field, default in (("shape", "rectangle"), ("supports", "four")) if values.get(field) == default
    }
    if shape in [each.value for each in Shape]:
        hidden.update(() if Shape(shape).has_low_side else ["low_side_mm"])
        hidden.update(() if shape == Shape.OTHER else OTHER_SHAPE_FIELDS)
    if "supports" in hidden and values[FIELD] != "balcony":
        hidden.add("edge_finish")
    return hidden


def kind_of(values: Mapping[str, str], situation: CheckQuestion | SizeQuestion | None) -> str:
    """The one that was chosen or, for a link, one under which its values stay as they are."""
    if values.get(FIELD) in _HIDDEN:
        return values[FIELD]
    if situation is None:
        with suppress(BadValue):
            if read_yes_or_no(values.get("balcony_glazing") or False):
                return "balcony"
            return "window" if SURFACE.read(values.get("surface") or "wall") is Surface.WALL else "roof"
        return "roof"
    if situation.is_roof:
        return "roof"
    if situation.balcony_glazing:
        return "balcony"
    if situation.guard and is_railing(sashes_of(situation)[0]):
        return "railing"
    return "low_window" if is_low_enough_to_guard(situation) else "window"
