"""The history of plastic hinges as the loads grow, event by event.

At each event, the hinges that go on turning solve a quadratic programme in their rates. It is solved by active sets,
which stay stable: a site comes in by the frame's response to its own flow, and what that would turn back goes out. If
nothing goes out and the frame offers no stiffness, it has collapsed.
"""

from dataclasses import replace

import numpy as np

from buckle.analysis.collapse.record import Record
from buckle.analysis.collapse.yielding import REACHED, Position, Yielding
from buckle.analysis.path.stepping import LEAST_REACH
from buckle.arrays import FloatArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.system.plane.hinges import Change, Linearised

MECHANISM, INSTABILITY = "mechanism", "instability"
Site = tuple[int, int]
# A rate under this share is none.
_STILL = 1e-6
# Over that of its own element, a site's first-order stiffness: in a mechanism, and in one that only the stretch of its
# hinges holds.
_FREE, _NEARLY_FREE = 1e-7, 1e-3
# As shares of the factor: the step at which the search for a limit ends, and one that is too short to matter.
_CLOSED, _SHORT = 1e-8, 1e-4
# In a step, a hinge may travel this share of its member, and its force may change by this share of A fy.
_TRAVEL, _SQUEEZE = 0.01, 0.03
# A frame runs away once it moves this many times faster than it has so far; and never fails if not at this factor.
_RUNAWAY, _NEVER = 1e5, 1e12


