"""A project's way from its file: opened, read again when its settings change, and merged with a new version."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from app.en16612.load_fields import FOIL_FIELDS
from app.importers.ifc.source import read_windows, reading_for, survey_of
from app.importers.ifc.windows import ModelReading
from app.importers.migrations import export_in
from app.importers.returning import inheriting, returned, without_our_columns
from app.importers.sources import Reading, read_source, source_of, table_of
from app.importers.tables.columns.exported import Export
from app.importers.tables.files.grid import Line, text_of
from app.importers.tables.layout import Layout, find_layout
from app.importers.tables.source import instructions_for
from app.importers.tables.table import Table
from app.inputs.choices import fold
from app.inputs.problems import Refusal
from app.project.file.comparing import typed
from app.project.file.contents import ProjectFile, Settings, Source
from app.project.file.merging import Merge, merge, reread, unlinked
from app.project.file.opening import doubts_of, project_of, readable_project
from app.project.progress import Progress
from app.project.project import Project, Window

_CHOICE_OF_GLASS = ("prefer", "small_unit_rule", "coating", "gas", *FOIL_FIELDS)
_NOTHING_ACCEPTED = {"accept_doubts": False, "assume": {}}


def opened(file: ProjectFile) -> tuple[Project, ModelReading | None]:
    """The project that a file holds and, if it was read from a model, its windows' places in that."""
    project, source = project_of(file), file.source
    if not (source and source.survey is not None and source.read_with):
        return project, None
    found, reading = read_windows(survey_of(source), project, source.read_with.choices)
    return project, reading_for(file.windows, found, reading)


def started_from(content: bytes, name: str, empty: ProjectFile, progress: Progress) -> ProjectFile:
    """A new project of a table or a model, with the settings of `empty`."""
    return started(empty, *source_of(content, name, progress))


def started(empty: ProjectFile, source: Source, table: Table | None = None) -> ProjectFile:
    """A new project of a source, with the settings of `empty`. An export has its own method and choice of glass."""
    update: dict[str, Any] = {"source": source, "accept_doubts": False, "assume": {}}
    if export := _export_in(source, table):
        site = {name: value for name, value in empty.defaults.items() if name not in _CHOICE_OF_GLASS}
        update |= {
            "method": export.method or empty.method,
            "defaults": site | dict(export.defaults),
            "accept_doubts": export.accept_doubts,
            "source": source.model_copy(update={"choices": {**export.choices, **source.choices}}),
        }
    return refreshed(empty.model_copy(update=update), table)


def _export_in(source: Source, table: Table | None) -> Export | None:
    """What the source says of itself if it is an export. One that cannot be opened says why when it is read."""
    try:
        return export_in(table or table_of(source, source.choices)) if source.table else None
    except Refusal:
        return None


def refreshed(file: ProjectFile, table: Table | None = None) -> ProjectFile:
    """The project with its source read again, if its method, values or choices have changed. The user's edits stay."""
    return read_again(file, {}, table)[0]


def read_again(
    file: ProjectFile, answers: Mapping[str, str], table: Table | None = None
) -> tuple[ProjectFile, Merge | None]:
    """As `refreshed`, with the merge if there was one. It asks where a light's edits go if the division changes."""
    source, settings = file.source, file.settings
    if not source or settings == (source.failed_with or source.read_with):
        return file, None
    reading = read_source(source, settings, table)
    if reading.source.problems:
        return file.model_copy(update={"source": reading.source}), None
    before = _as_last_read(source)
    sheets = before.source.sheet, reading.source.sheet
    result = reread(before.windows, file.windows, reading.windows, answers, sheets, source.aside)
    source = reading.source.model_copy(update={"aside": result.aside})
    return file.model_copy(update={"source": source, "windows": result.windows}), result


def _as_last_read(source: Source | None) -> Reading:
    """The source's windows as they were last read. What differs from these in the project is the user's doing."""
    return read_source(source, source.read_with) if source and source.read_with else Reading(Source(), [])


def next_version(file: ProjectFile, content: bytes, name: str, progress: Progress) -> Source:
    """A new version of the project's table or model, with what the user has said of the old one."""
    new, table = source_of(content, name, progress)
    if export := _export_for(file, new, table):
        return new.model_copy(update={"choices": dict(export.choices)})
    return new.model_copy(update={"choices": carried(file.source, new, file.settings)}) if file.source else new


def _export_for(file: ProjectFile, new: Source, table: Table | None = None) -> Export | None:
    """What a file says of itself if it is an export, unless it is the very one that the project was read from."""
    return None if file.source and file.source.table == new.table else _export_in(new, table)


class Way(StrEnum):
    """How a file enters an open project."""

    VERSION = "version"  # it becomes the project's file
    EXPORT = "export"  # its changes become edits
    ADDED = "added"  # its windows become the user's own


@dataclass(frozen=True)
class Merged:
    """A project that a file has entered. There is no `merge` if the file cannot be read, and `source` says why."""

    file: ProjectFile
    source: Source
    way: Way
    merge: Merge | None = None

    @property
    def is_held_back(self) -> bool:
        """Whether the file's doubts must be settled first, since a project keeps only those of its own file."""
        return self.way is not Way.VERSION and any(each.confirms and each.holds for each in self.source.doubts)


