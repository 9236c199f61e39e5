"""A maker's packages in a light: the one that is named, the verdict of each, and the cheapest that will do.

Sound and sun are judged by the figures that the maker declares. We calculate none of them.
"""

import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from app.en16612.check import check_all
from app.en16612.loading import LoadedSash, load_sash
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.en16612.rules.demands import NOT_MET, breaches_of, unjudged_demands
from app.en16612.rules.limits import size_to_make
from app.en16612.sash import Sash, sashes_of, takes_solar_control
from app.explain.message import Notice, msg
from app.explain.verdict import Verdict, first_of
from app.glass.catalogue import MakersType, Package, in_use, key_of
from app.glass.notation import read_one_sash
from app.glass.stock import Stock
from app.inputs.problems import Problem, echo, first_few
from app.inputs.question import Values, is_given, read_or_none
from app.project.fields import Asked
from app.project.glass import MAKEUP_FIELDS, PACKAGE_FIELDS, SashName, sash_name
from app.project.light import Chosen, Resolved, Trial
from app.project.type_limits import too_heavy

Packages = Mapping[SashName, Package]  # one in each sash

_NEAREST_FIRST = (Verdict.CANNOT_BE_MADE, Verdict.TOO_WEAK, Verdict.NOT_COVERED, Verdict.WRONG_GLASS)
_PACKAGE_OR_MAKEUP = msg("Give a package or a make-up, and not both.")


def listed_for(maker: MakersType | None, sash: SashName) -> tuple[Package, ...]:
    return () if not maker else maker.packages if sash == "inner" else maker.outer_packages


# ---- The customer's choice


def with_named_packages(values: Values, maker: MakersType | None) -> tuple[dict[str, object], list[Problem]]:
    """The values with each code as its `Package`, beside its make-up. With no type, any of the stock's will do."""
    found, problems = {name: each for name, each in values.items() if name not in PACKAGE_FIELDS.values()}, []
    for sash, name in PACKAGE_FIELDS.items():
        if not is_given(code := values.get(name)):
            continue
        listed = listed_for(maker, sash) if maker else in_use().packages
        package = next((each for each in listed if key_of(each.code) == key_of(str(code)[:200])), None)
        if is_given(values.get(MAKEUP_FIELDS[sash])):
            problems += [Problem(each, "conflict", _PACKAGE_OR_MAKEUP) for each in (name, MAKEUP_FIELDS[sash])]
        elif package:
            found |= {name: package, MAKEUP_FIELDS[sash]: package.makeup.specification}
        else:
            problems.append(_unknown(name, code, listed))
    return found, problems


def _unknown(name: str, code: object, listed: Sequence[Package]) -> Problem:
    if not listed:
        return Problem(name, "unknown_package", msg("There are no packages for this sash. Give a make-up instead."))
    codes = first_few([echo(each.code) for each in listed], 30)
    cause = msg("“{code}” is no package for this sash. Write one of: {codes}.", code=echo(code), codes=codes)
    return Problem(name, "unknown_package", cause)


# ---- Sound and sun


class _Declared(NamedTuple):
    figure_of: Callable[[Package], float | None]
    meets: Callable[[float, float], bool]  # the figure, and then the demand


DECLARED = {
    "min_rw_db": _Declared(operator.attrgetter("rw_db"), operator.ge),
    "min_rw_ctr_db": _Declared(operator.attrgetter("rw_ctr_db"), operator.ge),
    "max_g": _Declared(operator.attrgetter("g"), operator.le),
}


def declared_demands(question: Asked | None, maker: MakersType | None, named: Packages) -> dict[str, float]:
    """The demands that its packages can answer: each sash is to have one, and some of them declare that figure."""
    if not isinstance(question, CheckQuestion | SizeQuestion):
        return {}
    if not (asked := {name: limit for name in DECLARED if (limit := getattr(question, name))}):
        return {}
    packages = [*named.values()]
    for sash in sashes_of(question):
        listed = listed_for(maker, sash_name(sash))
        if sash_name(sash) not in named and (sash.makeup or not listed):
            return {}
        packages += listed
    return {name: limit for name, limit in asked.items() if _figures(name, packages)}


def holding_together(packages: Collection[Package]) -> list[Package]:
    """Those of one window's packages whose figures hold with the other sash's, or with none if it has none."""
    if len(packages) == 1:
        return [*filter(in_use().holds_alone, packages)]
    return [each for each in packages if all(each.holds_with(other) for other in packages if other is not each)]


def _meets(packages: Collection[Package], demands: Mapping[str, float]) -> bool:
    holding = holding_together(packages) if demands else []
    return all(
        any(DECLARED[name].meets(figure, limit) for figure in _figures(name, holding))
        for name, limit in demands.items()
    )


def _figures(demand: str, packages: Iterable[Package]) -> list[float]:
    return [each for each in map(DECLARED[demand].figure_of, packages) if each is not None]


