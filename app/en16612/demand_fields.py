"""The fields of what a designer asks of the glass. `rules/demands.py` has what they mean."""

from enum import StrEnum
from typing import Annotated

from pydantic import BeforeValidator, Field

from app.explain.message import Message, msg
from app.inputs.about import About
from app.inputs.choices import Choice, fold, folded, is_nothing
from app.inputs.numbers import Number, Share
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
    """
    >>> read_fire_class(" EI30 "), read_fire_class("ei"), read_fire_class("-")
    ('EI30', None, None)
    """
    text = "" if value is None else read_line(value).strip()
    return None if not text or is_nothing(text) or fold(text) in _NOT_RATED else text


def stricter(kind: GlassKind | None, other: GlassKind | None) -> GlassKind | None:
    """`kind` has the say, but `safety` never replaces the toughened or laminated glass that `other` asks for."""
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
