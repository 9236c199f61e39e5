"""Turns each line of a schedule into a window."""

from collections.abc import Iterator
from dataclasses import replace

from app.en16612.pane_fields import OTHER_SHAPE_FIELDS
from app.explain.message import msg
from app.inputs.about import unit_of
from app.inputs.choices import is_nothing
from app.inputs.problems import BadValue, Problem, missing
from app.inputs.question import unknown_field
from app.project.doubts import Doubt, Settlement, some_lines
from app.project.methods import YES_OR_NO_FIELDS
from app.project.project import Naming, Project, Window
from app.project.resolver import SIDES
from app.project.window_fields import FRAME_SIDES
from app.tables.cells.counts import NONE, read_count, read_part
from app.tables.cells.errors import fault_of, is_error
from app.tables.cells.sizes import Measure, is_other_shape, metric, with_unit
from app.tables.columns.column import Column, SizeColumns, size_sources
from app.tables.columns.inquiry import as_roles
from app.tables.columns.meanings import PART, SIZE_ROLES, meaning
from app.tables.columns.values import MAY_BE_NOTHING, OTHER_LENGTHS
from app.tables.files.grid import Cell, text_of
from app.tables.instructions import WINDOW, LineKind, line_options
from app.tables.layout import Layout
from app.tables.windows import sashes
from app.tables.windows.openings import Size, as_fields, believed, may_be_small

_TOO_MANY = Problem("", "too_many_cells", msg("This row has more cells than there are headings."))

Faults = list[Problem]


class RowReader:
    def __init__(self, layout: Layout, project: Project) -> None:
        columns = layout.columns
        self._layout, self._defaults = layout, project.defaults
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
        self._has_areas = bool({*self._by_role, *self._defaults} & {*OTHER_SHAPE_FIELDS})
        self._namings: dict[SizeColumns, Naming] = {}
        self.small: list[Window] = []  # those whose sides may be centimetres
        self._disputed_sizes: dict[tuple[SizeColumns, SizeColumns], list[int]] = {}
        self._disputed_counts: list[int] = []

    def read(self, line: int, cells: list[Cell]) -> Window:
        texts = [*map(text_of, cells), *[""] * (len(self._layout.columns) - len(cells))]
        values = {role: with_unit(texts[place], unit) for place, role, unit in self._plain if texts[place]}
        window = Window({}, line, values.pop("id", ""), source=cells)
        if fault := self._layout.faults.get(line) or (_TOO_MANY if len(texts) > len(self._layout.columns) else None):
            window.problems = [fault]
            return window

        faults = [unknown_field(column.heading) for column in self._strange if texts[column.place]]
        window.quantity, counts_differ = self._quantity(values.pop("quantity", ""), texts, faults)
        self._interpret(values, texts, faults)
        sizes = self._sizes(texts)
        size, disputed = (
            believed(sizes, *sashes.sashes_of({**self._defaults, **values})) if sizes[1:] else (sizes[0], None)
        )
        told = self._layout.told
        if disputed and not told.of_line(line, LineKind.SIZES):
            self._disputed_sizes.setdefault((size.source, disputed.source), []).append(line)
        if counts_differ and not told.of_line(line):
            self._disputed_counts.append(line)

        sides = as_fields(size, faults)
        window.values, window.naming = values | sides, self._naming(size.source)
        typed = zip(size.source.columns, size.texts, strict=True)
        window.size_as_typed = {str(column.role): text for column, text in typed if text}
        window.problems = self._with_error_cells(faults, texts, window)
        if may_be_small(sides):
            self.small.append(window)
        return window

    def _interpret(self, values: dict[str, str], texts: list[str], faults: Faults) -> None:
        """Rewrites the cells that a schedule writes otherwise than a form takes them."""
        for name in values.keys() & OTHER_LENGTHS:
            values[name] = metric(values[name])
        for name in values.keys() & MAY_BE_NOTHING:
            if is_nothing(values[name]):
                values[name] = "false" if name in YES_OR_NO_FIELDS else ""
        sashes.reconcile_glazing(values, (texts[place] for place in self._names), faults)
        if "surface" in self._by_role and "surface" not in self._defaults:
            values.setdefault("surface", "")  # a wall, so the snow given for a house's skylights is not its
        makeup, cavity = (values.get(name) or self._defaults.get(name) for name in ("makeup", "cavity_mm"))
        if makeup and cavity and (whole := sashes.with_cavity(makeup, cavity)) != makeup:
            values["makeup"] = whole
        if self._has_areas and not is_other_shape(values.get("shape") or self._defaults.get("shape")):
            values |= dict.fromkeys(OTHER_SHAPE_FIELDS, "")  # a schedule may list them for every window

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

    def _naming(self, source: SizeColumns) -> Naming:
        if source not in self._namings:
            places = self._by_role | dict(zip(SIDES, (source.columns[0], source.columns[-1]), strict=True))
            if "makeup" not in places and "glazing" in places:
                places["makeup"] = places["glazing"]
            named = {str(role): column for role, column in places.items() if column.number}
            self._namings[source] = Naming(dict(zip(FRAME_SIDES, SIDES, strict=True)), named)
        return self._namings[source]

    def _with_error_cells(self, faults: Faults, texts: list[str], window: Window) -> Faults:
        """A cell in error is said to be that, and not what else it fails to be."""
        in_error = [each for each in self._used if texts[each.place][:1] in ("#", "E") and is_error(texts[each.place])]
        if not in_error:
            return faults
        others = [fault for fault in faults if window.naming.places.get(fault.field) not in in_error]
        places = {**window.naming.places, **{str(column.role): column for column in in_error}}
        window.naming = replace(window.naming, places=places)
        return others + [fault_of(texts[column.place]).at(str(column.role)) for column in in_error]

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
