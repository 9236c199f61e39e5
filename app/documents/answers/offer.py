"""A checked offer as JSON."""

from pydantic import Field

from app.documents.answers.parts import Error, Needs, NoticeOut, Part, needs_out, notices_out
from app.explain.verdict import Verdict
from app.locales.labels import show_problem
from app.locales.translator import Translator
from app.project.glass import SashName
from app.project.offer import CheckedLine, CheckedOffer
from app.project.offer_matching import Place, count_of


class OfferedPlaceOut(Part):
    id: str | None
    line: int = Field(description="The window's, as in the project's rows.")
    light: int
    sash: SashName


class OfferLineOut(Part):
    line: int = Field(description="In the offer's file, from 1.")
    position: str | None = Field(description="The supplier's own number for the line.")
    mark: str = Field(description="As it was written.")
    id: str | None = Field(description="The project's mark, or the first of several. Null if it matches nothing.")
    sash: SashName | None = Field(description="Null if it is for both sashes, or matches nothing.")
    units: list[OfferedPlaceOut] = Field(description="Every light and sash that it was checked in.")
    makeup: str = Field(description="As it was written.")
    specification: str | None = Field(description="As it was read. Null if it could not be.")
    quantity: int | None
    width_mm: float | None
    height_mm: float | None
    verdict: Verdict = Field(description="A size or a count that is not the order's is `needs_input`.")
    needs: Needs
    utilisation: float | None
    would_do: str | None = Field(description="If its glass will not do. `; ` parts the glasses of lights that differ.")
    notices: list[NoticeOut] = Field(description="The causes of its verdict come first.")
    errors: list[Error]


class NotOfferedOut(Part):
    id: str | None
    lights: list[int]
    sash: SashName
    quantity: int
    width_mm: float | None = Field(description="As in the order: the cutting size, or else the clear opening.")
    height_mm: float | None
    specification: str | None = Field(description="Null if its light is not `ok`, and so is not in the order yet.")


class OfferAnswer(Part):
    lines: list[OfferLineOut]
    not_offered: list[NotOfferedOut] = Field(description="The project's units whose mark, sash and size no line has.")
    notices: list[NoticeOut] = Field(description="On how the offer was read.")

    @classmethod
    def of(cls, offer: CheckedOffer, tr: Translator) -> "OfferAnswer":
        return cls(
            lines=[_line_out(line, tr) for line in offer.lines],
            not_offered=[*map(_not_offered_out, offer.not_offered)],
            notices=notices_out(offer.notices, tr),
        )


def _line_out(line: CheckedLine, tr: Translator) -> OfferLineOut:
    offered, found = line.offered, line.finding
    width_mm, height_mm = offered.size or (None, None)
    return OfferLineOut(
        line=offered.line,
        position=offered.position or None,
        mark=offered.written_mark,
        id=line.places[0].light.id if line.places else None,
        sash=line.sash,
        units=[
            OfferedPlaceOut(id=each.light.id, line=each.light.line, light=each.light.number, sash=each.sash)
            for each in line.places
        ],
        makeup=offered.makeup,
        specification=line.specification,
        quantity=offered.quantity,
        width_mm=width_mm,
        height_mm=height_mm,
        verdict=found.verdict,
        needs=needs_out(found.needs, tr),
        utilisation=found.utilisation,
        would_do="; ".join(found.would_do) or None,
        notices=notices_out((*found.causes, *found.notices), tr),
        errors=[
            Error(loc=["lines", offered.line, *filter(None, [each.field])], type=each.code, msg=show_problem(each, tr))
            for each in found.problems
        ],
    )


def _not_offered_out(same: list[Place]) -> NotOfferedOut:
    first = same[0]
    width_mm, height_mm = first.size or (None, None)
    return NotOfferedOut(
        id=first.light.id or None,
        lights=sorted({each.light.number for each in same}),
        sash=first.sash,
        quantity=count_of(same),
        width_mm=width_mm,
        height_mm=height_mm,
        specification=first.specification,
    )
