"""The design report's appendix: the steps of the most used light of each make-up."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from app.documents.listing.light_lines import Marks
from app.documents.reports import document as put
from app.documents.reports.document import Block
from app.en16612.check import Check
from app.en16612.outcome import Outcome
from app.en16612.steps import check_steps
from app.explain.message import Message, msg
from app.locales.labels import show_utilisation
from app.locales.translator import Translator
from app.project.light import Light
from app.rt.sizing import Sizing
from app.rt.steps import steps as card_steps

# Each takes up to two pages of formulas, and a report has only so much memory.
MOST_WORKED = 100


@dataclass(frozen=True, slots=True)
class _Glazed:
    """One sash of a light. Its `use` is its utilisation or, by the card, the thickness that it needs."""

    makeup: str
    use: float
    row: Light
    name: Message | None
    result: Check | Sizing


def worked_lights(lights: Sequence[Light], marks: Marks, tr: Translator) -> Iterator[Block]:
    most_used: dict[str, _Glazed] = {}
    for each in (each for light in lights if light.units for each in _sashes(light)):
        if each.makeup not in most_used or each.use > most_used[each.makeup].use:
            most_used[each.makeup] = each
    if not most_used:
        return
    ranked = sorted(most_used, key=lambda makeup: -most_used[makeup].use)
    said = [
        msg(
            "For each make-up, the steps of the light that uses it most, among those that pass. Make-ups that differ"
            " only in coatings or gas are equally strong, and count as one."
        )
        if isinstance(most_used[ranked[0]].result, Check)
        else msg("For each glass, the steps of the light that needs the most of its thickness.")
    ]
    if left_out := tuple(ranked[MOST_WORKED:]):
        said.append(
            msg(
                "There is room for the {most} most used. For these, print a window's own report: {makeups}.",
                most=MOST_WORKED,
                makeups=left_out,
            )
        )
    blocks = [put.text(" ".join(map(tr, said)), tr(msg("Appendix: the calculations step by step")))]
    blocks += [_worked(each, marks, tr) for makeup, each in most_used.items() if makeup not in left_out]
    yield {"kind": "upright", "blocks": blocks}


def _sashes(light: Light) -> Iterator[_Glazed]:
    result: Outcome | Sizing = light.detail
    if isinstance(result, Outcome):
        for unit, (name, sash) in zip(light.units, result.named_sashes, strict=True):
            yield _Glazed(unit.name, sash.check.utilisation or 0, light, name, sash.check)
    else:
        for unit, (name, card) in zip(light.units, result.sashes, strict=True):
            yield _Glazed(str(unit), card.required_thickness_mm, light, name, card)


def _worked(glazed: _Glazed, marks: Marks, tr: Translator) -> Block:
    result, light = glazed.result, marks.of(glazed.row)
    asked = result.loading.situation if isinstance(result, Check) else result.window
    said = f"{tr(msg('Clear opening'))} {tr.number(asked.width_mm)} × {tr.number(asked.height_mm)} mm."
    if glazed.name:
        said = f"{tr(glazed.name)}. {said}"
    if isinstance(result, Check):
        said += f" {tr(msg('Utilisation'))} {show_utilisation(glazed.use, tr)}. {' '.join(map(tr, result.governs))}"
        listed = put.steps(check_steps(result), tr, tr(msg("Loads")))
    else:
        listed = put.steps(card_steps(result), tr)
    title = msg("Glass {makeup} in {mark}", makeup=glazed.makeup, mark=light)
    return {"kind": "case", "title": tr(title), "blocks": [{"kind": "intro", "text": said}, *map(put.minor, listed)]}
