"""Picks from an element's names and properties those that bear on its glass, as its window's notes.

What they ask is not decided here. The calculation finds the words in them, as it does in a schedule's remarks.
"""

import re
from collections.abc import Iterable
from functools import cache

from app.importers.ifc.reading.styles import names_glass
from app.inputs.choices import is_nothing
from app.inputs.problems import printable
from app.project.remarks import Text, telling
from app.project.words import words

# A g-value is not among them: Revit gives every window one, for its energy analysis.
_DEMANDS = (
    *("fire_rating", "fire_glass", "fire_class", "sound", "decibels"),
    *("toughened", "laminated", "safety_glass", "other_demand", "foil"),
)
_FREE_TEXT = re.compile(r"description|comment|remark|\bnotes?\b|kuvaus|komment|huom|lisätie|beskrivn|anmärkn", re.I)
_BETWEEN_WORDS = re.compile(r"_|(?<=[a-zåäö])(?=[A-ZÅÄÖ][a-zåäö])")
_UNFILLED = re.compile(
    r"[\W0]*(?:min|dB)?|--.*--|<\D*>|false|undefined|not ?(?:defined|set|known|rated)|un(?:known|set|rated)"
    r"|null|n/?[ar]|non-rated|määrittelemätön|ei määritelty|luokaton|odefinierad|oklassad|geen|keine?",
    re.IGNORECASE,
)
_LONGEST_HEADING, _LONGEST_NOTE, _MOST_NOTES = 60, 400, 12


@cache
def may_bear_on_glass(name: str) -> bool:
    """Whether a property of this name is worth reading: it names a demand or the glass, or is for free text.

    >>> [may_bear_on_glass(name) for name in ("FireRating", "Ljudklass", "Type Comments", "Lasitus", "FireExit")]
    [True, True, True, True, False]
    """
    heading = _heading(name)
    return bool(words(*_DEMANDS).search(heading) or _FREE_TEXT.search(heading) or names_glass(heading))


def notes_of(stated: Iterable[tuple[str, object]], is_door: bool) -> tuple[tuple[str, str], ...]:
    """The names and values that have a word that bears on glass, as headings and texts. That a door is one is no news.

    >>> notes_of([("FireRating", "EI30"), ("IsWired", False), ("Name", "Door 3"), ("AcousticRating", "-")], True)
    (('Fire Rating', 'EI30'),)
    """
    found: dict[str, dict[str, None]] = {}
    for name, value in stated:
        heading, text = _heading(name), _text(value)
        if text and _is_a_note(heading, text, is_door):
            found.setdefault(heading, {})[text] = None
    return tuple((heading, "; ".join(texts)[:_LONGEST_NOTE]) for heading, texts in found.items())[:_MOST_NOTES]


@cache
def _is_a_note(heading: str, text: str, is_door: bool) -> bool:
    searched = words("door").sub("", text) if is_door else text
    return not _is_a_placeholder(heading, text) and any(telling([Text(heading, searched)]))


@cache
def _heading(name: str) -> str:
    """A property's name, with its words apart where they then name a demand: IsWired, but not PaloLuokka."""
    spaced = name if " " in name else _BETWEEN_WORDS.sub(" ", name)
    return _text(spaced if spaced != name and words(*_DEMANDS).search(spaced) else name)[:_LONGEST_HEADING]


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    text = f"{value:g}" if isinstance(value, int | float) else value if isinstance(value, str) else ""
    return " ".join(printable(text).split())


def _is_a_placeholder(heading: str, text: str) -> bool:
    """Whether an exporter or a template wrote it for a value that nobody gave. Many write the property's own name."""
    own_name, last_part = (re.sub(r"[\W_]", "", each).casefold() for each in (heading, text.rpartition(":")[2]))
    return bool(last_part == own_name or is_nothing(text) or _UNFILLED.fullmatch(text))
