"""What the schedule page shows of a model."""

from collections.abc import Callable
from dataclasses import dataclass

from app.explain.message import Notice
from app.ifc.assumptions import SKIPPED
from app.ifc.drawings import Draughtsman, Drawing, Key, have_zones
from app.ifc.glass_list import items_of, order_table
from app.jobs.model import Calculated
from app.locales.translator import Translator
from app.project.rows import Row


@dataclass(frozen=True)
class ModelView:
    legend: list[Key]
    drawings: list[Drawing]
    assumed: list[Notice]
    lacks_snow: bool
    order: list[list[str | float]]
    skipped: list[tuple[str, str, str]]
    has_zones: bool


def view_of(model: Calculated, tr: Translator, link_of: Callable[[Row], str]) -> ModelView:
    rows = model.schedule.rows
    draughtsman = Draughtsman(rows, tr, link_of)
    return ModelView(
        legend=draughtsman.legend(),
        drawings=list(draughtsman.drawings(model.standings)),
        assumed=model.assumed,
        lacks_snow=any(problem.field == "ground_snow_kpa" for row in rows for problem, _ in row.problems),
        order=order_table(items_of(rows), tr),
        skipped=[(element.label, element.storey, tr(SKIPPED[why])) for element, why in model.survey.skipped],
        has_zones=have_zones(rows),
    )
