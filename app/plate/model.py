"""A reduced plate, ready to solve arrays of loads. Loads are [test, pattern]; the first pattern is the uniform one."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.checkpoints import before_slow_work, checkpoint
from app.plate.material import Array
from app.plate.reduced import Mask, carried, reduce, shortened, solved
from app.plate.ritz import RitzPlate

ITERATIONS = 40
LAST_STEP = 1e-3  # as a share of the state. Newton's method squares its error, so next to none is then left.

_SAGS_OF_ONE_PATTERN = np.array([0.07, 0.15, 0.28, 0.45, 0.62, 0.8, 1])  # as shares of the largest
_SAGS_OF_TWO_PATTERNS = np.array([0.2, 0.55, 1])
_DIRECTIONS = 8
_MOST_HELD_BACK = 3  # times the second load that would give the largest sag by itself
_OPPOSED_SAG = 6  # in thicknesses. Past about this, loads that oppose each other make the pane snap through.
_SURELY_STABLE = 2  # in thicknesses
SURELY_BALANCED = 0.5  # in thicknesses. Up to this the membrane carries too little for its missing modes to matter.
_SLACK = 2  # a state between the samples may miss this many times their tolerance
_NEGLIGIBLE = 1e-9
_BLOCK = 16  # so many fields at a time stay in the processor's cache


class Tier(NamedTuple):
    """How far a model reaches, in thicknesses, and how finely it is made. A near one is far quicker to make."""

    largest_sag: float
    refinement: float
    tolerance: float

    @property
    def most_missed(self) -> float:
        return _SLACK * self.tolerance


@dataclass(frozen=True, slots=True)
class Newton:
    """One iteration: the states after it, and how they would change with the uniform load."""

    states: Array
    per_uniform_load: Array
    settled: Mask


class Model:
    """`patterns` has the load vectors."""

    def __init__(self, plate: RitzPlate, patterns: Array, tier: Tier) -> None:
        before_slow_work()
        self.plate, self.tier = plate, tier
        self.modes, samples = reduce(plate, *_samples(plate, patterns, tier.largest_sag), tier.tolerance)
        self.patterns = patterns @ self.modes.shapes.T
        self.sample_loads = carried(self.modes.stiffness(samples), samples)
        sizes = np.linalg.norm(samples, axis=1)
        self._directions = samples / sizes[:, None]
        self._hardening = ((self.sample_loads - samples) * samples).sum(axis=1) / sizes**4 + 1e-30

    def holds(self, states: Array, sags: Array) -> Mask:
        """Whether each state is within the tier's reach, stable, and all but in equilibrium in the full plate too."""
        held = np.abs(sags) <= self.tier.largest_sag
        for block in _blocks(np.flatnonzero(held & (np.abs(sags) > SURELY_BALANCED))):
            missed = self.modes.missed(self.plate, states[block])
            held[block] = np.linalg.norm(missed, axis=1) < self.tier.most_missed
        if len(far := np.flatnonzero(held & (np.abs(sags) > _SURELY_STABLE))):
            held[far] = np.linalg.eigvalsh(self.modes.stiffness(states[far]))[:, 0] > 0
        return np.asarray(held)

    def linear(self, loads: Array) -> Array:
        return loads @ self.patterns

    def start(self, loads: Array) -> Array:
        """Of the samples, each scaled to balance the load as well as it can, the one with the least energy."""
        push = self.linear(loads) @ self._directions.T
        scale = np.sqrt(3 * self._hardening)
        size = 2 / scale * np.sinh(np.arcsinh(1.5 * scale * push) / 3)  # solves size + hardening·size³ = push
        best = (size * (size - 3 * push)).argmin(axis=1)
        return np.asarray(size[np.arange(len(best)), best, None] * self._directions[best])

    def iterate(self, states: Array, loads: Array) -> Newton:
        checkpoint()
        stiffness = self.modes.stiffness(states)
        pushes = np.empty((*states.shape, 2))
        pushes[..., 0], pushes[..., 1] = self.linear(loads) - carried(stiffness, states), self.patterns[0]
        moves = solved(stiffness, pushes)
        steps, shares = shortened(moves[..., 0], states)
        return Newton(states + steps, moves[..., 1], shares < LAST_STEP)

    def solve(self, loads: Array) -> tuple[Array, Mask]:
        """The states, and which of them did not settle."""
        states, left = self.start(loads), np.arange(len(loads))
        for _ in range(ITERATIONS):
            found = self.iterate(states[left], loads[left])
            states[left], left = found.states, left[~found.settled]
            if not len(left):
                break
        return states, np.isin(np.arange(len(loads)), left)

    def volumes(self, states: Array) -> Array:
        """V/(A·t)."""
        return np.asarray(states @ self.patterns[0] / self.plate.weights.sum())

    def deflections(self, states: Array) -> Array:
        """w/t as [state, probe]."""
        return states @ self._deflections

    def sags(self, states: Array) -> Array:
        """The largest w/t anywhere, with its sign."""
        fields = self.deflections(states)
        return np.asarray(fields[np.arange(len(states)), np.abs(fields).argmax(axis=1)])

    def stresses(self, states: Array, stretched: bool = True) -> Array:
        """σ·b²/(E·t²) as [state, probe], and 0 where it is not counted. Linear theory is not `stretched`."""
        f = self.modes.f(states) * stretched
        return self.plate.stresses(self.modes.z(states), f, self.plate.probes) * self.plate.counted

    def peak_stresses(self, states: Array, stretched: bool = True) -> Array:
        return np.concatenate([np.empty(0), *(self.stresses(part, stretched).max(axis=1) for part in _blocks(states))])

    @cached_property
    def _deflections(self) -> Array:
        return self.plate.deflections(self.modes.shapes, self.plate.probes)


