"""A light's mark and its line in the design report. Its `detail` is its whole result."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from app.documents.listing.rows import NEEDS_INPUT, error_text, needs_in_words, worth_saying
from app.en16612.check import CaseResult, Check
from app.en16612.floor_fields import SILL
from app.en16612.loading import Loading
from app.en16612.outcome import Outcome
from app.en16612.questions import Situation
from app.en16612.rules.falls import guards_a_fall
from app.en16612.rules.uses import Use
from app.en16612.sash import sashes_of
from app.en16612.use_defaults import use_of
from app.explain.message import Message, Notice, msg
from app.explain.verdict import VERDICT_NAMES, Verdict
from app.inputs.numbers import SIDE
from app.inputs.problems import echo
from app.inputs.question import read_or_none
from app.locales.labels import label_of, show_utilisation, show_value
from app.locales.translator import Translator
from app.plate.outline import Outline, Shape, Supports
from app.project.card import FALL
from app.project.fields import SIDES, Method
from app.project.glass import Result
from app.project.light import Light, by_window
from app.project.revisions import CHANGED, NO_LONGER_PASSES
from app.rt.sizing import Sizing
from app.rt.window import CardQuestion

_LONGEST_MARK = 80
_MOST_NAMED = 200


class Marks:
    """Names lights: F2/1 is light 1 of F2. Where windows share a mark, or have none, #7 is the one on line 7."""

    def __init__(self, rows: Sequence[Light]) -> None:
        windows = list(by_window(rows))
        self._lights = {id(lights[0].window): len(lights) for lights in windows}
        self._windows = Counter(_mark(lights[0]) for lights in windows)

    def of(self, light: Light) -> str:
        return self._of_its_window(light) + (f"/{light.number}" if light.is_divided else "")

    def of_many(self, lights: Sequence[Light]) -> str:
        """Names the lights as `of_all` does, but cuts a list that nobody would read, and says its length."""
        named = self._named(lights)
        return ", ".join(named) if len(named) <= _MOST_NAMED else f"{', '.join(named[:_MOST_NAMED])}, … ({len(lights)})"

    def of_all(self, lights: Iterable[Light]) -> str:
        return ", ".join(self._named(lights))

    def _named(self, rows: Iterable[Light]) -> list[str]:
        """The lights' names. A window whose lights are all among them is named once."""
        named: list[str] = []
        lines: defaultdict[str, list[int]] = defaultdict(list)
        for lights in by_window(rows):
            first = lights[0]
            if len(lights) < self._lights[id(first.window)]:
                named += map(self.of, lights)
            elif self._is_its_own(_mark(first)):
                named.append(_mark(first))
            else:
                lines[_mark(first)].append(first.line)
        return [*named, *(f"{mark} {', '.join(_runs(each))}".strip() for mark, each in lines.items())]

    def _of_its_window(self, light: Light) -> str:
        return mark if self._is_its_own(mark := _mark(light)) else f"{mark} #{light.line}".strip()

    def _is_its_own(self, mark: str) -> bool:
        return bool(mark) and self._windows[mark] == 1


def _mark(light: Light) -> str:
    return " ".join(echo(light.id, _LONGEST_MARK).split())


def _runs(lines: Sequence[int]) -> Iterator[str]:
    """
    >>> [*_runs([1, 2, 3, 7])]
    ['#1–3', '#7']
    """
    for _, run in groupby(enumerate(lines), key=lambda pair: pair[1] - pair[0]):
        first, *rest = (line for _, line in run)
        yield f"#{first}–{rest[-1]}" if rest else f"#{first}"


# Notices that stand on the light's own line: always, and where they say why it has no glass.
_OF_THE_LINE = ("place", CHANGED, NO_LONGER_PASSES)
_CAUSES = (
    "fire_glass_not_covered",
    "supports_not_covered",
    "weaker_glass_not_covered",
    "nothing_passes",
    "demand_not_met",
    "safety_glass_required",
    "laminate_required",
    "overhead_span_too_long",
    "beyond_stock_size",
    "beyond_type_limit",
    "beyond_card",
    "beyond_plate_range",
    "not_converged",
    "panes_touch",
    "no_package_passes",
    "other_glass",
)
_NONE = "–"


