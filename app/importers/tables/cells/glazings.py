"""Glass as schedules write it: a demand for safety glass, and a glazing in words, as a make-up or as a type's code."""

import re
from functools import lru_cache

from app.en16612.demand_fields import GLASS_KIND, GlassKind
from app.en16612.rules.foils import FOIL_THICKNESS
from app.explain.message import msg
from app.glass.catalogue import in_use, key_of
from app.glass.layers import CAVITY
from app.glass.notation import FIRE_GLASS, read_nominal
from app.inputs.choices import GLAZING, fold, folded, read_yes_or_no
from app.inputs.numbers import tidy
from app.inputs.problems import BadValue, echo
from app.inputs.question import read_or_none
from app.project.types import CODE, LONGEST_NAME, PANE_SUM, TYPES, window_type

_INSIDE, _OUTSIDE = ("inside_glass",), ("outside_glass",)
_FACES = {
    **dict.fromkeys(
        folded(
            "sisä, sis, sisällä, sisäpuoli, sisäpuolella, sisäpuolelle, sisäpuolinen, sisälasi, sisin, sp, in, inne,"
            " sisimmäinen, sisempi, innersta, innerglas, innerglaset, insida, insidan, invändig, invändigt, inv, inre,"
            " innerst, inside, inner, innermost, interior, internal, int"
        ),
        _INSIDE,
    ),
    **dict.fromkeys(
        folded(
            "ulko, ulk, ulkona, ulkopuoli, ulkopuolella, ulkopuolelle, ulkopuolinen, ulkolasi, uloin, up, ut, ute,"
            " utsida, utsidan, utvändig, utvändigt, utv, yttre, ytterst, out, outside, outer, outermost, exterior,"
            " external, ext, ulommainen, ulompi, yttersta, ytterglas, ytterglaset"
        ),
        _OUTSIDE,
    ),
    **dict.fromkeys(
        folded("mp, molemmat, molemmin, molemmilla, molemminpuolinen, båda, bägge, dubbelsidig, dubbelsidigt, both"),
        _INSIDE + _OUTSIDE,
    ),
}
_IDLE_IN_A_DEMAND = folded(
    "lasi, lasit, puoli, puolet, puolin, puolella, puolilla, sekä, glas, sida, sidor, sidorna, på, och, ruta, glass,"
    " side, sides, face, faces, pane, panes, on, the, and, only, vain, endast, bara, y, required, glaset, glasen,"
    " rutan, är, is, are"
)


def _words(text: str) -> list[str]:
    return [*map(fold, re.findall(r"[^\W_]+|\?", re.sub("[✓✔×]", "x", text[:200])))]


def names_a_face(text: str) -> bool:
    return any(word in _FACES for word in _words(text))


def names_a_kind(text: str) -> bool:
    """Whether a word of it is toughened, laminated or safety glass. A yes is none."""
    words = [word for word in _words(text) if word and read_or_none(read_yes_or_no, word) is None]
    return any(read_or_none(GLASS_KIND.read, word) not in (None, GlassKind.ANY) for word in words)


def is_demand(text: str) -> bool:
    """Whether it asks for safety glass in so many words, and says nothing else."""
    return names_a_kind(text) and bool(read_or_none(read_safety_glass, text))


@lru_cache(maxsize=1024)
def read_safety_glass(text: str, in_a_roof: bool = False) -> dict[str, GlassKind]:
    """The kind of glass that a cell asks for each face.

    With no face named it is the inside, but toughened glass in a roof is on top.

    >>> {face: kind.value for face, kind in read_safety_glass("ulko karkaistu, sisä laminoitu").items()}
    {'outside_glass': 'toughened', 'inside_glass': 'laminated'}
    """
    cause = msg(
        "“{typed}” was not understood. Write inside, outside or both, and toughened or laminated if it matters.",
        typed=echo(text),
    )
    faces: list[tuple[str, ...]] = []
    kinds: list[GlassKind] = []
    order = ""
    for word in _words(text):
        kind = read_or_none(GLASS_KIND.read, word) if word else None
        if word in _FACES:
            faces.append(_FACES[word])
            order += "f"
        elif kind in (GlassKind.TOUGHENED, GlassKind.LAMINATED):
            kinds.append(kind)
            order += "k"
        elif kind is not GlassKind.SAFETY and word not in _IDLE_IN_A_DEMAND:
            raise BadValue("invalid_choice", cause)
    if not order and not re.search(r"[^\W_]|[✓✔×]", text):
        raise BadValue("invalid_choice", cause)
    if len(set(kinds)) > 1:
        if order not in ("fkfk", "kfkf") or sorted(faces) != [_INSIDE, _OUTSIDE]:
            raise BadValue("invalid_choice", cause)
        return {face: kind for [face], kind in zip(faces, kinds, strict=True)}
    kind = kinds[0] if kinds else GlassKind.SAFETY
    unnamed = _OUTSIDE if in_a_roof and kind is GlassKind.TOUGHENED else _INSIDE
    return {face: kind for named in faces or [unnamed] for face in named}


