"""Finds the panes in an element's triangles, and names their shapes.

Only the geometry is trusted: attributes are too often wrong.
"""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from app.importers.ifc.reading.layers import DEEPEST_WINDOW_M, Layer, slid_shut, turned_shut, unstacked
from app.importers.ifc.reading.mesh import PARALLEL, Floats, Mesh, axes_of, hull, polygons_in, smallest_rectangle
from app.importers.ifc.survey import Cut, GlassFault
from app.plate.outline import Outline, Shape
from app.project.measured import GlassFrom

THIN_SHEET_M = 0.06
NARROWEST_SHEET_M = 0.15
NARROWEST_GLASS_M = 0.05
# Less of its own convex outline than this, and a solid is a frame.
_LEAST_FILL = 0.6
# Less of the window than this, and its thin sheets are boards or fittings.
_LEAST_SHARE_OF_WINDOW = 0.2
_FLAT_SHARE = 0.8
_THICKEST_HOST_M = 1.2
_CRACK_M = 2e-4
_DEEPEST_FRAME_M = 0.3
_DEEPEST_LINING_M = 0.8
_WIDEST_STRIP_M = 0.1  # a narrower one beside a larger pane is a rail or a spacer


@dataclass(frozen=True)
class FlatGlass:
    """One pane in space: the corners of its outline, and its normal, which may point either way."""

    ring: Floats
    normal: Floats
    cut: Cut
    glass_from: GlassFrom
    may_be_stacked: bool = False  # it was taken for a slid sash, but may be a layer of another pane

    @cached_property
    def middle(self) -> Floats:
        middle: Floats = (self.ring.min(axis=0) + self.ring.max(axis=0)) / 2
        return middle

    @property
    def area_m2(self) -> float:
        return float(hull(self.ring @ axes_of(self.normal)[:2].T).area)

    def moved(self, matrix: Floats) -> "FlatGlass":
        """The pane after a turn about the vertical and a shift, which leave its cut as it is."""
        return replace(self, ring=self.ring @ matrix[:3, :3].T + matrix[:3, 3], normal=matrix[:3, :3] @ self.normal)


def _sheet(layer: Layer, glass_from: GlassFrom) -> FlatGlass:
    level = abs(layer.axes[2, 2]) > PARALLEL
    simple = replace(layer, face=polygons_in(layer.face.simplify(5e-4))[0])
    return FlatGlass(simple.ring[:-1], layer.axes[2], cut_of(simple.face, level), glass_from, layer.may_be_stacked)


def transparent_sheets(mesh: Mesh, has_sashes: bool = True) -> list[FlatGlass] | GlassFault:
    """The panes that are styled as glass, or the fault that one is curved. The largest of a stack stands for all."""
    flat, bent = [], []
    for solid in mesh.only(mesh.glazed).solids():
        axes = axes_of(solid.main_normal)
        if _is_curved(solid, axes):
            bent.append(solid)
        else:
            flat += [(layer, solid) for layer in _layers(solid, axes, NARROWEST_GLASS_M)]
    flat.sort(key=lambda each: -each[0].face.area)
    drawn = [layer for layer, _ in flat]
    if has_sashes:
        flat = [*zip(turned_shut(drawn, mesh), (solid for _, solid in flat), strict=True)]
    if flat and (bent or not all(layer.is_parallel_to(flat[0][0].axes) for layer, _ in flat)):
        plane = _frames_plane([layer for layer, _ in flat], drawn, mesh)
        main = next((layer for layer, _ in flat if layer.is_parallel_to(plane)), flat[0][0])
        flat = [
            (layer, solid) for layer, solid in flat if layer.is_parallel_to(main.axes) or not _is_lining(solid, main)
        ]
        bent = [solid for solid in bent if not _is_lining(solid, main)]
    if bent:
        return GlassFault.CURVED_GLASS
    layers = [layer for layer, _ in flat]
    # Where one style covers the whole window, only its breadth tells a pane from a bar or a reveal.
    beside_m, across_m = (NARROWEST_SHEET_M, _DEEPEST_FRAME_M) if mesh.glazed.all() else (_WIDEST_STRIP_M,) * 2
    layers[1:] = [
        layer
        for layer in layers[1:]
        if _breadth_m(layer.face) + _CRACK_M >= (beside_m if layer.is_parallel_to(layers[0].axes) else across_m)
    ]
    return [
        _sheet(layer, GlassFrom.TRANSPARENT) for layer in unstacked(slid_shut(layers, mesh) if has_sashes else layers)
    ]


