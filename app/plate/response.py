"""What one pane of any outline does under its loads, and its whole field of stress."""

from dataclasses import dataclass

import numpy as np

from app.plate.lookup import Analysis, linear_ratios, ratios
from app.plate.material import YOUNGS_MODULUS_KPA, Array
from app.plate.outline import Outline
from app.plate.placement import Placement
from app.plate.section import SOLID, Section
from app.plate.solved import Solved, models_of

_COLUMNS, _ROWS = 57, 49


@dataclass(frozen=True, slots=True)
class Bent:
    """A pane under a uniform load, and under a `force` if there is a placement. Both are positive inward.

    The stress is the largest anywhere, and a magnitude. The deflection is the largest anywhere, with its sign.
    """

    outline: Outline
    placement: Placement | None
    analysis: Analysis
    force: float
    load_kpa: float
    thickness_mm: float
    stress_mpa: float
    deflection_mm: float
    swept_mm: float  # the mean deflection
    laminate: Section | None = None  # where it is calculated by its plies and foil; the thickness is then the glass's

    @property
    def solved_outline(self) -> Outline:
        """The outline that is solved: under a line or point load, the enclosing rectangle."""
        return self.placement.outline if self.placement else self.outline

    @property
    def load(self) -> float:
        """The dimensionless load λ."""
        return self.load_kpa / YOUNGS_MODULUS_KPA * (self.outline.span_mm / self.thickness_mm) ** 4 + 0.0

    @property
    def ratios(self) -> tuple[float, float, float] | None:
        """k_σ, k_w and k_V, where the rectangles' table has it."""
        if self.placement or self.laminate or not self.outline.plain:
            return None
        side_ratio = self.outline.short_mm / self.outline.long_mm
        return linear_ratios(side_ratio) if self.analysis is Analysis.LINEAR else ratios(side_ratio, abs(self.load))

    @property
    def shaping_load(self) -> float:
        """The λ under which a solid rectangle takes about its shape. By linear theory that is the shape at no load."""
        return self.load if self.analysis is Analysis.NONLINEAR else 0.0

    @property
    def volume_litres(self) -> float:
        return self.swept_mm * self.solved_outline.area_m2

    def solved(self) -> tuple[Solved, Array]:
        """The nearest model that holds the load, which the caller knows to be in range, and [1, mode]."""
        for pane in models_of(self.placement or Placement(self.outline), self.laminate or SOLID):
            model, loads = (
                pane.model,
                pane.loads(*np.array([[self.force], [self.load_kpa], [self.thickness_mm]], float)),
            )
            state, unsettled = model.solve(loads)
            if (model.holds(state, model.sags(state)) & ~unsettled).item():
                break
        return pane, state if self.analysis is Analysis.NONLINEAR else model.linear(loads)


@dataclass(frozen=True, slots=True)
class StressField:
    """The larger principal stress on the worse face, as a share of its peak. Arrays are [column, point]."""

    x_mm: Array
    y_mm: Array
    shares: Array
    peak_at_mm: tuple[float, float]


def stress_field(bent: Bent) -> StressField:
    """The stress over the whole of a pane that carries some load. Beside an obtuse corner the shares may pass 1."""
    pane, state = bent.solved()
    model = pane.model
    outline, plate, nonlinear = bent.solved_outline, model.plate, bent.analysis is Analysis.NONLINEAR
    at_probes = model.stresses(state, nonlinear)[0]
    peak = int(at_probes.argmax())
    peak_at_mm = (plate.probes.x.item(peak) * outline.span_mm, plate.probes.y.item(peak) * outline.span_mm)

    patches = bent.placement.patches if bent.placement else ()
    columns_mm = _crowded(outline.width_mm, _COLUMNS, [each.x_mm for each in patches if each.height_mm])
    rows = _crowded(outline.height_mm, _ROWS, [each.y_mm for each in patches]) / outline.height_mm
    bottom_mm, top_mm = outline.bounds_mm(columns_mm[:, None])
    y_mm = bottom_mm + (top_mm - bottom_mm) * rows
    points = plate.sample(columns_mm / outline.span_mm, (y_mm[0] if outline.rectangular else y_mm) / outline.span_mm)
    stresses = plate.stresses(model.modes.z(state), model.modes.f(state) * nonlinear, points).reshape(y_mm.shape)
    return StressField(np.broadcast_to(columns_mm[:, None], y_mm.shape), y_mm, stresses / at_probes[peak], peak_at_mm)


def _crowded(length_mm: float, count: int, loads_mm: list[float]) -> Array:
    """Points along a side, closer together at its ends and around the loads."""
    evenly = length_mm * (np.linspace(0, 1, count) + (1 - np.cos(np.linspace(0, np.pi, count))) / 2) / 2
    around = np.add.outer(loads_mm, [-90, -60, -40, -25, -12, 0, 12, 25, 40, 60, 90])
    return np.unique(np.clip(np.append(evenly, around), 0, length_mm))
