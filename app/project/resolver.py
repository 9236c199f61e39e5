"""The one way from a window's light to a question. The pages, the API, the schedules and the models all take it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from app.en16612.questions import Situation, read_either, with_its_outer_sash
from app.en16612.rules.foils import leaves_sound_to_the_supplier
from app.en16612.rules.open_questions import lacks_a_sill, sill_need
from app.en16612.rules.uses import Use
from app.en16612.use_defaults import use_of
from app.explain.message import Notice, msg
from app.explain.verdict import Need
from app.glass.catalogue import Package, in_use, taught
from app.glass.makeup import Foil
from app.glass.notation import refuse_a_hidden_sash
from app.inputs.choices import read_yes_or_no
from app.inputs.modules import FRAME_ALLOWANCE_MM
from app.inputs.numbers import SIDE
from app.inputs.problems import BadValue, Problem, Refusal, echo
from app.inputs.question import Values, read_or_none
from app.plate.outline import SHAPE, SUPPORTS, Shape, Side, Supports
from app.plate.outline_fields import FIXING_FIELDS
from app.project.card import (
    BEYOND_CARD,
    NOT_ASKED,
    card_assumptions,
    card_needs,
    card_notices,
    card_problems,
    for_the_card,
    read_card_question,
)
from app.project.fields import DEDUCTION, SIDES, Asked, Method
from app.project.frames import (
    SIZE_ESTIMATED,
    Arrangement,
    Deduction,
    Frame,
    Placed,
    free_sides,
    larger_than_its_share,
    out_of_range,
    usual_deduction,
)
from app.project.glass import MAKEUP_FIELDS, PACKAGE_FIELDS, SashName
from app.project.inheritance import Inherited, begins_above_the_guard, inherit, over, suit_to_the_sill
from app.project.light import Resolved
from app.project.packages import declared_demands, with_named_packages
from app.project.project import MOST_ROWS, Project, Revision, StatedLight, Window, too_many_rows
from app.project.remarks import Remark
from app.project.statement import STAND_IN_SIDES, Statement
from app.project.type_limits import beyond_its_frames
from app.project.wording import with_its_remarks
from app.rt.window import CardQuestion

_ONLY_LIGHT = StatedLight(1)
_FRENCH = msg("A French balcony's door needs the fall beyond it. Give the fall.")
_JOINTS = Need(
    "bar_mm", msg("Give the gap between the railing's panes as the width of a bar, so that they are cut to leave it.")
)
_NO_ROOM_AT_THE_ENDS = Notice(
    "no_room_at_the_ends",
    msg("The glass reaches the ends of the module size. If it needs room there, give a deduction at each edge."),
)
_MODEL_ABOVE_SHOE = Notice(
    "model_above_shoe",
    msg(
        "The model's glass is taken to begin at the top of the shoe. If it is drawn into the shoe, correct its height."
    ),
)


def resolve(project: Project, most_lights: int = MOST_ROWS) -> list[Resolved]:
    """The lights of all of a project's windows, each with its question or its faults."""
    lights: list[Resolved] = []
    for window in project.windows:
        lights += lights_of(window, project)
        if max(len(lights), len(project.windows)) > most_lights:
            raise too_many_rows(most_lights)
    return lights


def refuse_bad_input(lights: Iterable[Resolved]) -> None:
    """Refuses one window if any of its lights has bad input. Each fault is named once, however many have it."""
    first: dict[object, Problem] = {}
    for problem in (problem for light in lights for problem in light.problems if problem.code != BEYOND_CARD):
        first.setdefault((problem.within, problem.field, problem.code), problem)
    if first:
        raise Refusal(*first.values())


def lights_of(window: Window, project: Project) -> list[Resolved]:
    """A window's lights that are not opaque, each with its question or with all of its faults.

    A window whose own fields are at fault has one light, which names those and whatever else can be found.
    """
    if marks := window.values.get("marks") or project.defaults.get("marks"):
        with taught(marks):
            return _lights_of(window, project)
    return _lights_of(window, project)


