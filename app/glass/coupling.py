"""The panes of sealed units, coupled through the gas in their cavities. Many units and load cases are solved at once.

Arrays are [pane, test] or [cavity, test], outside first. Positive is inward.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np

from app.explain.message import Notice, msg
from app.plate.curves import Curves
from app.plate.lookup import Analysis, deflected_shapes
from app.plate.material import Array, Indices, Mask

AIR_PRESSURE_KPA = 100.0

PANES_TOUCH = Notice("panes_touch", msg("The panes would touch each other, and the calculation does not hold then."))
NOT_CONVERGED = Notice("not_converged", msg("No equilibrium was found for the sealed unit."))

_ITERATIONS = 60
_UNDAMPED_ITERATIONS = 10
# Newton's method squares its error, so after a step this small next to none is left.
_LAST_STEP_KPA = 1e-5
_LAST_ROUGH_STEP_KPA = 3e-3  # this leaves far less than the error of the tables of a person's loads
# How much the deflected shapes of two panes can differ, as a share of the centre's deflection.
_SHAPES_DIFFER_BY = 0.4


@dataclass(frozen=True, slots=True)
class Equilibrium:
    """The state of loaded units. The masks have no pane axis; where one is set, that unit's figures mean nothing.

    The load is the uniform one. The deflection is the largest anywhere, with its sign, and the stress a magnitude.
    """

    load_kpa: Array
    cavity_kpa: Array
    deflection_mm: Array
    swept_mm: Array  # the mean deflection
    stress_mpa: Array
    beyond_range: Mask
    touching: Mask
    unsettled: Mask

    @property
    def invalid(self) -> Mask:
        return self.beyond_range | self.touching | self.unsettled

    def take(self, which: Indices) -> "Equilibrium":
        """Some of the units, along the last axis."""
        return Equilibrium(*(getattr(self, part.name).take(which, axis=-1) for part in fields(self)))

    def turned_round(self) -> "Equilibrium":
        """The same state as seen from the other side."""
        load_kpa, deflection_mm, swept_mm = (-each[::-1] for each in (self.load_kpa, self.deflection_mm, self.swept_mm))
        figures = load_kpa, self.cavity_kpa[::-1], deflection_mm, swept_mm, self.stress_mpa[::-1]
        return Equilibrium(*figures, self.beyond_range, self.touching, self.unsettled)

    @classmethod
    def blank(cls, load_kpa: Array) -> "Equilibrium":
        """Of units under these loads, with every other figure still 0."""
        figures, masks = np.zeros((4, *load_kpa.shape)), np.zeros((3, load_kpa.shape[1]), bool)
        return cls(load_kpa, figures[0, 1:], *figures[1:], *masks)

    @classmethod
    def joined(cls, parts: Sequence["Equilibrium"]) -> "Equilibrium":
        if len(parts) == 1:
            return parts[0]
        return cls(*(np.concatenate([getattr(one, part.name) for one in parts], -1) for part in fields(cls)))

    def replaced(self, which: Any, others: "Equilibrium") -> "Equilibrium":
        parts = [getattr(self, part.name).copy() for part in fields(self)]
        for array, part in zip(parts, fields(self), strict=True):
            array[..., which] = getattr(others, part.name)
        return Equilibrium(*parts)


class Swept(NamedTuple):
    """How far panes move on average under their loads, which is what changes the cavities' volume."""

    mean_mm: Array
    per_kpa: Array  # what a further uniform load would add
    is_final: Mask | bool = True  # for each unit, if one of its panes is itself still being iterated


def isochore_kpa(temperature_change_k: float, air_pressure_change_kpa: float, altitude_change_m: float) -> float:
    """A cavity's overpressure if its panes did not move, from the changes since it was sealed (EN 16612, Annex C).

    >>> isochore_kpa(-25, 4, 0)
    -12.5
    """
    return 0.34 * temperature_change_k - air_pressure_change_kpa + 0.012 * altitude_change_m