def _blocks(rows: NDArray[Any]) -> Iterator[NDArray[Any]]:
    return (rows[first : first + _BLOCK] for first in range(0, len(rows), _BLOCK))


def _samples(plate: RitzPlate, patterns: Array, largest_sag: float) -> tuple[Array, Array, Array]:
    """The linear modes, and each sample's direction in those and its sag. A load on a held edge has no mode."""
    patterns = patterns * np.where(patterns @ patterns[0] < 0, -1, 1)[:, None]
    columns, parts = np.linalg.qr(patterns.T)
    signs = np.where(parts.diagonal() < 0, -1, 1)
    columns, parts = columns * signs, parts * signs[:, None]
    if len(patterns) == 1 or parts[1, 1] < _NEGLIGIBLE * parts[0, 0]:
        sags = largest_sag * _SAGS_OF_ONE_PATTERN
        return columns.T[:1], np.full((len(sags), 1), parts[0, 0]), sags
    fields = plate.deflections(np.vstack([columns.T, patterns[1]]), plate.probes)
    uniform, rest, second = np.abs(fields).max(axis=1)
    # The opposite load only turns the pane over, so half a turn has every mix of the two.
    turns = np.arange(_DIRECTIONS) * np.pi / _DIRECTIONS
    reach = min(1 / rest, _MOST_HELD_BACK * parts[1, 1] / second)
    directions = np.column_stack([np.cos(turns) / uniform, np.sin(turns) * reach])
    shares = np.minimum(1, 1.5 * np.abs(directions @ fields[:2]).max(axis=1))
    second_alone = np.arctan2(parts[1, 1] / reach, parts[0, 1] * uniform)
    opposed = turns > second_alone + np.pi / _DIRECTIONS
    sags = shares * np.where(opposed, min(largest_sag, _OPPOSED_SAG), largest_sag)
    return (
        columns.T,
        np.tile(directions, (len(_SAGS_OF_TWO_PATTERNS), 1)),
        np.outer(_SAGS_OF_TWO_PATTERNS, sags).ravel(),
    )
