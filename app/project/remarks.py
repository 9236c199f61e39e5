"""Finds the words that bear on glass in a window's mark, notes and type, so that none is passed over.

A remark can also say "no safety glass" or "next to the door". So a word is never simply obeyed: it is a doubt, until
the window has what the word asks or the user says that it is only a remark.
"""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from app.en16612.demand_fields import FACES, GLASS_KIND, GlassKind, read_fire_class
from app.en16612.load_fields import FOIL
from app.en16612.rules.demands import is_of_kind
from app.en16612.rules.foils import foils_in, softest, takes_the_default_foil
from app.en16612.rules.uses import Use, default_sill_mm
from app.en16612.use_defaults import glazing_of, is_indoors, use_of
from app.explain.message import Message, msg
from app.explain.verdict import Need
from app.glass.makeup import Foil, Makeup
from app.glass.notation import read_nominal, read_pattern
from app.inputs.choices import Glazing, is_nothing, read_yes_or_no
from app.inputs.problems import echo
from app.inputs.question import Values, is_given, read_or_none
from app.inputs.text import LONGEST_LINE
from app.project.types import known_types, nearest_codes
from app.project.words import words

ONLY_A_REMARK = "remark"
UNKNOWN_TYPE, UNSOLD_TYPE = "type", "makers_type"

_LONGEST_READ, _LONGEST_QUOTED = 2000, 120
_CLAUSE_ENDS = re.compile(r"[;\n]|, |(?<=[^\W\d]{5})\. |,(?![0-9])(?! ?tr)")
_AND = re.compile(r" (?:ja|sekä|och|samt|and|&) |/", re.IGNORECASE)
_DECIBELS = re.compile(r"(?<![0-9.,])[2-6][0-9](?![0-9])")
_SHARE = re.compile(r"(?<![0-9])0[.,][0-9]{1,3}|(?<![0-9.,])[1-9][0-9](?= ?%)")
_U_VALUE = re.compile(r"(?<![0-9])[0-5][.,][0-9]{1,2}")
_FIGURE = re.compile(r"[0-9]+(?:[.,][0-9]+)?")


@dataclass(frozen=True, slots=True)
class Answer:
    """One way to settle a remark: the values to write into its window."""

    way: str
    label: Message
    values: Values


@dataclass(frozen=True, slots=True)
class Remark:
    """Words of one kind that ask something which their window does not have.

    If it `assumes`, the window is calculated with its first answer. Giving the fields that it `asks` settles it too.
    """

    topic: str
    said: Message
    quoted: str
    answers: tuple[Answer, ...]
    assumes: bool
    asks: tuple[str, ...] = ()

    @property
    def needs(self) -> list[Need]:
        message = msg("“{quoted}”: {said}", quoted=self.quoted, said=self.said)
        return [Need(field, message) for field in self.asks or (f"assume.{self.topic}",)]


class Text(NamedTuple):
    """A cell. A type's name that has given its window a use is not searched for another."""

    heading: str
    text: str
    has_given_the_use: bool = False


@dataclass(frozen=True, slots=True)
class Known:
    """What a window has: its values from every level, and the uses of its lights."""

    values: Values
    uses: Collection[Use | None]
    is_in_a_roof: bool

    def has(self, *names: str) -> bool:
        return any(is_given(self.values.get(name)) for name in names)

    def says_yes(self, name: str) -> bool:
        return bool(read_or_none(read_yes_or_no, self.values.get(name)))

    @property
    def makeups(self) -> list[Makeup]:
        """The make-ups that are given, of either sash."""
        inner, outer = (read_or_none(read_nominal, self.values.get(name)) for name in ("makeup", "outer_makeup"))
        return [each for each in (inner, inner and inner.outer_sash, outer) if each]

    def figure(self, name: str) -> float | None:
        found = _FIGURE.search(str(self.values.get(name) or ""))
        return _number(found[0]) if found else None


