"""The flat sheets of one element as its panes: sashes that are drawn open are shut, and a stack counts once.

A sash is known to be open by the gap that it leaves in its frame. It is put back there, as its sill, tilt and facade
are those of the shut window. The distances are our own choice.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely
import shapely.affinity
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from app.importers.ifc.reading.mesh import PARALLEL, Floats, Mesh, axes_of, hull, polygons_in

# Parallel sheets further apart are not layers of one pane, but the two sides of a bay.
DEEPEST_WINDOW_M = 0.5
_OUT_OF_LINE_M = 0.05  # a coupled window's sheets are in line within this
_WIDEST_RAIL_M = 0.2  # between a sash's glass and its edge
_NARROWEST_RAILS_M = 0.02  # two together. A lining has none, and is as long as its opening
_NEAREST_TRACKS_M = 0.025  # sheets that are closer are one sealed unit
_DEEPEST_REVEAL_M = 0.35
_SLITS_M = (0.15, 0.05)  # the first that leaves something of a gap
_WITHIN_THE_GAP = 0.85  # of a sheet's area, once it is shut
_LEAST_OF_ITS_BOX = 0.7  # a gap that fills less is the wedge between an open sash and its frame
_TAKEN = 0.1  # off the fit of a place that another leaf has. A coupled window's two sashes still share theirs
_MOST_SHEETS = 60  # more are a curtain wall's
_SQUARE = float(np.sin(np.radians(3)))
_UPRIGHT = 0.26  # of a frame's normal: it leans by under 15°


@dataclass(frozen=True, eq=False)
class Layer:
    """A flat sheet in space. `face` is in the plane of the first two axes, at `depth_m` along the third."""

    face: Polygon
    axes: Floats
    depth_m: float
    may_be_stacked: bool = False  # it was taken for a slid sash, but may be a layer of another pane

    @property
    def ring(self) -> Floats:
        return self.in_space(shapely.get_coordinates(self.face.exterior))

    def in_space(self, flat: Floats) -> Floats:
        points: Floats = flat @ self.axes[:2] + self.depth_m * self.axes[2]
        return points

    def is_parallel_to(self, axes: Floats) -> bool:
        return bool(abs(self.axes[2] @ axes[2]) >= PARALLEL)

    def box_in(self, axes: Floats) -> Floats:
        """Its least and its greatest coordinates along these axes, as two rows."""
        seen = self.ring @ axes.T
        return np.array([seen.min(axis=0), seen.max(axis=0)])

    def is_stacked_on(self, other: "Layer") -> bool:
        if not self.is_parallel_to(other.axes):
            return False
        seen = self.ring @ other.axes.T
        if abs(seen[:, 2].mean() - other.depth_m) > DEEPEST_WINDOW_M:
            return False
        return hull(seen[:, :2]).intersection(other.face).area > min(self.face.area, other.face.area) / 2

    def is_slid_past(self, other: "Layer") -> bool:
        """Whether both its ends are out of line with the other's, in the same direction, and its sides are in line."""
        apart = (self.box_in(other.axes) - other.box_in(other.axes))[:, :2]
        is_slid = (apart > _OUT_OF_LINE_M).all(axis=0) | (apart < -_OUT_OF_LINE_M).all(axis=0)
        return bool((is_slid & (np.abs(apart[:, ::-1]) < _OUT_OF_LINE_M).all(axis=0)).any())


class _Way(NamedTuple):
    """One way to shut a sheet."""

    frame: tuple[bool, float]  # whether it is upright, and its area
    fit: float  # the share of the sheet that lands in the gap, less the hinge's distance from the frame in metres
    shut: Layer


def unstacked(layers: Iterable[Layer]) -> list[Layer]:
    """The first sheet of each stack. A sheet that is out of line with its stack is a pane of its own, in doubt."""
    kept: list[Layer] = []
    boxes = np.empty((0, 2, 3))
    for layer in layers:
        low, high = box = layer.box_in(np.eye(3))
        near = ((boxes[:, 0] < high + DEEPEST_WINDOW_M) & (boxes[:, 1] > low - DEEPEST_WINDOW_M)).all(axis=1)
        under = [kept[index] for index in np.flatnonzero(near) if layer.is_stacked_on(kept[index])]
        if all(map(layer.is_slid_past, under)):
            kept.append(replace(layer, may_be_stacked=True) if under else layer)
            boxes = np.concatenate([boxes, [box]])
    return kept


