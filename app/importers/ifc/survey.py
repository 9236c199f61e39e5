"""What was found in a model. None of it depends on the ground or on anything else that the user may correct.

Levels and points are metres in the model's own coordinates.

This is a STORED FORMAT: a project file keeps these classes, field by field (`survey_file.py`), and every later release
must open it. Never rename or remove a field or an enumeration's value, or change its meaning or its default, which
the file leaves out. A new field needs a default that is right for the files that lack it.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from app.en16612.rules.uses import LOW_SILL_MM
from app.plate.outline import Point
from app.project.measured import GlassFrom

Ring = tuple[Point, ...]


class ElementKind(StrEnum):
    WINDOW = "window"
    DOOR = "door"
    PLATE = "plate"


class Skip(StrEnum):
    INNER = "inner"
    OPAQUE = "opaque"
    RAILING = "railing"
    DUPLICATE = "duplicate"
    DEMOLISHED = "demolished"


class GlassFault(StrEnum):
    GLASS_NOT_FOUND = "glass_not_found"
    CURVED_GLASS = "curved_glass"


class Guess(StrEnum):
    """What may be in doubt of a model. `settling.py` has the readings of each."""

    UNMESHED = "unmeshed"
    OUTSIDE = "outside"
    CLEAR_DOORS = "clear_doors"
    STOREY_FLOORS = "storey_floors"
    RAISED_ROOMS = "raised_rooms"
    NO_FLOOR = "no_floor"
    LOW_GROUND = "low_ground"
    HIGH_TERRAIN = "high_terrain"
    CELLAR = "cellar"
    TERRACE = "terrace"
    RAILING = "railing"
    FLAT_ROOF = "flat_roof"
    ROOF_TERRACE = "roof_terrace"
    OPEN_SASHES = "open_sashes"


@dataclass(frozen=True, slots=True)
class Element:
    """A window, a door or a plate; a glass railing is a plate. `number` and `history` are of entities in the file."""

    number: int
    global_id: str
    kind: ElementKind
    label: str
    type_name: str
    storey: str
    history: int | None
    in_railing: bool = False  # or in a stair
    notes: tuple[tuple[str, str], ...] = ()  # its names and properties that bear on glass, each with its heading


@dataclass(frozen=True, slots=True)
class Cut:
    """A pane's size and shape, as the questions name them. `hollow` if a notch or a hole was taken as glass.

    `template` has the corners in mm of an outline that strays from that shape. It and `low_side_at` are from outside.
    """

    width_mm: int
    height_mm: int
    shape: str = "rectangle"
    low_side_mm: int | None = None
    area_m2: float | None = None
    perimeter_mm: int | None = None
    hollow: bool = False
    template: Ring = ()
    low_side_at: Literal["left", "right"] | None = None


@dataclass(frozen=True, slots=True)
class ModelPane:
    """One pane in its place. `side` is its facade, or None in a roof, and `ring` its outline there or in the plan."""

    element: Element
    glass_from: GlassFrom
    cut: Cut
    tilt_deg: float
    bottom_m: float
    top_m: float
    building: int
    side: int | None
    ring: Ring
    screened: bool = False  # another part of the building stands in front of it
    floor_m: float | None = None
    other_floor_m: float | None = None  # by the other reading, where the floor is in doubt
    slab_outside_m: float | None = None
    flat_roof_m: float | None = None  # outside it and above that slab: it would stop the fall if it were a terrace
    terrain_m: float | None = None  # outside it
    behind_railing: bool = False
    guesses: frozenset[Guess] = frozenset()
    from_corner_m: float | None = None  # only where the wall's zones can be told
    from_a_door_m: float | None = None  # sideways, to the nearest door in its own wall


@dataclass(frozen=True, slots=True)
class Facade:
    """One side of a building, from outside: x runs from 0 at the left corner to `length_m`, and y is the level."""

    bearing_deg: float  # that it faces, clockwise from north
    length_m: float
    depth_m: float
    silhouette: tuple[Ring, ...]
    terrain: Ring = ()  # as a line along it


@dataclass(frozen=True, slots=True)
class Building:
    """One outline of walls. Its plan is turned so that facade 0 is at the bottom; the others follow anticlockwise."""

    name: str
    ground_m: float
    ground_storey: str | None
    base_m: float  # of its lowest part
    top_m: float
    storeys: tuple[tuple[str, float], ...]
    plan: tuple[Ring, ...]
    facades: tuple[Facade, ...]
    size_m: tuple[float, float]  # of the smallest rectangle around the plan, the shorter side first
    rectangular: bool


@dataclass(frozen=True, slots=True)
class Entities:
    """What writing into the file needs. `earlier` are the entities of results that were written before."""

    earlier: frozenset[int]
    needs_history: bool
    any_history: int | None


@dataclass(frozen=True, slots=True)
class Survey:
    """A model's buildings and outer panes, and the elements that gave no pane, each with its reason."""

    schema: str
    buildings: tuple[Building, ...]
    panes: tuple[ModelPane, ...]
    faults: tuple[tuple[Element, GlassFault], ...]
    skipped: tuple[tuple[Element, Skip], ...]
    entities: Entities
    unmeshed: tuple[str, ...] = ()  # the names of the elements whose geometry could not be read
    # For `take_in`: what was measured of the skipped elements, and the buildings that have no other glass, which
    # are numbered on from `buildings`. The sets are of elements' numbers.
    skipped_panes: tuple[ModelPane, ...] = ()
    skipped_buildings: tuple[Building, ...] = ()
    skipped_curved: frozenset[int] = frozenset()
    taken_in: frozenset[int] = frozenset()


PROPERTY_SET = "Lasimitta_Glass"


def may_guard(bottom_m: float, floor_m: float) -> bool:
    """Whether a pane begins low enough over its floor to guard a fall."""
    return 1000 * (bottom_m - floor_m) < LOW_SILL_MM
