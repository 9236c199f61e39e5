"""Judges many make-ups of many windows in their load cases at once. The check, sizing and the size chart come here."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from app.en16612.loading import Batch
from app.en16612.response import Mechanics, Tests, build_of
from app.en16612.rules.limits import at_a_free_edge_mpa, bending_strength_mpa, design_strength_mpa, has_annealed_ply
from app.en16612.rules.outlines import ESTIMATE_STRESS_FACTOR
from app.en16612.rules.small_units import is_thick_enough
from app.glass.coupling import Equilibrium
from app.glass.makeup import Foil, Pane
from app.plate.material import Array, Indices, Mask

_SURELY_FAILS = 1.15  # glass that the tables put past this utilisation fails, even where they are unsure
_FEW_WINDOWS = 16  # the figures of so many are kept for their checks; more would fill the memory
_NOT_KNOWN = -1


@dataclass(frozen=True, slots=True)
class CaseFigures:
    """What each pane does and may do, as [pane, test]. A utilisation is of the strength or of the deflection limit."""

    state: Equilibrium
    stress_mpa: Array
    strength_mpa: Array
    utilisation: Array

    def worst(self) -> Array:
        """Each test's highest utilisation. What could not be calculated is infinite, so that it never passes."""
        return np.where(self.state.invalid, np.inf, self.utilisation.max(axis=0))

    def take(self, which: Indices) -> "CaseFigures":
        figures = (array[:, which] for array in (self.stress_mpa, self.strength_mpa, self.utilisation))
        return CaseFigures(self.state.take(which), *figures)


class Usage(NamedTuple):
    """What a make-up's verdict follows from: its utilisation in each case, and whether the small-unit rule suits it."""

    by_case: Array
    suits_small_unit_rule: bool
    figures: Callable[[], CaseFigures] | None = None  # in each case, where they are at hand


class Used(NamedTuple):
    """Each test's highest utilisation. It is 0 where a case that is for laminates meets none, and is not `needed`.

    Where the tables were `unsure` and nothing was solved, it may be far too low, but only a little too high.
    """

    worst: Array
    unsure: Mask
    figures: CaseFigures | None  # of the needed tests, if they are kept
    needed: Mask

    def figures_of(self, tests: slice) -> CaseFigures:
        """A test that was not needed gets another's."""
        assert self.figures
        return self.figures.take(np.cumsum(self.needed)[tests] - 1)


def fails_surely(worst: Array, unsure: Mask) -> Mask:
    return worst > np.where(unsure, _SURELY_FAILS, 1)


