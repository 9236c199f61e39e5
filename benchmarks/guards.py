"""Free edges, guards, railings and shapes, each beside plain windows."""

import json
import random
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import count
from urllib.parse import urlencode

from app.en16612.outcome import outcome_of
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.glass.stock_file import own_stock
from benchmarks.engine import varied
from benchmarks.measure import Ratio, both, seconds_each
from benchmarks.schedules import ask
from benchmarks.servers import lasimitta

_SITE = {"terrain": "II", "building_height_m": 12}
_GUARD = {"guard": "public", "sill_height_mm": 100}
_GABLE = {"shape": "gable", "low_side_mm": 1200}
_GUARDING_TRIPLE, _TRIPLE = "4-16-4-16-66.2", "4-16-4-16-4"

_Sides = tuple[float, float]
_Window = tuple[_Sides, _Sides, dict[str, object]]  # the ranges of its width and height, and its other fields
_PLAIN: _Window = (900, 1400), (1100, 1300), {"glazing": "triple"}
_LOW = {"glazing": "triple", "sill_height_mm": 100, "fall_height_m": 9}
_WINDOWS: dict[str, _Window] = {
    "a guard": ((800, 1800), (1800, 2400), _LOW),
    "a guard 250–450 mm wide": ((250, 450), (2000, 2600), _LOW),
    "a guard 400–700 mm high": ((2000, 3000), (400, 700), _LOW),
    **{
        f"a railing, {each}": ((800, 1500), (900, 1100), {"use": "railing", "dwelling": True, "supports": each})
        for each in ("four", "top_free", "left_right", "top_bottom", "foot", "clamps")
    },
    **{
        f"a shape, {each}": ((1000, 1600), (1300, 1500), {"glazing": "triple", "shape": each, "low_side_mm": 1000})
        for each in ("trapezoid", "gable", "arch")
    },
}


def measure() -> Iterator[Ratio]:
    for what, makeup, fields, most in (
        ("checking a free-edge pane", "8T", {"makeup": "8T", "supports": "top_free"}, 2),
        ("checking a triple unit that guards", _GUARDING_TRIPLE, {"makeup": _GUARDING_TRIPLE, **_GUARD}, 100),
        ("checking a triple unit of a new outline", _TRIPLE, {"makeup": _TRIPLE, **_GABLE}, 100),
        ("sizing a triple unit that guards", _GUARDING_TRIPLE, {"glazing": "triple", **_GUARD}, 1000),
        ("sizing a triple unit of a new outline", _TRIPLE, {"glazing": "triple", **_GABLE}, 1000),
    ):
        plain, ours = seconds_each(_asking(makeup=makeup), _asking(**fields))
        yield Ratio(f"{what} ÷ its plain check, time", ours / plain, both(ours, plain), at_most=most)
    yield from _through_the_routes()


def _asking(**fields: object) -> Callable[[], object]:
    question, window = CheckQuestion if "makeup" in fields else SizeQuestion, varied(height_mm=2000, **_SITE, **fields)
    return lambda: outcome_of(question.read(window()), own_stock()).check.governing


def _through_the_routes() -> Iterator[Ratio]:
    dice, shifts = random.Random(1), count()
    with lasimitta() as server, closing(server.connect()) as connection:

        def window(widths_mm: _Sides, heights_mm: _Sides, fields: dict[str, object]) -> Callable[[], None]:
            def asking() -> None:
                sides = {"width_mm": dice.uniform(*widths_mm), "height_mm": dice.uniform(*heights_mm)}
                ask(connection, "/api/v1/windows", json.dumps(sides | _SITE | fields).encode())

            return asking

        for name, asked in _WINDOWS.items():
            ours, plain = seconds_each(window(*asked), window(*_PLAIN), rounds=5)
            yield Ratio(f"{name} ÷ a plain triple through /windows, time", ours / plain, both(ours, plain), at_most=4)

        def table(fields: dict[str, object]) -> Callable[[], None]:
            def asking() -> None:
                shift = next(shifts)
                sizes = {
                    name: " ".join(f"{first + step + shift // every % 10 / 10:.1f}" for step in range(10))
                    for name, first, every in (("widths", 8, 1), ("heights", 14, 10))
                }
                connection.request("GET", f"/api/v1/en16612/module-table?{urlencode(sizes | _SITE | fields)}")
                response = connection.getresponse()
                if b'"cells"' not in (body := response.read()):
                    raise RuntimeError(body[:300])

            return asking

        ours, plain = seconds_each(table(_LOW), table(_PLAIN[2] | {"sill_height_mm": 900}), rounds=5)
        yield Ratio("a module table of 100 guards ÷ a plain one, time", ours / plain, both(ours, plain), at_most=10)
