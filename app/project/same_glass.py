"""Gives all panes of a window type the one glass that serves them all, since windows are ordered by type."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import product

from app.en16612.check import check_all
from app.en16612.loaded_sash import LoadedSash
from app.en16612.outcome import Outcome, outcomes_of
from app.en16612.questions import SIZING_FIELDS, Preference, SizeQuestion, read_either
from app.explain.message import Notice, msg
from app.glass.makeup import Makeup, Treatment
from app.glass.stock import Stock
from app.inputs.problems import echo
from app.project.glass import Result, by_the_card
from app.project.rows import Row
from app.rt.sizing import Sizing, size
from app.rt.window import CardQuestion

_TRIED_AT_ONCE = 48


def check_with_one_makeup(rows: Sequence[Row], stock: Stock) -> None:
    """Before the calculation. A pane whose own choice would be another is then checked with the type's make-up."""
    for (*_, name), same in _by_type(rows).items():
        asked = list(dict.fromkeys(row.question for row in same if isinstance(row.question, SizeQuestion)))
        # A pane that no glass serves stays as it is, and does not hold the others back.
        alone = {each.question: each for each in outcomes_of(asked, stock) if not each.nothing_passes}
        if len({each.headline for each in alone.values()}) < 2:
            continue
        by_sash = zip(*(each.sashes for each in alone.values()), strict=True)
        common = [_serving_all(sashes, stock) for sashes in by_sash]
        for row in same:
            own = alone.get(row.question) if isinstance(row.question, SizeQuestion) else None
            if own and None in common:
                row.notices += (_none_serves(name),)
            elif own and common != [sash.check.makeup for sash in own.sashes]:
                given = dict(zip(("makeup", "outer_makeup"), map(str, reversed(common)), strict=False))
                row.typed = {key: text for key, text in row.typed.items() if key not in SIZING_FIELDS} | given
                row.borrowed = tuple(key for key in row.borrowed if key in row.typed)
                row.question = read_either(row.typed)
                row.notices += (_of_its_type(name, str(own.headline)),)


def raise_to_the_thickest(rows: Sequence[Row], detail: Callable[[Result], bytes] | None) -> None:
    """After the calculation by the card, where thicker glass always serves."""
    for (*_, name), same in _by_type(rows).items():
        sized = [(row, row.question, row.glass) for row in same if row.glass and row.glass.panes]
        inner_mm = max((glass.nominal_mm or 0 for _, _, glass in sized), default=0)
        outer_mm = max((glass.outer_nominal_mm or 0 for _, _, glass in sized), default=0)
        for row, window, glass in sized:
            if isinstance(window, CardQuestion) and (glass.nominal_mm, glass.outer_nominal_mm or 0) != (
                inner_mm,
                outer_mm,
            ):
                alone = size(window)
                raised = replace(_thickened(alone, inner_mm), outer=alone.outer and _thickened(alone.outer, outer_mm))
                own = " | ".join(f"{sash.nominal_thickness_mm} mm" for _, sash in alone.sashes)
                row.glass, row.detail = by_the_card(raised)[1], detail(raised) if detail else None
                row.notices += (_of_its_type(name, own),)


def _thickened(alone: Sizing, nominal_mm: int) -> Sizing:
    """The stress that was found is that of the thinner glass, so it is left out."""
    return (
        alone
        if nominal_mm == alone.nominal_thickness_mm
        else replace(alone, nominal_thickness_mm=nominal_mm, plate=None)
    )


def _by_type(rows: Sequence[Row]) -> dict[tuple[str, ...], list[Row]]:
    found: defaultdict[tuple[str, ...], list[Row]] = defaultdict(list)
    for row in rows:
        found[row.window.kind].append(row)
    return found


def _serving_all(alone: Sequence[Outcome], stock: Stock) -> Makeup | None:
    """The best make-up, of the glasses that the panes' own options have, that is checked to serve every pane."""
    if alone[0].selection is None:
        return alone[0].check.makeup  # the user's own, for this sash of every pane
    loaded_sashes = [each.check.loaded for each in alone]
    left = sorted(_blends(alone), key=lambda makeup: _rank(makeup, alone[0].question.prefer, stock))
    while left:
        batch, left = left[:_TRIED_AT_ONCE], left[_TRIED_AT_ONCE:]
        while batch:
            failing = _first_failing(loaded_sashes, batch[0], stock)
            if failing is None:
                return batch[0]
            # What stopped this make-up is likely to stop the next ones too.
            checks = check_all([(failing, makeup) for makeup in batch], stock)
            batch = [check.makeup for check in checks if check.verdict == "ok"]
    return None


def _first_failing(loaded_sashes: Sequence[LoadedSash], makeup: Makeup, stock: Stock) -> LoadedSash | None:
    checks = check_all([(loaded, makeup) for loaded in loaded_sashes], stock)
    return next((check.loaded for check in checks if not (check.verdict == "ok")), None)


def _blends(alone: Sequence[Outcome]) -> Iterator[Makeup]:
    """With the cavity that was asked for: another would change the U-value."""
    offered = [option.makeup for each in alone if each.selection for option in each.selection.options]
    places = [dict.fromkeys(place) for place in zip(*(makeup.panes for makeup in offered), strict=True)]
    sash = alone[0].check.loaded.sash
    return (Makeup(panes, (sash.cavity_mm,) * (sash.panes - 1)) for panes in product(*places))


def _rank(makeup: Makeup, prefer: Preference, stock: Stock) -> tuple[float, ...]:
    price, weight = stock.price_index(makeup) or 0, sum(pane.glass_mm for pane in makeup.panes)
    if prefer is Preference.COST:
        return price, weight
    # As for a single pane, annealed glass is recommended where it will do.
    return any(pane.treatments != {Treatment.ANNEALED} for pane in makeup.panes), weight, price


def _of_its_type(name: str, alone: str) -> Notice:
    cause = msg(
        "It has the glass of its type, “{name}”. By itself it would take {glass}.", name=echo(name), glass=alone
    )
    return Notice("glass_of_its_type", cause)


def _none_serves(name: str) -> Notice:
    cause = msg("No one glass was found for all panes of the type “{name}”, so each has its own.", name=echo(name))
    return Notice("no_glass_for_the_type", cause)
