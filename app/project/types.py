"""A window's type: the Finnish codes with their sashes, a maker's own, and what a name says of the use."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache

from app.en16612.rules.uses import Use
from app.explain.message import msg
from app.glass.catalogue import Catalogue, MakersType, in_use, key_of
from app.glass.notation import read_nominal
from app.inputs.choices import GLAZING, OUTER_GLAZING, Glazing, OuterGlazing
from app.inputs.numbers import tidy
from app.inputs.problems import BadValue, Problem, echo, first_few
from app.inputs.question import Values, read_or_none
from app.project.words import words

LONGEST_NAME = 120
CODE = re.compile(r"(?<![^\W_])(MSE|MS2E|MEK(?![^\W\d_]{3})|MS[^\W_]*)")
PANE_SUM = re.compile(r"(?<![0-9+.,-])([12])K? ?\+ ?([12])K?(?![0-9+.,])")

OTHER_TYPE = msg("This does not agree with the window's type.")


@dataclass(frozen=True, slots=True)
class WindowType:
    """A type's sashes. With none named it has one, which holds whatever glazing it is given."""

    code: str
    outer: OuterGlazing | None = None
    inner: Glazing | None = None
    maker: MakersType | None = None

    @property
    def gives_the_glazing(self) -> bool:
        return bool(self.inner or (self.maker and "glazing" in self.maker.values))

    @property
    def pane_counts(self) -> tuple[int, ...]:
        """The counts of panes that a glazing beside it may give: the inner unit's, or all."""
        return (self.inner.panes, self.inner.panes + self.outer.glazing.panes) if self.inner and self.outer else ()

    def applied_to(self, values: Values) -> dict[str, object]:
        """A window's values with this type's sashes. A glazing that cannot be read stays, to be named."""
        if not (self.inner and self.outer):
            return {"outer_glazing": "", "outer_makeup": "", **values}
        found = {"outer_glazing": self.outer, **values}
        if not values.get("glazing") or read_or_none(GLAZING.read, values["glazing"]) is not None:
            found["glazing"] = self.inner
        return found

    def conflicts_with(self, values: Values) -> Iterator[Problem]:
        """The values that contradict this type. A make-up beside a coupled type is the inner sash's."""
        glazing = read_or_none(GLAZING.read, values.get("glazing"))
        makeup = read_or_none(read_nominal, values.get("makeup"))
        disagrees = {
            "glazing": self.inner and glazing and glazing.panes not in self.pane_counts,
            "outer_glazing": read_or_none(OUTER_GLAZING.read, values.get("outer_glazing")) not in (None, self.outer),
            "outer_makeup": not self.outer and values.get("outer_makeup"),
            "makeup": self.inner and makeup and makeup.glazing is not self.inner,
        }
        return (Problem(name, "conflict", OTHER_TYPE) for name, found in disagrees.items() if found)


TYPES = {
    "MSE": WindowType("MSE", OuterGlazing.SINGLE, Glazing.DOUBLE),
    "MS2E": WindowType("MS2E", OuterGlazing.DOUBLE, Glazing.DOUBLE),
    "MEK": WindowType("MEK"),
}
_BY_PANES = {"2+1": TYPES["MSE"], "1+2": TYPES["MSE"], "2+2": TYPES["MS2E"]}


def known_types() -> dict[str, WindowType]:
    """Our types and the maker's, by their codes."""
    return _known(in_use())


@lru_cache(maxsize=8)
def _known(catalogue: Catalogue) -> dict[str, WindowType]:
    ours = {code: kind for code, kind in TYPES.items() if code not in catalogue.types}
    return ours | {each.code: _of_the_maker(each) for each in catalogue.types.values()}


def _of_the_maker(kind: MakersType) -> WindowType:
    outer = read_or_none(OUTER_GLAZING.read, kind.values.get("outer_glazing"))
    return WindowType(kind.code, outer, GLAZING.read(kind.values["glazing"]) if outer else None, kind)


def window_type(text: str) -> WindowType | None:
    """The type that a text names, if any. A maker's code wins, the longest first.

    >>> window_type("MSE-A 12x14") == window_type("2+1"), window_type("MEKA").code, window_type("Fixed")
    (True, 'MEK', None)
    """
    return _window_type(text[:LONGEST_NAME], in_use())


@lru_cache(maxsize=1024)
def _window_type(text: str, catalogue: Catalogue) -> WindowType | None:
    text, known = tidy(text).upper(), _known(catalogue)
    for own in sorted((each.code for each in catalogue.types.values()), key=len, reverse=True):
        # A short or bare figure may be anything else, so it counts only by itself.
        is_telling = len(own) > 2 and not own.isdigit() and own.upper() in text
        if key_of(own) == key_of(text) or (is_telling and re.search(rf"(?<!\w){re.escape(own.upper())}(?!-?\w)", text)):
            return known[own]
    if code := CODE.search(text):
        if code[1] in TYPES:
            return known.get(code[1], TYPES[code[1]])
        raise unknown_type(code[1])
    panes = PANE_SUM.search(text)
    return _BY_PANES.get(f"{panes[1]}+{panes[2]}") if panes else None


