"""What a make-up does under given pressures, with no factors applied, and the steps that show it."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Annotated, Self

import numpy as np
from pydantic import Field, ValidationInfo, field_validator, model_validator

from app.explain.message import Notice, msg
from app.explain.step import Step
from app.glass.concentrated import carry
from app.glass.coupling import AIR_PRESSURE_KPA, NOT_CONVERGED, PANES_TOUCH, Equilibrium, Opening, equilibrium
from app.glass.laminated import SolvedPane, carry_sections, section_of
from app.glass.layers import laminate_sold_as
from app.glass.makeup import Makeup, Pane, Ply
from app.glass.notation import MeasuredMakeup, laminate_written_as
from app.inputs.numbers import Number
from app.inputs.problems import BadValue, Conflict
from app.plate.layered import Section
from app.plate.lookup import Analysis
from app.plate.material import Array
from app.plate.outline import Outline, Supports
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
from app.plate.reactions import AtClamps, InShoe, at_clamps, in_shoe, pressure_patch
from app.plate.response import Bent
from app.plate.steps import deflection_steps, layered_steps, plate_steps, side_ratio_step, stress_steps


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
    def in_sections(self) -> bool:
        """Whether no table serves it, so that each pane is solved as a `Section`."""
        return self.by_foil or self.on_fixings

    @classmethod
    def of_plate(cls, plate: PlateQuestion) -> "UnitQuestion":
        shared = {field: value for field, value in plate if field in cls.model_fields}
        makeup = Makeup((Pane((Ply(plate.thickness_mm),)),))
        return cls.model_construct(makeup=makeup, outside_kpa=plate.pressure_kpa, **shared)


@dataclass(frozen=True, slots=True)
class LoadedPane:
    """A pane under its load. A laminate bends like one monolithic pane and is stressed like another."""

    pane: Pane
    stressed: Bent
    deflected: Bent
    solved: SolvedPane | None = None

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
        question, pane = self.question, self.panes[0]
        if not (question.on_fixings and pane.solved):
            return None
        placement, force = question.placed()
        loads = [pressure_patch(question.outline, pane.load_kpa)]
        loads += [replace(each, force_n=each.force_n * force) for each in (placement.patches if placement else ())]
        if question.supports is Supports.FOOT:
            return in_shoe(question.outline, loads)
        return at_clamps(pane.solved.laminate, question.analysis, pane.solved.states, loads)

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
    solve = _solved_panes if question.in_sections else _plain_panes if question.plain else _bent_panes
    state, panes = solve(question)
    sag = max(abs(pane.deflection_mm) / pane.deflected.thickness_mm for pane in panes)
    notices = (
        *theory_notices(question.analysis, sag),
        *_monolithic_notices(pane.glass_mm for pane in question.makeup.panes if not pane.laminated),
        *question.limit_notices(),
    )
    return LoadedUnit(question, panes, tuple(state.cavity_kpa[:, 0].tolist()), notices)


def _load_pane(question: UnitQuestion, outline: Outline, pane: Pane, load_kpa: float) -> LoadedPane:
    for_deflection_mm, for_stress_mm = pane.effective_mm(question.shear_transfer)
    deflected = bend(outline, for_deflection_mm, load_kpa, question.analysis)
    stressed = bend(outline, for_stress_mm, load_kpa, question.analysis) if pane.laminated else deflected
    return LoadedPane(pane, stressed, deflected)


def deflections_mm(question: UnitQuestion, analysis: Analysis, load_factors: Array) -> Array:
    """The deflections as all the loads grow together, as [pane, factor]. NaN where the calculation does not hold."""
    if question.in_sections:
        state, _ = _solve_sections(question, _sections(question)[0], analysis, load_factors)
    else:
        state, _ = _solve(question, analysis, load_factors)
    return np.where(state.invalid, np.nan, state.deflection_mm)


def why_invalid(state: Equilibrium) -> list[Notice]:
    masks = ((state.beyond_range, BEYOND_RANGE), (state.unsettled, NOT_CONVERGED), (state.touching, PANES_TOUCH))
    return [reason for mask, reason in masks if mask.any()]


def _plain_panes(question: UnitQuestion) -> tuple[Equilibrium, tuple[LoadedPane, ...]]:
    opening = Opening.of_outline(question.outline, question.analysis)
    thickness_mm, applied_kpa = _thicknesses_mm(question)[0], _applied_kpa(question)
    isochore_kpa = np.array([question.isochore_kpa])
    state = _valid(equilibrium(opening, thickness_mm, question.makeup.cavities_mm, applied_kpa, isochore_kpa))
    loads = zip(question.makeup.panes, state.load_kpa[:, 0].tolist(), strict=True)
    outline = question.outline
    return state, tuple(_load_pane(question, outline, pane, load_kpa) for pane, load_kpa in loads)


def _bent_panes(question: UnitQuestion) -> tuple[Equilibrium, tuple[LoadedPane, ...]]:
    state, stress_mpa = _solve(question, question.analysis, np.ones(1))
    _valid(state)
    placement, force = question.placed()
    outline, last = placement.outline if placement else question.outline, len(stress_mpa) - 1
    panes = []
    for index, pane in enumerate(question.makeup.panes):
        deflected, stressed = (
            Bent(
                outline=outline,
                placement=placement if index == last else None,
                analysis=question.analysis,
                force=force if index == last else 0,
                load_kpa=state.load_kpa.item(index, 0),
                thickness_mm=thickness_mm,
                stress_mpa=stress_mpa.item(index, 0),
                deflection_mm=state.deflection_mm.item(index, 0) + 0.0,
            )
            for thickness_mm in pane.effective_mm(question.shear_transfer)
        )
        panes.append(LoadedPane(pane, stressed, deflected))
    return state, tuple(panes)


def _solve(question: UnitQuestion, analysis: Analysis, load_factors: Array) -> tuple[Equilibrium, Array]:
    """The state and the stresses, as [pane, factor]."""
    for_deflection_mm, for_stress_mm = _thicknesses_mm(question).repeat(len(load_factors), axis=2)
    uniform = _uniform(question, load_factors)
    placement, force = question.placed()
    if placement:
        return carry(placement, analysis, force * load_factors, for_deflection_mm, for_stress_mm, *uniform)
    opening = Opening.of_outline(question.outline, analysis)
    state = equilibrium(opening, for_deflection_mm, *uniform)
    return state, opening.stress_mpa(for_stress_mm, state.load_kpa)


def _solved_panes(question: UnitQuestion) -> tuple[Equilibrium, tuple[LoadedPane, ...]]:
    for_deflection, for_stress = _sections(question)
    state, deflected = _solve_sections(question, for_deflection, question.analysis, np.ones(1))
    _valid(state)
    stressed = deflected
    if for_stress != for_deflection:
        _, stressed = _solve_sections(question, for_stress, question.analysis, np.ones(1))
        if any(pane.outrun.item() for pane in stressed):
            raise refusal(BEYOND_RANGE)
    panes = zip(question.makeup.panes, stressed, deflected, state.load_kpa[:, 0].tolist(), strict=True)
    return state, tuple(
        LoadedPane(pane, _bent(question, one, load_kpa), _bent(question, other, load_kpa), other)
        for pane, one, other, load_kpa in panes
    )


def _sections(question: UnitQuestion) -> tuple[list[Section], list[Section]]:
    """The panes as they are solved for deflection, and for stress. A shear transfer makes them solid."""
    if question.shear_modulus_mpa is not None:
        sections = [section_of(pane, question.shear_modulus_mpa) for pane in question.makeup.panes]
        return sections, sections
    for_deflection_mm, for_stress_mm = _thicknesses_mm(question)[:, :, 0].tolist()
    return [Section((mm,)) for mm in for_deflection_mm], [Section((mm,)) for mm in for_stress_mm]


def _solve_sections(
    question: UnitQuestion, sections: list[Section], analysis: Analysis, load_factors: Array
) -> tuple[Equilibrium, list[SolvedPane]]:
    placement, force = question.placed()
    placement = placement or Placement(question.outline, ())
    return carry_sections(placement, analysis, sections, force * load_factors, *_uniform(question, load_factors))


def _uniform(question: UnitQuestion, load_factors: Array) -> tuple[Array, Array, Array]:
    """The cavities, the panes' applied pressures and the isochore pressure, for each factor."""
    cavities_mm = np.outer(question.makeup.cavities_mm, np.ones_like(load_factors))
    return cavities_mm, _applied_kpa(question) * load_factors, question.isochore_kpa * load_factors


