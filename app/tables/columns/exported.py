"""The columns that our CSV and XLSX add. Their headings are part of the released interface, in every language."""

import json
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from app.explain.message import Message, msg
from app.project.methods import Method
from app.tables.columns.column import Column
from app.tables.columns.meanings import IGNORE, marked_role, unit_in

SUMMARY_SHEET = msg("Summary")
ORDER_SHEET = msg("Order list")

_FIRST = {"used_width_mm": msg("Width used (mm)"), "used_height_mm": msg("Height used (mm)")}
_LAST = {"notices": msg("Notices"), "errors": msg("Errors")}
_COLUMNS = {
    Method.RT: {
        **_FIRST,
        "required_thickness_mm": msg("Required thickness (mm)"),
        "nominal_thickness_mm": msg("Nominal thickness (mm)"),
        "outer_nominal_thickness_mm": msg("Outer sash's nominal thickness (mm)"),
        **_LAST,
    },
    Method.EN16612: {
        **_FIRST,
        "result_makeup": msg("Resulting make-up"),
        "result_outer_makeup": msg("Outer sash's resulting make-up"),
        "utilisation": msg("Utilisation"),
        "passes": msg("Passes"),
        **_LAST,
    },
}
_OF_COUPLED_WINDOWS = ("outer_nominal_thickness_mm", "result_outer_makeup")


def result_columns(method: Method, coupled: bool) -> dict[str, Message]:
    """Their names and labels. A schedule with no coupled window has no column for an outer sash."""
    return {name: label for name, label in _COLUMNS[method].items() if coupled or name not in _OF_COUPLED_WINDOWS}


def earlier_results(headings: list[str]) -> range:
    """The numbers of the columns that hold the results of an earlier run, which a new run replaces."""
    for ours in released_headings():
        for start in range(len(headings) - len(ours) + 1):
            if headings[start : start + len(ours)] == ours:
                return range(start + 1, start + 1 + len(ours))
    return range(0)


def without_earlier_results(columns: Sequence[Column]) -> list[Column]:
    earlier = earlier_results([column.heading for column in columns])
    return [column for column in columns if column.number not in earlier]


def heading_to_export(column: Column) -> str:
    """With what the export would otherwise lose: a unit from a title or an option, and a role that was given."""
    heading = column.heading
    if column.unit_from_elsewhere:
        name = heading.rpartition(" [")[0] if marked_role(heading) else heading
        heading = f"{unit_in(name)[0]} ({column.unit})"
    return (
        f"{heading} [{column.role or IGNORE}]"
        if column.corrected and marked_role(heading) != (column.role or IGNORE)
        else heading
    )


@cache
def released_headings() -> list[list[str]]:
    """Each run of result columns that a release has written, the longest first. The file is only ever added to."""
    runs = json.loads((files(__package__) / "released_headings.json").read_bytes())
    return sorted(runs, key=len, reverse=True)
