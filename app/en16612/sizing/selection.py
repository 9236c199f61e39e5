"""The make-ups offered for a sash, each with its check, and why the cheapest glass or every glass would not do."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice

from app.en16612.check import Check, check_all
from app.en16612.loading import LoadedSash, load_sash
from app.en16612.questions import SizeQuestion
from app.en16612.rules import small_units
from app.en16612.rules.demands import (
    DEMAND_FIELDS,
    NOT_MET,
    breaches_of,
    cavities_to_try,
    max_thickness_mm,
    sun_demands,
    unmet_limits,
    unmet_ug,
)
from app.en16612.rules.limits import makeable
from app.en16612.rules.safety import TOO_LONG_OVERHEAD, safety_demands
from app.en16612.rules.scope import why_not_covered
from app.en16612.sash import Sash, finished
from app.en16612.sizing.candidates import Choices, OptionKind, cheapest_pane, families
from app.en16612.sizing.offers import Offers, offers_for, recommended
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Verdict, percent
from app.glass.makeup import Foil, Makeup, Pane, Treatment
from app.glass.stock import Stock
from app.inputs.about import declared


@dataclass(frozen=True, slots=True)
class Option:
    """A make-up that is offered, with its check. It may be the best of several kinds."""

    kinds: tuple[OptionKind, ...]
    check: Check

    @property
    def makeup(self) -> Makeup:
        return self.check.makeup

    @property
    def foil(self) -> Foil | None:
        """The stiffer foil that it needs, in place of the one that was asked for."""
        return next(filter(None, self.makeup.foils)) if OptionKind.STIFFER_FOIL in self.kinds else None

    def __str__(self) -> str:
        return self.makeup.with_foils_named if self.foil else str(self.makeup)


@dataclass(frozen=True, slots=True)
class Selection:
    """What sizing found for a sash. `check` is of the recommended, first option, or else of the strongest in stock.

    `because` says what ruled out the cheapest glass of all. It is None if that was chosen, or was not asked about.
    """

    check: Check
    options: tuple[Option, ...]
    notices: tuple[Notice, ...]
    verdict: Verdict
    because: Notice | None = None

    @property
    def makeup(self) -> Makeup | None:
        return self.check.makeup if self.options else None


def size_all(
    loaded_sashes: Sequence[LoadedSash], stock: Stock, all_options: bool = True, only_ok: bool = False
) -> list[Selection]:
    """Sizes each sash. Without `all_options`, a selection has only its recommended option, and no reason for it."""
    offered = list(zip(loaded_sashes, offers_for(loaded_sashes, stock, all_options), strict=True))
    if all_options:
        return _with_every_option(offered, stock)
    recommendations = iter(_with_the_recommended([each for each in offered if each[1].by_kind], stock))
    failed = [(loaded, _strongest(loaded, stock)) for loaded, offers in offered if not offers.by_kind]
    strongest = iter(
        check_all([(loaded, finished(loaded.sash, makeup)) for loaded, makeup in failed], stock, only_ok=only_ok)
    )
    return [next(recommendations) if offers.by_kind else _no_selection(next(strongest)) for _, offers in offered]


def _with_the_recommended(offered: Sequence[tuple[LoadedSash, Offers]], stock: Stock) -> list[Selection]:
    """Selections of one option each. The search has tried it in every case, so it is not calculated again."""
    kinds, to_check, usages = [], [], []
    for loaded, offers in offered:
        best = recommended(offers.by_kind, loaded.sash.situation.prefer)
        makeup, usage = offers.by_kind[best], offers.found[best].usage
        assert usage
        kinds.append(_kinds_of(makeup, offers, best))
        to_check.append((loaded, finished(loaded.sash, makeup)))
        usages.append(usage)
    options = map(Option, kinds, check_all(to_check, stock, usages))
    return [_selection((option,), offers) for option, (_, offers) in zip(options, offered, strict=True)]


def _with_every_option(offered: Sequence[tuple[LoadedSash, Offers]], stock: Stock) -> list[Selection]:
    """Selections with all their options, and the reason why the cheapest glass of all was not chosen."""
    listed, tried, usages, untried, cheapest = [_listed(*each) for each in offered], [], [], [], []
    for (loaded, offers), kinds_of in zip(offered, listed, strict=True):
        tried += [(loaded, finished(loaded.sash, makeup)) for makeup in kinds_of]
        usages += [usage for kinds in kinds_of.values() if (usage := offers.found[kinds[0]].usage)]
        makeups = [] if kinds_of else [_strongest(loaded, stock)]
        passed_over = _passed_over(loaded, next(iter(kinds_of), None), stock)
        if isinstance(passed_over, Makeup):
            makeups.append(passed_over)
        untried += [(loaded, finished(loaded.sash, makeup)) for makeup in makeups]
        cheapest.append(passed_over)
    of_options, checks, selections = iter(check_all(tried, stock, usages)), iter(check_all(untried, stock)), []
    for (_, offers), kinds_of, passed_over in zip(offered, listed, cheapest, strict=True):
        options = tuple(map(Option, kinds_of.values(), islice(of_options, len(kinds_of))))
        selection = _selection(options, offers) if options else _no_selection(next(checks), offers.by_stiffer_foil)
        if passed_over:
            because = _barred_by_its_check(next(checks)) if isinstance(passed_over, Makeup) else passed_over
            selection = replace(selection, because=because)
        selections.append(selection)
    return selections


def _passed_over(loaded: LoadedSash, chosen: Makeup | None, stock: Stock) -> Makeup | Notice | None:
    """Why the cheapest glass of all was not chosen, or that glass if it takes a check to tell. None if it was."""
    if why_not_covered(loaded.sash.situation):
        return None
    cheapest = _cheapest_of_all(loaded.sash, stock)
    return None if cheapest == chosen else _barred_unloaded(loaded, cheapest, stock) or cheapest


def _listed(loaded: LoadedSash, offers: Offers) -> dict[Makeup, tuple[OptionKind, ...]]:
    """Each make-up that is offered, with its kinds. The recommended one comes first."""
    if not offers.by_kind:
        return {}
    best = recommended(offers.by_kind, loaded.sash.situation.prefer)
    return {makeup: _kinds_of(makeup, offers, best) for makeup in (offers.by_kind[best], *offers.by_kind.values())}


def _kinds_of(makeup: Makeup, offers: Offers, best: OptionKind) -> tuple[OptionKind, ...]:
    """The kinds of which a make-up is the best. It is known by the first, which is the cheapest if that was asked."""
    kinds = [kind for kind, each in offers.by_kind.items() if each is makeup or each == makeup]
    # Under a roof, a single pane of the toughened family is an annealed laminate, and is not to be called toughened.
    if OptionKind.TOUGHENED in kinds and OptionKind.ANNEALED in kinds:
        kinds.remove(OptionKind.TOUGHENED)
    if best is OptionKind.CHEAPEST and best in kinds:
        kinds.remove(best)
        return best, *kinds
    return tuple(kinds)


def _selection(options: tuple[Option, ...], offers: Offers) -> Selection:
    checked, notices = options[0].check, options[0].check.notices
    if offers.by_small_unit_rule:
        notices += (small_units.would_allow(str(offers.by_small_unit_rule)),)
    return Selection(checked, options, notices, checked.verdict)


def _no_selection(strongest: Check, by_stiffer_foil: Makeup | None = None) -> Selection:
    if causes := why_not_covered(strongest.loading.situation):
        return Selection(strongest, (), tuple(causes), Verdict.NOT_COVERED)
    verdict, causes = _why_nothing_passes(strongest)
    if by_stiffer_foil:
        would_do = msg("With a stiffer foil, {makeup} would pass.", makeup=by_stiffer_foil.with_foils_named)
        causes.append(Notice("stiffer_foil_would_pass", would_do))
    others = (notice for notice in strongest.notices if notice.code != NOT_MET)
    return Selection(strongest, (), (*causes, *others), verdict)


def _strongest(loaded: LoadedSash, stock: Stock) -> Makeup:
    """The thickest of the toughened family, whatever size it can be made in, or else the strongest that there is."""
    choices = Choices.of(loaded, stock)
    kinds = families(stock, choices.panes, tuple(each for each in choices.demands if each is not TOO_LONG_OVERHEAD))
    ordinary, anything = kinds.get(OptionKind.TOUGHENED, kinds[OptionKind.CHEAPEST]), kinds[OptionKind.CHEAPEST]
    panes = tuple(
        max([stock.panes[index] for index in first or second] or stock.panes, key=_might)
        for first, second in zip(ordinary.places, anything.places, strict=True)
    )
    return Makeup(panes, choices.cavities[0])


def _might(pane: Pane) -> tuple[float, bool]:
    return pane.effective_mm(0)[1], Treatment.ANNEALED not in pane.treatments


_ABOUT = declared(SizeQuestion)
_NOT_ASKED = {name: SizeQuestion.model_fields[name].default for name in DEMAND_FIELDS}


def _cheapest_of_all(sash: Sash, stock: Stock) -> Makeup:
    panes = (cheapest_pane(stock),) * sash.panes
    each = [Makeup(panes, cavities_mm) for cavities_mm in cavities_to_try(sash, stock)]
    return next((makeup for makeup in each if makeup.thickness_mm <= max_thickness_mm(sash)), each[-1])


def _barred_unloaded(loaded: LoadedSash, cheapest: Makeup, stock: Stock) -> Notice | None:
    """The rule or demand that bars the cheapest glass with no load tried, if any does."""
    sash = loaded.sash
    if breaches_of(safety_demands(sash), cheapest):
        return _because("safety_rule", cheapest, msg("is not the safety glass that is required here"))
    unmet = [*breaches_of(loaded.demands, cheapest), *unmet_limits(sash, cheapest, None)]
    if unmet or unmet_ug(sash, finished(sash, cheapest), stock):
        return _because("demand", cheapest, msg("does not meet the demands"))
    return None


def _barred_by_its_check(cheapest: Check) -> Notice:
    makeup, found = cheapest.makeup, cheapest.governing
    if found is None:
        return _because("deflection", makeup, msg("deflects beyond what can be calculated"))
    used = percent(found.utilisation)
    if not cheapest.passes:
        if cheapest.seasons_govern:
            return _because("seasons", makeup, msg("fails under the seasons' pressure, at {used} %", used=used))
        if found.case.ultimate:
            return _because("stress", makeup, msg("is overstressed, at {used} %", used=used))
        return _because("deflection", makeup, msg("deflects too much, at {used} %", used=used))
    if cheapest.breaches:
        return _because("demand", makeup, msg("is used to {used} %, which is more than the demands allow", used=used))
    if cheapest.size_notices:
        return _because("size_limit", makeup, msg("is strong enough, but cannot be made in this size"))
    return _because("preference", makeup, msg("would do too, but the lightest glass was asked for"))


def _because(code: str, cheapest: Makeup, cause: Message) -> Notice:
    return Notice(code, msg("The cheapest glass, {makeup}, {cause}.", makeup=str(cheapest), cause=cause))


def _why_nothing_passes(strongest: Check) -> tuple[Verdict, list[Notice]]:
    loaded, stock = strongest.loaded, strongest.stock
    sash, rules = loaded.sash, safety_demands(loaded.sash)
    anything = families(stock, sash.panes, rules + sun_demands(sash))[OptionKind.CHEAPEST]
    verdict, more = Verdict.WRONG_GLASS, []
    if TOO_LONG_OVERHEAD in rules:
        cause = msg("No glass may be used here with this span.")
    elif not all(anything.places):
        cause = msg("The stock has no glass of the kind that is required here.")
    elif easing := _demands_to_ease(loaded, stock):
        cause, more = msg("The demands leave no glass in stock."), [Notice("demand_not_met", easing)]
        more += _beyond_its_ug(loaded, stock)
    else:
        verdict = Verdict.CANNOT_BE_MADE if strongest.passes else Verdict.TOO_WEAK
        if strongest.passes or not all(anything.within(makeable(sash, stock)).places):
            cause = msg("No glass in stock that would do here can be made in this size. Divide the opening.")
        else:
            cause = msg(
                "Nothing in stock passes, not even {makeup}. {reason}",
                makeup=str(strongest.makeup),
                reason=strongest.reason,
            )
    return verdict, [Notice("nothing_passes", cause), *more]


def _demands_to_ease(loaded: LoadedSash, stock: Stock) -> Message | None:
    """Says which demands leave no glass. None if there is no glass without them either."""
    given = loaded.sash.situation
    asked = [name for name, default in _NOT_ASKED.items() if getattr(given, name, None) not in (None, default)]
    if not asked or not _glass_without(asked, loaded, stock):
        return None
    if alone := [name for name in asked if len(asked) == 1 or _glass_without([name], loaded, stock)]:
        return msg("There is glass if one of these is eased: {demands}.", demands=_labels(alone))
    return msg("There is glass only if several of these are eased: {demands}.", demands=_labels(asked))


def _beyond_its_ug(loaded: LoadedSash, stock: Stock) -> list[Notice]:
    """What Ug the glass reaches that would be chosen but for that demand."""
    found = _glass_without(["max_ug_w_m2k"], loaded, stock) if loaded.sash.situation.max_ug_w_m2k else None
    return unmet_ug(loaded.sash, finished(loaded.sash, found), stock) if found else []


def _glass_without(names: list[str], loaded: LoadedSash, stock: Stock) -> Makeup | None:
    """The cheapest glass that would do without these demands."""
    sash = loaded.sash
    situation = sash.situation.model_copy(update={name: _NOT_ASKED[name] for name in names})
    eased = replace(sash, situation=situation, pattern=None if "pattern" in names else sash.pattern)
    return offers_for([load_sash(eased)], stock, all_options=False)[0].by_kind.get(OptionKind.CHEAPEST)


def _labels(names: list[str]) -> tuple[Message, ...]:
    return tuple(_ABOUT[name].label for name in names)
