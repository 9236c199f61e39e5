"""The words that a make-up may hold, and a maker's packages and window types.

Make-ups and types are read deep inside questions and tables. So the catalogue that they are read by is set once for a
request or a job, with `using`, and is not handed down.
"""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from enum import Enum, StrEnum, auto
from functools import cache, cached_property, lru_cache
from pathlib import Path

from app.explain.message import msg
from app.glass.makeup import Coating, Foil, Gas, Makeup
from app.inputs.numbers import tidy
from app.inputs.problems import BadValue, echo, first_few, not_one_of

LONGEST_MARK = 40
MOST_TAUGHT = 20

MARK = re.compile(r"[^\W\d_][\w ().®™/-]*")
TRADEMARK = re.compile("®|(?<=[a-z])TM")  # as `tidy` leaves ™


class Kind(StrEnum):
    TOUGHENED = "toughened"
    HEAT_STRENGTHENED = "heat_strengthened"
    LAMINATED = "laminated"
    NONE = "none"


class Product(Enum):
    """What a built-in product word is of, which decides where it may stand."""

    CLEAR_FLOAT = auto()
    APPEARANCE = auto()
    TINT = auto()  # of a pane, or of the spacer that it follows
    EDGE_WORK = auto()
    SPACER = auto()
    SPACER_COLOUR = auto()
    LAMINATE = auto()
    ATTACK_CLASS = auto()
    TOUGHENED_GLASS = auto()
    OF_TREATED_GLASS = auto()


Meaning = Coating | Gas | Kind | Foil | Product
# What a product word also says of its pane.
IMPLIED: dict[object, Kind] = {
    **dict.fromkeys((*Foil, Product.LAMINATE, Product.ATTACK_CLASS), Kind.LAMINATED),
    Product.TOUGHENED_GLASS: Kind.TOUGHENED,
}
VAGUE = (Kind.NONE, Kind.LAMINATED)  # a word that is taught as one of these may yet be a foil's name
Taught = tuple[tuple[str, str], ...]  # each mark, and the name of its meaning


@dataclass(frozen=True, slots=True)
class Package:
    code: str
    makeup: Makeup
    price_index: float
    declared: tuple[tuple[str, str], ...] = ()  # the maker's own texts, which are only shown
    # As the maker has measured them for the window with this glass.
    rw_db: float | None = None
    rw_ctr_db: float | None = None
    g: float | None = None
    declared_with: tuple[str, ...] = ()  # the other sash's packages that those hold with. With none, any

    def holds_with(self, other: "Package") -> bool:
        return not self.declared_with or key_of(other.code) in map(key_of, self.declared_with)


@dataclass(frozen=True, eq=False)
class MakersType:
    """A maker's window type: its fields, packages and limits, and the glass beyond the clear opening at a held edge."""

    code: str
    values: Mapping[str, object]
    edge_cover_mm: float | None = None
    outer_edge_cover_mm: float | None = None
    packages: tuple[Package, ...] = ()
    outer_packages: tuple[Package, ...] = ()
    min_frame_mm: tuple[float, float] | None = None  # the width and the height
    max_frame_mm: tuple[float, float] | None = None
    max_unit_kg: float | None = None


@dataclass(frozen=True)
class Catalogue:
    """A stock's coatings, marks, packages and types, by `key_of` their names. Equal if their `fingerprint`s are."""

    fingerprint: str
    coatings: Mapping[str, Coating] = field(compare=False)
    marks: Mapping[str, Meaning] = field(compare=False)
    packages: tuple[Package, ...] = field(default=(), compare=False)
    types: Mapping[str, MakersType] = field(default_factory=dict, compare=False)
    own_marks: Taught = field(default=(), compare=False)  # those that a maker or a user has added

    def package(self, code: str) -> Package | None:
        return next((each for each in self.packages if key_of(each.code) == key_of(code[:200])), None)

    def holds_alone(self, package: Package) -> bool:
        """Whether its figures hold in a window with one sash, and are not those of a pair."""
        listing = [each for each in self.types.values() if package in (*each.packages, *each.outer_packages)]
        return not package.declared_with and not (listing and all(e.values.get("outer_glazing") for e in listing))

    @cached_property
    def meanings(self) -> dict[str, Meaning]:
        """All that a mark can mean, by name."""
        return {str(each): each for each in (*Kind, *Foil, *Gas, *self.coatings.values())}

    def meaning(self, name: object) -> Meaning:
        """The meaning of this name. A mark that is known stands for its meaning too."""
        key = key_of(str(name))
        named = next((each for known, each in self.meanings.items() if key_of(known) == key), None)
        if found := named or self.marks.get(key):
            return IMPLIED.get(found, Kind.NONE) if isinstance(found, Product) else found
        raise not_one_of(str(name), first_few([*map(echo, self.meanings)], 30))

    def with_coatings(self, coatings: tuple[Coating, ...]) -> "Catalogue":
        """A catalogue with these coatings too. One that replaces another takes over its marks."""
        new = {key_of(each.name): each for each in coatings}
        marks = {
            key: replace(new.get(key_of(each.name), each), trade_name=each.trade_name)
            if isinstance(each, Coating)
            else each
            for key, each in self.marks.items()
        }
        return Catalogue(f"{self.fingerprint} {coatings}", {**self.coatings, **new}, marks | new)

    def with_marks(self, marks: Taught) -> "Catalogue":
        """A catalogue with these marks too. A vaguer meaning does not hide that a word names a foil or a spacer."""
        meant = ((read_mark(mark), self.meaning(name)) for mark, name in marks)
        added = {key_of(mark): each for mark, each in meant if each not in VAGUE or not self._says_more(mark)}
        fingerprint, own = f"{self.fingerprint} {marks}", (*self.own_marks, *marks)
        return replace(self, fingerprint=fingerprint, marks={**self.marks, **added}, own_marks=own)

    def _says_more(self, mark: str) -> bool:
        """Whether a mark is known as a foil or a spacer, or is known words with a foil among them: Stadip Silence."""
        words = [self.marks.get(key_of(word)) for word in mark.split()]
        names_a_foil = all(words) and any(isinstance(each, Foil) for each in words)
        return names_a_foil or self.marks.get(key_of(mark)) in (*Foil, Product.SPACER)


