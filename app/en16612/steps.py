"""A check, step by step: the actions, then the case that governs the stress and the one that governs the deflection."""

import math
from dataclasses import replace

from app.en16612.actions.combinations import Case
from app.en16612.actions.factors import Action
from app.en16612.actions.guards import BROKEN_PLY_LEAST_KN_M, BROKEN_PLY_SHARE
from app.en16612.check import CaseResult, Check
from app.en16612.load_fields import FOIL_NAMES
from app.en16612.loading import GLASS_KN_M3, Loading
from app.en16612.response import sections_in
from app.en16612.rules.limits import (
    FLOAT_STRENGTH_MPA,
    GUIDE,
    OUR_CHOICE,
    PRESTRESS_MATERIAL_FACTOR,
    bending_strength_mpa,
    float_material_factor,
    has_annealed_ply,
)
from app.en16612.rules.outlines import ESTIMATE_STRESS_FACTOR, edge_factor
from app.explain.message import Message, msg
from app.explain.step import Step
from app.glass.carrying import bent_in
from app.glass.steps import GAS_LAW, face_pressures, laminate_steps, layered_steps, of_pane
from app.loads.snow import FLAT_SHAPE_FACTOR, LARGEST_DRIFT_FACTOR, SNOW_KN_M3
from app.loads.steps import wind_steps
from app.plate.lookup import Analysis
from app.plate.placement import Placement
from app.plate.reactions import AtClamps, InShoe
from app.plate.response import Bent
from app.plate.steps import deflection_steps, side_ratio_step, stress_steps

_GLASS = "EN 16612"
_COMBINATION = "EN 1990, 6.4.3, 6.5.3"
_REDUCED = msg("DIN 18008-2, the reduced level")
_CAVITY = msg("EN 16612, Annex C")
_FIXINGS = msg("Design reactions")
_LEFT = msg("what is left when the thickest ply has broken")
_LOOSE = msg("ω = 0 under a point load, as an effective thickness understates a local stress")
_SYMBOLS = {
    Action.PERMANENT: "p_H",
    Action.WIND_PRESSURE: "w_p",
    Action.WIND_SUCTION: "w_s",
    Action.SNOW: "s",
    Action.SUMMER: "p_S",
    Action.WINTER: "p_W",
}


def check_steps(checked: Check) -> list[Step]:
    loads = checked.loading
    steps = [*wind_steps(loads.wind), *_roof_steps(loads), *_isochore_steps(loads)]
    if checked.panes:
        if (outline := checked.loaded.sash.outline).plain and not loads.cases.estimated:
            steps.append(side_ratio_step(outline, loads.situation.analysis))
        steps += _stress_steps(checked, checked.most_stressed)
        steps += _deflection_steps(
            checked, max((pane.deflection for pane in checked.panes), key=lambda r: r.utilisation)
        )
    reactions = reaction_steps(checked)
    return [*steps, *(replace(each, heading=_FIXINGS) for each in reactions[:1]), *reactions[1:]]


def reaction_steps(checked: Check) -> list[Step]:
    """The design reactions, by which a shoe or clamps are chosen."""
    source, note = msg("Statics"), msg("the largest in any load case, with its factors")
    match checked.reactions:
        case InShoe(moment_knm_m, shear_kn_m):
            return [
                Step(msg("Design moment on the shoe"), "M_d", moment_knm_m, "kNm/m", source, note=note),
                Step(msg("Design shear force on the shoe"), "V_d", shear_kn_m, "kN/m", source, note=note),
            ]
        case AtClamps(clamp_kn=clamp_kn):
            return [Step(msg("Design force on a clamp"), "R_d", clamp_kn, "kN", source, note=note)]
    return []


def _roof_steps(loads: Loading) -> list[Step]:
    situation = loads.situation
    if not situation.is_roof:
        return []
    values = {
        "μ": loads.snow_shape,
        "s_k": situation.ground_snow_kpa or 0,
        "α": situation.pitch_deg or 0,
        "γ": GLASS_KN_M3,
    }
    drift = []
    if situation.wall_above_m and situation.ground_snow_kpa and situation.snow_shape_factor is None:
        formula = f"min(max({SNOW_KN_M3} * h / s_k, {FLAT_SHAPE_FACTOR}), {LARGEST_DRIFT_FACTOR})"
        known = {"h": situation.wall_above_m, "s_k": situation.ground_snow_kpa}
        label = msg("Shape factor of drifted snow")
        drift = [Step(label, "μ", loads.snow_shape, "", "EN 1991-1-3, 5.3.6", formula, known)]
    return [
        *drift,
        Step(
            msg("Snow, normal to the pane"),
            "s",
            loads.snow_kpa,
            "kPa",
            "EN 1991-1-3, 5.2, 5.3",
            "μ * s_k * cos(α) ** 2",
            values,
        ),
        Step(
            msg("Own weight of 1 mm of glass"),
            "g",
            loads.own_weight_kpa_per_mm,
            "kPa",
            "EN 1991-1-1",
            "γ / 1000 * cos(α)",
            values,
        ),
    ]


