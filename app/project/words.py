"""The words that bear on glass, in Finnish, Swedish and English. `words.toml` has them."""

import re
import tomllib
from functools import cache
from importlib.resources import files

from app.en16612.rules.demands import WEAKER_GLASS
from app.en16612.rules.foils import DECIBELS, FOIL, FOIL_THICKNESS, FOILS_IN_WORDS, SOUND
from app.glass.catalogue import FIRE_PRODUCTS

_LISTED: dict[str, list[str]] = tomllib.loads((files(__package__) / "words.toml").read_text("utf-8"))
_LISTED["other_demand"].append(WEAKER_GLASS.pattern)
_LISTED |= {"sound": [SOUND], "decibels": [DECIBELS], "foil": [FOIL], "foil_name": [*FOILS_IN_WORDS.values()]}
_LISTED["foil_thickness"] = [FOIL_THICKNESS]
_LISTED["fire_rating"].append(FIRE_PRODUCTS)


@cache
def words(*kinds: str) -> re.Pattern[str]:
    """The pattern that finds any word of these kinds, or of any kind if none is named.

    >>> words("toughened", "laminated").search("Sisin lasi karkaistu")[0]
    'karkais'
    """
    return re.compile("|".join(pattern for kind in kinds or _LISTED for pattern in _LISTED[kind]), re.IGNORECASE)
