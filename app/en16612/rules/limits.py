"""What a pane may bear (EN 16612), how far it may deflect, and how large the stock can make it."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from app.en16612.actions.guards import Push
from app.en16612.rules.falls import guards_alone
from app.en16612.rules.uses import Use
from app.en16612.sash import Sash
from app.explain.message import Message, Notice, msg
from app.glass.cutting import as_cut
from app.glass.makeup import Makeup, Pane, Treatment
from app.glass.stock import Stock, unit_limits
from app.plate.outline import Supports

FLOAT_STRENGTH_MPA = 45
FLOAT_MATERIAL_FACTOR = 1.8
REDUCED_MATERIAL_FACTOR = 1.2
PRESTRESS_MATERIAL_FACTOR = 1.2
BENDING_STRENGTH_MPA = {Treatment.ANNEALED: 45, Treatment.HEAT_STRENGTHENED: 70, Treatment.TOUGHENED: 120}


def has_annealed_ply(pane: Pane) -> bool:
    return Treatment.ANNEALED in pane.treatments


def bending_strength_mpa(pane: Pane) -> float:
    """The characteristic strength f_b. A laminate counts as its weakest ply."""
    return min(BENDING_STRENGTH_MPA[ply.treatment] for ply in pane.plies)


def float_material_factor(reduced: Any) -> Any:
    """γ_M of float glass: 1.8, or at the reduced level 1.2 (DIN 18008-2), which we could not confirm."""
    return np.where(reduced, REDUCED_MATERIAL_FACTOR, FLOAT_MATERIAL_FACTOR)


def design_strength_mpa(duration_factor: Any, bending_mpa: Any, reduced: Any = False) -> Any:
    """f_d = k_mod · 45/1.8 + (f_b − 45)/1.2, for float glass. Takes floats or arrays.

    >>> design_strength_mpa(0.74, np.array([45, 120])).tolist(), float(design_strength_mpa(0.58, 45, reduced=True))
    ([18.5, 81.0], 21.75)
    """
    prestress_mpa = (bending_mpa - FLOAT_STRENGTH_MPA) / PRESTRESS_MATERIAL_FACTOR
    return duration_factor * (FLOAT_STRENGTH_MPA / float_material_factor(reduced)) + prestress_mpa


def at_a_free_edge_mpa(strength_mpa: Any, annealed: Any, edge_factor: Any) -> Any:
    """k_e · f_d for a pane with an annealed ply; treated glass loses nothing (EN 16612, Annex A). Takes arrays too.

    >>> at_a_free_edge_mpa(np.array([18.5, 81.0]), np.array([True, False]), 0.8).tolist()
    [14.8, 81.0]
    """
    return np.where(annealed, edge_factor * strength_mpa, strength_mpa)


@dataclass(frozen=True, slots=True)
class DeflectionLimit:
    span_per_deflection: float | None  # None if the span plays no part
    largest_mm: float
    source: Message | str

    def mm(self, span_mm: float) -> float:
        return min(span_mm / self.span_per_deflection, self.largest_mm) if self.span_per_deflection else self.largest_mm


GUIDE = msg("Suomen Tasolasiyhdistys, guide to railing glass")
OUR_CHOICE = msg("The program's own choice")

ORDINARY_LIMIT = DeflectionLimit(65, 50, "EN 16612, 9.1.4")
GUARD_LIMIT = DeflectionLimit(100, 25, GUIDE)
# It admits what is commonly built: toughened 6 mm to about 1600 mm, 8 to 2000 and 10 to 2600, at 0.9 kPa.
BALCONY_LIMIT = DeflectionLimit(25, math.inf, OUR_CHOICE)
FIXING_LIMITS = {
    Supports.FOOT: DeflectionLimit(None, 25, OUR_CHOICE),
    Supports.CLAMPS: DeflectionLimit(100, 25, OUR_CHOICE),  # of the width
}


def deflection_limit(sash: Sash) -> DeflectionLimit:
    """How far the sash's panes may deflect under uniform loads. The span is a free edge, or else the shorter side."""
    if guards_alone(sash):
        return FIXING_LIMITS.get(sash.outline.supports, GUARD_LIMIT)
    return BALCONY_LIMIT if sash.situation.use is Use.BALCONY_GLAZING else ORDINARY_LIMIT


def limit_under(sash: Sash, push: Push) -> DeflectionLimit:
    """How far a pane may deflect under a person.

    A partition that guards no fall keeps the ordinary limit: our own choice.
    """
    return FIXING_LIMITS.get(sash.outline.supports, GUARD_LIMIT) if push.as_guard else ORDINARY_LIMIT


def edge_cover_mm(sash: Sash) -> float:
    """How far the sash's glass reaches beyond its clear opening at a held edge. 0 until that is given."""
    return (sash.situation.edge_cover_mm if sash.faces_in else sash.situation.outer_edge_cover_mm) or 0


def size_to_make(sash: Sash) -> tuple[float, float, float]:
    """The shorter and the longer side and the true area of the sash's glass, with any shoe's depth or edge cover."""
    given, cover_mm = sash.situation, edge_cover_mm(sash)
    cut = as_cut(sash.outline, cover_mm)
    if given.area_m2 and given.perimeter_mm:
        return cut.short_mm, cut.long_mm, given.area_m2 + (given.perimeter_mm + 4 * cover_mm) * cover_mm / 1e6
    return cut.short_mm, cut.long_mm, cut.area_m2


def makeable(sash: Sash, stock: Stock) -> tuple[int, ...]:
    """The glass that can be made for the sash, by its place in the stock.

    A shape is cut from its enclosing rectangle, so the limits of a side hold for that: our own choice.
    """
    return stock.makeable(sash.sealed, *size_to_make(sash))


def beyond_stock_size(sash: Sash, makeup: Makeup, stock: Stock) -> list[Notice]:
    if max(stock.limits_used(makeup, *size_to_make(sash))) <= 1:
        return []
    return [Notice("beyond_stock_size", _why_too_large(sash, makeup, stock))]


def _why_too_large(sash: Sash, makeup: Makeup, stock: Stock) -> Message:
    short_mm, long_mm, area_m2 = size_to_make(sash)
    if long_mm <= stock.sheet_mm[0] and short_mm <= stock.sheet_mm[1]:
        for pane in makeup.panes:
            most_m2, longest_mm = unit_limits(stock, (pane,))
            if area_m2 > most_m2:
                return msg(
                    "This cannot be made: in a sealed unit, the glass {glass} goes up to {area} m².",
                    glass=str(pane),
                    area=most_m2,
                )
            if long_mm > longest_mm:
                return msg(
                    "This cannot be made: in a sealed unit, the glass {glass} goes up to a side of {side} mm.",
                    glass=str(pane),
                    side=longest_mm,
                )
    return msg(
        "This cannot be made: it is larger than a sheet of glass, {long} × {short} mm.",
        long=stock.sheet_mm[0],
        short=stock.sheet_mm[1],
    )
