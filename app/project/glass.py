"""Either method's result, and the little of it that a list keeps."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Literal, NamedTuple

from app.en16612.outcome import Outcome, outcomes_of
from app.en16612.sash import Sash
from app.explain.message import Message, Notice
from app.explain.verdict import Need, Verdict
from app.glass.makeup import KG_M2_PER_MM, Foil, Makeup, Pane, Ply, alternate
from app.glass.stock import Stock
from app.glass.thermal import ug_of, ug_together
from app.project.fields import Asked
from app.rt.sizing import Sizing, size
from app.rt.window import CardQuestion

Result = Sizing | Outcome
SashName = Literal["inner", "outer"]
PACKAGE_FIELDS: dict[SashName, str] = {"inner": "package", "outer": "outer_package"}
MAKEUP_FIELDS: dict[SashName, str] = {"inner": "makeup", "outer": "outer_makeup"}


def sash_name(sash: Sash) -> SashName:
    return "inner" if sash.faces_in else "outer"


@dataclass(frozen=True)
class Unit:
    """The glass of one sash. The card gives its panes and no cavity, so it has no make-up."""

    sash: SashName
    panes: tuple[Pane, ...]
    makeup: Makeup | None = None
    interlayer: Foil | None = None  # that was given for the laminates that name none

    @cached_property
    def pane_names(self) -> tuple[str, ...]:
        """Each pane as text, with its foil if that was asked for and is not ordinary PVB."""
        named = self.makeup.foils if self.makeup else (None,) * len(self.panes)
        foils = (pane.laminated and (foil or self.interlayer) for pane, foil in zip(self.panes, named, strict=True))
        return tuple(
            f"{pane} {foil.word}" if foil and foil not in (Foil.PVB, Foil.UNKNOWN) else str(pane)
            for pane, foil in zip(self.panes, foils, strict=True)
        )

    @cached_property
    def name(self) -> str:
        """Its panes and cavities with those foils: all that decides its strength."""
        return alternate(self.pane_names, self.makeup.cavities_mm, "-") if self.makeup else str(self)

    @cached_property
    def weight_kg_m2(self) -> float:
        return KG_M2_PER_MM * sum(pane.glass_mm for pane in self.panes)

    @cached_property
    def thickness_mm(self) -> float | None:
        if self.makeup:
            return self.makeup.thickness_mm
        return None if self.panes[1:] else self.panes[0].thickness_mm

    @cached_property
    def specification(self) -> str:
        return self.makeup.specification if self.makeup else str(self)

    @cached_property
    def full_specification(self) -> str:
        """Its specification with the foil that was given apart from it, for a list that has no requirements."""
        return self.makeup.specification_naming(self.interlayer) if self.makeup else str(self)

    @cached_property
    def ug_w_m2k(self) -> float | None:
        return ug_of(self.makeup) if self.makeup else None

    def __str__(self) -> str:
        if self.makeup:
            return str(self.makeup)
        return f"{len(self.panes)} × {self.panes[0]} mm" if self.panes[1:] else f"{self.panes[0]} mm"


@dataclass(frozen=True, slots=True)
class Glass:
    """What a list shows of a result. `units` come outermost first, and there are none if no glass was found."""

    verdict: Verdict
    units: tuple[Unit, ...]
    notices: tuple[Notice, ...]
    needs: tuple[Need, ...] = ()
    required_mm: float | None = None
    nominal_mm: int | None = None
    outer_nominal_mm: int | None = None
    makeup: str | None = None
    outer_makeup: str | None = None
    utilisation: float | None = None
    failure: Message | None = None  # why the make-up will not do
    rests_on_small_unit_rule: bool = False
    utilisation_without_small_unit_rule: float | None = None

    @property
    def specification(self) -> str:
        return " | ".join(unit.specification for unit in self.units)

    @property
    def full_specification(self) -> str:
        return " | ".join(unit.full_specification for unit in self.units)

    def specification_with(self, foil: Foil | None) -> str:
        """Its specification with this foil, if any, named on each laminate."""
        named = (unit.makeup.with_foil(foil) if foil and unit.makeup else unit for unit in self.units)
        return " | ".join(each.specification for each in named)

    @property
    def ug_w_m2k(self) -> float | None:
        return ug_together([unit.ug_w_m2k for unit in self.units]) if self.units else None


class ToCheck(NamedTuple):
    """A question, with what its window waits for and, by the card, the thicknesses that were chosen for it."""

    question: Asked
    waits_for: tuple[Need, ...]
    thicknesses_mm: Mapping[SashName, int]


def answers(
    asked: Sequence[ToCheck], stock: Stock, all_options: bool, only_ok: bool = False
) -> Iterator[tuple[Result, Glass]]:
    """Each question's result, in their order. The current method calculates them together, as arrays."""
    outcomes = iter(
        outcomes_of([each for each, *_ in asked if not isinstance(each, CardQuestion)], stock, all_options, only_ok)
    )
    units: dict[object, Unit] = {}
    for question, waits_for, thicknesses_mm in asked:
        if isinstance(question, CardQuestion):
            yield _by_the_card(_thickened(size(question), thicknesses_mm))
        else:
            yield _by_the_eurocodes(next(outcomes).needing(waits_for) if waits_for else next(outcomes), units)


