"""How our own exports are known again, and what they must say to be read back as they were written.

An export's last column is its stamp, such as `format=6 method=rt`. Every row has one, so that it survives sorting.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from functools import cache

from pydantic import ValidationError

from app.explain.message import Message, msg
from app.importers.tables.columns.column import Column
from app.importers.tables.columns.meanings import IGNORE, marked_role, unit_in
from app.importers.tables.files.grid import Line, text_of
from app.importers.tables.instructions import SKIP, LineKind
from app.inputs.problems import Problem, Refusal
from app.locales.translator import LANGUAGES, translator
from app.project.fields import Method
from app.project.file.contents import Tracing, adapter
from app.project.measured import Traced

FORMAT = 6
STAMP = "lasimitta_export"  # its heading, in every language
SUMMARY_SHEET = msg("Summary")
ORDER_SHEET = msg("Order list")  # in the stored workbooks of models

# The result columns' headings by their names, in their order. An export is known by them, so one that has been
# released keeps its wording, or else gets a step in `importers/migrations.py`.
RESULTS: dict[str, Message] = {
    "light": msg("Light"),
    "used_width_mm": msg("Width used (mm)"),
    "used_height_mm": msg("Height used (mm)"),
    "required_thickness_mm": msg("Required thickness (mm)"),
    "nominal_thickness_mm": msg("Nominal thickness (mm)"),
    "outer_nominal_thickness_mm": msg("Outer sash's nominal thickness (mm)"),
    "result_makeup": msg("Resulting make-up"),
    "result_outer_makeup": msg("Outer sash's resulting make-up"),
    "utilisation": msg("Utilisation"),
    "passes": msg("Passes"),
    "notices": msg("Notices"),
    "errors": msg("Errors"),
    "verdict": msg("Verdict"),
    "specification": msg("Specification"),
    "ug_w_m2k": msg("Ug (W/m²K)"),
    "needs": msg("Still open"),
}
# Those that only one method writes.
METHOD_OF_RESULT = {
    **dict.fromkeys(("required_thickness_mm", "nominal_thickness_mm", "outer_nominal_thickness_mm"), Method.RT),
    **dict.fromkeys(
        ("result_makeup", "result_outer_makeup", "utilisation", "passes", "specification", "ug_w_m2k"), Method.EN16612
    ),
}

_NEWER = Problem(
    "", "newer_export", msg("This was exported by a newer Lasimitta. This one must be upgraded to read it.")
)


@dataclass(frozen=True)
class Export:
    """What an export says besides its windows."""

    method: Method | None
    defaults: Mapping[str, str] = field(default_factory=dict)  # for what neither its cells nor the options give
    choices: Mapping[str, str] = field(default_factory=dict)  # of how it is read
    accept_doubts: bool = False
    waits: Mapping[int, Sequence[str]] = field(default_factory=dict)  # by line: the options that it was waiting for
    traced: Mapping[int, Tracing] = field(default_factory=dict)  # by line


def stamp(method: Method, accept_doubts: bool, choices: Mapping[str, str], waits: Sequence[str]) -> str:
    """A row's stamp. Among the `choices`, `line` is about this row.

    >>> stamp(Method.RT, False, {"line": "window"}, ["unit.3", "unit.4"])
    'format=6 method=rt line=window waits=unit.3,unit.4'
    """
    said = {"format": FORMAT, "method": method, "accept_doubts": "true" if accept_doubts else ""}
    return " ".join(f"{name}={text}" for name, text in {**said, **choices, "waits": ",".join(waits)}.items() if text)


def pane_stamp(traced: Traced | None) -> str:
    """What a row's stamp goes on to say of a model's pane, if its cells do not say all.

    >>> pane_stamp(Traced({"width_mm": "900"}, hollow=True))
    ' pane={"measured":{"width_mm":"900"},"hollow":true}'
    """
    if not traced or traced.is_plain:
        return ""
    return " pane=" + json.dumps({name: each for name, each in asdict(traced).items() if each}, separators=(",", ":"))


def _tracing(text: str, line: int) -> Tracing:
    try:
        found: Tracing = adapter(Tracing).validate_json(text)
    except ValidationError:
        cause = msg("The column {column} is damaged on line {line}. Export the file again.", column=STAMP, line=line)
        raise Refusal(Problem("", "unreadable_file", cause)) from None
    return found


def read_export(columns: Sequence[Column], lines: Sequence[Line]) -> Export | None:
    """What a table's stamps say. None if it has no results of ours.

    What was settled for the whole file holds only while every row says so, and so lapses when a row is added.
    """
    results = result_numbers([column.heading for column in columns])
    if not results:
        return None
    place = results.get(STAMP, 0) - 1
    stamps = {
        number: dict(word.partition("=")[::2] for word in text_of(cells[place]).split())
        if 0 <= place < len(cells)
        else {}
        for number, cells in lines
        if len(cells) > 1
    }
    if any(_is_newer(each.get("format", "")) for each in stamps.values()):
        raise Refusal(_NEWER)
    first, *others = [*stamps.values()] or [{}]
    shared = {name: text for name, text in first.items() if all(each.get(name) == text for each in others)}
    by_results = next((method for name, method in METHOD_OF_RESULT.items() if name in results), None)
    return Export(
        method=next((each for each in Method if each == shared.get("method")), by_results),
        choices={name: text for name, text in shared.items() if name.startswith(("assume.", "line."))}
        | {f"line.{number}": each["line"] for number, each in stamps.items() if "line" in each},
        accept_doubts=shared.get("accept_doubts") == "true",
        waits={number: each["waits"].split(",") for number, each in stamps.items() if each.get("waits")},
        traced={number: _tracing(each["pane"], number) for number, each in stamps.items() if "pane" in each},
    )


def _is_newer(number: str) -> bool:
    return number.isdecimal() and int(number[:9]) > FORMAT


def result_numbers(headings: Sequence[str]) -> dict[str, int]:
    """The columns that hold an earlier run's results, by name, from the left.

    They begin with the sizes that were used, and end with the stamp. A user may have put other columns among them,
    or taken some out. With no stamp, they end where the order of our columns does.
    """
    names = [_names().get(heading, "") for heading in headings]
    order = [*RESULTS, STAMP]
    end = _last(names, STAMP)
    start = _last(names if end is None else names[:end], "used_width_mm")
    if end is None and (start is None or names[start + 1 : start + 2] != ["used_height_mm"]):
        return {}
    start = start if start is not None else end or 0

    def follows(place: int) -> bool:
        pair = names[place - 1 : place + 1]
        return len(pair) == 2 and all(pair) and order.index(pair[0]) < order.index(pair[1])

    while follows(start):
        start -= 1
    if end is None:
        end = start
        while follows(end + 1):
            end += 1
    found: dict[str, int] = {}
    for place in (place for place in range(start, end + 1) if names[place]):
        found.setdefault(names[place], place + 1)
    return found


def _last(names: list[str], name: str) -> int | None:
    return max((place for place, each in enumerate(names) if each == name), default=None)


@cache
def _names() -> dict[str, str]:
    """The result columns' names, by each heading that they are written under."""
    labelled = {translator(language)(label): name for name, label in RESULTS.items() for language in LANGUAGES}
    return labelled | {name: name for name in (*labelled.values(), STAMP)}


