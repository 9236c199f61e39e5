"""The fields that describe an outline, and the rules between them. Every question about a pane inherits these."""

from dataclasses import replace
from typing import Annotated, Self

from pydantic import Field, model_validator

from app.explain.message import Notice, msg
from app.inputs.about import About, When
from app.inputs.numbers import SIDE, HeightMm, Length, WidthMm
from app.inputs.problems import Conflict, Problem, Refusal
from app.inputs.question import Question
from app.plate.outline import (
    CLAMP_FROM_EDGE_MM,
    FRAMES,
    LEFT_OUT_AT_CLAMP_MM,
    SHAPE,
    SUPPORTS,
    Outline,
    Shape,
    Supports,
)

# Half of an odd width is not a whole millimetre, and drawings round it.
_ROUNDING_MM = 1.0
# Our own choices.
USUAL_FOOT_DEPTH_MM = 100.0
USUAL_CLAMP_INSET = 1 / 5  # of the height
FIXING_FIELDS = {Supports.FOOT: "foot_depth_mm", Supports.CLAMPS: "clamp_inset_mm"}

FIXINGS_NOT_COVERED = Notice(
    "fixings_not_covered",
    msg(
        "A held edge lies in a frame along its whole length. Glass that is held only by a base shoe, clamps or bolts"
        " needs to be much thicker, and this result does not hold for it."
    ),
)
ON_FIXINGS = {
    Supports.FOOT: Notice(
        "rigid_shoe",
        msg("The shoe is taken as rigid. One that yields adds to the deflection. Its own strength is not calculated."),
    ),
    Supports.CLAMPS: Notice(
        "left_out_at_clamps",
        msg(
            "The stress within {mm} mm of a clamp is left out. That, and whether the glass stays in its clamps, is for"
            " the system's maker to show by test.",
            mm=LEFT_OUT_AT_CLAMP_MM,
        ),
    ),
}
_SHAPE_WITH_A_FREE_EDGE = msg("Only a rectangle can have a free edge.")
_SHAPE_ON_FIXINGS = msg(
    "Only a rectangle is calculated in a base shoe or on clamps. Have the system's maker size a shape."
)
UNIT_WITH_A_FREE_EDGE = msg("A sealed unit is held on every edge. Only a single pane can have a free one.")


class ShapedPane(Question):
    """A pane of any shape, held on every edge."""

    width_mm: WidthMm
    height_mm: HeightMm
    shape: Annotated[
        Shape,
        SHAPE.validator,
        About(
            msg("Shape"),
            SHAPE,
            {
                "rectangle": msg("Rectangle"),
                "trapezoid": msg("Sloping top"),
                "gable": msg("Gable"),
                "arch": msg("Arch"),
                "circle": msg("Circle"),
                "other": msg("Other"),
            },
            when=(When.NO_BALCONY,),
            everyday="muoto, form, shape",
        ),
    ] = Field(Shape.RECTANGLE, description="The width and height enclose it.")
    low_side_mm: Annotated[
        Annotated[float, Length("mm", 0, SIDE.high)] | None,
        About(
            msg("Low side"),
            when=(When.NO_BALCONY,),
            terms="matala sivu, matalan sivun korkeus, matalampi sivu, låg sida, lägre sida, lower side",
            hint=msg("The lower upright side. 0 makes a triangle or a plain arc."),
        ),
    ] = Field(
        None, description="A trapezoid's lower upright side, or both upright sides of a gable or an arch. May be 0."
    )

    @property
    def outline(self) -> Outline:
        return self._outline(Supports.FOUR)

    def _outline(self, supports: Supports) -> Outline:
        low_side_mm = self.low_side_mm
        if self.shape is Shape.ARCH and low_side_mm is not None:
            low_side_mm = max(low_side_mm, self.height_mm - self.width_mm / 2)
        return Outline(self.width_mm, self.height_mm, supports, self.shape, low_side_mm)

    @model_validator(mode="after")
    def _sides_make_the_shape(self) -> Self:
        if self.shape is Shape.CIRCLE and self.width_mm != self.height_mm:
            raise Conflict("height_mm", "width_mm", "shape", message=msg("A circle's height equals its width."))
        if self.low_side_mm is None:
            if self.shape.has_low_side:
                needed = msg("This shape needs its low side. Give 0 if it has none.")
                raise Refusal(Problem("low_side_mm", "missing", needed))
            return self
        if not self.shape.has_low_side:
            idle = msg("Only a trapezoid, a gable or an arch has a low side. Choose one, or leave the low side out.")
            raise Conflict("low_side_mm", "shape", message=idle)
        if self.low_side_mm > self.height_mm:
            too_high = msg("The low side cannot be more than the height, {height} mm.", height=self.height_mm)
            raise Conflict("low_side_mm", "height_mm", message=too_high)
        least_mm = self.height_mm - self.width_mm / 2
        if self.shape is Shape.ARCH and self.low_side_mm < least_mm - _ROUNDING_MM:
            too_round = msg(
                "An arch is at most a half circle. With this width and height its low side is at least {least} mm.",
                least=least_mm,
            )
            raise Conflict("low_side_mm", "height_mm", "width_mm", message=too_round)
        return self


