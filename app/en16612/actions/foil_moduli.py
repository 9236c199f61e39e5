"""How stiff each foil is under each action. † is unconfirmed and ‡ our own choice: docs/current-method.md."""

from collections.abc import Collection
from typing import NamedTuple

from app.en16612.actions.factors import Action, WindDuration
from app.en16612.actions.guards import Guard
from app.explain.message import Message, msg
from app.glass.makeup import Foil

_FOILS = (Foil.PVB, Foil.ACOUSTIC, Foil.STIFF_PVB, Foil.IONOPLAST)  # an unknown one has G = 0
SUMMER_C = 40


class Condition(NamedTuple):
    """How long an action lasts and how warm the foil is †, with each foil's shear modulus G then."""

    lasting: Message | str
    temperature_c: int | None
    moduli_mpa: tuple[float, ...]

    def modulus_mpa(self, foil: Foil) -> float:
        return self.moduli_mpa[_FOILS.index(foil)] if foil in _FOILS else 0

    @property
    def description(self) -> Message | str:
        if self.temperature_c is None:
            return self.lasting
        return msg("{time} at {degrees} °C", time=self.lasting, degrees=self.temperature_c)


def _by_season(lasting: str, temperature_c: int, usual: tuple[float, ...], warm: tuple[float, ...]) -> list[Condition]:
    return [Condition(lasting, temperature_c, usual), Condition(lasting, SUMMER_C, warm)]


# A third of Kuraray's tensile moduli, as the repository AMcCrone/glass-calc has them, rounded down. Where NCSEA's
# tables in structuralglass are lower, those. The choice among them, and PVB's 0 under snow, are ‡.
# fmt: off
#                                      pvb  acoustic stiff ionoplast    and where summer accompanies
_GUST =   _by_season("3 s",    20,    (6,   0.6,     200,  200),       (0.4,  0.3,  1.2, 60))
_STORM =  _by_season("10 min", 20,    (0.6, 0.35,    40,   160),       (0.2,  0.1,  0.6, 15))
_PERSON = _by_season("30 s",   30,    (0.5, 0.3,     9,    100),       (0.35, 0.25, 0.8, 30))
_CROWD =  _by_season("5 min",  30,    (0.4, 0.25,    1.9,  60),        (0.25, 0.15, 0.6, 15))
_LASTING = {
    Action.WINTER:    Condition("12 h",            20,       (0.3, 0.15, 2,   130)),
    Action.SUMMER:    Condition("6 h",             SUMMER_C, (0,   0,    0.4, 4)),
    Action.SNOW:      Condition(msg("3 weeks"),    20,       (0,   0,    0.8, 100)),
    Action.PERMANENT: Condition(msg("permanently"), None,    (0,   0,    0,   0)),
}
# fmt: on


def conditions_of(actions: Collection[Action], duration: WindDuration, guard: Guard | None) -> tuple[Condition, ...]:
    """The conditions of a case's actions, the leading one first. The case takes the lowest G among them ‡.

    Permanent actions count only where they are alone, and a season only where it leads.
    """
    leading, *others = actions
    counted = [leading, *(each for each in others if each not in (Action.PERMANENT, Action.SUMMER, Action.WINTER))]
    brief = {
        Action.LINE_LOAD: _CROWD if guard is Guard.CROWD else _PERSON,
        Action.POINT_LOAD: _PERSON,
        **dict.fromkeys(
            (Action.WIND_PRESSURE, Action.WIND_SUCTION), _GUST if duration is WindDuration.GUST else _STORM
        ),
    }
    return tuple(_LASTING.get(each) or brief[each][Action.SUMMER in others] for each in counted)
