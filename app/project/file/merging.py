"""Merges a new reading of a project's file with what the user has made of the old one.

There are three versions of a window: as the file had it, as the user has it, and as the file has it now.
An edit belongs to a window and a light. Where it is in doubt which that is, the user is asked.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from app.explain.message import msg
from app.inputs.problems import Problem
from app.project.fields import DIVISION_FIELDS, SIZE_FIELDS
from app.project.file.comparing import SIDE_GROUPS, by_side, changes, groups, known, part, same, typed
from app.project.file.contents import Aside, Stated
from app.project.file.matching import Matching, Pairs, mark_of
from app.project.file.opening import as_text, fault_at
from app.project.file.redividing import ByLight, Division, by_light, with_lights

_OF_THE_BUILDING = "building_height_m"  # a model gives it to every pane
_LEFT_IN_DOUBT = Problem(
    "",
    "left_in_doubt",
    msg(
        "This came from the earlier file, whose reading was still in doubt. Correct its size, or"
        " undo the merge and settle that first."
    ),
)


class Side(StrEnum):
    MINE = "mine"
    FILE = "file"


@dataclass(frozen=True, slots=True)
class Difference:
    """A change of one field, or of the size in all its ways. Each side has only the fields concerned."""

    before: Stated
    after: Stated


@dataclass(frozen=True, slots=True)
class Clash:
    """What both the user and the file have changed. A side is None where the whole window has been removed."""

    name: str  # of its answer
    window: Stated | None  # None for the project's own value
    mine: Stated | None
    file: Stated | None


@dataclass(frozen=True, slots=True)
class WhichWindow:
    """Asks which of the file's windows is one that the user has edited, or deleted.

    The answer is a candidate's line. If it is none of them, it is the `Side` that says whether the window stays.
    """

    name: str
    window: Stated
    edits: Stated | None  # None if it was deleted
    candidates: Sequence[Stated]
    is_proposed: bool  # the first of them


@dataclass(frozen=True, slots=True)
class WhichLight:
    """Asks which light of a new division has the edits of an old one. The answer is its number, or `Side.FILE`."""

    name: str
    window: Stated
    number: int
    edits: Stated
    old: Division
    new: Division


@dataclass
class Merge:
    """The merged windows, and what became of them.

    With no answer, a doubted window is the likeliest one, and in all else the user's own version stands.
    """

    answers: Mapping[str, str]
    is_a_rereading: bool = False  # of the same file, where no value of the file's is news to the user
    windows: list[Stated] = field(default_factory=list)
    new: list[Stated] = field(default_factory=list)
    changed: list[tuple[Stated, list[Difference]]] = field(default_factory=list)
    gone: list[Stated] = field(default_factory=list)
    of_the_whole: list[Difference] = field(default_factory=list)
    aside: list[Aside] = field(default_factory=list)
    questions: list[Clash | WhichWindow | WhichLight] = field(default_factory=list)
    open: set[str] = field(default_factory=set)  # the names of the questions that have no answer that can be used

    def ask(self, question: Clash | WhichWindow | WhichLight, *usable: str) -> str | None:
        self.questions.append(question)
        if (answer := self.answers.get(question.name)) in usable:
            return answer
        self.open.add(question.name)
        return None

    def file_wins(self, about: str, window: Stated | None, mine: Stated | None, file: Stated | None) -> bool:
        return not self.is_a_rereading and self.ask(Clash(f"clash.{about}", window, mine, file), *Side) == Side.FILE


@dataclass
class _Outcome:
    """What becomes of the user's windows, by their `id`, and of the file's, by their indexes."""

    became: dict[int, Stated | None] = field(default_factory=dict)
    owners: dict[int, Stated] = field(default_factory=dict)
    entering: dict[int, list[Stated]] = field(default_factory=dict)

    def in_order(self, mine: Sequence[Stated], count: int) -> list[Stated]:
        """Windows keep the user's order, and one that enters follows what it does in the file."""
        following: defaultdict[int | None, list[Stated]] = defaultdict(list)
        last = None
        for index in range(count):
            last = id(self.owners[index]) if index in self.owners else last
            following[last] += self.entering.get(index, ())
        windows = following[None]
        for own in mine:
            now = self.became.get(id(own), unlinked(own))
            windows += ([] if now is None else [now]) + following[id(own)]
        return windows


