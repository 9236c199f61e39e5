"""Turns each line of a schedule into a question, or into the reasons why it is none."""

from collections.abc import Iterator

from app.explain.message import msg
from app.inputs.about import unit_of
from app.inputs.problems import BadValue, Problem, Refusal, missing
from app.inputs.question import unknown_field
from app.loads.coefficients import Surface
from app.project.card_limits import WATCHED_FIELDS, card_notices, card_problems
from app.project.doubts import Doubt, Settlement, some_lines
from app.project.methods import READ, YES_OR_NO_FIELDS, Method
from app.project.order import Order, borrowed_fields
from app.project.rows import Row
from app.tables.cells.counts import NONE, read_count, read_part
from app.tables.cells.errors import fault_of, is_error
from app.tables.cells.sizes import Measure, is_other_shape, metric, with_unit
from app.tables.columns.column import Column, SizeColumns, size_sources
from app.tables.columns.inquiry import as_roles
from app.tables.columns.meanings import PART, SIZE_ROLES, meaning
from app.tables.columns.values import MAY_BE_NOTHING, OTHER_LENGTHS, Values, is_nothing
from app.tables.files.grid import Cell, text_of
from app.tables.instructions import WINDOW, LineKind, line_options
from app.tables.layout import Layout
from app.tables.windows import falls, sashes
from app.tables.windows.openings import SIDES, Size, believed, put_sides

_TOO_MANY = Problem("", "too_many_cells", msg("This row has more cells than there are headings."))
_OUTER = ("outer_glazing", "outer_makeup")
_OF_OTHER_SHAPES = ("area_m2", "perimeter_mm")  # a schedule may list them for every window

Faults = list[Problem]