def _is_lining(solid: Mesh, pane: Layer) -> bool:
    """Whether a solid is seen edge on, and goes round a pane or past both its faces. A bay's side only begins at it."""
    seen = solid.points @ pane.axes.T
    if np.ptp(seen[:, 2]) > _DEEPEST_LINING_M or not solid.shadow(pane.axes).buffer(-NARROWEST_SHEET_M / 2).is_empty:
        return False
    passes = seen[:, 2].min() + THIN_SHEET_M / 2 < pane.depth_m < seen[:, 2].max() - THIN_SHEET_M / 2
    return bool(passes or hull(seen[:, :2]).contains(pane.face.centroid))


def thinnest_sheet_m(mesh: Mesh) -> float:
    """The thickness of the thinnest solid that is broad enough for a pane."""
    sizes = (np.ptp(solid.points @ axes_of(solid.main_normal).T, axis=0) for solid in mesh.solids() if _is_sheet(solid))
    return min((float(size[2]) for size in sizes), default=np.inf)


def _is_sheet(solid: Mesh) -> bool:
    axes = axes_of(solid.main_normal)
    is_broad = np.ptp(solid.points @ axes[:2].T, axis=0).min() >= NARROWEST_SHEET_M
    return bool(is_broad and any(_layers(solid, axes, NARROWEST_SHEET_M)))


def thin_sheets(mesh: Mesh) -> list[FlatGlass]:
    """The innermost thin solids in a window's own plane, as its panes. A solid door's leaf would be one too."""
    drawn: list[Layer] = []
    for solid in mesh.solids():
        own = axes_of(solid.main_normal)
        *sides, thickness_m = np.ptp(solid.points @ own.T, axis=0)
        if min(sides) >= NARROWEST_SHEET_M - _CRACK_M and thickness_m <= THIN_SHEET_M + 1e-6:
            drawn += _layers(solid, own, NARROWEST_SHEET_M)
    layers = turned_shut(drawn, mesh)
    axes = _frames_plane(layers, drawn, mesh)
    layers = slid_shut([layer for layer in layers if abs(layer.axes[2] @ axes[2]) > 0.9], mesh)
    kept = unstacked(sorted(layers, key=lambda layer: layer.face.area))
    is_little = sum(each.face.area for each in kept) < _LEAST_SHARE_OF_WINDOW * hull(mesh.points @ axes[:2].T).area
    if is_little and all(each in drawn for each in kept):  # an open sash makes its window look larger
        return []
    return [_sheet(layer, GlassFrom.THIN_SHEET) for layer in kept]


def window_extent(mesh: Mesh) -> list[FlatGlass]:
    """A whole window as one pane, frame included."""
    return _enclosing(mesh.points, _plane_of(mesh), GlassFrom.WINDOW_EXTENT)


def opening_extent(opening: Mesh, host: Mesh | None) -> list[FlatGlass]:
    """An opening as one pane, where it passes through its wall or roof. It is often deeper than it is wide."""
    if host is None or np.ptp(depths := host.points @ host.main_normal) > _THICKEST_HOST_M:
        return _enclosing(opening.points, _plane_of(opening), GlassFrom.OPENING)
    normal = host.main_normal
    through = opening.normals[np.argmax(np.abs(opening.normals @ normal))]
    if abs(through @ normal) < 0.2:
        return []
    beyond = (opening.points @ normal - (depths.min() + depths.max()) / 2) / (through @ normal)
    return _enclosing(opening.points - beyond[:, None] * through, axes_of(normal), GlassFrom.OPENING)


