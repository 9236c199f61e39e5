"""A load case, and many of them as arrays."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import reduce

import numpy as np

from app.en16612.actions.factors import (
    NAMES,
    NATURES,
    Action,
)
from app.en16612.actions.guards import SPOT_NAMES, Push, Spot
from app.explain.message import Message, msg
from app.glass.coupling import Mask
from app.plate.material import Array

FULL_SHEAR_TRANSFER = 1.0


class Variant(StrEnum):
    """How a case departs from the ordinary."""

    ORDINARY = "ordinary"
    SMALL_UNIT = "small_unit_rule"  # stands in for a season-led case, where that rule applies
    BROKEN_PANE = "broken_top_pane"


@dataclass(frozen=True, slots=True)
class Case:
    """`factors` has the leading action first. A case checks stress if `ultimate`, and otherwise deflection."""

    ultimate: bool
    factors: dict[Action, float]
    duration_factor: float
    shear_transfer: float
    variant: Variant = Variant.ORDINARY
    push: Push | None = None  # of a line or point load
    outline: int = 0  # 1 is the second rectangle of a shape that is estimated

    @property
    def spot(self) -> Spot | None:
        return self.push.spot if self.push else None

    @property
    def from_outside(self) -> bool:
        return bool(self.push and self.push.from_outside)

    @property
    def leading(self) -> Action:
        return next(iter(self.factors))

    @property
    def kind(self) -> str:
        """What leads it: wind, snow, season, permanent, line_load or point_load; or broken_pane."""
        if self.spot:
            return self.leading.value
        return "broken_pane" if self.variant is Variant.BROKEN_PANE else NATURES[self.leading].kind

    @property
    def reduced(self) -> bool:
        """Whether it is checked at the reduced level: unfactored, and against a higher strength."""
        return self.variant is not Variant.ORDINARY

    @property
    def has_season(self) -> bool:
        return Action.SUMMER in self.factors or Action.WINTER in self.factors

    @property
    def stiff(self) -> bool:
        return self.shear_transfer == FULL_SHEAR_TRANSFER

    @property
    def loose_under_the_load(self) -> bool:
        """Our own choice, for the stress under a point load: an effective thickness understates a local stress."""
        return self.leading is Action.POINT_LOAD

    @property
    def name(self) -> str:
        """Stable, such as `wind_suction+winter`."""
        return "+".join(self.factors)

    @property
    def sum(self) -> Message:
        """Each action with its factor."""
        terms = [msg("{factor} × {action}", factor=f, action=NAMES[action]) for action, f in self.factors.items()]
        return self._remarked(
            reduce(lambda first, second: msg("{first} + {second}", first=first, second=second), terms)
        )

    @property
    def remarks(self) -> tuple[Message, ...]:
        found = []
        if self.spot:
            found.append(SPOT_NAMES[self.spot])
        elif self.outline:
            found.append(msg("rectangle of the same area"))
        if self.from_outside:
            found.append(msg("on the outer face"))
        if self.variant is Variant.SMALL_UNIT:
            found.append(msg("small-unit rule"))
        if self.variant is Variant.BROKEN_PANE:
            found.append(msg("top pane broken"))
        if self.stiff:
            found.append(msg("stiff interlayer"))
        return tuple(found)

    @property
    def description(self) -> Message:
        leading, *others = (NAMES[action] for action in self.factors)
        actions = msg("{action} alone", action=leading)
        if others:
            actions = msg("{action}, together with {others}", action=leading, others=tuple(others))
        return self._remarked(actions)

    def _remarked(self, actions: Message) -> Message:
        return msg("{case} ({remarks})", case=actions, remarks=self.remarks) if self.remarks else actions


class Cases:
    """The cases, and the same as arrays over them."""

    def __init__(self, each: Sequence[Case]) -> None:
        self.each = tuple(each)
        self.factors: Array = np.array([[one.factors.get(action, 0.0) for one in each] for action in Action])
        self.duration_factors: Array = np.array([one.duration_factor for one in each])
        self.shear_transfers = tuple(one.shear_transfer for one in each)

        def where(holds: Callable[[Case], bool]) -> Mask:
            return np.array([holds(one) for one in each])

        self.ultimate = where(lambda case: case.ultimate)
        self.reduced = where(lambda case: case.reduced)
        self.stiff = where(lambda case: case.stiff)
        self.broken = where(lambda case: case.variant is Variant.BROKEN_PANE)
        self.any_broken = bool(self.broken.any())
        self.pushes = tuple(dict.fromkeys(one.push for one in each if one.push))
        self.push_numbers = np.array([(None, *self.pushes).index(one.push) for one in each])
        self.from_outside = where(lambda case: case.from_outside)
        self.slow = frozenset(np.flatnonzero(self.push_numbers).tolist())  # those that take a solve
        self.outlines = np.array([one.outline for one in each])
        self.estimated = bool(self.outlines.any())
        self.all_alike = not self.pushes and not self.estimated  # uniform loads on one outline
        self.wind_alone = where(lambda case: case.ultimate and case.kind == "wind" and not case.has_season)
        # [whether the small-unit rule applies, case]: whether the case counts.
        self.counted = ~np.array([where(lambda case: case.variant is Variant.SMALL_UNIT), where(_is_eased)])


def _is_eased(case: Case) -> bool:
    return case.ultimate and case.kind == "season" and case.variant is Variant.ORDINARY
