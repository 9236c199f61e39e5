"""The current method's form, which its page, its report and its module table share."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, cast

from app.en16612.applies import idle_fields
from app.en16612.load_fields import DIRECT_WIND_FIELDS
from app.en16612.outcome import Outcome, outcome_of
from app.en16612.questions import FRESH_FORM, CheckQuestion, SizeQuestion
from app.explain.message import Notice, msg
from app.figures.pictograms import PICTURED_ZONES, terrain_picture, zone_picture
from app.glass.stock import Stock
from app.loads.terrain import Terrain
from app.project.methods import Method
from app.rt.window import CardQuestion, Exposure
from app.web.form import Form, is_fresh, submit, with_cover
from app.web.glass_kinds import PRESETS, as_fields, kind_of, with_presets
from app.web.sizes import read_with_size

EXAMPLE = {"width_mm": "1400", "height_mm": "1800", "glazing": "triple", "terrain": "II", "building_height_m": "20"}
_CARRIED = Notice(
    "carried_over",
    msg("The window's height above ground was taken as the building's height. Correct it if the building is higher."),
)


def current_form(query: Mapping[str, str], stock: Stock) -> Form[Outcome]:
    def calculate(values: Mapping[str, str]) -> Outcome:
        return outcome_of(
            cast(CheckQuestion | SizeQuestion, read_with_size(active_fields(values), Method.EN16612)), stock
        )

    form = submit(EXAMPLE | FRESH_FORM if is_fresh(query) else with_presets(query), EXAMPLE, with_cover(calculate))
    return replace(form, notices=[*form.notices, _CARRIED]) if "carried" in query else form


def active_fields(values: Mapping[str, str]) -> dict[str, str]:
    """The form sends its hidden fields too. A link has no `wind_from`, and all its values must make sense together."""
    values = as_fields(values)
    idle = {"wind_from", "carried", "method"}
    if "wind_from" in values:
        idle |= idle_fields(values, _wind_is_direct(values))
        if values.get("outer_makeup", "").strip():
            idle.add("outer_glazing")
    if values.get("makeup", "").strip() and ("outer_glazing" in idle or not values.get("outer_glazing")):
        idle.add("prefer")
    return {field: text for field, text in values.items() if field not in idle}


def fields_context(values: Mapping[str, str], situation: CheckQuestion | SizeQuestion | None) -> dict[str, Any]:
    """What current_fields.html needs beside the form."""
    return {
        "kind": kind_of(values, situation),
        "presets": PRESETS,
        "direct": _wind_is_direct(values),
        "defaults": {name: field.default for name, field in SizeQuestion.model_fields.items()},
        "terrain_pictures": {terrain.value: terrain_picture(terrain) for terrain in Terrain},
        "zone_pictures": {zone: zone_picture(zone) for zone in PICTURED_ZONES},
    }


def carried_from_card(window: CardQuestion) -> dict[str, object]:
    """The same window, as this form's query."""
    query: dict[str, object] = {"width_mm": window.width_mm, "height_mm": window.height_mm, "glazing": window.glazing}
    query["building_height_m"] = window.elevation_m
    if window.outer_glazing:
        query["outer_glazing"] = window.outer_glazing
    if window.exposure is Exposure.COASTAL:
        query["terrain"] = Terrain.SEA
    return {**query, **FRESH_FORM, "carried": 1}


def carried_to_card(outcome: Outcome) -> dict[str, object] | None:
    """The same window, as the card page's query; None if the card knows no such glass."""
    question = outcome.question
    if question.is_roof or not question.outline.plain or question.area_m2 or outcome.check.loading.guarding:
        return None
    query: dict[str, object] = {"width_mm": question.width_mm, "height_mm": question.height_mm}
    query["glazing"] = outcome.check.makeup.glazing
    if outcome.outer:
        query["outer_glazing"] = outcome.outer.check.makeup.glazing
    if question.building_height_m is not None:
        query["elevation_m"] = question.building_height_m
    return query | ({"exposure": Exposure.COASTAL} if question.terrain is Terrain.SEA else {})


def _wind_is_direct(values: Mapping[str, str]) -> bool:
    if "wind_from" in values:
        return values["wind_from"] == "direct"
    return any(values.get(field, "").strip() for field in DIRECT_WIND_FIELDS)
