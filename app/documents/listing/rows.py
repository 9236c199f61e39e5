"""A calculated project in words, as the report and the terminal list it, with the notices that a person is shown."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from app.en16612.questions import Situation
from app.en16612.rules import scope
from app.en16612.rules.falls import SILL_ASSUMED
from app.en16612.rules.uses import Use
from app.explain.message import Message, Notice, msg
from app.explain.verdict import VERDICT_NAMES
from app.glass.pieces import unknown_mark_in
from app.inputs.choices import is_nothing, read_yes_or_no
from app.inputs.problems import Problem, echo, first_few
from app.locales.labels import READERS, label_of, show_problem, show_utilisation, show_value
from app.locales.translator import Translator
from app.plate.outline import Shape, Supports
from app.project.calculate import RESTS_ON_THE_RULE, Calculated
from app.project.fields import YES_OR_NO_FIELDS, Method
from app.project.light import Light
from app.rt import sizing
from app.rt.window import CardQuestion

_SEASONS_GOVERN, _RULE_DOES_NOT_APPLY = "seasons_govern", "small_unit_rule_not_applicable"
# They help with the choice of glass, and take nothing from a result.
ADVICE = (_SEASONS_GOVERN, _RULE_DOES_NOT_APPLY, "small_unit_rule_would_help")


def worth_saying(notices: Iterable[Notice]) -> list[Notice]:
    """The notices to show a person: each once, though both sashes have it, and the advice last.

    The small-unit rule eases only the seasons, so that it is missed only where they govern.
    """
    listed = list(notices)
    messages = [each.message for each in listed]
    misses_the_rule = any(each.code == _SEASONS_GOVERN for each in listed)
    said: list[Notice] = []
    for notice in listed:
        is_repeated = notice in said or notice.message.params.get("notice") in messages
        if not is_repeated and (misses_the_rule or notice.code != _RULE_DOES_NOT_APPLY):
            said.append(notice)
    return sorted(said, key=lambda notice: notice.code in ADVICE)


if TYPE_CHECKING:  # the importers are loaded by the first job, and not at start-up
    from app.importers.tables.columns.column import Column
    from app.importers.tables.reading import TableReading

SCOPES = {Method.RT: sizing.SCOPE, Method.EN16612: scope.SCOPE}
AREAS_ARE_CLEAR = msg("Areas and weights are of the clear openings; the glass as cut is a little larger.")
NEEDS_INPUT = msg("Needs input, and its glass is only provisional.")
_COUPLED = msg("A bar parts the sashes of a coupled window, the outer one first. The totals count both.")
_DIVIDED = msg("A divided window has a row for each light: 5.2 is light 2 of line 5, counted from the lower left.")

_LONGEST_ID = 80
_LONGEST_NOTE, _MOST_NOTES = 80, 8


@dataclass(frozen=True, slots=True)
class Listed:
    """One light's row in a list. The cells are under `headings`; `troubled` if it has no glass to order."""

    row: Light
    cells: list[str]
    remarks: str
    troubled: bool
    notes: dict[int, str]  # those that its remarks refer to


def headings(method: Method, tr: Translator) -> list[str]:
    shared = [tr(msg("Line")), label_of("id", tr), tr(msg("Pcs")), f"{tr(msg('Clear opening'))}, mm"]
    if method is Method.RT:
        return [*shared, label_of("glazing", tr), tr(msg("Conditions")), "t, mm", f"{tr(msg('Glass'))}, mm"]
    return [*shared, tr(msg("Conditions")), label_of("makeup", tr), tr(msg("Utilisation"))]


def listed_rows(calculated: Calculated, tr: Translator, table: "TableReading | None" = None) -> list[Listed]:
    """The list's rows. What several lights with glass have to say is a numbered note, to which they refer."""
    width = len(headings(calculated.project.method, tr))
    texts = [_of_its_glass(light, tr) for light in calculated.lights]
    counts = Counter(text for light, own in zip(calculated.lights, texts, strict=True) if light.units for text in own)
    notes = {text: number for number, text in enumerate((text for text in counts if counts[text] > 1), 1)}
    listed = []
    for light, own in zip(calculated.lights, texts, strict=True):
        cells = [
            f"{light.line}.{light.number}" if light.is_divided else str(light.line),
            " ".join(echo(light.id, _LONGEST_ID).split()),
            "" if light.quantity is None else str(light.quantity),
        ]
        cells += _result_cells(light, tr)
        cells += [""] * (width - len(cells))
        said = [
            errors_text(light, tr, table),
            _brief_notices(light, calculated, tr),
            *(text for text in own if text not in notes),
        ]
        if shared := {notes[text]: text for text in own if text in notes}:
            said.append(tr(msg("See note {numbers}.", numbers=tuple(sorted(shared)))))
        listed.append(Listed(light, cells, " ".join(filter(None, (*said, _notes(light)))), not light.units, shared))
    return listed