def _lights_of(window: Window, project: Project) -> list[Resolved]:
    if any(not problem.field for problem in window.problems):
        return [Resolved(window, notices=window.notices, problems=tuple(window.problems))]
    stated, remarks = with_its_remarks(window, project)
    if stated.problems or window.problems:
        if window.lights and not stated.own.keys() >= STAND_IN_SIDES.keys():
            stated.own = STAND_IN_SIDES | stated.own  # its lights may have their own
        return [_resolved(stated, _valued(stated, _ONLY_LIGHT, None, project), remarks, 0, project)]
    arrangement = _arranged(stated, stated.frame, project) if stated.frame else None
    valued = [_valued(stated, light, arrangement, project) for light in stated.lights.values() if not light.opaque]
    boxes = [each.placed.box for each in valued if each.placed]
    glazed_mm = max(box.top_mm for box in boxes) - min(box.bottom_mm for box in boxes) if boxes[1:] else 0
    return [_resolved(stated, each, remarks, max(glazed_mm, window.glazed_height_mm or 0), project) for each in valued]


def _arranged(stated: Statement, frame: Frame, project: Project) -> Arrangement:
    """The window's lights in its frame, and which of them are doors."""
    whole = stated.own
    if "use" not in whole and "use" in project.defaults:
        whole = inherit(whole, stated.window.measured, project).values
    doors = (number for number, light in stated.lights.items() if use_of({**whole, **light.values}) is Use.DOOR)
    return Arrangement(frame, stated.lights, frozenset(doors))


@dataclass(slots=True)
class _Valued:
    """One light while its values are gathered, before they are read as a question."""

    light: StatedLight
    found: Inherited
    problems: list[Problem]
    assumed: dict[str, object] = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()
    placed: Placed | None = None


def _valued(stated: Statement, light: StatedLight, arrangement: Arrangement | None, project: Project) -> _Valued:
    """Gathers a light's values from every level, and places it in its frame if it has one."""
    named, problems = light, list[Problem]()
    if project.method is Method.EN16612 and not light.values.keys().isdisjoint(PACKAGE_FIELDS.values()):
        own, problems = with_named_packages(light.values, stated.maker)
        named = replace(light, values=own)
    valued = _Valued(light, _inherited(stated, named, arrangement, project), [*stated.problems, *problems])
    values = valued.found.values
    if arrangement:
        valued.problems += _place(valued, stated, arrangement, project)
    suit_to_the_sill(valued.found)
    valued.problems += _against_its_type(stated, light, values, project.method)
    if stated.type and stated.type.sashes and not (use_of(values) or values.keys() & {"use", "surface"}):
        values["use"] = Use.WINDOW  # as an MSE, MS2E or MEK is, unless one of those says more
    valued.assumed |= {name: values[name] for name in stated.assumed if name in values and name not in light.values}
    return valued


def _resolved(
    stated: Statement, valued: _Valued, remarks: tuple[Remark, ...], glazed_mm: float, project: Project
) -> Resolved:
    """Reads a light's question. `glazed_mm` is the height of its window's glass, if that has other lights."""
    window, light, values, problems = stated.window, valued.light, valued.found.values, valued.problems
    notices, question = window.notices + valued.notices, None
    waits_for = (*project.holding_back(window), *(need for remark in remarks for need in remark.needs))
    if project.revisions and not stated.maker:
        waits_for += _of_another_stock(window, project.revisions[-1])
    packages = _taken_packages(values)
    if is_by_the_card := project.method is Method.RT:
        values = for_the_card(values)
        if values.keys() & NOT_ASKED:
            problems += card_problems(values)
            notices += tuple(card_notices(values))
    try:
        question = read_card_question(values) if is_by_the_card else read_either(values)
    except Refusal as refusal:
        problems += refusal.problems
    if problems or window.problems:
        question = None
        if size := window.stated_size:  # in place of the sides, which may only stand in for it
            values = {name: each for name, each in values.items() if name not in SIDES} | size
    elif isinstance(question, CardQuestion):
        waits_for += tuple(card_needs(values, max(glazed_mm, question.height_mm)))
        notices += card_assumptions(values, waits_for)
    elif question and glazed_mm and lacks_a_sill(question) and (need := sill_need(glazed_mm)):
        waits_for += (need,)
    if isinstance(question, Situation) and question.supports in FIXING_FIELDS:
        notices += tuple(_on_a_railings_size(question, window, valued))
        waits_for += (_JOINTS,) if "bar_mm" in valued.assumed and "width_mm" not in light.values else ()
    if question and stated.maker:
        notices += tuple(beyond_its_frames(stated.maker, _frame_mm(valued, stated, question, project)))
    if demands := declared_demands(question, stated.maker, packages) if stated.maker or packages else {}:
        question = read_either({name: each for name, each in values.items() if name not in demands})
    if "interlayer" in valued.found.borrowed and _bars_an_acoustic_foil(question):
        valued.found.pass_over("interlayer")
        question = read_either({name: each for name, each in values.items() if name not in demands})
    inherited = valued.found.borrowed | stated.added
    return Resolved(
        window=window,
        number=light.number,
        type=stated.type,
        is_divided=len(stated.lights) > 1,
        placed=valued.placed,
        values=values,
        inherited=project.defaults if inherited == project.defaults else inherited,  # most take all, and share one copy
        assumed=valued.assumed,
        question=question,
        problems=() if question else _by_stated_field(problems, stated, light),
        notices=notices,
        remarks=remarks,
        waits_for=waits_for,
        packages=packages,
        demands=demands,
        glass_to_keep=dict(zip(MAKEUP_FIELDS, reversed(stated.kept.get(light.number, ())), strict=False)),
    )


