"""What a window's type or mark says of it, where no column does."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from app.en16612.rules.uses import Use
from app.inputs.choices import is_nothing
from app.inputs.problems import BadValue
from app.inputs.question import read_or_none
from app.loads.coefficients import Surface
from app.loads.site import SURFACE
from app.project.type_names import read_type_name
from app.tables.columns.column import Column, is_a_name
from app.tables.columns.meanings import PART

_KINDS = {Use.ROOF: "roof", Use.RAILING: "guard", Use.BALCONY_GLAZING: "guard", Use.DOOR: "door"}
_PIECES = re.compile(r"(?<![\w.,-])(?:[2-9]|[1-9][0-9]{1,2}) ?(?:kpl|st|pcs)\b", re.IGNORECASE)
_SHORTEST, _LONGEST = 7, 200
_OF_A_GUARD = ("guard", "fall_height_m", "balcony_glazing")


class Names:
    def __init__(self, columns: Sequence[Column], shared: Mapping[str, str]) -> None:
        self._places = [(column.place, column.role == "type") for column in columns if is_a_name(column)]
        self._fields = [
            (column.role, column.place) for column in columns if column.role in ("surface", "use", *_OF_A_GUARD)
        ]
        self._is_counted = any(column.role in ("quantity", PART) for column in columns)
        self._shared = shared

    def say_more(self, texts: list[str]) -> bool:
        """A skylight with no roof, a railing with no guard, a door, or 4 kpl in a schedule with no counts."""
        said = {kind for place, is_read in self._places for kind in _said_by(texts[place], is_read)}
        if not said:
            return False
        own = {role: texts[place] for role, place in self._fields if texts[place] and not is_nothing(texts[place])}
        given = {**self._shared, **own}
        if "use" in given or any(is_read and _has_a_use(texts[place]) for place, is_read in self._places):
            said &= {"count"}
        return (
            ("roof" in said and "surface" not in own and not _is_roof(given.get("surface")))
            or ("guard" in said and not given.keys() & _OF_A_GUARD)
            or "door" in said
            or ("count" in said and not self._is_counted)
        )


def _has_a_use(name: str) -> bool:
    named = read_or_none(read_type_name, name)
    return bool(named and named.use)


def _is_roof(surface: str | None) -> bool:
    try:
        return SURFACE.read(surface) is not Surface.WALL
    except BadValue:
        return False


@lru_cache(maxsize=1024)
def _said_by(name: str, is_read: bool) -> tuple[str, ...]:
    """`is_read`: it stands in a column of types, and so gives its window the use that it names."""
    if len(name) < _SHORTEST:
        return ()
    named = None if is_read else read_or_none(read_type_name, name)
    kinds = (_KINDS[named.use],) if named and named.use in _KINDS else ()
    return (*kinds, "count") if _PIECES.search(name[:_LONGEST]) else kinds
