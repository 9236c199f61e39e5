"""A window's module size, its division, and the clear opening that each light is left with. Lengths are mm."""

from collections.abc import Collection
from dataclasses import dataclass

from app.en16612.rules.uses import BESIDE_A_DOOR_MM, ONE_PANE_USES, Use
from app.explain.message import msg
from app.inputs.choices import Glazing
from app.inputs.modules import COUPLED_DEDUCTION_MM, DEDUCTION_MM, FRAME_ALLOWANCE_MM, MODULE_MM
from app.inputs.problems import Problem, Refusal, missing
from app.plate.outline import Side
from app.project.window_fields import DIVISION_FIELDS, FRAME_SIDES, MOST_LIGHTS, WindowFields, too_many_lights

DIVISION_SLACK_MM = 20


@dataclass(frozen=True, slots=True)
class Deduction:
    side_mm: float  # at each held outer edge
    bar_mm: float  # of which the light on either side loses half


# The sides of the first three are the card's. The rest, and every bar, are our own choice.
# fmt: off
_SINGLE  = Deduction(DEDUCTION_MM[Glazing.SINGLE] / 2, 120)
_COUPLED = Deduction(COUPLED_DEDUCTION_MM / 2,         120)
_UNIT    = Deduction(DEDUCTION_MM[Glazing.DOUBLE] / 2,  70)
_DOOR    = Deduction(130,                              120)
_BARE    = Deduction(0,                                  0)
# fmt: on


def deduction_of(use: Use | None, glazing: Glazing | None, coupled: bool) -> Deduction:
    if use is Use.DOOR:
        return _DOOR
    if use in ONE_PANE_USES:
        return _BARE
    if coupled:
        return _COUPLED
    return _SINGLE if glazing is Glazing.SINGLE else _UNIT


@dataclass(frozen=True, slots=True)
class Box:
    """From the lower left corner of the module size."""

    left_mm: float
    bottom_mm: float
    right_mm: float
    top_mm: float

    @property
    def width_mm(self) -> float:
        return round(self.right_mm - self.left_mm, 4)

    @property
    def height_mm(self) -> float:
        return round(self.top_mm - self.bottom_mm, 4)

    def is_beside(self, door: "Box") -> bool:
        gap_mm = max(self.left_mm - door.right_mm, door.left_mm - self.right_mm)
        return 0 <= gap_mm < BESIDE_A_DOOR_MM and self.bottom_mm < door.top_mm and door.bottom_mm < self.top_mm


@dataclass(frozen=True, slots=True)
class Frame:
    """A module size, divided. Its lights are numbered from 1 at the lower left, row by row."""

    columns_mm: tuple[float, ...]
    rows_mm: tuple[float, ...]

    @property
    def width_mm(self) -> float:
        return sum(self.columns_mm)

    @property
    def height_mm(self) -> float:
        return sum(self.rows_mm)

    @property
    def lights(self) -> int:
        return len(self.columns_mm) * len(self.rows_mm)

    def row_of(self, number: int) -> int:
        return (number - 1) // len(self.columns_mm)

    def share(self, number: int) -> Box:
        row, column = divmod(number - 1, len(self.columns_mm))
        left_mm, bottom_mm = sum(self.columns_mm[:column]), sum(self.rows_mm[:row])
        return Box(left_mm, bottom_mm, left_mm + self.columns_mm[column], bottom_mm + self.rows_mm[row])

    def neighbours(self, number: int) -> dict[Side, int]:
        """The light beyond each side that is no outer edge."""
        if self.lights == 1:
            return {}
        across = len(self.columns_mm)
        row, column = divmod(number - 1, across)
        found = {
            Side.LEFT: (column > 0, number - 1),
            Side.RIGHT: (column < across - 1, number + 1),
            Side.BOTTOM: (row > 0, number - across),
            Side.TOP: (row < len(self.rows_mm) - 1, number + across),
        }
        return {side: other for side, (exists, other) in found.items() if exists}

    def opening(self, number: int, deduction: Deduction, bars: Collection[Side], free: Collection[Side]) -> Box:
        """`bars` are the sides that have a bar. A free edge has neither a frame nor a bar.

        >>> lower = Frame((1200,), (600, 1500)).opening(1, Deduction(85, 120), [Side.TOP], [])
        >>> lower.width_mm, lower.height_mm
        (1030, 455.0)
        """
        share = self.share(number)
        left, bottom, right, top = (
            0 if side in free else deduction.bar_mm / 2 if side in bars else deduction.side_mm
            for side in (Side.LEFT, Side.BOTTOM, Side.RIGHT, Side.TOP)
        )
        return Box(share.left_mm + left, share.bottom_mm + bottom, share.right_mm - right, share.top_mm - top)


def frame_of(fields: WindowFields) -> Frame:
    """Of a window whose size is modules or a frame."""
    if fields.size:
        sides_mm, names = [round(modules * MODULE_MM, 3) for modules in fields.size], ("size", "size")
    else:
        given = [fields.frame_width_mm, fields.frame_height_mm]
        if None in given:
            raise Refusal(*(missing().at(name) for name, mm in zip(FRAME_SIDES, given, strict=True) if mm is None))
        sides_mm, names = [(mm or 0) + FRAME_ALLOWANCE_MM for mm in given], FRAME_SIDES
    if not fields.columns_mm and not fields.rows_mm:
        return Frame((sides_mm[0],), (sides_mm[1],))
    problems, divided = [], []
    for name, size_name, side_mm in zip(DIVISION_FIELDS, names, sides_mm, strict=True):
        parts_mm = getattr(fields, name) or (side_mm,)
        if not adds_up(parts_mm, side_mm):
            cause = msg(
                "The division adds up to {total} mm, and the module size is {side} mm. They may differ by {most} mm.",
                total=sum(parts_mm),
                side=side_mm,
                most=DIVISION_SLACK_MM,
            )
            problems += [Problem(each, "conflict", cause) for each in (name, size_name)]
        divided.append((*parts_mm[:-1], side_mm - sum(parts_mm[:-1])))
    frame = Frame(*divided)
    if frame.lights > MOST_LIGHTS:
        problems += [too_many_lights().at(name) for name in DIVISION_FIELDS]
    if problems:
        raise Refusal(*problems)
    return frame


def adds_up(parts_mm: Collection[float], side_mm: float) -> bool:
    return round(abs(sum(parts_mm) - side_mm), 6) <= DIVISION_SLACK_MM