@dataclass(frozen=True, slots=True)
class LightColumn:
    heading: str
    width_mm: float  # 0 takes the rest
    numeric: bool = False


def columns(method: Method, tr: Translator) -> tuple[list[LightColumn], list[LightColumn]]:
    """The report's columns: those of the light after its mark, and those of each of its sashes."""
    size = [LightColumn(tr(msg("Pcs")), 8, True), LightColumn(f"{tr(msg('Clear opening'))}\nmm", 20, True)]
    place = [
        LightColumn(tr(msg("Use")), 28),
        LightColumn(f"{tr(msg('Sill'))}\nmm", 13.5, True),
        LightColumn(f"{tr(msg('Fall'))}\nm", 13, True),
    ]
    if method is Method.RT:
        site = [LightColumn(f"{label_of('elevation_m', tr)}\nm", 15, True), LightColumn(label_of("exposure", tr), 17)]
        return [*size, *place, *site], [
            LightColumn(label_of("glazing", tr), 0),
            LightColumn(f"{tr(msg('Wind pressure'))}\nkN/m²", 18, True),
            LightColumn(f"{tr(msg('Total wind load'))}\nkN", 30, True),
            LightColumn(tr(msg("Required thickness (mm)")), 18, True),
            LightColumn(tr(msg("Nominal thickness (mm)")), 25, True),
        ]
    return [*size, *place], [
        LightColumn(tr(msg("Loads")), 29),
        LightColumn(tr(msg("Glass")), 42),
        LightColumn(tr(msg("Governing case")), 0),
        LightColumn(f"{tr(msg('Stress'))}\nMPa", 16, True),
        LightColumn(f"{tr(msg('Deflection'))}\nmm", 16, True),
        LightColumn("η", 10, True),
    ]


def outline_of(light: Light) -> Outline | None:
    """A light's outline. None where bad input leaves its size in doubt."""
    asked = light.question
    if isinstance(asked, CardQuestion):
        return Outline(asked.width_mm, asked.height_mm)
    if asked:
        return asked.outline
    if light.verdict is Verdict.BAD_INPUT:
        return None
    # A faulty light's values hold its window's size as it was stated, which may be the frame's.
    if light.window.stated_size and light.resolved.placed:
        return Outline(light.resolved.placed.box.width_mm, light.resolved.placed.box.height_mm)
    sides = light.window.values if light.window.stated_size else light.values
    width_mm, height_mm = (read_or_none(SIDE.read, sides.get(side)) for side in SIDES)
    return Outline(width_mm, height_mm) if width_mm and height_mm else None


def shown_result(light: Light) -> Result | None:
    """A light's result, unless that is of the strongest glass in stock, or of one that its type lacks."""
    result: Result | None = light.detail
    if light.has_no_package or light.verdict is Verdict.NOT_COVERED:
        return None
    return None if isinstance(result, Outcome) and result.nothing_passes else result


def light_cells(light: Light, method: Method, tr: Translator) -> list[str]:
    asked, outline = light.question, outline_of(light)
    cells = [
        _NONE if light.quantity is None else tr.number(light.quantity),
        f"{tr.number(outline.width_mm)} × {tr.number(outline.height_mm)}" if outline else _NONE,
    ]
    if isinstance(asked, CardQuestion):
        return [
            *cells,
            *_set_aside(light, tr),
            tr.number(asked.elevation_m),
            show_value("exposure", asked.exposure, tr),
        ]
    if method is Method.RT:
        return [*cells, *_set_aside(light, tr), _NONE, _NONE]
    if not asked:
        return [*cells, _fire_class(light.values.get("fire_class"), tr) or _NONE, _NONE, _NONE]
    heights = (_NONE if each is None else tr.number(each) for each in (asked.sill_height_mm, asked.fall_height_m))
    is_guard = guards_a_fall(sashes_of(asked)[0])
    return [*cells, ", ".join(_use(asked, is_guard, tr)), *heights]