class Checker:
    """Judges make-ups in a batch of windows. A pick is of all the panes with the first foil, then with the next."""

    def __init__(self, batch: Batch, panes: tuple[Pane, ...], foils: tuple[Foil, ...]) -> None:
        self.batch, self.panes, self.foils = batch, panes, foils
        self.mechanics, self.glass = (
            Mechanics(batch, build_of(panes, foils, batch.cases)),
            _properties(panes, len(foils)),
        )
        self._has_free_edges = bool(batch.edge_factor.min() < 1)
        self._carries = np.full((len(batch.small), len(self.glass.laminated)), _NOT_KNOWN, np.int8)

    def first_picks(self, foils: tuple[Foil, ...]) -> list[int]:
        """What each of these foils adds to the number of a pane."""
        return [self.foils.index(foil) * len(self.panes) for foil in foils]

    def figures(self, tests: Tests) -> CaseFigures:
        return self._judged(tests, self.mechanics.respond(tests, solve=True)[0])

    def figures_if_passing(self, tests: Tests) -> CaseFigures:
        """As `figures`, of make-ups in every case. One that surely fails is not solved, and may be shown too strong."""
        state, unsure = self.mechanics.respond(tests, solve=False)
        if unsure.any():
            cases = self.batch.cases
            fails = fails_surely(self._judged(tests, state).worst(), unsure).reshape(-1, len(cases.each))
            passes = ~(fails & cases.counted.all(axis=0)).any(axis=1)
            if len(left := np.flatnonzero(unsure & passes.repeat(len(cases.each)))):
                state = state.replaced(left, self.mechanics.respond(tests.take(left), solve=True)[0])
        return self._judged(tests, state)

    def utilisation(self, tests: Tests, solve: bool = True) -> Used:
        needed = ~self.batch.cases.of_laminates[tests.cases] | self.glass.laminated.take(tests.picks).any(axis=0)
        worst, unsure, places = np.zeros(len(needed)), np.zeros(len(needed), bool), np.flatnonzero(needed)
        if not len(places):
            return Used(worst, unsure, None, needed)
        asked = tests if len(places) == len(needed) else tests.take(places)
        state, unsure[places] = self.mechanics.respond(asked, solve)
        figures = self._judged(asked, state)
        worst[places] = figures.worst()
        return Used(worst, unsure, figures if len(self.batch.small) <= _FEW_WINDOWS else None, needed)

    def _judged(self, tests: Tests, state: Equilibrium) -> CaseFigures:
        batch, cases = self.batch, self.batch.cases
        stress_mpa = state.stress_mpa * ESTIMATE_STRESS_FACTOR if cases.estimated else state.stress_mpa
        if cases.any_ply_broken:
            stress_mpa = stress_mpa * (self.glass.laminated[tests.picks] | ~cases.ply_broken[tests.cases])
        strength_mpa = design_strength_mpa(
            cases.duration_factors[tests.cases], self.glass.bending_mpa.take(tests.picks), cases.reduced[tests.cases]
        )
        if self._has_free_edges:
            annealed, edge_factor = self.glass.annealed[tests.picks], batch.edge_factor[tests.windows]
            strength_mpa = at_a_free_edge_mpa(strength_mpa, annealed, edge_factor)
        sag = np.abs(state.deflection_mm) / batch.deflection_limit_mm[batch.places(tests.windows, tests.cases)]
        utilisation = np.where(cases.ultimate[tests.cases], stress_mpa / strength_mpa, sag)
        return CaseFigures(state, stress_mpa, strength_mpa, utilisation)

    def suits_small_unit_rule(self, windows: Indices, picks: Indices) -> Mask:
        """Whether all the small-unit rule's conditions hold, for each make-up."""
        small = self.batch.small[windows]
        if not small.any():
            return small
        suits = small & self.glass.thick_enough[picks].all(axis=0)
        # Solid panes are quick, so all are tried at once. Laminates are tried only where none of those will do.
        if (self._carries[windows[suits], picks[:, suits]] == _NOT_KNOWN).any():
            self._try_alone(self.batch.small[:, None] & self.glass.first_solids)
            lacking = suits & ~(self._carries[windows, picks] == 1).any(axis=0)
            wanted = np.zeros(self._carries.shape, bool)
            wanted[windows[lacking], picks[:, lacking]] = True
            self._try_alone(wanted)
        return np.asarray(suits & (self._carries[windows, picks] == 1).any(axis=0))

    def _try_alone(self, wanted: Mask) -> None:
        """Finds whether these panes pass in stress alone under the whole factored net wind, either way."""
        windows, picks = np.nonzero(wanted & (self._carries == _NOT_KNOWN))
        if len(picks):
            winds = np.flatnonzero(self.batch.cases.wind_alone & ~self.batch.cases.stiff)
            alone = Tests.in_each(winds, windows, picks[None], np.empty((0, len(picks))))
            self._carries[windows, picks] = self.figures(alone).worst().reshape(-1, len(winds)).max(axis=1) <= 1


@dataclass(frozen=True, slots=True)
class _Properties:
    """What the rules ask of the panes, as arrays over them."""

    bending_mpa: Array
    annealed: Mask
    laminated: Mask
    thick_enough: Mask
    first_solids: Mask  # the solid panes, with the first foil


@lru_cache(maxsize=256)
def _properties(panes: tuple[Pane, ...], foils: int) -> _Properties:
    each = panes * foils
    return _Properties(
        bending_mpa=np.array([bending_strength_mpa(pane) for pane in each], dtype=float),
        annealed=np.array([has_annealed_ply(pane) for pane in each]),
        laminated=np.array([pane.laminated for pane in each]),
        thick_enough=np.array([is_thick_enough(pane) for pane in each]),
        first_solids=np.array([not pane.laminated and pick < len(panes) for pick, pane in enumerate(each)]),
    )
