"""The question of one monolithic pane with its loads, and what a plain rectangle does under a uniform pressure."""

from typing import Annotated, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from app.explain.message import Notice, msg
from app.inputs.about import About
from app.inputs.choices import Choice
from app.inputs.numbers import SIDE, Length, Number
from app.inputs.problems import BadValue, Conflict, Problem, Refusal, missing
from app.plate.grid import LARGEST_DEFLECTION, LARGEST_SOLVED_DEFLECTION
from app.plate.lookup import DEFLECTION, STRESS, VOLUME, Analysis, linear_ratios, ratios
from app.plate.material import YOUNGS_MODULUS_KPA, YOUNGS_MODULUS_MPA
from app.plate.outline import Outline, Shape, Supports
from app.plate.outline_fields import FIXINGS_NOT_COVERED, ON_FIXINGS, HeldPane
from app.plate.placement import POINT_SIDE_MM, Placement
from app.plate.response import Bent

PlaceMm = Annotated[float, Length("mm", 0, SIDE.high)]

_PLACES = {"line_load_kn_m": ("line_y_mm",), "point_load_kn": ("point_x_mm", "point_y_mm")}
_ON_ENCLOSING_RECTANGLE = Notice(
    "enclosing_rectangle",
    msg(
        "With a line or point load the pane is calculated as its enclosing rectangle. Calculate a sealed unit's"
        " isochore pressure without those loads too: it stresses the true shape more."
    ),
)


class LoadedPaneFields(HeldPane):
    """A pane with perhaps a line load and a point load. Places are measured from its lower left corner."""

    line_load_kn_m: Annotated[float, Number("kN/m", -50, 50)] | None = Field(
        None, description="Level, across the whole width; positive inward. In a unit it acts on the innermost pane."
    )
    line_y_mm: PlaceMm | None = Field(None, description="Above the lower edge.")
    point_load_kn: Annotated[float, Number("kN", -50, 50)] | None = Field(
        None, description="On 50 × 50 mm; positive inward. In a unit it acts on the innermost pane."
    )
    point_x_mm: PlaceMm | None = Field(None, description="Of its centre, from the left edge.")
    point_y_mm: PlaceMm | None = Field(None, description="Of its centre, above the lower edge.")

    @property
    def concentrated(self) -> bool:
        return bool(self.line_load_kn_m or self.point_load_kn)

    @property
    def plain(self) -> bool:
        """Whether it is a rectangle held on four edges, under uniform loads."""
        if self.concentrated:
            return False
        return (self.shape is Shape.RECTANGLE and self.supports is Supports.FOUR) or self.outline.plain

    @property
    def lines_mm(self) -> list[float]:
        return [self.line_y_mm or 0] if self.line_load_kn_m else []

    @property
    def points_mm(self) -> list[tuple[float, float]]:
        return [(self.point_x_mm or 0, self.point_y_mm or 0)] if self.point_load_kn else []

    def placed(self) -> tuple[Placement, float]:
        """Where the loads act, and their force in that placement's unit."""
        each = [(Placement.line(self.outline, y_mm), self.line_load_kn_m or 0) for y_mm in self.lines_mm]
        each += [(Placement.point(self.outline, *point), self.point_load_kn or 0) for point in self.points_mm]
        if len(each) > 1:
            return Placement.together(each), 1.0
        return each[0] if each else (Placement(self.outline), 0.0)

    def limit_notices(self) -> list[Notice]:
        if self.on_fixings:
            return [ON_FIXINGS[self.supports]]
        if self.supports.free_sides:
            return [FIXINGS_NOT_COVERED]
        return [_ON_ENCLOSING_RECTANGLE] if self.concentrated and not self.outline.rectangular else []

    @field_validator("supports")
    @classmethod
    def _has_no_holes(cls, supports: Supports) -> Supports:
        if supports is Supports.BOLTS:
            raise BadValue("invalid_choice", msg("Glass on bolts cannot be calculated."))
        return supports

    @model_validator(mode="after")
    def _loads_are_on_the_pane(self) -> Self:
        if self.shape is Shape.OTHER:
            unknown = msg("Only a named shape can be solved here. The current method estimates any other.")
            raise Refusal(BadValue("invalid_choice", unknown).at("shape"))
        if self.model_fields_set.isdisjoint(_FIELDS):
            return self
        for load, places in _PLACES.items():
            if getattr(self, load):
                lacking = [place for place in places if getattr(self, place) is None]
            else:
                placed = any(getattr(self, place) is not None for place in places)
                lacking = [load] if placed and getattr(self, load) is None else []
            if lacking:
                raise Refusal(*(missing().at(field) for field in lacking))
        if self.line_y_mm is not None and self.line_y_mm > self.height_mm:
            above = msg("The line load is above the pane, which is {height} mm high.", height=self.height_mm)
            raise Conflict("line_y_mm", "height_mm", message=above)
        if self.point_x_mm is not None and self.point_y_mm is not None:
            self._require_on_pane(self.point_x_mm, self.point_y_mm)
        return self

    def _require_on_pane(self, x_mm: float, y_mm: float) -> None:
        half_mm = POINT_SIDE_MM / 2
        off = msg(
            "The point load acts on {side} × {side} mm, all of which must be on the pane. Keep its centre at least"
            " {half} mm from every edge.",
            side=POINT_SIDE_MM,
            half=half_mm,
        )
        fields = []
        if not half_mm <= x_mm <= self.width_mm - half_mm:
            fields += ["point_x_mm", "width_mm"]
        if not half_mm <= y_mm <= self.height_mm - half_mm:
            fields += ["point_y_mm", "height_mm"]
        if fields:
            raise Conflict(*fields, message=off)
        bottom_mm, top_mm = self.outline.bounds_mm(np.array([x_mm - half_mm, x_mm + half_mm]))
        if not bottom_mm.max() + half_mm <= y_mm <= top_mm.min() - half_mm:
            raise Conflict("point_x_mm", "point_y_mm", "shape", message=off)


