"""Which foil each laminate is calculated with."""

import re
from collections.abc import Iterable

from app.en16612.questions import CheckQuestion, Situation
from app.en16612.sash import Sash
from app.explain.message import msg
from app.explain.verdict import Need
from app.glass.catalogue import FOIL_WORDS
from app.glass.makeup import Foil, Makeup

SOUND = (
    "äänieris|ääneneris|äänenvaim|äänivaim|desibeli|akusti|meluntorj|melulasi|äänikalvo"
    "|ljud(?:klass|isol|reduk|glas|dämp|krav|folie|lamell)|bullerglas|bullerdämp"
    "|acoustic|sound[ -]?(?:proof|insul|reduc|control)|noise[ -](?:reduc|control)"
)
DECIBELS = r"(?<![^\W\d])dB\b|\bR[’´']?w(?![^\W\d])|\bRA,? ?tr"
FOIL = "kalvo|folie|foil|interlayer|mellanskikt|PVB"
FOIL_THICKNESS = r"(?<![0-9.,])(?:0[.,](?:38|76|89)|1[.,](?:14|52)|2[.,]28)(?![0-9])"
# Away from a make-up, these name a foil only beside a word for one. Eva is also a person.
_OF_ANY_SOUND = "akusti|acoustic|ään[ie]|ljud|sound"
_BESIDE_A_FOIL = rf"(?:{_OF_ANY_SOUND})[^\W\d]*[ -]?(?:{FOIL}|lam|{FOIL_THICKNESS})|(?:{FOIL})\w*:? (?:{_OF_ANY_SOUND})"
_NAMES = {
    foil: [
        f"(?-i:{word})" if word == "EVA" else re.escape(word)
        for word in listed
        if not re.match(_OF_ANY_SOUND, word, re.I)
    ]
    for foil, listed in FOIL_WORDS.items()
}
FOILS_IN_WORDS = {foil: rf"(?<![^\W\d])(?:{'|'.join(names)})(?![^\W\d])" for foil, names in _NAMES.items()}
FOILS_IN_WORDS[Foil.ACOUSTIC] += f"|{_BESIDE_A_FOIL}"
_ASKS_FOR_SOUND = re.compile(f"{SOUND}|{DECIBELS}|{FOILS_IN_WORDS[Foil.ACOUSTIC]}", re.IGNORECASE)
_SOFTEST_FIRST = (Foil.UNKNOWN, Foil.ACOUSTIC, Foil.PVB, Foil.STIFF_PVB, Foil.IONOPLAST)
_SOFTER_THAN_ITS_FAMILY = Need(
    "interlayer_family",
    msg("The glass names an acoustic foil, which is softer than this family. Give 0, or leave it out."),
)


def default_foil(given: Situation) -> Foil:
    """The foil of a laminate that names none. A supplier who answers for sound may choose the softer, acoustic one."""
    if given.interlayer:
        return given.interlayer
    if given.must_also and Foil.UNKNOWN in foils_in(given.must_also):
        return Foil.UNKNOWN
    return Foil.ACOUSTIC if leaves_sound_to_the_supplier(given) else Foil.PVB


def foils_in(text: str) -> set[Foil]:
    """The foils that a remark names. PVB beside the name of an acoustic or a stiff foil is that foil.

    >>> [[*map(str, foils_in(text))] for text in ("SGP 1,52", "ääni-PVB", "ääneneristys 38 dB", "kysy Eva")]
    [['ionoplast'], ['acoustic'], [], []]
    """
    found = {foil for foil, pattern in FOILS_IN_WORDS.items() if re.search(pattern, text, re.IGNORECASE)}
    return found - {Foil.PVB} if found & {Foil.ACOUSTIC, Foil.STIFF_PVB} else found


def softest(foils: Iterable[Foil | None]) -> Foil | None:
    return min(filter(None, foils), key=_SOFTEST_FIRST.index, default=None)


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


def foil_needs(sash: Sash, makeup: Makeup) -> tuple[Need, ...]:
    """What must be settled if a family would give an acoustic foil a stiffness that it does not have."""
    products = makeup.products or (sash.pattern and sash.pattern.products)
    is_stiffened = sash.situation.interlayer_family and products and Foil.ACOUSTIC in products.foils
    return (_SOFTER_THAN_ITS_FAMILY,) if is_stiffened else ()


def stiffer_foils(sash: Sash) -> tuple[Foil, ...]:
    """The foils that sizing may offer besides the one that was asked for, the softest first."""
    if sash.situation.interlayer_family is not None or (sash.pattern and sash.pattern.products):
        return ()
    return _SOFTEST_FIRST[max(_SOFTEST_FIRST.index(default_foil(sash.situation)), _SOFTEST_FIRST.index(Foil.PVB)) + 1 :]


def named_foil(given: CheckQuestion) -> Foil | None:
    """The foil that the given make-ups name, for sizing to go on with. Of several, the softest."""
    if given.interlayer_family is not None:
        return None
    return softest((*given.makeup.foils, *(given.outer_makeup.foils if given.outer_makeup else ())))


def foil_to_name(given: object, sized: object) -> Foil | None:
    """The foil that glass which was `sized` must name to be the same in the question that was `given`."""
    if isinstance(given, Situation) and isinstance(sized, Situation) and sized.interlayer is not given.interlayer:
        return sized.interlayer
    return None
