"""Finds the lowest critical factors of a pencil. A root is accepted only inside a bracket from the count."""

from dataclasses import dataclass
from math import ceil, floor, log10, sqrt
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, first_largest
from buckle.errors import AnalysisError, Notice
from buckle.solver.elastic import ill_conditioned
from buckle.solver.pencil import Count, Pencil
from buckle.solver.subspace import Estimate, Subspace

# Counts are taken this far from a root. Nearer than 1e-8, a part of the frame with the same root can
# turn the sign of a pivot, so only a crowd of roots is split more finely.
_MARGIN, _FINEST = 1e-6, 1e-10
# Roots within a margin of each other are all found, unless that is this many more than were asked for.
_CROWD = 12
# A bracket is wide if its ends are this many times apart.
_FAR = 1.5
# Bisection alone parts a crowd down to this share of the factor.
_PARTED = 1e-7
# The size of the correction to a mode: when its factor is worth a count, and when it is done.
_SETTLED, _CONVERGED = 1e-4, 1e-9
# Roots that agree this well are one repeated root.
_REPEATED = 1e-10
# Steps of iteration between two counts, where a factorisation is costly and where it is cheap; and in a cluster.
_PATIENCE_COSTLY, _PATIENCE_CHEAP, _PATIENCE_CLUSTER = 30, 6, 20
# Rounds of iteration and counting for one root. Bisection alone would need fewer.
_ROUNDS = 200
# A count beside a root lies between half a margin and this many from it. Two such counts span at most `_NARROW`.
_BESIDE, _NARROW = 4, 9
# The margin is this many times what rounding may move a count by. Past the `_WIDEST` the counts prove too little.
_CLEARANCE, _WIDEST = 100, 0.02
# A correction that has stopped falling is rounding under the first of these. Under the second it may be rounding that
# a count very near the root has magnified, which the plain residual shows by being under the third.
_NOISE, _MAGNIFIED, _ROUNDING = 1e-6, 1e-3, 1e-11
# The iteration stays at a factor until the root is this many times the correction away from it.
_LAG = 3.0
# Two factors this near are one. And the error of eta, which is of the order of 1.
_TOUCHING, _ETA_ERROR = 1e-12, 1e-15


class TooFewRootsError(Exception):
    """The pencil's range holds fewer roots than were asked for. The last probably lies under the `estimate`."""

    def __init__(self, estimate: float = np.inf) -> None:
        super().__init__()
        self.estimate = estimate


@dataclass(frozen=True)
class Root:
    factor: float
    motion: FloatArray
    #: An estimate of the factor's relative error.
    error: float


@dataclass(frozen=True)
class Certificate:
    """The number of critical factors under a value just below the first mode, and one just above the last."""

    below: float
    count_below: int
    above: float
    count_above: int


class _Bracket(NamedTuple):
    """The counts nearest to a root on each side."""

    low: float
    high: float
    #: The number of roots under `high`. None while `high` is only the top of the range, with no count yet.
    roots: int | None

    @property
    def middle(self) -> float:
        """Geometric where the bracket is wide."""
        low, high = self.low, self.high
        return sqrt(low * high) if high > 4 * low > 0 else (low + high) / (2 if low else 4)


def no_convergence() -> AnalysisError:
    message = (
        "the search for a critical factor does not agree with the count of them, so no answer is given. "
        "Look for stiffnesses or loads that are many orders of magnitude apart."
    )
    return AnalysisError(Notice("no-convergence", message))


