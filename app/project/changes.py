"""How an order differs from what has been ordered. It is counted in pooled units, and never in marks."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import count
from typing import NamedTuple

from app.explain.message import Message, msg
from app.glass.notation import without_products
from app.inputs.problems import first_few
from app.project.fields import card_glass
from app.project.light import Light
from app.project.order import OrderLine, name_in, name_of, order_lines, remarks_of
from app.project.ordered import OrderedUnit, UnitSize, in_words, whole_mm
from app.project.project import Placing, Project, Revision, Window

_MOST_NAMED = 30


class Noted(NamedTuple):
    """Something to tell of units that have been ordered. A remark concerns a window, and so has no `line`."""

    line: str
    ids: tuple[str, ...]
    code: str
    message: Message


@dataclass(frozen=True)
class Changes:
    """What stood ordered in `since`, with what is `made` and without what is `cancelled`, is the present order.

    The glass of a light that is not `ok` stays ordered, and a clarification says so.
    """

    since: Revision
    lines: list[OrderLine]  # the whole order
    made: list[OrderLine]
    cancelled: list[OrderLine]
    new_marks: list[Noted]
    clarifications: list[Noted]
    remarks: list[Noted]

    @property
    def noted(self) -> list[Noted]:
        return [*self.new_marks, *self.clarifications, *self.remarks]


class _Lot(NamedTuple):
    """The units of one sash of a row's light."""

    key: str  # of the window that has them now
    placing: Placing
    place: int  # among the light's units

    @property
    def unit(self) -> OrderedUnit:
        return self.placing.light.units[self.place]

    @property
    def id(self) -> str:
        return self.placing.window.id

    @property
    def name(self) -> str:
        return self.name_in(self.placing.window)

    def name_in(self, window: Window) -> str:
        number = self.placing.light.number
        return name_in(window, number, len(self.placing.window.issued) > 1 or number > 1)

    @property
    def line(self) -> int:
        return next(iter(self.placing.light.lines[self.place :]), 0)

    @property
    def printed_as(self) -> int:
        return next(iter(self.placing.light.printed_as[self.place :]), self.line)

    @property
    def remarks(self) -> str:
        return "; ".join(remarks_of(self.placing.window.notes_of(self.placing.light.number)))


_Met = Counter[tuple[_Lot, _Lot]]  # how many of the needed units, the first, are those of an ordered lot


def number_of(line: OrderLine) -> int:
    return int(line.mark.removeprefix("L"))


def changes_of(lights: Sequence[Light], draft: Project, revisions: Sequence[Revision], since: Revision) -> Changes:
    """Compares the order of these lights with a revision's. `draft` is their project as it would be issued."""
    ranked = order_lines(lights)
    now = Revision("", "", draft, since)
    met, lacking, spare = _pooled(now, since)
    last = revisions[-1]
    numbers = _numbers(ranked, met if since is last else _pooled(replace(now, before=last), last)[0], revisions)
    new: defaultdict[OrderedUnit, Counter[tuple[int, int]]] = defaultdict(Counter)
    for lot, quantity in lacking.items():
        new[lot.unit][lot.placing.window.line, lot.placing.light.number] += quantity
    lines = [replace(each, mark=f"L{numbers[each.unit]}", new=new[each.unit].total()) for each in ranked]
    lines.sort(key=number_of)
    return Changes(
        since=since,
        lines=lines,
        made=[_only_new(line, new[line.unit]) for line in lines if line.new],
        cancelled=_cancelled(spare),
        new_marks=[*_new_marks(met, numbers)],
        clarifications=[
            *_clarifications(met, spare, numbers),
            *_on_remarks(met, are_recorded=False),
            *_still_ordered(now),
        ],
        remarks=[*_on_remarks(met, are_recorded=True)],
    )


# ---- Pooling


def stands_for(ordered: OrderedUnit, needed: OrderedUnit, revision: Revision) -> bool:
    """Whether a unit that this revision ordered is the needed one, though that may now be stated more exactly."""
    return ordered == needed or _as_recorded(ordered, revision.is_whole) in _earlier_forms(needed)


def _as_recorded(unit: OrderedUnit, is_whole: bool) -> tuple[OrderedUnit, bool]:
    """A unit with only what a revision that is whole, or is not, can say of it. A stiff foil is other glass."""
    if is_whole:
        return unit, True
    clear, cut = replace(unit.clear, area_m2=None, perimeter_mm=None), unit.cut
    if card_glass(unit.specification):  # which was not told a model's low side
        clear = replace(clear, low_side_mm=None)
    cut = cut and UnitSize(whole_mm(cut.width_mm), whole_mm(cut.height_mm))
    foils = tuple(each for each in unit.requirements if each.is_a_stiff_foil)
    return OrderedUnit(unit.sash, without_products(unit.specification), clear, unit.package, cut, foils), False