class HeldPane(ShapedPane):
    """A pane that may also have free edges, if it is a rectangle."""

    supports: Annotated[
        Supports,
        SUPPORTS.validator,
        About(
            msg("Held edges"),
            SUPPORTS,
            {
                "four": msg("All edges"),
                "top_free": msg("Top edge free"),
                "left_right": msg("Left and right"),
                "top_bottom": msg("Top and bottom"),
                "foot": msg("Base shoe"),
                "clamps": msg("Clamps"),
                "bolts": msg("Bolts"),
            },
            when=(When.NO_BALCONY,),
            terms="tuetut reunat, tuentatapa, stödda kanter, upplagstyp, held edges, supported edges",
            everyday="tuenta, tuet, kiinnitys, upplag, stöd, infästning, support, supports",
        ),
    ] = Field(
        Supports.FOUR,
        description="The edges that lie in a frame along their whole length, or else `foot` (a base shoe) or `clamps`."
        " The check and the sizing cover those two in a railing only. `bolts` are not calculated.",
    )
    foot_depth_mm: Annotated[
        Annotated[float, Length("mm", 30, 500)] | None,
        About(
            msg("Depth in the shoe"),
            when=(When.IN_A_SHOE,),
            terms="upotussyvyys, kengän syvyys, lasikengän syvyys, syvyys kengässä, inspänningsdjup, skons djup,"
            " glasskons djup, djup i skon, shoe depth, foot depth, embedment, embedment depth",
            blank=msg("usually {mm}", mm=USUAL_FOOT_DEPTH_MM),
            group="fixings",
            hint=msg("The height is that of the glass above the shoe, and this comes in addition."),
        ),
    ] = Field(
        None, description="With `supports=foot`: the glass in the shoe, 100 by default. `height_mm` is that above it."
    )
    clamp_inset_mm: Annotated[
        Annotated[float, Length("mm", 0, SIDE.high)] | None,
        About(
            msg("Clamp inset"),
            when=(When.ON_CLAMPS,),
            terms="pidikkeen etäisyys, pidikkeiden etäisyys, pidikkeen reunaetäisyys, pidikkeiden reunaetäisyys,"
            " klämfästets avstånd, klämfästenas avstånd, klämfästenas kantavstånd, clamp inset, clamp distance",
            hint=msg("Of the four clamps, from the glass's top and bottom."),
            blank=msg("height/5"),
            group="fixings",
        ),
    ] = Field(
        None, description="With `supports=clamps`: from the top and the bottom, a fifth of the height by default."
    )

    @property
    def on_fixings(self) -> bool:
        return self.supports not in FRAMES

    @property
    def outline(self) -> Outline:
        outline = self._outline(self.supports)
        if self.supports is Supports.FOOT:
            return replace(outline, foot_depth_mm=self.foot_depth_mm or USUAL_FOOT_DEPTH_MM)
        if self.supports is Supports.CLAMPS:
            usual_mm = USUAL_CLAMP_INSET * self.height_mm
            return replace(outline, clamp_inset_mm=usual_mm if self.clamp_inset_mm is None else self.clamp_inset_mm)
        return outline

    @model_validator(mode="after")
    def _shapes_are_held_all_round(self) -> Self:
        if self.supports not in (Supports.FOUR, Supports.BOLTS) and self.shape is not Shape.RECTANGLE:
            raise Conflict(
                "supports", "shape", message=_SHAPE_ON_FIXINGS if self.on_fixings else _SHAPE_WITH_A_FREE_EDGE
            )
        return self

    @model_validator(mode="after")
    def _fixings_fit_the_pane(self) -> Self:
        if self.foot_depth_mm is not None and self.supports is not Supports.FOOT:
            raise Conflict("foot_depth_mm", "supports", message=msg("Only a base shoe has a depth."))
        if self.clamp_inset_mm is not None and self.supports is not Supports.CLAMPS:
            raise Conflict("clamp_inset_mm", "supports", message=msg("Only clamps have a distance from the ends."))
        if self.supports is Supports.CLAMPS:
            self._require_room_for_clamps(self.outline.clamp_inset_mm)
        return self

    def _require_room_for_clamps(self, inset_mm: float) -> None:
        apart_mm = 2 * LEFT_OUT_AT_CLAMP_MM
        cause = msg(
            "The clamps must be on the pane, at least {edge} mm from its edges and {apart} mm from each other.",
            edge=CLAMP_FROM_EDGE_MM,
            apart=apart_mm,
        )
        if not CLAMP_FROM_EDGE_MM <= inset_mm <= (self.height_mm - apart_mm) / 2:
            raise Conflict("clamp_inset_mm", "height_mm", message=cause)
        if self.width_mm - 2 * CLAMP_FROM_EDGE_MM < apart_mm:
            raise Conflict("width_mm", "supports", message=cause)
