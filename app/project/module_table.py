"""Which glass goes in which module size on one site."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from app.en16612.assumptions import window_assumptions
from app.en16612.outcome import Outcome, takes_longer
from app.en16612.questions import Situation, SizeQuestion
from app.explain.message import Notice, msg
from app.explain.verdict import Need, Verdict
from app.glass.stock import Stock
from app.inputs.modules import FRAME_ALLOWANCE_MM, MODULE_MM, ModuleGrid
from app.inputs.problems import Problem, Refusal
from app.inputs.question import unknown_field
from app.project.calculate import calculate, whole
from app.project.fields import FRAME_SIDES, SIDES, Method
from app.project.light import Light, Resolved
from app.project.project import Project, Window
from app.project.resolver import lights_of

TABLE_FIELDS = (*(name for name in SizeQuestion.model_fields if name not in SIDES), "type", "side_mm")
MOST_SLOW_CELLS = 100
_GRID_FIELDS = dict(zip(FRAME_SIDES, ModuleGrid.model_fields, strict=True))


@dataclass(frozen=True)
class SizesQuestion:
    """A project with a window for each size: one row for each height, and one window in it for each width."""

    grid: ModuleGrid
    project: Project
    lights: Sequence[Resolved]

    @property
    def first(self) -> SizeQuestion:
        """The first cell's question, from which the others differ only in their sides."""
        assert isinstance(self.lights[0].question, SizeQuestion)
        return self.lights[0].question

    @classmethod
    def read_typed(cls, values: Mapping[str, str]) -> "SizesQuestion":
        """From the fields of sizing, with `widths` and `heights` in place of the sides."""
        given = {field: text for field, text in values.items() if field not in ModuleGrid.model_fields}
        problems = [unknown_field(field) for field in given if field not in TABLE_FIELDS]
        shared = {field: text for field, text in given.items() if field in TABLE_FIELDS and text.strip()}
        sizes = {field: values[field] for field in ModuleGrid.model_fields if values.get(field, "").strip()}
        grid = ModuleGrid.read_the_rest(sizes, problems)
        windows = [_window(shared, width, height) for height in grid.heights for width in grid.widths]
        project = Project(Method.EN16612, windows=windows)
        lights, questions = [], []
        for [light] in (lights_of(window, project) for window in windows):
            if not isinstance(light.question, SizeQuestion):
                faulty = {problem.field for problem in problems}
                named = (replace(each, field=_GRID_FIELDS.get(each.field, each.field)) for each in light.problems)
                raise Refusal(*problems, *(each for each in named if each.field not in faulty))
            lights.append(light)
            questions.append(light.question)
        if problems:
            raise Refusal(*problems)
        if len(questions) > MOST_SLOW_CELLS and any(map(takes_longer, questions)):
            cause = msg("A table of guards or shapes has at most {most} cells.", most=MOST_SLOW_CELLS)
            raise Refusal(*(Problem(field, "too_long", cause) for field in ModuleGrid.model_fields))
        return cls(grid, project, lights)


def _window(shared: Mapping[str, str], *modules: float) -> Window:
    frame = {name: MODULE_MM * side - FRAME_ALLOWANCE_MM for name, side in zip(FRAME_SIDES, modules, strict=True)}
    return Window({**shared, **frame})


@dataclass(frozen=True, slots=True)
class SizedCell:
    width_modules: float
    height_modules: float
    light: Light

    @property
    def outcome(self) -> Outcome:
        outcome: Outcome = self.light.detail
        return outcome

    @property
    def verdict(self) -> Verdict:
        return self.light.verdict

    @property
    def needs(self) -> tuple[Need, ...]:
        """What must be given first. While it has any, its glass is provisional."""
        return self.light.needs

    @property
    def window(self) -> Situation:
        return self.outcome.question

    @property
    def glass(self) -> str | None:
        """The name of its glass in both sashes, or a package's code. None if nothing passes, or can be made."""
        if self.outcome.nothing_passes or not self.light.provisional_units:
            return None
        chosen = ((self.light.package_in(sash), sash) for sash in self.outcome.sashes)
        return " | ".join(package.code if package else str(sash.check.makeup) for package, sash in chosen)

    @property
    def price_index(self) -> float:
        return self.light.price_index or 0


@dataclass(frozen=True, slots=True)
class TableGlass:
    """One of the make-ups in a table. They are ranked from 0, the cheapest first."""

    name: str
    rank: int
    price_index: float
    weight_kg_m2: float
    cells: int
    example: Outcome


@dataclass(frozen=True)
class SizesTable:
    question: SizesQuestion
    cells: tuple[SizedCell, ...]

    @property
    def rows(self) -> list[tuple[SizedCell, ...]]:
        across = len(self.question.grid.widths)
        return [self.cells[start : start + across] for start in range(0, len(self.cells), across)]

    @cached_property
    def glasses(self) -> dict[str, TableGlass]:
        counts = Counter(cell.glass for cell in self.cells)
        examples = {cell.glass: cell for cell in self.cells}
        ranked = sorted((each.price_index, each.outcome.weight_kg_m2, name) for name, each in examples.items() if name)
        return {
            name: TableGlass(name, rank, price, kg, counts[name], examples[name].outcome)
            for rank, (price, kg, name) in enumerate(ranked)
        }

    @property
    def assumptions(self) -> dict[str, Any]:
        """The defaults that any cell rests on. They differ only with the glass."""
        by_glass = {cell.glass: cell.outcome for cell in self.cells}
        return {field: value for each in by_glass.values() for field, value in window_assumptions(each).items()}

    @cached_property
    def notices(self) -> tuple[Notice, ...]:
        """The notices that every cell has."""
        shared = self.cells[0].outcome.notices
        for cell in self.cells[1:]:
            if not shared:
                break
            own = cell.outcome.notices
            shared = tuple(notice for notice in shared if notice in own)
        return shared


def module_table(question: SizesQuestion, stock: Stock) -> SizesTable:
    """Finds each cell's glass as that of any other window."""
    lights = calculate(question.project, stock, whole, all_options=False).lights
    places = [(width, height) for height in question.grid.heights for width in question.grid.widths]
    return SizesTable(question, tuple(SizedCell(*place, row) for place, row in zip(places, lights, strict=True)))
