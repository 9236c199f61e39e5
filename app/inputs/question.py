"""The one way in: form, API, schedule and command line all turn their values into a question here."""

from collections.abc import Callable, Mapping
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import ErrorDetails

from app.explain.message import msg
from app.inputs.problems import BadValue, Conflict, Problem, Refusal, echo, missing

Value = TypeVar("Value")
Values = Mapping[str, object]  # by field: text as it was typed, or JSON's own values


class Question(BaseModel):
    """The inputs of one calculation. An unknown field is refused, so that a typo never falls back to a default."""

    # A validator is built on first use, as building them all would slow the start-up.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @classmethod
    def read(cls, values: object) -> Self:
        """The question, or a refusal that lists every bad field."""
        try:
            return cls.model_validate(values)
        except ValidationError as error:
            raise Refusal(*problems_of(error)) from None

    @classmethod
    def read_typed(cls, values: Values) -> Self:
        """Reads a form or a row of cells, where a blank is a value not given."""
        return cls.read({field: value for field, value in values.items() if is_given(value)})

    @classmethod
    def read_the_rest(cls, values: Values, problems: list[Problem]) -> Self:
        """Reads optional fields without those that are at fault, which are added to `problems`."""
        try:
            return cls.read(values)
        except Refusal as refusal:
            problems += refusal.problems
            faulty = {problem.field for problem in refusal.problems}
            return cls.read({name: value for name, value in values.items() if name not in faulty})


def is_given(value: object) -> bool:
    return bool(value.strip()) if isinstance(value, str) else value is not None


def read_or_none(read: Callable[[Any], Value], value: object) -> Value | None:
    """Reads one value ahead of its question. One that is bad is None here, and is named there."""
    if value is None:
        return None
    try:
        return read(value)
    except BadValue:
        return None


def unknown_field(name: str) -> Problem:
    return Problem(echo(name), "extra_forbidden", msg("There is no such field."))


def problems_of(error: ValidationError) -> list[Problem]:
    return [problem for fault in error.errors(include_url=False, include_input=False) for problem in _problems(fault)]


def _problems(error: ErrorDetails) -> list[Problem]:
    field = str(error["loc"][0]) if error["loc"] else ""
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, Conflict):
        return cause.problems
    if isinstance(cause, BadValue):
        return [cause.at(field)]
    if error["type"] == "missing":
        return [missing().at(field)]
    if error["type"] == "extra_forbidden":
        return [unknown_field(field)]
    return [Problem(field, error["type"], msg("Give the fields as a JSON object."))]
