"""How a window's size was measured in a model, and what its reader is told of that."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Literal

from app.explain.message import Notice, msg
from app.plate.outline import Point


class GlassFrom(StrEnum):
    """What a pane's size was taken from, the surest first."""

    TRANSPARENT = "transparent"
    THIN_SHEET = "thin_sheet"
    WINDOW_EXTENT = "window_extent"
    OPENING = "opening"
    ATTRIBUTES = "attributes"


_GUESSES = {
    GlassFrom.WINDOW_EXTENT: msg("No glass is modelled, so the whole window was taken as one pane."),
    GlassFrom.OPENING: msg("The window has no geometry that can be read, so its opening was taken as one pane."),
    GlassFrom.ATTRIBUTES: msg("The window has no geometry that can be read, so its stated size was taken as one pane."),
}
_HOLLOW = Notice("shape_simplified", msg("The pane has a notch or a hole, which weakens it and is not calculated."))
OUTLINE_FIELDS = ("width_mm", "height_mm", "shape", "low_side_mm")


@dataclass(frozen=True, slots=True)
class Traced:
    """What a model tells of a pane besides its fields, as seen from outside, and the outline that it `measured`."""

    measured: Mapping[str, str] = field(default_factory=dict)
    template: tuple[Point, ...] = ()
    low_side_at: Literal["left", "right"] | None = None
    glass_from: GlassFrom | None = None
    hollow: bool = False

    @property
    def notices(self) -> Iterator[Notice]:
        if self.glass_from in _GUESSES:
            yield Notice("glass_not_modelled", _GUESSES[self.glass_from])
        if self.hollow:
            yield _HOLLOW

    @property
    def is_plain(self) -> bool:
        """Whether the fields of either method say all that its order needs."""
        return not (self.template or "low_side_mm" in self.measured or any(self.notices))
