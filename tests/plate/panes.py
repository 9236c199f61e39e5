"""A short way to load many panes or units."""

import numpy as np

from app.glass.carrying import carry
from app.glass.concentrated import Trials
from app.plate.lookup import Analysis
from app.plate.placement import Placement
from app.plate.plates import Plates
from app.plate.section import Section, Sections


def carried(
    where, panes, kpa=0.0, force=0.0, isochore_kpa=0.0, gaps_mm=16.0, analysis=Analysis.NONLINEAR, exact=False, by=carry
):
    """`where` is an outline or a placement, or a list with one for each trial.

    A pane is a thickness or a section, or an array with one for each trial. `kpa` is on the first, or [pane, trial].
    """
    placements = [each if isinstance(each, Placement) else Placement(each) for each in np.ravel(where)]
    *panes, places, force, isochore_kpa, _ = np.broadcast_arrays(
        *panes, np.arange(len(placements)), force, isochore_kpa, np.atleast_2d(kpa)[0]
    )
    numbers = {}
    sections = [[one if isinstance(one, Section) else Section((float(one),)) for one in each] for each in panes]
    picks = np.array([[numbers.setdefault(one, len(numbers)) for one in each] for each in sections])
    applied_kpa = np.zeros(picks.shape)
    applied_kpa[: len(np.atleast_2d(kpa))] = kpa
    gaps_mm = np.broadcast_to(gaps_mm, picks[1:].shape) * 1.0
    trials = Trials(places, np.array([picks, picks]), gaps_mm, applied_kpa, isochore_kpa * 1.0, force * 1.0)
    return by(Plates(placements, Sections(numbers), analysis, exact), trials)
