"""A building's windows as they were stated. Nothing here is checked or decided: `resolver.py` does that."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice

from app.explain.message import Notice, msg
from app.explain.verdict import Need
from app.inputs.numbers import as_typed
from app.inputs.problems import Problem, TooLarge, not_one_of
from app.inputs.question import Values, unknown_field
from app.project.doubts import Doubt
from app.project.fields import SHARED_FIELDS, SIZE_FIELDS, Method, refusals_of
from app.project.measured import Traced
from app.project.ordered import OrderedUnit
from app.project.remarks import labels_of

MOST_ROWS = 50_000


@dataclass(frozen=True, slots=True)
class StatedLight:
    """What differs in one glazed opening of a window."""

    number: int
    values: Values = field(default_factory=dict)
    opaque: bool = False
    notes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class IssuedLight:
    """A light as a revision recorded it. It has no size if it was bad input, and no units unless it was `ok`."""

    number: int
    width_mm: float | None = None
    height_mm: float | None = None
    units: tuple[OrderedUnit, ...] = ()
    lines: tuple[int, ...] = ()  # the number of each unit's line in the order
    printed_as: tuple[int, ...] = ()  # those that its own order showed, if they were not kept


@dataclass(frozen=True, slots=True)
class Window:
    """What a schedule's row orders. A value of "" says that it has none, so that the project's is not taken."""

    values: Values
    line: int = 0
    id: str = ""
    quantity: int | None = 1
    lights: Sequence[StatedLight] = ()
    notes: Mapping[str, str] = field(default_factory=dict)  # by heading
    assumed: Values = field(default_factory=dict)  # a form's defaults, for where `values` has none
    measured: Values = field(default_factory=dict)  # from a model. The project's values replace these
    glazed_height_mm: float | None = None  # in a model: of all the panes of its window or curtain wall together
    traced: Traced | None = None  # in a model, or in its export
    kind: tuple[str, ...] = ()  # of those that may share a glass, if that is not their id. Its name comes last
    key: str = ""  # by which the revisions know it, whatever its mark becomes
    issued: Sequence[IssuedLight] = ()  # only in a revision's own project

    read_from: int | None = None  # the line of a file that it or its original has, and whose doubts concern it
    problems: Sequence[Problem] = ()  # of its reading. One that names no field leaves nothing to resolve
    notices: tuple[Notice, ...] = ()  # on how it was read

    @property
    def stated_size(self) -> dict[str, object]:
        """The fields in which it gives its own size. There are none if a model or its type gives that."""
        return {name: self.values[name] for name in SIZE_FIELDS if name in self.values}

    def notes_of(self, light: int) -> Mapping[str, str]:
        """Its notes, with those of the light that has this number."""
        own = next((each.notes for each in self.lights if each.number == light), None)
        return {**own, **self.notes} if own else self.notes


@dataclass(frozen=True, slots=True, eq=False)
class Placing:
    """The units that a revision ordered for one light of a row."""

    revision: "Revision"
    window: Window
    light: IssuedLight


@dataclass(frozen=True, eq=False)
class Revision:
    """A project as it was issued. Unless it `is_whole`, it has no notes, and only the glass and size of its units."""

    letter: str
    date: str
    project: "Project"
    before: "Revision | None" = None
    is_whole: bool = True

    @cached_property
    def by_key(self) -> dict[str, Window]:
        return {window.key: window for window in self.project.windows if window.key}

    @cached_property
    def keyed(self) -> dict[str, Window]:
        """All its windows. In a draft a new one has no key yet, and goes by its place."""
        return {window.key or f"#{place}": window for place, window in enumerate(self.project.windows)}

    @cached_property
    def ordered(self) -> dict[str, Counter[Placing]]:
        """How many of what stand ordered once it is issued, by key. A light that is not `ok` keeps earlier glass."""
        earlier, found = self._taken_over(self.before) if self.before else {}, {}
        for key, window in self.keyed.items():
            own = Counter({Placing(self, window, each): window.quantity or 0 for each in window.issued if each.units})
            if (waiting := {light.number for light in window.issued if not light.units}) and window.quantity != 0:
                had = earlier.get(key, Counter()).items()
                # A window that cannot be read has one light, however it is divided.
                own.update({each: count for each, count in had if not own or each.light.number in waiting})
            found[key] = own
        return found

    def _taken_over(self, before: "Revision") -> dict[str, Counter[Placing]]:
        """What stood ordered before, by the key of the window that has it now.

        A window that was typed in again has all of its mark's, and a split one what its original no longer counts.
        """
        found = dict(before.ordered)
        gone = {window.id: key for key, window in before.by_key.items() if window.id and key not in self.by_key}
        for key, window in self.keyed.items():
            if window.id in gone and not found.get(key):
                was = gone.pop(window.id)
                found[key], found[was] = found[was], Counter()
            elif key not in found and (was := before._original_of(window)):
                left = self.by_key[was].quantity if was in self.by_key else 0
                had = () if left is None else found[was].items()
                found[key] = +Counter({each: min(count - (left or 0), window.quantity or count) for each, count in had})
                found[was] = found[was] - found[key]
        return found

    def glass_for(self, window: Window) -> dict[int, tuple[str, ...]]:
        """The glass that stands ordered for a window or, if it is new, for its original, by light."""
        own = self.ordered.get(window.key if window.key in self.by_key else self._original_of(window), ())
        return {each.light.number: tuple(unit.specification for unit in each.light.units) for each in own}

    def _original_of(self, window: Window) -> str:
        """The key of the window that a new one may have been renamed or split from, or nothing.

        That has its size and the beginning of its mark, as F1 has of F1b but not of F10, or else all its values.
        """
        mark, size = window.id, _size_of(window)
        stems = ((mark[:end], size) for end in range(len(mark), 0, -1) if not _continues_a_number(mark, end))
        return next(filter(None, map(self._originals.get, (*stems, _as_stated(window)))), "")

    @cached_property
    def _originals(self) -> dict[object, str]:
        """The first key that has glass ordered, for each mark with its size and for each set of values."""
        found: dict[object, str] = {}
        for key, own in self.ordered.items():
            for placing in islice(own, 1):
                found.setdefault((self.keyed[key].id, _size_of(placing.window)), key)
                found.setdefault(_as_stated(placing.window), key)
        return found


def _continues_a_number(mark: str, place: int) -> bool:
    return place < len(mark) and mark[place - 1 : place + 1].isdecimal()


def _size_of(window: Window) -> frozenset[tuple[str, str]]:
    values = {**window.measured, **window.values}
    return frozenset((name, as_typed(values[name])) for name in SIZE_FIELDS if name in values)


def _as_stated(window: Window) -> object:
    """A key that is equal for windows that differ only in their mark, count and notes."""
    levels = (window.values, window.measured, *(each.values for each in window.lights))
    values = (frozenset((name, as_typed(value)) for name, value in level.items()) for level in levels)
    return *values, *((each.number, each.opaque) for each in window.lights)


@dataclass(frozen=True)
class Project:
    """A building's windows and what holds for all of them. `defaults` fill what a window lacks."""

    method: Method = Method.RT
    defaults: Mapping[str, str] = field(default_factory=dict)
    windows: Sequence[Window] = ()
    same_glass_per_type: bool = False
    revisions: Sequence[Revision] = ()  # the oldest first
    accept_doubts: bool = False  # every reading that was assumed
    assume: Mapping[str, str] = field(default_factory=dict)  # by topic: how the windows' remarks are settled
    notices: Sequence[Notice] = ()  # what its importer has to say of the whole
    doubts: Sequence[Doubt] = ()  # likewise

    @cached_property
    def open_doubts(self) -> list[Doubt]:
        """The doubts that the user has not accepted all at once."""
        return [doubt for doubt in self.doubts if not (doubt.confirms and self.accept_doubts)]

    def holding_back(self, window: Window) -> tuple[Need, ...]:
        """What a window waits for, of the doubts of the file that it was read from."""
        if not (self._holding and window.read_from):
            return ()
        return tuple(need for lines, need in self._holding if not lines or window.read_from in lines)

    @cached_property
    def _holding(self) -> list[tuple[frozenset[int], Need]]:
        return [(doubt.lines, doubt.need) for doubt in self.open_doubts if doubt.holds and doubt.confirms]

    def problems(self) -> list[Problem]:
        """The faults of the project's own values, each looked at by itself."""
        known = {name: text for name, text in self.defaults.items() if name in SHARED_FIELDS[self.method]}
        found = [unknown_field(name) for name in self.defaults if name not in known]
        for topic, way in self.assume.items():
            if way not in (ways := tuple(labels_of(topic))):
                found.append(not_one_of(way, ways).at(f"assume.{topic}"))
        return found + [each for name, text in known.items() for each in refusals_of(name, text)]


def too_many_rows(most: int) -> TooLarge:
    cause = msg("There are more than {most} rows. Split the schedule.", most=most)
    return TooLarge(Problem("", "too_many_rows", cause))
