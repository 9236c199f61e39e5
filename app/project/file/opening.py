"""A project file as the project that is calculated."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import count
from typing import Any

from app.explain.message import Message, Notice, msg
from app.inputs.numbers import as_typed
from app.inputs.problems import Problem, Refusal, echo, not_one_of
from app.inputs.question import is_given
from app.locales.labels import FIELDS
from app.project.doubts import Doubt, Settlement
from app.project.fields import DIVISION_FIELDS, LIGHT_FIELDS, SIDES, SIZE_FIELDS, Method
from app.project.file.contents import (
    Fault,
    Found,
    InModel,
    Inputs,
    Own,
    ProjectFile,
    Source,
    Stated,
    Tracing,
    message_of,
    own_of,
    texts_of,
)
from app.project.inheritance import still_holding
from app.project.measured import OUTLINE_FIELDS, Traced
from app.project.project import Project, Revision, Window
from app.project.remarks import TOPICS, labels_of
from app.project.window_json import window_of

NO_FIELDS = frozenset(("id", "quantity", "lights", *Own.__optional_keys__))

# A project keeps both methods' values, so that none is lost in a change of method.
PASSED_OVER = {
    method: {name for names in LIGHT_FIELDS.values() for name in names} - {*LIGHT_FIELDS[method]} for method in Method
}
_LEFT_OUT = {method: names | Own.__optional_keys__ for method, names in PASSED_OVER.items()}
# A fault of reading is over once any field of its group has been changed.
_TOGETHER = (("", *SIZE_FIELDS), ("type", "glazing", "makeup"), ("inside_glass", "outside_glass"), DIVISION_FIELDS)


def fields_beside(field: str) -> tuple[str, ...]:
    """The fields that one cell can give together with this one, which is among them."""
    return next((each for each in _TOGETHER if field in each), (field,))


def typed_at(window: Stated, field: str) -> str:
    return " ".join(as_typed(window[name]) for name in fields_beside(field) if is_given(window.get(name)))


def fault_at(window: Stated, field: str, problem: Problem) -> Fault:
    """Records that a field could not be read as it is now typed."""
    return Fault(field=field, code=problem.code, message=texts_of(problem.message), typed=typed_at(window, field))


def _bare_project(method: Method, defaults: Mapping[str, Any]) -> Project:
    """A project with no windows, whose `problems` have yet to be looked at."""
    given = {name: as_text(each) for name, each in defaults.items() if is_given(each)}
    return Project(method, {name: text for name, text in given.items() if text and name not in PASSED_OVER[method]})


def as_text(value: object) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{mark}={meaning}" for mark, meaning in value.items())
    if isinstance(value, list):
        return " + ".join(f"{as_typed(part)} mm" for part in value)
    return as_typed(value)


def project_with(found: Found, project: Project) -> Project:
    """The project with the windows that an importer has found."""
    windows = [_window(stated, stated["line"], project.method) for stated in found.windows]
    return replace(project, windows=windows, notices=found.notices, doubts=found.doubts)


def project_of(file: ProjectFile) -> Project:
    """The project that a file holds. It is refused if its own values are at fault, as they concern every window."""
    project, source = _project_of(file), file.source or Source()
    if unknown := [topic for topic in project.assume if topic not in TOPICS]:
        raise Refusal(*(not_one_of(topic, tuple(TOPICS)).at(f"assume.{echo(topic)}") for topic in unknown))
    if problems := project.problems():
        raise Refusal(
            *(replace(each, within=("defaults",) if each.field in file.defaults else ()) for each in problems)
        )
    notices = [Notice(each.code, message_of(each.message)) for each in source.notices]
    if source.problems:
        cause = msg("The file could not be read as was last chosen, so the windows are those of the reading before.")
        notices.append(Notice("source_not_read", cause))
    return replace(project, revisions=revisions_of(file), notices=notices, doubts=doubts_of(source))


def revisions_of(file: ProjectFile) -> list[Revision]:
    """A file's revisions, each of which knows the one before it."""
    found: list[Revision] = []
    for each in file.revisions:
        project = _without_faults(_project_of(each))
        found.append(Revision(each.letter, each.date, project, found[-1] if found else None, each.is_whole))
    return found


