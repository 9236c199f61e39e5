"""Finds which of a project's units an offer's line is for, and compares its size and count with the order's."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from app.en16612.questions import CheckQuestion, SizeQuestion
from app.en16612.sash import sashes_of
from app.explain.message import Message, Notice, msg
from app.explain.verdict import Need
from app.glass.makeup import Makeup
from app.inputs.problems import Problem, echo, first_few
from app.project.fields import is_coupled
from app.project.glass import MAKEUP_FIELDS, SashName, Unit, sash_name
from app.project.light import Light
from app.project.order import as_ordered
from app.project.project import Project
from app.project.statement import state

MOST_COVER_MM = 25  # at each edge
_ROUNDING_MM = 1
_FRAME_WITHIN_MM = 20  # of the module size: frames are made 10 to 20 mm under it
_MOST_NAMED = 8
_OF_AN_OUTER_SASH = {"outer_glazing", "outer_makeup"}


class Sides(NamedTuple):
    width_mm: float
    height_mm: float

    @property
    def in_words(self) -> Message:
        return msg("{width} × {height} mm", width=round(self.width_mm), height=round(self.height_mm))


@dataclass(frozen=True, slots=True)
class Offered:
    """One line of an offer, as it was read."""

    line: int
    makeup: str
    written_mark: str = ""
    marks: Mapping[str, frozenset[int]] = field(default_factory=dict)  # the project's, each with the lights named
    sash: SashName | None = None
    size: Sides | None = None
    is_window_size: bool = False  # of the frame or in modules, and not of the glass
    quantity: int | None = None
    position: str = ""  # the supplier's own number for it
    remarks: tuple[str, ...] = ()
    declared: Mapping[str, str] = field(default_factory=dict)  # its figures and finish, by the field that asks for each
    problems: tuple[Problem, ...] = ()
    needs: tuple[Need, ...] = ()
    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True, eq=False)
class Place:
    """One sash of one light: where a unit goes."""

    light: Light
    sash: SashName

    @property
    def name(self) -> str:
        mark = echo(self.light.id) or f"#{self.light.line}"
        return f"{mark}/{self.light.number}" if self.light.is_divided else mark

    @property
    def is_coupled(self) -> bool:
        light = self.light
        return is_coupled(light.question) if light.question else bool(light.values.keys() & _OF_AN_OUTER_SASH)

    @cached_property
    def panes(self) -> int:
        """How many the project has here. 0 if there is no such sash, or the light has bad input."""
        asked = self.light.question
        sashes = sashes_of(asked) if isinstance(asked, CheckQuestion | SizeQuestion) else []
        return next((each.panes for each in sashes if sash_name(each) == self.sash), 0)

    @cached_property
    def unit(self) -> Unit | None:
        """The glass that the project has here, whether or not it can be ordered."""
        return next(
            (each for each in (self.light.glass.units if self.light.glass else ()) if each.sash == self.sash), None
        )

    @property
    def specification(self) -> str | None:
        """Of the glass that is ordered here."""
        return self.unit.full_specification if self.unit and self.light.units else None

    @cached_property
    def opening(self) -> Sides | None:
        """The clear opening. A light with bad input may have none, or one that its missing values would change."""
        asked, placed = self.light.question, self.light.resolved.placed
        found = asked or (placed.box if placed else None)
        return Sides(found.width_mm, found.height_mm) if found else None

    @cached_property
    def cutting_size(self) -> Sides | None:
        cut = as_ordered(self.light, self.unit).cut if self.unit else None
        return Sides(cut.width_mm, cut.height_mm) if cut else None

    @property
    def size(self) -> Sides | None:
        """As the order gives it."""
        return self.cutting_size or self.opening

    def misfit_mm(self, offered: Sides) -> float:
        """How far a size is from being this unit's: its cutting size or, without one, its opening with any cover."""
        least, room_mm = self.size or offered, 0 if self.cutting_size else 2 * MOST_COVER_MM
        over_mm = (side - own for side, own in zip(offered, least, strict=True))
        return sum(max(-mm - _ROUNDING_MM, mm - room_mm - _ROUNDING_MM, 0) for mm in over_mm)


def places_of(lights: Iterable[Light]) -> list[Place]:
    """Each sash of each light, the outer one first."""
    both = (Place(light, sash) for light in lights for sash in reversed(MAKEUP_FIELDS))
    return [place for place in both if place.sash == "inner" or place.is_coupled]


def count_of(places: Iterable[Place]) -> int:
    return sum(place.light.quantity or 0 for place in places)


@dataclass(frozen=True, slots=True)
class Match:
    """A line with the places that it is checked in. It `covers` those of them whose size it has."""

    offered: Offered
    makeup: Makeup | None
    places: tuple[Place, ...] = ()
    covers: tuple[Place, ...] = ()
    problems: tuple[Problem, ...] = ()
    differences: tuple[tuple[str, Notice], ...] = ()  # from the order, each with its field
    notices: tuple[Notice, ...] = ()


def match(line: Offered, makeup: Makeup | None, by_mark: Mapping[str, Sequence[Place]], project: Project) -> Match:
    """Narrows the units of each of a line's marks by its sash, its size and, where that tells them apart, its count."""
    places: list[Place] = []
    covers: list[Place] = []
    problems, differences = [], []
    for mark, numbers in line.marks.items():
        named = [place for place in by_mark[mark] if not numbers or place.light.number in numbers]
        if not (own := _in_its_sash(named, line.sash, makeup)):
            cause = msg("{mark} has no such light or sash in the project.", mark=echo(mark))
            problems.append(Problem("id", "no_such_unit", cause))
            continue
        fitting, others, difference = _of_its_size(own, line, project)
        if len(line.marks) == 1:
            fitting = _of_its_count(fitting, line.quantity)
        places += fitting or others
        covers += fitting
        differences += [("size", Notice("size_differs", difference))] if difference else []
    unsaid = msg("The offer gives no size here, so that was not compared.")
    notices = (Notice("size_not_offered", unsaid),) if places and not line.size and not line.problems else ()
    return Match(line, makeup, (*places,), (*covers,), (*problems,), (*differences,), notices)


