"""Checks a supplier's offer against a project: which units each line is for, and whether its glass will do in them."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from app.en16612.load_fields import FOIL_NAMES
from app.en16612.outcome import Outcome
from app.en16612.pane_fields import EdgeFinish
from app.en16612.questions import Situation
from app.en16612.rules.demands import NOT_MET, demand_in_words, is_weaker_glass
from app.en16612.rules.foils import foils_in, foils_of_laminates, softest, takes_the_default_foil
from app.en16612.rules.scope import why_not_covered
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Need, Verdict, first_of
from app.glass.catalogue import FOIL_WORDS, Package, in_use, taught, using
from app.glass.makeup import Foil, Makeup
from app.glass.notation import read_nominal, read_one_sash, refuse_a_hidden_sash
from app.glass.stock import Stock
from app.glass.thermal import ug_of
from app.inputs.problems import BadValue, Problem, Refusal, echo
from app.locales.labels import FIELDS
from app.project.calculate import calculate
from app.project.fields import Method
from app.project.glass import MAKEUP_FIELDS, PACKAGE_FIELDS, Result, SashName, sash_name
from app.project.inheritance import replaced_foil_fields
from app.project.light import Light, by_window
from app.project.offer_matching import Match, Offered, Place, match, places_of, with_their_counts
from app.project.order import as_ordered
from app.project.ordered import Requirement, in_words
from app.project.packages import DECLARED, listed_for
from app.project.progress import Progress, unreported
from app.project.project import MOST_ROWS, Project, StatedLight, Window, too_many_rows

BY_THE_CARD = Problem(
    "method", "conflict", msg("An offer is checked by the current method, and this project uses the card method.")
)

_SAYS_THE_GLASS = frozenset(("glazing", "pattern", "outer_glazing", *MAKEUP_FIELDS.values(), *PACKAGE_FIELDS.values()))
_WOULD_DO = (Verdict.OK, Verdict.NEEDS_INPUT)
_SAID_OTHERWISE = ("other_glass", "left_to_supplier", "handrail_or_test")  # as what would do, and as requirements
_STIFF_FAMILY = 2
_UG_ALIKE_W_M2K = 0.05  # Ug is declared to one decimal
_FINISHES = [each.value for each in EdgeFinish]  # the coarsest first

Makeups = Mapping[SashName, Makeup]


@dataclass(frozen=True, slots=True)
class Finding:
    """What is said of a line, in one of its lights or in all."""

    verdict: Verdict = Verdict.OK
    problems: tuple[Problem, ...] = ()
    needs: tuple[Need, ...] = ()
    causes: tuple[Notice, ...] = ()  # why it is not `ok`, besides its problems and needs
    notices: tuple[Notice, ...] = ()
    utilisation: float | None = None
    would_do: tuple[str, ...] = ()


class Edit(NamedTuple):
    """Values for one light of a window or, as light 0, for the whole window."""

    line: int  # the window's
    light: int
    values: dict[str, str]


@dataclass(frozen=True, slots=True)
class CheckedLine:
    offered: Offered
    places: tuple[Place, ...]  # none if it matches nothing
    specification: str | None
    finding: Finding
    edits: tuple[Edit, ...] = ()  # those that take it into the project: none unless it is `ok` and not there yet

    @property
    def sash(self) -> SashName | None:
        """None if it is for both sashes, or matches nothing."""
        sashes = {place.sash for place in self.places}
        return sashes.pop() if len(sashes) == 1 else None


@dataclass(frozen=True)
class CheckedOffer:
    lines: list[CheckedLine]
    not_offered: list[list[Place]]  # the equal units of a mark together
    notices: Sequence[Notice] = ()  # on how the offer was read

    @property
    def is_all_ok(self) -> bool:
        return not self.not_offered and all(line.finding.verdict is Verdict.OK for line in self.lines)


def check_offer(
    project: Project, offered: Sequence[Offered], stock: Stock, progress: Progress = unreported
) -> CheckedOffer:
    """Checks each line's make-up in the lights that it is for, with all that the project asks of them."""
    if project.method is not Method.EN16612:
        raise Refusal(BY_THE_CARD)
    with using(stock.catalogue):
        places = places_of(calculate(project, stock, None, progress).lights)
        by_mark: defaultdict[str, list[Place]] = defaultdict(list)
        for place in places:
            by_mark[place.light.id].append(place)
        with taught(project.defaults.get("marks")):
            read = [_read(line, by_mark) for line in offered]
        matches = [match(line, makeup, by_mark, project) for line, (makeup, _) in zip(offered, read, strict=True)]
        if sum(len(each.places) for each in matches) > 2 * MOST_ROWS:  # as many as a schedule's lights have sashes
            raise too_many_rows(MOST_ROWS)
        matches = with_their_counts(matches)
        tried = _tried(matches, project, stock, progress)
        lines = [_checked(each, finding, tried, by_mark) for each, (_, finding) in zip(matches, read, strict=True)]
    covered = {place for each in matches for place in each.covers}
    left: defaultdict[object, list[Place]] = defaultdict(list)
    for place in (place for place in places if place not in covered and place.light.quantity != 0):
        left[place.light.id or place.light.line, place.sash, place.size, place.specification].append(place)
    return CheckedOffer(lines, [*left.values()])


