"""A row's glazing, make-up and window type, which must agree, as the fields of its question."""

from collections.abc import Iterable, Mapping

from app.explain.message import msg
from app.glass.notation import read_nominal
from app.inputs.choices import Glazing
from app.inputs.problems import BadValue, Problem
from app.inputs.question import read_or_none
from app.project.types import OTHER_TYPE, WindowType, type_by_code, window_type
from app.tables.cells.glazings import (
    is_makeup,
    names_a_type,
    panes_in_makeup,
    panes_in_words,
    without_type,
)

BY_PANES = {glazing.panes: glazing for glazing in Glazing}


def reconcile_glazing(values: dict[str, str], names: Iterable[str], faults: list[Problem]) -> None:
    """Rewrites `values`, and adds the `type`. `names` are the row's other texts that may have a type's code."""
    if names_a_type(built := values.get("makeup", "")) and not is_makeup(built):
        names = (*names, values.pop("makeup"))  # Rakenne is also the window's construction
        values |= {"makeup": rest} if (rest := without_type(built)) else {}
    if kind := _type_of(values, names, faults):
        values["type"] = kind.code
    text = values.get("glazing", "")
    if text and "makeup" not in values and is_makeup(text):
        values["makeup"], text = values.pop("glazing"), ""
    stated = panes_in_words(text) if text else None
    if kind and kind.pane_counts:
        if stated in kind.pane_counts or text == str(kind.pane_counts[-1]):
            del values["glazing"]
        elif stated:
            faults.append(Problem("glazing", "conflict", OTHER_TYPE))
    elif stated in BY_PANES:
        values["glazing"] = BY_PANES[stated]


def with_cavity(makeup: str, cavity: str) -> str:
    """One that is written with no cavity, like 3K4, takes the row's."""
    try:
        has_none = read_nominal(makeup).has_default_cavity
        return f"{makeup}-{cavity}" if has_none else makeup
    except BadValue:
        return makeup


def sashes_of(values: Mapping[str, str]) -> tuple[Glazing, bool]:
    """The glazing, and whether it is coupled. With none it is a bad row, and any will do for finding its faults."""
    panes = panes_in_makeup(values["makeup"]) if "makeup" in values else None
    glazing = BY_PANES.get(panes or panes_in_words(values.get("glazing", "")) or 0, Glazing.DOUBLE)
    kind = type_by_code(values.get("type", ""))
    makeup = read_or_none(read_nominal, values.get("makeup"))
    return glazing, bool(
        (makeup and makeup.outer_sash)
        or values.get("outer_glazing")
        or values.get("outer_makeup")
        or (kind and kind.outer)
    )


def _type_of(values: dict[str, str], names: Iterable[str], faults: list[Problem]) -> WindowType | None:
    kinds = []
    for field, text in (*(("type", name) for name in names), ("glazing", values.get("glazing", ""))):
        try:
            kind = window_type(text) if text else None
        except BadValue as error:
            faults.append(error.at(field))
            values["glazing"] = Glazing.DOUBLE  # a stand-in, so that the row is not also said to lack one
            return None
        kinds += [kind] if kind else []
        if kind and field == "glazing":
            del values["glazing"]
            values |= {"glazing": rest} if (rest := without_type(text)) else {}
    if len(set(kinds)) > 1:
        faults.append(Problem("type", "conflict", msg("The row names two window types.")))
    return next(iter(kinds), None)
