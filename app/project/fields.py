"""The two methods as a project uses them, and the fields that a window has besides those of its lights."""

import re
from collections.abc import Collection
from enum import StrEnum
from typing import Annotated

from pydantic import Field, PlainValidator, WithJsonSchema

from app.en16612.pane_fields import COVER_FIELDS
from app.en16612.questions import CheckQuestion, SizeQuestion, read_either
from app.explain.message import msg
from app.glass.cutting import as_cut
from app.glass.notation import read_nominal
from app.inputs.about import About, When, declared
from app.inputs.modules import MODULE_MM, read_module_size
from app.inputs.numbers import Length, Number, tidy
from app.inputs.problems import BadValue, Problem, Refusal
from app.inputs.question import Question, Values
from app.inputs.text import read_line
from app.project.remarks import read_only_remarks
from app.project.types import TYPES, TypeName, is_not_sold, names_a_plain_window, read_type_name, unknown_type
from app.rt.window import CardQuestion

MOST_LIGHTS = 100
QUANTITY = Number("pcs", 0, 100_000)
SIDES = ("width_mm", "height_mm")
FRAME_SIDES = ("frame_width_mm", "frame_height_mm")
SIZE_WAYS = (("size",), FRAME_SIDES, SIDES)
SIZE_FIELDS = ("size", *FRAME_SIDES, *SIDES)
DIVISION_FIELDS = ("columns_mm", "rows_mm")
DEDUCTION_FIELDS = ("side_mm", "bar_mm")
# Whether its glass is in range is told once the division and the deductions are known.
WINDOW_SIDE = Length("mm", 10, 30_000)

_FEWEST_MM_IN_A_PART = 50  # a smaller bare number is modules
_IN_MODULES = re.compile(r"M? ?([0-9]{1,2}(?:[.,][0-9]{1,2})?) ?(M?)")
_SEPARATOR = r"[+;]|, |,(?=[0-9]{3})"
_CARD_GLASS = re.compile(r"(?:([23]) ?[×x] ?)?([0-9]) ?mm")
DEDUCTION = Number("mm", 0, 500)


def too_many_lights() -> BadValue:
    return BadValue("too_long", msg("A window has at most {most} lights.", most=MOST_LIGHTS))


def read_part_mm(text: str) -> float:
    """One column or row of a division, as it is typed.

    >>> [read_part_mm(text) for text in ("12", "4,5M", "600", "0,6 m")]
    [1200.0, 450.0, 600.0, 600.0]
    """
    found = _IN_MODULES.fullmatch(tidy(text))
    modules = float(found[1].replace(",", ".")) if found else 0
    if found and modules and (found[2] or modules < _FEWEST_MM_IN_A_PART):
        return round(modules * MODULE_MM, 3)
    return WINDOW_SIDE.read(text)


def read_parts(value: object) -> tuple[float, ...]:
    """A list of millimetres, or a text like 1200+300 or 12+3."""
    parts = _split(value) if isinstance(value, str) else value if isinstance(value, list | tuple) else [value]
    if len(parts) > MOST_LIGHTS:
        raise too_many_lights()
    return tuple(read_part_mm(str(part)) if isinstance(value, str) else WINDOW_SIDE.read(part) for part in parts)


def _split(text: str) -> list[str]:
    """The parts of a typed division. Spaces part the figures only where nothing else does."""
    text = tidy(text).strip("[]")
    return re.split(_SEPARATOR if re.search(_SEPARATOR, text) else " (?=[0-9])", text)


def _read_type(value: object) -> TypeName:
    if is_not_sold(name := read_line(value)):
        raise unknown_type(value)
    if found := read_type_name(name):
        return found
    if names_a_plain_window(name):
        return TypeName(tidy(name))
    raise unknown_type(value)


def card_glass(text: str) -> tuple[int, int] | None:
    """The panes and the thickness of one sash's glass, as the card's results write it.

    >>> card_glass("2 × 4 mm"), card_glass("5 mm"), card_glass("4-16-4")
    ((2, 4), (1, 5), None)
    """
    found = _CARD_GLASS.fullmatch(text)
    return (int(found[1] or 1), int(found[2])) if found else None


def _read_kept_glass(value: object) -> tuple[tuple[str, ...], ...]:
    """For each light, the glass of each sash."""
    lights = str(value).split(";", MOST_LIGHTS)
    if len(lights) > MOST_LIGHTS:
        raise too_many_lights()
    kept = tuple(tuple(sash.strip() for sash in light.split("|", 1)) if light.strip() else () for light in lights)
    for sash in {sash for light in kept for sash in light if not card_glass(sash)}:
        read_nominal(sash)
    return kept


