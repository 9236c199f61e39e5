"""A pane's stress and deflection, step by step."""

from app.explain.message import Message, msg
from app.explain.step import Step
from app.plate.lookup import DEFLECTION, STRESS, VOLUME, Analysis
from app.plate.material import YOUNGS_MODULUS_MPA
from app.plate.outline import FRAMES, Outline
from app.plate.response import Bent

THEORIES = {
    Analysis.NONLINEAR: msg("Large-deflection plate theory"),
    Analysis.LINEAR: msg("Small-deflection plate theory"),
}
_FROM_TABLE = msg("of the plate, at this r and λ")
_FREE_SPAN, _SHORT_SPAN = msg("the length of a free edge"), msg("the shorter of the width and the height")
_LOAD_FORMULA = "q / (1000 * E) * (b / t) ** 4"


def side_ratio_step(outline: Outline, analysis: Analysis) -> Step:
    sides = {"a": outline.long_mm, "b": outline.short_mm}
    return Step(msg("Side ratio"), "r", outline.short_mm / outline.long_mm, "", THEORIES[analysis], "b / a", sides)


def plate_steps(bent: Bent) -> list[Step]:
    source, label = THEORIES[bent.analysis], msg("Swept volume")
    steps = [*stress_steps(bent), *deflection_steps(bent, with_load=False)]
    if not bent.ratios:
        return [*steps, Step(label, "V", bent.volume_litres, "l", source, note=_solved(bent))]
    return [
        side_ratio_step(bent.outline, bent.analysis),
        *steps,
        Step(msg("Volume coefficient"), "k_V", bent.ratios[VOLUME], "", source, note=_FROM_TABLE),
        Step(label, "V", bent.volume_litres, "l", source, "k_V * λ * t * (a * b / 10**6)", _values(bent)),
    ]


def stress_steps(bent: Bent) -> list[Step]:
    source, values, label = THEORIES[bent.analysis], _values(bent), msg("Largest stress")
    if bent.ratios:
        return [
            *_load_steps(bent),
            Step(msg("Stress coefficient"), "k_σ", bent.ratios[STRESS], "", source, note=_FROM_TABLE),
            Step(label, "σ", bent.stress_mpa, "MPa", source, "k_σ * (abs(q) / 1000) * (b / t) ** 2", values),
        ]
    return [
        Step(msg("Span"), "b", values["b"], "mm", source, note=_FREE_SPAN if bent.outline.free_sides else _SHORT_SPAN),
        *_load_steps(bent),
        Step(msg("Dimensionless stress"), "S", values["S"], "", source, note=_solved(bent)),
        Step(label, "σ", bent.stress_mpa, "MPa", source, "S * E * (t / b) ** 2", values),
    ]


def deflection_steps(bent: Bent, with_load: bool) -> list[Step]:
    """The steps to the deflection; `with_load` if the loads are not those that the stress steps have just shown."""
    source, values = THEORIES[bent.analysis], _values(bent)
    steps = _load_steps(bent) if with_load else []
    if bent.ratios:
        return [
            *steps,
            Step(msg("Deflection coefficient"), "k_w", bent.ratios[DEFLECTION], "", source, note=_FROM_TABLE),
            Step(msg("Deflection at the centre"), "w", bent.deflection_mm, "mm", source, "k_w * λ * t", values),
        ]
    return [
        *steps,
        Step(msg("Deflection in thicknesses"), "W", values["W"], "", source, note=_solved(bent)),
        Step(msg("Largest deflection"), "w", bent.deflection_mm, "mm", source, "W * t", values),
    ]


def _values(bent: Bent) -> dict[str, float]:
    b, t = bent.outline.span_mm, bent.thickness_mm
    values = {"b": b, "t": t, "q": bent.load_kpa, "E": YOUNGS_MODULUS_MPA, "B": bent.outline.width_mm}
    if bent.ratios:
        coefficients = dict(zip(("k_σ", "k_w", "k_V"), bent.ratios, strict=True))
        return values | coefficients | {"a": bent.outline.long_mm, "λ": bent.load}
    return values | {"S": bent.stress_mpa / YOUNGS_MODULUS_MPA * (b / t) ** 2, "W": bent.deflection_mm / t}


def _load_steps(bent: Bent) -> list[Step]:
    source, values = THEORIES[bent.analysis], _values(bent)
    steps = []
    if bent.load_kpa or not bent.placement:
        steps.append(Step(msg("Dimensionless load"), "λ", bent.load, "", source, _LOAD_FORMULA, values))
    for patch in bent.placement.patches if bent.placement else ():
        force_n = patch.force_n * bent.force
        if patch.height_mm:
            label, symbol, formula = msg("Dimensionless point load"), "μ_P", "1000 * P * b**2 / (E * t**4)"
            note = msg("at x = {x} mm, y = {y} mm", x=patch.x_mm, y=patch.y_mm)
        else:
            label, symbol, formula = msg("Dimensionless line load"), "μ_L", "q_L * B * b**2 / (E * t**4)"
            note = msg("across the width B, at y = {y} mm", y=patch.y_mm)
        value = force_n * values["b"] ** 2 / (YOUNGS_MODULUS_MPA * bent.thickness_mm**4)
        forces = {"P": force_n / 1000, "q_L": force_n / patch.width_mm}
        steps.append(Step(label, symbol, value, "", source, formula, values | forces, note))
    return steps


def _solved(bent: Bent) -> Message:
    if bent.placement or bent.outline.supports not in FRAMES:
        return msg("of the plate, solved under these loads together")
    if bent.outline.free_sides:
        return msg("of the plate with these free edges, at this λ")
    return msg("of the plate on its true outline, at this λ")
