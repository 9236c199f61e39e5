"""Brings what earlier releases stored to the present format, as it is opened: projects, working copies and exports.

Nothing else knows that there were other formats.
"""

import json
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from importlib.resources import files
from itertools import count
from typing import TYPE_CHECKING, Any

from app.en16612.demand_fields import FACES
from app.en16612.load_fields import FOIL_FIELDS
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.en16612.sash import finished, sashes_of
from app.explain.message import Message, Notice, msg
from app.glass.catalogue import taught
from app.glass.makeup import Makeup
from app.glass.notation import read_nominal
from app.importers.tables import instructions as of_tables
from app.importers.tables.cells.glazings import panes_and_words
from app.importers.tables.cells.stand_ins import after_ditto
from app.importers.tables.columns.exported import Export, read_export, result_numbers
from app.importers.tables.columns.meanings import IGNORE, ROLES, meaning
from app.importers.tables.files.grid import text_of
from app.importers.tables.instructions import SKIP
from app.importers.tables.table import Table
from app.inputs.choices import Choice
from app.inputs.numbers import SIDE
from app.inputs.problems import echo, first_few
from app.inputs.question import is_given, read_or_none
from app.locales.labels import heading_of
from app.locales.translator import LANGUAGES, translator
from app.plate.outline import Shape
from app.project.fields import SHARED_FIELDS, SIDES, SIZE_FIELDS, Method, area_m2, card_glass
from app.project.file.contents import VERSION, ProjectFile, Source, Stated, StoredColumn, glass_json
from app.project.file.merging import reread
from app.project.file.opening import as_text, fields_beside, revisions_of, typed_at
from app.project.frames import free_sides
from app.project.glass import sash_name
from app.project.light import Light, Resolved
from app.project.order import foil_requirements
from app.project.ordered import OrderedUnit, UnitSize
from app.project.project import IssuedLight, Project, Window
from app.project.remarks import Text, telling
from app.project.resolver import lights_of
from app.project.types import read_type_name
from app.project.window_json import is_dash

if TYPE_CHECKING:
    from app.importers.sources import Reading

# Before 0.4.0, for what neither a window nor its project gave.
_DEFAULTS_OF_THEIR_TIME = {
    "prefer": "weight",
    "small_unit_rule": "false",
    "coating": "none",
    "gas": "none",
    "interlayer_family": "0",
}
_SETTINGS = {"read_with", "failed_with"}  # of a project's source

# ---- Projects and working copies


def migrated(value: dict[str, Any], version: int, checked: Callable[[dict[str, Any]], ProjectFile]) -> ProjectFile:
    """A project of that `version` in the present one. `checked` takes the present members."""
    value = _with_each(value, "revisions", lambda each: _with_each(each, "windows", _with_todays_units))
    if version == VERSION:
        return _with_numbered_lines(checked(value | {"version": VERSION}))
    return _read_anew(_with_numbered_lines(checked(_with_todays_members(value) | {"version": VERSION})))


def _with_todays_members(inputs: Any) -> Any:
    """A project of format 1, or a revision, with today's members. Deducting at a free edge was a wrong result."""
    if not isinstance(inputs, dict):
        return inputs
    found = _with_its_family({name: each for name, each in inputs.items() if name != "deducts_at_free_edges"})
    if isinstance(source := found.get("source"), dict):
        found["source"] = source | {name: _with_its_family(source[name]) for name in source.keys() & _SETTINGS}
    return _with_each(_with_each(found, "revisions", _with_todays_members), "windows", _with_dashes_spelled_out)


def _with_its_family(settings: Any) -> Any:
    """Settings of the current method with the interlayer family of their time, unless they say the foil."""
    if not isinstance(settings, dict) or read_or_none(Choice(Method).read, settings.get("method")) is Method.RT:
        return settings
    defaults = settings.get("defaults") or {}
    if not isinstance(defaults, dict) or any(is_given(defaults.get(name)) for name in FOIL_FIELDS):
        return settings
    return settings | {"defaults": defaults | {"interlayer_family": _DEFAULTS_OF_THEIR_TIME["interlayer_family"]}}


def _with_dashes_spelled_out(window: Any) -> Any:
    """A window or a light with the default of that time for each dash, which gave it that and not the project's."""
    if not isinstance(window, dict):
        return window
    found = window | {name: text for name, text in _DEFAULTS_OF_THEIR_TIME.items() if is_dash(window.get(name))}
    return _with_each(found, "lights", _with_dashes_spelled_out)


