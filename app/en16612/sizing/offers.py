"""Which make-ups a sash is offered, or several that are to share one, and which of them is recommended."""

import math
from collections.abc import Generator, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from app.en16612.check import Check, check_all
from app.en16612.checker import Checker
from app.en16612.loading import Batch, LoadedSash, alike
from app.en16612.questions import Preference
from app.en16612.rules.demands import cavities_to_try, max_ug, max_utilisation
from app.en16612.rules.foils import foils_of, stiffer_foils
from app.en16612.rules.frameless import glass_needs
from app.en16612.rules.limits import has_annealed_ply
from app.en16612.rules.scope import why_not_covered
from app.en16612.sash import finished
from app.en16612.sizing.candidates import Candidates, Choices, OptionKind
from app.en16612.sizing.search import Finding, Search, in_step, run_searches
from app.glass.makeup import Foil, Makeup
from app.glass.stock import Stock

# Annealed glass is recommended unless it weighs more than this many times as much as toughened. Our own choice.
ANNEALED_WEIGHT_ALLOWANCE = 1.5
_FOILS = (Foil.PVB, *(each for each in Foil if each is not Foil.PVB))  # the search is quickest with the first


class Offers(NamedTuple):
    """The best make-up of each kind that has one, and the searches that found them."""

    by_kind: dict[OptionKind, Makeup]
    found: dict[OptionKind, Finding]
    by_small_unit_rule: Makeup | None = None  # a cheaper one that the rule would allow, where it was not asked for
    by_stiffer_foil: Makeup | None = None  # one that would pass, where nothing does with the foil that was asked for


def offers_for(loaded_sashes: Sequence[LoadedSash], stock: Stock, all_options: bool) -> list[Offers]:
    """Searches each sash's offers. Without `all_options`, only as far as the recommendation and its notices need."""
    found: dict[int, Offers] = {}
    for places in alike(loaded_sashes):
        batch = [loaded_sashes[place] for place in places]
        each = [_offers(loaded, window, stock, all_options) for window, loaded in enumerate(batch)]
        found.update(zip(places, in_step(each, partial(_run, _checker(batch, stock))), strict=True))
    return [found[place] for place in range(len(loaded_sashes))]


def recommended(by_kind: dict[OptionKind, Makeup], preference: Preference) -> OptionKind:
    """The kind of offer to recommend, of one or more. Never one with another cavity or foil than was asked for."""
    by_weight: list[OptionKind] = [
        kind for kind in (OptionKind.TOUGHENED, OptionKind.ANNEALED, OptionKind.TOUGHENED_INNER) if kind in by_kind
    ]
    strengthened = by_kind.get(OptionKind.HEAT_STRENGTHENED)
    if strengthened and all(strengthened.weight_kg_m2 <= by_kind[kind].weight_kg_m2 for kind in by_weight):
        by_weight.insert(0, OptionKind.HEAT_STRENGTHENED)
    if preference is Preference.COST or not by_weight:
        return OptionKind.CHEAPEST
    annealed, rival = by_kind.get(OptionKind.ANNEALED), by_kind[by_weight[0]]
    light_enough = annealed and annealed.weight_kg_m2 <= ANNEALED_WEIGHT_ALLOWANCE * rival.weight_kg_m2
    return OptionKind.ANNEALED if light_enough else by_weight[0]


def _checker(loaded_sashes: Sequence[LoadedSash], stock: Stock) -> Checker:
    return Checker(Batch.of(loaded_sashes), stock.panes, _FOILS)


def _run(checker: Checker, asks: list[list[Search]]) -> list[list[Finding]]:
    found = iter(run_searches(checker, [search for searches in asks for search in searches]))
    return [list(islice(found, len(searches))) for searches in asks]


def search_for(loaded: LoadedSash, window: int, among: Candidates) -> Search:
    sash = loaded.sash
    return Search(window, among, foils_of(sash, None), sash.situation.small_unit_rule, max_utilisation(sash))