def _bent(question: UnitQuestion, pane: SolvedPane, load_kpa: float) -> Bent:
    laminate, placement = pane.laminate, pane.laminate.placement
    return Bent(
        outline=placement.outline,
        placement=placement if placement.patches else None,
        analysis=question.analysis,
        force=question.placed()[1] if placement.patches else 0,
        load_kpa=load_kpa,
        thickness_mm=laminate.plate.thickness_mm,
        stress_mpa=laminate.stress_mpa(pane.states, question.analysis).item(),
        deflection_mm=pane.deflection_mm.item() + 0.0,
        solved=(laminate.model, pane.states),
    )


def _valid(state: Equilibrium) -> Equilibrium:
    if reasons := why_invalid(state):
        raise refusal(reasons[0])
    return state


def _thicknesses_mm(question: UnitQuestion) -> Array:
    """The effective thicknesses, as [for deflection or for stress, pane, 1]."""
    effective_mm = [pane.effective_mm(question.shear_transfer) for pane in question.makeup.panes]
    return np.array(effective_mm, dtype=float).T[:, :, None]


def _applied_kpa(question: UnitQuestion) -> Array:
    applied_kpa = np.zeros((len(question.makeup.panes), 1))
    applied_kpa[0, 0] += question.outside_kpa
    applied_kpa[-1, 0] -= question.inside_kpa
    return applied_kpa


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