def _with_each(whole: Any, name: str, change: Callable[[Any], Any]) -> Any:
    has_them = isinstance(whole, dict) and isinstance(whole.get(name), list)
    return whole | {name: [*map(change, whole[name])]} if has_them else whole


def _with_todays_units(window: Any) -> Any:
    """An issued window whose units have both their sizes. They had one, which was the cutting size if `is_cut`."""

    def unit_of(light: dict[str, Any], unit: Any) -> Any:
        if not isinstance(unit, dict) or "clear" in unit:
            return unit
        size = {name: unit[name] for name in (*SIDES, "shape", "low_side_mm") if name in unit}
        found = {name: unit[name] for name in ("sash", "specification", "package") if name in unit}
        if not unit.get("is_cut"):
            return found | {"clear": size}
        return found | {"clear": size | {side: light.get(side) for side in SIDES}, "cut": size}

    return _with_each(window, "glass", lambda light: _with_each(light, "units", partial(unit_of, light)))


def _with_numbered_lines(file: ProjectFile) -> ProjectFile:
    """The project with numbers for the lines of revisions that recorded none, as each of their orders counted from 1.

    A line keeps the number that was last printed for it, unless a later order printed that for another line.
    """
    lights = (light for each in file.revisions for window in each.windows for light in window.get("glass", ()))
    if not any(light.get("units") and not light.get("lines") for light in lights):
        return file
    revisions = revisions_of(file)
    printed = [_as_printed(each.project) for each in revisions]
    further, taken, kept = count(max(map(len, printed)) + 1), set[int](), dict[object, int]()
    for line, number in (pair for each in reversed(printed) for pair in each.items()):
        if line not in kept:
            kept[line] = next(further) if number in taken else number
            taken.add(number)

    def numbered(project: Project, window: Window, light: IssuedLight, own: Mapping[object, int]) -> IssuedLight:
        lines, shown = (tuple(by.get(_line_of(window, unit), 0) for unit in light.units) for by in (kept, own))
        units = tuple(_with_its_stiff_foils(unit, light.number, window, project) for unit in light.units)
        return replace(light, units=units, lines=lines, printed_as=() if shown == lines else shown)

    stored = []
    for inputs, revision, own in zip(file.revisions, revisions, printed, strict=True):
        pairs = zip(inputs.windows, revision.project.windows, strict=True)
        windows = [
            each | {"glass": glass_json([numbered(revision.project, its, light, own) for light in its.issued])}
            for each, its in pairs
        ]
        stored.append(inputs.model_copy(update={"windows": windows}))
    return file.model_copy(update={"revisions": stored})


def _with_its_stiff_foils(unit: OrderedUnit, number: int, window: Window, project: Project) -> OrderedUnit:
    """A unit with the stiff foils that its given make-up named, so that they are no change. It had no words then."""
    issued = read_or_none(read_nominal, unit.specification)
    if not issued or not any(pane.laminated for pane in issued.panes):
        return unit
    asked = next((each.question for each in lights_of(window, project) if each.number == number), None)
    for sash in sashes_of(asked) if isinstance(asked, CheckQuestion | SizeQuestion) else ():
        if sash_name(sash) == unit.sash and sash.panes == len(issued.panes):
            foils = foil_requirements(
                sash.situation, sash.makeup or finished(sash, Makeup(issued.panes, issued.cavities_mm))
            )
            return replace(unit, requirements=tuple(each for each in foils if each.is_a_stiff_foil))
    return unit


def _line_of(window: Window, unit: OrderedUnit) -> object:
    """What one line had in common before 0.4.0. Each window of no named shape had its own."""
    outline = window.key if unit.size.shape is Shape.OTHER else None
    return unit.sash, unit.package, unit.specification, unit.size, bool(unit.cut), outline


def _as_printed(project: Project) -> dict[object, int]:
    """The number of each line in an order of 0.3.0: by sash, weight, glass and package, and then the largest first."""
    places: dict[object, tuple[object, ...]] = {}
    for window in (each for each in project.windows if each.quantity):
        for unit in (unit for light in window.issued for unit in light.units):
            if (line := _line_of(window, unit)) not in places:
                size, clear = unit.size, unit.clear
                grown = size.width_mm * size.height_mm / (clear.width_mm * clear.height_mm)
                area_m2 = _area_m2(clear, window, project) * grown
                glass_mm = _glass_mm(unit.specification, window, project)
                places[line] = unit.sash, glass_mm, unit.specification, unit.package or "", -area_m2
    return {line: number for number, line in enumerate(sorted(places, key=places.__getitem__), 1)}


