"""All that is asked of ifcopenshell: the elements that matter, their relations and their triangles."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np

from app.ifc.reading.mesh import Floats, Mesh
from app.ifc.survey import PROPERTY_SET, Element, ElementKind, Entities
from app.inputs.problems import printable

Entity = Any

# Many times faster than the default kernel, to which it leaves what it cannot do itself.
_KERNEL = "hybrid-cgal-simple-opencascade"
_NOT_A_BODY = re.compile(r"axis|box|boundingbox|footprint|plan|profile|annotation|clearance|lighting|cog|survey")
_GLASS = re.compile(r"glas|glaz|lasi(?!kuitu|villa)|verre|vitr|vidr|vetro|szk[lł]o|sklo|стекл|玻璃|ガラス", re.I)
_NOT_GLASS = re.compile(r"fib(er|re)|wool|wolle|faser|glasull|bead|leiste|list|glaslat|frame\b|rahmen|gasket", re.I)
_LEAST_TRANSPARENCY = 0.1
_LONGEST_NAME = 200
_DEEPEST_NESTING = 20
_OWN_FILES = Path("/proc/self/fd")


@dataclass(frozen=True)
class Body:
    """Elements of one type share a mesh."""

    mesh: Mesh
    placement: Floats

    @property
    def placed(self) -> Mesh:
        return self.mesh.moved(self.placement)


@dataclass(frozen=True)
class Storey:
    name: str
    elevation_m: float  # as the designer counts it
    level_m: float  # in the model's coordinates
    building: int


class IfcFile:
    def __init__(self, text: str) -> None:
        self._file = _opened(text)
        self.schema: str = self._file.schema
        self.metres: float = ifcopenshell.util.unit.calculate_unit_scale(self._file)
        self._parents: dict[int, Entity] = {}
        self._parts: defaultdict[int, list[Entity]] = defaultdict(list)
        for whole, part in self._related("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements"):
            self._parents[part.id()] = whole
        for whole, part in self._related("IfcRelAggregates", "RelatingObject", "RelatedObjects"):
            self._parents[part.id()] = whole
            self._parts[whole.id()].append(part)
        self._types = self._by_object("IfcRelDefinesByType", "RelatingType", "RelatedObjects")
        self._materials = self._by_object("IfcRelAssociatesMaterial", "RelatingMaterial", "RelatedObjects")
        self._openings = self._by_object("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement")
        self._hosts = self._by_object("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement")

    def all(self, *classes: str) -> list[Entity]:
        return [each for name in classes for each in self._file.by_type(name)]

    def parts(self, whole: Entity) -> list[Entity]:
        return self._parts.get(whole.id(), [])

    def within(self, entity: Entity, *classes: str) -> Entity | None:
        """The nearest whole, or the place, of one of these classes that it belongs to."""
        for _ in range(_DEEPEST_NESTING):
            entity = self._parents.get(entity.id())
            if entity is None or any(entity.is_a(name) for name in classes):
                return entity
        return None

    def opening_of(self, filling: Entity) -> Entity | None:
        return self._openings.get(filling.id())

    def host_of(self, entity: Entity) -> Entity | None:
        """The wall or the roof that it sits in."""
        opening = self.opening_of(entity)
        host = None if opening is None else self._hosts.get(opening.id())
        return self.within(entity, "IfcCurtainWall") if host is None else host

    def holes_in(self, entity: Entity) -> list[Entity]:
        return [each.RelatedOpeningElement for each in entity.HasOpenings if each.RelatedOpeningElement is not None]

    def place_of(self, entity: Entity, name: str) -> Entity | None:
        """Its storey or building; some exporters give that only to the host."""
        place, host = self.within(entity, name), self.host_of(entity)
        return self.within(host, name) if place is None and host is not None else place

    def is_external(self, entity: Entity) -> bool | None:
        own = [each.RelatingPropertyDefinition for each in entity.IsDefinedBy if each.is_a("IfcRelDefinesByProperties")]
        for definition in (*own, *(getattr(self._types.get(entity.id()), "HasPropertySets", None) or ())):
            for each in getattr(definition, "HasProperties", None) or ():
                if each.Name == "IsExternal":
                    value = getattr(getattr(each, "NominalValue", None), "wrappedValue", None)
                    if isinstance(value, bool):
                        return value
        return None

    def predefined_type(self, entity: Entity) -> str:
        own = getattr(entity, "PredefinedType", None)
        return str(own or getattr(self._types.get(entity.id()), "PredefinedType", None) or "")

    def is_made_of_glass(self, entity: Entity) -> bool:
        """By the names of its materials, for an element that is all of one piece."""
        material = self._materials.get(entity.id())
        if material is None and entity.id() in self._types:
            material = self._materials.get(self._types[entity.id()].id())
        used = [] if material is None else self._file.traverse(material)
        return any(_names_glass(str(each.Name)) for each in used if each.is_a("IfcMaterial"))

    def element(self, entity: Entity, kind: ElementKind) -> Element:
        of_type, storey = self._types.get(entity.id()), self.place_of(entity, "IfcBuildingStorey")
        type_name = _words(getattr(of_type, "Name", None)) or _words(entity.ObjectType) or name_of(entity)
        tag = _words(entity.Tag)
        # ArchiCAD's tag is a GUID, and its name is the mark on the drawings.
        is_guid = re.fullmatch(r"[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}", tag)
        label = (name_of(entity) or tag if is_guid else tag or name_of(entity)) or _words(entity.GlobalId)
        history = None if entity.OwnerHistory is None else entity.OwnerHistory.id()
        return Element(entity.id(), _words(entity.GlobalId), kind, label, type_name, name_of(storey), history)

    def placement(self, entity: Entity) -> Floats | None:
        """None if it has none, or a broken one."""
        if entity.ObjectPlacement is None:
            return None
        try:
            matrix: Floats = ifcopenshell.util.placement.get_local_placement(entity.ObjectPlacement).astype(float)
        except (AttributeError, ValueError, TypeError):
            return None
        matrix[:3, 3] *= self.metres
        return matrix if np.isfinite(matrix).all() else None

    def storeys(self) -> dict[int, Storey]:
        by_building = defaultdict(list)
        for each in self.all("IfcBuildingStorey"):
            building = self.within(each, "IfcBuilding")
            by_building[0 if building is None else building.id()].append(each)
        storeys = {}
        for building, entities in by_building.items():
            places = list(map(self.placement, entities))
            levels = [0.0 if place is None else float(place[2, 3]) for place in places]
            # Some exporters place every storey at the building's origin, and say its level in Elevation alone.
            unplaced = len(entities) > 1 and max(levels) - min(levels) < 1e-6
            for each, place, level_m in zip(entities, places, levels, strict=True):
                stated = isinstance(each.Elevation, float | int)
                elevation_m = each.Elevation * self.metres if stated else level_m
                if stated and (unplaced or place is None):
                    level_m += elevation_m
                storeys[each.id()] = Storey(name_of(each), elevation_m, level_m, building)
        return storeys

    def north(self) -> Floats:
        """In the plan. Where the model does not say, it is along y."""
        for context in self._file.by_type("IfcGeometricRepresentationContext", include_subtypes=False):
            ratios = getattr(context.TrueNorth, "DirectionRatios", None)
            if ratios and any(ratios[:2]):
                return np.array(ratios[:2], dtype=float)
        return np.array([0.0, 1.0])

    def bodies(self, entities: list[Entity], done: Callable[[int], None]) -> dict[int, Body]:
        """Openings are not cut out, which would take most of the time."""
        contexts = {each.id(): context for each in entities if (context := _body_context(each))}
        if not contexts:
            return {}
        settings = ifcopenshell.geom.settings()
        settings.set("disable-opening-subtractions", True)
        settings.set("no-normals", True)
        settings.set("use-material-names", True)
        # Left to itself it may mesh a clearance volume in place of the body.
        settings.set("context-ids", sorted(set(contexts.values())))
        wanted = [self._file.by_id(number) for number in contexts]
        meshes: dict[str, Mesh | None] = {}
        bodies: dict[int, Body] = {}
        for shape in ifcopenshell.geom.iterator(settings, self._file, include=wanted, geometry_library=_KERNEL):
            if _NOT_A_BODY.fullmatch(shape.context.lower()):
                continue
            geometry = shape.geometry
            if geometry.id not in meshes:
                meshes[geometry.id] = _mesh(geometry)
            placement = np.array(shape.transformation.matrix).reshape(4, 4).T
            if (mesh := meshes[geometry.id]) and np.isfinite(placement).all():
                bodies.setdefault(shape.id, Body(mesh, placement))
            done(len(bodies))
        return bodies

    def entities(self) -> Entities:
        sets = [each for each in self.all("IfcPropertySet") if each.Name == PROPERTY_SET]
        users = {each.id(): self._file.get_inverse(each) for each in sets}
        # Another program may since have shared a property, or moved a set to a type. What others use stays.
        free = [each for each in sets if all(user.is_a("IfcRelDefinesByProperties") for user in users[each.id()])]
        earlier = {each.id() for each in free} | {user.id() for each in free for user in users[each.id()]}
        properties = {value.id(): value for each in free for value in each.HasProperties or ()}
        earlier |= {
            number
            for number, value in properties.items()
            if all(user.id() in earlier for user in self._file.get_inverse(value))
        }
        histories = self.all("IfcOwnerHistory")
        return Entities(
            self._file.get_max_id(),
            frozenset(earlier),
            needs_history=self.schema == "IFC2X3",
            any_history=histories[0].id() if histories else None,
        )

    def _related(self, relation: str, one: str, many: str) -> Iterator[tuple[Entity, Entity]]:
        for each in self._file.by_type(relation):
            whole, parts = getattr(each, one), getattr(each, many)
            if whole is not None and parts is not None:
                yield from ((whole, part) for part in (parts if isinstance(parts, tuple) else (parts,)))

    def _by_object(self, relation: str, one: str, many: str) -> dict[int, Entity]:
        return {part.id(): whole for whole, part in self._related(relation, one, many)}


def _opened(text: str) -> Any:
    """The library parses a file faster than a string, and Linux lets that file stay in memory.

    Its lazy parsing is faster still, but can misplace a damaged window where this one gives up on it.
    """
    if hasattr(os, "memfd_create") and _OWN_FILES.is_dir():
        with os.fdopen(os.memfd_create("model"), "w", encoding="ascii", newline="") as file:
            file.write(text)
            file.flush()
            with suppress(ifcopenshell.Error):  # It forgives more in a string.
                return ifcopenshell.open(_OWN_FILES / str(file.fileno()), ".ifc")
    return ifcopenshell.file.from_string(text)


def name_of(entity: Entity | None) -> str:
    return "" if entity is None else _words(entity.Name)


def _words(value: object) -> str:
    return " ".join(printable(value[:_LONGEST_NAME]).split()) if isinstance(value, str) else ""


def _names_glass(name: str) -> bool:
    return bool(_GLASS.search(name)) and not _NOT_GLASS.search(name)


def _body_context(entity: Entity) -> int | None:
    named = {
        str(each.RepresentationIdentifier).lower(): each.ContextOfItems
        for each in reversed(getattr(entity.Representation, "Representations", None) or ())
        if each.ContextOfItems is not None and str(each.ContextOfItems.ContextType).lower() != "plan"
    }
    name = "body" if "body" in named else next((name for name in named if not _NOT_A_BODY.fullmatch(name)), None)
    return None if name is None else int(named[name].id())


def _mesh(geometry: Any) -> Mesh | None:
    points = np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)
    triangles = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3).astype(np.intp)
    if not len(triangles) or not np.isfinite(points).all():
        return None
    # The library makes up a style, named after the class, for what has none; a window's is transparent.
    styles = [(not re.fullmatch(r"Ifc[A-Za-z]+|DefaultMaterial", each.name), each) for each in geometry.materials]
    glass = [own and (each.transparency >= _LEAST_TRANSPARENCY or _names_glass(each.name)) for own, each in styles]
    used = np.frombuffer(geometry.material_ids_buffer, dtype=np.int32)  # -1, the last, for none
    mesh = Mesh(
        points, triangles, np.array([*glass, False])[used], np.array([*(own for own, _ in styles), False])[used]
    )
    return mesh if (has_area := mesh.areas > 1e-12).all() else mesh.only(has_area) if has_area.any() else None
