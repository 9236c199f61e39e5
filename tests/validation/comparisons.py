"""Our figures beside other people's. The tests hold each to its tolerance.

`python -m tests.validation.comparisons` writes them all into docs/validation.md.
"""

from functools import cache
from pathlib import Path

from app.en16612.outcome import outcome_of
from app.en16612.questions import CheckQuestion
from app.glass.coupling import isochore_kpa
from app.glass.notation import read_measured
from app.glass.stock_file import own_stock
from app.glass.unit import UnitQuestion, analyse_plate, analyse_unit
from app.plate.lookup import Analysis
from app.plate.pane import PlateQuestion
from tests.tools import table
from tests.validation import outlines
from tests.validation.comparison import Comparison
from tests.validation.thermal import published_ug

PAGE = Path(__file__).parents[2] / "docs" / "validation.md"
MARK = "<!-- Everything below is generated. -->"


def plate(**fields):
    return analyse_plate(PlateQuestion(**fields))[0]


def unit(width_mm, height_mm, makeup, **loads):
    return analyse_unit(UnitQuestion(width_mm=width_mm, height_mm=height_mm, makeup=makeup, **loads)).panes


def plates(program, **tolerances):
    for row in table("plate-cases.csv"):
        ours = plate(**{field: row[field] for field in ("width_mm", "height_mm", "thickness_mm", "pressure_kpa")})
        case = "{width_mm} × {height_mm} × {thickness_mm}, {pressure_kpa} kPa".format(**row)
        for quantity, tolerance in tolerances.items():
            yield Comparison(case, quantity, float(row[f"{program}_{quantity}"]), getattr(ours, quantity), tolerance)


def units():
    for row in table("unit-cases.csv"):
        ours = unit(**{field: row[field] for field in UnitQuestion.model_fields if field in row})[int(row["pane"]) - 1]
        case = (
            "{width_mm} × {height_mm}, {makeup}, {outside_kpa}/{inside_kpa}/{isochore_kpa} kPa, {analysis}, pane {pane}"
        )
        for quantity in ("load_kpa", "stress_mpa", "deflection_mm"):
            yield Comparison(case.format(**row), quantity, float(row[quantity]), getattr(ours, quantity), 0.02)


def checks():
    for row in table("check-cases.csv"):
        fields = {field: row[field] for field in CheckQuestion.model_fields if field in row}
        question = CheckQuestion(**fields, small_unit_rule=False, interlayer_family=0)
        ours = outcome_of(question, own_stock()).check.panes[int(row["pane"]) - 1]
        case = "{width_mm} × {height_mm}, {makeup}, terrain {terrain}, {building_height_m} m, pane {pane}".format(**row)
        yield Comparison(case, "stress_utilisation", float(row["stress_utilisation"]), ours.stress.utilisation, 0.02)
        yield Comparison(case, "deflection_mm", float(row["deflection_mm"]), abs(ours.deflection.deflection_mm), 0.02)


def practice():
    for row in table("practice-cases.csv"):
        fields = {"small_unit_rule": False, "interlayer_family": 0} | {
            field: row[field] for field in CheckQuestion.model_fields if row.get(field)
        }
        question = CheckQuestion(**fields, surface="duopitch_roof" if row["pitch_deg"] else "wall")
        ours = outcome_of(question, own_stock()).check.panes[int(row["pane"]) - 1].governing.utilisation
        case = "{width_mm} × {height_mm}, {makeup}, {wind_pressure_kpa}/{wind_suction_kpa} kPa, pane {pane}".format(
            **row
        )
        kind = "overhead" if row["pitch_deg"] else "small-unit rule" if question.small_unit_rule else "in a wall"
        yield Comparison(case, f"utilisation, {kind}", float(row["utilisation"]), ours, 0.02)


def published():
    linear = plate(width_mm=1000, height_mm=2500, thickness_mm=6, pressure_kpa=1, analysis="linear")
    yield Comparison("MEPLA: 1000 × 2500 × 6, 1 kPa, linear", "stress_mpa", 18.71, linear.stress_mpa, 0.01)
    yield Comparison("MEPLA: 1000 × 2500 × 6, 1 kPa, linear", "deflection_mm", 8.641, linear.deflection_mm, 0.01)

    [loose] = unit(1500, 1500, "4/1.52/4", outside_kpa=2)
    case = "1500 × 1500, 4/1.52/4, 2 kPa"
    yield Comparison(f"EN 16612 Annex B: {case}, ω = 0", "deflection_mm", 18.26, loose.deflection_mm, 0.01)
    [layered] = unit(1500, 1500, "4/1.52/4", outside_kpa=2, shear_modulus_mpa=0)
    yield Comparison(f"MEPLA: {case}, G = 0", "deflection_mm", 16.16, layered.deflection_mm, 0.01)

    # The example's foot is fixed, and it is a beam. The shallowest shoe and a narrow strip come nearest to that.
    case, foot = (
        "IStructE: a cantilever of 12/1.52/12, loose, 0.74 kN/m at 1100",
        {"supports": "foot", "line_y_mm": 1100},
    )
    [fixed] = unit(100, 1100, "12/1.52/12", **foot, foot_depth_mm=30, line_load_kn_m=0.74, shear_modulus_mpa=0)
    yield Comparison(f"{case}; a strip in a shoe of 30", "deflection_mm", 16.29, fixed.deflection_mm, 0.03)
    [railing] = unit(1000, 1100, "12/1.52/12", **foot, line_load_kn_m=0.74, shear_modulus_mpa=0)
    yield Comparison(f"{case}; 1000 wide in a shoe of 100", "deflection_mm", 16.29, railing.deflection_mm, 0.05, 0.12)
    yield Comparison(f"{case}; the same", "stress_mpa × 1.5", 25.44, 1.5 * railing.stress_mpa, 0.05, 0.12)

    effective = read_measured("6/0.76/6").panes[0].effective_mm(0.1)
    for quantity, theirs, ours in zip(("h_w_mm", "h_σ_mm"), (8.42, 9.45), effective, strict=True):
        yield Comparison("A design report: 6/0.76/6, ω = 0.1", quantity, theirs, ours, 0.001)

    triple = unit(1000, 2500, "5.56-12.7-7.42-12.7-5.56", outside_kpa=1.5)
    for number, (theirs, ours) in enumerate(zip((0.362, 0.807, 0.332), triple, strict=True), 1):
        case = f"LBNL: 1000 × 2500, 5.56-12.7-7.42-12.7-5.56, 1.5 kPa, pane {number}"
        yield Comparison(case, "load_kpa", theirs, ours.load_kpa, 0.03)
    cooled = unit(1000, 1000, "3.048-12.7-7.42", isochore_kpa=isochore_kpa(268 - 303.15, 0, 0))
    yield Comparison("LBNL: 1000 × 1000, 3.048-12.7-7.42, cooled 35.15 K", "load_kpa", 0.164, cooled[0].load_kpa, 0.03)


