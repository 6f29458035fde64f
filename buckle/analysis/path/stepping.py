"""Single steps along an equilibrium path: Newton's method on a plane across it."""

from dataclasses import dataclass

import numpy as np

from buckle.arrays import BoolArray, FloatArray, largest
from buckle.solver.pivots import ZeroPivotError
from buckle.system.plane.tangent import Equations, Tangent

#: The least `reach`, so that a frame which hardly moves before it buckles still has a length along its path.
LEAST_REACH = 1e-4
# The size of a correction at which Newton's method has converged, may have stopped at rounding, and is lost.
_CONVERGED, _STALLED, _DIVERGED = 1e-7, 1e-6, 10
_ITERATIONS = 12


@dataclass(frozen=True, eq=False)
class Point:
    state: FloatArray
    #: The way onwards, at any size.
    direction: FloatArray
    negatives: int
    #: As in `Equations`.
    open: BoolArray

    @property
    def factor(self) -> float:
        return float(self.state[-1])


class Stepper:
    """Lengths along the path count displacements over `reach` and the factor over `load`. Both grow with the path."""

    def __init__(self, equations: Equations, load: float) -> None:
        self.equations, self.chain = equations, equations.chain
        #: Turns each displacement into a pure number: radians, or parts of the frame's size.
        self.unit = np.where(self.chain.turns, 1.0, 1 / self.chain.layout.diagonal)
        self.load, self.reach = load, LEAST_REACH

    def use(self, open_: BoolArray) -> None:
        """This state of the rows that act one way, from now on."""
        if not np.array_equal(open_, (before := self.equations).open):
            self.equations = Equations(self.chain, before.base, before.rate, open_)

    def movement(self, change: FloatArray) -> float:
        return largest(change[: self.chain.size] * self.unit)

    def grow(self, state: FloatArray) -> None:
        self.reach, self.load = max(self.reach, self.movement(state)), max(self.load, abs(float(state[-1])))

    def normal(self, change: FloatArray) -> FloatArray:
        """The row that takes the inner product with a change of state."""
        row = np.zeros(len(change))
        row[: self.chain.size] = change[: self.chain.size] * (self.unit / self.reach) ** 2 * 4 / self.chain.size
        row[-1] = change[-1] / self.load**2
        return row

    def norm(self, change: FloatArray) -> float:
        return float(self.normal(change) @ change) ** 0.5

    def correct(self, guess: FloatArray, plane: FloatArray, onwards: FloatArray) -> Point | None:
        """Equilibrium on the plane through `guess` with this normal, facing the way of `onwards`."""
        state, before = guess, np.inf
        for attempt in range(_ITERATIONS):
            try:
                tangent = Tangent(self.equations, state)
            except ZeroPivotError:
                return None
            change, rate = tangent.correction(), tangent.rate()
            if not abs(lean := plane @ rate) > 0:
                return None
            change -= (plane @ (state + change - guess)) / lean * rate
            state, size = state + change, self.norm(change)
            if not size < _DIVERGED or (attempt > 2 and size > before and size > _STALLED):
                return None
            # The first step only puts the forces right, and the count must be taken with those.
            if attempt and (size < _CONVERGED or (size < _STALLED and size > before / 2)):
                fits = largest(tangent.misfit[self.equations.mixed]) < _STALLED * self.reach * max(
                    1, 1 / self.unit.min()
                )
                return (
                    Point(
                        state,
                        rate * np.copysign(1, self.normal(onwards) @ rate),
                        tangent.negatives,
                        self.equations.open,
                    )
                    if fits
                    else None
                )
            before = size
        return None

    def step(self, start: Point, length: float) -> Point | None:
        direction = start.direction / self.norm(start.direction)
        return self.correct(start.state + length * direction, self.normal(direction), direction)

    def land(self, guess: FloatArray, index: int, value: float, onwards: FloatArray) -> Point | None:
        """Equilibrium with one entry of the state at exactly this value."""
        guess, plane = guess.copy(), np.zeros(len(guess))
        guess[index], plane[index] = value, 1.0
        point = self.correct(guess, plane, onwards)
        if point:
            point.state[index] = value
        return point

    def seed(self) -> FloatArray:
        """A motion that has some of every mode."""
        return np.random.default_rng(0).standard_normal(self.chain.size) / self.unit

    def softest(self, tangent: Tangent, start: FloatArray) -> tuple[FloatArray, float]:
        """By inverse iteration from a motion: the change of state that meets least resistance, and that stiffness."""
        mode, stiffness, size = start, 0.0, self.chain.size
        for _ in range(4):
            load = mode[:size] * self.unit**2
            mode = tangent.solve(load, 0 * tangent.misfit)
            stiffness = float(load @ mode[:size]) / float(np.sum((mode[:size] * self.unit) ** 2))
            mode = mode / self.movement(mode)
        return mode, stiffness
