"""Assembles the application."""

import asyncio
import warnings
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any

from fastapi import FastAPI
from pydantic.warnings import UnsupportedFieldAttributeWarning
from starlette.middleware.cors import CORSMiddleware
from starlette.middleware.gzip import GZipMiddleware
from starlette.types import Receive, Scope, Send

from app import __version__
from app.api import operations
from app.documents.reports.document import PDF_TYPE
from app.documents.sheets.write import XLSX_TYPE
from app.project.makers_stock import read_stock
from app.server.gate import Gate
from app.server.pool import Pool
from app.settings import Settings
from app.web import assets, card, current, failures, guide, packages, plate, reports, schedule, stock, table

_PAGES = (card, table, current, packages, stock, plate, schedule, reports, guide, assets)


class _Application(FastAPI):
    """Takes in the routes of /api/v1 when one is first asked for, as their answers would slow the start-up."""

    _has_the_api = False

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not self._has_the_api and "/api/v1/" in scope.get("path", ""):
            self._add_the_api()
        await super().__call__(scope, receive, send)

    def _add_the_api(self) -> None:
        from app.api import module_table, offers, questions, schedules, windows

        modules = questions, module_table, windows, schedules, offers
        self.router.routes[:0] = [route for module in modules for route in module.router.routes]
        self._has_the_api = True

    def openapi(self) -> dict[str, Any]:
        from app.api.windows import whole_window_schema

        if not self._has_the_api:
            self._add_the_api()
        # FastAPI silences this warning about its own fields, but only for the models that are built at start-up.
        with warnings.catch_warnings(action="ignore", category=UnsupportedFieldAttributeWarning):
            document = super().openapi()
        if "WholeWindowRequest" not in (schemas := document["components"]["schemas"]):
            schemas["WholeWindowRequest"] = whole_window_schema()
        return document


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings()
    app = _Application(
        title="Lasimitta",
        summary="How thick a window's glass must be.",
        version=__version__,
        docs_url=None,
        redoc_url=None,
        # A redirect would have to guess the address that the client used in front of a proxy.
        redirect_slashes=False,
        # Nothing leaves an intranet server, whatever OTEL_* variables its environment has.
        telemetry={"auto_configure": False, "tracing": False, "metrics": False, "logs": False},
        exception_handlers=failures.HANDLERS,
        lifespan=_lifespan,
        # A flat list is matched faster than included routers are.
        routes=[route for module in (operations, *_PAGES) for route in module.router.routes],
    )
    app.state.settings = settings
    app.state.stock = read_stock(settings.stock)
    app.state.pool = Pool(
        settings.heavy_jobs,
        preload=(__name__, "app.api.schedules", "app.documents.jobs.any_file", "app.web.project.actions"),
    )
    # Plain text is left alone because the schedule page's progress must not wait in the compressor.
    uncompressed = (XLSX_TYPE, PDF_TYPE, "text/plain")
    app.add_middleware(GZipMiddleware, minimum_size=1400, compresslevel=5, exclude_content_types=uncompressed)
    if settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=settings.cors_origins,
            allow_methods=["GET", "POST"],
            expose_headers=["Content-Disposition", "Retry-After"],
        )
    app.add_middleware(
        Gate, root_path=settings.root_path, refuse=failures.refusal_response, catalogue=app.state.stock.catalogue
    )
    return app


@asynccontextmanager
async def _lifespan(app: FastAPI) -> AsyncIterator[None]:
    warming = asyncio.create_task(app.state.pool.warm_up())
    yield
    warming.cancel()
    app.state.pool.close()
