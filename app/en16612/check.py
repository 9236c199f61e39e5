"""Checks make-ups in every load case."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.en16612.actions.combinations import Case
from app.en16612.checker import CaseFigures, Checker, Usage
from app.en16612.loading import Batch, LoadedSash, Loading, alike, factored
from app.en16612.response import Tests
from app.en16612.rules import small_units
from app.en16612.rules.demands import breaches_of, fire_notices, supplier_notices, unmet_limits, unmet_ug
from app.en16612.rules.falls import fall_notices, guard_notices
from app.en16612.rules.foils import foils_of
from app.en16612.rules.frameless import frameless_notices, glass_needs
from app.en16612.rules.limits import beyond_stock_size
from app.en16612.rules.outlines import outline_notices
from app.en16612.rules.safety import roof_notices
from app.en16612.rules.scope import why_not_calculated, why_not_covered
from app.en16612.sash import finish_notices
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Need, Verdict
from app.glass.makeup import Foil, Makeup, Pane
from app.glass.stock import Stock
from app.glass.thermal import ug_of
from app.glass.unit import why_invalid
from app.plate.lookup import Analysis
from app.plate.material import Array, Mask
from app.plate.pane import theory_notices
from app.plate.reactions import AtClamps, InShoe, reactions_of

_SEASONS_GOVERN = Notice(
    "seasons_govern",
    msg("The seasons' pressure in the cavity governs. Toughening or a narrower cavity helps; thicker glass may not."),
)


@dataclass(frozen=True, slots=True)
class CaseResult:
    """What one pane does in one case. `index` is the case's place among the loading's cases."""

    case: Case
    index: int
    pane: int
    load_kpa: float
    stress_mpa: float
    strength_mpa: float
    deflection_mm: float
    deflection_limit_mm: float
    utilisation: float


@dataclass(frozen=True, slots=True)
class PaneCheck:
    pane: Pane
    stress: CaseResult
    deflection: CaseResult

    @property
    def governing(self) -> CaseResult:
        return max(self.stress, self.deflection, key=lambda result: result.utilisation)


@dataclass(frozen=True)
class Check:
    """One make-up in one sash, judged in every load case.

    If any case could not be calculated, there are no figures and no `panes`, and a notice says why.
    """

    loaded: LoadedSash
    makeup: Makeup
    stock: Stock
    together: "_Together"  # with the checks that were made beside it
    place: int  # among those
    by_case: Array  # the worst utilisation in each case, whether that counts or not
    suits_small_unit_rule: bool
    known_figures: Callable[[], CaseFigures] | None
    # Both without the small-unit rule, and with it.
    utilisations: tuple[float, float]  # infinite where a case could not be calculated
    worst_cases: tuple[int, int]

    @property
    def loading(self) -> Loading:
        return self.loaded.loading

    @property
    def deflection_limit_mm(self) -> float:
        """The deflection that is allowed under uniform loads."""
        return self.loaded.limit_mm(self.loading.cases.each[0])

    @cached_property
    def figures(self) -> CaseFigures:
        """Every pane's figures, with the loading's cases as the tests."""
        if self.known_figures:
            return self.known_figures()
        figures = self.together.figures
        return (
            figures
            if len(self.together.asked) == 1
            else figures.take(self.place * len(self.by_case) + self.loading.cases.numbers)
        )

    @property
    def foils(self) -> tuple[Foil, ...]:
        return foils_of(self.loaded.sash, self.makeup)

    def shear_modulus_mpa(self, found: CaseResult) -> float | None:
        """G of a pane's foil in a case. None unless it is a laminate that goes by its foil there."""
        by_foil = self.makeup.panes[found.pane].laminated and found.case.shear_transfer is None
        return found.case.modulus_mpa(self.foils[found.pane]) if by_foil and not found.case.ply_broken else None

    @cached_property
    def reactions(self) -> InShoe | AtClamps | None:
        """The most that the fixings must hold in any case, with its factors. A shoe's two may be of different cases."""
        if self.utilisation is None or not self.loading.situation.on_fixings:
            return None
        cases, placements = self.loading.cases, self.loaded.placements()
        outside_kpa, inside_kpa, *_, force = factored([self.loading])[:, 0].tolist()
        each = [
            reactions_of(placements[cases.places[case]], outside_kpa[case] - inside_kpa[case], force[case])
            for case in np.flatnonzero(cases.ultimate & ~cases.ply_broken).tolist()
        ]
        if shoes := [one for one in each if isinstance(one, InShoe)]:
            return InShoe(max(one.moment_knm_m for one in shoes), max(one.shear_kn_m for one in shoes))
        return max((one for one in each if isinstance(one, AtClamps)), key=lambda one: one.clamp_kn)

    @property
    def ug_w_m2k(self) -> float | None:
        return ug_of(self.makeup)

    @property
    def price_index(self) -> float | None:
        return self.stock.price_index(self.makeup)

    @property
    def uses_small_unit_rule(self) -> bool:
        return self.suits_small_unit_rule and self.loading.situation.small_unit_rule

    @property
    def rests_on_small_unit_rule(self) -> bool:
        return self.passes and self.utilisations[False] > 1

    @property
    def utilisation(self) -> float | None:
        return _if_calculated(self.utilisations[self.uses_small_unit_rule])

    @property
    def utilisation_without_small_unit_rule(self) -> float | None:
        return _if_calculated(self.utilisations[False])

    @property
    def passes(self) -> bool:
        return self.utilisations[self.uses_small_unit_rule] <= 1

    @cached_property
    def breaches(self) -> list[Notice]:
        """A notice for each rule of safety glass, and each of the designer's demands, that the make-up breaks."""
        sash = self.loaded.sash
        return [
            *breaches_of(self.loaded.demands, self.makeup),
            *unmet_limits(sash, self.makeup, self.utilisation),
            *unmet_ug(sash, self.makeup, self.stock),
        ]

    @cached_property
    def size_notices(self) -> list[Notice]:
        """A notice if the stock cannot make it in this size."""
        return beyond_stock_size(self.loaded.sash, self.makeup, self.stock)

    @property
    def needs(self) -> tuple[Need, ...]:
        """What this glass needs besides what its question leaves open. Its outcome's verdict has both."""
        return glass_needs(self.loaded.sash, self.makeup)

    @property
    def verdict(self) -> Verdict:
        if why_not_covered(self.loading.situation):
            return Verdict.NOT_COVERED
        if self.breaches:
            return Verdict.WRONG_GLASS
        if not self.passes:
            return Verdict.TOO_WEAK
        return Verdict.CANNOT_BE_MADE if self.size_notices else Verdict.OK

    @property
    def usable(self) -> bool:
        """Whether the make-up would do, if it can be made."""
        return self.verdict in (Verdict.OK, Verdict.CANNOT_BE_MADE)

    @property
    def seasons_govern(self) -> bool:
        return bool(self.loading.cases.led_by_a_season[self.worst_cases[self.uses_small_unit_rule]])

    @cached_property
    def counted(self) -> Mask:
        """The cases that count. Some are only for laminates."""
        cases = self.loading.cases
        counted = cases.counted[int(self.uses_small_unit_rule)]
        return np.asarray(
            counted if any(pane.laminated for pane in self.makeup.panes) else counted & ~cases.of_laminates
        )

    @cached_property
    def panes(self) -> tuple[PaneCheck, ...]:
        if self.utilisation is None:
            return ()
        ultimate = self.loading.cases.ultimate
        stressed, deflected = (
            np.where(self.counted & kind, self.figures.utilisation, -1).argmax(axis=1).tolist()
            for kind in (ultimate, ~ultimate)
        )
        return tuple(
            PaneCheck(pane, self._result(index, stressed[index]), self._result(index, deflected[index]))
            for index, pane in enumerate(self.makeup.panes)
        )

    @cached_property
    def governing(self) -> CaseResult | None:
        return max((each.governing for each in self.panes), key=lambda result: result.utilisation, default=None)

    @property
    def most_stressed(self) -> CaseResult:
        """The pane and case that use the most of their strength. The check must have figures."""
        return max((each.stress for each in self.panes), key=lambda result: result.utilisation)

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        sash = self.loaded.sash
        if why_not_calculated(sash.situation):
            return tuple(why_not_covered(sash.situation))
        return (
            *fire_notices(sash.situation.fire_class),
            *self._calculation_notices(),
            *self.breaches,
            *self.loading.notices,
            *self.size_notices,
            *fall_notices(sash),
            *guard_notices(sash),
            *outline_notices(sash),
            *frameless_notices(sash, self.makeup),
            *self._small_unit_notices(),
            *roof_notices(sash),
            *finish_notices(self.makeup),
            *(supplier_notices(sash.situation) if sash.faces_in else ()),
        )

    def _calculation_notices(self) -> list[Notice]:
        if self.utilisation is None:
            return why_invalid(self.figures.state.take(np.flatnonzero(self.counted)))
        found = [_SEASONS_GOVERN] if self.seasons_govern else []
        if self.loading.situation.analysis is Analysis.LINEAR:
            sag = max(abs(each.deflection.deflection_mm) / each.pane.glass_mm for each in self.panes)
            found += theory_notices(Analysis.LINEAR, sag)
        return found

    def _small_unit_notices(self) -> list[Notice]:
        if not self.suits_small_unit_rule:
            # Whoever did not ask for the rule need hear of it only where it could have helped.
            if "small_unit_rule" not in self.loading.situation.model_fields_set and not self.seasons_govern:
                return []
            return small_units.unsuited_notices(self.loaded.sash, self.makeup, self.loaded.small_unit_obstacle)
        without, with_rule = self.utilisations
        return small_units.suited_notices(self.loaded.sash, without, with_rule)

    def utilisation_by_leader(self) -> dict[str, float]:
        """The worst utilisation among the cases of each kind."""
        worst: dict[str, float] = {}
        for index in self._calculated_cases():
            kind = self.loading.cases.each[index].kind
            worst[kind] = max(worst.get(kind, 0), self.by_case.item(index))
        return worst

    def all_cases(self) -> list[list[CaseResult]]:
        """What each pane does in each case that counts, as [case][pane]."""
        return [[self._result(pane, case) for pane in range(len(self.panes))] for case in self._calculated_cases()]

    def _calculated_cases(self) -> list[int]:
        return [] if self.utilisation is None else np.flatnonzero(self.counted).tolist()

    def _result(self, pane: int, case: int) -> CaseResult:
        tried = self.figures
        return CaseResult(
            case=self.loading.cases.each[case],
            index=case,
            pane=pane,
            load_kpa=tried.state.load_kpa.item(pane, case),
            stress_mpa=tried.stress_mpa.item(pane, case),
            strength_mpa=tried.strength_mpa.item(pane, case),
            deflection_mm=tried.state.deflection_mm.item(pane, case),
            deflection_limit_mm=self.loaded.limit_mm(self.loading.cases.each[case]),
            utilisation=tried.utilisation.item(pane, case),
        )

    @property
    def governs(self) -> list[Message]:
        """What governs, in few words, and the utilisation without the small-unit rule if it rests on that."""
        if (found := self.governing) is None:
            return [self.reason]
        named = {"number": found.pane + 1, "case": found.case.description}
        if found.case.ultimate:
            said = [msg("Stress in pane {number} governs: {case}.", **named)]
        else:
            said = [msg("Deflection of pane {number} governs: {case}.", **named)]
        if self.rests_on_small_unit_rule:
            said.append(small_units.without_it(self.utilisation_without_small_unit_rule))
        return said

    @property
    def reason(self) -> Message:
        """What governs, in plain words."""
        if why_not_calculated(self.loading.situation):
            return msg("Its strength was not calculated.")
        if self.governing is None:
            return msg("Some load cases could not be calculated.")
        found = self.governing
        named = {"number": found.pane + 1, "case": found.case.description}
        if found.case.ultimate:
            return msg(
                "The stress in pane {number} governs: {stress:.1f} MPa against a strength of {strength:.1f} MPa."
                " Load case: {case}.",
                stress=found.stress_mpa,
                strength=found.strength_mpa,
                **named,
            )
        return msg(
            "The deflection of pane {number} governs: {deflection:.1f} mm against a limit of {limit:.1f} mm."
            " Load case: {case}.",
            deflection=abs(found.deflection_mm),
            limit=found.deflection_limit_mm,
            **named,
        )


