"""What the current method asks, and which of its fields contradict one another."""

from collections.abc import Mapping
from contextlib import nullcontext
from dataclasses import replace
from enum import StrEnum
from typing import Annotated, Any, Self, cast

from pydantic import (
    ConfigDict,
    Field,
    ModelWrapValidatorHandler,
    PlainSerializer,
    PlainValidator,
    ValidationError,
    WithJsonSchema,
    field_validator,
    model_validator,
)

from app.en16612.demand_fields import DemandFields
from app.en16612.floor_fields import FloorFields
from app.en16612.load_fields import FOIL_FIELDS, LoadFields
from app.en16612.rules.uses import is_above_any_guard
from app.en16612.use_defaults import use_defaults, use_field, use_problems, with_its_use
from app.explain.message import msg
from app.glass.catalogue import Taught, in_use, key_of, read_taught, taught
from app.glass.layers import CAVITY, DEFAULT_CAVITY_MM
from app.glass.makeup import LOW_E, Coating, Gas, Makeup
from app.glass.notation import NominalMakeup, PatternText, SashMakeup, read_nominal
from app.inputs.about import About, When
from app.inputs.choices import Choice, Glazing, GlazingChoice, OuterGlazingChoice, YesOrNo, is_nothing
from app.inputs.problems import BadValue, Conflict, Refusal, echo, first_few, not_one_of
from app.inputs.question import is_given, problems_of, read_or_none
from app.plate.lookup import Analysis
from app.plate.outline import Supports
from app.plate.outline_fields import UNIT_WITH_A_FREE_EDGE
from app.plate.pane import AnalysisChoice

_GAS = Choice(Gas, {Gas.AIR: "ilma, luft", Gas.ARGON: "Ar, arg", Gas.KRYPTON: "Kr"})
_NOT_STATED = msg("Not stated")


def _says_none(value: object) -> bool:
    return value is None or is_nothing(str(value).strip())


def _read_coating(value: object) -> Coating | None:
    if isinstance(value, Coating):
        return value
    if _says_none(value):
        return None
    catalogue, key = in_use(), key_of(str(value)[:100])
    for found in (catalogue.marks.get(key), catalogue.coatings.get(key)):
        if isinstance(found, Coating):
            return found
    raise not_one_of(str(value), ("none", *first_few([echo(each) for each in catalogue.coatings.values()], 20)))


def _read_gas(value: object) -> Gas | None:
    return None if _says_none(value) else _GAS.read(value)


def _or_null(schema: dict[str, object]) -> WithJsonSchema:
    return WithJsonSchema({"anyOf": [schema, {"type": "null"}]})


_AS_TEXT = PlainSerializer(lambda value: str(value or "none"), return_type=str)
CoatingChoice = Annotated[
    Coating | None,
    PlainValidator(_read_coating),
    _AS_TEXT,
    _or_null({"type": "string", "examples": ["LowE"]}),
    About(
        msg("Coating"),
        names={"": _NOT_STATED, LOW_E: LOW_E},
        when=(When.MAY_BE_A_UNIT,),
        everyday="coating, pinnoite, beläggning",
        group="choice",
    ),
]
GasChoice = Annotated[
    Gas | None,
    PlainValidator(_read_gas),
    _AS_TEXT,
    _or_null({"type": "string", "enum": [*map(str, Gas), "none"]}),
    About(
        msg("Gas"),
        _GAS,
        {"": _NOT_STATED, "air": msg("Air"), "argon": msg("Argon"), "krypton": msg("Krypton")},
        when=(When.MAY_BE_A_UNIT,),
        everyday="gas, kaasu, täytekaasu, gasfyllning, gas fill",
        group="choice",
    ),
]
Marks = Annotated[
    Taught | None,
    PlainValidator(lambda value: None if value is None else read_taught(value)),
    PlainSerializer(lambda marks: dict(marks or ()), return_type=dict[str, str]),
    _or_null({"type": "object", "additionalProperties": {"type": "string"}}),
    About(
        msg("Meanings of marks"),
        everyday="marks, merkintöjen selitykset",
        group="more",
        hint=msg("For a supplier's marks in a make-up, like KN=LowE; Spacer=none."),
        keys="text",
    ),
]


class Preference(StrEnum):
    WEIGHT = "weight"
    COST = "cost"


PREFERENCE = Choice(
    Preference,
    {
        Preference.WEIGHT: "lightest, paino, kevyin, vikt, lättast",
        Preference.COST: "cheapest, price, hinta, edullisin, halvin, pris, kostnad, billigast",
    },
)

SIZING_FIELDS = ("glazing", "cavity_mm", "pattern", "coating", "gas")

_HAVE_DEFAULTS = ("use", "indoors", "pattern", "balcony_glazing")
_NULL_IS_THE_DEFAULT = ("small_unit_rule", "prefer", "coating", "gas")