_FIELDS = frozenset(field for load, places in _PLACES.items() for field in (load, *places))


ANALYSIS = Choice(
    Analysis,
    {Analysis.NONLINEAR: "epälineaarinen, ickelinjär, olinjär", Analysis.LINEAR: "lineaarinen, linjär"},
)
AnalysisChoice = Annotated[
    Analysis,
    ANALYSIS.validator,
    About(msg("Analysis"), ANALYSIS, {"nonlinear": msg("Nonlinear"), "linear": msg("Linear")}, group="more"),
]
THICKNESS = Number("mm", 1, 100)
PressureKpa = Annotated[float, Number("kPa", -50, 50)]

BEYOND_RANGE = Notice(
    "beyond_plate_range",
    msg(
        "A pane would deflect beyond the range of the calculation. That ends at {limit} times its thickness, or at"
        " {solved} times with a laminate, a shape, a line load or a point load.",
        limit=LARGEST_DEFLECTION,
        solved=LARGEST_SOLVED_DEFLECTION,
    ),
)
LINEAR_OVERSTATES = Notice(
    "linear_large_deflection",
    msg("The deflection is larger than the glass is thick. Linear theory is unreliable there; use the nonlinear one."),
)


class PlateQuestion(LoadedPaneFields):
    """A monolithic pane."""

    thickness_mm: Annotated[float, THICKNESS] = Field(description="Any measured thickness.")
    pressure_kpa: PressureKpa = Field(description="Positive inward. With a line or point load it may be left out.")
    analysis: AnalysisChoice = Analysis.NONLINEAR

    @model_validator(mode="before")
    @classmethod
    def _needs_only_one_load(cls, values: object) -> object:
        if isinstance(values, dict) and (values.get("line_load_kn_m") or values.get("point_load_kn")):
            return {"pressure_kpa": 0} | values
        return values


def bend(outline: Outline, thickness_mm: float, pressure_kpa: float, analysis: Analysis = Analysis.NONLINEAR) -> Bent:
    """What a rectangle held on four edges does, from the table. Refuses a load beyond its range, in either analysis.

    >>> round(bend(Outline(1000, 2500), 6, 1, Analysis.LINEAR).stress_mpa, 1)
    18.7
    """
    short_mm, long_mm = outline.short_mm, outline.long_mm
    slenderness = (short_mm / thickness_mm) ** 2
    load = pressure_kpa / YOUNGS_MODULUS_KPA * slenderness**2 + 0.0
    found = ratios(short_mm / long_mm, abs(load))
    if found is None:
        raise refusal(BEYOND_RANGE)
    if analysis is Analysis.LINEAR:
        found = linear_ratios(short_mm / long_mm)
    return Bent(
        outline=outline,
        placement=None,
        analysis=analysis,
        force=0,
        load_kpa=pressure_kpa,
        thickness_mm=thickness_mm,
        stress_mpa=found[STRESS] * abs(load) * YOUNGS_MODULUS_MPA / slenderness,
        deflection_mm=found[DEFLECTION] * load * thickness_mm,
        swept_mm=found[VOLUME] * load * thickness_mm,
    )


def theory_notices(analysis: Analysis, deflection_in_thicknesses: float) -> list[Notice]:
    return [LINEAR_OVERSTATES] if analysis is Analysis.LINEAR and abs(deflection_in_thicknesses) > 1 else []


def refusal(reason: Notice) -> Refusal:
    """A notice as a refusal: what a larger calculation only notes leaves a small one nothing to answer."""
    return Refusal(Problem("", reason.code, reason.message))