_COUNT_WORDS = {
    1: "1|yksi(?:n(?=kert))?|en(?:kelt?)?|single",
    2: "2|kaksi(?:n(?=kert))?|tupla|två|dubbelt?|double",
    3: "3|kolmi(?:n(?=kert))?|tripla|tre|trippelt?|triple",
    4: "4|neli(?:n(?=kert))?|fyr|quadruple",
}
# What may follow the count and change nothing. A word such as karkaistu would, so it is not among them.
_IDLE = re.compile(
    "(?:[-,() ]|kertainen|kert\\.?|kerroksinen|lasinen|lasitus|lasia|lasi|eristys|umpio|elementti|selektiivi|energia"
    "|kirkas|glasat|glass|glas|isoler|ruta|kassett|energi|klar|glazing|glazed|panes?|insulat(?:ed|ing)|sealed|unit"
    "|igu|clear|argon|low-?e|ikkuna|fönster|window|koppla(?:de?|t)|coupled|k|s|x)*+"
)
_OF_STRENGTH = r"(?:LAM|VSG|ESG|TVG|PVB|TL|HS)\b"  # which is never dropped as if it were a type's suffix
_CODE_AND_SUFFIXES = re.compile(
    rf"(?:MS2?E|MEK)\w*(?:[- ](?!{_OF_STRENGTH})(?:[A-Z]{{1,3}}|[0-9]{{3}})\b(?! [^\W\d]))*", re.IGNORECASE
)
_SHORT_MAKEUP = re.compile(r"(?<![\w.,])[23]K ?[0-9]", re.IGNORECASE)
_FIRST_NUMBER = re.compile(r"(?<![0-9(])[0-9]+(?:[.,][0-9]+)?")
_PANE = re.compile(r"[3-6]|8|1[0259]|(?:[3-6]|8|1[02]){2}(?:[.,][1-9])?|(?:[68]|1[026])[.,][0-9]{1,2}")
_PLAIN_PANE = re.compile(r"\b(?:taso|float-?|erillis|plan)(?:lasi|glas)\b|\bfloat(?: glass)?\b", re.IGNORECASE)
_OF_GLASS = re.compile(r"[0-9]K\b|las|glaz|pane|kertai|[dt]gu", re.IGNORECASE)  # unlike Double bedroom
_MORE_PANES = re.compile(
    r"(?<!Rw)(?<!Rw )\+|\b[1-4] ?(?:K\b|-?[gl]l?as)|erillis|puit|båg|sash|koppl|coupled|secondary|single|double|enkel",
    re.IGNORECASE,
)
THICKNESS = re.compile(r"\b[0-9]{1,2} ?mm\b")


def foil_without_thickness(text: str) -> str:
    """What a foil's cell says besides how thick the foil is.

    >>> foil_without_thickness("SGP 1,52 mm"), foil_without_thickness("0.76 PVB"), foil_without_thickness("0,76")
    ('SGP', 'PVB', '')
    """
    return re.sub(f"{FOIL_THICKNESS}(?: ?mm)?", "", text).strip(" ,")


def names_a_type(text: str) -> bool:
    """Whether a text is meant as a window type's code, even one that is not known."""
    try:
        return window_type(text) is not None
    except BadValue:
        return True


def names_a_code(text: str) -> bool:
    """Whether a text has the code of a known type. Texts like 2+1 or MS-5 do not count, as they may be other things."""
    code = CODE.search(tidy(text[:LONGEST_NAME]))
    return bool((code and code[1] in TYPES) or (not text.isdigit() and key_of(text) in in_use().types))


def code_in(text: str) -> str:
    """A type's code with its suffixes, as it is written among other words."""
    found = _CODE_AND_SUFFIXES.search(tidy(text))
    return found[0] if found else ""


def without_type(text: str) -> str:
    """What a glazing's cell says besides a type's code.

    >>> without_type("MEK-A 3K"), without_type("MSE (2+1)"), without_type("2+1 lasia")
    ('3K', '', '')
    """
    if key_of(text) in in_use().types:
        return ""
    rest = re.sub(PANE_SUM.pattern, "", _CODE_AND_SUFFIXES.sub("", tidy(text)), flags=re.IGNORECASE)
    return "" if _IDLE.fullmatch(rest.lower()) else rest.strip(" ,()/-")


