"""The page of one pane or one sealed unit under given pressures."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fastapi import APIRouter, Request, Response

from app.en16612.applies import idle_by_outline, idle_on_a_form
from app.explain.message import msg
from app.figures.charts import load_curve
from app.figures.outline import outline_drawing
from app.figures.section import deflected_section
from app.figures.stress import field_caption, stress_map
from app.glass.catalogue import read_taught, taught
from app.glass.notation import laminate_written_as
from app.glass.steps import unit_steps
from app.glass.unit import LoadedUnit, UnitQuestion, analyse_unit, laminate_meant_by
from app.inputs.about import declared
from app.inputs.problems import BadValue, Problem, Refusal
from app.inputs.question import Question, read_or_none
from app.locales.translator import Translator
from app.plate.outline_fields import HeldPane
from app.plate.pane import THICKNESS, PlateQuestion
from app.server.threads import off_the_loop
from app.web.form import submit_with_example
from app.web.page import Page
from app.web.suggestions import with_meanings
from app.web.tracking import page_query

router = APIRouter(include_in_schema=False)

EXAMPLE = {"width_mm": "1200", "height_mm": "1500", "thickness_mm": "4", "pressure_kpa": "1"}
# What the half of the form that is not in use holds, ready to be switched to.
_WAITING = {"pane": {"makeup": "6-16-4"}, "unit": {"thickness_mm": EXAMPLE["thickness_mm"]}}
_OTHER_PRESSURE = {"pane": "outside_kpa", "unit": "pressure_kpa"}
_NOTHING_TO_DRAW_MM = 1e-4


@router.get("/plate")
async def plate_page(request: Request) -> Response:
    return await off_the_loop(request, _respond, Page.of(request, "/plate"), page_query(request))


def _respond(page: Page, query: Mapping[str, str]) -> Response:
    subject = "unit" if query.get("subject", "unit" if "makeup" in query else "pane") == "unit" else "pane"
    if "subject" not in query and not query.keys() & {*_WAITING[subject], _OTHER_PRESSURE[subject]}:
        query = {**(query or EXAMPLE), **_WAITING[subject], "subject": subject}
    if "subject" in query:
        query = _with_one_pressure(query, subject)
    form = submit_with_example(query, EXAMPLE, lambda values: _analyse(values, subject))
    context: dict[str, Any] = {"subject": subject, "laminate": _laminate_offered(page, form.values, subject)}
    if form.result:
        question, unit = form.result
        context |= {"question": question, "unit": unit, "steps": unit_steps(unit), "figures": _figures(unit, page.tr)}
    return page.respond("plate.html", form=with_meanings(form, page), **context)


def _with_one_pressure(query: Mapping[str, str], subject: str) -> dict[str, str]:
    """The query with `outside_kpa` as `pressure_kpa`, since the form has one field for both."""
    values = dict(query)
    outside = values.pop("outside_kpa", None)
    return values | {"pressure_kpa": outside} if subject == "unit" and outside is not None else values


def _laminate_offered(page: Page, values: Mapping[str, str], subject: str) -> tuple[str, str] | None:
    """The laminate that a single pane's thickness may stand for, and the link that calculates it."""
    thickness_mm = read_or_none(THICKNESS.read, values.get("thickness_mm")) if subject == "pane" else None
    if not thickness_mm or not (code := laminate_meant_by(thickness_mm)):
        return None
    return code, page.answer_link(page.path, values, subject="unit", makeup=code, inside_kpa="", isochore_kpa="")


def _figures(unit: LoadedUnit, tr: Translator) -> dict[str, object]:
    question, stressed = unit.question, unit.panes[unit.most_stressed].stressed
    figures: dict[str, object] = {}
    if not question.plain:
        figures["outline"] = outline_drawing(
            question.outline,
            tr,
            lines=question.lines_mm,
            points=question.points_mm,
            line_kn_m=question.line_load_kn_m or 0,
            point_kn=question.point_load_kn or 0,
        )
        figures["caption"] = tr(field_caption(stressed))
    if max(abs(pane.deflection_mm) for pane in unit.panes) > _NOTHING_TO_DRAW_MM:
        figures |= {"stress_map": stress_map(unit, tr), "load_curve": load_curve(unit, tr)}
        if question.plain:
            figures["section"] = deflected_section(unit, tr)
    return figures


def _on_the_form(problem: Problem) -> Problem:
    is_shared = problem.field == "outside_kpa" and problem.code != "extra_forbidden"
    return replace(problem, field="pressure_kpa") if is_shared else problem


def _analyse(values: Mapping[str, str], subject: str) -> tuple[Question, LoadedUnit]:
    model, other = (UnitQuestion, PlateQuestion) if subject == "unit" else (PlateQuestion, UnitQuestion)
    idle = {"subject", *other.model_fields.keys() - model.model_fields.keys()} if "subject" in values else set()
    if "shape" in values:
        idle |= (idle_by_outline(values) | idle_on_a_form(values, None, declared(HeldPane))) & model.model_fields.keys()
    given = {field: text for field, text in values.items() if field not in (*idle, "marks")}
    if subject == "unit" and "subject" in values:
        given["outside_kpa"] = values.get("pressure_kpa", "")
    try:
        with taught(read_taught(values.get("marks", "") if subject == "unit" else "")):
            question = model.read_typed(given)
    except BadValue as error:
        raise Refusal(error.at("marks")) from None
    except Refusal as refusal:
        raise Refusal(*(_on_the_form(problem) for problem in refusal.problems)) from None
    if isinstance(question, UnitQuestion):
        return question, analyse_unit(question)
    # With its unit after it, it is a thickness.
    if (
        question.thickness_mm % 1
        and laminate_written_as(question.thickness_mm)
        and values["thickness_mm"].strip()[-1].isdigit()
    ):
        cause = msg(
            "{typed} is a laminate's code, and not a thickness. For solid glass that thick, write {typed} mm.",
            typed=question.thickness_mm,
        )
        raise Refusal(Problem("thickness_mm", "ambiguous_makeup", cause))
    return question, analyse_unit(UnitQuestion.of_plate(question))