def lowest_roots(pencil: Pencil, wanted: int, *, hasty: bool = False) -> tuple[list[Root], Certificate]:
    """A `hasty` search gives up on a range where an estimate stays beyond it, and spends no count to make sure."""
    search = _Search(pencil, wanted, hasty)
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
    def __init__(self, pencil: Pencil, wanted: int, hasty: bool) -> None:
        self.pencil, self.wanted, self.hasty, self.subspace = pencil, wanted, hasty, Subspace(pencil)
        self.patience = _PATIENCE_COSTLY if pencil.elastic.unloaded.costly else _PATIENCE_CHEAP
        self.margin = self.first_margin = _MARGIN
        # Every root under this factor has been found.
        self._cleared = 0.0

    def count_beside(self, root: float, side: int, margin: float) -> Count:
        """The count at a short decimal just below (-1) or above (+1) a root."""
        for factor, count in self.pencil.counts:
            if margin / 2 < side * (factor / root - 1) < _BESIDE * margin and float(f"{factor:.11g}") == factor:
                return Count(factor, count)
        power = floor(log10(root * margin))
        digits = (ceil if side > 0 else floor)(root * (1 + side * margin) / 10.0**power)
        return self.pencil.count(float(f"{digits}e{power}"), side * margin / 10)

    def _bracket(self, index: int) -> _Bracket:
        """Round the root that has `index` roots under it."""
        counts = self.pencil.counts
        if any(factor >= self.pencil.top and roots < self.wanted for factor, roots in counts):
            raise TooFewRootsError
        upper = next((count for count in counts if count.roots > index and count.factor > self._cleared), None)
        high = upper.factor if upper else self.pencil.top
        low = max([self._cleared] + [factor for factor, roots in counts if roots <= index and factor < high])
        return _Bracket(low, high, upper.roots if upper else None)

    def next_group(self, index: int) -> list[Root]:
        """The next root after `index` found; with its neighbours, if no count parts them.

        Each round iterates towards the root inside its bracket, and then does one of three things. It accepts the root,
        if the bracket holds no other. It resolves the bracket as a cluster, if that is as narrow as counts can make
        it. Or it takes one more count.
        """
        if not self.pencil.elastic.unloaded.costly:
            self._thin_crowd(index)
        self._require_motions(index + 1)
        # `closeness` shrinks the margin, where a crowd of roots must be split more finely.
        guess, closeness, stalls = self._cleared, 1.0, 0
        for _ in range(_ROUNDS):
            low, high, count = bracket = self._bracket(index)
            # A factorisation far above the root, with a crowd between, draws the iteration to that crowd.
            if count is not None and count > index + _CROWD and self.pencil.shift == high > _FAR * low:
                self.pencil.let_go()
            # Full accuracy is cheap only once a count has left a factorisation near the root.
            tolerance = _CONVERGED if count is not None and self.pencil.shift else _SETTLED
            estimate, correction = self._iterate(index, guess, low, high, tolerance, self.patience, index + 1)
            guess = estimate.root
            if self.hasty and count is None and guess > high:
                known = self.subspace.size >= self.wanted
                raise TooFewRootsError(self.subspace.estimate(self.wanted - 1, high).root if known else np.inf)
            inside = max(low * (1 - self.margin), 0) < guess < high * (1 + self.margin * closeness)
            converged = inside and correction <= tolerance
            if converged:
                self._set_margin(index, estimate)
            margin = max(self.margin * closeness, _FINEST)

            if converged and count == index + 1 and tolerance == _CONVERGED:
                self._cleared = high
                return [self._root(estimate)]
            if count is not None and high - low < _NARROW * margin * high:
                crowded = count > self.wanted + _CROWD
                if not crowded or margin <= max(_FINEST, 10 * self.pencil.elastic.rounding):
                    self._cleared = high
                    return self._cluster(index, self.wanted if crowded else count, low, high)
                closeness /= 10
                continue
            # An estimate that has not converged is trusted only every other time. In between, the bracket is halved.
            trusted = converged or (inside and stalls % 2 == 0)
            self._tighten(bracket, guess if trusted else None, converged, margin)
            stalls += not converged
        raise no_convergence()

    def _require_motions(self, number: int) -> None:
        """The k-th root needs a subspace of k motions. A frame with fewer has no such root."""
        subspace = self.subspace
        if subspace.size < number:
            subspace.seed(number - subspace.size, 1)
            subspace.fill(number)
        if subspace.size < number:
            raise TooFewRootsError

    def _tighten(self, bracket: _Bracket, root: float | None, converged: bool, margin: float) -> None:
        """Take a count beside an estimate of the root. If that is none, or adds nothing, bisect."""
        pencil, known = self.pencil, len(self.pencil.counts)
        if root is not None:
            # Estimates are upper bounds, so one that has not converged gets its count below.
            above = bracket.roots is None or (converged and bracket.high > root * (1 + _BESIDE * margin))
            self.count_beside(root, +1 if above else -1, margin)
        if len(pencil.counts) == known:
            pencil.count(bracket.high if bracket.roots is None else bracket.middle, margin / 10)
            self.subspace.seed(2, 2)

    def _thin_crowd(self, index: int) -> None:
        """Bisect a bracket that holds a crowd of roots. Iteration converges slowly there, until a count is near."""
        low, high, count = bracket = self._bracket(index)
        if count is None or count <= self.wanted + _CROWD:
            return
        nearest = max(_PARTED, 1000 * self.pencil.elastic.rounding)
        while count is not None and count > index + 2 and high - low > nearest * high:
            self.pencil.count(bracket.middle, (1 - low / high) / 100)
            low, high, count = bracket = self._bracket(index)

    def _set_margin(self, index: int, estimate: Estimate) -> None:
        """Keep the counts clear of the factors between which rounding leaves their outcome open."""
        leverage = max(1.0, 1 / (estimate.root * estimate.slope))
        self.margin = max(_MARGIN, _CLEARANCE * self.pencil.elastic.rounding * leverage)
        if self.margin > _WIDEST:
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
                patience, under = patience - 1 - (self.hasty and root > self.pencil.top), low
                if patience <= 0:
                    return estimate, max(size, step, 2 * tolerance)
                # A new factor costs more than a step, and gains little while the motion is the further off.
                if step < _LAG * size:
                    continue
            elif step <= tolerance or over - under < _TOUCHING * over:
                return estimate, 0.0 if step < self.margin / 10 or step <= tolerance else step
            if root >= high > factor and over == high:
                factor = high
            elif under < root <= over * (1 + _TOUCHING):
                factor = root
            elif under < over:
                factor = sqrt(under * over) if under else over / 4
        return estimate, np.inf

    def _only_rounding(self, estimate: Estimate, size: float) -> bool:
        """Whether a correction that has stopped falling is rounding, which a count very near a root magnifies."""
        elastic = self.pencil.elastic
        return size < _NOISE or (
            size < _MAGNIFIED and elastic.norm(elastic.unloaded.motion(estimate.residual)) < _ROUNDING
        )

    def _root(self, estimate: Estimate) -> Root:
        left = abs(estimate.root / estimate.factor - 1)
        rounding = _ETA_ERROR / (estimate.root * estimate.slope)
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
                estimate, size = self._iterate(index, guess, low, high, _CONVERGED, _PATIENCE_CLUSTER, stop)
                if size > _CONVERGED or not low <= estimate.root <= high:
                    break
                found.append(estimate)
                guess = estimate.root
            if len(found) == stop - first:
                # A motion added for one root may have lowered another, so the values must hold a second time.
                roots = np.array([estimate.root for estimate in found])
                if np.abs(before / roots - 1).max() < max(_ROUNDING, self.pencil.elastic.rounding):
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


def _localised(motions: FloatArray, lever: FloatArray) -> list[FloatArray]:
    """Another orthonormal basis: each vector moves one freedom as much as it can, and later ones leave it still."""
    local = []
    while len(motions):
        sizes = ((motions * lever) ** 2).sum(axis=0)
        pivot = first_largest(sizes)
        motions = np.linalg.qr(motions[:, pivot, None], mode="complete")[0].T @ motions
        local.append(motions[0])
        motions = motions[1:]
    return local
