"""Where a pane is: the terrain, the building, and the place on it."""

from typing import Annotated, Any

from pydantic import Field, ValidationInfo, WithJsonSchema, field_validator

from app.explain.message import Notice, msg
from app.inputs.about import About, When
from app.inputs.choices import Choice
from app.inputs.numbers import HeightM, Number
from app.inputs.problems import BadValue
from app.inputs.question import Question
from app.loads.coefficients import FLATTEST_PITCH_DEG, STEEPEST_PITCH_DEG, Surface, Zone, acts_as, zones
from app.loads.terrain import BASIC_WIND_SPEED_M_S, Terrain

TERRAIN = Choice(Terrain, {Terrain.OPEN: "1", Terrain.LOW_VEGETATION: "2", Terrain.SUBURB: "3", Terrain.CITY: "4"})
SURFACE = Choice(
    Surface,
    {
        Surface.WALL: "seinä, julkisivu, vägg, fasad, facade",
        Surface.FLAT_ROOF: "tasakatto, plant tak, platt tak",
        Surface.MONOPITCH_ROOF: "pulpettikatto, pulpettak, monopitch",
        Surface.DUOPITCH_ROOF: "harjakatto, sadeltak, duopitch, gable roof",
    },
)
ZONE = Choice(Zone)
PITCH = Number("°", -45, 90)
DIRECTIONS_DEG = (0, 90, 180, 270)

_TERRAINS = {
    "0": msg("0 Open sea"),
    "I": msg("I Lake, open plain"),
    "II": msg("II Low vegetation"),
    "III": msg("III Suburb, forest"),
    "IV": msg("IV Dense city"),
}
_SURFACES = {
    "wall": msg("Wall"),
    "flat_roof": msg("Flat roof"),
    "monopitch_roof": msg("Monopitch roof"),
    "duopitch_roof": msg("Duopitch roof"),
}
_ZONES = {
    "": msg("Worst of all"),
    "A": msg("A At a corner"),
    "B": msg("B Near a corner"),
    "C": msg("C Middle"),
    "F": msg("F Corner"),
    "F_up": msg("F Upper corner"),
    "F_low": msg("F Lower corner"),
    "G": msg("G Edge"),
    "H": msg("H Windward part"),
    "I": msg("I Far part"),
    "J": msg("J Behind the ridge"),
}
_DIRECTIONS = {
    "": msg("Worst of all"),
    "0": msg("0°, towards the lower eaves"),
    "90": msg("90°, towards the gable"),
    "180": msg("180°, from the opposite side"),
}

TerrainChoice = Annotated[Terrain, TERRAIN.validator]
_DirectionDeg = Annotated[int, Number("°", 0, 270), WithJsonSchema({"type": "integer", "enum": list(DIRECTIONS_DEG)})]