def _area_m2(clear: UnitSize, window: Window, project: Project) -> float:
    if project.method is Method.RT or clear.shape is Shape.RECTANGLE:
        return clear.width_mm * clear.height_mm / 1e6
    asked = lights_of(window, project)[0].question if clear.shape is Shape.OTHER else None
    return area_m2(asked) if asked else clear.outline.area_m2


def _glass_mm(specification: str, window: Window, project: Project) -> float:
    if by_the_card := card_glass(specification):
        return math.prod(by_the_card)
    with taught(window.values.get("marks") or project.defaults.get("marks") or ""):
        makeup = read_or_none(read_nominal, specification)
    return sum(pane.glass_mm for pane in makeup.panes) if makeup else 0


def _read_anew(file: ProjectFile) -> ProjectFile:
    """The project with its windows as today's reader finds them in its source, with the user's edits.

    A merge takes whatever differs from today's reading for an edit, so none of the old reader's ways may be left.
    """
    from app.importers.sources import read_source  # which itself knows an old export by this module

    if not file.source:
        return file
    source = _with_what_still_exists(file.source)
    if not source.read_with:
        return file.model_copy(update={"source": source})
    before = today = read_source(source, source.read_with)
    if choices := _as_its_columns_were(source, today):
        as_it_was = source.read_with.model_copy(update={"choices": source.read_with.choices | choices})
        before = read_source(source, as_it_was)
    if today.source.problems and not before.source.problems:  # as where two columns now give the same thing
        source, today = source.model_copy(update={"choices": choices | source.choices}), before
    if today.source.problems:
        return file.model_copy(update={"source": source})
    if source.survey is None:
        windows = _with_todays_cells(file.windows, today if before.source.problems else before, today)
    else:
        panes = {each["model"]["pane"]: {"model": each["model"]} for each in today.windows}
        windows = [each | panes.get(each.get("model", {}).get("pane"), {}) for each in file.windows]
    changes = {old["key"]: (old, new) for old, new in zip(file.windows, windows, strict=True) if "key" in old}
    revisions = [
        each.model_copy(update={"windows": [_following(window, changes) for window in each.windows]})
        for each in file.revisions
    ]
    source = today.source.model_copy(update={"choices": source.choices})
    return file.model_copy(update={"windows": windows, "revisions": revisions, "source": source})


def _with_what_still_exists(source: Source) -> Source:
    """The source without the choices, and the doubts, of topics and roles that are gone."""
    from app.importers.ifc import settling as of_models

    ways = of_tables.WAYS if source.survey is None else of_models.WAYS

    def existing(choices: Mapping[str, str]) -> dict[str, str]:
        return {name: text for name, text in choices.items() if exists(*name.partition(".")[::2], text.strip())}

    def exists(kind: str, key: str, text: str) -> bool:
        if kind == "assume":
            return key in ways and text in ways[key].labels
        return kind != "column" or text in ROLES

    # A doubt on lines that were left out concerns the whole file.
    doubts = [
        each.model_copy(update={"lines": []}) if SKIP in each.settlements[0].options.values() else each
        for each in source.doubts
        if existing(each.settlements[0].options)
    ]
    settings = source.read_with and source.read_with.model_copy(update={"choices": existing(source.read_with.choices)})
    return source.model_copy(update={"choices": existing(source.choices), "doubts": doubts, "read_with": settings})


def _as_its_columns_were(source: Source, today: "Reading") -> dict[str, str]:
    """The choices that give its columns their old roles and units, as when a column of dB was only a note."""
    choices = {}
    for number, (old, new) in enumerate(zip(source.columns, today.source.columns, strict=False), 1):
        if old.role != new.role:
            choices[f"column.{number}"] = old.role or IGNORE
        elif old.role and old.unit != new.unit:
            choices[f"unit.{number}"] = old.unit or "mm"
    return {} if source.failed_with else choices


