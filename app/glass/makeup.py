"""Plies, panes and make-ups, with their coatings, gas and product words. Outside comes first."""

from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from itertools import accumulate

from app.explain.message import Message
from app.inputs.choices import Glazing

LOW_E = "LowE"  # the name of the ordinary coating, which every catalogue has
USUAL_FILL = 0.9  # our own choice; the rest is air


class Gas(StrEnum):
    AIR = "air"
    ARGON = "argon"
    KRYPTON = "krypton"


_SYMBOLS = {Gas.AIR: "Air", Gas.ARGON: "Ar", Gas.KRYPTON: "Kr"}


@dataclass(frozen=True, slots=True)
class Coating:
    name: str
    emissivity: float | None = None  # the normal one
    solar_control: bool = False
    trade_name: str = ""  # of one maker's coating, whose class `name` then is

    def __str__(self) -> str:
        return self.trade_name or self.name


@dataclass(frozen=True, slots=True)
class Fill:
    gas: Gas
    share: float = USUAL_FILL

    def __str__(self) -> str:
        return _SYMBOLS[self.gas] + ("" if self.share == USUAL_FILL else f"{100 * self.share:g}%")


@dataclass(frozen=True)
class Finish:
    """A coating or None for each face, from the outside, and a fill for each cavity; None where none is stated."""

    coatings: tuple[Coating | None, ...]
    fills: tuple[Fill | None, ...]

    def of_pane(self, index: int) -> tuple[Coating | None, ...]:
        return self.coatings[2 * index : 2 * index + 2]

    def __hash__(self) -> int:
        return hash(self._text)

    @cached_property
    def _text(self) -> str:
        return " ".join(map(str, (*self.coatings, *self.fills)))


class Foil(StrEnum):
    """A laminate's foil. One that is `UNKNOWN` is taken to carry no shear."""

    PVB = "pvb"
    ACOUSTIC = "acoustic"
    STIFF_PVB = "stiff_pvb"
    IONOPLAST = "ionoplast"
    UNKNOWN = "unknown"

    @property
    def word(self) -> str:
        """Its name in a specification."""
        return {Foil.PVB: "PVB", Foil.STIFF_PVB: "stiff PVB", Foil.UNKNOWN: "unknown foil"}.get(self, self.value)


@dataclass(frozen=True, slots=True)
class Products:
    """The product words of each pane and each cavity as they were written, and the foil that each pane's words name."""

    panes: tuple[str, ...]
    cavities: tuple[str, ...]
    foils: tuple[Foil | None, ...]


def usual_faces(panes: int, coatings: int) -> tuple[int, ...]:
    """The faces, from 0, of coatings that name none: on the innermost pane, then the outermost, facing the cavity."""
    return (max(2 * panes - 2, 1), 1)[:coatings]


NOMINAL_PLIES_MM = (3, 4, 5, 6, 8, 10, 12, 15, 19, 25)
FOIL_MM = 0.38
KG_M2_PER_MM = 2.5


class Treatment(StrEnum):
    """How a ply was heat-treated. The value is its mark in a make-up."""

    ANNEALED = ""
    HEAT_STRENGTHENED = "HS"
    TOUGHENED = "T"


@dataclass(frozen=True)
class Ply:
    thickness_mm: float
    treatment: Treatment = Treatment.ANNEALED

    def __str__(self) -> str:
        return f"{self.thickness_mm:g}{self.treatment}"


@dataclass(frozen=True)
class Pane:
    """One ply, or several with an interlayer between each two."""

    plies: tuple[Ply, ...]
    interlayers_mm: tuple[float, ...] = ()

    @property
    def laminated(self) -> bool:
        return len(self.plies) > 1

    @property
    def safety_glass(self) -> bool:
        return self.laminated or self.plies[0].treatment is Treatment.TOUGHENED

    @cached_property
    def glass_mm(self) -> float:
        return sum(ply.thickness_mm for ply in self.plies)

    @cached_property
    def foil_mm(self) -> float:
        return round(sum(self.interlayers_mm), 6)

    @property
    def thickness_mm(self) -> float:
        return self.glass_mm + self.foil_mm

    @cached_property
    def treatments(self) -> frozenset[Treatment]:
        return frozenset(ply.treatment for ply in self.plies)

    @cached_property
    def offsets_mm(self) -> tuple[float, ...]:
        """How far each ply's middle is from the middle of the stack."""
        layers = [ply.thickness_mm + gap for ply, gap in zip(self.plies, (*self.interlayers_mm, 0), strict=True)]
        faces = accumulate(layers, initial=-sum(layers) / 2)
        return tuple(abs(face + ply.thickness_mm / 2) for face, ply in zip(faces, self.plies, strict=False))

    def effective_mm(self, shear_transfer: float) -> tuple[float, float]:
        """The thicknesses for deflection and for the most stressed ply, at a given ω (EN 16612, Annex D).

        h_w = (Σh³ + 12·ω·Σh·d²)^⅓ and h_σ = (h_w³/(h + 2·ω·d))^½.

        >>> [round(mm, 2) for mm in Pane((Ply(6), Ply(6)), (0.76,)).effective_mm(0.1)]
        [8.42, 9.45]
        """
        if not self.laminated:
            return self.glass_mm, self.glass_mm
        plies = [(ply.thickness_mm, offset) for ply, offset in zip(self.plies, self.offsets_mm, strict=True)]
        cubed = sum(h**3 + 12 * shear_transfer * h * d**2 for h, d in plies)
        return cubed ** (1 / 3), (cubed / max(h + 2 * shear_transfer * d for h, d in plies)) ** 0.5

    def __hash__(self) -> int:
        return hash(self._text)

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        first, last = self.plies[0], self.plies[-1]
        if len(self.plies) == 2 and first.treatment is last.treatment:
            foils = round(self.interlayers_mm[0] / FOIL_MM, 6)
            if foils in range(1, 10) and all(ply.thickness_mm in NOMINAL_PLIES_MM for ply in self.plies):
                return f"{first.thickness_mm:g}{last.thickness_mm:g}.{foils:g}{first.treatment}"
        return alternate(self.plies, self.interlayers_mm, "/")


