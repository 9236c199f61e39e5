"""The card method's answers: one window, and the module table."""

from typing import Self

from pydantic import Field

from app.documents.answers.parts import Audience, NoticeOut, Part, Steps, notices_out, steps_out
from app.inputs.choices import Glazing, OuterGlazing
from app.locales.translator import Translator
from app.plate.response import Bent
from app.rt.module_table import ModuleTable
from app.rt.pressure import Curve
from app.rt.sizing import Sizing
from app.rt.steps import steps
from app.rt.window import Exposure, Rounding


class CardPlate(Part):
    """What the pane really does, at table 8's thickness for its nominal size, under the card's pressure."""

    thickness_mm: float
    stress_mpa: float
    deflection_mm: float

    @classmethod
    def of(cls, plate: Bent | None) -> Self | None:
        if plate is None:
            return None
        return cls(thickness_mm=plate.thickness_mm, stress_mpa=plate.stress_mpa, deflection_mm=plate.deflection_mm)


class ThicknessAnswer(Part):
    curve: Curve
    pressure_kpa: float
    area_m2: float
    side_ratio: float
    total_load_kn: float
    required_thickness_mm: float
    nominal_thickness_mm: int | None = Field(description="Of each pane. Null beyond the card.")
    plate: CardPlate | None
    notices: list[NoticeOut]
    outer: "ThicknessAnswer | None" = Field(description="The outer sash of a coupled window; the rest is the inner's.")
    steps: Steps = None

    @classmethod
    def of(cls, sizing: Sizing, audience: Audience) -> Self:
        return cls(
            curve=sizing.curve,
            pressure_kpa=sizing.pressure_kpa,
            area_m2=sizing.area_m2,
            side_ratio=sizing.side_ratio,
            total_load_kn=sizing.total_load_kn,
            required_thickness_mm=sizing.required_thickness_mm,
            nominal_thickness_mm=sizing.nominal_thickness_mm,
            plate=CardPlate.of(sizing.plate),
            notices=notices_out(sizing.notices, audience.tr),
            outer=cls.of(sizing.outer, audience) if sizing.outer else None,
            steps=steps_out(steps, sizing, audience),
        )


class TableCell(Part):
    width_modules: float
    height_modules: float
    width_mm: float
    height_mm: float
    required_thickness_mm: float
    nominal_thickness_mm: int | None
    outer_required_thickness_mm: float | None
    outer_nominal_thickness_mm: int | None
    plate: CardPlate | None
    notices: list[NoticeOut]


class TableAnswer(Part):
    glazing: Glazing
    exposure: Exposure
    elevation_m: float
    rounding: Rounding
    outer_glazing: OuterGlazing | None
    widths: list[float]
    heights: list[float]
    cells: list[TableCell]
    notices: list[NoticeOut]

    @classmethod
    def of(cls, table: ModuleTable, tr: Translator) -> Self:
        cells = [
            TableCell(
                width_modules=cell.width_modules,
                height_modules=cell.height_modules,
                width_mm=cell.sizing.window.width_mm,
                height_mm=cell.sizing.window.height_mm,
                required_thickness_mm=cell.sizing.required_thickness_mm,
                nominal_thickness_mm=cell.sizing.nominal_thickness_mm,
                outer_required_thickness_mm=cell.sizing.outer.required_thickness_mm if cell.sizing.outer else None,
                outer_nominal_thickness_mm=cell.sizing.outer.nominal_thickness_mm if cell.sizing.outer else None,
                plate=CardPlate.of(cell.sizing.plate),
                notices=notices_out(cell.sizing.notices, tr),
            )
            for cell in table.cells
        ]
        return cls(**dict(table.question), cells=cells, notices=[])
