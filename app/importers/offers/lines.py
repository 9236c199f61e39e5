"""Reads an offer's lines. The table's reader finds its headings, totals, sizes and counts, as it does a schedule's."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from app.en16612.pane_fields import EDGE_FINISH, EdgeFinish
from app.explain.message import Notice, msg
from app.explain.verdict import Need
from app.glass.catalogue import taught
from app.importers.offers.columns import (
    OfferColumns,
    find_columns,
    has_a_size,
    has_words,
    heading_makeup,
    past_its_preamble,
    without_its_size,
)
from app.importers.offers.marks import Marks, Named, sashes_in
from app.importers.tables.cells.counts import read_count
from app.importers.tables.cells.glazings import is_makeup
from app.importers.tables.cells.sizes import Measure, size_in_name, written_mm
from app.importers.tables.columns.column import Column, SizeColumns, size_sources
from app.importers.tables.files.grid import text_of
from app.importers.tables.instructions import Instructions
from app.importers.tables.layout import Layout, find_layout
from app.importers.tables.table import Table, open_table
from app.importers.tables.windows.openings import Size
from app.importers.tables.windows.sashes import with_cavity
from app.inputs.choices import is_nothing
from app.inputs.problems import BadValue, Problem, Refusal, echo
from app.inputs.question import read_or_none
from app.project.doubts import some_lines
from app.project.glass import SashName
from app.project.offer_matching import Offered, Sides
from app.project.project import Project
from app.project.remarks import figures_in

_MOST_SHEETS = 10
_SASH_FIRST = re.compile(r"([^\W\d_]+(?: sash)?) ?[:,]? (.+)", re.IGNORECASE)
_FINISH_WORD = re.compile(r"\b(?!cut\b|ground\b)[^\W\d_]{3,}", re.IGNORECASE)  # those two tell only by themselves
_LONGEST_READ = 2000
_IN_A_TEXT = SizeColumns(Measure.UNSAID, (Column(1, "", "size"),))
_MARK_FROM_ABOVE = Notice(
    "mark_from_above", msg("It has no mark of its own, and was taken to be for that of the line above.")
)
_GLASS_FROM_ABOVE = Notice("makeup_from_above", msg("Its make-up is the one that heads its group of lines."))
_CROSSED_OUT = Need("line", msg("This line is hidden or struck through in the offer."))


def read_offer(content: bytes, project: Project) -> tuple[list[Offered], list[Notice]]:
    """The lines of an offer for this project, and what there is to say of the whole."""
    marks = Marks(window.id for window in project.windows)
    try:
        with taught(project.defaults.get("marks")):
            table, columns = _sheet_with_the_offer(content, marks)
            layout = find_layout(table, Project(project.method), Instructions(roles=columns.roles))
    except Refusal as refusal:
        raise type(refusal)(*(replace(each, field="offer") for each in refusal.problems)) from None
    if doubled := [each.field for each in layout.problems if each.code == "ambiguous_column"]:
        names = tuple(each.name for each in layout.columns if each.role == doubled[0])
        cause = msg("These columns of the offer give the same thing: {columns}. Leave only one.", columns=names)
        raise Refusal(Problem("offer", "ambiguous_column", cause))
    lines = [*_lines(table, layout, columns, marks)]
    notices, read = [*table.notices], {each.line for each in lines}
    if skipped := [number for number, _ in table.body if number not in read]:
        cause = msg("These lines offer no glass, and were passed over: {lines}.", lines=some_lines(skipped))
        notices.append(Notice("lines_skipped", cause))
    return lines, notices


def _sheet_with_the_offer(content: bytes, marks: Marks) -> tuple[Table, OfferColumns]:
    """The sheet with the best headings or, if that is no offer, the first one that is."""
    best = open_table(content)
    others = (open_table(content, name) for name in best.sheets[:_MOST_SHEETS] if name != best.grid.name)
    refusals = []
    for table in map(past_its_preamble, chain([best], others)):
        try:
            return table, find_columns(table, marks)
        except Refusal as refusal:
            refusals.append(refusal)
    raise refusals[0]


def _lines(table: Table, layout: Layout, columns: OfferColumns, marks: Marks) -> Iterator[Offered]:
    """Every line that offers glass. Totals, freight and terms have neither a mark nor a size."""
    windows, look, above, heading = dict(layout.lines), table.grid.look, Named(), ""
    # The size of the glass says more than that of its opening or its frame.
    sources = sorted(size_sources(layout.columns), key=lambda source: source.measure is not Measure.UNSAID)
    for number, cells in table.body:
        texts = [*map(text_of, windows.get(number, cells)), *[""] * len(table.columns)]
        written, makeups = texts[columns.mark], [*filter(None, (texts[place] for place in columns.makeups))]
        named, size = marks.read(written), _size(texts, sources, columns)
        if not named.marks and (lone := heading_makeup(cells)):
            heading = lone
            continue
        if named.marks and not (makeups or size or (heading and any(map(str.isdecimal, texts)))):
            above = named  # it heads the lines of its window
            continue
        if not (named.marks or (number in windows and (size or named.unknown or any(map(is_makeup, makeups))))):
            continue
        notices = []
        if not (named.marks or named.unknown or named.has_other_words) and above.marks and (size or written):
            named = replace(above, sashes=named.sashes or (above.sashes if written else set()))
            notices.append(_MARK_FROM_ABOVE)
        above = named
        is_struck = any((number, place) in look.struck for place in (columns.mark, *columns.makeups))
        line = Offered(
            line=number,
            makeup="",
            written_mark=written,
            marks=named.marks,
            position="" if columns.position is None else texts[columns.position],
            remarks=tuple(filter(has_words, (texts[place] for place in columns.remarks))),
            declared=_declared([(table.columns[place].heading, texts[place]) for place in columns.remarks]),
            needs=(_CROSSED_OUT,) if is_struck or number in look.hidden_lines else (),
        )
        faults = [layout.faults[number]] if number in layout.faults else []
        line = _measured(line, texts, size, layout.columns, [*faults, *_unknown(named, written)])
        for sash, text, said in _glass(texts, table.columns, columns, named, heading):
            yield replace(line, makeup=text, sash=sash, notices=(*notices, *said))


def _declared(cells: Sequence[tuple[str, str]]) -> dict[str, str]:
    """The sound, the g-value and the finest edge finish that a line's other cells give, each under its heading."""
    found = figures_in([f"{heading.replace(',', ' ')}: {text}"[:_LONGEST_READ] for heading, text in cells if text])
    words = [text for _, text in cells] + [word for _, text in cells for word in _FINISH_WORD.findall(text)]
    named = {read_or_none(EDGE_FINISH.read, word) for word in words}
    finest = next((each for each in reversed(EdgeFinish) if each in named), None)
    return found | {"edge_finish": finest.value} if finest else found


