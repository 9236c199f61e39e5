"""Gives all lights of a window type or mark the one glass that serves them all, since windows are ordered by type."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

from app.en16612.finishes import finished
from app.en16612.outcome import outcomes_of
from app.en16612.questions import SIZING_FIELDS, SizeQuestion
from app.en16612.sizing.together import one_for_all
from app.explain.message import Notice, msg
from app.glass.stock import Stock
from app.inputs.problems import echo
from app.project.glass import MAKEUP_FIELDS, Result, by_the_card
from app.project.rows import Row
from app.rt.sizing import Sizing, size
from app.rt.window import CardQuestion


def check_with_one_makeup(rows: Sequence[Row], stock: Stock) -> None:
    """Before the calculation. A light whose own choice would be another is then checked with the type's make-up."""
    for (*_, name), same in by_type(rows).items():
        alike: defaultdict[object, list[tuple[Row, SizeQuestion]]] = defaultdict(list)
        for row in same:
            if isinstance(asked := row.question, SizeQuestion) and not row.with_no_package:
                sashes = asked.glazing, asked.cavity_mm, asked.pattern, asked.outer_panes, asked.outer_makeup
                alike[*sashes, asked.prefer].append((row, asked))
        for lights in alike.values():
            _share(lights, name, stock)


def _share(lights: list[tuple[Row, SizeQuestion]], name: str, stock: Stock) -> None:
    asked = list(dict.fromkeys(question for _, question in lights))
    if len(asked) < 2:
        return
    # A light that no glass serves stays as it is, and does not hold the others back.
    alone = {each.question: each for each in outcomes_of(asked, stock, all_options=False) if not each.nothing_passes}
    if len({each.headline for each in alone.values()}) < 2:
        return
    common = [
        one_for_all([each.check.loaded for each in sashes], stock) if sashes[0].selection else sashes[0].check.makeup
        for sashes in zip(*(each.sashes for each in alone.values()), strict=True)
    ]
    for row, question in lights:
        own = alone.get(question)
        if own and None in common:
            row.notices += (_none_serves(name),)
        elif own and common != [sash.check.makeup for sash in own.sashes]:
            pairs = zip(own.sashes, filter(None, common), strict=True)
            texts = [finished(sash.check.loaded.sash, makeup).specification for sash, makeup in pairs]
            row.give(dict(zip(MAKEUP_FIELDS, reversed(texts), strict=False)))
            row.is_held = True
            if not row.is_divided:  # an export's row can then say it as its make-up
                given = {name: str(row.typed[name]) for name in MAKEUP_FIELDS.values() if name in row.typed}
                row.added = {name: text for name, text in row.added.items() if name not in SIZING_FIELDS} | given
            row.notices += (_of_its_type(name, str(own.headline)),)


def raise_to_the_thickest(rows: Sequence[Row], detail: Callable[[Result], object] | None) -> None:
    """After the calculation by the card, where thicker glass always serves."""
    for (*_, name), same in by_type(rows).items():
        sized = [
            (row, row.question, row.glass) for row in same if row.glass and row.glass.nominal_mm and not row.problems
        ]
        inner_mm = max((glass.nominal_mm or 0 for _, _, glass in sized), default=0)
        outer_mm = max((glass.outer_nominal_mm or 0 for _, _, glass in sized), default=0)
        for row, window, glass in sized:
            if isinstance(window, CardQuestion) and (glass.nominal_mm, glass.outer_nominal_mm or 0) != (
                inner_mm,
                outer_mm,
            ):
                alone = size(window)
                own = " | ".join(f"{sash.nominal_thickness_mm} mm" for _, sash in alone.sashes)
                thicken(row, alone, inner_mm, outer_mm, detail)
                row.notices += (_of_its_type(name, own),)


def thicken(row: Row, alone: Sizing, inner_mm: int, outer_mm: int, detail: Callable[[Result], object] | None) -> None:
    """`alone` is its own sizing by the card."""
    raised = replace(_thickened(alone, inner_mm), outer=alone.outer and _thickened(alone.outer, outer_mm))
    row.glass, row.detail, row.is_held = by_the_card(raised)[1], detail(raised) if detail else None, True


def _thickened(alone: Sizing, nominal_mm: int) -> Sizing:
    """The stress that was found is that of the thinner glass, so it is left out."""
    return (
        alone
        if nominal_mm == alone.nominal_thickness_mm
        else replace(alone, nominal_thickness_mm=nominal_mm, least_thickness_mm=alone.nominal_thickness_mm, plate=None)
    )


def by_type(rows: Sequence[Row]) -> dict[tuple[str, ...], list[Row]]:
    found: defaultdict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in rows:
        found[row.window.kind or (("", row.id) if row.id else (str(row.line), ""))].append(row)
    return found


def _of_its_type(name: str, alone: str) -> Notice:
    if name:
        cause = msg(
            "It has the glass of its type, “{name}”. By itself it would take {glass}.", name=echo(name), glass=alone
        )
    else:
        cause = msg("It has the glass of the window's other lights. By itself it would take {glass}.", glass=alone)
    return Notice("glass_of_its_type", cause)


def _none_serves(name: str) -> Notice:
    if name:
        cause = msg("No one glass was found for all panes of the type “{name}”, so each has its own.", name=echo(name))
    else:
        cause = msg("No one glass was found for all the window's lights, so each has its own.")
    return Notice("no_glass_for_the_type", cause)
