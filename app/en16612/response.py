"""What many make-ups of many windows do in their load cases. It judges nothing."""

from dataclasses import dataclass, fields, replace
from functools import lru_cache
from itertools import product

import numpy as np

from app.en16612.actions.combinations import Case, Cases
from app.en16612.loading import Batch, Effect
from app.glass.carrying import TINY, carry, read, sections_of
from app.glass.concentrated import Trials
from app.glass.coupling import Equilibrium
from app.glass.makeup import Foil, Pane
from app.plate.material import Array, Indices, Mask
from app.plate.plates import Plates
from app.plate.section import Section, Sections

# So many at a time stay in the processor's cache.
_BLOCK = 2048
# Among fewer, looking for equal tests takes longer than calculating them: without a person's loads, and with.
_WORTH_COMPARING = 400, 100


@dataclass(frozen=True, slots=True)
class Tests:
    """Many calculations, each of one make-up in one window of a batch under one case.

    They are each array's last axis.
    """

    windows: Indices
    picks: Indices  # [place in the make-up, test], of the panes that are tried
    cavities_mm: Array  # [cavity, test]
    cases: Indices

    def take(self, which: Indices) -> "Tests":
        return Tests(*(getattr(self, part.name).take(which, axis=-1) for part in fields(self)))

    @classmethod
    def in_each(cls, cases: Indices, windows: Indices, picks: Indices, cavities_mm: Array) -> "Tests":
        """Every make-up in all of these cases, the cases running fastest."""
        count = len(cases)
        return cls(
            windows.repeat(count), picks.repeat(count, 1), cavities_mm.repeat(count, 1), np.tile(cases, len(windows))
        )


def sections_in(case: Case, pane: Pane, foil: Foil, pushed: bool) -> tuple[Section, Section]:
    """A pane in a case, for deflection and for stress. `pushed` says that it is the one under a person."""
    if case.ply_broken and pane.laminated:
        left = Section(tuple(sorted(ply.thickness_mm for ply in pane.plies))[:-1])
        return left, left
    modulus_mpa = case.modulus_mpa(foil) if pane.laminated else 0
    deflects, stressed = sections_of(pane, case.shear_transfer, modulus_mpa)
    if pushed and case.shear_transfer_under_the_load != case.shear_transfer:
        _, stressed = sections_of(pane, case.shear_transfer_under_the_load, modulus_mpa)
    return deflects, stressed


@dataclass(frozen=True, slots=True)
class Build:
    """What mechanics needs of the glass that is tried: all the panes with the first foil, then with the next."""

    glass_mm: Array
    sections: Sections
    picks: Indices  # [for deflection, for stress, or for stress under a person; glass × case], among the sections
    kinds: Indices  # equal for glass that differs only in its treatment, or in a foil that it has not


@lru_cache(maxsize=256)
def build_of(panes: tuple[Pane, ...], foils: tuple[Foil, ...], cases: Cases) -> Build:
    numbers: dict[Section, int] = {}
    kinds: dict[object, int] = {}
    ways = [
        (each.shear_transfer, each.shear_transfer_under_the_load, each.conditions, each.ply_broken)
        for each in cases.each
    ]
    firsts, of_cases = np.unique([*map(ways.index, ways)], return_inverse=True)

    def picks_of(pane: Pane, foil: Foil, case: Case) -> list[int]:
        each = *sections_in(case, pane, foil, pushed=False), sections_in(case, pane, foil, pushed=True)[1]
        return [numbers.setdefault(section, len(numbers)) for section in each]

    glass = list(product(foils, panes))
    picks = np.array([[picks_of(pane, foil, cases.each[first]) for first in firsts] for foil, pane in glass])
    return Build(
        glass_mm=np.array([pane.glass_mm for _, pane in glass], dtype=float),
        sections=Sections(numbers),
        picks=picks[:, of_cases].reshape(-1, 3).T.copy(),
        kinds=np.array(
            [
                kinds.setdefault((own.tobytes(), pane.glass_mm), len(kinds))
                for own, (_, pane) in zip(picks, glass, strict=True)
            ]
        ),
    )


