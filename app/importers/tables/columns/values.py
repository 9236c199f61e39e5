"""What stands under a heading, and which roles that would fit."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

from app.glass.catalogue import in_use, key_of
from app.importers.tables.cells import glazings, sizes
from app.importers.tables.cells.counts import NONE, read_count, read_part
from app.importers.tables.cells.divisions import read_division
from app.importers.tables.cells.glazings import read_safety_glass
from app.importers.tables.cells.stand_ins import is_error
from app.importers.tables.columns.meanings import PART, SIZE_ROLES, SOUND_INDEX, SOUND_ROLES, UNIT
from app.importers.tables.columns.vocabulary import ALSO_FIRM, EVERYDAY_WORDS, TERMS
from app.importers.tables.files.grid import Line, text_of
from app.inputs.choices import is_nothing
from app.inputs.modules import MODULE_MM
from app.inputs.numbers import SIDE, UNITS
from app.inputs.problems import BadValue, echo, first_few
from app.project.fields import refusals_of
from app.project.glass import PACKAGE_FIELDS
from app.project.types import read_type_name

# The other lengths on a window, which a schedule writes as it does the sides.
OTHER_LENGTHS = ("sill_height_mm", "low_side_mm", "guard_height_mm", "perimeter_mm")
# Most windows have none of these, so a dash or a no under them is a blank.
MAY_BE_NOTHING = frozenset(TERMS.keys() | EVERYDAY_WORDS.keys()) - {"type", *ALSO_FIRM}

MOST = 0.5  # of a column's filled cells
LEAST_FALL_IN_MM = 200  # no fall in metres is larger

_MOST_TRIED = 100
_SHOWN = 3
_LARGEST_PART = 199
_WHOLE = re.compile("[0-9]{1,8}(?:[.,]00?)?")
_TALLY = re.compile(rf"([0-9]{{1,8}})(?:[.,]00?)?(?: ?(?:{'|'.join(UNITS['pcs'])})\.?)?", re.IGNORECASE)
_CODE = re.compile(r"[0-9][^\W\d]+[0-9]")  # as in a GlobalId, which may have an x in it
_MARK = re.compile(r"[^\W\d_]{0,4}[ ._-]?[0-9]{1,4}(?:[./-]?\w{1,3})?|[A-ZÅÄÖ]{1,3}")


class ColumnValues:
    """The filled cells of one column, without those in error."""

    def __init__(self, lines: Sequence[Line], place: int, left_out: Sequence[Line] = ()) -> None:
        self._lines, self._place, self._left_out = lines, place, left_out

    @cached_property
    def by_line(self) -> list[str]:
        """The text on each line, with the blanks."""
        return [text_of(cells[self._place]) if self._place < len(cells) else "" for _, cells in self._lines]

    def lines_with(self, fits: Callable[[str], object] = bool) -> frozenset[int]:
        """The numbers of the lines whose cell is filled, and fits."""
        texts = {text for text in set(self.by_line) if text and fits(text)}
        return frozenset(line[0] for line, text in zip(self._lines, self.by_line, strict=True) if text in texts)

    @cached_property
    def counts(self) -> Counter[str]:
        """How often each text occurs."""
        return Counter({text: n for text, n in Counter(self.by_line).items() if text and not is_error(text)})

    @property
    def has_errors(self) -> bool:
        return self.counts.total() < len(self.by_line) - self.by_line.count("")

    @property
    def shown(self) -> str:
        """The first few values for a message, between semicolons as they may have decimal commas."""
        return "; ".join(map(echo, first_few(list(self.counts), _SHOWN)))

    @cached_property
    def numbers(self) -> list[float]:
        """The different numbers that stand alone, with no unit."""
        return [number for number in map(sizes.bare_number, self.counts) if number == number]

    @property
    def whole_numbers(self) -> list[int]:
        """The numbers in their order if all values are whole numbers, and else none."""
        is_whole = all(map(_WHOLE.fullmatch, self.counts))
        return [int(sizes.bare_number(text)) for text in self.by_line if text in self.counts] if is_whole else []

    @cached_property
    def tallies(self) -> list[int]:
        """The numbers in their order if all values are dashes or whole numbers, with or without kpl, and else none."""
        if not all(text in NONE or _TALLY.fullmatch(text) for text in self.counts):
            return []
        return [int(found[1]) for text in self.by_line if (found := _TALLY.fullmatch(text))]

    @property
    def is_added_up(self) -> bool:
        """Whether a line that is no window's has the column's sum, as a numbering never does.

        A numbering may go on into a template's empty rows, so the next number there rules it out.
        """
        others, numbers = set(ColumnValues(self._left_out, self._place).numbers), self.tallies
        return len(numbers) > 1 and sum(numbers) in others and max(numbers) + 1 not in others

    def share(self, fits: Callable[[str], object]) -> float:
        """The share of the values that pass a test, judged by the commonest."""
        tried = self.counts.most_common(_MOST_TRIED)
        return sum(n for text, n in tried if fits(text)) / max(sum(n for _, n in tried), 1)

    def fit(self, role: str, unit: str = "") -> float:
        """The share of the values that can be read in this role."""
        return self.share(lambda text: fits(role, unit, text))


def is_mark(text: str) -> bool:
    """Whether a text looks like a window's mark.

    >>> [is_mark(text) for text in ("IK-12a", "W01", "B", "9.10", "Level 1", "Keittiö")]
    [True, True, True, True, False, False]
    """
    return bool(_MARK.fullmatch(text))


def fits(role: str, unit: str, text: str) -> bool:
    """Whether a cell can be read in this role, under a heading with this unit."""
    try:
        if role in SIZE_ROLES:
            return _is_size(role, unit, text)
        if role == "quantity":
            return read_count(text) >= 0
        if role == PART:
            return read_part(text) <= _LARGEST_PART
        if role == "division":
            return is_nothing(text) or bool(read_division(text))
        if role == "safety_glass":
            return is_nothing(text) or bool(read_safety_glass(text))
        if role == "type":
            return glazings.names_a_type(text) or bool(read_type_name(text))
    except BadValue:
        return False
    if role == "glazing":
        return bool(glazings.panes_and_words(text)[0] or glazings.is_makeup(text) or glazings.names_a_type(text))
    if role == "outer_glazing" and glazings.outer_panes_and_words(text)[0] in (1, 2):
        return True
    if role == "interlayer" and not (text := glazings.foil_without_thickness(text)):
        return True
    if role in SOUND_ROLES:
        role = sound_role(role, text)
    if role in PACKAGE_FIELDS.values():
        return any(key_of(each.code) == key_of(text) for each in in_use().packages)
    if role == UNIT:
        return bool(sizes.length_unit(text))
    if role in MAY_BE_NOTHING and is_nothing(text):
        return True
    if role in OTHER_LENGTHS and not unit and 0 < sizes.bare_number(text) < 10:
        return True  # metres, as will be found
    if role == "fall_height_m" and not unit and sizes.bare_number(text) >= LEAST_FALL_IN_MM:
        return True  # millimetres, likewise
    return role == "id" or not refusals_of(role, sizes.metric(sizes.with_unit(text, unit)))


def sound_role(role: str, text: str) -> str:
    """The role of a cell in a column of sound demands. One that says Rw or Rw+Ctr wins over its heading."""
    index = SOUND_INDEX.match(text)
    return SOUND_ROLES[bool(index[1])] if index else role


def _is_size(role: str, unit: str, text: str) -> bool:
    """Whether a cell is a size. Two sides in one cell are one even where their unit is yet to be found."""
    measure, dimension = SIZE_ROLES[role]
    if dimension == "size":
        return all(re.search("[0-9]", side) and not _CODE.search(side) for side in sizes.two_sides(text, unit))
    side = sizes.metric(sizes.with_unit(text, unit))
    measure = sizes.as_measured(measure, (side, side), one_column=False)[0]
    return SIDE.low <= sizes.written_mm(measure, side) <= SIDE.high + 2 * MODULE_MM
