"""States each line of a schedule as a window of a project file. A cell that cannot be read stays as it was typed."""

from collections.abc import Iterator, Mapping
from enum import Enum
from operator import attrgetter

from app.en16612.pane_fields import OTHER_SHAPE_FIELDS
from app.en16612.rules.foils import foils_in
from app.explain.message import msg
from app.glass.makeup import Foil
from app.importers.tables.cells.counts import NONE, read_count, read_part
from app.importers.tables.cells.glazings import code_in, foil_without_thickness
from app.importers.tables.cells.sizes import Measure, is_other_shape, metric, with_unit
from app.importers.tables.cells.stand_ins import fault_of, is_error, nothing_to_repeat
from app.importers.tables.columns import vocabulary
from app.importers.tables.columns.column import Column, SizeColumns, size_sources
from app.importers.tables.columns.inquiry import as_roles
from app.importers.tables.columns.meanings import PART, SIZE_ROLES, SOUND_ROLES, UNIT, marked_role, meaning
from app.importers.tables.columns.values import MAY_BE_NOTHING, OTHER_LENGTHS, sound_role
from app.importers.tables.files.grid import Cell, text_of
from app.importers.tables.instructions import WAYS, WINDOW, LineKind, Topic, line_options
from app.importers.tables.layout import Layout
from app.importers.tables.reading import Row
from app.importers.tables.windows import sashes, uses
from app.importers.tables.windows.lights import Division, divide
from app.importers.tables.windows.names import holds_only_types, joined_type, type_or_note
from app.importers.tables.windows.openings import Size, as_fields, believed, in_modules, may_be_small
from app.inputs.about import unit_of
from app.inputs.choices import fold, folded, is_nothing, read_yes_or_no
from app.inputs.modules import FRAME_ALLOWANCE_MM
from app.inputs.problems import BadValue, Problem, missing
from app.inputs.question import read_or_none, unknown_field
from app.project import window_json
from app.project.doubts import Doubt, Readings, Settlement, some_lines
from app.project.fields import FRAME_SIDES, SIDES, WINDOW_SIDE, YES_OR_NO_FIELDS, Method, refusals_of
from app.project.file.contents import Stated
from app.project.file.opening import fault_at
from app.project.project import Project
from app.project.types import TypeName, read_type_name

_TOO_MANY = Problem("", "too_many_cells", msg("This row has more cells than there are headings."))
_DIVIDED_TWICE = msg("The row's division says this too. Give it once.")
_OF_ITS_GROUP = "§"  # heads the note that has the title or the group above a window
_DASH_IS_BLANK = ("sill_height_mm", "glazing")
# Where the text of a column that is no field of a window is put, for the user to correct.
_FIELD_OF = {PART: "quantity", "division": "columns_mm", "safety_glass": "inside_glass"}
_FRAME_SIDE_OF = dict(zip(SIDES, FRAME_SIDES, strict=True))

_UNDIVIDED = Division()
_NOTHING: Mapping[str, str] = {}

Faults = list[Problem]
Noted = dict[Column, str]


