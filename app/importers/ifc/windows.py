"""States a surveyed model's windows: one for each pane, with what its place tells either method."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from pydantic import TypeAdapter

from app.en16612.pane_fields import SHAPE_FIELDS
from app.en16612.rules.uses import BESIDE_A_DOOR_MM, Use
from app.explain.message import msg
from app.importers.ifc.survey import Building, Element, ElementKind, GlassFault, ModelPane, Ring, Survey
from app.inputs.numbers import HeightM
from app.inputs.problems import Problem, Refusal
from app.loads.coefficients import FLATTEST_PITCH_DEG, Surface, Zone
from app.plate.outline import Point
from app.project.doubts import Doubt
from app.project.fields import LIGHT_FIELDS, NEEDED
from app.project.file.contents import Found, InModel, Stated
from app.project.file.opening import fault_at
from app.project.project import Project

FAULTS = {
    GlassFault.GLASS_NOT_FOUND: msg(
        "This element may be glazed, but its glass could not be found in the model. Calculate it by hand."
    ),
    GlassFault.CURVED_GLASS: msg("This glass is curved, domed or folded. Both methods are for flat glass only."),
}
# The field takes no more, and would take less for metres.
_HIGHEST_SILL_MM, _LEAST_SILL_MM = 20_000, 10
_WIDEST_MULLION_M = 0.3
_HEIGHT: TypeAdapter[float] = TypeAdapter(HeightM)
_FROM_THE_MODEL = {"elevation_m", "building_height_m"}


@dataclass(frozen=True, slots=True)
class Standing:
    """A building on its ground, with the height that is calculated with. The user may have given either."""

    building: Building
    ground_m: float  # where it is lowest
    height_m: float
    is_given: bool = False  # the ground, which is then level

    def ground_line(self, side: int) -> Ring:
        facade = self.building.facades[side]
        level_m = self.ground_m if self.is_given else self.building.ground_m
        return facade.terrain if facade.terrain and not self.is_given else ((0, level_m), (facade.length_m, level_m))

    def zone_borders_m(self, side: int) -> tuple[float, float]:
        """From a corner, A ends at e/5 and B at e. e = min(b, 2h), b across the wind (EN 1991-1-4, figure 7.5)."""
        e_m = min(self.building.facades[side].depth_m, 2 * self.height_m)
        return e_m / 5, e_m


@dataclass(frozen=True, slots=True)
class Origin:
    """A window's place in the model. There is no pane where the glass could not be found.

    `values` has the fields that the model fills, also those that only the other method asks.
    """

    element: Element
    pane: ModelPane | None = None
    top_above_ground_m: float | None = None
    values: Mapping[str, str] = field(default_factory=dict)
    in_doubt: bool = False


Origins = Mapping[int, Origin]  # by a window's line. One that the user has added has none


@dataclass(frozen=True)
class ModelReading:
    """What only a model's documents need of it."""

    survey: Survey  # with its doubts settled
    standings: list[Standing]
    origins: Origins


def lacking(project: Project) -> list[Problem]:
    """A problem for each thing that a model cannot say, and the user has not."""
    cause = msg("A model does not say this. Give it for the whole model.")
    return [
        Problem(group[0], "missing", cause)
        for group in NEEDED[project.method]
        if not set(group) & {*project.defaults, *_FROM_THE_MODEL}
    ]


def ground_under_m(pane: ModelPane, building: Building, given_m: float | None = None) -> float:
    """The level that one would fall on. A slab is buried only by terrain, or by a ground that the user gives."""
    levels = pane.slab_outside_m, pane.terrain_m if given_m is None else given_m
    return max((level_m for level_m in levels if level_m is not None), default=building.ground_m)


def _lowest_ground_m(survey: Survey, number: int) -> float:
    building = survey.buildings[number]
    levels = [level_m for each in building.facades for _, level_m in each.terrain or [(0, building.ground_m)]]
    own = (pane for pane in survey.panes if pane.building == number and pane.side is not None)
    return round(min(*levels, *(ground_under_m(pane, building) for pane in own)), 3) + 0.0


def stand(survey: Survey, project: Project, ground_level_m: float | None) -> list[Standing]:
    standings = []
    for number, building in enumerate(survey.buildings):
        ground_m = _lowest_ground_m(survey, number) if ground_level_m is None else ground_level_m
        if ground_level_m is not None and ground_m >= building.top_m:
            cause = msg("The ground must be below the building's top, at {top} m.", top=round(building.top_m, 2))
            raise Refusal(Problem("ground_level_m", "out_of_range", cause))
        given = project.defaults.get("building_height_m")
        height_m = _HEIGHT.validate_python(given) if given else max(round(building.top_m - ground_m, 2), 0.0)
        standings.append(Standing(building, ground_m, height_m, ground_level_m is not None))
    return standings


