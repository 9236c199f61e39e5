"""What the route of a whole window costs beside that of one light."""

import json
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing
from importlib.resources import files
from itertools import count, cycle
from pathlib import Path

from benchmarks.measure import Ratio, both, seconds_each
from benchmarks.schedules import ask
from benchmarks.servers import lasimitta

_LIGHT = {"glazing": "triple", "terrain": "II", "building_height_m": 12, "prefer": "cost", "small_unit_rule": True}


def measure() -> Iterator[Ratio]:
    widths_mm = range(900, 1400)
    lights = [_LIGHT | {"width_mm": each - 100, "height_mm": 1300} for each in widths_mm]
    windows = [_LIGHT | {"type": "MEK", "frame_width_mm": each - 10, "frame_height_mm": 1390} for each in widths_mm]
    with lasimitta() as server, closing(server.connect()) as connection:

        def asking(path: str, bodies: list[dict[str, object]]) -> Callable[[], None]:
            each = cycle([json.dumps(body).encode() for body in bodies])
            return lambda: ask(connection, path, next(each))

        whole, one = seconds_each(asking("/api/v1/windows", windows), asking("/api/v1/en16612/size", lights), rounds=15)
    yield Ratio("an undivided window through /windows ÷ its /size, time", whole / one, both(whole, one), at_most=1.3)
    yield from _packages()


def _packages() -> Iterator[Ratio]:
    outer, inner = ("4", "6", "4T", "6T"), ("4", "6", "4T", "44.2", "66.2")
    makeups = [f"{first}LowE-16Ar-4-16Ar-LowE{last}" for first in outer for last in inner]
    packages = "".join(f'[[packages]]\ncode = "P{n}"\nmakeup = "{each}"\n' for n, each in enumerate(makeups))
    codes = json.dumps([f"P{number}" for number in range(len(makeups))])
    kind = f'[[types]]\ncode = "FIXED"\nglazing = "triple"\npackages = {codes}'
    own = (files("app.glass") / "stock.toml").read_text("utf-8").replace("format = 1", "format = 2")
    with tempfile.TemporaryDirectory() as folder:
        (stock := Path(folder, "stock.toml")).write_text(f"{own}\n{packages}{kind}", "utf-8")
        with lasimitta(stock=stock) as server, closing(server.connect()) as connection:
            widths_mm = count(800, 0.01)  # a new size each time, so that nothing is served from a cache

            def asking(path: str, body: dict[str, object]) -> Callable[[], None]:
                return lambda: ask(connection, path, json.dumps(body | {"width_mm": next(widths_mm)}).encode())

            for name, more in (("a plain window", {}), ("a guard", {"sill_height_mm": 100, "fall_height_m": 6})):
                light = {"height_mm": 1500, "terrain": "II", "building_height_m": 12, **more}
                every = asking("/api/v1/windows?packages=true", light | {"type": "FIXED"})
                many, one = seconds_each(every, asking("/api/v1/en16612/check", light | {"makeup": makeups[-1]}))
                yield Ratio(
                    f"{name} against {len(makeups)} packages ÷ one /check, time", many / one, both(many, one), at_most=4
                )
