"""The unit of lengths whose heading has none: from a title, from the other side, or from the numbers themselves."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from statistics import median

from app.explain.message import Message, msg
from app.inputs.numbers import SIDE, tidy
from app.inputs.problems import BadValue
from app.project.doubts import Settlement
from app.tables.cells.sizes import INCH_MM, Measure, bare_number, is_modules, two_sides
from app.tables.columns.column import Column, SizeColumns, size_sources
from app.tables.columns.inquiry import Inquiry, as_roles
from app.tables.columns.values import LEAST_FALL_IN_MM, OTHER_LENGTHS

MODULES = "M"
UNIT_MM = {"mm": 1, "cm": 10, "dm": 100, "m": 1000, "in": INCH_MM, "ft": 12 * INCH_MM, MODULES: 100}

_NAMES = {
    "mm": msg("millimetres"),
    "cm": msg("centimetres"),
    "dm": msg("decimetres"),
    "m": msg("metres"),
    "in": msg("inches"),
    "ft": msg("feet"),
    MODULES: msg("modules"),
}
_SPELLED = {
    "mm": r"mm|millimet\w+",
    "cm": r"cm|sentti\w+|senttei\w+|centimet\w+",
    "dm": r"dm|de[sc]imet\w+",
    "in": r"inches|tuumina|tum",
    "ft": "feet|ft",
    MODULES: r"moduuleina|moduler|modules",
    "m": r"metreinä|metreissä|metriä|meter|metres|meters",
}
_SIZE_WORD = r"(?:mitat|mitta\w*|koot|\w*mått\w*|dimension\w*|sizes?|measure\w*|yksik\w+|enhet\w*|units?)"
# A unit after a number is that number's. The letter m alone is a unit only in brackets, or where sizes are spoken of.
_STATED = {
    unit: re.compile(rf"(?<![0-9])(?<![0-9] )\b(?:{words})\b(?![²2/])", re.I) for unit, words in _SPELLED.items()
}
_BARE_M = re.compile(rf"[(\[]m[)\]]|(?i:{_SIZE_WORD})\W+(?:[^\W\d]+\W+){{0,2}}m\b")
_OF_SOMETHING_ELSE = re.compile(r"paksu|syvy|korko|maasta|tjock|djup|över mark|thick|depth|ground|toleran", re.I)
_SMALLEST_USUAL_SIDE_MM = 290  # the frame of 3M
_MOST_CM = SIDE.high / 10


def stated_unit(titles: Iterable[str]) -> str:
    """
    >>> [stated_unit([title]) for title in ("Ikkunat, mitat cm", "Alla mått i m", "Talo M", "Karmi 17 cm")]
    ['cm', 'm', '', '']
    """
    clauses = [clause for title in titles for clause in re.split("[,;.] ", tidy(title[:300]))]
    clauses = [clause for clause in clauses if not _OF_SOMETHING_ELSE.search(clause)]
    found = [unit for clause in clauses for unit, pattern in _STATED.items() if pattern.search(clause)]
    return next(iter(found), "m" if any(map(_BARE_M.search, clauses)) else "")


def find_units(inquiry: Inquiry, stated: str) -> None:
    """`stated` is the title's."""
    sides_unit = ""
    for source in size_sources(inquiry.columns):
        bare = [column for column in source.columns if not column.unit]
        numbers = [number for column in bare for number in _bare_sides(inquiry, column, source)]
        if numbers and source.measure is not Measure.MODULE:
            sides_unit = _unit_of_sides(inquiry, source, bare, numbers, stated) or sides_unit
    for column in inquiry.holding(*OTHER_LENGTHS):
        numbers = [] if column.unit else [number for number in inquiry.values(column).numbers if number]
        if numbers and (max(numbers) < 10 or sides_unit in ("cm", "dm", "in")):
            unit = "m" if max(numbers) < 10 and sides_unit != "dm" else sides_unit
            _set(inquiry, [column], unit, from_elsewhere=unit != "m" or stated == "m")
            if unit != stated and column.role not in inquiry.watched:
                _doubt(inquiry, [column], unit, "mm")
    for column in inquiry.holding("fall_height_m"):
        numbers = [] if column.unit else [number for number in inquiry.values(column).numbers if number]
        if numbers and median(numbers) >= LEAST_FALL_IN_MM:
            unit = "cm" if sides_unit == "cm" else "mm"
            _set(inquiry, [column], unit, from_elsewhere=True)
            if unit != stated and column.role not in inquiry.watched:
                _doubt(inquiry, [column], unit, "mm" if unit == "cm" else "cm")


