"""The fields and choices of one pane or one sealed unit under given loads."""

from app.explain.message import Message, msg

FIELDS: dict[str, Message] = {
    "subject": msg("What to calculate"),
    "thickness_mm": msg("Thickness"),
    "pressure_kpa": msg("Pressure"),
    "outside_kpa": msg("Pressure outside"),
    "inside_kpa": msg("Pressure inside"),
    "isochore_kpa": msg("Isochore pressure"),
    "shear_transfer": msg("Shear transfer ω"),
    "line_load_kn_m": msg("Line load"),
    "line_y_mm": msg("Line load's height"),
    "point_load_kn": msg("Point load"),
    "point_x_mm": msg("Point load from the left"),
    "point_y_mm": msg("Point load's height"),
}

CHOICES: dict[str, dict[str, Message | str]] = {
    "subject": {"pane": msg("One pane"), "unit": msg("Make-up")},
}