def _set_aside(light: Light, tr: Translator) -> list[str]:
    """The cells of the use, the sill and the fall, which the card does not calculate with."""
    said, use = light.values, use_of(light.values)
    named = (use and show_value("use", use, tr), _fire_class(said.get("fire_class"), tr))
    heights = (read_or_none(SILL.read, said.get("sill_height_mm")), read_or_none(FALL.read, said.get("fall_height_m")))
    return [", ".join(filter(None, named)) or _NONE, *(_NONE if each is None else tr.number(each) for each in heights)]


def _fire_class(given: object, tr: Translator) -> str:
    return tr(msg("fire class {name}", name=echo(given))) if given else ""


def _use(asked: Situation, is_guard: bool, tr: Translator) -> Iterator[str]:
    if asked.is_roof:
        yield show_value("surface", asked.surface, tr)
    else:
        yield show_value("use", asked.use or Use.WINDOW, tr)
    if asked.pitch_deg is not None:
        yield tr(msg("pitch {value}°", value=asked.pitch_deg))
    if asked.indoors:
        yield label_of("indoors", tr).lower()
    if asked.shape is not Shape.RECTANGLE:
        yield f"{label_of('shape', tr)}: {show_value('shape', asked.shape, tr)}".lower()
    if (supports := asked.supports) is Supports.TOP_FREE:
        yield show_value("supports", supports, tr).lower()
    elif supports is not Supports.FOUR:
        yield f"{label_of('supports', tr)}: {show_value('supports', supports, tr)}".lower()
    if is_guard and asked.use is not Use.RAILING:
        yield tr(msg("guards a fall"))
    yield from (label_of(name, tr).lower() for name in ("behind_railing", "reachable_outside") if getattr(asked, name))
    if asked.fire_class:
        yield _fire_class(asked.fire_class, tr)


def sash_cells(light: Light, tr: Translator) -> list[list[str]]:
    """The cells of each sash, the outer first. A light with no glass has only its loads, or nothing."""
    result = shown_result(light)
    if isinstance(result, Sizing):
        return [_by_the_card(name, sash, bool(light.units), tr) for name, sash in result.sashes]
    if result:
        return [
            [_loads(sash.check.loading, tr), _glass(light, name, sash, tr), *_figures(sash.check, tr)]
            for name, sash in result.named_sashes
        ]
    return [[_loads(light.detail.check.loading, tr)]] if isinstance(light.detail, Outcome) else [[]]


def _by_the_card(name: Message | None, sash: Sizing, has_glass: bool, tr: Translator) -> list[str]:
    glazing, panes = show_value("glazing", sash.window.glazing, tr), sash.window.glazing.panes
    nominal = f"{panes} × {sash.nominal_thickness_mm}" if panes > 1 else str(sash.nominal_thickness_mm)
    return [
        f"{tr(name)}: {glazing.lower()}" if name else glazing,
        tr.number(sash.pressure_kpa, 3),
        tr.number(sash.total_load_kn, 3),
        tr.number(sash.required_thickness_mm, 3),
        nominal if has_glass else _NONE,
    ]


def _loads(loads: Loading, tr: Translator) -> str:
    wind, person = loads.wind, loads.guarding
    said = [f"w +{tr.number(wind.pressure_kpa, 2)} / −{tr.number(wind.suction_kpa, 2)} kPa"]
    if wind.origin and (zone := wind.origin.site.zone):
        # A roof's two corners F need their names.
        said.append(tr(msg("zone {value}", value=show_value("zone", zone, tr) if zone[1:] else zone.value)))
    if loads.situation.is_roof:
        said.append(f"s {tr.number(loads.snow_kpa, 2)} kPa")
    if person and person.pushes:
        line = [f"q\u00a0{tr.number(person.line_load_kn_m)}\u00a0kN/m"] if person.line_load_kn_m else []
        point = [f"F\u00a0{tr.number(person.point_load_kn)}\u00a0kN"] if person.point_load_kn else []
        said.append("; ".join([*line, *point]))
    return "\n".join(said)


