"""Which foil each laminate is calculated with."""

from app.en16612.questions import Situation
from app.en16612.sash import Sash
from app.glass.makeup import Foil, Makeup


def default_foil(given: Situation) -> Foil:
    """The foil of a laminate that names none. A supplier who answers for sound may choose the softer, acoustic one."""
    if given.interlayer:
        return given.interlayer
    return Foil.ACOUSTIC if given.left_to_supplier and (given.min_rw_db or given.min_rw_ctr_db) else Foil.PVB


def foils_of(sash: Sash, makeup: Makeup | None) -> tuple[Foil, ...]:
    """The foil of each place in the sash, outside first, whether or not a laminate stands there.

    A pane's own words come first: those of `makeup`, or else of the sash's own make-up or pattern.
    """
    default, stated = default_foil(sash.situation), sash.makeup or sash.pattern
    products = (makeup and makeup.products) or (stated and stated.products)
    return tuple(foil or default for foil in products.foils) if products else (default,) * sash.panes
