"""How much of each glass a schedule needs."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from app.glass.makeup import KG_M2_PER_MM, Pane
from app.project.methods import area_m2
from app.project.rows import Row, by_window


@dataclass(frozen=True, slots=True)
class GlassTotal:
    """Areas are clear openings; the glass as cut is a little larger."""

    glass: str
    panes: int
    area_m2: float
    weight_kg: float


@dataclass(frozen=True, slots=True)
class Summary:
    """A row is a light, and only those that are `ok` are in the totals. `windows` have no other lights than those.

    A bad row has errors. An unresolved one was calculated, but has no glass to order.
    """

    rows: int
    bad_rows: int
    unresolved_rows: int
    windows: int
    panes: int
    area_m2: float
    weight_kg: float
    by_glass: list[GlassTotal]


def summarise(rows: Sequence[Row]) -> Summary:
    counts: Counter[Pane] = Counter()
    areas_m2: defaultdict[Pane, float] = defaultdict(float)
    windows = resolved = 0
    for lights in by_window(rows):
        ordered = [(row.question, row.units) for row in lights if row.question and row.units]
        quantity, resolved = lights[0].quantity or 0, resolved + len(ordered)
        if len(ordered) == len(lights):
            windows += quantity
        for question, units in ordered:
            for pane in (pane for unit in units for pane in unit.panes):
                counts[pane] += quantity
                areas_m2[pane] += quantity * area_m2(question)
    by_glass = [
        GlassTotal(str(pane), counts[pane], areas_m2[pane], areas_m2[pane] * pane.glass_mm * KG_M2_PER_MM)
        for pane in sorted(counts, key=lambda pane: (pane.laminated, pane.glass_mm, str(pane)))
    ]
    bad = sum(bool(row.problems) for row in rows)
    return Summary(
        rows=len(rows),
        bad_rows=bad,
        unresolved_rows=len(rows) - bad - resolved,
        windows=windows,
        panes=counts.total(),
        area_m2=sum(areas_m2.values()),
        weight_kg=sum(total.weight_kg for total in by_glass),
        by_glass=by_glass,
    )