def _read(line: Offered, by_mark: Mapping[str, Sequence[Place]]) -> tuple[Makeup | None, Finding]:
    """A line's make-up if it can be read, and what is found of the line by itself."""
    findings = [Finding(Verdict.BAD_INPUT, line.problems)] if line.problems else []
    findings.append(Finding(Verdict.NEEDS_INPUT if line.needs else Verdict.OK, needs=line.needs, notices=line.notices))
    if weaker := next(filter(is_weaker_glass, (line.written_mark, *line.remarks)), None):
        cause = msg(
            "“{words}” speaks of glass that is weaker than float glass, and is not covered.", words=echo(weaker)
        )
        findings.append(Finding(Verdict.NOT_COVERED, causes=(Notice("weaker_glass_offered", cause),)))
    if package := in_use().package(line.makeup):
        return package.makeup, _together(findings)
    try:
        makeup = (read_one_sash if line.sash else read_nominal)(line.makeup)
        if not line.sash and any(place.sash == "outer" for mark in line.marks for place in by_mark[mark]):
            refuse_a_hidden_sash(line.makeup)
    except BadValue as error:
        if error.code == Verdict.NOT_COVERED:
            findings.append(Finding(Verdict.NOT_COVERED, causes=(Notice(error.code, error.message),)))
        else:
            findings.append(Finding(Verdict.BAD_INPUT, (error.at("makeup"),)))
        return None, _together(findings)
    notes = tuple(Notice("makeup_interpreted", note) for note in (makeup.as_read.notes if makeup.as_read else ()))
    return makeup, _together([*findings, Finding(notices=notes)])


# ---- The offered glass in its lights


class _Sash(NamedTuple):
    """The result of one sash by itself."""

    verdict: Verdict
    causes: tuple[Notice, ...]  # if it fails: the verdict in words, and each rule that it breaks
    notices: tuple[Notice, ...]
    utilisation: float | None


def _of_each_sash(result: Result) -> dict[SashName, _Sash]:
    assert isinstance(result, Outcome)
    return {sash_name(each.check.loaded.sash): _of_a_sash(each) for each in result.sashes}


def _of_a_sash(sash: Outcome) -> _Sash:
    verdict, utilisation = sash.verdict, sash.utilisation if sash.has_figures else None
    if verdict in _WOULD_DO:
        return _Sash(verdict, (), sash.notices, utilisation)
    said = {"verdict": sash.verdict_in_words, "why": sash.reason if verdict is Verdict.TOO_WEAK else ""}
    words = Notice(str(verdict), Message("{verdict}. {why}" if said["why"] else "{verdict}.", said))
    broken = why_not_covered(sash.question) or (*sash.check.breaches, *sash.check.size_notices)
    return _Sash(verdict, (words, *broken), sash.notices, utilisation)


