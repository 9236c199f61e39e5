"""The fields of the actions other than a site's wind, and of how they are combined."""

from typing import Annotated, Any

from pydantic import Field, ValidationInfo, WithJsonSchema, field_validator

from app.en16612.actions.factors import ConsequenceClass, WindDuration
from app.en16612.pane_fields import PaneFields
from app.explain.message import Message, msg
from app.glass.catalogue import FOIL_WORDS
from app.glass.makeup import Foil
from app.inputs.about import About, When, declared
from app.inputs.choices import Choice, YesOrNo
from app.inputs.numbers import HeightM, Number
from app.inputs.problems import BadValue
from app.loads.coefficients import Surface
from app.loads.site import Site, surface_so_far

CONSEQUENCE_CLASS = Choice(ConsequenceClass, {ConsequenceClass.INFILL: "täyteosa, utfyllnad"})
WIND_DURATION = Choice(WindDuration, {WindDuration.STORM: "myrsky", WindDuration.GUST: "puuska, vindby, by"})
INTERLAYER_FAMILIES = (0, 1, 2)
_MORE_FOIL_WORDS = {
    Foil.PVB: "ordinary, ordinary PVB, standard, tavallinen, tavallinen PVB, normaali, vakio, vanlig, vanlig PVB,"
    " kirkas PVB, klar PVB, clear PVB",
    Foil.ACOUSTIC: "acoustic PVB, akustinen PVB, akustinen kalvo, akustisk PVB, akustisk folie, Stadip Silence",
    Foil.STIFF_PVB: "stiff, jäykkä, jäykkä kalvo, styv, styv folie",
    Foil.IONOPLAST: "ionomer, ionomeeri, jonomer",
    Foil.UNKNOWN: "tuntematon, tuntematon kalvo, ei tiedossa, okänd, okänd folie",
}
FOIL = Choice(Foil, {foil: ", ".join((*FOIL_WORDS[foil], more)) for foil, more in _MORE_FOIL_WORDS.items()})
FOIL_NAMES: dict[str, Message] = {
    Foil.PVB: msg("Ordinary PVB"),
    Foil.ACOUSTIC: msg("Acoustic PVB"),
    Foil.STIFF_PVB: msg("Stiff PVB"),
    Foil.IONOPLAST: msg("Ionoplast"),
    Foil.UNKNOWN: msg("Unknown foil"),
}

FOIL_FIELDS = ("interlayer", "interlayer_family")
DIRECT_WIND_FIELDS = ("wind_pressure_kpa", "wind_suction_kpa")
SITE_WIND_FIELDS = tuple(name for name, about in declared(Site).items() if When.SITE in about.when)

_WindKpa = Annotated[float, Number("kPa", 0, 20)]
_TemperatureK = Annotated[float, Number("K", -70, 70)]
_AirPressureKpa = Annotated[float, Number("kPa", -10, 10)]
_Family = Annotated[int, Number("", 0, 2), WithJsonSchema({"type": "integer", "enum": list(INTERLAYER_FAMILIES)})]


def _of_the_seasons(label: Message, hint: Message | None = None) -> About:
    return About(label, when=(When.MAY_BE_A_UNIT,), group="seasons", hint=hint, keys="text")


class _DirectWind(PaneFields):
    """A wind that is given in place of a site. Its fields come before the site's, whose rules depend on them."""

    wind_pressure_kpa: Annotated[
        _WindKpa | None,
        About(msg("Net wind pressure"), when=(When.DIRECT_WIND,), headings="tuulenpaine, vindtryck, wind pressure"),
    ] = Field(None, description="Net and unfactored, in place of the site.")
    wind_suction_kpa: Annotated[
        _WindKpa | None,
        About(msg("Net wind suction"), when=(When.DIRECT_WIND,), headings="tuulen imu, imu, vindsug, wind suction"),
    ] = Field(None, validate_default=True, description="Likewise; a magnitude.")


