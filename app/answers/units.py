"""The glass to order for a light, as JSON."""

from typing import Any, Literal

from pydantic import BaseModel, Field

from app.project.methods import area_m2
from app.project.rows import Row


class UnitOut(BaseModel):
    sash: Literal["inner", "outer"]
    makeup: str | None = Field(description="Null by the card, which gives no cavity.")
    specification: str = Field(description="What to order, in words that a factory can read.")
    thickness_mm: float | None = Field(description="Over all. Null by the card, unless it is a single pane.")
    weight_kg: float = Field(description="Of the clear opening's glass.")


def units_out(row: Row) -> list[dict[str, Any]]:
    """Each a `UnitOut`. A long schedule has no time to make models of them."""
    return [
        {
            "sash": unit.sash,
            "makeup": str(unit.makeup) if unit.makeup else None,
            "specification": str(unit),
            "thickness_mm": unit.thickness_mm,
            "weight_kg": unit.weight_kg_m2 * area_m2(row.question),
        }
        for unit in row.units
        if row.question
    ]
