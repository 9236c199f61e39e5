"""A pane's outline, and where a line or point load acts on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from app.plate.outline import Outline, Side
from app.plate.ritz_rectangle import Patch

POINT_SIDE_MM = 50.0  # EN 1991-1-1, 6.3.1.2


@dataclass(frozen=True, slots=True)
class Placement:
    """Where loads act, as the patches of a force of 1: in kN/m for a line, and in kN for a point.

    With no patches there is only a uniform load, and only then may the outline be a shape.
    """

    outline: Outline
    patches: tuple[Patch, ...] = ()

    @classmethod
    def line(cls, outline: Outline, y_mm: float) -> "Placement":
        """A line across the whole width of the enclosing rectangle."""
        width_mm = outline.width_mm
        return cls(outline.enclosing, (Patch(width_mm, width_mm / 2, y_mm, width_mm, 0),))

    @classmethod
    def point(cls, outline: Outline, x_mm: float, y_mm: float, side_mm: float = POINT_SIDE_MM) -> "Placement":
        """A point load on a square, which must lie within the enclosing rectangle."""
        return cls(outline.enclosing, (Patch(1000, x_mm, y_mm, side_mm, side_mm),))

    @classmethod
    def together(cls, each: Sequence[tuple["Placement", float]]) -> "Placement":
        """Several placements with their forces, as one whose force is 1."""
        patches = (replace(patch, force_n=patch.force_n * force) for one, force in each for patch in one.patches)
        return cls(each[0][0].outline, tuple(patches))

    @property
    def bears_a_force(self) -> bool:
        """Whether any patch is on the glass. A line along a held edge is on the frame."""
        if not self.patches:
            return False
        edges_mm = {Side.BOTTOM: 0, Side.TOP: self.outline.height_mm}
        held_mm = [y_mm for side, y_mm in edges_mm.items() if side not in self.outline.free_sides]
        return any(patch.height_mm or patch.y_mm not in held_mm for patch in self.patches)
