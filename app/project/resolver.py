"""The one way from a window's light to a question. The pages, the API, the schedules and the models all take it."""

from dataclasses import replace

from app.explain.message import msg
from app.glass.notation import read_nominal
from app.inputs.choices import GLAZING, Glazing
from app.inputs.modules import FRAME_ALLOWANCE_MM, MODULE_MM, clear_side_mm
from app.inputs.problems import BadValue, Problem, Refusal, missing
from app.inputs.question import is_given, read_or_none
from app.project.card import WATCHED_FIELDS, card_notices, card_problems
from app.project.inheritance import inherit, suit_to_the_sill
from app.project.methods import Method, Values, read_question
from app.project.project import Project, Window
from app.project.rows import MOST_ROWS, Row, too_many_rows
from app.project.window_fields import FRAME_SIDES, WINDOW_FIELDS, WindowFields

SIDES = ("width_mm", "height_mm")

_STAND_IN_MM = 1000
_NO_FIELDS = WindowFields()


def resolve(project: Project, most_rows: int = MOST_ROWS) -> list[Row]:
    if len(project.windows) > most_rows:
        raise too_many_rows(most_rows)
    return [row for window in project.windows for row in lights_of(window, project)]


def lights_of(window: Window, project: Project) -> list[Row]:
    """Each with its question, or with all of its faults."""
    row = Row(window, notices=window.notices)
    if any(not problem.field for problem in window.problems):
        row.problems = [(problem, None) for problem in window.problems]
        return [row]
    problems: list[Problem] = []
    fields = _window_fields(window.values, problems)
    own = {name: value for name, value in window.values.items() if name not in WINDOW_FIELDS}
    is_framed = bool(window.values.keys() & {"size", *FRAME_SIDES})
    if is_framed:
        if "size" in window.values and own.keys() & SIDES:
            problems.append(Problem("size", "conflict", msg("Give the size in millimetres or in modules, not both.")))
        own |= dict.fromkeys(SIDES, _STAND_IN_MM)
    found = inherit(fields.type.applied_to(own) if fields.type else own, window.measured, project)
    row.notices += suit_to_the_sill(found, project)
    values = {name: value for name, value in found.values.items() if is_given(value)}
    if fields.type:
        problems += fields.type.conflicts_with(values | own)
    if is_framed:
        values |= _opening(fields, values, problems)
    if project.method is Method.RT:
        _tell_the_card(values, row, problems)
    try:
        row.question = read_question(project.method, values)
    except Refusal as refusal:
        problems += refusal.problems
    row.typed, row.borrowed = values, tuple(found.borrowed)
    if problems or window.problems:
        _at_fault(row, problems)
    return [row]


def _window_fields(values: Values, problems: list[Problem]) -> WindowFields:
    """Without those that are at fault, so that the rest can still be read."""
    given = {name: values[name] for name in values.keys() & WINDOW_FIELDS}
    if not given:
        return _NO_FIELDS
    try:
        return WindowFields.read(given)
    except Refusal as refusal:
        problems += refusal.problems
        faulty = {problem.field for problem in refusal.problems}
        return WindowFields.read({name: value for name, value in given.items() if name not in faulty})


def _opening(fields: WindowFields, values: Values, problems: list[Problem]) -> dict[str, float]:
    makeup = read_or_none(read_nominal, values.get("makeup"))
    glazing = makeup.glazing if makeup else read_or_none(GLAZING.read, values.get("glazing")) or Glazing.DOUBLE
    coupled, found = bool(values.keys() & {"outer_glazing", "outer_makeup"}), {}
    for index, (side, name) in enumerate(zip(SIDES, FRAME_SIDES, strict=True)):
        frame_mm = getattr(fields, name)
        try:
            if fields.size or frame_mm:
                modules = fields.size[index] if fields.size else (frame_mm + FRAME_ALLOWANCE_MM) / MODULE_MM
                found[side] = round(clear_side_mm(modules, glazing, coupled), 4)
            elif fields.model_fields_set & {*FRAME_SIDES} and all(problem.field != name for problem in problems):
                raise missing()
        except BadValue as error:
            problems.append(error.at("size" if fields.size else name))
            if fields.size:
                break
    return found


def _tell_the_card(values: dict[str, object], row: Row, problems: list[Problem]) -> None:
    """Takes out what the card does not ask, and says what follows from it. A make-up only tells it the glazing."""
    if "makeup" in values:
        typed = values.pop("makeup")
        makeup = read_or_none(read_nominal, typed)
        values.setdefault("glazing", makeup.glazing if makeup else typed)
    if said := {name: values.pop(name) for name in values.keys() & WATCHED_FIELDS}:
        problems += card_problems(said)
        row.notices += tuple(card_notices(said))


def _at_fault(row: Row, problems: list[Problem]) -> None:
    """Each fault as the user knows its field. Where the importer has named a field, that is the cause."""
    window, naming = row.window, row.window.naming
    named = [replace(problem, field=naming.names.get(problem.field, problem.field)) for problem in problems]
    faulty = {naming.places.get(problem.field, problem.field) for problem in window.problems}
    others = [each for each in named if naming.places.get(each.field, each.field) not in faulty]
    row.question = None
    row.problems = [(problem, naming.places.get(problem.field)) for problem in (*window.problems, *others)]
    if window.size_as_typed:
        row.typed = {name: value for name, value in row.typed.items() if name not in SIDES} | {**window.size_as_typed}
