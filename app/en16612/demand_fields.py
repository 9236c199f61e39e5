"""The fields of what a designer asks of the glass. `rules/demands.py` has what they mean."""

import re
from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from app.explain.message import Message, msg
from app.inputs.about import About, When
from app.inputs.choices import Choice, YesOrNo, fold, folded, is_nothing
from app.inputs.numbers import Number, Share, tidy
from app.inputs.question import Question
from app.inputs.text import read_line


class GlassKind(StrEnum):
    ANY = "any"
    SAFETY = "safety"
    TOUGHENED = "toughened"
    LAMINATED = "laminated"


GLASS_KIND = Choice(
    GlassKind,
    {
        GlassKind.ANY: "any glass, mikä tahansa, valfritt",
        GlassKind.SAFETY: "safety glass, turvalasi, turva, TL, säkerhetsglas, personsäkert, x, yes, kyllä, ja",
        GlassKind.TOUGHENED: "tempered, ESG, karkaistu, kark, härdat, härdad",
        GlassKind.LAMINATED: "laminate, lam, VSG, laminoitu, laminerat, laminerad, lamell, lamellglas",
    },
)
_NOT_RATED = folded("0, 0 min, NR, non-rated, not rated, unrated, oklassad, luokaton")
NO_LIMIT = msg("no limit")
_AT_LEAST = r"≥|>=?|min\.?|vähintään|väh\.?|minst|at least"
_AT_MOST = r"≤|<=?|max\.?|enintään|högst|at most"
_Decibels = Annotated[float, Number("dB", 0, 100)]
_FOR_THE_SUPPLIER = msg("This is not calculated, and must be left to the supplier.")
FACES = ("inside_glass", "outside_glass")

_KINDS = {
    "any": msg("Any glass"),
    "safety": msg("Safety glass"),
    "toughened": msg("Toughened"),
    "laminated": msg("Laminated"),
}


def _of_a_face(label: Message, terms: str) -> About:
    blank = msg("Default: by what the glass is")
    return About(label, GLASS_KIND, _KINDS, terms=terms, listed=True, group="demands", blank=blank)


def _of_a_limit(label: Message, terms: str, hint: Message | None = None) -> About:
    return About(label, names={"": NO_LIMIT}, terms=terms, listed=True, group="demands", hint=hint)


def read_fire_class(value: object) -> str | None:
    """A fire class as it was typed, or None for any way of saying that there is none.

    >>> read_fire_class(" EI30 "), read_fire_class("ei"), read_fire_class("-")
    ('EI30', None, None)
    """
    text = read_demand(value)
    return None if not text or fold(text) in _NOT_RATED else text


def read_demand(value: object) -> str | None:
    """Reads a demand in words. A dash or a no is none."""
    text = "" if value is None else read_line(value).strip()
    return None if not text or is_nothing(text) else text


def _as_a_limit(symbol: str, sign: str, unit: str = "") -> BeforeValidator:
    """Leaves the number of a limit that is typed with its symbol, sign or unit, like `Rw ≥ 42`. A dash or a no is none.

    All three are regular expressions. Another symbol or the opposite sign stays, for the number to refuse.
    """
    typed = re.compile(rf"(?:{symbol})? ?(?:{sign}|=|:)? ?(.+?) ?(?:{unit})?", re.IGNORECASE)

    def bare(value: object) -> object:
        if not isinstance(value, str):
            return value
        parts = typed.fullmatch(tidy(read_line(value)))
        return parts[1] if parts and not is_nothing(value.strip()) else None

    return BeforeValidator(bare)


def stricter(kind: GlassKind | None, other: GlassKind | None) -> GlassKind | None:
    """The kind of glass that holds: `kind`, but `safety` never replaces `other`'s toughened or laminated."""
    is_vaguer = kind is GlassKind.SAFETY and other in (GlassKind.TOUGHENED, GlassKind.LAMINATED)
    return other if is_vaguer else kind


