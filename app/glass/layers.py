"""A unit's pieces as its panes, cavities, coatings and gas. Of two meanings, it never takes the stronger."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from app.explain.message import Message, msg
from app.glass.catalogue import IMPLIED, Kind, Product
from app.glass.makeup import (
    FOIL_MM,
    NOMINAL_PLIES_MM,
    USUAL_FILL,
    Coating,
    Fill,
    Finish,
    Foil,
    Gas,
    Makeup,
    Pane,
    Ply,
    Treatment,
    usual_faces,
)
from app.glass.pieces import OF_STRENGTH, Mark, Piece, Unclear, bad, names_no_pane, not_understood
from app.glass.products import products_of
from app.inputs.numbers import Number
from app.inputs.problems import BadValue, echo

MOST_PANES = 3
MOST_PLIES = 4
CAVITY = Number("mm", 6, 40)
DEFAULT_CAVITY_MM = 16.0
THINNEST_PLY_MM, THICKEST_PLY_MM = 1, 25
THICKEST_INTERLAYER_MM = 3  # exclusive
_THICKEST_STOCK_INTERLAYER_MM = 2.3  # between two of these, as in 6+0.76+6+0.76+6, a number can only be a ply

_TREATMENTS = {Kind.TOUGHENED: Treatment.TOUGHENED, Kind.HEAT_STRENGTHENED: Treatment.HEAT_STRENGTHENED}
_LAMINATES = [product for product, kind in IMPLIED.items() if kind is Kind.LAMINATED]
_NOMINAL = re.compile("|".join(map(str, NOMINAL_PLIES_MM)))
_SOLD_AS = {2 * ply + foils * FOIL_MM: (ply, foils) for ply in NOMINAL_PLIES_MM for foils in range(1, 7)}
_SOLD_WITHIN_MM = 0.06
_INCHES_MM = (6.35, 12.7)

Layer = list[Piece]  # a pane or a gap: the pieces that plus signs join


def laminate_sold_as(thickness_mm: float) -> str | None:
    """The code of the laminate that is sold under this whole thickness, if there is one.

    >>> laminate_sold_as(6.4), laminate_sold_as(9.1), laminate_sold_as(5.8), laminate_sold_as(12.7)
    ('33.1', '44.3', None, None)
    """
    total_mm = min(_SOLD_AS, key=lambda each: abs(each - thickness_mm))
    if round(abs(total_mm - thickness_mm), 6) > _SOLD_WITHIN_MM or thickness_mm in _INCHES_MM or not thickness_mm % 1:
        return None
    return "{0}{0}.{1}".format(*_SOLD_AS[total_mm])


class UnitReader:
    """Reads one unit's pieces as a make-up, and notes how it understood them.

    `count` is the panes that a short form such as 3K says. Unless `nominal`, a bare 8.76 is solid glass.
    """

    def __init__(self, typed: str, count: int | None, nominal: bool) -> None:
        self._typed, self._count, self._nominal = typed, count, nominal
        self._of_the_unit: list[Mark] = []  # the coatings that name no pane
        self.notes: list[Message] = []

    def read(self, pieces: list[Piece]) -> Makeup:
        layers = _layers(_with_foils_between(pieces))
        self._refuse_loose_strength(layers)
        has_default_cavity = bool(self._count) and len(layers) == 1
        if has_default_cavity:
            layers.append([Piece("-", f"{DEFAULT_CAVITY_MM:g}")])
        if self._count:
            layers = self._expanded(self._count, layers)
        panes, of_panes, cavities = [self._pane_at(layers, 0)], [[*layers[0]]], list[Piece]()
        for place in range(2, len(layers), 2):
            gap, layer = layers[place - 1 : place + 1]
            if 0 < _gap_mm(gap) < THICKEST_INTERLAYER_MM:
                panes[-1] = _laminate(panes[-1], gap[0].mm, self._pane_at(layers, place))
                of_panes[-1] += [*gap, *layer]
            elif CAVITY.low <= gap[0].mm <= CAVITY.high:
                panes.append(self._pane_at(layers, place))
                of_panes.append([*layer])
                cavities += gap
            else:
                cause = msg(
                    "“{part}” stands for a cavity, which must be {low}–{high} mm.",
                    part=_text(gap),
                    low=CAVITY.low,
                    high=CAVITY.high,
                )
                raise bad(cause)
        if len(layers) % 2 == 0:
            cause = msg(
                "A pane must follow “{part}”: panes and cavities alternate, like 4-16-4.", part=_text(layers[-1])
            )
            raise bad(cause)
        if len(panes) > MOST_PANES or any(len(pane.plies) > MOST_PLIES for pane in panes):
            cause = msg(
                "A make-up has at most {panes} panes, of at most {plies} plies each.",
                panes=MOST_PANES,
                plies=MOST_PLIES,
            )
            raise bad(cause)
        if self._count not in (None, len(panes)):
            raise bad(msg("It is said to have {count} panes, and has {panes}.", count=self._count, panes=len(panes)))
        finish = Finish(self._coatings(of_panes, cavities), self._fills(of_panes, cavities))
        is_stated = any(finish.coatings) or any(finish.fills)
        for layer, pane in ((layers[0], panes[0]), (layers[-1], panes[-1])) if is_stated and cavities else ():
            if len(layer) == 2:  # a supplier may have meant an outer sash
                self._note(msg("“{part}” was read as the laminate {code}.", part=_text(layer), code=str(pane)))
        widths_mm, products = tuple(gap.mm for gap in cavities), products_of(panes, of_panes, cavities, self.notes)
        return Makeup(tuple(panes), widths_mm, has_default_cavity, finish if is_stated else None, products)

    def _refuse_loose_strength(self, layers: list[Layer]) -> None:
        """Refuses a word of strength that stands apart, unless there is only one pane or ply that it can be of."""
        is_one_pane = not self._count and len(layers) == 1
        is_one_ply = is_one_pane and len(layers[0]) == 1 and layers[0][0].mm in NOMINAL_PLIES_MM
        for mark in (mark for layer in layers for piece in layer for mark in piece.marks if mark.is_loose):
            if mark.means(*OF_STRENGTH) and not (is_one_pane if mark.means(Kind.LAMINATED) else is_one_ply):
                raise names_no_pane(mark.text)

    def _expanded(self, count: int, layers: list[Layer]) -> list[Layer]:
        """The layers that a Finnish short form stands for: 2K4-16, 3K6/4/4-12/16, or 2K before a whole make-up."""
        starts = [place for place, layer in enumerate(layers) if layer[0].joint != "/"]
        groups = [layers[start:end] for start, end in pairwise([*starts, len(layers)])]
        if [len(group) for group in groups] == [2]:
            groups = [[layer] for layer in layers]
        if len(groups) != 2 or len(groups[0]) not in (1, count) or len(groups[1]) not in (1, count - 1):
            return layers
        panes, cavities = groups
        if len(panes) == 1:
            # In 2K4+4-16 and 2K44-16 the fours may well be the two panes, which is far weaker than two laminates.
            is_plain = all("." not in piece.figure and not piece.has(Kind.LAMINATED) for piece in panes[0])
            if is_plain and self._pane(panes[0]).laminated:
                doubt = msg(
                    "“{part}” can be the unit's panes or one laminate. Write the whole make-up, like 4-16-4 or"
                    " 44.1-16-44.1.",
                    part=_text(panes[0]),
                )
                raise BadValue("ambiguous_makeup", doubt)
            is_laminated = any(piece.has(Kind.LAMINATED) and "." not in piece.figure for piece in panes[0])
            if is_laminated or any(piece.has(Product.APPEARANCE, Product.TINT) for piece in panes[0]):
                raise names_no_pane(_text(panes[0]))
            panes = [self._without_coatings(panes[0])]
        cavities = [self._without_coatings(each) for each in cavities]
        pairs = ((cavities[(place - 1) % len(cavities)], panes[place % len(panes)]) for place in range(count))
        return [layer for pair in pairs for layer in pair][1:]

    def _without_coatings(self, layer: Layer) -> Layer:
        self._of_the_unit += _coatings_in(layer)
        return [replace(each, marks=[m for m in each.marks if not isinstance(m.meaning, Coating)]) for each in layer]

    def _pane_at(self, layers: list[Layer], place: int) -> Pane:
        """Reads a layer of glass. In 4/0.76/4 Silence the product is the whole laminate, and not its last ply."""
        layer, gaps = layers[place], layers[max(place - 1, 1) : place + 2 : 2]
        if any(gap[0].mm < THICKEST_INTERLAYER_MM for gap in gaps):
            layer = [replace(each, marks=[m for m in each.marks if m.meaning not in _LAMINATES]) for each in layer]
        return self._pane(layer)

    def _pane(self, layer: Layer) -> Pane:
        """Reads plies that plus signs join, perhaps with their interlayers between them."""
        neighbours = zip(layer, layer[1:], layer[2:], strict=False)
        if any(
            CAVITY.low <= middle.mm <= CAVITY.high and max(left.mm, right.mm) >= _THICKEST_STOCK_INTERLAYER_MM
            for left, middle, right in neighbours
        ):
            doubt = msg(
                "“{part}” can be a sealed unit or a laminate. Write {unit} for the unit, or {laminate} for the"
                " laminate.",
                part=_text(layer),
                unit="-".join(each.text for each in layer),
                laminate="/0.76/".join(each.text for each in layer),
            )
            raise BadValue("ambiguous_makeup", doubt)
        pane, rest = self._glass(layer[0], layer), layer[1:]
        while rest:
            stated = len(rest) > 1 and 0 < rest[0].mm < THICKEST_INTERLAYER_MM
            interlayer_mm = _gap_mm([rest.pop(0)]) if stated else FOIL_MM
            pane = _laminate(pane, interlayer_mm, self._glass(rest.pop(0), layer))
        # In Kark.lam. 6+6 the words before the plies are of the whole laminate.
        before = Piece(marks=[mark for mark in layer[0].marks if mark.is_before])
        is_of_all = before.has(Kind.LAMINATED) and before.has(*_TREATMENTS)
        if is_of_all and len(layer) > 1 and not any(each.has(*_TREATMENTS) or _is_float(each) for each in layer[1:]):
            pane = replace(pane, plies=tuple(replace(ply, treatment=pane.plies[0].treatment) for ply in pane.plies))
            self._note(msg("“{part}” was read as the laminate {code}.", part=echo(self._typed), code=str(pane)))
        return pane

    def _glass(self, piece: Piece, layer: Layer) -> Pane:
        """Reads one ply, or a laminate by its code or its whole thickness."""
        if piece.has(Unclear.K):
            doubt = msg(
                "“{part}” can be toughened or a coated float glass. Write {size}T for the one, or {size} for the"
                " other.",
                part=echo(piece.text.lower()),
                size=piece.figure,
            )
            raise BadValue("ambiguous_makeup", doubt)
        treatment, *others = {each for kind, each in _TREATMENTS.items() if piece.has(kind)} or {Treatment.ANNEALED}
        if others or piece.has(Unclear.A) or piece.mm < THINNEST_PLY_MM:
            raise not_understood(piece.text)
        is_marked = piece.has(Kind.LAMINATED) and len(layer) == 1
        code = piece.figure if piece.mm > THICKEST_PLY_MM + 2 else self._code_of(piece, is_marked)
        if code is None and piece.mm <= THICKEST_PLY_MM:
            return Pane((Ply(piece.mm, treatment),))
        glass, _, foils = (code or "").partition(".")
        plies = _NOMINAL.findall(glass)
        if "".join(plies) != glass or len(plies) < 2 or not re.fullmatch("[1-9]?", foils):
            raise not_understood(piece.text)
        # With three plies the digit may count the foils of each interlayer or of all: take the thinner.
        interlayer_mm = round(FOIL_MM * max(1, int(foils or 1) // (len(plies) - 1)), 2)
        return Pane(tuple(Ply(float(ply), treatment) for ply in plies), (interlayer_mm,) * (len(plies) - 1))

    def _code_of(self, piece: Piece, is_marked: bool) -> str | None:
        """The code of a laminate that is given by its whole thickness. With no foils in that, it is the weakest."""
        code = laminate_sold_as(piece.mm) if is_marked or self._nominal else None
        is_spelt_out = any(
            m.meaning in (Kind.LAMINATED, Foil.PVB, Product.LAMINATE) and len(m.text) > 2 for m in piece.marks
        )
        is_all_glass = is_spelt_out and not piece.has(Product.ATTACK_CLASS)  # a P4A of 10 mm may be 44.4
        if is_marked and not code and is_all_glass and piece.mm / 2 in NOMINAL_PLIES_MM:
            code = "{0:g}{0:g}.1".format(piece.mm / 2)
        if is_marked and not code:
            raise bad(
                msg("“{part}” does not say what the laminate's plies are. Write it like 44.2.", part=_text([piece]))
            )
        if code:
            self._note(msg("“{part}” was read as the laminate {code}.", part=_text([piece]), code=code))
        return code

    def _coatings(self, of_panes: list[Layer], cavities: list[Piece]) -> tuple[Coating | None, ...]:
        faces: list[Coating | None] = [None] * (2 * len(of_panes))
        placed, loose = list[tuple[int, Mark]](), [*self._of_the_unit, *_coatings_in(cavities)]
        for index, layer in enumerate(of_panes):
            for mark in _coatings_in(layer):
                is_middle, is_last = 0 < index < len(of_panes) - 1, 0 < index == len(of_panes) - 1
                if mark.is_doubled:
                    loose.append(mark)
                else:
                    placed.append((2 * index + (not mark.is_before if is_middle else not is_last), mark))
        placed = self._one_to_a_cavity(placed) if len(of_panes) == MOST_PANES and not loose else placed
        # The same word on each cavity, as in 4-16sel-4-16sel-4, is two coatings.
        loose = [mark for each in loose for mark in [each] * (1 + each.is_doubled)]
        usual = usual_faces(len(of_panes), len(loose))
        if len(loose) > len(set(usual)):
            raise not_understood(self._typed)
        for face, mark in zip(usual, reversed(loose), strict=True):
            placed.append((face, mark))
            self._note(msg("“{part}” names no pane, and was put on face {face}.", part=echo(mark.text), face=face + 1))
        for face, mark in placed:
            assert isinstance(mark.meaning, Coating)
            faces[face] = _one_coating(face, faces[face] or mark.meaning, mark.meaning)
        return tuple(faces)

    def _one_to_a_cavity(self, placed: list[tuple[int, Mark]]) -> list[tuple[int, Mark]]:
        """Turns a middle pane's coating to the bare cavity, if all are written on the same side of their panes."""
        faces = {face for face, _ in placed}
        if len({mark.is_before for _, mark in placed}) != 1 or faces not in ({3, 4}, {1, 2}):
            return placed
        written, turned = (3, 2) if 3 in faces else (2, 3)
        cause = msg(
            "Two coatings would share a cavity, so that of the middle pane was put on face {face}.", face=turned + 1
        )
        self._note(cause)
        return [(turned if face == written else face, mark) for face, mark in placed]

    def _fills(self, of_panes: list[Layer], cavities: list[Piece]) -> tuple[Fill | None, ...]:
        """The gas of each cavity. One that stands by a pane is the whole unit's."""
        whole = {fill for layer in of_panes for piece in layer if (fill := _fill(piece))}
        own = {fill for gap in cavities if (fill := _fill(gap))}
        if whole and len(whole | own) > 1:
            self._note(msg("It names different gases. Only a gas that stands by its cavity was taken."))
            whole = set()
        if whole and not cavities:
            self._note(msg("A single pane has no gas, so that was left out."))
        fills = tuple(_fill(gap) or next(iter(whole), None) for gap in cavities)
        if any(gap.has(Unclear.A) and not fill for gap, fill in zip(cavities, fills, strict=True)):
            self._note(msg("An A on a cavity may be argon or air, so it says no gas. Write Ar or Air."))
        return fills

    def _note(self, note: Message) -> None:
        if note not in self.notes:
            self.notes.append(note)


