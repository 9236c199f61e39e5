"""The front page: one window by the card method."""

from collections.abc import Mapping
from functools import partial
from typing import Any, cast

from fastapi import APIRouter, Request, Response

from app.figures.nomogram import nomogram
from app.figures.pane import pane_drawing
from app.figures.section import card_section
from app.figures.thickness_scale import thickness_scale
from app.project.methods import Method
from app.rt.sizing import SCOPE, Sizing, size
from app.rt.steps import margin, real_behaviour, steps
from app.rt.window import CardQuestion
from app.server.reading import query_of
from app.web.current_form import carried_from_card
from app.web.form import Form, submit, with_cover
from app.web.page import Page
from app.web.sizes import in_modules, read_with_size

router = APIRouter(include_in_schema=False)

# The card's own worked example.
EXAMPLE = {"width_mm": "2000", "height_mm": "1000", "elevation_m": "35", "glazing": "single"}


@router.get("/")
async def calculator(request: Request) -> Response:
    page = Page.of(request, "/")
    form = card_form(query_of(request))
    context: dict[str, Any] = {}
    if sizing := form.result:
        context = {
            "margin": margin,
            "real_behaviour": real_behaviour,
            "steps": steps,
            "scale": partial(thickness_scale, tr=page.tr),
            "nomogram": partial(nomogram, tr=page.tr),
            "current_link": page.link("/en16612", carried_from_card(sizing.window)),
            "drawing": pane_drawing(sizing.window.width_mm, sizing.window.height_mm, page.tr),
            "section": card_section(sizing, page.tr),
        }
    return page.respond(
        "card.html", form=form, in_modules=in_modules(form.values), scope=SCOPE, report="/report/rt.pdf", **context
    )


def card_form(query: Mapping[str, str]) -> Form[Sizing]:
    return submit(
        query, EXAMPLE, with_cover(lambda values: size(cast(CardQuestion, read_with_size(values, Method.RT))))
    )
