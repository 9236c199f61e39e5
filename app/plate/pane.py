"""The question of one monolithic pane, and what a plain rectangle does under a uniform pressure."""

from typing import Annotated

from pydantic import ConfigDict, Field, model_validator

from app.explain.message import Notice, msg
from app.inputs.about import About
from app.inputs.choices import Choice
from app.inputs.numbers import Number
from app.inputs.problems import Problem, Refusal
from app.plate.grid import LARGEST_DEFLECTION, LARGEST_SOLVED_DEFLECTION
from app.plate.linear import linear_ratios
from app.plate.load_fields import LoadedPaneFields
from app.plate.lookup import DEFLECTION, STRESS, Analysis, ratios
from app.plate.material import YOUNGS_MODULUS_KPA, YOUNGS_MODULUS_MPA
from app.plate.outline import Outline
from app.plate.response import Bent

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
        " {solved} times with a shape, a line load or a point load.",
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

    model_config = ConfigDict(defer_build=False)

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
    """Of a rectangle held on four edges, from the table. Refuses a load beyond its range, in either analysis.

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
        ratios=found,
    )


def theory_notices(analysis: Analysis, deflection_in_thicknesses: float) -> list[Notice]:
    return [LINEAR_OVERSTATES] if analysis is Analysis.LINEAR and abs(deflection_in_thicknesses) > 1 else []


def refusal(reason: Notice) -> Refusal:
    """What is a notice in a larger calculation leaves nothing to answer in a small one."""
    return Refusal(Problem("", reason.code, reason.message))