@dataclass(frozen=True)
class Makeup:
    """One to three panes, with a sealed cavity between each two. As text it reads back to the same make-up."""

    panes: tuple[Pane, ...]
    cavities_mm: tuple[float, ...] = ()
    has_default_cavity: bool = field(default=False, compare=False)  # it was written with none, like 3K4
    # These three are no part of what it is equal to. The foils do change its strength, so a key needs `foils` too.
    finish: Finish | None = field(default=None, compare=False)
    products: Products | None = field(default=None, compare=False)
    as_read: "AsRead | None" = field(default=None, compare=False)

    @property
    def glazing(self) -> Glazing:
        return list(Glazing)[len(self.panes) - 1]

    @property
    def weight_kg_m2(self) -> float:
        """The weight of the glass alone."""
        return KG_M2_PER_MM * sum(pane.glass_mm for pane in self.panes)

    @property
    def thickness_mm(self) -> float:
        """The whole thickness, with the foils and the cavities."""
        return round(sum(pane.thickness_mm for pane in self.panes) + sum(self.cavities_mm), 6)

    def __hash__(self) -> int:
        return hash(self._text)

    def __str__(self) -> str:
        return self._text

    @cached_property
    def _text(self) -> str:
        return alternate(self.panes, self.cavities_mm, "-")

    @cached_property
    def specification(self) -> str:
        """Its text with the gas, the product words, and each coating on its own side of its pane. It reads back too."""
        return specified(self.panes, self.cavities_mm, self.finish, self.products)

    @property
    def controls_the_sun(self) -> bool:
        return bool(self.finish and any(each and each.solar_control for each in self.finish.coatings))

    @property
    def plain_specification(self) -> str:
        """Its specification with no product words, and each coating by its class."""
        finish = self.finish and replace(
            self.finish, coatings=tuple(each and replace(each, trade_name="") for each in self.finish.coatings)
        )
        return specified(self.panes, self.cavities_mm, finish, None)

    @property
    def foils(self) -> tuple[Foil | None, ...]:
        """The foil that each pane's words name."""
        return self.products.foils if self.products else (None,) * len(self.panes)

    @property
    def with_foils_named(self) -> str:
        """Its text, with the name of each foil that its words give."""
        panes = (f"{pane} {foil.word}" if foil else pane for pane, foil in zip(self.panes, self.foils, strict=True))
        return alternate(tuple(panes), self.cavities_mm, "-")

    def with_foil(self, foil: Foil) -> "Makeup":
        """The same panes, coatings and gas, with this foil named on each laminate and no other product word."""
        foils = tuple(foil if pane.laminated else None for pane in self.panes)
        words = tuple(each.word if each else "" for each in foils)
        return replace(self, products=Products(words, ("",) * len(self.cavities_mm), foils) if any(foils) else None)

    def specification_naming(self, foil: Foil | None) -> str:
        """Its specification, with this foil on each laminate that names none, unless that is ordinary or unknown."""
        if not foil or foil in (Foil.PVB, Foil.UNKNOWN) or not (named := self.with_foil(foil).products):
            return self.specification
        if own := self.products:
            pairs = zip(named.panes, own.panes, own.foils, strict=True)
            named = replace(own, panes=tuple(words if has else f"{name} {words}".strip() for name, words, has in pairs))
        return replace(self, products=named).specification

    @property
    def outer_sash(self) -> "Makeup | None":
        """The outer sash's make-up, if this was written as a coupled window's. This is then the inner sash's."""
        return self.as_read.outer if self.as_read else None


@dataclass(frozen=True, slots=True)
class AsRead:
    """What a make-up's text held beyond its specification."""

    typed: str
    notes: tuple[Message, ...] = ()  # on how it was understood
    claimed_ug: float | None = None
    outer: Makeup | None = None


def alternate(solids: tuple[object, ...], gaps_mm: tuple[float, ...], separator: str) -> str:
    rest = (f"{separator}{gap:g}{separator}{solid}" for gap, solid in zip(gaps_mm, solids[1:], strict=True))
    return f"{solids[0]}{''.join(rest)}"


def specified(
    panes: tuple[Pane | str, ...], cavities_mm: tuple[float, ...], finish: Finish | None, products: Products | None
) -> str:
    """Writes panes and cavities with their coatings, gas and product words."""
    layers = []
    for index, pane in enumerate(panes):
        outward, inward = finish.of_pane(index) if finish else (None, None)
        text = str(pane)
        if outward:
            text = f"{outward}{' ' * bool(outward.trade_name or outward.name[-1].isdigit())}{text}"
        if inward:
            text += f"{' ' * bool(inward.trade_name or text[-1].isalpha())}{inward}"
        layers.append(f"{text} {products.panes[index]}".rstrip() if products else text)
        if index < len(cavities_mm):
            fill, words = finish and finish.fills[index], products.cavities[index] if products else ""
            layers.append(f"{cavities_mm[index]:g}{fill or ''} {words}".rstrip())
    return "-".join(layers)
