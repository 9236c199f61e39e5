"""How a make-up's utilisation changes with the window's size, everything else staying as it is."""

from dataclasses import dataclass

import numpy as np

from app.en16612.check import Check
from app.en16612.checker import Checker
from app.en16612.loading import Batch, factored, loading
from app.en16612.response import Tests
from app.en16612.rules import small_units
from app.en16612.rules.limits import edge_cover_mm
from app.inputs.numbers import SIDE
from app.loads.coefficients import loaded_area_m2
from app.plate.material import Array
from app.plate.outline import Outline
from app.plate.placement import Placement

# Each side is a fixed share longer than the one before, so that the sizes have few side ratios, and few plate curves.
_SIDES = 44


@dataclass(frozen=True, slots=True)
class Envelope:
    """A make-up's utilisation over a grid of sizes, as [height, width].

    It is infinite where it cannot be calculated.
    """

    sides_mm: Array
    utilisation: Array
    size_used: Array  # of the stock's limits
    led_by_seasons: Array  # the utilisation in the cases that they lead
    without_seasons: Array  # and in those that they have no part in


def can_be_sampled(checked: Check) -> bool:
    """Whether an envelope can be made. That is only for a rectangle on four edges under uniform loads."""
    return checked.loaded.sash.outline.plain and checked.loading.cases.all_alike


def envelope(checked: Check) -> Envelope:
    """The checked make-up's utilisation in other sizes. It must be a rectangle held on four edges."""
    situation, makeup = checked.loading.situation, checked.makeup
    reach_mm = next(
        reach
        for reach in (2000, 4000, SIDE.high)
        if 2 * checked.loaded.sash.outline.long_mm <= reach or reach == SIDE.high
    )
    sides_mm = np.geomspace(SIDE.low, reach_mm, _SIDES)
    shorter, longer = np.triu_indices(_SIDES)
    short_mm, long_mm = sides_mm[shorter], sides_mm[longer]
    area_m2, windows = short_mm * long_mm / 1e6, np.arange(len(long_mm))
    sash, cases = checked.loaded.sash, checked.loading.cases

    # A tenth of a square metre fixes the wind to about a per cent, which is as near as a chart is read.
    areas_m2, of_window = np.unique([round(loaded_area_m2(area), 1) for area in area_m2.tolist()], return_inverse=True)
    outlines = map(Outline, short_mm.tolist(), long_mm.tolist())
    may_be_small = small_units.obstacle_in_place(sash, checked.loading.consequence_class) is None
    limits_mm = np.array([checked.loaded.deflection_limit.mm(side_mm) for side_mm in sides_mm.tolist()])
    batch = Batch(
        cases=cases,
        analysis=situation.analysis,
        placements=[*map(Placement, outlines)],
        factored=factored([loading(sash, area) for area in areas_m2.tolist()]).take(of_window, axis=1),
        deflection_limit_mm=limits_mm[shorter],
        edge_factor=np.ones(len(windows)),
        small=small_units.is_small(area_m2) & may_be_small,
    )
    checker = Checker(batch, makeup.panes, tuple(dict.fromkeys(checked.foils)))
    own_picks = np.arange(sash.panes) + checker.first_picks(checked.foils)
    picks, cavities_mm = (np.tile(row, (len(windows), 1)).T for row in (own_picks, makeup.cavities_mm))
    tried = checker.utilisation(Tests.in_each(cases.numbers, windows, picks, cavities_mm))
    by_case = tried.worst.reshape(len(windows), -1)
    eased = checker.suits_small_unit_rule(windows, picks) & situation.small_unit_rule
    by_case = np.where(cases.counted[eased.astype(np.intp)], by_case, 0)
    cut_short_mm, cut_long_mm = (side_mm + 2 * edge_cover_mm(sash) for side_mm in (short_mm, long_mm))
    used = (
        by_case.max(axis=1),
        np.max(checked.stock.limits_used(makeup, cut_short_mm, cut_long_mm, cut_short_mm * cut_long_mm / 1e6), axis=0),
        by_case.max(axis=1, where=cases.led_by_a_season, initial=0),
        by_case.max(axis=1, where=[not case.has_season for case in cases.each], initial=0),
    )
    squares = np.empty((len(used), _SIDES, _SIDES))
    squares[:, shorter, longer] = squares[:, longer, shorter] = used
    return Envelope(sides_mm, *squares)
