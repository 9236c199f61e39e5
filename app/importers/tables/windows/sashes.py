"""A row's glazing, make-up and window type, which must agree, as the fields of its question."""

from collections.abc import Iterable, Mapping

from app.explain.message import msg
from app.glass.notation import read_nominal
from app.importers.tables.cells.glazings import (
    THICKNESS,
    is_demand,
    is_makeup,
    names_a_face,
    names_a_type,
    outer_panes_and_words,
    panes_and_words,
    panes_in_makeup,
    panes_in_words,
    read_safety_glass,
    without_type,
)
from app.inputs.choices import Glazing
from app.inputs.problems import BadValue, Problem
from app.inputs.question import read_or_none
from app.project.types import OTHER_TYPE, WindowType, type_by_code, window_type

BY_PANES = {glazing.panes: glazing for glazing in Glazing}


def reconcile_glazing(values: dict[str, str], names: Iterable[str], faults: list[Problem]) -> dict[str, str]:
    """Makes a row's glazing, make-up and `type` agree in `values`. `names` are its other texts that may name a type.

    Returns, by their field, the words of the glazings' cells that say something other than the count of panes.
    """
    if names_a_type(built := values.get("makeup", "")) and not is_makeup(built):
        names = (*names, values.pop("makeup"))  # Rakenne is also the window's construction
        values |= {"makeup": rest} if (rest := without_type(built)) else {}
    if kind := _type_of(values, names, faults):
        values["type"] = kind.code
    text, words = values.get("glazing", ""), {}
    if text and "makeup" not in values and is_makeup(text):
        values["makeup"], text = values.pop("glazing"), ""
    stated, rest = panes_and_words(text) if text else (None, "")
    if rest and not stated and (is_demand(rest) or "makeup" in values):
        words["glazing"] = values.pop("glazing")
    elif rest and stated:
        words["glazing"] = rest
    if kind and kind.pane_counts:
        if stated in kind.pane_counts or text == str(kind.pane_counts[-1]):
            del values["glazing"]
        elif stated:
            faults.append(Problem("glazing", "conflict", OTHER_TYPE))
    elif stated in BY_PANES:
        values["glazing"] = BY_PANES[stated]
    if text := values.get("outer_glazing", ""):
        stated, rest = outer_panes_and_words(text)
        if kind and kind.outer and is_demand(text):
            stated = kind.outer.glazing.panes
        if stated in (1, 2):
            values["outer_glazing"] = BY_PANES[stated].value
            words |= {"outer_glazing": rest} if rest else {}
    return words


def demand_in(words: str, field: str, said: Mapping[str, str]) -> tuple[str, str]:
    """A sash's words as a demand for safety glass, and what is left of them. `said` is all that the row says.

    There is no demand unless they plainly mean the innermost or the outermost pane of the whole window.
    """
    demand, (glazing, is_coupled) = THICKNESS.sub("", words), sashes_of(said)
    if not is_demand(demand):
        return "", words
    if field == "outer_glazing":
        own, is_one_pane = "outside", said[field] == Glazing.SINGLE
    else:
        own, is_one_pane = "inside", glazing is Glazing.SINGLE
    if not names_a_face(demand):
        if not is_one_pane:
            return "", words
        demand = f"{own} {demand}"
    if is_coupled and read_safety_glass(demand).keys() != {f"{own}_glass"}:
        return "", words
    return demand, ", ".join(THICKNESS.findall(words))


def with_cavity(makeup: str, cavity: str) -> str:
    """The make-up with the row's cavity, if it is written with none, like 3K4."""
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
            values.pop("glazing", None)  # it cannot be read without the type
            return None
        kinds += [kind] if kind else []
        if kind and field == "glazing":
            del values["glazing"]
            values |= {"glazing": rest} if (rest := without_type(text)) else {}
    if len(set(kinds)) > 1:
        faults.append(Problem("type", "conflict", msg("The row names two window types.")))
    return next(iter(kinds), None)
