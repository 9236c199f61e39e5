"""A building's windows as they were stated. Nothing here is checked or decided: `resolver.py` does that."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from app.explain.message import Notice
from app.inputs.problems import Problem
from app.inputs.question import unknown_field
from app.project.methods import FIELDS, Method, Values, refusals_of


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


@dataclass(slots=True)
class Window:
    """What a schedule's row orders. A value of "" says that it has none, so that the project's is not taken."""

    values: Values
    line: int = 0
    id: str = ""
    quantity: int | None = 1
    measured: Values = field(default_factory=dict)  # from a model. The project's values replace these
    kind: tuple[str, ...] = ()  # windows of one kind may share a glass. Its name comes last

    problems: Sequence[Problem] = ()  # of its reading. One that names no field leaves nothing to resolve
    notices: tuple[Notice, ...] = ()  # likewise
    size_as_typed: Values = field(default_factory=dict)
    naming: Naming = Naming()
    source: Any = None  # the importer's own record of it, such as a line's cells


@dataclass(frozen=True)
class Project:
    """`defaults` fill what a window lacks. An importer is handed a project with no windows, and adds them."""

    method: Method = Method.RT
    defaults: Mapping[str, str] = field(default_factory=dict)
    windows: Sequence[Window] = ()
    same_glass_per_type: bool = False

    @cached_property
    def has_sills(self) -> bool:
        return any(window.values.get("sill_height_mm") for window in self.windows)

    def problems(self) -> list[Problem]:
        """Of the defaults, each by itself."""
        known = {name: text for name, text in self.defaults.items() if name in FIELDS[self.method]}
        found = [unknown_field(name) for name in self.defaults if name not in known]
        return found + [each for name, text in known.items() for each in refusals_of(self.method, name, text)]
