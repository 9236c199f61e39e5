"""A table as a project."""

from collections.abc import Iterator
from dataclasses import replace

from app.explain.message import Notice, msg
from app.glass.catalogue import taught
from app.inputs.problems import Refusal, echo
from app.project.doubts import Imported, some_lines
from app.project.project import Project, Window
from app.project.resolver import lights_of
from app.tables.columns.column import size_sources
from app.tables.files.kinds import EMPTY, read_file
from app.tables.instructions import Instructions
from app.tables.layout import Layout, find_layout
from app.tables.windows.openings import SMALL_SIDE_MM
from app.tables.windows.reader import RowReader


def lay_out(content: bytes, project: Project, told: Instructions) -> Layout:
    with taught(project.defaults.get("marks")):
        return find_layout(read_file(content), project, told)


def read_project(layout: Layout, project: Project) -> Imported:
    if layout.problems:
        raise Refusal(*layout.problems)
    reader = RowReader(layout, project)
    with taught(project.defaults.get("marks")):
        project = replace(project, windows=[reader.read(line, cells) for line, cells in layout.lines])
    if not project.windows:
        raise Refusal(EMPTY)
    notices = [*layout.notices, *_notices(layout, reader.small, project)]
    return Imported(project, notices, [*layout.doubts, *reader.doubts()])


def _notices(layout: Layout, suspects: list[Window], project: Project) -> Iterator[Notice]:
    if len(sources := size_sources(layout.columns)) > 1:
        used = tuple(echo(column.heading) for column in sources[0].columns)
        cause = msg(
            "The size is given in several ways. Where it is filled in and agrees with the others, this was used:"
            " {headings}.",
            headings=used,
        )
        yield Notice("several_sizes", cause)
    asked = ((row.line, row.question) for each in suspects for row in lights_of(each, project) if row.question)
    if small := [line for line, question in asked if max(question.width_mm, question.height_mm) < SMALL_SIDE_MM]:
        cause = msg(
            "Both sides are under {side} mm on these lines: {lines}. If they are centimetres,"
            " put (cm) in the headings.",
            side=SMALL_SIDE_MM,
            lines=some_lines(small),
        )
        yield Notice("small_sizes", cause)
