"""Which foil each laminate is calculated with."""

import re

from app.en16612.questions import CheckQuestion, Situation
from app.en16612.sash import Sash
from app.glass.makeup import Foil, Makeup

SOUND = (
    "äänieris|ääneneris|äänenvaim|äänivaim|desibeli|akusti|meluntorj|melulasi|äänikalvo"
    "|ljud(?:klass|isol|reduk|glas|dämp|krav|folie|lamell)|bullerglas|bullerdämp"
    "|acoustic|sound[ -]?(?:proof|insul|reduc|control)|noise[ -](?:reduc|control)"
)
DECIBELS = r"(?<![^\W\d])dB\b|\bR[’´']?w(?![^\W\d])|\bRA,? ?tr"
_ASKS_FOR_SOUND = re.compile(f"{SOUND}|{DECIBELS}", re.IGNORECASE)
_SOFTEST_FIRST = (Foil.UNKNOWN, Foil.ACOUSTIC, Foil.PVB, Foil.STIFF_PVB, Foil.IONOPLAST)


def default_foil(given: Situation) -> Foil:
    """The foil of a laminate that names none. A supplier who answers for sound may choose the softer, acoustic one."""
    if given.interlayer:
        return given.interlayer
    return Foil.ACOUSTIC if leaves_sound_to_the_supplier(given) else Foil.PVB


def leaves_sound_to_the_supplier(given: Situation) -> bool:
    if not given.left_to_supplier:
        return False
    return bool(given.min_rw_db or given.min_rw_ctr_db or _ASKS_FOR_SOUND.search(given.must_also or ""))


def takes_the_default_foil(makeup: Makeup) -> bool:
    """Whether some laminate of it names no foil."""
    return any(pane.laminated and not foil for pane, foil in zip(makeup.panes, makeup.foils, strict=True))


def foils_of_laminates(given: Situation, makeup: Makeup) -> dict[int, Foil]:
    """The foil that each laminate is calculated with, by its place. Empty if an interlayer family is given."""
    if given.interlayer_family is not None:
        return {}
    places = (place for place, pane in enumerate(makeup.panes) if pane.laminated)
    return {place: makeup.foils[place] or default_foil(given) for place in places}


def foils_of(sash: Sash, makeup: Makeup | None) -> tuple[Foil, ...]:
    """The foil of each place in the sash, outside first, whether or not a laminate stands there.

    A pane's own words come first: those of `makeup`, or else of the sash's own make-up or pattern.
    """
    default, stated = default_foil(sash.situation), sash.makeup or sash.pattern
    products = (makeup and makeup.products) or (stated and stated.products)
    return tuple(foil or default for foil in products.foils) if products else (default,) * sash.panes


def stiffer_foils(sash: Sash) -> tuple[Foil, ...]:
    """The foils that sizing may offer besides the one that was asked for, the softest first."""
    if sash.situation.interlayer_family is not None or (sash.pattern and sash.pattern.products):
        return ()
    return _SOFTEST_FIRST[max(_SOFTEST_FIRST.index(default_foil(sash.situation)), _SOFTEST_FIRST.index(Foil.PVB)) + 1 :]


def named_foil(given: CheckQuestion) -> Foil | None:
    """The foil that the given make-ups name, for sizing to go on with. Of several, the softest."""
    if given.interlayer_family is not None:
        return None
    named = (*given.makeup.foils, *(given.outer_makeup.foils if given.outer_makeup else ()))
    return min(filter(None, named), key=_SOFTEST_FIRST.index, default=None)


def foil_to_name(given: object, sized: object) -> Foil | None:
    """The foil that glass which was `sized` must name to be the same in the question that was `given`."""
    if isinstance(given, Situation) and isinstance(sized, Situation) and sized.interlayer is not given.interlayer:
        return sized.interlayer
    return None
