"""Finds the lowest critical factors of a pencil. A root is accepted only inside a bracket from the count."""

from dataclasses import dataclass
from math import ceil, floor, log10, sqrt

import numpy as np

from buckle.analysis.buckling.results import Certificate
from buckle.arrays import FloatArray
from buckle.errors import AnalysisError, Notice
from buckle.solver.elastic import ill_conditioned
from buckle.solver.subspace import Estimate, Subspace
from buckle.system.pencil import Pencil

# Counts are taken this far from a root. Nearer than 1e-8, a part of the frame with the same root can
# turn the sign of a pivot, so only a crowd of roots is split more finely.
_MARGIN, _FINEST = 1e-6, 1e-10
# Roots within a margin of each other are all found, unless that is this many more than were asked for.
_CROWD = 12
# Bisection alone parts a crowd down to this share of the factor.
_PARTED = 1e-7
# The size of the correction to a mode: when its factor is worth a count, and when it is done.
_SETTLED, _CONVERGED = 2e-5, 1e-9
# Roots that agree this well are one repeated root.
_REPEATED = 1e-10


class TooFewRootsError(Exception):
    """The pencil's range holds fewer roots than were asked for."""


@dataclass(frozen=True)
class Root:
    factor: float
    motion: FloatArray
    #: An estimate of the factor's relative error.
    error: float


def no_convergence() -> AnalysisError:
    message = (
        "the search for a critical factor does not agree with the count of them, so no answer is given. "
        "Look for stiffnesses or loads that are many orders of magnitude apart."
    )
    return AnalysisError(Notice("no-convergence", message))


def lowest_roots(pencil: Pencil, wanted: int) -> tuple[list[Root], Certificate]:
    search = _Search(pencil, wanted)
    roots: list[Root] = []
    while len(roots) < wanted:
        roots += search.next_group(len(roots))
    roots = sorted(roots, key=lambda root: root.factor)[:wanted]
    below, count_below = search.count_beside(roots[0].factor, -1, search.first_margin)
    above, count_above = search.count_beside(roots[-1].factor, +1, search.margin)
    if count_below != 0 or count_above < wanted:
        raise no_convergence()
    return roots, Certificate(below, count_below, above, count_above)


