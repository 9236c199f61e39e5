"""A calculated model as glass is ordered: each glass with its mark, and equal panes counted together."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from app.en16612.rules.safety import safety_demands
from app.en16612.sash import sashes_of
from app.explain.message import msg
from app.ifc.survey import Cut, ModelPane
from app.inputs.problems import first_few
from app.inputs.question import read_or_none
from app.locales.labels import label_of, show_value
from app.locales.translator import Translator
from app.plate.outline import SHAPE, Shape
from app.project.rows import Row
from app.rt.window import CardQuestion

_MARKS_NAMED = 8


@dataclass(frozen=True, slots=True)
class Item:
    """Equal panes with equal glass. `safety_glass` if a rule asks for it in any of them."""

    mark: int
    glass: str
    cut: Cut
    safety_glass: bool
    rows: list[Row]

    @property
    def quantity(self) -> int:
        return sum(row.quantity or 0 for row in self.rows)


def glass_of(row: Row) -> str | None:
    """What can be ordered for it, outer sash first."""
    return " | ".join(map(str, row.units)) or None


def glasses_of(rows: Sequence[Row]) -> str | None:
    """The different ones, and none if any row lacks its own."""
    glasses = list(map(glass_of, rows))
    return "; ".join(dict.fromkeys(filter(None, glasses))) if all(glasses) else None


def pane_of(row: Row) -> ModelPane | None:
    """None for a window that the user added, and where the glass was not found."""
    return row.source.pane if row.source else None


def by_pane(rows: Sequence[Row]) -> dict[ModelPane, list[Row]]:
    """A pane that the user has divided has a row for each light."""
    found = defaultdict(list)
    for row in rows:
        if pane := pane_of(row):
            found[pane].append(row)
    return found


def needs_safety_glass(row: Row) -> bool:
    if any(notice.code == "safety_glass_required" for notice in row.notices):
        return True
    question = row.question
    return bool(question and not isinstance(question, CardQuestion) and any(map(safety_demands, sashes_of(question))))


def marks_of(glasses: Iterable[str | None]) -> dict[str, int]:
    """From 1, the commonest glass first. They are numbers because letters are the wind's zones."""
    return {glass: mark for mark, (glass, _) in enumerate(Counter(filter(None, glasses)).most_common(), 1)}


def items_of(rows: Sequence[Row]) -> list[Item]:
    """By mark, the largest first. A glass has the mark that it has in the drawings, and those not drawn follow."""
    marks, alike = marks_of(map(glasses_of, by_pane(rows).values())), defaultdict(list)
    for row in rows:
        if row.quantity and (glass := glass_of(row)):
            marks.setdefault(glass, len(marks) + 1)
            alike[glass, cut_of(row)].append(row)
    items = [
        Item(marks[glass], glass, cut, any(map(needs_safety_glass, same)), same) for (glass, cut), same in alike.items()
    ]
    return sorted(items, key=lambda item: (item.mark, -item.cut.width_mm * item.cut.height_mm))


def cut_of(row: Row) -> Cut:
    """What was calculated, in its own shape also where the card sized its rectangle. The row must have a question."""
    asked, pane = row.question, pane_of(row)
    assert asked
    size = round(asked.width_mm), round(asked.height_mm)
    if isinstance(asked, CardQuestion):
        # The card takes no low side, so only a pane that is as it was modelled has one.
        cut = Cut(*size, _shape_set_aside(row).value)
        return pane.cut if pane and cut == Cut(pane.cut.width_mm, pane.cut.height_mm, pane.cut.shape) else cut
    cut = Cut(*size, asked.shape.value, _whole(asked.low_side_mm), asked.area_m2, _whole(asked.perimeter_mm))
    return pane.cut if pane and cut == replace(pane.cut, hollow=False) else cut


def _shape_set_aside(row: Row) -> Shape:
    window = row.window
    light = next((each.values for each in window.lights if each.number == row.light), {})
    said = {**window.measured, **row.added, **window.values, **light}
    return read_or_none(SHAPE.read, said.get("shape") or None) or Shape.RECTANGLE


def _whole(length_mm: float | None) -> int | None:
    return None if length_mm is None else round(length_mm)


def has_the_models_size(row: Row) -> bool:
    pane = pane_of(row)
    if pane is None or row.is_divided:
        return False
    sides = {"width_mm": pane.cut.width_mm, "height_mm": pane.cut.height_mm}
    if row.question:
        return all(round(getattr(row.question, name)) == mm for name, mm in sides.items())
    return all(str(row.typed.get(name, mm)) == str(mm) for name, mm in sides.items())


def order_table(items: Sequence[Item], tr: Translator) -> list[list[str | float]]:
    """Headings, and a row for each item."""
    headings: list[str | float] = [tr(msg("No.")), tr(msg("Glass")), tr(msg("Pcs")), f"{tr(msg('Size'))}, mm"]
    table = [[*headings, tr(msg("Remarks")), label_of("id", tr)]]
    for item in items:
        cut, names = item.cut, list(dict.fromkeys(row.id for row in item.rows))
        remarks = [tr(msg("Safety glass required"))] if item.safety_glass else []
        if cut.shape != "rectangle":
            low = "" if cut.low_side_mm is None else f", {label_of('low_side_mm', tr).lower()} {cut.low_side_mm} mm"
            remarks.append(show_value("shape", cut.shape, tr) + low)
        named = ", ".join(first_few(names, _MARKS_NAMED))
        table.append(
            [item.mark, item.glass, item.quantity, f"{cut.width_mm} × {cut.height_mm}", ". ".join(remarks), named]
        )
    return table
