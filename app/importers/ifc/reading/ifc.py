"""All that is asked of ifcopenshell: the elements that matter, their relations and their triangles."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element as related
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np

from app.importers.ifc.reading.mesh import Floats, Mesh
from app.importers.ifc.reading.notes import may_bear_on_glass, notes_of
from app.importers.ifc.reading.parsing import parsed
from app.importers.ifc.reading.styles import LEAST_TRANSPARENCY, is_glass_styled, names_glass, style_all_glass
from app.importers.ifc.survey import PROPERTY_SET, Element, ElementKind, Entities
from app.inputs.problems import printable

Entity = Any

# Many times faster than the default kernel, to which it leaves what it cannot do itself.
_KERNEL = "hybrid-cgal-simple-opencascade"
_NOT_A_BODY = re.compile(r"axis|box|boundingbox|footprint|plan|profile|annotation|clearance|lighting|cog|survey")
_DEMOLISHED = re.compile(r"demoli|purettava|puretaan|\brivs|rivning|abbruch|abriss|sloop|slopen", re.IGNORECASE)
_STATUSES = ("Status", "Renovation Status", "RenovationStatus")
_PROPERTIES = ("IsExternal", "GlazingAreaFraction", "Phase Demolished", *_STATUSES)
_WITH_VALUES = ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue", "IfcPropertyListValue")
_BUILT = ("IfcWall", "IfcSlab", "IfcSpace", "IfcWindow", "IfcDoor", "IfcCurtainWall", "IfcColumn", "IfcRoof")
_LONGEST_NAME = 200
_DEEPEST_NESTING = 20
_DEEPEST_MAPPING = 4
_FLAT = re.compile("2D|Curve|Annotation")


@dataclass(frozen=True)
class Body:
    """An element's mesh, which those of one type share, and the matrix that puts it in its place."""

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
    is_empty: bool