class Forced(NamedTuple):
    """The innermost panes of some units, which bear a line or point load and so do not follow their curves."""

    units: Indices
    alone_mm: Array  # by linear theory: the mean deflection under the force alone,
    per_kpa: Array  # and under a uniform load
    sweep: Callable[[Array, Mask], Swept]  # at large deflection, as in `_settle`


def equilibrium(
    curves: tuple[Curves, Curves],
    glass_mm: Array,
    gaps_mm: Array,
    applied_kpa: Array,
    isochore: Array,
    forced: Forced | None = None,
    rough: bool = False,
) -> Equilibrium:
    """The state of units. The curves and the glass are those for deflection, and for stress.

    `applied_kpa` is what each pane would carry with no overpressure in the cavities. An infinitely wide cavity is open
    to the air. Of a `forced` pane only the uniform load is found, and not whether it touches the next.
    """
    unsettled = np.zeros(len(isochore), bool)
    if not len(gaps_mm):
        return _loaded(curves, glass_mm, gaps_mm, applied_kpa, gaps_mm, unsettled)
    deflecting = curves[0]
    load_per_kpa = deflecting.load_per_kpa(glass_mm[0])
    sweep_per_kpa = load_per_kpa * glass_mm[0]
    slope = sweep_per_kpa * deflecting.small_load_volume
    if forced:
        slope[-1, forced.units] = forced.per_kpa
    swept_mm = slope * applied_kpa
    if forced:
        swept_mm[-1, forced.units] += forced.alone_mm
    cavity_kpa = _linear_cavities_kpa(swept_mm, slope, gaps_mm, isochore)

    def sweep(load_kpa: Array, left: Mask) -> Swept:
        ratio, tangent = deflecting.volume_and_slope(load_kpa * load_per_kpa)
        mean_mm, per_kpa = ratio * load_kpa * sweep_per_kpa, tangent * sweep_per_kpa
        if not forced or not (own_left := left[forced.units]).any():
            return Swept(mean_mm, per_kpa)
        own, is_final = forced.sweep(load_kpa[-1, forced.units], own_left), np.ones(len(left), bool)
        mean_mm[-1, forced.units], per_kpa[-1, forced.units], is_final[forced.units] = own
        return Swept(mean_mm, per_kpa, is_final)

    if deflecting.analysis is Analysis.NONLINEAR:
        cavity_kpa, unsettled = _settle(sweep, cavity_kpa, gaps_mm, applied_kpa, isochore, rough)
    load_kpa = _pane_loads(applied_kpa, cavity_kpa)
    if not forced:
        return _loaded(curves, glass_mm, gaps_mm, load_kpa, cavity_kpa, unsettled)
    others_kpa, open_mm = load_kpa.copy(), gaps_mm.copy()
    others_kpa[-1, forced.units], open_mm[-1, forced.units] = 0, np.inf
    return replace(_loaded(curves, glass_mm, open_mm, others_kpa, cavity_kpa, unsettled), load_kpa=load_kpa)


def _loaded(
    curves: tuple[Curves, Curves], glass_mm: Array, gaps_mm: Array, load_kpa: Array, cavity_kpa: Array, unsettled: Mask
) -> Equilibrium:
    """The state of panes that carry these uniform loads."""
    deflecting, stressing = curves
    load = load_kpa * deflecting.load_per_kpa(glass_mm[0])
    sag, mean_sag = deflecting.sags(load)
    deflection_mm, beyond_range = sag * glass_mm[0], np.logical_or.reduce(deflecting.outrun_by(load))
    touching = _touching(deflecting, load, deflection_mm, gaps_mm, beyond_range)
    figures = deflection_mm, mean_sag * glass_mm[0], stressing.stress_mpa(glass_mm[1], load_kpa)
    return Equilibrium(load_kpa, cavity_kpa, *figures, beyond_range, touching, unsettled & ~beyond_range)


