"""The widths and heights at which a make-up passes, why the others are out, and the window's place among them."""

import numpy as np

from app.en16612.check import Check
from app.en16612.envelope import envelope
from app.explain.message import Message, msg
from app.figures.chart import chart, draw_grid
from app.figures.contours import rings
from app.figures.svg import Canvas, Figure, Point
from app.locales.translator import Translator
from app.plate.material import Array

CAPTION = msg("The shading says why a size is out. The borders are approximate: check a size that is near one.")
SEASONS_CAPTION = msg("A narrow unit is too stiff to give way to the seasons' pressure, so a wider one can pass.")

# Each area's fill and outline. Colour is not the only sign: they differ in lightness, and one is hatched.
_LOOKS = {"passes": ("passing", "pass"), "load": ("failing", ""), "seasons": ("glass", ""), "stock": ("out", "muted")}
_HATCH, _KEY_ROW, _SWATCH = 6, 19, 12


def size_chart(checked: Check, tr: Translator) -> Figure:
    sampled, situation = envelope(checked), checked.loading.situation
    sides_mm = sampled.sides_mm
    least_mm, reach_mm = float(sides_mm[0]), float(sides_mm[-1])
    canvas, x, y = chart(reach_mm, reach_mm, f"{tr(msg('Width'))}, mm", f"{tr(msg('Height'))}, mm", tr)

    def paint(area: str, field: Array) -> None:
        """Where the field is not above 0."""
        outlines = rings(sides_mm, sides_mm, field, -100, 0)
        canvas.patch([[(x(width), y(height)) for width, height in ring] for ring in outlines], *_LOOKS[area])

    # Each covers the one before. A size that fails is out for the action that by itself takes more of the glass.
    weak, too_large = sampled.utilisation > 1, sampled.size_used > 1
    seasons_share = _log(sampled.led_by_seasons) - _log(sampled.without_seasons) - 1e-9
    # A border lies between two samples, so the first ones past the stock's limit can show too.
    weak &= ~np.pad(too_large, (1, 0), "edge")[:-1, :-1]
    by_seasons = weak & (seasons_share > 0)
    if by_seasons.any():
        _hatch(canvas, (x(least_mm), y.end), (x.end, y(least_mm)))
        paint("load", seasons_share)
    else:
        canvas.box(x(least_mm), y.end, x.end, y(least_mm), fill=_LOOKS["load"][0])
    paint("passes", _log(sampled.utilisation))
    paint("stock", -_log(sampled.size_used))
    draw_grid(canvas, x, y, 0.6)

    at_x, at_y = x(situation.width_mm), y(situation.height_mm)
    canvas.dot(at_x, at_y, "paper", 7)
    canvas.dot(at_x, at_y, "trace", 5)
    keys = {"passes": msg("Passes")}
    if (weak & ~by_seasons).any():
        keys["load"] = _too_weak_for(checked)
    if by_seasons.any():
        keys["seasons"] = msg("Fails under the seasons' pressure")
    if too_large.any():
        keys["stock"] = msg("Larger than the stock allows")
    window = f"{tr.number(situation.width_mm)} × {tr.number(situation.height_mm)} mm"
    _draw_keys(canvas, x.start, window, {area: tr(words) for area, words in keys.items()})
    return canvas.figure(tr(msg("Sizes that {makeup} carries here", makeup=str(checked.makeup))), window)


def _log(utilisation: Array) -> Array:
    return np.asarray(np.log(np.clip(utilisation, 1e-3, 1e3)))


def _too_weak_for(checked: Check) -> Message:
    if checked.loading.situation.is_roof:
        return msg("Fails under snow, wind or its weight")
    return msg("Fails under the load indoors") if checked.loading.situation.indoors else msg("Fails under the wind")


def _hatch(canvas: Canvas, top_left: Point, bottom_right: Point) -> None:
    (left, top), (right, bottom) = top_left, bottom_right
    width, height = right - left, bottom - top
    canvas.box(left, top, right, bottom, fill=_LOOKS["seasons"][0])
    for way in np.arange(_HATCH, width + height, _HATCH).tolist():
        across, down = min(way, width), min(way, height)
        canvas.line([(left + across, top + way - across), (left + way - down, top + down)], "accent", 0.6)


def _draw_keys(canvas: Canvas, left: float, window: str, keys: dict[str, str]) -> None:
    """Under the chart, where no border can cross them."""
    middle = canvas.height + 12
    canvas.dot(left + _SWATCH / 2, middle, "trace", 5)
    canvas.text(left + _SWATCH + 7, middle, window, "trace", "start", bold=True)
    for area, words in keys.items():
        middle += _KEY_ROW
        corners = left, middle - _SWATCH / 2, left + _SWATCH, middle + _SWATCH / 2
        canvas.box(*corners, *_LOOKS[area])
        if area == "seasons":
            _hatch(canvas, corners[:2], corners[2:])
        canvas.text(left + _SWATCH + 7, middle, words, anchor="start")
    canvas.height = middle + 10