def stated_extent(placement: Floats, width_m: float, height_m: float) -> list[FlatGlass]:
    """One pane of OverallWidth and OverallHeight, along the placement's x and z. A skylight's are not its size."""
    if placement[2, 2] < PARALLEL:
        return []
    corners = np.array([(0, 0, 0, 1), (width_m, 0, 0, 1), (width_m, 0, height_m, 1), (0, 0, height_m, 1)])
    return _enclosing(corners @ placement[:3].T, axes_of(placement[:3, 1]), GlassFrom.ATTRIBUTES)


def _enclosing(points: Floats, axes: Floats, glass_from: GlassFrom) -> list[FlatGlass]:
    """The pane that covers some points in the plane of these axes, unless it is too narrow to be one."""
    seen = points @ axes.T
    face = hull(seen[:, :2])
    if not isinstance(face, Polygon) or _breadth_m(face) < NARROWEST_GLASS_M:
        return []
    depth_m = (seen[:, 2].min() + seen[:, 2].max()) / 2
    sheet = _sheet(Layer(face, axes, depth_m), glass_from)
    if sheet.cut.shape == "other" and face.area > 0.85 * face.envelope.area:
        # A sill that reaches past the frame does not make the window a shaped one.
        sheet = _sheet(Layer(shapely.box(*face.bounds), axes, depth_m), glass_from)
    return [sheet]


def _frames_plane(shut: list[Layer], drawn: list[Layer], mesh: Mesh) -> Floats:
    """The axes of an element's frame. A sash that was turned shut tells them best, as it spoils the outline."""
    turned = [layer.axes for layer in shut if layer not in drawn]
    return turned[0] if turned else _plane_of(mesh)


def _plane_of(mesh: Mesh) -> Floats:
    """The axes of the plane in which an element looks largest."""
    # Aslant, a box looks larger than from its front; its depth gives that away.
    return max(mesh.planes, key=lambda axes: _flatness(mesh.points @ axes.T))


def _flatness(seen: Floats) -> float:
    return float(hull(seen[:, :2]).area / (np.ptp(seen[:, 2]) + 0.01))


def _layers(solid: Mesh, axes: Floats, narrowest_m: float) -> Iterator[Layer]:
    """The flat faces that a solid shows in the plane of these axes, less bars, frames and narrow strips."""
    depths = solid.points @ axes[2]
    # Hairline cracks between the triangles are closed.
    shadow = solid.shadow(axes).buffer(_CRACK_M, join_style="mitre").buffer(-_CRACK_M, join_style="mitre")
    for face in polygons_in(shadow):
        breadth_m = _breadth_m(face)
        is_bar = np.ptp(depths) > breadth_m / 2 and breadth_m < NARROWEST_SHEET_M
        if breadth_m >= narrowest_m - _CRACK_M and not is_bar and face.area >= _LEAST_FILL * face.convex_hull.area:
            yield Layer(face, axes, float(depths.min() + depths.max()) / 2)


def _is_curved(solid: Mesh, axes: Floats) -> bool:
    """Whether a solid is bent, domed or folded: deeper than glass is, with much of its area in other directions."""
    if np.ptp(solid.points @ axes[2]) <= THIN_SHEET_M:
        return False
    whole = solid.shadow(axes)
    if whole.area < max(_LEAST_FILL * whole.convex_hull.area, NARROWEST_SHEET_M**2) or (
        _breadth_m(whole) < NARROWEST_SHEET_M
    ):
        return False
    facing = solid.areas[np.abs(solid.normals @ axes[2]) > PARALLEL].sum()
    is_folded = np.ptp(solid.points @ axes[2]) > DEEPEST_WINDOW_M and facing < _FLAT_SHARE * solid.areas.sum()
    return bool(is_folded or solid.shadow(axes, PARALLEL).area < _FLAT_SHARE * whole.area)


