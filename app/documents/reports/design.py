"""The design report: one PDF of a whole project, for an engineer to sign."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, field

from app.documents.listing import basis, light_lines
from app.documents.listing.light_lines import Marks, notices_of, stands_on_its_line
from app.documents.listing.rows import ADVICE, SCOPES
from app.documents.listing.single_window import reaction_facts
from app.documents.reports import document as put
from app.documents.reports.design_steps import worked_lights
from app.documents.reports.document import Block, Cover
from app.en16612.outcome import Outcome
from app.explain.message import msg
from app.figures.svg import Figure
from app.figures.window import small_drawing
from app.locales.labels import label_of, show_utilisation
from app.locales.translator import Translator
from app.plate.outline import Shape
from app.project.calculate import RESTS_ON_THE_RULE, Calculated
from app.project.fields import Method
from app.project.light import Light, by_window
from app.project.revisions import NO_LONGER_PASSES

# The line shows the first. The rest advise on a choice that has been made.
_LEFT_OUT = (RESTS_ON_THE_RULE, *ADVICE)


@dataclass(frozen=True, slots=True)
class Note:
    number: int
    text: str
    rows: list[Light] = field(default_factory=list)


def gather(lights: Sequence[Light], tr: Translator) -> tuple[list[Note], list[list[int]]]:
    """The lights' notices as numbered notes, each once, and the numbers of each light's."""
    notes: dict[str, Note] = {}
    numbers = []
    for row in lights:
        own = (each for each in notices_of(row) if each.code not in _LEFT_OUT and not stands_on_its_line(each, row))
        texts = dict.fromkeys(tr(notice.message) for notice in own)
        for text in texts:
            notes.setdefault(text, Note(len(notes) + 1, text)).rows.append(row)
        numbers.append(sorted(notes[text].number for text in texts))
    return list(notes.values()), numbers


MOST_REPORT_LIGHTS = 2000

_TITLES = {
    Method.RT: msg("Glass design report: RT 38-10013"),
    Method.EN16612: msg("Glass design report: the Eurocodes and EN 16612"),
}
_NO_CONFORMITY = msg("This report is a calculation, and no statement of conformity with a standard or a regulation.")
_SECOND_HAND = msg(
    "The program's values and clause numbers are from public guides and implementations that cite the standards, and"
    " were not checked against the standards' own texts."
)
_PROVISOS = msg("This project's results rest on these. † is unconfirmed, and ‡ is the program's own choice.")
_REACTIONS = msg(
    "The largest of the ultimate load cases, with their factors. They act in either direction, and a shoe's are means"
    " over the width at its top. The fixings themselves are not checked."
)
_NOT_CHECKED = {
    Method.RT: msg(
        "The card has no pressure coefficients, internal pressure or load factors, and the Eurocodes have replaced its"
        " loads. Deflection, the seasons' pressure in sealed units, a person's loads, impact, thermal stress, the"
        " fixings and the frame are not checked."
    ),
    Method.EN16612: msg(
        "Nor are the edge seal, fire resistance, sound insulation or the whole window's U-value checked."
    ),
}


def design_report(calculated: Calculated, cover: Cover, tr: Translator, of_the_source: Sequence[Block] = ()) -> bytes:
    """The report as a PDF. The project must have been calculated with `detail=whole`."""
    marks = Marks(calculated.lights)
    notes, numbers = gather(calculated.lights, tr)
    contents = {"kind": "contents", "heading": tr(msg("Contents")), "unlisted": True}
    blocks = [
        *_summary(calculated, marks, tr),
        {"kind": "abreast", "halves": [[contents], [_signatures(cover, tr)]]},
        put.new_page(),
        *_basis(calculated, marks, tr),
        *of_the_source,
        *drawings(calculated.lights, marks, tr),
        *lights_table(calculated, marks, numbers, tr),
        *_reactions(calculated.lights, marks, tr),
        *_not_checked(calculated.project.method, notes, marks, tr),
        *worked_lights(calculated.lights, marks, tr),
    ]
    running = " · ".join(filter(None, (cover.project, tr(calculated.edition or ""))))
    return put.compile_pdf(_TITLES[calculated.project.method], cover, blocks, tr, landscape=True, running=running)


def _summary(calculated: Calculated, marks: Marks, tr: Translator) -> Iterator[Block]:
    rows = calculated.lights
    if calculated.edition:
        yield {"kind": "lead", "text": tr(calculated.edition)}
    without = [light for light in rows if not light.units]
    said = [
        msg(
            "Lights calculated: {lights}. With glass that passes: {passing}.",
            lights=len(rows),
            passing=len(rows) - len(without),
        )
    ]
    used = [
        (light.glass.utilisation, light) for light in rows if light.units and light.glass and light.glass.utilisation
    ]
    if used:
        most, light = max(used, key=lambda pair: pair[0])
        said.append(
            msg("The highest utilisation is {most}, in {mark}.", most=show_utilisation(most, tr), mark=marks.of(light))
        )
    yield put.text(" ".join(map(tr, [*said, _NO_CONFORMITY])), tr(msg("Summary")))
    if failing := [light for light in rows if any(each.code == NO_LONGER_PASSES for each in light.notices)]:
        yield put.alarm(tr(msg("Issued glass that no longer passes: {marks}.", marks=marks.of_many(failing))))
    if without:
        yield put.alarm(tr(msg("This report gives no glass for: {marks}.", marks=marks.of_many(without))))
    if changed := [light for light in rows if light.change]:
        yield put.notice(tr(msg("Changed, and marked Δ among the lights: {marks}.", marks=marks.of_many(changed))))
    for doubt in calculated.doubts:
        concerned = marks.of_many([light for light in rows if light.line in doubt.lines])
        unsettled = msg("Not confirmed ({marks}):", marks=concerned) if concerned else msg("Not confirmed:")
        yield put.notice(f"{tr(unsettled)} {tr(doubt.assumed)}")
    yield from put.notices(calculated.notices, tr)
    if revisions := [[each.letter, each.date] for each in calculated.project.revisions]:
        yield put.table(tr(msg("Revisions")), [[tr(msg("Revision")), label_of("date", tr)], *revisions], "tt")


def _basis(calculated: Calculated, marks: Marks, tr: Translator) -> Iterator[Block]:
    method = calculated.project.method
    yield {"kind": "section", "heading": tr(msg("Design basis"))}
    if used := [[each.label, each.value, each.lights] for each in basis.used(calculated, marks, tr)]:
        yield put.table("", [["", tr(msg("Value")), tr(msg("Lights"))], *used], "ttw")
    if given := basis.given(calculated, tr):
        yield put.minor(put.facts(tr(msg("For the whole project, where a window has no value of its own")), given))
    if standards := [[name, tr(subject)] for name, subject in basis.standards(calculated).items()]:
        headings = [tr(msg("Source")), tr(msg("Used for"))]
        yield put.minor(put.table(tr(msg("Standards and guidance")), [headings, *standards], "tw"))
        if method is Method.EN16612:
            yield put.small(tr(_SECOND_HAND))
    if provisos := [(each.standing.value, tr(each.said)) for each in basis.provisos(calculated)]:
        heading = tr(msg("Unconfirmed values and the program's own choices"))
        yield put.minor({"kind": "signed", "heading": heading, "text": tr(_PROVISOS), "pairs": provisos})


def _reactions(lights: Sequence[Light], marks: Marks, tr: Translator) -> Iterator[Block]:
    """What the shoes and the clamps must hold. Lights with the same figures share a line."""
    alike: dict[tuple[tuple[str, str], ...], list[Light]] = {}
    for light in lights:
        result = light_lines.shown_result(light)
        if isinstance(result, Outcome) and (facts := reaction_facts(result.check, tr)):
            alike.setdefault(tuple(facts), []).append(light)
    if names := [*dict.fromkeys(name for facts in alike for name, _ in facts)]:
        rows = [[*(dict(facts).get(name, "–") for name in names), marks.of_all(same)] for facts, same in alike.items()]
        yield put.small(tr(_REACTIONS), tr(msg("Loads on the fixings")))
        yield put.table("", [[*names, tr(msg("Lights"))], *rows], "n" * len(names) + "w")


def _not_checked(method: Method, notes: Sequence[Note], marks: Marks, tr: Translator) -> Iterator[Block]:
    yield put.text(f"{tr(SCOPES[method])} {tr(_NOT_CHECKED[method])}", tr(msg("What is not checked, and notes")))
    if notes:
        rows = [[str(note.number), note.text, marks.of_many(note.rows)] for note in notes]
        yield put.table("", [[tr(msg("Note")), "", tr(msg("Lights"))], *rows], "nww")


def _signatures(cover: Cover, tr: Translator) -> Block:
    return {
        "kind": "signatures",
        "heading": tr(msg("Signatures")),
        "unlisted": True,
        "fields": [tr(msg("Name and qualification")), tr(msg("Place and date")), tr(msg("Signature"))],
        "signers": [(label_of("designer", tr), cover.designer), (tr(msg("Checked by")), "")],
    }


_DRAWING_MM = 38
_LONGEST_CAPTION = 160  # a drawing with more marks than fit under it has a line to itself
_LONGEST_MARK_BESIDE = 8
_KEY = msg(
    "Millimetres. Equal windows are drawn once, and large ones to a smaller scale. A dashed edge is free, and a light"
    " that is crossed out has no glass in this report."
)
_FIXINGS = msg("A dark block is a base shoe or a clamp.")
_LEANING = msg("The calculation does not know which way a sloping top leans. Take that from the drawings.")


def drawings(rows: Sequence[Light], marks: Marks, tr: Translator) -> Iterator[Block]:
    alike: dict[Figure | None, list[Light]] = {}
    shapes, has_fixings = set[Shape](), False
    for lights in by_window(rows):
        outlines = [light_lines.outline_of(row) for row in lights]
        shapes.update(outline.shape for outline in outlines if outline)
        has_fixings |= any(each.foot_depth_mm or each.clamps_mm for each in outlines if each)
        # Lights that each give their own sides have no place in a frame.
        together = lights[0].resolved.placed and lights[0].is_divided
        for start, end in [(0, len(lights))] if together else ((at, at + 1) for at in range(len(lights))):
            alike.setdefault(small_drawing(lights[start:end], outlines[start:end], tr), []).extend(lights[start:end])
    undrawn = alike.pop(None, [])
    drawn = [
        put.picture(figure, _DRAWING_MM) | {"marks": marks.of_all(same)} for figure, same in alike.items() if figure
    ]
    if drawn:
        key = [_KEY, *[_FIXINGS] * has_fixings, *[_LEANING] * (Shape.TRAPEZOID in shapes)]
        yield put.small(" ".join(map(tr, key)), tr(msg("Windows")))
        yield {
            "kind": "windows",
            "abreast": [each for each in drawn if len(each["marks"]) <= _LONGEST_CAPTION],
            "alone": [each for each in drawn if len(each["marks"]) > _LONGEST_CAPTION],
        }
    if drawn and undrawn:
        yield put.text(tr(msg("Not drawn, as their input is faulty: {marks}.", marks=marks.of_all(undrawn))))


def lights_table(
    calculated: Calculated, marks: Marks, numbers: Sequence[Sequence[int]], tr: Translator
) -> Iterator[Block]:
    """The table with a line for each light. `numbers` are those of each one's notes."""
    method = calculated.project.method
    own, of_a_sash = light_lines.columns(method, tr)
    mark, note = (
        light_lines.LightColumn(label_of("id", tr), 14),
        light_lines.LightColumn(tr(msg("Note")), 11, numeric=True),
    )
    lights = [
        _light(row, marks.of(row), each, method, tr) for row, each in zip(calculated.lights, numbers, strict=True)
    ]
    yield put.small(tr(light_lines.how_to_read(method)), tr(msg("Lights")))
    yield {"kind": "lights", "columns": [asdict(each) for each in (mark, *own, *of_a_sash, note)], "lights": lights}


def _light(light: Light, name: str, notes: Sequence[int], method: Method, tr: Translator) -> Block:
    """One light's line. A mark that is too long for its column stands above it, as a pane's place does."""
    mark = f"Δ\u00a0{name}" if light.change else name
    place = " ".join(tr(each.message) for each in light.notices if each.code == "place")
    is_above = len(mark) > _LONGEST_MARK_BESIDE or bool(place)
    return {
        "above": (mark, place) if is_above else None,
        "cells": ["" if is_above else mark, *light_lines.light_cells(light, method, tr)],
        "sashes": light_lines.sash_cells(light, tr),
        "notes": ", ".join(map(str, notes)),
        "no_glass": light_lines.why_no_glass(light, tr),
        "alarms": [tr(each.message) for each in light.notices if each.code == NO_LONGER_PASSES],
        "remarks": list(filter(None, (tr(light.change or ""), light_lines.on_the_small_unit_rule(light, tr)))),
        "changed": bool(light.change),
    }
