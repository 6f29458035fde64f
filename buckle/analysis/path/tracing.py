"""Follows a path by arc length, and chooses among the branches at its bifurcations."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from buckle import limits
from buckle.analysis.path import events
from buckle.analysis.path.branching import Critical, crosses, locate
from buckle.analysis.path.stepping import Point, Stepper
from buckle.arrays import BoolArray, largest
from buckle.solver.pivots import ZeroPivotError

# In the stepper's lengths: the longest step, and the step across a critical point.
_LONGEST, _ACROSS = 0.25, 2e-3
# The most that the path may bend in one step, and that anything may turn or move in it.
_BEND, _MOVE = 0.25, 0.08
# The first step, and the shortest. The next step aims at this share of the bend that is allowed.
_FIRST, _SHORTEST, _SAFETY = 0.05, 1e-9, 0.7
# Among repeated modes, the one that moves the goal's freedom is found by weighting that in the seed.
_TOWARDS_GOAL = 1e6
# A branch that moves the goal's freedom by less than this share of its largest movement does not lead there.
_ACROSS_GOAL = 1e-4
# A path has missed its goal after more than a full turn, in radians or sizes of the frame; or at this many times the
# factor of its first critical point, or else of its first step.
_ASTRAY, _PAST_CRITICAL, _PAST_FIRST = 7.0, 1e3, 1e9


@dataclass
class Trace:
    points: list[Point]
    critical: list[Critical] = field(default_factory=list)
    #: Why it ends short of its goal, if it does.
    trouble: str | None = None
    switched: bool = False
    #: Why it has gone far enough, if it has.
    ended: str | None = None


@dataclass(frozen=True)
class Goal:
    """An entry of the state with the value to stop on, or a test that says why the path has gone far enough."""

    index: int | None = None
    value: float = 0.0
    enough: Callable[[Trace], str | None] = lambda _: None
    #: A factor of the size at which the frame is expected to buckle.
    load: float = 0.0

    def reached(self, trace: Trace) -> bool:
        there = self.index is not None and trace.points[-1].state[self.index] == self.value
        trace.ended = "it has reached its target" if there else self.enough(trace)
        return trace.ended is not None


class Tracer:
    def __init__(
        self, stepper: Stepper, goal: Goal, progress: Callable[[float], None] | None, stride: float = 1.0
    ) -> None:
        self.stepper, self.goal, self.progress, self.stride = stepper, goal, progress, stride
        self._steps = 0
        self._seed = stepper.seed()
        if goal.index is not None and goal.index >= 0:
            self._seed[goal.index] *= _TOWARDS_GOAL

    def run(self, start: Point) -> Trace:
        """The first way that reaches the goal. If none does, the one that was tried first."""
        first, waiting = None, [(Trace([start]), self.stepper.reach, self.stepper.load)]
        while waiting and self._steps < limits.PATH_STEPS:
            trace, self.stepper.reach, self.stepper.load = waiting.pop()
            for other in self._follow(trace):
                waiting.append((other, self.stepper.reach, self.stepper.load))
            if trace.trouble is None:
                return trace
            first = first or trace
            if self.goal.index is None:
                break
        assert first is not None
        return first

    def _follow(self, trace: Trace) -> Iterator[Trace]:
        """Extend a trace to its end, and yield the ways not taken, the likeliest last."""
        stepper, length, bracket = self.stepper, _FIRST * self.stride, np.inf
        while not trace.trouble and not self.goal.reached(trace):
            here = trace.points[-1]
            stepper.grow(here.state)
            stepper.use(here.open)
            speed = stepper.movement(here.direction) / stepper.norm(here.direction)
            length = min(
                length, _LONGEST * self.stride, _MOVE * self.stride / max(speed, 1e-300), max(bracket / 2, _ACROSS)
            )
            if trouble := self._trouble(trace, length):
                trace.trouble = trouble
                return
            self._steps += 1
            point = stepper.step(here, length)
            bend = self._bend(here, point) if point else np.inf
            if point is None or bend > _BEND * self.stride:
                length /= 2
                continue
            point, rows = self._up_to_event(here, self._stop_short(here, point))
            if point is None:
                length /= 2
            elif not crosses(here, point):
                if not self._append(trace, point, rows):
                    return
                # What looked like a critical point may prove a sharp bend.
                bracket = bracket - length if bracket > length else np.inf
                length *= min(2.0, _SAFETY * _BEND * self.stride / max(bend, 1e-9))
                if self.progress:
                    self.progress(point.factor)
            elif length > _ACROSS:
                bracket = length
            else:
                bracket = np.inf
                yield from self._pass(trace, point)

    def _up_to_event(self, here: Point, point: Point | None) -> tuple[Point | None, BoolArray | None]:
        """The end of a step, or the place on it where rows that act one way change their state, with those rows."""
        if point is None or not events.passes(self.stepper, point).any():
            return point, None
        return events.first_event(self.stepper, here, point) or (None, None)

    def _append(self, trace: Trace, point: Point, rows: BoolArray | None) -> bool:
        """With these rows switched. False if the path cannot go on."""
        after = point if rows is None else events.switched(self.stepper, point, rows)
        if after is None:
            trace.trouble = "it lets go of what holds it, and is then a mechanism"
        elif crosses(point, after):
            turns = point.direction[-1] * after.direction[-1] < 0
            trace.critical.append(Critical(after, "limit" if turns else "bifurcation"))
        trace.points.append(after or point)
        return after is not None

    def _trouble(self, trace: Trace, length: float) -> str | None:
        here, start = trace.points[-1], trace.points[0]
        if length < _SHORTEST:
            return "no equilibrium is found beyond it, however short the step"
        if len(trace.points) > limits.PATH_POINTS or self._steps >= limits.PATH_STEPS:
            return "the limit on the number of steps is reached"
        if self.goal.index is not None and self.goal.index >= 0:
            far = max(_ASTRAY, 2 * abs(self.goal.value) * self.stepper.unit[self.goal.index])
            ceiling = (
                _PAST_CRITICAL * abs(trace.critical[0].factor)
                if trace.critical
                else _PAST_FIRST * abs(trace.points[min(1, len(trace.points) - 1)].factor)
            )
            if self.stepper.movement(here.state - start.state) > far or abs(here.factor) > max(
                ceiling, _PAST_CRITICAL * self.goal.load
            ):
                return "the path does not lead to the target"
        return None

    def _bend(self, here: Point, point: Point) -> float:
        """Twice the larger angle between the chord of a step and the path at its ends."""
        stepper, chord = self.stepper, point.state - here.state
        cosines = [
            stepper.normal(chord) @ p.direction / stepper.norm(p.direction) / stepper.norm(chord) for p in (here, point)
        ]
        return 2 * float(np.arccos(np.clip(min(cosines), -1, 1)))

    def _stop_short(self, here: Point, point: Point) -> Point | None:
        """The point itself, or the one on the goal if the step passes that."""
        index, value = self.goal.index, self.goal.value
        if index is None or (before := here.state[index] - value) * (point.state[index] - value) > 0 or not before:
            return point
        chord = point.state - here.state
        return self.stepper.land(here.state - before / chord[index] * chord, index, value, chord)

    def _pass(self, trace: Trace, after: Point) -> Iterator[Trace]:
        try:
            critical = locate(self.stepper, trace.points[-1], after, self._seed)
        except ZeroPivotError:
            critical = Critical(after, "bifurcation")
        trace.critical.append(critical)
        trace.points += [critical.point] * (critical.point is not after)
        ways = sorted(critical.branches, key=lambda branch: self._preference(critical, branch))
        ways = [self._stop_short(critical.point, way) or way for way in ways]
        # A path leaves for a branch that heads for the goal while it does not, and stays if the reverse is so. Else
        # only one that has been stable so far leaves by itself, and later branches are the last resort.
        centre, first_loss = critical.point, not trace.switched and len(trace.critical) == 1
        stays = self._gain(centre, centre.direction) > 0
        leaves = bool(ways) and self._gain(centre, ways[0].state - centre.state) > 0
        ways.insert(len(ways) * (first_loss if leaves == stays else leaves), after)
        others = [replace(trace, points=trace.points[:], critical=trace.critical[:]) for _ in ways[1:]]
        for own, way in reversed(list(zip([trace, *others], ways, strict=True))):
            # A branch may tighten a tie before its first point.
            self.stepper.use(way.open)
            start = replace(critical.point, direction=way.direction, negatives=way.negatives)
            point, rows = self._up_to_event(start, way)
            self._append(own, point or way, rows)
            own.switched |= way is not after
        yield from reversed(others)

    def _gain(self, start: Point, change: np.ndarray) -> float:
        """How much of a change of state is towards the goal."""
        index = self.goal.index
        if index is None or index < 0:
            return 0.0
        gain = (
            change[index]
            * self.stepper.unit[index]
            / (largest(change[: len(self.stepper.unit)] * self.stepper.unit) or 1)
        )
        return float(np.sign(self.goal.value - start.state[index]) * gain) * (abs(gain) > _ACROSS_GOAL)

    def _preference(self, critical: Critical, branch: Point) -> tuple[float, bool, bool]:
        """Towards the goal; or else the side that no tie catches, or the falling side, which are the dangerous ones."""
        gain = self._gain(critical.point, branch.state - critical.point.state)
        return (
            -np.sign(gain),
            bool(events.passes(self.stepper, branch).any()),
            critical.symmetry == "asymmetric" and branch.factor > critical.factor,
        )