def _isochore_steps(loads: Loading) -> list[Step]:
    def step(action: Action, label: Message, formula: str, **values: float) -> Step:
        return Step(label, _SYMBOLS[action], loads.isochores_kpa[action], "kPa", _CAVITY, formula, values)

    if not loads.isochores_kpa:
        return []
    given, by_season = loads.situation, "0.34 * ΔT - Δp"
    steps = [
        step(
            Action.SUMMER,
            msg("Isochore pressure in summer"),
            by_season,
            ΔT=given.summer_temperature_change_k,
            Δp=given.summer_air_pressure_change_kpa,
        ),
        step(
            Action.WINTER,
            msg("Isochore pressure in winter"),
            by_season,
            ΔT=given.winter_temperature_change_k,
            Δp=given.winter_air_pressure_change_kpa,
        ),
    ]
    if given.altitude_change_m:
        steps.append(
            step(Action.PERMANENT, msg("Isochore pressure from altitude"), "0.012 * ΔH", ΔH=given.altitude_change_m)
        )
    return steps


def _stress_steps(checked: Check, found: CaseResult) -> list[Step]:
    case, pane, sash = found.case, checked.makeup.panes[found.pane], checked.loaded.sash
    before = _pane_in_case(checked, found, msg("Governing case for stress: {case}", case=case.description))
    own, stress = _plate_steps(checked, found), "σ"
    values = {
        "k_mod": case.duration_factor,
        "k_e": edge_factor(sash),
        "f_g": FLOAT_STRENGTH_MPA,
        "f_b": bending_strength_mpa(pane),
        "σ": own[-1].value or 0,
        "σ_d": found.stress_mpa,
        "f_d": found.strength_mpa,
    }
    if checked.loading.cases.estimated:
        stress, raised = "σ_d", f"{ESTIMATE_STRESS_FACTOR} * σ"
        own.append(
            Step(msg("Stress in the shape, estimated"), stress, found.stress_mpa, "MPa", OUR_CHOICE, raised, values)
        )
    strength = f"k_mod * (f_g / {float_material_factor(case.reduced)})"
    if sash.outline.free_sides and has_annealed_ply(pane):
        strength = f"k_e * {strength}"
    strength += f" + (f_b - f_g) / {PRESTRESS_MATERIAL_FACTOR}"
    source = _REDUCED if case.reduced else f"{_GLASS}, 8.1, 8.2"
    own += [
        Step(msg("Design strength"), "f_d", found.strength_mpa, "MPa", source, strength, values),
        Step(msg("Stress utilisation"), "η_σ", found.utilisation, "", f"{_GLASS}, 9.1", f"{stress} / f_d", values),
    ]
    return before + of_pane(found.pane, own)


def _deflection_steps(checked: Check, found: CaseResult) -> list[Step]:
    before = _pane_in_case(checked, found, msg("Governing case for deflection: {case}", case=found.case.description))
    rule, span_mm = checked.loaded.limit_in(found.case), checked.loaded.outline_in(found.case).span_mm
    values = {"b": span_mm, "w": found.deflection_mm, "w_lim": found.deflection_limit_mm}
    limit, note = f"b / {rule.span_per_deflection}", None
    if rule.span_per_deflection is None:
        limit, note = "", msg("whatever the size")
    elif rule.largest_mm < math.inf:
        limit = f"min({limit}, {rule.largest_mm})"
    own = [
        *_plate_steps(checked, found),
        Step(msg("Deflection limit"), "w_lim", found.deflection_limit_mm, "mm", rule.source, limit, values, note),
        Step(msg("Deflection utilisation"), "η_w", found.utilisation, "", f"{_GLASS}, 9.1", "abs(w) / w_lim", values),
    ]
    return before + of_pane(found.pane, own)


def _plate_steps(checked: Check, found: CaseResult) -> list[Step]:
    """The steps from the pane's loads to its stress or its deflection, whichever the case checks."""
    bent = bent_pane(checked, found)
    case, pane = found.case, checked.makeup.panes[found.pane]
    if bent.laminate:
        foil = checked.foils[found.pane]
        whence = (
            msg("{foil}: {condition}", foil=FOIL_NAMES[foil], condition=case.condition(foil).description)
            if case.conditions
            else _LEFT
        )
        *thicknesses, stress, deflection = layered_steps(bent, whence)
        return [*thicknesses, stress if case.ultimate else deflection]
    own = stress_steps(bent) if case.ultimate else deflection_steps(bent, with_load=True)
    if case.ply_broken:
        own.insert(0, Step(msg("Thickness for stress"), "t_σ", bent.thickness_mm, "mm", OUR_CHOICE, note=_LEFT))
    elif case.shear_transfer is not None:
        thicknesses = laminate_steps(pane, case.shear_transfer)
        if thicknesses and not case.conditions and case.leading is Action.POINT_LOAD and bent.placement:
            thicknesses[-1] = Step(thicknesses[-1].label, "t_σ", pane.effective_mm(0)[1], "mm", OUR_CHOICE, note=_LOOSE)
        own = thicknesses + own
    is_shown = bent.outline == checked.loaded.sash.outline and not checked.loading.cases.estimated
    return [side_ratio_step(bent.outline, bent.analysis), *own] if bent.ratios and not is_shown else own