class Mechanics:
    """The glass of a build in the windows of a batch."""

    def __init__(self, batch: Batch, build: Build) -> None:
        self.batch, self.build, self.plates = batch, build, Plates(batch.placements, build.sections, batch.analysis)

    def respond(self, tests: Tests, solve: bool) -> tuple[Equilibrium, Mask]:
        """What the glass does in each test, and where the tables are unsure, unless it is to `solve` those.

        Of tests that differ only in toughening or in judgement, one is calculated.
        """
        if len(tests.cases) < _WORTH_COMPARING[bool(self.batch.cases.pushes)]:
            return self._calculated(tests, solve)
        first, back = self._distinct(tests)
        blocks = (tests.take(first[start : start + _BLOCK]) for start in range(0, len(first), _BLOCK))
        states, unsure = zip(*(self._calculated(block, solve) for block in blocks), strict=True)
        return Equilibrium.joined(states).take(back), np.concatenate(unsure)[back]

    def _distinct(self, tests: Tests) -> tuple[Indices, Indices]:
        """The first of each set of tests that respond alike, and each test's place among those."""
        key = tests.windows * len(self.batch.cases.each) + self.batch.cases.twins[tests.cases]
        for picks in tests.picks:
            key = key * len(self.build.kinds) + self.build.kinds.take(picks)
        for widths_mm in tests.cavities_mm:
            if widths_mm.min() < widths_mm.max():
                widths, which = np.unique(widths_mm, return_inverse=True)
                key = key * len(widths) + which
        _, first, back = np.unique(key, return_index=True, return_inverse=True)
        return first, back

    def _calculated(self, tests: Tests, solve: bool) -> tuple[Equilibrium, Mask]:
        cases, count = self.batch.cases, len(self.batch.cases.each)
        effect = Effect(
            *self.batch.factored.reshape(len(self.batch.factored), -1).take(tests.windows * count + tests.cases, axis=1)
        )
        applied_kpa = self.build.glass_mm.take(tests.picks) * effect.own_weight_kpa_per_mm
        applied_kpa[0] += effect.outside_kpa
        applied_kpa[-1] -= effect.inside_kpa
        cavities_mm, force = tests.cavities_mm, effect.force
        if cases.any_broken:
            applied_kpa, cavities_mm = _break_top_pane(applied_kpa, cavities_mm, cases.broken[tests.cases])
        glass = tests.picks * count + tests.cases

        # Seen from the other side, a load from outside is on the innermost pane.
        if is_turned := bool(cases.pushes) and (turned := cases.from_outside[tests.cases]).any():
            glass, cavities_mm = (np.where(turned, each[::-1], each) for each in (glass, cavities_mm))
            applied_kpa, force = np.where(turned, -applied_kpa[::-1], applied_kpa), np.where(turned, -force, force)
        picks = self.build.picks[:2].take(glass, axis=1)
        if cases.pushes:
            picks[1, -1] = self.build.picks[2].take(glass[-1])
        # A broken ply is checked by linear theory.
        share = np.where(cases.ply_broken[tests.cases], TINY, 1) if cases.any_ply_broken else 1

        trials = Trials(
            self.batch.places(tests.windows, tests.cases),
            picks,
            cavities_mm,
            applied_kpa,
            effect.isochore_kpa,
            force * share,
        )
        if solve:
            state, unsure = carry(self.plates, trials), np.zeros(len(force), bool)
        else:
            state, unsure = read(self.plates, trials)
        if cases.any_ply_broken:
            state = replace(state, deflection_mm=state.deflection_mm / share, stress_mpa=state.stress_mpa / share)
        if is_turned:
            state = state.replaced(turned, state.take(np.flatnonzero(turned)).turned_round())
        return state, unsure


def _break_top_pane(applied_kpa: Array, cavities_mm: Array, broken: Mask) -> tuple[Array, Array]:
    """The loads and cavities with the top pane broken in these tests.

    It lies on the next one with all that it bore, and the cavity under it is open (DIN 18008-2).
    """
    applied_kpa, cavities_mm = applied_kpa.copy(), cavities_mm.copy()
    applied_kpa[1, broken] += applied_kpa[0, broken]
    applied_kpa[0, broken] = 0
    cavities_mm[0, broken] = np.inf
    return applied_kpa, cavities_mm
