"""What a row can be read to mean in more ways than one. Each topic is one doubt for the file, settled by `assume.…`."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum

from app.explain.message import Message, msg
from app.inputs.problems import Problem, Refusal, echo, not_one_of
from app.locales.labels import CHOICES
from app.project.doubts import Doubt, Settlement, some_lines


class Topic(StrEnum):
    MODULE_SIZES = "module_sizes"
    DIVIDED_SIZES = "divided_sizes"
    DIVISION = "division"
    ROWS = "rows"
    DOOR_FALLS = "door_falls"
    GLASS_WALLS = "glass_walls"
    RAILINGS = "railings"


@dataclass(frozen=True, slots=True)
class _Ways:
    """The first is assumed, unless none is safe to assume."""

    said: Message
    labels: Mapping[str, Message | str]
    assumes: bool = True


_WAYS = {
    Topic.MODULE_SIZES: _Ways(
        msg("These lines' sizes stand under a heading of modules, and were read as module sizes in mm: {lines}."),
        {"modules": msg("Module size"), "clear": msg("Clear opening")},
    ),
    Topic.DIVIDED_SIZES: _Ways(
        msg(
            "These lines have a division, so their sizes were read as module sizes and not as clear openings: {lines}."
        ),
        {"modules": msg("Module size"), "undivided": msg("Clear opening, with no division")},
    ),
    Topic.DIVISION: _Ways(
        msg("These lines' divisions add up to both sides, and were read as lights side by side: {lines}."),
        {"columns": msg("Side by side"), "rows": msg("One above another")},
    ),
    Topic.ROWS: _Ways(
        msg("These lines have lights one above another, and the first figure was read as the lowest: {lines}."),
        {"from_bottom": msg("The first is the lowest"), "from_top": msg("The first is the highest")},
    ),
    Topic.DOOR_FALLS: _Ways(
        msg("These doors took the fall of the whole schedule, as if there were no balcony or steps outside: {lines}."),
        {"schedule": msg("They have that fall"), "none": msg("They have no fall")},
    ),
    Topic.GLASS_WALLS: _Ways(
        msg("These lines may be glass indoors, but were read as outdoors, in the wind: {lines}."),
        {"outdoors": msg("Outdoors"), "indoors": msg("Indoors")},
    ),
    Topic.RAILINGS: _Ways(
        msg("These railings got no glass, as the file does not say how it is held: {lines}."),
        CHOICES["supports"],
        assumes=False,
    ),
}


class Readings:
    def __init__(self, told: Mapping[str, str]) -> None:
        problems: list[Problem] = []
        for topic, way in told.items():
            if topic not in _WAYS:
                problems.append(not_one_of(topic, tuple(map(str, Topic))).at(f"assume.{echo(topic)}"))
            elif way not in (ways := _WAYS[Topic(topic)].labels):
                problems.append(not_one_of(way, tuple(ways)).at(f"assume.{topic}"))
        if problems:
            raise Refusal(*problems)
        self._told = told
        self._lines: dict[Topic, set[int]] = {}

    def of(self, topic: Topic, line: int) -> str:
        """The way that the user has settled on, or else the one that is assumed, with a doubt; "" if there is none."""
        if topic in self._told:
            return self._told[topic]
        self._lines.setdefault(topic, set()).add(line)
        return next(iter(_WAYS[topic].labels)) if _WAYS[topic].assumes else ""

    def is_settled(self, topic: Topic) -> bool:
        return topic in self._told

    def doubts(self) -> Iterator[Doubt]:
        for topic, lines in self._lines.items():
            ways = _WAYS[topic]
            settlements = tuple(Settlement(label, {f"assume.{topic}": way}) for way, label in ways.labels.items())
            said = Message(ways.said.template, {"lines": some_lines(lines)})
            yield Doubt(said, settlements, frozenset(lines), ways.assumes)