def _with_foils_between(pieces: list[Piece]) -> list[Piece]:
    """Puts a foil that follows its two plies, as in 6+6 PVB 1,52, between them."""
    pieces = [*pieces]
    for place in range(2, len(pieces)):
        first, second, foil = pieces[place - 2 : place + 1]
        are_two_plies = second.joint == "+" and min(first.mm, second.mm) >= THICKEST_INTERLAYER_MM
        is_named = any(each.has(Kind.LAMINATED) for each in (first, second, foil))
        if are_two_plies and first.joint != "+" and is_named and foil.is_spaced and foil.mm < THICKEST_INTERLAYER_MM:
            last = replace(second, marks=second.marks + foil.marks, share=second.share or foil.share)
            pieces[place - 1 : place + 1] = Piece("+", foil.figure, text=foil.figure), last
    return pieces


def _is_float(piece: Piece) -> bool:
    return any(mark.text.lower() in ("f", "float", "annealed") for mark in piece.marks)


def _one_coating(face: int, one: Coating, other: Coating) -> Coating:
    """The coating that two words name, as LowE and a trade name of that class do."""
    if one.name != other.name or len({one.trade_name, other.trade_name} - {""}) > 1:
        raise bad(msg("Face {face} is given two coatings.", face=face + 1))
    return one if one.trade_name else other


