"""The current method's form, which its page, its report and its module table share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import parse_qsl, urlencode

from app.en16612.demand_fields import FACES, GlassKind
from app.en16612.load_fields import DIRECT_WIND_FIELDS, FOIL_FIELDS
from app.en16612.outcome import Outcome
from app.en16612.questions import Situation
from app.en16612.rules.falls import is_low_enough_to_guard
from app.en16612.rules.frameless import HANDRAIL_NEED
from app.en16612.rules.uses import Use
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Need
from app.figures.pictograms import PICTURED_ZONES, terrain_picture, zone_picture
from app.inputs.numbers import as_typed
from app.inputs.problems import Problem, missing
from app.inputs.question import is_given, read_or_none
from app.loads.site import TERRAIN
from app.loads.terrain import Terrain
from app.locales.labels import ABOUT
from app.project.calculate import Calculated
from app.project.fields import DEDUCTION_FIELDS, DIVISION_FIELDS, JUDGED_BY_THE_SUPPLIER, SIZE_FIELDS, Method
from app.project.light import Light, Resolved
from app.project.project import Project
from app.project.types import type_by_code
from app.rt.window import EXPOSURE, Exposure
from app.web.form import Form, Result, is_as_it_began, is_fresh, submit, with_cover
from app.web.kinds import OF_EVERY_KIND, kind_had, without_the_last_kinds
from app.web.visible import KINDS, is_a_steep_roof, kind_of, visible, wind_is_direct
from app.web.window_form import read_window

EXAMPLE = {"width_mm": "1800", "height_mm": "1200", "glazing": "triple", "terrain": "II", "building_height_m": "20"}
_IN_BOTH_METHODS = ("width_mm", "height_mm", "widths", "heights", "glazing", "outer_glazing")
WAITING = "waiting"  # on the card's form: this form's other values, which wait there for the way back
_SAID_BY_THE_CARD = (
    *(*_IN_BOTH_METHODS, *SIZE_FIELDS, *DIVISION_FIELDS, *DEDUCTION_FIELDS),
    *("type", "makeup", "outer_makeup", "pattern", "sill_height_mm"),
)
_WHICH_TERRAIN = msg("How open is the ground around the building? The wind depends on it: the more open, the stronger.")
_CARRIED = Notice(
    "carried_over",
    msg("The window's height above ground was taken as the building's height. Correct it if the building is higher."),
)


def current_form(query: Mapping[str, str]) -> Form[Project]:
    """The form with its window read as a project, which has yet to be calculated."""

    def read(values: Mapping[str, str]) -> Project:
        found = visible(values)
        return read_window(found.values, Method.EN16612, found.assumed, found.problems)

    values = EXAMPLE | {"use": Use.WINDOW} if is_fresh(query) else with_its_answers(query)
    return with_its_notices(submit(values, with_cover(read)))


def with_its_notices(form: Form[Result]) -> Form[Result]:
    """The form with its notices on values that were not used, or that came from the card."""
    notices = [*form.notices, *(visible(form.values).notices if form.result else ())]
    return replace(form, notices=[*notices, _CARRIED] if _has_the_cards_height(form.values) else notices)


def _has_the_cards_height(values: Mapping[str, str]) -> bool:
    """Whether the building's height is still the window's. A link says 1, and the form the height that it got."""
    return bool(values.get("carried")) and values["carried"] in ("1", values.get("building_height_m"))


def light_in_view(calculated: Calculated, values: Mapping[str, str]) -> Light:
    """The light that a link names, or else the first that has the window's verdict."""
    named = (light for light in calculated.lights if str(light.number) == values.get("light"))
    return next(named, None) or next(light for light in calculated.lights if light.verdict is calculated.verdict)


def fields_context(form: Form[Result], lights: Sequence[Light | Resolved]) -> dict[str, Any]:
    """What current_fields.html needs beside the form. With no lights to go by, what was typed decides what shows."""
    values, asked = form.values, [light.question for light in lights if isinstance(light.question, Situation)]
    is_low = any(map(is_low_enough_to_guard, asked)) if asked else form.gives("sill_height_mm")
    is_under_a_wall = any(each.wall_above_m for each in asked) if asked else form.gives("wall_above_m")
    return {
        "shows_fall": is_low or form.changes("fall_height_m"),
        "shows_sliding_snow": is_under_a_wall or form.changes("sliding_snow"),
        "of_a_foil": FOIL_FIELDS,
        "shows_foil": not lights or any(map(_may_have_a_laminate, lights)) or form.changes(*FOIL_FIELDS),
        "is_steep": is_a_steep_roof(values),
        "has_the_cards_height": _has_the_cards_height(values),
        "kind": kind_of(values),
        "kinds": KINDS,
        "kind_had": kind_had(form),
        "of_every_kind": OF_EVERY_KIND,
        "direct": wind_is_direct(values),
        "terrain_pictures": {terrain.value: terrain_picture(terrain) for terrain in Terrain},
        "zone_pictures": {zone: zone_picture(zone) for zone in PICTURED_ZONES},
    }


def _may_have_a_laminate(light: Light | Resolved) -> bool:
    """Whether its glass has one, or is not known."""
    units = light.glass.units if isinstance(light, Light) and light.glass else ()
    return not units or any(pane.laminated for unit in units for pane in unit.panes)


