"""Sections through the glass: its make-up, each pane's utilisation, and the deflected panes."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from app.en16612.outcome import Outcome
from app.explain.message import msg
from app.explain.verdict import Verdict
from app.figures.svg import Axis, Canvas, Figure
from app.glass.makeup import Makeup, Pane, Ply, Treatment
from app.glass.unit import LoadedUnit
from app.locales.labels import show_utilisation
from app.locales.translator import Translator
from app.plate.grid import crowded_points
from app.plate.lookup import deflected_shapes
from app.rt.sizing import Sizing

LEFT, RIGHT, TOP = 62, 140, 26
_SCALE = 1.7  # per mm
_LEAST_PITCH = 30
_MARGIN = 8
_SASH_GAP = 40
_ANY_CAVITY_MM = 16


@dataclass(frozen=True, slots=True)
class Section:
    """A section being drawn, with room on the right for a word on each pane at its height in `middles`."""

    canvas: Canvas
    middles: list[float]
    bottom: float


def section(sashes: Sequence[Makeup], tr: Translator, width: float, with_cavities: bool = True) -> Section:
    """Draws a section through the make-ups, the outer sash first."""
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
    """A section of a coupled window whose sashes are both within the card, which says nothing of cavities."""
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


def utilisation_section(outcome: Outcome, tr: Translator) -> Figure | None:
    """A section with each pane's utilisation, if every case could be calculated. Only `ok` glass is green."""
    if outcome.utilisation is None:
        return None
    checks = [sash.check for sash in outcome.sashes]
    drawn = section([each.makeup for each in checks], tr, 380)
    canvas, bars = drawn.canvas, Axis(0, min(max(1, outcome.utilisation), 2), RIGHT + 16, 318)
    readings = []
    for found, middle in zip((pane for each in checks for pane in each.panes), drawn.middles, strict=True):
        utilisation = found.governing.utilisation
        ink = "fail" if utilisation > 1 else "pass" if outcome.verdict is Verdict.OK else "muted"
        canvas.box(bars(0), middle - 7, bars(1), middle + 7, fill="grid")
        canvas.box(bars(0), middle - 7, bars(min(utilisation, bars.high)), middle + 7, fill=ink)
        canvas.text(378, middle, show_utilisation(utilisation, tr), ink, "end", bold=True)
        readings.append(f"{found.pane}: {show_utilisation(utilisation, tr)}")
    canvas.line([(bars(1), TOP - 4), (bars(1), drawn.bottom + 2)], "text", dashed=True)
    canvas.text(bars(1), 12, "100 %", "muted")
    return canvas.figure(tr(msg("Utilisation of each pane")), "; ".join(readings))


_MIDDLE, _HALF_SPAN, _DEPTH = 195, 185, 170
_LABEL_X, _LABEL_HEIGHT = 398, 46


def deflected_section(unit: LoadedUnit, tr: Translator) -> Figure:
    """A section through the deflected panes. Its depth has one scale, which is larger than the span's.

    Only for a plain rectangle under uniform loads.
    """
    outline = unit.question.outline
    loads = np.array([each.deflected.shaping_load for each in unit.panes])
    shapes = deflected_shapes(outline.short_mm / outline.long_mm, loads)[:, 0]
    across = crowded_points(shapes.shape[1])
    xs = _MIDDLE + _HALF_SPAN * np.concatenate([-across[:0:-1], across])

    faces_mm, at_mm = [], 0.0
    for loaded, gap_mm in zip(unit.panes, (*unit.question.makeup.cavities_mm, 0), strict=True):
        faces_mm.append((at_mm, at_mm + loaded.pane.glass_mm + sum(loaded.pane.interlayers_mm)))
        at_mm = faces_mm[-1][1] + gap_mm
    top_mm, bottom_mm = min(0, unit.panes[0].deflection_mm), at_mm + max(0, unit.panes[-1].deflection_mm)
    scale = min(_DEPTH / (bottom_mm - top_mm), 3.5)
    depth = max((bottom_mm - top_mm) * scale, _LABEL_HEIGHT * len(unit.panes))
    origin = 28 + (depth - (bottom_mm - top_mm) * scale) / 2 - top_mm * scale

    canvas = Canvas(600, depth + 56)
    canvas.text(_MIDDLE, 10, tr(msg("Outside")), "muted")
    canvas.text(_MIDDLE, depth + 46, tr(msg("Inside")), "muted")
    for x in (xs[0], xs[-1]):
        canvas.box(x - 6, origin - 5, x + 6, origin + at_mm * scale + 5, fill="grid")
    for index, (loaded, shape, faces) in enumerate(zip(unit.panes, shapes, faces_mm, strict=True)):
        sag = loaded.deflection_mm * np.concatenate([shape[:0:-1], shape])
        outer, inner = (list(zip(xs, origin + (face + sag) * scale, strict=True)) for face in faces)
        rest_y = origin + sum(faces) / 2 * scale
        canvas.line([(xs[0], rest_y), (xs[-1], rest_y)], "muted", 0.7, dashed=True)
        canvas.area([*outer, *reversed(inner)], "band-5")
        canvas.line([*outer, *reversed(inner), outer[0]], "accent")

        y = 28 + depth * (index + 0.5) / len(unit.panes)
        share = unit.share(loaded)
        load = f"{tr.number(loaded.load_kpa, 2)} kPa" + ("" if share is None else f" ({tr.number(100 * share, 0)} %)")
        canvas.line([(xs[-1] + 6, rest_y), (_LABEL_X - 2, y)], "muted", 0.7)
        canvas.text(_LABEL_X + 2, y - 9, f"{index + 1}: {load}", anchor="start", bold=True)
        canvas.text(_LABEL_X + 2, y + 10, f"w = {tr.number(loaded.deflection_mm, 1)} mm", "muted", "start")
    return canvas.figure(tr(msg("Section across the shorter side")))