@lru_cache(maxsize=1024)
def panes_in_words(text: str) -> int | None:
    """The number of panes that a text gives, if it says nothing else that matters.

    >>> panes_in_words("3-kertainen eristyslasielementti"), panes_in_words("2-glas isolerruta"), panes_in_words("3K4")
    (3, 2, None)
    """
    try:
        return GLAZING.read(text).panes
    except BadValue:
        words = tidy(text[:LONGEST_NAME]).lower()
    for panes, pattern in _COUNT_WORDS.items():
        found = re.search(pattern, words)
        if found and found[0] != words and all(map(_IDLE.fullmatch, (words[: found.start()], words[found.end() :]))):
            return None if words.startswith("-") else panes
    return None


@lru_cache(maxsize=1024)
def panes_and_words(text: str) -> tuple[int | None, str]:
    """The count of panes, and the other words before or after it. With no plain count, the whole text.

    >>> panes_and_words("2K-elementti, sisin lasi karkaistu"), panes_and_words("toughened triple glazing")
    ((2, 'sisin lasi karkaistu'), (3, 'toughened'))
    >>> panes_and_words("2K + erillislasi")[0], panes_and_words("1 lasi karkaistu")[0]
    (None, None)
    """
    if panes := panes_in_words(text):
        return panes, ""
    words = text.replace("(", " (").split() if len(text) <= LONGEST_NAME else []
    cuts = range(1, len(words))
    splits = [*((words[:cut], words[cut:]) for cut in reversed(cuts)), *((words[cut:], words[:cut]) for cut in cuts)]
    for count, rest in ((" ".join(one), " ".join(other)) for one, other in splits):
        is_plain = not re.match("[0-9]+(?: |$)", count) or count.endswith(",")  # 1 lasi karkaistu may be one of three
        if (
            is_plain
            and (_OF_GLASS.search(count) or names_a_kind(rest))
            and (panes := panes_in_words(count.strip(",;:")))
        ):
            is_words = re.search(r"[^\W\d]{2}", rest) and not _MORE_PANES.search(rest)
            return (panes, rest.strip(" ,;:()")) if is_words else (None, text)
    return None, text


def outer_panes_and_words(text: str) -> tuple[int | None, str]:
    """An outer sash's count of panes, and the other words. One pane is often given only by its kind or thickness.

    >>> outer_panes_and_words("tasolasi"), outer_panes_and_words("karkaistu 4 mm"), outer_panes_and_words("alumiini")[0]
    ((1, ''), (1, 'karkaistu 4 mm'), None)
    """
    panes, rest = panes_and_words(text)
    if panes or (is_makeup(text) and panes_in_makeup(text) != 1) or _MORE_PANES.search(_PLAIN_PANE.sub("", text)):
        return panes, rest
    if _PLAIN_PANE.search(text) or THICKNESS.fullmatch(text) or names_a_kind(text):
        return 1, _PLAIN_PANE.sub("", text).strip(" ,")
    return None, text


def panes_in_makeup(text: str) -> int | None:
    """The number of panes in a make-up, or None if it cannot be read. The calculation names that fault."""
    try:
        return len(read_nominal(text).panes)
    except BadValue:
        return None


def is_makeup(text: str) -> bool:
    """Whether a cell in a glazing's column is a make-up, even one that cannot be read. A bare number counts panes."""
    panes, words = panes_and_words(text)
    if panes and (not words or is_demand(words)):
        return False
    try:
        read_nominal(text)
    except BadValue as error:
        return error.code == "ambiguous_makeup" or (error.code == FIRE_GLASS and not panes) or looks_like_a_makeup(text)
    return not text.isdigit()


def looks_like_a_makeup(text: str) -> bool:
    """Whether a pane, a cavity and a pane stand somewhere in a text, even one that cannot be read.

    >>> [looks_like_a_makeup(text) for text in ("4S(3)-16Ar-S(3)4", "4+2K4-16 sel", "2024-12-04", "4-12-2024", "9+9+3")]
    [True, True, False, False, False]
    """
    text = tidy(text[:LONGEST_NAME])
    if _SHORT_MAKEUP.search(text):
        return True
    makeup = read_or_none(read_nominal, text) if re.search("[A-Za-z]", text) else None
    if makeup and makeup.cavities_mm and (makeup.finish or len(text) > 5):  # T4-12 may be a mark
        return True
    layers = [found[0] if (found := _FIRST_NUMBER.search(part)) else "" for part in re.split("[-/|]", text)]
    numbers = list(filter(None, layers))
    return not re.search("[0-9]{4}[-/]|[-/][0-9]{4}$", text) and any(
        _PANE.fullmatch(outer) and _PANE.fullmatch(inner) and CAVITY.low <= float(gap.replace(",", ".")) <= CAVITY.high
        for outer, gap, inner in zip(numbers, numbers[1:], numbers[2:], strict=False)
    )