class _Open(NamedTuple):
    """What is still open of a topic in one window: each way's values, and the fields that are asked for."""

    ways: Mapping[str, Values]
    asks: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class WordKind:
    """One kind of word. `still_open` is given the cells that have one, and answers None if the window has it all."""

    kinds: tuple[str, ...]
    said: Message
    labels: Mapping[str, Message]
    still_open: Callable[[list[str], Known], _Open | None]
    assumes: bool = False
    names_a_use: bool = False


def _number(text: str) -> float:
    return float(text.replace(",", "."))


def _says(text: str, *kinds: str) -> bool:
    return bool(words(*kinds).search(text))


def _clauses(cells: Iterable[str], *kinds: str) -> list[str]:
    return [clause.strip() for cell in cells for clause in _CLAUSE_ENDS.split(cell) if _says(clause, *kinds)]


def _accepting(values: Values) -> _Open | None:
    return _Open({"accept": values}) if values else None


# ---- Demands

_KINDS = {"toughened": GlassKind.TOUGHENED, "laminated": GlassKind.LAMINATED, "safety_glass": GlassKind.SAFETY}
_TREATED = (GlassKind.LAMINATED, GlassKind.TOUGHENED)


def _faces_in(text: str) -> list[str]:
    return [face for face, side in zip(FACES, ("inside", "outside"), strict=True) if _says(text, side, "both_faces")]


def _asked_of_the_faces(cells: Iterable[str], known: Known) -> dict[str, set[GlassKind]]:
    """The kinds of glass that are named for each face, with the kind that the window gives it."""
    asked: dict[str, set[GlassKind]] = {}
    for cell in cells:
        for clause in _clauses([cell], *_KINDS):
            parts = [part for part in _AND.split(clause) if _says(part, *_KINDS)]
            for part in parts if parts[1:] else [clause]:
                for kind in (kind for name, kind in _KINDS.items() if _says(part, name)):
                    elsewhere = " ".join(each for each in _CLAUSE_ENDS.split(cell) if not _says(each, *_KINDS))
                    usual = FACES[known.is_in_a_roof and kind is GlassKind.TOUGHENED]
                    for face in _faces_in(part) or _faces_in(clause) or _faces_in(elsewhere) or [usual]:
                        if not _has_glass(known, face, kind):
                            given = read_or_none(GLASS_KIND.read, known.values.get(face)) or GlassKind.ANY
                            asked.setdefault(face, {given}).add(kind)
    return asked


def _has_glass(known: Known, face: str, kind: GlassKind) -> bool:
    given = read_or_none(GLASS_KIND.read, known.values.get(face))
    if given is kind or (kind is GlassKind.SAFETY and given not in (None, GlassKind.ANY)):
        return True
    makeup = read_or_none(read_nominal, known.values.get("makeup"))
    if face == "outside_glass" and makeup:
        outer = read_or_none(read_nominal, known.values.get("outer_makeup")) or makeup.outer_sash
        makeup = outer or (None if known.has("outer_glazing") else makeup)
    return bool(makeup and is_of_kind(makeup.panes[-1 if face == "inside_glass" else 0], kind))


def _safety(cells: list[str], known: Known) -> _Open | None:
    """A face can be asked for one kind. Where it is to be both toughened and laminated, `_other_demands` says so."""
    values = {}
    for face, asked in _asked_of_the_faces(cells, known).items():
        if read_or_none(GLASS_KIND.read, known.values.get(face)) not in _TREATED:
            values[face] = next((kind for kind in _TREATED if kind in asked), GlassKind.SAFETY).value
    return _accepting(values)


