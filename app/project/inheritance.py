"""Which of the project's values a light takes. One that means nothing there is passed over."""

from dataclasses import dataclass

from app.en16612.actions.guards import GUARD_HEIGHT_MM
from app.en16612.applies import idle_fields
from app.en16612.floor_fields import GUARD_HEIGHT, SILL
from app.en16612.load_fields import DIRECT_WIND_FIELDS
from app.en16612.pane_fields import SHAPE_FIELDS
from app.explain.message import Notice, msg
from app.inputs.question import read_or_none
from app.loads.coefficients import zones
from app.loads.site import SURFACE, ZONE
from app.project.methods import Values
from app.project.project import Project

_SITE = ("terrain", "building_height_m")
_NEED_A_SILL = ("fall_height_m", "guard")
_NO_SILL = Notice(
    "fall_not_given", msg("This row has no sill height, so the fall or guard of the whole schedule was not checked.")
)


@dataclass(slots=True)
class Inherited:
    values: dict[str, object]
    borrowed: list[str]  # of those, the project's

    def pass_over(self, *names: str) -> None:
        for name in names:
            if name in self.borrowed:
                self.borrowed.remove(name)
                del self.values[name]


def inherit(own: Values, measured: Values, project: Project) -> Inherited:
    """A window's own values come first, then the project's, and last what was measured from a model."""
    defaults = project.defaults
    if not defaults and not measured:
        return Inherited(dict(own), [])
    place = {**measured, **defaults} if measured else {**own, "surface": "wall"} if own.get("surface") == "" else own
    idle = idle_fields(place, _has_direct_wind(own))
    taken = {name: text for name, text in defaults.items() if name not in own and name not in idle}
    if measured:
        if "surface" not in defaults and measured.get("surface", "wall") != "wall":
            taken.pop("sill_height_mm", None)
        if "zone" in taken and "surface" not in defaults and not _has_zone(measured, taken["zone"]):
            del taken["zone"]
    return Inherited({**_still_holding(measured, taken), **taken, **own}, list(taken))


def suit_to_the_sill(found: Inherited, project: Project) -> tuple[Notice, ...]:
    """Where no window has a sill, the project's fall or guard stays, so that each asks for one."""
    if not project.has_sills or not any(name in found.borrowed for name in _NEED_A_SILL):
        return ()
    if not found.values.get("sill_height_mm"):
        found.pass_over(*_NEED_A_SILL)
        return (_NO_SILL,)
    if begins_above_the_guard(found.values):
        found.pass_over("guard")
    return ()


def begins_above_the_guard(values: Values) -> bool:
    sill_mm = read_or_none(SILL.read, values.get("sill_height_mm")) or 0
    return sill_mm >= (read_or_none(GUARD_HEIGHT.read, values.get("guard_height_mm")) or GUARD_HEIGHT_MM)


def _has_direct_wind(values: Values) -> bool | None:
    if values.keys() & DIRECT_WIND_FIELDS:
        return True
    return False if values.keys() & _SITE else None


def _has_zone(values: Values, zone: object) -> bool:
    surface = read_or_none(SURFACE.read, values.get("surface"))
    return not surface or read_or_none(ZONE.read, zone) in zones(surface, None)


def _still_holding(measured: Values, taken: Values) -> dict[str, object]:
    """Another shape has none of the measured one's sides, and another surface none of its zones."""
    if not measured:
        return {}
    gone = set(idle_fields({**measured, **taken}, _has_direct_wind(taken) or None))
    if "shape" in taken:
        gone.update(SHAPE_FIELDS)
    if "surface" in taken:
        gone.add("zone")
    return {name: value for name, value in measured.items() if name not in gone}
