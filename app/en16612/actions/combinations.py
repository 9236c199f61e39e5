"""The load cases: which actions act together, and with what factors."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache, reduce
from itertools import product

import numpy as np

from app.en16612.actions.factors import (
    GUST_DURATION_FACTOR,
    GUST_SHEAR_TRANSFER,
    NAMES,
    NATURES,
    PARTIAL_FACTORS,
    UNFACTORED,
    Action,
    ConsequenceClass,
    PartialFactors,
    WindDuration,
)
from app.en16612.actions.foil_moduli import Condition, conditions_of
from app.en16612.actions.guards import LINE_LOADS, POINT_DURATION_FACTOR, SPOT_NAMES, Guard, Push, Spot
from app.explain.message import Message, msg
from app.glass.makeup import Foil
from app.plate.material import Array, Mask

FULL_SHEAR_TRANSFER = 1.0


class Variant(StrEnum):
    """How a case departs from the ordinary."""

    ORDINARY = "ordinary"
    SMALL_UNIT = "small_unit_rule"  # stands in for a season-led case, where that rule applies
    BROKEN_PANE = "broken_top_pane"
    BROKEN_PLY = "broken_ply"


@dataclass(frozen=True, slots=True)
class Case:
    """One combination of actions, checked for stress if `ultimate` and otherwise for deflection.

    `factors` has the leading action first. Laminates go by the `shear_transfer` or, with none, by their foils.
    """

    ultimate: bool
    factors: dict[Action, float]
    duration_factor: float
    shear_transfer: float | None
    conditions: tuple[Condition, ...]  # of the foils; none where an interlayer family is given
    variant: Variant = Variant.ORDINARY
    push: Push | None = None  # of a line or point load
    outline: int = 0  # 1 is the second rectangle of a shape that is estimated

    @property
    def spot(self) -> Spot | None:
        return self.push.spot if self.push else None

    @property
    def from_outside(self) -> bool:
        return bool(self.push and self.push.from_outside)

    @property
    def leading(self) -> Action:
        return next(iter(self.factors))

    @property
    def kind(self) -> str:
        """What leads it: wind, snow, season, permanent, line_load or point_load; or broken_pane or broken_ply."""
        if self.ply_broken:
            return self.variant.value
        if self.spot:
            return self.leading.value
        return "broken_pane" if self.broken else NATURES[self.leading].kind

    @property
    def broken(self) -> bool:
        return self.variant is Variant.BROKEN_PANE

    @property
    def ply_broken(self) -> bool:
        return self.variant is Variant.BROKEN_PLY

    @property
    def reduced(self) -> bool:
        """Whether it is checked at the reduced level: unfactored, and against a higher strength."""
        return self.variant is not Variant.ORDINARY

    @property
    def has_season(self) -> bool:
        return Action.SUMMER in self.factors or Action.WINTER in self.factors

    @property
    def stiff(self) -> bool:
        return self.shear_transfer == FULL_SHEAR_TRANSFER

    def condition(self, foil: Foil) -> Condition:
        """The one in which a foil is softest."""
        return min(self.conditions, key=lambda each: each.modulus_mpa(foil))

    def modulus_mpa(self, foil: Foil) -> float:
        return self.condition(foil).modulus_mpa(foil) if self.conditions else 0

    @property
    def shear_transfer_under_the_load(self) -> float | None:
        """That for the stress of the pane that a person pushes.

        An effective thickness understates a local stress. So under a point load the plies go by their foil or, with an
        interlayer family, count as loose: our own choice.
        """
        if self.leading is not Action.POINT_LOAD:
            return self.shear_transfer
        return None if self.conditions else 0

    @property
    def name(self) -> str:
        """A name that programs can rely on, such as `wind_suction+winter`."""
        return "+".join(self.factors)

    @property
    def sum(self) -> Message:
        """The case in words, as a sum of each action times its factor."""
        terms = [msg("{factor} × {action}", factor=f, action=NAMES[action]) for action, f in self.factors.items()]
        return self._remarked(
            reduce(lambda first, second: msg("{first} + {second}", first=first, second=second), terms)
        )

    @property
    def remarks(self) -> tuple[Message, ...]:
        found = []
        if self.spot:
            found.append(SPOT_NAMES[self.spot])
        elif self.outline:
            found.append(msg("rectangle of the same area"))
        if self.from_outside:
            found.append(msg("on the outer face"))
        if self.variant is Variant.SMALL_UNIT:
            found.append(msg("small-unit rule"))
        if self.broken:
            found.append(msg("top pane broken"))
        if self.ply_broken:
            found.append(msg("one ply broken"))
        if self.stiff:
            found.append(msg("plies acting as one"))
        return tuple(found)

    @property
    def description(self) -> Message:
        leading, *others = (NAMES[action] for action in self.factors)
        actions = msg("{action} alone", action=leading)
        if others:
            actions = msg("{action}, together with {others}", action=leading, others=tuple(others))
        return self._remarked(actions)

    def _remarked(self, actions: Message) -> Message:
        return msg("{case} ({remarks})", case=actions, remarks=self.remarks) if self.remarks else actions


class Cases:
    """A window's load cases, and their properties as arrays over them."""

    def __init__(self, each: Sequence[Case]) -> None:
        self.each = tuple(each)
        self.numbers = np.arange(len(each))
        self.factors = {action: np.array([one.factors.get(action, 0.0) for one in each]) for action in Action}
        self.duration_factors: Array = np.array([one.duration_factor for one in each])
        # For each, the first case in which the glass does the same, however differently that is judged.
        loads = [(one.factors, one.shear_transfer, one.push, one.outline, one.broken, one.ply_broken) for one in each]
        self.twins = np.array([loads.index(one) for one in loads])

        def where(holds: Callable[[Case], bool]) -> Mask:
            return np.array([holds(one) for one in each])

        self.ultimate = where(lambda case: case.ultimate)
        self.reduced = where(lambda case: case.reduced)
        self.led_by_a_season = where(lambda case: case.kind == "season")
        self.stiff = where(lambda case: case.stiff)
        self.broken = where(lambda case: case.broken)
        self.any_broken = bool(self.broken.any())
        self.pushes = tuple(dict.fromkeys(one.push for one in each if one.push))
        self.ply_broken = where(lambda case: case.ply_broken)
        self.any_ply_broken = bool(self.ply_broken.any())
        self.of_laminates = self.stiff | self.ply_broken  # these ask nothing new of solid glass
        self.from_outside = where(lambda case: case.from_outside)
        self.estimated = any(one.outline for one in each)
        # A window's placements are its outlines, and then its pushes.
        self.placements = 1 + self.estimated + len(self.pushes)
        self.places = np.array(
            [self.pushes.index(one.push) + 1 + self.estimated if one.push else one.outline for one in each]
        )
        self.all_alike = not self.pushes and not self.estimated  # uniform loads on one outline
        self.wind_alone = where(lambda case: case.ultimate and case.kind == "wind" and not case.has_season)
        # [whether the small-unit rule applies, case]: whether the case counts.
        self.counted = ~np.array([where(lambda case: case.variant is Variant.SMALL_UNIT), where(_is_eased)])