def shared_notes(listed: list[Listed], tr: Translator) -> list[str]:
    notes = {number: text for each in listed for number, text in each.notes.items()}
    return [tr(msg("Note {number}: {text}", number=number, text=notes[number])) for number in sorted(notes)]


def _result_cells(light: Light, tr: Translator) -> list[str]:
    question, glass = light.question, light.glass
    if not question or not glass:
        return []
    opening = f"{tr.number(question.width_mm)} × {tr.number(question.height_mm)}"
    if isinstance(question, CardQuestion):
        site = f"{tr.number(question.elevation_m)} m, {show_value('exposure', question.exposure, tr).lower()}"
        required = tr.number(glass.required_mm or 0, 3)
        glazing, nominal = show_value("glazing", question.glazing, tr), str(glass.nominal_mm or "–")
        if question.outer_glazing:
            glazing = f"{show_value('outer_glazing', question.outer_glazing, tr)} | {glazing.lower()}"
            nominal = f"{glass.outer_nominal_mm or '–'} | {nominal}"
        return [opening, glazing, site, required, _provisional(nominal, light, tr)]
    if question.indoors:
        site = label_of("indoors", tr).lower()
    elif question.wind_pressure_kpa is None:
        site = f"{question.terrain}, {tr.number(question.building_height_m or 0)} m"
    else:
        site = f"+{tr.number(question.wind_pressure_kpa)} / −{tr.number(question.wind_suction_kpa or 0)} kPa"
    site = ", ".join([site, *(text.lower() for text in _unusual(question, tr))])
    utilisation = "–" if glass.utilisation is None else show_utilisation(glass.utilisation, tr)
    if light.has_no_package:
        return [opening, site, "–", "–"]
    makeups = _provisional(glass.full_specification, light, tr) or "–"
    return [opening, site, f"{makeups} ({codes})" if (codes := package_codes(light)) else makeups, utilisation]


def _provisional(glass: str, light: Light, tr: Translator) -> str:
    return tr(msg("{glass} (provisional)", glass=glass)) if light.needs else glass


def package_codes(light: Light) -> str:
    """The codes of a light's packages, the outer sash's first."""
    return " | ".join(
        each.code for _, each in sorted(light.chosen.packages.items(), key=lambda pair: pair[0], reverse=True)
    )


def _unusual(question: Situation, tr: Translator) -> Iterator[str]:
    """The words for what sets a light apart from a rectangle in a wall."""
    if question.use not in (None, Use.WINDOW, Use.ROOF):
        yield show_value("use", question.use, tr)
    if question.is_roof:
        yield show_value("surface", question.surface, tr)
    if question.shape is not Shape.RECTANGLE:
        yield f"{label_of('shape', tr)}: {show_value('shape', question.shape, tr)}"
    if question.supports is not Supports.FOUR and question.use is not Use.BALCONY_GLAZING:
        yield f"{label_of('supports', tr)}: {show_value('supports', question.supports, tr)}"
    if question.guard:
        yield f"{label_of('guard', tr)}: {show_value('guard', question.guard, tr)}"


def plainly(problem: Problem) -> Problem:
    """A problem as a person reads it, without telling a program how to teach an unknown mark."""
    if mark := unknown_mark_in(problem.message):
        return replace(problem, message=msg("The mark “{mark}” is not known.", mark=mark))
    return problem


def error_text(problem: Problem, column: "Column | None", tr: Translator) -> str:
    text = show_problem(plainly(problem), tr)
    return f"{text} ({tr(msg('column {number}', number=column.number))})" if column else text


def errors_text(light: Light, tr: Translator, table: "TableReading | None" = None) -> str:
    """A light's faults, each with its column if its window was read from this `table`."""
    located = table.located(light) if table else ((problem, None) for problem in light.problems)
    return " ".join(error_text(problem, column, tr) for problem, column in located)


