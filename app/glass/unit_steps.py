"""A loaded make-up, step by step."""

from collections.abc import Iterable
from dataclasses import replace

from app.explain.message import msg
from app.explain.step import Step
from app.glass.coupling import AIR_PRESSURE_KPA
from app.glass.makeup import Pane
from app.glass.unit import LoadedUnit
from app.plate.lookup import Analysis
from app.plate.steps import deflection_steps, plate_steps, side_ratio_step, stress_steps

GAS_LAW = msg("Gas law, solved together with the panes")
LAMINATES = msg("EN 16612, Annex D")


def unit_steps(unit: LoadedUnit) -> list[Step]:
    question, first = unit.question, unit.panes[0]
    if len(unit.panes) == 1 and not first.pane.laminated:
        return plate_steps(first.deflected)

    steps = [side_ratio_step(question.outline, question.analysis)] if question.plain else []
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
            *laminate_steps(loaded.pane, question.shear_transfer),
            *stress_steps(loaded.stressed),
            *deflection_steps(loaded.deflected, with_load=loaded.pane.laminated),
        ]
        steps += of_pane(index, own)
    return steps


def face_pressures(
    index: int, outside_kpa: float, cavities_kpa: Iterable[float], inside_kpa: float
) -> dict[str, float]:
    """By symbol: the pressure on a pane's outer face, and then on its inner one."""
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
    """The overpressures come from an iteration; the second step of each lets the reader verify its result."""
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
