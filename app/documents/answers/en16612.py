"""The current method's answers: the wind, a check and a sizing."""

from typing import Any, Literal, Self

from pydantic import Field

from app.documents.answers.parts import (
    Audience,
    MadeWith,
    NeedOut,
    Needs,
    NoticeOut,
    Part,
    Steps,
    made_with,
    needs_out,
    notices_out,
    steps_out,
)
from app.documents.answers.plate import Reactions, reactions_out
from app.en16612.assumptions import assumptions, sizing_assumptions
from app.en16612.check import Check
from app.en16612.outcome import Outcome
from app.en16612.rules.scope import why_not_calculated
from app.en16612.sizing.selection import Option
from app.en16612.steps import check_steps
from app.explain.verdict import Verdict
from app.glass.makeup import Foil
from app.locales.labels import label_of, show_value
from app.locales.translator import Translator


class Assumption(Part):
    field: str = Field(description="The input that was left out.")
    value: float | str | None = Field(description="What was used. Null: see the message. 0 for no.")
    message: str


def assumptions_out(used: dict[str, Any], tr: Translator) -> list[Assumption]:
    return [
        Assumption(field=field, value=value, message=f"{label_of(field, tr)}: {show_value(field, value, tr)}")
        for field, value in used.items()
    ]


class WindAnswer(Part):
    peak_velocity_pressure_kpa: float
    cpe_max: float
    cpe_min: float
    pressure_kpa: float = Field(description="Net of the internal pressure; a magnitude.")
    suction_kpa: float = Field(description="Net of the internal pressure; a magnitude.")
    assumptions: list[Assumption]
    notices: list[NoticeOut]
    made_with: MadeWith
    steps: Steps = None


UG = "At the centre of upright glass (EN 673). Null if a unit states no coating or gas, or an emissivity is unknown."
_PRICE = "The sum over its panes, as an index and not as money. Null if a pane is not in stock."


class CheckedPane(Part):
    """The figures are null if some load case could not be calculated, or the glass or its supports are not covered."""

    glass: str
    stress_mpa: float | None
    strength_mpa: float | None
    stress_utilisation: float | None
    governing_case: str | None = Field(description="Of the stress. Its actions, the leading one first: `winter+snow`.")
    deflection_mm: float | None = Field(description="The largest either way; a magnitude.")
    deflection_limit_mm: float | None = Field(description="In the case that governs the deflection.")
    deflection_utilisation: float | None
    deflection_case: str | None

    @classmethod
    def of(cls, checked: Check, index: int) -> Self:
        found = checked.panes[index] if checked.panes else None
        limit_mm = None if why_not_calculated(checked.loading.situation) else checked.deflection_limit_mm
        return cls(
            glass=str(checked.makeup.panes[index]),
            stress_mpa=found.stress.stress_mpa if found else None,
            strength_mpa=found.stress.strength_mpa if found else None,
            stress_utilisation=found.stress.utilisation if found else None,
            governing_case=found.stress.case.name if found else None,
            deflection_mm=abs(found.deflection.deflection_mm) if found else None,
            deflection_limit_mm=found.deflection.deflection_limit_mm if found else limit_mm,
            deflection_utilisation=found.deflection.utilisation if found else None,
            deflection_case=found.deflection.case.name if found else None,
        )


class Governing(Part):
    pane: int = Field(description="From 1, outside first.")
    criterion: Literal["stress", "deflection"]
    case: str
    variant: str = Field(description="`ordinary`, `small_unit_rule`, `broken_top_pane` or `broken_ply`.")
    shear_transfer: float = Field(
        description="ω of the laminates in this case: 1 with their plies as one, and 0 where they go by their foils."
    )
    shear_modulus_mpa: float | None = Field(description="G of this pane's foil in this case, where it goes by that.")
    message: str

    @classmethod
    def of(cls, checked: Check, tr: Translator) -> Self | None:
        if (found := checked.governing) is None:
            return None
        return cls(
            pane=found.pane + 1,
            criterion="stress" if found.case.ultimate else "deflection",
            case=found.case.name,
            variant=found.case.variant,
            shear_transfer=found.case.shear_transfer or 0,
            shear_modulus_mpa=checked.shear_modulus_mpa(found),
            message=tr(checked.reason),
        )


