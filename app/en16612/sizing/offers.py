"""Which make-ups a sash is offered, and which of them is recommended."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice

from app.en16612.checker import Checker
from app.en16612.loaded_sash import Batch, LoadedSash, alike
from app.en16612.questions import Preference
from app.en16612.rules.making import makeable
from app.en16612.rules.safety import demands
from app.en16612.sizing.families import Family, OptionKind, candidates, families
from app.en16612.sizing.in_step import in_step
from app.en16612.sizing.search import Found, Search, run_searches
from app.glass.makeup import Makeup
from app.glass.stock import Stock

# Annealed glass is recommended unless it weighs more than this many times as much as toughened. Our own choice.
ANNEALED_WEIGHT_ALLOWANCE = 1.5


@dataclass(slots=True)
class Offers:
    """`by_small_unit_rule` is a cheaper make-up that the rule would allow, where it was not asked for."""

    by_kind: dict[OptionKind, Makeup] = field(default_factory=dict)
    by_small_unit_rule: Makeup | None = None


def offers_for(loaded_sashes: Sequence[LoadedSash], stock: Stock, all_options: bool) -> list[Offers]:
    """Without `all_options`, only as much is searched as the recommendation and its notices need."""
    found: dict[int, Offers] = {}
    for places in alike(loaded_sashes):
        batch = [loaded_sashes[place] for place in places]
        each = [_offers(loaded, window, stock, all_options) for window, loaded in enumerate(batch)]
        found.update(zip(places, in_step(each, partial(_run, Checker(Batch.of(batch), stock.panes))), strict=True))
    return [found[place] for place in range(len(loaded_sashes))]


def recommended(by_kind: dict[OptionKind, Makeup], preference: Preference) -> OptionKind:
    """Never the narrower cavity, which changes the U-value. There must be some offer."""
    by_weight = [
        kind for kind in (OptionKind.TOUGHENED, OptionKind.ANNEALED, OptionKind.TOUGHENED_INNER) if kind in by_kind
    ]
    if preference is Preference.COST or not by_weight:
        return OptionKind.CHEAPEST
    annealed, rival = by_kind.get(OptionKind.ANNEALED), by_kind[by_weight[0]]
    light_enough = annealed and annealed.weight_kg_m2 <= ANNEALED_WEIGHT_ALLOWANCE * rival.weight_kg_m2
    return OptionKind.ANNEALED if light_enough else by_weight[0]


def _run(checker: Checker, asks: list[list[Search]]) -> list[list[Found]]:
    found = iter(run_searches(checker, [search for searches in asks for search in searches]))
    return [list(islice(found, len(searches))) for searches in asks]


def _offers(
    loaded: LoadedSash, window: int, stock: Stock, all_options: bool
) -> Generator[list[Search], list[Found], Offers]:
    sash, situation = loaded.sash, loaded.sash.situation
    kinds, fitting = families(stock, sash.panes, demands(sash)), makeable(sash, stock)
    if not all_options and situation.prefer is Preference.COST:
        kinds = {OptionKind.CHEAPEST: kinds[OptionKind.CHEAPEST]}

    def search(family: Family, hardest: tuple[int, ...] = ()) -> Search:
        own = candidates(stock, family, fitting)
        return Search(window, own, sash.cavity_mm, situation.small_unit_rule, hardest=hardest)

    found = dict(zip(kinds, (yield [search(family) for family in kinds.values()]), strict=True))
    cheapest = found[OptionKind.CHEAPEST]
    if cheapest.candidate is None:
        return Offers()

    widened = {
        kind: search(family.widened, found[kind].hardest)
        for kind, family in kinds.items()
        if family.widened and found[kind].candidate is None
    }
    narrower, eased = [], []
    if _seasons_govern(loaded, cheapest):
        price = cheapest.search.candidates.price_index[cheapest.candidate]
        cheaper = replace(cheapest.search, cheaper_than=price, hardest=cheapest.hardest)
        narrower = [
            replace(cheaper, cavity_mm=mm) for mm in stock.cavities_mm[::-1] if all_options and mm < sash.cavity_mm
        ]
        if loaded.small_unit_obstacle is None and not situation.small_unit_rule:
            eased = [replace(cheaper, with_rule=True, hardest=())]
    more = iter((yield [*widened.values(), *narrower, *eased]) if widened or narrower or eased else ())
    found.update(zip(widened, more, strict=False))
    at_narrower = [each for each in islice(more, len(narrower)) if each.candidate is not None]
    found.update(zip([OptionKind.NARROWER_CAVITY], at_narrower, strict=False))
    return Offers(
        by_kind={kind: makeup for kind, each in found.items() if (makeup := _makeup(each, stock))},
        by_small_unit_rule=next((_makeup(each, stock) for each in more), None),
    )


def _seasons_govern(loaded: LoadedSash, cheapest: Found) -> bool:
    """The cheapest make-up that passes, or the cheapest of all; and there is cheaper glass than the former."""
    if not cheapest.hardest or cheapest.governing is None:
        return False
    return any(loaded.loading.cases.each[case].kind == "season" for case in (cheapest.governing, cheapest.hardest[0]))


def _makeup(found: Found, stock: Stock) -> Makeup | None:
    if found.candidate is None:
        return None
    panes = tuple(stock.panes[pick] for pick in found.search.candidates.picks[:, found.candidate].tolist())
    return Makeup(panes, (found.search.cavity_mm,) * (len(panes) - 1))