class Situation(DemandFields, FloorFields, LoadFields):
    """A light and all that acts on it, whatever its glass."""

    analysis: AnalysisChoice = Analysis.NONLINEAR
    small_unit_rule: Annotated[
        YesOrNo,
        About(
            msg("Small-unit rule"),
            when=(When.MAY_BE_A_UNIT,),
            terms="pienten elementtien sääntö, pienlasisääntö, regel för små rutor",
            group="choice",
            hint=msg(
                "Eases the seasons' pressure on sealed units of up to 2 m², as DIN 18008-2 allows. A result that rests"
                " on it says so."
            ),
        ),
    ] = Field(True, description="Eases the seasons on units of up to 2 m² (DIN 18008-2).")
    prefer: Annotated[
        Preference,
        PREFERENCE.validator,
        About(
            msg("Prefer"),
            PREFERENCE,
            {"cost": msg("Cheapest"), "weight": msg("Lightest")},
            everyday="valinta, valintaperuste, optimointi, urval, prefer",
        ),
    ] = Field(Preference.COST, description="Which option sizing recommends.")
    outer_glazing: OuterGlazingChoice = Field(
        None, description="The outer sash of a coupled window, to be sized. The other fields are then the inner one's."
    )
    outer_makeup: Annotated[
        SashMakeup | None,
        About(
            msg("Outer sash's make-up"),
            when=(When.WALL, When.MAY_BE_A_UNIT),
            terms="ulkopuitteen rakenne, ulkopuitteen lasirakenne, ytterbågens uppbyggnad, outer make-up",
            blank=msg("empty: find the glass"),
            keys="text",
        ),
    ] = Field(None, description="The outer sash of a coupled window, to be checked.")
    marks: Marks = Field(None, description='What unknown marks in a make-up mean, like `{"KN": "LowE"}`.')

    @property
    def outer_panes(self) -> int:
        """How many panes the outer sash has: 0 unless the window is coupled."""
        if self.outer_makeup:
            return len(self.outer_makeup.panes)
        return self.outer_glazing.glazing.panes if self.outer_glazing else 0

    @field_validator("outer_makeup")
    @classmethod
    def _fits_an_outer_sash(cls, makeup: Makeup | None) -> Makeup | None:
        if makeup and makeup.glazing is Glazing.TRIPLE:
            raise BadValue("invalid_makeup", msg("An outer sash holds one pane or a double unit."))
        return makeup

    @classmethod
    def _with_the_defaults_of_its_use(cls, values: dict[str, Any], handler: ModelWrapValidatorHandler[Self]) -> Self:
        """Fills in what the use implies. That does not count as given, so a result lists it as assumed."""
        if values.keys().isdisjoint(_HAVE_DEFAULTS):
            return handler(values)
        problems, said_by = list(use_problems(values)), use_field(values)
        values = with_its_use(values)
        # The rest is read without the values that contradict, so that every fault is named at once.
        contrary = {problem.field for problem in problems} - {"use", "indoors"}
        values = {name: value for name, value in values.items() if name not in contrary}
        defaults = {name: value for name, value in use_defaults(values).items() if name in cls.model_fields}
        try:
            question = handler(values | defaults)
        except ValidationError as error:
            problems += [problem for problem in problems_of(error) if problem.field not in contrary]
        except Refusal as refusal:
            problems += refusal.problems
        if problems:
            raise Refusal(*(replace(each, field=said_by) if each.field == "use" else each for each in problems))
        question.model_fields_set.difference_update(defaults)
        return question

    @model_validator(mode="wrap")
    @classmethod
    def _read_as_a_whole(cls, values: Any, handler: ModelWrapValidatorHandler[Self]) -> Self:
        """Reads the values with their taught marks known, and with what their make-up and their use imply."""
        if not isinstance(values, dict):
            return handler(values)
        if None in values.values():
            values = {
                name: each for name, each in values.items() if each is not None or name not in _NULL_IS_THE_DEFAULT
            }
        with taught(values["marks"]) if "marks" in values else nullcontext():
            return cls._with_the_defaults_of_its_use(with_its_outer_sash(values), handler)


def with_its_outer_sash(values: dict[str, Any]) -> dict[str, Any]:
    """The values with `outer_makeup` filled in from a `makeup` that names both sashes."""
    makeup = read_or_none(read_nominal, values.get("makeup"))
    if makeup and makeup.outer_sash and not is_given(values.get("outer_makeup")):
        return values | {"outer_makeup": makeup.outer_sash}
    return values


class CheckQuestion(Situation):
    """A make-up to check. Give the site (`terrain`, `building_height_m`, …) or the wind itself, but not both."""

    makeup: Annotated[
        NominalMakeup,
        About(
            msg("Make-up"),
            headings="rakenne, lasin rakenne, glasuppbyggnad, glaskombination, build-up, glass make-up, composition",
        ),
    ] = Field(description="Outside first, like `6T-16-44.2`. Nominal thicknesses.")

    @model_validator(mode="after")
    def _has_no_contradiction(self) -> Self:
        outer, other = self.makeup.outer_sash, self.outer_makeup
        if outer and not (other and (outer, outer.foils) == (other, other.foils)):
            raise Conflict("makeup", "outer_makeup", message=msg("These give the outer sash two make-ups."))
        refuse_contradictions(self, "makeup", self.makeup.glazing)
        return self


