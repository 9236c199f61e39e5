"""A form as a window. It has two ways of giving the size: the clear opening in millimetres, or `size` in modules."""

from collections.abc import Mapping

from app.inputs.problems import Refusal
from app.inputs.question import unknown_field
from app.project.methods import FIELDS, Asked, Method
from app.project.project import Project, Window
from app.project.resolver import SIDES, lights_of


def in_modules(values: Mapping[str, str]) -> bool:
    """The form says which of the two is chosen; a link need not."""
    return values["size_in"] == "modules" if "size_in" in values else bool(values.get("size", "").strip())


def read_with_size(values: Mapping[str, str], method: Method) -> Asked:
    given = {name: text for name, text in values.items() if text.strip() and name not in ("size", "size_in")}
    unknown = [unknown_field(name) for name in given if name not in FIELDS[method]]
    given = {name: text for name, text in given.items() if name in FIELDS[method]}
    if in_modules(values):
        given = {name: text for name, text in given.items() if name not in SIDES or "size_in" not in values}
        given["size"] = values.get("size", "")
    [row] = lights_of(Window(given), Project(method))
    if unknown or not row.question:
        raise Refusal(*(problem for problem, _ in row.problems), *unknown)
    return row.question
