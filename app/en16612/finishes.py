"""The coatings and gas of a sash's glass, and what there is to say of them."""

from collections.abc import Iterator
from dataclasses import replace

from app.en16612.sash import Sash
from app.explain.message import Notice, msg
from app.glass.finish import Fill, Finish, usual_faces
from app.glass.makeup import Makeup, Treatment
from app.glass.thermal import ug_of

_THICKEST_MIDDLE_MM = 6  # our own choice, as is the whole rule: we found no method that we could confirm

_AIR = Notice("air_assumed", msg("No gas is stated for a cavity, so Ug is calculated with air in it."))


def finished(sash: Sash, makeup: Makeup) -> Makeup:
    """One that was given has its own. A single pane and indoor glass take none."""
    asked, panes = sash.situation, len(makeup.panes)
    coating, gas = getattr(asked, "coating", None), getattr(asked, "gas", None)
    if sash.makeup or panes == 1 or asked.indoors or makeup.finish or not (coating or gas):
        return makeup
    faces = usual_faces(panes, panes - 1)
    coatings = tuple(coating if face in faces else None for face in range(2 * panes))
    return replace(makeup, finish=Finish(coatings, (Fill(gas) if gas else None,) * (panes - 1)))


def finish_notices(makeup: Makeup) -> Iterator[Notice]:
    if as_read := makeup.as_read:
        yield from (Notice("makeup_interpreted", note) for note in as_read.notes)
    finish = makeup.finish
    if finish and not all(finish.fills) and ug_of(makeup):
        yield _AIR
    for index, pane in enumerate(makeup.panes if finish or len(makeup.panes) == 3 else ()):
        coatings = [each for each in finish.of_pane(index) if each] if finish else []
        is_middle = 0 < index < len(makeup.panes) - 1
        is_hot = is_middle and (coatings or pane.glass_mm > _THICKEST_MIDDLE_MM)
        if Treatment.ANNEALED in pane.treatments and (is_hot or any(each.solar_control for each in coatings)):
            cause = msg(
                "Pane {number} is annealed and may heat up in the sun. Thermal stress is not checked: toughen it,"
                " or ask the supplier.",
                number=index + 1,
            )
            yield Notice("thermal_stress_risk", cause)
