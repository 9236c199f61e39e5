"""The routes of a schedule and of a project. Their readers are imported on first use, for a quicker start."""

from collections.abc import Mapping
from typing import Any, Literal

from fastapi import APIRouter, Request, Response
from pydantic import BaseModel, ConfigDict, Field

from app.api.openapi import (
    BAD_BODY,
    BINARY,
    BUSY,
    LANG_PARAMETER,
    documents,
    on_demand,
    optional_properties,
    query_parameter,
    query_parameters,
)
from app.documents.answers.schedule import ScheduleAnswer
from app.documents.jobs.document import Document
from app.documents.reports.document import PDF_TYPE
from app.documents.sheets.write import XLSX_TYPE
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.glass.stock import Stock
from app.importers.ifc.step_file import IFC_TYPE
from app.locales.translator import Translator
from app.project.fields import SHARED_FIELDS, Method, WindowFields
from app.project.file.contents import FORMAT, VERSION
from app.project.progress import Progress
from app.rt.window import CardQuestion
from app.server.exchange import document_response, language_of, query_of, stock_of
from app.server.pool import take_place
from app.server.uploads import Upload, read_file, read_form

router = APIRouter(prefix="/api/v1", tags=["Schedules"])

_FORM_ROOM_BYTES = 64 * 1024
# Only these publish a default. Clients send the defaults, and any other would replace what a file says.
_NEVER_IN_A_FILE = ("format", "document", "strict")
_ROWS = [{"id": "I1", "quantity": 2, "width_mm": 1030, "height_mm": 1230, "elevation_m": 6, "glazing": "double"}]
# Described in its wrapped form, because client generators trip over a bare array beside other content types.
_JSON = {
    "type": "object",
    "description": "The array of rows may also be sent alone.",
    "properties": {"rows": {"type": "array", "items": {"type": "object", "additionalProperties": True}}},
    "required": ["rows"],
}
_BODY = {
    "required": True,
    "content": {
        "application/json": {"schema": _JSON, "example": {"rows": _ROWS}},
        "multipart/form-data": {"schema": {"type": "object", "properties": {"file": BINARY}, "required": ["file"]}},
        "application/octet-stream": {"schema": BINARY},
    },
}


def described(body: dict[str, Any]) -> dict[str, Any]:
    """The parameters that the routes of a file take, with this body, for OpenAPI."""
    from app.documents.jobs.options import Switches

    fields = optional_properties(CardQuestion, SizeQuestion, CheckQuestion, WindowFields)
    shared = [
        query_parameter(name, schema.pop("description"), schema)
        for name, schema in fields.items()
        if any(name in names for names in SHARED_FIELDS.values())
    ]
    switches = query_parameters(Switches.model_json_schema())
    for each in switches:
        if each["name"] not in _NEVER_IN_A_FILE:
            each["schema"].pop("default", None)
    parameters = [*switches, LANG_PARAMETER, *shared]
    return {"parameters": parameters, "requestBody": body}


class ProjectFile(BaseModel):
    """A project as the page saves it. Send back unchanged whatever else it has, such as the `source`."""

    # Only a description, for OpenAPI: project/file/contents.py reads the file.
    model_config = ConfigDict(extra="allow", defer_build=True)

    format: Literal["lasimitta-project"] = Field("lasimitta-project", description="A cart may leave out both.")
    version: int = Field(VERSION, ge=1, le=VERSION)
    title: str = ""
    designer: str = ""
    date: str = ""
    method: Method = Method.EN16612
    same_glass_per_type: bool = False
    accept_doubts: bool = False
    assume: dict[str, str] = Field(default_factory=dict, description="By topic: what its words mean.")
    defaults: dict[str, Any] = Field(default_factory=dict, description="For the windows that lack them.")
    windows: list[dict[str, Any]] = Field(default_factory=list, description="Each as `/api/v1/windows` takes it.")
    revisions: list[dict[str, Any]] = Field(default_factory=list, description="As they were issued.")


_PROJECT = {
    "schema": {"$ref": "#/components/schemas/ProjectFile"},
    "example": {
        "format": FORMAT,
        "version": VERSION,
        "defaults": {"terrain": "III", "building_height_m": 21},
        "windows": [{"id": "F1", "type": "MSE", "size": "12x14", "quantity": 36}],
    },
}
_GIVES = "The results; with `format=project` the project's file; with another `format` that document."
_RESPONSES = documents(_GIVES, "text/csv", "text/plain", XLSX_TYPE, PDF_TYPE, IFC_TYPE) | BAD_BODY | BUSY


@router.post(
    "/projects",
    operation_id="projects",
    summary="Project",
    response_model=ScheduleAnswer | ProjectFile,
    responses=_RESPONSES,
    openapi_extra=on_demand(lambda: described({"required": True, "content": {"application/json": _PROJECT}})),
)
async def project(request: Request) -> Response:
    """The glass of every window in a project, which is also the file that the page saves.

    An option in the query replaces the project's own. A bad window has its `errors`, and the status is still 200.
    """
    query = query_of(request)
    with take_place(request) as place:
        asked = await read_file(request), query, stock_of(request), language_of(request)
        return document_response(await place.run(request, _project_job, *asked))


@router.post(
    "/schedules",
    operation_id="schedules",
    response_model=ScheduleAnswer | ProjectFile,
    responses=_RESPONSES,
    openapi_extra=on_demand(lambda: described(_BODY)),
)
async def schedules(request: Request) -> Response:
    """The glass of every window in a CSV, XLSX, XLS, ODS, JSON or project file, or of every pane in an IFC model.

    A window's field in the query fills what the file lacks. `column.3=width_mm`, `unit.Width=cm`, `line.7=skip` and
    `assume.rows=from_top` say how the file is to be read, and settle a `doubtful_reading`. Until then its rows
    may be `needs_input`. A bad row has its `errors`, and the status is still 200. For a model (.ifc or .ifczip), a
    field in the query replaces the model's value.
    """
    query = query_of(request)
    with take_place(request) as place:
        if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
            upload = await read_form(request, _FORM_ROOM_BYTES)
        else:
            upload = Upload(content=await read_file(request))
        asked = upload.content or b"", upload.fields | query, stock_of(request), language_of(request)
        return document_response(await place.run(request, _schedule_job, *asked))


def _schedule_job(body: bytes, query: Mapping[str, str], stock: Stock, tr: Translator, progress: Progress) -> Document:
    from app.documents.jobs.any_file import answer

    return answer(body, query, stock, tr, progress)[1]


def _project_job(body: bytes, query: Mapping[str, str], stock: Stock, tr: Translator, progress: Progress) -> Document:
    from app.documents.jobs.any_file import answer_project

    return answer_project(body, query, stock, tr, progress)
