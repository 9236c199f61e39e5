"""A calculated schedule as sheets: the user's own columns, the shared values, and the results beside them.

It reads back in to the same results with nothing given beside it.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import chain
from typing import NamedTuple

from app.documents.listing import rows as listing
from app.documents.listing.columns import DECIMALS, SHOWING_TROUBLE, Value, Wording, result_names, results_of
from app.documents.sheets.write import Cell, Sheet, Styled
from app.explain.message import msg
from app.explain.verdict import Need
from app.figures.svg import INKS
from app.importers.tables.columns.column import Column
from app.importers.tables.columns.exported import (
    RESULTS,
    STAMP,
    SUMMARY_SHEET,
    heading_to_export,
    pane_stamp,
    stamp,
    without_earlier_results,
)
from app.importers.tables.columns.meanings import ROLES, SIZE_ROLES
from app.importers.tables.files import grid
from app.importers.tables.instructions import WAYS, WINDOW, LineKind, Topic
from app.importers.tables.reading import TableReading
from app.inputs.about import unit_of
from app.inputs.choices import is_nothing, read_yes_or_no
from app.inputs.numbers import readings
from app.inputs.problems import BadValue
from app.inputs.question import read_or_none
from app.locales.labels import SPELLED_OUT, heading_of, show_value
from app.locales.translator import Translator
from app.project.calculate import Calculated
from app.project.fields import ABOUT, YES_OR_NO_FIELDS
from app.project.light import Light, by_window

_TROUBLE = INKS["band-none"]
_MAY_BE_YES = YES_OR_NO_FIELDS | {"sliding_snow", "only_remarks"}
_MEASURES = frozenset(
    name for name in (*ROLES, *ABOUT) if name.startswith("quantity") or name in SIZE_ROLES or unit_of(name)
)
_OF_ONE_READING = (Topic.LOOK, Topic.EXPORTED)
_KINDS_OF_ROW = (LineKind.TOTALS, LineKind.SIZES, LineKind.NAMES)
_EXAMPLE = (
    ("I1", 4, 1030, 1230, 900, "triple", 6),
    ("I2", 2, 1630, 1930, 700, "triple", 12.5),
    ("I3", 1, 2000, 1000, 900, "single", 20),
    ("I4", 6, 400, 1100, 900, "double", 3),
)


class ExportedWindow(NamedTuple):
    """One window of an export. Each of its lights is a row that repeats its cells."""

    lights: Sequence[Light]
    cells: Sequence[grid.Cell]
    borrowed: Mapping[str, str]  # by field: what it has besides those cells
    waits_for: Sequence[Need]  # what it would not be asked again when it is read back
    is_one_light: bool = False  # of a window whose lights are each exported as a window

    def numbered(self) -> Iterator[tuple[int, Light]]:
        """Its lights, with the numbers that they have when they are read back."""
        return ((1 if self.is_one_light else light.number, light) for light in self.lights)


def as_read(calculated: Calculated, table: TableReading) -> tuple[list[Column], list[ExportedWindow]]:
    """The user's own columns, and the windows with the cells that they were read from."""
    windows = []
    for lights in by_window(calculated.lights):
        row, waits_for = table.rows[lights[0].line], calculated.project.holding_back(lights[0].window)
        borrowed = borrowed_by(lights)
        windows.append(
            ExportedWindow(lights, row.cells, {**row.settled, **borrowed} if row.settled else borrowed, waits_for)
        )
    return without_earlier_results(table.columns), windows


def borrowed_by(lights: Sequence[Light]) -> Mapping[str, str]:
    """What a window's lights have from the project, and their glass if they would not be sized to it."""
    if len(lights) == 1 and not lights[0].chosen.differs_from_sizing:
        return lights[0].resolved.inherited
    kept = kept_glass({light.number: light for light in lights})
    borrowed = {name: text for light in lights for name, text in light.resolved.inherited.items()}
    if not any("interlayer_family" in light.values for light in lights):  # a chosen glass's foil has replaced it
        borrowed.pop("interlayer_family", None)
    return borrowed | kept