_KeptGlass = Annotated[
    tuple[tuple[str, ...], ...],
    PlainValidator(_read_kept_glass),
    WithJsonSchema({"type": "string", "examples": ["4 | 4LowE-16Ar-4"]}),
]
_Parts = Annotated[
    tuple[float, ...],
    PlainValidator(read_parts),
    WithJsonSchema({"type": "array", "items": {"type": "number"}, "maxItems": MOST_LIGHTS}),
]
_Size = Annotated[
    tuple[float, float],
    PlainValidator(lambda text: read_module_size(str(text))),
    WithJsonSchema({"type": "string", "examples": ["12x14"]}),
]


class WindowFields(Question):
    type: Annotated[
        Annotated[TypeName, PlainValidator(_read_type), WithJsonSchema({"type": "string"})] | None,
        About(
            msg("Window type"),
            names={code: code for code in TYPES},
            when=(When.WALL, When.MAY_BE_A_UNIT),
            everyday="tyyppi, ikkunatyyppi, ikkunan tyyppi, malli, tuote, nimike, kuvaus, typ, fönstertyp, modell,"
            " produkt, benämning, beskrivning, type, window type, type name, family and type, model, product,"
            " description, family, perhe, perhe ja tyyppi, familj, familj och typ",
            blank=msg("Not chosen"),
        ),
    ] = Field(None, description="MSE, MS2E or MEK; or a name that says the use, such as `Balcony door`.")
    size: Annotated[_Size | None, About(msg("Size"))] = Field(None, description="In modules, like `12x14`.")
    frame_width_mm: Annotated[Annotated[float, WINDOW_SIDE] | None, About(msg("Frame width"))] = Field(
        None, description="The module size less 10 mm."
    )
    frame_height_mm: Annotated[Annotated[float, WINDOW_SIDE] | None, About(msg("Frame height"))] = None
    columns_mm: Annotated[
        _Parts | None,
        About(
            msg("Widths of the lights"),
            terms="pystyjako, ruutujen leveydet, vertikal indelning, column widths",
            group="division",
            hint=msg("From the left, like 1200+300 or 12+3. They add up to the module size."),
            keys="text",
        ),
    ] = Field(None, description="From the left. They add up to the module size, within 20 mm.")
    rows_mm: Annotated[
        _Parts | None,
        About(
            msg("Heights of the lights"),
            terms="vaakajako, ruutujen korkeudet, horisontell indelning, row heights",
            group="division",
            hint=msg("From the bottom."),
            keys="text",
        ),
    ] = Field(None, description="From the bottom. Likewise.")
    side_mm: Annotated[
        Annotated[float, DEDUCTION] | None,
        About(
            msg("Deduction at each edge"),
            terms="reunavähennys, kantavdrag, edge deduction",
            group="deductions",
            blank=msg("default"),
        ),
    ] = Field(None, description="What a light loses of the module size at each held outer edge.")
    bar_mm: Annotated[
        Annotated[float, DEDUCTION] | None,
        About(
            msg("Width of a bar"),
            terms="välikarmin leveys, jakopuitteen leveys, postbredd, mullion width",
            group="deductions",
            blank=msg("default"),
        ),
    ] = Field(None, description="The two lights at a bar lose half of it each.")
    kept_glass: Annotated[
        _KeptGlass | None,
        About(msg("Glass to keep"), hint=msg("It stays wherever it still passes."), keys="text"),
    ] = Field(
        None,
        description="Glass that is kept if it is still `ok`, and else sized anew. The lights are parted by `;`, and"
        " the sashes by `|`, the outer first.",
    )
    only_remarks: Annotated[
        frozenset[str],
        PlainValidator(read_only_remarks),
        WithJsonSchema({"type": "boolean"}),
        About(msg("Only remarks"), hint=msg("The mark and the notes ask nothing of the glass."), keys="text"),
    ] = Field(frozenset(), description="Its notes and its mark ask nothing of the glass.")


_CHEAPEST = msg("The cheapest that will do")


