"""An unknown mark in a make-up is taught with one click."""

from collections.abc import Callable, Iterable, Sequence

from app.explain.message import Message, msg
from app.glass.catalogue import in_use, own_catalogue
from app.glass.pieces import unknown_mark_in
from app.inputs.problems import Problem

_MOST_MARKS = 5
_MEANINGS = {
    "none": msg("Nothing that matters"),
    "toughened": msg("Toughened"),
    "heat_strengthened": msg("Heat-strengthened"),
    "laminated": msg("Laminated"),
    "argon": msg("Argon"),
}


def unknown_marks(problems: Iterable[Problem]) -> list[str]:
    return [*dict.fromkeys(filter(None, (unknown_mark_in(each.message) for each in problems)))]


def lessons(marks: Sequence[str], way: Callable[[str, str], str]) -> dict[str, list[tuple[Message | str, str]]]:
    """For each mark: its possible meanings, each with what `way` makes of the mark and that meaning."""
    ours = own_catalogue().coatings
    coatings = [each.name for key, each in in_use().coatings.items() if each.emissivity or key not in ours]
    meanings: dict[str, Message | str] = {**{name: name for name in coatings[:8]}, **_MEANINGS}
    return {mark: [(label, way(mark, name)) for name, label in meanings.items()] for mark in marks[:_MOST_MARKS]}