def kept_glass(lights: Mapping[int, Light]) -> dict[str, str]:
    """The field that gives lights, by their numbers, their glass again with no revision and no option, if need be."""
    if not any(light.chosen.differs_from_sizing for light in lights.values()):
        return {}
    glass = {
        number: " | ".join(unit.specification for unit in each.provisional_units) for number, each in lights.items()
    }
    return {"kept_glass": "; ".join(glass.get(number, "") for number in range(1, max(glass) + 1))}


def windows_sheet(
    calculated: Calculated,
    own: Sequence[Column],
    windows: Sequence[ExportedWindow],
    choices: Mapping[str, str],
    wording: Wording,
    is_styled: bool,
) -> Sheet:
    """A row for each light. The windows' cells go by the numbers of the `own` columns, as read by `choices`."""
    project, tr, for_programs = calculated.project, wording.tr, wording.for_programs
    is_any_divided = any(each.lights[0].is_divided and not each.is_one_light for each in windows)
    results = result_names(project.method, is_any_divided, calculated.has_coupled_windows)
    names = dict.fromkeys(chain(project.defaults, *(each.borrowed for each in windows)))
    added = [name for name in names if name not in {column.role for column in own}]
    headings = [
        *map(heading_to_export, own),
        *(name if for_programs else heading_of(name, tr) for name in added),
        *(name if for_programs else tr(RESULTS[name]) for name in results),
        STAMP,
    ]
    lasting = _lasting(choices, calculated)

    @lru_cache(maxsize=256)  # most windows borrow the same values
    def shared(*borrowed: tuple[str, str]) -> dict[str, str | float]:
        return {name: _as_number(_written(name, text, wording), name) for name, text in borrowed}

    @cache
    def stamped(is_confirmed: bool, *waits: str) -> str:
        told = lasting | {"line": WINDOW} if is_confirmed else lasting
        return stamp(project.method, project.accept_doubts, told, [*dict.fromkeys(waits)])

    def rows() -> Iterator[list[Cell]]:
        for window in windows:
            # The rows of a window's lights differ only in their results, so that they read back as one window.
            first = window.lights[0]
            borrowed = shared(*window.borrowed.items())
            given = [*_own_cells(first, window.cells, own, borrowed, wording.table), *map(borrowed.get, added)]
            for number, light in window.numbered():
                is_confirmed = light is first and choices.get(f"line.{light.line}") == WINDOW
                said = stamped(is_confirmed, *(need.field for need in window.waits_for)) + pane_stamp(
                    light.window.traced
                )
                found = results_of(light, wording)
                found["light"] = number
                if is_styled:
                    yield [*given, *(_styled(name, found.get(name), not light.units) for name in results), said]
                else:
                    yield [*given, *map(found.get, results), said]

    return Sheet(tr(msg("Windows")), headings, rows(), filtered=True)


def wording_of(calculated: Calculated, table: TableReading, tr: Translator, for_programs: bool) -> Wording:
    return Wording(tr, _doubts_by_light(calculated, tr, for_programs), for_programs, table)


def _lasting(choices: Mapping[str, str], calculated: Calculated) -> dict[str, str]:
    """The choices that the export needs again, as no heading or cell says them. None is about an open doubt."""
    options = {f"assume.{topic}" for topic in WAYS if topic not in _OF_ONE_READING}
    found = {name: way.strip() for name, way in choices.items() if name in options}
    found |= {name: WINDOW for kind in _KINDS_OF_ROW if choices.get(name := f"line.{kind}") == WINDOW}
    return {name: way for name, way in found.items() if all(doubt.need.field != name for doubt in calculated.doubts)}


def _written(name: str, text: str, wording: Wording) -> str:
    """A shared value as a cell. A 1 for yes would not read back, as under these headings a number is a flat's."""
    if name in _MAY_BE_YES and (is_so := read_or_none(read_yes_or_no, text)) is not None:
        return wording.tr(msg("yes") if is_so else msg("no"))
    if wording.for_programs:
        return text
    if name in ("coating", "gas") and is_nothing(text):
        return wording.tr(msg("no"))
    return listing.show_shared(name, text, wording.tr) if name in SPELLED_OUT else text


