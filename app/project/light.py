"""A light at each stage of its calculation: resolved, with its glass chosen, and checked."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any, TypeVar

from app.en16612.outcome import Outcome
from app.en16612.questions import SIZING_FIELDS, read_either
from app.en16612.rules.demands import NOT_MET
from app.en16612.rules.open_questions import open_questions
from app.en16612.sash import Sash
from app.explain.message import Message, Notice
from app.explain.verdict import Need, Verdict, first_of
from app.glass.catalogue import MakersType, Package
from app.glass.makeup import Makeup
from app.glass.notation import FIRE_GLASS
from app.inputs.problems import Problem
from app.inputs.question import Values
from app.project.card import BEYOND_CARD, NOT_COVERED
from app.project.fields import Asked
from app.project.frames import Placed
from app.project.glass import MAKEUP_FIELDS, Glass, SashName, Unit, sash_name
from app.project.inheritance import replaced_foil_fields
from app.project.project import Window
from app.project.remarks import Remark
from app.project.types import TypeName
from app.rt.window import CardQuestion

BEYOND_TYPE = "beyond_type_limit"
_RULED_BY = dict.fromkeys(NOT_COVERED, Verdict.NOT_COVERED)
_RULED_BY |= {NOT_MET: Verdict.WRONG_GLASS, BEYOND_TYPE: Verdict.CANNOT_BE_MADE}


@dataclass(frozen=True, slots=True)
class Resolved:
    """A light as its window and the project state it. It has a question, or else problems."""

    window: Window
    number: int = 1
    type: TypeName | None = None
    is_divided: bool = False  # its window has other lights
    placed: Placed | None = None  # None if its size was given as a clear opening
    values: Values = field(default_factory=dict)  # from every level, as they were typed
    inherited: Mapping[str, str] = field(default_factory=dict)  # those that its window's own line did not give
    assumed: Values = field(default_factory=dict)  # the window's defaults, besides those of its question
    question: Asked | None = None
    problems: tuple[Problem, ...] = ()
    notices: tuple[Notice, ...] = ()
    remarks: tuple[Remark, ...] = ()  # its window's words that are still open
    waits_for: tuple[Need, ...] = ()  # besides what its question leaves open
    glass_to_keep: Mapping[SashName, str] = field(default_factory=dict)
    packages: Mapping[SashName, Package] = field(default_factory=dict)  # those that were named
    demands: Mapping[str, float] = field(default_factory=dict)  # that packages are to meet, and so not in its question

    @property
    def maker(self) -> MakersType | None:
        return self.type.maker if self.type else None

    @property
    def is_ruled_out(self) -> bool:
        """Whether no glass could be ordered for it, as its frame is one that its type is not made in."""
        return any(each.code == BEYOND_TYPE for each in self.notices)

    @property
    def line(self) -> int:
        return self.window.line

    @property
    def id(self) -> str:
        return self.window.id

    def values_with(self, makeups: Mapping[SashName, str]) -> Values:
        """Its values with these sashes' glass given, so that they are checked and no longer sized."""
        gone = (*self.demands, *(SIZING_FIELDS if "inner" in makeups else ()))
        given = {MAKEUP_FIELDS[sash]: text for sash, text in makeups.items()}
        gone += replaced_foil_fields(given, self.inherited)
        return {name: value for name, value in self.values.items() if name not in gone} | given

    def sash_with(self, sash: Sash, makeup: Makeup) -> Sash:
        """One of its sashes as this glass is checked in it, without the project's family if the glass names a foil."""
        if not replaced_foil_fields({"makeup": makeup}, self.inherited):
            return sash
        return replace(sash, situation=sash.situation.model_copy(update={"interlayer_family": None}))

    def question_with(self, makeups: Mapping[SashName, str]) -> Asked | None:
        return read_either(self.values_with(makeups)) if makeups else self.question


@dataclass(frozen=True, slots=True)
class Trial:
    """One package, checked in one sash of a light."""

    package: Package
    sash: SashName
    verdict: Verdict
    utilisation: float | None
    needs_input: bool  # for what its glass needs, whatever its light does


