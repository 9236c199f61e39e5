"""From a table and options to the document that was asked for."""

from dataclasses import replace

from app.jobs.document import Document
from app.jobs.options import Options
from app.jobs.schedule import calculated, document_of
from app.locales.translator import Translator
from app.project.methods import Method
from app.project.run import Progress, Schedule
from app.tables.columns.exported import method_of_export
from app.tables.source import lay_out, read_project


def answer(content: bytes, options: Options, tr: Translator, progress: Progress) -> tuple[Schedule, Document]:
    layout = lay_out(content, options.project, options.told)
    if (own := with_the_exports_method(options, method_of_export(layout.columns))) is not options:
        options, layout = own, lay_out(content, own.project, own.told)
    schedule = calculated(read_project(layout, options.project), options, tr, progress)
    return schedule, document_of(schedule, layout.columns, layout.grid.name, options, tr)


def with_the_exports_method(options: Options, method: Method | None) -> Options:
    """Unless another is asked for, by its name or by a value that only it takes."""
    if method in (None, options.project.method) or "method" in options.named:
        return options
    assert method
    project = replace(options.project, method=method)
    return options if project.problems() else replace(options, project=project)
