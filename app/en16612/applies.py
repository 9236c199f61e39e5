"""Which fields mean nothing for a light, given its others.

The tables here decide it for every door. A project passes over its values for such fields, a form leaves them out, and
web/idle_fields.py makes of the same tables the style sheet that hides them.
"""

from collections.abc import Iterator, Mapping
from enum import Enum, auto
from functools import cache

from app.en16612.demand_fields import DemandFields
from app.en16612.pane_fields import OTHER_SHAPE_FIELDS
from app.en16612.questions import SIZING_FIELDS, CheckQuestion, SizeQuestion
from app.en16612.rules.uses import Use
from app.en16612.use_defaults import is_indoors, use_of
from app.inputs.about import About, When, declared
from app.inputs.question import Values, is_given, read_or_none
from app.loads.coefficients import STEEPEST_PITCH_DEG, Surface
from app.loads.site import PITCH, SURFACE
from app.plate.outline import SHAPE, SUPPORTS, Shape, Supports


class Fact(Enum):
    """Something that a light's values say of it, and that leaves some field with no meaning."""

    IN_A_WALL = auto()
    IN_A_ROOF = auto()
    IN_A_FLAT_ROOF = auto()
    IN_A_STEEP_ROOF = auto()  # which is calculated as a wall, and is asked for its sill
    HAS_A_USE = auto()
    USED_AS_A_ROOF = auto()
    RAILING = auto()
    BALCONY_GLAZING = auto()
    INDOORS = auto()
    WIND_FROM_THE_SITE = auto()
    WIND_GIVEN = auto()
    FRAMELESS = auto()
    NO_SHOE = auto()
    NO_CLAMPS = auto()
    NO_LOW_SIDE = auto()
    NAMED_SHAPE = auto()
    HELD_ALL_ROUND = auto()


# The conditions that each fact leaves unmet. A field declares those that it needs, in its `About`.
UNMET_BY = {
    Fact.IN_A_WALL: (When.ROOF, When.PITCHED),
    Fact.IN_A_ROOF: (When.WALL,),
    Fact.IN_A_FLAT_ROOF: (When.PITCHED,),
    Fact.IN_A_STEEP_ROOF: (When.MAY_BE_INDOORS,),
    Fact.HAS_A_USE: (When.NO_USE,),
    Fact.USED_AS_A_ROOF: (When.MAY_BE_INDOORS,),
    Fact.RAILING: (When.MAY_BE_A_UNIT, When.NO_RAILING),
    Fact.BALCONY_GLAZING: (When.MAY_BE_A_UNIT, When.NO_BALCONY, When.MAY_BE_INDOORS, When.IN_A_SHOE, When.ON_CLAMPS),
    Fact.INDOORS: (When.SITE, When.DIRECT_WIND, When.OUTDOORS),
    Fact.WIND_FROM_THE_SITE: (When.DIRECT_WIND,),
    Fact.WIND_GIVEN: (When.SITE,),
    Fact.FRAMELESS: (When.IN_A_FRAME,),
    Fact.NO_SHOE: (When.IN_A_SHOE,),
    Fact.NO_CLAMPS: (When.ON_CLAMPS,),
}
# The fields that an outline has no use for. Only a form, which sends them unseen, leaves them out.
IDLE_BY_OUTLINE = {
    Fact.NO_LOW_SIDE: ("low_side_mm",),
    Fact.NAMED_SHAPE: OTHER_SHAPE_FIELDS,
    Fact.BALCONY_GLAZING: OTHER_SHAPE_FIELDS,
    Fact.HELD_ALL_ROUND: ("edge_finish",),
}
# The fields that each of these says all of, once it is given.
OVERRULED_BY = {"makeup": SIZING_FIELDS, "pattern": ("glazing", "cavity_mm"), "outer_makeup": ("outer_glazing",)}

_ABOUT = declared(SizeQuestion, CheckQuestion)
_UNLESS_HELD = {Supports.FOOT: Fact.NO_SHOE, Supports.CLAMPS: Fact.NO_CLAMPS}
_OF_A_USE = {Use.ROOF: Fact.USED_AS_A_ROOF, Use.RAILING: Fact.RAILING, Use.BALCONY_GLAZING: Fact.BALCONY_GLAZING}


