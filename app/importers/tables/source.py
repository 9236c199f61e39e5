"""Reads a table's windows."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from app.explain.message import Notice, msg
from app.glass.catalogue import taught
from app.importers.tables.columns.column import size_sources
from app.importers.tables.columns.evidence import weigh
from app.importers.tables.columns.exported import Export
from app.importers.tables.columns.inquiry import Inquiry, as_told
from app.importers.tables.columns.meanings import IGNORE, ROLES, meanings, roles_of
from app.importers.tables.columns.values import ColumnValues
from app.importers.tables.files.kinds import EMPTY
from app.importers.tables.instructions import WAYS, Instructions, Topic
from app.importers.tables.layout import Layout
from app.importers.tables.reading import TableReading
from app.importers.tables.table import Table
from app.importers.tables.windows.lights import count_lights
from app.importers.tables.windows.openings import SMALL_SIDE_MM
from app.importers.tables.windows.reader import RowReader
from app.inputs.choices import is_nothing
from app.inputs.problems import Refusal, echo
from app.project.doubts import Doubt, Readings, some_lines
from app.project.fields import Method
from app.project.file.contents import Found
from app.project.file.opening import project_with
from app.project.project import MOST_ROWS, Project, too_many_rows
from app.project.resolver import resolve

_SITE = {"elevation_m", "terrain", "building_height_m", "wind_pressure_kpa", "wind_suction_kpa", "indoors"}


def instructions_for(choices: Mapping[str, str], method: Method) -> Instructions:
    """How a table is to be read by a method. A column that was given a role of the other method's is not used."""
    told, others = Instructions.read(choices), {*ROLES} - {*roles_of(method)}
    idle = {key for key, role in told.roles.items() if role in others}
    units = {key: unit for key, unit in told.units.items() if key not in idle}
    return replace(told, roles={**told.roles, **dict.fromkeys(idle, IGNORE)}, units=units)


def site_roles(table: Table, told: Instructions) -> set[str]:
    """The fields of a site that the table's columns give, by either method. No other column's cells are looked at."""
    usable = tuple(role for role in ROLES if role != IGNORE)
    columns = as_told([column.heading for column in table.columns], told, usable)
    may_be = [{column.role, *(each.role for each in meanings(column.heading))} & _SITE for column in columns]
    under = [ColumnValues(table.body if roles else [], place) for place, roles in enumerate(may_be)]
    inquiry = Inquiry(columns, under, usable, (), {}, {}, table.grid.kind == "json")
    weigh(inquiry)
    filled = (each for each in inquiry.holding(*_SITE) if inquiry.values(each).counts)
    return {
        str(each.role)
        for each in filled
        if each.role != "indoors" or not all(map(is_nothing, inquiry.values(each).counts))
    }


def read_windows(
    layout: Layout, project: Project, export: Export | None = None, most_lights: int = MOST_ROWS
) -> tuple[Found, TableReading]:
    """A window for each line, read by the project's values. Too many lights are refused before any is read."""
    if layout.problems:
        raise Refusal(*layout.problems)
    if count_lights(layout.lines, layout.columns) > most_lights:
        raise too_many_rows(most_lights)
    if not layout.lines:
        raise Refusal(EMPTY)
    reader, windows, rows = RowReader(layout, project), [], {}
    with taught(project.defaults.get("marks")):
        for line, cells in layout.lines:
            window, rows[line] = reader.read(line, cells)
            windows.append(window | {"traced": export.traced[line]} if export and line in export.traced else window)
    notices = [*layout.notices, *_notices(layout, project_with(Found(reader.small), project))]
    found = Found(windows, notices, [*layout.doubts, *reader.doubts()])
    if export and export.waits:
        found = replace(
            found, doubts=[*found.doubts, *_still_in_doubt(export, project_with(found, project), layout.told)]
        )
    return found, TableReading(layout.columns, layout.grid.name, rows)


def _still_in_doubt(export: Export, project: Project, told: Instructions) -> Iterator[Doubt]:
    """The doubt on lines that were exported in doubt, and whose cells no longer show why."""
    readings, unaccepted = Readings(WAYS, told.readings), replace(project, accept_doubts=False)
    answered = {
        *project.defaults,
        *(f"assume.{topic}" for topic in (*told.readings, *project.assume)),
        *(f"column.{key}" for key in told.roles),
        *(f"unit.{key}" for key in told.units),
    }
    for window in project.windows:
        asked_again = {need.field for need in unaccepted.holding_back(window)}
        if {*export.waits.get(window.line, ())} - answered - asked_again - window.values.keys():
            readings.of(Topic.EXPORTED, window.line)
    return readings.doubts()


def _notices(layout: Layout, suspects: Project) -> Iterator[Notice]:
    """What is said of the sizes. The windows of `suspects` are those whose sides may be centimetres."""
    if len(sources := size_sources(layout.columns)) > 1:
        used = tuple(echo(column.heading) for column in sources[0].columns)
        cause = msg(
            "The size is given in several ways. Where it is filled in and agrees with the others, this was used:"
            " {headings}.",
            headings=used,
        )
        yield Notice("several_sizes", cause)
    asked = ((light.line, light.question) for light in resolve(suspects) if light.question)
    if small := [line for line, question in asked if max(question.width_mm, question.height_mm) < SMALL_SIDE_MM]:
        cause = msg(
            "Both sides are under {side} mm on these lines: {lines}. If they are centimetres,"
            " put (cm) in the headings.",
            side=SMALL_SIDE_MM,
            lines=some_lines(small),
        )
        yield Notice("small_sizes", cause)