class Site(Question):
    """The terrain, the building and the place on it. A field's rule sees those above it that were not refused."""

    surface: Annotated[
        Surface,
        SURFACE.validator,
        About(
            msg("Surface"),
            SURFACE,
            _SURFACES,
            everyday="pinta, asennuspinta, asennuspaikka, monteringsyta",
            blank=msg("Flat, or monopitch if it has a pitch"),
        ),
    ] = Surface.WALL
    pitch_deg: Annotated[
        Annotated[float, PITCH] | None,
        About(
            msg("Roof pitch"),
            when=(When.PITCHED,),
            headings="kaltevuus, kattokulma, lutning, pitch, slope",
            keys="text",
        ),
    ] = Field(None, validate_default=True, description="Required on pitched roofs. Negative for a trough.")
    wind_direction_deg: Annotated[
        _DirectionDeg | None, About(msg("Wind direction"), names=_DIRECTIONS, when=(When.SITE, When.PITCHED))
    ] = Field(None, description="0 is towards the (lower) eaves, 90 along the ridge. Without it, the worst.")
    zone: Annotated[Annotated[Zone, ZONE.validator] | None, About(msg("Zone"), ZONE, _ZONES, when=(When.SITE,))] = (
        Field(None, description="Of EN 1991-1-4. Without it, the worst.")
    )
    terrain: Annotated[
        TerrainChoice | None,
        About(
            msg("Terrain"),
            TERRAIN,
            _TERRAINS,
            when=(When.SITE,),
            headings="maasto, terräng, terrängkategori, terrain category",
        ),
    ] = Field(None, validate_default=True)
    building_height_m: Annotated[
        HeightM | None, About(msg("Building height"), when=(When.SITE,), headings="rakennuskorkeus, byggnadshöjd")
    ] = Field(None, validate_default=True)
    basic_wind_speed_m_s: Annotated[
        float,
        Number("m/s", 10, 60),
        About(
            msg("Basic wind speed"), when=(When.SITE,), group="more", hint=msg("Open fells and the sea may need more.")
        ),
    ] = BASIC_WIND_SPEED_M_S
    orography_factor: Annotated[
        float, Number("", 1, 2), About(msg("Orography factor"), when=(When.SITE,), group="more")
    ] = 1.0

    @property
    def acts_as(self) -> Surface:
        return acts_as(self.surface, self.pitch_deg)

    @property
    def is_roof(self) -> bool:
        return self.surface is not Surface.WALL and self.acts_as is not Surface.WALL

    def surface_notices(self) -> list[Notice]:
        if self.acts_as is self.surface:
            return []
        if self.is_roof:
            flat = msg("A roof flatter than {pitch}° is calculated as a flat roof.", pitch=FLATTEST_PITCH_DEG)
            return [Notice("treated_as_flat_roof", flat)]
        steep = msg("A roof steeper than {pitch}° is calculated as a wall.", pitch=STEEPEST_PITCH_DEG)
        return [Notice("treated_as_wall", steep)]

    @field_validator("pitch_deg")
    @classmethod
    def _suits_the_surface(cls, pitch_deg: float | None, info: ValidationInfo) -> float | None:
        surface = info.data.get("surface")
        if pitch_deg is None:
            if surface in (Surface.MONOPITCH_ROOF, Surface.DUOPITCH_ROOF):
                raise BadValue("missing", msg("Give the roof's pitch."))
        elif surface is Surface.WALL and pitch_deg <= STEEPEST_PITCH_DEG:
            raise BadValue("conflict", msg("A wall has no pitch. Choose a kind of roof, or leave the pitch out."))
        elif surface is Surface.FLAT_ROOF and abs(pitch_deg) >= FLATTEST_PITCH_DEG:
            cause = msg("A flat roof is flatter than {pitch}°. Choose a pitched roof.", pitch=FLATTEST_PITCH_DEG)
            raise BadValue("conflict", cause)
        elif surface is Surface.MONOPITCH_ROOF and pitch_deg < 0:
            raise BadValue("conflict", msg("Give a monopitch roof's pitch as a positive angle."))
        return pitch_deg

    @field_validator("wind_direction_deg")
    @classmethod
    def _is_square_to_the_building(cls, direction_deg: float | None) -> int | None:
        if direction_deg is not None and direction_deg not in DIRECTIONS_DEG:
            raise BadValue("invalid_choice", msg("Give one of: {options}.", options=DIRECTIONS_DEG))
        return None if direction_deg is None else int(direction_deg)

    @field_validator("zone")
    @classmethod
    def _is_on_the_surface(cls, zone: Zone | None, info: ValidationInfo) -> Zone | None:
        surface = surface_so_far(info.data)
        if zone and surface and zone not in (known := zones(surface, info.data.get("wind_direction_deg"))):
            cause = msg("There is no zone {zone} here. Choose one of: {zones}.", zone=zone.value, zones=tuple(known))
            raise BadValue("conflict", cause)
        return zone


def surface_so_far(fields: dict[str, Any]) -> Surface | None:
    """What the surface acts as, for a later field's rule; None if it or its pitch was refused."""
    return acts_as(fields["surface"], fields["pitch_deg"]) if fields.keys() >= {"surface", "pitch_deg"} else None


class WindQuestion(Site):
    """A site and a loaded area."""

    terrain: TerrainChoice
    building_height_m: HeightM
    area_m2: Annotated[float, Number("m²", 0.001, 10_000)] = Field(1.0, description="1 m² or less is the worst.")