def _with_todays_cells(windows: list[Stated], before: "Reading", today: "Reading") -> list[Stated]:
    """Each of `windows`, in their order, with today's reading of the cells that the user has not edited."""
    was, now = ({each["line"]: each for each in reading.windows} for reading in (before, today))
    mine = [
        _without_old_ways(each, was[line], before.source.columns)
        for each in windows
        if (line := each.get("line")) in was and line in now
    ]
    lines = [each["line"] for each in mine]
    merged = reread([was[line] for line in lines], mine, [now[line] for line in lines], {}).windows
    by_their_lines = dict(zip(lines, merged, strict=True))
    return [by_their_lines.get(each.get("line"), each) for each in windows]


def _without_old_ways(stored: Stated, read: Stated, columns: Sequence[StoredColumn]) -> Stated:
    """A stored window, with what today's reader makes of the cells that the old one cut short or could not read."""
    unread = [each["field"] for each in stored.get("faults", ()) if each["typed"] == typed_at(stored, each["field"])]
    dittoed = [field for field, value in stored.items() if _is_ditto(value)]
    anew = {"faults", *dittoed, *(name for field in unread for name in fields_beside(field))}
    anew |= {name for field in dittoed for name in fields_beside(field)} - stored.keys()
    if all(panes_and_words(as_text(stored.get("glazing", "")))):
        anew.add("glazing")  # a count of panes with words after it
    if _has_a_stand_in_size(stored, read):
        anew |= {*SIZE_FIELDS}
    if unread:
        anew |= {"lights"} - stored.keys()
    if not any(each.role in ("safety_glass", *FACES) for each in columns):
        anew |= {*FACES} - stored.keys()  # from the words in a glazing's cell
    window = stored | {name: read.get(name) for name in anew}

    of_types = [each.heading for each in columns if each.role == "type"]
    noted: dict[str, str] = stored.get("notes", {})
    own = {heading: text for heading, text in noted.items() if heading not in of_types and not _is_ditto(text)}
    notes = read.get("notes", {}) | own
    whole, kept = as_text(read.get("type", "")), as_text(window.get("type") or "")
    if _is_cut_from(whole, kept) or (not kept and any(heading in noted for heading in of_types)):
        window["type"] = read.get("type")
    elif whole not in kept and any(telling([Text("", whole)])):
        notes[next(iter(of_types), "type")] = whole  # its words stay, though the user has given another type
    return _filled(window | {"notes": notes or None})


def _has_a_stand_in_size(stored: Stated, read: Stated) -> bool:
    """Whether its sides are the 1000 mm that format 1 left where a name's cell held no size that could be read."""
    codes = {each["code"] for each in read.get("faults", ()) if each["field"] == "size"}
    is_at_a_name = any(each["code"] in codes and each["field"] not in SIZE_FIELDS for each in stored.get("faults", ()))
    return is_at_a_name and all(stored.get(side) == "1000" for side in SIDES)


def _is_ditto(value: object) -> bool:
    return isinstance(value, str) and after_ditto(value) is not None


def _filled(window: Stated) -> Stated:
    return {name: value for name, value in window.items() if value is not None}


def _is_cut_from(whole: str, kept: str) -> bool:
    """Whether it is what format 1 kept of a type's cell: its code, or nothing of a name that it did not know."""

    def meaning(text: str) -> tuple[object, ...]:
        named = read_or_none(read_type_name, text) if text else None
        return (named.sashes, named.use, named.fire_class) if named else (None, None, "")

    return meaning(kept) == meaning(whole) and all(word in whole.casefold() for word in kept.casefold().split())


def _following(issued: Stated, changes: Mapping[str, tuple[Stated, Stated]]) -> Stated:
    """An issued window, read anew as the project's own was, so that no difference arises between the two."""
    old, new = changes.get(issued.get("key", ""), ({}, {}))
    changed = (name for name in old | new if name != "notes" and issued.get(name) == old.get(name) != new.get(name))
    return _filled(issued | {name: new.get(name) for name in changed})


# ---- Exports

_DIFFERS = "export_differs"
_GLASS = ("result_makeup", "nominal_thickness_mm")
_MOST_NAMED = 30
_NEEDS_INPUT = msg("An earlier version exported this file. These now need input before they can be ordered: {marks}.")
_FREE_EDGE = msg(
    "An earlier version exported this file, and deducted a frame at a free edge. These are larger than it says, and"
    " may have other glass: {marks}."
)
_OTHER_GLASS = msg(
    "An earlier version exported this file. These no longer get the glass that it holds, as their values have been"
    " changed or a rule has been corrected: {marks}."
)