class _Trial(NamedTuple):
    """What a line offers for one light."""

    light: Light
    makeups: Makeups
    package: Package | None  # if the line names one by its code

    @property
    def key(self) -> tuple[object, ...]:
        glass = ((sash, each.specification) for sash, each in self.makeups.items())
        return self.light.line, self.package and self.package.code, *glass


def _trials(matched: Match) -> Iterator[_Trial]:
    """Each light of a line with the make-ups that it offers. A unit that suits either sash is tried in each."""
    makeup, package = matched.makeup, in_use().package(matched.offered.makeup)
    for place in matched.places if makeup else ():
        assert makeup
        if not makeup.outer_sash:
            yield _Trial(place.light, {place.sash: makeup}, package)
        elif place.sash == "inner":
            yield _Trial(place.light, {"outer": makeup.outer_sash, "inner": makeup}, None)


def _values(light: Light, makeups: Makeups, package: Package | None) -> dict[str, str]:
    """The fields that put these make-ups into a light. Its other sash gets the glass that it has now."""
    glass = {unit.sash: unit.specification for unit in (light.glass.units if light.glass else ())}
    glass |= {sash: each.specification for sash, each in makeups.items()}
    emptied = {PACKAGE_FIELDS[sash]: "" for sash in light.resolved.packages}
    if "interlayer_family" not in light.resolved.inherited:  # the project's gives way by itself
        offered = {MAKEUP_FIELDS[sash]: each for sash, each in makeups.items()}
        emptied |= dict.fromkeys(replaced_foil_fields(offered, light.resolved.values), "")
    values = emptied | dict(_field_for(light, sash, text) for sash, text in glass.items())
    if package:
        [sash] = makeups
        values |= {MAKEUP_FIELDS[sash]: "", PACKAGE_FIELDS[sash]: package.code}
    return values


def _field_for(light: Light, sash: SashName, specification: str) -> tuple[str, str]:
    """Where declared figures answer the light's demands, glass that is a package is named as that, and so has them."""
    packages = light.chosen.packages.get(sash), *listed_for(light.resolved.maker, sash)
    for package in packages if light.resolved.demands else ():
        if package and package.makeup.specification == specification:
            return PACKAGE_FIELDS[sash], package.code
    return MAKEUP_FIELDS[sash], specification


def _tried(matches: Iterable[Match], project: Project, stock: Stock, progress: Progress) -> dict[object, Light]:
    """Calculates a project that has each window once for every glass that is offered for it."""
    wanted: dict[tuple[object, ...], tuple[Window, dict[int, dict[str, str]]]] = {}
    for trial in (trial for each in matches for trial in _trials(each)):
        wanted.setdefault(trial.key, (trial.light.window, {}))[1][trial.light.number] = _values(*trial)
    windows = [_glazed_with(window, values) for window, values in wanted.values()]
    glazed = replace(project, windows=windows, revisions=(), same_glass_per_type=False)
    lights = calculate(glazed, stock, _of_each_sash, progress, all_options=False).lights
    return {(key, light.number): light for key, own in zip(wanted, by_window(lights), strict=True) for light in own}


def _glazed_with(window: Window, values: Mapping[int, Mapping[str, str]]) -> Window:
    lights = [replace(each, values={**each.values, **values.get(each.number, {})}) for each in window.lights]
    listed = {each.number for each in lights}
    more = (StatedLight(number, own) for number, own in values.items() if number not in listed)
    return replace(window, lights=(*lights, *more))


