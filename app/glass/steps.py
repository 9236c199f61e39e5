"""What a make-up does under given pressures, step by step."""

from collections.abc import Iterable
from dataclasses import replace

from app.explain.message import Message, msg
from app.explain.step import Step
from app.glass.carrying import solid_thicknesses_mm
from app.glass.coupling import AIR_PRESSURE_KPA
from app.glass.makeup import Pane
from app.glass.unit import LoadedPane, LoadedUnit, UnitQuestion
from app.plate.lookup import Analysis
from app.plate.response import Bent
from app.plate.steps import THEORIES, deflection_steps, plate_steps, side_ratio_step, stress_steps

GAS_LAW = msg("Gas law, solved together with the panes")
LAMINATES = msg("EN 16612, Annex D")
_LAYERED = msg("Layered plate theory")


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
    if loaded.deflected.laminate:
        return layered_steps(loaded.deflected, msg("as given"), exact=True)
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


def layered_steps(bent: Bent, whence: Message, exact: bool = False) -> list[Step]:
    """The steps of a laminate that is calculated by its plies and foil. The last two are its stress and deflection."""
    assert bent.laminate
    section, source = bent.laminate, THEORIES[bent.analysis]
    for_deflection_mm, for_stress_mm = solid_thicknesses_mm(bent, exact)
    if len(section.plies_mm) > 2:
        whence = msg("more than two plies are taken as loose")
    as_far = msg("of the solid pane that deflects as far under these loads, by linear theory")
    as_much = msg("of the solid pane that is stressed as much under these loads, by linear theory")
    solved = msg("of the plies and the foil, solved under these loads")
    return [
        Step(msg("Foil's shear modulus"), "G", section.shear_modulus_mpa, "MPa", _LAYERED, note=whence),
        Step(msg("Thickness for deflection"), "t_w", for_deflection_mm, "mm", _LAYERED, note=as_far),
        Step(msg("Thickness for stress"), "t_σ", for_stress_mm, "mm", _LAYERED, note=as_much),
        Step(msg("Thickness of the membrane"), "t_m", section.glass_mm, "mm", _LAYERED, note=msg("all the plies")),
        Step(msg("Largest stress"), "σ", bent.stress_mpa, "MPa", source, note=solved),
        Step(msg("Largest deflection"), "w", bent.deflection_mm, "mm", source, note=solved),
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
