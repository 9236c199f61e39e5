"""A section through a window's glass, the outside at the top. A coupled window shows both its sashes."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.explain.message import msg
from app.figures.svg import Canvas, Figure
from app.glass.makeup import Makeup, Pane, Ply, Treatment
from app.locales.translator import Translator
from app.rt.sizing import Sizing

LEFT, RIGHT, TOP = 62, 140, 26
_SCALE = 1.7  # per mm
_LEAST_PITCH = 30
_MARGIN = 8
_SASH_GAP = 40
_ANY_CAVITY_MM = 16


@dataclass(frozen=True, slots=True)
class Section:
    """There is room on the right for a word on each pane, at its height in `middles`."""

    canvas: Canvas
    middles: list[float]
    bottom: float


def section(sashes: Sequence[Makeup], tr: Translator, width: float, with_cavities: bool = True) -> Section:
    """The outer sash first."""
    bottom = TOP + 2 * _MARGIN + sum(map(_depth, sashes)) + _SASH_GAP * (len(sashes) - 1)
    canvas, middle = Canvas(width, bottom + 24), (LEFT + RIGHT) / 2
    canvas.text(middle, 12, tr(msg("Outside")), "muted")
    canvas.text(middle, bottom + 14, tr(msg("Inside")), "muted")
    y, middles = float(TOP + _MARGIN), []
    for place, makeup in enumerate(sashes):
        if place:
            canvas.text(middle, y - _SASH_GAP / 2, tr(msg("vented gap")), "muted")
        if len(sashes) > 1:
            for edge in (LEFT, RIGHT):
                canvas.box(edge - 5, y - 6, edge + 5, y + _depth(makeup) + 6, fill="grid", edge="muted")
        for index, pane in enumerate(makeup.panes):
            middles.append(y + _pane_depth(pane) / 2)
            _plies(canvas, pane, y)
            for face, coating in enumerate(makeup.finish.of_pane(index) if makeup.finish else ()):
                if coating:
                    level = y + _pane_depth(pane) + 2 if face else y - 2
                    canvas.line([(LEFT + 13, level), (RIGHT, level)], "trace", 2, dashed=True)
            name = str(pane) if len(str(pane)) <= 7 else str(index + 1)
            canvas.text(LEFT - 9, middles[-1], name, anchor="end", bold=True)
            y += _pane_depth(pane)
            for cavity_mm in makeup.cavities_mm[index : index + 1]:
                canvas.box(LEFT + 2, y + 1, LEFT + 12, y + _gap(cavity_mm) - 1, fill="muted")
                if with_cavities:
                    fill = makeup.finish.fills[index] if makeup.finish else None
                    canvas.text(middle + 4, y + _gap(cavity_mm) / 2, f"{tr.number(cavity_mm)} {fill or 'mm'}", "muted")
                y += _gap(cavity_mm)
        y += _SASH_GAP
    return Section(canvas, middles, bottom)


def card_section(sizing: Sizing, tr: Translator) -> Figure | None:
    """Of a coupled window whose sashes are both within the card. The card says nothing of cavities."""
    if not sizing.outer or not all(sash.nominal_thickness_mm for _, sash in sizing.sashes):
        return None
    makeups = []
    for _, sash in sizing.sashes:
        panes = (Pane((Ply(sash.nominal_thickness_mm or 0),)),) * sash.window.glazing.panes
        makeups.append(Makeup(panes, (_ANY_CAVITY_MM,) * (len(panes) - 1)))
    drawn = section(makeups, tr, 300, with_cavities=False)
    outer_panes = len(makeups[0].panes)
    for (name, _), own in zip(sizing.sashes, (drawn.middles[:outer_panes], drawn.middles[outer_panes:]), strict=True):
        drawn.canvas.text(RIGHT + 14, (own[0] + own[-1]) / 2, tr(name or ""), anchor="start")
    readings = (f"{tr(name or '')}: {sash.nominal_thickness_mm} mm" for name, sash in sizing.sashes)
    return drawn.canvas.figure(tr(msg("Section through both sashes")), "; ".join(readings))


def _depth(makeup: Makeup) -> float:
    return sum(map(_pane_depth, makeup.panes)) + sum(map(_gap, makeup.cavities_mm))


def _pane_depth(pane: Pane) -> float:
    return _SCALE * (pane.glass_mm + sum(pane.interlayers_mm))


def _gap(cavity_mm: float) -> float:
    return max(_SCALE * cavity_mm, _LEAST_PITCH)


def _plies(canvas: Canvas, pane: Pane, top: float) -> None:
    for ply, interlayer_mm in zip(pane.plies, (*pane.interlayers_mm, 0), strict=True):
        ink = "band-4" if ply.treatment is Treatment.ANNEALED else "band-7"
        canvas.box(LEFT, top, RIGHT, top + _SCALE * ply.thickness_mm, fill=ink, edge="accent")
        top += _SCALE * (ply.thickness_mm + interlayer_mm)