def state_windows(
    survey: Survey, project: Project, ground_level_m: float | None = None, doubts: Sequence[Doubt] = ()
) -> tuple[Found, ModelReading]:
    """A window for each pane of a settled survey, and one with a fault for each element whose glass was not found."""
    standings, heights_mm = stand(survey, project, ground_level_m), _glazed_heights_mm(survey.panes)
    doubted = {line for doubt in doubts for line in doubt.lines}
    windows, origins, seen = [], {}, Counter[str]()

    def stated(line: int, element: Element, measured: dict[str, str]) -> Stated:
        seen[element.global_id] += 1  # a pane is known by its element, and its place among that element's panes
        name = f"{element.global_id}/{seen[element.global_id]}"
        model = InModel(pane=name, kind=_kind(element), storey=element.storey, measured=measured)
        notes = {"notes": dict(element.notes)} if element.notes else {}
        return {"line": line, "id": element.label, "model": model, **notes}

    for line, pane in enumerate(survey.panes, 1):
        standing = standings[pane.building]
        measured = {name: str(value) for name, value in _values(pane, standing) if value is not None}
        top_m = round(pane.top_m - standing.ground_m, 3) + 0.0
        origins[line] = Origin(pane.element, pane, top_m, measured, line in doubted)
        windows.append(window := stated(line, pane.element, measured))
        window["model"]["glass_from"] = pane.glass_from
        if pane.cut.hollow:
            window["model"]["hollow"] = True
        if pane.cut.template:
            window["model"]["template"] = [list(corner) for corner in pane.cut.template]
        if pane.cut.low_side_at:
            window["model"]["low_side_at"] = pane.cut.low_side_at
        if heights_mm.get(pane):
            window["model"]["glazed_height_mm"] = heights_mm[pane]
    has_sills = any(pane.floor_m is not None for pane in survey.panes)
    for line, (element, fault) in enumerate(survey.faults, len(windows) + 1):
        known = _without_a_pane(element, standings, has_sills or element.number in survey.taken_in)
        measured = {name: str(value) for name, value in known if name in LIGHT_FIELDS[project.method]}
        origins[line] = Origin(element)
        windows.append(window := stated(line, element, measured))
        window["faults"] = [fault_at(window, "", Problem("", fault.value, FAULTS[fault]))]
    return Found(windows, doubts=doubts), ModelReading(survey, standings, origins)


def _glazed_heights_mm(panes: Sequence[ModelPane]) -> dict[ModelPane, float]:
    """For each pane in a wall that has no sill, the height of all the glass of its window or curtain wall.

    A facade's plates are taken as one curtain wall, with the windows that stand among them.
    """
    with_no_sill = [pane for pane in panes if pane.side is not None and pane.floor_m is None]
    if not with_no_sill:
        return {}
    points: defaultdict[object, list[Point]] = defaultdict(list)
    for pane in (each for each in panes if each.side is not None):
        points[pane.element] += pane.ring
        if pane.element.kind is ElementKind.PLATE:
            points[pane.building, pane.side] += pane.ring
    spans = {whole: [(min(each), max(each)) for each in zip(*own, strict=True)] for whole, own in points.items()}
    heights_mm = {}
    for pane in with_no_sill:
        own = spans[pane.element]
        wall = spans.get((pane.building, pane.side), own)
        meets = all(
            a < d + _WIDEST_MULLION_M and c < b + _WIDEST_MULLION_M for (a, b), (c, d) in zip(own, wall, strict=True)
        )
        levels = (*own[1], *wall[1]) if meets else own[1]
        heights_mm[pane] = float(round(1000 * (max(levels) - min(levels))))
    return heights_mm


def _without_a_pane(element: Element, standings: list[Standing], at_the_floor: bool) -> Iterator[tuple[str, object]]:
    """What is known of an element whose glass was not found, for when the user gives its size.

    With no sill it would pass as glass that nobody can walk into.
    """
    if use := _use_of(element):
        yield "use", use
    if at_the_floor:
        yield "sill_height_mm", 0
    if len(standings) == 1:
        yield "building_height_m", _metres(standings[0].height_m)


def _kind(element: Element) -> list[str]:
    """What names an element's type. A door and a window are never one type, nor are two with no name."""
    return [str(element.kind), element.type_name or element.global_id]


def _values(pane: ModelPane, standing: Standing) -> Iterator[tuple[str, object]]:
    """All that the model says of a pane, whichever method asks. A negative top, sill or fall enters as 0."""
    cut = pane.cut
    yield from (("width_mm", cut.width_mm), ("height_mm", cut.height_mm))
    if cut.shape != "rectangle":
        yield from ((name, getattr(cut, name)) for name in SHAPE_FIELDS)
    yield "elevation_m", _metres(pane.top_m - standing.ground_m)
    yield "building_height_m", _metres(standing.height_m)
    if pane.side is None:
        flat = pane.tilt_deg < FLATTEST_PITCH_DEG
        yield "surface", Surface.FLAT_ROOF if flat else Surface.MONOPITCH_ROOF
        yield "pitch_deg", None if flat else pane.tilt_deg
        yield "use", Use.ROOF
        return
    yield "surface", Surface.WALL
    if use := _use_of(pane.element):
        yield "use", use
    elif pane.from_a_door_m is not None and 1000 * pane.from_a_door_m < BESIDE_A_DOOR_MM:
        yield "use", Use.BESIDE_DOOR
    if pane.from_corner_m is not None:
        a_m, b_m = standing.zone_borders_m(pane.side)
        yield "zone", Zone.A if pane.from_corner_m <= a_m else Zone.B if pane.from_corner_m <= b_m else Zone.C
    if pane.floor_m is not None:
        sill_mm = round(1000 * (pane.bottom_m - pane.floor_m))
        yield "sill_height_mm", min(sill_mm, _HIGHEST_SILL_MM) if sill_mm >= _LEAST_SILL_MM else 0
        below_m = ground_under_m(pane, standing.building, standing.ground_m if standing.is_given else None)
        yield "fall_height_m", _metres(pane.floor_m - below_m)
        yield "behind_railing", "true" if pane.behind_railing else None


def _use_of(element: Element) -> Use | None:
    if element.kind is ElementKind.DOOR:
        return Use.DOOR
    return Use.RAILING if element.in_railing else None


def _metres(value_m: float) -> float:
    return max(round(value_m, 2), 0) + 0.0