def _layers(pieces: list[Piece]) -> list[Layer]:
    """Groups the pieces into layers. A plus joins plies, but parts the layers where every cavity names its gas."""
    starts = [place for place, piece in enumerate(pieces) if piece.joint != "+"]
    layers = []
    for start, end in pairwise([*starts, len(pieces)]):
        joined = pieces[start:end]
        gaps = [each for each in joined[1:-1] if each.gases and each.mm >= CAVITY.low]
        cuts = [place for place, each in enumerate(joined) if any(each is gap for gap in gaps)]
        borders = [0, *(border for place in cuts for border in (place, place + 1)), len(joined)]
        layers += [joined[first:last] for first, last in pairwise(borders) if first < last]
    return layers


def _gap_mm(gap: Layer) -> float:
    if len(gap) > 1 or gap[0].has(*_TREATMENTS, Unclear.K):
        raise not_understood(_text(gap))
    if gap[0].mm >= THICKEST_INTERLAYER_MM and gap[0].has(Kind.LAMINATED):
        raise names_no_pane(_text(gap))
    return gap[0].mm


def _fill(piece: Piece) -> Fill | None:
    if len(piece.gases) > 1 or (piece.share is not None and not (piece.gases and 0 < piece.share <= 1)):
        raise not_understood(piece.text)
    if not piece.gases:
        return None
    [gas] = piece.gases
    return Fill(gas, round(piece.share, 4) if piece.share and gas is not Gas.AIR else USUAL_FILL)


def _coatings_in(pieces: Sequence[Piece]) -> Iterator[Mark]:
    return (mark for piece in pieces for mark in piece.marks if isinstance(mark.meaning, Coating))


def _laminate(first: Pane, interlayer_mm: float, second: Pane) -> Pane:
    return Pane(first.plies + second.plies, (*first.interlayers_mm, interlayer_mm, *second.interlayers_mm))


def _text(layer: Layer) -> str:
    return echo("+".join(piece.text for piece in layer))