def earlier_results(headings: Sequence[str]) -> tuple[int, ...]:
    """The numbers of the columns that hold the results of an earlier run, which a new run replaces."""
    return tuple(result_numbers(headings).values())


def without_earlier_results(columns: Sequence[Column]) -> list[Column]:
    earlier = earlier_results([column.heading for column in columns])
    return [column for column in columns if column.number not in earlier]


def heading_to_export(column: Column) -> str:
    """A column's heading, with a unit from a title or an option, and a role that was given, lest they be lost."""
    heading = column.heading
    if column.unit_from_elsewhere:
        name = heading.rpartition(" [")[0] if marked_role(heading) else heading
        heading = f"{unit_in(name)[0]} ({column.unit})"
    return (
        f"{heading} [{column.role or IGNORE}]".lstrip()
        if column.corrected and marked_role(heading) != (column.role or IGNORE)
        else heading
    )


def further_lights(
    lines: Sequence[Line], columns: Sequence[Column], earlier: Sequence[int]
) -> dict[int, LineKind | str]:
    """The further rows of an export's divided windows, by line: `SKIP`, or a doubt if one has since been changed.

    The user may have sorted the rows, or taken some out. Of equal rows, those of the lowest light are the windows.
    """
    place = result_numbers([column.heading for column in columns]).get("light", 0) - 1
    if place < 0:
        return {}
    ids = [column.place for column in columns if column.role == "id"]
    rows = []
    for number, cells in lines:
        texts = [*map(text_of, cells), *[""] * (len(columns) - len(cells))]
        if texts[place].isdecimal() and len(texts[place]) < 9:
            own = tuple(text for column, text in enumerate(texts, 1) if column not in earlier)
            rows.append((number, int(texts[place]), own, tuple(texts[each] for each in ids)))
    lowest: dict[tuple[str, ...], int] = {}
    for _, light, own, _ in rows:
        lowest[own] = min(light, lowest.get(own, light))
    begun = {mark for _, light, _, mark in rows if light == 1}
    found: dict[int, LineKind | str] = {}
    for number, light, own, mark in rows:
        if light > lowest[own]:
            found[number] = SKIP
        elif light > 1 and mark in begun:
            found[number] = LineKind.LIGHTS
    return found
