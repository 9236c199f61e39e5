"""Tells a saved project, a model and a table apart by their content, and opens each as a project.

What only a model or a saved project needs is imported there, so that the command does not wait for it with a table.
"""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from app.documents.answers.parts import QueryRefusal
from app.documents.jobs.document import Document
from app.documents.jobs.options import Format, Options
from app.documents.jobs.writing import Opened, answer_to, most_lights, refuse_doubts
from app.documents.reports.document import Cover
from app.explain.message import msg
from app.garbage import seldom
from app.glass.stock import Stock
from app.importers.ifc.step_file import is_model, unpacked
from app.importers.migrations import export_in
from app.importers.saved import project_in, read_cart, write_file
from app.importers.tables.columns.column import Column
from app.importers.tables.columns.exported import Export
from app.importers.tables.files.kinds import EMPTY
from app.importers.tables.layout import find_layout
from app.importers.tables.reading import TableReading
from app.importers.tables.source import instructions_for, read_windows, site_roles
from app.importers.tables.table import Table, open_table
from app.inputs.problems import Problem, Refusal
from app.inputs.text import parse_json
from app.locales.translator import Translator
from app.project.calculate import Calculated
from app.project.fields import NO_SITE, Method, method_of_site
from app.project.file.contents import COVER_FIELDS, Inputs, ProjectFile, Source
from app.project.file.issuing import faults_of_a_revision, issued, on_what_is_left_out
from app.project.file.opening import problems_of, project_of, project_with
from app.project.inheritance import with_values_over
from app.project.progress import Progress
from app.project.project import Project

_NEEDS_THE_MODEL = Problem(
    "format", "conflict", msg("The results can be written only into the model that the project was read from.")
)

Answer = tuple[Calculated | None, Document]  # nothing is calculated for a project file, unless it is issued


@seldom()
def answer(content: bytes, values: Mapping[str, str], stock: Stock, tr: Translator, progress: Progress) -> Answer:
    """The document of any file. `values` are the options."""
    if file := project_in(content):
        return answer_saved(file, Options.read(values, stock, file.method), tr, progress)
    options = Options.read(values, stock)
    if not (is_a_model := is_model(content)):
        options.refuse_what_needs_a_model()
    if options.format is Format.PROJECT:
        return _saved(_as_a_project_file(content, options, progress), options, progress)
    opened, options = (_model(content, options, progress), options) if is_a_model else _table(content, options)
    return answer_to(opened, options, tr, progress)


@seldom()
def answer_project(
    content: bytes, values: Mapping[str, str], stock: Stock, tr: Translator, progress: Progress
) -> Document:
    """The document of a saved project, or of a cart. Any other kind of file is refused."""
    file = project_in(content) or read_cart(parse_json(content))
    return answer_saved(file, Options.read(values, stock, file.method), tr, progress)[1]


def answer_saved(
    file: ProjectFile, options: Options, tr: Translator, progress: Progress, model_file: bytes = b""
) -> Answer:
    """The document of a project file that has been read. `model_file` is for writing the results into."""
    from app.importers import updating
    from app.importers.sources import fingerprint_of

    if not file.source and options.choices:
        cause = msg("This says how a file is to be read, and the project was not read from one.")
        raise QueryRefusal(*(Problem(name, "conflict", cause) for name in options.choices))
    if not file.source or file.source.survey is None:
        options.refuse_what_needs_a_model()
    elif options.format is Format.IFC and fingerprint_of(model_file) != file.source.fingerprint:
        raise QueryRefusal(_NEEDS_THE_MODEL)
    file = _with_options(file, options)
    if options.format is Format.PROJECT:
        return _saved(file, options, progress)
    (project, model), source = updating.opened(file), file.source or Source()
    columns = [Column(number, each.heading, each.role, each.unit) for number, each in enumerate(source.columns, 1)]
    text = unpacked(model_file) if options.format is Format.IFC else b""
    options = replace(options, cover=Cover(project=file.title, designer=file.designer, date=file.date))
    return answer_to(Opened(project, TableReading(columns, source.sheet), model, text), options, tr, progress)


