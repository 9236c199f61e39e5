"""What the card method asks."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from app.explain.message import msg
from app.inputs.about import About
from app.inputs.choices import Choice, GlazingChoice, OuterGlazingChoice
from app.inputs.numbers import HeightM, HeightMm, WidthMm
from app.inputs.question import Question


class Exposure(StrEnum):
    NORMAL = "normal"
    COASTAL = "coastal"


class Rounding(StrEnum):
    STRICT = "strict"
    CARD = "card"


EXPOSURE = Choice(
    Exposure,
    {
        Exposure.NORMAL: "normaali, tavallinen, tavanomainen, sisämaa, normalt, vanlig, inland",
        Exposure.COASTAL: "rannikko, ulkosaaristo, merenranta, kust, kustläge, ytterskärgård, yttre skärgård, coast",
    },
)
ROUNDING = Choice(
    Rounding,
    {Rounding.STRICT: "tarkka, exakt, strikt, exact", Rounding.CARD: "kortti, kortin mukaan, kort, som kortet"},
)
ExposureChoice = Annotated[
    Exposure,
    EXPOSURE.validator,
    About(
        msg("Exposure"),
        EXPOSURE,
        {"normal": msg("Normal"), "coastal": msg("Coastal")},
        headings="tuulisuus, altistus, tuuliolot, vindläge, exponering",
    ),
]
RoundingChoice = Annotated[
    Rounding, ROUNDING.validator, About(msg("Rounding"), ROUNDING, {"strict": msg("Exact"), "card": msg("Card")})
]
_ElevationM = Annotated[
    HeightM,
    About(
        msg("Height above ground"),
        headings="korkeus maanpinnasta, korkeus maan pinnasta, ikkunan korkeus maasta, asennuskorkeus,"
        " höjd över marken, höjd från mark, höjd ovan mark, elevation, height above the ground, height from ground",
    ),
]


class CardQuestion(Question):
    """A vertical window, held on four sides."""

    width_mm: WidthMm = Field(description="Clear opening. Width and height may come in either order.")
    height_mm: HeightMm = Field(description="Clear opening.")
    elevation_m: _ElevationM = Field(description="The window's height above the ground; under 3 m counts as 3 m.")
    glazing: GlazingChoice
    exposure: ExposureChoice = Field(Exposure.NORMAL, description="`coastal`: outer archipelago or a like shore.")
    rounding: RoundingChoice = Field(Rounding.STRICT, description="`card` rounds the thickness to 0.1 mm first.")
    outer_glazing: OuterGlazingChoice = Field(
        None, description="The outer sash of a coupled window; `glazing` is then the inner one."
    )
