"""Many placements, each with the quickest way to its answers."""

import math
from collections.abc import Sequence
from enum import IntEnum

import numpy as np

from app.plate.curves import Curves, plain_curves, solved_curves, tabulated_curves
from app.plate.disc import Discs
from app.plate.lookup import Analysis
from app.plate.material import Array, Indices, Mask
from app.plate.outline import Outline, Supports
from app.plate.placement import Placement
from app.plate.section import SOLID, Sections
from app.plate.table_kinds import reach
from app.plate.tables import Table, table_of

_ONLY_SOLID = Sections([SOLID])


class Way(IntEnum):
    """How a placement is answered."""

    HELD = 0  # all round, under a uniform load: by its curves
    FREE = 1  # at some edge, under a uniform load: by a table as far as that reaches
    FORCE = 2  # alone: likewise
    MIXED = 3  # a force with a uniform load: likewise
    SOLVED = 4


class Plates:
    """A pane is asked for by a place among the placements, and a pick among some sections.

    Where they are `exact`, only a solid rectangle on four edges is read from a table.
    """

    def __init__(self, placements: Sequence[Placement], analysis: Analysis, exact: bool = False) -> None:
        self.placements, self.analysis, self.exact = placements, analysis, exact
        self.all_held = not any(each.patches or each.outline.supports is not Supports.FOUR for each in placements)
        self._held, self._outline_numbers = [each.outline for each in placements], np.arange(len(placements))
        self._uniform_tables: dict[int, Table | None] = {}  # of the held outlines, as they are needed
        self._tabulated = np.zeros(len(placements), bool)
        self._solid: Curves | None = None  # no cached_property, whose lock would hold up other threads
        if not self.all_held:
            self.placements = [each if each.bears_a_force else Placement(each.outline) for each in placements]
            numbers: dict[Outline, int] = {}
            numbered = (0 if each.free_sides else numbers.setdefault(each, len(numbers)) for each in self._held)
            self._outline_numbers = np.array([*numbered])
            self._held = [*numbers]
            tables = [None if exact or _is_held(each) else table_of(each) for each in self.placements]
            self._tables = dict(enumerate(tables))
            self.ways: Indices = np.array([*map(_way, self.placements, tables)])
            self.whole_range: Mask = np.array([reach(each) == math.inf for each in self.placements])

    def under_pressure(self, places: Indices, sections: Sections, picks: Indices) -> tuple[Curves, Curves]:
        """The curves of panes that are held all round.

        `picks` is [for deflection or for stress, pane, test], and so are they.
        """
        if self._solid is None:
            self._solid = self._of_solids()
        if not sections.any_layered or not (layered := sections.layered[picks]).any():
            curves = self._solid.take(self._outline_numbers[places] if len(self._held) > 1 else 0)
            return curves, curves
        rows = np.broadcast_to(self._outline_numbers[places], picks.shape).copy()
        both = Curves.joined([self._solid, self._of(rows[layered], sections, picks[layered])])
        rows[layered] = np.arange(len(self._held), len(both.rows))
        return both.take(rows[0]), both.take(rows[1])

    def alone(self, places: Indices, sections: Sections, picks: Indices) -> tuple[Curves, Curves]:
        """Likewise of single panes, at places whose way is `FREE`, or at ones whose way is `FORCE`."""
        both = tabulated_curves(self._tables, places, sections, picks, self.analysis)
        return both.take(0), both.take(1)

    def discs(self, places: Indices, sections: Sections, picks: Indices, force: Array) -> Discs:
        """The panes under their forces, at places whose way is `MIXED`."""
        return Discs.of(self._tables, places, sections, picks, force)

    def _of_solids(self) -> Curves:
        plain: Mask = np.array([each.plain for each in self._held])
        if plain.all():
            return plain_curves(self._held, self.analysis)
        others = np.flatnonzero(~plain)
        parts = [self._of(others, _ONLY_SOLID, np.zeros_like(others))]
        if plain.any():
            parts.append(plain_curves([each for each in self._held if each.plain], self.analysis))
        return _in_order(parts, plain)

    def _of(self, outlines: Indices, sections: Sections, picks: Indices) -> Curves:
        for number in set(outlines.tolist()) - self._uniform_tables.keys():
            self._uniform_tables[number] = table = None if self.exact else table_of(Placement(self._held[number]))
            self._tabulated[number] = table is not None
        read = self._tabulated[outlines] & sections.ordinary[picks]
        parts = []
        if read.any():
            parts.append(tabulated_curves(self._uniform_tables, outlines[read], sections, picks[read], self.analysis))
        if not read.all():
            pairs, rows = np.unique([outlines[~read], picks[~read]], axis=1, return_inverse=True)
            panes = [(self._held[number], sections.each[pick]) for number, pick in pairs.T.tolist()]
            parts.append(Curves.joined([solved_curves(*one, self.analysis) for one in panes]).take(rows.ravel()))
        return _in_order(parts, ~read)


def _is_held(placement: Placement) -> bool:
    return not (placement.patches or placement.outline.free_sides)


def _way(placement: Placement, table: Table | None) -> Way:
    if table is None:
        return Way.HELD if _is_held(placement) else Way.SOLVED
    return Way.MIXED if table.at.kind.mixed else Way.FORCE if placement.patches else Way.FREE


def _in_order(parts: list[Curves], second: Mask) -> Curves:
    """Two parts as one, whose loads are the second's where this mask is set."""
    return parts[0] if len(parts) == 1 else Curves.joined(parts).take(np.argsort(np.argsort(second, kind="stable")))
