"""The current method's page. It sizes, unless a make-up is given to check."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from app.en16612.outcome import Outcome
from app.en16612.scope import SCOPE
from app.en16612.steps import check_steps
from app.figures.checked_pane import pictures_of
from app.figures.utilisation import utilisation_section
from app.figures.window import window_drawing
from app.glass.catalogue import with_marks_gathered
from app.glass.makeup import Makeup
from app.glass.stock import Stock
from app.listing import single_window
from app.locales.labels import LEADING_ACTIONS, option_kinds
from app.project.packages import price_index
from app.server.lanes import off_the_loop
from app.server.reading import query_of, stock_of
from app.web.current_form import carried_to_card, current_form, fields_context, light_in_view
from app.web.lessons import lessons, unknown_marks
from app.web.page import Page
from app.web.window_form import size_in

router = APIRouter(include_in_schema=False)


@router.get("/en16612")
async def current_page(request: Request) -> Response:
    html = await off_the_loop(request, _render, Page.of(request, "/en16612"), query_of(request), stock_of(request))
    return HTMLResponse(html, headers={"Vary": "Accept-Language"})


def _render(page: Page, query: Mapping[str, str], stock: Stock) -> str:
    form = current_form(query)
    context: dict[str, Any] = {}
    outcome: Outcome | None = None
    if single := form.result:
        row = light_in_view(single.calculate(stock), form.values)
        outcome, on_the_card = row.detail, None if row.is_divided else carried_to_card(row.detail)
        assert outcome
        # A make-up in the form would be that of every light, so one of several is opened by itself.
        own = row.typed if row.is_divided else form.values
        context = {
            "row": row,
            "outcome": outcome,
            "whole": single_window.overview(single, page.tr),
            "light_link": lambda number: page.link(page.path, form.values, light=number),
            "price_index": price_index(row, outcome),
            "label": single_window.label(row),
            "status": single_window.status(row, page.tr),
            "glass_facts": single_window.glass_facts(row, page.tr),
            "finish_notes": single_window.finish_notes(outcome, page.tr),
            "inputs": single_window.inputs(row, page.tr),
            "assumed": single_window.assumed(row, page.tr),
            "section": utilisation_section(outcome, page.tr) if outcome.has_figures else None,
            "steps": check_steps,
            "pictures": partial(pictures_of, tr=page.tr),
            "option_link": partial(_option_link, page, own, outcome),
            "sizing_link": page.link(page.path, {**form.values, **_to_be_sized(outcome)})
            if form.gives("makeup")
            else "",
            "card_link": on_the_card and page.link("/", on_the_card),
            "drawing": window_drawing(single.rows, page.tr),
        }
    return page.render(
        "current.html",
        form=form,
        lessons=lessons(
            unknown_marks(form.problems), lambda mark, name: page.link(page.path, _taught(form.values, mark, name))
        ),
        size_in=size_in(form.values),
        setting=fields_context(form.values, outcome.question if outcome else None),
        leading_actions=LEADING_ACTIONS,
        option_kinds=option_kinds,
        scope=SCOPE,
        stock=stock,
        report="/report/en16612.pdf",
        **context,
    )


def _taught(values: Mapping[str, str], mark: str, meaning: str) -> dict[str, str]:
    return with_marks_gathered({**values, f"mark.{mark}": meaning})


def _option_link(page: Page, values: Mapping[str, object], outcome: Outcome, sash: Outcome, makeup: Makeup) -> str:
    """To the check of the whole window, with this make-up in that sash."""
    chosen = {"makeup": outcome.check.finished}
    chosen |= {"outer_makeup": outcome.outer.check.finished} if outcome.outer else {}
    chosen["outer_makeup" if sash is outcome.outer else "makeup"] = makeup
    return page.link(page.path, {**values, **{name: each.specification for name, each in chosen.items()}})


def _to_be_sized(outcome: Outcome) -> dict[str, object]:
    makeup = outcome.check.makeup
    inner: dict[str, object] = {"makeup": "", "glazing": makeup.glazing}
    inner |= {"cavity_mm": min(makeup.cavities_mm)} if makeup.cavities_mm else {}
    return inner | ({"outer_makeup": "", "outer_glazing": outcome.outer.check.makeup.glazing} if outcome.outer else {})
