"""How a schedule is to be calculated: the method, and the values given for the whole of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from app.en16612.applies import idle_fields
from app.en16612.load_fields import DIRECT_WIND_FIELDS
from app.glass.stock import Stock
from app.glass.stock_file import own_stock
from app.inputs.problems import Problem
from app.inputs.question import unknown_field
from app.project.methods import FIELDS, Method, refusals_of


@dataclass(frozen=True)
class Order:
    """`shared` fills what a window lacks."""

    method: Method = Method.RT
    shared: Mapping[str, str] = field(default_factory=dict)
    stock: Stock = field(default_factory=own_stock)

    def problems(self) -> list[Problem]:
        """Of the shared values, each by itself."""
        known = {name: text for name, text in self.shared.items() if name in FIELDS[self.method]}
        found = [unknown_field(name) for name in self.shared if name not in known]
        return found + [each for name, text in known.items() for each in refusals_of(self.method, name, text)]


def borrowed_fields(shared: Mapping[str, str], own: Mapping[str, str]) -> tuple[str, ...]:
    """The shared fields that a window lacks, less those that its own values leave idle."""
    has_site = own.keys() & {"terrain", "building_height_m"}
    idle = idle_fields(own, direct_wind=True if own.keys() & DIRECT_WIND_FIELDS else False if has_site else None)
    return tuple(name for name in shared if name not in own and name not in idle)