class History:
    """Takes a frame through one stage of its loads. It is `expected` to fail by about this factor."""

    def __init__(self, frame: Yielding, at: Position, record: Record, expected: float) -> None:
        self.frame, self.at, self.record, self._expected, self._reach = frame, at, record, expected, expected / 2
        self.cause: str | None = None

    def run(self, goal: float) -> None:
        """Up to this factor, or until there is a `cause` to end."""
        chain = self.frame.chain
        # With no force yet, nothing says what bears, and a string has no stiffness.
        if not self.at.state.any() and (len(chain.one_way) or len(chain.strings)):
            if (found := self.frame.settled(self.at, _STILL * self._expected)) is None:
                self.cause = INSTABILITY
                return
            self._commit(*found)
        for _ in range(500 + 30 * len(chain.mesh) + 10 * len(chain.one_way)):
            if self.at.factor >= min(goal * (1 - 1e-12), _NEVER * self._expected):
                return
            if (linear := self._turning()) is None or not self._step(linear, goal):
                return
        message = f"the hinges have not settled after the limit of steps, at a factor of {self.at.factor:.5g}."
        raise AnalysisError(Notice("no-convergence", message))

    @property
    def _scale(self) -> float:
        return max(self.at.factor, _SHORT * self._expected)

    def _commit(self, at: Position, linear: Linearised) -> None:
        self.frame.chain.law.commit(linear.found)
        self.at = replace(at, flow=0 * at.flow)
        self.record.moved(self.at, linear.found)

    def _drop(self, site: Site) -> None:
        self.at = self.at.with_site(site, np.nan)
        self.record.stopped(site, self.at.factor)

    def _turning(self) -> Linearised | None:
        """Choose what is active and what is open as the factor grows; None if the frame can carry no more."""
        frame, seen = self.frame, set()
        for _ in range(50 + 4 * int(self.at.active.sum()) + 4 * len(self.at.open)):
            at = self.at
            if (linear := frame.linearised(at)) is None or linear.tangent.negatives:
                if linear is None or not self._sways(linear):
                    break
                continue
            rate, excess = linear.rate(), linear.found.sites.excess
            flows = np.where(at.active, rate.flow, 0)
            margins = frame.margins(at, at.state), frame.margins(at, rate.state) * self._scale
            urge = np.where(~at.active & (excess > -REACHED), rate.excess * self._scale, 0)
            if (wrong := (margins[0] < REACHED) & (margins[1] < -_STILL)).any():
                if at.open.tobytes() in seen:
                    wrong[np.argmax(wrong) + 1 :] = False
                seen.add(at.open.tobytes())
                self.at = frame.flipped(at, wrong)
            elif flows.min(initial=0) < -_STILL * largest(flows):
                self._drop(_site(flows, flows.argmin()))
            elif urge.max(initial=0) > _STILL * max(1, largest(rate.excess) * self._scale / 10):
                if not self._enter(_site(urge, np.argmax(urge > urge.max() * (1 - _STILL))), linear, rate):
                    return None
            else:
                return linear
        self.cause = INSTABILITY
        return None

    def _enter(self, site: Site, linear: Linearised, rate: Change) -> bool:
        """Make a site active. False if that is the end."""
        sites, flows, urge = linear.found.sites, rate.flow, float(rate.excess[site])
        self.record.formed(site, sites, self.at.factor)
        while True:
            way, own = linear.flowing(*site)
            stiffness, free = -float(way.excess[site]), self._unresisted(site, way, own)
            if free[0] < _FREE:
                way, stiffness = free[1], 0.0
            back = self.at.active & (way.flow < -_STILL * largest(way.flow))
            room = np.where(back, np.maximum(flows, 0) / np.where(back, -way.flow, 1), np.inf)
            if not back.any() or room.min() * stiffness >= urge:
                break
            flows, urge = flows + room.min() * way.flow, urge - room.min() * stiffness
            self._drop(_site(room, room.argmin()))
            if (found := self.frame.linearised(self.at)) is None:
                self.cause = INSTABILITY
                return False
            linear = found
        self.at = self.at.with_site(site, sites.xi[site], sites.excess[site])
        self.record.turning(self.at)
        if stiffness > 0:
            return True
        if caught := self.frame.caught(self.at, way, self.at.factor * (1 + _STILL)):
            self._commit(*caught)
            return True
        self.cause = MECHANISM if free[0] < _NEARLY_FREE else INSTABILITY
        return False

    def _unresisted(self, site: Site, way: Change, own: float) -> tuple[float, Change]:
        """The share of its element's stiffness that the frame offers a site to first order, with that response."""
        chain = self.frame.chain
        shape = chain.deformed(way.state)
        chords = (shape.turn * way.state[chain.columns]).sum(axis=1)
        turns = chords**2 + (shape.strains[:, 1:] ** 2).sum(axis=1)
        # What tension can give it. A site that has far more than that is in no mechanism.
        taut = np.maximum(chain.axial_forces(self.at.state), 0) * chain.mesh.pieces.length @ turns
        if -way.excess[site] > 10 * taut + _NEARLY_FREE * own and not chain.layout.pressed.size:
            return 1.0, way
        if (plain := self.frame.linearised(self.at, first_order=True)) is None:
            return 1.0, way
        way, own = plain.flowing(*site)
        return (abs(float(way.excess[site])) / own if own > 0 else 0.0), way

    def _sways(self, linear: Linearised) -> bool:
        """Whether a frame that has lost its stability is caught, whichever way it goes, by what is open."""
        if not self.at.open.any():
            return False
        way, factor = self.frame.softest(linear), self.at.factor * (1 + 10 * _STILL)
        ways = way, Change(*(-each for each in way))
        if all(found := [self.frame.caught(self.at, each, factor) for each in ways]) and found[0]:
            self._commit(*found[0])
            return True
        return False

    def _strain(self, before: Linearised, after: Linearised) -> float:
        """How much a step has changed the active sites, over what it may."""
        chain, old, new = self.frame.chain, before.found.sites, after.found.sites
        share = chain.law.length / chain.layout.length[chain.mesh.member[chain.own]] / 2
        travel = (new.xi - old.xi) * (share * ~chain.bar)[:, None] / _TRAVEL
        squeeze = (new.force - old.force) * chain.law.strength.per_force[:, None] / _SQUEEZE
        return largest(np.array([travel, squeeze]) * self.at.active)

    def _step(self, linear: Linearised, goal: float) -> bool:
        """To the next event, or as far as the hinges stay much the same. False at the end."""
        at, movement, failed = self.at, self.frame.stepper.movement, False
        runs = movement(linear.rate().state) * at.factor > _RUNAWAY * max(movement(at.state), LEAST_REACH)
        reach = min(self._reach, goal - at.factor, _SHORT * at.factor if runs else np.inf)
        while reach > _CLOSED * self._scale:
            found, short = self.frame.onwards(at, linear, at.factor + reach), reach < _SHORT * self._scale
            if found and not found[1].tangent.negatives:
                flows, strain, taken = found[0].flow, self._strain(linear, found[1]), found[0].factor - at.factor
                if runs and not failed and taken > reach * (1 - _SHORT):
                    self.cause = MECHANISM
                    return False
                if short or (flows.min(initial=0) >= -_SHORT * largest(flows) and strain < 3):
                    self._commit(*found)
                    self._reach = min(
                        reach if failed else 2 * max(reach, self._reach / 2),
                        taken / strain if strain > 0.5 and not short else np.inf,
                    )
                    return True
                reach = taken
            reach, failed = reach / 2, True
        if self._sways(linear):
            self._reach = _SHORT * self._scale
            return True
        self.cause = INSTABILITY
        return False


def _site(table: FloatArray, place: np.intp) -> Site:
    return divmod(int(place), table.shape[1])
