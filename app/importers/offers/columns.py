"""Finds an offer's own columns by what is in them, as suppliers head them in every way."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from app.explain.message import msg
from app.glass.catalogue import in_use
from app.glass.notation import read_nominal
from app.importers.migrations import export_in
from app.importers.offers.marks import Marks, names_an_alternative, sashes_in
from app.importers.tables.cells.glazings import is_makeup, looks_like_a_makeup, panes_and_words
from app.importers.tables.cells.sizes import size_in_name, words_beside_size
from app.importers.tables.columns.column import Column
from app.importers.tables.columns.heading_rows import joined_headings
from app.importers.tables.columns.heading_rows import merit as heading_merit
from app.importers.tables.columns.meanings import IGNORE, PART, SIZE_ROLES, UNIT, Trust, meaning, meanings
from app.importers.tables.columns.values import MOST, ColumnValues, is_mark
from app.importers.tables.files.grid import Cell, text_of
from app.importers.tables.table import Table
from app.inputs.choices import fold
from app.inputs.problems import BadValue, Problem, Refusal, echo, first_few
from app.project.file.contents import StoredColumn

_MEASURES = frozenset((*SIZE_ROLES, "quantity", PART, UNIT))
_GLASS = frozenset(("makeup", "glazing"))
_OUTER = frozenset(("outer_makeup", "outer_glazing", "outer_package"))
_MAY_NAME_GLASS = _GLASS | {"type", "id", IGNORE}  # as Product, Item and Description do
_OF_ANY_OFFER = _MEASURES | _GLASS | _OUTER | {"id", "type", "cavity_mm", "area_m2", IGNORE}
_SOME = 0.25  # of the cells under a heading that does not speak of glass
_MOST_SHOWN = 12
_FEWEST_HEADINGS = 3  # known ones, in a row that is surely the headings
_LONGEST_PREAMBLE = 1000  # lines
_ONLY_A_FIGURE = re.compile(r"[\d\s.,%€]*")
_PRICE = re.compile(r"hin(?:ta|nat)|pris|belopp|price|cost|amount|€|\b(?:eur|sek|kr|alv|moms|vat)\b", re.IGNORECASE)
# Headings such as Leikkuuleveys, Tillverkningsmått and Cut width, which no schedule has.
_SIDES = {
    "width_mm": re.compile(r"leveys|\blev\b|bredd|width|\b[lbwx]\b", re.IGNORECASE),
    "height_mm": re.compile(r"korkeus|\bkork\b|pituus|höjd|längd|height|length|\b[khy]\b", re.IGNORECASE),
}
_COUNT = re.compile(r"\b(?:kpl|antal|st|qty|pcs|units)\b|määrä|quantity|kvantitet|mängd", re.IGNORECASE)


@dataclass(frozen=True)
class OfferColumns:
    """The places of an offer's columns, and the `roles` by which the table's reader is to find its sizes and counts."""

    mark: int
    makeups: tuple[int, ...]  # none if they only head groups of lines
    outer_makeup: int | None
    sash: int | None
    cavity: int | None
    position: int | None
    remarks: tuple[int, ...]
    roles: dict[str, str]  # by a column's number


def past_its_preamble(table: Table) -> Table:
    """The table under its true headings, where terms or our own order's conditions were taken for them."""
    lines = table.grid.lines
    further = range(table.headings.end, min(len(lines), _LONGEST_PREAMBLE))
    if heading_merit(table.headings.texts)[1] >= _FEWEST_HEADINGS or not further:
        return table
    best = max(further, key=lambda index: heading_merit(lines[index][1]))
    if heading_merit(lines[best][1]) < (True, _FEWEST_HEADINGS):
        return table
    grid = replace(table.grid, lines=lines[best:])
    headings = joined_headings(grid, 0)
    columns = tuple(Column(number, text, None) for number, text in enumerate(headings.texts, 1))
    return replace(table, grid=grid, headings=headings, columns=columns, titles=[])


def _roles(column: Column) -> set[str]:
    return {each.role for each in meanings(column.heading)}


def without_its_size(text: str) -> str:
    """A make-up's cell without the size that some write after it. 2x4 mm is no size."""
    return words_beside_size(text) if has_a_size(text) else text


def has_a_size(text: str) -> bool:
    return len(re.findall(r"[0-9] ?[0-9]{2,}", size_in_name(text))) == 2