def summary_sheet(calculated: Calculated, tr: Translator) -> Sheet:
    totals = listing.totals(calculated, tr)
    rows: list[list[Cell]] = [
        [glass, panes, Styled(area, 2), Styled(weight, 0)] for glass, panes, area, weight in totals
    ]
    said = [*(doubt.assumed for doubt in calculated.doubts), *(notice.message for notice in calculated.notices)]
    title = " ".join([listing.summary_line(calculated, tr), *map(tr, said)])
    return Sheet(tr(SUMMARY_SHEET), listing.summary_table(calculated, tr)[0], rows, title)


def example_sheet(tr: Translator) -> Sheet:
    """A schedule to start from, which suits both methods."""
    fields = (
        "id",
        "quantity",
        "width_mm",
        "height_mm",
        "sill_height_mm",
        "glazing",
        "elevation_m",
        "terrain",
        "building_height_m",
        "makeup",
    )
    rows: list[list[Cell]] = [
        [
            name,
            quantity,
            width,
            height,
            sill,
            show_value("glazing", glazing, tr),
            elevation,
            "III",
            24,
            "6T" if glazing == "single" else "",
        ]
        for name, quantity, width, height, sill, glazing, elevation in _EXAMPLE
    ]
    return Sheet(tr(msg("Windows")), [heading_of(field, tr) for field in fields], rows)


def _own_cells(
    light: Light,
    cells: Sequence[grid.Cell],
    columns: Sequence[Column],
    borrowed: Mapping[str, str | float],
    table: TableReading,
) -> Iterator[Cell]:
    """A window's cells under its own columns. One that it left to the project gets the project's value."""
    row = table.rows.get(light.line)
    faults = row.faults if row else light.window.problems
    if faults and any(fault.code in ("too_many_cells", "other_headings") for fault in faults):
        # Its cells are not under their headings. Kept together, the row stays a bad one when read back.
        yield from (" | ".join(map(grid.text_of, cells)) if column.place == 0 else "" for column in columns)
        return
    for column in columns:
        role, cell = column.role or "", cells[column.place] if column.place < len(cells) else ""
        if role in borrowed and not any(fault.field == role for fault in faults):
            # In the field's own unit, which the heading's may not be.
            shared, other_unit = borrowed[role], column.unit.strip().lower() not in ("", unit_of(role).lower())
            yield f"{shared:.15g} {unit_of(role)}" if other_unit and isinstance(shared, float) else shared
        else:
            yield _as_number(grid.text_of(cell), role) if isinstance(cell, str) else cell


@lru_cache(maxsize=8192)
def _as_number(text: str, role: str) -> str | float:
    """A measure that is plainly one number becomes one. An id such as 9.10, or a make-up such as 44.2, stays text."""
    if text and role in _MEASURES:
        if text.isascii() and text.isdigit() and len(text) < 10:
            return float(text)
        try:
            numbers, unit = readings(text)
        except BadValue:
            return text
        if len(numbers) == 1 and not unit and abs(numbers[0]) < 10**9:
            return float(numbers[0])
    return text


def _doubts_by_light(calculated: Calculated, tr: Translator, with_options: bool) -> Callable[[Light], list[str]]:
    """Finds a light's doubts that its needs do not say. One on lines that were left out goes to the first row."""
    present = {light.line for light in calculated.lights}
    placed = [
        (
            doubt.need.field,
            tr(doubt.notice.message if with_options else doubt.assumed),
            (doubt.lines & present or {min(present, default=0)}) if doubt.lines else present,
        )
        for doubt in calculated.doubts
    ]

    def of(light: Light) -> list[str]:
        if not placed:
            return []
        said = {f"assume.{each.topic}" for each in light.resolved.remarks if light.needs}
        if not with_options:  # as a need has none
            said.update(need.field for need in light.needs)
        return [text for option, text, lines in placed if light.line in lines and option not in said]

    return of


def _styled(name: str, value: Value, is_left_out: bool) -> Cell:
    """A result as a workbook shows it: rounded, and coloured where it says why its light has no glass to order."""
    colour = _TROUBLE if is_left_out and name in SHOWING_TROUBLE else ""
    return Styled(value, DECIMALS.get(name), colour) if value is not None and (colour or name in DECIMALS) else value