class _Together:
    """Make-ups in sashes that form one batch. All their figures are calculated when the first is read."""

    def __init__(self, asked: Sequence[tuple[LoadedSash, Makeup]], only_ok: bool) -> None:
        self.asked, self.only_ok = asked, only_ok
        self._kept: tuple[CaseFigures, Mask] | None = None  # no cached_property, whose lock would hold up other threads

    @property
    def figures(self) -> CaseFigures:
        """Each make-up in every case, the cases running fastest."""
        return self._calculated()[0]

    def usages(self) -> list[Usage]:
        by_case = self.figures.worst().reshape(len(self.asked), -1)
        by_case[[bool(why_not_calculated(loaded.sash.situation)) for loaded, _ in self.asked]] = np.inf
        return list(map(Usage, by_case, self._calculated()[1].tolist()))

    def _calculated(self) -> tuple[CaseFigures, Mask]:
        """The figures, and whether the small-unit rule suits each make-up."""
        if self._kept:
            return self._kept
        panes: dict[Pane, int] = {}
        picks = np.array([[panes.setdefault(pane, len(panes)) for pane in each.panes] for _, each in self.asked]).T
        cavities_mm = np.array([makeup.cavities_mm for _, makeup in self.asked], dtype=float).T
        # Many make-ups in one sash are one window of the batch, and share its tables.
        sashes = {id(loaded): loaded for loaded, _ in self.asked}
        numbers = {key: number for number, key in enumerate(sashes)}
        windows = np.array([numbers[id(loaded)] for loaded, _ in self.asked])
        foils = [foils_of(loaded.sash, makeup) for loaded, makeup in self.asked]
        checker = Checker(Batch.of([*sashes.values()]), tuple(panes), tuple(sorted(set().union(*foils))))
        if len(checker.foils) > 1:
            picks += np.array([*map(checker.first_picks, foils)]).T
        tests = Tests.in_each(checker.batch.cases.numbers, windows, picks, cavities_mm)
        figures = checker.figures_if_passing(tests) if self.only_ok else checker.figures(tests)
        self._kept = figures, checker.suits_small_unit_rule(windows, picks)
        return self._kept


