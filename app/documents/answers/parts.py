"""What all answers share: errors, notices, needs and steps, in the caller's language."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field

from app import __version__
from app.explain.message import Notice
from app.explain.step import Step, as_text, typeset
from app.explain.verdict import Need
from app.glass.stock import Stock
from app.inputs.problems import Refusal
from app.locales.translator import Translator


@dataclass(frozen=True, slots=True)
class Audience:
    """How the caller wants to be answered."""

    tr: Translator
    wants_steps: bool = False


class Part(BaseModel):
    # An answer, or a part of one. Its schema is built on first use, as building them all would slow the start-up.
    model_config = ConfigDict(defer_build=True)


class NoticeOut(Part):
    code: str = Field(description="Stable; the message is not.")
    message: str


class NeedOut(Part):
    field: str = Field(description="The field to give or, for a doubt, the option that settles it.")
    message: str


class StepOut(Part):
    heading: str | None = Field(description="Of the steps from this one on.")
    label: str
    symbol: str
    formula: str = Field(description="The formula, or in words the rule or table that gave the value.")
    substituted: str | None = Field(description="The formula with its numbers put in.")
    value: float | None
    unit: str
    source: str


Needs = Annotated[list[NeedOut], Field(description="What to give. Empty unless the verdict is `needs_input`.")]
Steps = Annotated[
    list[StepOut] | None, Field(description="Only with `?steps=true`.", exclude_if=lambda steps: steps is None)
]


def notices_out(notices: Iterable[Notice], tr: Translator) -> list[NoticeOut]:
    return [NoticeOut(code=notice.code, message=tr(notice.message)) for notice in notices]


def needs_out(needs: Iterable[Need], tr: Translator) -> list[NeedOut]:
    return [NeedOut(field=need.field, message=tr(need.message)) for need in needs]


def steps_out(explain: Callable[[Any], list[Step]], result: object, audience: Audience) -> list[StepOut] | None:
    """A result's steps, written out only for a caller who asked for them."""
    if not audience.wants_steps:
        return None
    tr = audience.tr
    return [
        StepOut(
            heading=tr(step.heading) if step.heading else None,
            label=tr(step.label),
            symbol=step.symbol,
            formula=as_text(typeset(step.formula, tr.significant)) if step.formula else tr(step.note or ""),
            substituted=as_text(typeset(step.formula, tr.significant, step.values)) if step.formula else None,
            value=step.value,
            unit=step.unit,
            source=tr(step.source),
        )
        for step in explain(result)
    ]


class MadeWith(Part):
    """Which rules and which stock an answer rests on."""

    version: str = Field(description="The program's.")
    stock: str = Field(description="The stock's fingerprint.")


def made_with(stock: Stock) -> MadeWith:
    return MadeWith(version=__version__, stock=stock.fingerprint)


class Error(Part):
    loc: list[str | int] = Field(description="Where the fault is: `body` or `query`, then the field.")
    type: str = Field(description="A stable code.")
    msg: str


class Errors(Part):
    detail: list[Error]


class QueryRefusal(Refusal):
    """A refusal whose faults are in the query, not in the body."""