@lru_cache(maxsize=1024)
def key_of(name: str) -> str:
    """A name without its letter case, spaces, brackets and trademark signs, to look it up by.

    >>> key_of(" Optitherm S(3)")
    'OPTITHERMS3'
    """
    return re.sub("[ ()]", "", TRADEMARK.sub("", tidy(name)).upper())


def read_mark(mark: object) -> str:
    text = tidy(mark) if isinstance(mark, str) else ""
    if len(text) > LONGEST_MARK or not MARK.fullmatch(text):
        cause = msg(
            "“{typed}” cannot be a mark. It begins with a letter, and has at most {most} letters and digits.",
            typed=echo(mark),
            most=LONGEST_MARK,
        )
        raise BadValue("invalid_mark", cause)
    return text


_WORDS = tomllib.loads(Path(__file__).with_name("words.toml").read_text("utf-8"))
FOIL_WORDS = {Foil(name): tuple(listed) for name, listed in _WORDS["foils"].items()}
FIRE_PRODUCTS = "|".join(_WORDS["fire_products"])
NAMES_FIRE_GLASS = re.compile(rf"(?<![^\W\d])(?:{FIRE_PRODUCTS}|{'|'.join(_WORDS['fire_words'])})", re.IGNORECASE)


@cache
def own_catalogue() -> Catalogue:
    bare = Catalogue("", {}, {}).with_coatings(tuple(Coating(**each) for each in _WORDS["coatings"]))
    marks: dict[str, Meaning] = {}
    for name, listed in (_WORDS["marks"] | _WORDS["foils"]).items():
        marks |= dict.fromkeys(map(key_of, listed), bare.meanings[name])
    for name, listed in _WORDS["products"].items():
        marks |= dict.fromkeys(map(key_of, listed), Product[name.upper()])
    for name, listed in _WORDS["trade_names"].items():
        marks |= {key_of(each): replace(bare.coatings[key_of(name)], trade_name=each) for each in listed}
    return Catalogue("", bare.coatings, {**bare.marks, **marks})


_IN_USE: ContextVar[Catalogue] = ContextVar("catalogue")


def in_use() -> Catalogue:
    return _IN_USE.get(None) or own_catalogue()


@contextmanager
def using(catalogue: Catalogue) -> Iterator[None]:
    token = _IN_USE.set(catalogue)
    try:
        yield
    finally:
        _IN_USE.reset(token)


def read_taught(value: object) -> Taught:
    """Reads marks and their meanings from an object, or from a text like `KN=LowE; Swisspacer=none`."""
    if isinstance(value, str):
        value = tuple(each.partition("=")[::2] for each in re.split("[;,]", value) if each.strip())
    pairs = tuple(value.items()) if isinstance(value, dict) else value
    if not isinstance(pairs, tuple) or len(pairs) > MOST_TAUGHT or not all(isinstance(name, str) for _, name in pairs):
        raise BadValue("invalid_mark", msg("Give at most {most} marks, like KN=LowE.", most=MOST_TAUGHT))
    return tuple({read_mark(mark): str(in_use().meaning(name)) for mark, name in pairs}.items())


@contextmanager
def taught(marks: object) -> Iterator[None]:
    """Reads make-ups with these marks known too. Bad ones are left for their field to name."""
    try:
        catalogue = _taught(in_use(), read_taught(marks)) if marks else in_use()
    except BadValue:
        catalogue = in_use()
    with using(catalogue):
        yield


@lru_cache(maxsize=64)
def _taught(catalogue: Catalogue, marks: Taught) -> Catalogue:
    return catalogue if {*marks} <= {*catalogue.own_marks} else catalogue.with_marks(marks)


def with_marks_gathered(values: Mapping[str, str]) -> dict[str, str]:
    """A query's values with each `mark.KN=LowE` moved into its `marks`.

    >>> with_marks_gathered({"marks": "A1=none", "mark.KN": "LowE"})
    {'marks': 'A1=none; KN=LowE'}
    """
    rest = {name: text for name, text in values.items() if not name.startswith("mark.")}
    added = [f"{name[5:]}={text}" for name, text in values.items() if name not in rest and text.strip()]
    return rest | {"marks": "; ".join(filter(None, (rest.get("marks", "").strip(), *added)))} if added else rest
