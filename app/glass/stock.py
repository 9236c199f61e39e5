"""The glass that a maker has: what it costs, and how large it can be made."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from app.glass.catalogue import Catalogue, own_catalogue
from app.glass.makeup import Makeup, Pane


@dataclass(frozen=True, slots=True)
class StockGlass:
    """The limits are for use in a sealed unit. None is no limit but the sheet's."""

    pane: Pane
    price_index: float
    max_area_m2: float | None
    max_side_mm: float | None


@dataclass(frozen=True)
class Stock:
    """`fingerprint` is of the file's figures, and tells two editions of one name apart."""

    name: str
    fingerprint: str
    glass: tuple[StockGlass, ...] = field(compare=False)
    cavities_mm: tuple[float, ...] = field(compare=False)
    sheet_mm: tuple[float, float] = field(compare=False)  # the longer side first
    catalogue: Catalogue = field(default_factory=own_catalogue, compare=False)

    def __str__(self) -> str:
        return f"{self.name} ({self.fingerprint})"

    @cached_property
    def panes(self) -> tuple[Pane, ...]:
        return tuple(each.pane for each in self.glass)

    @cached_property
    def _by_pane(self) -> Mapping[Pane, StockGlass]:
        return {each.pane: each for each in self.glass}

    def price_index(self, makeup: Makeup) -> float | None:
        """The sum over its panes, or None if one is not in stock."""
        found = [self._by_pane.get(pane) for pane in makeup.panes]
        return round(sum(each.price_index for each in found if each), 6) if all(found) else None

    def unit_limits(self, panes: Iterable[Pane]) -> tuple[float, float]:
        """The largest area (m²) and side (mm) of a sealed unit of these panes. One that is not in stock sets none."""
        found = [self._by_pane[pane] for pane in panes if pane in self._by_pane]
        return (
            min((each.max_area_m2 or math.inf for each in found), default=math.inf),
            min((each.max_side_mm or math.inf for each in found), default=math.inf),
        )

    def size_used(self, makeup: Makeup, short_mm: Any, long_mm: Any, area_m2: Any) -> Any:
        """How much of the tightest size limit a make-up uses: over 1, it cannot be made. Takes floats or arrays."""
        limits = self.unit_limits(makeup.panes if makeup.cavities_mm else ())
        return self._size_used(*limits, short_mm, long_mm, area_m2)

    def makeable(self, sealed: bool, short_mm: float, long_mm: float, area_m2: float) -> tuple[int, ...]:
        """The glass that can be made in this size, by its place in the stock."""
        limits = self._limits if sealed else np.full_like(self._limits, np.inf)
        return tuple(np.flatnonzero(self._size_used(limits[0], limits[1], short_mm, long_mm, area_m2) <= 1).tolist())

    @cached_property
    def _limits(self) -> Any:
        return np.array([self.unit_limits([pane]) for pane in self.panes]).T

    def _size_used(self, most_m2: Any, longest_mm: Any, short_mm: Any, long_mm: Any, area_m2: Any) -> Any:
        of_sheet = np.maximum(long_mm / self.sheet_mm[0], short_mm / self.sheet_mm[1])
        return np.maximum(of_sheet, np.maximum(area_m2 / most_m2, long_mm / longest_mm))
