"""Many placements, each with the quickest way to its answers."""

import math
from collections.abc import Callable, Sequence
from enum import IntEnum
from itertools import compress
from typing import Any, Generic, TypeVar

import numpy as np

from app.plate.curves import Curves, plain_curves, solved_curves, tabulated_curves
from app.plate.disc import Discs
from app.plate.lookup import Analysis
from app.plate.material import Array, Indices, Mask
from app.plate.outline import Outline, Supports
from app.plate.placement import Placement
from app.plate.section import ANY_SOLID, SOLID, Sections
from app.plate.table_kinds import reach
from app.plate.tables import Figures, Table, figures_of, table_of

# Tuned for speed and memory alone.
_FEW_PLACEMENTS = 8  # those of one window
_MOST_KEPT, _AT_A_TIME = 600, 160  # rows

_Rows = TypeVar("_Rows", Curves, Figures)


class Way(IntEnum):
    """How a placement is answered."""

    HELD = 0  # all round, under a uniform load: by its curves
    FREE = 1  # at some edge, under a uniform load: by a table as far as that reaches
    FORCE = 2  # alone: likewise
    MIXED = 3  # a force with a uniform load: likewise
    SOLVED = 4


class _Kept(Generic[_Rows]):
    """A row for each place and section, made when it is first asked for. Solid panes share one.

    Making a few takes nearly as long as making many. So if it may look `ahead`, the first laminates bring with them all
    that have the same foil stiffness, which sizing is likely to try next.
    """

    def __init__(self, places: int, sections: Sections, ahead: bool) -> None:
        self.sections, self.ahead = sections, ahead
        self.made: _Rows | None = None
        self.rows = np.full((places, len(sections.each) + 1), -1)  # the last column is `ANY_SOLID`

    def at(self, places: Indices, picks: Indices, make: Callable[[Indices, Indices], _Rows]) -> tuple[_Rows, Indices]:
        picks = self.sections.if_layered[picks]
        rows = self.rows[places, picks]
        if self.made is not None and rows.min() >= 0:
            return self.made, rows
        count = self.rows.max() + 1
        if count > _MOST_KEPT:
            self.made, self.rows[:], count = None, -1, 0
        wanted = np.zeros(self.rows.shape, bool)
        wanted[places, picks] = True
        if self.ahead and wanted[:, :ANY_SOLID].any():
            wanted[:, :ANY_SOLID] |= wanted[:, :ANY_SOLID] @ self.sections.alike
            self.ahead = False
        new_places, new_picks = np.nonzero(wanted & (self.rows < 0))
        asked = np.array([new_places, np.where(new_picks < len(self.sections.each), new_picks, ANY_SOLID)])
        parts: list[Any] = [
            make(*asked[:, first : first + _AT_A_TIME]) for first in range(0, len(new_picks), _AT_A_TIME)
        ]
        self.made = parts[0].joined(parts if self.made is None else [self.made, *parts])
        self.rows[new_places, new_picks] = count + np.arange(len(new_picks))
        return self.made, self.rows[places, picks]


