"""A unit as it is ordered. Equal units are one line of the order, and each can stand in for another.

Revisions store these classes member by member, so a new member needs a default.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

from app.en16612.rules.demands import demand_in_words, left_to_the_supplier
from app.en16612.rules.frameless import HANDRAIL_OR_TEST
from app.explain.message import Message, Notice, msg
from app.glass.makeup import Foil
from app.plate.outline import Outline, Point, Shape

RequirementCode = Literal["edge_finish", "handrail_or_test", "interlayer", "left_to_supplier", "template"]

_FINISHES = {"seamed": msg("Seamed edge: {edges}."), "polished": msg("Polished edge: {edges}.")}
_FOILS: dict[str, Message] = {
    Foil.PVB: msg("ordinary PVB, not acoustic"),
    Foil.ACOUSTIC: msg("acoustic PVB"),
    Foil.STIFF_PVB: msg("stiff, structural PVB"),
    Foil.IONOPLAST: msg("ionoplast"),
}
_ANY_PVB = msg("PVB, which may be acoustic")
_EDGES = {"bottom": msg("bottom"), "right": msg("right"), "top": msg("top"), "left": msg("left")}


@dataclass(frozen=True, slots=True)
class UnitSize:
    """A size and a shape. An area and a perimeter are given only for the shape `other`."""

    width_mm: float
    height_mm: float
    shape: Shape = Shape.RECTANGLE
    low_side_mm: float | None = None
    area_m2: float | None = None
    perimeter_mm: float | None = None
    corners: tuple[Point, ...] = ()  # only in the cutting size of a unit that has a template

    @property
    def is_named(self) -> bool:
        """Whether its figures say all of its outline. The card is not told a low side."""
        return self.shape is not Shape.OTHER and (self.low_side_mm is not None or not self.shape.has_low_side)

    @property
    def outline(self) -> Outline:
        """Its outline, or else the rectangle that encloses it."""
        if not self.is_named:
            return Outline(self.width_mm, self.height_mm)
        return Outline(self.width_mm, self.height_mm, shape=self.shape, low_side_mm=self.low_side_mm)


@dataclass(frozen=True, slots=True)
class Requirement:
    """What the factory must do to a unit besides making it as written, in no language.

    `field` and `value` are those that ask for it, as the API names them. `edges` are those that a finish is for, and
    `panes` the numbers of those that a foil is for, from the outside, unless it is that of every laminate.
    """

    code: RequirementCode
    field: str = ""
    value: str = ""
    edges: tuple[str, ...] = ()
    panes: tuple[int, ...] = ()

    @property
    def goes_without_saying(self) -> bool:
        """Whether it is a foil that the specification alone would bring: one that it names, or else ordinary PVB."""
        return self.code == "interlayer" and (self.value == Foil.PVB or self.field in ("makeup", "left_to_supplier"))

    @property
    def is_a_stiff_foil(self) -> bool:
        """Whether it asks for a foil that is stiffer than the one a factory would supply unasked."""
        return self.code == "interlayer" and self.value in (Foil.STIFF_PVB, Foil.IONOPLAST)


@dataclass(frozen=True, slots=True)
class OrderedUnit:
    """All that one sash's glass must be. A lean and a template are as seen from outside."""

    sash: Literal["inner", "outer"]
    specification: str
    clear: UnitSize
    package: str | None = None
    cut: UnitSize | None = None  # in whole millimetres. None until a frame's edge cover is given
    requirements: tuple[Requirement, ...] = ()
    low_side_at: Literal["left", "right"] | None = None  # of a sloping top, where a model tells it
    template: tuple[Point, ...] = ()  # the clear opening's corners in a model, anticlockwise

    @property
    def size(self) -> UnitSize:
        """The cutting size, or else the clear opening."""
        return self.cut or self.clear

    @property
    def needs_a_template(self) -> bool:
        return any(each.code == "template" for each in self.requirements)

    @property
    def corners(self) -> tuple[Point, ...]:
        """Its template as it is cut, or else of the clear opening."""
        return self.cut.corners if self.cut else self.template

    @property
    def area_m2(self) -> float:
        if corners := self.corners:
            return abs(sum(a * d - b * c for (a, b), (c, d) in pairwise((*corners, corners[0])))) / 2e6
        return self.size.area_m2 or self.size.outline.area_m2


def whole_mm(length_mm: float) -> float:
    """The nearest millimetre, a half going up."""
    return float(math.floor(round(length_mm, 6) + 0.5))


def in_words(requirements: Sequence[Requirement], briefly: bool = False) -> list[Notice]:
    """A unit's requirements as the factory reads them. All that is left to the supplier is one."""
    said = [Notice(each.code, _worded(each)) for each in requirements if each.code != "left_to_supplier"]
    left = (each for each in requirements if each.code == "left_to_supplier")
    if demands := tuple(demand_in_words(each.field, each.value) for each in left):
        brief = Notice("left_to_supplier", msg("Left to the supplier: {demands}.", demands=demands))
        said.append(brief if briefly else left_to_the_supplier(demands))
    return said


def _worded(requirement: Requirement) -> Message:
    if requirement.code == HANDRAIL_OR_TEST.code:
        return HANDRAIL_OR_TEST.message
    if requirement.code == "template":
        return msg("Cut to a template.")
    if requirement.field == "interlayer_family":
        return msg("Foil of stiffness family {family} or higher (EN 16612).", family=requirement.value)
    if requirement.code == "interlayer":
        foil = _ANY_PVB if requirement.field == "left_to_supplier" else _FOILS.get(requirement.value, requirement.value)
        if requirement.panes:
            return msg("Foil of pane {numbers} from outside: {foil}.", numbers=requirement.panes, foil=foil)
        return msg("Foil: {foil}.", foil=foil)
    edges = tuple(_EDGES.get(edge, edge) for edge in requirement.edges)
    return Message(_FINISHES.get(requirement.value, _FINISHES["polished"]).template, {"edges": edges})
