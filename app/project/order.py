"""What a factory is to make: equal units counted together, each sash by itself, and the glass in all."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from app.en16612.floor_fields import SILL
from app.en16612.pane_fields import COVER_FIELDS, SHAPE_FIELDS, EdgeFinish
from app.en16612.questions import Situation
from app.en16612.rules.demands import unjudged_demands
from app.en16612.rules.foils import foils_of_laminates
from app.en16612.rules.frameless import sags_when_broken
from app.en16612.sash import sashes_of
from app.glass.cutting import EDGE_COVER, as_cut, corners_as_cut, corners_in_a_shoe
from app.glass.makeup import KG_M2_PER_MM, Foil, Makeup, Pane, Ply
from app.glass.notation import read_nominal
from app.inputs.problems import echo
from app.inputs.question import read_or_none
from app.plate.outline import SHAPE, Shape
from app.project.card import card_demands
from app.project.fields import SIDES, area_m2, card_glass
from app.project.glass import SashName, Unit
from app.project.light import Light, by_window
from app.project.measured import OUTLINE_FIELDS, Traced
from app.project.ordered import OrderedUnit, Requirement, UnitSize, whole_mm
from app.project.project import Window
from app.rt.window import CardQuestion

_NOT_TRACED = Traced()
# The headings of notes: those that tell where a window is or what it costs, and those that say only "remark".
_NO_REMARK = re.compile(
    r"§|(?:kerros|krs|huone|tila|asunto|sijainti|porras|rappu|julkisivu|rakennus|talo|lohko|hinta)(?:t|et|isto)?\b"
    r"|(?:huone|tila|kerros|asunto)-?(?:nro|numero|tunnus|nimi)|(?:huoneen|tilan|asunnon) "
    r"|(?:våning(?:splan)?|vån|plan|rum(?:snamn|snummer|snr)?|utrymme|lägenhet|lgh|läge|placering|fasad|hus|pris)\b"
    r"|(?:(?:to|from|building|home) )?(?:stor(?:e?y|ies)|floor|level|room|space|apartment|flat|location|facade|price)"
    r"s?\b(?! (?:height|to))",
    re.IGNORECASE,
)
_ONLY_A_REMARK = re.compile(r"(?:huom|lisätie|komment|anm|comment|note|remark)\w*\W*", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class OrderLine:
    """Equal units. A cancelled line has no `rows` and no `glass`, and only the `marks` that it was for."""

    mark: str
    unit: OrderedUnit
    quantity: int
    rows: Sequence[Light] = ()
    new: int = 0  # how many of them the revision that is compared with did not have
    marks: tuple[str, ...] = ()
    glass: Unit | None = None


def glass_of(line: OrderLine) -> Unit | None:
    """A line's glass. A cancelled one's is read from its specification, if that can still be read."""
    if line.glass:
        return line.glass
    sash, text = line.unit.sash, line.unit.specification
    if by_the_card := card_glass(text):
        return Unit(sash, (Pane((Ply(by_the_card[1]),)),) * by_the_card[0])
    makeup = read_or_none(read_nominal, text)
    return Unit(sash, makeup.panes, makeup) if makeup else None


def name_of(light: Light) -> str:
    """A light's name in the order: its window's mark, and its number if the window has others."""
    return name_in(light.window, light.number, light.is_divided)


def name_in(window: Window, number: int, is_divided: bool) -> str:
    name = " ".join(echo(window.id).split()) or f"#{window.line}"
    return f"{name}/{number}" if is_divided else name


def remarks_of(notes: Mapping[str, str]) -> tuple[str, ...]:
    """The notes that are remarks, each with its heading if that says more.

    >>> remarks_of({"Kerros": "2", "Huone": "OH", "Huom.": "ei välilistaa", "Kätisyys": "vasen"})
    ('ei välilistaa', 'Kätisyys: vasen')
    """
    return tuple(
        " ".join((text if _ONLY_A_REMARK.fullmatch(heading) else f"{heading}: {text}").split())
        for heading, text in notes.items()
        if text.strip() and not _NO_REMARK.match(heading)
    )


def as_ordered(light: Light, unit: Unit) -> OrderedUnit:
    """All that one of a light's units must be."""
    traced, package = _traced(light), light.chosen.packages.get(unit.sash)
    clear = _clear_size(light, traced)
    requirements = tuple(_requirements(light, unit))
    # A pane that strays from its shape still does when the user gives it another size, though its corners are lost.
    strays = light.window.traced and light.window.traced.template and _is_as_traced(light, ["shape"])
    if needs_a_template := traced.template or strays or not clear.is_named:
        requirements += (Requirement("template"),)
    can_be_cut = traced.template or not needs_a_template or _is_on_fixings(light)
    return OrderedUnit(
        sash=unit.sash,
        specification=unit.specification,
        clear=clear,
        package=package.code if package else None,
        cut=_cutting_size(light, unit.sash, clear, traced) if can_be_cut else None,
        requirements=requirements,
        low_side_at=traced.low_side_at,
        template=traced.template,
    )


