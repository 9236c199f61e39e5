"""Saved links have `glass_is`, which the form once asked in place of `use`. Their rules here are frozen."""

from collections.abc import Mapping

from app.en16612.floor_fields import FALL_FIELDS, GUARD_FIELDS
from app.en16612.pane_fields import SHAPE_FIELDS
from app.en16612.questions import OUTER_FIELDS
from app.inputs.problems import Refusal, not_one_of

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
_IMPLIED = {
    "railing": {"glazing": "single", "side_mm": "0"},
    "balcony": {"glazing": "single", "balcony_glazing": "true"},
}
_WHERE_BLANK = {
    "low_window": {"sill_height_mm": "0"},
    "railing": {"sill_height_mm": "0", "guard": "public"},
    "roof": {"surface": "flat_roof"},
}


def as_fields(values: Mapping[str, str]) -> dict[str, str]:
    """Without what that form hid, and with what its kind implied.

    >>> as_fields({"glass_is": "low_window", "pitch_deg": "20", "fall_height_m": "3"})
    {'fall_height_m': '3', 'sill_height_mm': '0'}
    """
    kind = values[FIELD]
    if kind not in _HIDDEN:
        raise Refusal(not_one_of(kind, tuple(_HIDDEN)).at(FIELD))
    shown = {field: text for field, text in values.items() if field not in (FIELD, *_HIDDEN[kind])}
    blanks = {field: text for field, text in _WHERE_BLANK.get(kind, {}).items() if not shown.get(field, "").strip()}
    return shown | blanks | _IMPLIED.get(kind, {})


def kind_today(values: Mapping[str, str]) -> str | None:
    """What the form shows for such a link."""
    kind = values.get(FIELD)
    return {"balcony": "balcony_glazing"}.get(kind, kind) if kind and kind in _HIDDEN else None