def _settle(
    sweep: Callable[[Array, Mask], Swept],
    start_kpa: Array,
    gaps_mm: Array,
    applied_kpa: Array,
    isochore: Array,
    rough: bool,
) -> tuple[Array, Mask]:
    """The overpressures that meet the gas law, (pₐ + p)·(1 + ΔV/V) = pₐ + p_iso, and the units that did not settle.

    By Newton's method. `sweep` is given the panes' loads, and the units for which its answer is still needed.
    """
    cavity_kpa, unsettled = start_kpa.copy(), np.ones(start_kpa.shape[1:], bool)
    for iteration in range(_ITERATIONS):
        swept = sweep(_pane_loads(applied_kpa, cavity_kpa), unsettled)
        widening_mm = swept.mean_mm[1:] - swept.mean_mm[:-1]
        gas = (AIR_PRESSURE_KPA + cavity_kpa) / gaps_mm
        # A wild iterate may close a cavity; keep the gas stiff in the right direction all the same.
        volume = np.maximum(1 + widening_mm / gaps_mm, 0.1)
        step = _solve_chain(volume, gas, swept.per_kpa, isochore - cavity_kpa - gas * widening_mm)
        # Full steps can swing to and fro for ever across a pane whose load is near zero.
        cavity_kpa += (step if iteration < _UNDAMPED_ITERATIONS else step / 2) * unsettled
        settled = np.maximum.reduce(np.abs(step)) < (_LAST_ROUGH_STEP_KPA if rough else _LAST_STEP_KPA)
        unsettled[settled & swept.is_final] = False
        if not np.count_nonzero(unsettled):
            break
    return cavity_kpa, unsettled


def _linear_cavities_kpa(swept_mm: Array, slope: Array, gaps_mm: Array, isochore: Array) -> Array:
    """The overpressures by the linear gas law, p + pₐ·ΔV/V = p_iso.

    `swept_mm` is each pane's mean deflection with no overpressure, and `slope` that per kPa.
    """
    gas = AIR_PRESSURE_KPA / gaps_mm
    return _solve_chain(1.0, gas, slope, isochore - gas * (swept_mm[1:] - swept_mm[:-1]))


def _pane_loads(applied_kpa: Array, cavity_kpa: Array) -> Array:
    load_kpa = applied_kpa.copy()
    load_kpa[:-1] -= cavity_kpa
    load_kpa[1:] += cavity_kpa
    return load_kpa


def _solve_chain(volume: Array | float, gas: Array, slope: Array, unbalanced: Array) -> Array:
    """Solves the linearised gas law of one cavity, or of two that share the middle pane."""
    diagonal = volume + gas * (slope[1:] + slope[:-1])
    alone = unbalanced / diagonal
    if len(alone) == 1:
        return alone
    shared = gas * slope[1] / diagonal
    return np.asarray((alone + shared * alone[::-1]) / (1 - shared[0] * shared[1]))


def _touching(curves: Curves, load: Array, deflection_mm: Array, gaps_mm: Array, beyond_range: Mask) -> Mask:
    """Whether two panes meet anywhere. A thin one bulges flatter than a thick one, so it may be off the centre."""
    touching = np.zeros(load.shape[1:], bool)
    if not len(gaps_mm) or (2 + _SHAPES_DIFFER_BY) * np.abs(deflection_mm).max() < gaps_mm.min():
        return touching
    for outer, gap_mm in enumerate(gaps_mm):
        pair_mm = deflection_mm[outer : outer + 2]
        centre_gap_mm = gap_mm + pair_mm[1] - pair_mm[0]
        touching |= centre_gap_mm <= 0
        close = np.minimum(centre_gap_mm, gap_mm) < _SHAPES_DIFFER_BY * np.abs(pair_mm).min(axis=0)
        close &= ~(touching | beyond_range)
        if close.any():
            rectangles = curves.as_rectangles(load)
            first, second = (
                deflected_shapes(*rectangles[:, pane, close]) * deflection_mm[pane, close, None, None]
                for pane in (outer, outer + 1)
            )
            touching[close] = (first - second).max(axis=(1, 2)) >= gap_mm[close]
    return touching & ~beyond_range
