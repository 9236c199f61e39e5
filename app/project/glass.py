"""Either method's result, and the little of it that a list keeps."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.en16612.outcome import Outcome, outcomes_of
from app.explain.message import Message, Notice
from app.glass.makeup import Pane, Ply
from app.glass.stock import Stock
from app.project.methods import Asked
from app.rt.sizing import Sizing, size
from app.rt.window import CardQuestion

Result = Sizing | Outcome


@dataclass(frozen=True, slots=True)
class Glass:
    """What a list shows of a result. `panes` are those of all its sashes, and empty if there is none to order."""

    panes: tuple[Pane, ...]
    notices: tuple[Notice, ...]
    required_mm: float | None = None
    nominal_mm: int | None = None
    outer_nominal_mm: int | None = None
    makeup: str | None = None
    outer_makeup: str | None = None
    utilisation: float | None = None
    passes: bool = False
    failure: Message | None = None  # why the make-up will not do
    rests_on_small_unit_rule: bool = False
    utilisation_without_small_unit_rule: float | None = None


_SOLID = {mm: Pane((Ply(mm),)) for mm in range(3, 8)}


def answers(questions: Sequence[Asked], stock: Stock, all_options: bool) -> Iterator[tuple[Result, Glass]]:
    """In their order. The current method calculates them together, as arrays."""
    outcomes = iter(outcomes_of([each for each in questions if not isinstance(each, CardQuestion)], stock, all_options))
    for question in questions:
        yield by_the_card(size(question)) if isinstance(question, CardQuestion) else _by_the_eurocodes(next(outcomes))


def by_the_card(card: Sizing) -> tuple[Result, Glass]:
    sashes = [card.outer, card] if card.outer else [card]
    passes = all(sash.nominal_thickness_mm for sash in sashes)
    panes = (
        _SOLID[mm] for sash in sashes if (mm := sash.nominal_thickness_mm) for _ in range(sash.window.glazing.panes)
    )
    return card, Glass(
        panes=tuple(panes) if passes else (),
        notices=card.notices,
        required_mm=card.required_thickness_mm,
        nominal_mm=card.nominal_thickness_mm,
        outer_nominal_mm=card.outer.nominal_thickness_mm if card.outer else None,
        passes=passes,
    )


def _by_the_eurocodes(outcome: Outcome) -> tuple[Result, Glass]:
    if outcome.nothing_passes:
        return outcome, Glass((), outcome.notices)
    usable, eased = outcome.usable, outcome.rests_on_small_unit_rule
    return outcome, Glass(
        panes=tuple(pane for sash in outcome.sashes for pane in sash.check.makeup.panes) if usable else (),
        notices=outcome.notices,
        makeup=str(outcome.check.makeup),
        outer_makeup=str(outcome.outer.check.makeup) if outcome.outer else None,
        utilisation=outcome.utilisation,
        passes=usable,
        failure=None if usable else outcome.verdict_in_words,
        rests_on_small_unit_rule=eased,
        utilisation_without_small_unit_rule=outcome.utilisation_without_small_unit_rule if eased else None,
    )
