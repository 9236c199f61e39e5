"""What a source of windows hands over, and what the calculation adds to it."""

from dataclasses import dataclass, field
from typing import Any

from app.explain.message import Notice, msg
from app.inputs.problems import Problem, TooLarge
from app.project.doubts import Doubt
from app.project.methods import Asked, Glass

MOST_ROWS = 50_000


@dataclass(frozen=True, slots=True)
class Place:
    """The column that held a bad value, where the source has columns."""

    number: int
    heading: str


@dataclass(slots=True)
class Row:
    """One window. It has a question or else problems; `glass` and `detail` come with the calculation."""

    line: int
    id: str = ""
    quantity: int | None = 1
    typed: dict[str, str] = field(default_factory=dict)
    borrowed: tuple[str, ...] = ()  # the shared fields that it took
    question: Asked | None = None
    problems: list[tuple[Problem, Place | None]] = field(default_factory=list)
    notices: tuple[Notice, ...] = ()  # of its reading, not of its glass
    source: Any = None  # the source's own record of it, such as a line's cells; never looked into here
    glass: Glass | None = None
    detail: bytes | None = None


@dataclass(frozen=True)
class Windows:
    """All the rows of a source, and what it has to say of the whole."""

    rows: list[Row]
    notices: list[Notice]
    doubts: list[Doubt] = field(default_factory=list)


def too_many_rows(most: int) -> TooLarge:
    return TooLarge(
        Problem("", "too_many_rows", msg("There are more than {most} rows. Split the schedule.", most=most))
    )
