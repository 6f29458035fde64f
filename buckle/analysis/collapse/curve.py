"""The curve of load against displacement of a frame in fibres, followed past its peak.

Steel remembers, so a step that has been taken is never taken back. Each is predicted by the one before it.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from buckle.analysis.path import events
from buckle.analysis.path.stepping import LEAST_REACH, Point, Stepper
from buckle.arrays import BoolArray, FloatArray, largest
from buckle.members.plane.spreading import Local
from buckle.solver.pivots import ZeroPivotError
from buckle.system.plane.fibres import FibreChain
from buckle.system.plane.tangent import Equations, Tangent

PEAK, DEFORMATION, BIFURCATION, LOST = "peak", "deformation", "bifurcation", "lost"
#: A curve ends at this share of its peak; so far past first yield, in radians or frame sizes; or at this strain.
FALLEN, FAR, STRAIN = 0.95, 0.1, 0.05
# A dip of this share ends the search for the peak; and a frame that never yields is followed this far.
_DIP, _ELASTIC = 0.01, 1.5
# In a step: the most that the factor grows, and that anything moves; and the growth in one that passes an event.
_GROWTH, _MOVE, _CLOSE = 0.15, 0.015, 1e-3
# Newton's method has converged at this share of the step and of a section's strength, and is lost at this size.
_CONVERGED, _BALANCED, _DIVERGED = 1e-3, 1e-4, 1e4
_ITERATIONS, _EASY, _STEPS, _SHORTEST, _SWITCHES = 24, 7, 1500, 1e-7, 12
# A force in the members under this share of one in a support is none.
_ROUNDING = 1e-9
# The sizes at which a branch is sought, over the movement so far.
_BRANCHES = 0.03, 0.3, 3


class Station(NamedTuple):
    #: The chain's.
    state: FloatArray
    stable: bool
    #: As from `FibreChain.commit`.
    yielded: FloatArray

    @property
    def factor(self) -> float:
        return float(self.state[-1])


class FirstYield(NamedTuple):
    factor: float
    #: Its place in `FibreChain.elastic_stress`, as flattened.
    section: int
    state: FloatArray


@dataclass
class Curve:
    stations: list[Station] = field(default_factory=list)
    first_yield: FirstYield | None = None
    #: None if it has reached its goal, or if no load strains the frame.
    end: str | None = None

    @property
    def peak(self) -> Station:
        """The highest point before the first real dip."""
        factors = np.array([station.factor for station in self.stations])
        dipped = np.append(factors < (1 - _DIP) * np.maximum.accumulate(factors), True)
        return self.stations[int(factors[: dipped.argmax()].argmax())]


class _Found(NamedTuple):
    state: FloatArray
    open: BoolArray
    tangent: Tangent
    found: list[Local]
    iterations: int


class Follower:
    """From a state of the `model` that has been committed. `stride` scales the steps.

    Unless it `descends`, it ends as soon as the peak is certain.
    """

    def __init__(
        self, model: FibreChain, equations: Equations, state: FloatArray, stride: float, *, descends: bool = False
    ) -> None:
        self.model, self.state, self.stride, self.open = model, state, stride, equations.open
        self._fallen = FALLEN if descends else 1 - _DIP
        self.stepper, self.last = Stepper(equations, 1.0), model.outer - 1
        #: Whether Newton's method has met an unstable state in the last step.
        self._wavers = False
        #: The highest factor so far, and whether the last point is stable and still rising.
        self._highest, self._sound = 0.0, True
        self._factor = np.eye(1, model.size, self.last)[0]

    def _norm(self, change: FloatArray) -> float:
        return self.stepper.norm(change[: self.model.outer])

    def _movement(self, change: FloatArray) -> float:
        return self.stepper.movement(change)

    def _linearised(self, state: FloatArray) -> tuple[Tangent, list[Local]]:
        found, law = self.model.linearised(self.stepper.equations, state)
        return Tangent(self.stepper.equations, state[: self.model.outer], law), found

    def _newton(self, state: FloatArray, guess: FloatArray, plane: FloatArray) -> _Found | None:
        model, length = self.model, max(self._norm(guess - self.state), 1e-4)
        for attempt in range(_ITERATIONS):
            try:
                tangent, found = self._linearised(state)
            except (ZeroPivotError, np.linalg.LinAlgError):
                return None
            self._wavers |= tangent.negatives > 0
            change = model.completed(tangent.correction(), found, corrects=True)
            rate = model.completed(tangent.rate(), found)
            if not abs(lean := plane @ rate) > 0:
                return None
            change -= plane @ (state + change - guess) / lean * rate
            if not (size := self._norm(change)) < _DIVERGED:
                return None
            if attempt and size < _CONVERGED * length and max(local.error for local in found) < _BALANCED:
                return _Found(state, self.stepper.equations.open, tangent, found, attempt)
            state = model.moved(state, change, found)
        return None

    def _correct(self, guess: FloatArray, plane: FloatArray) -> _Found | None:
        """Equilibrium on a plane through `guess`, with each support that can lift in the state that suits it."""
        chain, state, open_ = self.model.chain, guess, self.open
        for _ in range(_SWITCHES):
            self.stepper.use(open_)
            if (point := self._newton(state, guess, plane)) is None:
                return None
            own = point.state[: self.model.outer]
            if not (
                wrong := events.passes(self.stepper, Point(own, own, 0, open_)) & ~chain.governed[chain.one_way]
            ).any():
                return point
            state, open_ = chain.unforced(point.state, wrong), open_ ^ wrong
        return None

    def _guesses(self, step: FloatArray) -> Iterator[tuple[FloatArray, FloatArray]]:
        """Each with its plane. Where the frame snaps back as one place yields, only the strains there lead on."""
        model, outer, guess = self.model, self.model.outer, self.state + step

        def by_strains(change: FloatArray) -> FloatArray:
            return np.pad((change[outer:] * model.unit) ** 3 * model.unit, (outer, 0))

        yield guess, np.pad(self.stepper.normal(step[:outer]), (0, model.size - outer))
        yield guess, by_strains(step)
        # A bar that yields makes a corner, beyond which the tangent shows the way.
        with suppress(ZeroPivotError, np.linalg.LinAlgError):
            tangent, found = self._linearised(guess)
            way = model.completed(tangent.rate(), found)
            way *= np.copysign(self._norm(step) / self._norm(way), by_strains(way) @ step)
            yield guess + way, by_strains(way)

    def _step(self, step: FloatArray, goal: float) -> _Found | None:
        self._wavers = False
        if (left := goal - self.state[self.last]) <= step[self.last]:
            return self._correct(self.state + step * left / step[self.last], self._factor)
        point = next(filter(None, (self._correct(*guess) for guess in self._guesses(step))), None)
        return None if point and point.state[self.last] > goal else point

    def _rises(self, point: _Found) -> bool:
        chord = (point.state - self.state)[: self.model.outer]
        return bool(chord[-1] > 0 and self.stepper.normal(chord) @ point.tangent.rate() > 0)

    def _branch(self, past: _Found) -> _Found | None:
        """The lower side of a bifurcation that lies just short of this point."""
        stepper, model = self.stepper, self.model
        mode = stepper.softest(past.tangent, stepper.seed())[0]
        plane, mode = np.pad(stepper.normal(mode), (0, model.size - model.outer)), model.completed(mode, past.found)
        for share in _BRANCHES:
            size = min(share * stepper.reach, _MOVE * self.stride)
            sides = filter(None, (self._correct(past.state + sense * size * mode, plane) for sense in (1, -1)))
            if sound := [
                side for side in sides if not side.tangent.negatives or side.state[self.last] <= past.state[self.last]
            ]:
                return min(sound, key=lambda side: round(side.state[self.last] / stepper.load, 6))
        return None

    def _first_step(self, expected: float) -> FloatArray | None:
        """A share of the way to first yield, buckling or a large movement; None if the loads strain nothing."""
        stepper = self.stepper
        tangent, found = self._linearised(self.state)
        rate = self.model.completed(tangent.rate(), found)
        speed = max(largest(rate[self.model.outer :] * self.model.unit), self._movement(rate) / FAR)
        forces = rate[self.model.chain.size : self.last]
        if not speed or largest(forces[: self.model.chain.first_linear]) < _ROUNDING * largest(forces):
            return None
        stepper.load = min(expected, 1 / speed)
        stepper.reach = max(self._movement(rate) * stepper.load, LEAST_REACH)
        return rate * stepper.load * _GROWTH * self.stride

    def _shortening(self, step: FloatArray, point: _Found, stress: FloatArray | None) -> float | None:
        """What the step to a point must be multiplied by, if it has strayed or has passed something.

        `stress` is the elastic one at its start, until first yield has been found.
        """
        chord, length, last = point.state - self.state, self._norm(step), self.last
        if self._norm(chord - step) > length > _CLOSE:
            return 1 / 3
        if max(step[last], chord[last]) <= _CLOSE * self.state[last] or length < 10 * _SHORTEST:
            return None
        if (self._sound and (point.tangent.negatives or not self._rises(point))) or self._has_branched(point):
            return 1 / 3
        if stress is not None and (over := self.model.elastic_stress(point.state).max()) > 1 + 10 * _CLOSE:
            return float(max((1 + 2 * _CLOSE - stress.max()) / (over - stress.max()), 0.1))
        return None

    def _has_branched(self, point: _Found) -> bool:
        return bool(point.tangent.negatives and point.state[self.last] > self._highest and self._rises(point))

    def _advance(self, curve: Curve, point: _Found) -> FloatArray:
        """To this point. Gives the next step."""
        stepper, model, chord = self.stepper, self.model, point.state - self.state
        self.state, self.open, self._highest = point.state, point.open, max(self._highest, point.state[self.last])
        curve.stations.append(Station(self.state[: model.outer], not point.tangent.negatives, model.commit(self.state)))
        stepper.grow(self.state[: model.outer])
        limits = abs(chord[self.last]) / (_GROWTH * stepper.load), self._movement(chord) / _MOVE
        return chord / max(max(limits) / self.stride, 0.5, point.iterations / _EASY)

    def run(self, curve: Curve, expected: float, goal: float, progress: Callable[[float], None] | None) -> Curve:
        """Extends a curve up to the factor `goal`, or to its end. The frame is `expected` to fail by some factor."""
        model, last = self.model, self.last
        curve.stations = [Station(self.state[: model.outer], True, model.commit(self.state))]
        if (step := self._first_step(min(expected, goal))) is None:
            return curve
        stress = model.elastic_stress(self.state)
        for _ in range(_STEPS):
            # On the way down, a step that has to be short is not worth taking.
            if self._norm(step) < (_CLOSE if self.state[last] < (1 - _CLOSE) * self._highest else _SHORTEST):
                break
            point = self._step(step, goal)
            if share := self._shortening(step, point, None if curve.first_yield else stress) if point else 1 / 3:
                step = step * share
                continue
            assert point is not None
            rises = self._rises(point)
            if (point := self._branch(point) if self._has_branched(point) else point) is None:
                curve.end = BIFURCATION
                return curve
            self._sound = rises and not point.tangent.negatives
            if not curve.first_yield:
                before, stress = stress, model.elastic_stress(point.state)
                curve.first_yield = self._first_yield(before, stress, point.state)
            step = self._advance(curve, point)
            if progress:
                progress(float(self.state[last]))
            if self.state[last] >= goal * (1 - 1e-9):
                curve.end = None
                return curve
            if end := self._end(curve):
                curve.end = end
                return curve
        # A corner that is unstable however short the step is a peak, though the way down has not been found.
        corner = self._wavers and self._norm(step) < _SHORTEST
        curve.end = PEAK if corner or self.state[last] < self._highest else LOST
        return curve

    def _first_yield(self, before: FloatArray, after: FloatArray, state: FloatArray) -> FirstYield | None:
        if after.max() < 1 - _CLOSE:
            return None
        section = int(np.argmax(after.round(9)))
        share = min((1 - before.flat[section]) / (after.flat[section] - before.flat[section]), 1)
        return FirstYield(float(self.state[self.last] + share * (state - self.state)[self.last]), section, state)

    def _end(self, curve: Curve) -> str | None:
        factor, chain = self.state[self.last], self.model.chain
        if factor < self._fallen * self._highest:
            return PEAK
        if curve.first_yield:
            stretch = chain.mesh.per_member(chain.chord_strains(self.state) * chain.mesh.pieces.length)
            far = (
                self._movement(self.state - curve.first_yield.state) > FAR
                or largest(stretch / chain.layout.length) > STRAIN
            )
        else:
            far = self._movement(self.state) > _ELASTIC
        return (DEFORMATION if curve.peak is curve.stations[-1] else PEAK) if far else None
