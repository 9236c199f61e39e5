"""The two methods, as a schedule uses them: the same questions and calculations as the single forms."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from app.en16612.outcome import Outcome, outcomes_of
from app.en16612.questions import CheckQuestion, SizeQuestion, read_either
from app.explain.message import Message, Notice
from app.glass.makeup import Pane, Ply
from app.glass.stock import Stock
from app.inputs.problems import Problem, Refusal
from app.rt.sizing import Sizing, size
from app.rt.window import Window

Asked = Window | CheckQuestion | SizeQuestion
Result = Sizing | Outcome


class Method(StrEnum):
    RT = "rt"
    EN16612 = "en16612"


FIELDS: dict[Method, tuple[str, ...]] = {
    Method.RT: tuple(Window.model_fields),
    Method.EN16612: (*SizeQuestion.model_fields, "makeup"),
}
READ: dict[Method, Callable[[Mapping[str, str]], Asked]] = {Method.RT: Window.read_typed, Method.EN16612: read_either}

# A schedule must give one field of each group, as a column or beside the file.
NEEDED = {
    Method.RT: (("elevation_m",), ("glazing", "makeup")),
    Method.EN16612: (
        ("glazing", "makeup"),
        ("terrain", "wind_pressure_kpa"),
        ("building_height_m", "wind_pressure_kpa"),
    ),
}
YES_OR_NO_FIELDS = frozenset(name for name, field in SizeQuestion.model_fields.items() if field.annotation is bool)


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
    outcomes = iter(outcomes_of([each for each in questions if not isinstance(each, Window)], stock, all_options))
    for question in questions:
        yield by_the_card(size(question)) if isinstance(question, Window) else _by_the_eurocodes(next(outcomes))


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
        failure=None if usable else outcome.verdict,
        rests_on_small_unit_rule=eased,
        utilisation_without_small_unit_rule=outcome.utilisation_without_small_unit_rule if eased else None,
    )


def is_coupled(question: Asked) -> bool:
    return bool(question.outer_glazing if isinstance(question, Window) else question.outer_panes)


def area_m2(question: Asked) -> float:
    """Of one pane's true outline."""
    return question.width_mm * question.height_mm / 1e6 if isinstance(question, Window) else question.pane_area_m2


def refusals_of(method: Method, name: str, text: str) -> list[Problem]:
    """Of one field's value by itself: what it lacks or clashes with depends on the other fields."""
    try:
        READ[method]({name: text})
    except Refusal as refusal:
        return [each for each in refusal.problems if each.field == name and each.code not in ("missing", "conflict")]
    return []


def takes(name: str, text: str) -> bool:
    return any(name in FIELDS[method] and not refusals_of(method, name, text) for method in Method)