def project_from(content: bytes, values: Mapping[str, str], stock: Stock, progress: Progress) -> Project:
    """The project of any file, with the options in `values`."""
    file = project_in(content)
    options = Options.read(values, stock, file.method if file else None)
    if file:
        project = project_of(_with_options(file, options))
    else:
        project = (_model(content, options, progress) if is_model(content) else _table(content, options)[0]).project
    if options.strict:
        refuse_doubts(project)
    return project


def _model(content: bytes, options: Options, progress: Progress) -> Opened:
    from app.importers.ifc.source import read_file

    text = unpacked(content)
    found, model = read_file(text, options.project, options.choices, most_lights(options), progress)
    return Opened(project_with(found, options.project), model=model, model_text=text)


def _table(content: bytes, options: Options) -> tuple[Opened, Options]:
    table = open_table(content, options.told.sheet)
    export = export_in(table)
    options = _for_a_table(options, table, export)
    project = options.project
    told = options.told if "method" in options.named else instructions_for(options.choices, project.method)
    found, reading = read_windows(find_layout(table, project, told), project, export, most_lights(options))
    return Opened(project_with(found, project), reading, export=table if export else None), options


def _for_a_table(options: Options, table: Table, export: Export | None) -> Options:
    """The options with the table's method, and with what it says of itself if it is an export of ours."""
    if "method" not in options.named:
        options = options.by((export and export.method) or _by_its_site(table, options))
    return options.under(export) if export else options


def _by_its_site(table: Table, options: Options) -> Method:
    if not table.body:
        raise Refusal(EMPTY)
    if method := method_of_site({*options.values, *site_roles(table, options.told)}):
        return method
    raise QueryRefusal(NO_SITE)


def _as_a_project_file(content: bytes, options: Options, progress: Progress) -> ProjectFile:
    """The project of a table or a model. Its own values give the answers that the file gives with these options."""
    from app.importers.sources import source_of

    source, table = source_of(content, "", progress, options.told.sheet)
    if table:
        options = _for_a_table(options, table, export_in(table))
    project = options.project
    empty = ProjectFile(
        method=project.method, accept_doubts=project.accept_doubts, defaults=dict(project.defaults), source=source
    )
    return _with_options(empty, options, table)


def _with_options(file: ProjectFile, options: Options, table: Table | None = None) -> ProjectFile:
    """The project with what is given beside it in place of its own, and with its source read by that."""
    from app.importers import updating

    update: dict[str, Any] = {
        name: text for field, name in COVER_FIELDS.items() if (text := getattr(options.cover, field))
    }
    update |= {name: getattr(options.project, name) for name in options.named & Inputs.model_fields.keys()}
    update["defaults"] = with_values_over(options.values, file.defaults)
    update["assume"] = file.assume | dict(options.project.assume)
    if file.source:
        update["source"] = file.source.model_copy(update={"choices": file.source.choices | dict(options.choices)})
    file = updating.refreshed(file.model_copy(update=update), table)
    if file.source and file.source.problems and (options.choices or not file.windows):
        raise Refusal(*problems_of(file.source))
    if options.strict and options.format is Format.PROJECT:
        refuse_doubts(project_of(file))
    return file


def _saved(file: ProjectFile, options: Options, progress: Progress) -> Answer:
    """The project file, with the revision that is to be issued."""
    calculated = None
    if options.issue:
        day = options.cover.date or date.today().isoformat()
        if problems := faults_of_a_revision(file, options.issue, day):
            raise QueryRefusal(*(replace(each, field="issue") for each in problems))
        file, calculated = issued(file, options.issue, day, options.stock, progress)
        calculated = calculated.noting(on_what_is_left_out(calculated))
    return calculated, Document(write_file(file), "application/json", "lasimitta-project.json")
