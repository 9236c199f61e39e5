"""The actions, and the tables of their factors. † is unconfirmed and ‡ our own choice: docs/current-method.md."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from app.explain.message import Message, msg


class Action(StrEnum):
    PERMANENT = "permanent"
    WIND_PRESSURE = "wind_pressure"
    WIND_SUCTION = "wind_suction"
    SNOW = "snow"
    SUMMER = "summer"
    WINTER = "winter"
    LINE_LOAD = "line_load"
    POINT_LOAD = "point_load"


class ConsequenceClass(StrEnum):
    INFILL = "infill"
    CC1 = "CC1"
    CC2 = "CC2"
    CC3 = "CC3"


class WindDuration(StrEnum):
    STORM = "storm"
    GUST = "gust"


@dataclass(frozen=True, slots=True)
class _Nature:
    kind: str
    name: Message
    combination_factor: float  # ψ₀
    duration_factor: float  # k_mod
    shear_transfer: tuple[float, float, float]  # ω, by interlayer family


class PartialFactors(NamedTuple):
    variable: float  # γ_Q
    permanent: tuple[float, ...]  # γ_G where it harms, and where it helps
    permanent_alone: float


# ψ₀: EN 1990, table A1.1, with Finland's 0.7 for snow; the seasons' 0.3 is EN 16612's, for cavity pressure.
# k_mod: EN 16612, 8.1. ω: EN 16612, Annex D. A storm's ω, and a storm as the default, are ‡.
# fmt: off
#                                                                      ψ₀   k_mod  ω
NATURES = {
    Action.PERMANENT:     _Nature("permanent", msg("permanent loads"), 1.0, 0.29, (0, 0, 0)),
    Action.WIND_PRESSURE: _Nature("wind",      msg("wind pressure"),   0.6, 0.74, (0, 0.1, 0.3)),
    Action.WIND_SUCTION:  _Nature("wind",      msg("wind suction"),    0.6, 0.74, (0, 0.1, 0.3)),
    Action.SNOW:          _Nature("snow",      msg("snow"),            0.7, 0.45, (0, 0, 0.1)),
    Action.SUMMER:        _Nature("season",    msg("summer heat"),     0.3, 0.58, (0, 0, 0.1)),
    Action.WINTER:        _Nature("season",    msg("winter cold"),     0.3, 0.58, (0, 0.1, 0.3)),
}
NAMES = {action: nature.name for action, nature in NATURES.items()}
NAMES |= {Action.LINE_LOAD: msg("line load"), Action.POINT_LOAD: msg("point load")}
GUST_DURATION_FACTOR, GUST_SHEAR_TRANSFER = 1.0, (0, 0.3, 0.7)

# Infill: EN 16612, table 2 †. The classes: EN 1990, 6.4.3, with Finland's values and K_FI = 0.9, 1.0 and 1.1.
# The γ_G of a load that helps, 1.0 or 0.9, is †.
PARTIAL_FACTORS = {
    ConsequenceClass.INFILL: PartialFactors(1.1,       (1.1,        1.0), 1.1),
    ConsequenceClass.CC1:    PartialFactors(1.5 * 0.9, (1.15 * 0.9, 0.9), 1.35 * 0.9),
    ConsequenceClass.CC2:    PartialFactors(1.5,       (1.15,       0.9), 1.35),
    ConsequenceClass.CC3:    PartialFactors(1.5 * 1.1, (1.15 * 1.1, 0.9), 1.35 * 1.1),
}
UNFACTORED = PartialFactors(1, (1,), 1)
# fmt: on