def _is_a_makeup(text: str) -> bool:
    """Whether a cell names glass, even if it cannot be read. Figures alone, like 12+3 or 2-6, may be anything."""
    if not any(map(str.isalpha, text := without_its_size(text))):
        return looks_like_a_makeup(text)
    if (text[0].isalpha() and is_mark(text)) or not panes_and_words(text)[1]:  # F4 is a mark, and 3K a count
        return False
    try:
        return bool(read_nominal(text))
    except BadValue as error:
        return error.code in ("not_covered", "ambiguous_makeup") or looks_like_a_makeup(text)


def heading_makeup(cells: Sequence[Cell]) -> str:
    """The make-up that stands alone on a line, as the heading of the lines under it, or nothing."""
    filled = {*filter(None, map(text_of, cells))}
    return next(filter(_is_a_makeup, filled), "") if len(filled) == 1 else ""


def _makeup_columns(table: Table, other_than: Column | None = None) -> list[Column]:
    """The columns of make-ups, first the one that is headed so or has the most.

    Any other has sealed units or is headed as an alternative, which a column of thicknesses is not. With none, it is
    that of a maker's package codes.
    """
    lines = [line for line in table.body if not heading_makeup(line[1])]

    def merit(column: Column) -> tuple[bool, float]:
        roles = _roles(column)
        if column == other_than or (roles and not roles & _MAY_NAME_GLASS) or _is_price(column):
            return False, 0
        values = ColumnValues(lines, column.place)
        share = values.share(_is_a_makeup)
        if roles & _GLASS:  # where 4 and 44.2 are glass too
            share = values.share(lambda text: _is_a_makeup(text) or is_makeup(text))
        if "makeup" in roles and (share or values.numbers):
            return True, 1
        return False, share if share > _SOME or roles & _GLASS else 0

    def is_a_rival(column: Column) -> bool:
        has_units = ColumnValues(lines, column.place).share(looks_like_a_makeup) > _SOME
        return has_units or names_an_alternative(column.heading)

    merits = {column: merit(column) for column in table.columns}
    ranked = sorted((each for each in merits if merits[each][1]), key=merits.__getitem__, reverse=True)
    if ranked or not in_use().packages:
        return [*ranked[:1], *filter(is_a_rival, ranked[1:])]
    coded = (each for each in table.columns if ColumnValues(lines, each.place).share(in_use().package) > _SOME)
    return [each for each in coded if each != other_than and not _roles(each) & (_MEASURES | _OUTER)][:1]


def _has_makeups_as_headings(table: Table) -> bool:
    return any(heading_makeup(cells) for _, cells in table.body)


def _mark_column(table: Table, marks: Marks) -> Column | None:
    """The column that has the project's marks most often. Bare numbers count only under a heading of marks."""

    def merit(column: Column) -> tuple[int, int]:
        found = meaning(column.heading)
        rank = found.rank if found and found.role == "id" else None
        counts = ColumnValues(table.body, column.place).counts
        texts = (text for text in counts if not text[:1].isdigit() or rank is not None)
        named = sum(counts[text] for text in texts if marks.read(text).marks)
        # Of two that are as good, the supplier's own numbering comes first.
        return named, column.place if rank is not None else -column.number

    merits = {column: merit(column) for column in table.columns if not _roles(column) & (_MEASURES - {PART})}
    return max((each for each in merits if merits[each][0]), key=merits.__getitem__, default=None)


def find_columns(table: Table, marks: Marks) -> OfferColumns:
    """An offer's columns. It is refused if it has no make-ups, or none of the project's marks."""
    mark = _mark_column(table, marks)
    makeups = _makeup_columns(table, mark)
    has_glass = makeups or _has_makeups_as_headings(table)
    if not (mark and has_glass):
        raise Refusal(*([] if has_glass else [_no_makeups(table)]), *([] if mark else [_no_marks(marks)]))
    rest = {each: ColumnValues(table.body, each.place) for each in table.columns if each not in (mark, *makeups)}

    def first(fits: Collection[Column]) -> int | None:
        return next((each.place for each in fits), None)

    sash = first([each for each, values in rest.items() if values.share(sashes_in) > MOST])
    outer = first([each for each in rest if _roles(each) & _OUTER and each.place != sash])
    unused = {each: IGNORE for each, values in rest.items() if not _is_left_to_the_reader(each, values)}
    roles = unused | _measures(rest) | dict.fromkeys(makeups, IGNORE) | dict.fromkeys(makeups[:1], "makeup")
    roles[mark] = "id"
    words = (each for each in rest if roles.get(each) == IGNORE and not _is_price(each))
    return OfferColumns(
        mark=mark.place,
        makeups=tuple(each.place for each in makeups),
        outer_makeup=outer,
        sash=sash,
        cavity=first([each for each in rest if "cavity_mm" in _roles(each)]),
        position=first([each for each, values in rest.items() if "id" in _roles(each) and values.numbers]),
        remarks=tuple(each.place for each in words if each.place not in (sash, outer)),
        roles={str(each.number): role for each, role in roles.items()},
    )


