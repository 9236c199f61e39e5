"""The widths, the heights or the winds in which a window is `ok`, and each package of its type.

Every step is tried. Bisection would not do, as a narrow unit fails in winter where a wider one passes.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import groupby

from app.en16612.load_fields import DIRECT_WIND_FIELDS, SITE_WIND_FIELDS
from app.explain.message import msg
from app.explain.verdict import Verdict
from app.glass.stock import Stock
from app.inputs.modules import FRAME_ALLOWANCE_MM
from app.inputs.problems import Problem, Refusal
from app.project.calculate import calculate
from app.project.fields import DIVISION_FIELDS, FRAME_SIDES, SIDES, Method
from app.project.glass import PACKAGE_FIELDS, SashName
from app.project.light import Light, Resolved, by_window
from app.project.packages import every_package, listed_for
from app.project.progress import batches
from app.project.project import Project, Window
from app.project.resolver import refuse_bad_input, resolve
from app.project.type_limits import broken_limit_mm

Range = tuple[float, float]  # both ends are in it


class Vary(StrEnum):
    WIDTH = "width"
    HEIGHT = "height"
    WIND = "wind"

    @property
    def step(self) -> float:
        return 0.05 if self is Vary.WIND else 10

    @property
    def steps(self) -> list[float]:
        """In kPa, or in mm."""
        return [round(self.step * count, 2) for count in (range(8, 101) if self is Vary.WIND else range(1, 601))]


@dataclass(frozen=True)
class Ranges:
    vary: Vary
    of_the_window: list[Range]
    of_packages: dict[tuple[SashName, str], list[Range]]  # by sash and code


def ranges_of(project: Project, vary: Vary, stock: Stock) -> Ranges:
    """The ranges of a project's only window, which must itself have no bad input."""
    if vary is Vary.WIND:
        project = _with_no_site(project)
    lights = resolve(project)
    refuse_bad_input(lights)
    maker = lights[0].maker if project.method is Method.EN16612 else None
    ok: set[float] = set()
    ok_with = {(sash, each.code): set[float]() for sash in PACKAGE_FIELDS for each in listed_for(maker, sash)}
    for steps in batches(_steps_to_try(lights[0], vary), max(1, 300 // len(lights))):
        # Each step is a kind of its own, so that no two share their glass.
        windows = [replace(_at(lights[0], vary, step), kind=(str(step), "")) for step in steps]
        calculated = calculate(replace(project, windows=windows), stock, only_ok=True)
        for step, own in zip(steps, by_window(calculated.lights), strict=True):
            if all(light.verdict is Verdict.OK for light in own):
                ok.add(step)
        for step, codes in zip(steps, _packages_that_do(calculated.lights, stock), strict=True) if ok_with else ():
            for key in codes & ok_with.keys():
                ok_with[key].add(step)
    return Ranges(vary, _runs(vary, ok), {key: _runs(vary, each) for key, each in ok_with.items()})


def _steps_to_try(light: Resolved, vary: Vary) -> list[float]:
    """The steps, without the frames that a maker's type is not made in."""
    if vary is Vary.WIND or not light.maker or not light.placed:
        return vary.steps
    return [mm for mm in vary.steps if not broken_limit_mm(light.maker, int(vary is Vary.HEIGHT), mm)]


def _with_no_site(project: Project) -> Project:
    """The project with a net wind in place of every site, wherever it was given."""
    if project.method is Method.RT:
        raise Refusal(Problem("method", "conflict", msg("The card takes no wind but its own, so it cannot be varied.")))
    [window] = project.windows

    def without(values: Iterable[tuple[str, object]]) -> dict[str, object]:
        return {name: value for name, value in values if name not in (*SITE_WIND_FIELDS, *DIRECT_WIND_FIELDS)}

    lights = [replace(light, values=without(light.values.items())) for light in window.lights]
    values = without(window.values.items()) | dict.fromkeys(DIRECT_WIND_FIELDS, 1)
    return replace(project, windows=[replace(window, values=values, lights=lights)])


def _at(light: Resolved, vary: Vary, step: float) -> Window:
    """A light's window at one step. The last column or row of a frame takes up the change."""
    window, side = light.window, int(vary is Vary.HEIGHT)
    if vary is Vary.WIND:
        return replace(window, values={**window.values, **dict.fromkeys(DIRECT_WIND_FIELDS, step)})
    if not light.placed:
        lights = [replace(each, values={**each.values, SIDES[side]: step}) for each in window.lights[-1:]]
        values = {**window.values, SIDES[side]: step}
        return replace(window, values=values, lights=(*window.lights[:-1], *lights))
    frame = light.placed.frame
    division = [[*frame.columns_mm], [*frame.rows_mm]]
    division[side][-1] = round(step + FRAME_ALLOWANCE_MM - sum(division[side][:-1]), 4)
    values = {name: value for name, value in window.values.items() if name != "size"}
    for name, size_name, parts_mm in zip(DIVISION_FIELDS, FRAME_SIDES, division, strict=True):
        values[size_name] = round(sum(parts_mm) - FRAME_ALLOWANCE_MM, 4)
        if parts_mm[1:]:
            values[name] = parts_mm
        else:
            values.pop(name, None)
    return replace(window, values=values)


def _packages_that_do(lights: Sequence[Light], stock: Stock) -> Iterator[set[tuple[SashName, str]]]:
    """For each window, the packages that are `ok` in all of its lights."""
    tried = iter(every_package([each.resolved for each in lights], [each.chosen for each in lights], stock, True))
    for own in by_window(lights):
        doing = [
            {
                (each.sash, each.package.code)
                for each, verdict in light.verdicts_of(next(tried))
                if verdict is Verdict.OK
            }
            for light in own
        ]
        yield set.intersection(*doing)


def _runs(vary: Vary, ok: set[float]) -> list[Range]:
    runs = ([*run] for is_ok, run in groupby(vary.steps, key=ok.__contains__) if is_ok)
    return [(run[0], run[-1]) for run in runs]