def type_by_code(code: str) -> WindowType | None:
    return known_types().get(code)


def unknown_type(name: object) -> BadValue:
    codes = first_few([*map(echo, nearest_codes(str(name)))], 20)
    cause = msg("“{code}” is no window type that is known here. Write one of: {codes}.", code=echo(name), codes=codes)
    return BadValue("unknown_window_type", cause)


def nearest_codes(name: str) -> list[str]:
    """The known types' codes. A maker's come first, those most like the name before the others."""

    def unlikeness(kind: WindowType) -> float:
        return -SequenceMatcher(None, key_of(name[:LONGEST_NAME]), key_of(kind.code)).ratio() if kind.maker else 1

    return [each.code for each in sorted(known_types().values(), key=unlikeness)]


def is_not_sold(name: str) -> bool:
    """Whether the stock has types, and a name is none of them, is not exactly a built-in code, and says no use."""
    if not in_use().types:
        return False
    try:
        named = read_type_name(name)
    except BadValue:
        return True
    if named and named.sashes:
        return not (named.maker or named.use or key_of(name) in TYPES)
    return not (named or words("window", "kind_of_window").search(name[:LONGEST_NAME]))


# The first that fits is the use: a stairwell's door is a door, and a stair's railing a railing.
_USES = {
    Use.BESIDE_DOOR: ("beside_door",),
    Use.DOOR: ("door",),
    Use.RAILING: ("railing",),
    Use.BALCONY_GLAZING: ("balcony_glazing",),
    Use.ROOF: ("roof", "glass_canopy"),
    Use.BY_STAIRS: ("stairs",),
}
FIRE_CLASS = words("fire_class")
_ONLY_A_SIZE = re.compile(r"(?:[\W\d_]|x|mm?|cm)*", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class TypeName:
    text: str
    sashes: WindowType | None = None
    use: Use | None = None
    needs_its_fall: bool = False  # as a French balcony's door does, which has nothing outside it
    reaches_the_floor: bool = False
    slides: bool = False  # it is a sliding wall, which is balcony glazing if it is a single pane outdoors
    is_canopy: bool = False
    may_be_indoors: bool = False
    has_a_door: bool = False  # besides the sidelights that its use is of
    fire_class: str = ""

    @property
    def maker(self) -> MakersType | None:
        return self.sashes.maker if self.sashes else None

    @property
    def is_plain(self) -> bool:
        """Whether it only says that this is a window, so that the project's type still holds."""
        return self == TypeName(self.text)

    def __str__(self) -> str:
        return self.text


def read_type_name(text: str) -> TypeName | None:
    """What a name says of the sashes, the use or a fire class. None if it says nothing of those.

    >>> [read_type_name(name).use.value for name in ("Porrashuoneen ovi", "Trappräcke", "Door with sidelight")]
    ['door', 'railing', 'beside_door']
    >>> read_type_name("PO1"), read_type_name("Outdoor window"), read_type_name("Muovi-ikkuna")
    (None, None, None)
    """
    return _read(text[:LONGEST_NAME], window_type(text))


def names_a_plain_window(text: str) -> bool:
    """Whether a name that gives no use is known all the same: it says a window, how that opens, or only figures.

    >>> [names_a_plain_window(name) for name in ("Kiinteä ikkuna", "Casement", "12x14", "3K", "PO")]
    [True, True, True, True, False]
    """
    name = text[:LONGEST_NAME]
    is_said = words("window", "kind_of_window").search(name) or _ONLY_A_SIZE.fullmatch(name)
    return bool(is_said or read_or_none(GLAZING.read, name))


@lru_cache(maxsize=1024)
def _read(text: str, sashes: WindowType | None) -> TypeName | None:
    name = tidy(text)

    def says(*kinds: str) -> bool:
        return bool(words(*kinds).search(name))

    # A window with a railing is no railing.
    named = (use for use, kinds in _USES.items() if says(*kinds))
    use = next((use for use in named if use is not Use.RAILING or not says("window")), None)
    is_french = says("french_balcony") and (use is Use.DOOR or says("balcony"))
    if is_french and use is None:
        use = Use.DOOR
    slides = says("sliding_wall") and not sashes
    is_wall = (says("glass_wall") or (slides and not use)) and use is not Use.ROOF
    fire = words("fire_class", "fire_glass").search(name)
    if not (sashes or use or is_wall or fire):
        return None
    has_a_door = use is Use.BESIDE_DOOR and says("door") and says("with_sidelights")
    return TypeName(
        name,
        sashes,
        use,
        needs_its_fall=is_french and (use is Use.DOOR or has_a_door),
        reaches_the_floor=is_wall or (use is Use.BALCONY_GLAZING and says("terrace")),
        slides=slides,
        is_canopy=use is Use.ROOF and says("canopy"),
        may_be_indoors=is_wall or says("inner_door"),
        has_a_door=has_a_door,
        fire_class=fire[0] if fire else "",
    )
