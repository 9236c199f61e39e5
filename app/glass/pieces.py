"""Cuts a make-up's text into pieces: each a number with the marks around it, and what joins it to the one before."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from enum import Enum, auto

from app.explain.message import Message, msg
from app.glass.catalogue import (
    IMPLIED,
    LONGEST_MARK,
    MARK,
    VAGUE,
    Catalogue,
    Kind,
    Meaning,
    Product,
    key_of,
    own_catalogue,
)
from app.glass.makeup import Coating, Foil, Gas
from app.inputs.problems import BadValue, echo

_NUMBER = re.compile(r"([0-9]+(?:[.,][0-9]+)?)( ?%)?")
_TWICE = re.compile(r"2 ?[xX×] ?(?=[^\W\d])")
_BY = re.compile(r"[xX×] ?(?=[0-9])")  # as in 4x14x4
_BRACED = re.compile(rf"\{{{MARK.pattern}\}}")
_WORD = re.compile(r"[^\W\d_]+(?:\([0-9]+\))?")
# What follows a solar-control name, like SKN 176 or 70/35. Any other word there could mean wired glass.
_FIGURES = re.compile(
    r"(?: ([A-Z]{1,4}|(?i:Xtreme)) ?[0-9]{2,3}(?:/[0-9]{2})?| [0-9]{2}/[0-9]{2}| Vision[ -]?[0-9]{2})(?![0-9])"
)
OF_STRENGTH = (Kind.TOUGHENED, Kind.HEAT_STRENGTHENED, Kind.LAMINATED)
_LONGEST_ABBREVIATION = 3
_NAMES_THE_UNIT = re.compile("eristys|umpio|isoler|IGU", re.IGNORECASE)


class Unclear(Enum):
    K = auto()  # karkaistu, or a coating's trade name
    A = auto()  # on a cavity: argon, or air


@dataclass(frozen=True, slots=True)
class Mark:
    meaning: Meaning | Unclear
    text: str
    is_before: bool = False  # its number
    is_doubled: bool = False  # as in 2xsel
    is_loose: bool = False  # set apart from its number, so that it may be of the whole unit
    kept: str = ""  # what a specification says for it, if it is a product word

    def means(self, *meanings: object) -> bool:
        return self.meaning in meanings or IMPLIED.get(self.meaning) in meanings


@dataclass(slots=True)
class Piece:
    """A number with its marks. `joint` is the -, / or + before it, and `share` a gas's, as in Ar 90 %."""

    joint: str = ""
    figure: str = ""
    marks: list[Mark] = field(default_factory=list)
    share: float | None = None
    text: str = ""
    is_spaced: bool = False  # only a space joins it

    @property
    def mm(self) -> float:
        return round(float(self.figure), 4)

    def has(self, *meanings: object) -> bool:
        return any(mark.means(*meanings) for mark in self.marks)

    @property
    def gases(self) -> set[Gas]:
        return {mark.meaning for mark in self.marks if isinstance(mark.meaning, Gas)}


def pieces_of(text: str, catalogue: Catalogue) -> list[Piece]:
    """Cuts a text into its pieces. Marks that stand with no number belong to the piece before them.

    >>> from app.glass.catalogue import own_catalogue
    >>> [(each.joint, each.figure, len(each.marks)) for each in pieces_of("4t 16Ar/S(3)6,4L + arg", own_catalogue())]
    [('', '4', 1), ('-', '16', 1), ('/', '6.4', 3)]
    """
    pieces: list[Piece] = []
    leading: list[Mark] = []
    for piece in _cut(text, catalogue):
        piece.text = piece.text.strip()
        # In 44.2 ESG/float, the second word is of the other ply.
        if not piece.figure and piece.joint == "/" and any(each.has(*OF_STRENGTH) for each in (piece, *pieces[-1:])):
            raise names_no_pane(piece.text)
        sides = {mark.is_before for mark in piece.marks if _NAMES_THE_UNIT.match(mark.text)}
        piece.marks = [replace(m, is_loose=m.is_loose or not piece.figure or m.is_before in sides) for m in piece.marks]
        if piece.figure:
            pieces.append(piece if pieces else replace(piece, joint="", marks=leading + piece.marks))
        elif pieces and (piece.marks or piece.share):
            pieces[-1].marks += [replace(mark, is_before=False) for mark in piece.marks]
            pieces[-1].share = piece.share or pieces[-1].share
        elif piece.marks and not any(isinstance(mark.meaning, Coating | Gas | Unclear) for mark in piece.marks):
            leading += piece.marks
        else:
            raise not_understood(text)
    if not pieces:
        raise not_understood(text)
    return pieces


