"""The two methods, as a project uses them: the same questions as the single routes take."""

from collections.abc import Mapping
from enum import StrEnum

from app.en16612.questions import CheckQuestion, SizeQuestion, read_either
from app.inputs.problems import Problem, Refusal
from app.rt.window import CardQuestion

Asked = CardQuestion | CheckQuestion | SizeQuestion
Values = Mapping[str, object]  # by field: text as it was typed, or JSON's own values


class Method(StrEnum):
    RT = "rt"
    EN16612 = "en16612"


FIELDS: dict[Method, tuple[str, ...]] = {
    Method.RT: tuple(CardQuestion.model_fields),
    Method.EN16612: (*SizeQuestion.model_fields, "makeup"),
}

# A file must give one field of each group, or have it given beside it.
NEEDED = {
    Method.RT: (("elevation_m",), ("glazing", "makeup")),
    Method.EN16612: (
        ("glazing", "makeup"),
        ("terrain", "wind_pressure_kpa"),
        ("building_height_m", "wind_pressure_kpa"),
    ),
}
YES_OR_NO_FIELDS = frozenset(name for name, field in SizeQuestion.model_fields.items() if field.annotation is bool)


def read_question(method: Method, values: Values) -> Asked:
    return CardQuestion.read_typed(values) if method is Method.RT else read_either(values)


def is_coupled(question: Asked) -> bool:
    return bool(question.outer_glazing if isinstance(question, CardQuestion) else question.outer_panes)


def area_m2(question: Asked) -> float:
    """Of one pane's true outline."""
    if isinstance(question, CardQuestion):
        return question.width_mm * question.height_mm / 1e6
    return question.pane_area_m2


def refusals_of(method: Method, name: str, text: str) -> list[Problem]:
    """Of one field's value by itself: what it lacks or clashes with depends on the other fields."""
    try:
        read_question(method, {name: text})
    except Refusal as refusal:
        return [each for each in refusal.problems if each.field == name and each.code not in ("missing", "conflict")]
    return []


def takes(name: str, text: str) -> bool:
    return any(name in FIELDS[method] and not refusals_of(method, name, text) for method in Method)