def export_in(table: Table) -> Export | None:
    """What an export of any released format says of itself. None for any other table."""
    export = read_export(table.columns, table.body)
    if not export or not _is_unstamped(table):
        return export
    defaults, choices = dict(_DEFAULTS_OF_THEIR_TIME if export.method is Method.EN16612 else {}), {}
    for number, field, text in _doubling_a_column(table):
        defaults[field], choices[f"column.{number}"] = text, IGNORE
    return replace(export, defaults=defaults, choices=choices)


def _doubling_a_column(table: Table) -> Iterator[tuple[int, str, str]]:
    """The columns that were added for the whole file's values, beside one of the user's own that is read only today.

    Each comes with its field and its one value, which is then the file's again.
    """
    first_result, seen = min(result_numbers([column.heading for column in table.columns]).values()), set()
    for column in table.columns[: first_result - 1]:
        field = found.role if (found := meaning(column.heading)) else ""
        if field in seen and field in SHARED_FIELDS[Method.EN16612] + SHARED_FIELDS[Method.RT]:
            ours = {field, *(heading_of(field, translator(language)) for language in LANGUAGES)}
            texts = {text_of(cells[column.place]) for _, cells in table.body if column.place < len(cells)} - {""}
            if column.heading in ours and len(texts) == 1:
                yield column.number, field, texts.pop()
        seen.add(field)


def _is_unstamped(table: Table) -> bool:
    """Whether a table is an export of formats 1 to 5, which are known by their runs of result headings."""
    headings = [column.heading for column in table.columns]
    results = result_numbers(headings)
    return "needs" not in results and [headings[number - 1] for number in results.values()] in released_headings()


@cache
def released_headings() -> list[list[str]]:
    """Each run of result headings that formats 1 to 5 have."""
    runs: list[list[str]] = json.loads((files(__package__) / "released_headings.json").read_bytes())
    return runs


def on_what_differs(table: Table, its_lights: Callable[[], Sequence[Light | Resolved]]) -> Iterator[Notice]:
    """Names the lights of an old export that do not get what it holds. Before a calculation, only sizes can tell."""
    if not _is_unstamped(table):
        return
    results = result_numbers([column.heading for column in table.columns])
    windows, held = {}, {}
    for line, cells in table.body:
        texts = dict(enumerate(map(text_of, cells), 1))
        windows[line] = tuple(
            (number, text) for number, text in texts.items() if text and number not in results.values()
        )
        said = {name: texts.get(number, "") for name, number in results.items()}
        held[windows[line], said.get("light") or "1"] = said
    differing = [
        (_difference(light, its), echo(light.id) or f"#{light.line}")
        for light in its_lights()
        if (its := held.get((windows[light.line], str(light.number))))
    ]
    for cause in (_FREE_EDGE, _NEEDS_INPUT, _OTHER_GLASS):
        if marks := [*dict.fromkeys(mark for each, mark in differing if each is cause)]:
            yield Notice(_DIFFERS, replace(cause, params={"marks": first_few(marks, _MOST_NAMED)}))


def _difference(light: Light | Resolved, held: Mapping[str, str]) -> Message | None:
    placed = light.resolved.placed if isinstance(light, Light) else light.placed
    if light.question and placed and free_sides(light.values):
        sides = [read_or_none(SIDE.read, held[name]) for name in ("used_width_mm", "used_height_mm")]
        if all(sides) and sides != [light.question.width_mm, light.question.height_mm]:
            return _FREE_EDGE
    if isinstance(light, Resolved):
        return _OTHER_GLASS if light.problems and any(held.get(name) for name in _GLASS) else None
    if light.needs:
        return _NEEDS_INPUT
    glass = light.glass
    found = {
        "result_makeup": glass and glass.makeup,
        "result_outer_makeup": glass and glass.outer_makeup,
        "nominal_thickness_mm": glass and glass.nominal_mm,
        "outer_nominal_thickness_mm": glass and glass.outer_nominal_mm,
    }
    is_other = any(str(now or "") != held[name] for name, now in found.items() if name in held)
    return _OTHER_GLASS if is_other and (glass or light.problems) else None
