"""Nonlinear Davidson iteration: the exact stiffness, projected on a growing set of trial motions.

With K(factor) = K_E + D(factor), the k-th critical factor is where the k-th largest eigenvalue eta of
-D v = eta K_E v reaches 1. In a subspace it does so no sooner, so every estimate is an upper bound.
"""

from dataclasses import dataclass

import numpy as np

from buckle.arrays import FloatArray
from buckle.solver.pencil import Pencil
from buckle.solver.weights import Weights

# With no more independent motions than this, the subspace holds them all from the start.
_ALL = 24
# Motions kept beyond those wanted.
_SPARE = 24
# Shares of a motion that are left. Under the first it is rounding. Above the second one more pass of Gram and Schmidt
# would change nothing. Under the third, once the constraints are enforced, it was mostly a breach of them.
_ROUNDING, _ORTHOGONAL, _ALLOWED = 1e-13, 0.1, 0.3


@dataclass(frozen=True)
class Estimate:
    """The k-th Ritz pair at one load factor."""

    factor: float
    eta: float
    #: The rate of eta with the factor.
    slope: float
    motion: FloatArray
    residual: FloatArray
    #: All Ritz vectors at this factor, as rows of coefficients, the largest eta first.
    mixtures: FloatArray

    @property
    def root(self) -> float:
        """Where Newton's method expects eta to be 1."""
        if self.slope > 0:
            return self.factor + (1 - self.eta) / self.slope
        return np.inf if self.eta < 1 else -np.inf


class Subspace:
    """Motions that keep the constraints and are orthonormal in elastic energy."""

    def __init__(self, pencil: Pencil) -> None:
        self.pencil, self.elastic = pencil, pencil.elastic
        self.size = 0
        widths = (*[len(self.elastic.lever)] * 2, pencil.strains.shape[0])
        # The motions, K_E times them, and their strains, with room to grow.
        self._store = [np.empty((0, width)) for width in widths]
        # D on the first of the motions, at the load factor of the latest estimate.
        self._factor, self._projected = np.nan, np.zeros((0, 0))
        self._random = np.random.default_rng(0)
        if self.elastic.motions <= _ALL:
            self.fill(self.elastic.motions)

    @property
    def complete(self) -> bool:
        return self.size >= self.elastic.motions

    def motions(self, mixtures: FloatArray) -> FloatArray:
        return mixtures @ self._store[0][: mixtures.shape[-1]]

    def new_part(self, motion: FloatArray) -> tuple[FloatArray, float]:
        """What the subspace lacks of a motion, and its size: zero if that is only rounding."""
        elastic = self.elastic
        motions, forces, _ = (part[: self.size] for part in self._store)
        first = size = elastic.norm(motion)
        for _ in range(4):
            motion = motion - (forces @ motion) @ motions
            size, before = elastic.norm(motion), size
            if not size > _ROUNDING * first:
                return motion, 0.0
            if size > _ORTHOGONAL * before:
                break
        if len(elastic.independent):
            motion = elastic.allowed(motion)
            motion = motion - (forces @ motion) @ motions
            size, before = elastic.norm(motion), size
            if not size > _ALLOWED * before:
                return motion, 0.0
        return motion, size

    def add(self, motion: FloatArray, size: float) -> bool:
        """Add a `new_part`, if there is one."""
        if self.complete or not size:
            return False
        elastic = self.elastic
        motion = motion / size
        if self.size == len(self._store[0]):
            self._grow()
        for part, row in zip(self._store, (motion, elastic.times(motion), self.pencil.strains @ motion), strict=True):
            part[self.size] = row
        self.size += 1
        return True

    def _grow(self) -> None:
        room = min(self.size + _SPARE + 4, self.elastic.motions)
        for number, part in enumerate(self._store):
            self._store[number] = np.empty((room, part.shape[1]))
            self._store[number][: self.size] = part

    def fill(self, size: int) -> None:
        """Add random motions until there are this many."""
        lever = self.elastic.lever
        for _ in range(3 * (size - self.size) + 3):
            if self.size >= size:
                return
            noise = self._random.standard_normal(len(lever))
            # A plain random motion is mostly stiff, and the response to a random load mostly soft.
            soft = self.elastic.unloaded.motion(noise * lever)
            if not self.add(*self.new_part(soft)):
                self.add(*self.new_part(self.elastic.allowed(noise / lever)))

    def seed(self, number: int, steps: int) -> None:
        """Add random motions, drawn by inverse iteration towards the modes nearest to the latest count."""
        pencil = self.pencil
        rate = pencil.change(pencil.shift)[1]
        for _ in range(0 if self.complete else number):
            strains = self._random.standard_normal(pencil.strains.shape[0])
            for _ in range(steps):
                motion = pencil.latest.motion(pencil.transposed @ rate.times(strains))
                motion /= np.abs(motion).max() or 1.0
                strains = pencil.strains @ motion
            self.add(*self.new_part(motion))

    def _project(self, factor: float, change: Weights) -> FloatArray:
        """While the factor stays, only the rows of new motions are worked out."""
        known, strains = len(self._projected) if factor == self._factor else 0, self._store[2][: self.size]
        if known < self.size:
            projected = np.empty((self.size, self.size))
            projected[:known, :known] = self._projected[:known, :known]
            projected[known:] = change.times(strains[known:]) @ strains.T
            projected[:known, known:] = projected[known:, :known].T
            self._factor, self._projected = factor, projected
        return self._projected

    def estimate(self, index: int, factor: float) -> Estimate:
        change, rate = self.pencil.change(factor)
        motions, forces, strains = (part[: self.size] for part in self._store)
        mixtures = np.linalg.eigh(self._project(factor, change))[1].T
        mixture = mixtures[index]
        motion, own = mixture @ motions, mixture @ strains
        # The quotient is taken afresh: a slender tie's huge eigenvalues would cost the projected one its digits.
        energy, forced = self.elastic.norm(motion) ** 2, change.times(own)
        eta = -float(own @ forced) / energy
        residual = eta * (mixture @ forces) + self.pencil.transposed @ forced
        return Estimate(factor, eta, -float(own @ rate.times(own)) / energy, motion, residual, mixtures)

    def trim(self, estimate: Estimate, needed: int) -> None:
        """Once there are many motions, keep only the best."""
        known = len(estimate.mixtures)
        if self.size == known > needed + _SPARE:
            keep = estimate.mixtures[: needed + _SPARE // 3]
            for part in self._store:
                part[: len(keep)] = keep @ part[:known]
            self.size, self._factor = len(keep), np.nan