class SizeQuestion(Situation):
    """A window to find the glass for. Give the site (`terrain`, `building_height_m`, …) or the wind itself."""

    model_config = ConfigDict(json_schema_extra=lambda schema: schema["required"].remove("glazing"))

    glazing: GlazingChoice = Field(description="Required, unless the `pattern` or the `use` says it.")
    cavity_mm: Annotated[
        float,
        CAVITY,
        About(
            msg("Cavity"),
            when=(When.MAY_BE_A_UNIT,),
            headings="välilista, spaltbredd, distans, spacer, cavity width",
            group="choice",
        ),
    ] = DEFAULT_CAVITY_MM
    pattern: Annotated[
        PatternText | None,
        About(
            msg("Pattern of the make-up"),
            when=(When.MAY_BE_A_UNIT,),
            everyday="pattern, rakennemalli, rakennekaava, uppbyggnadsmall",
            group="demands",
            hint=msg("Like ?-16-4-18-?: only the panes marked ? are found. It replaces the glazing and the cavity."),
            blank=msg("none"),
            keys="text",
        ),
    ] = Field(None, description="In place of `glazing` and `cavity_mm`: only the panes marked `?` are sized.")
    coating: CoatingChoice = Field(
        cast(Coating, LOW_E),  # a name, as each stock has its own
        validate_default=True,
        description="A name in the stock, or `none`. On face 3, or on faces 2 and 5; solar control on face 2 alone.",
    )
    gas: GasChoice = Field(Gas.ARGON, description="In every cavity, or `none`. It does not change the strength.")

    @model_validator(mode="after")
    def _has_no_contradiction(self) -> Self:
        if self.pattern:
            cause = msg("A pattern says the panes and the cavities. Leave the other value out.")
            if self.glazing is not self.pattern.glazing:
                raise Conflict("pattern", "glazing", message=cause)
            if self.cavity_mm != DEFAULT_CAVITY_MM and {self.cavity_mm} != {*self.pattern.cavities_mm}:
                raise Conflict("pattern", "cavity_mm", message=cause)
        refuse_contradictions(self, "pattern" if self.pattern else "glazing", self.glazing)
        return self


def read_either(values: Mapping[str, object]) -> CheckQuestion | SizeQuestion:
    """Reads a form or a row: as a check if it has a make-up, and else as a sizing."""
    if is_given(values.get("makeup")):
        return CheckQuestion.read_typed({field: text for field, text in values.items() if field not in SIZING_FIELDS})
    return SizeQuestion.read_typed(values)


def refuse_contradictions(given: Situation, glazing_field: str, glazing: Glazing) -> None:
    """Refuses fields that are each in order and cannot all be right. Any may be the wrong one, so all are named.

    `glazing_field` is the one that says how many panes the inner sash has.
    """
    if given.interlayer and given.interlayer_family is not None:
        raise Conflict(*FOIL_FIELDS, message=msg("Give either the foil or its interlayer family, not both."))
    if given.fall_height_m is not None:
        _of_a_fall(given)
    if given.outer_panes:
        _of_an_outer_sash(given)
    if given.guard:
        _of_a_guard(given)
    if given.supports not in (Supports.FOUR, Supports.BOLTS):
        _of_a_free_edge(given, glazing_field, glazing)


def _of_a_fall(given: Situation) -> None:
    if given.is_roof:
        cause = msg("A roof has no fall beyond it. Choose a wall, or leave the fall out.")
        raise Conflict("fall_height_m", _surface_field(given), message=cause)


def _of_an_outer_sash(given: Situation) -> None:
    if given.is_roof:
        cause = msg("A coupled window stands in a wall. Choose a wall, or leave the outer sash out.")
        raise Conflict(_outer_field(given), _surface_field(given), message=cause)
    if given.outer_glazing and given.outer_glazing.glazing.panes != given.outer_panes:
        cause = msg("The outer sash's make-up has another number of panes than its glazing.")
        raise Conflict("outer_makeup", "outer_glazing", message=cause)


def _of_a_guard(given: Situation) -> None:
    if given.is_roof:
        raise Conflict(
            "guard", _surface_field(given), message=msg("A roof guards no fall. Choose a wall, or leave the guard out.")
        )
    if given.sill_height_mm is not None and is_above_any_guard(given.use, given.sill_height_mm, given.guard_height_mm):
        cause = msg(
            "The glass begins at or above the guard's height, {height} mm, so it takes none of the guard's loads.",
            height=given.guard_height_mm,
        )
        raise Conflict("guard", "sill_height_mm", "guard_height_mm", message=cause)


def _of_a_free_edge(given: Situation, glazing_field: str, glazing: Glazing) -> None:
    if glazing is not Glazing.SINGLE:
        raise Conflict("supports", glazing_field, message=UNIT_WITH_A_FREE_EDGE)
    if given.outer_panes:
        raise Conflict("supports", _outer_field(given), message=msg("A coupled window is held on every edge."))


def _outer_field(given: Situation) -> str:
    return "outer_makeup" if given.outer_makeup else "outer_glazing"


def _surface_field(given: Situation) -> str:
    return "surface" if "surface" in given.model_fields_set else "use"
