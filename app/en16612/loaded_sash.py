"""A sash with all that does not depend on its glass, and many of those as arrays."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from app.checkpoints import checkpoint
from app.en16612.actions.cases import Case, Cases
from app.en16612.actions.loading import Loading, loading
from app.en16612.rules import small_units
from app.en16612.rules.deflections import DeflectionLimit, deflection_limit, limit_under
from app.en16612.rules.outlines import edge_factor, outlines_to_check
from app.en16612.sash import Sash
from app.explain.message import Message
from app.glass.coupling import Mask, Opening
from app.plate.material import Array
from app.plate.outline import Outline


@dataclass(frozen=True, slots=True)
class LoadedSash:
    """`small_unit_obstacle` says why that rule cannot apply here, whatever the glass."""

    sash: Sash
    outlines: tuple[Outline, ...]
    openings: tuple[Opening, ...]  # one for each outline
    loading: Loading
    deflection_limit: DeflectionLimit  # under uniform loads
    small_unit_obstacle: Message | None

    def outline_in(self, case: Case) -> Outline:
        """A guard's loads act on the enclosing rectangle."""
        return self.sash.outline.enclosing if case.spot else self.outlines[case.outline]

    def limit_in(self, case: Case) -> DeflectionLimit:
        return limit_under(case.push) if case.push else self.deflection_limit

    def limit_mm(self, case: Case) -> float:
        return self.limit_in(case).mm(self.outline_in(case).span_mm)

    def limits_mm(self) -> list[float]:
        """In each case."""
        cases = self.loading.cases
        if cases.all_alike:
            return [self.limit_mm(cases.each[0])] * len(cases.each)
        return [self.limit_mm(case) for case in cases.each]


def load_sash(sash: Sash) -> LoadedSash:
    checkpoint()
    situation, outlines = sash.situation, outlines_to_check(sash)
    openings = tuple(Opening.of_outline(outline, situation.analysis) for outline in outlines)
    loads = loading(sash, situation.pane_area_m2)
    obstacle = small_units.obstacle(sash, loads.consequence_class)
    return LoadedSash(sash, outlines, openings, loads, deflection_limit(sash), obstacle)


@dataclass(frozen=True, slots=True)
class Batch:
    """Windows that have the same load cases and number of panes. The arrays run over the windows."""

    cases: Cases
    opening: Opening  # of each window's outlines in turn
    factored: Array  # [part of an `Effect`, window, case]
    deflection_limit_mm: Array  # [window, case]
    edge_factor: Array
    small: Mask  # whether the small-unit rule could apply
    loaded_sashes: Sequence[LoadedSash] = ()  # needed where a case has a line or point load

    @classmethod
    def of(cls, loaded_sashes: Sequence[LoadedSash]) -> "Batch":
        return cls(
            cases=loaded_sashes[0].loading.cases,
            opening=Opening.stack([opening for each in loaded_sashes for opening in each.openings]),
            factored=np.stack([each.loading.factored for each in loaded_sashes], axis=1),
            deflection_limit_mm=np.array([each.limits_mm() for each in loaded_sashes]),
            edge_factor=np.array([edge_factor(each.sash) for each in loaded_sashes]),
            small=np.array([each.small_unit_obstacle is None for each in loaded_sashes]),
            loaded_sashes=loaded_sashes,
        )


def alike(loaded_sashes: Sequence[LoadedSash]) -> Iterator[list[int]]:
    """The places of those that can form one batch."""
    places: defaultdict[object, list[int]] = defaultdict(list)
    for place, each in enumerate(loaded_sashes):
        places[each.loading.cases, each.sash.panes, each.sash.situation.analysis].append(place)
    return iter(places.values())
