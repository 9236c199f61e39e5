"""The one description of an order, in words. The page, the sheets and the PDF only lay it out."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

from app import __version__
from app.documents.listing.columns import Value
from app.documents.listing.rows import errors_text, needs_in_words, notices_text
from app.explain.message import INNER_SASH, OUTER_SASH, Message, msg
from app.explain.verdict import VERDICT_NAMES
from app.glass.thermal import CAVEAT
from app.inputs.problems import first_few
from app.locales.labels import label_of, show_value
from app.locales.translator import Translator
from app.plate.outline import Shape
from app.project.calculate import Calculated
from app.project.conditions import Condition, conditions_of, remarks_on
from app.project.light import Light
from app.project.order import OrderLine, glass_of, name_of
from app.project.ordered import OrderedUnit, in_words

TITLE = msg("Glass order")
LEFT_OUT = msg("Not in the order")
CANCELLED = msg("No longer needed")

_CLEAR = msg("A clear opening is not a cutting size: add the edge cover of the frame.")
_AS_WRITTEN = msg(
    "The glass was checked as written. Any other thickness, foil or treatment must be checked again: in a small unit, a"
    " thicker pane can fail where a thinner one passes."
)
_LOW_SIDE_AT = {"left": msg("on the left from outside"), "right": msg("on the right from outside")}
_OF_CHANGES = {
    "clarifications": msg("Clarifications to glass that is already ordered"),
    "new_marks": msg("New marks for glass that is already ordered"),
    "remarks": msg("Changed remarks"),
}
_MOST_NAMED = 30


class Column(NamedTuple):
    """A column of the lines. Its `kind` is n for a number, t for a text and w for a long one."""

    label: Message
    kind: str = "n"
    decimals: int | None = None


COLUMNS = {
    "mark": Column(msg("No."), "t"),
    "quantity": Column(msg("Pcs")),
    "new": Column(msg("Of these new")),
    "cancelled": Column(CANCELLED),
    "package": Column(msg("Package"), "t"),
    "specification": Column(msg("Specification"), "t"),
    "cutting_size": Column(msg("Cutting size (mm)")),
    "cutting_width_mm": Column(msg("Cutting width (mm)")),
    "cutting_height_mm": Column(msg("Cutting height (mm)")),
    "clear_opening": Column(msg("Clear opening (mm)")),
    "clear_width_mm": Column(msg("Clear opening's width (mm)")),
    "clear_height_mm": Column(msg("Clear opening's height (mm)")),
    "shape": Column(msg("Shape"), "w"),
    "thickness_mm": Column(msg("Thickness (mm)"), decimals=1),
    "weight_kg": Column(msg("kg each"), decimals=1),
    "ug_w_m2k": Column(msg("Ug (W/m²K)"), decimals=1),
    "sash": Column(msg("Sash"), "t"),
    "requirements": Column(msg("Requirements"), "w"),
    "requirements_in_short": Column(msg("Requirements"), "w"),
    "windows": Column(msg("Windows"), "w"),
    "condition_numbers": Column(msg("Condition"), "t"),
    "conditions": Column(msg("Condition"), "w"),
    "template_mm": Column(msg("Template's corners (mm)"), "w"),
    "remarks": Column(msg("Remarks"), "w"),
}
# A page has no room for the sides one by one, nor for what it says before and after its lines.
_ONLY_IN_A_SHEET = (
    *("cutting_width_mm", "cutting_height_mm", "clear_width_mm", "clear_height_mm"),
    *("cancelled", "requirements", "conditions", "template_mm", "remarks"),
)


class Section(NamedTuple):
    """A table of texts. The first of its `rows` has the headings, and `kinds` has a letter for each column."""

    title: str
    rows: list[list[str]]
    kinds: str
    is_alarming: bool = False


@dataclass(frozen=True)
class Order:
    """A project's order or, if `only_changes`, what is to be made and cancelled since a revision."""

    calculated: Calculated
    tr: Translator
    only_changes: bool = False
    project: str = ""
    given_date: str = ""

    @property
    def title(self) -> Message:
        return msg("Changes to the glass order") if self.only_changes else TITLE

    @cached_property
    def lines(self) -> Sequence[OrderLine]:
        changes = self.calculated.changes
        return changes.made if changes and self.only_changes else self.calculated.order_lines

    @property
    def cancelled(self) -> Sequence[OrderLine]:
        return self.calculated.changes.cancelled if self.calculated.changes else ()

    @property
    def stated_date(self) -> str:
        """The day when it was issued, or else the project's date, if it has one."""
        issued = self.calculated.issued
        return (issued.date if issued else "") or self.given_date

    @property
    def date(self) -> str:
        return self.stated_date or date.today().isoformat()

    @property
    def head(self) -> list[tuple[str, str]]:
        """What it is an order of, and what made it, besides the project and the date."""
        tr, calculated = self.tr, self.calculated
        return [
            (tr(msg("Revision")), tr(calculated.edition or msg("Draft, not issued"))),
            (label_of("method", tr), show_value("method", calculated.project.method, tr)),
            (tr(msg("Program")), f"Lasimitta {__version__}"),
            (label_of("stock", tr), str(calculated.stock)),
        ]

    @property
    def about(self) -> str:
        """How its counts stand to the revision that it is compared with. Empty if there is none, or it is that one."""
        changes = self.calculated.changes
        if not changes or (changes.since is self.calculated.issued and not self.only_changes):
            return ""
        letter = changes.since.letter
        if not changes.made:
            said = msg("There is no glass to make besides that of revision {letter}.", letter=letter)
        elif self.only_changes:
            said = msg("This has only the glass that is to be made besides that of revision {letter}.", letter=letter)
        else:
            said = msg("“Of these new” counts the units that revision {letter} did not have.", letter=letter)
        return self.tr(said)

    @cached_property
    def left_out(self) -> list[tuple[str, int | None, str]]:
        """The lights that are not in the order: each one's name and count, and why."""
        lights = (light for light in self.calculated.lights if not light.units)
        return [(name_of(light), light.quantity, _why_left_out(light, self.tr)) for light in lights]

    @cached_property
    def conditions(self) -> list[Condition]:
        return conditions_of(self.calculated, self._lights)

    @cached_property
    def remarks(self) -> dict[str, list[Light]]:
        return remarks_on(self._lights)

    @cached_property
    def _lights(self) -> list[Light]:
        """Those of its lines, in the project's order."""
        return [light for light in self.calculated.lights if id(light) in self._lines_by_light]

    @cached_property
    def _lines_by_light(self) -> dict[int, list[str]]:
        found: dict[int, list[str]] = {}
        for line in self.lines:
            for light in line.rows:
                found.setdefault(id(light), []).append(line.mark)
        return found

    def before_the_lines(self) -> Iterator[Section]:
        """What is left out, the conditions and the remarks."""
        tr = self.tr
        number, windows = tr(COLUMNS["mark"].label), tr(COLUMNS["windows"].label)
        if rows := [[name, str(count or ""), why] for name, count, why in self.left_out]:
            yield Section(tr(LEFT_OUT), [[label_of("id", tr), tr(msg("Pcs")), tr(msg("Reason"))], *rows], "tnw", True)
        if rows := [[str(n), _names(each.lights), tr(each.message)] for n, each in enumerate(self.conditions, 1)]:
            yield Section(tr(msg("Conditions of the glass")), [[number, windows, tr(msg("Condition"))], *rows], "nww")
        if rows := [[_names(lights), self._lines_of(lights), text] for text, lights in self.remarks.items()]:
            headings = [windows, tr(msg("Order lines")), tr(msg("Remark"))]
            yield Section(tr(msg("The architect's remarks")), [headings, *rows], "www")

    def _lines_of(self, lights: Sequence[Light]) -> str:
        marks = (mark for light in lights for mark in self._lines_by_light[id(light)])
        return _listed(sorted(marks, key=lambda mark: (len(mark), mark)))

    def changes_in_words(self) -> Iterator[tuple[str, list[str]]]:
        """What has changed of glass that is not made anew: each kind's title and its sentences."""
        for kind, title in _OF_CHANGES.items():
            if noted := self.calculated.changes and getattr(self.calculated.changes, kind):
                yield self.tr(title), [self.tr(each.message) for each in noted]

    def tables(self, most_lines: int | None = None) -> Iterator[Section]:
        """The units to make and those to cancel, as a page has them."""
        for title, lines in ((msg("Units to make"), self.lines), (CANCELLED, self.cancelled)):
            if rows := [self.values_of(line) for line in lines[:most_lines]]:
                names = [name for name in filled_columns(rows) if name not in _ONLY_IN_A_SHEET]
                cells = [[self._shown(row[name], COLUMNS[name]) for name in names] for row in rows]
                headings, kinds = [self.tr(COLUMNS[each].label) for each in names], [COLUMNS[n].kind for n in names]
                yield Section(self.tr(title), [headings, *cells], "".join(kinds), title is CANCELLED)

    def _shown(self, value: Value, column: Column) -> str:
        return "" if value is None else value if isinstance(value, str) else self.tr.number(value, column.decimals)

    def values_of(self, line: OrderLine) -> dict[str, Value]:
        """A line's value in each of the `COLUMNS`, rounded as a factory needs it."""
        tr, unit, glass = self.tr, line.unit, glass_of(line)
        size, is_cut, numbers = unit.size, unit.cut is not None, self.condition_numbers(line)
        sides = round(size.width_mm, 1), round(size.height_mm, 1)
        measures: tuple[Value, ...] = (*sides, "\u00a0×\u00a0".join(map(tr.number, sides)))
        cut, clear = ("cutting_width_mm", "cutting_height_mm", "cutting_size"), ("clear_width_mm", "clear_height_mm")
        is_coupled = unit.sash == "outer" or not self._coupled_marks.isdisjoint(line.marks)
        has_new = self.calculated.changes and not self.only_changes and line.rows
        remarks = (f"{_names(lights)}: {text}" for text, lights in remarks_on(line.rows).items())
        return {
            **dict.fromkeys(COLUMNS),
            "mark": line.mark,
            "quantity": line.quantity,
            "new": (line.new or None) if has_new else None,
            "package": unit.package,
            "specification": unit.specification,
            **dict(zip(cut if is_cut else (*clear, "clear_opening"), measures, strict=True)),
            "shape": _shape(unit, tr),
            "thickness_mm": _rounded(glass.thickness_mm) if glass else None,
            "weight_kg": _rounded(glass.weight_kg_m2 * unit.area_m2) if glass else None,
            "ug_w_m2k": _rounded(glass.ug_w_m2k) if glass else None,
            "sash": tr(OUTER_SASH if unit.sash == "outer" else INNER_SASH) if is_coupled else None,
            "requirements": " ".join(tr(each.message) for each in in_words(unit.requirements)) or None,
            "requirements_in_short": " ".join(tr(each.message) for each in in_words(unit.requirements, True)) or None,
            "windows": _listed(line.marks),
            "condition_numbers": ", ".join(map(str, numbers)) or None,
            "conditions": " ".join(tr(self.conditions[number - 1].message) for number in numbers) or None,
            "template_mm": " ".join(f"({tr.number(x)}; {tr.number(y)})" for x, y in unit.corners) or None,
            "remarks": " | ".join(remarks) or None,
        }

    def condition_numbers(self, line: OrderLine) -> list[int]:
        """The places among `conditions`, from 1, of those that a line rests on."""
        return sorted({number for light in line.rows for number in self._numbers_by_light.get(id(light), ())})

    @cached_property
    def _numbers_by_light(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for number, condition in enumerate(self.conditions, 1):
            for light in condition.lights:
                found[id(light)].append(number)
        return found

    @cached_property
    def _coupled_marks(self) -> set[str]:
        lines = (*self.calculated.order_lines, *self.cancelled)
        return {mark for line in lines if line.unit.sash == "outer" for mark in line.marks}

    @property
    def how_to_read(self) -> list[str]:
        said = [
            msg("Make-ups are written from the outside in. F1/2 is light 2 of window F1, counted from the lower left."),
            _AS_WRITTEN,
        ]
        if self.cancelled and not self.only_changes:
            said.append(msg("The units that are no longer needed are already taken off the counts to make."))
        outer = (line.unit for line in self.lines if line.unit.sash == "outer")
        if any(each.code == "left_to_supplier" for unit in outer for each in unit.requirements):
            said.append(msg("In a coupled window, a demand that is left to the supplier is for both sashes together."))
        if not all(line.unit.cut for line in self.lines):
            said.append(_CLEAR)
        if any(line.glass and line.glass.ug_w_m2k for line in self.lines):
            said.append(CAVEAT)
        return [*map(self.tr, said)] if self.lines else []


def filled_columns(rows: Sequence[dict[str, Value]]) -> list[str]:
    """The names of the columns that have a value in any of these lines."""
    return [name for name in COLUMNS if any(row[name] is not None for row in rows)]


def _rounded(value: float | None) -> float | None:
    return round(value * (1 + 1e-13), 1) if value else None


def _listed(names: Iterable[str]) -> str:
    return ", ".join(first_few([*dict.fromkeys(names)], _MOST_NAMED))


def _names(lights: Iterable[Light]) -> str:
    return _listed(map(name_of, lights))


def _shape(unit: OrderedUnit, tr: Translator) -> str | None:
    if unit.template:
        return tr(msg("As the template"))
    size = unit.size
    if size.shape is Shape.RECTANGLE:
        return None
    said = show_value("shape", size.shape, tr)
    if size.low_side_mm is not None:
        said += f", {label_of('low_side_mm', tr).lower()} {tr.number(size.low_side_mm)} mm"
    return f"{said} {tr(_LOW_SIDE_AT[unit.low_side_at])}" if unit.low_side_at else said


def _why_left_out(light: Light, tr: Translator) -> str:
    if light.needs:
        return " ".join([tr(msg("Needs input.")), *needs_in_words(light, tr)])
    return errors_text(light, tr) or notices_text(light, tr) or tr(VERDICT_NAMES[light.verdict])
