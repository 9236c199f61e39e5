"""From a schedule's file and options to the document that was asked for. The API, the page and the command share it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Annotated

from pydantic import Field

from app.answers.errors import QueryRefusal
from app.answers.parts import Audience
from app.answers.schedule import result_json, schedule_json
from app.glass.catalogue import with_marks_gathered
from app.glass.stock import Stock
from app.inputs.choices import Choice, YesOrNo
from app.inputs.numbers import Number
from app.inputs.problems import Problem, Refusal
from app.jobs.document import Document
from app.locales.translator import Translator
from app.project.doubts import Imported
from app.project.methods import Method
from app.project.project import Project
from app.project.rows import MOST_ROWS
from app.project.run import Progress, Schedule, calculate
from app.report.document import PDF_TYPE, Cover
from app.report.order import order_report
from app.report.schedule import MOST_PDF_ROWS, schedule_report
from app.sheets.order import order_sheet
from app.sheets.plain_text import write_table
from app.sheets.schedule import summary_sheet, windows_sheet
from app.sheets.write import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx
from app.tables.columns.column import Column
from app.tables.columns.exported import without_earlier_results
from app.tables.instructions import Instructions, is_instruction
from app.tables.source import lay_out, read_project


class Format(StrEnum):
    JSON = "json"
    CSV = "csv"
    XLSX = "xlsx"
    PDF = "pdf"
    TABLE = "table"
    IFC = "ifc"


class Contents(StrEnum):
    LIST = "list"
    ORDER = "order"


class Switches(Cover):
    """The options that are not fields of a window."""

    method: Annotated[Method, Choice(Method).validator] = Method.RT
    format: Annotated[Format, Choice(Format).validator] = Format.JSON
    document: Annotated[Contents, Choice(Contents).validator] = Field(
        Contents.LIST, description="What a CSV, an XLSX or a PDF holds."
    )
    sheet: str = Field("", description="By default, the sheet with the best headings.")
    strict: YesOrNo = Field(False, description="Refuses the file if anything in its reading is in doubt.")
    ground_level_m: Annotated[float, Number("m", -500, 9000)] | None = Field(
        None, description="For a model, in its own levels. By default, its terrain or the storey nearest zero."
    )
    same_glass_per_type: YesOrNo = Field(
        False, description="One glass for all lights of a window mark or, in a model, of a type."
    )


@dataclass(frozen=True)
class Options:
    project: Project  # with no windows yet
    stock: Stock
    told: Instructions
    format: Format
    cover: Cover
    strict: bool
    ground_level_m: float | None
    contents: Contents

    @classmethod
    def read(cls, values: Mapping[str, str], stock: Stock) -> "Options":
        given = {name: text for name, text in with_marks_gathered(values).items() if text.strip()}
        own = {name: given.pop(name) for name in Switches.model_fields if name in given}
        told = {name: given.pop(name) for name in list(given) if is_instruction(name)}
        problems: list[Problem] = []
        try:
            switches = Switches.read(own)
            project = Project(switches.method, given, same_glass_per_type=switches.same_glass_per_type)
            problems += project.problems()
        except Refusal as refusal:
            problems += refusal.problems
        if problems:
            raise QueryRefusal(*problems)
        return cls(
            project,
            stock,
            Instructions.read(switches.sheet, told),
            switches.format,
            Cover(**{name: getattr(switches, name) for name in Cover.model_fields}),
            switches.strict,
            switches.ground_level_m,
            switches.document,
        )


def answer(content: bytes, options: Options, tr: Translator, progress: Progress) -> tuple[Schedule, Document]:
    layout = lay_out(content, options.project, options.told)
    return produce(read_project(layout, options.project), layout.columns, layout.grid.name, options, tr, progress)


def wants_the_order(options: Options) -> bool:
    return options.contents is Contents.ORDER and options.format in (Format.CSV, Format.XLSX, Format.PDF)


def order_document(schedule: Schedule, options: Options, tr: Translator) -> Document:
    filename = f"lasimitta-order.{options.format}"
    if options.format is Format.PDF:
        return Document(order_report(schedule, options.cover, tr), PDF_TYPE, filename)
    if options.format is Format.CSV:
        return Document(write_csv(order_sheet(schedule, tr, tr.language == "en"), tr), CSV_TYPE, filename)
    return Document(write_xlsx([order_sheet(schedule, tr, for_programs=False)]), XLSX_TYPE, filename)


def produce(
    imported: Imported, columns: Sequence[Column], sheet: str, options: Options, tr: Translator, progress: Progress
) -> tuple[Schedule, Document]:
    """For windows from any source. `columns` describe the cells in each row's `source`."""
    if options.strict and imported.doubts:
        raise Refusal(*(doubt.problem for doubt in imported.doubts))
    if wants_the_order(options):
        most_rows = MOST_PDF_ROWS if options.format is Format.PDF else MOST_ROWS
        schedule = calculate(imported, options.stock, progress, most_rows)
        return schedule, order_document(schedule, options, tr)
    stock, filename = options.stock, f"lasimitta-{options.project.method}.{options.format}"
    if options.format is Format.JSON:
        schedule = calculate(imported, stock, progress, detail=partial(result_json, audience=Audience(tr)))
        return schedule, Document(schedule_json(schedule, columns, sheet, tr), "application/json")
    if options.format is Format.PDF:
        schedule = calculate(imported, stock, progress, MOST_PDF_ROWS)
        return schedule, Document(schedule_report(schedule, options.cover, tr), PDF_TYPE, filename)
    schedule = calculate(imported, stock, progress)
    if options.format is Format.TABLE:
        return schedule, Document(write_table(schedule, tr).encode(), "text/plain; charset=utf-8")
    own = without_earlier_results(columns)
    if options.format is Format.CSV:
        rows = windows_sheet(schedule, own, tr, for_programs=tr.language == "en")
        return schedule, Document(write_csv(rows, tr), CSV_TYPE, filename)
    sheets = [windows_sheet(schedule, own, tr, for_programs=False), summary_sheet(schedule, tr)]
    return schedule, Document(write_xlsx(sheets), XLSX_TYPE, filename)