def _breadth_m(face: shapely.geometry.base.BaseGeometry) -> float:
    _, low, high = smallest_rectangle(face)
    return float((high - low).min())


# Of a pane's area. A mesh's chords stray this much from an arc, and so does a slightly bowed top from a slope.
_MISFIT = 0.02
_RECTANGLE_MISFIT = 0.002


def cut_of(face: Polygon, level: bool) -> Cut:
    """The size and shape of a face in metres, with y up its slope. A `level` pane has no up but its own sides."""
    convex = face.convex_hull
    points = 1000 * shapely.get_coordinates(convex)
    turn, low, high = smallest_rectangle(convex)
    turned = points @ (turn if high[0] - low[0] <= high[1] - low[1] else turn[::-1]).T
    cut = _named(turned if level else points)
    if cut.shape == Shape.OTHER and convex.area >= (1 - _MISFIT) * (high - low).prod():
        cut = _named(turned)
    return replace(cut, hollow=bool(face.area < (1 - _MISFIT) * convex.area))


def _named(points_mm: Floats) -> Cut:
    """The size of a convex outline, and the named shape that fits it best, if any fits."""
    points_mm = points_mm - points_mm.min(axis=0)
    width, height = map(float, points_mm.max(axis=0))
    # Half a millimetre is common in models, and must round alike in every pane.
    width_mm, height_mm = round(width + 0.05), round(height + 0.05)
    face = Polygon(points_mm)
    if face.area >= (1 - _RECTANGLE_MISFIT) * width * height:
        return Cut(width_mm, height_mm)
    # Mirrored or upside down, a pane bends the same.
    views = [Polygon(np.abs(points_mm - corner)) for corner in ((0, 0), (width, 0), (0, height), (width, height))]
    misfit, best = min(
        (
            (min(view.symmetric_difference(drawn).area for view in views), outline)
            for outline in _candidates(width_mm, height_mm, face.area)
            if (drawn := Polygon(outline.points())).is_valid
        ),
        key=lambda pair: pair[0],
        default=(face.area, None),
    )
    missing = width * height - face.area
    # Rounded corners make no shape of a rectangle, but a top that rises ever so little does.
    if missing <= _MISFIT * face.area and misfit > missing / 2:
        return Cut(width_mm, height_mm)
    if best is None or misfit > _MISFIT * face.area:
        return Cut(width_mm, height_mm, Shape.OTHER.value, None, round(face.area / 1e6, 4), round(face.length))
    low_side_mm = None if best.low_side_mm is None else round(best.low_side_mm)
    return Cut(round(best.width_mm), round(best.height_mm), best.shape.value, low_side_mm)


def _candidates(width_mm: int, height_mm: int, area_mm2: float) -> Iterator[Outline]:
    """Each named shape within this rectangle, with the low side that gives it this area."""
    if abs(width_mm - height_mm) <= _MISFIT * width_mm:
        yield Outline(max(width_mm, height_mm), max(width_mm, height_mm), shape=Shape.CIRCLE)
    straight_mm = min(max(round(2 * area_mm2 / width_mm - height_mm), 0), height_mm - 1)
    for shape in (Shape.TRAPEZOID, Shape.GABLE):
        yield Outline(width_mm, height_mm, shape=shape, low_side_mm=straight_mm)

    def arch(low_side_mm: int) -> Outline:
        return Outline(width_mm, height_mm, shape=Shape.ARCH, low_side_mm=low_side_mm)

    sides_mm = range(max(height_mm - width_mm // 2, 0), height_mm - 1)
    yield arch(sides_mm.start + bisect_left(sides_mm, area_mm2, key=lambda side_mm: 1e6 * arch(side_mm).area_m2))