def _in_its_light(light: Light, makeups: Makeups, line: Offered, tried: Light) -> Finding:
    """The finding on make-ups in one light. `light` is as the project has it, and `tried` has them in it."""
    breaches = tuple(
        each for sash, makeup in makeups.items() for each in _unlike_the_design(Place(light, sash), makeup)
    )
    if breaches:
        return Finding(Verdict.WRONG_GLASS, causes=breaches)
    if not tried.glass:
        unlisted = [
            Problem("makeup", each.code, each.message) for each in tried.problems if each.code == "unknown_package"
        ]
        return Finding(
            Verdict.BAD_INPUT, (*unlisted,) if light.glass and unlisted else (*map(_of_the_project, tried.problems),)
        )
    # The other sash fails only through this one, as for Ug, unless it did so already.
    sashes: dict[SashName, _Sash] = tried.detail
    judged = [each for name, each in sashes.items() if name in makeups or (light.provisional_units and each.causes)]
    verdict, causes = first_of(each.verdict for each in judged), [cause for each in judged for cause in each.causes]
    offered = [as_ordered(tried, unit) for unit in tried.glass.units if unit.sash in makeups]
    is_all_its_glass = len(offered) == len(tried.glass.units)
    if short := [*_falling_short(offered[0].requirements, line.declared, is_all_its_glass)] if offered else []:
        verdict, causes = first_of((verdict, Verdict.WRONG_GLASS)), [*causes, *short]
    notices = [each for unit in offered for each in in_words(unit.requirements, briefly=True)]
    said = (*tried.notices, *(notice for each in judged for notice in each.notices))
    notices += [each for each in said if each.code not in _SAID_OTHERWISE]
    notices += [each for sash, makeup in makeups.items() for each in _colder(Place(light, sash), makeup)]
    needs = [*tried.resolved.waits_for, *tried.glass.needs]
    needs += [each for sash, makeup in makeups.items() for each in _products_left_out(Place(light, sash), makeup)]
    needs += [each for makeup in makeups.values() for each in _foil_in_doubt(tried, makeup, line.remarks)]
    needs += [Need(each.field, _of_the_project(each).message) for each in light.problems]
    return Finding(
        verdict=first_of((tried.in_its_window(verdict, tried.notices), Verdict.NEEDS_INPUT if needs else Verdict.OK)),
        needs=(*needs,),
        causes=(*causes,),
        notices=tuple(each for each in notices if each not in causes),
        utilisation=max((each.utilisation for each in judged if each.utilisation), default=None),
    )


def _headed(heading: Message | str, text: Message) -> Message:
    return Message("{heading}: {text}", {"heading": heading, "text": text})


def _of_the_project(problem: Problem) -> Problem:
    cause = _headed(FIELDS[problem.field], problem.message) if problem.field in FIELDS else None
    said = msg("The project's own window is to be completed first. {cause}", cause=cause or problem.message)
    return Problem("", "window_at_fault", said)


def _unlike_the_design(place: Place, makeup: Makeup) -> Iterator[Notice]:
    """The breaches of what the project asks through sizing, which a check of a given make-up does not look at."""
    if not place.light.question:
        return
    if place.panes != len(makeup.panes):
        cause = (
            msg(
                "The project has {wanted} panes here, and the offer {offered}.",
                wanted=place.panes,
                offered=len(makeup.panes),
            )
            if place.panes
            else msg("This window has no outer sash.")
        )
        yield Notice(NOT_MET, cause)
        return
    pattern = getattr(place.light.resolved.question, "pattern", None) if place.sash == "inner" else None
    if pattern and not pattern.admits(makeup):
        yield Notice(NOT_MET, msg("It does not follow the project's pattern, {pattern}.", pattern=str(pattern)))
    if place.unit and place.unit.makeup and place.unit.makeup.controls_the_sun and not makeup.controls_the_sun:
        yield Notice(NOT_MET, msg("The project has solar-control glass here, and the offer names none."))


def _falling_short(asked: Sequence[Requirement], declared: Mapping[str, str], is_whole: bool) -> Iterator[Notice]:
    """The requirements that a line's own figures and finish miss. Sound and sun are asked of the whole of the glass."""
    if "min_rw_db" in declared:  # Ctr is never above 0
        declared = {"min_rw_ctr_db": declared["min_rw_db"], **declared}
    for each in (each for each in asked if each.field in declared):
        given = declared[each.field]
        if each.field == "edge_finish":
            if _FINISHES.index(given) < _FINISHES.index(each.value):
                yield Notice(NOT_MET, msg("The offer has a coarser edge finish than the order."))
        elif is_whole and not DECLARED[each.field].meets(float(given), float(each.value)):
            demand = demand_in_words(each.field, each.value)
            cause = msg(
                "The offer declares {given}, and the order asks for: {demand}.", given=float(given), demand=demand
            )
            yield Notice(NOT_MET, cause)


