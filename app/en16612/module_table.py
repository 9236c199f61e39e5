"""Which glass goes in which module size on one site."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

from app.en16612.outcome import Outcome, outcomes_of, takes_a_solve
from app.en16612.pane_fields import SHAPE_FIELDS
from app.en16612.questions import Situation, SizeQuestion
from app.explain.message import Notice, msg
from app.glass.stock import Stock
from app.inputs.modules import ModuleGrid, clear_side_mm
from app.inputs.problems import BadValue, Problem, Refusal
from app.inputs.question import unknown_field

SIDES = ("width_mm", "height_mm")
MOST_SOLVED_CELLS = 100
_AT_A_TIME = 400


@dataclass(frozen=True)
class TableQuestion:
    """`windows` has the rows one after another: one row for each height, and one window in it for each width."""

    grid: ModuleGrid
    windows: tuple[SizeQuestion, ...]
    is_quick: bool  # it takes no more than a few tenths of a second

    @classmethod
    def read_typed(cls, values: Mapping[str, str]) -> "TableQuestion":
        """From the fields of sizing, with `widths` and `heights` in place of the sides."""
        shared = {field: text for field, text in values.items() if field not in (*ModuleGrid.model_fields, *SIDES)}
        problems = [unknown_field(side) for side in SIDES if side in values]
        try:
            grid = ModuleGrid.read_typed({field: values[field] for field in ModuleGrid.model_fields if field in values})
        except Refusal as refusal:
            problems += refusal.problems
        # The openings depend on the glazing, so the other fields are read first, around a stand-in rectangle.
        shaped = {field: shared.pop(field) for field in SHAPE_FIELDS if shared.get(field, "").strip()}
        try:
            any_window = SizeQuestion.read_typed(shared | dict.fromkeys(SIDES, "1000"))
        except Refusal as refusal:
            problems += refusal.problems
        if problems:
            raise Refusal(*problems)
        widths_mm, heights_mm = (_openings_mm(field, modules, any_window) for field, modules in grid)
        given = {field: getattr(any_window, field) for field in any_window.model_fields_set} | shaped
        sizes = ({"width_mm": width, "height_mm": height} for height in heights_mm for width in widths_mm)
        windows = tuple(SizeQuestion.read(given | sides) for sides in sizes)
        solved = any(map(takes_a_solve, windows if shaped else windows[:1]))
        if solved and len(windows) > MOST_SOLVED_CELLS:
            cause = msg("A table of guards or shapes has at most {most} cells.", most=MOST_SOLVED_CELLS)
            raise Refusal(*(Problem(field, "too_long", cause) for field in ModuleGrid.model_fields))
        return cls(grid, windows, is_quick=not solved and len(windows) <= _AT_A_TIME)


def _openings_mm(field: str, modules: tuple[float, ...], window: SizeQuestion) -> list[float]:
    try:
        return [clear_side_mm(side, window.glazing, coupled=bool(window.outer_panes)) for side in modules]
    except BadValue as error:
        raise Refusal(error.at(field)) from None


@dataclass(frozen=True, slots=True)
class Cell:
    width_modules: float
    height_modules: float
    outcome: Outcome

    @property
    def window(self) -> Situation:
        return self.outcome.question

    @property
    def glass(self) -> str | None:
        """Of both sashes, if there are two. None if nothing passes."""
        return None if self.outcome.nothing_passes else str(self.outcome.headline)


@dataclass(frozen=True, slots=True)
class TableGlass:
    """One of the make-ups in a table. They are ranked from 0, the cheapest first."""

    name: str
    rank: int
    price_index: float
    weight_kg_m2: float
    cells: int


@dataclass(frozen=True)
class ModuleTable:
    question: TableQuestion
    cells: tuple[Cell, ...]

    @property
    def rows(self) -> list[tuple[Cell, ...]]:
        across = len(self.question.grid.widths)
        return [self.cells[start : start + across] for start in range(0, len(self.cells), across)]

    @cached_property
    def glasses(self) -> dict[str, TableGlass]:
        counts = Counter(cell.glass for cell in self.cells)
        examples = {cell.glass: cell.outcome for cell in self.cells}
        ranked = sorted((each.price_index or 0, each.weight_kg_m2, name) for name, each in examples.items() if name)
        return {name: TableGlass(name, rank, price, kg, counts[name]) for rank, (price, kg, name) in enumerate(ranked)}

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """Those that every cell has."""
        shared = self.cells[0].outcome.notices
        for cell in self.cells[1:]:
            if not shared:
                break
            own = cell.outcome.notices
            shared = tuple(notice for notice in shared if notice in own)
        return shared


def module_table(question: TableQuestion, stock: Stock, progress: Callable[[int, int], object]) -> ModuleTable:
    outcomes: list[Outcome] = []
    for start in range(0, len(question.windows), _AT_A_TIME):
        outcomes += outcomes_of(question.windows[start : start + _AT_A_TIME], stock, all_options=False)
        progress(len(outcomes), len(question.windows))
    places = [(width, height) for height in question.grid.heights for width in question.grid.widths]
    return ModuleTable(question, tuple(Cell(*place, each) for place, each in zip(places, outcomes, strict=True)))
