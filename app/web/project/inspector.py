"""The chosen window, as it opens beside the editor's table."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from app.documents.listing import single_window
from app.documents.listing.light_lines import notices_of, outline_of
from app.documents.listing.rows import error_text, package_codes, plainly
from app.en16612.applies import idle_fields
from app.en16612.outcome import Outcome
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.en16612.rules.foils import foil_to_name, named_foil
from app.en16612.sash import sashes_of
from app.en16612.sizing.selection import Option
from app.explain.message import Message, msg
from app.explain.verdict import VERDICT_NAMES, first_of
from app.figures.window import small_drawing, window_drawing
from app.glass.stock import Stock
from app.inputs.numbers import as_typed
from app.inputs.question import Values
from app.locales.labels import option_kinds
from app.project.calculate import calculate, sizing_values, whole
from app.project.fields import Method
from app.project.file.contents import is_stored
from app.project.glass import MAKEUP_FIELDS
from app.project.inheritance import with_values_over
from app.project.light import Light, Resolved
from app.project.project import Project, Window
from app.project.resolver import lights_of, resolve
from app.rt.sizing import Sizing
from app.rt.steps import margin
from app.rt.window import CardQuestion
from app.web.current_form import current_form
from app.web.packages import package_choices, ranges_link
from app.web.page import Page
from app.web.project.table_rows import inherited, sign_of

_FIXING = frozenset(MAKEUP_FIELDS.values())


@dataclass(frozen=True, slots=True)
class Offer:
    option: Option
    kinds: list[Message]
    sets: dict[str, str]  # the fields that choosing it fills
    is_in_use: bool


def inspected(lights: Sequence[Light], number: int, project: Project, stock: Stock, page: Page) -> dict[str, Any]:
    """A window's panel, and what its fields show. `number` is the light that is edited, or 0 for the whole window.

    The panel is about that light, or else about the first that has the window's verdict.
    """
    tr, window, verdict = page.tr, lights[0].window, first_of(each.verdict for each in lights)
    edited = next((each for each in lights if each.number == number), None)
    light = edited or next(each for each in lights if each.verdict is verdict)
    places = [("lights", at) for at, each in enumerate(window.lights) if each.number == number]
    problems = [problem for each in lights for problem in each.problems]
    outcome = light.detail if isinstance(light.detail, Outcome) else None
    sizing, release = _sizing(light, project, stock) if outcome else (None, None)
    html = page.render(
        "project/window.html",
        light=light,
        chosen=number,
        lights=_listed(lights),
        drawing=window_drawing(lights, tr) or small_drawing([light], [outline_of(light)], tr),
        errors=[*dict.fromkeys(error_text(each, None, tr) for each in problems)],
        has_faults=any(is_stored(problem.message) for problem in window.problems),
        outcome=outcome,
        card=light.detail if isinstance(light.detail, Sizing) else None,
        margin=margin,
        sign=sign_of(light.verdict),
        doubts=[need.message for need in project.holding_back(window)],
        verdict=tr(single_window.status(light, tr) if outcome or light.needs else VERDICT_NAMES[light.verdict]),
        facts=single_window.glass_facts(light, tr) if outcome and not light.has_no_package else [],
        why=_why(light, sizing, project),
        notices=notices_of(light),
        offers=_offers(outcome, sizing) if outcome and sizing else [],
        release=release,
        packages=package_choices([edited] if edited else lights, stock),
        ranges_link=ranges_link(lights, project, page),
        link=_link_to(light, page),
    )
    values = inherited([each.resolved for each in lights], edited.resolved if edited else None, tr)
    return {
        "html": html,
        "inherited": {name: {"text": text, "origin": tr(origin)} for name, text, origin in values},
        "errors": {
            each.field: tr(plainly(each).message)
            for each in reversed(problems)
            if (each.within in places if number else not each.within)
        },
        "idle": sorted(idle_fields(light.resolved.values)),
    }


def _listed(lights: Sequence[Light]) -> list[tuple[int, Light | None, str]]:
    """The list of a divided window's lights: each one's number, itself unless it is opaque, and its glass."""
    stated = lights[0].window.lights
    if not lights[0].is_divided and not stated:
        return []
    by_number = dict.fromkeys(each.number for each in stated) | {light.number: light for light in lights}
    return [
        (
            number,
            light,
            (package_codes(light) or " | ".join(unit.name for unit in light.provisional_units)) if light else "",
        )
        for number, light in sorted(by_number.items())
    ]


def _sizing(light: Light, project: Project, stock: Stock) -> tuple[Outcome | None, dict[str, Any] | None]:
    """The light as it is sized by itself; and if its make-up is its own, the change of its fields that frees it."""
    if light.chosen.packages or light.has_no_package:
        return None, None
    window, question = light.window, light.resolved.question
    if isinstance(question, SizeQuestion) and not question.outer_makeup:
        return _alone(light.resolved.values, stock) if light.chosen.differs_from_sizing else light.detail, None
    assert isinstance(light.question, CheckQuestion | SizeQuestion)
    release = dict[str, Any].fromkeys(_FIXING)
    freed = next((each for each in lights_of(_freed(window), project) if each.number == light.number), None)
    if freed and isinstance(freed.question, SizeQuestion) and freed.question.outer_panes == light.question.outer_panes:
        values = freed.values
    elif isinstance(light.question, CheckQuestion):  # only its make-up says how many panes it has
        values = sizing_values(light.question)
        release |= {name: values[name] for name in ("glazing", "outer_glazing") if name in values}
    else:
        return light.detail, None
    if isinstance(question, CheckQuestion) and (foil := named_foil(question)):
        values = with_values_over({"interlayer": foil}, values)
        release["interlayer"] = foil
    is_the_lights = any(each.number == light.number and each.values.keys() & _FIXING for each in window.lights)
    is_own = is_the_lights or window.values.keys() & _FIXING
    return _alone(values, stock), {"light": light.number if is_the_lights else 0, "sets": release} if is_own else None


def _alone(values: Values, stock: Stock) -> Outcome | None:
    """The outcome of a light's values in a project of its own, where no other glass bears on it."""
    [light] = calculate(Project(Method.EN16612, windows=[Window(values)]), stock, whole).lights
    outcome: Outcome | None = light.detail
    return outcome