def _products_left_out(place: Place, makeup: Makeup) -> Iterator[Need]:
    """Asks about the order's product words that the offer lacks. We cannot tell which other product is as good."""

    def words_of(glass: Makeup | None) -> list[str]:
        return [*filter(None, (*glass.products.panes, *glass.products.cavities))] if glass and glass.products else []

    offered = {word for each in words_of(makeup) for word in each.casefold().split()}
    offered |= {word.casefold() for word in FOIL_WORDS[Foil.PVB]}  # it goes without saying
    ordered = dict.fromkeys(words_of(place.unit.makeup if place.unit else None))
    if lacking := tuple(echo(each) for each in ordered if not offered.issuperset(each.casefold().split())):
        yield Need("makeup", msg("The order's glass has “{words}”, which the offer does not name.", words=lacking))


def _foil_in_doubt(tried: Light, makeup: Makeup, remarks: Sequence[str]) -> Iterator[Need]:
    """Asks about a laminate that was checked with another foil than its line's remarks name, or than ordinary PVB."""
    asked = tried.question
    if not (isinstance(asked, Situation) and any(pane.laminated for pane in makeup.panes)):
        return
    named = {foil for remark in remarks for foil in foils_in(f"foil {remark}")}  # under a heading that may say so
    used = {*foils_of_laminates(asked, makeup).values()} or {Foil.PVB, Foil.STIFF_PVB, Foil.IONOPLAST}  # by a family
    if other := softest(named - used):
        cause = msg("The line speaks of the foil “{foil}”. Write it in the make-up.", foil=FOIL_NAMES[other])
        yield Need("makeup", cause)
    elif takes_the_default_foil(makeup):
        if asked.interlayer not in (None, Foil.PVB, Foil.UNKNOWN, *named):
            foil = FOIL_NAMES[asked.interlayer or ""]
            yield Need("makeup", msg("The project's foil is “{foil}”, and the offer names none.", foil=foil))
        elif asked.interlayer_family == _STIFF_FAMILY and named <= {Foil.PVB}:
            yield Need("makeup", msg("The project asks for a stiff foil, of family 2, and the offer names none."))


def _colder(place: Place, makeup: Makeup) -> Iterator[Notice]:
    """The notice that a unit insulates less than the order's. Only a demand on Ug makes that a fault."""
    ordered = place.unit.ug_w_m2k if place.unit and makeup.cavities_mm else None
    if ordered and not (makeup.finish and any(makeup.finish.coatings)):
        cause = msg("It names no coating. The order's glass has Ug {ordered:.1f} W/m²K.", ordered=ordered)
        yield Notice("ug_above_the_order", cause)
    elif ordered and (ug := ug_of(makeup)) and round(ug, 1) > round(ordered, 1) + _UG_ALIKE_W_M2K:
        cause = msg("Its Ug is {ug:.1f} W/m²K, and that of the order's glass {ordered:.1f}.", ug=ug, ordered=ordered)
        yield Notice("ug_above_the_order", cause)


def _what_would_do(place: Place, tried: Light | None) -> str | None:
    """The glass that the project orders there or, if it has none, one that sizing finds in place of the offered."""
    if place.specification:
        return place.specification
    found = (tried.would_do if tried else None) or place.light.would_do
    return found.split(" | ")[-1 if place.sash == "inner" else 0] if found else None


# ---- A line as a whole