GAS_LAW = msg("Gas law, solved together with the panes")
LAMINATES = msg("EN 16612, Annex D")


def unit_steps(unit: LoadedUnit) -> list[Step]:
    question, first = unit.question, unit.panes[0]
    if len(unit.panes) == 1 and not first.pane.laminated:
        return plate_steps(first.deflected)

    steps = [side_ratio_step(question.outline, question.analysis)] if question.plain and not question.by_foil else []
    steps += _cavity_steps(unit)
    for index, loaded in enumerate(unit.panes):
        pressures = face_pressures(index, question.outside_kpa, unit.cavities_kpa, question.inside_kpa)
        own = [
            Step(
                msg("Load"),
                "q",
                loaded.load_kpa,
                "kPa",
                msg("Pressures on its two faces"),
                " - ".join(pressures),
                pressures,
            ),
            *_pane_steps(loaded, question),
        ]
        steps += of_pane(index, own)
    return steps


def _pane_steps(loaded: LoadedPane, question: UnitQuestion) -> list[Step]:
    if question.by_foil and loaded.solved and loaded.pane.laminated:
        return layered_steps(loaded.deflected, loaded.solved.laminate, loaded.solved.loads)
    return [
        *laminate_steps(loaded.pane, question.shear_transfer),
        *stress_steps(loaded.stressed),
        *deflection_steps(loaded.deflected, with_load=loaded.pane.laminated),
    ]


def face_pressures(
    index: int, outside_kpa: float, cavities_kpa: Iterable[float], inside_kpa: float
) -> dict[str, float]:
    """The pressure on a pane's outer face and then on its inner one, by their symbols."""
    faces = [("p_e", outside_kpa), *((f"p_{n}", kpa) for n, kpa in enumerate(cavities_kpa, 1)), ("p_i", inside_kpa)]
    return dict(faces[index : index + 2])


def of_pane(index: int, steps: Iterable[Step]) -> list[Step]:
    return [replace(step, label=msg("Pane {number}: {step}", number=index + 1, step=step.label)) for step in steps]


def laminate_steps(pane: Pane, shear_transfer: float) -> list[Step]:
    if not pane.laminated:
        return []
    for_deflection_mm, for_stress_mm = pane.effective_mm(shear_transfer)
    plies = list(zip((ply.thickness_mm for ply in pane.plies), pane.offsets_mm, strict=True))
    h, d = max(plies, key=lambda ply: ply[0] + 2 * shear_transfer * ply[1])
    values = {"ω": shear_transfer, "t_w": for_deflection_mm, "h": h, "d": d}
    values |= {"S_h": sum(h**3 for h, _ in plies), "S_d": sum(h * d**2 for h, d in plies)}
    sums = msg("the two sums over the plies are Σh³ and Σh·d²")
    return [
        Step(
            msg("Thickness for deflection"),
            "t_w",
            for_deflection_mm,
            "mm",
            LAMINATES,
            "(S_h + 12 * ω * S_d) ** (1 / 3)",
            values,
            sums,
        ),
        Step(
            msg("Thickness for stress"), "t_σ", for_stress_mm, "mm", LAMINATES, "sqrt(t_w**3 / (h + 2 * ω * d))", values
        ),
    ]


def _cavity_steps(unit: LoadedUnit) -> list[Step]:
    """Two steps for each cavity: its overpressure, which comes from an iteration, and a balance that verifies it."""
    steps = []
    outline = unit.question.outline
    area_m2 = (outline.enclosing if unit.question.concentrated else outline).area_m2
    linear = unit.question.analysis is Analysis.LINEAR
    balance = "p + p_a * (ΔV / V)" if linear else "(p_a + p) * (1 + ΔV / V) - p_a"
    for index, (gap_mm, cavity_kpa) in enumerate(zip(unit.question.makeup.cavities_mm, unit.cavities_kpa, strict=True)):
        outer, inner = (loaded.deflected for loaded in unit.panes[index : index + 2])
        values = {
            "p": cavity_kpa,
            "p_a": AIR_PRESSURE_KPA,
            "ΔV": inner.volume_litres - outer.volume_litres,
            "V": area_m2 * gap_mm,
        }
        label = msg("Overpressure in cavity {number}", number=index + 1)
        steps += [
            Step(label, f"p_{index + 1}", cavity_kpa, "kPa", GAS_LAW, note=msg("by iteration")),
            Step(msg("Its balance"), "p_iso", unit.question.isochore_kpa, "kPa", GAS_LAW, balance, values),
        ]
    return steps
