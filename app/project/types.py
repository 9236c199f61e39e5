"""The Finnish window types, and the sashes that each has."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from app.explain.message import msg
from app.glass.notation import read_nominal
from app.inputs.choices import GLAZING, OUTER_GLAZING, Glazing, OuterGlazing
from app.inputs.numbers import tidy
from app.inputs.problems import BadValue, Problem, echo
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


@lru_cache(maxsize=1024)
def window_type(text: str) -> WindowType | None:
    """The type that a text names, if any.

    >>> window_type("MSE-A 12x14") == window_type("2+1"), window_type("MEKA").code, window_type("Fixed")
    (True, 'MEK', None)
    """
    text = tidy(text[:LONGEST_NAME]).upper()
    if code := CODE.search(text):
        if code[1] in TYPES:
            return TYPES[code[1]]
        raise unknown_type(code[1])
    panes = PANE_SUM.search(text)
    return _BY_PANES.get(f"{panes[1]}+{panes[2]}") if panes else None


def unknown_type(name: object) -> BadValue:
    cause = msg("“{code}” is no window type that is known here. Write MSE, MS2E or MEK.", code=echo(name))
    return BadValue("unknown_window_type", cause)
