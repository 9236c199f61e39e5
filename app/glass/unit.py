"""What a make-up does under given pressures, with no factors applied."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from app.explain.message import Notice, msg
from app.glass.carrying import bent_in, carry, sections_of
from app.glass.concentrated import Trials
from app.glass.coupling import NOT_CONVERGED, PANES_TOUCH, Equilibrium
from app.glass.layers import laminate_sold_as
from app.glass.makeup import Makeup, Pane, Ply
from app.glass.notation import MeasuredMakeup, laminate_written_as
from app.inputs.numbers import Number
from app.inputs.problems import BadValue, Conflict
from app.plate.lookup import Analysis
from app.plate.material import Array
from app.plate.outline_fields import UNIT_WITH_A_FREE_EDGE
from app.plate.pane import (
    BEYOND_RANGE,
    AnalysisChoice,
    LoadedPaneFields,
    PlateQuestion,
    PressureKpa,
    bend,
    refusal,
    theory_notices,
)
from app.plate.placement import Placement
from app.plate.plates import Plates
from app.plate.reactions import AtClamps, InShoe, reactions_of, twisting_nmm2
from app.plate.response import Bent
from app.plate.section import Section, Sections


class UnitQuestion(LoadedPaneFields):
    """One to three panes. Only a single one may have a free edge."""

    makeup: MeasuredMakeup = Field(description="Outside first, like `6T-16-44.2`. Any measured thickness.")
    outside_kpa: PressureKpa = Field(0.0, description="Pressure on the outer face; it pushes inward.")
    inside_kpa: PressureKpa = Field(0.0, description="Pressure on the inner face; it pushes outward.")
    isochore_kpa: PressureKpa = Field(0.0, description="The cavities' overpressure if the panes did not move.")
    shear_transfer: Annotated[float, Number("", 0, 1)] = Field(0.0, description="ω of the laminates.")
    shear_modulus_mpa: Annotated[float, Number("MPa", 0, 1e9)] | None = Field(
        None, description="G of the laminates' foil, in place of `shear_transfer`. More than two plies are loose."
    )
    analysis: AnalysisChoice = Analysis.NONLINEAR

    @field_validator("isochore_kpa")
    @classmethod
    def _needs_a_cavity(cls, pressure_kpa: float, info: ValidationInfo) -> float:
        if pressure_kpa and "makeup" in info.data and not info.data["makeup"].cavities_mm:
            raise BadValue("conflict", msg("A single pane has no cavity. Leave this out, or give a sealed unit."))
        return pressure_kpa

    @model_validator(mode="after")
    def _units_are_held_all_round(self) -> Self:
        if self.supports.free_sides and self.makeup.cavities_mm:
            raise Conflict("supports", "makeup", message=UNIT_WITH_A_FREE_EDGE)
        return self

    @model_validator(mode="after")
    def _plies_are_coupled_in_one_way(self) -> Self:
        if self.shear_modulus_mpa is not None and "shear_transfer" in self.model_fields_set:
            both = msg("Give either the foil's shear modulus or the shear transfer, not both.")
            raise Conflict("shear_modulus_mpa", "shear_transfer", message=both)
        return self

    @property
    def by_foil(self) -> bool:
        """Whether it has a laminate that is solved by its plies and foil, and not as an effective thickness."""
        return self.shear_modulus_mpa is not None and any(pane.laminated for pane in self.makeup.panes)

    @property
    def exact(self) -> bool:
        """Whether its panes are solved, and not read from the tables that serve the check."""
        return self.by_foil or self.on_fixings or self.concentrated

    @classmethod
    def of_plate(cls, plate: PlateQuestion) -> "UnitQuestion":
        shared = {field: value for field, value in plate if field in cls.model_fields}
        makeup = Makeup((Pane((Ply(plate.thickness_mm),)),))
        return cls.model_construct(makeup=makeup, outside_kpa=plate.pressure_kpa, **shared)


@dataclass(frozen=True, slots=True)
class LoadedPane:
    """A pane under its load. By a shear transfer, a laminate bends like one solid pane and is stressed like another."""

    pane: Pane
    stressed: Bent
    deflected: Bent

    @property
    def load_kpa(self) -> float:
        return self.deflected.load_kpa

    @property
    def stress_mpa(self) -> float:
        return self.stressed.stress_mpa

    @property
    def deflection_mm(self) -> float:
        return self.deflected.deflection_mm


@dataclass(frozen=True, slots=True)
class LoadedUnit:
    question: UnitQuestion
    panes: tuple[LoadedPane, ...]
    cavities_kpa: tuple[float, ...]
    notices: tuple[Notice, ...]

    @property
    def most_stressed(self) -> int:
        return max(range(len(self.panes)), key=lambda pane: self.panes[pane].stress_mpa)

    @property
    def reactions(self) -> InShoe | AtClamps | None:
        """What the fixings hold, if the pane is on any."""
        if not self.question.on_fixings:
            return None
        bent = self.panes[0].deflected
        return reactions_of(bent.placement or Placement(bent.outline), bent.load_kpa, bent.force, twisting_nmm2(bent))

    def share(self, pane: LoadedPane) -> float | None:
        """The pane's part of the net load. None where the cavities' own pressure outweighs it."""
        net_kpa = self.question.outside_kpa - self.question.inside_kpa
        return pane.load_kpa / net_kpa if all(each.load_kpa * net_kpa > 0 for each in self.panes) else None


def analyse_plate(question: PlateQuestion) -> tuple[Bent, list[Notice], InShoe | AtClamps | None]:
    if not question.plain:
        unit = analyse_unit(UnitQuestion.of_plate(question))
        return unit.panes[0].deflected, list(unit.notices), unit.reactions
    bent = bend(question.outline, question.thickness_mm, question.pressure_kpa, question.analysis)
    notices = theory_notices(question.analysis, bent.deflection_mm / bent.thickness_mm)
    return bent, notices + _monolithic_notices([question.thickness_mm]), None


def analyse_unit(question: UnitQuestion) -> LoadedUnit:
    sections, (placement, force) = _sections(question), question.placed()
    state = _carried(question, placement, force, sections, question.analysis, np.ones(1))
    if reasons := why_invalid(state):
        raise refusal(reasons[0])
    uniform, panes = Placement(placement.outline), []
    for index, (pane, (deflects, is_stressed)) in enumerate(zip(question.makeup.panes, sections, strict=True)):
        loads = (index, 0), placement if index == len(sections) - 1 else uniform, force
        deflected = bent_in(state, *loads, deflects, question.analysis)
        stressed = deflected if is_stressed is deflects else bent_in(state, *loads, is_stressed, question.analysis)
        panes.append(LoadedPane(pane, stressed, deflected))
    sag = max(abs(pane.deflection_mm) / pane.deflected.thickness_mm for pane in panes)
    notices = (
        *theory_notices(question.analysis, sag),
        *_monolithic_notices(pane.glass_mm for pane in question.makeup.panes if not pane.laminated),
        *question.limit_notices(),
    )
    return LoadedUnit(question, tuple(panes), tuple(state.cavity_kpa[:, 0].tolist()), notices)


def deflections_mm(question: UnitQuestion, analysis: Analysis, load_factors: Array) -> Array:
    """The deflections as all the loads grow together, as [pane, factor]. NaN where the calculation does not hold."""
    state = _carried(question, *question.placed(), _sections(question), analysis, load_factors)
    return np.where(state.invalid, np.nan, state.deflection_mm)


def why_invalid(state: Equilibrium) -> list[Notice]:
    masks = ((state.beyond_range, BEYOND_RANGE), (state.unsettled, NOT_CONVERGED), (state.touching, PANES_TOUCH))
    return [reason for mask, reason in masks if np.count_nonzero(mask)]


def _sections(question: UnitQuestion) -> list[tuple[Section, Section]]:
    shear_transfer = question.shear_transfer if question.shear_modulus_mpa is None else None
    return [sections_of(pane, shear_transfer, question.shear_modulus_mpa or 0) for pane in question.makeup.panes]


def _carried(
    question: UnitQuestion,
    placement: Placement,
    force: float,
    sections: list[tuple[Section, Section]],
    analysis: Analysis,
    load_factors: Array,
) -> Equilibrium:
    """The unit's state with all its loads times each factor."""
    numbers: dict[Section, int] = {}
    picks = [[[numbers.setdefault(each, len(numbers))] for each in own] for own in zip(*sections, strict=True)]
    applied_kpa = np.zeros((len(sections), 1))
    applied_kpa[0, 0] += question.outside_kpa
    applied_kpa[-1, 0] -= question.inside_kpa
    count = len(load_factors)
    trials = Trials(
        places=np.zeros(count, np.intp),
        picks=np.array(picks).repeat(count, axis=2),
        gaps_mm=np.array(question.makeup.cavities_mm, dtype=float)[:, None].repeat(count, axis=1),
        applied_kpa=applied_kpa * load_factors,
        isochore_kpa=question.isochore_kpa * load_factors,
        force=force * load_factors,
    )
    plates = Plates([placement], Sections(numbers), analysis, question.exact)
    return carry(plates, trials)


def laminate_meant_by(solid_mm: float) -> str | None:
    """The laminate that is sold under this thickness, or has it as its code."""
    return (laminate_sold_as(solid_mm) if solid_mm % 1 else None) or laminate_written_as(solid_mm)


def _monolithic_notices(solid_mm: Iterable[float]) -> list[Notice]:
    return [
        Notice(
            "read_as_monolithic",
            msg("{mm} mm was taken as solid glass. For the laminate, give the make-up {code}.", mm=mm, code=code),
        )
        for mm in dict.fromkeys(solid_mm)
        if (code := laminate_meant_by(mm))
    ]
