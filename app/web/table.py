"""The module table page, by either method."""

from collections.abc import Mapping
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from app.en16612 import scope
from app.en16612.questions import FRESH_FORM
from app.figures.glass_shades import letter, shade
from app.glass.stock import Stock
from app.inputs.choices import Choice
from app.inputs.modules import ModuleGrid
from app.inputs.problems import BadValue, Refusal
from app.listing.single_window import show_assumed
from app.project import module_table as current
from app.project.methods import Method
from app.project.window_fields import SIDES
from app.rt import module_table as card
from app.rt.sizing import SCOPE
from app.server.lanes import off_the_loop
from app.server.reading import query_of, stock_of
from app.sheets import current_table, module_table
from app.web.current_form import EXAMPLE, fields_context
from app.web.form import is_fresh, submit
from app.web.glass_kinds import visible
from app.web.page import Page
from app.web.window_form import without_overruled_sashes

router = APIRouter(include_in_schema=False)

_PRINTED = card.TableQuestion()
_GRID = {field: " ".join(f"{modules:g}" for modules in listed) for field, listed in ModuleGrid()}
_SITE = {field: text for field, text in EXAMPLE.items() if field not in SIDES}


@router.get("/module-table")
async def table_page(request: Request) -> Response:
    page, query = Page.of(request, "/module-table"), query_of(request)
    try:
        by_card = Choice(Method).read(query.get("method") or "rt") == "rt"
    except BadValue as error:
        raise Refusal(error.at("method")) from None
    if by_card:
        return await off_the_loop(request, _by_card, page, query)
    query = _GRID | query | (_SITE | FRESH_FORM if is_fresh(query) else {})
    html = await off_the_loop(request, _by_current_method, page, query, stock_of(request))
    return HTMLResponse(html, headers={"Vary": "Accept-Language"})


def _by_card(page: Page, query: Mapping[str, str]) -> Response:
    values = {"elevation_m": f"{_PRINTED.elevation_m:g}", **_GRID, **query}
    values.pop("method", None)
    form = submit(values, {}, lambda values: card.module_table(card.TableQuestion.read_typed(values)))

    def cell_link(cell: card.Cell) -> str:
        shared = {field: value for field, value in cell.sizing.window if field not in SIDES and value is not None}
        return page.link("/", {"size": _size(cell), **shared})

    return page.respond(
        "card_table.html",
        form=form,
        printed=_PRINTED,
        conditions=module_table.conditions(form.result, page.tr) if form.result else [],
        cell_link=cell_link,
        thicknesses=module_table.thicknesses,
        scope=SCOPE,
    )


def _read_current(values: Mapping[str, str]) -> current.TableQuestion:
    return current.TableQuestion.read_typed(_table_fields(values))


def _table_fields(values: Mapping[str, str]) -> dict[str, str]:
    """As the API takes them."""
    found = visible(values)
    if found.problems:
        raise Refusal(*found.problems)
    given = without_overruled_sashes(found.values) if "wind_from" in values else found.values
    return found.assumed | {field: text for field, text in given.items() if text.strip()}


def _by_current_method(page: Page, query: Mapping[str, str], stock: Stock) -> str:
    asked = submit(query, _SITE, _read_current)
    context: dict[str, Any] = {}
    if asked.result:
        table = current.module_table(asked.result, stock)
        given = _table_fields(asked.values)
        shared = {field: text for field, text in given.items() if field not in _GRID}
        context = {
            "table": table,
            "conditions": current_table.conditions(table, page.tr),
            "assumed": show_assumed(table.assumptions, asked.result.windows[0], page.tr),
            "marks": current_table.marks(table, page.tr),
            "cell_link": lambda cell: page.link("/en16612", {"size": _size(cell), **shared}),
            "given": given,
            "described": lambda glass: current_table.described(glass, page.tr),
        }
    return page.render(
        "current_table.html",
        form=asked,
        setting=fields_context(asked.values, asked.result.windows[0] if asked.result else None),
        shade=shade,
        letter=letter,
        rule_mark=current_table.RULE_MARK,
        nothing=current_table.NOTHING,
        scope=scope.SCOPE,
        stock=stock,
        **context,
    )


def _size(cell: card.Cell | current.Cell) -> str:
    return f"{cell.width_modules:g}x{cell.height_modules:g}"
