"""Which elements have glass, and by which rule it is found. No window is left out in silence."""

from dataclasses import dataclass, field, replace

import numpy as np

from app.ifc.reading import flat_glass
from app.ifc.reading.flat_glass import Curved, FlatGlass
from app.ifc.reading.ifc import Body, Entity, IfcFile
from app.ifc.reading.mesh import Floats, Mesh, joined
from app.ifc.survey import Element, ElementKind, Fault, Skip

_CLASSES = {ElementKind.WINDOW: "IfcWindow", ElementKind.DOOR: "IfcDoor", ElementKind.PLATE: "IfcPlate"}


@dataclass
class FoundGlass:
    glazed: list[tuple[Entity, Element, list[FlatGlass]]] = field(default_factory=list)
    faults: list[tuple[Element, Fault]] = field(default_factory=list)
    skipped: list[tuple[Element, Skip]] = field(default_factory=list)


def candidates(model: IfcFile) -> list[tuple[Entity, ElementKind]]:
    """A plate that is part of a window or a door is that one's glass."""
    return [
        (entity, kind)
        for kind, name in _CLASSES.items()
        for entity in model.all(name)
        if kind is not ElementKind.PLATE or model.within(entity, "IfcWindow", "IfcDoor") is None
    ] + [(wall, ElementKind.PLATE) for wall in model.all("IfcCurtainWall") if _is_one_piece(model, wall)]


def to_mesh(model: IfcFile, entity: Entity, kind: ElementKind) -> list[Entity]:
    opening = model.opening_of(entity) if kind is ElementKind.WINDOW else None
    return [entity, *model.parts(entity), *([] if opening is None else [opening])]


class GlassFinder:
    def __init__(self, model: IfcFile, bodies: dict[int, Body]) -> None:
        self._model, self._bodies = model, bodies
        self._known: dict[object, tuple[Floats, list[FlatGlass] | None]] = {}
        self.found = FoundGlass()
        self.doors: list[Floats] = []  # the points of each, glazed or not

    def add(self, entity: Entity, kind: ElementKind) -> None:
        model, body = self._model, self._body(entity)
        in_curtain_wall = kind is ElementKind.PLATE and model.within(entity, "IfcCurtainWall") is not None
        found: list[FlatGlass] | None = []
        if body and kind is ElementKind.DOOR:
            self.doors.append(body.placed.points)
        if body:
            # A plate is one piece, so its material tells of all of it.
            plain = not body.mesh.glazed.any() and entity.is_a("IfcPlate")
            if plain and model.is_made_of_glass(entity):
                body = Body(_all_glass(body.mesh), body.placement)
            guess = kind is ElementKind.WINDOW or (in_curtain_wall and not body.mesh.styled.any())
            found = self._in_body(body, guess)
        if found == [] and kind is ElementKind.WINDOW:
            found = self._without_body(entity)
        if found == [] and kind is not ElementKind.WINDOW and not in_curtain_wall and not entity.is_a("IfcCurtainWall"):
            return  # a solid door, or a plate of steel
        element = model.element(entity, kind)
        if model.within(entity, "IfcRailing", "IfcStair") is not None:
            self.found.skipped.append((element, Skip.RAILING))
        elif found:
            self.found.glazed.append((entity, element, found))
        elif found is not None and body and kind is ElementKind.PLATE:
            self.found.skipped.append((element, Skip.OPAQUE))
        elif (host := model.host_of(entity)) is not None and model.is_external(host) is False:
            self.found.skipped.append((element, Skip.INNER))
        else:
            self.found.faults.append((element, Fault.CURVED_GLASS if found is None else Fault.GLASS_NOT_FOUND))

    def _body(self, entity: Entity) -> Body | None:
        parts = [(part, body) for part in self._model.parts(entity) if (body := self._bodies.get(part.id()))]
        own = self._bodies.get(entity.id())
        if not parts or entity.is_a("IfcCurtainWall"):
            return own
        meshes = [
            _all_glass(body.placed) if part.is_a("IfcPlate") and self._model.is_made_of_glass(part) else body.placed
            for part, body in parts
        ]
        return Body(joined([*meshes, *([own.placed] if own else [])]), np.eye(4))

    def _in_body(self, body: Body, guess: bool) -> list[FlatGlass] | None:
        """None for curved glass. It is found once for all elements that have equal meshes and lean alike."""
        turn = body.placement[:3, :3]
        key = (body.mesh.digest, guess, (np.round([*(turn.T @ turn), turn[2]], 6) + 0.0).tobytes())
        if key not in self._known:
            # About the origin: map coordinates would leave the outlines few digits.
            first = np.eye(4)
            first[:3, :3] = turn
            first[:3, 3] = -turn @ body.mesh.points[0]
            self._known[key] = np.linalg.inv(first).astype(float), _sheets_in(body.mesh.moved(first), guess)
        back, found = self._known[key]
        return found and [sheet.moved(body.placement @ back) for sheet in found]

    def _without_body(self, window: Entity) -> list[FlatGlass]:
        opening, host = self._model.opening_of(window), self._model.host_of(window)
        if opening is not None and (void := self._bodies.get(opening.id())):
            around = None if host is None else self._bodies.get(host.id())
            if found := flat_glass.opening_extent(void.placed, around.placed if around else None):
                return found
        sizes = (window.OverallWidth, window.OverallHeight)
        in_roof = host is not None and (host.is_a("IfcRoof") or host.is_a("IfcSlab"))
        placement = self._model.placement(window)
        if in_roof or placement is None or not all(isinstance(size, float | int) for size in sizes):
            return []
        return flat_glass.stated_extent(placement, *(size * self._model.metres for size in sizes))


def _sheets_in(mesh: Mesh, guess: bool) -> list[FlatGlass] | None:
    try:
        found = flat_glass.transparent_sheets(mesh) if mesh.glazed.any() else []
    except Curved:
        return None
    return found or (flat_glass.thin_sheets(mesh) or flat_glass.window_extent(mesh) if guess else [])


def _all_glass(mesh: Mesh) -> Mesh:
    return replace(mesh, glazed=np.ones_like(mesh.glazed))


def _is_one_piece(model: IfcFile, curtain_wall: Entity) -> bool:
    return curtain_wall.Representation is not None and not model.parts(curtain_wall)
