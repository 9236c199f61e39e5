"""A window's result as the editor's table has it. Every text is finished, and every figure only to be added up."""

from collections.abc import Iterator, Sequence
from typing import Any

from app.documents.listing.light_lines import why_no_glass
from app.documents.listing.rows import error_text, package_codes, plainly
from app.documents.model.panes import glasses_of, needs_safety_glass, only_needs_input
from app.explain.message import Message, msg
from app.explain.verdict import VERDICT_NAMES, Verdict, first_of
from app.glass.notation import read_one_sash
from app.inputs.modules import FRAME_ALLOWANCE_MM
from app.inputs.question import is_given, read_or_none
from app.locales.labels import show_utilisation
from app.locales.translator import Translator
from app.project.calculate import rests_on_the_rule, used_values
from app.project.fields import FRAME_SIDES, SIDES
from app.project.glass import Unit
from app.project.light import Light, Resolved
from app.project.order import Summary, lacking_covers, pane_order, summarise
from app.project.project import Project
from app.project.revisions import NO_LONGER_PASSES
from app.web.project.fields import shown
from app.web.project.questions import Asker, accepted_values, asks_of, lacking_site
from app.web.suggestions import unknown_marks

_FROM_PROJECT, _FROM_MODEL, _FROM_WINDOW = msg("from the project"), msg("from the model"), msg("from the window")
_WORKED_OUT, _BY_DEFAULT = msg("from its type or size"), msg("default")


def table_row(lights: Sequence[Light], project: Project, asker: Asker, tr: Translator) -> dict[str, Any]:
    """The row of the window that has these lights."""
    resolved = [each.resolved for each in lights]
    verdict, summary = first_of(light.verdict for light in lights), summarise(lights)
    problems = [problem for light in lights for problem in light.problems]
    used = [light.glass.utilisation for light in lights if light.glass and light.glass.utilisation and _is_shown(light)]
    outdated = [tr(notice.message) for light in lights for notice in light.notices if notice.code == NO_LONGER_PASSES]
    causes = [error_text(each, None, tr) for each in problems] or [why_no_glass(light, tr) for light in lights]
    percent = show_utilisation(max(used), tr) if used else ""
    is_provisional = any(light.verdict is Verdict.NEEDS_INPUT for light in lights)
    return {
        "verdict": verdict,
        "said": _said(verdict, bool(outdated), percent, tr),
        "attention": verdict is not Verdict.OK or bool(outdated),
        "glass": "; ".join(dict.fromkeys(_glass(light) for light in lights if _is_shown(light))),
        "would_do": "; ".join(dict.fromkeys(_in_short(light.would_do) for light in lights if light.would_do)),
        "sides": _sides(resolved),
        "utilisation": max(used, default=None),
        "provisional": tr(msg("provisional")) if is_provisional else "",
        "left_out": verdict is not Verdict.OK,
        "asks": [asker(ask) for ask in asks_of(lights, project, tr)],
        "accepts": accepted_values(lights) or None,
        "errors": {each.field: tr(plainly(each).message) for each in reversed(problems) if not each.within},
        "cause": " ".join(dict.fromkeys(filter(None, causes + outdated))),
        "lacks": [*{each.field for light in lights for each in lacking_site(light, project)}],
        "marks": unknown_marks(problems),
        "change": " ".join(dict.fromkeys(tr(light.change) for light in lights if light.change)),
        "inherited": {name: text for name, text, _ in inherited(resolved, None, tr)},
        "windows": summary.windows,
        "on_the_rule": any(map(rests_on_the_rule, lights)),
        "uncut": lacking_covers(lights),
        "totals": _totals(lights, summary),
        "used": [name for name in project.defaults if any(name in used_values(each) for each in resolved)],
        "drawn": _drawn(lights) if lights[0].window.measured else None,
    }


def _sides(lights: Sequence[Resolved]) -> dict[str, float]:
    """The sides of the window's frame and, if it has one light, of its clear opening. Typing one keeps the other."""
    first = lights[0]
    if not first.placed:
        return {}
    modules_mm = first.placed.frame.width_mm, first.placed.frame.height_mm
    sides = {name: round(mm - FRAME_ALLOWANCE_MM, 3) for name, mm in zip(FRAME_SIDES, modules_mm, strict=True)}
    if not first.is_divided:
        sides |= dict(zip(SIDES, (first.placed.box.width_mm, first.placed.box.height_mm), strict=True))
    return sides


