"""The actions on a sash, their factored sums in each load case, and many such sashes as arrays."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from app.en16612.actions.combinations import Case, Cases, load_cases
from app.en16612.actions.factors import Action, ConsequenceClass
from app.en16612.actions.guards import Spot
from app.en16612.questions import Situation
from app.en16612.rules import small_units
from app.en16612.rules.demands import Demand, designers_demands
from app.en16612.rules.falls import Guarding, guarding, guards_alone, is_railing
from app.en16612.rules.limits import DeflectionLimit, deflection_limit, limit_under
from app.en16612.rules.outlines import edge_factor, outlines_to_check
from app.en16612.rules.safety import safety_demands
from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.glass.coupling import isochore_kpa
from app.loads.snow import FLAT_SHAPE_FACTOR, drift_factor, shape_factor, snow_kpa
from app.loads.wind import Wind, railing_wind, site_wind
from app.plate.lookup import Analysis
from app.plate.material import Array, Indices, Mask
from app.plate.outline import Outline, Shape
from app.plate.placement import Placement

GLASS_KN_M3 = 25

_SNOW_DRIFTS = Notice(
    "snow_drifts_not_covered",
    msg("Snow that a snow guard holds, or that drifts into a valley, is not covered. There, give a snow shape factor."),
)


class Effect(NamedTuple):
    """What an action, or a case's sum of them, does to the glazing. Floats, or arrays over many."""

    outside_kpa: Any = 0
    inside_kpa: Any = 0
    isochore_kpa: Any = 0
    own_weight_kpa_per_mm: Any = 0
    force: Any = 0  # of a line or point load on the pane that a person pushes, in kN/m or kN; positive inward


class Loading(NamedTuple):
    situation: Situation
    consequence_class: ConsequenceClass
    wind: Wind
    snow_shape: float
    snow_kpa: float
    own_weight_kpa_per_mm: float
    isochores_kpa: dict[Action, float]  # of summer, of winter and of altitude; none for a single pane
    guarding: Guarding | None
    cases: Cases

    def effect(self, case: int) -> Effect:
        """What the actions of one case do together."""
        return Effect(*(factored([self])[:, 0, case] + 0.0).tolist())

    @property
    def notices(self) -> list[Notice]:
        situation = self.situation
        is_calculated = situation.is_roof and situation.ground_snow_kpa and situation.snow_shape_factor is None
        may_drift = is_calculated and (self.snow_shape < FLAT_SHAPE_FACTOR or (situation.pitch_deg or 0) < 0)
        return [*situation.surface_notices(), *self.wind.notices, *([_SNOW_DRIFTS] if may_drift else [])]


def loading(sash: Sash, area_m2: float) -> Loading:
    """The actions on a sash of this area, and the cases in which they are combined."""
    situation, sealed, person = sash.situation, sash.sealed, guarding(sash)
    if situation.wind_pressure_kpa is None:
        wind = railing_wind(situation) if is_railing(sash) else site_wind(situation, area_m2)
    else:
        wind = Wind(situation.wind_pressure_kpa, situation.wind_suction_kpa or 0)

    shape = snow = own_weight = 0.0
    if roof := situation.is_roof:
        pitch_deg = situation.pitch_deg or 0
        shape = _snow_shape(situation)
        snow = snow_kpa(situation.ground_snow_kpa or 0, shape, pitch_deg)
        own_weight = GLASS_KN_M3 / 1000 * math.cos(math.radians(pitch_deg))

    isochores = _isochores_kpa(situation) if sealed else {}
    altitude_kpa = isochores.get(Action.PERMANENT, 0)
    actions = {Action.WIND_PRESSURE, Action.WIND_SUCTION, *(action for action, kpa in isochores.items() if kpa)}
    if snow:
        actions.add(Action.SNOW)
    if own_weight:
        actions.add(Action.PERMANENT)

    by_default = ConsequenceClass.CC2 if roof or guards_alone(sash) else ConsequenceClass.INFILL
    consequence = situation.consequence_class or by_default
    cases = load_cases(
        frozenset(actions),
        consequence,
        situation.wind_duration,
        situation.interlayer_family,
        overhead_unit=roof and sealed,
        at_altitude=bool(altitude_kpa),
        guard=person.guard if person else None,
        pushes=person.pushes if person else (),
        ply_may_break=bool(person and person.broken_ply_kn_m),
        estimated=situation.shape is Shape.OTHER,
    )
    return Loading(situation, consequence, wind, shape, snow, own_weight, isochores, person, cases)


def factored(loadings: Sequence[Loading]) -> Array:
    """The sum of the actions in each case, as [part of an `Effect`, loading, case]. They must have the same cases."""
    return np.asarray(np.array([_magnitudes(each) for each in loadings]) @ _per_magnitude(loadings[0].cases))


@cache
def _per_magnitude(cases: Cases) -> Array:
    """[part of an `Effect`, magnitude, case]: what a unit of each of `_magnitudes` adds to each case."""
    factor, each_alone = cases.factors, np.eye(12)[:, :, None]
    pressure, suction, pressed, sucked, snow, own_weight, summer, winter, altitude, line, point, rest = each_alone
    pressing, sucking = factor[Action.WIND_PRESSURE], factor[Action.WIND_SUCTION]
    isochore = factor[Action.SUMMER] * summer + factor[Action.WINTER] * winter + factor[Action.PERMANENT] * altitude
    force = factor[Action.LINE_LOAD] * np.where(cases.ply_broken, rest, line) + factor[Action.POINT_LOAD] * point
    effect = Effect(
        outside_kpa=pressing * pressure + sucking * suction + factor[Action.SNOW] * snow,
        inside_kpa=pressing * pressed + sucking * sucked,
        isochore_kpa=isochore * ~cases.broken,  # under a broken pane there is only weight
        own_weight_kpa_per_mm=factor[Action.PERMANENT] * own_weight,
        force=force * np.where(cases.from_outside, 1, -1),  # a person inside pushes outward
    )
    return np.array(effect)


