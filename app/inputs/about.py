"""What is said of a field beside its type, once, for the forms, the importers, the assumptions and the reports."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TYPE_CHECKING, Any

from pydantic import BaseModel

from app.explain.message import Message

if TYPE_CHECKING:
    from app.inputs.choices import Choice

_UNIT_BY_SUFFIX = {"_kn_m": "kN/m", "_kn": "kN", "_mpa": "MPa", "_db": "dB", "_w_m2k": "W/m²K"}
_UNIT_BY_SUFFIX |= {"_mm": "mm", "_m": "m", "_m2": "m²", "_kpa": "kPa", "_m_s": "m/s", "_deg": "°", "_k": "K"}


class When(StrEnum):
    """What must be true of a light for a field to mean something. `en16612/applies.py` decides each."""

    WALL = "wall"
    ROOF = "roof"
    PITCHED = "pitched"
    SITE = "site"
    DIRECT_WIND = "direct"
    OUTDOORS = "outdoors"
    MAY_BE_INDOORS = "may-be-indoors"
    MAY_BE_A_UNIT = "may-be-a-unit"  # it is no railing or balcony glazing
    NO_RAILING = "no-railing"
    NO_BALCONY = "no-balcony"
    NO_USE = "no-use"
    IN_A_FRAME = "in-a-frame"
    IN_A_SHOE = "in-a-shoe"
    ON_CLAMPS = "on-clamps"


@dataclass(frozen=True, eq=False)
class About:
    """What a field's annotation says of it beside its type. A schedule's headings are separated by commas."""

    label: Message
    choice: "Choice[Any] | None" = None
    names: Mapping[str, Message | str] = field(default_factory=dict)  # of its values; "" is none
    when: tuple[When, ...] = ()  # all must hold

    headings: str = ""  # that are believed: a value that does not fit is an error in its row
    terms: str = ""  # that need values to bear them out, and raise a doubt over other values
    everyday: str = ""  # that need such values too, and head other things in schedules as well

    listed: bool = False  # among a result's assumptions whenever it applies and was not given
    group: str = ""  # the folded group that a form shows it in. With none, a template places it
    hint: Message | None = None
    blank: Message | None = None  # what leaving it empty means, if that is no plain default
    keys: str = "decimal"  # a phone's keyboard; this one has no minus sign, and "text" has


def declared(*questions: type[BaseModel]) -> dict[str, About]:
    """The `About` of each field of these questions that has one, in their order."""
    return {
        name: about
        for question in questions
        for name, info in question.model_fields.items()
        for about in info.metadata
        if isinstance(about, About)
    }


def unit_of(name: str) -> str:
    """The unit that a field's name ends in."""
    return next((unit for suffix, unit in _UNIT_BY_SUFFIX.items() if name.endswith(suffix)), "")
