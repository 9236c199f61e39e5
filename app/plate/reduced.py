"""A plate under one or two patterns of load, reduced to a few modes, so that many loads are solved at once.

The first modes are the linear solutions; the loads act on those alone. Sample states over the whole range are solved
with the modes so far, and what the full plate leaves unbalanced in them gives the next modes, until little is left.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from app.checkpoints import checkpoint
from app.plate.material import Array
from app.plate.ritz import RitzPlate

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_MOST_MODES = 48
_NEW_MODES = 4  # at most, in a round and for each pattern of load
_WORTH_ADDING = 0.003  # the energy of a new mode, as a share of the best one's
_ITERATIONS = 25
_LONGEST_STEP = 0.4  # as a share of the state
_ROUGH_STEP = 0.02
_BLOCK = 12  # so many fields at a time stay in the processor's cache


@cache
def _pairs(count: int) -> tuple[Indices, Indices, Indices]:
    """Each two modes once: the first, the second, and for [mode, mode] the pair's number."""
    first, second = np.tril_indices(count)
    numbers = np.zeros((count, count), np.intp)
    numbers[first, second] = numbers[second, first] = np.arange(len(first))
    return first, second, numbers


@dataclass(frozen=True, slots=True)
class Modes:
    """A state is [mode]. `shapes` has each mode's z, and `stretches` is [mode, mode, f]: f = Σ aᵢ·aⱼ·stretchᵢⱼ."""

    shapes: Array
    stretches: Array

    def z(self, states: Array) -> Array:
        return states @ self.shapes

    def f(self, states: Array) -> Array:
        return np.asarray((states[:, None] @ self._half_gradients(states))[:, 0])

    def stiffness(self, states: Array) -> Array:
        """The tangent matrix, [state, mode, mode]."""
        count = len(self.shapes)
        halves = self._half_gradients(states)
        f = (states[:, None] @ halves)[:, 0]
        geometric = (f @ self.stretches.reshape(count * count, -1).T).reshape(-1, count, count)
        return np.asarray(4 * halves @ halves.swapaxes(1, 2) + 2 * geometric + np.eye(count))

    def missed(self, plate: RitzPlate, states: Array) -> Array:
        """What the full plate leaves unbalanced outside the modes, as a share of the state."""
        missed = plate.pull(plate.slopes(self.z(states)), self.f(states))
        missed -= missed @ self.shapes.T @ self.shapes
        return np.asarray(missed / (np.linalg.norm(states, axis=1)[:, None] + 1e-100))

    def _half_gradients(self, states: Array) -> Array:
        count = len(self.shapes)
        return (states @ self.stretches.reshape(count, -1)).reshape(len(states), count, -1)


def carried(stiffness: Array, states: Array) -> Array:
    """The load on each mode that holds these states. The membrane's part is cubic, so a third of its tangent's."""
    return np.asarray(((stiffness @ states[:, :, None])[:, :, 0] + 2 * states) / 3)


def solved(matrices: Array, sides: Array) -> Array:
    return np.asarray(np.linalg.solve(matrices, sides), dtype=np.float64)


def shortened(steps: Array, states: Array) -> tuple[Array, Array]:
    """Newton's steps, cut short where they would overshoot, and their whole length as a share of the state."""
    shares = np.sqrt(np.square(steps).sum(axis=1) / (np.square(states).sum(axis=1) + 1e-200))
    return steps * (_LONGEST_STEP / np.maximum(shares, _LONGEST_STEP))[:, None], shares


def _settle(modes: Modes, states: Array, driven: int) -> Array:
    """Rough equilibrium, with the first `driven` modes held where they are."""
    for _ in range(_ITERATIONS if states.shape[1] > driven else 0):
        stiffness = modes.stiffness(states)
        unbalanced = carried(stiffness, states)[:, driven:, None]
        steps, shares = shortened(solved(stiffness[:, driven:, driven:], unbalanced)[:, :, 0], states)
        states[:, driven:] -= steps
        if shares.max() < _ROUGH_STEP:
            break
    return states


def reduce(plate: RitzPlate, linear: Array, samples: Array, sags: Array, tolerance: float) -> tuple[Modes, Array]:
    """The modes, and the samples in equilibrium at these sags.

    `linear` has the first modes, orthonormal, and `samples` the direction of each sample in those.
    """
    driven = len(linear)
    modes = Modes(linear[:0], np.zeros((0, 0, len(plate.to_f))))
    slopes, deflections = np.zeros((2, 0, len(plate.weights))), np.zeros((0, len(plate.probes.x)))
    new, states = linear, samples
    while True:
        checkpoint()
        old, count = len(modes.shapes), len(modes.shapes) + len(new)
        slopes = np.concatenate([slopes, plate.slopes(new)], axis=1)
        deflections = np.vstack([deflections, plate.deflections(new, plate.probes)])
        first, second = (each[old * (old + 1) // 2 :] for each in _pairs(count)[:2])
        stretches = np.empty((count, count, len(plate.to_f)))
        stretches[:old, :old] = modes.stretches
        for start in range(0, len(first), _BLOCK):
            i, j = first[start : start + _BLOCK], second[start : start + _BLOCK]
            stretches[i, j] = stretches[j, i] = plate.stretch(slopes[:, i], slopes[:, j])
        modes = Modes(np.vstack([modes.shapes, new]), stretches)

        states = np.hstack([states, np.zeros((len(states), count - states.shape[1]))])
        states = _settle(modes, states * (sags / np.abs(states @ deflections).max(axis=1))[:, None], driven)

        missed = modes.missed(plate, states)
        if np.linalg.norm(missed, axis=1).max() < tolerance or count >= _MOST_MODES:
            return modes, states
        sizes, mixes = np.linalg.eigh(missed @ missed.T)
        wanted = np.flatnonzero(sizes > max(sizes[-1] * _WORTH_ADDING, tolerance**2 / 4))[-_NEW_MODES * driven :]
        new = (mixes[:, wanted] / np.sqrt(sizes[wanted])).T @ missed