def _foil(cells: list[str], known: Known) -> _Open | None:
    """Open while a foil that is named is not the window's. Glass that is sized then needs a laminate to have it in."""
    pattern, makeups = read_or_none(read_pattern, known.values.get("pattern")), known.makeups
    has = {foil for each in (*makeups, pattern) if each and each.products for foil in each.products.foils}
    if known.has("interlayer_family"):
        has |= {Foil.PVB, Foil.UNKNOWN}  # either may be of any family
    elif not any(has) or not known.has("makeup") or any(map(takes_the_default_foil, makeups)):
        has.add(read_or_none(FOIL.read, known.values.get("interlayer")) or Foil.PVB)
    if not (foil := softest(foils_in(" ; ".join(cells)) - has)):
        return None
    values = {"interlayer": foil.value} | ({"interlayer_family": ""} if known.has("interlayer_family") else {})
    faces = {read_or_none(GLASS_KIND.read, known.values.get(face)) for face in FACES}
    if not (makeups or pattern or faces & {*_TREATED} or Use.RAILING in known.uses):
        values["inside_glass"] = GlassKind.LAMINATED.value
    return _accepting(values)


def _fire(cells: list[str], known: Known) -> _Open | None:
    if read_or_none(read_fire_class, known.values.get("fire_class")):
        return None
    named = words("possible_fire_class").search(" ; ".join(cells))
    return _accepting({"fire_class": named[0].upper() if named else echo(cells[0])})


def _sound(cells: list[str], known: Known) -> _Open | None:
    """A bare figure in dB is Rw, unless the window has that figure as Rw+Ctr, which asks more."""
    asked: dict[str, float] = {}
    for clause in _clauses(cells, "decibels"):
        for part in re.split("(?i)(?<=[0-9B)] )(?=R[wA])|/ ?(?=R)", clause):
            name = "min_rw_ctr_db" if _says(part, "traffic_noise") else "min_rw_db"
            for figure in map(float, _DECIBELS.findall(part)):
                if figure > max(known.figure(name) or 0, known.figure("min_rw_ctr_db") or 0, asked.get(name, 0)):
                    asked[name] = figure
    return _accepting({name: f"{figure:g}" for name, figure in asked.items()})


def _limit(field: str, kind: str, figures: re.Pattern[str], is_a_share: bool) -> Callable[..., _Open | None]:
    """For a topic whose words give the most that `field` may be."""

    def as_figure(value: float) -> float:
        return value / 100 if is_a_share and value > 1 else value

    def still_open(cells: list[str], known: Known) -> _Open | None:
        after = (clause[found.start() :] for clause in _clauses(cells, kind) if (found := words(kind).search(clause)))
        asked = [as_figure(_number(found[0])) for text in after if (found := figures.search(text))]
        given = known.figure(field)
        is_open = asked and (given is None or as_figure(given) > min(asked))
        return _accepting({field: f"{min(asked):g}"}) if is_open else None

    return still_open


def _other_demands(cells: list[str], known: Known) -> _Open | None:
    """Those with no field of their own, or with no figure for it."""
    given, whole = str(known.values.get("must_also") or "").strip(), " ; ".join(cells)
    kinds = ["other_demand"]
    if not known.has("min_rw_db", "min_rw_ctr_db") and not _sound(cells, known):
        kinds += ["sound", "decibels"] if _says(words("foil_name").sub("", whole), "sound") else ["decibels"]
    if not known.has("max_g") and not (_says(whole, "g_value") and _SHARE.search(whole)):
        kinds += ["solar_control", "g_value"]
    if any(asked >= {*_TREATED} for asked in _asked_of_the_faces(cells, known).values()):
        kinds += ["toughened", "laminated"]
    foils_mm = {pane.foil_mm for makeup in known.makeups for pane in makeup.panes}
    if _says(whole, "foil", "foil_name") and {*map(_number, words("foil_thickness").findall(whole))} - foils_mm:
        kinds += ["foil_thickness"]
    lacking = [
        clause
        for clause in dict.fromkeys(_clauses(cells, *kinds))
        if any(found[0].casefold() not in given.casefold() for found in words(*kinds).finditer(clause))
    ]
    asked = "; ".join([*lacking] if is_nothing(given) or not given else [given, *lacking])
    return _accepting({"must_also": echo(asked, LONGEST_LINE - 1)}) if lacking else None


# ---- Uses, places and supports


