"""A building's windows as they were stated. Nothing here is checked or decided: `resolver.py` does that."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from app.explain.message import Notice
from app.inputs.problems import Problem
from app.inputs.question import Values, unknown_field
from app.project.methods import SHARED_FIELDS, Method, refusals_of

SILLS = "sills"
SURFACES = "surfaces"  # a window says for itself if it is in a roof


@dataclass(frozen=True, slots=True)
class Place:
    """The column that held a value, where the source has columns."""

    number: int
    heading: str


@dataclass(frozen=True, slots=True)
class Naming:
    """How a source's user knows its fields, for the errors: under other names, and in these columns."""

    names: Mapping[str, str] = field(default_factory=dict)
    places: Mapping[str, Place] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Light:
    """What differs in one glazed opening of a window."""

    number: int
    values: Values = field(default_factory=dict)
    opaque: bool = False
    notes: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class IssuedUnit:
    """The glass of one sash, as it was ordered. Its size is the clear opening's unless it `is_cut`."""

    sash: Literal["inner", "outer"]
    specification: str
    width_mm: float
    height_mm: float
    package: str | None = None
    is_cut: bool = False
    shape: str = "rectangle"
    low_side_mm: float | None = None


@dataclass(frozen=True, slots=True)
class IssuedLight:
    """It has no size if it was bad input, and no units unless it was `ok`."""

    number: int
    width_mm: float | None = None
    height_mm: float | None = None
    units: tuple[IssuedUnit, ...] = ()


@dataclass(slots=True)
class Window:
    """What a schedule's row orders. A value of "" says that it has none, so that the project's is not taken."""

    values: Values
    line: int = 0
    id: str = ""
    quantity: int | None = 1
    lights: Sequence[Light] = ()
    notes: Mapping[str, str] = field(default_factory=dict)  # by heading; they are only shown
    assumed: Values = field(default_factory=dict)  # a form's defaults, for where `values` has none
    settled: Mapping[str, str] = field(default_factory=dict)  # those of `values` that an option gave, and no cell
    measured: Values = field(default_factory=dict)  # from a model. The project's values replace these
    kind: tuple[str, ...] = ()  # of those that may share a glass, if that is not their id. Its name comes last
    key: str = ""  # by which the revisions know it, whatever its mark becomes
    issued: Sequence[IssuedLight] = ()  # only in a revision's own project

    problems: Sequence[Problem] = ()  # of its reading. One that names no field leaves nothing to resolve
    notices: tuple[Notice, ...] = ()  # likewise
    size_as_typed: Values = field(default_factory=dict)
    naming: Naming = Naming()
    source: Any = None  # the importer's own record of it, such as a line's cells

    @property
    def traits(self) -> Iterator[str]:
        """What it tells of its project, and so of how the project's values suit the other windows."""
        if "sill_height_mm" in self.measured or self.values.get("sill_height_mm"):
            yield SILLS
        if self.measured or self.values.keys() & {"surface", "use", "type"}:
            yield SURFACES


@dataclass(frozen=True)
class Revision:
    """A project as it was issued."""

    letter: str
    date: str
    project: "Project"

    @cached_property
    def by_key(self) -> dict[str, Window]:
        return {window.key: window for window in self.project.windows if window.key}


@dataclass(frozen=True)
class Project:
    """`defaults` fill what a window lacks. An importer is handed a project with no windows, and adds them."""

    method: Method = Method.RT
    defaults: Mapping[str, str] = field(default_factory=dict)
    windows: Sequence[Window] = ()
    same_glass_per_type: bool = False
    # In links, tables and files a size in modules has always lost as much at a free edge as at a held one. That stays
    # so for a window that names no use and has no division.
    deducts_at_free_edges: bool = True
    revisions: Sequence[Revision] = ()  # the oldest first
    other_traits: frozenset[str] = frozenset()  # of the windows that are left out, where only some are calculated

    @cached_property
    def traits(self) -> frozenset[str]:
        return self.other_traits.union(trait for window in self.windows for trait in window.traits)

    def problems(self) -> list[Problem]:
        """Of the defaults, each by itself."""
        known = {name: text for name, text in self.defaults.items() if name in SHARED_FIELDS[self.method]}
        found = [unknown_field(name) for name in self.defaults if name not in known]
        return found + [each for name, text in known.items() for each in refusals_of(name, text)]
