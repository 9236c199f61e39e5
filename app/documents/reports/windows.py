"""The report of one window, by either method."""

from collections.abc import Sequence

from app.documents.listing import single_window
from app.documents.reports import document as put
from app.documents.reports.document import Block, Cover
from app.en16612 import check
from app.en16612.outcome import Outcome
from app.en16612.rules import scope
from app.en16612.steps import check_steps
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Verdict
from app.figures.card import nomogram, thickness_scale
from app.figures.checked_pane import pictures_of
from app.figures.outline import pane_drawing
from app.figures.section import card_section, utilisation_section
from app.figures.svg import Figure
from app.figures.window import window_drawing
from app.locales.labels import LEADING_ACTIONS, label_of, option_kinds, show_inputs, show_utilisation
from app.locales.translator import Translator
from app.project.calculate import Calculated
from app.project.light import Light
from app.rt import sizing
from app.rt.steps import margin, real_behaviour, steps


def card_report(calculated: Calculated, more_notices: Sequence[Notice], cover: Cover, tr: Translator) -> bytes:
    [light] = calculated.lights
    result: sizing.Sizing = light.detail
    window, section = result.window, card_section(result, tr)
    drawings = [
        put.picture(window_drawing(calculated.lights, tr) or pane_drawing(window.width_mm, window.height_mm, tr), 56)
    ]
    blocks: list[Block] = []
    for name, sash in result.sashes:
        value = f"{sash.nominal_thickness_mm} mm" if sash.nominal_thickness_mm else tr(msg("Beyond the card"))
        blocks += [
            put.verdict(_of_sash(name, sash.label, tr), value, put.picture(thickness_scale(sash, tr), 90)),
            put.text(f"{tr(margin(sash))} {tr(real_behaviour(sash) or '')}"),
        ]
    blocks += [
        *put.notices([*more_notices, *result.notices], tr),
        put.facts(tr(msg("Inputs")), single_window.window_facts(light, tr) + show_inputs(window, tr)),
        put.text(tr(sizing.SCOPE), tr(msg("Scope and assumptions"))),
    ]
    if result.outer:
        both = [put.picture(section, 70)] if section else []
        blocks.append(put.figures(section.title if section else "", *both, *drawings))
    for name, sash in result.sashes:
        chart = put.picture(nomogram(sash, tr), 100 if name else 118)
        charted = put.figures(_of_sash(name, msg("The card's nomogram"), tr), chart, *(() if name else drawings))
        blocks += [put.new_page(), charted] if name else [charted, put.new_page()]
        blocks += put.steps(steps(sash), tr)
    return put.compile_pdf(msg("Glass thickness by RT 38-10013"), cover, blocks, tr)


def current_report(calculated: Calculated, more_notices: Sequence[Notice], cover: Cover, tr: Translator) -> bytes:
    """A divided window has an overview first, and then each different light."""
    whole, drawing = single_window.overview(calculated, tr), window_drawing(calculated.lights, tr)
    needed = [put.alarm(tr(need.message)) for need in single_window.needs(calculated.lights)]
    if needed:
        needed[0] |= {"heading": tr(single_window.NEEDED)}
    if whole:
        rows = [whole.headings, *(cells for _, cells in whole.lights)]
        size = dict(whole.facts)[label_of("module_size", tr)].partition(" (")[0]
        drawn = put.picture(drawing, 90) if drawing else None
        blocks = [
            put.verdict(tr(msg("The whole window")), size, drawn, whole.said, whole.verdict is Verdict.OK),
            *put.notices([*single_window.taken_for_granted(calculated.lights), *more_notices], tr),
            put.facts("", whole.facts),
            put.table(
                tr(msg("Lights")), rows, "ntnwnt", [light.verdict is not Verdict.OK for light, _ in whole.lights]
            ),
        ]
        alike: dict[int, list[Light]] = {}
        for light in calculated.lights:
            alike.setdefault(id(light.detail), []).append(light)
        for same in alike.values():
            name = msg("Light {number}", number=tuple(str(light.number) for light in same))
            blocks += [put.new_page(), *_light_blocks(same[0], name, (), None, tr)]
    else:
        blocks = _light_blocks(calculated.lights[0], None, more_notices, drawing, tr)
    return put.compile_pdf(msg("Glass by the Eurocodes and EN 16612"), cover, [*needed, *blocks], tr)