def _checked(
    matched: Match, own: Finding, tried: Mapping[object, Light], by_mark: Mapping[str, Sequence[Place]]
) -> CheckedLine:
    trials, findings = [*_trials(matched)], [own]
    for trial in trials:
        light, makeups, key = trial.light, trial.makeups, trial.key
        result = tried.get((key, light.number)) or tried[key, 1]  # a window at fault has only that one
        found = _in_its_light(light, makeups, matched.offered, result)
        if found.verdict not in _WOULD_DO:
            glass = [_what_would_do(Place(light, sash), result) for sash in makeups if Place(light, sash).panes]
            found = replace(found, would_do=(" | ".join(filter(None, glass)),))
        findings.append(found)
    if len({each.verdict for each in findings[1:]}) > 1:
        findings[1:] = [_said_of(trial.light, each) for trial, each in zip(trials, findings[1:], strict=True)]
    if not trials:
        findings.append(Finding(would_do=tuple(_what_would_do(place, None) or "" for place in matched.places)))
    verdict = Verdict.BAD_INPUT if matched.problems else Verdict.NEEDS_INPUT if matched.differences else Verdict.OK
    needs = tuple(Need(field, notice.message) for field, notice in matched.differences)
    causes = tuple(notice for _, notice in matched.differences)
    whole = _together([*findings, Finding(verdict, matched.problems, needs, causes, matched.notices)])
    if whole.verdict is not Verdict.NEEDS_INPUT:
        whole = replace(whole, needs=())
    makeup = matched.makeup
    sashes = filter(None, (makeup.outer_sash, makeup)) if makeup else ()
    edits = _edits(trials, by_mark) if whole.verdict is Verdict.OK else ()
    specification = " | ".join(each.specification for each in sashes) or None
    return CheckedLine(matched.offered, matched.places, specification, whole, (*edits,))


def _said_of(light: Light, finding: Finding) -> Finding:
    """The finding with the light's name before each cause, for a line whose lights fare differently."""
    name = Place(light, "inner").name
    causes = (Notice(each.code, _headed(name, each.message)) for each in finding.causes)
    return replace(finding, causes=(*causes,))


def _together(findings: Sequence[Finding]) -> Finding:
    def once(name: str) -> tuple[Any, ...]:
        # Messages cannot be hashed.
        return tuple({repr(each): each for finding in findings for each in getattr(finding, name) if each}.values())

    return Finding(
        verdict=first_of(each.verdict for each in findings),
        utilisation=max((each.utilisation for each in findings if each.utilisation), default=None),
        **{name: once(name) for name in ("problems", "needs", "causes", "notices", "would_do")},
    )


def _edits(trials: Sequence[_Trial], by_mark: Mapping[str, Sequence[Place]]) -> Iterator[Edit]:
    """The edits that give the lights their offered glass. A window all of whose lights get the same is edited whole."""
    windows: defaultdict[int, dict[int, tuple[Light, dict[SashName, Makeup]]]] = defaultdict(dict)
    for light, makeups, _ in trials:
        windows[light.line].setdefault(light.number, (light, {}))[1].update(makeups)
    for lights in windows.values():
        wanted = {number: _to_take(*each, trials[0].package) for number, each in lights.items()}
        first = next(iter(lights.values()))[0]
        window = first.window
        if all(
            _given(lights[number][0]).get(name) == text for number in wanted for name, text in wanted[number].items()
        ):
            continue
        numbers = {place.light.number for place in by_mark[window.id] if place.light.line == window.line}
        is_uniform = wanted.keys() == numbers and all(each == wanted[first.number] for each in wanted.values())
        if is_uniform and not any(each.values.keys() & _SAYS_THE_GLASS for each in window.lights):
            yield Edit(window.line, 0, wanted[first.number])
        else:
            yield from (Edit(window.line, number, values) for number, values in wanted.items())


def _given(light: Light) -> dict[str, object]:
    named = {PACKAGE_FIELDS[sash]: each.code for sash, each in light.resolved.packages.items()}
    return {**light.resolved.values, **named} | {MAKEUP_FIELDS[sash]: "" for sash in light.resolved.packages}


def _to_take(light: Light, makeups: Makeups, package: Package | None) -> dict[str, str]:
    """As `_values`, but the other sash is still sized if it was. Beside a given inner sash, a unit cannot be."""
    values, given = _values(light, makeups, package), light.resolved.values
    if "inner" not in makeups and "makeup" not in given:
        values.pop("makeup", None)
    if "outer" not in makeups and "outer_makeup" not in given and Place(light, "outer").panes < 2:
        values.pop("outer_makeup", None)
    return values
