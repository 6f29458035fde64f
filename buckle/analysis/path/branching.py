"""Locates critical points, tells them apart, and finds the branches that leave a bifurcation."""

from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.path.stepping import Point, Stepper
from buckle.arrays import FloatArray, first_largest
from buckle.system.plane.tangent import Tangent

# Points on a branch are first sought at this movement, and then nearer until the factor is within this share.
_FIRST_SIZE, _NEAR = 0.01, 4e-3
# A branch is asymmetric if the odd part of the factor is over this share of the even part, and of the load.
_LOPSIDED, _NOISE = 0.05, 1e-8


@dataclass(frozen=True, eq=False)
class Critical:
    point: Point
    #: 'limit' or 'bifurcation'.
    kind: str
    #: The number of modes that lose or regain their stiffness here.
    multiplicity: int = 1
    #: 'stable-symmetric', 'unstable-symmetric' or 'asymmetric'.
    symmetry: str | None = None
    #: The first and second derivative of the factor along the branch, by the mode's largest translation.
    slope: float | None = None
    curvature: float | None = None
    #: The first points on the branch, on the side of the mode and on the other.
    branches: tuple[Point, ...] = ()

    @property
    def factor(self) -> float:
        return self.point.factor


def crosses(before: Point, after: Point) -> bool:
    return before.negatives != after.negatives or before.direction[-1] * after.direction[-1] < 0


def locate(stepper: Stepper, before: Point, after: Point, seed: FloatArray) -> Critical:
    """The critical point between two close points. Among repeated modes, the one nearest to `seed` is taken."""
    chord, change = after.state - before.state, abs(after.negatives - before.negatives)
    rises = [point.direction[-1] / stepper.norm(point.direction) for point in (before, after)]
    if rises[0] * rises[1] < 0:
        share = rises[0] / (rises[0] - rises[1])
        guess = before.state + share * chord
        point = (change and stepper.correct(guess, stepper.normal(chord), chord)) or Point(guess, chord, 0, before.open)
        point = replace(point, negatives=max(before.negatives, after.negatives, 1))
        # A path that turns with no change of the count is a branch passing through its own bifurcation.
        return Critical(point, "limit" if change else "bifurcation", max(change, 1))
    mode, first = stepper.softest(Tangent(stepper.equations, before.state), seed)
    mode, second = stepper.softest(Tangent(stepper.equations, after.state), mode)
    share = first / (first - second) if first * second < 0 else 0.5
    point = Point(before.state + share * chord, chord, max(before.negatives, after.negatives), before.open)
    return _with_branches(stepper, Critical(point, "bifurcation", change), mode)


def _with_branches(stepper: Stepper, critical: Critical, mode: FloatArray) -> Critical:
    """Fit the factor to four points on the branch, near enough to change it by no more than a few thousandths."""
    centre, chain = critical.point, stepper.chain
    moves = np.where(chain.turns, 0, mode[: chain.size])
    mode = mode / moves[first_largest(np.abs(moves))] if moves.any() else mode
    # The plane is taken parallel to the old path, so that it cannot lead back to it.
    plane = stepper.normal(mode)
    plane[-1] = -(plane @ centre.direction) / centre.direction[-1]
    reach, size = stepper.reach, _FIRST_SIZE / stepper.movement(mode)
    for _ in range(7):
        stepper.reach = max(reach, 2 * size * stepper.movement(mode))
        found = [stepper.correct(centre.state + n * size * mode, plane, n * mode) for n in (1, -1, 2, -2)]
        points = [point for point in found if point]
        if len(points) == 4 and all(abs(point.factor - centre.factor) < _NEAR * stepper.load for point in points):
            stepper.reach = reach
            near, other, far, opposite = (point.factor for point in points)
            odd, even = (8 * (near - other) - (far - opposite)) / 12, (far + opposite - near - other) / 6
            lopsided = abs(odd) > max(_LOPSIDED * abs(even), _NOISE * stepper.load)
            symmetry = "asymmetric" if lopsided else f"{'un' * bool(even * centre.direction[-1] < 0)}stable-symmetric"
            slope, curvature = odd / size * lopsided, 2 * even / size**2
            return replace(
                critical, symmetry=symmetry, slope=slope + 0.0, curvature=curvature, branches=tuple(points[2:])
            )
        size /= 4
    stepper.reach = reach
    return critical
