"""What a base shoe or four clamps must hold. A force is positive where the glass pushes inward on them."""

from dataclasses import dataclass

import numpy as np

from app.plate.lookup import Analysis
from app.plate.material import YOUNGS_MODULUS_MPA
from app.plate.outline import Supports
from app.plate.placement import Placement
from app.plate.response import Bent


@dataclass(frozen=True, slots=True)
class InShoe:
    """The magnitudes at the top of the shoe, as means over the width."""

    moment_knm_m: float
    shear_kn_m: float


@dataclass(frozen=True, slots=True)
class AtClamps:
    """The force on each clamp, in the order of `Outline.clamps_mm`."""

    each_kn: tuple[float, ...]

    @property
    def clamp_kn(self) -> float:
        return max(map(abs, self.each_kn))


def reactions_of(placement: Placement, load_kpa: float, force: float, twisting_nmm2: float = 0) -> InShoe | AtClamps:
    """By statics. Each clamp in turn is moved by 1 along a shape that is straight both ways, and is 0 at the others.

    The loads' work is then the lever rule. The shape twists the pane, and what that takes is `twisting_nmm2`.

    >>> from app.plate.outline import Outline
    >>> reactions_of(Placement(Outline(1000, 1100, Supports.FOOT)), 2, 0)
    InShoe(moment_knm_m=1.21, shear_kn_m=2.2)
    """
    outline = placement.outline
    loads = [(load_kpa * outline.area_m2 * 1000, outline.width_mm / 2, outline.height_mm / 2)]
    loads += [(force * each.force_n, each.x_mm, each.y_mm) for each in placement.patches]
    if outline.supports is Supports.FOOT:
        moment_nmm, shear_n = sum(force_n * y for force_n, _, y in loads), sum(force_n for force_n, _, _ in loads)
        return InShoe(abs(moment_nmm) / outline.width_mm / 1000, abs(shear_n) / outline.width_mm)
    forces_kn = []
    for (own_x, own_y), (far_x, far_y) in zip(outline.clamps_mm, reversed(outline.clamps_mm), strict=True):
        work = sum(force_n * (x - far_x) * (y - far_y) for force_n, x, y in loads)
        forces_kn.append((work - twisting_nmm2) / ((own_x - far_x) * (own_y - far_y)) / 1000)
    return AtClamps(tuple(forces_kn))


def twisting_nmm2(bent: Bent) -> float:
    """The work of the pane's moments and membrane forces on the shape x·y. A symmetric pane does none."""
    pane, state = bent.solved()
    plate, modes = pane.model.plate, pane.model.modes
    if any(splines.mirrored for splines in plate.splines):
        return 0.0
    z, points = modes.z(state), plate.quadrature
    work = -2 * plate.twisting_moments(z, points)
    if bent.analysis is Analysis.NONLINEAR:
        (along, across, shear), (w_x, w_y) = plate.membrane(modes.f(state), points), plate.slopes(z)
        work += (along * w_x + shear * w_y) * points.y + (shear * w_x + across * w_y) * points.x
    return float(np.vdot(work, plate.weights) * YOUNGS_MODULUS_MPA * bent.thickness_mm**4 * pane.share**3)