def _magnitudes(loads: Loading) -> tuple[float, ...]:
    """Each action's unfactored size: the two winds on the outer face and on the inner, and then the rest."""
    wind, person = loads.wind, loads.guarding
    pressed, sucked = wind.inside_with_pressure_kpa, wind.inside_with_suction_kpa
    return (
        *(pressed + wind.pressure_kpa, sucked - wind.suction_kpa, pressed, sucked),
        *(loads.snow_kpa, loads.own_weight_kpa_per_mm),
        *(loads.isochores_kpa.values() or (0.0, 0.0, 0.0)),
        *((person.line_load_kn_m, person.point_load_kn, person.broken_ply_kn_m) if person else (0.0, 0.0, 0.0)),
    )


def _snow_shape(situation: Situation) -> float:
    if situation.snow_shape_factor is not None:
        return situation.snow_shape_factor
    if situation.wall_above_m:
        return drift_factor(situation.wall_above_m, situation.ground_snow_kpa or 0)
    return shape_factor(situation.pitch_deg or 0)


def _isochores_kpa(situation: Situation) -> dict[Action, float]:
    return {
        Action.SUMMER: isochore_kpa(situation.summer_temperature_change_k, situation.summer_air_pressure_change_kpa, 0),
        Action.WINTER: isochore_kpa(situation.winter_temperature_change_k, situation.winter_air_pressure_change_kpa, 0),
        Action.PERMANENT: isochore_kpa(0, 0, situation.altitude_change_m),
    }


class LoadedSash(NamedTuple):
    """A sash with all that does not depend on its glass."""

    sash: Sash
    outlines: tuple[Outline, ...]
    demands: tuple[Demand, ...]  # on single panes: the rules of safety glass, and then the designer's
    loading: Loading
    deflection_limit: DeflectionLimit  # under uniform loads
    small_unit_obstacle: Notice | None  # why that rule cannot apply here, whatever the glass

    def outline_in(self, case: Case) -> Outline:
        """The outline that a case is calculated on. A person's loads act on the enclosing rectangle."""
        return self.sash.outline.enclosing if case.spot else self.outlines[case.outline]

    def placement(self, spot: Spot) -> Placement:
        assert self.loading.guarding
        x_mm, y_mm = self.loading.guarding.spots[spot]
        outline = self.sash.outline
        return Placement.line(outline, y_mm) if spot.is_line else Placement.point(outline, x_mm, y_mm)

    def placements(self) -> list[Placement]:
        return [*map(Placement, self.outlines), *(self.placement(push.spot) for push in self.loading.cases.pushes)]

    def limit_in(self, case: Case) -> DeflectionLimit:
        return limit_under(self.sash, case.push) if case.push else self.deflection_limit

    def limit_mm(self, case: Case) -> float:
        return self.limit_in(case).mm(self.outline_in(case).span_mm)

    def limits_mm(self) -> list[float]:
        """The deflection limit at each of its placements."""
        own = [self.deflection_limit.mm(outline.span_mm) for outline in self.outlines]
        return own + [limit_under(self.sash, push).mm(self.sash.outline.span_mm) for push in self.loading.cases.pushes]


def load_sash(sash: Sash) -> LoadedSash:
    loads, demands = loading(sash, sash.situation.pane_area_m2), safety_demands(sash) + designers_demands(sash)
    obstacle = small_units.obstacle(sash, loads.consequence_class)
    return LoadedSash(sash, outlines_to_check(sash), demands, loads, deflection_limit(sash), obstacle)


@dataclass(frozen=True, slots=True)
class Batch:
    """Windows that have the same load cases and number of panes. The arrays run over the windows."""

    cases: Cases
    analysis: Analysis
    placements: Sequence[Placement]  # each window's in turn
    factored: Array  # [part of an `Effect`, window, case]
    deflection_limit_mm: Array  # at each placement
    edge_factor: Array
    small: Mask  # whether the small-unit rule could apply

    @classmethod
    def of(cls, loaded_sashes: Sequence[LoadedSash]) -> "Batch":
        first = loaded_sashes[0].loading
        return cls(
            cases=first.cases,
            analysis=first.situation.analysis,
            placements=[one for each in loaded_sashes for one in each.placements()],
            factored=factored([each.loading for each in loaded_sashes]),
            deflection_limit_mm=np.array([mm for each in loaded_sashes for mm in each.limits_mm()]),
            edge_factor=np.array([edge_factor(each.sash) for each in loaded_sashes]),
            small=np.array([each.small_unit_obstacle is None for each in loaded_sashes]),
        )

    def places(self, windows: Indices, cases: Indices) -> Indices:
        """Where some tests are among the placements."""
        return windows if self.cases.all_alike else windows * self.cases.placements + self.cases.places[cases]


def alike(loaded_sashes: Sequence[LoadedSash]) -> Iterator[list[int]]:
    """Groups the sashes that can form one batch, by their places."""
    places: defaultdict[object, list[int]] = defaultdict(list)
    for place, each in enumerate(loaded_sashes):
        places[each.loading.cases, each.sash.panes, each.sash.situation.analysis].append(place)
    return iter(places.values())