class _Search:
    def __init__(self, pencil: Pencil, wanted: int) -> None:
        self.pencil, self.wanted, self.subspace = pencil, wanted, Subspace(pencil)
        self.patience = 30 if pencil.elastic.unloaded.costly else 6
        self.margin = self.first_margin = _MARGIN
        # Every root under this factor has been found.
        self._cleared = 0.0

    def count_beside(self, root: float, side: int, margin: float) -> tuple[float, int]:
        """The count at a short decimal just below (-1) or above (+1) a root."""
        for factor, count in self.pencil.counts:
            if margin / 2 < side * (factor / root - 1) < 4 * margin and float(f"{factor:.11g}") == factor:
                return factor, count
        power = floor(log10(root * margin))
        digits = (ceil if side > 0 else floor)(root * (1 + side * margin) / 10.0**power)
        return self.pencil.count(float(f"{digits}e{power}"), side * margin / 10)

    def _bracket(self, index: int) -> tuple[float, float, int | None]:
        """The counts nearest to a root on each side, and the upper count itself, once there is one."""
        counts = self.pencil.counts
        if any(factor >= self.pencil.top and count < self.wanted for factor, count in counts):
            raise TooFewRootsError
        above = [(f, count) for f, count in counts if count > index and f > self._cleared]
        high, count_high = above[0] if above else (self.pencil.top, None)
        return (max([self._cleared] + [f for f, count in counts if count <= index and f < high]), high, count_high)

    def next_group(self, index: int) -> list[Root]:
        """The next root after `index` found; with its neighbours, if no count parts them."""
        pencil, subspace = self.pencil, self.subspace
        if not pencil.elastic.unloaded.costly:
            self._thin_crowd(index)
        if subspace.size <= index:
            subspace.seed(index + 1 - subspace.size, 1)
            subspace.fill(index + 1)
        if subspace.size <= index:
            raise TooFewRootsError
        guess, closeness, stalls = self._cleared, 1.0, 0
        for _ in range(200):
            low, high, count = self._bracket(index)
            tolerance = _CONVERGED if count is not None and pencil.shift else _SETTLED
            estimate, size = self._iterate(index, guess, low, high, tolerance, self.patience, index + 1)
            guess = root = estimate.root
            inside = low * (1 - self.margin) < root < high * (1 + self.margin * closeness) and root > 0
            converged = inside and size <= tolerance
            if converged:
                self._set_margin(index, estimate)
            margin = max(self.margin * closeness, _FINEST)
            if converged and count == index + 1 and tolerance == _CONVERGED:
                self._cleared = high
                return [self._root(estimate)]
            if count is not None and high - low < 9 * margin * high:
                floor_margin = max(_FINEST, 10 * pencil.elastic.rounding)
                if count <= self.wanted + _CROWD or margin <= floor_margin:
                    self._cleared = high
                    return self._cluster(index, count if count <= self.wanted + _CROWD else self.wanted, low, high)
                closeness /= 10
                continue
            known = len(pencil.counts)
            if inside and (converged or stalls % 2 == 0):
                side = +1 if count is None or (high > root * (1 + 4 * margin) and converged) else -1
                self.count_beside(root, side, margin)
            stalls += not converged
            if len(pencil.counts) == known:
                pencil.count(high if count is None else _middle(low, high), margin / 10)
                subspace.seed(2, 2)
        raise no_convergence()

    def _thin_crowd(self, index: int) -> None:
        """Bisect a bracket that holds a crowd of roots. Iteration converges slowly there, until a count is near."""
        low, high, count = self._bracket(index)
        if count is None or count <= self.wanted + _CROWD:
            return
        nearest = max(_PARTED, 1000 * self.pencil.elastic.rounding)
        while count is not None and count > index + 2 and high - low > nearest * high:
            self.pencil.count(_middle(low, high), (1 - low / high) / 100)
            low, high, count = self._bracket(index)

    def _set_margin(self, index: int, estimate: Estimate) -> None:
        """Keep the counts clear of the factors between which rounding leaves their outcome open."""
        leverage = max(1.0, 1 / (estimate.root * estimate.slope))
        self.margin = max(_MARGIN, 100 * self.pencil.elastic.rounding * leverage)
        if self.margin > 0.02:
            raise ill_conditioned()
        if index == 0:
            self.first_margin = self.margin

    def _iterate(
        self, index: int, guess: float, low: float, high: float, tolerance: float, patience: int, keep: int
    ) -> tuple[Estimate, float]:
        """Improve one Ritz pair. Gives it with the size of its last correction, or 0 if only rounding is left."""
        subspace = self.subspace
        factor = min(guess, high) if guess > low else (low or high)
        # Where this subspace has eta below 1, and above it.
        under, over = low, high
        size, best, idle = np.inf, np.inf, 0
        for _ in range(patience + 60):
            estimate = subspace.estimate(index, factor)
            root = estimate.root
            step = abs(root / factor - 1)
            if estimate.eta < 1:
                under = factor
            else:
                over = factor
            grown = False
            if not subspace.complete:
                subspace.trim(estimate, keep)
                correction, norm = subspace.new_part(self.pencil.latest.motion(estimate.residual))
                size = norm / max(abs(estimate.eta), 1e-300)
                idle, best = (0, size) if size < best / 2 else (idle + 1, best)
                if size > tolerance and not (idle > 1 and self._only_rounding(estimate, size)):
                    grown = subspace.add(correction, norm)
            if grown:
                patience, under = patience - 1, low
                if patience <= 0:
                    return estimate, max(size, step, 2 * tolerance)
            elif step <= tolerance or over - under < 1e-12 * over:
                return estimate, 0.0 if step < self.margin / 10 or step <= tolerance else step
            if root >= high > factor and over == high:
                factor = high
            elif under < root <= over * (1 + 1e-12):
                factor = root
            elif under < over:
                factor = sqrt(under * over) if under else over / 4
        return estimate, np.inf

    def _only_rounding(self, estimate: Estimate, size: float) -> bool:
        """Whether a correction that has stopped falling is rounding, which a count very near a root magnifies."""
        elastic = self.pencil.elastic
        return size < 1e-6 or (size < 1e-3 and elastic.norm(elastic.unloaded.motion(estimate.residual)) < 1e-11)

    def _root(self, estimate: Estimate) -> Root:
        left = abs(estimate.root / estimate.factor - 1)
        rounding = 1e-15 / (estimate.root * estimate.slope)
        return Root(estimate.root, estimate.motion, max(rounding, left if left > _CONVERGED else 0.0))

    def _cluster(self, first: int, stop: int, low: float, high: float) -> list[Root]:
        """The roots numbered from `first` to before `stop`, which all lie in one narrow bracket."""
        subspace = self.subspace
        low, high = low * (1 - self.margin), high * (1 + self.margin)
        before = np.zeros(stop - first)
        for _ in range(6):
            if subspace.size < stop or subspace.estimate(stop - 1, high).eta < 1:
                subspace.seed(stop - first, 3)
                subspace.fill(stop)
            if subspace.size < stop:
                break
            found, guess = [], (low + high) / 2
            for index in range(stop - 1, first - 1, -1):
                estimate, size = self._iterate(index, guess, low, high, _CONVERGED, 20, stop)
                if size > _CONVERGED or not low <= estimate.root <= high:
                    break
                found.append(estimate)
                guess = estimate.root
            if len(found) == stop - first:
                # A motion added for one root may have lowered another, so the values must hold a second time.
                roots = np.array([estimate.root for estimate in found])
                if np.abs(before / roots - 1).max() < max(1e-11, self.pencil.elastic.rounding):
                    return self._independent(first, found[::-1])
                before = roots
        raise no_convergence()

    def _independent(self, first: int, found: list[Estimate]) -> list[Root]:
        """Give a repeated root orthogonal modes, each as local as it can be."""
        roots = [self._root(estimate) for estimate in found]
        start = 0
        while start < len(roots):
            stop = start + sum(root.factor < roots[start].factor * (1 + _REPEATED) for root in roots[start:])
            if stop > start + 1:
                motions = self.subspace.motions(
                    self.subspace.estimate(first, found[start].root).mixtures[first + start : first + stop]
                )
                factor = float(np.mean([root.factor for root in roots[start:stop]]))
                local = _localised(motions, self.pencil.elastic.lever)
                roots[start:stop] = [Root(factor, motion, roots[start].error) for motion in local]
            start = stop
        return roots


def _middle(low: float, high: float) -> float:
    return sqrt(low * high) if high > 4 * low > 0 else (low + high) / (2 if low else 4)


def _localised(motions: FloatArray, lever: FloatArray) -> list[FloatArray]:
    """Another orthonormal basis: each vector moves one freedom as much as it can, and later ones leave it still."""
    local = []
    while len(motions):
        sizes = ((motions * lever) ** 2).sum(axis=0)
        pivot = np.argmax(sizes > (1 - 1e-6) * sizes.max())
        motions = np.linalg.qr(motions[:, pivot, None], mode="complete")[0].T @ motions
        local.append(motions[0])
        motions = motions[1:]
    return local
