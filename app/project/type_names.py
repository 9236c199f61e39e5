"""What the name of a window's type says of it, in Finnish, Swedish or English. A mark such as PO1 says nothing."""

import re
from dataclasses import dataclass
from functools import lru_cache

from app.en16612.rules.uses import Use
from app.inputs.numbers import tidy
from app.project.types import LONGEST_NAME, WindowType, window_type


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


_DOOR = r"(?<!mu)ovi(?:lasi\w*|lehti)?\b|ovet\b|dörr|(?<!out)(?<!in)doors?\b"
_WINDOW = _any("ikkuna", "fönster", "window")
_RAILING = _any(
    r"kaide\b", "kaidelasi", "kaiteet", "kaiteen lasi", "räcke", "railing", "balustrade", "guard ?rail", "glass guard"
)
# The first that fits is the use: a stairwell's door is a door, and a stair's railing a railing.
_USES = {
    Use.BESIDE_DOOR: _any(
        r"\boven\b|[a-zäö-]oven (?:sivu|vie|pie)|ovenpiel|pielilasi|pieli-ikkuna|sivulasi|sivuvalo|sivuikkuna",
        "sidoljus|sidofönster|sidoparti|sidoglas|(?:vid|intill|bredvid|över|ovan) (?:en )?\\w*dörr",
        r"side[ -]?(?:light|lite|panel|screen)|(?:beside|next to|by|above|over) (?:an? |the )?(?:\w+ )?door",
    ),
    Use.DOOR: _any(_DOOR),
    Use.RAILING: _RAILING,
    Use.BALCONY_GLAZING: _any(
        "parvekelasi|parvekkeen lasitus|terassilasi|luhtilasi",
        "inglasning|balkongglas",
        "balcony (?:glazing|enclosure)",
    ),
    Use.ROOF: _any(
        "kattoikkuna|kattolyhty|kattolasi|lapeikkuna|valokate|lasikatto|lasikate",
        "takfönster|takljus|takglas|lanternin|glastak",
        "sky ?light|roof ?(?:light|window|glazing|lantern)|gla(?:ss|zed) roof",
    ),
    Use.BY_STAIRS: _any("porras|portai|portaa|rappu", "trapp", "stair"),
}
_FRENCH = _any("ranskalai", "fransk", "french balcony", "juliet")
_GLASS_WALL = _any(
    "lasiseinä|väliseinä|järjestelmäseinä|lasijulkisivu",
    "glasvägg|glasparti|glasfasad|mellanvägg|innervägg",
    "(?:glass|glazed|curtain|window) ?(?:wall|screen)|partition",
)
_INNER = _any(r"sisäovi|väliovi", "innerdörr", r"(?:inner|internal|interior) (?:\w+ )?door")


@dataclass(frozen=True, slots=True)
class TypeName:
    text: str
    sashes: WindowType | None = None
    use: Use | None = None
    needs_its_fall: bool = False  # as a French balcony's door does, which has nothing outside it
    is_glass_wall: bool = False
    may_be_indoors: bool = False

    def __str__(self) -> str:
        return self.text


@lru_cache(maxsize=1024)
def read_type_name(text: str) -> TypeName | None:
    """None if it says nothing.

    >>> [read_type_name(name).use.value for name in ("Porrashuoneen ovi", "Trappräcke", "Door with sidelight")]
    ['door', 'railing', 'beside_door']
    >>> read_type_name("PO1"), read_type_name("Outdoor window"), read_type_name("Muovi-ikkuna")
    (None, None, None)
    """
    name = tidy(text[:LONGEST_NAME])
    found = (use for use, pattern in _USES.items() if pattern.search(name))
    # A window with a railing is no railing.
    use = next((use for use in found if use is not Use.RAILING or not _WINDOW.search(name)), None)
    is_french = bool(_FRENCH.search(name)) and (use is Use.DOOR or bool(re.search("parve|balkong|balcony", name, re.I)))
    if is_french and use is None:
        use = Use.DOOR
    is_wall = bool(_GLASS_WALL.search(name)) and use is not Use.ROOF
    sashes = window_type(name)
    if not (sashes or use or is_wall):
        return None
    return TypeName(name, sashes, use, is_french and use is Use.DOOR, is_wall, is_wall or bool(_INNER.search(name)))