def unlinked(window: Stated) -> Stated:
    """The window as the user's own, from no line of a file."""
    return {name: value for name, value in window.items() if name not in ("line", "copy_of")}


def merge(
    before: Sequence[Stated],
    mine: Sequence[Stated],
    after: Sequence[Stated],
    answers: Mapping[str, str],
    places: tuple[Mapping[int, Hashable], Mapping[int, Hashable]] = ({}, {}),
    doubted: Collection[int] = (),
) -> Merge:
    """Merges a new version of the file. `places` are those of a model's panes in each version, by line.

    `doubted` are the old version's lines that are still held back by a doubt.
    """
    result, outcome = Merge(answers, of_the_whole=_of_the_building(before, after)), _Outcome()
    read = {each["line"]: each for each in mine if "line" in each}
    owns = [read.get(old["line"]) for old in before]
    edits = [own and changes(typed(old), typed(own)) for old, own in zip(before, owns, strict=True)]
    names = [str(old["line"]) for old in before]
    matching = Matching(before, after, places)
    pairs = _told(matching, names, before, edits, after, result)
    for index, (name, old, own) in enumerate(zip(names, before, owns, strict=True)):
        new = after[pairs[index]] if index in pairs else None
        if new and index not in matching.sure:
            name = f"{name}-{new['line']}"  # so that what was answered of one candidate is not taken for another
        if new and own:
            outcome.became[id(own)], outcome.owners[pairs[index]] = merged_window(name, old, own, new, result), own
        elif new:
            if (since := _since(old, new)) and result.file_wins(name, new, None, since):
                outcome.entering[pairs[index]] = [new]
        elif own and (not edits[index] or _is_removed(name, own, edits[index], result)):
            outcome.became[id(own)] = None
            result.gone.append(own)

    # A copy takes no change from a new version, so it stays under its line's doubts only while that line is as it was.
    paired = ((before[old], after[new]) for old, new in pairs.items())
    lines = {old["line"]: new["line"] for old, new in paired if not _since(old, new)}
    for copy in (each for each in mine if each.get("copy_of") in lines):
        outcome.became[id(copy)] = copy | {"copy_of": lines[copy["copy_of"]]}
    taken, as_read = set(pairs.values()), {id(own) for own in owns}
    added = [each for each in mine if id(each) not in as_read and typed(each)]
    _merge_the_new(added, {index: each for index, each in enumerate(after) if index not in taken}, outcome, result)
    for own in (each for each in mine if id(each) not in outcome.became):
        if own.get("line", own.get("copy_of")) in doubted:
            outcome.became[id(own)] = unlinked(own) | {"faults": [fault_at(own, "", _LEFT_IN_DOUBT)]}
    result.windows = outcome.in_order(mine, len(after))
    return result


def _merge_the_new(added: Sequence[Stated], new: Mapping[int, Stated], outcome: _Outcome, result: Merge) -> None:
    """Lets the file's new windows in. One that the user has added meanwhile may be among them, under its mark."""
    marks = {mark_of(each) for each in new.values()}
    added, indexes, windows = [each for each in added if mark_of(each) in marks], [*new], [*new.values()]
    names = [f"+{number}" for number in range(len(added))]
    pairs = _told(Matching(added, windows), names, added, [*map(typed, added)], windows, result)
    for index, own in enumerate(added):
        if index in pairs:
            name = f"{names[index]}-{windows[pairs[index]]['line']}"
            outcome.became[id(own)] = merged_window(name, {}, unlinked(own), windows[pairs[index]], result)
            outcome.owners[indexes[pairs[index]]] = own
        elif result.answers.get(f"window.{names[index]}") == Side.FILE:
            outcome.became[id(own)] = None
            result.gone.append(own)
    outcome.entering |= {index: [each] for index, each in new.items() if index not in outcome.owners}
    result.new = [each for index, each in new.items() if index not in outcome.owners]