class RowReader:
    """Reads the lines of one table, and gathers the doubts that they raise."""

    def __init__(self, layout: Layout, project: Project) -> None:
        columns = layout.columns
        self._layout, self._defaults = layout, project.defaults
        self._used = [column for column in columns if column.role]
        self._by_role = {column.role: column for column in reversed(self._used)}
        self._parts = [column for column in columns if column.role == PART]
        self._plain = [
            (column.place, column.role, _unit_to_add(column))
            for column in columns
            if column.role and column.role not in (*SIZE_ROLES, PART, UNIT, "type", "safety_glass")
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
        kinds = folded(vocabulary.KIND_OF_SAFETY_GLASS_WORDS)
        self._safety = [
            (each, _heading(each) if fold(_heading(each)) in kinds else "")
            for each in columns
            if each.role == "safety_glass"
        ]
        self._worded = [(each, holds_only_types(each)) for each in columns if each.role in ("type", *SIZE_ROLES)]
        self._unused = [each for each in columns if not each.role and each.number not in layout.earlier]
        self._headings = {each: _heading(each) for each in columns}
        self._readings = Readings(WAYS, layout.told.readings)
        # By the card, a railing and a door are turned away whatever their supports and their falls.
        self._may_doubt = project.method is Method.EN16612
        self._has_areas = bool({*self._by_role, *self._defaults} & {*OTHER_SHAPE_FIELDS})
        self._columns = {source: self._columns_by_field(source) for source in (*self._sources, self._lone)}
        self.small: list[Stated] = []  # those whose sides may be centimetres
        self._disputed_sizes: dict[tuple[SizeColumns, SizeColumns], list[int]] = {}
        self._disputed_counts: list[int] = []

    def read(self, line: int, cells: list[Cell]) -> tuple[Stated, Row]:
        texts = [*map(text_of, cells), *[""] * (len(self._layout.columns) - len(cells))]
        values = {role: with_unit(texts[place], unit) for place, role, unit in self._plain if texts[place]}
        window: Stated = {"line": line, "id": values.pop("id")} if "id" in values else {"line": line}
        if fault := self._layout.faults.get(line) or (_TOO_MANY if len(texts) > len(self._layout.columns) else None):
            return self._unread(window, texts, fault), Row(cells, (fault,), {}, None, {}, ())

        faults = [unknown_field(column.heading) for column in self._strange if texts[column.place]]
        quantity = self._quantity(line, values.pop("quantity", ""), texts, faults)
        codes = [code_in(values[name]) for name in ("glazing", "makeup") if name in values]
        words = self._interpret(values, texts, faults)
        size = self._size(line, values, texts)
        noted = {column: texts[column.place] for column in self._unused}
        noted |= self._read_sashes_words(values, words, faults) | self._read_type(values, texts, codes, faults)
        named = read_or_none(read_type_name, values.get("type"))
        self._read_safety_glass(values, texts, named, faults)
        settled = uses.settled_values(values, named, self._defaults, line, self._readings) if self._may_doubt else {}
        values |= settled
        before = len(faults)
        sides = self._sides(line, size, settled, faults)
        of_the_size, division = faults[before:], _UNDIVIDED
        if may_be_small(sides):
            self.small.append(window)
        if text := values.pop("division", ""):
            sides, division, cells = self._divide(line, text, size, sides, cells, faults)
            faults += [Problem(name, "conflict", _DIVIDED_TWICE) for name in division.values if values.get(name)]
        faults += _stray_dashes(values)
        if size.source.measure is not Measure.FRAME and FRAME_SIDES[0] in sides:
            sides = in_modules(sides)

        if quantity is not None:
            window["quantity"] = quantity
        window |= {name: _plain(value) for name, value in (values | sides | division.values).items()}
        if division.lights:
            window["lights"] = division.lights
        if (noted or self._layout.groups) and (notes := self._notes(line, noted)):
            window["notes"] = notes
        faults, columns = self._with_error_cells(line, faults, texts, self._columns[size.source])
        if faults:
            fields = [_keep_as_typed(window, each, each in of_the_size, texts, columns) for each in faults]
            window["faults"] = [fault_at(window, *pair) for pair in zip(fields, faults, strict=True)]
        return window, Row(cells, (*faults,), columns, size.source, settled or _NOTHING, (*division.values,))

    def _unread(self, window: Stated, texts: list[str], fault: Problem) -> Stated:
        """The window of a line whose cells are not under the headings. They are kept as its notes."""
        headings = {column.number: column.heading for column in self._layout.columns}
        notes = {headings.get(number) or str(number): text for number, text in enumerate(texts, 1) if text}
        return window | {"quantity": 1, **({"notes": notes} if notes else {}), "faults": [fault_at({}, "", fault)]}

    def _size(self, line: int, values: dict[str, str], texts: list[str]) -> Size:
        """The size that is believed, of those that this row fills. An empty one if it fills none."""
        sizes = [Size.of(source, texts) for source in self._sources]
        filled = [size for size in sizes if any(text and text not in NONE for text in size.texts)]
        if not filled:
            lone = Size.of(self._lone, texts)
            return lone if any(lone.texts) or not sizes else sizes[0]
        if len(filled) == 1:
            return filled[0]
        size, disputed = believed(filled, *sashes.sashes_of({**self._defaults, **values}))
        if disputed and not self._layout.told.of_line(line, LineKind.SIZES):
            self._disputed_sizes.setdefault((size.source, disputed.source), []).append(line)
        return size

    def _sides(self, line: int, size: Size, settled: dict[str, str], faults: Faults) -> dict[str, object]:
        if size.is_in_plain_millimetres:
            return dict(zip(SIDES, size.texts, strict=True))
        bare = size.millimetres_for_modules()
        if bare and self._readings.of(Topic.MODULE_SIZES, line) == "clear":
            settled |= {"clear_width_mm": bare[0], "clear_height_mm": bare[1]}
            return dict(zip(SIDES, bare, strict=True))
        return as_fields(size, faults)

    def _divide(
        self, line: int, text: str, size: Size, sides: dict[str, object], cells: list[Cell], faults: Faults
    ) -> tuple[dict[str, object], Division, list[Cell]]:
        """Reads a division. Returns it between the window's sides and its cells, both of which it may change."""
        column = self._by_role["division"]
        if size.source.measure is Measure.UNSAID and sides.keys() >= {*SIDES}:
            if self._readings.of(Topic.DIVIDED_SIZES, line) == "undivided":
                return sides, _UNDIVIDED, _with_cell(cells, column, "")
            sides = {name: _as_a_frames(sides[side]) for side, name in _FRAME_SIDE_OF.items()}
        typed = (sides.get(name, sides.get(side)) for side, name in _FRAME_SIDE_OF.items())
        width_mm, height_mm = ((read_or_none(WINDOW_SIDE.read, side) or 0) + FRAME_ALLOWANCE_MM for side in typed)
        try:
            division = divide(text, _heading(column), (width_mm, height_mm), line, self._readings)
        except BadValue as error:
            faults.append(error.at("division"))
            return sides, _UNDIVIDED, cells
        return sides, division, _with_cell(cells, column, division.spelled_out) if division.spelled_out else cells

    def _read_safety_glass(
        self, values: dict[str, str], texts: list[str], named: TypeName | None, faults: Faults
    ) -> None:
        for column, kind in self._safety:
            if text := texts[column.place]:
                said = values if "use" in values or "surface" in values else {**self._defaults, **values}
                try:
                    uses.put_safety_glass(
                        values, kind, text, {**said, "use": named.use} if named and named.use else said
                    )
                except BadValue as error:
                    faults.append(error.at("safety_glass"))

    def _read_sashes_words(self, values: dict[str, str], words: dict[str, str], faults: Faults) -> Noted:
        """Puts the safety glass that they ask for in `values`, and returns the rest."""
        noted = {}
        for field, text in words.items():
            demand, noted[self._by_role[field]] = sashes.demand_in(text, field, {**self._defaults, **values})
            try:
                if demand:
                    uses.put_safety_glass(values, "", demand, {})
            except BadValue as error:
                faults.append(error.at(field))
        return noted

    def _read_type(self, values: dict[str, str], texts: list[str], codes: list[str], faults: Faults) -> Noted:
        """Puts the whole text of the type in place of its code, and returns the words that are no part of it."""
        names, noted = {}, {}
        for column, is_a_type in self._worded:
            if (text := texts[column.place]) and not (text.isdigit() and column.role != "type"):
                names[column], noted[column] = type_or_note(column, text, is_a_type)
        if not (names or "type" in values):
            return {}
        said = [*filter(None, names.values())]
        code = values.get("type", "")
        text, is_whole = joined_type(code, said + [each for each in codes if code and each and not said.count(each)])
        if any(fault.field == "type" or fault.code == "unknown_window_type" for fault in faults):
            text, is_whole = code, False
        if text:
            values["type"] = text
        return noted if is_whole else noted | {column: name for column, name in names.items() if name != text and name}

    def _notes(self, line: int, noted: Noted) -> dict[str, str]:
        """A window's notes by heading, in the order of the columns, and last what its group's heading says."""
        notes: dict[str, str] = {}
        for column in sorted((each for each, text in noted.items() if text), key=attrgetter("number")):
            heading, text = self._headings[column], noted[column]
            notes[heading] = f"{notes[heading]}; {text}" if heading in notes else text
        return notes | {_OF_ITS_GROUP: group} if (group := self._layout.groups.get(line)) else notes

    def _interpret(self, values: dict[str, str], texts: list[str], faults: Faults) -> dict[str, str]:
        """Rewrites the cells that a schedule writes otherwise than a form takes them. Returns the sashes' words."""
        for name in values.keys() & OTHER_LENGTHS:
            values[name] = metric(values[name])
        for name in [name for name in _DASH_IS_BLANK if values.get(name) in NONE]:
            del values[name]
        for name in values.keys() & MAY_BE_NOTHING:
            if is_nothing(values[name]):
                values[name] = _as_nothing(name, values[name])
        for name in values.keys() & SOUND_ROLES:
            if (meant := sound_role(name, values[name])) not in values:
                values[meant] = values.pop(name)
        words = sashes.reconcile_glazing(values, (texts[place] for place in self._names), faults)
        foil = foil_without_thickness(cell := values.get("interlayer", ""))
        if foil != cell or foils_in(cell) == {Foil.UNKNOWN}:
            words["interlayer"] = values.pop("interlayer")  # a note, as the field keeps no thickness, nor EVA's name
            values |= {"interlayer": foil} if foil else {}
        makeup, cavity = (values.get(name) or self._defaults.get(name) for name in ("makeup", "cavity_mm"))
        if makeup and cavity and (whole := sashes.with_cavity(makeup, cavity)) != makeup:
            values["makeup"] = whole
        if self._has_areas and not is_other_shape(values.get("shape") or self._defaults.get("shape")):
            values |= dict.fromkeys(OTHER_SHAPE_FIELDS, "")  # a schedule may list them for every window
        return words

    def _quantity(self, line: int, whole: str, texts: list[str], faults: Faults) -> int | None:
        """The row's count, or else the sum of its parts. Parts that add up to another count raise a doubt."""
        parts = [texts[column.place] for column in self._parts]
        try:
            if not whole and parts and not any(parts) and "quantity" not in self._by_role:
                raise missing()
            if not whole:
                return sum(map(read_part, parts)) if any(parts) else 1
            count = read_count(whole)
        except BadValue as error:
            faults.append(error.at("quantity" if whole else PART))
            return None
        try:
            differs = any(parts) and not self._by_role["quantity"].corrected and sum(map(read_part, parts)) != count
        except BadValue:
            differs = True
        if differs and not self._layout.told.of_line(line):
            self._disputed_counts.append(line)
        return count

    def _columns_by_field(self, source: SizeColumns) -> dict[str, Column]:
        """The column in which each field is stated, in a row whose size is from this source."""
        columns = self._by_role | dict(zip(SIDES, (source.columns[0], source.columns[-1]), strict=True))
        if "makeup" not in columns and "glazing" in columns:
            columns["makeup"] = columns["glazing"]
        if "use" not in columns and "type" in columns:
            columns["use"] = columns["type"]
        return {str(role): column for role, column in columns.items() if column.number}

    def _with_error_cells(
        self, line: int, faults: Faults, texts: list[str], columns: dict[str, Column]
    ) -> tuple[Faults, dict[str, Column]]:
        """The faults and their columns, where a cell in error is said to be that, and not what else it fails to be."""
        in_error = {
            each: fault_of(texts[each.place])
            for each in self._used
            if texts[each.place][:1] in ("#", "E") and is_error(texts[each.place])
        }
        in_error |= {each: nothing_to_repeat(texts[each.place]) for each in self._layout.dittos.get(line, ())}
        if not in_error:
            return faults, columns
        others = [fault for fault in faults if columns.get(fault.field) not in in_error]
        errors = [error.at(str(column.role)) for column, error in in_error.items()]
        return others + errors, columns | {str(column.role): column for column in in_error}

    def doubts(self) -> Iterator[Doubt]:
        """The doubts of the rows that have been read."""
        if self._layout.grid.look.is_lost and not self._readings.is_settled(Topic.LOOK):
            yield self._readings.doubt(Topic.LOOK, ())
        yield from self._readings.doubts()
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


def _stray_dashes(values: Mapping[str, str]) -> Faults:
    """The faults of dashes that their fields do not take. Left as they are, they would drop the project's value."""
    return [fault for name, text in values.items() if window_json.is_dash(text) for fault in refusals_of(name, text)]


def _plain(value: object) -> object:
    """A value as JSON has it. A blank, which says that the window has none, is a dash."""
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, list):
        return list(map(_plain, value))
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return window_json.NONE if value == "" else value