def _light_blocks(
    row: Light, light: Message | None, more_notices: Sequence[Notice], drawing: Figure | None, tr: Translator
) -> list[Block]:
    outcome: Outcome = row.detail
    label, status = _of_sash(light, single_window.label(row), tr), single_window.status(row, tr)
    notices = put.notices([*more_notices, *single_window.other_notices(row)], tr)
    assumed = [] if light else put.notices(single_window.taken_for_granted([row]), tr)
    inputs = put.facts(
        tr(msg("Inputs")), [*single_window.inputs(row, tr), (label_of("stock", tr), str(outcome.check.stock))]
    )
    if not outcome.has_figures:
        return [put.verdict(label, tr(outcome.headline), None, status, good=False), *assumed, *notices, inputs]
    section = utilisation_section(outcome, tr)
    if outcome.utilisation is not None and not outcome.nothing_passes and not row.has_no_package:
        status += f" · {show_utilisation(outcome.utilisation, tr)}"
    price = row.price_index
    totals = [
        *single_window.glass_facts(row, tr),
        *(
            (tr(LEADING_ACTIONS[kind]), show_utilisation(most, tr))
            for kind, most in outcome.utilisation_by_leader().items()
        ),
        (tr(msg("Weight")), f"{tr.number(outcome.weight_kg_m2)} kg/m²"),
        (tr(msg("Price index")), tr.number(price, 2) if price else tr(msg("not in stock"))),
    ]
    blocks = [
        put.verdict(
            label,
            tr(outcome.headline),
            put.picture(section, 84) if section else None,
            status,
            row.verdict is Verdict.OK,
        ),
        *assumed,
        *(
            []
            if outcome.nothing_passes
            else [put.text(" ".join(map(tr, [*outcome.reasons_for_the_choice, outcome.reason])))]
        ),
        *notices,
        put.facts("", totals),
        *(block for name, sash in outcome.named_sashes for block in _pane_table(name, sash.check, tr)),
        *(block for name, sash in outcome.named_sashes for block in _options(name, sash, tr)),
        inputs,
        *([put.figures(drawing.title, put.picture(drawing, 80))] if drawing else []),
        put.facts(tr(msg("Defaults used")), single_window.assumed(row, tr)),
        put.text(
            f"{tr(scope.SCOPE)} {tr(scope.CAVEAT)} {single_window.finish_notes(outcome, tr)}",
            tr(msg("Scope and assumptions")),
        ),
    ]
    for name, sash in outcome.named_sashes:
        drawn = pictures_of(sash.check, tr)
        blocks += [
            put.figures(_of_sash(name, drawn.title, tr), *(put.picture(each, 84) for each in drawn.figures)),
            put.text(drawn.caption),
            *put.steps(check_steps(sash.check), tr, _of_sash(name, msg("Step by step"), tr)),
            *_case_tables(name, sash.check, tr),
            *put.steps((sash if sash is outcome.outer else outcome).ug_steps, tr),
        ]
    return blocks


def _of_sash(name: Message | None, words: Message | str, tr: Translator) -> str:
    return f"{tr(name)} · {tr(words)}" if name else tr(words)


def _pane_table(name: Message | None, checked: check.Check, tr: Translator) -> list[Block]:
    headings = [tr(msg("Pane")), f"{tr(msg('Stress'))}, MPa", f"{tr(msg('Design strength'))}, MPa"]
    headings += [f"{tr(msg('Deflection'))}, mm", f"{tr(msg('Deflection limit'))}, mm", tr(msg("Utilisation"))]
    rows = [
        [
            f"{number} ({each.pane})",
            *(tr.number(figure, 2) for figure in (each.stress.stress_mpa, each.stress.strength_mpa)),
            *(
                tr.number(figure, 2)
                for figure in (abs(each.deflection.deflection_mm), each.deflection.deflection_limit_mm)
            ),
            show_utilisation(each.governing.utilisation, tr),
        ]
        for number, each in enumerate(checked.panes, 1)
    ]
    return [put.table(_of_sash(name, msg("Panes"), tr), [headings, *rows], "wnnnnn")] if rows else []


def _options(name: Message | None, sash: Outcome, tr: Translator) -> list[Block]:
    rows = [
        [
            str(each),
            ", ".join(map(tr, option_kinds(each))),
            tr.number(each.check.price_index or 0, 2),
            tr.number(each.makeup.weight_kg_m2, 1),
            show_utilisation(each.check.utilisation or 0, tr),
            " ".join(map(tr, each.check.governs)),
        ]
        for each in (sash.selection.options if sash.selection else ())
    ]
    headings = [tr(msg("Make-up")), "", tr(msg("Price index")), "kg/m²", tr(msg("Utilisation")), ""]
    return [put.table(_of_sash(name, msg("Options"), tr), [headings, *rows], "twnnnw")] if rows else []


def _case_tables(name: Message | None, checked: check.Check, tr: Translator) -> list[Block]:
    panes = [f"{tr(msg('Pane'))} {number}" for number in range(1, len(checked.panes) + 1)]
    tables = []
    for ultimate, title in ((True, msg("Load cases: stress")), (False, msg("Load cases: deflection"))):
        cases = [results for results in checked.all_cases() if results[0].case.ultimate is ultimate]
        rows = [
            [tr(results[0].case.sum), *(show_utilisation(each.utilisation, tr) for each in results)]
            for results in cases
        ]
        failing = [any(each.utilisation > 1 for each in results) for results in cases]
        if rows:
            tables.append(put.table(_of_sash(name, title, tr), [["", *panes], *rows], "w" + "n" * len(panes), failing))
    return tables
