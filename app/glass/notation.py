"""Reads a make-up such as `6T-16-4-16-44.2`. Where a spelling has two meanings, it never takes the stronger one."""

import re
from dataclasses import replace
from functools import lru_cache
from typing import Annotated

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema

from app.explain.message import Message, msg
from app.glass.makeup import FOIL_MM, NOMINAL_PLIES_MM, Makeup, Pane, Ply, Treatment
from app.inputs.numbers import Number, tidy
from app.inputs.problems import BadValue, echo, missing
from app.inputs.question import read_or_none

LONGEST_MAKEUP = 120
MOST_PANES = 3
MOST_PLIES = 4
CAVITY = Number("mm", 6, 40)
DEFAULT_CAVITY_MM = 16.0
THINNEST_PLY_MM, THICKEST_PLY_MM = 1, 25
THICKEST_INTERLAYER_MM = 3  # exclusive
_THICKEST_STOCK_INTERLAYER_MM = 2.3  # between two of these, as in 6+0.76+6+0.76+6, a number can only be a ply

# Coatings, gases and spacers, which change nothing. Longer marks stand before their own beginnings.
_IDLE = "LOWE|LE|SELEKTIIVI|SEL|FLOAT|MM|ARGON|AR|KRYPTON|KR|AIR|ILMA|LUFT|TGU|TGI|TPS|ALU|AL|RST|WE"
_OTHER_SPELLINGS = {"LOW-E": "LOWE", "KARKAISTU": "T", "KARK": "T", "HÄRDAT": "T", "ESG": "T", "TVG": "HS"}
_DATE = re.compile(r"(19|20)[0-9]{2}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[./][0-9]{1,2}[./](19|20)[0-9]{2}$")
# H is härdat. On a cavity A is argon or air. K may be karkaistu, or a coating's trade name.
_TREATMENTS = {"T": Treatment.TOUGHENED, "H": Treatment.TOUGHENED, "HS": Treatment.HEAT_STRENGTHENED}
_LAMINATE_MARKS = "PVB|LAM|VSG"
_MARK = re.compile(f"{_IDLE}|{_LAMINATE_MARKS}|HS|T|H|K|A")
_PART = re.compile(rf"([0-9]+)(?:\.([0-9]+))?((?:{_MARK.pattern})*)")
_NOMINAL = re.compile("|".join(map(str, NOMINAL_PLIES_MM)))
_SHORT_FORM = re.compile(r"([23])K-?(.+)")
_SOLD_AS = {2 * ply + foils * FOIL_MM: f"{ply}{ply}.{foils}" for ply in NOMINAL_PLIES_MM for foils in (1, 2, 3, 4)}


def read_measured(value: object) -> Makeup:
    """A make-up whose plies may have any thickness.

    >>> str(read_measured("6t / 16 Ar / 4+4")), str(read_measured("3K4-12"))
    ('6T-16-44.1', '4-12-4-12-4')
    """
    if isinstance(value, Makeup):
        return value
    if value is None or not str(value).strip():
        raise missing()
    if isinstance(value, bool) or not isinstance(value, str | int | float) or len(str(value)) > LONGEST_MAKEUP:
        raise _not_understood(str(value))
    return _parse(str(value))


def read_nominal(value: object) -> Makeup:
    """A make-up that can be ordered: every ply has a nominal thickness."""
    makeup = read_measured(value)
    for ply in (ply for pane in makeup.panes for ply in pane.plies):
        if ply.thickness_mm in NOMINAL_PLIES_MM:
            continue
        if code := laminate_sold_as(ply.thickness_mm):
            cause = msg("{mm} mm is how a laminate is sold. Write it as {code}.", mm=ply.thickness_mm, code=code)
        else:
            cause = msg("{mm} mm is not a nominal thickness: {sizes}.", mm=ply.thickness_mm, sizes=NOMINAL_PLIES_MM)
        raise BadValue("not_nominal_thickness", cause)
    return makeup


def refuse_a_hidden_sash(typed: str) -> None:
    """In a coupled window's make-up, a pane and a plus at either end of the unit may be the outer sash."""
    panes = re.split("[-/]", tidy(typed))
    for part in (panes[0], panes[-1]) if len(panes) > 1 else ():
        if part.count("+") == 1:
            doubt = msg(
                "“{part}” can be one laminate, or the panes of two sashes. Write the inner sash alone, and a laminate"
                " like 44.1.",
                part=echo(part),
            )
            raise BadValue("ambiguous_makeup", doubt)


