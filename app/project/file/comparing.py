"""Compares stated windows by what their values mean, however they are spelled."""

from collections.abc import Hashable, Iterator
from functools import lru_cache
from math import inf

from app.inputs.about import unit_of
from app.inputs.choices import read_yes_or_no
from app.inputs.modules import FRAME_ALLOWANCE_MM, MODULE_MM, read_module_size
from app.inputs.numbers import UNITS, Number
from app.inputs.question import is_given, read_or_none
from app.locales.labels import READERS
from app.project.fields import DIVISION_FIELDS, FRAME_SIDES, SIDES, SIZE_FIELDS, YES_OR_NO_FIELDS, read_parts
from app.project.file.contents import Stated
from app.project.file.opening import as_text

_NOT_TYPED = ("line", "copy_of", "key", "model", "traced", "faults")


def typed(window: Stated) -> Stated:
    """A window's values that a user can type, or that a file's cells gave."""
    return {name: value for name, value in window.items() if name not in _NOT_TYPED and is_given(value)}


def known(window: Stated) -> Stated:
    """Its typed values over those that a model measured."""
    measured: Stated = window["model"]["measured"] if "model" in window else {}
    return measured | typed(window)


def groups(*versions: Stated) -> Iterator[tuple[str, ...]]:
    """The versions' fields, each by itself but for those of the size, which change as one."""
    names = dict.fromkeys(name for each in versions for name in each)
    yield from dict.fromkeys(SIZE_FIELDS if name in SIZE_FIELDS else (name,) for name in names)


def part(values: Stated, group: tuple[str, ...]) -> Stated:
    return {name: values[name] for name in group if name in values}


def by_side(values: Stated) -> Stated:
    """The values, with a size in modules as the two sides of its frame.

    >>> by_side({"size": "12x14", "quantity": 2})
    {'quantity': 2, 'frame_width_mm': 1190.0, 'frame_height_mm': 1390.0}
    """
    modules = meaning("size", values["size"]) if "size" in values else None
    if not isinstance(modules, tuple):
        return values
    sides_mm = (round(each * MODULE_MM, 3) - FRAME_ALLOWANCE_MM for each in modules)
    return {name: value for name, value in values.items() if name != "size"} | dict(
        zip(FRAME_SIDES, sides_mm, strict=True)
    )


SIDE_GROUPS = tuple(zip(SIDES, FRAME_SIDES, strict=True))  # the fields of the width, and those of the height


def meaning(name: str, value: object) -> Hashable:
    """What a field's value is read as. One that cannot be read is its text.

    >>> meaning("width_mm", "120cm"), meaning("columns_mm", "9+3") == meaning("columns_mm", [900, 300])
    (1200.0, True)
    """
    if isinstance(value, dict):
        return frozenset((key, meaning(key if name == "lights" else "", each)) for key, each in value.items())
    if name == "lights" and isinstance(value, list):
        return tuple(meaning(name, each) for each in value)
    return _meaning(name, as_text(value).strip())


@lru_cache(maxsize=8192)
def _meaning(name: str, text: str) -> Hashable:
    found: Hashable = None
    if name in READERS:
        found = read_or_none(READERS[name].read, text)
    elif name in YES_OR_NO_FIELDS or name == "opaque":
        found = read_or_none(read_yes_or_no, text)
    elif name in DIVISION_FIELDS:
        found = read_or_none(read_parts, text)
    elif name == "size":
        found = read_or_none(read_module_size, text)
    elif name not in ("", "id") and unit_of(name) in UNITS:
        found = read_or_none(Number(unit_of(name), -inf, inf).read, text)
    return text if found is None else found


def meanings(values: Stated) -> frozenset[tuple[str, Hashable]]:
    return frozenset((name, meaning(name, value)) for name, value in by_side(values).items())


def same(one: Stated, other: Stated) -> bool:
    return one == other or meanings(one) == meanings(other)


def changes(before: Stated, after: Stated) -> Stated:
    """The values that differ, as they are after. One that was taken away is None."""
    differing = (group for group in groups(before, after) if not same(part(before, group), part(after, group)))
    return {name: after.get(name) for group in differing for name in group if name in before or name in after}