@dataclass(frozen=True, slots=True)
class Chosen:
    """What a package, issued glass or the glass of its type decides of a light's glass. The rest is sized."""

    makeups: Mapping[SashName, str] = field(default_factory=dict)
    thicknesses_mm: Mapping[SashName, int] = field(default_factory=dict)  # by the card
    packages: Mapping[SashName, Package] = field(default_factory=dict)
    trials: tuple[Trial, ...] = ()
    best_package_verdict: Verdict | None = None  # only if its type has packages, and none of them will do
    differs_from_sizing: bool = False  # so that an export must name the glass to give it again
    kept_glass_fails: bool = False
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True, slots=True)
class Light:
    """One glazed opening of a window, calculated. It has no `glass` if it has problems."""

    resolved: Resolved
    chosen: Chosen
    question: Asked | None  # the one that was calculated, with the chosen glass in it
    glass: Glass | None
    detail: Any  # what the caller kept of its result
    notices: tuple[Notice, ...]  # on the light in its window. Those on its glass are that's
    would_do: str | None = None  # the glass that would, if its own will not
    change: Message | None = None  # since the revision that it was compared with

    @property
    def verdict(self) -> Verdict:
        if self.problems:
            is_beyond = all(problem.code == BEYOND_CARD for problem in self.problems)
            is_fire_glass = any(problem.code == FIRE_GLASS for problem in self.problems)
            return Verdict.NOT_COVERED if is_beyond or is_fire_glass else Verdict.BAD_INPUT
        verdict = self.chosen.best_package_verdict or (self.glass.verdict if self.glass else Verdict.CANNOT_BE_MADE)
        return self.in_its_window(verdict, self.notices)

    def in_its_window(self, verdict: Verdict, notices: Sequence[Notice]) -> Verdict:
        """The verdict of glass, with what these notices and its window's open questions make of it."""
        if notices and (ruled := [_RULED_BY[each.code] for each in notices if each.code in _RULED_BY]):
            return first_of((verdict, *ruled))
        return Verdict.NEEDS_INPUT if verdict is Verdict.OK and self.resolved.waits_for else verdict

    @property
    def needs(self) -> tuple[Need, ...]:
        """What must be given before it is `ok`, each field once. Empty unless that is all that keeps it from being."""
        if not self.glass or self.verdict is not Verdict.NEEDS_INPUT:
            return ()
        return tuple({need.field: need for need in (*self.resolved.waits_for, *self.glass.needs)}.values())

    @property
    def units(self) -> tuple[Unit, ...]:
        """What is to be ordered for it, the outermost first."""
        return self.glass.units if self.glass and self.verdict is Verdict.OK else ()

    @property
    def provisional_units(self) -> tuple[Unit, ...]:
        """Its units, or what they would be if nothing were open."""
        return self.glass.units if self.glass and self.verdict in (Verdict.OK, Verdict.NEEDS_INPUT) else ()

    @property
    def has_no_package(self) -> bool:
        """None of its type's packages will do. Its `glass` is then the one that would, and is not its own."""
        return self.chosen.best_package_verdict is not None

    def verdicts_of(self, trials: Iterable[Trial]) -> Iterator[tuple[Trial, Verdict]]:
        """Each trial with its verdict here. A package is no fitter to order than its light, while that is open."""
        asked = self.resolved.question
        is_open = asked and not isinstance(asked, CardQuestion) and open_questions(asked)
        for trial in trials:
            verdict = self.in_its_window(trial.verdict, self.resolved.notices)
            yield trial, Verdict.NEEDS_INPUT if verdict is Verdict.OK and (trial.needs_input or is_open) else verdict

    def package_in(self, sash: Outcome) -> Package | None:
        return self.chosen.packages.get(sash_name(sash.check.loaded.sash))

    @property
    def price_index(self) -> float | None:
        """Of a light whose `detail` is its outcome. A package has its own. None if a pane is not in stock."""
        prices = [(self.package_in(sash) or sash.check).price_index for sash in self.detail.sashes]
        return None if None in prices else sum(prices)

    @property
    def notes(self) -> Mapping[str, str]:
        return self.window.notes_of(self.number)

    @property
    def values(self) -> Values:
        """Those of its `question`, as they were typed."""
        return self.resolved.values_with(self.chosen.makeups)

    @property
    def window(self) -> Window:
        return self.resolved.window

    @property
    def number(self) -> int:
        return self.resolved.number

    @property
    def is_divided(self) -> bool:
        return self.resolved.is_divided

    @property
    def problems(self) -> tuple[Problem, ...]:
        return self.resolved.problems

    @property
    def line(self) -> int:
        return self.resolved.window.line

    @property
    def id(self) -> str:
        return self.resolved.window.id

    @property
    def quantity(self) -> int | None:
        return self.resolved.window.quantity


_Staged = TypeVar("_Staged", Resolved, Light)


def by_window(lights: Iterable[_Staged]) -> Iterator[list[_Staged]]:
    return (list(own) for _, own in groupby(lights, key=lambda light: id(light.window)))