class LoadFields(Site, _DirectWind):
    ground_snow_kpa: Annotated[
        Annotated[float, Number("kPa", 0, 15)] | None,
        About(
            msg("Snow on the ground"),
            when=(When.ROOF,),
            headings="lumikuorma, snölast, snow load, ground snow",
            hint=msg("In Finland about 2.0–3.5 kPa."),
        ),
    ] = Field(None, validate_default=True, description="s_k. Required on roofs.")
    wall_above_m: Annotated[
        HeightM | None,
        About(
            msg("Taller wall nearby"),
            when=(When.ROOF,),
            terms="viereisen seinän korkeus, korkeampi seinä, yläpuolinen seinä, kinostava seinä, högre vägg,"
            " vägg ovanför, angränsande väggs höjd, wall above, taller wall",
            hint=msg("Its height above the glass's lowest edge, if it is within 6 m; 0 if there is none."),
        ),
    ] = Field(None, description="The height of a taller wall within 6 m, where snow drifts; or 0. A roof needs it.")
    sliding_snow: Annotated[
        YesOrNo | None,
        About(
            msg("Snow can slide onto the glass"),
            names={"": msg("Not given")},
            when=(When.ROOF,),
            terms="liukuva lumi, putoava lumi, snöras, rasande snö, sliding snow",
            hint=msg("From a higher roof of over 15° that has no snow guards."),
        ),
    ] = Field(None, description="Needed under a taller wall. If true, `snow_shape_factor` is needed.")
    canopy: Annotated[
        YesOrNo,
        About(
            msg("Open canopy"),
            when=(When.ROOF,),
            everyday="katos, avokatos, skärmtak, canopy",
            hint=msg("The wind blows under it too, so its pressure and suction must be given."),
            listed=True,
        ),
    ] = Field(False, description="A roof that is open below. It needs `wind_pressure_kpa` and `wind_suction_kpa`.")
    snow_shape_factor: Annotated[
        Annotated[float, Number("", 0, 4)] | None,
        About(msg("Snow shape factor"), when=(When.ROOF,), group="more", blank=msg("by the pitch and the wall")),
    ] = Field(None, description="μ. It replaces the one found from the pitch and `wall_above_m`.")
    consequence_class: Annotated[
        Annotated[ConsequenceClass, CONSEQUENCE_CLASS.validator] | None,
        About(
            msg("Consequence class"),
            CONSEQUENCE_CLASS,
            {"infill": msg("Infill"), "CC1": "CC1", "CC2": "CC2", "CC3": "CC3"},
            group="more",
            blank=msg("Default: by what the glass is"),
        ),
    ] = Field(None, description="If left out: `infill` on walls, `CC2` on roofs.")
    wind_duration: Annotated[
        WindDuration,
        WIND_DURATION.validator,
        About(msg("Wind duration"), WIND_DURATION, {"storm": msg("Storm"), "gust": msg("Gust")}, group="more"),
    ] = WindDuration.STORM
    summer_temperature_change_k: Annotated[_TemperatureK, _of_the_seasons(msg("Summer temperature change"))] = 20.0
    summer_air_pressure_change_kpa: Annotated[
        _AirPressureKpa, _of_the_seasons(msg("Summer air pressure change"))
    ] = -2.0
    winter_temperature_change_k: Annotated[_TemperatureK, _of_the_seasons(msg("Winter temperature change"))] = -25.0
    winter_air_pressure_change_kpa: Annotated[_AirPressureKpa, _of_the_seasons(msg("Winter air pressure change"))] = 4.0
    altitude_change_m: Annotated[
        float,
        Number("m", -1500, 1500),
        _of_the_seasons(msg("Altitude above the factory"), msg("All are changes since the unit was sealed.")),
    ] = Field(0.0, description="Above the unit's factory.")
    interlayer: Annotated[
        Annotated[Foil, FOIL.validator] | None,
        About(
            msg("Foil"),
            FOIL,
            FOIL_NAMES,
            terms="kalvotyyppi, kalvon tyyppi, välikalvo, laminointikalvo, folietyp, mellanskikt, laminatfolie,"
            " foil type, interlayer type",
            everyday="kalvo, folie, foil",
            group="choice",
            hint=msg("Of each laminate that names none. Where sound is left to the supplier, the default is acoustic."),
            blank=msg("Default: ordinary PVB"),
        ),
    ] = Field(
        None,
        description="The foil of each laminate that names none. If left out: `pvb`, or `acoustic` where a sound demand"
        " is left to the supplier.",
    )
    interlayer_family: Annotated[
        _Family | None,
        About(
            msg("Interlayer family"),
            names={"0": msg("0, no shear transfer"), "1": msg("1, ordinary"), "2": msg("2, stiff")},
            group="choice",
            hint=msg("In place of the foil, if its supplier states a family."),
            blank=msg("Default: by the foil"),
        ),
    ] = Field(None, description="In place of `interlayer`: every laminate then takes ω from EN 16612, Annex D.")

    @field_validator("wind_suction_kpa")
    @classmethod
    def _comes_with_the_pressure(cls, suction_kpa: float | None, info: ValidationInfo) -> float | None:
        if "wind_pressure_kpa" in info.data and (info.data["wind_pressure_kpa"] is None) != (suction_kpa is None):
            raise BadValue("missing", msg("Give both the wind pressure and the wind suction, or neither."))
        return suction_kpa

    @field_validator(*SITE_WIND_FIELDS)
    @classmethod
    def _one_source_of_wind(cls, value: Any, info: ValidationInfo) -> Any:
        # A field that is not in the data was given, and refused.
        direct = any(info.data.get(field, "refused") is not None for field in DIRECT_WIND_FIELDS)
        # Generated clients send the defaults too, and those say nothing.
        if direct and value != cls.model_fields[str(info.field_name)].default:
            raise BadValue("conflict", msg("Give either the site or the wind's pressure and suction, not both."))
        if not direct and value is None and info.field_name in ("terrain", "building_height_m"):
            raise BadValue(
                "missing", msg("Give the terrain and the building's height, or the wind's pressure and suction.")
            )
        return value

    @field_validator("ground_snow_kpa", "wall_above_m", "sliding_snow", "snow_shape_factor")
    @classmethod
    def _snow_lies_on_roofs(cls, value: float | None, info: ValidationInfo) -> float | None:
        if value and info.data.get("surface") is Surface.WALL:
            raise BadValue("conflict", msg("Snow does not lie on a wall. Choose a kind of roof, or leave this out."))
        on_roof = (surface_so_far(info.data) or info.data.get("surface")) not in (None, Surface.WALL)
        if value is None and on_roof and info.field_name == "ground_snow_kpa":
            raise BadValue("missing", msg("Give the snow load on the ground; in Finland it is about 2.0–3.5 kPa."))
        return value

    @field_validator("canopy")
    @classmethod
    def _a_canopy_is_a_roof(cls, canopy: bool, info: ValidationInfo) -> bool:
        if canopy and info.data.get("surface") is Surface.WALL:
            raise BadValue("conflict", msg("A canopy is a roof. Choose a kind of roof, or leave this out."))
        return canopy

    @field_validator("interlayer_family")
    @classmethod
    def _is_a_family(cls, family: float | None) -> int | None:
        if family is None:
            return None
        if family not in INTERLAYER_FAMILIES:
            raise BadValue("invalid_choice", msg("Give one of: {options}.", options=INTERLAYER_FAMILIES))
        return int(family)
