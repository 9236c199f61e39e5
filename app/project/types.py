"""The Finnish window types, and the sashes that each has."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from app.explain.message import msg
from app.glass.catalogue import Catalogue, MakersType, in_use, key_of
from app.glass.notation import read_nominal
from app.inputs.choices import GLAZING, OUTER_GLAZING, Glazing, OuterGlazing
from app.inputs.numbers import tidy
from app.inputs.problems import BadValue, Problem, echo, first_few
from app.inputs.question import Values, read_or_none

LONGEST_NAME = 120
CODE = re.compile(r"(?<![^\W_])(MSE|MS2E|MEK(?![^\W\d_]{3})|MS[^\W_]*)")
PANE_SUM = re.compile(r"(?<![0-9+.,-])([12])K? ?\+ ?([12])K?(?![0-9+.,])")

OTHER_TYPE = msg("This does not agree with the window's type.")


@dataclass(frozen=True, slots=True)
class WindowType:
    """With no sashes named it is a window of one sash, which holds whatever glazing it is given."""

    code: str
    outer: OuterGlazing | None = None
    inner: Glazing | None = None
    maker: MakersType | None = None

    @property
    def gives_the_glazing(self) -> bool:
        return bool(self.inner or (self.maker and "glazing" in self.maker.values))

    @property
    def pane_counts(self) -> tuple[int, ...]:
        """What a glazing beside it may count: the inner unit, or all the panes."""
        return (self.inner.panes, self.inner.panes + self.outer.glazing.panes) if self.inner and self.outer else ()

    def applied_to(self, values: Values) -> dict[str, object]:
        """A glazing that cannot be read stays, for the question to name."""
        if not (self.inner and self.outer):
            return {"outer_glazing": "", "outer_makeup": "", **values}
        found = {"outer_glazing": self.outer, **values}
        if not values.get("glazing") or read_or_none(GLAZING.read, values["glazing"]) is not None:
            found["glazing"] = self.inner
        return found

    def conflicts_with(self, values: Values) -> Iterator[Problem]:
        """A make-up beside a coupled type is the inner sash's."""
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
    """By their codes: ours, and the maker's."""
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
        if key_of(own) == key_of(text) or (is_telling and re.search(rf"(?<!\w){re.escape(own.upper())}(?!\w)", text)):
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
    codes = first_few([*map(echo, known_types())], 20)
    cause = msg("“{code}” is no window type that is known here. Write one of: {codes}.", code=echo(name), codes=codes)
    return BadValue("unknown_window_type", cause)
