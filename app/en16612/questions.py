"""What the current method asks."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Self

from pydantic import Field, field_validator, model_validator

from app.en16612.contradictions import refuse_contradictions
from app.en16612.floor_fields import FloorFields
from app.en16612.load_fields import LoadFields
from app.explain.message import msg
from app.glass.makeup import Makeup
from app.glass.notation import CAVITY, DEFAULT_CAVITY_MM, NominalMakeup
from app.inputs.about import About, When
from app.inputs.choices import Choice, Glazing, GlazingChoice, OuterGlazingChoice, YesOrNo
from app.inputs.problems import BadValue
from app.inputs.question import is_given
from app.plate.lookup import Analysis
from app.plate.pane import AnalysisChoice


class Preference(StrEnum):
    WEIGHT = "weight"
    COST = "cost"


PREFERENCE = Choice(
    Preference,
    {
        Preference.WEIGHT: "lightest, paino, kevyin, vikt, lättast",
        Preference.COST: "cheapest, price, hinta, edullisin, halvin, pris, kostnad, billigast",
    },
)

OUTER_FIELDS = ("outer_glazing", "outer_makeup")
# What a form that is opened afresh starts with. A link, the API and the command have neither unless they say so.
FRESH_FORM = {"small_unit_rule": "true", "prefer": "cost"}
SIZING_FIELDS = ("glazing", "cavity_mm")


class Situation(FloorFields, LoadFields):
    """A light and all that acts on it, whatever its glass."""

    analysis: AnalysisChoice = Analysis.NONLINEAR
    small_unit_rule: Annotated[
        YesOrNo,
        About(
            msg("Small-unit rule"),
            terms="pienten elementtien sääntö, pienlasisääntö, regel för små rutor",
            group="choice",
            hint=msg(
                "Eases the seasons' pressure on sealed units of up to 2 m², as DIN 18008-2 allows. A result that rests"
                " on it says so."
            ),
        ),
    ] = Field(False, description="Eases the seasons on units of up to 2 m² (DIN 18008-2).")
    prefer: Annotated[
        Preference,
        PREFERENCE.validator,
        About(
            msg("Prefer"),
            PREFERENCE,
            {"cost": msg("Cheapest"), "weight": msg("Lightest")},
            everyday="valinta, valintaperuste, optimointi, urval, prefer",
        ),
    ] = Field(Preference.WEIGHT, description="Which option sizing recommends.")
    outer_glazing: OuterGlazingChoice = Field(
        None, description="The outer sash of a coupled window, to be sized. The other fields are then the inner one's."
    )
    outer_makeup: Annotated[
        NominalMakeup | None,
        About(
            msg("Outer sash's make-up"),
            when=(When.WALL,),
            terms="ulkopuitteen rakenne, ulkopuitteen lasirakenne, ytterbågens uppbyggnad, outer make-up",
            blank=msg("empty: find the glass"),
            keys="text",
        ),
    ] = Field(None, description="The outer sash of a coupled window, to be checked.")

    @property
    def outer_panes(self) -> int:
        """0 unless the window is coupled."""
        if self.outer_makeup:
            return len(self.outer_makeup.panes)
        return self.outer_glazing.glazing.panes if self.outer_glazing else 0

    @field_validator("outer_makeup")
    @classmethod
    def _fits_an_outer_sash(cls, makeup: Makeup | None) -> Makeup | None:
        if makeup and makeup.glazing is Glazing.TRIPLE:
            raise BadValue("invalid_makeup", msg("An outer sash holds one pane or a double unit."))
        return makeup


class CheckQuestion(Situation):
    """A make-up to check. Give the site (`terrain`, `building_height_m`, …) or the wind itself, but not both."""

    makeup: Annotated[
        NominalMakeup,
        About(
            msg("Make-up"),
            headings="rakenne, lasin rakenne, glasuppbyggnad, glaskombination, build-up, glass make-up, composition",
        ),
    ] = Field(description="Outside first, like `6T-16-44.2`. Nominal thicknesses.")

    @model_validator(mode="after")
    def _has_no_contradiction(self) -> Self:
        refuse_contradictions(self, "makeup", self.makeup.glazing)
        return self


class SizeQuestion(Situation):
    """A window to find the glass for. Give the site (`terrain`, `building_height_m`, …) or the wind itself."""

    glazing: GlazingChoice
    cavity_mm: Annotated[
        float,
        CAVITY,
        About(msg("Cavity"), headings="välilista, spaltbredd, distans, spacer, cavity width", group="choice"),
    ] = DEFAULT_CAVITY_MM

    @model_validator(mode="after")
    def _has_no_contradiction(self) -> Self:
        refuse_contradictions(self, "glazing", self.glazing)
        return self


def read_either(values: Mapping[str, object]) -> CheckQuestion | SizeQuestion:
    """From a form or a row: a window that has a make-up is checked, and one that has none is sized."""
    if is_given(values.get("makeup")):
        return CheckQuestion.read_typed({field: text for field, text in values.items() if field not in SIZING_FIELDS})
    return SizeQuestion.read_typed(values)