def _pane_in_case(checked: Check, found: CaseResult, heading: Message) -> list[Step]:
    """The steps from the actions to the load on this pane."""
    loads, case, pane = checked.loading, found.case, checked.makeup.panes[found.pane]
    outside_kpa, inside_kpa, isochore_kpa, own_weight_kpa_per_mm, force = loads.effect(found.index)
    on_faces = {
        Action.WIND_PRESSURE: loads.wind.pressure_kpa,
        Action.WIND_SUCTION: loads.wind.suction_kpa,
        Action.SNOW: loads.snow_kpa,
    }
    steps = [
        *_person_steps(loads, case, force),
        *_factored_sum(msg("Net load on the glazing"), "F_d", outside_kpa - inside_kpa, on_faces, case.factors),
        *_factored_sum(
            msg("Isochore pressure"), "p_iso", isochore_kpa, {} if case.broken else loads.isochores_kpa, case.factors
        ),
    ]
    cavities_kpa = checked.figures.state.cavity_kpa[:, found.index].tolist()
    # A broken top pane lies on the next one, which is then the outermost.
    fallen = checked.makeup.panes[0].glass_mm if case.broken and found.pane == 1 else 0
    values = face_pressures(found.pane, outside_kpa, cavities_kpa, inside_kpa)
    if fallen:
        values = {"p_e": outside_kpa, **dict([*values.items()][1:])}
    formula = " - ".join(values)
    if own_weight_kpa_per_mm:
        formula += " + γ_G * g * (t + t_1)" if fallen else " + γ_G * g * t"
        values |= {"γ_G": case.factors[Action.PERMANENT], "g": loads.own_weight_kpa_per_mm}
        values |= {"t": pane.glass_mm, "t_1": fallen}
    source = GAS_LAW if cavities_kpa else msg("Pressures on its two faces")
    load = Step(msg("Load"), "q", found.load_kpa, "kPa", source, formula, values)
    # On a single pane, a person is the only load.
    steps += of_pane(found.pane, [load] if cavities_kpa or not case.spot else [])
    steps[0] = replace(steps[0], heading=heading)
    return steps


def _person_steps(loads: Loading, case: Case, force: float) -> list[Step]:
    if not (case.spot and loads.guarding):
        return []
    x_mm, y_mm = loads.guarding.spots[case.spot]
    if case.spot.is_line:
        label, unit, given = msg("Line load"), "kN/m", loads.guarding.line_load_kn_m
        where = msg("outward on the innermost pane, {y} mm above its lower edge", y=y_mm)
        if case.from_outside:
            where = msg("inward on the outermost pane, {y} mm above its lower edge", y=y_mm)
    else:
        label, unit, given = msg("Point load"), "kN", loads.guarding.point_load_kn
        where = msg("outward on the innermost pane, at x = {x} mm and y = {y} mm", x=x_mm, y=y_mm)
    if case.ply_broken:
        formula = f"-max({BROKEN_PLY_SHARE} * Q_k, {BROKEN_PLY_LEAST_KN_M})"
        return [Step(label, "F", force, unit, OUR_CHOICE, formula, {"Q_k": given}, where)]
    factor = case.factors[case.leading] if case.from_outside else -case.factors[case.leading]
    source = GUIDE if case.push and case.push.as_guard else OUR_CHOICE
    return [Step(label, "F", force, unit, source, f"{factor:.6g} * Q_k", {"Q_k": given}, where)]


def _factored_sum(
    label: Message, symbol: str, total_kpa: float, actions_kpa: dict[Action, float], factors: dict[Action, float]
) -> list[Step]:
    """The step that adds the actions up, each times γ, or γ·ψ₀ if it does not lead. Suction counts as negative."""
    acting = [action for action in factors if actions_kpa.get(action)]
    terms = [
        f"{'-' if action is Action.WIND_SUCTION else '+'} {factors[action]:.6g} * {_SYMBOLS[action]}"
        for action in acting
    ]
    values = {_SYMBOLS[action]: actions_kpa[action] for action in acting}
    return (
        [Step(label, symbol, total_kpa, "kPa", _COMBINATION, " ".join(terms).removeprefix("+ "), values)]
        if acting
        else []
    )


def bent_pane(checked: Check, found: CaseResult) -> Bent:
    """One pane in one case as a plate, as it is stressed or as it deflects, whichever the case checks."""
    case, loaded = found.case, checked.loaded
    spot = case.spot if found.pane == (0 if case.from_outside else len(checked.makeup.panes) - 1) else None
    return bent_in(
        checked.figures.state,
        (found.pane, found.index),
        placement=loaded.placement(spot) if spot else Placement(loaded.outline_in(case)),
        force=loaded.loading.effect(found.index).force if spot else 0,
        section=sections_in(case, checked.makeup.panes[found.pane], checked.foils[found.pane], bool(spot))[
            case.ultimate
        ],
        analysis=Analysis.LINEAR if case.ply_broken else loaded.loading.situation.analysis,
    )