def notices_text(light: Light, tr: Translator) -> str:
    """All that there is to say of a light, for where its row stands alone."""
    notices = (*light.notices, *(light.glass.notices if light.glass else ()))
    return " ".join([*_failure(light, tr), *(tr(notice.message) for notice in worth_saying(notices))])


def _brief_notices(light: Light, calculated: Calculated, tr: Translator) -> str:
    """A light's notices, without the doubts and the small-unit rule that the head of its list explains."""
    said = [*_failure(light, tr), *(tr(notice.message) for notice in light.notices if notice is not SILL_ASSUMED)]
    if not light.needs and any(light.line in doubt.lines for doubt in calculated.doubts):
        said.append(tr(msg("The reading of this row is in doubt.")))
    if light.glass and light.glass.rests_on_small_unit_rule and light.units:
        without = light.glass.utilisation_without_small_unit_rule
        shown = "–" if without is None else show_utilisation(without, tr)
        said.append(tr(msg("Passes by the small-unit rule; {utilisation} without it.", utilisation=shown)))
    return " ".join(said)


def _of_its_glass(light: Light, tr: Translator) -> list[str]:
    notices = worth_saying(light.glass.notices) if light.glass else []
    notices += [each for each in light.notices if each is SILL_ASSUMED]  # the card's
    return [tr(each.message) for each in notices if not (light.units and each.code == RESTS_ON_THE_RULE)]


def _failure(light: Light, tr: Translator) -> list[str]:
    """The verdict in words of a light that was calculated and is left out, with what it needs."""
    if not light.glass or light.units:
        return []
    if light.needs:
        return [tr(NEEDS_INPUT), *needs_in_words(light, tr)]
    return [tr(light.glass.failure or msg("Left out: {verdict}", verdict=VERDICT_NAMES[light.verdict])) + "."]


def needs_in_words(light: Light, tr: Translator) -> list[str]:
    return [*dict.fromkeys(tr(need.message) for need in light.needs)]


def _notes(light: Light) -> str:
    notes = [f"{echo(heading)}: {echo(text, _LONGEST_NOTE)}" for heading, text in light.notes.items()]
    return f"[{'; '.join(first_few(notes, _MOST_NOTES))}]" if notes else ""


def show_shared(field: str, text: str, tr: Translator) -> str:
    """A value given for the whole schedule: a choice by its name, and the rest as it was typed."""
    if field in YES_OR_NO_FIELDS:
        return show_value(field, read_yes_or_no(text), tr)
    if field in ("coating", "gas") and is_nothing(text):
        return show_value(field, None, tr)
    return show_value(field, READERS[field].read(text), tr) if field in READERS else echo(text)


def how_to_read(calculated: Calculated) -> list[Message]:
    said = [AREAS_ARE_CLEAR]
    if calculated.has_coupled_windows:
        said.append(_COUPLED)
    if any(light.is_divided for light in calculated.lights):
        said.append(_DIVIDED)
    return said


def totals(calculated: Calculated, tr: Translator) -> list[tuple[str, int, float, float]]:
    """Glass, panes, m² and kg: of each glass, and of all."""
    summary = calculated.summary
    each = [(total.glass, total.panes, total.area_m2, total.weight_kg) for total in summary.by_glass]
    return [*each, (tr(msg("Total")), summary.panes, summary.area_m2, summary.weight_kg)]


def summary_table(calculated: Calculated, tr: Translator) -> list[list[str]]:
    """The totals as a table: headings, a row for each glass, and the total."""
    rows = [
        [glass, tr.number(panes), tr.number(area, 2), tr.number(weight, 0)]
        for glass, panes, area, weight in totals(calculated, tr)
    ]
    return [[f"{tr(msg('Glass'))}, mm", tr(msg("Number of panes")), "m²", "kg"], *rows]


def summary_line(calculated: Calculated, tr: Translator) -> str:
    summary = calculated.summary
    text = tr(msg("Rows: {rows}. Windows with glass: {windows}.", rows=summary.rows, windows=summary.windows))
    waiting = sum(bool(light.needs) for light in calculated.lights)
    if summary.bad_rows or summary.unresolved_rows > waiting:
        left_out = msg(
            "Left out of the totals: {bad} with errors, {unresolved} with no glass that will do.",
            bad=summary.bad_rows,
            unresolved=summary.unresolved_rows - waiting,
        )
        text += f" {tr(left_out)}"
    if waiting:
        text += " " + tr(msg("Rows that need input, and are left out until then: {count}.", count=waiting))
    return text
