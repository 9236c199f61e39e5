"""The schedule page's form. The server keeps nothing, so the form carries the file from one request to the next."""

import base64
import binascii
from collections.abc import Mapping
from hashlib import sha256
from typing import Any
from urllib.parse import parse_qsl, urlencode

from app.en16612.questions import FRESH_FORM
from app.explain.message import msg
from app.garbage import seldom
from app.glass.catalogue import using
from app.glass.stock import Stock
from app.ifc.step_file import MODEL_LIMIT_BYTES, is_model
from app.inputs.problems import Problem, Refusal, echo
from app.jobs.document import Document
from app.jobs.model import Calculated, calculate_model, document_of
from app.jobs.schedule import Format, Options, Switches, produce
from app.listing import rows as listing
from app.project.methods import FIELDS, Method
from app.project.rows import MOST_ROWS, Row
from app.project.run import Progress, Schedule, calculate
from app.project.window_fields import DEDUCTION_FIELDS
from app.report.schedule import MOST_PDF_ROWS
from app.server.uploads import Upload, parse_upload
from app.tables.columns.meanings import roles_of
from app.tables.files.grid import FILE_LIMIT_BYTES, text_of, unreadable
from app.tables.instructions import is_instruction
from app.tables.layout import Layout
from app.tables.source import lay_out, read_project
from app.web.form import Form, is_fresh
from app.web.lessons import lessons
from app.web.model_view import view_of
from app.web.order_view import order_view
from app.web.page import Page

_PAGES = {Method.RT: "/", Method.EN16612: "/en16612"}
# The form sends the fields of both methods, and hides the other one's.
_ON_THE_FORM = {method: (*FIELDS[method], "type", *DEDUCTION_FIELDS) for method in Method}
_NO_FILE = Problem("file", "missing", msg("Choose a file, or paste the rows."))


def empty_form(page: Page, query: Mapping[str, str]) -> Document:
    values = {name: text for name, text in query.items() if name != "kept"}
    return _render(page, Form({"method": Method.EN16612} | values | FRESH_FORM if is_fresh(query) else values))


def answer_form(page: Page, body: bytes, content_type: str, stock: Stock, progress: Progress) -> Document:
    """The page again with its results or, if a download button was pressed, that file."""
    upload = parse_upload(body, content_type)
    document, _, ending = upload.fields.get("format", "").partition(".")
    if ending:  # a button has one name and one value
        upload.fields.update(document=document, format=ending)
    with using(stock.catalogue), seldom():
        return _answer(page, upload, stock, progress)


def _answer(page: Page, upload: Upload, stock: Stock, progress: Progress) -> Document:
    if upload.content and is_model(upload.content):
        return _answer_model(page, upload, upload.content, stock, progress)
    values, layout = upload.fields, None
    try:
        content = _content(upload)
        options = Options.read(_options(values, content), stock)
        layout = lay_out(content, options.project, options.told)
        imported = read_project(layout, options.project)
        if "format" in values:
            return produce(imported, layout.columns, layout.grid.name, options, page.tr, progress)[1]
        schedule = calculate(imported, options.stock, progress)
    except Refusal as refusal:
        return _render(page, Form(values, problems=refusal.problems), layout)
    return _render(page, Form(values, schedule), layout)


def _answer_model(page: Page, upload: Upload, content: bytes, stock: Stock, progress: Progress) -> Document:
    """A model is too large for the form to carry. The page's script keeps it, and sends it anew."""
    values = {name: text for name, text in upload.fields.items() if name not in ("kept", "kept_name", "pasted")}
    _settle(values, content)
    wanted = {*Switches.model_fields, *_ON_THE_FORM[_method(values)], *filter(is_instruction, values)}
    name = echo(upload.filename) or "IFC"
    try:
        options = Options.read({field: text for field, text in values.items() if field in wanted}, stock)
        model = calculate_model(content, options, page.tr, progress, for_the_page="format" not in values)
        if "format" in values:
            return document_of(model, options, page.tr)
    except Refusal as refusal:
        return _render(page, Form(values, problems=refusal.problems), model_name=name)
    return _render(page, Form(values, model.with_places), model_name=name, model=model)