class IfcFile:
    """A parsed model. Its lengths are `metres` long in the file, and metres in every mesh and placement."""

    def __init__(self, text: str) -> None:
        self._file = parsed(text)
        _convert_units_directly(self._file)
        style_all_glass(self._file)
        self._properties: dict[int, list[tuple[str, object]]] = {}  # by an element's or a set's number
        self._wholes: dict[int, Entity | None] = {}
        self.schema: str = self._file.schema
        self.metres: float = ifcopenshell.util.unit.calculate_unit_scale(self._file)

    def all(self, *classes: str) -> list[Entity]:
        return [each for name in classes for each in self._file.by_type(name)]

    def terrain(self) -> list[Entity]:
        features = self.all("IfcGeographicElement") if self.schema != "IFC2X3" else []
        return [*self.all("IfcSite"), *(each for each in features if self.predefined_type(each) == "TERRAIN")]

    def parts(self, whole: Entity) -> list[Entity]:
        return list(related.get_parts(whole))

    def within(self, entity: Entity, *classes: str) -> Entity | None:
        """The nearest whole, or the place, of one of these classes that it belongs to."""
        for _ in range(_DEEPEST_NESTING):
            if (number := entity.id()) not in self._wholes:
                whole = related.get_aggregate(entity) or related.get_container(entity, should_get_direct=True)
                self._wholes[number] = whole
            entity = self._wholes[number]
            if entity is None or any(entity.is_a(name) for name in classes):
                return entity
        return None

    def opening_of(self, filling: Entity) -> Entity | None:
        return related.get_filled_void(filling)

    def host_of(self, entity: Entity) -> Entity | None:
        """The wall, roof or curtain wall that an element sits in."""
        opening = self.opening_of(entity)
        host = None if opening is None else related.get_voided_element(opening)
        return self.within(entity, "IfcCurtainWall") if host is None else host

    def holes_in(self, entity: Entity) -> list[Entity]:
        return [each.RelatedOpeningElement for each in entity.HasOpenings if each.RelatedOpeningElement is not None]

    def place_of(self, entity: Entity, name: str) -> Entity | None:
        """An element's storey or building, by the class's name. Some exporters give that only to the host."""
        place, host = self.within(entity, name), self.host_of(entity)
        return self.within(host, name) if place is None and host is not None else place

    def building_of(self, entity: Entity) -> int:
        """The number of an element's IfcBuilding, or 0."""
        building = self.place_of(entity, "IfcBuilding")
        return 0 if building is None else int(building.id())

    def by_number(self, number: int) -> Entity:
        return self._file.by_id(number)

    def is_external(self, entity: Entity) -> bool | None:
        return next((value for value in self._values(entity, "IsExternal") if isinstance(value, bool)), None)

    def is_demolished(self, entity: Entity) -> bool:
        if any(value and value != "None" for value in self._values(entity, "Phase Demolished")):
            return True
        return any(_DEMOLISHED.search(str(value)) for value in self._values(entity, *_STATUSES))

    def glazed_share(self, entity: Entity) -> float | None:
        return next((each for each in self._values(entity, "GlazingAreaFraction") if isinstance(each, float)), None)

    def _values(self, entity: Entity, *names: str) -> Iterator[object]:
        return (value for name, value in self._properties_of(entity) if name in names)

    def _properties_of(self, entity: Entity) -> list[tuple[str, object]]:
        """The names and values of those properties that are ever asked for: its own, and then its type's."""
        if entity.id() not in self._properties:
            self._properties[entity.id()] = [*self._read_properties(entity)]
        return self._properties[entity.id()]

    def _read_properties(self, entity: Entity) -> Iterator[tuple[str, object]]:
        own = [each.RelatingPropertyDefinition for each in entity.IsDefinedBy if each.is_a("IfcRelDefinesByProperties")]
        sets = [each for definition in own for each in _sets_in(definition)]
        for each in (*sets, *(getattr(related.get_type(entity), "HasPropertySets", None) or ())):
            if each.id() not in self._properties:
                self._properties[each.id()] = list(_properties_in(each))
            yield from self._properties[each.id()]

    def predefined_type(self, entity: Entity) -> str:
        """An entity's PredefinedType, or else its type's. In IFC2X3 a space's has another name."""
        said = (
            getattr(each, name, None)
            for each in (entity, related.get_type(entity))
            for name in ("PredefinedType", "InteriorOrExteriorSpace")
        )
        return next((str(each) for each in said if each and each not in ("NOTDEFINED", "USERDEFINED")), "")

    def is_made_of_glass(self, entity: Entity) -> bool:
        """Whether any of an element's materials is named as glass."""
        return any(names_glass(each.Name) for each in self._materials_of(entity))

    def shows_glass(self, entity: Entity) -> bool:
        """Whether a solid or a material of an element is styled as glass. That is told without meshing it."""
        shapes = getattr(entity.Representation, "Representations", None) or ()
        looks = [look for each in self._materials_of(entity) for look in each.HasRepresentation]
        return any(is_glass_styled(self._file, each) for each in (*looks, *_styled_items(shapes, _DEEPEST_MAPPING)))

    def _materials_of(self, entity: Entity) -> list[Entity]:
        material = related.get_material(entity)
        return [] if material is None else [each for each in self._file.traverse(material) if each.is_a("IfcMaterial")]

    def element(self, entity: Entity, kind: ElementKind) -> Element:
        of_type, storey = related.get_type(entity), self.place_of(entity, "IfcBuildingStorey")
        type_name = _words(getattr(of_type, "Name", None)) or _words(entity.ObjectType) or name_of(entity)
        tag = _words(entity.Tag)
        # ArchiCAD's tag is a GUID, and its name is the mark on the drawings.
        is_guid = re.fullmatch(r"[0-9A-Fa-f]{8}(-[0-9A-Fa-f]{4}){3}-[0-9A-Fa-f]{12}", tag)
        label = (name_of(entity) or tag if is_guid else tag or name_of(entity)) or _words(entity.GlobalId)
        history = None if entity.OwnerHistory is None else entity.OwnerHistory.id()
        stated = (each for each in self._stated_of(entity) if each[1] not in (label, type_name))
        notes = notes_of(stated, is_door=kind is ElementKind.DOOR)
        global_id = _words(entity.GlobalId)
        return Element(entity.id(), global_id, kind, label, type_name, name_of(storey), history, notes=notes)

    def _stated_of(self, entity: Entity) -> Iterator[tuple[str, object]]:
        """The names and properties that may bear on an element's glass: its own, its type's and its curtain wall's."""
        for each in filter(None, (entity, self.within(entity, "IfcCurtainWall"))):
            for named in filter(None, (each, related.get_type(each))):
                yield from (("Name", named.Name), ("Description", named.Description))
            yield "Name", each.ObjectType
            yield from ((name, value) for name, value in self._properties_of(each) if name not in _PROPERTIES)

    def names(self, number: int) -> str:
        """All that an entity is called: by itself, by its type, and by the roof or the slab that it is a part of."""
        entity = self.by_number(number)
        both = filter(None, (entity, self.within(entity, "IfcRoof", "IfcSlab")))
        said = (name for each in both for name in (each.Name, each.ObjectType, name_of(related.get_type(each))))
        return " ".join(map(_words, said))

    def described(self, entity: Entity) -> str:
        """An entity's class and mark, for a message."""
        return f"{entity.is_a()} {_words(getattr(entity, 'Tag', None)) or name_of(entity) or _words(entity.GlobalId)}"

    def placement(self, entity: Entity) -> Floats | None:
        """The matrix that places an entity in the model. None if it has no placement, or a broken one."""
        if entity.ObjectPlacement is None:
            return None
        try:
            matrix: Floats = ifcopenshell.util.placement.get_local_placement(entity.ObjectPlacement).astype(float)
        except (AttributeError, ValueError, TypeError):
            return None
        matrix[:3, 3] *= self.metres
        return matrix if np.isfinite(matrix).all() else None

    def storeys(self) -> dict[int, Storey]:
        """The storeys, by their entities' numbers."""
        by_building = defaultdict(list)
        for each in self.all("IfcBuildingStorey"):
            by_building[self.building_of(each)].append(each)
        holders = (self.within(each, "IfcBuildingStorey") for each in self.all(*_BUILT))
        storeys, filled = {}, {each.id() for each in holders if each is not None}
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
                storeys[each.id()] = Storey(name_of(each), elevation_m, level_m, building, each.id() not in filled)
        return storeys

    def north(self) -> Floats:
        """The direction of north in the plan. Where the model does not say, it is along y."""
        for each in self.all("IfcMapConversion") if self.schema != "IFC2X3" else ():
            # They are the model's x axis on the map, towards the east and the north.
            east, north = each.XAxisAbscissa or 0.0, each.XAxisOrdinate or 0.0
            if north or east < 0:
                return np.array([north, east], dtype=float)
        for context in self._file.by_type("IfcGeometricRepresentationContext", include_subtypes=False):
            ratios = getattr(context.TrueNorth, "DirectionRatios", None)
            if ratios and any(ratios[:2]):
                return np.array(ratios[:2], dtype=float)
        return np.array([0.0, 1.0])

    def bodies(self, entities: list[Entity], done: Callable[[int], None], cut: bool = False) -> dict[int, Body]:
        """Meshes entities, and gives their bodies by number. Openings are `cut` out only if asked, as that is slow."""
        contexts = {each.id(): context for each in entities if (context := _body_context(each))}
        if not contexts:
            return {}
        settings = ifcopenshell.geom.settings()
        settings.set("disable-opening-subtractions", not cut)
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
        """What writing results into the file needs to know, such as the earlier results that they replace."""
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
            frozenset(earlier),
            needs_history=self.schema == "IFC2X3",
            any_history=histories[0].id() if histories else None,
        )


