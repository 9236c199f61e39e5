"""A calculated model as glass is ordered: each glass with its mark, and equal panes counted together."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from app.en16612.rules.safety import safety_demands
from app.en16612.sash import sashes_of
from app.explain.message import msg
from app.ifc.survey import Cut
from app.inputs.problems import first_few
from app.locales.labels import label_of, show_value
from app.locales.translator import Translator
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


def glass_of(row: Row) -> str | None:
    """What can be ordered for it, outer sash first."""
    return " | ".join(map(str, row.units)) or None


def needs_safety_glass(row: Row) -> bool:
    if any(notice.code == "safety_glass_required" for notice in row.notices):
        return True
    question = row.question
    return bool(question and not isinstance(question, CardQuestion) and any(map(safety_demands, sashes_of(question))))


def marks_of(rows: Sequence[Row]) -> dict[str, int]:
    """From 1, the commonest glass first. They are numbers because letters are the wind's zones."""
    counts = Counter(filter(None, map(glass_of, rows)))
    return {glass: mark for mark, (glass, _) in enumerate(counts.most_common(), 1)}


def items_of(rows: Sequence[Row]) -> list[Item]:
    """By mark, the largest first."""
    marks, alike = marks_of(rows), defaultdict(list)
    for row in rows:
        if glass := glass_of(row):
            alike[glass, _cut_of(row)].append(row)
    items = [
        Item(marks[glass], glass, cut, any(map(needs_safety_glass, same)), same) for (glass, cut), same in alike.items()
    ]
    return sorted(items, key=lambda item: (item.mark, -item.cut.width_mm * item.cut.height_mm))


def _cut_of(row: Row) -> Cut:
    """The model's own, also where the card sized its rectangle; unless the user gave another size."""
    cut: Cut = row.source.pane.cut
    assert row.question
    size = round(row.question.width_mm), round(row.question.height_mm)
    return cut if size == (cut.width_mm, cut.height_mm) else Cut(*size)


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
            [item.mark, item.glass, len(item.rows), f"{cut.width_mm} × {cut.height_mm}", ". ".join(remarks), named]
        )
    return table
