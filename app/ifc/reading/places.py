"""Where a pane is in its building: which way is out, what lies under it, and how near a corner is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from app.ifc.reading.fabric import Piece, Pieces, Role
from app.ifc.reading.flat_glass import FlatGlass
from app.ifc.reading.ifc import Storey
from app.ifc.reading.mesh import Floats
from app.ifc.reading.plans import Plan, outline_of, ring_of
from app.ifc.survey import Element, ModelPane
from app.loads.coefficients import STEEPEST_PITCH_DEG

# How far from the glass each side is sounded: just past a thin wall, and past a thick one.
_NEAR_M, _FAR_M = 0.45, 0.9
_STEP_M = 0.3  # a floor this much above the pane's lower edge, or a balcony above the floor, is still beside it
_THICKEST_FLOOR_M = 1.2  # anything deeper slopes
_HEADROOM_M = 1.9
_IN_THE_FACADE_M = 1.0
_SQUARE_TO_THE_FACADE = math.cos(math.radians(10))


@dataclass(frozen=True)
class Setting:
    """What the model says of a pane's element. A window's own IsExternal is too often wrong to be asked."""

    element: Element
    host_is_external: bool | None
    storey: Storey | None


@dataclass(frozen=True)
class _Side:
    direction: Floats
    near: Point
    far: Point


class Surroundings:
    def __init__(self, pieces: Sequence[Piece], storeys: Sequence[Storey]) -> None:
        self.walls = Pieces([each for each in pieces if each.role is Role.WALL])
        self._slabs = Pieces([each for each in pieces if each.role in (Role.FLOOR, Role.ROOF)])
        self._rooms = Pieces([each for each in pieces if each.role is Role.ROOM])
        self._storeys = storeys
        self._sections: dict[tuple[Plan, int], BaseGeometry] = {}
        self._facades: dict[tuple[Plan, int], Floats] = {}

    def place(self, sheet: FlatGlass, setting: Setting, plan: Plan, building: int) -> ModelPane | None:
        """None for inner glazing."""
        tilt_deg = round(math.degrees(math.acos(min(abs(sheet.normal[2]), 1))), 1)
        bottom_m, top_m = float(sheet.ring[:, 2].min()), float(sheet.ring[:, 2].max())
        centre = (sheet.ring.min(axis=0) + sheet.ring.max(axis=0)) / 2
        found = (setting.element, sheet.glass_from, sheet.cut, tilt_deg, bottom_m, top_m, building)
        if tilt_deg <= STEEPEST_PITCH_DEG:
            indoors = not setting.host_is_external and self._is_between_rooms(Point(centre[:2]), bottom_m, top_m)
            return None if indoors else ModelPane(*found, side=None, ring=ring_of(plan.in_plan(sheet.ring)))
        normal = sheet.normal[:2] / np.hypot(*sheet.normal[:2])
        sides = [
            _Side(way, Point(centre[:2] + _NEAR_M * way), Point(centre[:2] + _FAR_M * way)) for way in (normal, -normal)
        ]
        level_m = float(centre[2])
        out = self._outside(sides, level_m, top_m, setting.host_is_external, plan)
        if out is None and self._is_inner(sides, level_m, top_m, setting.host_is_external, plan):
            return None
        known = out is not None
        if out is None:
            out = max(sides, key=lambda each: each.far.distance(plan.outline.centroid))
        inward = [each for each in sides if each is not out or not known]
        side = int(np.argmax(plan.outwards @ out.direction))
        seen = plan.in_facade(sheet.ring, side)
        floor_m = self._floor_m(inward, bottom_m, top_m, setting.storey, plan)
        in_facade = seen[:, 2].max() <= _IN_THE_FACADE_M
        square = plan.outwards[side] @ out.direction >= _SQUARE_TO_THE_FACADE
        return ModelPane(
            *found,
            side=side,
            ring=ring_of(seen),
            screened=not in_facade and self._is_screened(out, plan.outwards[side], seen[:, 2].max(), level_m),
            floor_m=floor_m,
            slab_outside_m=self._slab_outside_m(out, floor_m) if known and floor_m is not None else None,
            from_corner_m=self._from_corner_m(seen, plan, side) if plan.rectangular and in_facade and square else None,
        )

    def _outside(
        self, sides: list[_Side], level_m: float, top_m: float, host_is_external: bool | None, plan: Plan
    ) -> _Side | None:
        """The side that is out of doors, if one can be told from the other: by the rooms, the outline or the sky."""
        in_room = [self._is_in_room(side, level_m) for side in sides]
        beyond = [plan.closed and not plan.outline.intersects(side.far) for side in sides]
        # A corridor may have no room modelled, so a wall that says it is an inner one is believed before the rooms.
        if in_room[0] != in_room[1] and (host_is_external is not False or beyond[in_room[0]]):
            return sides[in_room[0]]
        if beyond[0] != beyond[1]:
            return sides[beyond[1]]
        covered = [self._is_covered(side, top_m) for side in sides]
        if covered[0] != covered[1] and host_is_external is not False:
            return sides[covered[0]]
        if not any(in_room) and host_is_external is not False and plan.closed:
            enclosed = [self._section(plan, level_m).intersects(side.far) for side in sides]
            if enclosed[0] != enclosed[1]:
                return sides[enclosed[0]]
        return None

    def _is_inner(
        self, sides: list[_Side], level_m: float, top_m: float, host_is_external: bool | None, plan: Plan
    ) -> bool:
        """For a pane whose two sides look alike. What is unknown is external."""
        if host_is_external is not None:
            return not host_is_external
        if all(self._is_in_room(side, level_m) for side in sides):
            return True
        return plan.closed and all(
            self._is_covered(side, top_m) and self._section(plan, level_m).intersects(side.far) for side in sides
        )

    def _is_in_room(self, side: _Side, level_m: float) -> bool:
        return bool(self._rooms.meeting(LineString([side.near, side.far]), level_m, level_m))

    def _is_between_rooms(self, place: Point, bottom_m: float, top_m: float) -> bool:
        above, below = top_m + _NEAR_M, bottom_m - _NEAR_M
        in_rooms = self._rooms.meeting(place, above, above) and self._rooms.meeting(place, below, below)
        return bool(in_rooms and any(slab.low_m > top_m + 1 for slab in self._slabs.meeting(place)))

    def _is_covered(self, side: _Side, top_m: float) -> bool:
        return bool(self._slabs.meeting(side.far, low_m=top_m))

    def _section(self, plan: Plan, level_m: float) -> BaseGeometry:
        """What the walls enclose at about this level. Higher up it may be less than the plan."""
        key = (plan, round(level_m * 2))
        if key not in self._sections:
            self._sections[key] = shapely.union_all(outline_of(self.walls.meeting(plan.outline, level_m, level_m)))
        return self._sections[key]

    def _is_screened(self, out: _Side, outward: Floats, depth_m: float, level_m: float) -> bool:
        start = shapely.get_coordinates(out.far)[0]
        return bool(self.walls.meeting(LineString([start, start + depth_m * outward]), level_m, level_m))

    def _floor_m(
        self, inward: list[_Side], bottom_m: float, top_m: float, storey: Storey | None, plan: Plan
    ) -> float | None:
        """The highest floor under the pane. A storey's level often lies below the finished floor, so it comes last."""
        highest_m = max(top_m - _STEP_M, bottom_m + _STEP_M / 2)
        levels = []
        for side in inward:
            place = LineString([side.near, side.far])
            slabs = self._slabs.meeting(place, high_m=highest_m)
            found = [each.high_m for each in slabs if each.role is Role.FLOOR and _is_level(each)]
            found += [each.low_m for each in self._rooms.meeting(place, bottom_m, top_m)]
            # A tall pane may pass a slab. That is a floor only if a person can stand on it.
            levels += [
                level
                for level in found
                if level <= bottom_m + _STEP_M or (level <= highest_m and self._has_headroom(place, level))
            ]
        # Upper floors may be missing from the model.
        if storey and storey.level_m <= bottom_m + _STEP_M and max(levels, default=-math.inf) < storey.level_m - 1:
            levels.append(storey.level_m)
        own = [each.level_m for each in self._storeys if each.building in (plan.owner, 0)]
        return max(levels or [level for level in own if level <= bottom_m + _STEP_M], default=None)

    def _has_headroom(self, place: BaseGeometry, level_m: float) -> bool:
        return any(each.meeting(place, low_m=level_m + _HEADROOM_M) for each in (self._slabs, self._rooms))

    def _slab_outside_m(self, out: _Side, floor_m: float) -> float | None:
        """A balcony or a terrace. A ledge that does not reach so far stops no fall."""
        slabs = [each.high_m for each in self._slabs.meeting(out.far, high_m=floor_m + _STEP_M) if _is_level(each)]
        return max((level for level in slabs if level <= floor_m + _STEP_M), default=None)

    def _from_corner_m(self, seen: Floats, plan: Plan, side: int) -> float | None:
        """None where the facade is shorter at the pane's level, as a tower's is on a podium: it has other corners."""
        length_m = float(plan.size_m[side % 2])
        if (plan, side) not in self._facades:
            views = (plan.in_facade(each.points, side) for each in self.walls.meeting(plan.outline))
            self._facades[plan, side] = np.array(
                [
                    (*view.min(axis=0)[:2], *view.max(axis=0)[:2])
                    for view in views
                    if view[:, 2].min() <= _IN_THE_FACADE_M
                ]
            ).reshape(-1, 4)
        left, low, right, high = self._facades[plan, side].T
        beside = (low < seen[:, 1].max()) & (high > seen[:, 1].max() - _STEP_M)
        reach_m = 0.0
        for start_m, end_m in sorted(zip(left[beside].tolist(), right[beside].tolist(), strict=True)):
            if start_m <= reach_m + _IN_THE_FACADE_M:
                reach_m = max(reach_m, end_m)
        if reach_m < length_m - _IN_THE_FACADE_M:
            return None
        return max(min(float(seen[:, 0].min()), length_m - float(seen[:, 0].max())), 0.0)


def _is_level(slab: Piece) -> bool:
    return slab.high_m - slab.low_m <= _THICKEST_FLOOR_M