def _in_its_sash(places: Sequence[Place], sash: SashName | None, makeup: Makeup | None) -> Sequence[Place]:
    """Where a line names no sash, it is for those that have as many panes as it has, or else for the inner one."""
    if makeup and makeup.outer_sash:
        return places
    if not sash and makeup:
        # A light with bad input does not say its panes, but one pane in a coupled window is the outer sash's.
        alike = [each for each in places if len(makeup.panes) == (each.panes or (each.sash == "outer"))]
        if alike:
            return alike
    return [each for each in places if each.sash == (sash or "inner")]


def _of_its_size(
    places: Sequence[Place], line: Offered, project: Project
) -> tuple[Sequence[Place], Sequence[Place], Message | None]:
    """The places that have a line's size or, if none has, the nearest ones and how they differ."""
    if not (size := line.size):
        return places, (), None
    if line.is_window_size:
        fitting = [each for each in places if _is_of_its_frame(size, each, project)]
        cause = msg(
            "The size offered, {size}, is not that of {mark}.", size=size.in_words, mark=echo(places[0].light.id)
        )
        return fitting, places, None if fitting else cause
    misfits_mm = [place.misfit_mm(size) for place in places]
    least_mm = min(misfits_mm)
    nearest = [place for place, mm in zip(places, misfits_mm, strict=True) if mm == least_mm]
    first = nearest[0]
    if not least_mm or not first.light.question or not first.size:
        return nearest, (), None
    said = {"size": size.in_words, "name": first.name, "ordered": first.size.in_words}
    if first.cutting_size:
        cause = msg("The size offered is {size}, and {name} is to be cut to {ordered}.", **said)
    else:
        cause = msg(
            "The size offered is {size}, and the clear opening of {name} is {ordered}. An edge cover of up to {most} mm"
            " does not explain that.",
            most=MOST_COVER_MM,
            **said,
        )
    return (), nearest, cause


def _is_of_its_frame(size: Sides, place: Place, project: Project) -> bool:
    frame = state(place.light.window, project).frame
    sides = zip(size, (frame.width_mm, frame.height_mm), strict=True) if frame else ()
    return bool(frame) and all(abs(offered - own) <= _FRAME_WITHIN_MM for offered, own in sides)


def _of_its_count(places: Sequence[Place], quantity: int | None) -> Sequence[Place]:
    """Of several rows that have one mark and size, the only one that has this count, if not all of them together do."""
    rows: defaultdict[int, list[Place]] = defaultdict(list)
    for place in places:
        rows[place.light.line].append(place)
    alike = [row for row in rows.values() if count_of(row) == quantity]
    return alike[0] if len(alike) == 1 else places


def with_their_counts(matches: Sequence[Match]) -> list[Match]:
    """The matches with their counts compared. Lines for the same units are alternatives, or parts of one count."""
    together: defaultdict[tuple[Place, ...], list[Match]] = defaultdict(list)
    for each in matches:
        together[each.places].append(each)
    counted = {id(each.offered): each for same in together.values() for each in _counted(same)}
    return [counted[id(each.offered)] for each in matches]


def _counted(same: Sequence[Match]) -> Iterator[Match]:
    """Compares the counts of lines that are for the same units. Parts of a count have the same glass."""
    if not same[0].places:
        yield from same
        return
    whole = [each for each in same if each.offered.quantity in (None, *_right_counts(each))]
    lines = first_few([str(each.offered.line) for each in whole], _MOST_NAMED)
    rivals = Notice("alternatives", msg("These lines offer the same units: {lines}. Order only one.", lines=lines))
    unsaid = Notice("count_not_offered", msg("The offer gives no count here, so that was not compared."))
    for each in whole:
        more = [*([rivals] if whole[1:] else []), *([unsaid] if _has_no_count(each.offered) else [])]
        yield replace(each, notices=(*each.notices, *more))
    parts: defaultdict[str, list[Match]] = defaultdict(list)
    for each in same:
        if each.offered.quantity not in (None, *_right_counts(each)):
            parts[each.makeup.specification if each.makeup else each.offered.makeup].append(each)
    for own in parts.values():
        total = sum(each.offered.quantity or 0 for each in own)
        for each in own:
            right = _right_counts(each)
            cause = msg(
                "The count offered is {offered}, and the project has {ordered}.", offered=total, ordered=right[0]
            )
            more_said = () if total in right else (("quantity", Notice("count_differs", cause)),)
            yield replace(each, differences=(*each.differences, *more_said))


def _has_no_count(line: Offered) -> bool:
    return line.quantity is None and not line.problems


def _right_counts(matched: Match) -> tuple[int, ...]:
    """The count of its units. A make-up of both sashes counts lights, and a window's size may count windows."""
    places = matched.places
    if matched.makeup and matched.makeup.outer_sash:
        places = tuple(place for place in places if place.sash == "inner")
    windows = {place.light.line: place for place in places}
    return (count_of(windows.values()), count_of(places)) if matched.offered.is_window_size else (count_of(places),)