def _is_eased(case: Case) -> bool:
    return case.ultimate and case.kind == "season" and case.variant is Variant.ORDINARY


SNOW_ON_A_BROKEN_PANE = 0.5  # of the characteristic snow; our own choice


@cache
def load_cases(
    actions: frozenset[Action],
    consequence: ConsequenceClass,
    duration: WindDuration,
    interlayer_family: int | None,
    *,
    overhead_unit: bool,
    at_altitude: bool,
    guard: Guard | None = None,
    pushes: tuple[Push, ...] = (),
    ply_may_break: bool = False,
    estimated: bool = False,
) -> Cases:
    """Every case that glass under these actions is checked in.

    `at_altitude`: the permanent actions press on the cavities too. `estimated`: there are two outlines.
    `actions` has the uniform ones. A person's loads are tried in each of the `pushes`.
    """

    def case(
        ultimate: bool, factors: dict[Action, float], variant: Variant = Variant.ORDINARY, push: Push | None = None
    ) -> Case:
        factors = {action: factor for action, factor in factors.items() if action in actions or action not in NATURES}
        variable = factors.keys() - {Action.PERMANENT} or factors.keys()
        responses = (_response(action, duration, guard, interlayer_family or 0) for action in variable)
        durations, transfers = zip(*responses, strict=True)
        if interlayer_family is None:
            return Case(ultimate, factors, max(durations), None, conditions_of(factors, duration, guard), variant, push)
        return Case(ultimate, factors, max(durations), min(transfers), (), variant, push)

    each = [case(True, factors) for factors in _combinations(actions, PARTIAL_FACTORS[consequence])]
    unfactored = [case(False, factors) for factors in _combinations(actions, UNFACTORED)]
    each += unfactored
    if consequence is ConsequenceClass.INFILL and not overhead_unit:
        each += _for_small_units(unfactored)
    for push in pushes:
        factored = _guard_factors(consequence) if push.as_guard else PARTIAL_FACTORS[consequence]
        for ultimate, partial in ((True, factored), (False, UNFACTORED)):
            each += [case(ultimate, factors, push=push) for factors in _with_a_person(push.spot, actions, partial)]
    each += _with_stiff_interlayers(each, at_altitude)
    if overhead_unit:
        each += [case(True, factors, Variant.BROKEN_PANE) for factors in _under_a_broken_pane(actions)]
    if ply_may_break:
        each += [case(True, {Action.LINE_LOAD: 1.0}, Variant.BROKEN_PLY, push) for push in pushes if push.spot.is_line]
    if estimated:
        each += [replace(one, outline=1) for one in each if not one.spot]
    return Cases(each)


