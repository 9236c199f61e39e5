"""The make-ups that sizing may try in a sash: their kinds, and each kind's candidates in the order of preference."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.en16612.loading import LoadedSash
from app.en16612.rules.demands import (
    INNERMOST,
    NOT_MET,
    Cavities,
    Demand,
    cavities_to_try,
    max_thickness_mm,
    thinnest_panes_mm,
)
from app.en16612.rules.limits import makeable
from app.en16612.sash import Sash
from app.glass.makeup import Makeup, Pane, Treatment
from app.glass.stock import Stock
from app.plate.material import Array, Indices

Glasses = tuple[int, ...]  # by their places in the stock


class OptionKind(StrEnum):
    ANNEALED = "annealed"
    TOUGHENED = "toughened"
    HEAT_STRENGTHENED = "heat_strengthened"
    TOUGHENED_INNER = "toughened_inner"
    CHEAPEST = "cheapest"
    NARROWER_CAVITY = "narrower_cavity"
    STIFFER_FOIL = "stiffer_foil"


@dataclass(frozen=True, slots=True)
class Family:
    """For each place in the make-up, the glasses that may stand there.

    `widened` has the special glasses too, for when a safety rule leaves the family with no answer.
    """

    places: tuple[Glasses, ...]
    by_price: bool = False
    widened: "Family | None" = None
    spares_toughened: bool = False  # at equal price

    def within(self, makeable: Glasses) -> "Family":
        return replace(self, places=tuple(tuple(each for each in place if each in makeable) for place in self.places))


@dataclass(frozen=True, slots=True)
class Candidates:
    """The make-ups to try, the best first. Some are of equal rank, and among those the least used wins."""

    stock: Stock
    picks: Indices  # [place, candidate]
    cavities_mm: Array  # [cavity, candidate]
    merit: Array  # what they are ranked by first: the price index, or the thickness of glass
    rank_ends: Indices  # for each: where the next rank begins
    _made: dict[int, Makeup] = field(default_factory=dict)

    def makeup(self, candidate: int) -> Makeup:
        if candidate not in self._made:
            panes = tuple(self.stock.panes[pick] for pick in self.picks[:, candidate].tolist())
            self._made[candidate] = Makeup(panes, tuple(self.cavities_mm[:, candidate].tolist()))
        return self._made[candidate]

    def lighter_laminates(self, end: int, than: Makeup | None) -> "Candidates":
        """Those before the `end` that have a laminate, and weigh less than a make-up."""
        glass_mm, laminated = _weights(self.stock)[:, self.picks[:, :end]].sum(axis=1)
        most_mm = sum(pane.glass_mm for pane in than.panes) if than else math.inf
        kept = np.flatnonzero((laminated > 0) & (glass_mm < most_mm))
        ends = _ends(self.rank_ends[kept])
        return Candidates(self.stock, self.picks[:, kept], self.cavities_mm[:, kept], self.merit[kept], ends)


@lru_cache(maxsize=16)
def _weights(stock: Stock) -> Array:
    return np.array([(pane.glass_mm, pane.laminated) for pane in stock.panes], dtype=float).T


@lru_cache(maxsize=256)
def families(stock: Stock, panes: int, demands: tuple[Demand, ...]) -> dict[OptionKind, Family]:
    """The glass that each kind of option may use.

    The cheapest takes any glass in any place. The others, ranked by weight, keep to the ordinary glasses.
    """

    def glasses(holds: Callable[[Pane], bool]) -> Glasses:
        return tuple(index for index, pane in enumerate(stock.panes) if holds(pane))

    def allowed(among: Glasses, place: int) -> Glasses:
        binding = [demand for demand in demands if demand.binds(place, panes)]
        return tuple(index for index in among if all(demand.is_met_by(stock.panes[index]) for demand in binding))

    def ordinary(among: Glasses, place: int) -> Glasses:
        """The allowed glass with no needless foil. Where a rule asks for more foil, that is ordinary."""
        left = [stock.panes[index] for index in allowed(among, place)]
        return tuple(index for index in allowed(among, place) if not _has_extra_foil(stock.panes[index], left))

    def first_allowed(kinds: tuple[Glasses, ...], place: int) -> Glasses:
        """The first of these kinds that is allowed here. A place that the designer asks of may take any kind."""
        if any(demand.binds(place, panes) and demand.code == NOT_MET for demand in demands):
            kinds += (toughened, everything)
        return next(filter(None, (ordinary(among, place) for among in kinds)), ())

    def family(own: Glasses, special: Glasses, *stand_ins: Glasses) -> Family:
        """A family of its `own` glass or, where a rule bars all of that, of the first stand-in that is allowed."""
        places = tuple(first_allowed((own, *stand_ins), place) for place in range(panes))
        widened = tuple(
            (allowed(special, place) if allowed(own, place) != own else ()) or places[place] for place in range(panes)
        )
        return Family(places, widened=Family(widened) if widened != places else None)

    everything, annealed = glasses(lambda pane: True), glasses(_is_annealed)
    any_toughened = glasses(lambda pane: pane.treatments == {Treatment.TOUGHENED})
    toughened = tuple(index for index in any_toughened if not stock.panes[index].laminated)

    found = {OptionKind.ANNEALED: family(annealed, annealed)}
    if toughened:
        found[OptionKind.TOUGHENED] = family(toughened, everything, any_toughened, annealed)
    *outer_places, _ = found[OptionKind.ANNEALED].places
    is_ruled_inside = any(demand.place == INNERMOST for demand in demands)
    if outer_places and is_ruled_inside and (toughened_inner := allowed(toughened, panes - 1)):
        found[OptionKind.TOUGHENED_INNER] = Family((*outer_places, toughened_inner))
    # Where annealed plies are barred, heat-strengthened ones go before toughened, as they stay up when broken.
    strengthened = ordinary(glasses(lambda pane: pane.treatments == {Treatment.HEAT_STRENGTHENED}), 0)
    if is_for_strengthened := panes == 1 and bool(strengthened) and not allowed(annealed, 0):
        found[OptionKind.HEAT_STRENGTHENED] = Family((strengthened,))
    anything = tuple(allowed(everything, place) for place in range(panes))
    found[OptionKind.CHEAPEST] = Family(anything, by_price=True, spares_toughened=is_for_strengthened)
    return found


def _is_annealed(pane: Pane) -> bool:
    return pane.treatments == {Treatment.ANNEALED}


def _has_extra_foil(pane: Pane, others: Sequence[Pane]) -> bool:
    """Whether another pane has the same plies with less foil, as 33.1 has beside 33.2."""
    return any(other.plies == pane.plies and other.foil_mm < pane.foil_mm for other in others)


@lru_cache(maxsize=256)
def candidates(
    stock: Stock,
    family: Family,
    makeable: Glasses,
    cavities: tuple[Cavities, ...],
    max_thickness_mm: float,
    least_panes_mm: tuple[float, ...],
) -> Candidates:
    """A family's make-ups in order, each with the first of the cavities with which it is thin enough and meets Ug.

    `least_panes_mm` has, for each of the cavities, the panes' least total thickness that Ug allows.
    """
    picks, merit, ranks, rank_ends = _ranked(stock, family, makeable)
    widths_mm = np.array(cavities, dtype=float).T
    if max_thickness_mm == math.inf and not any(least_panes_mm):
        cavities_mm = np.broadcast_to(widths_mm[:, :1], (len(widths_mm), len(merit)))
        return Candidates(stock, picks, cavities_mm, merit, rank_ends)
    panes_mm = np.array([pane.thickness_mm for pane in stock.panes])[picks].sum(axis=0)
    fits = (panes_mm[:, None] + widths_mm.sum(axis=0)).round(6) <= max_thickness_mm
    fits &= panes_mm[:, None] > np.array(least_panes_mm)
    kept = fits.any(axis=1)
    return Candidates(stock, picks[:, kept], widths_mm[:, fits[kept].argmax(axis=1)], merit[kept], _ends(ranks[kept]))


@lru_cache(maxsize=128)
def _ranked(stock: Stock, family: Family, makeable: Glasses) -> tuple[Indices, Array, Indices, Indices]:
    """A family's sets of panes in order: their picks, merits, ranks and the ends of those.

    By weight, then by the number of laminates, which cost more; or by price, and then likewise and by foil.
    """
    places = family.within(makeable).places
    picks = np.array(np.meshgrid(*(np.array(place, dtype=np.intp) for place in places), indexing="ij"))
    picks = picks.reshape(len(places), picks[0].size)
    measures = np.array(
        [
            (
                price,
                family.spares_toughened and Treatment.TOUGHENED in pane.treatments,
                pane.glass_mm,
                pane.laminated,
                pane.foil_mm,
            )
            for pane, price in ((each.pane, each.price_index) for each in stock.glass)
        ]
    )
    price, toughened, weight, laminates, foil = measures[picks].sum(axis=0).round(6).T
    keys = np.array([price, toughened, weight, laminates, foil] if family.by_price else [weight, laminates])
    order = np.lexsort(keys[::-1])
    ranks = np.cumsum(np.diff(keys[:, order], axis=1, prepend=-1).any(axis=0), dtype=np.intp)
    return picks[:, order], keys[0, order], ranks, _ends(ranks)


def _ends(ranks: Indices) -> Indices:
    return np.searchsorted(ranks, ranks, side="right")


@lru_cache(maxsize=16)
def cheapest_pane(stock: Stock) -> Pane:
    everything = tuple(range(len(stock.panes)))
    picks, *_ = _ranked(stock, Family((everything,), by_price=True), everything)
    return stock.panes[int(picks[0, 0])]


class Choices(NamedTuple):
    """What sizing may choose from before any load is tried, for one sash or for several that are to share a glass."""

    stock: Stock
    panes: int
    demands: tuple[Demand, ...]
    makeable: Glasses
    cavities: tuple[Cavities, ...]
    max_thickness_mm: float
    sashes: Sequence[Sash]

    @classmethod
    def of(cls, loaded: LoadedSash, stock: Stock) -> "Choices":
        sash = loaded.sash
        cavities = cavities_to_try(sash, stock)
        return cls(stock, sash.panes, loaded.demands, makeable(sash, stock), cavities, max_thickness_mm(sash), (sash,))

    @classmethod
    def of_all(cls, loaded_sashes: Sequence[LoadedSash], stock: Stock) -> "Choices":
        """What suits them all. They must have the same number of panes, and be asked for with the same cavities."""
        each = [cls.of(loaded, stock) for loaded in loaded_sashes]
        thinnest = min(each, key=lambda one: one.max_thickness_mm)
        return thinnest._replace(
            demands=tuple(dict.fromkeys(demand for one in each for demand in one.demands)),
            makeable=tuple(sorted(set(thinnest.makeable).intersection(*(one.makeable for one in each)))),
            sashes=[loaded.sash for loaded in loaded_sashes],
        )

    @property
    def families(self) -> dict[OptionKind, Family]:
        return families(self.stock, self.panes, self.demands)

    def candidates(self, family: Family) -> Candidates:
        least_mm = [max([thinnest_panes_mm(sash, own, self.stock) for sash in self.sashes]) for own in self.cavities]
        return candidates(self.stock, family, self.makeable, self.cavities, self.max_thickness_mm, tuple(least_mm))
