"""A line or point load on the innermost pane, of which the gas passes a part on to the others.

The loaded pane is read from its placement's table as far as that goes, and is solved beyond. The other panes carry
uniform loads, and are read from their curves as ever.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from app.glass.coupling import Equilibrium, Forced, Swept, equilibrium
from app.plate.curves import Curves
from app.plate.disc import Reading
from app.plate.lookup import Analysis, deflected_at
from app.plate.material import Array, Indices, Mask
from app.plate.plates import Plates, Way
from app.plate.reduced import Model, shortened
from app.plate.solved import Solved, models_of


class Trials(NamedTuple):
    """Many loaded units, along each array's last axis. Loads are positive inward."""

    places: Indices  # among the placements of some `Plates`
    picks: Indices  # [for deflection or for stress, pane, trial], among their sections
    gaps_mm: Array
    applied_kpa: Array  # what each pane would carry with no overpressure in the cavities
    isochore_kpa: Array
    force: Array  # on the innermost pane, in its placement's unit

    def take(self, which: Any) -> "Trials":
        return Trials._make(each[..., which] for each in self)


def _around(plates: Plates, trials: Trials, forced: Forced) -> tuple[Equilibrium, Curves | None]:
    """The state of the gas and of the panes that bear no force, and the curves of those."""
    if not len(trials.gaps_mm):
        return Equilibrium.blank(trials.applied_kpa), None
    picks = trials.picks.copy()
    picks[:, -1, forced.units] = picks[:, 0, forced.units]  # any that needs no curves of its own
    curves = plates.curves(Way.HELD, trials.places, picks)
    loads = trials.gaps_mm, trials.applied_kpa, trials.isochore_kpa
    return equilibrium(curves, plates.sections.glass_mm[picks], *loads, forced, plates.rough), curves[0]


def read_forces(plates: Plates, trials: Trials) -> tuple[Equilibrium, Mask]:
    """The state by the loaded panes' tables, and the trials that are beyond those, or whose last panes may touch.

    Sealed units with no force may be among them.
    """
    own = np.flatnonzero(plates.ways[trials.places] == Way.MIXED)
    deflects, stressed = trials.picks[:, -1, own]
    # Most panes are stressed as the same section as they deflect, and are read once.
    apart, count = np.flatnonzero(deflects != stressed), len(own)
    both = np.concatenate([own, own[apart]])
    discs = plates.discs(trials.places[both], np.concatenate([deflects, stressed[apart]]), trials.force[both])
    deflecting = discs.part(slice(count))
    forced = Forced(own, *deflecting.linear_swept_mm(), lambda load_kpa, _left: Swept(*deflecting.swept_mm(load_kpa)))
    state, _ = _around(plates, trials, forced)

    found = discs.read(state.load_kpa[-1, both], plates.analysis)
    found.stress_mpa[apart] = found.stress_mpa[count:]
    found.outside[apart] |= found.outside[count:]
    found = Reading._make(each[:count] for each in found)
    state.deflection_mm[-1, own], state.swept_mm[-1, own] = found.deflection_mm, found.swept_mm
    state.stress_mpa[-1, own] = found.stress_mpa
    unsure = np.zeros(len(trials.force), bool)
    unsure[own] = found.outside | state.unsettled[own]
    if len(trials.gaps_mm):
        may_touch = found.closing_mm(state.deflection_mm[-2, own]) >= trials.gaps_mm[-1, own]
        unsure[own] |= may_touch & ~state.touching[own]
    for mask in (state.beyond_range, state.touching, state.unsettled):
        mask[unsure] = False
    return state, unsure


def solve_forces(plates: Plates, trials: Trials) -> Equilibrium:
    """The state with the loaded panes solved."""
    groups, states = [], []
    for own, models in _by_model(plates, trials.places, trials.picks[0, -1]):
        state, outrun = _solve(next(models), plates, trials.take(own))
        left = np.flatnonzero(outrun)
        while len(left) and (pane := next(models, None)):
            farther, outrun = _solve(pane, plates, trials.take(own[left]))
            state, left = state.replaced(left, farther), left[outrun]
        groups.append(own)
        states.append(state)
    state = Equilibrium.joined(states).take(np.argsort(np.concatenate(groups)))

    apart = np.flatnonzero((trials.picks[0, -1] != trials.picks[1, -1]) & ~state.invalid)
    for own, models in _by_model(plates, trials.places[apart], trials.picks[1, -1, apart]):
        left = apart[own]
        while len(left) and (pane := next(models, None)):
            alone = trials.take(left)._replace(gaps_mm=trials.gaps_mm[:0, left], applied_kpa=state.load_kpa[-1:, left])
            stressed, outrun = _solve(pane, plates, alone._replace(picks=alone.picks[::-1, -1:]))
            state.stress_mpa[-1, left], state.beyond_range[left] = stressed.stress_mpa[0], stressed.invalid
            left = left[outrun]
    return state