def demand_notice(light: Resolved, is_met: bool) -> Notice:
    worded = unjudged_demands(_question_of(light).model_copy(update=light.demands))
    demands = tuple(worded[name] for name in light.demands)
    if is_met:
        return Notice("demand_met", msg("The maker declares that this glass meets: {demands}.", demands=demands))
    if light.packages:
        return Notice(NOT_MET, msg("The maker does not declare that this glass meets: {demands}.", demands=demands))
    cause = msg("No package that would otherwise do is declared to meet: {demands}.", demands=demands)
    return Notice(NOT_MET, cause)


# ---- Trying them


def _question_of(light: Resolved) -> CheckQuestion | SizeQuestion:
    assert isinstance(light.question, CheckQuestion | SizeQuestion)
    return light.question


def _sashes(light: Resolved) -> list[Sash]:
    return [*sashes_of(light.question)] if isinstance(light.question, CheckQuestion | SizeQuestion) else []


def trials_of(lights: Sequence[Resolved], stock: Stock, only_ok: bool = False) -> list[tuple[Trial, ...]]:
    """For each light, its type's packages in each sash that has no glass of its own."""

    def key(light: Resolved) -> object:
        return light.question, light.maker, light.is_ruled_out, "interlayer_family" in light.inherited

    alike = {key(light): light for light in lights}
    asked = [
        [(sash, listed_for(light.maker, sash_name(sash))) for sash in _sashes(light) if not sash.makeup]
        for light in alike.values()
    ]
    found = dict(zip(alike, _tried([*alike.values()], asked, stock, only_ok), strict=True))
    return [found[key(light)] for light in lights]


def every_package(
    lights: Sequence[Resolved], choices: Sequence[Chosen], stock: Stock, only_ok: bool = False
) -> list[list[Trial]]:
    """For each light, its type's packages in each sash or, where it has none, the stock's that have as many panes.

    One that meets the demands with no package of the other sash is the wrong glass.
    """
    asked = [
        [
            (sash, listed_for(light.maker, sash_name(sash)) or stock.catalogue.packages)
            for sash in _sashes(light)
            if all(each.sash != sash_name(sash) for each in chosen.trials)
        ]
        for light, chosen in zip(lights, choices, strict=True)
    ]
    more = _tried(lights, asked, stock, only_ok)
    return [
        _under_the_demands(light, sorted((*chosen.trials, *own), key=lambda each: each.sash))
        for light, chosen, own in zip(lights, choices, more, strict=True)
    ]


def _tried(
    lights: Sequence[Resolved], asked: Sequence[Sequence[tuple[Sash, Sequence[Package]]]], stock: Stock, only_ok: bool
) -> list[tuple[Trial, ...]]:
    """Checks each light's packages in their sashes. With `only_ok`, those that cannot be are left out unsolved."""
    found: list[tuple[Trial, ...]] = [()] * len(lights)
    places = [place for place, own in enumerate(asked) if own and not (only_ok and lights[place].is_ruled_out)]
    tests = [
        (place, *each)
        for place in places
        for sash, listed in asked[place]
        for each in _to_try(sash, listed, lights[place], stock, only_ok)
    ]
    checks = check_all([(loaded, each.makeup) for _, loaded, each, _ in tests], stock, only_ok=only_ok)
    for (place, loaded, package, is_too_heavy), check in zip(tests, checks, strict=True):
        verdict = first_of((check.verdict, Verdict.CANNOT_BE_MADE)) if is_too_heavy else check.verdict
        verdict = verdict if _is_as_asked(package, loaded.sash) else first_of((verdict, Verdict.WRONG_GLASS))
        found[place] += (Trial(package, sash_name(loaded.sash), verdict, check.utilisation, bool(check.needs)),)
    return found


def _to_try(
    sash: Sash, listed: Sequence[Package], light: Resolved, stock: Stock, only_ok: bool
) -> Iterator[tuple[LoadedSash, Package, bool]]:
    """Each package that has the sash's number of panes, and whether it is too heavy there."""
    if fitting := [each for each in listed if len(each.makeup.panes) == sash.panes]:
        loaded, size = load_sash(sash), size_to_make(sash)
    for package in fitting:
        makeup = package.makeup
        is_too_heavy = bool(too_heavy(light.maker, makeup.weight_kg_m2 * size[2]))
        if not only_ok or not (
            is_too_heavy or max(stock.limits_used(makeup, *size)) > 1 or breaches_of(loaded.demands, makeup)
        ):
            own = light.sash_with(sash, makeup)
            yield loaded if own is sash else load_sash(own), package, is_too_heavy


def _is_as_asked(package: Package, sash: Sash) -> bool:
    """Whether it has a pattern's cavities and product words, and the solar control asked for. No check sees these."""
    pattern, makeup = sash.pattern, package.makeup
    if pattern and (pattern.cavities_mm != makeup.cavities_mm or pattern.products not in (None, makeup.products)):
        return False
    return makeup.controls_the_sun or not takes_solar_control(sash)