def _content(upload: Upload) -> bytes:
    """A new file, else pasted rows, else the file of the last time. Leaves in the fields what the form is to keep."""
    values = upload.fields
    kept, name = values.pop("kept", ""), values.pop("kept_name", "")
    if upload.content is not None:
        values.pop("pasted", None)
        if len(upload.content) <= FILE_LIMIT_BYTES:
            values |= {"kept": base64.b64encode(upload.content).decode(), "kept_name": echo(upload.filename)}
        return upload.content
    if values.get("pasted", "").strip():
        return values["pasted"].encode()
    if not kept:
        raise Refusal(_NO_FILE)
    try:
        content = base64.b64decode(kept)
    except (binascii.Error, ValueError):
        raise unreadable() from None
    values |= {"kept": kept, "kept_name": name}
    return content


def _settle(values: dict[str, str], content: bytes) -> None:
    """Adds what a doubt's button says. A sheet or a correction holds only for what it was chosen for."""
    method = _method(values)
    file_mark = sha256(content).hexdigest()[:16]
    if values.get("file_mark") != file_mark:
        values.pop("sheet", None)
    settling = dict(parse_qsl(values.pop("settle", "")))
    columns_mark = f"{file_mark} {method} {settling.get('sheet', values.get('sheet', ''))}"
    if values.get("columns_mark") != columns_mark:
        for name in list(filter(is_instruction, values)):
            del values[name]
    if values.get("file_mark") == file_mark:
        values |= {name: text for name, text in settling.items() if name == "sheet" or is_instruction(name)}
    values |= {"file_mark": file_mark, "columns_mark": columns_mark}


def _options(values: dict[str, str], content: bytes) -> dict[str, str]:
    """The fields of the chosen method."""
    _settle(values, content)
    if values.get("format") == Format.IFC:
        raise Refusal(_NO_FILE)
    wanted = {*Switches.model_fields, *_ON_THE_FORM[_method(values)]} - {"ground_level_m"}
    return {name: text for name, text in values.items() if name in wanted or is_instruction(name)}


def _method(values: Mapping[str, str]) -> Method:
    return Method.EN16612 if values.get("method") == Method.EN16612 else Method.RT


def _render(
    page: Page,
    form: Form[Schedule],
    layout: Layout | None = None,
    model_name: str = "",
    model: Calculated | None = None,
) -> Document:
    method = _method(form.values)

    def row_link(row: Row) -> str:
        """A bad row opens with what could be read of it, ready to be mended."""
        if row.question:
            given = row.question.model_dump(exclude_unset=True)
            marks = {f"mark.{mark}": name for mark, name in given.pop("marks", {}).items()}
            return page.link(_PAGES[method], given | marks)
        blanks = dict.fromkeys(("width_mm", "height_mm"), "")
        return page.link(
            _PAGES[method], blanks | {name: echo(text) for name, text in row.typed.items() if name in FIELDS[method]}
        )

    context: dict[str, Any] = {
        "layout": layout,
        "model_name": model_name,
        "model": model and view_of(model, page.tr, row_link),
        "model_limit_mb": MODEL_LIMIT_BYTES // 2**20,
        "method": method,
        "roles": roles_of(method),
        "limits": {"rows": MOST_ROWS, "size": FILE_LIMIT_BYTES // 2**20, "pdf": MOST_PDF_ROWS},
        "settled": {name: text for name, text in form.values.items() if is_instruction(name) and text},
    }
    if layout:
        first = layout.lines[0][1] if layout.lines else []
        context["samples"] = [echo(text_of(cell)) for cell in first] + [""] * len(layout.columns)
    if schedule := form.result:
        context |= {
            "headings": listing.headings(method, page.tr),
            "listed": listing.listed_rows(schedule, page.tr),
            "totals": listing.summary_table(schedule, page.tr),
            "summary_line": listing.summary_line(schedule, page.tr),
            "how_to_read": listing.how_to_read(schedule),
            "scope": listing.SCOPES[method],
            "row_link": row_link,
            "order": order_view(schedule.rows, page.tr),
            "lessons": lessons(
                (problem for row in schedule.rows for problem, _ in row.problems),
                lambda mark, name: urlencode({f"mark.{mark}": name}),
            ),
        }
    return Document(page.render("schedule.html", form=form, **context).encode(), "text/html")
