"""Triangles, and the little geometry that is asked of them."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

PARALLEL = float(np.cos(np.radians(3)))
_GRID_M = 1e-5
_STEEPEST = 0.05  # of a face's normal: a steeper one is the side of a solid terrain, or of the building's pit
_WIDEST_HOLE_M = 3.0  # the terrain often has a hole for the building, a little larger than it


@dataclass(frozen=True)
class Mesh:
    """Triangles in space. `glazed` and `styled` say of each whether its style is glass, and whether it has one."""

    points: Floats
    triangles: Indices
    glazed: NDArray[np.bool_]
    styled: NDArray[np.bool_]

    @cached_property
    def digest(self) -> bytes:
        """A hash that is equal for equal meshes. Some exporters write a type's geometry anew for each window."""
        arrays = self.points, self.triangles, self.glazed, self.styled
        return hashlib.blake2b(b"".join(array.tobytes() for array in arrays)).digest()

    @cached_property
    def corners(self) -> Floats:
        return self.points[self.triangles]

    @cached_property
    def _faces(self) -> tuple[Floats, Floats]:
        corners = self.corners
        crossed = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        doubled = np.linalg.norm(crossed, axis=1)
        return crossed / np.maximum(doubled, 1e-30)[:, None], doubled / 2

    @property
    def normals(self) -> Floats:
        return self._faces[0]

    @property
    def areas(self) -> Floats:
        return self._faces[1]

    @cached_property
    def main_normal(self) -> Floats:
        """The normal of the parallel faces that have the most area between them."""
        largest = self.normals[np.argsort(-self.areas)[:24]]
        alike = np.abs(largest @ self.normals.T) > PARALLEL
        normal: Floats = largest[np.argmax(alike @ self.areas)]
        return normal

    @cached_property
    def planes(self) -> list[Floats]:
        """The axes of each plane that it may lie in. In a deep frame the largest faces are the reveals."""
        normals = self.normals[np.argsort(-self.areas)]
        found: list[Floats] = []
        while len(normals) and len(found) < 6:
            found.append(axes_of(normals[0]))
            normals = normals[np.abs(normals @ normals[0]) < PARALLEL]
        # A round frame has more reveals than those, and its ring lies where its points spread the least.
        _, directions = np.linalg.eigh(np.cov(self.points.T))
        ring = normals[np.argsort(-np.abs(normals @ directions[:, 0]))[:1]]
        return [*found, *map(axes_of, ring)]

    def moved(self, matrix: Floats) -> "Mesh":
        return replace(self, points=self.points @ matrix[:3, :3].T + matrix[:3, 3])

    def only(self, chosen: NDArray[np.bool_] | Indices) -> "Mesh":
        used, triangles = np.unique(self.triangles[chosen], return_inverse=True)
        return Mesh(self.points[used], triangles.reshape(-1, 3), self.glazed[chosen], self.styled[chosen])

    def solids(self) -> Iterator["Mesh"]:
        """The parts that share no point."""
        labels = np.arange(len(self.points))
        while True:
            of_corners = labels[self.triangles]
            lowest = of_corners.min(axis=1)
            if (of_corners == lowest[:, None]).all():
                break
            np.minimum.at(labels, of_corners.ravel(), np.repeat(lowest, 3))
            while ((jumped := labels[labels]) != labels).any():
                labels = jumped
        order = np.argsort(lowest, kind="stable")
        for chosen in np.split(order, np.flatnonzero(np.diff(lowest[order])) + 1):
            if len(chosen):
                yield self.only(chosen)

    def shadow(self, axes: Floats, facing: float = 1e-3) -> BaseGeometry:
        """The shadow on the plane of the first two axes, of the faces whose cosine to the third is over `facing`."""
        flat = self.corners[(np.abs(self.normals @ axes[2]) > facing) & (self.areas > 1e-10)] @ axes[:2].T
        return shapely.union_all(shapely.polygons(flat), grid_size=_GRID_M)


def joined(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(each.points) for each in meshes)])
    return Mesh(
        np.concatenate([each.points for each in meshes]),
        np.concatenate([each.triangles + start for each, start in zip(meshes, starts, strict=False)]),
        np.concatenate([each.glazed for each in meshes]),
        np.concatenate([each.styled for each in meshes]),
    )


def axes_of(normal: Floats) -> Floats:
    """The axes of the plane that has this normal, as rows: level along it, up its slope, and the normal."""
    x, y, z = normal
    level = float(np.hypot(x, y))
    along = np.array([-y / level, x / level, 0]) if level > 1e-4 else np.array([1.0, 0, 0])
    return np.array([along, [-z * along[1], z * along[0], x * along[1] - y * along[0]], normal])


def hull(flat: Floats) -> BaseGeometry:
    return shapely.convex_hull(shapely.LineString(flat))


def polygons_in(geometry: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, Polygon) and not part.is_empty]


def smallest_rectangle(geometry: BaseGeometry) -> tuple[Floats, Floats, Floats]:
    """The smallest rectangle around a shape: its two directions as rows, and its least and greatest coordinates."""
    points = shapely.get_coordinates(geometry.convex_hull)
    edges = np.diff(points, axis=0)
    angles = np.arctan2(edges[:, 1], edges[:, 0]) if len(edges) else np.zeros(1)
    turns = np.array([[np.cos(angles), np.sin(angles)], [-np.sin(angles), np.cos(angles)]]).transpose(2, 0, 1)
    turned = turns @ points.T
    best = np.argmin(np.ptp(turned, axis=2).prod(axis=1))
    return turns[best], turned[best].min(axis=1), turned[best].max(axis=1)


class Relief:
    """The top of some meshes, such as the terrain or a pitched roof, to be sounded from above."""

    def __init__(self, meshes: Sequence[Mesh]) -> None:
        self._corners, self._normals = np.empty((0, 3, 3)), np.empty((0, 3))
        if meshes:
            mesh = joined(meshes)
            faces = np.abs(mesh.normals[:, 2]) > _STEEPEST
            self._corners, self._normals = mesh.corners[faces], mesh.normals[faces]
        self._tree = shapely.STRtree(np.asarray(shapely.polygons(self._corners[:, :, :2])))

    def level_m(self, place: Floats) -> float | None:
        """The level of its top at a place in the plan, or None if it does not come near."""
        if not len(self._corners):
            return None
        point = shapely.Point(place)
        faces = self._tree.query(point, predicate="intersects")
        if not len(faces):
            faces = self._tree.query_nearest(point, max_distance=_WIDEST_HOLE_M)
        if not len(faces):
            return None
        corners, normals = self._corners[faces], self._normals[faces]
        levels = corners[:, 0, 2] - ((place - corners[:, 0, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
        return float(np.clip(levels, corners[:, :, 2].min(axis=1), corners[:, :, 2].max(axis=1)).max())
