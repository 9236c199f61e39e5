"""A pane's true outline, and which of its edges are held. Points are (x, y) in mm from the lower left corner."""

import math
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import pairwise

import numpy as np

from app.inputs.choices import Choice
from app.plate.material import Array

Point = tuple[float, float]

_CHORDS_OF_A_CIRCLE = 96

# Our own choices. A point support has no finite stress, so what the glass bears beside a clamp is shown by test.
CLAMP_FROM_EDGE_MM = 25.0
LEFT_OUT_AT_CLAMP_MM = 50.0


class Side(StrEnum):
    BOTTOM = "bottom"
    RIGHT = "right"
    TOP = "top"
    LEFT = "left"


class Supports(StrEnum):
    """How a pane is held: by the edges that lie in a frame along their whole length, or by fixings."""

    FOUR = "four"
    TOP_FREE = "top_free"
    LEFT_RIGHT = "left_right"
    TOP_BOTTOM = "top_bottom"
    FOOT = "foot"  # a base shoe
    CLAMPS = "clamps"  # four, on the edges
    BOLTS = "bolts"  # through holes

    @property
    def free_sides(self) -> tuple[Side, ...]:
        return _FREE_SIDES[self]


_FREE_SIDES = {
    Supports.FOUR: (),
    Supports.TOP_FREE: (Side.TOP,),
    Supports.LEFT_RIGHT: (Side.BOTTOM, Side.TOP),
    Supports.TOP_BOTTOM: (Side.LEFT, Side.RIGHT),
    Supports.FOOT: (Side.RIGHT, Side.TOP, Side.LEFT),
    Supports.CLAMPS: tuple(Side),
    Supports.BOLTS: tuple(Side),
}
FRAMES = (Supports.FOUR, Supports.TOP_FREE, Supports.LEFT_RIGHT, Supports.TOP_BOTTOM)


class Shape(StrEnum):
    RECTANGLE = "rectangle"
    TRAPEZOID = "trapezoid"
    GABLE = "gable"
    ARCH = "arch"
    CIRCLE = "circle"
    OTHER = "other"

    @property
    def has_low_side(self) -> bool:
        return self in (Shape.TRAPEZOID, Shape.GABLE, Shape.ARCH)


# "Two edges" and "a triangle" are left out on purpose: neither says which one is meant.
SUPPORTS = Choice(
    Supports,
    {
        Supports.FOUR: "4, 4 edges, 4 sides, 4-sided, four-sided, 4-sidig, 4-sivuinen, all sides,"
        " four edges, four sides, all edges, neljä, neljä sivua, neljä reunaa, neljältä sivulta,"
        " neljältä reunalta, 4 sivua, nelisivuinen, kaikki reunat, fyra, fyra sidor, fyra kanter, 4 sidor, fyrsidig,"
        " fyrsidigt, alla kanter",
        Supports.TOP_FREE: "top edge free, free top, free top edge, yläreuna vapaa, vapaa yläreuna, ylhäältä vapaa,"
        " fri överkant, överkant fri, överkanten fri, fri ovankant",
        Supports.LEFT_RIGHT: "left and right, upright edges, vasen ja oikea, vasen ja oikea reuna, pystyreunat,"
        " pystysivut, pystysivuilta, pystyreunoilta, vänster och höger, vänster och höger kant, lodräta kanter",
        Supports.TOP_BOTTOM: "top and bottom, ylä ja ala, ylä- ja alareuna, ylhäältä ja alhaalta, vaakareunat,"
        " vaakasivut, vaakasivuilta, vaakareunoilta, över- och underkant, upptill och nedtill, vågräta kanter",
        Supports.FOOT: "base shoe, shoe, in a base shoe, base channel, cantilever, cantilevered, lasikenkä, kenkä,"
        " alakenkä, kenkäprofiili, lasikenkäprofiili, alaprofiili, alareunasta, alareunasta kiinnitetty, uloke,"
        " glassko, sko, bottenprofil, bottenskena, golvprofil, inspänd, inspänd i underkant",
        Supports.CLAMPS: "clamp, clamped, edge clamps, glass clamps, clips, lasipidikkeet, lasipidike, pidikkeet,"
        " pidike, lasikiinnikkeet, puristimet, puristinkiinnikkeet, klämfästen, klämfäste, glasklämmor, klämmor,"
        " glashållare",
        Supports.BOLTS: "bolt, bolted, point fixings, point-fixed, spider, pultit, pultti, pulttikiinnitys,"
        " pistekiinnitys, pistekiinnikkeet, läpipultit, bultar, bult, bultad, bultat, punktfästen, punktinfästning",
    },
)
SHAPE = Choice(
    Shape,
    {
        Shape.RECTANGLE: "rectangular, square, suorakulmio, suorakaide, neliö, rektangel, rektangulär, kvadrat",
        Shape.TRAPEZOID: "trapezium, sloping top, puolisuunnikas, vino, viisto, vino yläreuna, trapets,"
        " parallelltrapets, sned, sned överkant",
        Shape.GABLE: "pääty, harja, harjamuoto, gavel, gavelform",
        Shape.ARCH: "arched, kaari, kaareva, holvikaari, båge, valv, välvd, bågformad",
        Shape.CIRCLE: "round, circular, ympyrä, pyöreä, cirkel, rund",
        Shape.OTHER: "other shape, muu, muu muoto, annan, annan form, övrig",
    },
)