def merged(file: ProjectFile, new: Source, answers: Mapping[str, str], adds: bool = False) -> Merged:
    """The project with a file merged in, or with its windows added. What was accepted of words is asked again."""
    file, is_an_export = refreshed(file), bool(_export_for(file, new))
    way = Way.ADDED if adds and new.survey is None else Way.EXPORT if is_an_export else Way.VERSION
    reading = read_source(new, file.settings.model_copy(update={"choices": new.choices}))
    source, windows = reading.source, reading.windows
    if source.problems:
        return Merged(file, source, way)
    if way is Way.VERSION:
        return _with_a_new_version(file, reading, answers)
    if way is Way.EXPORT:
        roles = {each.role for each in source.columns}
        file, result = returned(file, _as_last_read(file.source).windows, windows, roles, answers)
    else:
        own = (
            [inheriting(each, file.defaults) for each in without_our_columns(windows, file.windows)]
            if is_an_export
            else map(unlinked, windows)
        )
        result = Merge(answers, new=windows, windows=[*filter(typed, file.windows), *own])
        file = file.model_copy(update={"windows": result.windows})
    taken = [
        *result.new,
        *(each for each, _ in result.changed),
        *(each.window for each in result.questions if each.window),
    ]
    lines = {each.get("line") for each in taken}
    doubts = [each for each in source.doubts if (lines & {*each.lines} if each.lines else lines)]
    if any("notes" in each for each in taken):
        file = file.model_copy(update=_NOTHING_ACCEPTED)
    return Merged(file, source.model_copy(update={"doubts": doubts}), way, result)


def _with_a_new_version(file: ProjectFile, reading: Reading, answers: Mapping[str, str]) -> Merged:
    before, old = _as_last_read(file.source), file.source or Source()
    project = Project(accept_doubts=file.accept_doubts, doubts=doubts_of(old))
    held = {line for each in before.windows if project.holding_back(Window({}, read_from=(line := each["line"])))}
    result = merge(before.windows, file.windows, reading.windows, answers, (before.places, reading.places), held)
    is_the_same = (old.table, old.fingerprint) == (reading.source.table, reading.source.fingerprint)
    source = reading.source.model_copy(update={"aside": old.aside if is_the_same else []})
    result.aside = [] if is_the_same else old.aside
    file = file.model_copy(update={"source": source, "windows": result.windows, **_NOTHING_ACCEPTED})
    return Merged(file, source, Way.VERSION, result)


_BY_COLUMN = ("column", "unit")


def carried(old: Source, new: Source, settings: Settings) -> dict[str, str]:
    """The old version's choices, for the new one. One whose column or line is gone is dropped, and doubted again."""
    if (old.survey is None) != (new.survey is None):
        return {}
    if new.survey is not None or new.table == old.table:
        return dict(old.choices)
    general = {name: text for name, text in old.choices.items() if not _is_placed(name)}
    before = _layout(old, settings, general)
    after = _layout(new, settings, general)
    if not after:  # its sheet has another name
        general.pop("sheet", None)
        after = _layout(new, settings, general)
    if not before or not after:
        return general
    moved = dict.fromkeys(_BY_COLUMN, _columns(before, after)) | {"line": _lines(before.grid.lines, after.grid.lines)}
    placed = ((*name.partition(".")[::2], text) for name, text in old.choices.items() if _is_placed(name))
    return general | {f"{kind}.{moved[kind][key]}": text for kind, key, text in placed if key in moved[kind]}


def _is_placed(name: str) -> bool:
    kind, _, key = name.partition(".")
    return kind in _BY_COLUMN or (kind == "line" and key.isdecimal())


def _layout(source: Source, settings: Settings, choices: Mapping[str, str]) -> Layout | None:
    try:
        project = readable_project(settings.method, settings.defaults)
        return find_layout(table_of(source, choices), project, instructions_for(choices, settings.method))
    except Refusal:
        return None


def _columns(before: Layout, after: Layout) -> dict[str, int]:
    """Each old column's new number, by its number and by its heading. Of equal headings, the first is the first."""
    numbers: dict[str, list[int]] = {}
    for column in after.columns:
        numbers.setdefault(fold(column.heading), []).append(column.number)
    found = {}
    for column in before.columns:
        same = numbers.get(fold(column.heading))
        if same and (column.heading or len(before.columns) == len(after.columns)):
            found[str(column.number)] = found[column.heading] = same.pop(0)
    return found


def _lines(before: Sequence[Line], after: Sequence[Line]) -> dict[str, int]:
    """Each old line's new number, found by all its cells, or else by its first text if that is no other line's."""
    found: dict[str, int] = {}
    for cells_used in (None, 1):
        old, new = (_by_text(lines, cells_used) for lines in (before, after))
        for text, numbers in old.items():
            if len(new.get(text, ())) == len(numbers) and (cells_used is None or len(numbers) == 1):
                for number, now in zip(numbers, new[text], strict=True):
                    found.setdefault(str(number), now)
    return found


def _by_text(lines: Sequence[Line], cells_used: int | None) -> dict[tuple[str, ...], list[int]]:
    found: dict[tuple[str, ...], list[int]] = {}
    for number, cells in lines:
        found.setdefault(tuple(filter(None, map(text_of, cells)))[:cells_used], []).append(number)
    return found
