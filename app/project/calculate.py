"""Finds the glass of a project's windows: each light is resolved, its glass is chosen, and that is checked."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Final, Literal

from app.en16612.questions import SIZING_FIELDS, CheckQuestion, SizeQuestion
from app.en16612.rules.foils import foil_to_name, named_foil
from app.en16612.rules.frameless import HANDRAIL_NEED
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Verdict, first_of
from app.glass.catalogue import using
from app.glass.makeup import Foil
from app.glass.stock import Stock
from app.project.changes import Changes, changes_of
from app.project.choosing import choose, passes_of_choosing
from app.project.doubts import Doubt
from app.project.fields import ABOUT, Asked, is_coupled
from app.project.glass import Glass, Result, ToCheck, answers
from app.project.light import BEYOND_TYPE, Chosen, Light, Resolved
from app.project.order import OrderLine, Summary, as_ordered, order_lines, summarise
from app.project.progress import Passes, Progress, batches, unreported
from app.project.project import MOST_ROWS, Project, Revision
from app.project.resolver import resolve
from app.project.revisions import compare, draft_of, is_as_issued, on_removed_windows
from app.project.type_limits import too_heavy
from app.project.wording import doubts_on_words

AUTO: Final = "auto"
RESTS_ON_THE_RULE = "small_unit_rule_used"
ROWS_ON_THE_RULE = msg(
    "Rows that pass only by the small-unit rule (DIN 18008-2): {count}. Their risk of a crack in hard frost is"
    " raised, and that is a choice for the maker and the client."
)

_MENDABLE = (Verdict.WRONG_GLASS, Verdict.TOO_WEAK, Verdict.CANNOT_BE_MADE)
_ALWAYS_GIVEN = ("small_unit_rule", "prefer", "coating", "gas")  # by a page, whether or not the user chose them

Detail = Callable[[Result], object]


@dataclass(frozen=True)
class Calculated:
    """A project with its lights. Every output only reads this."""

    project: Project
    stock: Stock
    lights: Sequence[Light]
    since: Revision | None = None  # the one that it is compared with, if it has any

    @property
    def verdict(self) -> Verdict:
        return first_of(light.verdict for light in self.lights)

    def noting(self, notices: Iterable[Notice]) -> "Calculated":
        """The same, with more to say of the whole."""
        return replace(self, project=replace(self.project, notices=[*self.project.notices, *notices]))

    @cached_property
    def summary(self) -> Summary:
        return summarise(self.lights)

    @cached_property
    def order_lines(self) -> list[OrderLine]:
        """The order. Each line has the number that it was issued with, and counts its units that are new."""
        return self.changes.lines if self.changes else order_lines(self.lights)

    @cached_property
    def changes(self) -> Changes | None:
        """How the order differs from what stood ordered in the revision that it is compared with."""
        if not self.since:
            return None
        with using(self.stock.catalogue):
            return changes_of(self.lights, self._draft, self.project.revisions, self.since)

    @cached_property
    def issued(self) -> Revision | None:
        """Its last revision, while it is exactly as that was issued."""
        with using(self.stock.catalogue):
            return next((each for each in self.project.revisions[-1:] if is_as_issued(self._draft, each)), None)

    @cached_property
    def _draft(self) -> Project:
        return draft_of(self.lights, self.project)

    @property
    def edition(self) -> Message | None:
        """What heads the documents of a project that has been issued: its revision, or that it is a draft."""
        if self.issued:
            return msg("Revision {letter}, issued {date}", letter=self.issued.letter, date=self.issued.date)
        revisions = self.project.revisions
        return msg("Draft, changed after revision {letter}", letter=revisions[-1].letter) if revisions else None

    @property
    def has_coupled_windows(self) -> bool:
        return any(light.question and is_coupled(light.question) for light in self.lights)

    @cached_property
    def doubts(self) -> list[Doubt]:
        """Those that are open. One that assumes nothing is over once its lights have what they lacked."""
        faulty = {light.line for light in self.lights if light.problems}
        of_the_file = (each for each in self.project.open_doubts if each.confirms or each.lines & faulty)
        return [*of_the_file, *doubts_on_words(light.resolved for light in self.lights)]

    @cached_property
    def basis(self) -> dict[str, str]:
        """The project's values that at least one light used."""
        unused = set(self.project.defaults)
        for light in self.lights:
            if unused:
                unused -= used_values(light.resolved)
        return {name: text for name, text in self.project.defaults.items() if name not in unused}

    @cached_property
    def notices(self) -> list[Notice]:
        """What there is to say of the whole project, besides its doubts."""
        project, found = self.project, [*self.project.notices]
        if count := sum(map(rests_on_the_rule, self.lights)):
            found.append(Notice(RESTS_ON_THE_RULE, replace(ROWS_ON_THE_RULE, params={"count": count})))
        if labels := tuple(ABOUT[name].label for name in unused_names(project, self.basis) if project.windows):
            cause = msg("These were given for the whole schedule, but no row used them: {fields}.", fields=labels)
            found.append(Notice("values_not_used", cause))
        found += on_removed_windows(project, self.since) if self.since else []
        accepted = (each for each in project.doubts if each.confirms and project.accept_doubts)
        said = (msg("Accepted as it was read: {assumed}", assumed=each.assumed) for each in accepted)
        return [*found, *(Notice("doubt_accepted", each) for each in said)]

    @property
    def all_notices(self) -> list[Notice]:
        """With its doubts first, each with the options that settle it."""
        return [*(doubt.notice for doubt in self.doubts), *self.notices]