def _without_faults(project: Project) -> Project:
    faulty = {problem.field for problem in replace(project, assume={}).problems()}
    defaults = {name: text for name, text in project.defaults.items() if name not in faulty}
    assume = {topic: way for topic, way in project.assume.items() if topic in TOPICS and way in labels_of(topic)}
    return replace(project, defaults=defaults, assume=assume)


def readable_project(method: Method, defaults: Mapping[str, Any]) -> Project:
    """A project with no windows, by which to read a file. Values that are at fault are left out."""
    return _without_faults(_bare_project(method, defaults))


def _project_of(inputs: Inputs) -> Project:
    numbered = zip(inputs.windows, lines_of(inputs.windows), strict=True)
    return replace(
        _bare_project(inputs.method, inputs.defaults),
        windows=[_window(stated, line, inputs.method) for stated, line in numbered],
        same_glass_per_type=inputs.same_glass_per_type,
        accept_doubts=inputs.accept_doubts,
        assume={topic: way for topic, way in inputs.assume.items() if way},
    )


def lines_of(windows: list[Stated]) -> list[int]:
    """Each window's line. Those that were not read from a file are numbered after those that were."""
    further = count(max((each.get("line", 0) for each in windows), default=0) + 1)
    return [each.get("line") or next(further) for each in windows]


def _window(stated: Stated, line: int, method: Method) -> Window:
    faults = [
        Problem(fault["field"], fault["code"], message_of(fault["message"]))
        for fault in stated.get("faults", ())
        if fault["typed"] == typed_at(stated, fault["field"])
    ]
    own: Own = own_of(stated) if "glass" in stated or "model" in stated or "traced" in stated else {}
    window = window_of(
        stated,
        faults,
        _LEFT_OUT[method],
        line=line,
        key=stated.get("key", ""),
        issued=own.get("glass", ()),
        read_from=stated.get("line") or stated.get("copy_of"),
        notices=_on_the_other_method(stated, method),
    )
    if model := own.get("model"):
        return _as_measured(_as_traced(window, model, not window.stated_size), model, method)
    if traced := own.get("traced"):
        is_its_size = all(as_typed(window.values.get(side, "")) == traced["measured"].get(side) for side in SIDES)
        return _as_traced(window, traced, is_its_size)
    return window


def _as_traced(window: Window, found: Tracing, is_its_size: bool) -> Window:
    """The window with its pane's outline and, while it has the size that was measured, the notices on that."""
    traced = Traced(
        measured={name: text for name, text in found["measured"].items() if name in OUTLINE_FIELDS},
        template=tuple((x, y) for x, y in found.get("template", ())),
        low_side_at=found.get("low_side_at"),
        glass_from=found.get("glass_from") if is_its_size else None,
        hollow=is_its_size and found.get("hollow", False),
    )
    return replace(window, traced=traced, notices=(*traced.notices, *window.notices))


def _as_measured(window: Window, model: InModel, method: Method) -> Window:
    """The window with what a model measured of it, as far as its own values leave that standing."""
    measured = {name: text for name, text in model["measured"].items() if name in LIGHT_FIELDS[method]}
    holding = still_holding(measured, {name: value for name, value in window.values.items() if is_given(value)})
    return replace(
        window,
        measured={name: text for name, text in holding.items() if window.values.get(name) != ""},
        kind=tuple(model["kind"]),
        glazed_height_mm=model.get("glazed_height_mm"),
    )


def _on_the_other_method(stated: Stated, method: Method) -> tuple[Notice, ...]:
    if PASSED_OVER[method].isdisjoint(stated):
        return ()
    labels = tuple(FIELDS[name] for name in stated if name in PASSED_OVER[method] and is_given(stated[name]))
    return (of_the_other_method(labels),) if labels else ()


def of_the_other_method(labels: tuple[Message, ...]) -> Notice:
    """Says that the fields with these labels were passed over."""
    return Notice("values_not_used", msg("Only the other method uses these: {fields}.", fields=labels))


def doubts_of(source: Source) -> list[Doubt]:
    return [
        Doubt(
            message_of(each.assumed),
            tuple(Settlement(message_of(way.label), way.options) for way in each.settlements),
            frozenset(each.lines),
            each.confirms,
            each.holds,
        )
        for each in source.doubts
    ]


def problems_of(source: Source) -> list[Problem]:
    return [Problem(each.field, each.code, message_of(each.message)) for each in source.problems]
