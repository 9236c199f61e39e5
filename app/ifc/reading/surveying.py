"""Surveys a model, from its text."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from app.explain.message import msg
from app.ifc.reading.doors import Doors
from app.ifc.reading.fabric import Piece, Pieces, Role, fabric_of, holes_to_mesh, piece_of
from app.ifc.reading.glazing import FoundGlass, GlassFinder, candidates, to_mesh
from app.ifc.reading.ifc import IfcFile, name_of
from app.ifc.reading.mesh import hull
from app.ifc.reading.places import Setting, Surroundings
from app.ifc.reading.plans import Plan, building_of, find_plans
from app.ifc.survey import Building, ElementKind, ModelPane, Skip, Survey
from app.inputs.problems import Problem, Refusal

NO_WINDOWS = Problem(
    "file",
    "no_windows",
    msg(
        "The model has no windows, glazed doors or curtain-wall glass. Export the architect's model, with its windows."
    ),
)


def survey(text: str, progress: Callable[[int, int], None]) -> Survey:
    model = IfcFile(text)
    del text
    elements = candidates(model)
    if not elements:
        raise Refusal(NO_WINDOWS)
    fabric = list(fabric_of(model))
    wanted = [
        *(each for entity, kind in elements for each in to_mesh(model, entity, kind)),
        *(each for entity, role in fabric for each in (entity, *holes_to_mesh(model, entity, role))),
    ]
    total = len(wanted) + len(elements)
    bodies = model.bodies(wanted, lambda done: progress(done, total))
    finder = GlassFinder(model, bodies)
    for done, (entity, kind) in enumerate(elements, len(wanted)):
        progress(done, total)
        finder.add(entity, kind)
    glazing = finder.found
    if not (glazing.glazed or glazing.faults or glazing.skipped):
        raise Refusal(NO_WINDOWS)

    pieces = [piece_of(model, entity, role, bodies) for entity, role in fabric if entity.id() in bodies]
    glazed = {element.number for _, element, _ in glazing.glazed}
    for entity, kind in elements:
        # Openings are not cut out of walls, so what fills one adds nothing to them.
        host = model.host_of(entity)
        in_wall = host is not None and host.is_a("IfcWall") and host.id() in bodies
        is_steel = kind is ElementKind.PLATE and host is None and entity.id() not in glazed
        if entity.id() in bodies and not in_wall and not is_steel:
            pieces.append(piece_of(model, entity, Role.WALL, bodies, convex=not entity.is_a("IfcCurtainWall")))
    doors = Doors(finder.doors)
    buildings, panes = _placed(model, glazing, pieces, doors)
    return Survey(model.schema, buildings, panes, tuple(glazing.faults), tuple(glazing.skipped), model.entities())


def _placed(
    model: IfcFile, glazing: FoundGlass, pieces: list[Piece], doors: Doors
) -> tuple[tuple[Building, ...], tuple[ModelPane, ...]]:
    """Adds the inner glazing to what `glazing` has skipped. A building with no outer glass is left out."""
    if not glazing.glazed:
        return (), ()
    storeys = model.storeys()
    around = Surroundings(pieces, list(storeys.values()))
    corners = [np.concatenate([sheet.ring for sheet in sheets]) for _, _, sheets in glazing.glazed]
    places = [hull(points[:, :2]) for points in corners]
    owners = [model.place_of(entity, "IfcBuilding") for entity, _, _ in glazing.glazed]
    numbers = [0 if owner is None else owner.id() for owner in owners]
    lowest_top_m = min(float(points[:, 2].max()) for points in corners) - 0.01
    plans = find_plans(around.walls, list(zip(places, numbers, strict=True)), model.north(), lowest_top_m)
    nearest = shapely.STRtree([plan.outline for plan in plans]).nearest(places)
    for (_, _, sheets), index in zip(glazing.glazed, nearest, strict=True):
        plans[index].normals += [sheet.normal for sheet in sheets]

    external: dict[int, bool | None] = {}
    panes: defaultdict[Plan, list[ModelPane]] = defaultdict(list)
    glass = defaultdict(list)
    for (entity, element, sheets), points, index in zip(glazing.glazed, corners, nearest, strict=True):
        host, storey, plan = model.host_of(entity), model.place_of(entity, "IfcBuildingStorey"), plans[index]
        if host is not None and host.id() not in external:
            external[host.id()] = model.is_external(host)
        setting = Setting(
            element, None if host is None else external[host.id()], None if storey is None else storeys[storey.id()]
        )
        placed = [around.place(sheet, setting, plan, 0) for sheet in sheets]
        if not any(placed):
            glazing.skipped.append((element, Skip.INNER))
            continue
        # One pane that is out of doors takes its window's others with it.
        outer = replace(setting, host_is_external=True)
        placed = [pane or around.place(sheet, outer, plan, 0) for pane, sheet in zip(placed, sheets, strict=True)]
        found = [
            replace(pane, from_a_door_m=doors.gap_m(sheet)) for pane, sheet in zip(placed, sheets, strict=True) if pane
        ]
        panes[plan] += sorted(found, key=lambda pane: (round(pane.bottom_m, 1), min(pane.ring)))
        glass[plan].append(points)

    used, fabric = [plan for plan in plans if plan in panes], Pieces(pieces)
    names = {each.id(): name_of(each) for each in model.all("IfcBuilding")}
    buildings = tuple(
        building_of(plan, names.get(plan.owner, ""), fabric, list(storeys.values()), np.concatenate(glass[plan]))
        for plan in used
    )
    return buildings, tuple(replace(pane, building=index) for index, plan in enumerate(used) for pane in panes[plan])