def whole(result: Result) -> Result:
    """The `detail` that keeps all of a result."""
    return result


def calculate(
    project: Project,
    stock: Stock,
    detail: Detail | None = None,
    progress: Progress = unreported,
    *,
    all_options: bool = True,
    since: Revision | Literal["auto"] | None = None,
    most_lights: int = MOST_ROWS,
    only_ok: bool = False,
) -> Calculated:
    """The project's lights, each with its glass or its problems.

    A result is too large to keep for every light of a long list, so `detail` makes of it what the caller needs. Without
    `all_options`, sizing finds only the glass that it recommends. `since` is by default the last revision. `AUTO`
    is the one before that while the project is exactly as issued, so that a revision's documents show what it changed.
    With `only_ok`, no more is found out of a light that is not `ok` than that it is not.
    """
    with using(stock.catalogue):
        resolved = resolve(project, most_lights)
        lights = _with_glass(resolved, project, stock, detail, progress, all_options and detail is not None, only_ok)
        if not only_ok:
            lights = _with_what_would_do(lights, project, stock)
        if not project.revisions:
            return Calculated(project, stock, lights)
        if not isinstance(since, Revision):
            last = project.revisions[-1]
            is_issued = since == AUTO and is_as_issued(draft_of(lights, project), last)
            since = last.before if is_issued and last.before else last
        return Calculated(project, stock, compare(lights, project, since), since)


def _with_glass(
    resolved: Sequence[Resolved],
    project: Project,
    stock: Stock,
    detail: Detail | None,
    progress: Progress,
    all_options: bool,
    only_ok: bool = False,
) -> list[Light]:
    passes = Passes(1 + passes_of_choosing(resolved, project), len(resolved), progress)
    choices = choose(resolved, project, stock, passes, only_ok)
    questions = [
        None if only_ok and chosen.best_package_verdict else each.question_with(chosen.makeups)
        for each, chosen in zip(resolved, choices, strict=True)
    ]
    glasses: list[Glass | None] = [None] * len(resolved)
    details: list[object] = [None] * len(resolved)
    # Calculated together, lights differ from the single route in the last digit. One window's few can do without that.
    size = 1 if len(project.windows) == 1 else len(resolved) if only_ok else None
    for batch in passes.over(batches(_alike(resolved, choices, questions), size)):
        for (_, places), (result, glass) in zip(
            batch, answers([each for each, _ in batch], stock, all_options, only_ok), strict=True
        ):
            kept = detail(result) if detail else None
            for place in places:
                glasses[place], details[place] = glass, kept
    progress(len(resolved), len(resolved))
    return [
        _weighed(Light(each, chosen, question, glass, kept, (*each.notices, *chosen.notices)))
        for each, chosen, question, glass, kept in zip(resolved, choices, questions, glasses, details, strict=True)
    ]


def _weighed(light: Light) -> Light:
    """The light with a notice for each of its units that its type does not carry."""
    if not (maker := light.resolved.maker) or not maker.max_unit_kg or not light.glass:
        return light
    weights_kg = (unit.weight_kg_m2 * as_ordered(light, unit).area_m2 for unit in light.glass.units)
    notices = [notice for each in weights_kg for notice in too_heavy(maker, each)]
    return replace(light, notices=(*light.notices, *notices)) if notices else light


def _alike(
    resolved: Sequence[Resolved], choices: Sequence[Chosen], questions: Sequence[Asked | None]
) -> list[tuple[ToCheck, list[int]]]:
    """Each question once, with the places of its lights. Those of one size come together, as they share their solves.

    Giving a default is another question, since an answer lists the defaults that it assumed.
    """
    by_size: dict[object, dict[object, tuple[ToCheck, list[int]]]] = {}
    counts = Counter((each.width_mm, each.height_mm) for each in questions if each)
    for place, (light, chosen, question) in enumerate(zip(resolved, choices, questions, strict=True)):
        if question:
            size = question.width_mm, question.height_mm
            key = _all_that_is_asked(light, chosen, question) if counts[size] > 1 else None
            found = by_size.setdefault(size, {})
            found.setdefault(key, (ToCheck(question, light.waits_for, chosen.thicknesses_mm), []))[1].append(place)
    return [each for found in by_size.values() for each in found.values()]


