"""From a building model and options to the document that was asked for."""

from dataclasses import dataclass, replace
from functools import partial

from app.answers.model import model_out
from app.answers.parts import Audience
from app.answers.schedule import result_json, schedule_json
from app.explain.message import Notice
from app.ifc.assumptions import assumptions, with_its_place
from app.ifc.doubts import WAYS, settle
from app.ifc.glass_list import items_of
from app.ifc.reader import read_model
from app.ifc.step_file import IFC_TYPE, unpacked
from app.ifc.survey import Survey
from app.ifc.windows import Standing, lacking, read_project, stand
from app.ifc.write_back import written
from app.inputs.problems import Refusal
from app.jobs.document import Document
from app.jobs.schedule import Format, Options, order_document, wants_the_order
from app.locales.translator import Translator
from app.project.readings import Readings
from app.project.rows import MOST_ROWS, too_many_rows
from app.project.run import Progress, Schedule, calculate
from app.report.document import PDF_TYPE
from app.report.model import model_blocks
from app.report.schedule import MOST_PDF_ROWS, schedule_report
from app.sheets.model import as_table, order_sheet
from app.sheets.plain_text import write_table
from app.sheets.schedule import summary_sheet, windows_sheet
from app.sheets.write import CSV_TYPE, XLSX_TYPE, write_csv, write_xlsx


@dataclass(frozen=True)
class Calculated:
    text: bytes
    survey: Survey
    standings: list[Standing]
    assumed: list[Notice]
    schedule: Schedule

    @property
    def with_assumptions(self) -> Schedule:
        """For an output that has no other place for them than among its notices."""
        return replace(self.schedule, remarks=[*self.schedule.remarks, *self.assumed])

    @property
    def with_places(self) -> Schedule:
        """For the page and the report."""
        return replace(self.schedule, rows=list(map(with_its_place, self.schedule.rows)))


def calculate_model(
    content: bytes, options: Options, tr: Translator, progress: Progress, for_the_page: bool = False
) -> Calculated:
    project, text = options.project, unpacked(content)
    if problems := lacking(project):
        raise Refusal(*problems)
    told, ground_given = options.told.readings, options.ground_level_m is not None
    Readings(WAYS, told)  # refuses a misspelt option before the long wait
    survey, doubts = settle(read_model(text, progress), told, project, ground_given)
    if options.strict and doubts:
        raise Refusal(*(doubt.problem for doubt in doubts))
    most_rows = MOST_PDF_ROWS if options.format is Format.PDF else MOST_ROWS
    if len(survey.panes) > most_rows:
        raise too_many_rows(most_rows)
    standings = stand(survey, project, options.ground_level_m)
    wants_json = options.format is Format.JSON and not for_the_page
    detail = partial(result_json, audience=Audience(tr)) if wants_json else None
    imported = read_project(survey, standings, project, doubts)
    schedule = calculate(imported, options.stock, progress, most_rows, detail)
    assumed = assumptions(survey, standings, schedule.rows, project)
    return Calculated(text, survey, standings, list(assumed), schedule)


def document_of(model: Calculated, options: Options, tr: Translator) -> Document:
    schedule, rows, method = model.with_assumptions, model.schedule.rows, options.project.method
    filename = f"lasimitta-{method}.{options.format}"
    if wants_the_order(options):
        return order_document(schedule, options, tr)
    if options.format is Format.JSON:
        more = model_out(model.survey, model.standings, items_of(rows))
        return Document(schedule_json(schedule, [], "", tr, more), "application/json")
    if options.format is Format.IFC:
        return Document(written(model.text, model.survey, rows, method, tr), IFC_TYPE, filename)
    if options.format is Format.PDF:
        blocks = model_blocks(rows, model.standings, model.assumed, tr)
        return Document(schedule_report(model.with_places, options.cover, tr, blocks), PDF_TYPE, filename)
    if options.format is Format.TABLE:
        return Document(write_table(schedule, tr).encode(), "text/plain; charset=utf-8")
    for_programs = options.format is Format.CSV and tr.language == "en"
    panes = windows_sheet(*as_table(schedule, tr, for_programs), tr, for_programs)
    if options.format is Format.CSV:
        return Document(write_csv(panes, tr), CSV_TYPE, filename)
    sheets = [panes, summary_sheet(schedule, tr), order_sheet(items_of(rows), tr)]
    return Document(write_xlsx(sheets), XLSX_TYPE, filename)