def _measures(rest: Mapping[Column, ColumnValues]) -> dict[Column, str]:
    """The roles of the sizes and the count whose headings the table's reader does not know, such as Leikkuumitta.

    To overlook one would let a wrong size or count pass, so the values decide where no heading does.
    """
    taken = {own.role for each in rest if (own := meaning(each.heading)) and own.trust is Trust.FIRM}
    free = {each: values for each, values in rest.items() if not _roles(each) - {IGNORE} and not _is_price(each)}
    found: dict[Column, str] = {}

    def give(role: str, fitting: Iterable[Column]) -> None:
        column = next((each for each in fitting if each not in found), None)
        if column and role not in taken:
            found[column] = role
            taken.add(role)

    if not taken >= _SIDES.keys():
        give("size", (each for each, values in free.items() if values.share(has_a_size) > MOST and not _roles(each)))
    sides = [each for each, values in free.items() if values.fit("width_mm") > MOST]
    for role, word in _SIDES.items():
        give(role, (each for each in sides if word.search(each.heading)))
    if not taken & SIZE_ROLES.keys():
        for one, other in (pair for pair in pairwise(sides) if pair[0].number + 1 == pair[1].number):
            give("width_mm", [one])
            give("height_mm", [other])
    give("quantity", (each for each, values in free.items() if _COUNT.search(each.heading) and values.tallies))
    return found


def has_words(text: str) -> bool:
    return not _ONLY_A_FIGURE.fullmatch(text)


def _is_price(column: Column) -> bool:
    return bool(_PRICE.search(column.heading))


def _is_left_to_the_reader(column: Column, values: ColumnValues) -> bool:
    """Whether its heading names a size or a count. Under Total there may be money, and under Unit that of a price."""
    found = meaning(column.heading)
    if found and found.role == "quantity" and found.trust is not Trust.FIRM:
        return bool(values.tallies)
    return bool(_roles(column) & (_MEASURES - {UNIT}))


def _no_makeups(table: Table) -> Problem:
    headings = first_few([echo(each.heading) for each in table.columns if each.heading], _MOST_SHOWN)
    cause = msg("No column of the offer has make-ups, like 4-16-4. Its headings are: {seen}.", seen=headings or ("–",))
    return Problem("offer", "no_makeup_column", cause)


def _no_marks(marks: Marks) -> Problem:
    shown = first_few([*map(echo, marks.all)], _MOST_SHOWN)
    cause = msg("The offer has none of the project's marks: {marks}.", marks=shown or ("–",))
    return Problem("offer", "no_known_marks", cause)


def is_an_offer(table: Table, own: Sequence[StoredColumn]) -> bool:
    """Whether a table is an offer, and no new version of a project that was read from the columns `own`.

    An offer has two of these: make-ups, prices that the project's file has not, and few of that file's columns.
    """
    table = past_its_preamble(table)
    headings, before = ({fold(each.heading) for each in columns} - {""} for columns in (table.columns, own))
    has_prices = any(_is_price(each) and fold(each.heading) not in before for each in table.columns)
    if before:
        telling = {fold(each.heading) for each in own if each.role not in (*_MEASURES, "id")} - {""}
        has_few = len(headings & telling) <= MOST * len(telling)
    else:  # the project was typed in or read from a model, so its columns are any schedule's
        has_few = sum(bool(_roles(each)) and not _roles(each) & _OF_ANY_OFFER for each in table.columns) < 2
    if not (has_prices or has_few) or export_in(table):
        return False
    return bool((has_prices and has_few) or _makeup_columns(table) or _has_makeups_as_headings(table))
