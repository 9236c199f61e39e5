"""The fields that describe the pane itself, whatever its glass and wherever it is."""

import math
from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, model_validator

from app.explain.message import msg
from app.glass.cutting import EDGE_COVER
from app.inputs.about import About, When
from app.inputs.choices import Choice
from app.inputs.numbers import SIDE, Length, Number
from app.inputs.problems import Conflict, Problem, Refusal
from app.plate.outline import Shape
from app.plate.outline_fields import FIXING_FIELDS, HeldPane

# Areas and perimeters come rounded from drawings.
_SLACK = 1.02


class EdgeFinish(StrEnum):
    CUT = "cut"
    SEAMED = "seamed"
    POLISHED = "polished"


EDGE_FINISH = Choice(
    EdgeFinish,
    {
        EdgeFinish.CUT: "as cut, ground, cut or ground, leikattu, hiottu, leikattu tai hiottu, raakareuna, skuren,"
        " slipad, skuren eller slipad",
        EdgeFinish.SEAMED: "arrissed, särmätty, särmähiottu, teräväreunahiottu, TSH, gradad, kantbruten",
        EdgeFinish.POLISHED: "kiillotettu, kiiltohiottu, kiiltoreunahiottu, KRH, polerad, blankslipad",
    },
)
OTHER_SHAPE_FIELDS = ("area_m2", "perimeter_mm")
SHAPE_FIELDS = ("shape", "low_side_mm", *OTHER_SHAPE_FIELDS)
COVER_FIELDS = {"inner": "edge_cover_mm", "outer": "outer_edge_cover_mm"}  # by sash


class PaneFields(HeldPane):
    area_m2: Annotated[
        Annotated[float, Number("m²", 0.001, 36)] | None, About(msg("Area"), everyday="ala, pinta-ala, area, yta")
    ] = Field(None, description="Of the shape `other`.")
    perimeter_mm: Annotated[
        Annotated[float, Length("mm", 100, 4 * SIDE.high)] | None,
        About(msg("Perimeter"), everyday="piiri, ympärysmitta, omkrets, perimeter"),
    ] = Field(None, description="Likewise.")
    edge_finish: Annotated[
        EdgeFinish,
        EDGE_FINISH.validator,
        About(
            msg("Edge finish"),
            EDGE_FINISH,
            {"cut": msg("Cut or ground"), "seamed": msg("Seamed"), "polished": msg("Polished")},
            terms="reunakäsittely, reunan käsittely, reunahionta, kantbearbetning, kantbehandling, edge work",
            everyday="reuna, reunat, kant, kanter, edge, edges",
        ),
    ] = Field(EdgeFinish.CUT, description="Of a free edge. It matters to annealed glass only.")
    edge_cover_mm: Annotated[
        Annotated[float, EDGE_COVER] | None,
        About(
            msg("Edge cover"),
            terms="reunapeitto, reunan peitto, peittosyvyys, kanttäckning, infästningsdjup, edge cover, glass bite",
            when=(When.IN_A_FRAME,),
            group="covers",
            hint=msg("How far the glass reaches into the frame at each held edge. It gives the cutting sizes."),
        ),
    ] = Field(None, description="The glass beyond the clear opening at each held edge. It gives the cutting size.")
    outer_edge_cover_mm: Annotated[
        Annotated[float, EDGE_COVER] | None,
        About(
            msg("Outer sash's edge cover"),
            terms="ulkopuitteen reunapeitto, ytterbågens kanttäckning, outer edge cover, outer sash edge cover",
            when=(When.IN_A_FRAME,),
            group="covers",
            hint=msg("Of a coupled window."),
        ),
    ] = Field(None, description="Likewise, in a coupled window's outer sash.")

    @property
    def pane_area_m2(self) -> float:
        """The area within its true outline."""
        if self.shape is Shape.RECTANGLE:
            return self.width_mm * self.height_mm / 1e6
        return self.area_m2 or self.outline.area_m2

    @model_validator(mode="after")
    def _only_a_frame_covers_an_edge(self) -> Self:
        if self.edge_cover_mm and self.supports in FIXING_FIELDS:
            cause = msg("A base shoe and clamps have no edge cover. Leave it out: a shoe has its depth instead.")
            raise Conflict("edge_cover_mm", "supports", message=cause)
        return self

    @model_validator(mode="after")
    def _another_shape_fits_its_rectangle(self) -> Self:
        if self.shape is not Shape.OTHER:
            if self.area_m2 or self.perimeter_mm:
                cause = msg(
                    "An area and a perimeter are given only for the shape “other”. Choose it, or leave them out."
                )
                raise Conflict(*(field for field in OTHER_SHAPE_FIELDS if getattr(self, field)), "shape", message=cause)
            return self
        if self.area_m2 is None or self.perimeter_mm is None:
            cause = msg("This shape needs its area and its perimeter.")
            raise Refusal(*(Problem(name, "missing", cause) for name in OTHER_SHAPE_FIELDS if not getattr(self, name)))
        width, height = self.width_mm, self.height_mm
        if self.area_m2 > _SLACK * width * height / 1e6:
            cause = msg("The area cannot be more than width × height, {area:.2f} m².", area=width * height / 1e6)
            raise Conflict("area_m2", "width_mm", "height_mm", message=cause)
        # No convex outline is shorter than the circle of its area, nor longer than its enclosing rectangle.
        least_mm = math.sqrt(4e6 * math.pi * self.area_m2)
        if not least_mm / _SLACK <= self.perimeter_mm <= 2 * (width + height) * _SLACK:
            cause = msg(
                "A convex outline of this size and area has a perimeter of {least:.0f}–{most:.0f} mm.",
                least=least_mm,
                most=2 * (width + height),
            )
            raise Conflict("perimeter_mm", "area_m2", "width_mm", "height_mm", message=cause)
        return self
