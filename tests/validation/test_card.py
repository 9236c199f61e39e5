"""The card method against S. Kauhanen, Rakenteiden Mekaniikka 14 (1), 1981."""

import pytest

from app.rt.module_table import TableQuestion, module_table
from app.rt.sizing import size
from app.rt.window import CardQuestion
from tests.tools import table

PRINTED = {
    (float(width), float(row["height_modules"])): int(nominal)
    for row in table("table-9.csv")
    for width, nominal in list(row.items())[1:]
}


@pytest.mark.parametrize(
    ("glazing", "exposure", "curve", "required_mm", "nominal_mm"),
    [
        ("triple", "normal", "I", 3.102, 4),
        ("triple", "coastal", "II", 3.468, 4),
        ("double", "normal", "II", 3.468, 4),
        ("double", "coastal", "III", 3.878, 5),
        ("single", "normal", "III", 3.878, 5),
        ("single", "coastal", "IV", 4.335, 5),
    ],
)
def test_worked_example_on_every_curve(glazing, exposure, curve, required_mm, nominal_mm):
    """Figure 8's window. The paper reads 5 mm on curve III; the thicknesses are eq. 3 worked separately."""
    sizing = size(CardQuestion(width_mm=2000, height_mm=1000, elevation_m=35, glazing=glazing, exposure=exposure))
    assert (sizing.curve, sizing.nominal_thickness_mm) == (curve, nominal_mm)
    assert sizing.required_thickness_mm == pytest.approx(required_mm, abs=5e-4)


def computed(rounding):
    cells = module_table(TableQuestion(rounding=rounding)).cells
    return {(cell.width_modules, cell.height_modules): cell.sizing.nominal_thickness_mm for cell in cells}


def test_all_45_cells_of_table_9():
    assert len(PRINTED) == 45
    assert computed("card") == PRINTED


def test_strict_rounding_differs_from_table_9_in_two_cells():
    assert computed("strict") == PRINTED | {(12, 15): 4, (15, 12): 4}
