"""Judges many make-ups of many windows in their load cases at once, for the check, sizing and the size chart alike."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from app.en16612.loaded_sash import Batch
from app.en16612.response import Indices, Tests, build_of, respond
from app.en16612.rules.outlines import ESTIMATE_STRESS_FACTOR
from app.en16612.rules.small_units import is_thick_enough
from app.en16612.rules.strengths import at_a_free_edge_mpa, bending_strength_mpa, design_strength_mpa, has_annealed_ply
from app.glass.coupling import Equilibrium, Mask
from app.glass.makeup import Pane
from app.plate.material import Array


@dataclass(frozen=True, slots=True)
class CaseFigures:
    """Arrays are [pane, test]. A test's utilisation is of the strength or of the deflection limit."""

    state: Equilibrium
    stress_mpa: Array
    strength_mpa: Array
    utilisation: Array

    def worst(self) -> Array:
        """Of each test. What could not be calculated is infinitely overused, so that it never passes."""
        return np.where(self.state.invalid, np.inf, self.utilisation.max(axis=0))

    def take(self, which: Any) -> "CaseFigures":
        figures = (array[:, which] for array in (self.stress_mpa, self.strength_mpa, self.utilisation))
        return CaseFigures(self.state.take(which), *figures)


class Checker:
    """A batch of windows, and the panes that may be tried in them."""

    def __init__(self, batch: Batch, panes: tuple[Pane, ...]) -> None:
        self.batch, self.panes = batch, panes
        self.build, self.glass = build_of(panes, batch.cases.shear_transfers), _properties(panes)
        self._has_free_edges = bool(batch.edge_factor.min() < 1)

    def figures(self, tests: Tests) -> CaseFigures:
        batch, cases = self.batch, self.batch.cases
        response = respond(batch, self.build, tests)
        stress_mpa = response.stress_mpa * ESTIMATE_STRESS_FACTOR if cases.estimated else response.stress_mpa
        strength_mpa = design_strength_mpa(
            cases.duration_factors[tests.cases], self.glass.bending_mpa.take(tests.picks), cases.reduced[tests.cases]
        )
        if self._has_free_edges:
            annealed, edge_factor = self.glass.annealed[tests.picks], batch.edge_factor[tests.windows]
            strength_mpa = at_a_free_edge_mpa(strength_mpa, annealed, edge_factor)
        sag = np.abs(response.state.deflection_mm) / batch.deflection_limit_mm[tests.windows, tests.cases]
        utilisation = np.where(cases.ultimate[tests.cases], stress_mpa / strength_mpa, sag)
        return CaseFigures(response.state, stress_mpa, strength_mpa, utilisation)

    def utilisation(self, tests: Tests, with_rule: Mask) -> Array:
        """Of each test, or 0 where its case does not count. `with_rule`: whether the small-unit rule was asked for."""
        cases = self.batch.cases
        eased = with_rule & self.suits_small_unit_rule(tests.windows, tests.picks) if with_rule.any() else with_rule
        needed = cases.counted[eased.astype(np.intp), tests.cases]
        # Without a laminate, a stiff case is its twin over again.
        needed &= ~cases.stiff[tests.cases] | self.glass.laminated[tests.picks].any(axis=0)
        found, places = np.zeros(len(needed)), np.flatnonzero(needed)
        if len(places):
            found[places] = self.figures(tests.take(places)).worst()
        return found

    def suits_small_unit_rule(self, windows: Indices, picks: Indices) -> Mask:
        """Whether all its conditions hold, for each make-up."""
        small = self.batch.small[windows]
        if not small.any():
            return small
        thick_enough = self.glass.thick_enough[picks].all(axis=0)
        return np.asarray(small & thick_enough & self._carries_the_wind_alone[windows, picks].any(axis=0))

    @cached_property
    def _carries_the_wind_alone(self) -> Mask:
        """[window, pane]: whether it passes in stress by itself under the whole factored net wind, either way."""
        winds = np.flatnonzero(self.batch.cases.wind_alone & ~self.batch.cases.stiff)
        windows, panes = np.indices((len(self.batch.small), len(self.panes))).reshape(2, -1)
        alone = Tests.in_each(winds, windows, panes[None], np.empty((0, len(panes))))
        return np.asarray(self.figures(alone).worst().reshape(-1, len(self.panes), len(winds)).max(axis=2) <= 1)


@dataclass(frozen=True, slots=True)
class _Properties:
    """What the rules ask of the panes, as arrays over them."""

    bending_mpa: Array
    annealed: Mask
    laminated: Mask
    thick_enough: Mask


@lru_cache(maxsize=256)
def _properties(panes: tuple[Pane, ...]) -> _Properties:
    return _Properties(
        bending_mpa=np.array([bending_strength_mpa(pane) for pane in panes], dtype=float),
        annealed=np.array([has_annealed_ply(pane) for pane in panes]),
        laminated=np.array([pane.laminated for pane in panes]),
        thick_enough=np.array([is_thick_enough(pane) for pane in panes]),
    )
