"""Which of the † and ‡ values a light rests on."""

import pytest

from app.glass.stock_file import own_stock
from app.project.calculate import calculate, whole
from app.project.fields import Method
from app.project.project import Project, Window
from app.project.provisos import provisos_of


def rested_on(method=Method.EN16612, **values):
    site = {"terrain": "III", "building_height_m": "21", "small_unit_rule": "false"}
    defaults = site if method is Method.EN16612 else {"elevation_m": "20"}
    sides = {} if "size" in values else {"width_mm": 1000, "height_mm": 1000}
    calculated = calculate(Project(method, defaults, [Window(sides | values)]), own_stock(), whole)
    return {proviso.name for light in calculated.lights for proviso in provisos_of(light, light.detail)}


WALL = {"reference_height", "storm", "infill_on_walls"}
PLAIN = WALL | {"short_glass"}
UNIT = {"no_altitude", "actions_together"}
FOIL = {"foil_conditions", "foil_moduli"}
GUARD = {"guarding_laminate", "weakest_ply", "point_load", "line_at_mid_height"}
LOW = {"makeup": "4-16-55.2", "sill_height_mm": 100, "fall_height_m": 9}
ROOF = {"reference_height", "storm", "cc2_on_roofs", "favourable_permanent_factor", "actions_together", "weakest_ply"}
ROOF |= FOIL | {"lowest_shear_modulus", "pvb_under_snow"}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"makeup": "6"}, PLAIN),
        ({"makeup": "6", "consequence_class": "CC2", "wind_duration": "gust"}, {"reference_height", "short_glass"}),
        ({"makeup": "6", "wind_pressure_kpa": 1, "wind_suction_kpa": 1}, PLAIN - {"reference_height"}),
        ({"glazing": "single", "prefer": "weight"}, PLAIN | {"lightest"}),
        ({"makeup": "4-16-4"}, PLAIN | UNIT),
        ({"makeup": "4-16-4", "small_unit_rule": True}, PLAIN | UNIT | {"reduced_level"}),
        (
            {"makeup": "4-16-4", "altitude_change_m": 100},
            PLAIN | {"actions_together", "infill_permanent_factor", "favourable_permanent_factor"},
        ),
        (LOW, WALL | UNIT | GUARD | FOIL | {"lowest_shear_modulus"}),
        (LOW | {"interlayer": "unknown"}, WALL | UNIT | GUARD),
        (LOW | {"interlayer_family": 0}, WALL | UNIT | GUARD | {"loose_under_a_point"}),
        (
            LOW | {"interlayer_family": 1},
            WALL | UNIT | GUARD | {"loose_under_a_point", "storm_shear_transfer", "lowest_shear_transfer"},
        ),
        (
            {"makeup": "55.2", "use": "railing", "supports": "four", "zone": "B"},
            GUARD | FOIL | {"reference_height", "storm", "railing_wind", "railing_zones", "default_sill"},
        ),
        ({"makeup": "8T", "use": "balcony_glazing"}, WALL | {"balcony_deflection", "balcony_practice"}),
        ({"makeup": "66.2", "use": "roof", "ground_snow_kpa": 2}, ROOF),
        (
            {"makeup": "66.2", "use": "roof", "ground_snow_kpa": 2, "wall_above_m": 3, "sliding_snow": False},
            ROOF | {"drift", "sliding_snow", "drift_on_the_whole_pane"},
        ),
        ({"makeup": "66.2", "use": "roof", "ground_snow_kpa": 2, "wall_above_m": 3, "snow_shape_factor": 2}, ROOF),
        ({"glazing": "double", "coating": "Suncool"}, PLAIN | UNIT | {"toughened_in_the_sun"}),
        ({"glazing": "double", "max_ug_w_m2k": 1.1}, PLAIN | UNIT | {"rounded_ug"}),
        (
            {"makeup": "6T-16-55.2", "use": "roof", "ground_snow_kpa": 2, "pitch_deg": 20},
            ROOF
            | UNIT
            | {"broken_pane", "reduced_level", "roof_unit", "monopitch_along_the_ridge", "fading_coefficient"},
        ),
        (
            {"makeup": "6T", "use": "door", "size": "9x21"},
            WALL | {"thick_enough_alone", "door_side", "no_fall_at_a_door"},
        ),
        (
            {"type": "MSE", "size": "15x14", "columns_mm": [1200, 300]},
            PLAIN | UNIT | {"coupled_sashes", "coupled_side", "bars"},
        ),
        ({"type": "MSE", "size": "15x14", "side_mm": 90}, PLAIN | UNIT | {"coupled_sashes"}),
    ],
)
def test_a_light_rests_only_on_what_played_a_part(values, expected):
    """Read from the manual's pages by hand."""
    assert rested_on(**values) == expected


def test_the_card_rests_only_on_the_windows():
    assert rested_on(Method.RT, glazing="double") == set()
    assert rested_on(Method.RT, type="MSE", size="12x14") == {"coupled_sashes", "coupled_side"}
