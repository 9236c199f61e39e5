"""One window in words, as its page and its report both have it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from app.documents.listing.rows import ADVICE, package_codes, worth_saying
from app.en16612.assumptions import window_assumptions
from app.en16612.check import Check
from app.en16612.demand_fields import GlassKind
from app.en16612.outcome import Outcome
from app.en16612.questions import Situation
from app.en16612.rules.falls import NO_FALL_ASSUMED, SILL_ASSUMED
from app.en16612.rules.foils import foils_of_laminates
from app.en16612.rules.uses import Use
from app.en16612.steps import reaction_steps
from app.explain.message import Message, Notice, msg
from app.explain.verdict import VERDICT_NAMES, Need, Verdict
from app.glass.catalogue import Package
from app.glass.thermal import CAVEAT
from app.inputs.modules import MODULE_MM
from app.locales.labels import ABOUT, label_of, show_fields, show_utilisation, show_value
from app.locales.translator import Translator
from app.project.calculate import Calculated
from app.project.fields import DEDUCTION_FIELDS
from app.project.light import Light
from app.project.order import as_ordered
from app.project.packages import holding_together
from app.project.types import TYPES
from app.rt.window import CardQuestion

Facts = list[tuple[str, str]]
_DEMANDS = [name for name, about in ABOUT.items() if about.group == "demands"]
_TAKEN_FOR_GRANTED = (SILL_ASSUMED.code, NO_FALL_ASSUMED.code)
NEEDED = msg("Needed before the glass can be ordered")
PROVISIONAL = msg("Provisional: not yet fit to order")


@dataclass(frozen=True, slots=True)
class Overview:
    """Of a divided window. `lights` has a row of cells for each, under `headings`."""

    verdict: Verdict
    said: str
    facts: Facts
    headings: list[str]
    lights: list[tuple[Light, list[str]]]


def overview(calculated: Calculated, tr: Translator) -> Overview | None:
    if not calculated.lights[0].is_divided:
        return None
    headings = [tr(msg("Light")), f"{tr(msg('Clear opening'))}, mm", f"{tr(msg('Sill'))}, mm", label_of("makeup", tr)]
    headings += [tr(msg("Utilisation")), tr(msg("Verdict"))]
    lights = [(light, _cells(light, light.detail, tr)) for light in calculated.lights]
    plain = next((light for light in calculated.lights if light.values.get("use") != "door"), calculated.lights[0])
    return Overview(calculated.verdict, tr(_of_all_lights(calculated)), window_facts(plain, tr), headings, lights)


def _of_all_lights(calculated: Calculated) -> Message:
    failing = tuple(
        str(light.number) for light in calculated.lights if light.verdict not in (Verdict.OK, Verdict.NEEDS_INPUT)
    )
    if failing:
        return msg("Lights with no glass that will do: {lights}", lights=failing)
    if calculated.verdict is not Verdict.OK:
        return PROVISIONAL
    if eased := tuple(str(light.number) for light in calculated.lights if light.detail.rests_on_small_unit_rule):
        return msg("Every light passes, but these only by the small-unit rule: {lights}", lights=eased)
    return msg("Every light passes")


def needs(lights: Sequence[Light]) -> list[Need]:
    """What the lights still need, each field once."""
    return [*{need.field: need for light in lights for need in light.needs}.values()]


def taken_for_granted(lights: Sequence[Light]) -> list[Notice]:
    """The notices of a sill or a fall that was assumed, which stand beside the glass."""
    return worth_saying(each for row in lights for each in _notices(row) if each.code in _TAKEN_FOR_GRANTED)


def other_notices(light: Light) -> list[Notice]:
    return [each for each in _notices(light) if each.code not in _TAKEN_FOR_GRANTED]


def notices_of_the_others(lights: Sequence[Light], shown: Light) -> list[Notice]:
    """The warnings that the light in view does not have, each once and with the numbers of its lights."""
    seen = other_notices(shown)
    warned = [(each, str(light.number)) for light in lights for each in worth_saying(other_notices(light))]
    said: list[Notice] = []
    for notice, _ in warned:
        if notice not in seen and notice.code not in ADVICE:
            seen.append(notice)
            name = msg("Light {number}", number=tuple(number for each, number in warned if each == notice))
            said.append(Notice(notice.code, msg("{entry}: {cause}", entry=name, cause=notice.message)))
    return said


def _notices(light: Light) -> tuple[Notice, ...]:
    return (*light.notices, *light.detail.notices)


def _cells(light: Light, outcome: Outcome, tr: Translator) -> list[str]:
    asked, used = outcome.question, None if outcome.nothing_passes or light.has_no_package else outcome.utilisation
    return [
        str(light.number),
        f"{tr.number(asked.width_mm)} × {tr.number(asked.height_mm)}",
        "–" if asked.sill_height_mm is None else tr.number(asked.sill_height_mm),
        "–" if outcome.nothing_passes or light.has_no_package else package_codes(light) or tr(outcome.headline),
        "–" if used is None else show_utilisation(used, tr),
        tr(VERDICT_NAMES[light.verdict]),
    ]


def window_facts(light: Light, tr: Translator) -> Facts:
    """Its type, and how its modules became a clear opening."""
    facts = [(label_of("type", tr), name)] if (name := _type_of(light)) else []
    if not light.resolved.placed:
        return facts
    frame, deduction = light.resolved.placed.frame, light.resolved.placed.deduction
    sides_mm = frame.width_mm, frame.height_mm
    modules, millimetres = (" × ".join(tr.number(side / unit) for side in sides_mm) for unit in (MODULE_MM, 1))
    facts.append((label_of("module_size", tr), f"{modules} M ({millimetres}\u00a0mm)"))
    for name, parts_mm in (("columns_mm", frame.columns_mm), ("rows_mm", frame.rows_mm)):
        if len(parts_mm) > 1:
            facts.append((label_of(name, tr), " + ".join(map(tr.number, parts_mm)) + "\u00a0mm"))
    used = DEDUCTION_FIELDS if light.is_divided else DEDUCTION_FIELDS[:1]
    return facts + [(label_of(name, tr), show_value(name, getattr(deduction, name), tr)) for name in used]


def _type_of(light: Light) -> str:
    """As it was given, or as its sashes show."""
    if light.resolved.type:
        return light.resolved.type.text
    asked = light.question
    if isinstance(asked, CardQuestion):
        panes = asked.outer_glazing.glazing.panes if asked.outer_glazing else 0, asked.glazing.panes
    else:
        panes = (light.detail.question.outer_panes, len(light.detail.check.makeup.panes))
    coupled = (
        (kind.code, kind.outer.glazing.panes, kind.inner.panes) for kind in TYPES.values() if kind.outer and kind.inner
    )
    return next((code for code, *own in coupled if tuple(own) == panes), "")


def inputs(light: Light, tr: Translator) -> Facts:
    """What the light was given. A divided window's own facts stand in its overview."""
    asked = light.detail.question
    given = {name: value for name, value in asked if name in asked.model_fields_set - light.resolved.assumed.keys()}
    own = show_fields({name: value for name, value in given.items() if value is not None}, tr)
    return own if light.is_divided else window_facts(light, tr) + own


