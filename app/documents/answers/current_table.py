"""The current method's module table as JSON."""

from typing import Self

from pydantic import Field

from app.documents.answers.en16612 import Assumption, assumptions_out
from app.documents.answers.parts import MadeWith, NeedOut, NoticeOut, Part, made_with, needs_out, notices_out
from app.explain.verdict import Verdict
from app.glass.stock import Stock
from app.locales.translator import Translator
from app.project.module_table import SizedCell, SizesTable


class CurrentCell(Part):
    """The figures are null where nothing passes."""

    width_modules: float
    height_modules: float
    width_mm: float
    height_mm: float
    makeup: str | None = Field(description="The recommended one; of the inner sash, if there are two.")
    outer_makeup: str | None
    package: str | None = Field(description="Its code, with a maker's `type`.")
    outer_package: str | None
    specification: str | None = Field(description="Of all the window's glass.")
    ug_w_m2k: float | None = Field(description="Likewise.")
    verdict: Verdict
    needs: list[NeedOut] = Field(description="What is to be given. Until then the make-up is provisional.")
    utilisation: float | None
    utilisation_without_small_unit_rule: float | None
    price_index: float | None = Field(description="Of all the window's glass.")
    notices: list[NoticeOut]

    @classmethod
    def of(cls, cell: SizedCell, tr: Translator) -> Self:
        outcome = cell.outcome
        found = outcome if cell.glass else None
        codes = {sash: each.code for sash, each in cell.light.chosen.packages.items() if found}
        return cls(
            width_modules=cell.width_modules,
            height_modules=cell.height_modules,
            width_mm=outcome.question.width_mm,
            height_mm=outcome.question.height_mm,
            makeup=str(found.makeup) if found else None,
            outer_makeup=str(found.outer.makeup) if found and found.outer else None,
            package=codes.get("inner"),
            outer_package=codes.get("outer"),
            specification=found.specification if found else None,
            ug_w_m2k=found.ug_w_m2k if found else None,
            verdict=cell.verdict,
            needs=needs_out(cell.needs, tr),
            utilisation=found.utilisation if found else None,
            utilisation_without_small_unit_rule=found.utilisation_without_small_unit_rule if found else None,
            price_index=cell.price_index if found else None,
            notices=notices_out(outcome.notices if found else (*cell.light.notices, *outcome.notices), tr),
        )


class CurrentTableAnswer(Part):
    widths: list[float]
    heights: list[float]
    cells: list[CurrentCell] = Field(description="Row by row: all the widths of the first height, and so on.")
    assumptions: list[Assumption]
    notices: list[NoticeOut] = Field(description="Those that every cell has.")
    made_with: MadeWith

    @classmethod
    def of(cls, table: SizesTable, stock: Stock, tr: Translator) -> Self:
        return cls(
            **dict(table.question.grid),
            cells=[CurrentCell.of(cell, tr) for cell in table.cells],
            assumptions=assumptions_out(table.assumptions, tr),
            notices=notices_out(table.notices, tr),
            made_with=made_with(stock),
        )