def best_of_each_kind(
    loaded: LoadedSash, window: int, choices: Choices, all_options: bool
) -> Generator[list[Search], list[Finding], dict[OptionKind, Finding]]:
    """Searches each family that the options or the recommendation need. Empty if no glass at all will do."""
    kinds = choices.families
    if not all_options and loaded.sash.situation.prefer is Preference.COST:
        kinds = {OptionKind.CHEAPEST: kinds[OptionKind.CHEAPEST]}
    searches = {kind: search_for(loaded, window, choices.candidates(family)) for kind, family in kinds.items()}
    # Annealed glass can wait for the toughened, which tells how heavy it may be and still be recommended.
    can_wait = not all_options and OptionKind.TOUGHENED in kinds and not kinds[OptionKind.ANNEALED].widened
    waiting = searches.pop(OptionKind.ANNEALED) if can_wait else None
    found = dict(zip(searches, (yield [*searches.values()]), strict=True))
    if found[OptionKind.CHEAPEST].candidate is None:
        return {}
    widened = {
        kind: found[kind].search._replace(candidates=choices.candidates(family.widened), hardest=found[kind].hardest)
        for kind, family in kinds.items()
        if family.widened and found[kind].candidate is None
    }
    if widened:
        found.update(zip(widened, (yield [*widened.values()]), strict=True))
    if waiting:
        rival = found[OptionKind.TOUGHENED]
        rival_mm = math.inf if rival.candidate is None else rival.search.candidates.merit[rival.candidate]
        end = int(waiting.candidates.merit.searchsorted(ANNEALED_WEIGHT_ALLOWANCE * rival_mm, side="right"))
        [annealed] = yield [waiting._replace(end=end)]
        return {OptionKind.ANNEALED: annealed, **found}
    return found


def makeups_of(found: dict[OptionKind, Finding]) -> dict[OptionKind, Makeup]:
    """Each kind's make-up. A family whose own glass the demands have barred is not offered under its name."""
    by_kind = {kind: makeup for kind, each in found.items() if (makeup := each.makeup)}
    annealed = by_kind.get(OptionKind.ANNEALED)
    if annealed and not any(map(has_annealed_ply, annealed.panes)):
        del by_kind[OptionKind.ANNEALED]
    return by_kind


def _offers(
    loaded: LoadedSash, window: int, stock: Stock, all_options: bool
) -> Generator[list[Search], list[Finding], Offers]:
    sash, choices = loaded.sash, Choices.of(loaded, stock)
    if why_not_covered(sash.situation):
        return Offers({}, {})
    found = yield from best_of_each_kind(loaded, window, choices, all_options)
    by_kind, cheapest = makeups_of(found), found.get(OptionKind.CHEAPEST)
    narrower, eased = _eased_searches(loaded, choices, cheapest, all_options) if cheapest else ([], [])
    stiffer = _stiffer_searches(loaded, window, choices, cheapest, by_kind) if all_options else []
    if not (narrower or eased or stiffer):
        return Offers(by_kind, found)
    more = iter((yield [*narrower, *eased, *stiffer]))
    at_narrower, by_rule, by_foil = (
        [(each.makeup, each) for each in islice(more, len(own)) if each.makeup] for own in (narrower, eased, stiffer)
    )
    if at_narrower:
        by_kind[OptionKind.NARROWER_CAVITY], found[OptionKind.NARROWER_CAVITY] = at_narrower[0]
    if by_foil:
        named = [(finished(sash, makeup).with_foil(each.search.foils[0]), each) for makeup, each in by_foil]
        makeup, lightest = min(named, key=lambda each: (each[0].weight_kg_m2, bool(glass_needs(sash, each[0]))))
        if not cheapest:
            return Offers(by_kind, found, by_stiffer_foil=makeup)
        by_kind[OptionKind.STIFFER_FOIL], found[OptionKind.STIFFER_FOIL] = makeup, lightest
    return Offers(by_kind, found, by_rule[0][0] if by_rule else None)


def _stiffer_searches(
    loaded: LoadedSash, window: int, choices: Choices, cheapest: Finding | None, by_kind: dict[OptionKind, Makeup]
) -> list[Search]:
    """For each stiffer foil, the cheapest glass that is lighter than the recommended one, and needs that foil."""
    sash = loaded.sash
    best = by_kind[recommended(by_kind, sash.situation.prefer)] if by_kind else None
    if best and not any(pane.laminated for pane in best.panes):
        return []
    among = choices.candidates(choices.families[OptionKind.CHEAPEST])
    # All that rank before the cheapest have failed with the foil that was asked for.
    end = int(among.rank_ends.searchsorted(among.rank_ends[cheapest.candidate])) if cheapest else len(among.merit)
    search = search_for(loaded, window, among.lighter_laminates(end, best))
    hardest = cheapest.hardest if cheapest else ()
    return [search._replace(foils=(foil,) * sash.panes, hardest=hardest) for foil in stiffer_foils(sash)]