def _earlier_forms(unit: OrderedUnit) -> list[tuple[OrderedUnit, bool]]:
    """How a needed unit may have been recorded, the most exact first.

    Its edge cover may not have been known, and its strength may not have rested on its foil.
    """
    unsaid = replace(unit, requirements=tuple(each for each in unit.requirements if not each.goes_without_saying))
    forms = (unit, True), (unsaid, True), (unit, False)
    return [
        *dict.fromkeys(
            _as_recorded(each, is_whole) for form, is_whole in forms for each in (form, replace(form, cut=None))
        )
    ]


def _lots(revision: Revision, without: Mapping[Placing, int] | None = None) -> Counter[_Lot]:
    lots, owed = Counter[_Lot](), Counter(without)
    for key, own in revision.ordered.items():
        for placing, quantity in own.items():
            owed[placing] -= (taken := min(quantity, owed[placing]))
            lots.update({_Lot(key, placing, place): quantity - taken for place in range(len(placing.light.units))})
    return +lots


def _pooled(now: Revision, since: Revision) -> tuple[_Met, Counter[_Lot], Counter[_Lot]]:
    """The needed units that have been ordered, those that have not, and the ordered ones that are left over.

    A light takes its own units first, then those of its window and of its mark, and only then any others.
    """
    waiting = Counter[Placing]()
    for own in now.ordered.values():
        waiting.update({placing: quantity for placing, quantity in own.items() if placing.revision is not now})
    lacking, spare, met = _lots(now, waiting), _lots(since, waiting), _Met()
    recorded, forms_of = cache(_as_recorded), cache(_earlier_forms)
    for owner in (
        lambda lot: (lot.key, lot.placing.light.number),
        lambda lot: lot.key,
        lambda lot: lot.id,
        lambda _: None,
    ):
        pools: defaultdict[object, deque[_Lot]] = defaultdict(deque)
        for lot in spare:
            pools[owner(lot), recorded(lot.unit, lot.placing.revision.is_whole)].append(lot)
        # Those with no cutting size come first, as fewer of the ordered units can stand for them.
        for need in sorted(lacking, key=lambda lot: bool(lot.unit.cut)):
            for pool in (pools.get((owner(need), form)) for form in forms_of(need.unit)):
                while pool and lacking[need]:
                    met[need, pool[0]] += (taken := min(lacking[need], spare[pool[0]]))
                    lacking[need] -= taken
                    spare[pool[0]] -= taken
                    if not spare[pool[0]]:
                        pool.popleft()
        lacking, spare = +lacking, +spare
    return met, lacking, spare


# ---- Lines


def _numbers(lines: Sequence[OrderLine], met: _Met, revisions: Sequence[Revision]) -> dict[OrderedUnit, int]:
    """Each line's number: the one that it was issued with, or that of the units that it clarifies, or a new one."""
    issued = [lot for each in revisions for lot in _lots(each) if lot.line and lot.placing.revision is each]
    meanings = {lot.line: lot.unit for lot in issued}  # as it was last issued
    exact = [(lot.unit, lot) for lot in reversed(issued)]
    clarified = sorted(
        ((need.unit, lot) for need, lot in met), key=lambda pair: (pair[0] != pair[1].unit, pair[1].line)
    )
    wanted, numbers = {line.unit for line in lines}, dict[OrderedUnit, int]()
    further = count(max(meanings, default=0) + 1)
    for unit, lot in (*(pair for pair in exact if pair[1].placing.revision.is_whole), *clarified, *exact):
        if unit in wanted and unit not in numbers and meanings.get(lot.line) == lot.unit:
            numbers[unit] = lot.line
            del meanings[lot.line]
    return {line.unit: numbers.get(line.unit) or next(further) for line in lines}


def _only_new(line: OrderLine, new: Mapping[tuple[int, int], int]) -> OrderLine:
    rows = [row for row in line.rows if (row.line, row.number) in new]
    return replace(line, quantity=line.new, rows=rows, marks=_once(map(name_of, rows)))


def _cancelled(spare: Counter[_Lot]) -> list[OrderLine]:
    by_line: defaultdict[tuple[int, OrderedUnit], list[_Lot]] = defaultdict(list)
    for lot in sorted(spare, key=lambda lot: lot.line):
        by_line[lot.line, lot.unit].append(lot)
    return [
        OrderLine(f"L{number}", unit, sum(spare[lot] for lot in lots), marks=_once(lot.name for lot in lots))
        for (number, unit), lots in by_line.items()
    ]