class PackageFields(Question):
    """A light's glass by a maker's code. `packages.py` reads these, so this only declares them."""

    package: Annotated[
        str | None,
        About(
            msg("Package"),
            terms="pakettikoodi, paketkod, package code",
            everyday="lasipaketti, paketti, lasikoodi, glaspaket, paket, glaskod, glass package, glass code",
            blank=_CHEAPEST,
        ),
    ] = Field(None, description="A maker's code for the glass of the inner or only sash, in place of `makeup`.")
    outer_package: Annotated[
        str | None,
        About(
            msg("Outer sash's package"), terms="ulkopuitteen paketti, ytterbågens paket, outer package", blank=_CHEAPEST
        ),
    ] = Field(None, description="Likewise, in place of `outer_makeup`.")


WINDOW_FIELDS = frozenset(WindowFields.model_fields)


Asked = CardQuestion | CheckQuestion | SizeQuestion


class Method(StrEnum):
    RT = "rt"
    EN16612 = "en16612"


FIELDS: dict[Method, tuple[str, ...]] = {
    Method.RT: tuple(CardQuestion.model_fields),
    Method.EN16612: (*SizeQuestion.model_fields, "makeup"),
}
JUDGED_BY_THE_SUPPLIER = ("max_ug_w_m2k", "min_rw_db", "min_rw_ctr_db", "max_g", "must_also")  # Ug only by the card
# What the card does not ask, and must not size in silence: see `card.py`.
WATCHED_FIELDS = (
    "surface",
    "pitch_deg",
    "guard",
    "supports",
    "balcony_glazing",
    "shape",
    "sill_height_mm",
    "fall_height_m",
    "use",
    "indoors",
    "inside_glass",
    "outside_glass",
    "fire_class",
    "behind_railing",
    "canopy",
    *JUDGED_BY_THE_SUPPLIER,
    "left_to_supplier",
    *COVER_FIELDS.values(),
)
LIGHT_FIELDS = {
    Method.RT: (*FIELDS[Method.RT], "makeup", "marks", *WATCHED_FIELDS),
    Method.EN16612: (*FIELDS[Method.EN16612], *PackageFields.model_fields),
}
# Those that can be given for a whole project.
SHARED_FIELDS = {
    method: (
        *(name for name in names if name not in PackageFields.model_fields),
        "type",
        "only_remarks",
        *DEDUCTION_FIELDS,
    )
    for method, names in LIGHT_FIELDS.items()
}

# A file must give one field of each group, or have it given beside it.
NEEDED = {
    Method.RT: (("elevation_m",), ("glazing", "makeup", "type")),
    Method.EN16612: (
        ("glazing", "makeup", "pattern", "type", "use", "package"),
        ("terrain", "wind_pressure_kpa", "indoors"),
        ("building_height_m", "wind_pressure_kpa", "indoors"),
    ),
}
ABOUT = declared(CardQuestion, SizeQuestion, CheckQuestion, WindowFields, PackageFields)
YES_OR_NO_FIELDS = frozenset(name for name, field in SizeQuestion.model_fields.items() if field.annotation is bool)


NO_SITE = Problem(
    "terrain",
    "missing",
    msg("Give the site: the terrain and the building's height or, for the card method, the height above ground."),
)


def method_of_site(names: Collection[str]) -> Method | None:
    """The method whose site these fields give, for where none is named.

    >>> method_of_site({"terrain", "elevation_m"}).value, method_of_site({"elevation_m"}).value, method_of_site(())
    ('en16612', 'rt', None)
    """
    if any(name in names for name in ("terrain", "wind_pressure_kpa", "wind_suction_kpa", "indoors")):
        return Method.EN16612
    return Method.RT if "elevation_m" in names else None


def read_question(method: Method, values: Values) -> Asked:
    return CardQuestion.read_typed(values) if method is Method.RT else read_either(values)


def is_coupled(question: Asked) -> bool:
    return bool(question.outer_glazing if isinstance(question, CardQuestion) else question.outer_panes)


def area_m2(question: Asked) -> float:
    """The area of one pane's true outline, with what stands in a shoe."""
    if isinstance(question, CardQuestion):
        return question.width_mm * question.height_mm / 1e6
    return as_cut(question.outline, 0).area_m2 if question.on_fixings else question.pane_area_m2


def refusals_of(name: str, text: object) -> list[Problem]:
    """The faults of one field's value by itself, without what it lacks or clashes with in other fields."""
    try:
        if name in WINDOW_FIELDS:
            WindowFields.read({name: text})
        elif name in PackageFields.model_fields:
            PackageFields.read({name: str(text)})
        else:
            read_question(Method.RT if name in FIELDS[Method.RT] else Method.EN16612, {name: text})
    except Refusal as refusal:
        return [each for each in refusal.problems if each.field == name and each.code not in ("missing", "conflict")]
    return []
