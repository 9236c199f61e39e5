"""A light as a list has it: its question or its faults, and then its glass."""

from dataclasses import dataclass, field
from typing import Any

from app.explain.message import Notice, msg
from app.inputs.problems import Problem, TooLarge
from app.project.glass import Glass
from app.project.methods import Asked
from app.project.project import Place, Window

MOST_ROWS = 50_000


@dataclass(slots=True)
class Row:
    """It has a question or else problems; `glass` and `detail` come with the calculation."""

    window: Window
    typed: dict[str, object] = field(default_factory=dict)
    borrowed: tuple[str, ...] = ()  # the project's fields that it took
    question: Asked | None = None
    problems: list[tuple[Problem, Place | None]] = field(default_factory=list)
    notices: tuple[Notice, ...] = ()  # of its reading, not of its glass
    glass: Glass | None = None
    detail: bytes | None = None

    @property
    def line(self) -> int:
        return self.window.line

    @property
    def id(self) -> str:
        return self.window.id

    @property
    def quantity(self) -> int | None:
        return self.window.quantity

    @property
    def source(self) -> Any:
        return self.window.source


def too_many_rows(most: int) -> TooLarge:
    return TooLarge(
        Problem("", "too_many_rows", msg("There are more than {most} rows. Split the schedule.", most=most))
    )
