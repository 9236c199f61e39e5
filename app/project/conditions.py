"""What the ordered glass rests on, and what the architect remarks of it. Each is said once, with its lights."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from app.explain.message import Message, Notice, msg
from app.project.calculate import Calculated
from app.project.light import Light
from app.project.order import remarks_of

# By the code of a light's notice. With no wording here, the notice's own serves.
_CONDITIONS: dict[str, Message | None] = {
    "issued_glass_no_longer_passes": None,
    "sill_assumed": None,
    "no_fall_assumed": None,
    "railing_assumed": None,
    "size_estimated": None,
    "glass_not_modelled": None,
    "shape_simplified": None,
    "makeup_not_checked": None,
    "small_unit_rule_used": msg(
        "The glass passes only by the small-unit rule (DIN 18008-2). The risk of a crack in hard frost is raised, and"
        " that is a choice for the maker and the client."
    ),
    "thermal_stress_risk": msg(
        "An annealed pane may heat up in the sun. Thermal stress is not checked: the supplier must check it, or"
        " toughen the pane."
    ),
    "impact_not_checked": msg(
        "The glass guards a fall. Impact (EN 12600), whether a broken pane stays in place, the fixings and the frame"
        " are not checked: the system's maker must show them."
    ),
    "guard_load_reduced": None,
    "fixings_not_covered": None,
    "depth_in_shoe": None,
    "places_of_clamps": None,
    "model_above_shoe": None,
    "no_room_at_the_ends": None,
    "rigid_shoe": None,
    "left_out_at_clamps": None,
    "balcony_system_decides": None,
    "people_on_glass_not_checked": None,
}
_PLACES = {code: place for place, code in enumerate(_CONDITIONS)}


@dataclass(frozen=True, slots=True)
class Condition:
    code: str
    message: Message
    lights: Sequence[Light]


def conditions_of(calculated: Calculated, lights: Sequence[Light]) -> list[Condition]:
    """What these lights' glass rests on: first the assumed readings of the file, and then the notices on the glass."""
    found: dict[tuple[str, str, str], tuple[Message, dict[int, Light]]] = {}
    for light in lights:
        for notice in _notices(light):
            message = _CONDITIONS[notice.code] or notice.message
            key = notice.code, message.template, repr(message.params)
            found.setdefault(key, (message, {}))[1][id(light)] = light
    ranked = sorted(found.items(), key=lambda each: _PLACES[each[0][0]])
    on_the_glass = (Condition(key[0], message, [*own.values()]) for key, (message, own) in ranked)
    return [*_readings(calculated, lights), *on_the_glass]


def _notices(light: Light) -> Iterator[Notice]:
    """A light's notices that are conditions. One of an outer sash is taken as of the light."""
    for notice in (*light.notices, *(light.glass.notices if light.glass else ())):
        if notice.code in _CONDITIONS:
            inner = notice.message.params.get("notice")
            yield Notice(notice.code, inner) if isinstance(inner, Message) else notice


def _readings(calculated: Calculated, lights: Sequence[Light]) -> Iterator[Condition]:
    """The doubts that hold no light back, and those that were accepted all at once."""
    project = calculated.project
    unsettled = (("doubtful_reading", each) for each in calculated.doubts if not each.holds)
    accepted = (("doubt_accepted", each) for each in project.doubts if each.confirms and project.accept_doubts)
    for code, doubt in (*unsettled, *accepted):
        if own := [light for light in lights if not doubt.lines or light.line in doubt.lines]:
            yield Condition(code, doubt.assumed, own)


def remarks_on(lights: Iterable[Light]) -> dict[str, list[Light]]:
    """Each of the architect's remarks, with the lights that it is of."""
    found: dict[str, list[Light]] = {}
    for light in lights:
        for text in dict.fromkeys(remarks_of(light.notes)):
            found.setdefault(text, []).append(light)
    return found
