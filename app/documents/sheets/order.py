"""The order as a sheet."""

from collections.abc import Iterator

from app.documents.listing.columns import Value
from app.documents.listing.order import CANCELLED, COLUMNS, LEFT_OUT, TITLE, Order, filled_columns
from app.documents.sheets.write import Above, Cell, Sheet, Styled
from app.explain.message import msg
from app.figures.svg import INKS
from app.locales.labels import label_of

_ONLY_ON_A_PAGE = ("cutting_size", "clear_opening")


def order_csv(order: Order, for_programs: bool) -> Sheet:
    """One table, whose lines carry their own conditions and remarks.

    What is no line stands first, with a dash for its number and no count, so that the counts add up.
    """
    tr, rows = order.tr, _lines(order)
    names = [*COLUMNS] if for_programs or not rows else [*dict.fromkeys([*filled_columns(rows), "remarks"])]
    gone = (
        *_ONLY_ON_A_PAGE,
        "requirements_in_short",
        "condition_numbers",
        *(() if order.calculated.changes else ("new", "cancelled")),
    )
    names = [name for name in names if name not in gone]
    edition = order.calculated.edition
    said = [(None, f"{tr(edition)}. {order.about}".strip())] if edition else []
    notes: list[tuple[str | None, str]] = [
        *said,
        *((name, f"{tr(LEFT_OUT)} ({n or '?'} {tr(msg('Pcs')).lower()}): {why}") for name, n, why in order.left_out),
        *((None, sentence) for _, sentences in order.changes_in_words() for sentence in sentences),
    ]
    first: list[dict[str, Value]] = [{"mark": "–", "windows": name, "remarks": text} for name, text in notes]
    cells = [[row.get(name) for name in names] for row in (*first, *rows)]
    headings = names if for_programs else [tr(COLUMNS[name].label) for name in names]
    return Sheet(tr(TITLE), headings, cells, notes=() if for_programs else order.how_to_read)


def order_sheet(order: Order) -> Sheet:
    """The order for a workbook: its head, what is said before the lines, and the lines."""
    tr, rows = order.tr, _lines(order)
    names = filled_columns(rows) if rows else ["mark", "quantity", "specification", "windows"]
    names = [name for name in names if name not in (*_ONLY_ON_A_PAGE, "requirements", "conditions")]

    def styled(row: dict[str, Value], name: str) -> Cell:
        value, colour = row[name], INKS["band-none"] if row["cancelled"] else ""
        return None if value is None else Styled(value, COLUMNS[name].decimals, colour)

    cells = [[styled(row, name) for name in names] for row in rows]
    headings = [tr(COLUMNS[name].label) for name in names]
    return Sheet(tr(TITLE), headings, cells, tr(order.title), True, order.how_to_read, [*_above(order)])


def _lines(order: Order) -> list[dict[str, Value]]:
    """The lines to make, and then the cancelled ones, whose counts have a column of their own."""
    rows = [*map(order.values_of, order.lines)]
    for line in order.cancelled:
        said = f"{order.tr(CANCELLED)}: {line.quantity} × {line.unit.specification}"
        rows.append(order.values_of(line) | {"quantity": None, "cancelled": line.quantity, "remarks": said})
    return rows


def _above(order: Order) -> Iterator[Above]:
    tr = order.tr
    for label, text in ((label_of("project", tr), order.project), (label_of("date", tr), order.date), *order.head):
        yield Above(label, text)
    if order.about:
        yield Above("", order.about)
    for section in order.before_the_lines():
        yield from (Above(), Above(section.title, is_heading=True))
        for first, middle, last in section.rows[1:]:
            if section.is_alarming:
                yield Above(first, f"{middle or '?'} {tr(msg('Pcs')).lower()}: {last}", colour=INKS["band-none"])
            else:
                yield Above(first, f"{last} ({middle})")
    for title, sentences in order.changes_in_words():
        yield from (Above(), Above(title, is_heading=True), *(Above("", each) for each in sentences))