class GoverningSash(Governing):
    sash: Literal["inner", "outer"]


class WholeWindow(Part):
    """Of all its sashes."""

    utilisation: float | None
    governing: GoverningSash | None
    weight_kg_m2: float
    price_index: float | None = Field(description=_PRICE)
    ug_w_m2k: float | None = Field(description=UG)

    @classmethod
    def of(cls, outcome: Outcome, inner: Governing | None, outer: Governing | None) -> Self:
        faces_in = outcome.most_used[1].check is outcome.check
        found = inner if faces_in else outer
        return cls(
            utilisation=outcome.utilisation,
            governing=GoverningSash(**vars(found), sash="inner" if faces_in else "outer") if found else None,
            weight_kg_m2=outcome.weight_kg_m2,
            price_index=outcome.price_index,
            ug_w_m2k=outcome.ug_w_m2k,
        )


class CheckAnswer(Part):
    """Of a coupled window's inner sash.

    `verdict`, `needs`, `passes`, `usable`, `utilisation`, `window` and `notices` cover both.
    """

    makeup: str = Field(description="As it was understood.")
    verdict: Verdict = Field(description="Only `ok` glass may be ordered.")
    needs: Needs
    passes: bool = Field(description="Of strength and deflection alone.")
    usable: bool = Field(description="It passes, breaks no rule of safety glass and no demand, and needs no input.")
    utilisation: float | None
    utilisation_without_small_unit_rule: float | None = Field(description="The same, unless that rule was used.")
    utilisation_by_leading_action: dict[str, float] = Field(
        description="Keys: wind, snow, season, permanent, broken_pane, line_load, point_load."
    )
    governing: Governing | None
    weight_kg_m2: float
    price_index: float | None = Field(description=_PRICE)
    thickness_mm: float = Field(description="Over all, with the foils and the cavities.")
    specification: str = Field(description="The make-up with its coatings and gas. It reads back.")
    ug_w_m2k: float | None = Field(description=UG)
    claimed_ug_w_m2k: float | None = Field(description="The supplier's own, if the make-up ended in one.")
    window: WholeWindow
    wind_pressure_kpa: float
    wind_suction_kpa: float
    panes: list[CheckedPane]
    reactions: Reactions = Field(
        description="What a shoe or a clamp must hold: the largest of the ultimate load cases, with their factors."
        " Null in a frame, and where there are no figures."
    )
    assumptions: list[Assumption] = Field(description="Every default that was used.")
    notices: list[NoticeOut]
    outer: "CheckAnswer | None" = Field(description="The outer sash of a coupled window.")
    made_with: MadeWith
    steps: Steps = None

    @classmethod
    def of(cls, outcome: Outcome, audience: Audience) -> Self:
        checked, tr = outcome.check, audience.tr
        governing, outer = Governing.of(checked, tr), cls.of(outcome.outer, audience) if outcome.outer else None
        return cls(
            makeup=str(checked.makeup),
            verdict=outcome.verdict,
            needs=needs_out(outcome.needs, tr),
            passes=outcome.passes,
            usable=outcome.usable,
            utilisation=outcome.utilisation,
            utilisation_without_small_unit_rule=outcome.utilisation_without_small_unit_rule,
            utilisation_by_leading_action=checked.utilisation_by_leader(),
            governing=governing,
            weight_kg_m2=checked.makeup.weight_kg_m2,
            price_index=checked.price_index,
            thickness_mm=checked.makeup.thickness_mm,
            specification=checked.makeup.specification,
            ug_w_m2k=checked.ug_w_m2k,
            claimed_ug_w_m2k=outcome.claimed_ug_w_m2k,
            window=WholeWindow.of(outcome, governing, outer.governing if outer else None),
            wind_pressure_kpa=checked.loading.wind.pressure_kpa,
            wind_suction_kpa=checked.loading.wind.suction_kpa,
            panes=[CheckedPane.of(checked, index) for index in range(len(checked.makeup.panes))],
            reactions=reactions_out(checked.reactions),
            assumptions=assumptions_out(assumptions(checked), tr),
            notices=notices_out(outcome.with_outer_notices(checked.notices), tr),
            outer=outer,
            made_with=made_with(checked.stock),
            steps=steps_out(lambda each: [*check_steps(each.check), *each.ug_steps], outcome, audience),
        )


