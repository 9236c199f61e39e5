"""Reads the generated tables: what a pane does at some states of load, as a solid and as any ordinary laminate.

A table has a kind's figures at the nodes of its axes, and cubics go between those. Cubics are poor where a peak jumps
from place to place, so several zones of the pane have their own, and a reader takes the largest after interpolating.

A laminate's figure lies between that of its plies acting as one and that of its plies loose. The share of the way, its
looseness, hardly depends on the plies, but on the outline, the load and the foil's stiffness. So one laminate, solved
by its layers over the range of stiffness, serves all. Its looseness under a uniform load by linear theory gives the
solid pane that is as stiff, in bending and as a membrane. The table then has how much looser each figure is.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any, NamedTuple, cast

import numpy as np
from numpy.typing import NDArray

from app.plate.grid import NEAREST, GridAxis, cubic_weights, interpolated
from app.plate.material import Array, Indices, Mask
from app.plate.placement import Placement
from app.plate.section import ANY_SOLID, Sections
from app.plate.solved import largest_sag
from app.plate.table_kinds import Kind, length_mm, located, reach, units_mm4

FOLDER = Path(__file__).with_name("tables")
Floats = NDArray[np.float32]

# The figures, each over its load. Deflections are in thicknesses, and stresses are σ·L²/(E·t²).
MEAN = 0  # deflection
DEFLECTIONS, STRESSES = slice(1, 5), slice(5, None)  # by zone
_KINDS_OF_FIGURES = np.array([0] + [1] * 4 + [2] * 10)

# Of ln(κ/k): the wave number² that the foil makes half loose, over the outline's own.
COUPLING = GridAxis(math.log(0.15), math.log(3000), 9)


class Stored(NamedTuple):
    """A kind's table. Each array starts with the kind's axes, the last two with those for laminates."""

    scales: Floats  # [scale], logarithms that say what loads the states are at
    figures: Floats  # [figure, turn, level] of a solid pane
    waves: Floats  # [1 + coupling]: ln(k·L²), and then how far the logit of the looseness is above −ln(κ/k)
    looser: Floats  # [coupling, figure, turn, level], at fewer states. It is over `peaks_of`, unless mixed


class Measures(NamedTuple):
    """What a reader needs to know of a placement, or of many as arrays."""

    length_mm: Any
    kpa_mm4: Any  # as from `units_mm4`
    force_mm4: Any
    side_ratio: Any
    reach: Any  # in thicknesses
    coupled_reach: Any


class Figures(NamedTuple):
    """Rows of figures, each of a section at a placement.

    Loads and figures are in the units of the solid pane that is as stiff, whose thickness is a `share` of the glass's.
    """

    scales: Array
    figures: Floats
    share: Array
    coupled: Mask
    measured: Array  # [row, measure]

    @property
    def measures(self) -> Measures:
        return Measures(*self.measured.T)

    @classmethod
    def joined(cls, parts: Sequence["Figures"]) -> "Figures":
        return parts[0] if len(parts) == 1 else cls._make(map(np.concatenate, zip(*parts, strict=True)))


@dataclass(frozen=True)
class _Interpolated:
    """A kind's table at some shares of the way along its axes. Panes of the same proportions share one."""

    kind: Kind
    shares: tuple[float, ...]

    @cached_property
    def solid(self) -> tuple[Floats, Floats]:
        """Figures that keep their sign are interpolated by their logarithms."""
        table = _stored(self.kind)
        scales, figures = interpolated(self.shares, table.scales, table.figures)
        return scales, figures if self.kind.mixed else np.exp(figures)

    @cached_property
    def layered(self) -> list[Floats]:
        table = _stored(self.kind)
        return interpolated(self.shares, table.waves, table.looser)


_interpolated = lru_cache(maxsize=256)(_Interpolated)


class Table(NamedTuple):
    """A placement's place in its kind's table."""

    at: _Interpolated
    measures: Measures


