"""What a use, or being indoors, fills in, and the values that contradict it. The defaults are our own choice.

Both look at the values before they are read. One that cannot be read counts as not given, and its field names it.
"""

from collections.abc import Iterator

from app.en16612.demand_fields import GLASS_KIND, GlassKind, stricter
from app.en16612.load_fields import DIRECT_WIND_FIELDS, SITE_WIND_FIELDS
from app.en16612.rules.uses import ONE_PANE_USES, OUTDOOR_USES, USE, WALKED_THROUGH, Use, default_sill_mm
from app.explain.message import Message, msg
from app.glass.notation import read_nominal, read_pattern
from app.inputs.choices import GLAZING, Glazing, read_yes_or_no
from app.inputs.numbers import SIDE
from app.inputs.problems import Problem
from app.inputs.question import Values, is_given, read_or_none
from app.loads.coefficients import Surface
from app.loads.site import SURFACE, Site
from app.loads.wind import LEAST_WIND_KPA
from app.plate.outline import SHAPE, SUPPORTS, Shape, Supports

INDOOR_PRESSURE_KPA = LEAST_WIND_KPA
THICKEST_ANNEALED_OVERHEAD_MM = 6.0

_RAILINGS_EDGES = msg("Say how the railing's glass is held. No way of holding it is safe to guess.")
_PARTITIONS_EDGES = msg("Say how the pane is held. Many partitions are butt-jointed, and a joint is a free edge.")


def use_of(values: Values) -> Use | None:
    if use_field(values) == "balcony_glazing":
        return Use.BALCONY_GLAZING
    return read_or_none(USE.read, values.get("use"))


def use_field(values: Values) -> str:
    """The field that says the use."""
    return "balcony_glazing" if _says_yes(values, "balcony_glazing") and not is_given(values.get("use")) else "use"


def with_its_use(values: Values) -> dict[str, object]:
    """The values with `balcony_glazing=true` turned into the use, which is all that a question keeps."""
    if not _says_yes(values, "balcony_glazing"):
        return dict(values)
    rest = {name: value for name, value in values.items() if name != "balcony_glazing"}
    return rest if is_given(values.get("use")) else rest | {"use": Use.BALCONY_GLAZING}


def is_indoors(values: Values) -> bool:
    return _says_yes(values, "indoors") and use_of(values) not in OUTDOOR_USES


def glazing_of(values: Values) -> Glazing | None:
    """The glazing of the inner or only sash, from whichever of the values says it."""
    built = read_or_none(read_nominal, values.get("makeup")) or read_or_none(read_pattern, values.get("pattern"))
    if built:
        return built.glazing
    return Glazing.SINGLE if use_of(values) in ONE_PANE_USES else read_or_none(GLAZING.read, values.get("glazing"))


def use_defaults(values: Values) -> dict[str, object]:
    """The values that the use, or being indoors, gives to fields that are left out or only say `safety`."""
    use, indoors, glazing = use_of(values), is_indoors(values), glazing_of(values)
    height_mm = read_or_none(SIDE.read, values.get("height_mm")) or 0
    found: dict[str, object] = {"glazing": glazing, "sill_height_mm": default_sill_mm(use, indoors, height_mm)}
    if indoors:
        found |= dict.fromkeys(DIRECT_WIND_FIELDS, INDOOR_PRESSURE_KPA)
    if use in WALKED_THROUGH and not is_given(values.get("guard")) and not _says_yes(values, "behind_railing"):
        found["fall_height_m"] = 0.0
    if use is Use.BALCONY_GLAZING:
        found["supports"] = Supports.TOP_BOTTOM
    if use is Use.ROOF:
        found["surface"] = Surface.FLAT_ROOF if values.get("pitch_deg") is None else Surface.MONOPITCH_ROOF
    if use is Use.ROOF and glazing is not Glazing.SINGLE:
        found |= {"outside_glass": GlassKind.TOUGHENED, "max_annealed_mm": THICKEST_ANNEALED_OVERHEAD_MM}
    defaults = {name: value for name, value in found.items() if value is not None and values.get(name) is None}
    asked = read_or_none(GLASS_KIND.read, values.get("outside_glass"))
    if "outside_glass" in found and stricter(asked, GlassKind.TOUGHENED) is not asked:
        defaults["outside_glass"] = GlassKind.TOUGHENED
    return defaults


def use_problems(values: Values) -> Iterator[Problem]:
    use, indoors = use_of(values), is_indoors(values)
    for name, cause in _against_the_use(use, values) if use else ():
        yield from (Problem(field, "conflict", cause) for field in ("use", name))
    for name, cause in _against_indoors(values) if indoors else ():
        yield from (Problem(field, "conflict", cause) for field in ("indoors", name))
    if values.get("supports") is None:
        if use is Use.RAILING:
            yield Problem("supports", "missing", _RAILINGS_EDGES)
        elif indoors and use is not Use.DOOR and glazing_of(values) is Glazing.SINGLE and not _outer_fields(values):
            yield Problem("supports", "missing", _PARTITIONS_EDGES)


def _against_the_use(use: Use, values: Values) -> Iterator[tuple[str, Message]]:
    surface = read_or_none(SURFACE.read, values.get("surface"))
    if surface and (surface is Surface.WALL) == (use is Use.ROOF):
        yield "surface", msg("One of these says that the glass is in a roof, and the other that it is upright.")
    if use in OUTDOOR_USES and _says_yes(values, "indoors"):
        yield "indoors", msg("A roof and balcony glazing are always outdoors.")
    if use is not Use.BALCONY_GLAZING and _says_yes(values, "balcony_glazing"):
        yield "balcony_glazing", msg("Only one of these says that it is balcony glazing.")
    if use is Use.RAILING and _says_yes(values, "behind_railing"):
        yield "behind_railing", msg("A railing guards the fall itself.")
    if use in ONE_PANE_USES:
        panes = {name: glazing_of({name: values.get(name)}) for name in ("glazing", "makeup", "pattern")}
        units = [name for name, glazing in panes.items() if glazing not in (None, Glazing.SINGLE)]
        for name in (*units, *_outer_fields(values)):
            yield name, msg("A railing or balcony glazing is a single pane.")
    if use is Use.BALCONY_GLAZING:
        cause = msg("Balcony glazing is a rectangle held at its top and bottom.")
        if read_or_none(SHAPE.read, values.get("shape")) not in (None, Shape.RECTANGLE):
            yield "shape", cause
        if read_or_none(SUPPORTS.read, values.get("supports")) not in (None, Supports.TOP_BOTTOM):
            yield "supports", cause


def _against_indoors(values: Values) -> Iterator[tuple[str, Message]]:
    cause = msg("Glass indoors is upright, and takes {pressure} kPa in place of wind.", pressure=INDOOR_PRESSURE_KPA)
    for name in (*SITE_WIND_FIELDS, *DIRECT_WIND_FIELDS):
        # Generated clients send the defaults too, and those say nothing.
        if values.get(name) not in (None, getattr(Site.model_fields.get(name), "default", None)):
            yield name, cause
    if read_or_none(SURFACE.read, values.get("surface")) not in (None, Surface.WALL):
        yield "surface", cause


def _says_yes(values: Values, name: str) -> bool:
    return name in values and bool(read_or_none(read_yes_or_no, values[name]))


def _outer_fields(values: Values) -> list[str]:
    return [name for name in ("outer_glazing", "outer_makeup") if is_given(values.get(name))]
