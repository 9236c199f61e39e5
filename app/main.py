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
from app.documents.reports.document import PDF_TYPE
from app.documents.sheets.write import XLSX_TYPE
from app.project.makers_stock import read_stock
from app.server.gate import Gate
from app.server.pool import Pool
from app.settings import Settings
from app.web import assets, card, failures


class _Application(FastAPI):
    """Starts with the front page's routes, and takes in the rest when a request matches none of those."""

    def add_the_rest(self) -> None:
        from app import routes

        if self.router.default != self.router.not_found:
            self.router.default = self.router.not_found
            self.router.routes[:0] = routes.ROUTES

    async def unmatched(self, scope: Scope, receive: Receive, send: Send) -> None:
        self.add_the_rest()
        await self.router(scope, receive, send)

    def openapi(self) -> dict[str, Any]:
        from app.api.windows import whole_window_schema

        self.add_the_rest()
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
        routes=[*card.router.routes, *assets.router.routes],
    )
    app.router.default = app.unmatched
    app.state.settings = settings
    app.state.stock = read_stock(settings.stock)
    app.state.pool = Pool(
        settings.heavy_jobs, preload=("app.routes", "app.documents.jobs.any_file", "app.web.project.actions")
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