def _traced(light: Light) -> Traced:
    """What a model tells of a light's outline. Nothing of it holds once the user has given another size or shape."""
    traced, asked = light.window.traced, light.question
    names = (*SIDES, "shape") if isinstance(asked, CardQuestion) else OUTLINE_FIELDS  # the card has no low side
    return traced if traced and not traced.is_plain and _is_as_traced(light, names) else _NOT_TRACED


def _is_as_traced(light: Light, names: Sequence[str]) -> bool:
    def outline(values: Mapping[str, object]) -> list[object]:
        shape = read_or_none(SHAPE.read, values.get("shape")) or Shape.RECTANGLE
        return [shape if name == "shape" else read_or_none(SILL.read, values.get(name)) for name in names]

    return outline(light.resolved.values) == outline((light.window.traced or _NOT_TRACED).measured)


def _clear_size(light: Light, traced: Traced) -> UnitSize:
    asked = light.question
    assert asked
    if not isinstance(asked, CardQuestion):
        return UnitSize(*(getattr(asked, name) for name in (*SIDES, *SHAPE_FIELDS)))
    # The card has sized its rectangle, and has read nothing of the shape.
    shape = read_or_none(SHAPE.read, light.resolved.values.get("shape")) or Shape.RECTANGLE
    low_side_mm = read_or_none(SILL.read, traced.measured.get("low_side_mm")) if shape.has_low_side else None
    return UnitSize(asked.width_mm, asked.height_mm, shape, low_side_mm)


def lacking_covers(lights: Sequence[Light]) -> list[str]:
    """The fields that these lights' units lack for a cutting size."""
    lacking = (unit.sash for light in lights for unit in light.units if _cover_mm(light, unit.sash) is None)
    return sorted({COVER_FIELDS[sash] for sash in lacking})


def _is_on_fixings(light: Light) -> bool:
    return isinstance(light.question, Situation) and light.question.on_fixings


def _cover_mm(light: Light, sash: SashName) -> float | None:
    """The edge cover of one of a light's sashes, if it is given. A shoe and clamps have none."""
    if _is_on_fixings(light):
        return 0
    return read_or_none(EDGE_COVER.read, light.resolved.values.get(COVER_FIELDS[sash]))


def _cutting_size(light: Light, sash: SashName, clear: UnitSize, traced: Traced) -> UnitSize | None:
    """The size as it is cut, or None until the edge cover is given."""
    asked, cover = light.question, _cover_mm(light, sash)
    assert asked
    if cover is None:
        return None
    outline = clear.outline if isinstance(asked, CardQuestion) else asked.outline
    cut, template = as_cut(outline, cover), corners_in_a_shoe(traced.template, outline)
    low_side_mm = None if cut.low_side_mm is None else whole_mm(cut.low_side_mm)
    if corners := tuple((whole_mm(x), whole_mm(y)) for x, y in corners_as_cut(template, cover)):
        width_mm, height_mm = map(max, zip(*corners, strict=True))
        return UnitSize(width_mm, height_mm, clear.shape, low_side_mm, corners=corners)
    return UnitSize(whole_mm(cut.width_mm), whole_mm(cut.height_mm), clear.shape, low_side_mm)