@lru_cache(maxsize=256)
def table_of(placement: Placement) -> Table | None:
    if (found := located(placement)) is None:
        return None
    outline = placement.outline
    solid, coupled = (min(reach(placement), largest_sag(placement, coupled)) for coupled in (False, True))
    measures = Measures(length_mm(outline), *units_mm4(placement), outline.short_mm / outline.long_mm, solid, coupled)
    return Table(_interpolated(*found), measures)


def figures_of(tables: Mapping[int, Table | None], places: Indices, sections: Sections, picks: Indices) -> Figures:
    """The figures of the picked sections, in the tables that are at these places.

    The tables are all under a uniform load, or all under a force alone, or all mixed.
    """
    numbers: dict[int, int] = {}
    which = np.array([numbers.setdefault(place, len(numbers)) for place in places.tolist()])
    own = cast(list[Table], [tables[place] for place in numbers])
    scales, figures = (np.array(each)[which] for each in zip(*[one.at.solid for one in own], strict=True))
    share, coupled = np.ones(len(picks)), np.zeros(len(picks), bool)
    if len(laminates := np.flatnonzero(picks != ANY_SOLID)):
        bounds = sections.bounds[picks[laminates]]
        figures[laminates], share[laminates] = _of_laminates(own, which[laminates], figures[laminates], bounds)
        coupled[laminates] = bounds[:, -1] > 0
    return Figures(
        np.exp(scales, dtype=float), figures, share, coupled, np.array([each.measures for each in own])[which]
    )


def _of_laminates(tables: list[Table], which: Indices, solid: Floats, bounds: Array) -> tuple[Floats, Array]:
    """The figures and the shares of thickness of laminates with these `bounds`, each in one of the tables."""
    waves, looser = map(np.array, zip(*[table.at.layered for table in tables], strict=True))
    loose, whole, loose_stress, whole_stress, half_loose = bounds.T
    coupling = half_loose * (np.square([table.measures.length_mm for table in tables]) / np.exp(waves[:, 0]))[which]
    least = math.exp(COUPLING.first)
    firsts, by_node = COUPLING.near(np.minimum(np.log(np.maximum(coupling, least)), COUPLING.last))
    nodes, weights = firsts[:, None] + np.arange(NEAREST), by_node.T
    looseness = 1 / (1 + coupling * np.exp(-(waves[which[:, None], nodes + 1] * weights).sum(axis=1)))
    flexibility = whole + (loose - whole) * looseness
    share = flexibility**-0.5

    weights = (weights * np.minimum(coupling / least, 1)[:, None]).astype(np.float32)
    coarse = weights[:, None] @ looser[which[:, None], nodes].reshape(*nodes.shape, -1)
    refinement = _refinement(looser.shape[-2:], solid.shape[-2:])
    more = (coarse.reshape(-1, len(refinement)) @ refinement).reshape(solid.shape)
    of_solid, of_more = np.ones((2, *solid.shape[:2], 1, 1), np.float32)
    of_solid[:, STRESSES, 0, 0] = (share * (whole_stress + (loose_stress - whole_stress) * looseness))[:, None]
    of_more[:, :, 0, 0] = ((loose - whole) / flexibility)[:, None]
    of_more[:, STRESSES, 0, 0] = (share * (loose_stress - whole_stress))[:, None]
    more *= of_more if tables[0].at.kind.mixed else of_more * peaks_of(solid)
    more += solid * of_solid
    return more, share


def peaks_of(figures: NDArray[Any]) -> NDArray[Any]:
    """In place of each figure of […, figure, turn, level], the largest of its kind."""
    peaks = np.maximum.reduceat(figures, [MEAN, DEFLECTIONS.start, STRESSES.start], axis=-3)
    return peaks.take(_KINDS_OF_FIGURES, axis=-3)


@cache
def _refinement(coarse: tuple[int, int], fine: tuple[int, int]) -> Floats:
    return np.kron(*map(cubic_weights, coarse, fine)).T.astype(np.float32, order="C")


@cache
def _stored(kind: Kind) -> Stored:
    with np.load(FOLDER / f"{kind.name}.npz") as file:
        table = Stored(*(np.ascontiguousarray(file[part], np.float32) for part in Stored._fields))
    return table if kind.mixed else table._replace(figures=np.log(table.figures))
