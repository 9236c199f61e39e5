"""One pane of a check in one case, as a plate: what its steps and its stress map are made from."""

from app.en16612.check import CaseResult, Check
from app.en16612.rules.outlines import ESTIMATE_STRESS_FACTOR
from app.plate.pane import bend
from app.plate.response import Bent


def is_under_the_person(checked: Check, found: CaseResult) -> bool:
    pushed = 0 if found.case.from_outside else len(checked.makeup.panes) - 1
    return bool(found.case.spot) and found.pane == pushed


def bent_pane(checked: Check, found: CaseResult) -> Bent:
    """Its thickness is the one for stress or for deflection, whichever the case checks."""
    case, loads = found.case, checked.loading
    pushed = is_under_the_person(checked, found)
    shear_transfer = 0 if pushed and case.ultimate and case.loose_under_the_load else case.shear_transfer
    outline, analysis = checked.loaded.outline_in(case), loads.situation.analysis
    thickness_mm = checked.makeup.panes[found.pane].effective_mm(shear_transfer)[case.ultimate]
    if outline.plain and not pushed:
        return bend(outline, thickness_mm, found.load_kpa, analysis)
    return Bent(
        outline=outline,
        placement=loads.placement(case.spot) if pushed and case.spot else None,
        analysis=analysis,
        force=loads.effect(found.index).force if pushed else 0,
        load_kpa=found.load_kpa,
        thickness_mm=thickness_mm,
        stress_mpa=found.stress_mpa / (ESTIMATE_STRESS_FACTOR if loads.cases.estimated else 1),
        deflection_mm=found.deflection_mm,
    )
