"""A laminate as a `RitzPlate`: plies that bend together, and slip against a foil that carries only shear.

Each ply bends about its own middle with the deflection w. The two also stretch against each other, as if the stack
were turned by a slope φ of its own, and the foil is sheared by what is left, ∇w − φ. Nothing holds φ at any edge.
The slope is a sum of waves that belong to the outline alone, so they serve every laminate and every G. Each follows
the deflection by its share η, which `section.py` has.
"""

from dataclasses import dataclass, fields

import numpy as np

from app.checkpoints import before_slow_work, checkpoint
from app.plate.material import POISSON_RATIO, RIGIDITY, Array
from app.plate.ritz import BENDING, Order, Points, RitzPlate, Terms, bending_stresses, faces, mohr, whitening
from app.plate.ritz_shape import whitening_inside
from app.plate.section import Section

_RIGID = 1e-7  # a wave with less k than this only shifts or turns one ply on the other
_BLOCK = 64  # of the deflection's terms at a time


@dataclass(frozen=True, slots=True)
class Waves:
    """The waves of a plate's φ, each as stiff as a term of z, in the plate's units.

    `terms` is [wave, x or y, term]: φ_x is a sum of the splines' slopes by x, and φ_y of those by y.
    `shares` is [wave, z]: how much of each wave there is in a deflection's slope.
    """

    k: Array
    terms: Array
    shares: Array


def waves_of(plate: RitzPlate) -> Waves:
    before_slow_work()
    points, areas = plate.exact()
    splines = _splines_at(plate, points)

    def gram(first: Order, second: Order) -> Array:
        return _gram(splines, areas, first, second)

    twist = (1 - POISSON_RATIO) / 2 * gram((1, 1), (1, 1))
    across, none = POISSON_RATIO * gram((2, 0), (0, 2)) + twist, np.zeros_like(twist)
    strain = np.block([[gram((2, 0), (2, 0)) + twist, across], [across.T, gram((0, 2), (0, 2)) + twist]])
    shear = np.block([[gram((1, 0), (1, 0)), none], [none, gram((0, 1), (0, 1))]])

    # The splines add up to 1, so the slope of one of them follows from the others'.
    used = np.ones((2, splines.x.shape[-1], splines.y.shape[-1]), bool)
    used[0, -1, :] = used[1, :, 0] = False
    basis = whitening_inside((strain + shear) * np.outer(used, used))
    checkpoint()
    sheared, mixes = np.linalg.eigh(basis @ shear @ basis.T)
    strained = sheared < 1 - _RIGID
    sheared = np.maximum(sheared[strained], np.finfo(float).eps)
    terms = (mixes[:, strained] / np.sqrt(RIGIDITY * (1 - sheared))).T @ basis

    checkpoint()
    works, each = [], np.eye(len(plate.to_w))
    for first in range(0, len(plate.to_w), _BLOCK):
        x, y, xy = np.array(plate.bending(each[first : first + _BLOCK], points)) * areas.ravel()
        works.append(
            np.hstack([splines.against([x, xy], [(2, 0), (1, 1)]), splines.against([y, xy], [(0, 2), (1, 1)])])
        )
    shares = terms @ np.vstack(works).T * (RIGIDITY / BENDING)
    return Waves(1 / sheared - 1, terms.reshape(len(terms), 2, -1), shares)


def _splines_at(plate: RitzPlate, points: Points) -> Terms:
    """The plate's splines at these points, with none left out for a held edge."""
    shape = (points.w.x.shape[1], -1)
    rows = points.y.reshape(shape)
    x, y = plate.splines
    return Terms(x.unheld(points.x.reshape(shape)[:, 0]), y.unheld(rows[0] if points.w.y.ndim == 3 else rows))


def _gram(terms: Terms, areas: Array, first: Order, second: Order) -> Array:
    """The matrix of the integral of one derivative of the terms times another. `areas` is [column, point]."""
    along = terms.x[first[0]][:, :, None] * terms.x[second[0]][:, None, :]
    upward = (terms.y[first[1]] * areas[:, :, None]).swapaxes(1, 2) @ terms.y[second[1]]
    size = along.shape[1] * upward.shape[1]
    return np.tensordot(along, upward, (0, 0)).swapaxes(1, 2).reshape(size, size)


@dataclass(frozen=True)
class LayeredPlate(RitzPlate):
    """A laminate, in the units of the solid pane that is as stiff under a uniform load, in bending and as a membrane.

    That pane is `thickness_mm` thick, and its modulus is E times the glass's thickness over its own. Stresses are the
    laminate's own, in units of E itself. `from_solid` takes the load vectors of the solid plate to this one's.
    """

    section: Section
    thickness_mm: float
    from_solid: Array
    waves: Waves | None
    coupling: Array

    def face_stresses(self, z: Array, f: Array, points: Points) -> Array:
        """The larger principal stress on the worst of the plies' inner faces, and of their outer ones."""
        membrane, own = mohr(*self.membrane(f, points)), np.array(mohr(*self.bending(z, points)))
        stack = self._stack_bending(z, points, own)
        half_mm = self.thickness_mm / 2
        levers = self.section.levers_mm
        return np.asarray(np.max([faces(membrane, (a * own + b * stack) / half_mm) for a, b in levers], axis=0))

    def twisting_moments(self, z: Array, points: Points) -> Array:
        """[state, point]: M_xy of the whole laminate, in the units of its solid pane."""
        own, section = np.array(mohr(*self.bending(z, points))), self.section
        both = section.loose_mm3 * own + section.composite_mm3 * self._stack_bending(z, points, own)
        return np.asarray(both[2] / (6 * self.thickness_mm**2 * section.glass_mm))

    def _stack_bending(self, z: Array, points: Points, own: Array) -> Array:
        """As the bending stresses from `mohr`, by the curvatures of φ."""
        if self.waves is None:
            return own
        least = self.coupling.min()
        amounts = z @ self.from_solid @ self.waves.shares.T * (self.coupling - least)
        x, y = np.tensordot(amounts * BENDING, self.waves.terms, 1).swapaxes(0, 1)
        splines = _splines_at(self, points)
        (xx, x_xy), (yy, y_xy) = splines.at(x, [(2, 0), (1, 1)]), splines.at(y, [(0, 2), (1, 1)])
        return np.asarray(np.array(mohr(*bending_stresses(xx, yy, (x_xy + y_xy) / 2))) + least * own)


def layered(solid: RitzPlate, waves: Waves | None, section: Section, span_mm: float) -> LayeredPlate:
    """The laminate on a solid plate's outline and supports. Only a coupled section needs the waves."""
    cubes_mm3, coupling = section.loose_mm3 * np.eye(len(solid.to_w)), np.zeros(0)
    if waves is not None:
        # At a shape's obtuse corner there is a curvature that no wave has. It couples as the shortest one does.
        coupling = section.coupling(waves.k / span_mm**2)
        least = coupling.min()
        followed = waves.shares.T * (coupling - least) @ waves.shares + least * np.eye(len(cubes_mm3))
        cubes_mm3 += section.composite_mm3 * followed
    softness, uniform = whitening(cubes_mm3), solid.uniform_load
    cube_mm3 = float(uniform @ uniform / np.square(softness @ uniform).sum())
    from_solid = softness * cube_mm3**0.5
    parts = {part.name: getattr(solid, part.name) for part in fields(solid)} | {"to_w": from_solid @ solid.to_w}
    thickness_mm = (cube_mm3 / section.glass_mm) ** 0.5
    return LayeredPlate(
        **parts, section=section, thickness_mm=thickness_mm, from_solid=from_solid, waves=waves, coupling=coupling
    )
