"""Which actions act together, and with what factors."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product

from app.en16612.actions.cases import FULL_SHEAR_TRANSFER, Case, Cases, Variant
from app.en16612.actions.factors import (
    GUST_DURATION_FACTOR,
    GUST_SHEAR_TRANSFER,
    NATURES,
    PARTIAL_FACTORS,
    UNFACTORED,
    Action,
    ConsequenceClass,
    PartialFactors,
    WindDuration,
)
from app.en16612.actions.guards import LINE_LOADS, POINT_DURATION_FACTOR, Guard, Push, Spot

SNOW_ON_A_BROKEN_PANE = 0.5  # of the characteristic snow; our own choice


@cache
def load_cases(
    actions: frozenset[Action],
    consequence: ConsequenceClass,
    duration: WindDuration,
    interlayer_family: int,
    *,
    overhead_unit: bool,
    at_altitude: bool,
    guard: Guard | None = None,
    pushes: tuple[Push, ...] = (),
    estimated: bool = False,
) -> Cases:
    """`at_altitude`: the permanent actions press on the cavities too. `estimated`: there are two outlines.

    `actions` has the uniform ones. A person's loads are tried in each of the `pushes`.
    """

    def case(
        ultimate: bool, factors: dict[Action, float], variant: Variant = Variant.ORDINARY, push: Push | None = None
    ) -> Case:
        factors = {action: factor for action, factor in factors.items() if action in actions or action not in NATURES}
        variable = factors.keys() - {Action.PERMANENT} or factors.keys()
        responses = (_response(action, duration, guard, interlayer_family) for action in variable)
        durations, transfers = zip(*responses, strict=True)
        return Case(ultimate, factors, max(durations), min(transfers), variant, push)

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
    if estimated:
        each += [replace(one, outline=1) for one in each if not one.spot]
    return Cases(each)


def _response(
    action: Action, duration: WindDuration, guard: Guard | None, interlayer_family: int
) -> tuple[float, float]:
    """k_mod and ω."""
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
    """What keeps a person from falling is no mere infill: CC2, unless CC1 or CC3 was given."""
    return PARTIAL_FACTORS[ConsequenceClass.CC2 if consequence is ConsequenceClass.INFILL else consequence]


def _with_a_person(spot: Spot, actions: frozenset[Action], partial: PartialFactors) -> Iterator[dict[Action, float]]:
    """Wind, the line load and the point load never act together. In a unit each of the last two comes with a season."""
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
    """Snow never comes with summer heat (EN 1990, A1.2.1: what cannot occur together is not combined)."""
    return not (Action.SNOW in actions and Action.SUMMER in actions)


def _with_stiff_interlayers(cases: Sequence[Case], at_altitude: bool) -> list[Case]:
    """Every case that has an isochore pressure, again at ω = 1 (EN 19100 checks both bounds).

    In a sealed unit loose plies are not the safe side: a stiffer pane attracts more of the cavity's load.
    """
    return [replace(case, shear_transfer=FULL_SHEAR_TRANSFER) for case in cases if at_altitude or case.has_season]


def _under_a_broken_pane(actions: frozenset[Action]) -> list[dict[Action, float]]:
    """The rest of an overhead unit carries all the glass, with no season and no wind (DIN 18008-2)."""
    with_snow = {Action.SNOW: SNOW_ON_A_BROKEN_PANE, Action.PERMANENT: 1.0}
    alone = {Action.PERMANENT: 1.0}
    return [alone, with_snow] if Action.SNOW in actions else [alone]


def _for_small_units(unfactored: Sequence[Case]) -> list[Case]:
    """The season-led stress cases at the reduced level. See `rules.small_units`."""
    return [replace(case, ultimate=True, variant=Variant.SMALL_UNIT) for case in unfactored if case.kind == "season"]
