"""What the name of a window's type says of it, in Finnish, Swedish or English. A mark such as PO1 says nothing."""

import re
from dataclasses import dataclass
from functools import lru_cache

from app.en16612.rules.uses import Use
from app.glass.catalogue import MakersType
from app.inputs.numbers import tidy
from app.project.types import LONGEST_NAME, WindowType, window_type


def _any(*patterns: str) -> re.Pattern[str]:
    return re.compile("|".join(patterns), re.IGNORECASE)


_DOOR = _any(
    r"(?<!mu)ovi(?:lasi\w*|lehti|aukko)?\b|ovet\b|oven lasi|(?:terassi|parveke)liuku|liukuseinä",
    "dörr|(?:skjut|vik|entré|entre)parti|(?:entré|entre|garage)port",
    r"(?<!out)(?<!in)door(?:s|sets?)?\b|patio slider|french window|bi-?fold",
)
_WITH_SIDELIGHTS = _any(r"sivu(?:lasi|valo|ikkun)\w*ll[aä]\b|\b(?:ja|med|och|with|and)\b|[+&]|\bw/")
_WINDOW = _any("ikkuna", "fönster", "window")
_RAILING = _any(
    r"kaide\b|kaidelasi|kaiteet|kaiteen lasi",
    "räcke|balkongfront",
    "railing|balustrade|guard ?rail|glass (?:guard|barrier)",
)
# The first that fits is the use: a stairwell's door is a door, and a stair's railing a railing.
_USES = {
    Use.BESIDE_DOOR: _any(
        r"\boven\b(?! lasi)|[a-zäö-]oven (?:sivu|vie|pie)|ovenpiel|pielilasi|pieli-ikkuna|sivulasi|sivuvalo|sivuikkuna",
        "sidoljus|sidofönster|sidoparti|sidoglas|(?:vid|intill|bredvid|över|ovan) (?:en )?\\w*dörr",
        r"side[ -]?(?:light|lite|panel|screen)|(?:beside|next to|by|above|over) (?:an? |the )?(?:\w+ )?door",
    ),
    Use.DOOR: _DOOR,
    Use.RAILING: _RAILING,
    Use.BALCONY_GLAZING: _any(
        "parvekelasi|parvekkeen lasitus|terassilasi|luhtilasi",
        "inglasning|balkongglas",
        r"balcony (?:glazing|glass\b|enclosure)",
    ),
    Use.ROOF: _any(
        "kattoikkuna|kattolyhty|kattolasi|lapeikkuna|valokate|lasikatto|lasikate|lasikatos|kattokupu|katolla",
        "takfönster|takljus|takglas|lanternin|glastak|takkupol|skärmtak",
        "sky ?light|roof ?(?:light|window|glazing|lantern)|gla(?:ss|zed) roof|canopy|overhead glazing|velux",
    ),
    Use.BY_STAIRS: _any("porras|portai|portaa|rappu", "trapp", "(?<!up)(?<!down)stair"),
}
_FRENCH = _any("ranskalai", "fransk", "french balcony", "juliet")
_GLASS_WALL = _any(
    "lasiseinä|väliseinä|järjestelmäseinä|lasijulkisivu",
    "glasvägg|glasparti|glasfasad|mellanvägg|innervägg",
    "(?:glass|glazed|curtain|window) ?(?:wall|screen)|partition",
)
FIRE_CLASS = re.compile(r"(?<![^\W\d])(?:R?EI[12]?|EW|FD)[ -]?(?:15|20|30|45|60|90|120)(?![0-9])")
_FIRE_GLASS = _any(
    "palo-?(?:ikkuna|ovi|lasi)", "brand(?:fönster|dörr|glas|parti)", "fire[ -](?:door|window|rated|glass)"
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
    has_a_door: bool = False  # besides the sidelights that its use is of
    fire_class: str = ""

    @property
    def maker(self) -> MakersType | None:
        return self.sashes.maker if self.sashes else None

    def __str__(self) -> str:
        return self.text


def read_type_name(text: str) -> TypeName | None:
    """None if it says nothing.

    >>> [read_type_name(name).use.value for name in ("Porrashuoneen ovi", "Trappräcke", "Door with sidelight")]
    ['door', 'railing', 'beside_door']
    >>> read_type_name("PO1"), read_type_name("Outdoor window"), read_type_name("Muovi-ikkuna")
    (None, None, None)
    """
    return _read(text[:LONGEST_NAME], window_type(text))


@lru_cache(maxsize=1024)
def _read(text: str, sashes: WindowType | None) -> TypeName | None:
    name = tidy(text)
    found = (use for use, pattern in _USES.items() if pattern.search(name))
    # A window with a railing is no railing.
    use = next((use for use in found if use is not Use.RAILING or not _WINDOW.search(name)), None)
    is_french = bool(_FRENCH.search(name)) and (use is Use.DOOR or bool(re.search("parve|balkong|balcony", name, re.I)))
    if is_french and use is None:
        use = Use.DOOR
    is_wall = bool(_GLASS_WALL.search(name)) and use is not Use.ROOF
    fire = FIRE_CLASS.search(name) or _FIRE_GLASS.search(name)
    if not (sashes or use or is_wall or fire):
        return None
    has_a_door = use is Use.BESIDE_DOOR and bool(_DOOR.search(name) and _WITH_SIDELIGHTS.search(name))
    return TypeName(
        name,
        sashes,
        use,
        needs_its_fall=is_french and (use is Use.DOOR or has_a_door),
        is_glass_wall=is_wall,
        may_be_indoors=is_wall or bool(_INNER.search(name)),
        has_a_door=has_a_door,
        fire_class=fire[0] if fire else "",
    )