def _on_a_railings_size(question: Situation, window: Window, valued: _Valued) -> Iterator[Notice]:
    """Notices on glass in a shoe or on clamps whose own sides nobody gave, as it is cut to them."""
    if "side_mm" in valued.assumed and "width_mm" not in valued.light.values:
        yield _NO_ROOM_AT_THE_ENDS
    if question.supports is Supports.FOOT and question.height_mm == read_or_none(
        SIDE.read, window.measured.get("height_mm")
    ):
        yield _MODEL_ABOVE_SHOE


def _bars_an_acoustic_foil(asked: Asked | None) -> bool:
    """Whether it has ordinary PVB, though the supplier is to answer for its sound insulation."""
    return isinstance(asked, Situation) and asked.interlayer is Foil.PVB and leaves_sound_to_the_supplier(asked)


def _of_another_stock(window: Window, issued: Revision) -> tuple[Need, ...]:
    """A need if the window was issued as a maker's type which this stock lacks, and so would read as a built-in one."""
    for placing in issued.ordered.get(window.key, ()):
        code = next((unit.package for unit in placing.light.units if unit.package), None)
        is_unknown = code and all(each.code != code for each in in_use().packages)
        if is_unknown and placing.window.values.get("type") == window.values.get("type"):
            cause = msg(
                "It was issued with the package {code}, which this stock does not have. Open the project where its"
                " maker's stock is in use, or give the window another type.",
                code=echo(code),
            )
            return (Need("type", cause),)
    return ()


def _taken_packages(values: dict[str, object]) -> dict[SashName, Package]:
    """Takes the packages that were named out of a light's values, which keep their make-ups."""
    found = {sash: each for sash, name in PACKAGE_FIELDS.items() if isinstance(each := values.get(name), Package)}
    for sash in found:
        del values[PACKAGE_FIELDS[sash]]
    return found


def _frame_mm(valued: _Valued, stated: Statement, question: Asked, project: Project) -> tuple[float, float]:
    """The sides of a light's frame. Round a clear opening, it is what the deductions make it."""
    if valued.placed:
        modules_mm = valued.placed.frame.width_mm, valued.placed.frame.height_mm
    else:
        given = stated.window.values.get("side_mm") or project.defaults.get("side_mm")
        side_mm = read_or_none(DEDUCTION.read, given) or usual_deduction(valued.found.values).side_mm
        modules_mm = question.width_mm + 2 * side_mm, question.height_mm + 2 * side_mm
    return modules_mm[0] - FRAME_ALLOWANCE_MM, modules_mm[1] - FRAME_ALLOWANCE_MM


def _inherited(stated: Statement, light: StatedLight, arrangement: Arrangement | None, project: Project) -> Inherited:
    """A light's values over its window's and the project's, with what a door among its neighbours implies."""
    own, measured = stated.own, stated.window.measured
    if light.values:
        own = over(light.values, own)
    if "makeup" in own:
        own = with_its_outer_sash(own)
    if arrangement and arrangement.has_a_door_among_others:
        own = {"sill_height_mm": 0, **own}  # the whole window stands on the floor with its door
        if arrangement.is_beside_a_door(light.number):
            use = use_of(inherit(own, measured, project).values)
            if use in (None, Use.WINDOW):
                own = {**own, "use": Use.BESIDE_DOOR}
            elif use is Use.BY_STAIRS:
                own = {"outside_glass": "safety", **own}
    return inherit(own, measured, project)


