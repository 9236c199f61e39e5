"""Gives each product word of a make-up to its pane or its cavity, and refuses one that does not fit there."""

from collections.abc import Iterable, Sequence

from app.explain.message import Message, msg
from app.glass.catalogue import VAGUE, Kind, Product, key_of
from app.glass.makeup import Foil, Pane, Products, Treatment
from app.glass.pieces import Mark, Piece, bad, names_no_pane, unknown_mark
from app.inputs.problems import echo

_MAY_BE_ON_A_CAVITY = (Product.CLEAR_FLOAT, Product.SPACER, Product.SPACER_COLOUR, Product.TINT)
_OF_ONE_PANE = (*Foil, *(each for each in Product if each not in _MAY_BE_ON_A_CAVITY))


def products_of(
    panes: Sequence[Pane], of_panes: Sequence[list[Piece]], cavities: Sequence[Piece], notes: list[Message]
) -> Products | None:
    """The words of each pane and cavity, or None if there are none. A spacer by a pane is every cavity's.

    What it had to assume is added to `notes`.
    """
    own: list[list[Mark]] = []
    spacers: list[Mark] = []
    for pane, pieces in zip(panes, of_panes, strict=True):
        own.append([])
        for piece in pieces:
            follows_a_spacer = False
            for mark in (mark for mark in piece.marks if mark.kept):
                follows_a_spacer = mark.means(Product.SPACER) or (
                    follows_a_spacer and mark.means(Product.SPACER_COLOUR, Product.TINT)
                )
                if not follows_a_spacer:
                    _refuse_a_misfit(mark, piece, pane, is_alone=not cavities)
                (spacers if follows_a_spacer and cavities else own[-1]).append(mark)
    for gap in cavities:
        if gap.has(*_OF_ONE_PANE) or (gap.has(Product.TINT) and not (spacers or gap.has(Product.SPACER))):
            raise names_no_pane(gap.text)
    foils = tuple(_foil(marks, notes) if pane.laminated else None for pane, marks in zip(panes, own, strict=True))
    found = Products(tuple(map(_words, own)), tuple(_words([*spacers, *gap.marks]) for gap in cavities), foils)
    return found if any(found.panes) or any(found.cavities) else None


def _refuse_a_misfit(mark: Mark, piece: Piece, pane: Pane, is_alone: bool) -> None:
    if mark.means(Product.SPACER_COLOUR):  # black glass may be enamelled
        raise unknown_mark(piece.text, mark.text)
    if mark.is_loose and not is_alone and mark.means(*_OF_ONE_PANE, Product.TINT):
        raise names_no_pane(mark.text)
    if mark.means(Kind.TOUGHENED) and pane.treatments != {Treatment.TOUGHENED}:
        raise names_no_pane(mark.text)
    if mark.means(Product.OF_TREATED_GLASS) and pane.treatments == {Treatment.ANNEALED}:
        cause = msg(
            "“{part}” is said of heat-treated glass. Write T by its pane for toughened, or HS for heat-strengthened.",
            part=echo(mark.text),
        )
        raise bad(cause)


def _words(marks: Iterable[Mark]) -> str:
    return " ".join({key_of(mark.kept): mark.kept for mark in marks if mark.kept}.values())


def _foil(marks: Sequence[Mark], notes: list[Message]) -> Foil | None:
    """The foil that a laminate's words name. With none that is known, a taught word may be any foil's name."""
    foils = {mark.meaning for mark in marks if isinstance(mark.meaning, Foil)}
    if foils & {Foil.ACOUSTIC, Foil.STIFF_PVB}:
        foils.discard(Foil.PVB)
    if len(foils) > 1:
        raise bad(msg("“{part}” names two kinds of foil for one laminate.", part=echo(_words(marks))))
    if not foils and (vague := _words(mark for mark in marks if mark.meaning in VAGUE)):
        cause = msg(
            "“{part}” may name a foil, so the foil is taken as unknown. If it is ordinary, write PVB by the laminate.",
            part=echo(vague.replace("{", "").replace("}", "")),
        )
        notes += [cause] if cause not in notes else []
        return Foil.UNKNOWN
    return next(iter(foils), None)
