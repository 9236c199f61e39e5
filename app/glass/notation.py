"""Reads a make-up as we and suppliers write it, such as `6T-16-44.2` or `44mm - 3k4LowE-16-4-16-4LowE+arg`.

    make-up = [outer sash "|"] [total "mm -"] [count] layers [U-value]

`pieces.py` finds the numbers and marks of the layers, `layers.py` their meaning, and `products.py` the places of the
product words. The words are in `words.toml`.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from app.explain.message import Message, msg
from app.glass.catalogue import NAMES_FIRE_GLASS, TRADEMARK, Catalogue, in_use
from app.glass.layers import THICKEST_PLY_MM, UnitReader
from app.glass.makeup import NOMINAL_PLIES_MM, AsRead, Finish, Makeup, Pane, Ply, Products, specified
from app.glass.pieces import bad, not_understood, pieces_of
from app.inputs.choices import Glazing
from app.inputs.numbers import tidy
from app.inputs.problems import BadValue, echo, missing
from app.inputs.question import read_or_none

LONGEST_MAKEUP = 200
FIRE_GLASS = "not_covered"  # the code of its refusal
_TOTAL_WITHIN_MM = 1

_DATE = re.compile(r"(19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./](19|20)[0-9]{2}$")
_FIGURE = "[0-9]+(?:[.,][0-9]+)?"
_TOTAL = re.compile(rf"({_FIGURE}) ?mm ?[-:=] ?(.+)", re.IGNORECASE)
_CLAIM = re.compile(r"(.+?)[-,;( ]+Ug? ?[-=:]? ?([0-9][.,][0-9]+) ?(?:W ?/ ?\(?m ?2 ?[·*.]?K\)?)?\)?", re.IGNORECASE)
# D and T, for dubbel and trippel, count panes as 2K and 3K do. So does 3-glas before a whole make-up.
_COUNT = re.compile(
    r"(?:([23])(?: ?K|-glas(?=.*[0-9].*[-/].*[0-9]))(?![^\W\d])|([DT])(?=[ -]?[0-9]))[- ]*(.+)", re.IGNORECASE
)
# A gap of 30 mm or more between plus signs is that of two sashes: our own choice.
_SASHES = re.compile(
    r"([^|]+)\|([^|]+)|(.+?)\+ ?(?:[3-9][0-9]|[12][0-9]{2})(?: ?mm)? ?\+(.+)|(.+?)\+ ?((?:[23] ?K|D|T)[- ]*[0-9].*)",
    re.IGNORECASE,
)
_TWO_PLIES = re.compile(r"[^+0-9]*[0-9][^+]*\+ ?[0-9][^+]*")


def read_measured(value: object) -> Makeup:
    """Reads one sash's make-up, whose plies may have any thickness.

    >>> str(read_measured("6t / 16 Ar / 4+4")), str(read_measured("3K4-12"))
    ('6T-16-44.1', '4-12-4-12-4')
    """
    return _of_one_sash(_read(value, nominal=False))


def read_nominal(value: object) -> Makeup:
    """Reads a make-up that can be ordered: every ply has a nominal thickness. It may have an outer sash.

    >>> read_nominal("2K4-16 SEL AR TGI").specification, str(read_nominal("4+2K4-16").outer_sash)
    ('4-16Ar TGI-LowE4', '4')
    """
    return _read(value, nominal=True)


def read_one_sash(value: object) -> Makeup:
    return _of_one_sash(read_nominal(value))


def _of_one_sash(makeup: Makeup) -> Makeup:
    if makeup.outer_sash:
        raise bad(msg("This is a coupled window's make-up. Give the glass of one sash here."))
    return makeup


def as_asked(makeup: Makeup) -> str:
    """A text that reads back as this make-up, with all that was said of it."""
    return makeup.as_read.typed if makeup.as_read else makeup.specification


def without_products(specification: str) -> str:
    """A sash's specification with no product words. A text that is no make-up stays as it is.

    >>> without_products("44.2 Silence-16Ar TGI-Planitherm XN 4"), without_products("4 mm")
    ('44.2-16Ar-LowE4', '4 mm')
    """
    makeup = read_or_none(read_one_sash, specification)
    return makeup.plain_specification if makeup and makeup.specification == specification else specification


def not_for_fire_glass(name: str) -> Message:
    return msg(
        "Fire glass ({fire_class}) is a tested system, and is not covered. Order it by its maker's tables.",
        fire_class=echo(name),
    )


def fire_glass_in(value: object) -> BadValue | None:
    """The refusal of a make-up that names a fire glass, whatever else it says."""
    named = NAMES_FIRE_GLASS.search(tidy(str(value)[:LONGEST_MAKEUP]))
    return BadValue(FIRE_GLASS, not_for_fire_glass(named[0])) if named else None


def refuse_a_hidden_sash(typed: str) -> None:
    """Refuses a coupled window's make-up in which a pane and a plus, at either end, may be the outer sash."""
    makeup, panes = read_or_none(read_nominal, typed), re.split("[-/]", tidy(typed))
    if not makeup or makeup.outer_sash or len(panes) == 1:
        return
    for part, pane in ((panes[0], makeup.panes[0]), (panes[-1], makeup.panes[-1])):
        if pane.laminated and _TWO_PLIES.fullmatch(part):
            doubt = msg(
                "“{part}” can be one laminate, or the panes of two sashes. Write the inner sash alone, and a laminate"
                " like 44.1.",
                part=echo(part),
            )
            raise BadValue("ambiguous_makeup", doubt)