def _place(valued: _Valued, stated: Statement, arrangement: Arrangement, project: Project) -> Iterator[Problem]:
    """Gives the light its sides and its sill."""
    light, found = valued.light, valued.found
    values, number = found.values, light.number
    placed, sill_mm = arrangement.place(light.number, values, _deduction(valued, stated, project), free_sides(values))
    valued.placed = placed
    if number in arrangement.doors:
        valued.notices += (SIZE_ESTIMATED,)
    is_cut = number in arrangement.doors and "sill_height_mm" in values and sill_mm != placed.deduction.side_mm
    problems = list(out_of_range(number, placed, is_cut))
    yield from problems
    sides = {"width_mm": placed.box.width_mm, "height_mm": placed.box.height_mm}
    yield from larger_than_its_share(light, arrangement.frame)
    values |= {name: light.values.get(name, STAND_IN_SIDES[name] if problems else mm) for name, mm in sides.items()}
    if sill_mm is not None:
        values["sill_height_mm"] = sill_mm
        if (
            "guard" not in light.values
            and not arrangement.is_in_the_lowest_row(number)
            and begins_above_the_guard(values)
        ):
            found.pass_over("guard")
            values.pop("guard", None)
    if (
        len(stated.lights) > 1
        and "shape" not in light.values
        and read_or_none(SHAPE.read, values.get("shape")) not in (None, Shape.RECTANGLE)
    ):
        cause = msg("A divided window is a rectangle. Give a shaped light by itself.")
        yield from (Problem(name, "conflict", cause) for name in ("shape", *stated.division_fields))
    below = stated.lights.get(arrangement.frame.neighbours(number).get(Side.BOTTOM, 0))
    if below and not below.opaque and read_or_none(SUPPORTS.read, values.get("supports")) in FIXING_FIELDS:
        cause = msg("A railing in a base shoe or on clamps has one row of glass. Divide it only into columns.")
        yield from (Problem(name, "conflict", cause) for name in ("supports", "rows_mm"))


def _deduction(valued: _Valued, stated: Statement, project: Project) -> Deduction:
    """What the frame takes of a light.

    A window's own deduction holds for its lights, but not for a door among them. The project's is for sashes alone.
    """
    light, found = valued.light, valued.found
    usual, use = usual_deduction(found.values), use_of(found.values)
    given = {} if use is Use.DOOR and "use" in light.values else dict(stated.deductions)
    if stated.shared_deductions and use is not Use.DOOR and usual.side_mm:
        found.borrowed |= {name: project.defaults[name] for name in stated.shared_deductions if name not in given}
        given = stated.shared_deductions | given
    used = ("side_mm", "bar_mm") if len(stated.lights) > 1 else ("side_mm",)
    valued.assumed |= {name: getattr(usual, name) for name in used if name not in given}
    return replace(usual, **given) if given else usual


def _against_its_type(stated: Statement, light: StatedLight, values: Values, method: Method) -> Iterator[Problem]:
    """The faults of a light's values that its window's type rules out, or needs and lacks."""
    named = stated.type
    if named and named.sashes and not light.values.keys() & {"glazing", "makeup", "outer_glazing", "outer_makeup"}:
        yield from named.sashes.conflicts_with({**values, **stated.window.values})
    if named and named.needs_its_fall and method is Method.EN16612 and not _says_what_guards(values):
        yield Problem("fall_height_m", "missing", _FRENCH)
    # A page and the single routes have a field for each sash. A row, or a type, may have had both in one.
    if "makeup" in values and values.keys() & {"outer_glazing", "outer_makeup"} and (named or stated.window.line):
        try:
            refuse_a_hidden_sash(str(values["makeup"]))
        except BadValue as error:
            yield error.at("makeup")


def _says_what_guards(values: Values) -> bool:
    return (
        "fall_height_m" in values
        or "guard" in values
        or bool(read_or_none(read_yes_or_no, values.get("behind_railing")))
    )


def _by_stated_field(problems: list[Problem], stated: Statement, light: StatedLight) -> tuple[Problem, ...]:
    """Each fault once, at the field where its value was stated. A field that could not be read has only that fault."""
    window = stated.window

    def traced(problem: Problem) -> Problem:
        if problem.field in light.values and light in window.lights:
            return replace(problem, within=("lights", window.lights.index(light)))
        origin = stated.origins.get(problem.field)
        return replace(problem, field=origin, part=problem.field if origin == "size" else "") if origin else problem

    unread = {problem.field for problem in window.problems}
    is_type_unread = "type" in unread or any(problem.code == "unknown_window_type" for problem in problems)
    first: dict[object, Problem] = {}
    for problem in map(traced, problems):
        is_the_types = is_type_unread and (problem.field, problem.code) == ("glazing", "missing")
        if problem.field not in unread and not is_the_types:
            first.setdefault((problem.within, problem.field, problem.code), problem)
    return (*window.problems, *first.values())
