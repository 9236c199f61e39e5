"""Panes and sealed units as JSON."""

from typing import Annotated

from pydantic import Field

from app.documents.answers.parts import NoticeOut, Part, Steps
from app.plate.reactions import AtClamps, InShoe


class ShoeReactions(Part):
    moment_knm_m: float = Field(description="At the top of the shoe: a magnitude, and the mean over the width.")
    shear_kn_m: float


class ClampReactions(Part):
    clamp_kn: float = Field(description="The largest force on one clamp, a magnitude.")


Reactions = Annotated[ShoeReactions | ClampReactions | None, Field(description="Null for glass in a frame.")]


def reactions_out(reactions: InShoe | AtClamps | None) -> Reactions:
    if isinstance(reactions, InShoe):
        return ShoeReactions(moment_knm_m=reactions.moment_knm_m, shear_kn_m=reactions.shear_kn_m)
    return ClampReactions(clamp_kn=reactions.clamp_kn) if reactions else None


class PlateAnswer(Part):
    stress_mpa: float = Field(description="The largest principal stress anywhere on the pane.")
    deflection_mm: float = Field(description="The largest anywhere, positive inward.")
    volume_litres: float = Field(description="The volume that the pane sweeps, positive inward.")
    reactions: Reactions
    notices: list[NoticeOut]
    steps: Steps = None


class UnitPane(Part):
    glass: str
    load_kpa: float = Field(description="Its uniform load alone, positive inward.")
    stress_mpa: float
    deflection_mm: float = Field(description="The largest anywhere, positive inward.")


class UnitAnswer(Part):
    makeup: str = Field(description="As it was understood.")
    panes: list[UnitPane] = Field(description="Outside first.")
    cavities_kpa: list[float] = Field(description="The overpressure of each cavity.")
    reactions: Reactions
    notices: list[NoticeOut]
    steps: Steps = None