def _once(texts: Iterable[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))


# ---- What is told of units that exist


def _new_marks(met: _Met, numbers: Mapping[OrderedUnit, int]) -> Iterator[Noted]:
    moved: Counter[tuple[int, str, str, str]] = Counter()
    for (need, lot), quantity in met.items():
        if need.id != lot.id:
            moved[numbers[need.unit], lot.name, need.name, need.id] += quantity
    for (number, was, now, mark), quantity in sorted(moved.items(), key=lambda pair: pair[0][0]):
        line = f"L{number}"
        said = msg(
            "{line}: {count} pcs ordered for {was} are now for {now}.", line=line, count=quantity, was=was, now=now
        )
        yield Noted(line, _once([mark]), "new_mark", said)


def _clarifications(met: _Met, spare: Counter[_Lot], numbers: Mapping[OrderedUnit, int]) -> Iterator[Noted]:
    """For each line, the number that its units were ordered under, and what they are now known to be."""
    lots = [(numbers[need.unit], need, lot, quantity) for (need, lot), quantity in met.items()]
    lots += [(lot.line, lot, lot, quantity) for lot, quantity in spare.items()]
    told: dict[tuple[int, str], tuple[Message, Counter[str]]] = {}
    for number, need, lot, quantity in sorted(lots, key=lambda each: each[0]):
        details = [*_made_exact(lot.unit, need.unit)]
        if lot.printed_as != number:
            letter, line = lot.placing.revision.letter, f"L{lot.printed_as}"
            details.append(msg("In revision {letter} their line was {line}.", letter=letter, line=line))
        for detail in details:
            told.setdefault((number, repr(detail)), (detail, Counter()))[1][need.id] += quantity
    for (number, _), (detail, marks) in told.items():
        line = f"L{number}"
        said = msg("{line}: {count} pcs ordered before. {detail}", line=line, count=marks.total(), detail=detail)
        yield Noted(line, _once(marks), "clarification", said)


def _made_exact(was: OrderedUnit, now: OrderedUnit) -> Iterator[Message]:
    if now.specification != was.specification:
        yield msg("The specification in full is {glass}.", glass=now.specification)
    if now.cut and not was.cut:
        yield msg("The cutting size is {width} × {height} mm.", width=now.cut.width_mm, height=now.cut.height_mm)
    if now.low_side_at != was.low_side_at:
        left, right = (
            msg("The low side is on the left, seen from outside."),
            msg("The low side is on the right, seen from outside."),
        )
        yield left if now.low_side_at == "left" else right
    if now.requirements != was.requirements:
        yield from (each.message for each in in_words(now.requirements))


def _still_ordered(now: Revision) -> Iterator[Noted]:
    """The units of lights that are now left out, so that nobody takes them for cancelled."""
    waiting = {lot: quantity for lot, quantity in _lots(now).items() if lot.placing.revision is not now}
    for lot in sorted(waiting, key=lambda lot: lot.line):
        window = now.keyed[lot.key]
        said = msg(
            "{mark} is left out, but its {count} pcs on line {line} of revision {letter} are not cancelled.",
            line=f"L{lot.printed_as}",
            count=waiting[lot],
            letter=lot.placing.revision.letter,
            mark=lot.name_in(window),
        )
        yield Noted(f"L{lot.line}", _once([window.id]), "still_ordered", said)


def _on_remarks(met: _Met, are_recorded: bool) -> Iterator[Noted]:
    """The remarks that differ from those that the units were ordered with, in revisions that have them or have not."""
    alike: defaultdict[tuple[str, str], list[_Lot]] = defaultdict(list)
    for need, lot in met:
        if lot.placing.revision.is_whole == are_recorded:
            alike[lot.remarks if are_recorded else "", need.remarks].append(need)
    for (was, now), lots in ((pair, lots) for pair, lots in alike.items() if pair[0] != pair[1]):
        marks = first_few([*_once(lot.name for lot in lots)], _MOST_NAMED)
        if not was:
            said = msg("{marks}: the remark “{now}” was not in the order.", marks=marks, now=now)
        elif not now:
            said = msg("{marks}: the remark “{was}” no longer holds.", marks=marks, was=was)
        else:
            said = msg("{marks}: the remark “{was}” is now “{now}”.", marks=marks, was=was, now=now)
        yield Noted("", _once(lot.id for lot in lots), "remark_changed" if are_recorded else "clarification", said)
