"""What a railing in a base shoe or on clamps rests on, and needs so that it still guards when its glass is broken.

That it must is from Suomen Tasolasiyhdistys's guide to railing glass (2023).
"""

from collections.abc import Iterator

from app.en16612.rules.foils import foil_needs, foils_of
from app.en16612.rules.safety import stays_up_when_broken
from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.explain.verdict import Need
from app.glass.makeup import Foil, Makeup
from app.plate.outline_fields import ON_FIXINGS

HANDRAIL_NEED = Need(
    "left_to_supplier",
    msg(
        "A toughened laminate sags once all its plies break, and the railing must guard even then. Choose an ionoplast"
        " foil or heat-strengthened plies, or leave it to the supplier: the order then asks for a bearing handrail or"
        " a test with broken glass."
    ),
)
HANDRAIL_OR_TEST = Notice(
    "handrail_or_test",
    msg("The railing must guard with all its plies broken: it needs a bearing handrail, or a test with broken glass."),
)


def sags_when_broken(sash: Sash, makeup: Makeup) -> bool:
    """Whether it is a laminate with a toughened ply that neither a frame nor an ionoplast foil holds up."""
    if sash.situation.supports not in ON_FIXINGS:
        return False
    pane = makeup.panes[-1]
    return pane.laminated and not stays_up_when_broken(pane) and foils_of(sash, makeup)[-1] is not Foil.IONOPLAST


def glass_needs(sash: Sash, makeup: Makeup) -> tuple[Need, ...]:
    """What must still be given before this very glass is fit to order."""
    lacks_a_handrail = sags_when_broken(sash, makeup) and not sash.situation.left_to_supplier
    return ((HANDRAIL_NEED,) if lacks_a_handrail else ()) + foil_needs(sash, makeup)


def frameless_notices(sash: Sash, makeup: Makeup) -> Iterator[Notice]:
    given = sash.situation
    if given.supports not in ON_FIXINGS:
        return
    if given.left_to_supplier and sags_when_broken(sash, makeup):
        yield HANDRAIL_OR_TEST
    if depth_mm := sash.outline.foot_depth_mm:
        cause = msg(
            "The glass reaches {depth} mm into the shoe, and its cutting size includes that. Check the depth with the"
            " shoe's maker.",
            depth=depth_mm,
        )
        yield Notice("depth_in_shoe", cause)
    if inset_mm := sash.outline.clamp_inset_mm:
        cause = msg(
            "The size is that of the glass itself. It has two clamps on each upright edge, {inset:.0f} mm from its top"
            " and its bottom.",
            inset=inset_mm,
        )
        yield Notice("places_of_clamps", cause)
    yield ON_FIXINGS[given.supports]