class Plates:
    """A pane is asked for by a place among the placements, and a pick among the sections.

    Where they are `exact`, only a solid rectangle on four edges is read from a table.
    """

    def __init__(
        self, placements: Sequence[Placement], sections: Sections, analysis: Analysis, exact: bool = False
    ) -> None:
        self.placements, self.sections, self.analysis, self.exact = placements, sections, analysis, exact
        self.all_held = not any(each.patches or each.outline.supports is not Supports.FOUR for each in placements)
        self.rough = not (exact or self.all_held)
        self._held, self._outline_numbers = [each.outline for each in placements], np.arange(len(placements))
        self._solid: Curves | None = None
        self._kept: dict[Way, _Kept[Any]] = {}
        self._tables: dict[Placement, Table | None] = {}
        if not self.all_held:
            self.placements = [each if each.bears_a_force else Placement(each.outline) for each in placements]
            numbers: dict[Outline, int] = {}
            numbered = (0 if each.free_sides else numbers.setdefault(each, len(numbers)) for each in self._held)
            self._outline_numbers = np.array([*numbered])
            self._held = [*numbers]
            self.ways: Indices = np.array([*map(self._way, self.placements)])
            self.whole_range: Mask = np.array([reach(each) == math.inf for each in self.placements])

    def curves(self, way: Way, places: Indices, picks: Indices) -> tuple[Curves, Curves]:
        """The curves under one load. `picks` is [for deflection or for stress, pane, test], and so are they.

        By the way `HELD` they are those of the placements' outlines.
        """
        if way is Way.HELD:
            places = self._outline_numbers[places]
            if not (self.sections.any_layered and self.sections.layered[picks].any()):
                self._solid = self._solid or self._of_held(
                    np.arange(len(self._held)), np.full(len(self._held), ANY_SOLID)
                )
                curves = self._solid.take(places if len(self._held) > 1 else 0)
                return curves, curves
        kept = self._kept.get(way) or self._keep(way)
        curves, rows = kept.at(places, picks, self._of_held if way is Way.HELD else self._of_placements)
        return curves.take(rows[0]), curves.take(rows[1])

    def discs(self, places: Indices, picks: Indices, force: Array) -> Discs:
        """The panes under their forces, at places whose way is `MIXED`."""
        kept = self._kept.get(Way.MIXED) or self._keep(Way.MIXED)
        figures, rows = kept.at(places, picks, self._figures)
        return Discs.of(figures, rows, self.sections.glass_mm[picks], force)

    def _keep(self, way: Way) -> _Kept[Any]:
        ahead = len(self.placements) <= _FEW_PLACEMENTS and all(self._table(Placement(each)) for each in self._held)
        return self._kept.setdefault(way, _Kept(len(self.placements), self.sections, ahead))

    def _way(self, placement: Placement) -> Way:
        if not (placement.patches or placement.outline.free_sides):
            return Way.HELD
        if (table := self._table(placement)) is None:
            return Way.SOLVED
        return Way.MIXED if table.at.kind.mixed else Way.FORCE if placement.patches else Way.FREE

    def _table(self, placement: Placement) -> Table | None:
        if placement not in self._tables:
            self._tables[placement] = None if self.exact else table_of(placement)
        return self._tables[placement]

    def _figures(self, places: Indices, picks: Indices) -> Figures:
        tables = {place: self._table(self.placements[place]) for place in set(places.tolist())}
        return figures_of(tables, places, self.sections, picks)

    def _of_placements(self, places: Indices, picks: Indices) -> Curves:
        return tabulated_curves(self._figures(places, picks), self.analysis)

    def _of_held(self, numbers: Indices, picks: Indices) -> Curves:
        """Each from the rectangles' table, from another, or solved."""
        outlines = [self._held[number] for number in numbers.tolist()]
        plain = (picks == ANY_SOLID) & [each.plain for each in outlines]
        if plain.all():
            return plain_curves(outlines, self.analysis)
        tables = {number: self._table(Placement(self._held[number])) for number in set(numbers[~plain].tolist())}
        has_table = [bool(tables.get(number)) for number in numbers.tolist()]
        read = ~plain & has_table & ((picks == ANY_SOLID) | self.sections.ordinary[picks])
        parts = [plain_curves([*compress(outlines, plain)], self.analysis)] if plain.any() else []
        if read.any():
            parts.append(tabulated_curves(figures_of(tables, numbers[read], self.sections, picks[read]), self.analysis))
        for outline, pick in compress(zip(outlines, picks.tolist(), strict=True), ~(plain | read)):
            parts.append(
                solved_curves(outline, SOLID if pick == ANY_SOLID else self.sections.each[pick], self.analysis)
            )
        return Curves.joined(parts).take(np.argsort(np.argsort(np.where(plain, 0, 2 - read), kind="stable")))
