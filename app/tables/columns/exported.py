"""How our own exports are known again, and what they must say to be read back as they were written."""

import json
from collections.abc import Sequence
from functools import cache
from importlib.resources import files

from app.explain.message import msg
from app.listing.columns import COLUMNS
from app.locales.translator import LANGUAGES, translator
from app.project.methods import Method
from app.tables.columns.column import Column
from app.tables.columns.meanings import IGNORE, marked_role, unit_in

SUMMARY_SHEET = msg("Summary")
ORDER_SHEET = msg("Order list")


def earlier_results(headings: list[str]) -> range:
    """The numbers of the columns that hold the results of an earlier run, which a new run replaces."""
    for ours in released_headings():
        for start in range(len(headings) - len(ours) + 1):
            if headings[start : start + len(ours)] == ours:
                return range(start + 1, start + 1 + len(ours))
    return range(0)


def begins_with_the_light(results: list[str]) -> bool:
    """Of an earlier run's headings. A divided window adds that column before the others."""
    return results[1:] in released_headings()


def method_of_export(columns: Sequence[Column]) -> Method | None:
    """The one whose results it has. None if it is no export of ours."""
    results = {columns[number - 1].heading for number in earlier_results([column.heading for column in columns])}
    for column in (each for each in COLUMNS if each.method and results):
        if results & {column.name, *(translator(language)(column.label) for language in LANGUAGES)}:
            return column.method
    return None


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
        f"{heading} [{column.role or IGNORE}]".lstrip()
        if column.corrected and marked_role(heading) != (column.role or IGNORE)
        else heading
    )


@cache
def released_headings() -> list[list[str]]:
    """Each run of result columns that a release has written, the longest first. The file is only ever added to."""
    runs = json.loads((files(__package__) / "released_headings.json").read_bytes())
    return sorted(runs, key=len, reverse=True)
