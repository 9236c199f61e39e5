"""What the route of a whole window costs beside that of one light."""

import json
from collections.abc import Callable, Iterator
from contextlib import closing
from itertools import cycle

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