def _offering(*uses: Use) -> dict[str, Values]:
    return {use.value: {"use": use.value} for use in uses}


def _door(_cells: list[str], known: Known) -> _Open | None:
    return None if {*known.uses} & {Use.DOOR, Use.BESIDE_DOOR} else _Open(_offering(Use.DOOR, Use.BESIDE_DOOR))


def _railing(_cells: list[str], known: Known) -> _Open | None:
    if Use.RAILING in known.uses or known.says_yes("behind_railing") or known.has("guard"):
        return None
    return _Open(_offering(Use.RAILING) | {"behind_railing": {"behind_railing": "true"}})


def _balcony_glazing(_cells: list[str], known: Known) -> _Open | None:
    return None if Use.BALCONY_GLAZING in known.uses else _Open(_offering(Use.BALCONY_GLAZING))


def _roof(_cells: list[str], known: Known) -> _Open | None:
    return None if known.is_in_a_roof else _Open(_offering(Use.ROOF))


def _canopy(_cells: list[str], known: Known) -> _Open | None:
    if known.says_yes("canopy"):
        return None
    return _Open({"canopy": {"canopy": "true"} | ({} if known.is_in_a_roof else {"use": Use.ROOF.value})})


def _floor(_cells: list[str], known: Known) -> _Open | None:
    """A door's default fall of 0 does not answer such words."""
    use = use_of(known.values)
    if known.is_in_a_roof or use is Use.RAILING:
        return None
    has_a_sill = known.has("sill_height_mm") or default_sill_mm(use, is_indoors(known.values), 0) is not None
    has_a_fall = known.has("fall_height_m", "guard") or known.says_yes("behind_railing")
    asks = tuple(name for name, has in (("sill_height_mm", has_a_sill), ("fall_height_m", has_a_fall)) if not has)
    return _Open({}, asks) if asks else None


def _supports(cells: list[str], known: Known) -> _Open | None:
    """An all-glass door that has a sealed unit is a framed one with no panel."""
    is_one_pane = glazing_of(known.values) is Glazing.SINGLE and not known.has("outer_glazing", "outer_makeup")
    is_unframed = _says(" ; ".join(cells), "unframed") or (is_one_pane and Use.DOOR in known.uses)
    has_them = known.has("supports") or Use.BALCONY_GLAZING in known.uses
    return _Open({}, ("supports",)) if is_unframed and not has_them else None


_ACCEPT = {"accept": msg("Yes, it is a demand")}
_USES = {
    Use.WINDOW: msg("A window"),
    Use.DOOR: msg("A door"),
    Use.BESIDE_DOOR: msg("Beside a door"),
    Use.BY_STAIRS: msg("By stairs"),
    Use.RAILING: msg("A railing"),
    Use.BALCONY_GLAZING: msg("Balcony glazing"),
    Use.ROOF: msg("A roof"),
}


def _labels(*uses: Use) -> dict[str, Message]:
    return {use.value: _USES[use] for use in uses}