def vtt():
    """At the mean failure pressure. In units the unloaded pane was measured."""
    for row in table("vtt-tests.csv"):
        if row["initial_deflection_mm"] != "0" or not row["deflection_at_failure_mm"]:
            continue
        makeup, pressure_kpa = (
            "-12-".join([row["pane_thickness_mm"]] * int(row["panes"])),
            float(row["failure_pressure_kpa"]),
        )
        panes, case = unit(1059, 1059, makeup, outside_kpa=pressure_kpa), f"{makeup}, {pressure_kpa} kPa"
        yield Comparison(case, "deflection_mm", float(row["deflection_at_failure_mm"]), panes[-1].deflection_mm, None)
        if len(panes) == 2:
            yield Comparison(case, "loaded pane's share", 0.58, panes[0].load_kpa / pressure_kpa, None)
    yield from _vtt_winter()


def _vtt_winter():
    """The specimens were first sucked 4 mm inward; the isochore pressure that does so is found by bisection."""
    for row in table("vtt-tests.csv"):
        if row["initial_deflection_mm"] == "0":
            continue
        makeup, pressure_kpa = (
            "-12-".join([row["pane_thickness_mm"]] * int(row["panes"])),
            float(row["failure_pressure_kpa"]),
        )
        low, high = -50, 0
        for _ in range(30):
            middle = (low + high) / 2
            too_far = unit(1059, 1059, makeup, isochore_kpa=middle)[0].deflection_mm > 4
            low, high = (middle, high) if too_far else (low, middle)
        panes = unit(1059, 1059, makeup, isochore_kpa=middle, outside_kpa=pressure_kpa)
        case = f"{makeup}, bent 4 mm first, {pressure_kpa} kPa"
        yield Comparison(
            case,
            "deflection_mm from the bent state",
            float(row["deflection_at_failure_mm"]),
            panes[-1].deflection_mm + 4,
            None,
        )
        if len(panes) == 2:
            yield Comparison(case, "loaded pane's share", 0.63, panes[0].load_kpa / pressure_kpa, None)


@cache
def groups():
    return {
        "CalculiX": list(plates("calculix", stress_mpa=0.04, deflection_mm=0.01)),
        "CalculiX: free edges, line loads and point loads": list(outlines.edges("calculix_")),
        "CalculiX: laminates as three layers of solids": list(outlines.laminates()),
        "Published values": [*published(), *outlines.mepla_point()],
        "Published U-values, which have one decimal": list(published_ug()),
        "VTT's failure tests": list(vtt()),
        "A polynomial solver on the true outline: 4 mm under 1 kPa, and 4-16-4-16-4 in winter": [
            *outlines.shapes(),
            *outlines.finer_gable(),
        ],
        "A separate plate solver": list(
            plates("kirchhoff", stress_mpa=0.015, deflection_mm=0.005, volume_litres=0.005)
        ),
        "The same solver: sealed units": list(units()),
        "The same solver: whole checks": list(checks()),
        "A separate spline solver: the rules of the trade": list(practice()),
        "That spline solver: free edges, line loads and point loads": [
            *outlines.edges(""),
            *outlines.edges("linear_", Analysis.LINEAR),
        ],
        "That spline solver: line and point loads on sealed units": list(outlines.guarding_units()),
    }


def tables():
    """The first seven groups in full, the long ones by their worst row for each quantity."""
    lines = []
    for index, (title, rows) in enumerate(groups().items()):
        if index > 6:
            title += f" (the worst of {len(rows)} values)"
            by_quantity = {row.quantity: row for row in sorted(rows, key=lambda row: abs(row.difference))}
            rows = [by_quantity[quantity] for quantity in sorted(by_quantity)]
        lines += ["", f"## {title}", "", "| case | quantity | theirs | ours | difference | allowed |", "|---" * 6 + "|"]
        for row in rows:
            allowed = f"{100 * row.tolerance:g} %" if row.tolerance else "not tested"
            allowed = f"−{100 * row.tolerance:g} to +{100 * row.over:g} %" if row.over else allowed
            figures = f"{row.theirs:g} | {row.ours:.4g} | {100 * row.difference:+z.1f} %"
            lines.append(f"| {row.case} | {row.quantity} | {figures} | {allowed} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(PAGE.read_text("utf-8").partition(MARK)[0] + MARK + "\n" + tables(), "utf-8")