def _freed(window: Window) -> Window:
    """The window with no make-up given, for itself or for any of its lights."""

    def without(values: Values) -> Values:
        return {name: value for name, value in values.items() if name not in _FIXING}

    lights = [replace(each, values=without(each.values)) for each in window.lights]
    return replace(window, values=without(window.values), lights=lights)


def _why(light: Light, sizing: Outcome | None, project: Project) -> list[Message]:
    """The reasons why the light has this glass and no other."""
    if not light.provisional_units:
        return []
    if light.resolved.glass_to_keep == {unit.sash: unit.specification for unit in light.provisional_units}:
        if project.revisions and light.window.key:
            return [msg("It was issued in revision {letter}, and still passes.", letter=project.revisions[-1].letter)]
        return [msg("It was to be kept, and still passes.")]
    if light.resolved.packages:
        return [msg("Its package was chosen, so it is checked and not sized.")]
    if light.chosen.packages:
        return [msg("It is the cheapest package of its type that passes.")]
    if isinstance(light.resolved.question, CheckQuestion):
        return [msg("Its make-up is fixed, so it is checked and not sized.")]
    return sizing.reasons_for_the_choice if sizing and not light.chosen.differs_from_sizing else []


def _offers(outcome: Outcome, sizing: Outcome) -> list[tuple[Message | None, list[Offer]]]:
    """Each sash's options. Choosing one fixes both, as a check of one sash has no coating or gas for the other."""
    fields = list(MAKEUP_FIELDS.values())[: len(sizing.sashes)][::-1]
    now = {name: sash.check.makeup.specification for name, sash in zip(fields, outcome.sashes, strict=True)}
    found, foil = [], foil_to_name(outcome.question, sizing.question)
    for field, (name, sash) in zip(fields, sizing.named_sashes, strict=True):
        options = [
            (each, (each.check.makeup.with_foil(foil) if foil and not each.foil else each.check.makeup).specification)
            for each in (sash.selection.options if sash.selection else ())
        ]
        if options and not outcome.nothing_passes:
            found.append(
                (
                    name,
                    [
                        Offer(each, option_kinds(each), now | {field: text}, text == now[field])
                        for each, text in options
                    ],
                )
            )
    return found


def _link_to(light: Light, page: Page) -> str:
    """The address of the light's whole calculation, or nothing where that page would give another answer."""
    asked = light.question
    if not asked or not light.glass or light.has_no_package or light.verdict is not light.glass.verdict:
        return ""
    given = asked.model_dump(exclude_unset=True)
    if isinstance(asked, CardQuestion):
        return "" if light.chosen.differs_from_sizing else page.link("/", given)
    given.pop("marks", None)  # a make-up is written with the meanings of its marks
    values = {name: as_typed(value) for name, value in given.items() if value is not None}
    opened = current_form(values).result
    return page.link("/en16612", values) if opened and _says_the_same(resolve(opened)[0], asked) else ""


def _says_the_same(opened: Resolved, asked: CheckQuestion | SizeQuestion) -> bool:
    assert opened.question
    is_sized = any(not sash.makeup for sash in sashes_of(asked))
    idle = {"marks"} if is_sized else {"marks", "prefer"}
    return opened.question.model_dump(exclude=idle) == asked.model_dump(exclude=idle)