def idle_fields(values: Values, direct_wind: bool | None = None) -> frozenset[str]:
    """The fields that the light's use and place leave idle. `direct_wind` is None if the wind's source is not said.

    >>> sorted(idle_fields({"surface": "seinä"}))  # doctest: +NORMALIZE_WHITESPACE
    ['canopy', 'clamp_inset_mm', 'foot_depth_mm', 'ground_snow_kpa', 'pitch_deg', 'sliding_snow', 'snow_shape_factor',
     'wall_above_m', 'wind_direction_deg']
    """
    return _idle_by(tuple(facts_of_its_place(values, direct_wind)))


@cache
def _idle_by(facts: tuple[Fact, ...]) -> frozenset[str]:
    unmet = {condition for fact in facts for condition in UNMET_BY[fact]}
    return frozenset(name for name, about in _ABOUT.items() if unmet.intersection(about.when))


def idle_on_a_form(values: Values, direct_wind: bool | None, fields: Mapping[str, About]) -> set[str]:
    """Those of a form's `fields` that the light's use and place leave idle."""
    unmet = {condition for fact in facts_of_its_place(values, direct_wind) for condition in UNMET_BY[fact]}
    return {name for name, about in fields.items() if unmet.intersection(shown_when(name, about))}


def shown_when(name: str, about: About) -> tuple[When, ...]:
    """The conditions under which a form shows a field. A demand is never hidden, as it must not be lost unseen."""
    return () if name in DemandFields.model_fields else about.when


def facts_of_its_place(values: Values, direct_wind: bool | None = None) -> Iterator[Fact]:
    """What the use, the surface, the supports and the wind say. A value that cannot be read says nothing."""
    use, surface = use_of(values), read_or_none(SURFACE.read, values.get("surface"))
    if surface is Surface.WALL or (use is not Use.ROOF and not is_given(values.get("surface"))):
        yield Fact.IN_A_WALL
    if use is Use.ROOF or surface not in (None, Surface.WALL):
        is_steep = (read_or_none(PITCH.read, values.get("pitch_deg")) or 0) > STEEPEST_PITCH_DEG
        yield Fact.IN_A_STEEP_ROOF if is_steep else Fact.IN_A_ROOF
    if surface is Surface.FLAT_ROOF:
        yield Fact.IN_A_FLAT_ROOF
    if use:
        yield Fact.HAS_A_USE
    if use in _OF_A_USE:
        yield _OF_A_USE[use]
    if is_indoors(values):
        yield Fact.INDOORS
    if supports := read_or_none(SUPPORTS.read, values.get("supports") or Supports.FOUR):
        yield from (fact for held, fact in _UNLESS_HELD.items() if supports is not held)
    if supports in _UNLESS_HELD and use is not Use.BALCONY_GLAZING:
        yield Fact.FRAMELESS
    if direct_wind is not None:
        yield Fact.WIND_GIVEN if direct_wind else Fact.WIND_FROM_THE_SITE


def idle_by_outline(values: Values) -> set[str]:
    """The fields that the pane's shape and supports leave idle."""
    return {name for fact in _facts_of_its_outline(values) for name in IDLE_BY_OUTLINE[fact]}


def _facts_of_its_outline(values: Values) -> Iterator[Fact]:
    shape = read_or_none(SHAPE.read, values.get("shape") or Shape.RECTANGLE)
    if shape and not shape.has_low_side:
        yield Fact.NO_LOW_SIDE
    if shape and shape is not Shape.OTHER:
        yield Fact.NAMED_SHAPE
    if use_of(values) is Use.BALCONY_GLAZING:
        yield Fact.BALCONY_GLAZING
    elif read_or_none(SUPPORTS.read, values.get("supports") or Supports.FOUR) is Supports.FOUR:
        yield Fact.HELD_ALL_ROUND


def overruled_fields(values: Values) -> set[str]:
    """The fields that a given make-up or pattern says all of."""
    return {name for field, names in OVERRULED_BY.items() if is_given(values.get(field)) for name in names}