TOPICS = {
    UNKNOWN_TYPE: WordKind(
        (),
        msg("This type of window is not known, and was taken to be a window. Say what it is."),
        _labels(*Use),
        lambda _cells, known: None if any(known.uses) or known.is_in_a_roof else _Open(_offering(*Use)),
        assumes=True,
    ),
    UNSOLD_TYPE: WordKind(
        (), msg("This is none of the maker's window types. Say which it is."), {}, lambda _cells, _known: None
    ),
    "door_words": WordKind(
        ("door", "beside_door", "of_a_door"),
        msg("These words speak of a door. Say whether the glass is in one or beside one."),
        _labels(Use.DOOR, Use.BESIDE_DOOR),
        _door,
        names_a_use=True,
    ),
    "railing_words": WordKind(
        ("railing", "of_a_railing"),
        msg("These words speak of a railing. Say whether the glass is one, or stands behind one."),
        _labels(Use.RAILING) | {"behind_railing": msg("Behind a railing")},
        _railing,
        names_a_use=True,
    ),
    "balcony_words": WordKind(
        ("balcony_glazing",),
        msg("These words speak of balcony glazing. Say whether this glass is that."),
        _labels(Use.BALCONY_GLAZING),
        _balcony_glazing,
        names_a_use=True,
    ),
    "roof_words": WordKind(
        ("roof", "of_a_roof"),
        msg("These words speak of a roof. Say whether the glass is in one."),
        _labels(Use.ROOF),
        _roof,
        names_a_use=True,
    ),
    "smoke_vent_words": WordKind(
        ("smoke_vent",),
        msg("A smoke vent can be in a roof or in a wall. Say whether this is in a roof."),
        _labels(Use.ROOF),
        _roof,
        names_a_use=True,
    ),
    "canopy_words": WordKind(
        ("canopy",),
        msg("These words speak of a canopy. Say whether the glass is one."),
        {"canopy": msg("A canopy")},
        _canopy,
        names_a_use=True,
    ),
    "floor_words": WordKind(
        ("french_balcony", "stairs", "near_a_drop", "to_the_floor", "fall"),
        msg("People may fall against this glass. Give its height above the floor, and the fall beyond it."),
        {},
        _floor,
    ),
    "support_words": WordKind(
        ("unframed", "all_glass"), msg("This glass may not be framed all round. Say how it is held."), {}, _supports
    ),
    "fire_words": WordKind(
        ("possible_fire_class", "fire_glass", "fire_rating"),
        msg("These words were taken to ask for fire glass. Say whether they do."),
        _ACCEPT,
        _fire,
        assumes=True,
    ),
    "safety_words": WordKind(
        tuple(_KINDS),
        msg("These words were taken to ask for safety glass. Say whether they do."),
        _ACCEPT,
        _safety,
        assumes=True,
    ),
    "foil_words": WordKind(
        ("foil_name",),
        msg("These words were taken to name the foil. Say whether they do, and correct a make-up that names another."),
        _ACCEPT,
        _foil,
        assumes=True,
    ),
    "sound_words": WordKind(
        ("decibels",),
        msg("These words were taken to ask for sound insulation. Say whether they do."),
        _ACCEPT,
        _sound,
        assumes=True,
    ),
    "sun_words": WordKind(
        ("g_value",),
        msg("These words were taken to limit the g-value. Say whether they do."),
        _ACCEPT,
        _limit("max_g", "g_value", _SHARE, is_a_share=True),
        assumes=True,
    ),
    "ug_words": WordKind(
        ("ug_limit",),
        msg("These words were taken to limit the glass's U-value. Say whether they do."),
        _ACCEPT,
        _limit("max_ug_w_m2k", "ug_limit", _U_VALUE, is_a_share=False),
        assumes=True,
    ),
    "demand_words": WordKind(
        (
            "other_demand",
            "sound",
            "decibels",
            "solar_control",
            "g_value",
            "toughened",
            "laminated",
            "foil",
            "foil_name",
        ),
        msg("These words were taken as a further demand on the glass. Say whether they are."),
        _ACCEPT,
        _other_demands,
        assumes=True,
    ),
}
_ONLY_A_REMARK = msg("Only a remark")
_ANY_WORD = tuple(dict.fromkeys(kind for topic in TOPICS.values() for kind in topic.kinds))
_WORDS_OF_USES = tuple(kind for topic in TOPICS.values() if topic.names_a_use for kind in topic.kinds)
# Under such a heading any value asks for something. Under another, such as Door or Stair, only a yes does.
_ASKING_HEADINGS = ("decibels", "sound", "g_value", "ug_limit", "fire_rating", "other_demand", "fall", "foil", *_KINDS)


def labels_of(topic: str) -> dict[str, Message]:
    """The ways to settle a topic, by the values of its option."""
    if topic == UNSOLD_TYPE:
        return {code: Message("{text}", {"text": code}) for code in known_types()}
    return {**TOPICS[topic].labels, ONLY_A_REMARK: _ONLY_A_REMARK}


