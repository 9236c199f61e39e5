"""What a pane may bear (EN 16612)."""

from typing import Any

import numpy as np

from app.glass.makeup import Pane, Treatment

FLOAT_STRENGTH_MPA = 45
FLOAT_MATERIAL_FACTOR = 1.8
REDUCED_MATERIAL_FACTOR = 1.2
PRESTRESS_MATERIAL_FACTOR = 1.2
BENDING_STRENGTH_MPA = {Treatment.ANNEALED: 45, Treatment.HEAT_STRENGTHENED: 70, Treatment.TOUGHENED: 120}


def has_annealed_ply(pane: Pane) -> bool:
    return Treatment.ANNEALED in pane.treatments


def bending_strength_mpa(pane: Pane) -> float:
    """A laminate counts as its weakest ply."""
    return min(BENDING_STRENGTH_MPA[ply.treatment] for ply in pane.plies)


def float_material_factor(reduced: Any) -> Any:
    """At the reduced level the loads are unfactored too (DIN 18008-2). We could not confirm its 1.2."""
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