def card_sashes(card: Sizing) -> dict[SashName, Sizing]:
    """The card's answer for each sash, the outer one first."""
    return {"outer": card.outer, "inner": card} if card.outer else {"inner": card}


def _thickened(card: Sizing, thicknesses_mm: Mapping[SashName, int]) -> Sizing:
    """The card's answer with thicker glass than it needs, and so without the stress of the thinner glass."""

    def thickened(name: SashName, alone: Sizing) -> Sizing:
        least_mm = alone.nominal_thickness_mm
        if thicknesses_mm.get(name, least_mm) == least_mm:
            return alone
        return replace(alone, nominal_thickness_mm=thicknesses_mm[name], least_thickness_mm=least_mm, plate=None)

    if not thicknesses_mm:
        return card
    return replace(thickened("inner", card), outer=card.outer and thickened("outer", card.outer))


@cache
def _solid_unit(sash: SashName, thickness_mm: int, panes: int) -> Unit:
    return Unit(sash, (Pane((Ply(thickness_mm),)),) * panes)


def _by_the_card(card: Sizing) -> tuple[Result, Glass]:
    sashes = card_sashes(card)
    units = tuple(
        _solid_unit(name, mm, sash.window.glazing.panes)
        for name, sash in sashes.items()
        if (mm := sash.nominal_thickness_mm)
    )
    passes = len(units) == len(sashes)
    return card, Glass(
        verdict=Verdict.OK if passes else Verdict.TOO_WEAK,
        units=units if passes else (),
        notices=card.notices,
        required_mm=card.required_thickness_mm,
        nominal_mm=card.nominal_thickness_mm,
        outer_nominal_mm=card.outer.nominal_thickness_mm if card.outer else None,
    )


def _by_the_eurocodes(outcome: Outcome, made: dict[object, Unit]) -> tuple[Result, Glass]:
    """The outcome with its glass. `made` gathers the units, so that lights with the same make-up share one."""
    verdict = outcome.verdict
    if outcome.nothing_passes:
        return outcome, Glass(verdict, (), outcome.notices)
    units, eased = [], outcome.rests_on_small_unit_rule
    for sash in outcome.sashes:
        name, makeup = sash_name(sash.check.loaded.sash), sash.check.makeup
        if (key := (name, id(makeup), outcome.question.interlayer)) not in made:
            made[key] = Unit(name, makeup.panes, makeup, outcome.question.interlayer)
        units.append(made[key])
    return outcome, Glass(
        verdict=verdict,
        units=tuple(units),
        notices=outcome.notices,
        needs=outcome.needs,
        makeup=str(outcome.check.makeup),
        outer_makeup=str(outcome.outer.check.makeup) if outcome.outer else None,
        utilisation=outcome.utilisation,
        failure=None if verdict is Verdict.OK else outcome.verdict_in_words,
        rests_on_small_unit_rule=eased,
        utilisation_without_small_unit_rule=outcome.utilisation_without_small_unit_rule if eased else None,
    )