def _told(
    matching: Matching,
    names: Sequence[str],
    old: Sequence[Stated],
    edits: Sequence[Stated | None],
    new: Sequence[Stated],
    result: Merge,
) -> Pairs:
    """The pairs of windows, with the user asked about each doubted one that was edited or deleted."""
    told: dict[int, int | None] = {}
    chosen: set[int | None] = set()
    for index, window in enumerate(old):
        if edits[index] != {} and (candidates := matching.candidates(index)):
            offered, is_proposed = [new[each] for each in candidates], index in matching.proposed
            free = {str(new[each]["line"]): each for each in candidates if each not in chosen}
            question = WhichWindow(f"window.{names[index]}", window, edits[index], offered, is_proposed)
            if answer := result.ask(question, *free, *Side):
                told[index] = free.get(answer)
                chosen.add(told[index])
    return matching.pairs(told)


def _is_removed(name: str, own: Stated, edits: Stated | None, result: Merge) -> bool:
    """Whether an edited window goes, now that the file has it no more. That may have been asked already."""
    if (asked := f"window.{name}") in result.open or result.answers.get(asked) in (*Side,):
        return result.answers.get(asked) == Side.FILE
    return result.file_wins(name, own, edits, None)


def _since(old: Stated, new: Stated) -> Stated:
    """What the file has changed in a window, but for its mark and what a model says of the whole building."""
    passed_over = ("id", _OF_THE_BUILDING) if "model" in new else ("id",)
    return {name: value for name, value in changes(known(old), known(new)).items() if name not in passed_over}


def _of_the_building(before: Sequence[Stated], after: Sequence[Stated]) -> list[Difference]:
    """The change in the heights of a model's buildings."""
    was, now = (
        sorted({each["model"]["measured"].get(_OF_THE_BUILDING) for each in version if "model" in each} - {None})
        for version in (before, after)
    )
    return [Difference({_OF_THE_BUILDING: was}, {_OF_THE_BUILDING: now})] if was and now and was != now else []


def reread(
    before: Sequence[Stated],
    mine: Sequence[Stated],
    after: Sequence[Stated],
    answers: Mapping[str, str],
    sheets: tuple[str, str] = ("", ""),
    aside: Sequence[Aside] = (),
) -> Merge:
    """Merges another reading of the same file. It holds for all that came from the file, in copies too.

    The edits of a window that is no longer read are put aside until it is read again.
    """
    result, outcome = Merge(answers, is_a_rereading=True), _Outcome()
    indexes = {_origin(each, sheets[1]): index for index, each in enumerate(after)}
    outcome.entering = {index: [each] for index, each in enumerate(after)}
    families = defaultdict(list)
    for own in mine:
        families[own.get("line") or own.get("copy_of")].append(own)

    def anew(old: Stated, owns: Sequence[Stated], index: int) -> list[Stated]:
        return [merged_window(f"{index}.{place}", old, own, after[index], result) for place, own in enumerate(owns)]

    for old in before or [each for each in after if each["line"] in families]:
        owns, index = families[old["line"]], indexes.get(_origin(old, sheets[0] if before else sheets[1]))
        if index is None:
            outcome.became |= dict.fromkeys(map(id, owns))
            result.aside += [] if owns == [old] else [Aside(sheet=sheets[0], read=old, windows=owns)]
        else:
            outcome.became |= zip(map(id, owns), anew(old, owns, index), strict=True)
            outcome.owners.update((index, own) for own in owns if "line" in own)
            outcome.entering[index] = []
    for each in aside:
        if (index := indexes.get(_origin(each.read, each.sheet))) is None:
            result.aside.append(each)
        else:
            outcome.entering[index] = anew(each.read, each.windows, index)
    result.windows = outcome.in_order(mine, len(after))
    return result


def _origin(window: Stated, sheet: str) -> Hashable:
    """What a window is known by in every reading of one file."""
    return window["model"]["pane"] if "model" in window else (sheet, window["line"])