class RowReader:
    def __init__(self, layout: Layout, order: Order) -> None:
        columns = layout.columns
        self._layout, self._order = layout, order
        self._used = [column for column in columns if column.role]
        self._by_role = {column.role: column for column in reversed(self._used)}
        self._parts = [column for column in columns if column.role == PART]
        self._plain = [
            (column.place, column.role, _unit_to_add(column))
            for column in columns
            if column.role and column.role not in (*SIZE_ROLES, PART, "type")
        ]
        self._sources = size_sources(columns)
        # A lone width or height column still counts, beside a shared value for the other side.
        self._lone = SizeColumns(Measure.UNSAID, tuple(self._by_role.get(side, Column(0, "", side)) for side in SIDES))
        one_column_sizes = [source.columns[0] for source in self._sources if len(source.columns) == 1]
        self._names = sorted(
            {column.place for column in columns if column.role == "type" or column in one_column_sizes}
        )
        is_json = layout.grid.kind == "json"
        self._strange = [
            each for each in columns if is_json and not (each.role or each.corrected or meaning(each.heading))
        ]
        sill = self._by_role.get("sill_height_mm")
        self._has_sills = bool(sill and Values(layout.lines, sill.place).counts)
        self._disputed_sizes: dict[tuple[SizeColumns, SizeColumns], list[int]] = {}
        self._disputed_counts: list[int] = []

    def read(self, line: int, cells: list[Cell]) -> Row:
        texts = [*map(text_of, cells), *[""] * (len(self._layout.columns) - len(cells))]
        row = Row(line, source=cells)
        values = {role: with_unit(texts[place], unit) for place, role, unit in self._plain if texts[place]}
        row.id = values.pop("id", "")
        if fault := self._layout.faults.get(line) or (_TOO_MANY if len(texts) > len(self._layout.columns) else None):
            row.problems.append((fault, None))
            return row

        faults = [unknown_field(column.heading) for column in self._strange if texts[column.place]]
        row.quantity, counts_differ = self._quantity(values.pop("quantity", ""), texts, faults)
        sizes = self._sizes(texts)
        self._complete(row, values, texts, has_size=all(sizes[0].texts), faults=faults)
        glazing, coupled = sashes.glazing_of(values), "outer_glazing" in values or "outer_makeup" in values
        size, disputed = believed(sizes, glazing, coupled)
        told = self._layout.told
        if disputed and not told.of_line(line, LineKind.SIZES):
            self._disputed_sizes.setdefault((size.source, disputed.source), []).append(line)
        if counts_differ and not told.of_line(line):
            self._disputed_counts.append(line)

        typed = zip(size.source.columns, size.texts, strict=True)
        row.typed = values | {str(column.role): text for column, text in typed if text}
        put_sides(values, size, glazing, coupled, faults)
        try:
            row.question = READ[self._order.method](values)
        except Refusal as refusal:
            faults += refusal.problems
        self._place(faults, row, texts, size.source)
        return row

    def _complete(self, row: Row, values: dict[str, str], texts: list[str], has_size: bool, faults: Faults) -> None:
        """With what its type says, and then with what the whole schedule gives."""
        for name in values.keys() & OTHER_LENGTHS:
            values[name] = metric(values[name])
        nothing = [name for name in values.keys() & MAY_BE_NOTHING if is_nothing(values[name])]
        for name in nothing:
            del values[name]
            values |= {name: "false"} if name in YES_OR_NO_FIELDS else {}
        kind = sashes.reconcile_glazing(values, (texts[place] for place in self._names), faults)
        if self._order.method is Method.RT:
            sashes.require_inner_makeup(values, kind, faults)
            sashes.glazing_for_the_card(values)
            if said := {name: values.pop(name) for name in values.keys() & WATCHED_FIELDS}:
                faults += card_problems(said)
                row.notices = tuple(card_notices(said))
        if shared := self._order.shared:
            has_no_outer_sash = kind and not kind.outer
            own = dict.fromkeys([*SIDES * has_size, *nothing, *(_OUTER if has_no_outer_sash else ())], "") | values
            if "surface" in self._by_role and "surface" not in shared:
                own.setdefault("surface", Surface.WALL)  # so the snow given for a house's skylights is not its
            row.borrowed = self._suited_to_its_sill(row, values, borrowed_fields(shared, own))
            values |= {name: shared[name] for name in row.borrowed}
        sashes.require_inner_makeup(values, kind, faults)
        if "cavity_mm" in values and "makeup" in values:
            values["makeup"] = sashes.with_cavity(values["makeup"], values["cavity_mm"])
        if values.keys() & _OF_OTHER_SHAPES and not is_other_shape(values.get("shape")):
            for name in _OF_OTHER_SHAPES:
                values.pop(name, None)

    def _suited_to_its_sill(self, row: Row, values: dict[str, str], borrowed: tuple[str, ...]) -> tuple[str, ...]:
        """Where no row has a sill, a fall or a guard stays, so that each row asks for one."""
        if not self._has_sills or not any(name in borrowed for name in falls.NEED_A_SILL):
            return borrowed
        whole = {**self._order.shared, **values}
        if "sill_height_mm" not in whole:
            row.notices += (falls.NO_SILL,)
            return tuple(name for name in borrowed if name not in falls.NEED_A_SILL)
        return tuple(name for name in borrowed if name != "guard" or not falls.begins_above_the_guard(whole))

    def _quantity(self, whole: str, texts: list[str], faults: Faults) -> tuple[int | None, bool]:
        """The count, and whether the parts beside it add up to another."""
        parts = [texts[column.place] for column in self._parts]
        try:
            if not whole and parts and not any(parts) and "quantity" not in self._by_role:
                raise missing()
            if not whole:
                return sum(map(read_part, parts)) if any(parts) else 1, False
            count = read_count(whole)
        except BadValue as error:
            faults.append(error.at("quantity" if whole else PART))
            return None, False
        try:
            return count, any(parts) and not self._by_role["quantity"].corrected and sum(map(read_part, parts)) != count
        except BadValue:
            return count, True

    def _sizes(self, texts: list[str]) -> list[Size]:
        """Those that this row fills, the best first; one empty size if it fills none."""
        sizes = [Size(source, [texts[column.place] for column in source.columns]) for source in self._sources]
        if filled := [size for size in sizes if any(text and text not in NONE for text in size.texts)]:
            return filled
        lone = Size(self._lone, [texts[column.place] if column.number else "" for column in self._lone.columns])
        return [lone] if any(lone.texts) or not sizes else sizes[:1]

    def _place(self, faults: Faults, row: Row, texts: list[str], source: SizeColumns) -> None:
        """Each fault with its column. A cell in error is said to be that, and not what else it fails to be."""
        in_error = [each for each in self._used if texts[each.place][:1] in ("#", "E") and is_error(texts[each.place])]
        if not faults and not in_error:
            return
        places = self._by_role | dict(zip(SIDES, (source.columns[0], source.columns[-1]), strict=True))
        if "makeup" not in places and "glazing" in places:
            places["makeup"] = places["glazing"]
        placed = [(fault, found if (found := places.get(fault.field)) and found.number else None) for fault in faults]
        row.question = None
        row.problems = [(fault, column) for fault, column in placed if column not in in_error]
        row.problems += [(fault_of(texts[column.place]).at(str(column.role)), column) for column in in_error]

    def doubts(self) -> Iterator[Doubt]:
        """Of the rows that have been read."""
        for (larger, smaller), lines in self._disputed_sizes.items():
            assumed = msg(
                "Two sizes disagree on these lines: {lines}. The larger, in column {larger}, was used, and not that"
                " in column {smaller}.",
                lines=some_lines(lines),
                larger=larger.names,
                smaller=smaller.names,
            )
            keep = Settlement(msg("Use the larger"), line_options(lines, LineKind.SIZES, WINDOW))
            other = as_roles(((column, column.role) for column in smaller.columns), msg("Use the smaller"))
            yield Doubt(assumed, (keep, other), frozenset(lines))
        if lines := self._disputed_counts:
            whole = self._by_role["quantity"]
            assumed = msg(
                "The count in column {whole} was used, but is not the sum of columns {parts} on these lines: {lines}.",
                whole=whole.name,
                parts=tuple(column.name for column in self._parts),
                lines=some_lines(lines),
            )
            ways = as_roles([(whole, "quantity")], msg("Use the count")), as_roles([(whole, None)], msg("Add them up"))
            yield Doubt(assumed, ways, frozenset(lines))


def _unit_to_add(column: Column) -> str:
    own = unit_of(column.role or "")
    return column.unit if own and column.unit.strip().lower() != own.lower() else ""