def _eased_searches(
    loaded: LoadedSash, choices: Choices, cheapest: Finding, all_options: bool
) -> tuple[list[Search], list[Search]]:
    """Where the seasons govern: for cheaper glass at each narrower cavity, and by the small-unit rule."""
    if cheapest.candidate is None or not _seasons_govern(loaded, cheapest):
        return [], []
    sash, stock, price = loaded.sash, choices.stock, cheapest.search.candidates.merit[cheapest.candidate]

    def cheaper(among: Candidates) -> Search:
        end = int(among.merit.searchsorted(price))
        return cheapest.search._replace(candidates=among, end=end, hardest=cheapest.hardest)

    narrower, eased = [], []
    # A narrower cavity in one sash could break the Ug that the other answers for.
    if all_options and not sash.pattern and max_ug(sash) == sash.situation.max_ug_w_m2k:
        for cavity_mm in (mm for mm in reversed(stock.cavities_mm) if mm < sash.cavity_mm):
            narrowed = choices._replace(cavities=cavities_to_try(sash, stock, cavity_mm))
            narrower.append(cheaper(narrowed.candidates(choices.families[OptionKind.CHEAPEST])))
    if loaded.small_unit_obstacle is None and not sash.situation.small_unit_rule:
        eased.append(cheaper(cheapest.search.candidates)._replace(with_rule=True, hardest=()))
    return narrower, eased


def _seasons_govern(loaded: LoadedSash, cheapest: Finding) -> bool:
    """Whether cheaper glass failed, and the seasons govern either the cheapest that passes or the cheapest of all."""
    if not cheapest.hardest or cheapest.governing is None:
        return False
    return any(loaded.loading.cases.led_by_a_season[case] for case in (cheapest.governing, cheapest.hardest[0]))


def one_for_all(loaded_sashes: Sequence[LoadedSash], stock: Stock) -> Makeup | None:
    """The best glass that serves all these sashes. They must have the same number of panes, cavities and preference."""
    first, choices = loaded_sashes[0], Choices.of_all(loaded_sashes, stock)
    hardest = [first]

    def reply(asks: list[list[Search]]) -> list[list[Finding]]:
        return [[_first_for_all(search, loaded_sashes, hardest, stock) for search in searches] for searches in asks]

    [found] = in_step([best_of_each_kind(first, 0, choices, all_options=False)], reply)
    by_kind = makeups_of(found)
    return by_kind[recommended(by_kind, first.sash.situation.prefer)] if by_kind else None


def _first_for_all(search: Search, everyone: Sequence[LoadedSash], hardest: list[LoadedSash], stock: Stock) -> Finding:
    """The first candidate that every sash passes with.

    The sash that last failed a candidate skips ahead to the next that it passes; that rank then meets the others.
    `hardest` gathers the sashes that have failed one, the latest last.
    """
    among, start = search.candidates, 0
    while True:
        own = search_for(hardest[-1], 0, among)._replace(start=start, end=search.end)
        [found] = run_searches(_checker(hardest[-1:], stock), [own])
        if found.candidate is None:
            return Finding(search)
        start = int(among.rank_ends[found.candidate])
        left = list(range(int(among.rank_ends.searchsorted(start)), start))
        checks: dict[int, list[Check]] = {}
        for some in (list(hardest), everyone):
            checks = {
                each: check_all([(one, finished(one.sash, among.makeup(each))) for one in some], stock) for each in left
            }
            failed = [check for own_checks in checks.values() for check in own_checks if not check.usable]
            left = [each for each in left if all(check.usable for check in checks[each])]
            if worst := max(failed, key=lambda check: check.utilisations[check.uses_small_unit_rule], default=None):
                hardest[:] = [*(each for each in hardest if each is not worst.loaded), worst.loaded]
        if left:
            best = min(left, key=lambda each: round(max(check.utilisation or 0 for check in checks[each]), 7))
            return Finding(search, candidate=best)