def _glass(light: Light, name: Message | None, sash: Outcome, tr: Translator) -> str:
    glass = sash.check.makeup.specification_naming(sash.question.interlayer)
    if package := light.package_in(sash):
        glass += f" ({package.code})"
    if light.needs:
        glass = tr(msg("{glass} (provisional)", glass=glass))
    return f"{tr(name)}: {glass}" if name else glass


def _figures(check: Check, tr: Translator) -> list[str]:
    if check.governing is None or check.utilisation is None:
        return [tr(check.reason), _NONE, _NONE, _NONE]
    stressed = check.most_stressed
    bent = max((pane.deflection for pane in check.panes), key=lambda result: result.utilisation)
    return [
        tr(_governing(check.governing, len(check.panes))).replace(" × ", "\u00a0×\u00a0"),
        f"{tr.number(stressed.stress_mpa, 1)} / {tr.number(stressed.strength_mpa, 1)}",
        f"{tr.number(abs(bent.deflection_mm), 1)} / {tr.number(bent.deflection_limit_mm, 1)}",
        show_utilisation(check.utilisation, tr).replace(" ", "\u00a0"),
    ]


def _governing(found: CaseResult, panes: int) -> Message:
    what = msg("Stress") if found.case.ultimate else msg("Deflection")
    if panes == 1:
        return msg("{entry}: {cause}", entry=what, cause=found.case.sum)
    return msg("{what}, pane {number}: {case}", what=what, number=found.pane + 1, case=found.case.sum)


def notices_of(light: Light) -> list[Notice]:
    """A light's notices. Of a result that is not shown, they say only why it has no glass."""
    of_glass = light.glass.notices if light.glass else ()
    if not shown_result(light):
        of_glass = tuple(each for each in of_glass if each.code in _CAUSES)
    return worth_saying([*light.notices, *of_glass])


def stands_on_its_line(notice: Notice, light: Light) -> bool:
    return notice.code in _OF_THE_LINE or (not light.units and notice.code in _CAUSES)


def why_no_glass(light: Light, tr: Translator) -> str:
    if light.units:
        return ""
    if light.needs:
        return " ".join([tr(NEEDS_INPUT), *needs_in_words(light, tr)])
    errors = [error_text(problem, None, tr) for problem in light.problems]
    causes = [tr(notice.message) for notice in notices_of(light) if notice.code in _CAUSES]
    return " ".join([tr(msg("No glass: {verdict}.", verdict=VERDICT_NAMES[light.verdict])), *errors, *causes])


def on_the_small_unit_rule(light: Light, tr: Translator) -> str:
    if not (light.glass and light.glass.rests_on_small_unit_rule and shown_result(light)):
        return ""
    without = light.glass.utilisation_without_small_unit_rule
    shown = _NONE if without is None else show_utilisation(without, tr)
    if not light.units:
        return tr(light.detail.without_small_unit_rule)
    return tr(msg("Passes by the small-unit rule; {utilisation} without it.", utilisation=shown))


def how_to_read(method: Method) -> Message:
    if method is Method.RT:
        return msg(
            "F2/1 is light 1 of window F2, counted from the lower left, and #7 is the window on line 7. The wind"
            " pressure is that of the card's curve for the glazing. The thicknesses are those of each pane."
        )
    return msg(
        "F2/1 is light 1 of window F2, counted from the lower left, and #7 is the window on line 7. Loads are"
        " unfactored: w is the net wind's pressure and suction, s snow, and q and F a person's line and point loads."
        " Sealed units also take the seasons, and roofs their own weight. Make-ups and panes run from the outside in:"
        " T is toughened, HS heat-strengthened, and 44.2 a laminate. Stress and deflection stand before their limits,"
        " each for the pane and the case that come nearest to the limit. η is the utilisation, rounded up."
    )
