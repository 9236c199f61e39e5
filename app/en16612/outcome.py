"""A window checked or sized, whichever was asked."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.en16612.check import Check, check_all
from app.en16612.loading import load_sash
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.en16612.rules import small_units
from app.en16612.rules.demands import NOT_MET
from app.en16612.rules.falls import NO_FALL_ASSUMED, SILL_ASSUMED, guarding
from app.en16612.rules.open_questions import FALL_NEED, SILL_NEED, open_questions
from app.en16612.rules.outlines import outline_notices
from app.en16612.rules.safety import TOO_LONG_OVERHEAD, safety_demands
from app.en16612.rules.scope import not_covered_in_words, why_not_calculated, why_not_covered
from app.en16612.rules.uses import Use
from app.en16612.sash import sashes_of
from app.en16612.sizing.selection import Selection, size_all
from app.explain.message import INNER_SASH, OUTER_SASH, Message, Notice, msg, of_outer_sash
from app.explain.step import Step
from app.explain.verdict import Need, Verdict, first_of
from app.glass.makeup import Makeup
from app.glass.stock import Stock
from app.glass.thermal import coupled_steps, ug_of_sashes, ug_steps

_ASSUMED = {SILL_NEED.field: SILL_ASSUMED, FALL_NEED.field: NO_FALL_ASSUMED}


@dataclass(frozen=True, slots=True)
class Outcome:
    """A window's check and, unless its make-up was given, the `selection` that sizing made.

    In a coupled window `check` and `selection` are the inner sash's and `outer` has the other's; the rest covers both.
    """

    question: CheckQuestion | SizeQuestion
    check: Check
    selection: Selection | None
    still_open: tuple[Need, ...]  # whatever the verdict
    outer: "Outcome | None" = None

    @property
    def needs(self) -> tuple[Need, ...]:
        """What must still be given. Empty unless that is all that keeps the glass from being ordered."""
        return self.still_open if self.verdict is Verdict.NEEDS_INPUT else ()

    def needing(self, more: tuple[Need, ...]) -> "Outcome":
        """The same outcome, also waiting for what its window needs."""
        still_open = (*self.still_open, *(need for need in more if need not in self.still_open))
        return replace(self, still_open=still_open, outer=self.outer and self.outer.needing(more))

    @property
    def sashes(self) -> tuple["Outcome", ...]:
        """The outcome of each sash by itself, the outer first."""
        return (self.outer, replace(self, outer=None)) if self.outer else (self,)

    @property
    def named_sashes(self) -> list[tuple[Message | None, "Outcome"]]:
        """Each sash's name and outcome. A window's only sash has no name."""
        return list(zip((OUTER_SASH, INNER_SASH) if self.outer else (None,), self.sashes, strict=True))

    @property
    def notices(self) -> tuple[Notice, ...]:
        return self.with_outer_notices(self.selection.notices if self.selection else self.check.notices)

    def with_outer_notices(self, inner: tuple[Notice, ...]) -> tuple[Notice, ...]:
        """The notices of both sashes: what they share is said once, and what is asked for is not said to be assumed."""
        if asked := [_ASSUMED[need.field] for need in self.still_open if need.field in _ASSUMED]:
            inner = tuple(notice for notice in inner if notice not in asked)
        if self.outer is None:
            return inner
        shared = (
            *self.check.loading.notices,
            *outline_notices(self.check.loaded.sash),
            *why_not_covered(self.question),
        )
        return (*inner, *(of_outer_sash(notice) for notice in self.outer.notices if notice not in shared))

    @property
    def nothing_passes(self) -> bool:
        """Whether sizing found no glass for one of its sashes."""
        return bool(self.selection and not self.selection.options) or bool(self.outer and self.outer.nothing_passes)

    @property
    def makeup(self) -> Makeup | None:
        """The make-up of the inner or only sash, or None if either sash has no glass."""
        return None if self.nothing_passes else self.check.makeup

    @property
    def passes(self) -> bool:
        return all(sash.check.passes for sash in self.sashes)

    @property
    def usable(self) -> bool:
        """Whether it is strong and stiff enough, is the glass that is asked for, and has nothing open."""
        return not self.still_open and not self.nothing_passes and all(sash.check.usable for sash in self.sashes)

    @property
    def weight_kg_m2(self) -> float:
        return sum(sash.check.makeup.weight_kg_m2 for sash in self.sashes)

    @property
    def price_index(self) -> float | None:
        prices = [sash.check.price_index for sash in self.sashes]
        return None if None in prices else sum(filter(None, prices))

    @property
    def specification(self) -> str:
        return " | ".join(sash.check.makeup.specification for sash in self.sashes)

    @property
    def ug_w_m2k(self) -> float | None:
        return ug_of_sashes([sash.check.makeup for sash in self.sashes])

    @property
    def claimed_ug_w_m2k(self) -> float | None:
        """The Ug that a supplier wrote at the end of the make-up."""
        return self.check.makeup.as_read.claimed_ug if self.check.makeup.as_read else None

    @property
    def ug_steps(self) -> list[Step]:
        """The steps to the Ug of the inner or only sash, and then of both. A railing encloses nothing, and has none."""
        if self.question.use is Use.RAILING:
            return []
        both = coupled_steps(self.outer.check.makeup, self.check.makeup) if self.outer else []
        return [*ug_steps(self.check.makeup), *both]

    def utilisation_by_leader(self) -> dict[str, float]:
        """The worst utilisation among the cases of each kind, in either sash."""
        each = [sash.check.utilisation_by_leader() for sash in self.sashes]
        return {kind: max(own.get(kind, 0) for own in each) for found in each for kind in found}

    @property
    def reason(self) -> Message:
        """What governs, in plain words."""
        name, sash = self.most_used
        return _of_sash(name, sash.check.reason)

    @property
    def most_used(self) -> tuple[Message | None, "Outcome"]:
        """The sash with the higher utilisation, and its name. Of two that are equal but for rounding, the outer."""
        return max(self.named_sashes, key=lambda named: round(named[1].utilisation or math.inf, 7))

    @property
    def without_small_unit_rule(self) -> Message:
        return small_units.without_it(self.utilisation_without_small_unit_rule)

    @property
    def utilisation(self) -> float | None:
        return _worst([sash.check.utilisation for sash in self.sashes])

    @property
    def rests_on_small_unit_rule(self) -> bool:
        return self.check.rests_on_small_unit_rule or bool(self.outer and self.outer.rests_on_small_unit_rule)

    @property
    def utilisation_without_small_unit_rule(self) -> float | None:
        return _worst([sash.check.utilisation_without_small_unit_rule for sash in self.sashes])

    @property
    def label(self) -> Message:
        label = msg("Recommended make-up") if self.selection else msg("Make-up")
        return msg("{label} (outer sash | inner sash)", label=label) if self.outer else label

    @property
    def headline(self) -> Message | str:
        """The answer in a word: the make-ups, outside first with a bar between two sashes, or that there is none."""
        if self.nothing_passes:
            return msg("Nothing passes") if self.has_figures else msg("No glass")
        return " | ".join(str(sash.check.makeup) for sash in self.sashes)

    @property
    def verdict(self) -> Verdict:
        own = (self.selection or self.check).verdict
        verdict = first_of((own, self.outer.verdict)) if self.outer else own
        return Verdict.NEEDS_INPUT if verdict is Verdict.OK and self.still_open else verdict

    @property
    def verdict_in_words(self) -> Message:
        verdict = self.verdict
        if verdict is Verdict.OK:
            return msg("Passes by the small-unit rule") if self.rests_on_small_unit_rule else msg("Passes")
        if verdict is Verdict.NOT_COVERED:
            return not_covered_in_words(self.question)
        if verdict is Verdict.NEEDS_INPUT:
            return msg("Provisional: needs input")
        if verdict is Verdict.TOO_WEAK:
            return msg("Does not pass")
        if verdict is Verdict.CANNOT_BE_MADE:
            return msg("Strong enough, but too large to be made")
        if self.nothing_passes:
            return msg("No glass meets the rules and the demands")
        if not self.passes:
            return msg("Does not pass, and is not the glass required")
        if TOO_LONG_OVERHEAD in safety_demands(self.check.loaded.sash):
            return msg("Strong enough, but the span is too long overhead")
        if all(notice.code == NOT_MET for sash in self.sashes for notice in sash.check.breaches):
            return msg("Strong enough, but does not meet the demands")
        return msg("Strong enough, but not the safety glass required")

    @property
    def has_figures(self) -> bool:
        """Whether it has a utilisation to show. A sizing that found no glass has one only if that was for strength."""
        if why_not_calculated(self.question):
            return False
        return not (self.nothing_passes and self.verdict in (Verdict.NOT_COVERED, Verdict.WRONG_GLASS))

    @property
    def reasons_for_the_choice(self) -> list[Message]:
        chosen = [(name, sash.selection.because) for name, sash in self.named_sashes if sash.selection]
        return [_of_sash(name, because.message) for name, because in chosen if because]


def _of_sash(name: Message | None, text: Message) -> Message:
    return msg("{sash}: {text}", sash=name, text=text) if name else text


def takes_longer(question: CheckQuestion | SizeQuestion) -> bool:
    """Whether it is a shape or a guard, which takes some times as long as a plain window."""
    if not question.outline.rectangular:
        return True
    return question.sill_height_mm is not None and guarding(sashes_of(question)[0]) is not None


def outcome_of(question: CheckQuestion | SizeQuestion, stock: Stock) -> Outcome:
    return outcomes_of([question], stock)[0]


def outcomes_of(
    questions: Sequence[CheckQuestion | SizeQuestion], stock: Stock, all_options: bool = True, only_ok: bool = False
) -> list[Outcome]:
    """Checks or sizes many windows at once, a few hundred being the quickest. Each answer is as if alone.

    Without `all_options` a selection has only its recommended option, which is quicker still. With `only_ok`, the
    figures of glass that does not pass may be too low.
    """
    by_window = [[load_sash(sash) for sash in sashes_of(question)] for question in questions]
    loaded_sashes = [loaded for sashes in by_window for loaded in sashes]
    checks = iter(
        check_all([(each, each.sash.makeup) for each in loaded_sashes if each.sash.makeup], stock, only_ok=only_ok)
    )
    selections = iter(size_all([each for each in loaded_sashes if not each.sash.makeup], stock, all_options, only_ok))
    outcomes = []
    for question, sashes in zip(questions, by_window, strict=True):
        found, still_open = [], open_questions(question)
        for loaded in sashes:
            selection = None if loaded.sash.makeup else next(selections)
            check = selection.check if selection else next(checks)
            found.append(Outcome(question, check, selection, still_open + check.needs))
        outcomes.append(replace(found[0], outer=found[1]) if len(found) > 1 else found[0])
    return outcomes


def _worst(utilisations: list[float | None]) -> float | None:
    """The highest, or None if one could not be calculated."""
    known = [each for each in utilisations if each is not None]
    return max(known) if len(known) == len(utilisations) else None
