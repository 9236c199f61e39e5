"""What panes and sealed units do under their loads. The check, sizing and the plate's own routes all come here."""

from dataclasses import replace

import numpy as np

from app.checkpoints import checkpoint
from app.glass.concentrated import Trials, read_forces, solve_forces
from app.glass.coupling import Equilibrium, equilibrium
from app.glass.makeup import Pane
from app.plate.lookup import Analysis
from app.plate.material import Indices, Mask
from app.plate.placement import Placement
from app.plate.plates import Plates, Way
from app.plate.response import Bent
from app.plate.section import Section, Sections

# Under this share of any load a pane follows linear theory, and is in range.
TINY = 1e-9


def sections_of(pane: Pane, shear_transfer: float | None, shear_modulus_mpa: float) -> tuple[Section, Section]:
    """The pane as the plate sees it, for deflection and for stress.

    By a shear transfer a laminate is two solid panes (EN 16612, Annex D). With none, it is its plies and its foil.
    """
    if pane.laminated and shear_transfer is not None:
        for_deflection_mm, for_stress_mm = pane.effective_mm(shear_transfer)
        return Section((for_deflection_mm,)), Section((for_stress_mm,))
    plies_mm = tuple(ply.thickness_mm for ply in pane.plies)
    section = Section(plies_mm, pane.foil_mm, shear_modulus_mpa) if len(plies_mm) == 2 else Section(plies_mm)
    return section, section


def carry(plates: Plates, trials: Trials) -> Equilibrium:
    """The state in each trial: from the tables, and solved where those are unsure."""
    state, unsure = read(plates, trials)
    if not len(left := np.flatnonzero(unsure)):
        return state
    return state.replaced(left, solve_forces(plates, trials.take(left)))


def read(plates: Plates, trials: Trials) -> tuple[Equilibrium, Mask]:
    """The state in each trial as far as the tables go, and the trials that must be solved.

    The figures of those are no larger than the true ones, but for a few per cent.
    """
    checkpoint()
    if plates.all_held:
        return _read(Way.HELD, plates, trials)
    ways = plates.ways[trials.places]
    odd = ~plates.sections.ordinary[trials.picks[:, -1]].all(axis=0) & (ways != Way.HELD)
    ways[odd | ((ways == Way.FORCE) & (trials.applied_kpa[-1] != 0))] = Way.SOLVED
    present = np.bincount(ways, minlength=len(Way))
    if present[Way.MIXED] and len(trials.gaps_mm):  # their gas is settled together
        ways[ways == Way.HELD], present[Way.HELD] = Way.MIXED, 0
    groups: dict[Way, Indices] = {
        way: np.flatnonzero(ways == way.value) for way in map(Way, present.nonzero()[0].tolist())
    }
    if len(groups) == 1:
        return _read(next(iter(groups)), plates, trials)
    states, unsure = zip(*(_read(way, plates, trials.take(own)) for way, own in groups.items()), strict=True)
    back = np.argsort(np.concatenate([*groups.values()]))
    return Equilibrium.joined(states).take(back), np.concatenate(unsure)[back]


def _read(way: Way, plates: Plates, trials: Trials) -> tuple[Equilibrium, Mask]:
    if way is Way.MIXED:
        return read_forces(plates, trials)
    places, picks, gaps_mm, applied_kpa, isochore_kpa, force = trials
    glass_mm, none = plates.sections.glass_mm[picks], np.zeros(len(places), bool)
    if way is Way.HELD:
        curves = plates.curves(way, places, picks)
        return equilibrium(curves, glass_mm, gaps_mm, applied_kpa, isochore_kpa, rough=plates.rough), none
    if way is Way.SOLVED:
        return Equilibrium.blank(applied_kpa), ~none
    curves, load = plates.curves(way, places, picks), force[None] if way is Way.FORCE else applied_kpa
    most = curves[0].measures.largest_load / curves[0].load_per_kpa(glass_mm[0])
    state = equilibrium(curves, glass_mm, gaps_mm, np.clip(load, -most, most), isochore_kpa)
    outrun, whole_range = (np.abs(load) > most)[0], plates.whole_range[places]
    return replace(state, load_kpa=applied_kpa, beyond_range=outrun & whole_range), outrun & ~whole_range


def bent_in(
    state: Equilibrium, at: tuple[int, int], placement: Placement, force: float, section: Section, analysis: Analysis
) -> Bent:
    """One pane in one trial of a state, as this section of it."""
    return Bent(
        outline=placement.outline,
        placement=placement if placement.patches else None,
        analysis=analysis,
        force=force if placement.patches else 0,
        load_kpa=state.load_kpa.item(at) + 0.0,
        thickness_mm=section.glass_mm,
        stress_mpa=state.stress_mpa.item(at),
        deflection_mm=state.deflection_mm.item(at) + 0.0,
        swept_mm=state.swept_mm.item(at) + 0.0,
        laminate=section if section.layered else None,
    )


def solid_thicknesses_mm(bent: Bent, exact: bool) -> tuple[float, float]:
    """The solid panes that deflect as far as a laminate, and that are stressed as much, by linear theory.

    Where it has no load, they are those under a uniform one.
    """
    assert bent.laminate
    placement = bent.placement if bent.placement and bent.placement.bears_a_force else Placement(bent.solved_outline)
    force = bent.force * bool(placement.patches)
    loads = np.array([bent.load_kpa, force] if bent.load_kpa or force else [1.0, 0.0])
    applied_kpa, forces = (loads * (TINY / np.abs(loads).max()))[:, None].repeat(2, axis=1)
    none, picks = np.zeros(2), np.array([[[0, 1]], [[0, 1]]])
    trials = Trials(np.zeros(2, np.intp), picks, np.zeros((0, 2)), applied_kpa[None], none, forces)
    sections = Sections([Section((bent.thickness_mm,)), bent.laminate])
    state = carry(Plates([placement], sections, Analysis.NONLINEAR, exact), trials)
    (solid_sag, sag), (solid_mpa, stress_mpa) = np.abs(state.deflection_mm[0]).tolist(), state.stress_mpa[0].tolist()
    return bent.thickness_mm * (solid_sag / sag) ** (1 / 3), bent.thickness_mm * (solid_mpa / stress_mpa) ** 0.5
