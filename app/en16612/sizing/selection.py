"""The make-ups offered for a sash, each with its check."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from app.en16612.check import Check, check_all
from app.en16612.loaded_sash import LoadedSash
from app.en16612.rules import small_units
from app.en16612.rules.making import makeable
from app.en16612.rules.safety import TOO_LONG_OVERHEAD, demands
from app.en16612.sizing.families import OptionKind, families
from app.en16612.sizing.offers import Offers, offers_for, recommended
from app.explain.message import Notice, msg
from app.glass.makeup import Makeup, Pane, Treatment
from app.glass.stock import Stock


@dataclass(frozen=True, slots=True)
class Option:
    """One make-up may be the best of several kinds."""

    kinds: tuple[OptionKind, ...]
    check: Check

    @property
    def makeup(self) -> Makeup:
        return self.check.makeup


@dataclass(frozen=True, slots=True)
class Selection:
    """`check` is of the recommended make-up, which is the first option, or else of the strongest in stock."""

    check: Check
    options: tuple[Option, ...]
    notices: tuple[Notice, ...]

    @property
    def makeup(self) -> Makeup | None:
        return self.check.makeup if self.options else None


def size_all(loaded_sashes: Sequence[LoadedSash], stock: Stock, all_options: bool = True) -> list[Selection]:
    """Without `all_options`, each selection has only its recommended option."""
    offered = offers_for(loaded_sashes, stock, all_options)
    listed = [_listed(loaded, offers, all_options) for loaded, offers in zip(loaded_sashes, offered, strict=True)]
    to_check = [
        (loaded, makeup)
        for loaded, kinds_of in zip(loaded_sashes, listed, strict=True)
        for makeup in kinds_of or [_strongest(loaded, stock)]
    ]
    checks = iter(check_all(to_check, stock))
    selections = []
    for offers, kinds_of in zip(offered, listed, strict=True):
        options = tuple(map(Option, kinds_of.values(), islice(checks, len(kinds_of))))
        selections.append(_selection(options, offers) if options else _no_selection(next(checks), stock))
    return selections


def _listed(loaded: LoadedSash, offers: Offers, all_options: bool) -> dict[Makeup, tuple[OptionKind, ...]]:
    """Each make-up once, the recommended one first."""
    if not offers.by_kind:
        return {}
    best = recommended(offers.by_kind, loaded.sash.situation.prefer)
    # By weight, a make-up is known by the first of its kinds.
    kinds = sorted(offers.by_kind, key=lambda kind: not (kind is best is OptionKind.CHEAPEST))
    # Under a roof, a single pane of the toughened family is an annealed laminate, and is not to be called toughened.
    if (twin := offers.by_kind.get(OptionKind.ANNEALED)) and twin == offers.by_kind.get(OptionKind.TOUGHENED):
        kinds.remove(OptionKind.TOUGHENED)
    makeups = [offers.by_kind[best], *(offers.by_kind.values() if all_options else ())]
    return {makeup: tuple(kind for kind in kinds if offers.by_kind[kind] == makeup) for makeup in makeups}


def _selection(options: tuple[Option, ...], offers: Offers) -> Selection:
    checked, eased = options[0].check, offers.by_small_unit_rule
    return Selection(checked, options, (*checked.notices, *([small_units.would_allow(str(eased))] if eased else [])))


def _no_selection(strongest: Check, stock: Stock) -> Selection:
    sash = strongest.loaded.sash
    anything = families(stock, sash.panes, demands(sash))[OptionKind.CHEAPEST]
    notices = strongest.notices
    if TOO_LONG_OVERHEAD in demands(sash):
        cause = msg("No glass may be used here with this span.")
    elif not all(anything.places):
        cause = msg("The stock has no glass of the kind that is required here.")
    elif strongest.usable or not all(anything.within(makeable(sash, stock)).places):
        cause = msg("No glass in stock that would do here can be made in this size. Divide the opening.")
    else:
        cause = msg(
            "Nothing in stock passes, not even {makeup}. {reason}",
            makeup=str(strongest.makeup),
            reason=strongest.reason,
        )
    return Selection(strongest, (), (Notice("nothing_passes", cause), *notices))


def _strongest(loaded: LoadedSash, stock: Stock) -> Makeup:
    """The thickest of the toughened family, whatever size it can be made in, or else the strongest that there is."""
    sash = loaded.sash
    kinds = families(stock, sash.panes, tuple(each for each in demands(sash) if each is not TOO_LONG_OVERHEAD))
    ordinary, anything = kinds.get(OptionKind.TOUGHENED, kinds[OptionKind.CHEAPEST]), kinds[OptionKind.CHEAPEST]
    panes = tuple(
        max([stock.panes[index] for index in first or second] or stock.panes, key=_might)
        for first, second in zip(ordinary.places, anything.places, strict=True)
    )
    return Makeup(panes, (sash.cavity_mm,) * (sash.panes - 1))


def _might(pane: Pane) -> tuple[float, bool]:
    return pane.effective_mm(0)[1], Treatment.ANNEALED not in pane.treatments
