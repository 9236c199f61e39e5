"""Free edges, line and point loads, and shapes, beside other programs."""

import numpy as np

from app.glass.unit import UnitQuestion, analyse_plate, analyse_unit
from app.plate.lookup import Analysis
from app.plate.material import YOUNGS_MODULUS_MPA
from app.plate.outline import Outline
from app.plate.pane import PlateQuestion
from app.plate.placement import Placement
from app.plate.section import SOLID
from app.plate.solved import models_of
from tests.tools import table
from tests.validation.comparison import Comparison

# The reference is not converged for this gable, and its stresses are only reported: see docs/validation.md.
_UNCONVERGED = "gable 1400 × 1700, low side 1000"


def _asked(question, row, **more):
    return question(**{field: row[field] for field in question.model_fields if row.get(field)}, **more)


def _loads(row):
    words = {
        "pressure_kpa": "{pressure_kpa} kPa",
        "outside_kpa": "{outside_kpa} kPa",
        "isochore_kpa": "isochore {isochore_kpa} kPa",
        "line_load_kn_m": "{line_load_kn_m} kN/m at {line_y_mm}",
        "point_load_kn": "{point_load_kn} kN at ({point_x_mm}, {point_y_mm})",
    }
    return ", ".join(text.format(**row) for field, text in words.items() if float(row.get(field) or 0))


def edges(prefix, analysis=Analysis.NONLINEAR):
    for row in table("edge-cases.csv"):
        ours = analyse_plate(_asked(PlateQuestion, row, analysis=analysis))[0]
        case = "{width_mm} × {height_mm} × {thickness_mm}, {supports}, ".format(**row) + _loads(row)
        for quantity, tolerance in (("stress_mpa", 0.03), ("deflection_mm", 0.02)):
            name = quantity + ", linear" * (analysis is Analysis.LINEAR)
            yield Comparison(case, name, float(row[prefix + quantity]), abs(getattr(ours, quantity)), tolerance)


def laminates():
    for row in table("laminate-cases.csv"):
        case = "{width_mm} × {height_mm}, {makeup}, G = {shear_modulus_mpa}, {supports}, ".format(**row) + _loads(row)
        for analysis, prefix, suffix in ((Analysis.NONLINEAR, "", ""), (Analysis.LINEAR, "linear_", ", linear")):
            [ours] = analyse_unit(_asked(UnitQuestion, row, analysis=analysis)).panes
            for quantity in ("stress_mpa", "deflection_mm"):
                if theirs := row[prefix + quantity]:
                    yield Comparison(case, quantity + suffix, float(theirs), getattr(ours, quantity), 0.05, 0.12)


def guarding_units():
    for row in table("guard-unit-cases.csv"):
        ours = analyse_unit(_asked(UnitQuestion, row)).panes[int(row["pane"]) - 1]
        case = "{width_mm} × {height_mm}, {makeup}, {loads}, pane {pane}".format(loads=_loads(row), **row)
        for quantity in ("load_kpa", "stress_mpa", "deflection_mm"):
            yield Comparison(case, quantity, float(row[quantity]), getattr(ours, quantity), 0.03)


def shapes():
    for row in table("shape-cases.csv"):
        case = "{shape} {width_mm} × {height_mm}".format(**row) + f", low side {row['low_side_mm']}" * bool(
            row["low_side_mm"]
        )
        allowed = None if case == _UNCONVERGED else 0.03
        ours = analyse_plate(_asked(PlateQuestion, row, thickness_mm=4, pressure_kpa=1))[0]
        yield Comparison(case, "stress_mpa", float(row["stress_mpa"]), ours.stress_mpa, allowed)
        yield Comparison(case, "deflection_mm", float(row["deflection_mm"]), ours.deflection_mm, 0.03)
        if row["winter_stress_mpa"]:
            outer = analyse_unit(_asked(UnitQuestion, row, makeup="4-16-4-16-4", isochore_kpa=-12.5)).panes[0]
            yield Comparison(case, "winter_stress_mpa", float(row["winter_stress_mpa"]), outer.stress_mpa, allowed)


def finer_gable():
    """The same gable, solved more finely in two other ways. docs/validation.md says how."""
    gable = {"width_mm": 1400, "height_mm": 1700, "shape": "gable", "low_side_mm": 1000}
    for source, analysis, stress_mpa, deflection_mm, tolerance in (
        ("finite differences, linear", Analysis.LINEAR, 33.95, 37.89, 0.005),
        ("CalculiX, 16 × 32", Analysis.NONLINEAR, 18.73, 13.35, 0.05),
    ):
        ours = analyse_plate(PlateQuestion(**gable, thickness_mm=4, pressure_kpa=1, analysis=analysis))[0]
        yield Comparison(f"{_UNCONVERGED}: {source}", "stress_mpa", stress_mpa, ours.stress_mpa, tolerance)
        yield Comparison(f"{_UNCONVERGED}: {source}", "deflection_mm", deflection_mm, ours.deflection_mm, 0.01)


def mepla_point():
    """Both figures are at the plate's centre, not under the load."""
    placement, thickness_mm = Placement.point(Outline(1000, 2500), 750, 1700, side_mm=100), np.array([6.0])
    pane = next(models_of(placement, SOLID))
    model = pane.model
    z = model.modes.z(model.linear(pane.loads(np.ones(1), np.zeros(1), thickness_mm)))
    centre = model.plate.sample(np.array([0.5]), np.array([1.25]))
    case = "MEPLA: 1000 × 2500 × 6, 1 kN on 100 × 100 at (750, 1700), linear"
    stress_mpa = model.plate.bending(z, centre)[0].item() * YOUNGS_MODULUS_MPA * (6 / 1000) ** 2
    yield Comparison(case, "stress_mpa across the centre", 9.93, stress_mpa, 0.01)
    yield Comparison(case, "deflection_mm at the centre", 4.88, model.plate.deflections(z, centre).item() * 6, 0.01)
