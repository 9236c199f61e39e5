"""Reads the tables of a framed pane under a line or point load together with a uniform one.

A mix of the two loads is a point in a plane, of which a table covers the unit disc. Upward runs the sag that the force
alone would give by linear theory, and across the volume that both would sweep, less that sag. The gas of a sealed unit
cancels much of the volume, so those mixes are spread out. The opposite loads only turn the pane over, and half the disc
is enough. A table holds each figure over the radius, which is finite at no load.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from app.plate.grid import NEAREST, GridAxis
from app.plate.lookup import Analysis
from app.plate.material import YOUNGS_MODULUS_MPA, Array, Indices, Mask
from app.plate.tables import MEAN, STRESSES, Figures, Floats

# Its deflections.
BACK = 1  # the largest against the force
LEAD = 2  # how far the pane stands out from a sine-shaped bulge that is as deep as its own
AHEAD = slice(3, 5)  # the largest in the force's direction, by zone

RADIUS_SCALE = 0.05
TURNS = GridAxis(0, math.pi, 29)
RADII = GridAxis(0, math.log1p(1 / RADIUS_SCALE), 8)  # of ln(1 + radius/scale)
_AROUND = (RADII.nodes * np.arange(NEAREST)[:, None] + np.arange(NEAREST))[:, :, None]
_NUDGE = 1e-4  # of the radius, for a derivative


class Reading(NamedTuple):
    """What a table gives for some loads. For those `outside` the disc, it is what they give on its rim."""

    outside: Mask
    deflection_mm: Array
    swept_mm: Array
    stress_mpa: Array
    outward_mm: Array
    lead_mm: Array

    def closing_mm(self, neighbour_mm: Array) -> Array:
        """The most that the cavity can close towards the next pane outward, which a uniform load deflects by so much.

        That pane's bulge is fuller than a sine's. The closing is convex in its depth, so a chord lies above it.
        """
        follows = np.clip(-neighbour_mm / np.maximum(self.outward_mm, 1e-9), 0, 1)
        return np.asarray(np.maximum(neighbour_mm, 0) + self.outward_mm * (1 - follows) + self.lead_mm * follows)


@dataclass(frozen=True, slots=True)
class Discs:
    """Many panes, each with its force. `figures` is [row, figure, turn, radius], and the rest run over the panes."""

    figures: Floats
    rows: Indices
    per_kpa: Array  # across the disc
    across: Array  # where the force alone is
    up: Array
    thickness_mm: Array  # negative where the force is outward
    length_mm: Array

    @classmethod
    def of(cls, found: Figures, rows: Indices, glass_mm: Array, force: Array) -> "Discs":
        share = found.share[rows]
        sign = np.where(force < 0, -1, 1)
        flexibility = sign / (YOUNGS_MODULUS_MPA * share**3 * np.square(np.square(glass_mm)))
        own = found.measures
        per_kpa, volume, sag = (found.scales.T * [own.kpa_mm4, own.force_mm4, own.force_mm4])[:, rows] * flexibility
        thickness_mm = share * glass_mm * sign
        return cls(found.figures, rows, per_kpa, (volume - sag) * force, sag * force, thickness_mm, own.length_mm[rows])

    def part(self, which: Any) -> "Discs":
        arrays = self.rows, self.per_kpa, self.across, self.up, self.thickness_mm, self.length_mm
        return Discs(self.figures, *(each[which] for each in arrays))

    def read(self, load_kpa: Array, analysis: Analysis) -> Reading:
        across = self.across + self.per_kpa * load_kpa
        radius, nonlinear = np.hypot(across, self.up), analysis is Analysis.NONLINEAR
        firsts, by_turn, by_radius = _near(np.arctan2(self.up, across), radius * nonlinear)
        states = (firsts + _AROUND).reshape(NEAREST**2, -1).T
        weights = (by_turn[:, None] * (by_radius * np.minimum(radius, 1))).reshape(NEAREST**2, -1).T
        nearest = self.figures.reshape(*self.figures.shape[:2], -1)[self.rows[:, None], :, states]
        figures = np.ascontiguousarray((weights.astype(np.float32, order="C")[:, None] @ nearest)[:, 0].T, dtype=float)
        thickness_mm = np.abs(self.thickness_mm)
        ahead, back = figures[AHEAD].max(axis=0) * thickness_mm, figures[BACK] * thickness_mm
        outward = self.thickness_mm < 0
        return Reading(
            outside=radius > 1,
            deflection_mm=np.where(ahead >= back, ahead, -back) * np.where(outward, -1, 1),
            swept_mm=figures[MEAN] * self.thickness_mm,
            stress_mpa=figures[STRESSES].max(axis=0) * YOUNGS_MODULUS_MPA * np.square(thickness_mm / self.length_mm),
            outward_mm=np.where(outward, ahead, back),
            lead_mm=np.where(outward, figures[LEAD] * thickness_mm, back),
        )

    def swept_mm(self, load_kpa: Array) -> tuple[Array, Array]:
        """The mean deflection, and its derivative by the uniform load.

        Past the disc it goes on rising, so that an iteration may stray there.
        """
        across = self.across + self.per_kpa * load_kpa + np.array([[0], [_NUDGE]])
        radius, turn = np.hypot(across, self.up).ravel(), np.arctan2(self.up, across).ravel()
        firsts, by_turn, by_radius = _near(turn, radius)
        nearest = self.figures.take(firsts + np.concatenate([self.rows, self.rows]) * self.figures[0].size + _AROUND)
        ratios = ((nearest * by_radius).sum(axis=1) * by_turn).sum(axis=0)
        swept, nudged = (ratios * np.minimum(radius, np.sqrt(radius))).reshape(2, -1) * self.thickness_mm
        return swept, (nudged - swept) * self.per_kpa / _NUDGE

    def linear_swept_mm(self) -> tuple[Array, Array]:
        """By linear theory: the mean deflection under the force alone, and that per kPa."""
        along, upward = self.figures[self.rows, MEAN, np.array([[0], [TURNS.nodes // 2]]), 0] * self.thickness_mm
        return along * self.across + upward * self.up, along * self.per_kpa


def _near(turn: Array, radius: Array) -> tuple[Indices, Array, Array]:
    """The first of the states around each place on the disc, and the weights of their turns and of their radii."""
    turns, by_turn = TURNS.near(turn)
    radii, by_radius = RADII.near(np.log1p(np.minimum(radius, 1) / RADIUS_SCALE))
    return turns * RADII.nodes + radii, by_turn, by_radius
