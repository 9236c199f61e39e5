"""A window's sashes. Most windows have one; a coupled one has two, with a vented gap between.

We found no published rule on how coupled sashes share the wind, so each takes all of it and is calculated by itself.
"""

from dataclasses import dataclass

from app.en16612.questions import CheckQuestion, Situation, SizeQuestion
from app.glass.layers import DEFAULT_CAVITY_MM
from app.glass.makeup import Makeup
from app.glass.pattern import Pattern
from app.plate.outline import Outline


@dataclass(frozen=True, slots=True)
class Sash:
    """It has a make-up to check or, if not, is to be sized with cavities of `cavity_mm`."""

    situation: Situation
    outline: Outline
    panes: int
    makeup: Makeup | None
    cavity_mm: float
    faces_in: bool
    faces_out: bool
    panes_in_window: int
    pattern: Pattern | None = None  # which then has the cavities

    @property
    def sealed(self) -> bool:
        return self.panes > 1


def sashes_of(question: CheckQuestion | SizeQuestion) -> list[Sash]:
    """The inner one first."""
    if isinstance(question, CheckQuestion):
        makeup, pattern, panes = question.makeup, None, len(question.makeup.panes)
        cavity_mm = next(iter(makeup.cavities_mm), DEFAULT_CAVITY_MM)
    else:
        makeup, pattern, panes, cavity_mm = None, question.pattern, question.glazing.panes, question.cavity_mm
    outline, outer_panes = question.outline, question.outer_panes
    in_all = panes + outer_panes
    inner = Sash(
        question,
        outline,
        panes,
        makeup,
        cavity_mm,
        faces_in=True,
        faces_out=not outer_panes,
        panes_in_window=in_all,
        pattern=pattern,
    )
    if not outer_panes:
        return [inner]
    outer = Sash(
        question,
        outline,
        outer_panes,
        question.outer_makeup,
        cavity_mm,
        faces_in=False,
        faces_out=True,
        panes_in_window=in_all,
    )
    return [inner, outer]
