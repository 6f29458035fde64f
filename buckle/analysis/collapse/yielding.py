"""A frame with plastic hinges at one factor, and Newton's method from there to the next event."""

from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.path.events import margins
from buckle.analysis.path.stepping import Stepper
from buckle.arrays import BoolArray, FloatArray, largest
from buckle.members.plane.hinged import SIDE, Evaluated
from buckle.solver.pivots import ZeroPivotError
from buckle.system.plane.hinges import Change, HingedChain, Linearised
from buckle.system.plane.tangent import Equations

#: An excess, or the margin of what acts one way, is at zero within this.
REACHED = 2e-7
# Newton's method has converged once it changes no excess and no margin by the first, nor the displacements by the
# second share; or by so many times those, if it has stopped improving.
_EXCESS, _MOVED, _STALLED = 2e-8, 1e-6, 30
_ITERATIONS, _SWITCHES = 30, 30


@dataclass(frozen=True, eq=False)
class Position:
    state: FloatArray
    open: BoolArray
    #: For each site: its place if it is active and else NaN; the excess that it keeps; its flow since the last commit.
    xi: FloatArray
    level: FloatArray
    flow: FloatArray

    @property
    def factor(self) -> float:
        return float(self.state[-1])

    @property
    def active(self) -> BoolArray:
        return ~np.isnan(self.xi)

    def moved(self, change: Change, size: float = 1.0) -> "Position":
        return replace(self, state=self.state + size * change.state, flow=self.flow + size * change.flow * self.active)

    def with_site(self, site: tuple[int, int], xi: float, level: float = 0.0) -> "Position":
        other = replace(self, xi=self.xi.copy(), level=self.level.copy())
        other.xi[site], other.level[site] = xi, level
        return other

    @classmethod
    def unloaded(cls, chain: HingedChain, open_: BoolArray) -> "Position":
        none = np.zeros((len(chain.own), len(SIDE)))
        return cls(np.zeros(chain.size + len(chain.weight) + 1), open_, none + np.nan, none, none)


class Yielding:
    """For one stage of the loads."""

    def __init__(self, chain: HingedChain, equations: Equations) -> None:
        self.chain, self.stepper = chain, Stepper(equations, 1.0)
        self._spans = chain.span(equations.base, crooked=True), chain.span(equations.rate)

    def _evaluated(self, at: Position) -> Evaluated:
        chain, (base, rate), weight = self.chain, self._spans, self.chain.weight.copy()
        weight[chain.one_way[at.open]] = chain.trace
        forces, stretch = chain.of_own(at.state[chain.size :]), 1 / weight[3 * chain.own]
        return chain.law.evaluated(forces, at.flow, at.xi, base + at.factor * rate, rate, stretch)

    def linearised(self, at: Position, *, first_order: bool = False) -> Linearised | None:
        """None where the equations are singular. To `first_order`, no force acts on a displacement."""
        self.stepper.use(at.open)
        if first_order:
            lever, self.chain.law.lever = self.chain.law.lever, 0.0
            found, state = self._evaluated(at), 0 * at.state
            self.chain.law.lever = lever
        else:
            found, state = self._evaluated(at), at.state
        try:
            return Linearised(self.chain, self.stepper.equations, state, found, at.active, at.level)
        except (ZeroPivotError, np.linalg.LinAlgError):
            return None

    def margins(self, at: Position, state: FloatArray) -> FloatArray:
        """Of what acts one way, in a state or a change of it, and in the scale of a position."""
        return margins(self.stepper, state, at.open, at.state)

    def flipped(self, at: Position, rows: BoolArray) -> Position:
        return replace(at, state=self.chain.unforced(at.state, rows), open=at.open ^ rows)

    def _nearness(self, at: Position, excess: FloatArray, state: FloatArray) -> FloatArray:
        """What brings an event as it rises to zero."""
        return np.append(excess * ~at.active, -self.margins(at, state))

    def onwards(self, start: Position, linear: Linearised, cap: float) -> tuple[Position, Linearised] | None:
        """At the factor `cap`, or at the first event before it."""
        targets = np.maximum(self._nearness(start, linear.found.sites.excess, start.state) + 2 * REACHED, 0)
        return self._newton(start, linear, cap, targets, start)

    def _newton(
        self, at: Position, linear: Linearised | None, cap: float, targets: FloatArray | None, start: Position
    ) -> tuple[Position, Linearised] | None:
        before = np.inf
        for attempt in range(_ITERATIONS):
            if linear is None:
                return None
            sites, change, rate = linear.found.sites, linear.correction(), linear.rate()
            growth, near = cap - at.factor, self._nearness(start, sites.excess + change.excess, at.state + change.state)
            if (
                targets is not None
                and (rising := (speed := self._nearness(start, rate.excess, rate.state)) * cap > REACHED).any()
            ):
                growth = min(growth, float(((targets - near)[rising] / speed[rising]).min()))
                growth = max(growth, (start.factor - at.factor) * 0.75)
            step = Change(*(own + growth * more for own, more in zip(change, rate, strict=True)))
            moved = self.stepper.movement(step.state) / (self.stepper.movement(at.state) + 1e-12)
            size = max(largest(step.excess) / _EXCESS, moved / _MOVED, abs(growth) / (at.factor or cap) / _EXCESS)
            size = max(size, largest((sites.xi - at.xi)[at.active] * (at.flow[at.active] != 0)) / 1e-4)
            at = replace(at, xi=np.where(at.active, sites.xi, np.nan))
            if attempt and (size < 1 or before / 2 < size < _STALLED):
                return (at, linear) if targets is None or (near < targets + 10 * REACHED).all() else None
            if not np.isfinite(size) or (attempt > 3 and size > before > 1e4):
                return None
            at, before = at.moved(step), size
            linear = self.linearised(at)
        return None

    def settled(self, at: Position, factor: float) -> tuple[Position, Linearised] | None:
        """At this factor, with all that acts one way in the state that suits it; None unless that is stable."""
        seen = set()
        for _ in range(_SWITCHES + len(at.open)):
            if (found := self._newton(at, self.linearised(at), factor, None, at)) is None:
                return None
            at = found[0]
            if not (wrong := self.margins(at, at.state) < -REACHED).any():
                return None if found[1].tangent.negatives else found
            if at.open.tobytes() in seen:
                wrong[np.argmax(wrong) + 1 :] = False
            seen.add(at.open.tobytes())
            at = self.flipped(at, wrong)
        return None

    def caught(self, at: Position, way: Change, factor: float) -> tuple[Position, Linearised] | None:
        """A frame that falls this way, at rest on the first open parts that it closes; None if it yields on the way."""
        rates = self.margins(at, way.state)
        if not (closing := at.open & (rates < -1e-6 * self.stepper.movement(way.state))).any():
            return None
        reach = np.where(closing, np.maximum(self.margins(at, at.state), 0) / np.where(closing, -rates, 1), np.inf)
        found = self.settled(self.flipped(at.moved(way, reach.min()), reach <= reach.min() * (1 + 1e-6)), factor)
        sound = (
            found and found[1].found.sites.excess.max() < 1e-4 and found[0].flow.min() >= -1e-3 * found[0].flow.max()
        )
        return found if sound else None

    def softest(self, linear: Linearised) -> Change:
        return linear.completed(self.stepper.softest(linear.tangent, self.stepper.seed())[0])