def _unit_of_sides(inquiry: Inquiry, source: SizeColumns, bare: list[Column], numbers: list[float], stated: str) -> str:
    """The unit that they were given here, if it is not the millimetre."""
    one_column = len(source.columns) == 1
    are_modules = all(map(is_modules, numbers)) and source.measure is not Measure.CLEAR
    beside = next((column.unit.strip().lower() for column in source.columns if column.unit), "")
    if one_column and are_modules and stated not in ("m", "in", "ft"):
        return ""  # as 12x14 always is
    if stated and stated != "mm" and _suits(numbers, stated):
        _set(inquiry, bare, stated, from_elsewhere=True)
        return stated
    if beside in UNIT_MM and beside != "mm" and _suits(numbers, beside):
        unit, other = beside, "mm"
    elif _suits(numbers, "m") and not (are_modules and all(number.is_integer() for number in numbers)):
        unit, other = "m", "ft"
    elif are_modules:
        unit, other = MODULES, "m" if _suits(numbers, "m") else "in"
    elif stated not in ("", "mm") and _suits(numbers, "mm"):
        unit, other = "mm", stated
    elif "mm" not in (stated, beside) and max(numbers) <= _MOST_CM and 10 <= median(numbers) < _SMALLEST_USUAL_SIDE_MM:
        unit, other = ("mm", "cm") if min(numbers) >= SIDE.low else ("cm", "mm")
    else:
        return ""
    _doubt(inquiry, bare, unit, other)
    if unit != "mm":
        _set(inquiry, bare, unit, from_elsewhere=False)
    return "" if unit == "mm" else unit


def _bare_sides(inquiry: Inquiry, column: Column, source: SizeColumns) -> list[float]:
    values = inquiry.values(column)
    if len(source.columns) > 1:
        return values.numbers
    sides: list[str] = []
    for text in values.counts:
        try:
            sides += two_sides(text, is_name=column.names_a_size)
        except BadValue:
            continue
    return [number for number in map(bare_number, sides) if number == number]


def _suits(numbers: Sequence[float], unit: str) -> bool:
    """A slip in one row of ten is that row's error, and does not decide."""
    return sum(SIDE.low <= number * UNIT_MM[unit] <= SIDE.high for number in numbers) >= 0.9 * len(numbers)


def _as_modules(column: Column) -> str:
    side = next((side for side in ("width", "height") if side in str(column.role)), "")
    return f"{side}_modules" if side else "module_size"


def _set(inquiry: Inquiry, columns: list[Column], unit: str, from_elsewhere: bool) -> None:
    for column in columns:
        inquiry.columns[column.place] = (
            replace(column, role=_as_modules(column), corrected=from_elsewhere)
            if unit == MODULES
            else replace(column, unit=unit, unit_from_elsewhere=from_elsewhere)
        )


def _doubt(inquiry: Inquiry, columns: list[Column], unit: str, other: str) -> None:
    def as_unit(unit: str) -> Settlement:
        label: Message = msg("In {unit}", unit=_NAMES[unit])
        if unit == MODULES:
            return as_roles(((column, _as_modules(column)) for column in columns), label)
        return Settlement(label, {f"unit.{column.number}": unit for column in columns})

    assumed = msg(
        "The numbers in column {columns}, such as {values}, were read in {unit} ({symbol}).",
        columns=tuple(column.name for column in columns),
        values=inquiry.values(columns[0]).shown,
        unit=_NAMES[unit],
        symbol=unit,
    )
    inquiry.doubt(assumed, as_unit(unit), as_unit(other))