def _by_model(plates: Plates, places: Indices, picks: Indices) -> Iterator[tuple[Indices, Iterator[Solved]]]:
    """The trials whose loaded panes share their models, and those."""
    keys = places * (len(plates.sections.each) + 1) + plates.sections.if_layered[picks]
    for key in np.unique(keys):
        own = np.flatnonzero(keys == key)
        yield own, models_of(plates.placements[places[own[0]]], plates.sections.each[picks[own[0]]])


def _solve(pane: Solved, plates: Plates, trials: Trials) -> tuple[Equilibrium, Mask]:
    """The state by one reduced model, and the trials that a model which reaches farther might hold."""
    model, glass_mm = pane.model, plates.sections.glass_mm[trials.picks[0, -1]]
    thickness_mm, nonlinear, none = (
        pane.share * glass_mm,
        plates.analysis is Analysis.NONLINEAR,
        np.zeros_like(glass_mm),
    )
    alone, per_kpa = pane.loads(trials.force, none, glass_mm), pane.loads(none, none + 1, glass_mm)
    following = _Following(model, alone, per_kpa, thickness_mm)
    alone_mm, per_kpa_mm = (model.volumes(model.linear(loads)) * thickness_mm for loads in (alone, per_kpa))
    state, curves = _around(plates, trials, Forced(np.arange(len(none)), alone_mm, per_kpa_mm, following.sweep))
    loads = alone + per_kpa * state.load_kpa[-1, :, None]
    # The range is the same in either analysis, so the true state is needed in both.
    states, unsettled = (
        (following.at(state.load_kpa[-1]), state.unsettled) if nonlinear and curves else model.solve(loads)
    )
    true_sags = model.sags(states)
    outrun = ~model.holds(states, true_sags)
    shown = states if nonlinear else model.linear(loads)
    state.deflection_mm[-1], state.swept_mm[-1] = model.sags(shown) * thickness_mm, model.volumes(shown) * thickness_mm
    state.stress_mpa[-1] = pane.stress_mpa(shown, nonlinear, glass_mm)
    beyond_range = state.beyond_range | outrun
    touching = state.touching & ~beyond_range

    if curves:
        may_touch = np.abs(state.deflection_mm[-2:]).sum(axis=0) >= trials.gaps_mm[-1]
        if len(close := np.flatnonzero(may_touch & ~beyond_range)):
            load = state.load_kpa * curves.load_per_kpa(plates.sections.glass_mm[trials.picks[0]])
            side_ratios, like = curves.as_rectangles(load)[:, -2, close]
            next_mm = deflected_at(side_ratios, like, *_from_the_centre(pane)) * state.deflection_mm[-2, close, None]
            closing_mm = next_mm - model.deflections(shown[close]) * thickness_mm[close, None]
            touching[close] |= closing_mm.max(axis=1) >= trials.gaps_mm[-1, close]
    state = replace(state, beyond_range=beyond_range, touching=touching, unsettled=unsettled & ~beyond_range)
    return state, (outrun | unsettled) & pane.may_be_in_range(true_sags)


class _Following:
    """A solved pane's states while the gas settles.

    Each of the gas's steps takes one of the pane's own, which starts from where its change of load would move it.
    """

    def __init__(self, model: Model, alone: Array, per_kpa: Array, thickness_mm: Array) -> None:
        self.model, self.alone, self.per_kpa, self.thickness_mm = model, alone, per_kpa, thickness_mm
        self.states = np.zeros((len(alone), len(model.modes.shapes)))
        self.rates, self.is_final = np.zeros_like(self.states), np.zeros(len(alone), bool)  # per kPa
        self.solved_kpa: Array | None = None

    def at(self, load_kpa: Array) -> Array:
        if self.solved_kpa is None:
            self.states = self.model.start(self.alone + self.per_kpa * load_kpa[:, None])
        else:
            self.states += shortened(self.rates * (load_kpa - self.solved_kpa)[:, None], self.states)[0]
        self.solved_kpa = load_kpa
        return self.states

    def sweep(self, load_kpa: Array, left: Mask) -> Swept:
        step = self.model.iterate(self.at(load_kpa)[left], (self.alone + self.per_kpa * load_kpa[:, None])[left])
        self.states[left], self.is_final[left] = step.states, step.settled
        self.rates[left] = step.per_uniform_load * self.per_kpa[left, :1]
        mean_mm, per_kpa = (self.model.volumes(each) * self.thickness_mm for each in (self.states, self.rates))
        return Swept(mean_mm, per_kpa, self.is_final)


def _from_the_centre(pane: Solved) -> tuple[Array, Array]:
    """Where the pane's probes are, from its centre (0) to its edge (1): along its longer side, and across."""
    outline, probes = pane.placement.outline, pane.model.plate.probes
    x = np.abs(2 * probes.x * outline.span_mm / outline.width_mm - 1)
    y = np.abs(2 * probes.y * outline.span_mm / outline.height_mm - 1)
    return (x, y) if outline.width_mm >= outline.height_mm else (y, x)
