"""The history of plastic hinges as the loads grow, event by event.

The constant loads go on first. So one `time` runs the whole history: up to 0 it is one less than their
share, and from there on it is the load factor.
"""

from dataclasses import dataclass, replace

import numpy as np

from buckle.analysis.buckling.spectrum import Spectrum
from buckle.analysis.collapse.yielding import Peak, Yielding
from buckle.analysis.loaded import JUST_PAST_ONE, LoadedFrame
from buckle.analysis.statics.equilibrium import Equilibrium
from buckle.analysis.statics.second_order import AT_CRITICAL
from buckle.analysis.statics.settling import UNSETTLED, Settling
from buckle.arrays import FloatArray, largest
from buckle.errors import AnalysisError, Notice
from buckle.system.axial import AxialForce
from buckle.system.contact import Contact
from buckle.system.imperfection import Imperfection
from buckle.system.mesh import Hinge
from buckle.system.plane.fields import PlaneFields
from buckle.system.response import State

# A moment this near to Mp has reached it; and the step, in parts of the time, that shows which way things go.
_REACHED, _PROBE = 3e-8, 1e-4
# By how much a moment may pass Mp as a hinge travels.
_JUMP = 2e-3
# In one probe, a peak that only travels grows by less than this.
_GROWTH = 2e-3 * _PROBE
# As shares of a member: how near two peaks lie that are the same, one probe apart and a whole step apart.
_SAME_PEAK, _SAME_HILL = 0.01, 0.2
# A hinge's rate, or the change of a peak, under this share is none.
_STILL = 1e-6
# A unit kink that stores less than this share of its member's EI/L completes a mechanism.
_NO_ENERGY = 1e-12
# What the iteration leaves in second-order axial forces, over the largest.
_FORCE_ERROR = 1e-9
# The search for an event ends with its bracket this narrow, or with no event up to this factor.
_CLOSED, _NEVER = 1e-8, 1e25
# How many times a step may multiply the load: where the frame may lose its stability, and where moments are linear.
_CAUTIOUS, _BOLD = 3, 1e4
# A moment this far over Mp shows a step to be too long, wherever its hinges would settle.
_OVERSHOT = 1.2
# A tie that catches a mechanism has a force once the time has grown by this share.
_CAUGHT = 1e-7


@dataclass(frozen=True)
class PlasticHinge:
    member: str
    #: Where it formed, and where it ended: a hinge under a spread load travels with the peak of the moment.
    at: float
    final_at: float
    factor: float
    moment: float
    #: What is left with this hinge and those before it, under the axial forces of that moment.
    critical_factor: float | None = None
    #: The factor at which it stopped turning, if it did.
    unloaded: float | None = None


