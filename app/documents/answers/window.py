"""One window and its lights as JSON."""

from typing import Annotated, Any, Self

from pydantic import Field

from app.documents.answers.en16612 import Assumption, CheckAnswer, SizeAnswer, assumptions_out
from app.documents.answers.parts import (
    Audience,
    Error,
    MadeWith,
    Needs,
    NoticeOut,
    Part,
    made_with,
    needs_out,
    notices_out,
)
from app.documents.answers.rt import ThicknessAnswer
from app.documents.answers.schedule import input_of, result_out
from app.documents.answers.units import PackageOut, Packages, UnitOut, packages_out, units_out
from app.explain.verdict import Verdict
from app.glass.stock import Stock
from app.locales.labels import show_problem
from app.project.calculate import Calculated
from app.project.glass import SashName
from app.project.light import Light
from app.project.ranges import Ranges, Vary


class LightOut(Part):
    number: int
    input: dict[str, Any] = Field(default_factory=dict, description="The question, as the single route takes it.")
    verdict: Verdict
    needs: Needs
    result: ThicknessAnswer | CheckAnswer | SizeAnswer | None = Field(
        None, description="That route's answer. Null where the card gives none, and `errors` then says why."
    )
    units: list[UnitOut] = Field(description="The glass to order, outermost first. Empty unless the verdict is `ok`.")
    errors: list[Error]
    notices: list[NoticeOut] = Field(
        description="On the light in its window. Those on its glass are in the result or, without one, here."
    )
    assumptions: list[Assumption] = Field(description="The window's defaults that it rests on, such as `side_mm`.")
    would_do: str | None = Field(
        description="If its own glass or its type's packages will not do, the glass that would."
    )
    packages: Packages

    @classmethod
    def of(cls, light: Light, audience: Audience, packages: list[PackageOut] | None) -> Self:
        """Only a light that has kept its result gets an `input` and a `result`."""
        tr = audience.tr
        of_its_glass = light.glass.notices if light.glass and not light.detail else ()
        return cls(
            number=light.number,
            input=dict(input_of(light)) if light.detail or not light.glass else {},
            verdict=light.verdict,
            needs=needs_out(light.needs, tr),
            result=result_out(light.detail, audience) if light.detail else None,
            units=[UnitOut(**unit) for unit in units_out(light)],
            errors=[
                Error(loc=["body", each.field], type=each.code, msg=show_problem(each, tr)) for each in light.problems
            ],
            notices=notices_out((*light.notices, *of_its_glass), tr),
            assumptions=assumptions_out(dict(light.resolved.assumed), tr),
            would_do=light.would_do,
            packages=packages,
        )


class WindowAnswer(Part):
    id: str | None
    quantity: int
    notes: dict[str, str]
    verdict: Verdict = Field(description="The first that any of its lights has.")
    lights: list[LightOut] = Field(description="Those that are not opaque.")
    notices: list[NoticeOut] = Field(description="Those of its lights' `notices`, each once.")
    made_with: MadeWith

    @classmethod
    def of(cls, calculated: Calculated, audience: Audience, with_packages: bool) -> Self:
        window, notices = calculated.lights[0].window, list[NoticeOut]()
        tried = packages_out(calculated) if with_packages else [None] * len(calculated.lights)
        lights = [LightOut.of(light, audience, own) for light, own in zip(calculated.lights, tried, strict=True)]
        for notice in (notice for light in lights for notice in light.notices):
            if notice not in notices:
                notices.append(notice)
        return cls(
            id=window.id or None,
            quantity=window.quantity or 0,
            notes=dict(window.notes),
            verdict=calculated.verdict,
            lights=lights,
            notices=notices,
            made_with=made_with(calculated.stock),
        )


Intervals = Annotated[list[list[float]], Field(description="Each is `[from, to]`, with both ends in it; in order.")]


class PackageRanges(Part):
    code: str
    sash: SashName
    ranges: Intervals


class RangesAnswer(Part):
    vary: Vary
    step: float = Field(description="In mm, or for the wind in kPa.")
    ranges: Intervals
    packages: list[PackageRanges] = Field(description="Each package of the window's type, in its own sash.")
    made_with: MadeWith

    @classmethod
    def of(cls, found: Ranges, stock: Stock) -> Self:
        return cls(
            vary=found.vary,
            step=found.vary.step,
            ranges=[*map(list, found.of_the_window)],
            packages=[
                PackageRanges(code=code, sash=sash, ranges=[*map(list, each)])
                for (sash, code), each in found.of_packages.items()
            ],
            made_with=made_with(stock),
        )