def turned_shut(layers: Sequence[Layer], element: Mesh) -> list[Layer]:
    """Each sheet that is turned on a hinge or a pivot, back in its frame. The others are returned as they are."""
    if not 0 < len(layers) <= _MOST_SHEETS:
        return list(layers)
    is_alone = all(each.is_parallel_to(layers[0].axes) for each in layers)
    # A lantern's slopes would fit in its curb, so in a roof only a lone sash is looked for.
    planes = [axes for axes in element.planes if is_alone or _is_upright(axes)]
    ways = {
        layer: [each for axes in planes if not layer.is_parallel_to(axes) for each in _in_frame(layer, axes, element)]
        for layer in layers
    }
    frames = {layer: max(way.frame for way in own) for layer, own in ways.items() if own}
    shut: dict[Layer, Layer] = {}
    # The rails of open leaves look like a frame too, but the true one is upright and larger, and what lies in it stays.
    # Each sheet chooses twice, so that the first ones know the others' places too.
    for layer in 2 * sorted(frames, key=frames.__getitem__, reverse=True):
        if not any(layer.is_parallel_to(each.axes) for each in shut.values()):
            taken = [each for drawn, each in shut.items() if not layer.is_stacked_on(drawn)]
            shut[layer] = _likeliest(ways[layer], taken)
    return [shut.get(layer, layer) for layer in layers]


def _likeliest(ways: Sequence[_Way], taken: Sequence[Layer]) -> Layer:
    """A sheet as it most likely is when shut. In a gap that two leaves share, it may seem hinged either way."""
    return max(ways, key=lambda way: (way.frame, way.fit - _TAKEN * any(map(way.shut.is_stacked_on, taken)))).shut


def _in_frame(layer: Layer, axes: Floats, element: Mesh) -> Iterator[_Way]:
    """Each way to turn it into a gap of a frame in that plane."""
    hinge = np.cross(layer.axes[2], axes[2])
    hinge /= np.linalg.norm(hinge)
    across, shut_across = np.cross(hinge, layer.axes[2]), np.cross(hinge, axes[2])
    ring = layer.ring
    reach = ring @ across
    is_square = abs(layer.axes[2] @ axes[2]) < _SQUARE
    may_be_a_lining = is_square and float(np.ptp(reach)) <= _DEEPEST_REVEAL_M
    is_its_sash = (np.abs(element.corners @ layer.axes[2] - layer.depth_m) < _OUT_OF_LINE_M).all(axis=1)
    facing = element.only((np.abs(element.normals @ axes[2]) > PARALLEL) & ~(is_its_sash & is_square))
    depths = facing.corners @ axes[2]
    sash = np.append(element.corners[is_its_sash] @ across, reach)
    rail_m = min(reach.min() - sash.min(), sash.max() - reach.max(), _WIDEST_RAIL_M)
    for pivot in (reach.min() - rail_m, reach.max() + rail_m, (reach.min() + reach.max()) / 2):
        centre = ring[0] + (pivot - reach[0]) * across
        is_near = (np.abs(depths - centre @ axes[2]) <= _DEEPEST_REVEAL_M).all(axis=1)
        if not is_near.any():
            continue
        frame = hull(facing.corners[is_near].reshape(-1, 3) @ axes[:2].T)
        if frame.area < layer.face.area:
            continue
        depth_m = float(np.average(depths[is_near].mean(axis=1), weights=facing.areas[is_near]))
        gaps = _gaps(frame, facing.shadow(axes))
        for way in (shut_across, -shut_across):
            turned = _turned(layer, centre, np.outer(hinge, hinge) + np.outer(across, way), axes)
            gap = shapely.union_all([each for each in gaps if each.intersects(turned)])
            if gap.is_empty or gap.area < _LEAST_OF_ITS_BOX * gap.envelope.area:
                continue
            rails_m = float(np.ptp(_along(gap, axes[:2] @ hinge)) - np.ptp(ring @ hinge))
            face = _centred(turned, gap, axes[:2] @ way, rails_m)
            fits = face.intersection(gap).area >= _WITHIN_THE_GAP * face.area
            fits &= not may_be_a_lining or rails_m >= _NARROWEST_RAILS_M or face.area >= _WITHIN_THE_GAP * gap.area
            if fits and (_is_upright(axes) or not _has_cheeks(element, ring, axes, depth_m, hinge)):
                fit = turned.intersection(gap).area / face.area - abs(centre @ axes[2] - depth_m)
                yield _Way((_is_upright(axes), round(frame.area, 2)), fit, Layer(face, axes, depth_m))


def _centred(face: Polygon, gap: BaseGeometry, way: Floats, rails_m: float) -> Polygon:
    """A shut face, centred along `way` in a gap of its own, as its hinge is known only roughly."""
    own, room = _along(face, way), _along(gap, way)
    if np.ptp(room) - np.ptp(own) > min(rails_m + _WIDEST_RAIL_M, 2 * _WIDEST_RAIL_M):
        return face
    return shapely.affinity.translate(face, *((room.min() + room.max() - own.min() - own.max()) / 2 * way))


def _along(shape: BaseGeometry, way: Floats) -> Floats:
    places: Floats = shapely.get_coordinates(shape) @ way
    return places


def _is_upright(axes: Floats) -> bool:
    return bool(abs(axes[2, 2]) < _UPRIGHT)