def check_all(
    asked: Sequence[tuple[LoadedSash, Makeup]],
    stock: Stock,
    known: Sequence[Usage] | None = None,
    only_ok: bool = False,
) -> list[Check]:
    """Checks each make-up in its sash. With their usages `known`, nothing is calculated until a figure is read.

    With `only_ok`, the figures of glass that does not pass may be too low.
    """
    found: dict[int, Check] = {}
    for places in alike([loaded for loaded, _ in asked]):
        together = _Together([asked[place] for place in places], only_ok)
        usages = [known[place] for place in places] if known else together.usages()
        found.update(zip(places, _checks(together, usages, stock), strict=True))
    return [found[place] for place in range(len(asked))]


def _checks(together: _Together, usages: Sequence[Usage], stock: Stock) -> Iterator[Check]:
    cases = together.asked[0][0].loading.cases
    counted = np.where(cases.counted, np.array([usage.by_case for usage in usages])[:, None], 0)
    each = zip(together.asked, usages, counted.max(axis=2).tolist(), counted.argmax(axis=2).tolist(), strict=True)
    for place, ((loaded, makeup), usage, utilisations, worst_cases) in enumerate(each):
        yield Check(loaded, makeup, stock, together, place, *usage, tuple(utilisations), tuple(worst_cases))


def _if_calculated(utilisation: float) -> float | None:
    return utilisation if math.isfinite(utilisation) else None