def _requirements(light: Light, unit: Unit) -> Iterator[Requirement]:
    asked = light.question
    assert asked
    if isinstance(asked, CardQuestion):
        demands = card_demands(light.resolved.values)
    else:
        if asked.edge_finish is not EdgeFinish.CUT and (free := asked.supports.free_sides):
            yield Requirement("edge_finish", "edge_finish", asked.edge_finish.value, tuple(each.value for each in free))
        if unit.makeup and any(pane.laminated for pane in unit.panes):
            yield from foil_requirements(asked, unit.makeup)
        if asked.on_fixings and unit.makeup and sags_when_broken(sashes_of(asked)[0], unit.makeup):
            yield Requirement("handrail_or_test")
        demands = {name: getattr(asked, name) for name in unjudged_demands(asked)}
    for name, value in demands.items():
        yield Requirement("left_to_supplier", name, value if isinstance(value, str) else f"{value:g}")


def foil_requirements(asked: Situation, makeup: Makeup) -> Iterator[Requirement]:
    """The foils that the strength of a make-up's laminates rests on. It rests on no unknown foil, nor on family 0."""
    if asked.interlayer_family:
        yield Requirement("interlayer", "interlayer_family", str(asked.interlayer_family))
    foils = foils_of_laminates(asked, makeup)
    for foil in (each for each in dict.fromkeys(foils.values()) if each is not Foil.UNKNOWN):
        places = [place for place, own in foils.items() if own is foil]
        if all(makeup.foils[place] for place in places):
            field = "makeup"
        else:
            field = "left_to_supplier" if foil is Foil.ACOUSTIC and not asked.interlayer else "interlayer"
        numbers = tuple(place + 1 for place in places) if len(places) < len(foils) else ()
        yield Requirement("interlayer", field, foil.value, panes=numbers)


def order_lines(lights: Sequence[Light]) -> list[OrderLine]:
    """Equal units counted together: the outer sashes last, and otherwise by glass and the largest first."""
    alike: dict[OrderedUnit, tuple[Unit, list[Light]]] = {}
    for light in lights:
        for glass in light.units if light.quantity else ():
            alike.setdefault(as_ordered(light, glass), (glass, []))[1].append(light)

    def place(unit: OrderedUnit) -> tuple[object, ...]:
        return unit.sash, alike[unit][0].weight_kg_m2, unit.specification, unit.package or "", -unit.area_m2

    lines = []
    for number, unit in enumerate(sorted(alike, key=place), 1):
        glass, rows = alike[unit]
        quantity, marks = sum(row.quantity or 0 for row in rows), tuple(dict.fromkeys(map(name_of, rows)))
        lines.append(OrderLine(f"L{number}", unit, quantity, rows, quantity, marks, glass))
    return lines


@dataclass(frozen=True, slots=True)
class GlassTotal:
    """How much of one glass is needed. Areas are clear openings and what stands in a shoe, without edge covers."""

    glass: str
    panes: int
    area_m2: float
    weight_kg: float


@dataclass(frozen=True, slots=True)
class Summary:
    """A project's totals, of the lights that are `ok`. A row is a light; `windows` have only such lights.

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


def pane_order(pane: Pane, name: str) -> tuple[bool, float, str]:
    """A glass's place in the totals: solid glass before laminates, and the thinner first."""
    return pane.laminated, pane.glass_mm, name


def summarise(rows: Sequence[Light]) -> Summary:
    counts: Counter[str] = Counter()
    areas_m2: defaultdict[str, float] = defaultdict(float)
    panes: dict[str, Pane] = {}
    windows = resolved = 0
    for lights in by_window(rows):
        glazed = [(light.question, light.units) for light in lights if light.question and light.units]
        quantity, resolved = lights[0].quantity or 0, resolved + len(glazed)
        if len(glazed) == len(lights):
            windows += quantity
        for question, units in glazed:
            for name, pane in (pair for unit in units for pair in zip(unit.pane_names, unit.panes, strict=True)):
                panes[name] = pane
                counts[name] += quantity
                areas_m2[name] += quantity * area_m2(question)
    by_glass = [
        GlassTotal(name, counts[name], areas_m2[name], areas_m2[name] * panes[name].glass_mm * KG_M2_PER_MM)
        for name in sorted(panes, key=lambda name: pane_order(panes[name], name))
    ]
    bad = sum(bool(light.problems) for light in rows)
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
