"""What the current method covers. Sizing offers no glass for the rest."""

from app.en16612.questions import Situation
from app.en16612.rules.demands import fire_notices, is_weaker_glass
from app.en16612.rules.uses import Use
from app.explain.message import Message, Notice, msg
from app.plate.outline import Supports

SCOPE = msg(
    "Flat glass whose held edges lie in a rigid frame, and railings in a base shoe or on clamps, by EN 1991 with"
    " Finnish values and EN 16612. Impact, thermal stress, the fixings and the frame are not checked. The need for"
    " safety glass follows from what the glass is said to be and from its height above the floor: a door must be given"
    " as a door, and glass of up to 1300 mm with no height given is taken to begin at 700 mm or higher. Sound, the"
    " g-value and sliding snow are not calculated."
)
CAVEAT = msg(
    "The method's values are from secondary sources, and some are the program's own choice; its manual lists them."
)


_BOLTS = Notice(
    "supports_not_covered",
    msg(
        "Glass on bolts is not calculated. It must be much thicker than glass in a frame: order it by the system"
        " maker's tables or a structural designer's calculation."
    ),
)
_NO_RAILING = Notice(
    "supports_not_covered",
    msg(
        "A base shoe and clamps are calculated for railings only. If this is a railing, choose that as its use. Order"
        " other such glass by the system maker's tables or a structural designer's calculation."
    ),
)
_WEAKER_GLASS = Notice(
    "weaker_glass_not_covered",
    msg(
        "Patterned, wired, sandblasted and enamelled glass is weaker than float glass, and is not calculated. Have its"
        " supplier size it."
    ),
)
_IN_SHORT = {
    "fire_glass_not_covered": msg("Not covered: fire glass"),
    _WEAKER_GLASS.code: msg("Not covered: weaker than float glass"),
}


def supports_are_covered(given: Situation) -> bool:
    """Whether it is in a frame, or is a railing in a base shoe or on clamps."""
    return not given.on_fixings or (given.use is Use.RAILING and given.supports is not Supports.BOLTS)


def why_not_calculated(given: Situation) -> list[Notice]:
    """Why even a check has no figures: those of another support or glass would mislead."""
    found = [] if supports_are_covered(given) else [_BOLTS if given.supports is Supports.BOLTS else _NO_RAILING]
    return [*found, _WEAKER_GLASS] if given.must_also and is_weaker_glass(given.must_also) else found


def why_not_covered(given: Situation) -> list[Notice]:
    return [*fire_notices(given.fire_class), *why_not_calculated(given)]


def not_covered_in_words(given: Situation) -> Message:
    """The verdict of glass that is not covered."""
    first = why_not_covered(given)[0]
    if first is _NO_RAILING:
        return msg("Not covered: a base shoe or clamps, and not a railing")
    return msg("Not covered: glass on bolts") if first is _BOLTS else _IN_SHORT[first.code]