class SizeOption(Part):
    kind: str = Field(
        description="`annealed`, `toughened`, `heat_strengthened`, `toughened_inner`, `cheapest`, `narrower_cavity` or"
        " `stiffer_foil`."
    )
    kinds: list[str] = Field(description="A make-up is listed once, with every kind that it is the best of.")
    makeup: str
    interlayer: Foil | None = Field(description="Of `stiffer_foil`: the foil that it needs, which `makeup` names too.")
    needs: list[NeedOut] = Field(description="What this very glass needs, besides what its question leaves open.")
    utilisation: float
    utilisation_without_small_unit_rule: float | None
    weight_kg_m2: float
    price_index: float
    thickness_mm: float
    specification: str
    ug_w_m2k: float | None
    governing: Governing

    @classmethod
    def of(cls, option: Option, tr: Translator) -> Self:
        checked = option.check
        return cls.model_validate(
            {
                "kind": option.kinds[0],
                "kinds": option.kinds,
                "makeup": str(option),
                "interlayer": option.foil,
                "needs": needs_out(checked.needs, tr),
                "utilisation": checked.utilisation,
                "utilisation_without_small_unit_rule": checked.utilisation_without_small_unit_rule,
                "weight_kg_m2": option.makeup.weight_kg_m2,
                "price_index": checked.price_index,
                "thickness_mm": option.makeup.thickness_mm,
                "specification": checked.makeup.specification,
                "ug_w_m2k": checked.ug_w_m2k,
                "governing": Governing.of(checked, tr),
            }
        )


class SizeAnswer(Part):
    makeup: str | None = Field(description="The recommended one. Null when nothing passes, in either sash.")
    verdict: Verdict = Field(
        description="Only `ok` glass may be ordered. With `needs_input` the make-up is provisional."
    )
    needs: Needs
    chosen_because: NoticeOut | None = Field(
        description="What ruled out the cheapest glass of all: `stress`, `deflection`, `seasons`, `size_limit`,"
        " `safety_rule`, `demand` or `preference`. Null if that glass was chosen."
    )
    check: CheckAnswer = Field(description="Of that make-up or, when nothing passes, of the strongest in stock.")
    options: list[SizeOption] = Field(description="The best of each kind, all sound; the recommended one first.")
    assumptions: list[Assumption] = Field(description="The check's, and the sizing's own.")
    notices: list[NoticeOut]
    outer: "SizeAnswer | None" = Field(description="The outer sash of a coupled window.")
    made_with: MadeWith
    steps: Steps = None

    @classmethod
    def of(cls, outcome: Outcome, audience: Audience) -> Self:
        checked, tr = CheckAnswer.of(outcome, audience), audience.tr
        because = outcome.selection.because if outcome.selection else None
        return cls(
            makeup=str(outcome.makeup) if outcome.makeup else None,
            verdict=outcome.verdict,
            needs=checked.needs,
            chosen_because=notices_out([because], tr)[0] if because else None,
            check=checked,
            options=[SizeOption.of(each, tr) for each in outcome.selection.options] if outcome.selection else [],
            assumptions=assumptions_out(sizing_assumptions(outcome.check), tr),
            notices=notices_out(outcome.notices, tr),
            outer=cls.of(outcome.outer, audience) if outcome.outer else None,
            made_with=checked.made_with,
            steps=checked.steps,
        )


def answer_of(outcome: Outcome, audience: Audience) -> CheckAnswer | SizeAnswer:
    return (SizeAnswer if outcome.selection else CheckAnswer).of(outcome, audience)