def _under_the_demands(light: Resolved, trials: list[Trial]) -> list[Trial]:
    def will_do(trial: Trial) -> bool:
        others = [each for each in trials if each.sash != trial.sash]
        named = [each for sash, each in light.packages.items() if sash != trial.sash]
        partners = named or [each.package for each in others if each.verdict is Verdict.OK]
        if len(_sashes(light)) == 1:
            return _meets([trial.package], light.demands)
        return any(_meets([trial.package, partner], light.demands) for partner in partners)

    return [
        replace(each, verdict=Verdict.WRONG_GLASS)
        if light.demands and each.verdict is Verdict.OK and not will_do(each)
        else each
        for each in trials
    ]


# ---- Choosing


def choose_packages(lights: Sequence[Resolved], trials: Sequence[tuple[Trial, ...]]) -> Iterator[Chosen]:
    """A choice for each of the lights, which have the same packages if any serve them all."""
    serving = [_serving(light, own) for light, own in zip(lights, trials, strict=True)]
    meeting = (_meeting_the_demands(light, own) for light, own in zip(lights, serving, strict=True))
    served = [own for own in meeting if own and all(own.values())]
    common: dict[SashName, list[Package]] = {}
    for name, own in (pair for each in served for pair in each.items()):
        common[name] = [each for each in common.get(name, own) if each in own]
    for light, tried, by_sash in zip(lights, trials, serving, strict=True):
        if not all(by_sash.values()):
            verdicts = {each.verdict for each in tried if not by_sash[each.sash]}
            nearest = next((each for each in _NEAREST_FIRST if each in verdicts), Verdict.WRONG_GLASS)
            yield Chosen(packages=light.packages, trials=tried, best_package_verdict=nearest)
        else:
            yield _best(light, by_sash, common, tried, is_shared=len(served) > 1)


def _serving(light: Resolved, trials: Sequence[Trial]) -> dict[SashName, list[Package]]:
    """For each sash that is to take a package of its type, those that are `ok` in it."""
    to_choose = [sash_name(each) for each in _sashes(light) if not each.makeup]
    return {
        name: [each.package for each in trials if each.sash == name and each.verdict is Verdict.OK]
        for name in to_choose
        if listed_for(light.maker, name)
    }


def _meeting_the_demands(light: Resolved, serving: dict[SashName, list[Package]]) -> dict[SashName, list[Package]]:
    """Those that meet its demands with some package of the other sash."""
    if not light.demands:
        return serving
    ways = _ways(light, serving)
    return {name: [each for each in own if any(way[name] is each for way in ways)] for name, own in serving.items()}


def _ways(light: Resolved, serving: Mapping[SashName, Sequence[Package]]) -> list[Packages]:
    """Each way to take one of these for each sash that meets its demands."""
    ways = (dict(zip(serving, each, strict=True)) for each in product(*serving.values()))
    return [each for each in ways if _meets({**light.packages, **each}.values(), light.demands)]


def _best(
    light: Resolved,
    serving: Mapping[SashName, Sequence[Package]],
    common: Mapping[SashName, Sequence[Package]],
    trials: tuple[Trial, ...],
    is_shared: bool,
) -> Chosen:
    """Takes packages that meet the demands: those issued, else those that serve all, the cheapest, the lightest."""

    kept = {name: glass for name, text in light.glass_to_keep.items() if (glass := read_or_none(read_one_sash, text))}
    waiting = [each.package for each in trials if each.needs_input]

    def is_kept(name: SashName, package: Package) -> bool:
        if name not in kept or package.makeup.plain_specification != kept[name].plain_specification:
            return False
        return all(was in (None, now) for was, now in zip(kept[name].foils, package.makeup.foils, strict=True))

    def has_its_words(name: SashName, package: Package) -> bool:
        return name in kept and package.makeup.specification == kept[name].specification

    def rank(packages: Packages) -> tuple[float, ...]:
        each = [
            (
                not is_kept(name, own),
                not has_its_words(name, own),
                own not in common.get(name, ()),
                own.price_index,
                own in waiting,
                own.makeup.weight_kg_m2,
            )
            for name, own in packages.items()
        ]
        return tuple(round(sum(column), 9) for column in zip(*each, strict=True))

    if not light.demands:  # so that each sash is chosen by itself
        serving = {name: [min(own, key=lambda each: rank({name: each}))] for name, own in serving.items()}
    meeting = _ways(light, serving)
    notices = (demand_notice(light, bool(meeting)),) if light.demands else ()
    if not meeting:
        verdict = Verdict.WRONG_GLASS if serving else None  # named packages are checked all the same
        return Chosen(packages=light.packages, trials=trials, best_package_verdict=verdict, notices=notices)
    packages = min(meeting, key=rank)
    makeups = {name: each.makeup.specification for name, each in packages.items()}
    drops_the_family = "interlayer_family" in light.inherited and "interlayer_family" not in light.values_with(makeups)
    return Chosen(
        makeups=makeups,
        packages={**light.packages, **packages},
        trials=trials,
        differs_from_sizing=bool(packages) and (bool(light.glass_to_keep) or is_shared or drops_the_family),
        kept_glass_fails=bool(light.glass_to_keep) and not all(map(is_kept, packages, packages.values())),
        notices=notices,
    )