def _totals(lights: Sequence[Light], summary: Summary) -> list[dict[str, Any]]:
    """The window's figures for each glass, with the `rank` by which the scripts put the sums in order."""
    named = (zip(unit.panes, unit.pane_names, strict=True) for light in lights for unit in light.units)
    ranks = {name: pane_order(pane, name) for each in named for pane, name in each}
    return [
        {"glass": each.glass, "rank": ranks[each.glass]}
        | {"panes": each.panes, "area": each.area_m2, "weight": each.weight_kg}
        for each in summary.by_glass
    ]


def _said(verdict: Verdict, is_outdated: bool, percent: str, tr: Translator) -> str:
    """The row's verdict cell. Only glass that is fit to order has a tick."""
    if is_outdated:
        return f"✗ {tr(msg('issued glass fails'))}"
    name = tr(VERDICT_NAMES[verdict])
    return f"{sign_of(verdict)} {percent or name if verdict is Verdict.OK else name}"


def sign_of(verdict: Verdict) -> str:
    """The sign that stands before a verdict, so that colour is not its only signal."""
    return {Verdict.OK: "✓", Verdict.NEEDS_INPUT: "?"}.get(verdict, "✗")


def _is_shown(light: Light) -> bool:
    """Whether its glass can be ordered, is provisional, or is the one that it was given to check."""
    is_given_glass = light.glass and light.glass.units and "makeup" in light.values and not light.has_no_package
    return bool(light.provisional_units or is_given_glass)


def _glass(light: Light) -> str:
    assert light.glass
    return package_codes(light) or " | ".join(unit.name for unit in light.glass.units)


def _in_short(specification: str) -> str:
    """The panes, foils and cavities of each sash, as the table shows any glass."""
    read = ((text, read_or_none(read_one_sash, text)) for text in specification.split(" | "))
    return " | ".join(Unit("inner", each.panes, each).name if each else text for text, each in read)


def _drawn(lights: Sequence[Light]) -> dict[str, Any]:
    """What a facade shows of a model's window."""
    measured, first = lights[0].window.measured, lights[0]
    return {
        "glass": glasses_of(lights),
        "needs_input": only_needs_input(lights),
        "safety": any(map(needs_safety_glass, lights)),
        "has_zone": "zone" in measured
        and first.values.get("zone") == measured["zone"]
        and "zone" not in first.resolved.inherited,
        "is_resized": bool(first.window.stated_size),
    }


def inherited(lights: Sequence[Resolved], only: Resolved | None, tr: Translator) -> Iterator[tuple[str, str, Message]]:
    """Each value that the window, or `only` that light of it, has without giving it: its field, text and origin."""
    first, *others = [only] if only else lights
    window, of_the_others = first.window, [_all_values(each) for each in others]
    own = next((each.values for each in window.lights if each.number == only.number), {}) if only else window.values
    for name, value in _all_values(first).items():
        if name in own or any(other.get(name) != value for other in of_the_others):
            continue
        if is_given(window.values.get(name)) and window.values[name] == value:
            origin = _FROM_WINDOW
        elif name in first.inherited:
            origin = _FROM_PROJECT
        elif window.measured.get(name) == value:
            origin = _FROM_MODEL
        else:
            origin = _WORKED_OUT if name in first.values else _BY_DEFAULT
        yield name, shown(name, value, tr, with_unit=False), origin


def _all_values(light: Resolved) -> dict[str, object]:
    """Every value that a light is calculated with, other than its fields' plain defaults."""
    values = {**light.assumed, **light.inherited, **light.values}
    if not light.question:
        # Its sides may only stand in for a size that is at fault.
        return {name: value for name, value in values.items() if name not in SIDES or name in light.window.measured}
    fields = type(light.question).model_fields
    by_its_use = {
        name: value
        for name, value in light.question
        if value is not None and not fields[name].is_required() and value != fields[name].default
    }
    return by_its_use | values