class DemandFields(Question):
    inside_glass: Annotated[
        GlassKind,
        GLASS_KIND.validator,
        _of_a_face(
            msg("Innermost pane"), "turvalasi sisä, turvalasi sisällä, säkerhetsglas insida, safety glass inside"
        ),
    ] = Field(GlassKind.ANY, description="What the whole window's innermost pane must be.")
    outside_glass: Annotated[
        GlassKind,
        GLASS_KIND.validator,
        _of_a_face(
            msg("Outermost pane"), "turvalasi ulko, turvalasi ulkona, säkerhetsglas utsida, safety glass outside"
        ),
    ] = Field(GlassKind.ANY, description="Likewise. A sealed unit with `use=roof` has `toughened` unless this says.")
    max_annealed_mm: Annotated[
        Annotated[float, Number("mm", 0, 100)] | None,
        _of_a_limit(msg("Thickest annealed pane"), "floatlasi enintään, floatglas högst, max annealed"),
    ] = Field(None, description="Of a monolithic pane. A sealed unit with `use=roof` has 6 unless this says.")
    max_thickness_mm: Annotated[
        Annotated[float, Number("mm", 1, 300)] | None,
        _of_a_limit(
            msg("Largest total thickness"),
            "enimmäispaksuus, maksimipaksuus, elementin enimmäispaksuus, största tjocklek, max tjocklek, max thickness",
            msg("With the foils and cavities. The cavity narrows until the unit fits."),
        ),
    ] = Field(None, description="Of the unit with its foils; in a coupled window, of the inner sash's.")
    max_utilisation: Annotated[
        Annotated[float, Share("", 0.1, 1)] | None,
        _of_a_limit(
            msg("Highest utilisation"),
            "enimmäiskäyttöaste, käyttöaste enintään, max utnyttjandegrad, max utilization",
            msg("Like 0.8 or 80 %."),
        ),
    ] = None
    max_ug_w_m2k: Annotated[
        Annotated[float, Number("W/m²K", 0.1, 6)] | None,
        _as_a_limit("Ug", _AT_MOST, r"W ?/ ?\(?m\^?2[ ·*/]?K\)?"),
        About(
            msg("Highest Ug"),
            names={"": NO_LIMIT},
            when=(When.MAY_BE_A_UNIT, When.OUTDOORS),
            terms="Ug-vaatimus, Ug enintään, Ug-krav, Ug högst, max Ug, Ug max, required Ug",
            everyday="Ug, Ug-arvo, lasin U-arvo, lasiosan U-arvo, Ug-värde, glasets U-värde, Ug-value, glass U-value",
            group="demands",
            hint=msg("Of all the window's glass, without the frame. It is not the window's U-value."),
        ),
    ] = Field(None, description="Of the whole window's glass. Sizing keeps the given coating and gas.")
    min_rw_db: Annotated[
        _Decibels | None,
        _as_a_limit("Rw", _AT_LEAST),
        About(
            msg("Least sound reduction Rw"),
            names={"": NO_LIMIT},
            when=(When.NO_RAILING,),
            headings="Rw, Rw-arvo, Rw-vaatimus, Rw-värde, Rw-krav, Rw-value, min Rw",
            terms="ääneneristävyys, ääneneristys, äänieristys, äänieristävyys, ilmaääneneristävyys, ääniluokka,"
            " ääneneristävyysvaatimus, ääneneristysvaatimus, äänivaatimus, dB, dB-vaatimus, dB-arvo, ljudklass,"
            " ljudkrav, ljudreduktion, ljudisolering, sound reduction, sound insulation, acoustic rating",
            everyday="ääni, ljud, sound, acoustic, acoustics",
            group="demands",
            hint=_FOR_THE_SUPPLIER,
        ),
    ] = Field(None, description="Not calculated: it needs `left_to_supplier`.")
    min_rw_ctr_db: Annotated[
        _Decibels | None,
        _as_a_limit(r"Rw ?\+ ?Ctr|RA,? ?tr", _AT_LEAST),
        About(
            msg("Least sound reduction Rw+Ctr"),
            names={"": NO_LIMIT},
            when=(When.NO_RAILING,),
            headings="Rw+Ctr, RA;tr, min Rw+Ctr, Rw+Ctr-vaatimus, Rw+Ctr-krav, ääneneristävyys Rw+Ctr,"
            " ääneneristys Rw+Ctr, ljudkrav Rw+Ctr, ljudklass Rw+Ctr, ljudreduktion Rw+Ctr, sound reduction Rw+Ctr",
            terms="ääneneristävyys liikennemelua vastaan, liikennemelu, trafikbuller, traffic noise",
            group="demands",
            hint=_FOR_THE_SUPPLIER,
        ),
    ] = Field(None, description="Against traffic noise. Likewise.")
    max_g: Annotated[
        Annotated[float, Share("", 0.01, 1)] | None,
        _as_a_limit("g", _AT_MOST),
        About(
            msg("Highest g-value"),
            names={"": NO_LIMIT},
            when=(When.NO_RAILING, When.OUTDOORS),
            terms="g-arvo, g-arvo enintään, g-luku, aurinkotekijä, auringon kokonaisläpäisy, g-värde, solfaktor,"
            " g-value, g-factor, solar factor, max g, SHGC",
            everyday="g",
            group="demands",
            hint=msg("Like 0.35 or 35 %. This is not calculated, and must be left to the supplier."),
        ),
    ] = Field(None, description="Likewise. Left to the supplier, it makes the outermost pane toughened.")
    must_also: Annotated[
        str | None,
        BeforeValidator(read_demand),
        About(
            msg("Other demands"),
            names={"": msg("None")},
            headings="muut vaatimukset, muu vaatimus, lisävaatimukset, lisävaatimus, erityisvaatimukset, övriga krav,"
            " särskilda krav, tilläggskrav, other requirements, special requirements",
            group="demands",
            hint=msg("Like P4A, ball-proof or satin. These are not judged, and must be left to the supplier."),
            keys="text",
        ),
    ] = Field(
        None,
        description="Any other demand, such as P4A. Likewise. Patterned, wired, sandblasted and enamelled glass is"
        " `not_covered`.",
    )
    left_to_supplier: Annotated[
        YesOrNo,
        About(
            msg("Left to the supplier"),
            terms="toimittajan vastuulla, leverantörens ansvar",
            group="demands",
            hint=msg(
                "The supplier answers for sound, the g-value, other demands, and that a frameless railing guards with"
                " broken glass. The order names them."
            ),
        ),
    ] = Field(
        False,
        description="The supplier answers for the demands that are not calculated, and that a toughened laminate in a"
        " shoe or on clamps guards when broken.",
    )
    fire_class: Annotated[
        str | None,
        BeforeValidator(read_fire_class),
        About(
            msg("Fire class"),
            names={"": msg("None")},
            headings="paloluokka, paloluokitus, palonkestoluokka, palonkesto, osastointiluokka, brandklass, brandkrav,"
            " brandteknisk klass, fire rating, fire resistance",
            listed=True,
            group="demands",
            hint=msg("Fire glass is a tested system, so it gets no glass here."),
            keys="text",
        ),
    ] = Field(None, description="Such as EI30. The light then gets no glass, and is `not_covered`.")
