"""Chooses the glass that is not simply sized: a maker's package, glass that was issued, and one glass for a type.

Each step takes the lights with what has been chosen so far, and yields the choices that it changes, by their places.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from app.en16612.check import check_all
from app.en16612.loading import load_sash
from app.en16612.outcome import outcomes_of
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.en16612.rules.foils import default_foil
from app.en16612.sash import Sash, finished, sashes_of
from app.en16612.sizing.offers import one_for_all
from app.en16612.sizing.selection import size_all
from app.explain.message import Notice, msg
from app.explain.verdict import Verdict
from app.glass.makeup import Makeup
from app.glass.notation import read_nominal
from app.glass.stock import Stock
from app.inputs.problems import echo
from app.inputs.question import read_or_none
from app.project.fields import Method, card_glass
from app.project.glass import MAKEUP_FIELDS, SashName, card_sashes, sash_name
from app.project.light import Chosen, Resolved, Trial
from app.project.packages import choose_packages, trials_of
from app.project.progress import Passes, batches
from app.project.project import Project, Window
from app.rt.sizing import COVERS_UP_TO_MM, size
from app.rt.window import CardQuestion

_SIZED = Chosen()

_Choices = Iterator[tuple[int, Chosen]]


def passes_of_choosing(lights: Sequence[Resolved], project: Project) -> int:
    """How many times `choose` reports its way through the lights."""
    steps = any(map(_has_packages, lights)), any(each.glass_to_keep for each in lights), project.same_glass_per_type
    return sum(steps) if project.method is Method.EN16612 else 0


def choose(lights: Sequence[Resolved], project: Project, stock: Stock, passes: Passes, only_ok: bool) -> list[Chosen]:
    """What is chosen for each light. With `only_ok`, packages that cannot be `ok` are not tried."""
    places = [place for place, light in enumerate(lights) if light.question]
    sharing = _by_type(lights, places) if project.same_glass_per_type else {}
    chosen = dict.fromkeys(range(len(lights)), _SIZED)
    to_keep = [place for place in places if lights[place].glass_to_keep]
    if project.method is Method.RT:
        for (*_, name), same in sharing.items():
            chosen |= _thickest_of_a_type(lights, same, name)
        chosen |= {place: _with_kept_thicknesses(lights[place], chosen[place]) for place in to_keep}
        return [*chosen.values()]
    if of_makers := [place for place in places if _has_packages(lights[place])]:
        trials: dict[int, tuple[Trial, ...]] = {}
        for some in passes.over(batches(of_makers, len(of_makers) if only_ok else None)):
            trials |= zip(some, trials_of([lights[place] for place in some], stock, only_ok), strict=True)
        for same in _by_type(lights, of_makers).values() if sharing else [[place] for place in of_makers]:
            choices = choose_packages([lights[place] for place in same], [trials[place] for place in same])
            chosen |= zip(same, choices, strict=True)
    for some in passes.over(batches(to_keep)) if to_keep else ():
        chosen |= dict(_kept_makeups(lights, chosen, some, stock))
    for (*_, name), group in zip(sharing, passes.over([*sharing.values()]), strict=True) if sharing else ():
        chosen |= dict(_makeup_of_a_type(lights, chosen, group, name, stock))
    return [*chosen.values()]


def _has_packages(light: Resolved) -> bool:
    return bool(light.maker or light.packages)


def type_of(window: Window) -> tuple[str, ...] | None:
    """The key of the windows that may share its glass: its kind in a model, or else its mark, if it has one."""
    return window.kind or (("", window.id) if window.id else None)


def _by_type(lights: Sequence[Resolved], places: Iterable[int]) -> dict[tuple[str, ...], list[int]]:
    """The places of the lights that may share a glass. Each key ends in the name of their type."""
    found: defaultdict[tuple[str, ...], list[int]] = defaultdict(list)
    for place in places:
        window = lights[place].window
        found[type_of(window) or (str(window.line), "")].append(place)
    return found


# ---- Glass that has been issued stays wherever it is still `ok`, so that only what must change does.


def _kept_makeups(
    lights: Sequence[Resolved], chosen: Mapping[int, Chosen], places: Sequence[int], stock: Stock
) -> _Choices:
    """Each sash is kept or sized by itself."""
    tried = [(place, *pair) for place in places for pair in _to_keep(lights[place], chosen[place])]
    checks = check_all([(load_sash(sash), makeup) for _, sash, makeup in tried], stock)
    staying: defaultdict[int, dict[SashName, str]] = defaultdict(dict)
    failing = set()
    for (place, sash, makeup), check in zip(tried, checks, strict=True):
        if check.verdict is Verdict.OK:
            staying[place][sash_name(sash)] = makeup.specification
        else:
            failing.add(place)
    for place in failing | staying.keys():
        before, makeups = chosen[place], staying[place]
        if makeups and "outer" not in makeups:
            makeups = _outer_unit(lights[place], before, stock) | makeups
        yield (
            place,
            replace(
                before,
                makeups={**before.makeups, **makeups},
                differs_from_sizing=before.differs_from_sizing or bool(makeups),
                kept_glass_fails=before.kept_glass_fails or place in failing,
            ),
        )


def _sashes_to_size(light: Resolved, chosen: Chosen) -> list[Sash]:
    question = None if chosen.best_package_verdict else light.question_with(chosen.makeups)
    sashes = sashes_of(question) if isinstance(question, CheckQuestion | SizeQuestion) else []
    return [sash for sash in sashes if not sash.makeup]


def _to_keep(light: Resolved, chosen: Chosen) -> Iterator[tuple[Sash, Makeup]]:
    for sash in _sashes_to_size(light, chosen):
        text = light.glass_to_keep.get(sash_name(sash), "")
        makeup = None if card_glass(text) else read_or_none(read_nominal, text)
        if makeup and _is_as_asked(makeup, sash):
            # Its product words are those asked for now, unless the user has written this glass out.
            is_typed = makeup.specification != makeup.plain_specification and "kept_glass" in light.window.values
            makeup = makeup if is_typed else finished(sash, Makeup(makeup.panes, makeup.cavities_mm))
            yield light.sash_with(sash, makeup), makeup


def _is_as_asked(makeup: Makeup, sash: Sash) -> bool:
    """Whether issued glass has the panes, cavity, coating and gas that the designer asks for now."""
    cavities_mm = makeup.cavities_mm
    if not (sash.pattern.admits(makeup) if sash.pattern else cavities_mm == (sash.cavity_mm,) * (sash.panes - 1)):
        return False
    return finished(sash, Makeup(makeup.panes, cavities_mm)).plain_specification == makeup.plain_specification


def _outer_unit(light: Resolved, chosen: Chosen, stock: Stock) -> dict[SashName, str]:
    """Sizes an outer unit while the question still has its coating and gas, which a check of the inner one has not."""
    to_size = [load_sash(sash) for sash in _sashes_to_size(light, chosen) if sash.sealed and not sash.faces_in]
    found = [each.check.makeup.specification for each in size_all(to_size, stock, False) if each.options]
    return {"outer": found[0]} if found else {}


def _with_kept_thicknesses(light: Resolved, chosen: Chosen) -> Chosen:
    """By the card, where thicker glass always serves."""
    assert isinstance(light.question, CardQuestion)
    thicknesses_mm, fails = dict(chosen.thicknesses_mm), False
    for name, alone in card_sashes(size(light.question)).items():
        panes, kept_mm = card_glass(light.glass_to_keep.get(name, "")) or (0, 0)
        least_mm = alone.nominal_thickness_mm
        if least_mm and panes == alone.window.glazing.panes and kept_mm in COVERS_UP_TO_MM:
            fails |= kept_mm < least_mm
            if kept_mm >= least_mm and kept_mm != thicknesses_mm.get(name, least_mm):
                thicknesses_mm[name] = kept_mm
    return replace(
        chosen, thicknesses_mm=thicknesses_mm, differs_from_sizing=bool(thicknesses_mm), kept_glass_fails=fails
    )


# ---- One glass for all lights of a type or mark, since windows are ordered by type.


def _makeup_of_a_type(
    lights: Sequence[Resolved], chosen: Mapping[int, Chosen], same: Sequence[int], name: str, stock: Stock
) -> _Choices:
    """Only lights that have the same sashes, foil and preference can share."""
    alike: defaultdict[object, dict[int, SizeQuestion]] = defaultdict(dict)
    for place in (place for place in same if not chosen[place].best_package_verdict):
        if isinstance(asked := lights[place].question_with(chosen[place].makeups), SizeQuestion):
            sashes = asked.glazing, asked.cavity_mm, asked.pattern, asked.outer_panes
            outer = asked.outer_makeup and asked.outer_makeup.specification
            alike[*sashes, outer, default_foil(asked), asked.prefer][place] = asked
    for questions in alike.values():
        yield from _shared_makeup(questions, chosen, name, stock)


def _shared_makeup(
    questions: Mapping[int, SizeQuestion], chosen: Mapping[int, Chosen], name: str, stock: Stock
) -> _Choices:
    asked = list(dict.fromkeys(questions.values()))
    if len(asked) < 2:
        return
    # A light that no glass serves stays as it is, and does not hold the others back.
    alone = {each.question: each for each in outcomes_of(asked, stock, all_options=False) if not each.nothing_passes}
    if len({each.headline for each in alone.values()}) < 2:
        return
    common = [
        one_for_all([each.check.loaded for each in sashes], stock) if sashes[0].selection else sashes[0].check.makeup
        for sashes in zip(*(each.sashes for each in alone.values()), strict=True)
    ]
    for place, question in questions.items():
        own = alone.get(question)
        if own and None in common:
            yield place, replace(chosen[place], notices=(_none_serves(name),))
        elif own and common != [sash.check.makeup for sash in own.sashes]:
            pairs = zip(own.sashes, filter(None, common), strict=True)
            texts = [finished(sash.check.loaded.sash, makeup).specification for sash, makeup in pairs]
            makeups = dict(zip(MAKEUP_FIELDS, reversed(texts), strict=False))
            notices = (_of_its_type(name, str(own.headline)),)
            yield place, replace(chosen[place], makeups=makeups, differs_from_sizing=True, notices=notices)


def _thickest_of_a_type(lights: Sequence[Resolved], same: Sequence[int], name: str) -> _Choices:
    """By the card, where thicker glass always serves."""
    alone: dict[int, dict[SashName, int]] = {}
    for place in same if same[1:] else ():
        question = lights[place].question
        assert isinstance(question, CardQuestion)
        own_mm = {sash: each.nominal_thickness_mm or 0 for sash, each in card_sashes(size(question)).items()}
        if own_mm["inner"]:
            alone[place] = own_mm
    thickest = {sash: max((own.get(sash, 0) for own in alone.values()), default=0) for sash in MAKEUP_FIELDS}
    for place, own_mm in alone.items():
        if (shared_mm := {sash: thickest[sash] for sash in own_mm if own_mm[sash]}) != own_mm and all(own_mm.values()):
            notice = _of_its_type(name, " | ".join(f"{mm} mm" for mm in own_mm.values()))
            yield place, Chosen(thicknesses_mm=shared_mm, differs_from_sizing=True, notices=(notice,))


def _of_its_type(name: str, alone: str) -> Notice:
    if name:
        cause = msg(
            "It has the glass of its type, “{name}”. By itself it would take {glass}.", name=echo(name), glass=alone
        )
    else:
        cause = msg("It has the glass of the window's other lights. By itself it would take {glass}.", glass=alone)
    return Notice("glass_of_its_type", cause)


def _none_serves(name: str) -> Notice:
    if name:
        cause = msg("No one glass was found for all panes of the type “{name}”, so each has its own.", name=echo(name))
    else:
        cause = msg("No one glass was found for all the window's lights, so each has its own.")
    return Notice("no_glass_for_the_type", cause)
