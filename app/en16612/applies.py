"""Which fields mean nothing for a light, given its others. A form and a project both leave those out."""

from collections.abc import Mapping
from contextlib import suppress
from functools import cache

from app.en16612.questions import CheckQuestion, SizeQuestion
from app.inputs.about import When, declared
from app.inputs.problems import BadValue
from app.loads.coefficients import Surface
from app.loads.site import SURFACE

_ABOUT = declared(SizeQuestion, CheckQuestion)
_UNMET_ON = {
    Surface.WALL: (When.ROOF, When.PITCHED),
    Surface.FLAT_ROOF: (When.WALL, When.PITCHED),
    Surface.MONOPITCH_ROOF: (When.WALL,),
    Surface.DUOPITCH_ROOF: (When.WALL,),
}


def idle_fields(typed: Mapping[str, object], direct_wind: bool | None) -> frozenset[str]:
    """`direct_wind` is None if nothing says where the wind comes from.

    >>> sorted(idle_fields({"surface": "seinä"}, direct_wind=None))
    ['ground_snow_kpa', 'pitch_deg', 'snow_shape_factor', 'wind_direction_deg']
    """
    unmet: set[When] = set()
    if direct_wind is not None:
        unmet.add(When.SITE if direct_wind else When.DIRECT_WIND)
    if typed.get("surface"):
        with suppress(BadValue):  # the question will name it
            unmet.update(_UNMET_ON[SURFACE.read(typed["surface"])])
    return _needing(frozenset(unmet))


@cache
def _needing(unmet: frozenset[When]) -> frozenset[str]:
    return frozenset(name for name, about in _ABOUT.items() if unmet.intersection(about.when))
