"""What a source may say of a window that the card does not ask, and must not be sized for in silence."""

from collections.abc import Iterator

from app.en16612.rules.falls import GUARDED_FALL_M
from app.en16612.rules.uses import LOW_SILL_MM
from app.explain.message import Notice, msg
from app.inputs.choices import read_yes_or_no
from app.inputs.numbers import Length, Number
from app.inputs.problems import BadValue, Problem
from app.inputs.question import read_or_none
from app.loads.coefficients import STEEPEST_PITCH_DEG, Surface
from app.loads.site import SURFACE
from app.plate.outline import SHAPE, SUPPORTS, Shape, Supports
from app.project.methods import Values

WATCHED_FIELDS = (
    "surface",
    "pitch_deg",
    "guard",
    "supports",
    "balcony_glazing",
    "shape",
    "sill_height_mm",
    "fall_height_m",
)

_ROOF = msg("This pane is in a roof, and the card knows only walls. Use the current method.")
_GUARD = msg("This glass is a guard, and the card knows only wind. Use the current method.")
_FREE_EDGE = msg("This pane has a free edge, and the card knows only panes held on four. Use the current method.")
_AS_RECTANGLE = Notice("shape_as_rectangle", msg("This shaped pane is sized as the rectangle that encloses it."))
_LOW_SILL = Notice(
    "safety_glass_required",
    msg(
        "Glass less than {sill} mm above the floor must be safety glass, which the card does not size.",
        sill=LOW_SILL_MM,
    ),
)
_LOW_SILL_OVER_A_FALL = Notice(
    "safety_glass_required",
    msg(
        "Glass less than {sill} mm above the floor must be safety glass, and this may also guard a fall. Use the"
        " current method.",
        sill=LOW_SILL_MM,
    ),
)
_PITCH, _SILL, _FALL = Number("°", -90, 90), Length("mm", 0, 10**6), Number("m", 0, 10**4)


def card_problems(said: Values) -> Iterator[Problem]:
    """A value that cannot be read is not taken for the harmless one."""
    is_upright = (read_or_none(_PITCH.read, said.get("pitch_deg")) or 0) > STEEPEST_PITCH_DEG
    for field, reader, harmless, cause in (
        ("surface", SURFACE.read, Surface.WALL, _ROOF),
        ("supports", SUPPORTS.read, Supports.FOUR, _FREE_EDGE),
        ("balcony_glazing", read_yes_or_no, False, _FREE_EDGE),
    ):
        try:
            if field in said and reader(said[field]) != harmless and not (field == "surface" and is_upright):
                yield Problem(field, "beyond_card", cause)
        except BadValue as error:
            yield error.at(field)
    if "guard" in said:
        yield Problem("guard", "beyond_card", _GUARD)


def card_notices(said: Values) -> Iterator[Notice]:
    if "shape" in said and read_or_none(SHAPE.read, said.get("shape")) is not Shape.RECTANGLE:
        yield _AS_RECTANGLE
    sill_mm = read_or_none(_SILL.read, said.get("sill_height_mm"))
    if sill_mm is not None and sill_mm < LOW_SILL_MM:
        yield (
            _LOW_SILL_OVER_A_FALL
            if (read_or_none(_FALL.read, said.get("fall_height_m")) or 0) > GUARDED_FALL_M
            else _LOW_SILL
        )
