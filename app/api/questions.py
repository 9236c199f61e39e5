"""The routes that answer one question posted as JSON, and that of the stock."""

from collections.abc import Callable, Coroutine
from inspect import iscoroutinefunction
from typing import Any, get_type_hints

from fastapi import APIRouter, Request, Response
from fastapi.routing import APIRoute

from app.api.openapi import BAD_BODY, BUSY, LANG_PARAMETER, STEPS_PARAMETER
from app.documents.answers.en16612 import CheckAnswer, SizeAnswer, WindAnswer, assumptions_out
from app.documents.answers.parts import made_with, notices_out, steps_out
from app.documents.answers.plate import PlateAnswer, UnitAnswer, UnitPane, reactions_out
from app.documents.answers.rt import ThicknessAnswer
from app.documents.answers.stock import StockAnswer
from app.en16612.assumptions import site_assumptions
from app.en16612.outcome import outcome_of
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.glass.steps import unit_steps
from app.glass.unit import UnitQuestion, analyse_plate, analyse_unit
from app.inputs.text import parse_json
from app.loads.site import WindQuestion
from app.loads.steps import wind_steps
from app.loads.wind import site_wind
from app.plate.pane import PlateQuestion
from app.plate.steps import plate_steps
from app.rt.sizing import size
from app.rt.window import CardQuestion
from app.server.exchange import Caller, StockInUse, audience_of, read_body, stock_of
from app.server.threads import off_the_loop

router = APIRouter(prefix="/api/v1")

_PANE = {"width_mm": 1200, "height_mm": 1500}
_SITE = {"terrain": "II", "building_height_m": 20}
_CARD, _PLATES, _CURRENT = "Card method", "Plates and sealed units", "Current method"


class _QuestionRoute(APIRoute):
    """Serves an endpoint `(question, caller) -> answer`, which may take the `stock` as a third argument.

    FastAPI documents it from its signature. We read the question ourselves, as FastAPI's errors are neither translated
    nor bounded. As in FastAPI, an `async` endpoint runs on the event loop, and any other in a thread.
    """

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        endpoint, hints = self.endpoint, get_type_hints(self.endpoint)
        is_quick = iscoroutinefunction(endpoint)

        async def handle(request: Request) -> Response:
            audience = audience_of(request)
            arguments = [hints["question"].read(parse_json(await read_body(request))), audience]
            if "stock" in hints:
                arguments.append(stock_of(request))
            answer = await (endpoint(*arguments) if is_quick else off_the_loop(request, endpoint, *arguments))
            return Response(answer.model_dump_json(), media_type="application/json")

        return handle


def _posted(
    path: str, tag: str, example: dict[str, Any], summary: str | None = None
) -> Callable[[Callable[..., Any]], None]:
    """Makes the decorated function the route of a question. Its operation id is its path, with underscores."""

    def add(endpoint: Callable[..., Any]) -> None:
        router.add_api_route(
            path,
            endpoint,
            methods=["POST"],
            route_class_override=_QuestionRoute,
            operation_id=path[1:].replace("/", "_"),
            summary=summary,
            tags=[tag],
            responses=BAD_BODY if iscoroutinefunction(endpoint) else BAD_BODY | BUSY,
            openapi_extra={
                "parameters": [LANG_PARAMETER, STEPS_PARAMETER],
                "requestBody": {"content": {"application/json": {"example": example}}},
            },
        )

    return add


@_posted("/rt/thickness", _CARD, {"width_mm": 2000, "height_mm": 1000, "elevation_m": 35, "glazing": "single"})
async def thickness(question: CardQuestion, caller: Caller) -> ThicknessAnswer:
    """The glass thickness of one window by RT 38-10013."""
    return ThicknessAnswer.of(size(question), caller)


@_posted("/plate", _PLATES, _PANE | {"thickness_mm": 5.8, "pressure_kpa": 1})
def plate(question: PlateQuestion, caller: Caller) -> PlateAnswer:
    """The stress and deflection of one pane."""
    bent, notices, reactions = analyse_plate(question)
    return PlateAnswer(
        stress_mpa=bent.stress_mpa,
        deflection_mm=bent.deflection_mm,
        volume_litres=bent.volume_litres,
        reactions=reactions_out(reactions),
        notices=notices_out(notices, caller.tr),
        steps=steps_out(plate_steps, bent, caller),
    )


@_posted("/unit", _PLATES, _PANE | {"makeup": "4-16-4", "outside_kpa": 1.2})
def unit(question: UnitQuestion, caller: Caller) -> UnitAnswer:
    """The load, stress and deflection of each pane of a make-up. No factors are applied."""
    loaded = analyse_unit(question)
    return UnitAnswer(
        makeup=str(question.makeup),
        panes=[
            UnitPane(
                glass=str(each.pane),
                load_kpa=each.load_kpa,
                stress_mpa=each.stress_mpa,
                deflection_mm=each.deflection_mm,
            )
            for each in loaded.panes
        ],
        cavities_kpa=list(loaded.cavities_kpa),
        reactions=reactions_out(loaded.reactions),
        notices=notices_out(loaded.notices, caller.tr),
        steps=steps_out(unit_steps, loaded, caller),
    )


@_posted("/wind", _CURRENT, _SITE | {"area_m2": 1.8})
async def wind(question: WindQuestion, caller: Caller, stock: StockInUse) -> WindAnswer:
    """The characteristic wind on a pane, by EN 1991-1-4 with Finnish values."""
    found = site_wind(question, question.area_m2)
    assert found.origin
    return WindAnswer(
        peak_velocity_pressure_kpa=found.origin.gust.peak_pressure_kpa,
        cpe_max=found.origin.cpe_max,
        cpe_min=found.origin.cpe_min,
        pressure_kpa=found.pressure_kpa,
        suction_kpa=found.suction_kpa,
        assumptions=assumptions_out(site_assumptions(question), caller.tr),
        notices=notices_out([*question.surface_notices(), *found.notices], caller.tr),
        made_with=made_with(stock),
        steps=steps_out(wind_steps, found, caller),
    )


@_posted("/en16612/check", _CURRENT, _PANE | _SITE | {"makeup": "4-16-4"}, "Check")
def check_makeup(question: CheckQuestion, caller: Caller, stock: StockInUse) -> CheckAnswer:
    """The stress and deflection of every pane in every load case, against their limits."""
    return CheckAnswer.of(outcome_of(question, stock), caller)


@_posted("/en16612/size", _CURRENT, _PANE | _SITE | {"glazing": "triple"}, "Size")
def size_window(question: SizeQuestion, caller: Caller, stock: StockInUse) -> SizeAnswer:
    """The lightest or the cheapest usable make-up in stock that can be made in this size, with alternatives."""
    return SizeAnswer.of(outcome_of(question, stock), caller)


@router.get("/stock", operation_id="stock", tags=[_CURRENT])
async def stock(request: Request) -> StockAnswer:
    """The glass that sizing chooses from, with its price indices and size limits."""
    return StockAnswer.of(stock_of(request))