def assumed(light: Light, tr: Translator) -> Facts:
    asked = light.detail.question
    of_the_window = {name: getattr(asked, name) for name in light.resolved.assumed if name not in DEDUCTION_FIELDS}
    return show_assumed(window_assumptions(light.detail) | of_the_window, asked, tr)


def show_assumed(values: Mapping[str, object], asked: Situation, tr: Translator) -> Facts:
    """A demand that is not made takes no room, and if none is, one line says so."""
    unmade = [name for name in _DEMANDS if getattr(asked, name, None) in (None, GlassKind.ANY)]
    facts = show_fields({name: value for name, value in values.items() if name not in unmade}, tr)
    return [*facts, (tr(msg("Demands on the glass")), tr(msg("none")))] if unmade == _DEMANDS else facts


def status(light: Light, tr: Translator) -> str:
    """Its verdict in words."""
    if light.verdict is Verdict.NEEDS_INPUT:
        return tr(PROVISIONAL)
    if light.has_no_package:
        return tr(msg("No package of its type will do"))
    if light.verdict is not light.detail.verdict:  # by its type's limits, or its package's declared figures
        return tr(VERDICT_NAMES[light.verdict]).capitalize()
    return tr(light.detail.verdict_in_words)


def label(light: Light) -> Message:
    outcome: Outcome = light.detail
    if light.verdict is Verdict.NEEDS_INPUT:
        provisional = msg("Provisional make-up")
        return msg("{label} (outer sash | inner sash)", label=provisional) if outcome.outer else provisional
    return msg("The glass that would do") if light.would_do and light.has_no_package else outcome.label


def glass_facts(light: Light, tr: Translator) -> Facts:
    """What is ordered beyond its make-up, and what its fixings must hold."""
    outcome: Outcome = light.detail
    if outcome.nothing_passes:
        return []
    facts = [(tr(msg("Package")), codes)] if (codes := package_codes(light)) else []
    if outcome.specification != outcome.headline:
        facts.append((tr(msg("Specification")), outcome.specification))
    laminates = (foils_of_laminates(outcome.question, sash.check.makeup) for sash in outcome.sashes)
    if foils := dict.fromkeys(show_value("interlayer", foil, tr) for each in laminates for foil in each.values()):
        facts.append((label_of("interlayer", tr), ", ".join(foils)))
    cut = [size for unit in light.units if (size := as_ordered(light, unit).cut)]
    if sizes := " | ".join(f"{tr.number(each.width_mm)} × {tr.number(each.height_mm)}" for each in cut):
        facts.append((tr(msg("Cutting size")), f"{sizes} mm"))
    facts += reaction_facts(outcome.check, tr)
    for name, ug in (("Ug", _ug_to_show(outcome)), (tr(msg("Ug by the supplier")), outcome.claimed_ug_w_m2k)):
        facts += [(name, f"{tr.number(ug, 1)} W/m²K")] if ug else []
    packages = [*light.chosen.packages.values()]
    declared = [pair for each in holding_together(packages) for pair in measured_figures(each, tr)]
    declared += [pair for each in packages for pair in each.declared]
    return [*facts, *((tr(msg("{figure}, by the maker", figure=name)), text) for name, text in declared)]


def _ug_to_show(outcome: Outcome) -> float | None:
    """Its Ug, unless it is a railing and encloses nothing."""
    return None if outcome.question.use is Use.RAILING else outcome.ug_w_m2k


def reaction_facts(checked: Check, tr: Translator) -> Facts:
    return [(tr(each.label), f"{tr.number(each.value or 0, 2)} {each.unit}") for each in reaction_steps(checked)]


def measured_figures(package: Package, tr: Translator) -> Facts:
    figures = ("Rw", package.rw_db, " dB"), ("Rw+Ctr", package.rw_ctr_db, " dB"), ("g", package.g, "")
    return [(name, tr.number(figure) + unit) for name, figure, unit in figures if figure is not None]


def finish_notes(outcome: Outcome, tr: Translator) -> str:
    if not outcome.has_figures:
        return ""
    coated = any(sash.check.makeup.finish and any(sash.check.makeup.finish.coatings) for sash in outcome.sashes)
    said = [msg("A dashed line in the section is a coating.")] * coated + [CAVEAT] * bool(_ug_to_show(outcome))
    return " ".join(map(tr, said))
