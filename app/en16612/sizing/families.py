"""The kinds of make-up that sizing offers, and each kind's candidates in the order of preference."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

import numpy as np

from app.en16612.response import Indices
from app.en16612.rules.safety import Demand
from app.glass.makeup import Pane, Treatment
from app.glass.stock import Stock
from app.plate.material import Array

Glasses = tuple[int, ...]  # by their places in the stock


class OptionKind(StrEnum):
    ANNEALED = "annealed"
    TOUGHENED = "toughened"
    TOUGHENED_INNER = "toughened_inner"
    CHEAPEST = "cheapest"
    NARROWER_CAVITY = "narrower_cavity"


@dataclass(frozen=True, slots=True)
class Family:
    """For each place in the make-up, the glasses that may stand there.

    `widened` has the special glasses too, for when a safety rule leaves the family with no answer.
    """

    places: tuple[Glasses, ...]
    by_price: bool = False
    widened: "Family | None" = None

    def within(self, makeable: Glasses) -> "Family":
        return Family(tuple(tuple(each for each in place if each in makeable) for place in self.places), self.by_price)


@dataclass(frozen=True, slots=True)
class Candidates:
    """The best first. Some are of equal rank, and among those the least used wins."""

    picks: Indices  # [place, candidate]
    price_index: Array
    rank_ends: Indices  # for each: where the next rank begins


@lru_cache(maxsize=256)
def families(stock: Stock, panes: int, demands: tuple[Demand, ...]) -> dict[OptionKind, Family]:
    """The cheapest takes any glass in any place. The others, ranked by weight, keep to the ordinary glasses."""

    def glasses(holds: Callable[[Pane], bool]) -> Glasses:
        return tuple(index for index, pane in enumerate(stock.panes) if holds(pane))

    def allowed(among: Glasses, place: int) -> Glasses:
        binding = [demand for demand in demands if demand.place % panes == place]
        return tuple(index for index in among if all(demand.is_met_by(stock.panes[index]) for demand in binding))

    def family(ordinary: Glasses, special: Glasses, stand_ins: Glasses = ()) -> Family:
        """Where a rule bars all of the ordinary glass, laminates stand in: annealed ones, if it bars the others too."""
        ruled = [allowed(ordinary, place) != ordinary for place in range(panes)]
        places = tuple(
            allowed(ordinary, place) or allowed(stand_ins, place) or allowed(annealed, place) for place in range(panes)
        )
        widened = tuple(allowed(special, place) if ruled[place] else places[place] for place in range(panes))
        return Family(places, widened=Family(widened) if widened != places else None)

    everything = glasses(lambda pane: True)
    any_annealed = glasses(_is_annealed)
    annealed = glasses(lambda pane: _is_annealed(pane) and not _has_extra_foil(pane, stock))
    toughened = glasses(lambda pane: not pane.laminated and Treatment.TOUGHENED in pane.treatments)

    found = {OptionKind.ANNEALED: family(annealed, any_annealed)}
    if toughened:
        found[OptionKind.TOUGHENED] = family(
            toughened, everything, glasses(lambda pane: pane.treatments == {Treatment.TOUGHENED})
        )
    *outer_places, inner_place = found[OptionKind.ANNEALED].places
    if outer_places and inner_place != annealed and (toughened_inner := allowed(toughened, panes - 1)):
        found[OptionKind.TOUGHENED_INNER] = Family((*outer_places, toughened_inner))
    found[OptionKind.CHEAPEST] = Family(tuple(allowed(everything, place) for place in range(panes)), by_price=True)
    return found


def _is_annealed(pane: Pane) -> bool:
    return pane.treatments == {Treatment.ANNEALED}


def _has_extra_foil(pane: Pane, stock: Stock) -> bool:
    """As 33.2 has beside 33.1."""
    return any(other.plies == pane.plies and other.foil_mm < pane.foil_mm for other in stock.panes)


@lru_cache(maxsize=128)
def candidates(stock: Stock, family: Family, makeable: Glasses) -> Candidates:
    """By weight, then by the number of laminates, which cost more; or by price, and then likewise and by foil."""
    places = family.within(makeable).places
    picks = np.array(np.meshgrid(*(np.array(place, dtype=np.intp) for place in places), indexing="ij"))
    picks = picks.reshape(len(places), picks[0].size)
    measures = np.array(
        [(each.price_index, each.pane.glass_mm, each.pane.laminated, each.pane.foil_mm) for each in stock.glass]
    )
    price, weight, laminates, foil = measures[picks].sum(axis=0).round(6).T
    keys = np.array([price, weight, laminates, foil] if family.by_price else [weight, laminates])
    order = np.lexsort(keys[::-1])
    ranks = np.cumsum(np.diff(keys[:, order], axis=1, prepend=-1).any(axis=0))
    return Candidates(picks[:, order], price[order], np.searchsorted(ranks, ranks, side="right"))