def _response(
    action: Action, duration: WindDuration, guard: Guard | None, interlayer_family: int
) -> tuple[float, float]:
    """k_mod and ω under an action."""
    if guard and action not in NATURES:
        line = LINE_LOADS[guard]
        duration_factor = line.duration_factor if action is Action.LINE_LOAD else POINT_DURATION_FACTOR
        return duration_factor, line.shear_transfer[interlayer_family]
    if NATURES[action].kind == "wind" and duration is WindDuration.GUST:
        return GUST_DURATION_FACTOR, GUST_SHEAR_TRANSFER[interlayer_family]
    return NATURES[action].duration_factor, NATURES[action].shear_transfer[interlayer_family]


def _combinations(actions: frozenset[Action], partial: PartialFactors) -> Iterator[dict[Action, float]]:
    """Every choice of wind, snow and season, or of none, with each chosen action leading in turn (EN 1990, 6.4.3).

    A case takes the highest k_mod of its actions, so leaving an action out can make it worse: hence every subset.
    """
    has_permanent = Action.PERMANENT in actions
    if has_permanent:
        yield {Action.PERMANENT: partial.permanent_alone}
    kinds = [
        [None, *(a for a in NATURES if a in actions and NATURES[a].kind == kind)] for kind in ("season", "snow", "wind")
    ]
    for choice in filter(can_act_together, product(*kinds)):
        present = [action for action in reversed(choice) if action]
        for leading, permanent_factor in product(present, partial.permanent[: 2 if has_permanent else 1]):
            others = {a: partial.variable * NATURES[a].combination_factor for a in present if a is not leading}
            yield {leading: partial.variable, **others, Action.PERMANENT: permanent_factor}


def _guard_factors(consequence: ConsequenceClass) -> PartialFactors:
    """A guard's partial factors: those of CC2, unless CC1 or CC3 was given, as it is no mere infill."""
    return PARTIAL_FACTORS[ConsequenceClass.CC2 if consequence is ConsequenceClass.INFILL else consequence]


def _with_a_person(spot: Spot, actions: frozenset[Action], partial: PartialFactors) -> Iterator[dict[Action, float]]:
    """The factors of each combination that a line or point load leads.

    Wind, the line load and the point load never act together. In a unit each of the last two comes with a season.
    """
    leading = Action.LINE_LOAD if spot.is_line else Action.POINT_LOAD
    seasons: list[dict[Action, float]] = [{}]
    seasons += [
        {season: partial.variable * NATURES[season].combination_factor}
        for season in (Action.SUMMER, Action.WINTER)
        if season in actions
    ]
    for season, permanent_factor in product(seasons, partial.permanent[: 2 if Action.PERMANENT in actions else 1]):
        yield {leading: partial.variable, **season, Action.PERMANENT: permanent_factor}


def can_act_together(actions: Collection[Action | None]) -> bool:
    """Whether these can occur at once, which snow and summer heat cannot (EN 1990, A1.2.1)."""
    return not (Action.SNOW in actions and Action.SUMMER in actions)


def _with_stiff_interlayers(cases: Sequence[Case], at_altitude: bool) -> list[Case]:
    """Every case that has an isochore pressure, again at ω = 1 (EN 19100 checks both bounds).

    In a sealed unit loose plies are not the safe side: a stiffer pane attracts more of the cavity's load.
    """
    return [replace(case, shear_transfer=FULL_SHEAR_TRANSFER) for case in cases if at_altitude or case.has_season]


def _under_a_broken_pane(actions: frozenset[Action]) -> list[dict[Action, float]]:
    """The factors of the cases in which a roof's top pane has broken.

    The rest of an overhead unit carries all the glass, with no season and no wind (DIN 18008-2).
    """
    with_snow = {Action.SNOW: SNOW_ON_A_BROKEN_PANE, Action.PERMANENT: 1.0}
    alone = {Action.PERMANENT: 1.0}
    return [alone, with_snow] if Action.SNOW in actions else [alone]


def _for_small_units(unfactored: Sequence[Case]) -> list[Case]:
    """The season-led stress cases at the reduced level. See `rules.small_units`."""
    return [replace(case, ultimate=True, variant=Variant.SMALL_UNIT) for case in unfactored if case.kind == "season"]