def laminate_written_as(thickness_mm: float) -> str | None:
    """The laminate whose code this number is.

    >>> laminate_written_as(44.2), laminate_written_as(66), laminate_written_as(40), laminate_written_as(6.2)
    ('44.2', '66.1', None, None)
    """
    makeup = read_or_none(read_nominal, f"{thickness_mm:g}") if thickness_mm > THICKEST_PLY_MM else None
    return str(makeup) if makeup else None


_AS_TEXT = PlainSerializer(as_asked, return_type=str), WithJsonSchema({"type": "string", "examples": ["4-16-4"]})
MeasuredMakeup = Annotated[Makeup, PlainValidator(read_measured), _AS_TEXT[0], _AS_TEXT[1]]
NominalMakeup = Annotated[Makeup, PlainValidator(read_nominal), _AS_TEXT[0], _AS_TEXT[1]]
SashMakeup = Annotated[Makeup, PlainValidator(read_one_sash), _AS_TEXT[0], _AS_TEXT[1]]


def _read(value: object, nominal: bool) -> Makeup:
    if isinstance(value, Makeup):
        return value
    if value is None or not str(value).strip():
        raise missing()
    if isinstance(value, bool) or not isinstance(value, str | int | float) or len(str(value)) > LONGEST_MAKEUP:
        raise not_understood(str(value))
    return _parse(str(value), in_use(), nominal)


@lru_cache(maxsize=1024)
def _parse(typed: str, catalogue: Catalogue, nominal: bool) -> Makeup:
    if refusal := fire_glass_in(typed):
        raise refusal
    if _DATE.match(typed):
        raise bad(msg("A spreadsheet has turned this into a date. Format the cell as text, and type it again."))
    text = re.sub("[‐-―]", "-", TRADEMARK.sub("", tidy(typed)))
    claimed, outer, notes = None, None, list[Message]()
    if claim := _CLAIM.fullmatch(text):
        text, claimed = claim[1], _number(claim[2])
    if sashes := _SASHES.fullmatch(text):
        outside, text = filter(None, sashes.groups())
        outer = _with_its_total(outside.strip(), catalogue, nominal, notes)
        if not sashes[1]:
            notes.append(msg("“{part}” was read as the outer sash of a coupled window.", part=echo(outside.strip())))
    makeup = _with_its_total(text.strip(), catalogue, nominal, notes)
    if nominal:
        _require_nominal(*makeup.panes, *(outer.panes if outer else ()))
    is_plain = not (notes or outer) and claimed is None
    return makeup if is_plain else replace(makeup, as_read=AsRead(tidy(typed), tuple(notes), claimed, outer))


