"""What came of each of a model's panes: its lights, its glass, and all that is drawn of it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from app.en16612.rules.safety import safety_demands
from app.en16612.sash import sashes_of
from app.explain.verdict import Verdict
from app.importers.ifc.survey import ModelPane
from app.importers.ifc.windows import Origin, Origins
from app.project.light import Light
from app.rt.window import CardQuestion


@dataclass(frozen=True, slots=True)
class Marked:
    """A pane with all that is drawn of its result. `has_zone` if it was calculated in the zone of its place."""

    line: int
    name: str
    pane: ModelPane
    glass: str | None
    safety: bool
    in_doubt: bool
    has_zone: bool
    is_resized: bool  # or divided, so that its glass is not for the model's size
    needs_input: bool
    link: str = ""  # to its row, on a page


def marked(lights: Sequence[Light], origins: Origins) -> list[Marked]:
    """Each pane that has lights, with what is drawn of their results."""
    return [
        Marked(
            own[0].line,
            own[0].id,
            pane,
            glasses_of(own),
            safety=any(map(needs_safety_glass, own)),
            in_doubt=origins[own[0].line].in_doubt,
            has_zone=any(_has_its_zone(light, origins[light.line]) for light in own),
            is_resized=not all(has_the_models_size(light, pane) for light in own),
            needs_input=only_needs_input(own),
        )
        for pane, own in by_pane(lights, origins).items()
    ]


def pane_of(light: Light, origins: Origins) -> ModelPane | None:
    """The pane that a light comes from. None for a window that the user added, and where the glass was not found."""
    return origins[light.line].pane if light.line in origins else None


def by_pane(lights: Sequence[Light], origins: Origins) -> dict[ModelPane, list[Light]]:
    """The lights of each pane. One that the user has divided has several."""
    found = defaultdict(list)
    for light in lights:
        if pane := pane_of(light, origins):
            found[pane].append(light)
    return found


def glass_of(light: Light) -> str | None:
    """What can be ordered for a light, outer sash first."""
    return " | ".join(unit.name for unit in light.units) or None


def glasses_of(lights: Sequence[Light]) -> str | None:
    """The different glasses that can be ordered for some lights, or None if any light lacks its own."""
    glasses = list(map(glass_of, lights))
    return "; ".join(dict.fromkeys(filter(None, glasses))) if all(glasses) else None


def only_needs_input(lights: Sequence[Light]) -> bool:
    """Whether some of these lights wait for an answer, and none fails."""
    return {light.verdict for light in lights} - {Verdict.OK} == {Verdict.NEEDS_INPUT}


def needs_safety_glass(light: Light) -> bool:
    if any(notice.code == "safety_glass_required" for notice in light.notices):
        return True
    question = light.question
    return bool(question and not isinstance(question, CardQuestion) and any(map(safety_demands, sashes_of(question))))


def has_the_models_size(light: Light, pane: ModelPane) -> bool:
    """Whether a light is still as large as its pane was modelled: the user has neither resized nor divided it."""
    if light.is_divided:
        return False
    sides = {"width_mm": pane.cut.width_mm, "height_mm": pane.cut.height_mm}
    if light.question:
        return all(round(getattr(light.question, name)) == mm for name, mm in sides.items())
    return all(str(light.values.get(name, mm)) == str(mm) for name, mm in sides.items())


def _has_its_zone(light: Light, origin: Origin) -> bool:
    """Whether a light was calculated in the wind zone that the model gave it."""
    zone = light.values.get("zone")
    return zone is not None and "zone" not in light.resolved.inherited and zone == origin.values.get("zone")