def _convert_units_directly(file: Any) -> None:
    """Defines each unit straight from an SI one. A foot may be 12 inches, and the library follows only one step."""
    for unit in file.by_type("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        for _ in range(_DEEPEST_NESTING):
            if not (inner := getattr(getattr(factor, "UnitComponent", None), "ConversionFactor", None)):
                break
            value = factor.ValueComponent.wrappedValue * inner.ValueComponent.wrappedValue
            factor = file.createIfcMeasureWithUnit(file.createIfcRatioMeasure(value), inner.UnitComponent)
            unit.ConversionFactor = factor


def name_of(entity: Entity | None) -> str:
    return "" if entity is None else _words(entity.Name)


def _words(value: object) -> str:
    """An attribute as one short printable line, which is empty unless it is a text."""
    return " ".join(printable(value[:_LONGEST_NAME]).split()) if isinstance(value, str) else ""


def _styled_items(shapes: Iterable[Entity], depth: int) -> Iterator[Entity]:
    for item in (item for shape in shapes for item in getattr(shape, "Items", None) or ()):
        yield from getattr(item, "StyledByItem", ())
        if depth and item.is_a("IfcMappedItem"):
            yield from _styled_items([getattr(item.MappingSource, "MappedRepresentation", None)], depth - 1)


def _sets_in(definition: Any) -> tuple[Entity, ...]:
    """The property sets of a relation's definition, which is one set, or an IfcPropertySetDefinitionSet of several."""
    if isinstance(definition, ifcopenshell.entity_instance) and definition.is_entity():
        return (definition,)  # the library is slow to find that an attribute is missing
    found = getattr(definition, "wrappedValue", definition)
    return tuple(found) if isinstance(found, tuple | list) else () if found is None else (found,)


def _properties_in(property_set: Entity) -> Iterator[tuple[str, object]]:
    """The names and values of the properties that are asked for. Our own results of an earlier time are not."""
    if property_set.Name == PROPERTY_SET:
        return
    for each in getattr(property_set, "HasProperties", None) or ():
        # By their places, which is several times faster than by their names.
        name = str(each.get_argument(0))
        if (name in _PROPERTIES or may_bear_on_glass(name)) and each.is_a() in _WITH_VALUES:
            values = each.get_argument(2)
            for value in values if isinstance(values, tuple) else [values]:
                yield name, getattr(value, "wrappedValue", None)


def has_a_body(entity: Entity) -> bool:
    return _body_context(entity) is not None


def _body_context(entity: Entity) -> int | None:
    """The number of the context in which to mesh an entity. A Body in a plan comes last, as it is mostly a drawing."""
    ranked: list[tuple[bool, bool, int, int]] = []
    for each in getattr(entity.Representation, "Representations", None) or ():
        name, context = str(each.RepresentationIdentifier).lower(), each.ContextOfItems
        if context is not None and not _NOT_A_BODY.fullmatch(name):
            in_a_plan = str(context.ContextType).lower() == "plan"
            if not in_a_plan or (name == "body" and not _FLAT.search(str(each.RepresentationType))):
                ranked.append((in_a_plan, name != "body", len(ranked), int(context.id())))
    return min(ranked)[-1] if ranked else None


def _mesh(geometry: Any) -> Mesh | None:
    """The library's geometry as a mesh, less its triangles of no area. None if nothing is left."""
    points = np.frombuffer(geometry.verts_buffer, dtype=np.float64).reshape(-1, 3)
    triangles = np.frombuffer(geometry.faces_buffer, dtype=np.int32).reshape(-1, 3).astype(np.intp)
    if not len(triangles) or not np.isfinite(points).all():
        return None
    # The library makes up a style, named after the class, for what has none; a window's is transparent.
    styles = [(not re.fullmatch(r"Ifc[A-Za-z]+|DefaultMaterial", each.name), each) for each in geometry.materials]
    glass = [own and (each.transparency >= LEAST_TRANSPARENCY or names_glass(each.name)) for own, each in styles]
    used = np.frombuffer(geometry.material_ids_buffer, dtype=np.int32)  # -1, the last, for none
    mesh = Mesh(
        points, triangles, np.array([*glass, False])[used], np.array([*(own for own, _ in styles), False])[used]
    )
    return mesh if (has_area := mesh.areas > 1e-12).all() else mesh.only(has_area) if has_area.any() else None