def _require_nominal(*panes: Pane) -> None:
    for mm in (ply.thickness_mm for pane in panes for ply in pane.plies if ply.thickness_mm not in NOMINAL_PLIES_MM):
        cause = msg("{mm} mm is not a nominal thickness: {sizes}.", mm=mm, sizes=NOMINAL_PLIES_MM)
        raise BadValue("not_nominal_thickness", cause)


def _with_its_total(text: str, catalogue: Catalogue, nominal: bool, notes: list[Message]) -> Makeup:
    """Reads a unit that may begin with its total thickness. In 4mm-16-4 that figure can be a pane's, and so is."""
    try:
        return _unit(text, catalogue, nominal, notes)
    except BadValue as error:
        if not (total := _TOTAL.fullmatch(text)):
            raise
        try:
            makeup = _unit(total[2], catalogue, nominal, notes)
        except BadValue as other:
            raise (error if _number(total[1]) in NOMINAL_PLIES_MM else other) from None
    if round(abs(makeup.thickness_mm - _number(total[1])), 6) > _TOTAL_WITHIN_MM:
        cause = msg("Its layers add up to {sum} mm, and not to {total} mm.", sum=makeup.thickness_mm, total=total[1])
        raise bad(cause)
    return makeup


def _unit(text: str, catalogue: Catalogue, nominal: bool, notes: list[Message]) -> Makeup:
    counted = _COUNT.fullmatch(text)
    count = counted and int(counted[1] or {"D": 2, "T": 3}[counted[2].upper()])
    reader = UnitReader(text, count, nominal)
    makeup = reader.read(pieces_of(counted[3] if counted else text, catalogue))
    if len(makeup.specification) > LONGEST_MAKEUP:  # it would not read back
        raise not_understood(text)
    notes += reader.notes
    if counted and counted[2]:
        notes.append(msg("“{part}” was read as a count of {count} panes.", part=counted[2], count=count))
    return makeup


def _number(text: str) -> float:
    return float(text.replace(",", "."))


_STAND_INS_MM = (4, 5)


@dataclass(frozen=True)
class Pattern:
    panes: tuple[Pane | None, ...]  # None is to be found
    cavities_mm: tuple[float, ...]
    finish: Finish | None = None  # the coatings and gas that it states
    products: Products | None = None

    @property
    def glazing(self) -> Glazing:
        return list(Glazing)[len(self.panes) - 1]

    def admits(self, makeup: Makeup) -> bool:
        """Whether a make-up has its cavities and its given panes."""
        panes = zip(self.panes, makeup.panes, strict=True)
        return self.cavities_mm == makeup.cavities_mm and all(fixed in (None, pane) for fixed, pane in panes)

    def __str__(self) -> str:
        return specified(tuple(pane or "?" for pane in self.panes), self.cavities_mm, self.finish, self.products)


def read_pattern(value: object) -> Pattern:
    """Reads a pattern, as a make-up twice over with another glass in the open places each time.

    >>> str(read_pattern("? / 16 Ar / 4t / 18 / ?"))
    '?-16Ar-4T-18-?'
    """
    if isinstance(value, Pattern):
        return value
    text = str(value)
    cause = msg("“{typed}” is no pattern. Write ? for each pane to be found, like ?-16-4-18-?.", typed=echo(text))
    try:
        one, other = (read_one_sash(text.replace("?", str(mm))) for mm in _STAND_INS_MM)
    except BadValue:
        raise BadValue("invalid_makeup", cause) from None
    pairs = list(zip(one.panes, other.panes, strict=False))
    open_pane = tuple(Pane((Ply(mm),)) for mm in _STAND_INS_MM)
    is_clear = (one.cavities_mm, one.finish) == (other.cavities_mm, other.finish) and all(
        a == b or (a, b) == open_pane for a, b in pairs
    )
    if not is_clear or open_pane not in pairs:
        raise BadValue("invalid_makeup", cause)
    return Pattern(tuple(a if a == b else None for a, b in pairs), one.cavities_mm, one.finish, one.products)


PatternText = Annotated[
    Pattern,
    PlainValidator(read_pattern),
    PlainSerializer(str, return_type=str),
    WithJsonSchema({"type": "string", "examples": ["?-16-4-18-?"]}),
]