def _as_a_frames(side: object) -> object:
    """A side of a module size, as the frame's. One that is no length stays as it was typed."""
    module_mm = read_or_none(WINDOW_SIDE.read, side)
    return module_mm - FRAME_ALLOWANCE_MM if module_mm else side


def _keep_as_typed(
    window: Stated, fault: Problem, is_of_the_size: bool, texts: list[str], columns: Mapping[str, Column]
) -> str:
    """Puts the text of a cell that could not be read in the window, and returns the field that has it."""
    if is_of_the_size or fault.field in SIZE_ROLES:
        sides = window.keys() & {*SIDES, *FRAME_SIDES} & {fault.field, _FRAME_SIDE_OF.get(fault.field, "")}
        return sides.pop() if sides else "size"

    def keep(field: str, role: str) -> None:
        if role in columns and (text := texts[columns[role].place]):
            window[field] = text

    if fault.code == "unknown_window_type":
        keep("glazing", "glazing")
    field = _FIELD_OF.get(fault.field, fault.field)
    if fault.field != PART and (fault.field in _FIELD_OF or field not in window):
        keep(field, fault.field)
    return field


def _as_nothing(field: str, text: str) -> str:
    """The value that a dash or a no stands for. A dash leaves the question of sliding snow open."""
    if field in ("coating", "gas"):
        return "none"  # as a blank would be the default
    is_no = field in YES_OR_NO_FIELDS or (field == "sliding_snow" and read_or_none(read_yes_or_no, text) is False)
    return "false" if is_no else ""


def _unit_to_add(column: Column) -> str:
    own = unit_of(column.role or "")
    return column.unit if (own or column.unit == "%") and column.unit.strip().lower() != own.lower() else ""


def _heading(column: Column) -> str:
    """A column's heading as the user wrote it, without the role that an export of ours has added."""
    heading = column.heading.rpartition("[")[0].strip() if marked_role(column.heading) else column.heading
    return heading or str(column.number)


def _with_cell(cells: list[Cell], column: Column, text: str) -> list[Cell]:
    """The cells with one replaced, for an export, which must read back the same way with no option given."""
    return [text if place == column.place else cell for place, cell in enumerate(cells)]