def _cut(text: str, catalogue: Catalogue) -> Iterator[Piece]:
    piece, at, is_doubled = Piece(), 0, False
    parted: Piece | None = None  # the last in which a comma has set words apart
    while at < len(text):
        start, letter = at, text[at]
        if letter in "-/+" or (piece.figure and _BY.match(text, at)):
            yield piece
            piece, at = Piece(letter if letter in "/+" else "-"), at + 1
            continue
        if re.match(r"[,;] ?[^\W\d]", text[at:]):
            parted, at = piece, at + 1
            piece.marks = piece.marks if piece.figure else [replace(mark, is_loose=True) for mark in piece.marks]
        elif letter in " (),;" or (letter == "." and text[at - 1 : at].isalpha() and not _NUMBER.match(text, at + 1)):
            at += 1
        elif braced := _BRACED.match(text, at):
            piece.marks.append(Mark(Kind.NONE, braced[0], kept=braced[0]))
            at = braced.end()
        elif (twice := _TWICE.match(text, at)) and (piece.figure or piece.joint):
            at, is_doubled = twice.end(), True
        elif (number := _NUMBER.match(text, at)) and number[2]:
            piece.share, at = float(number[1].replace(",", ".")) / 100, number.end()
        elif number:
            if piece.figure and text[at - 1] != " ":
                raise not_understood(_part_at(text, at))
            if piece.figure:  # a space parts it from the last number; otherwise 4 4 would become the laminate 44
                yield piece
                piece = Piece("-", is_spaced=True)
            piece.figure, at = number[1].replace(",", "."), number.end()
        else:
            marks, at = _marks_at(text, at, catalogue) or _refuse(text, at)
            if is_doubled and not isinstance(marks[0].meaning, Coating):
                raise not_understood(_part_at(text, start))
            marks[0], is_doubled = replace(marks[0], is_doubled=is_doubled), False
            piece.marks += [replace(mark, is_before=not piece.figure, is_loose=parted is piece) for mark in marks]
        piece.text += text[start:at]
    yield piece


def _marks_at(text: str, start: int, catalogue: Catalogue, depth: int = 0) -> tuple[list[Mark], int] | None:
    """The marks that make up the whole word here, as in TGUAr, the longest first; and where they end."""
    for meaning, end in reversed(list(_known_at(text, start, catalogue))):
        if isinstance(meaning, Coating) and meaning.solar_control and (figures := _figures_at(text, end, catalogue)):
            end, meaning = figures.end(), Coating(f"{meaning}{figures[0]}", solar_control=True)
        word, goes_on = text[start:end], text[end : end + 1].isalpha()
        # An abbreviation such as HT is a word by itself, or the letters of an unknown word would pass for it.
        is_short = isinstance(meaning, Foil | Product) and len(key_of(word)) <= _LONGEST_ABBREVIATION
        if is_short and meaning not in (Product.SPACER, Foil.PVB) and (depth or goes_on or " " in word):
            continue
        mark = Mark(meaning, word, kept=_kept(meaning, word))
        if not goes_on:
            return [mark], end
        rest = _marks_at(text, end, catalogue, depth + 1) if depth < 4 else None
        if rest and not (meaning is rest[0][0].meaning is Kind.TOUGHENED):  # HT is not toughened twice over
            return [mark, *rest[0]], rest[1]
    return None


def _figures_at(text: str, at: int, catalogue: Catalogue) -> re.Match[str] | None:
    """A solar-control product's figures, unless they begin with a mark, as VSG 70 does, or name a foil, like DG41."""
    found = _FIGURES.match(text, at)
    is_a_mark = found and (found[1] in catalogue.marks or isinstance(catalogue.marks.get(key_of(found[0])), Foil))
    return None if is_a_mark else found


def _kept(meaning: Meaning | Unclear, word: str) -> str:
    """What a specification says for a word. One that was taught is in braces, where it reads back untaught."""
    is_built_in, word = own_catalogue().marks.get(key_of(word)) is meaning, re.sub("[()]", "", word)
    if is_built_in:
        return word if isinstance(meaning, Foil | Product) else ""
    if isinstance(meaning, Foil):
        return f"{meaning.word} {{{word}}}"
    return f"{{{word}}}" if meaning in VAGUE else ""


def _known_at(text: str, start: int, catalogue: Catalogue) -> Iterator[tuple[Meaning | Unclear, int]]:
    key = ""
    for end, letter in enumerate(text[start : start + LONGEST_MARK], start + 1):
        if text[end - 2 : end] == " +":  # which joins layers, unlike the plus of Total+
            return
        if letter not in " ()":
            key += letter.upper()
            cuts_a_number = letter.isdigit() and re.match("[.,]?[0-9]", text[end:])
            if not cuts_a_number and (meaning := catalogue.marks.get(key) or Unclear.__members__.get(key)):
                yield meaning, end


def _refuse(text: str, at: int) -> tuple[list[Mark], int]:
    """Refuses an unknown mark, which could mean wired or laminated glass."""
    if not (word := _WORD.match(text, at)):
        raise not_understood(_part_at(text, at))
    raise unknown_mark(_part_at(text, at), word[0])


def unknown_mark(part: str, mark: str) -> BadValue:
    cause = msg(
        "“{part}” was not understood, as the mark “{mark}” is not known. Find out what it means, and give that as"
        " mark.{mark}, or in JSON under marks.",
        part=echo(part),
        mark=mark[:LONGEST_MARK],
    )
    return bad(cause)


def _part_at(text: str, at: int) -> str:
    return (re.split("[-/+]", text[:at])[-1] + re.split("[-/+]", text[at:])[0]).strip()


def unknown_mark_in(message: Message) -> str:
    """The mark that a refusal did not know, so that a page can offer to teach it."""
    return str(message.params.get("mark", ""))


def names_no_pane(part: str) -> BadValue:
    cause = msg(
        "“{part}” does not say which pane it is of. Write it by that pane, like 4-16-4T or 4-16-44.2.", part=echo(part)
    )
    return bad(cause)


def bad(cause: Message) -> BadValue:
    return BadValue("invalid_makeup", cause)


def not_understood(part: str) -> BadValue:
    return bad(msg("“{part}” was not understood. Write a make-up like 4-16-4 or 6T-16-44.2.", part=echo(part)))