def laminate_sold_as(thickness_mm: float) -> str | None:
    """
    >>> laminate_sold_as(6.4), laminate_sold_as(8.76), laminate_sold_as(5.8)
    ('33.1', '44.2', None)
    """
    return next((code for total_mm, code in _SOLD_AS.items() if abs(total_mm - thickness_mm) < 0.045), None)


def laminate_written_as(thickness_mm: float) -> str | None:
    """The laminate whose code this number is.

    >>> laminate_written_as(44.2), laminate_written_as(66), laminate_written_as(40), laminate_written_as(6.2)
    ('44.2', '66.1', None, None)
    """
    makeup = read_or_none(read_nominal, f"{thickness_mm:g}") if thickness_mm > THICKEST_PLY_MM else None
    return str(makeup) if makeup else None


_AS_TEXT = PlainSerializer(str, return_type=str), WithJsonSchema({"type": "string", "examples": ["4-16-4"]})
MeasuredMakeup = Annotated[Makeup, PlainValidator(read_measured), _AS_TEXT[0], _AS_TEXT[1]]
NominalMakeup = Annotated[Makeup, PlainValidator(read_nominal), _AS_TEXT[0], _AS_TEXT[1]]


@lru_cache(maxsize=1024)
def _parse(typed: str) -> Makeup:
    if _DATE.match(typed):
        raise _bad(msg("A spreadsheet has turned this into a date. Format the cell as text, and type it again."))
    text = re.sub("|".join(_OTHER_SPELLINGS), lambda mark: _OTHER_SPELLINGS[mark[0]], tidy(typed).upper()).replace(
        ",", "."
    )
    # A space before a number separates it from the last one; otherwise 4 4 would become the laminate 44.
    text = re.sub(r"(?<=[^-/+K]) (?=[0-9])", "-", text).replace(" ", "")
    short_form = _SHORT_FORM.fullmatch(text)
    if short_form and re.fullmatch(r"[^-/]+", short_form[2]):
        # 3K4 does not say what its cavities are.
        return replace(_parse(f"{short_form[1]}K{short_form[2]}-{DEFAULT_CAVITY_MM:g}"), has_default_cavity=True)
    parts = _expand(int(short_form[1]), short_form[2]) if short_form else re.split("[-/]", text)
    if not all(parts):
        raise _not_understood(typed)

    panes, cavities = [_pane(parts[0])], []
    for gap, part in zip(parts[1::2], parts[2::2], strict=False):
        gap_mm = _gap_mm(gap)
        if 0 < gap_mm < THICKEST_INTERLAYER_MM:
            panes[-1] = _laminate(panes[-1], gap_mm, _pane(part))
        elif CAVITY.low <= gap_mm <= CAVITY.high:
            cavities.append(gap_mm)
            panes.append(_pane(part))
        else:
            raise _bad(
                msg(
                    "“{part}” stands for a cavity, which must be {low}–{high} mm.",
                    part=echo(gap),
                    low=CAVITY.low,
                    high=CAVITY.high,
                )
            )
    if len(parts) % 2 == 0:
        raise _bad(msg("A pane must follow “{part}”: panes and cavities alternate, like 4-16-4.", part=echo(parts[-1])))
    if len(panes) > MOST_PANES or any(len(pane.plies) > MOST_PLIES for pane in panes):
        raise _bad(
            msg(
                "A make-up has at most {panes} panes, of at most {plies} plies each.",
                panes=MOST_PANES,
                plies=MOST_PLIES,
            )
        )
    if short_form and len(panes) != int(short_form[1]):
        raise _not_understood(typed)
    return Makeup(tuple(panes), tuple(cavities))


def _expand(count: int, rest: str) -> list[str]:
    """The parts of a Finnish short form: 2K4-16, 3K6/4/4-12/16, or 2K before a whole make-up."""
    groups = [group.split("/") for group in rest.split("-")]
    if [len(group) for group in groups] == [2]:
        groups = [[part] for part in groups[0]]
    if len(groups) != 2 or len(groups[0]) not in (1, count) or len(groups[1]) not in (1, count - 1):
        return [part for group in groups for part in group]
    panes, cavities = groups
    # In 2K4+4-16 and 2K44-16 the fours may well be the two panes, which is far weaker than two laminates.
    if len(panes) == 1 and panes[0] and "." not in panes[0] and _pane(panes[0]).laminated:
        doubt = msg(
            "“{part}” can be the unit's panes or one laminate. Write the whole make-up, like 4-16-4 or 44.1-16-44.1.",
            part=echo(panes[0]),
        )
        raise BadValue("ambiguous_makeup", doubt)
    return [
        part for place in range(count) for part in (cavities[(place - 1) % len(cavities)], panes[place % len(panes)])
    ][1:]