def merged_window(name: str, before: Stated, mine: Stated, after: Stated, result: Merge) -> Stated:
    """One window's three versions as one. The names of its questions have `name` in them."""
    if before == after:
        return mine
    versions = typed(before), typed(mine), typed(after)
    known_before, known_after = known(before), known(after)
    values: Stated = {}
    differences = []
    for group in groups(versions[1], known_after, known_before):
        old, own, new = (part(each, group) for each in versions)
        was, now = part(known_before, group), part(known_after, group)
        if same(own, old) or group == ("lights",):
            values |= new
            is_news = not same(was, now) and (group != (_OF_THE_BUILDING,) or old or new)
            differences += [Difference(was, now)] if is_news else []
        elif same(was, now) or same(own, new) or same(own, now):
            values |= own
        elif result.is_a_rereading and group == SIZE_FIELDS:
            values |= _size_by_side(old, own, new)
        else:
            blank = dict.fromkeys(own | now)
            values |= new if result.file_wins(f"{name}.{group[0]}", after, own or blank, now or blank) else own
    values = _with_its_lights(name, values, *versions, result)
    is_said_anew = versions[0].get("only_remarks") != versions[2].get("only_remarks")
    if _words(values) != _words(versions[1]) and not is_said_anew:
        values.pop("only_remarks", None)
    if differences:
        result.changed.append((after, differences))
    origin = part(after, ("line", "model"))
    if "copy_of" in mine and "line" in after:
        origin = {"copy_of": after["line"]} | ({"model": after["model"] | {"pane": ""}} if "model" in after else {})
    origin |= part(mine | after, ("traced",))
    with_faults = mine if before.get("faults") == after.get("faults") else after
    return origin | values | part(mine, ("key",)) | part(with_faults, ("faults",))


def _size_by_side(old: Stated, own: Stated, new: Stated) -> Stated:
    """A size that the user has edited, with the new reading of a side that is still the file's."""
    was, mine, now = by_side(old), by_side(own), by_side(new)
    kept = [side for side in SIDE_GROUPS if not same(part(mine, side), part(was, side))]
    if len(kept) == len(SIDE_GROUPS) or "size" in mine | now:
        return own
    return {name: each for side in SIDE_GROUPS for name, each in part(mine if side in kept else now, side).items()}


def _with_its_lights(name: str, merged: Stated, before: Stated, mine: Stated, after: Stated, result: Merge) -> Stated:
    """The merged values, with each of the user's edits of a light on that same light in the merged division."""
    was, own, now = by_light(before), by_light(mine), by_light(after)
    others = {field: value for field, value in merged.items() if field != "lights"}
    old, new = Division.of(mine), Division.of(merged)
    if (
        was is None
        or own is None
        or now is None
        or (old == new and was == now and same(*map(_divided, (before, after))))
    ):
        return others | part(mine, ("lights",))
    if new != Division.of(after):  # the file's lights are those of a division that is not used
        is_the_files = was != now and result.file_wins(f"{name}.lights", after, *map(_lights, (mine, after)))
        if is_the_files or old == new:
            return others | part(after if is_the_files else mine, ("lights",))
        was, now = {}, {}
    lights = dict(now)
    edited = {
        number: edits for number in sorted(was | own) if (edits := changes(was.get(number, {}), own.get(number, {})))
    }
    numbers = {number: old.number_in(new, number) for number in edited}
    used = {each for each in numbers.values() if each}
    for number, edits in edited.items():
        if not (target := numbers[number]):
            question = WhichLight(f"light.{name}.{number}", after, number, edits, old, new)
            answer = result.ask(question, Side.FILE, *(str(each) for each in new.numbers if each not in used))
            if answer is None or answer == Side.FILE:
                continue
            used.add(target := int(answer))
        lights[target] = _merged_light(
            f"{name}.light.{number}", was.get(number, {}), edits, now.get(target, {}), after, result
        )
    if any(f"light.{name}.{number}" in result.open for number in edited):
        as_it_was = (*SIZE_FIELDS, *DIVISION_FIELDS, "lights")
        return {field: value for field, value in merged.items() if field not in as_it_was} | part(mine, as_it_was)
    return with_lights(merged, lights)


def _divided(window: Stated) -> Stated:
    return part(window, DIVISION_FIELDS)


def _lights(window: Stated) -> Stated:
    return {"lights": window.get("lights")}


def _merged_light(name: str, was: Stated, edits: Stated, now: Stated, window: Stated, result: Merge) -> Stated:
    both = (*(changes(was, now).keys() & changes(edits, now).keys() & edits.keys()),)
    if both and result.file_wins(name, window, part(edits, both), dict.fromkeys(both) | part(now, both)):
        edits = {field: value for field, value in edits.items() if field not in both}
    return now | edits


def _words(window: Stated) -> object:
    """A window's mark, type and notes: all that `only_remarks` speaks of."""
    lights: ByLight = by_light(window) or {}
    of_lights = [each["notes"] for each in lights.values() if each.get("notes")]
    return as_text(window.get("id")), as_text(window.get("type")), window.get("notes") or {}, of_lights
