"""A calculated schedule as JSON."""

from typing import TYPE_CHECKING, Any

from pydantic import Field
from pydantic_core import to_json

from app.documents.answers.en16612 import CheckAnswer, SizeAnswer, answer_of
from app.documents.answers.model import ModelOut, SourceOut, model_out, source_out
from app.documents.answers.parts import (
    Audience,
    Error,
    MadeWith,
    Needs,
    NoticeOut,
    Part,
    made_with,
    needs_out,
    notices_out,
)
from app.documents.answers.rt import ThicknessAnswer
from app.documents.answers.units import OrderOut, Packages, UnitOut, order_out, packages_out, units_out
from app.documents.listing.order import Order
from app.explain.verdict import Verdict
from app.locales.labels import show_problem
from app.locales.translator import Translator
from app.project.fields import SIZE_FIELDS, Method
from app.project.glass import Result
from app.project.light import Light
from app.project.order import Summary
from app.rt.sizing import Sizing
from app.rt.window import CardQuestion

if TYPE_CHECKING:  # the importers are loaded by the first job, and not at start-up
    from app.importers.ifc.windows import ModelReading
    from app.importers.tables.reading import TableReading


class RowError(Error):
    line: int
    column: int | None = Field(description="From 1. Null if no column holds the field.")
    heading: str | None


class RowOut(Part):
    line: int = Field(description="In the file, or the place in a JSON array; from 1.")
    id: str | None
    quantity: int | None
    light: int = Field(description="A divided window has a row for each, from 1 at the lower left.")
    verdict: Verdict
    needs: Needs
    units: list[UnitOut] = Field(description="The glass to order, outermost first. Empty unless the verdict is `ok`.")
    would_do: str | None = Field(
        description="If its own glass or its type's packages will not do, the glass that would."
    )
    notes: dict[str, str] = Field(description="By heading: the cells that are no field.")
    input: dict[str, Any] = Field(description="The question as it was understood or, in a bad row, as it was typed.")
    errors: list[RowError]
    notices: list[NoticeOut] = Field(description="On how the row was read. Those on its glass are in the result.")
    result: ThicknessAnswer | CheckAnswer | SizeAnswer | None = Field(description="As the single route answers.")
    changed: bool = Field(description="Since a project's revision. A notice says how.")
    packages: Packages = None
    source: SourceOut | None = Field(None, description="Only for a model: the pane's place in it.")


class ColumnOut(Part):
    number: int
    heading: str
    field: str | None = Field(description="Null if the column is not used.")
    unit: str | None = Field(description="As the file or an option gives it, or as it was guessed.")


class SettlementOut(Part):
    label: str
    options: dict[str, str] = Field(description="To be added to the query.")


class DoubtOut(Part):
    assumed: str
    lines: list[int] = Field(description="Empty if it concerns every row.")
    settlements: list[SettlementOut] = Field(description="If it `assumes`, the first confirms that reading.")
    assumes: bool = Field(description="If not, `accept_doubts` does not settle it.")
    holds: bool = Field(description="Whether its rows need input until it is settled.")


class _Head(Part):
    method: Method
    sheet: str | None
    columns: list[ColumnOut]
    summary: Summary
    notices: list[NoticeOut]
    doubts: list[DoubtOut] = Field(description="One for each `doubtful_reading` among the notices.")
    made_with: MadeWith


class ScheduleAnswer(OrderOut, ModelOut, _Head):
    rows: list[RowOut]


def result_out(result: Result, audience: Audience) -> ThicknessAnswer | CheckAnswer | SizeAnswer:
    return ThicknessAnswer.of(result, audience) if isinstance(result, Sizing) else answer_of(result, audience)


def result_json(result: Result, audience: Audience) -> bytes:
    return to_json(result_out(result, audience))


def schedule_json(
    order: Order, table: "TableReading", model: "ModelReading | None" = None, with_packages: bool = False
) -> bytes:
    """A `ScheduleAnswer`, joined from pieces: as models, 50 000 rows would take several times the memory.

    Each light's `detail` must be its `result_json`.
    """
    calculated, tr = order.calculated, order.tr
    head = _Head(
        method=calculated.project.method,
        sheet=table.sheet or None,
        columns=[
            ColumnOut(number=each.number, heading=each.heading, field=each.role, unit=each.unit.strip() or None)
            for each in table.columns
        ],
        summary=calculated.summary,
        made_with=made_with(calculated.stock),
        notices=notices_out(calculated.all_notices, tr),
        doubts=[
            DoubtOut(
                assumed=tr(doubt.assumed),
                lines=sorted(doubt.lines),
                assumes=doubt.confirms,
                holds=doubt.holds,
                settlements=[
                    SettlementOut(label=tr(way.label), options=dict(way.options)) for way in doubt.settlements
                ],
            )
            for doubt in calculated.doubts
        ],
    )
    described = (
        _row(light, table, tr) | ({"source": source_out(model.origins.get(light.line))} if model else {})
        for light in calculated.lights
    )
    if with_packages:
        described = (row | {"packages": own} for row, own in zip(described, packages_out(calculated), strict=True))
    rows = b",".join(
        b'%b,"result":%b}' % (to_json(each)[:-1], light.detail or b"null")
        for each, light in zip(described, calculated.lights, strict=True)
    )
    of_the_model = dict(model_out(model.survey, model.standings)) if model else {}
    return b'%b,"rows":[%b]}' % (to_json(dict(head) | of_the_model | order_out(order))[:-1], rows)


def input_of(light: Light) -> Any:
    """A light's question as the single route takes it or, if it has bad input, its values as they were stated."""
    if light.question and not isinstance(light.question, CardQuestion):
        return light.question.model_dump(exclude_unset=True)
    return light.question or light.values


def _row(light: Light, table: "TableReading", tr: Translator) -> dict[str, Any]:
    errors = [
        RowError(
            loc=["rows", light.line, *filter(None, [problem.field])],
            type=problem.code,
            msg=show_problem(problem, tr),
            line=light.line,
            column=column.number if column else None,
            heading=column.heading if column else None,
        )
        for problem, column in table.located(light)
    ]
    asked = input_of(light)
    if light.problems and (size := table.size_as_typed(light.line)):
        asked = {name: value for name, value in asked.items() if name not in SIZE_FIELDS} | size
    return {
        "line": light.line,
        "id": light.id or None,
        "quantity": light.quantity,
        "light": light.number,
        "verdict": light.verdict,
        "needs": needs_out(light.needs, tr),
        "units": units_out(light),
        "would_do": light.would_do,
        "notes": light.notes,
        "input": asked,
        "errors": errors,
        "notices": notices_out(light.notices, tr),
        "changed": light.change is not None,
    }
