"""What a window's type or mark says of it, where no column does."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from app.inputs.choices import is_nothing
from app.inputs.problems import BadValue
from app.loads.coefficients import Surface
from app.loads.site import SURFACE
from app.tables.columns import vocabulary
from app.tables.columns.column import Column, is_a_name
from app.tables.columns.meanings import PART

_KINDS = {
    kind: re.compile("|".join(vocabulary.words(listed)), re.IGNORECASE)
    for kind, listed in vocabulary.OTHER_GLASS_WORDS.items()
}
_PIECES = re.compile(r"(?<![\w.,-])(?:[2-9]|[1-9][0-9]{1,2}) ?(?:kpl|st|pcs)\b", re.IGNORECASE)
_SHORTEST, _LONGEST = 7, 200
_OF_A_GUARD = ("guard", "fall_height_m", "balcony_glazing")


class Names:
    def __init__(self, columns: Sequence[Column], shared: Mapping[str, str]) -> None:
        self._places = [column.place for column in columns if is_a_name(column)]
        self._fields = [(column.role, column.place) for column in columns if column.role in ("surface", *_OF_A_GUARD)]
        self._is_counted = any(column.role in ("quantity", PART) for column in columns)
        self._shared = shared

    def say_more(self, texts: list[str]) -> bool:
        """A skylight with no roof, a railing with no guard, or 4 kpl in a schedule with no counts."""
        said = {kind for place in self._places for kind in _said_by(texts[place])}
        if not said:
            return False
        own = {role: texts[place] for role, place in self._fields if texts[place] and not is_nothing(texts[place])}
        given = {**self._shared, **own}
        return (
            ("roof" in said and "surface" not in own and not _is_roof(given.get("surface")))
            or ("guard" in said and not given.keys() & _OF_A_GUARD)
            or ("count" in said and not self._is_counted)
        )


def _is_roof(surface: str | None) -> bool:
    try:
        return SURFACE.read(surface) is not Surface.WALL
    except BadValue:
        return False


@lru_cache(maxsize=1024)
def _said_by(name: str) -> tuple[str, ...]:
    if len(name) < _SHORTEST:
        return ()
    return tuple(kind for kind, pattern in (*_KINDS.items(), ("count", _PIECES)) if pattern.search(name[:_LONGEST]))