class History:
    """Runs to the end as it is made."""

    def __init__(
        self, loaded: LoadedFrame, imperfection: Imperfection, *, second_order: bool, ceiling: float | None
    ) -> None:
        self.loaded, self.imperfection, self.second_order = loaded, imperfection, second_order
        # A critical factor holds for one state of what acts one way, and another may carry more.
        self.changes = loaded.layout.one_way.any()
        self.ceiling = np.inf if self.changes else ceiling or np.inf
        self.record: list[PlasticHinge] = []
        self.cause: str | None = None
        self.time = -1.0 if loaded.scale(0).any() else 0.0
        self._use(())
        self.state = self.frame.solver(loaded.contact).first_order(self._scale(self.time))
        for _ in range(20 + 12 * len(loaded.layout.length)):
            if not self._advance():
                break
        else:
            raise self._lost()
        if self.cause and self.time <= 0:
            message = f"the constant loads alone collapse the frame, at {1 + self.time:.6g} times their size."
            raise AnalysisError(Notice("constant-loads", message))
        self.record = [replace(entry, final_at=hinge.at) for entry, hinge in zip(self.record, self.hinges, strict=True)]

    @property
    def factor(self) -> float | None:
        return self.time if self.cause else None

    def _scale(self, time: float) -> FloatArray:
        return self.loaded.scale(time) if time >= 0 else (1 + time) * self.loaded.scale(0)

    @property
    def contact(self) -> Contact:
        return self.state.structure.layout.contact

    def _use(self, hinges: tuple[Hinge, ...]) -> None:
        self.hinges, self.frame = hinges, Settling(self.loaded.statics, self.imperfection, hinges)

    def _state(self, time: float) -> State | None:
        scale = self._scale(time)
        if not self.second_order:
            return self.frame.settled(self.state, lambda solver: solver.first_order(scale), unique=True)
        if time >= self.ceiling * (1 - AT_CRITICAL):
            return None

        def solve(solver: Equilibrium) -> State | None:
            same = solver.statics.layout.contact.key == self.contact.key
            shift = self.state.stretch - solver.first_order(self._scale(self.time)).stretch if same else 0.0
            return solver.second_order(scale, solver.first_order(scale).stretch + shift)

        try:
            return self.frame.settled(self.state, solve)
        except AnalysisError as error:
            # A frame that finds no state to rest in is about to snap.
            if error.errors[0].code != UNSETTLED:
                raise
            return None

    def _advance(self) -> bool:
        """Take the next event. False at the end."""
        start = -1.0 if self.time < 0 else 0.0
        step = _PROBE * ((self.time - start) or min(self.ceiling, 1.0))
        probe = self._state(self.time + step)
        if probe is None:
            self.cause = "instability"
            return False
        if self.hinges and self._unload(_kinks(probe) - _kinks(self.state)):
            return True
        now, soon = (Yielding(PlaneFields(state)).free for state in (self.state, probe))
        # One hinge may hold another place at Mp: where two members meet, or across a symmetric frame.
        idle = []
        for peak in (peak for peak in now if peak.ratio > 1 - _REACHED):
            near = [p.ratio for p in soon if self._close(p.hinge, peak.hinge)]
            if max(near, default=0) > peak.ratio + _GROWTH:
                return self._form(peak.hinge)
            if peak.ratio > 1 + _REACHED or max(near, default=0) > peak.ratio - _GROWTH:
                idle.append(peak)
        return self._next_event(self.time + step, idle)

    def _close(self, one: Hinge, other: Hinge, reach: float = _SAME_PEAK) -> bool:
        return (
            (one.moment, one.member) == (other.moment, other.member)
            and (one.at != other.at or one.behind == other.behind)
            and abs(one.at - other.at) < reach * self.loaded.layout.length[one.member]
        )

    def _unload(self, rates: FloatArray) -> bool:
        """Lock the hinge that most clearly turns against its moment, if any does."""
        work = rates * [np.sign(hinge.moment) * (hinge.kink is None) for hinge in self.hinges]
        number = int(np.argmin(work))
        if work[number] >= -_STILL * largest(rates):
            return False
        hinges = list(self.hinges)
        hinges[number] = replace(hinges[number], kink=float(_kinks(self.state)[number]))
        self.record[number] = replace(self.record[number], unloaded=max(self.time, 0.0))
        self._use(tuple(hinges))
        return True

    def _completes(self, hinge: Hinge, contact: Contact) -> tuple[bool, State]:
        """Whether this hinge completes a mechanism, which shows in what a kink there meets with; and that response."""
        layout, statics = self.loaded.layout, self.loaded.statics.under(contact)
        unloaded = tuple(replace(h, moment=0.0, kink=None if h.kink is None else 0.0) for h in self.hinges)
        hinges = (*unloaded, replace(hinge, moment=0.0, kink=1.0))
        bent = Equilibrium(statics, self.imperfection, hinges).first_order(0 * self._scale(0))
        elastic = bent.structure.elastic
        energy = bent.force @ np.divide(bent.force, elastic.weight, out=0 * bent.force, where=elastic.weight > 0)
        return bool(energy < _NO_ENERGY * layout.EI[hinge.member] / layout.length[hinge.member]), bent

    def _form(self, hinge: Hinge) -> bool:
        layout, (mechanism, bent) = self.loaded.layout, self._completes(hinge, self.contact)
        closed = replace(layout.contact, strings=self.contact.strings, tensions=self.contact.tensions)
        # A mechanism may move only until it tightens what is slack.
        caught = mechanism and self.contact.any_open and not self._completes(hinge, closed)[0]
        mechanism &= not caught
        if mechanism and self.hinges and self._unload(np.sign(hinge.moment) * _kinks(bent)[:-1]):
            mechanism = False
        name = layout.member_names[hinge.member]
        self.record.append(PlasticHinge(name, hinge.at, hinge.at, max(self.time, 0.0), hinge.moment, 0.0))
        if mechanism:
            self.hinges, self.cause = (*self.hinges, hinge), "mechanism"
            return False
        self._use((*self.hinges, hinge))
        if self.second_order and not caught:
            self.record[-1] = replace(self.record[-1], critical_factor=self._critical_factor())
        time = self.time + caught * _CAUGHT * abs(self.time)
        if (state := self._state(time)) is None:
            self.cause = "mechanism" if caught else "instability"
            return False
        self.time, self.state = time, state
        return True

    def _critical_factor(self) -> float | None:
        solver = self.frame.solver(self.contact)
        loaded, structure = self.loaded.under(self.contact) if self.changes else self.loaded, solver.structure
        constant, variable = loaded.constant, loaded.variable
        if self.time > 0:
            now = replace(solver.axial(self._scale(self.time), self.state.stretch), points=self.state.points())
            now.noise[:] = _FORCE_ERROR * largest(now.force) + self.time * variable.noise
            variable = AxialForce.zero(now.mesh).plus(
                1 / self.time, now.plus(-1, replace(constant, noise=0 * now.noise))
            )
        # Strings may have no tension but from the loads that grow.
        start = max(self.time, 0.0) if len(self.contact.strings) else 0.0
        if not Spectrum(structure, AxialForce.zero(constant.mesh), constant.plus(start, variable)).stable_at(
            JUST_PAST_ONE
        ):
            return start
        found = Spectrum(structure, constant, variable, start=start).lowest(1)
        return found.modes[0].factor if found else None

    def _measure(self, time: float, idle: list[Peak]) -> tuple[State | None, float]:
        """The state with each hinge at the top of its peak, and the largest moment elsewhere over Mp."""
        for _ in range(8):
            if (state := self._state(time)) is None:
                return None, np.inf
            yielding = Yielding(PlaneFields(state))
            ratio = self._highest(yielding, idle)
            if tuple(yielding.moved) == self.hinges or ratio > _OVERSHOT:
                break
            self._use(tuple(yielding.moved))
        # A hinge that does not come to rest on its peak leaves that peak above Mp.
        return state, max(ratio, yielding.beside * (yielding.beside > 1 + _JUMP))

    def _highest(self, yielding: Yielding, idle: list[Peak]) -> float:
        """The largest moment over Mp, but for the peaks that stay where they were."""
        return max(
            (
                peak.ratio
                for peak in yielding.free
                if not any(
                    self._close(peak.hinge, still.hinge, _SAME_HILL) and abs(peak.ratio - still.ratio) < _STILL
                    for still in idle
                )
            ),
            default=0.0,
        )

    def _next_event(self, first_try: float, idle: list[Peak]) -> bool:
        """Secant steps on the largest moment, kept inside a bracket whose upper end may be a loss of stability."""
        start, limit = (-1.0, 0.0) if self.time < 0 else (0.0, np.inf)
        low, high, time, safe = self.time, np.inf, first_try, self.hinges
        before = (
            self.time,
            self._highest(Yielding(PlaneFields(self.state)), idle),
        )
        for attempt in range(200):
            state, ratio = self._measure(time, idle)
            if state is not None and ratio < 1 + _REACHED / 3:
                low, self.time, self.state, safe = time, time, state, self.hinges
                if time == limit or (ratio > 1 - _REACHED / 3 and attempt):
                    return True
            elif not attempt and 1 + _JUMP < ratio < np.inf and time > start + 2 * _PROBE:
                break
            else:
                high = time
                if safe != self.hinges:
                    self._use(safe)
            if high - low < _CLOSED * (high - start) < np.inf:
                # A travelling hinge can make the moments jump by a little.
                state, ratio = self._measure(high, idle)
                if state is None:
                    self._use(safe)
                    self.cause = "instability" if self.second_order else "mechanism"
                    return False
                if ratio > 1 + _JUMP:
                    break
                self.time, self.state = high, state
                return True
            if high == np.inf and time > _NEVER:
                return False
            slope = (ratio - before[1]) / (time - before[0]) if state is not None else 0.0
            guess = time + (1 - ratio) / slope if slope > 0 else np.inf
            before = (time, ratio) if state is not None else before
            reach = start + (low - start) * (
                _CAUTIOUS if (self.hinges or self.changes) and self.second_order else _BOLD
            )
            if high == np.inf:
                time = min(guess if guess > low else np.inf, reach, limit, self.ceiling)
            else:
                time = guess if low < guess < high and attempt % 4 < 3 else (low + high) / 2
        raise self._lost()

    def _lost(self) -> AnalysisError:
        message = (
            f"the hinges cannot be followed past a factor of {max(self.time, 0):.5g}, after "
            f"{len(self.record)} have formed. "
            "That happens where they travel far along a member, as on a foundation."
        )
        return AnalysisError(Notice("no-convergence", message))


def _kinks(state: State) -> FloatArray:
    return state.displacement[state.structure.strains.plastic]
