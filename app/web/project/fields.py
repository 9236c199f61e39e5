"""A window's fields as the editor shows them, from their declarations."""

from typing import Any

from app.en16612.load_fields import FOIL_FIELDS
from app.en16612.pane_fields import SHAPE_FIELDS
from app.explain.message import Message, msg
from app.importers.tables.columns.vocabulary import DIMENSION_WORDS, FIELD_WORDS, SHORT_HEADINGS, words
from app.inputs.about import unit_of
from app.inputs.numbers import as_typed
from app.inputs.question import read_or_none
from app.locales.labels import ABOUT, CHOICES, READERS, label_of, show_value
from app.locales.translator import Translator
from app.project.fields import (
    FRAME_SIDES,
    LIGHT_FIELDS,
    SIDES,
    SIZE_FIELDS,
    SIZE_WAYS,
    WINDOW_FIELDS,
    YES_OR_NO_FIELDS,
    Method,
)
from app.project.glass import MAKEUP_FIELDS, PACKAGE_FIELDS
from app.web.form import fields_in, widget_of

_ONLY_REMARKS = "only_remarks"  # a yes, or the names of some topics, which mean nothing to a user
_GROUPS: dict[str, tuple[Message, tuple[str, ...]]] = {
    "window": (
        msg("Window"),
        ("id", "quantity", "type", "use", "size", *SIDES, *FRAME_SIDES, "glazing", "makeup", "elevation_m"),
    ),
    "division": (msg("Division into lights"), fields_in("division", "deductions")),
    "floor": (msg("Sill and fall"), ("indoors", *fields_in("floor", "guard-loads"))),
    "outline": (
        msg("Edges and shape"),
        ("supports", *fields_in("fixings"), "edge_finish", *SHAPE_FIELDS, *fields_in("covers")),
    ),
    "demands": (msg("Demands on the glass"), (*fields_in("demands"), _ONLY_REMARKS)),
    "choice": (
        msg("Choice of glass"),
        ("prefer", *fields_in("choice"), "outer_glazing", "outer_makeup", *PACKAGE_FIELDS.values(), "kept_glass"),
    ),
    "place": (
        msg("Place on the building"),
        (
            *("exposure", "terrain", "building_height_m", "zone", "surface", "pitch_deg", "wind_direction_deg"),
            *("ground_snow_kpa", "wall_above_m", "sliding_snow", "snow_shape_factor", "canopy"),
            *("wind_pressure_kpa", "wind_suction_kpa"),
        ),
    ),
}
_REST = msg("More settings")
# The table has these columns even where no window has a value in them.
_ALWAYS = {
    Method.RT: ("id", "quantity", "type", "size", *SIDES, "glazing"),
    Method.EN16612: ("id", "quantity", "type", "size", *SIDES, "glazing", "sill_height_mm", "fall_height_m"),
}
# The table's first columns. They are narrow enough to be in view beside the chosen window on a screen of 1280 px.
_FIRST_REM = {"id": 4.6, "quantity": 2.6, "type": 6, "size": 4.1, "width_mm": 4, "height_mm": 4.1}
_FIRST_REM |= {"sill_height_mm": 4.5, "fall_height_m": 4.1}
_WIDE = {"must_also": 12, "makeup": 12, "outer_makeup": 9, "kept_glass": 12, "columns_mm": 8, "rows_mm": 7}
_OF_ANY_WINDOW = ("id", "quantity", *WINDOW_FIELDS)


def field_groups(tr: Translator) -> list[dict[str, Any]]:
    """A window's fields in their groups. One that no group names is in the last, so a new one needs no change here."""
    named = {name for _, names in _GROUPS.values() for name in names}
    groups = [*_GROUPS.values(), (_REST, tuple(name for name in ABOUT if name not in named))]
    return [{"title": tr(title), "fields": [described(name, tr) for name in names]} for title, names in groups]


def heading_words(tr: Translator) -> list[str]:
    """The words by which the table knows that pasted rows come with headings. None of them is a value of a field."""
    fields = [field for group in field_groups(tr) for field in group["fields"]]
    found = {word for listed in (*FIELD_WORDS.values(), *DIMENSION_WORDS.values()) for word in words(listed)}
    found |= {field[name].lower() for field in fields for name in ("name", "label", "heading")}
    values = {text.lower() for field in fields for option in field["options"].items() for text in option}
    return sorted(word for word in found - values if len(word) > 1)


def described(name: str, tr: Translator) -> dict[str, Any]:
    """A field as the scripts and the list of questions show it."""
    widget = widget_of(name, tr) if name in ABOUT else None
    options = {}
    if name in (*YES_OR_NO_FIELDS, _ONLY_REMARKS):
        options = {"true": tr(msg("yes")), "false": tr(msg("no"))}
    elif widget and widget.kind == "select":
        options = {value: tr(label) for value, label in (widget.named or CHOICES[name]).items() if value}
    return {
        "name": name,
        "label": label_of(name, tr),
        "heading": tr(SHORT_HEADINGS[name]) if name in SHORT_HEADINGS else label_of(name, tr),
        "unit": "M" if name == "size" else unit_of(name),
        "hint": widget.hint if widget else "",
        "options": options,
        "isFree": name == "type" or not options,
        "isNumber": name == "quantity" or (bool(unit_of(name)) and not options and name not in _WIDE),
        "rem": (_FIRST_REM | _WIDE).get(name, 6.6 if options else 4.6),
        "otherwise": tr(msg("in part")) if name == _ONLY_REMARKS else None,  # what a list calls any other value
        "column": None if name == _ONLY_REMARKS else [*_FIRST_REM, name].index(name),
        "methods": [method for method in Method if name in _OF_ANY_WINDOW or name in LIGHT_FIELDS[method]],
        "always": [method for method in Method if name in _ALWAYS[method]],
        "ofLight": name not in _OF_ANY_WINDOW,
        "replaces": _replaced_by(name),
        "otherSide": next((other for way in SIZE_WAYS if name in way for other in way if other != name), None),
    }


def _replaced_by(name: str) -> list[str]:
    """The fields that a new value of this one empties. Words that are new have not been called remarks."""
    if name in SIZE_FIELDS:
        return [other for way in SIZE_WAYS if name not in way for other in way]
    for pair in (*zip(MAKEUP_FIELDS.values(), PACKAGE_FIELDS.values(), strict=True), FOIL_FIELDS):
        if name in pair:
            return [other for other in pair if other != name]
    return [_ONLY_REMARKS] if name in ("id", "type") else []


def shown(name: str, value: object, tr: Translator, with_unit: bool = True) -> str:
    """A stated value in the reader's words and decimals. One that cannot be read stays as it was typed."""
    if name in READERS and (choice := read_or_none(READERS[name].read, value)) is not None:
        return show_value(name, choice, tr)
    if isinstance(value, bool) or value in ("true", "false"):
        return show_value(name, value in (True, "true"), tr)
    if isinstance(value, list):
        return "+".join(shown(name, part, tr, with_unit=False) for part in value)
    is_number = isinstance(value, int | float) or (isinstance(value, str) and value.replace(".", "", 1).isdecimal())
    if not (is_number and unit_of(name)) or len(text := as_typed(value)) > 20 or text[-4:-3] == ".":
        return as_typed(value)
    return tr.number(float(text)) + (f"\u00a0{unit_of(name)}" if with_unit else "")
