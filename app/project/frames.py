"""A window's frame and its division, and each light's clear opening and sill in it. Lengths are mm."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from app.en16612.floor_fields import SILL
from app.en16612.rules.uses import BESIDE_A_DOOR_MM, LOW_SILL_MM, ONE_PANE_USES, Use, default_sill_mm
from app.en16612.use_defaults import glazing_of, is_indoors, use_of
from app.explain.message import Notice, msg
from app.inputs.choices import Glazing
from app.inputs.modules import COUPLED_DEDUCTION_MM, DEDUCTION_MM, FRAME_ALLOWANCE_MM, MODULE_MM
from app.inputs.numbers import SIDE
from app.inputs.problems import Problem, Refusal, missing
from app.inputs.question import Values, read_or_none
from app.plate.outline import SUPPORTS, Side, Supports
from app.plate.outline_fields import FIXING_FIELDS
from app.project.fields import DIVISION_FIELDS, FRAME_SIDES, MOST_LIGHTS, SIDES, WindowFields, too_many_lights
from app.project.project import StatedLight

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
    """A rectangle, measured from the lower left corner of the module size."""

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
        """A light's clear opening. `bars` are its sides that have a bar; a free edge has no frame or bar.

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
    """The divided module size of a window whose size is modules or a frame."""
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
    for name, size_name, side, side_mm in zip(DIVISION_FIELDS, names, SIDES, sides_mm, strict=True):
        parts_mm = getattr(fields, name) or (side_mm,)
        if not adds_up(parts_mm, side_mm):
            cause = msg(
                "The division adds up to {total} mm, and the module size is {side} mm. They may differ by {most} mm.",
                total=sum(parts_mm),
                side=side_mm,
                most=DIVISION_SLACK_MM,
            )
            problems += [Problem(name, "conflict", cause), Problem(size_name, "conflict", cause, part=side)]
        divided.append((*parts_mm[:-1], side_mm - sum(parts_mm[:-1])))
    frame = Frame(*divided)
    if frame.lights > MOST_LIGHTS:
        problems += [too_many_lights().at(name) for name in DIVISION_FIELDS]
    if problems:
        raise Refusal(*problems)
    return frame


def adds_up(parts_mm: Collection[float], side_mm: float) -> bool:
    return round(abs(sum(parts_mm) - side_mm), 6) <= DIVISION_SLACK_MM


SIZE_ESTIMATED = Notice(
    "size_estimated", msg("A door's glass is estimated from the door's size. Measure it from the door's drawing.")
)


@dataclass(frozen=True, slots=True)
class Placed:
    """A light in its frame. `box` is its clear opening."""

    frame: Frame
    box: Box
    deduction: Deduction


@dataclass(frozen=True, slots=True)
class Arrangement:
    """A frame and what its lights are."""

    frame: Frame
    lights: Mapping[int, StatedLight]
    doors: frozenset[int]

    @property
    def has_a_door_among_others(self) -> bool:
        return 0 < len(self.doors) < self.frame.lights

    @property
    def lowest_glazed(self) -> int:
        return min(number for number, light in self.lights.items() if not light.opaque)

    def is_in_the_lowest_row(self, number: int) -> bool:
        return self.frame.row_of(number) == self.frame.row_of(self.lowest_glazed)

    def is_beside_a_door(self, number: int) -> bool:
        share = self.frame.share(number)
        return number not in self.doors and any(share.is_beside(self.frame.share(door)) for door in self.doors)

    def bars(self, number: int) -> list[Side]:
        """A light's sides that have a bar. A door among other lights has only a rail across it."""
        beyond = self.frame.neighbours(number)
        if number in self.doors and self.has_a_door_among_others:
            return [side for side in (Side.BOTTOM, Side.TOP) if beyond.get(side) in self.doors]
        return [*beyond]

    def place(
        self, number: int, values: Values, deduction: Deduction, free: tuple[Side, ...]
    ) -> tuple[Placed, float | None]:
        """A light's place in the frame, and its sill where that is not simply the one in its values."""
        box = self.frame.opening(number, deduction, self.bars(number), free)
        has_its_own = "sill_height_mm" in self.lights[number].values
        given_mm = read_or_none(SILL.read, values.get("sill_height_mm"))
        if given_mm is None and "sill_height_mm" in values:
            return Placed(self.frame, box, deduction), None  # the question will name it
        if number in self.doors:
            # A door stands on the floor.
            if given_mm and (has_its_own or self.is_in_the_lowest_row(number)):
                box = replace(box, bottom_mm=max(box.bottom_mm, given_mm))
            return Placed(self.frame, box, deduction), box.bottom_mm
        placed = Placed(self.frame, box, deduction)
        if has_its_own or self.frame.lights == 1:
            return placed, None
        lowest_mm = given_mm
        if lowest_mm is None:
            lowest_mm = default_sill_mm(use_of(values), is_indoors(values), self.frame.height_mm)
        if lowest_mm is None:
            return placed, None
        lowest = self.lowest_glazed
        under = self.frame.opening(lowest, deduction, self.frame.neighbours(lowest), free)
        sill_mm = round(lowest_mm + box.bottom_mm - under.bottom_mm, 4)
        # A frame with a door stands on the floor, and a door's high glass does not lift the lights beside it.
        return placed, min(sill_mm, box.bottom_mm) if self.doors and sill_mm >= LOW_SILL_MM else sill_mm


def usual_deduction(values: Values) -> Deduction:
    coupled = "outer_glazing" in values or "outer_makeup" in values
    return deduction_of(use_of(values), glazing_of(values), coupled)


def free_sides(values: Values) -> tuple[Side, ...]:
    """The sides at which nothing is deducted. Glass in a shoe or on clamps may leave gaps at its upright edges."""
    if use_of(values) is Use.BALCONY_GLAZING:
        return Supports.TOP_BOTTOM.free_sides
    supports = read_or_none(SUPPORTS.read, values.get("supports"))
    if supports in FIXING_FIELDS:
        return Side.BOTTOM, Side.TOP
    return supports.free_sides if supports else ()


def out_of_range(number: int, placed: Placed, is_cut_by_its_sill: bool) -> Iterator[Problem]:
    """The faults of the fields that make a side too small or too large: the division's, or the size's."""
    frame, box = placed.frame, placed.box
    sides = zip(SIDES, DIVISION_FIELDS, (frame.columns_mm, frame.rows_mm), (box.width_mm, box.height_mm), strict=True)
    for side, division, parts_mm, side_mm in sides:
        if SIDE.low <= side_mm <= SIDE.high:
            continue
        limits = {"side": max(side_mm, 0), "low": SIDE.low, "high": SIDE.high}
        if frame.lights > 1:
            cause = msg(
                "Light {number} is left a clear opening of {side} mm; it must be from {low} to {high} mm.",
                number=number,
                **limits,
            )
        else:
            cause = msg("This leaves a clear opening of {side} mm; it must be from {low} to {high} mm.", **limits)
        yield Problem(division if len(parts_mm) > 1 else side, "out_of_range", cause)
        if side == "height_mm" and is_cut_by_its_sill:
            yield Problem("sill_height_mm", "out_of_range", cause)


def larger_than_its_share(light: StatedLight, frame: Frame) -> Iterator[Problem]:
    """The faults of a light that gives a side of its own with no room for it."""
    share = frame.share(light.number)
    for side, most_mm in zip(SIDES, (share.width_mm, share.height_mm), strict=True):
        if (read_or_none(SIDE.read, light.values.get(side)) or 0) > most_mm:
            yield Problem(side, "conflict", msg("The window has room for at most {most} mm here.", most=most_mm))