def on_an_unsold_type(name: str, read_as: str | None) -> Remark:
    """Offers the maker's types, the nearest first, and the built-in one that the name reads as."""
    labels, known = labels_of(UNSOLD_TYPE), known_types()
    codes = (code for code in nearest_codes(name) if known[code].maker or code == read_as)
    answers = tuple(Answer(code, labels[code], {"type": code}) for code in codes)
    return Remark(UNSOLD_TYPE, TOPICS[UNSOLD_TYPE].said, echo(name, _LONGEST_QUOTED), answers, assumes=False)


def figures_in(cells: list[str]) -> dict[str, str]:
    """The figures of sound and sun that these cells give, by the fields that ask for them.

    >>> figures_in(["Rw+Ctr (dB): 38", "g: 35 %"])
    {'min_rw_ctr_db': '38', 'max_g': '0.35'}
    """
    found = (TOPICS[topic].still_open(cells, Known({}, (), False)) for topic in ("sound_words", "sun_words"))
    return {name: str(figure) for each in found if each for name, figure in each.ways["accept"].items()}


def telling(texts: Iterable[Text]) -> Iterator[Text]:
    """Those of a window's cells that have any such word, each with its heading where that belongs to what it says."""
    for cell in texts:
        text = cell.text[:_LONGEST_READ].strip()
        yes = read_or_none(read_yes_or_no, text) if cell.heading and len(text) < 8 else None
        if cell.heading and (yes is False or not text or is_nothing(text)):
            continue
        if cell.heading and ((yes and text != "1") or _says(cell.heading, *_ASKING_HEADINGS)):
            text = f"{cell.heading.replace(',', ' ')}: {text}"
        elif _says(text, *_KINDS) and _faces_in(cell.heading):
            text = f"{cell.heading}; {text}"
        if _says(text, *_ANY_WORD):
            yield cell._replace(text=text)


def remarks_in(
    cells: Collection[Text], unknown_type: str, known: Known, dismissed: Collection[str]
) -> tuple[Remark, ...]:
    """The open remarks of a window with these `telling` cells. The `dismissed` topics are only remarks."""
    found: list[Remark] = []
    for name, topic in TOPICS.items():
        if name == UNKNOWN_TYPE:
            own = [unknown_type] if unknown_type and not _says(unknown_type, *_WORDS_OF_USES) else []
        else:
            own = [each.text for each in cells if _is_about(each, topic)]
        if name == "smoke_vent_words" and any(each.topic == "roof_words" for each in found):
            continue  # it would ask the same
        if own and name not in dismissed and (left := topic.still_open(own, known)):
            answers = tuple(Answer(way, topic.labels[way], values) for way, values in left.ways.items())
            quoted = echo("; ".join(dict.fromkeys(own)), _LONGEST_QUOTED)
            found.append(Remark(name, topic.said, quoted, answers, topic.assumes, left.asks))
    # Calling one kind of word a remark must not silence another that is still open.
    return tuple(
        replace(each, answers=(*each.answers, _dismissal([*dismissed, each.topic] if found[1:] else [])))
        for each in found
    )


def _is_about(cell: Text, topic: WordKind) -> bool:
    return not (topic.names_a_use and cell.has_given_the_use) and _says(cell.text, *topic.kinds)


def _dismissal(topics: list[str]) -> Answer:
    return Answer(ONLY_A_REMARK, _ONLY_A_REMARK, {"only_remarks": " ".join(topics) or "true"})


def read_only_remarks(value: object) -> frozenset[str]:
    """The topics whose words ask nothing of a window's glass: yes for all, no for none, or their names.

    >>> read_only_remarks("kyllä") == {*TOPICS}, read_only_remarks(False), read_only_remarks("door_words")
    (True, frozenset(), frozenset({'door_words'}))
    """
    named = frozenset(str(value).split())
    return named if named and named <= TOPICS.keys() else frozenset(TOPICS if read_yes_or_no(value) else ())
