"""The style sheet by which a calculator hides its idle fields without JavaScript.

Which fields are idle is for en16612/applies.py to say. This only knows how each fact shows in a form's controls.
"""

from collections.abc import Iterator

from app.en16612.applies import IDLE_BY_OUTLINE, OVERRULED_BY, UNMET_BY, Fact
from app.en16612.rules.uses import OUTDOOR_USES, Use
from app.loads.coefficients import Surface, Zone, zones
from app.plate.outline import Shape, Supports
from app.web.form import DECIDED_BY_A_TYPE


def _chosen(field: str, *values: str) -> str:
    """The selector of a form in which one of these options is chosen."""
    options = ", ".join(f'[value="{value}"]' for value in values)
    return f":has(#{field} :is({options}):checked)"


_ROOF, _BALCONY = _chosen("use", Use.ROOF), _chosen("use", Use.BALCONY_GLAZING)
_WALL = f":has(#use):not({_ROOF})"
_FORMS_WHERE = {
    Fact.IN_A_WALL: _WALL,
    Fact.IN_A_ROOF: f"{_ROOF}:has(#steep[hidden])",  # no selector can read a typed pitch, so the server shows #steep
    Fact.IN_A_FLAT_ROOF: _ROOF + _chosen("surface", Surface.FLAT_ROOF),
    Fact.IN_A_STEEP_ROOF: f"{_ROOF}:has(#steep:not([hidden]))",
    Fact.HAS_A_USE: ":has(#use)",
    Fact.USED_AS_A_ROOF: _ROOF,
    Fact.RAILING: _chosen("use", Use.RAILING),
    Fact.BALCONY_GLAZING: _BALCONY,
    Fact.INDOORS: f":has(#indoors:checked):not({_chosen('use', *sorted(OUTDOOR_USES))})",
    Fact.WIND_FROM_THE_SITE: _chosen("wind_from", "site"),
    Fact.WIND_GIVEN: _chosen("wind_from", "direct"),
    Fact.FRAMELESS: f"{_chosen('supports', Supports.FOOT, Supports.CLAMPS)}:not({_BALCONY})",
    Fact.NO_SHOE: f":not({_chosen('supports', Supports.FOOT)})",
    Fact.NO_CLAMPS: f":not({_chosen('supports', Supports.CLAMPS)})",
    Fact.NO_LOW_SIDE: _chosen("shape", *(each for each in Shape if not each.has_low_side)),
    Fact.NAMED_SHAPE: _chosen("shape", *(each for each in Shape if each is not Shape.OTHER)),
    Fact.HELD_ALL_ROUND: f"{_chosen('supports', '', Supports.FOUR)}:not({_BALCONY})",
}
_FORMS_ON = {surface: _ROOF + _chosen("surface", surface) for surface in Surface} | {
    Surface.WALL: _WALL,
    Surface.FLAT_ROOF: _ROOF + _chosen("surface", "", Surface.FLAT_ROOF),
}
_HIDDEN = "display: none;"
# What is overruled keeps its place, so that nothing jumps under the cursor. forms.css draws it by these.
_STRUCK = "--struck: line-through; --chosen: var(--grid); --on-chosen: var(--text);"


def style_sheet() -> str:
    return "".join(f"form[data-live]{form} {part} {{ {style} }}\n" for form, part, style in _rules())


def _rules() -> Iterator[tuple[str, str, str]]:
    """Each rule's form, the part of that form, and its style."""
    for fact, conditions in UNMET_BY.items():
        yield from ((_FORMS_WHERE[fact], f'[data-for~="{each}"]', _HIDDEN) for each in conditions)
    for fact, names in IDLE_BY_OUTLINE.items():
        yield from ((_FORMS_WHERE[fact], _field(name), _HIDDEN) for name in names)
    for surface, form in _FORMS_ON.items():
        others = (zone for zone in Zone if zone not in zones(surface, None))
        yield from ((form, f'#zone label:has([value="{zone}"])', _HIDDEN) for zone in others)
    for name in DECIDED_BY_A_TYPE:
        yield f":has(#type .decides-{name}:checked)", f':is({_field(name)}, [data-about~="{name}"])', _HIDDEN
    for typed, names in OVERRULED_BY.items():
        yield from ((f":has(#{typed}:not(:placeholder-shown))", _field(name), _STRUCK) for name in names)


def _field(name: str) -> str:
    return f'.field:has([name="{name}"])'