def _unknown(named: Named, written: str) -> Iterator[Problem]:
    if not (written or named.marks):
        yield Problem("id", "missing", msg("The line has no mark, so it matches nothing in the project."))
    elif named.unknown or not named.marks:
        cause = msg("The project has no “{mark}”.", mark=echo(", ".join(named.unknown) or written))
        yield Problem("id", "unknown_id", cause)


def _size(texts: Sequence[str], sources: Sequence[SizeColumns], columns: OfferColumns) -> Size | None:
    """The cells that give a line's size: its columns' or, failing those, the size among its words."""
    filled = (size for source in sources if any((size := Size.of(source, texts)).texts))
    worded = (texts[place] for place in (*columns.makeups, columns.mark, *columns.remarks))
    return next(filled, None) or next(
        (Size(_IN_A_TEXT, [size_in_name(text)]) for text in worded if has_a_size(text)), None
    )


def _measured(
    line: Offered, texts: Sequence[str], size: Size | None, columns: Sequence[Column], problems: list[Problem]
) -> Offered:
    """The line with its size and its count, or with why they cannot be read."""
    try:
        if size:
            measure, sides = size.sides()
            of_the_window = measure in (Measure.FRAME, Measure.MODULE)
            line = replace(
                line, size=Sides(*(written_mm(measure, side) for side in sides)), is_window_size=of_the_window
            )
    except BadValue as error:
        problems.append(error.at("size"))
    counts = [texts[each.place] for each in columns if each.role == "quantity" and texts[each.place]]
    try:
        line = replace(line, quantity=read_count(counts[0])) if counts else line
    except BadValue as error:
        problems.append(error.at("quantity"))
    return replace(line, problems=(*problems,))


def _glass(
    texts: Sequence[str], every: Sequence[Column], columns: OfferColumns, named: Named, heading: str
) -> Iterator[tuple[SashName | None, str, list[Notice]]]:
    """Each make-up of a line, with its sash if just one is named, and where it stands if that needs saying."""
    outer = "" if columns.outer_makeup is None else texts[columns.outer_makeup]
    if has_outer := bool(outer) and not is_nothing(outer):
        yield "outer", outer, []
    said = (sashes_in(texts[place]) for place in (columns.sash, *columns.remarks) if place is not None)
    sashes: set[SashName] = {"inner"} if has_outer else named.sashes.union(*said)
    cells = {texts[place]: every[place] for place in reversed(columns.makeups) if texts[place]}
    if not (cells or has_outer):
        yield _only(sashes), heading, [_GLASS_FROM_ABOVE] if heading else []
    for cell, column in reversed(cells.items()):
        text, own = without_its_size(cell), sashes
        if (worded := _SASH_FIRST.fullmatch(text)) and sashes_in(worded[1]):
            text, own = worded[2], sashes | sashes_in(worded[1])
        if columns.cavity is not None and texts[columns.cavity]:
            text = with_cavity(text, texts[columns.cavity])
        where = Notice("makeup_column", msg("This is the make-up in column {column}.", column=column.name))
        yield _only(own), text, [where] if len(cells) > 1 else []


def _only(sashes: set[SashName]) -> SashName | None:
    return next(iter(sashes)) if len(sashes) == 1 else None