def _turned(layer: Layer, centre: Floats, turn: Floats, axes: Floats) -> Polygon:
    return shapely.transform(layer.face, lambda flat: ((layer.in_space(flat) - centre) @ turn + centre) @ axes[:2].T)


def _has_cheeks(element: Mesh, ring: Floats, axes: Floats, depth_m: float, hinge: Floats) -> bool:
    """Whether the wedge between a sheet and its frame is closed at the sides, as in a skylight on a sloping curb."""
    near_its_top = 0.8 * ring[np.argmax(np.abs(ring @ axes[2] - depth_m))] + 0.2 * ring.mean(axis=0)
    in_the_wedge, from_the_side = near_its_top - (near_its_top @ axes[2] - depth_m) / 3 * axes[2], axes_of(hinge)
    return bool(element.shadow(from_the_side).contains(shapely.Point(from_the_side[:2] @ in_the_wedge)))


def slid_shut(layers: Sequence[Layer], element: Mesh) -> list[Layer]:
    """Each sheet that is slid behind another, back in the gap that it has left. The order stays."""
    shut = list(layers)
    if not 1 < len(layers) <= _MOST_SHEETS:
        return shut
    axes = max(layers, key=lambda each: each.face.area).axes
    own = [index for index, each in enumerate(layers) if each.is_parallel_to(axes)]
    boxes = np.array([layers[index].box_in(axes) for index in own])
    if np.ptp(boxes[:, 0, 2]) < _NEAREST_TRACKS_M:
        return shut
    middles = shapely.MultiPoint(boxes[:, :, :2].mean(axis=1))
    for gap in _gaps(hull(element.points @ axes[:2].T), element.shadow(axes)):
        if gap.intersects(middles):  # a turned sash has been put back in it
            continue
        bounds = np.reshape(gap.bounds, (2, 2))
        sashes = [(axis, way, *_slid_from(bounds, boxes, axis, way)) for axis, way in product((0, 1), (1, -1))]
        sashes = [each for each in sashes if len(each[2])]
        for axis, way, sheets, is_guess in sashes:
            # Two leaves that part in the middle share the gap.
            shift = -way * np.ptp(bounds[:, axis]) / len(sashes) * axes[axis]
            for index in (own[each] for each in sheets):
                face = shapely.affinity.translate(shut[index].face, *(shut[index].axes[:2] @ shift))
                shut[index] = replace(shut[index], face=face, may_be_stacked=is_guess)
    return shut


def _slid_from(gap: Floats, boxes: Floats, axis: int, way: int) -> tuple[list[int], bool]:
    """The sheets that have slid out of the gap, that way along that axis, and whether that is a guess.

    It is one where they are slid so far as to be in line with those behind them, as a pane's layers are.
    """
    starts, ends = np.sort(way * boxes[:, :, axis], axis=1).T - (way * gap[:, axis]).max()
    (low, high), sides, depths = gap[:, 1 - axis], boxes[:, :, 1 - axis], boxes[:, 0, 2]
    in_lane = (starts > -_OUT_OF_LINE_M) & (sides[:, 0] > low - _WIDEST_RAIL_M) & (sides[:, 1] < high + _WIDEST_RAIL_M)
    if not in_lane.any() or starts[in_lane].min() > _WIDEST_RAIL_M:
        return [], False
    is_first = in_lane & (starts < starts[in_lane].min() + _OUT_OF_LINE_M)
    on_its_track = in_lane & (np.abs(depths[:, None] - depths[is_first]).min(axis=1) < 1e-3)
    behind = in_lane & ~on_its_track
    overlap = np.minimum.outer(ends[on_its_track], ends[behind])
    overlap -= np.maximum.outer(starts[on_its_track], starts[behind])
    if (overlap > -_WIDEST_RAIL_M).any() and ends[behind].max() > ends[is_first].max() + _OUT_OF_LINE_M:
        return np.flatnonzero(on_its_track).tolist(), False
    tracks = np.sort(depths[is_first])
    steps, length = np.diff(tracks), np.ptp(gap[:, axis])
    would_fill_it = -_WIDEST_RAIL_M <= length - (ends - starts)[is_first].max() <= 2 * _WIDEST_RAIL_M
    if not would_fill_it or steps.max(initial=0) < _NEAREST_TRACKS_M:
        return [], False
    return np.flatnonzero(is_first & (depths > tracks[steps.argmax()])).tolist(), True


def _gaps(frame: BaseGeometry, filled: BaseGeometry) -> list[Polygon]:
    """What nothing fills of a frame, less the cracks and slits that run off from it, as under a door."""
    gaps = []
    for empty in polygons_in(frame.difference(filled)):
        cores = ((empty.buffer(-slit_m / 2, join_style="mitre"), slit_m) for slit_m in _SLITS_M)
        core, slit_m = next((each for each in cores if not each[0].is_empty), (Polygon(), 0))
        gaps += polygons_in(core.buffer(slit_m / 2, join_style="mitre"))
    return gaps