def carried_from_card(card: Mapping[str, object]) -> dict[str, object]:
    """The query of this form that says what a card's form or question does: the sizes, the sashes and the place."""
    query = {name: card[name] for name in _IN_BOTH_METHODS if is_given(card.get(name))}
    if is_given(card.get("elevation_m")):
        query |= {"building_height_m": card["elevation_m"], "carried": 1}
    is_coastal = read_or_none(EXPOSURE.read, card.get("exposure")) is Exposure.COASTAL
    return query | ({"terrain": Terrain.SEA} if is_coastal else {})


def carried_to_card(current: Mapping[str, object]) -> dict[str, object]:
    """The query of a card's form that says what these values do. A window's type gives its sashes."""
    query = {name: current[name] for name in _IN_BOTH_METHODS if is_given(current.get(name))}
    if kind := type_by_code(str(current.get("type", ""))):
        query |= {"outer_glazing": kind.outer or ""} | ({"glazing": kind.inner} if kind.inner else {})
    if is_given(current.get("building_height_m")):
        query["elevation_m"] = current["building_height_m"]
    is_by_the_sea = read_or_none(TERRAIN.read, current.get("terrain")) is Terrain.SEA
    return query | ({"exposure": Exposure.COASTAL} if is_by_the_sea else {})


def from_the_card(window: Mapping[str, object], values: Mapping[str, str]) -> dict[str, object]:
    """The card page's window as this form's query, with its sill and with what has waited in the card's form."""
    waiting, said = dict(parse_qsl(values.get(WAITING, ""))), carried_from_card(window)
    if waiting.keys() & {*DIRECT_WIND_FIELDS}:
        said = {name: value for name, value in said.items() if name in _IN_BOTH_METHODS}
    elif waiting.get("building_height_m") == as_typed(window["elevation_m"]):
        del said["carried"]
    sill = {"sill_height_mm": values["sill_height_mm"]} if is_given(values.get("sill_height_mm")) else {}
    return {**waiting, **said, **sill}


def on_the_card(outcome: Outcome, values: Mapping[str, str]) -> dict[str, object] | None:
    """The form's window, as the card page's query; None if the card knows no such glass."""
    question = outcome.question
    if question.is_roof or not question.outline.plain or question.area_m2 or outcome.check.loading.guarding:
        return None
    if question.use not in (None, Use.WINDOW) or question.indoors or question.fire_class:
        return None
    if any(getattr(question, name) not in (None, GlassKind.ANY) for name in (*FACES, *JUDGED_BY_THE_SUPPLIER)):
        return None
    outer = outcome.outer.check.makeup.glazing if outcome.outer else None
    query = carried_to_card(dict(question) | {"glazing": outcome.check.makeup.glazing, "outer_glazing": outer})
    said = {*_SAID_BY_THE_CARD, *(["terrain"] if "exposure" in query else [])}
    said |= {"building_height_m"} if _has_the_cards_height(values) else set()
    own = {name: text for name, text in visible(values).values.items() if name in ABOUT and name not in said}
    query[WAITING] = urlencode({name: text for name, text in own.items() if not is_as_it_began(name, text)})
    return query | ({} if question.sill_height_mm is None else {"sill_height_mm": question.sill_height_mm})


ANSWER = "answer."
_SETTLED_BY = {
    "fall_height_m": ("fall_height_m", "behind_railing"),
    "wind_pressure_kpa": DIRECT_WIND_FIELDS,
    HANDRAIL_NEED.field: ("interlayer", "left_to_supplier"),
    **dict.fromkeys(("min_rw_db", "min_rw_ctr_db", "max_g", "must_also"), ("left_to_supplier",)),
}


@dataclass(frozen=True, slots=True)
class Asking:
    """A question on the page. Its fields are on the form too, so here they are sent under other names.

    It has no fields if only something outside the form can settle it.
    """

    said: tuple[Message, ...]
    fields: tuple[str, ...]


def askings(needs: Iterable[Need]) -> list[Asking]:
    """One question for all the needs that the same fields settle."""
    said: dict[tuple[str, ...], list[Message]] = {}
    for need in needs:
        fields = _SETTLED_BY.get(need.field, (need.field,) if need.field in ABOUT else ())
        said.setdefault(fields, []).append(need.message)
    return [Asking(tuple(messages), fields) for fields, messages in said.items()]


def unanswered_askings(form: Form[Result]) -> list[Asking]:
    """A question for each needed field that a link left out. No example's value stands in for it."""
    return [Asking(_how_to_answer(each), (each.field,)) for each in form.unanswered]


def _how_to_answer(lack: Problem) -> tuple[Message, ...]:
    """The words above a lacking field. There are none where its label says enough."""
    if lack.field == "terrain":
        return (_WHICH_TERRAIN,)
    is_plain = lack.field == "building_height_m" or lack.message == missing().message
    return () if is_plain else (lack.message,)


def with_its_answers(query: Mapping[str, str]) -> dict[str, str]:
    """The query with each answer in its field's place, and with nothing of a kind of glass that has been left.

    >>> with_its_answers({"sill_height_mm": "", "answer.sill_height_mm": "900", "answer.fall_height_m": ""})
    {'sill_height_mm': '900'}
    """
    values = {name: text for name, text in query.items() if not name.startswith(ANSWER)}
    answers = {name.removeprefix(ANSWER): text for name, text in query.items() if name not in values and text.strip()}
    values = without_the_last_kinds(values)
    if "wind_from" in values and answers.keys() & {*DIRECT_WIND_FIELDS}:
        answers["wind_from"] = "direct"
    return values | answers
