"""What stands in each result column of a schedule's CSV and XLSX. The importer knows their headings and order."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

from app.documents.listing.rows import errors_text, notices_text
from app.explain.message import msg
from app.explain.verdict import VERDICT_NAMES, Verdict
from app.importers.tables.columns.exported import METHOD_OF_RESULT, RESULTS
from app.importers.tables.reading import TableReading
from app.locales.labels import FIELDS
from app.locales.translator import Translator
from app.project.fields import Method
from app.project.glass import Glass
from app.project.light import Light

Value = str | float | None

DECIMALS = {"required_thickness_mm": 3, "utilisation": 3, "ug_w_m2k": 2}
SHOWING_TROUBLE = ("notices", "errors", "verdict", "needs")

_AN_ANSWER, _YES, _NO = msg("A doubt"), msg("yes"), msg("no")


class Wording(NamedTuple):
    """How the cells of one sheet are worded."""

    tr: Translator
    doubts: Callable[[Light], list[str]]
    for_programs: bool
    table: TableReading


def result_names(method: Method, is_any_divided: bool, is_any_coupled: bool) -> list[str]:
    """The columns that a method writes. Those of lights and of outer sashes are there only where some row has any."""
    return [
        name
        for name in RESULTS
        if METHOD_OF_RESULT.get(name, method) is method
        and (is_any_divided or name != "light")
        and (is_any_coupled or "outer" not in name)
    ]


def results_of(light: Light, wording: Wording) -> dict[str, Value]:
    """A light's results by their columns' names. One that it does not have is left out."""
    tr, verdict = wording.tr, light.verdict
    needs = [need.field for need in light.needs] if verdict is Verdict.NEEDS_INPUT else []
    found: dict[str, Value] = {
        "notices": " ".join([*wording.doubts(light), notices_text(light, tr)]).strip(),
        "errors": errors_text(light, tr, wording.table) if light.problems else "",
        "verdict": verdict.value if wording.for_programs else tr(VERDICT_NAMES[verdict]),
        "needs": " ".join(needs) if wording.for_programs else _in_words(needs, tr),
    }
    if light.question:
        found["used_width_mm"], found["used_height_mm"] = light.question.width_mm, light.question.height_mm
    if light.glass:
        found["passes"] = tr(_YES if verdict is Verdict.OK and light.glass.units else _NO)
        if not light.has_no_package:
            found |= _of_glass(light.glass, bool(needs), wording)
    return found


def _in_words(fields: Iterable[str], tr: Translator) -> str:
    return ", ".join(dict.fromkeys(tr(FIELDS.get(field, _AN_ANSWER)) for field in fields))


def _of_glass(glass: Glass, is_provisional: bool, wording: Wording) -> dict[str, Value]:
    """The cells of a light's glass. Provisional glass is marked, but for a program only in its specification."""
    named: dict[str, Value] = {
        "nominal_thickness_mm": glass.nominal_mm,
        "outer_nominal_thickness_mm": glass.outer_nominal_mm,
        "result_makeup": glass.makeup,
        "result_outer_makeup": glass.outer_makeup,
        "specification": glass.full_specification,
    }
    if is_provisional:
        for name in ["specification"] if wording.for_programs else named:
            if named[name] is not None:
                named[name] = _provisional(named[name], wording.tr)
    figures = {"required_thickness_mm": glass.required_mm, "utilisation": glass.utilisation, "ug_w_m2k": glass.ug_w_m2k}
    return named | figures


@lru_cache(maxsize=256)  # a long list has few different glasses
def _provisional(glass: Value, tr: Translator) -> str:
    return tr(msg("{glass} (provisional)", glass=glass))
