"""A window's fields as the editor shows them, from their declarations."""

from typing import Any

from app.explain.message import Message, msg
from app.inputs.about import unit_of
from app.locales.labels import ABOUT, CHOICES, label_of
from app.locales.translator import Translator
from app.project.methods import LIGHT_FIELDS, YES_OR_NO_FIELDS, Method
from app.project.window_fields import FRAME_SIDES, SIDES, SIZE_FIELDS, SIZE_WAYS, WINDOW_FIELDS
from app.web.widgets import fields_in, widget_of

_GROUPS: dict[str, tuple[Message, tuple[str, ...]]] = {
    "window": (
        msg("Window"),
        ("id", "quantity", "type", "use", "size", *SIDES, *FRAME_SIDES, "glazing", "makeup", "elevation_m"),
    ),
    "division": (msg("Division into lights"), fields_in("division", "deductions")),
    "floor": (msg("Sill and fall"), ("indoors", *fields_in("floor", "guard-loads"))),
    "outline": (
        msg("Edges and shape"),
        ("supports", "edge_finish", "balcony_glazing", "shape", "low_side_mm", "area_m2", "perimeter_mm"),
    ),
    "demands": (msg("Demands on the glass"), fields_in("demands")),
    "choice": (msg("Choice of glass"), ("prefer", *fields_in("choice"), "outer_glazing", "outer_makeup", "kept_glass")),
    "place": (
        msg("Place on the building"),
        (
            *("exposure", "terrain", "building_height_m", "zone", "surface", "pitch_deg", "wind_direction_deg"),
            *("ground_snow_kpa", "wind_pressure_kpa", "wind_suction_kpa"),
        ),
    ),
}
_REST = msg("More settings")
# The table has these columns even where no window has a value in them.
_ALWAYS = {
    Method.RT: ("id", "quantity", "type", "size", *SIDES, "glazing"),
    Method.EN16612: ("id", "quantity", "type", "size", *SIDES, "glazing", "sill_height_mm", "fall_height_m"),
}
_SHORT = {"quantity": msg("Pcs"), "type": msg("Type"), "sill_height_mm": msg("Sill"), "fall_height_m": msg("Fall")}
_WIDE = {"type": 7.5, "id": 5.5, "makeup": 12, "outer_makeup": 9, "kept_glass": 12, "columns_mm": 8, "rows_mm": 7}
_OF_ANY_WINDOW = ("id", "quantity", *WINDOW_FIELDS)


def field_groups(tr: Translator) -> list[dict[str, Any]]:
    """A field that no group names is among the last, so that a new one needs no change here."""
    named = {name for _, names in _GROUPS.values() for name in names}
    groups = [*_GROUPS.values(), (_REST, tuple(name for name in ABOUT if name not in named))]
    return [{"title": tr(title), "fields": [_described(name, tr) for name in names]} for title, names in groups]


def _described(name: str, tr: Translator) -> dict[str, Any]:
    widget = widget_of(name, tr) if name in ABOUT else None
    options = {}
    if name in YES_OR_NO_FIELDS:
        options = {"true": tr(msg("yes")), "false": tr(msg("no"))}
    elif widget and widget.kind == "select":
        options = {value: tr(label) for value, label in (widget.named or CHOICES[name]).items() if value}
    return {
        "name": name,
        "label": label_of(name, tr),
        "heading": tr(_SHORT[name]) if name in _SHORT else label_of(name, tr),
        "unit": "M" if name == "size" else unit_of(name),
        "hint": widget.hint if widget else "",
        "options": options,
        "isFree": name == "type" or not options,
        "isNumber": name == "quantity" or (bool(unit_of(name)) and not options and name not in _WIDE),
        "rem": _WIDE.get(name, 3 if name == "quantity" else 6.6 if options else 4.6),
        "methods": [method for method in Method if name in _OF_ANY_WINDOW or name in LIGHT_FIELDS[method]],
        "always": [method for method in Method if name in _ALWAYS[method]],
        "ofLight": name not in _OF_ANY_WINDOW,
        "replaces": [other for way in SIZE_WAYS if name not in way for other in way] if name in SIZE_FIELDS else [],
    }