@dataclass(frozen=True, slots=True)
class Edge:
    """A straight edge by its two ends, or a curved one by many points."""

    points: tuple[Point, ...]
    held: bool


@dataclass(frozen=True, slots=True)
class Outline:
    """A pane's shape and supports, within its width and height. A trapezoid's low side is drawn on the left.

    Of the shape `other` only the enclosing rectangle is known here.

    >>> Outline(1200, 1800, shape=Shape.TRAPEZOID, low_side_mm=1100).area_m2
    1.74
    """

    width_mm: float
    height_mm: float
    supports: Supports = Supports.FOUR
    shape: Shape = Shape.RECTANGLE
    low_side_mm: float | None = None
    foot_depth_mm: float = 0.0  # of the glass in a shoe, which is below y = 0 and no part of the height
    clamp_inset_mm: float = 0.0  # from the top and the bottom

    @property
    def short_mm(self) -> float:
        return self.width_mm if self.width_mm < self.height_mm else self.height_mm

    @property
    def long_mm(self) -> float:
        return self.height_mm if self.width_mm < self.height_mm else self.width_mm

    @property
    def rise_mm(self) -> float:
        """How far the top rises above the low side."""
        return 0.0 if self.low_side_mm is None else self.height_mm - self.low_side_mm

    @property
    def rectangular(self) -> bool:
        """Whether it is a rectangle, or a shape whose top does not rise."""
        return self.shape is not Shape.CIRCLE and not self.rise_mm

    @property
    def plain(self) -> bool:
        """Whether it is a rectangle held on four edges."""
        return self.supports is Supports.FOUR and self.rectangular

    @property
    def enclosing(self) -> "Outline":
        return self if self.shape is Shape.RECTANGLE else replace(self, shape=Shape.RECTANGLE, low_side_mm=None)

    @property
    def clamps_mm(self) -> list[Point]:
        """The points that clamps hold, if their inset is known: the lower two, then the upper, each from the left."""
        if not self.clamp_inset_mm:
            return []
        across = (CLAMP_FROM_EDGE_MM, self.width_mm - CLAMP_FROM_EDGE_MM)
        return [(x, y) for y in (self.clamp_inset_mm, self.height_mm - self.clamp_inset_mm) for x in across]

    def from_clamps_mm(self, x_mm: Array, y_mm: Array) -> Array:
        """How far each point is from the nearest clamp, which reaches from the edge to the point that it holds."""
        x, y = np.reshape(self.clamps_mm, (-1, 2)).T
        inside_mm = np.clip(x_mm, CLAMP_FROM_EDGE_MM, self.width_mm - CLAMP_FROM_EDGE_MM)
        return np.asarray(np.hypot(inside_mm[..., None] - x, y_mm[..., None] - y).min(axis=-1, initial=np.inf))

    @property
    def free_sides(self) -> tuple[Side, ...]:
        return self.supports.free_sides

    @property
    def free_span_mm(self) -> float | None:
        """The length of a free edge, if there is one."""
        if self.supports is Supports.FOUR:
            return None
        return self.height_mm if self.supports is Supports.TOP_BOTTOM else self.width_mm

    @property
    def span_mm(self) -> float:
        """The length of a free edge, or else the shorter side. This is b in the dimensionless load."""
        return self.free_span_mm or self.short_mm

    @property
    def arc(self) -> tuple[float, float]:
        """The radius of an arch or a circle in mm, and half the angle that its arc takes."""
        half_mm = self.width_mm / 2
        if self.shape is Shape.CIRCLE:
            return half_mm, math.pi
        return (half_mm**2 + self.rise_mm**2) / (2 * self.rise_mm), 2 * math.atan2(self.rise_mm, half_mm)

    @property
    def area_m2(self) -> float:
        if self.rectangular:
            return self.width_mm * self.height_mm / 1e6
        below_mm2 = self.width_mm * (self.low_side_mm or 0)
        if self.shape in (Shape.TRAPEZOID, Shape.GABLE):
            return (below_mm2 + self.width_mm * self.rise_mm / 2) / 1e6
        radius_mm, angle = self.arc
        return (below_mm2 + radius_mm**2 * (angle - math.sin(2 * angle) / 2)) / 1e6

    def bounds_mm(self, x_mm: Array) -> tuple[Array, Array]:
        """The heights of the bottom edge and of the top edge at each x."""
        top_mm = self._top_mm(x_mm)
        return (self.height_mm - top_mm if self.shape is Shape.CIRCLE else np.zeros_like(top_mm)), top_mm

    def _top_mm(self, x_mm: Array) -> Array:
        off_centre = x_mm / self.width_mm - 0.5
        if self.shape is Shape.TRAPEZOID:
            return self.height_mm - self.rise_mm * (0.5 - off_centre)
        if self.rectangular or self.shape is Shape.GABLE:
            return self.height_mm - self.rise_mm * 2 * np.abs(off_centre)
        radius_mm, aside_mm = self.arc[0], off_centre * self.width_mm
        return self.height_mm - aside_mm**2 / (radius_mm + np.sqrt(np.maximum(radius_mm**2 - aside_mm**2, 0)))

    def edges(self) -> list[Edge]:
        """Its edges, anticlockwise from the lower left corner."""
        width, height, low = self.width_mm, self.height_mm, self.low_side_mm or 0.0
        if self.rectangular:
            ends = pairwise([(0.0, 0.0), (width, 0.0), (width, height), (0.0, height), (0.0, 0.0)])
            return [Edge(points, side not in self.free_sides) for side, points in zip(Side, ends, strict=True)]
        if self.shape is Shape.CIRCLE:
            return [Edge(self._arc_points(), held=self.supports is Supports.FOUR)]
        top: list[tuple[Point, ...]]
        if self.shape is Shape.ARCH:
            top = [((width, low), *self._arc_points()[1:-1], (0.0, low))]
        elif self.shape is Shape.GABLE:
            top = list(pairwise([(width, low), (width / 2, height), (0.0, low)]))
        else:
            top = [((width, height), (0.0, low))]
        lines = [((0.0, 0.0), (width, 0.0)), ((width, 0.0), top[0][0]), *top, ((0.0, low), (0.0, 0.0))]
        return [Edge(points, held=self.supports is Supports.FOUR) for points in lines if points[0] != points[-1]]

    def points(self) -> list[Point]:
        """The outline as a polygon, anticlockwise. The first point is not repeated."""
        return [point for edge in self.edges() for point in edge.points[:-1]]

    def _arc_points(self) -> tuple[Point, ...]:
        radius_mm, angle = self.arc
        chords = 2 * max(8, round(_CHORDS_OF_A_CIRCLE * angle / math.tau))
        turns = (angle * (1 - 2 * index / chords) for index in range(chords + 1))
        return tuple(
            (self.width_mm / 2 + radius_mm * math.sin(turn), self.height_mm - radius_mm * (1 - math.cos(turn)))
            for turn in turns
        )