def _all_that_is_asked(light: Resolved, chosen: Chosen, question: Asked) -> object:
    """A key for equal questions. Make-ups are equal whatever their coatings, and messages cannot be hashed."""
    glass = str(light.values.get("makeup")), str(light.values.get("outer_makeup")), *chosen.makeups.values()
    more = (*chosen.thicknesses_mm.items(), *map(id, light.waits_for))
    return *vars(question).values(), frozenset(question.model_fields_set), glass, more


def _with_what_would_do(lights: list[Light], project: Project, stock: Stock) -> list[Light]:
    """Beside a given make-up that will not do, or a type none of whose packages will, names the glass that would."""
    failing = {
        place: _to_be_sized(light.resolved, light.question)
        for place, light in enumerate(lights)
        if isinstance(light.question, CheckQuestion | SizeQuestion) and light.verdict in _MENDABLE
        if _has_given_glass(light) and not light.resolved.is_ruled_out
    }
    sized: dict[int, Light] = {}
    if failing:
        alone = replace(project, same_glass_per_type=False)
        sized |= zip(failing, _with_glass([*failing.values()], alone, stock, None, unreported, False), strict=True)
    return [_advised(light, sized.get(place)) for place, light in enumerate(lights)]


def _has_given_glass(light: Light) -> bool:
    if light.has_no_package:
        return bool(light.resolved.packages)
    return isinstance(light.question, CheckQuestion) or bool(getattr(light.question, "outer_makeup", None))


def _advised(light: Light, sized: Light | None) -> Light:
    if light.has_no_package and (not sized or sized.has_no_package):
        return _for_a_package(light)
    return _instead(light, sized) if sized else light


def _glass_if_ok(light: Light, foil: Foil | None = None) -> str | None:
    """A light's glass, with `foil` named, if that would do. Glass that is no package is declared to meet no demand."""
    is_ruled_out = any(each.code == BEYOND_TYPE for each in light.notices)
    is_a_package = light.chosen.packages and not light.has_no_package
    if not light.glass or is_ruled_out or (light.resolved.demands and not is_a_package):
        return None
    return light.glass.specification_with(None if is_a_package else foil) if light.glass.verdict is Verdict.OK else None


def _instead(light: Light, sized: Light) -> Light:
    foil = foil_to_name(light.question, sized.question)
    if would_do := _glass_if_ok(sized, foil):
        cause = msg("Instead, {glass} would do.", glass=would_do)
    elif sized.glass and sized.needs == (HANDRAIL_NEED,):
        glass = sized.glass.specification_with(foil)
        cause = msg("Instead, {glass} would do with a bearing handrail or a test with broken glass.", glass=glass)
    elif sized.needs:
        cause = msg("What would do instead depends on what is still to be given of this window.")
    else:
        cause = msg("No glass in stock would do either.")
    return replace(light, would_do=would_do, notices=(*light.notices, Notice("other_glass", cause)))


def _for_a_package(light: Light) -> Light:
    if would_do := _glass_if_ok(light):
        cause = msg("No package of the window's type will do. This glass would: {glass}.", glass=would_do)
    else:
        cause = msg("No package of the window's type will do.")
    return replace(light, would_do=would_do, notices=(*light.notices, Notice("no_package_passes", cause)))


def _to_be_sized(light: Resolved, checked: CheckQuestion | SizeQuestion) -> Resolved:
    values = sizing_values(checked)
    if light.maker and light.maker.packages:  # each has its own foil, or else that of the field
        values["interlayer"] = checked.interlayer
    return replace(light, question=SizeQuestion.read(values), values=values, glass_to_keep={}, packages={})


def sizing_values(checked: CheckQuestion | SizeQuestion) -> dict[str, object]:
    """The values that size a light anew, with the panes, cavity, coating, gas and foil of its given make-up."""
    values = {name: getattr(checked, name) for name in checked.model_fields_set - {"makeup", "outer_makeup", "marks"}}
    if checked.outer_makeup:
        values["outer_glazing"] = checked.outer_makeup.glazing.value
    if not isinstance(checked, CheckQuestion):
        return values
    makeup = checked.makeup
    values["glazing"] = makeup.glazing
    if foil := named_foil(checked):
        values["interlayer"] = foil
    if makeup.cavities_mm:
        coatings, fills = (makeup.finish.coatings, makeup.finish.fills) if makeup.finish else ((), ())
        values["cavity_mm"] = min(makeup.cavities_mm)
        values["coating"] = next(filter(None, coatings), "none")
        values["gas"] = next((each.gas for each in fills if each), "none")
    return values


def used_values(light: Resolved) -> set[str]:
    """The names of the project's values that a light was calculated with."""
    return light.inherited.keys() - (SIZING_FIELDS if isinstance(light.question, CheckQuestion) else ())


def unused_names(project: Project, used: Mapping[str, str]) -> Iterator[str]:
    """The project's values that no light used, without those that a page always gives."""
    return (name for name in project.defaults if name not in used and name not in _ALWAYS_GIVEN)


def rests_on_the_rule(light: Light) -> bool:
    """Whether its glass is to be ordered, and passes only by the small-unit rule."""
    return bool(light.glass and light.units and light.glass.rests_on_small_unit_rule)