def _pane(part: str) -> Pane:
    """Plies joined by plus signs, perhaps with their interlayers between them."""
    pieces = part.split("+")
    if not all(pieces):
        raise _not_understood(part)
    sizes_mm = [_split(piece)[0] for piece in pieces]
    neighbours = zip(sizes_mm, sizes_mm[1:], sizes_mm[2:], strict=False)
    if any(
        CAVITY.low <= middle <= CAVITY.high and max(left, right) >= _THICKEST_STOCK_INTERLAYER_MM
        for left, middle, right in neighbours
    ):
        doubt = msg(
            "“{part}” can be a sealed unit or a laminate. Write {unit} for the unit, or {laminate} for the laminate.",
            part=echo(part),
            unit="-".join(pieces),
            laminate="/0.76/".join(pieces),
        )
        raise BadValue("ambiguous_makeup", doubt)
    pane, rest = _glass(pieces[0]), pieces[1:]
    while rest:
        stated = len(rest) > 1 and 0 < _split(rest[0])[0] < THICKEST_INTERLAYER_MM
        interlayer_mm = _gap_mm(rest.pop(0)) if stated else FOIL_MM
        pane = _laminate(pane, interlayer_mm, _glass(rest.pop(0)))
    return pane


def _glass(piece: str) -> Pane:
    """One ply, or a laminate's code."""
    thickness_mm, marks = _split(piece)
    if "K" in marks:
        doubt = msg(
            "“{part}” can be toughened or a coated float glass. Write {size}T for the one, or {size} for the other.",
            part=echo(piece.lower()),
            size=re.split("[A-Z]", piece)[0],
        )
        raise BadValue("ambiguous_makeup", doubt)
    treatments = {_TREATMENTS[mark] for mark in marks if mark in _TREATMENTS} or {Treatment.ANNEALED}
    treatment = treatments.pop()
    if treatments or "A" in marks or thickness_mm < THINNEST_PLY_MM:
        raise _not_understood(piece)
    if thickness_mm <= THICKEST_PLY_MM:
        if marks & set(_LAMINATE_MARKS.split("|")):
            raise _bad(
                msg("“{part}” does not say what the laminate's plies are. Write it like 44.2.", part=echo(piece))
            )
        return Pane((Ply(thickness_mm, treatment),))

    code, _, foils = piece.rstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ").partition(".")
    plies = _NOMINAL.findall(code)
    if "".join(plies) != code or len(plies) < 2 or not re.fullmatch("[1-9]?", foils):
        raise _not_understood(piece)
    # With three plies the digit may count the foils of each interlayer or of all: take the thinner.
    interlayer_mm = round(FOIL_MM * max(1, int(foils or 1) // (len(plies) - 1)), 2)
    return Pane(tuple(Ply(float(ply), treatment) for ply in plies), (interlayer_mm,) * (len(plies) - 1))


def _gap_mm(part: str) -> float:
    gap_mm, marks = _split(part)
    if marks & {*_TREATMENTS, "K"}:
        raise _not_understood(part)
    if gap_mm >= THICKEST_INTERLAYER_MM and marks & set(_LAMINATE_MARKS.split("|")):
        cause = msg("“{part}” does not say which pane is laminated. Write it like 4-16-44.2.", part=echo(part.lower()))
        raise _bad(cause)
    return gap_mm


def _split(piece: str) -> tuple[float, set[str]]:
    found = _PART.fullmatch(piece)
    if not found:
        raise _not_understood(piece)
    return round(float(f"{found[1]}.{found[2] or 0}"), 4), set(_MARK.findall(found[3]))


def _laminate(first: Pane, interlayer_mm: float, second: Pane) -> Pane:
    return Pane(first.plies + second.plies, (*first.interlayers_mm, interlayer_mm, *second.interlayers_mm))


def _bad(cause: Message) -> BadValue:
    return BadValue("invalid_makeup", cause)


def _not_understood(part: str) -> BadValue:
    return _bad(msg("“{part}” was not understood. Write a make-up like 4-16-4 or 6T-16-44.2.", part=echo(part)))
