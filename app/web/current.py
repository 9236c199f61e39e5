"""The current method's page. It sizes, unless a make-up is given to check."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from app.documents.listing import single_window
from app.en16612.outcome import Outcome
from app.en16612.questions import CheckQuestion
from app.en16612.rules.foils import named_foil
from app.en16612.rules.scope import SCOPE
from app.en16612.steps import check_steps
from app.figures.checked_pane import pictures_of
from app.figures.section import utilisation_section
from app.figures.window import window_drawing
from app.glass.layers import DEFAULT_CAVITY_MM
from app.glass.makeup import Makeup
from app.glass.stock import Stock
from app.locales.labels import LEADING_ACTIONS, option_kinds
from app.project.calculate import calculate, whole
from app.project.project import Project
from app.server.exchange import stock_of
from app.server.threads import off_the_loop
from app.web import suggestions
from app.web.current_form import (
    askings,
    current_form,
    fields_context,
    light_in_view,
    on_the_card,
    unanswered_askings,
)
from app.web.form import Form, cover_values
from app.web.packages import package_choices, ranges_link
from app.web.page import Page
from app.web.tracking import page_query
from app.web.window_form import size_in

router = APIRouter(include_in_schema=False)


@router.get("/en16612")
async def current_page(request: Request) -> Response:
    html = await off_the_loop(request, _render, Page.of(request, "/en16612"), page_query(request), stock_of(request))
    return HTMLResponse(html, headers={"Vary": "Accept-Language"})


def _render(page: Page, query: Mapping[str, str], stock: Stock) -> str:
    form = current_form(query)
    context: dict[str, Any] = {"askings": unanswered_askings(form)}
    if calculated := form.result and calculate(form.result, stock, whole):
        light = light_in_view(calculated, form.values)
        outcome: Outcome = light.detail
        card_query = None if light.is_divided else on_the_card(outcome, form.values)
        # A make-up in the form would be that of every light, so one of several is opened by itself.
        own = {**light.values, **cover_values(form.values)} if light.is_divided else form.values
        own_cavity_mm = _own_cavity_mm(form, outcome)
        context = {
            "light": light,
            "askings": askings(single_window.needs(calculated.lights)),
            "taken_for_granted": single_window.taken_for_granted(calculated.lights),
            "notices": [*form.notices, *single_window.other_notices(light)],
            "out_of_view": single_window.notices_of_the_others(calculated.lights, light),
            "outcome": outcome,
            "whole": single_window.overview(calculated, page.tr),
            "light_link": lambda number: page.link(page.path, form.values, light=number),
            "price_index": light.price_index,
            "label": single_window.label(light),
            "status": single_window.status(light, page.tr),
            "glass_facts": single_window.glass_facts(light, page.tr),
            "finish_notes": single_window.finish_notes(outcome, page.tr),
            "inputs": single_window.inputs(light, page.tr),
            "assumed": single_window.assumed(light, page.tr),
            "section": utilisation_section(outcome, page.tr) if outcome.has_figures else None,
            "steps": check_steps,
            "pictures": partial(pictures_of, tr=page.tr),
            "option_link": partial(_option_link, page, own, outcome),
            "sizing_link": page.answer_link(page.path, {**form.values, **_to_be_sized(outcome, own_cavity_mm)})
            if form.gives("makeup", "outer_makeup")
            else "",
            "packages": package_choices(calculated.lights, stock),
            "link_with": lambda sets: page.answer_link(page.path, {**form.values, **sets}),
            "ranges_link": ranges_link(calculated.lights, calculated.project, page),
            "own_cavity_mm": own_cavity_mm,
            "same_window": {"/": page.answer_link("/", card_query, **cover_values(form.values))} if card_query else {},
            "drawing": window_drawing(calculated.lights, page.tr),
        }
    return page.render(
        "current.html",
        form=suggestions.with_meanings(form, page),
        size_in=size_in(form.values),
        suggestions=suggestions.for_a_window(page, form.values),
        setting=fields_context(form, calculated.lights if calculated else ()),
        needed=single_window.NEEDED,
        leading_actions=LEADING_ACTIONS,
        option_kinds=option_kinds,
        is_example=not query,
        scope=SCOPE,
        stock=stock,
        report="/report/en16612.pdf",
        **context,
    )


def _option_link(page: Page, values: Mapping[str, object], outcome: Outcome, sash: Outcome, makeup: Makeup) -> str:
    """The address that checks the whole window with this make-up in that sash."""
    chosen = {"makeup": outcome.check.makeup}
    chosen |= {"outer_makeup": outcome.outer.check.makeup} if outcome.outer else {}
    chosen["outer_makeup" if sash is outcome.outer else "makeup"] = makeup
    query = {**values, **{name: each.specification for name, each in chosen.items()}}
    # The form remembers the cavity that was asked for, so that an option's narrower one is not sized for later.
    asked = outcome.check.loaded.sash
    if not asked.pattern and set(chosen["makeup"].cavities_mm) - {asked.cavity_mm}:
        query["cavity_mm"] = asked.cavity_mm
    return page.answer_link(page.path, query)


def _own_cavity_mm(form: Form[Project], outcome: Outcome) -> float | None:
    """A typed make-up's unusual cavity, which sizing keeps unless the form asks for another."""
    if outcome.selection or form.gives("cavity_mm", "pattern"):
        return None
    cavity_mm = min(outcome.check.makeup.cavities_mm, default=DEFAULT_CAVITY_MM)
    return None if cavity_mm == DEFAULT_CAVITY_MM else cavity_mm


def _to_be_sized(outcome: Outcome, cavity_mm: float | None) -> dict[str, object]:
    """The values that make the form size the window that it now checks."""
    inner: dict[str, object] = {"makeup": "", "glazing": outcome.check.makeup.glazing}
    inner |= {"cavity_mm": cavity_mm} if cavity_mm else {}
    if isinstance(outcome.question, CheckQuestion) and (foil := named_foil(outcome.question)):
        inner["interlayer"] = foil
    return inner | ({"outer_makeup": "", "outer_glazing": outcome.outer.check.makeup.glazing} if outcome.outer else {})
