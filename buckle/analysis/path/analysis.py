"""The equilibrium path of a frame under one combination."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from buckle.analysis.buckling.following import followed
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.branching import Critical
from buckle.analysis.path.events import setting_out
from buckle.analysis.path.result import Path
from buckle.analysis.path.stages import stages
from buckle.analysis.path.stepping import LEAST_REACH, Stepper
from buckle.analysis.path.tracing import Goal, Trace, Tracer
from buckle.analysis.statics.second_order import imperfect, starting
from buckle.arrays import FloatArray, first_largest, largest
from buckle.errors import AnalysisError, InputError, Notice
from buckle.solver.elastic import ill_conditioned
from buckle.system.imperfection import Imperfection
from buckle.system.layout import NodeFreedom
from buckle.system.mesh import Mesh
from buckle.system.plane.chain import Chain
from buckle.system.plane.tangent import Equations

# With no target, a path ends at this rotation or this part of the frame's size, or at this axial strain.
_FAR, _STRAIN = 0.7, 0.05
# It goes on to this movement if its stiffness has fallen by this share, until that is so many times its lowest.
_FURTHEST, _SOFTER, _RECOVERED = 10, 1e-2, 1.5
# kL of an element, and the angle through which it bends, for an error well under 1e-3; and the most elements a member.
_WAVE, _CURL, _MOST = 0.5, 0.5, 96
# In choosing the freedom to show, a rotation times a member's length counts for this much of a translation.
_ROTATION_WEIGHT = 0.1
# Elements at first: in a tapered or bowed member, over the size of the frame, and over those that its force needs.
_UNEVEN, _ACROSS_FRAME, _SPARE = 12, 16, 1.2
# A path is not followed again for fewer than this many times the elements.
_ENOUGH = 1.3
# Movements, in radians or sizes of the frame: one that is large, and one that is none.
_LARGE, _STILL = 0.3, 1e-9
# A path goes on to this many times its first critical factor. The second stands for that where nothing buckles.
_BEYOND, _NO_BUCKLING = 1.5, 1e6


class Target(NamedTuple):
    """The value of a node's freedom at which a path ends."""

    node: str
    freedom: str
    value: float


@dataclass(frozen=True)
class Options:
    until: Target | None = None
    elements: int | None = None
    #: With no target, a stable path goes on at least to this factor.
    least: float | None = None
    progress: Callable[[float], None] | None = None
    #: Scales the steps, which the answer must not depend on.
    stride: float = 1.0


def most_telling(chain: Chain, change: FloatArray) -> NodeFreedom:
    """The translation of a node that grows most in a change of state; if nodes only turn, a rotation."""
    sizes = np.abs(chain.at_nodes(change)) * chain.layout.levers
    sizes[:, chain.layout.rotations] *= _ROTATION_WEIGHT
    return NodeFreedom(*divmod(first_largest(sizes), sizes.shape[1]))


def follow_path(loaded: LoadedFrame, options: Options) -> Path:
    imperfection, linear, warnings = starting(loaded)
    path = _Follower(loaded, imperfection, followed(loaded, linear), options).refined()
    return replace(path, warnings=(*loaded.warnings, *warnings, *path.warnings))


def imperfection_study(
    loaded: LoadedFrame, number: int, amplitudes: Sequence[float], options: Options
) -> Iterator[tuple[float, Path]]:
    """Paths up to their limits, with each amplitude of one mode, of both signs, in place of the file's modes."""
    modes = loaded.modes(number)
    if len(modes) < number:
        raise AnalysisError(
            Notice("no-mode", f"the study asks for mode {number}, but the frame has {len(modes) or 'none'}.")
        )
    given = imperfect(loaded)[0]
    for size in sorted({sign * amplitude for amplitude in amplitudes for sign in (-1, 1)}):
        shape = replace(given, modes=[(modes[-1].energy, size)])
        yield size, _Follower(loaded, shape, modes[0].factor, replace(options, until=None), to_limit=True).refined()


def _softens(trace: Trace, unit: FloatArray) -> bool:
    """Whether the stiffness has fallen and not recovered, so that a limit may lie ahead."""
    slopes = [p.direction[-1] / (largest(p.direction[: len(unit)] * unit) or np.inf) for p in trace.points]
    return bool(min(slopes) < slopes[0] * (1 - _SOFTER) and slopes[-1] < _RECOVERED * min(slopes))


class _Follower:
    def __init__(
        self,
        loaded: LoadedFrame,
        imperfection: Imperfection,
        linear: float | None,
        options: Options,
        *,
        to_limit: bool = False,
    ) -> None:
        self.loaded, self.layout, self.imperfection = loaded, loaded.layout, imperfection
        self.linear, self.options, self.to_limit = linear, options, to_limit
        if not (loaded.scale(1) - loaded.scale(0)).any():
            raise InputError(Notice("no-loads", "a path needs a load that is not constant."))
        self.target = options.until and self.layout.freedom(options.until.node, options.until.freedom)

    def refined(self) -> Path:
        """Follow the path, and again with more elements in members that it shows to need them."""
        layout, axial = self.layout, self.loaded.axial(self.linear or 1.0)
        force = axial.greatest()
        share = layout.length / layout.diagonal
        uneven = (layout.EI_end != layout.EI) | (layout.bow != 0)
        uneven[layout.one_way.beds] = True
        counts = np.clip(
            np.maximum(_SPARE * self._waves(force), np.where(uneven, _UNEVEN, _ACROSS_FRAME * share)), 2, _MOST
        )
        for _ in range(3):
            numbers = np.ceil(counts).astype(np.intp) if self.options.elements is None else self.options.elements
            path = self._follow(
                replace(
                    self.loaded.statics.elements(numbers),
                    layout=layout,
                )
            )
            needed = self._needed(path)
            if self.options.elements or (np.minimum(needed, _MOST) <= _ENOUGH * numbers).all():
                break
            counts = np.clip(needed, counts, _MOST)
        coarse = (needed > 2 * np.asarray(numbers)) & np.isfinite(layout.EI)
        return replace(path, warnings=tuple(self._warnings(path, coarse)))

    def _waves(self, force: FloatArray) -> FloatArray:
        layout = self.layout
        EI = np.minimum(layout.EI, layout.EI_end)
        number = np.maximum(
            np.sqrt(force / EI) * (1 + 6 * np.sqrt(force / layout.GAs)), 1.4 * (layout.foundation / EI) ** 0.25
        )
        return number * layout.flexible_length / _WAVE

    def _needed(self, path: Path) -> FloatArray:
        chain, mesh = path.chain, path.chain.mesh
        forces = np.array([chain.axial_forces(point.state) for point in path.points])
        # Tension only matters in thin layers at the ends, which hold little of the energy.
        force = np.maximum(-forces, forces / 4).max(axis=0)
        curl = np.abs([chain.curvatures(point.state) for point in path.points]).max(axis=0)
        force, curl = (np.maximum.reduceat(values, mesh.first[:-1]) for values in (force, curl))
        return np.maximum(self._waves(force), curl * self.layout.flexible_length / _CURL)

    def _follow(self, mesh: Mesh) -> Path:
        loaded, options = self.loaded, self.options
        chain = Chain(mesh, self.imperfection, loaded.contact.strings)
        loads = stages(loaded, chain, self.linear)
        state, open_ = np.zeros(chain.size + len(chain.weight) + 1), np.zeros(len(chain.one_way), dtype=bool)
        if loads.first:
            falls = partial(self._falls, chain)
            goal = Goal(-1, 1.0, lambda trace: "it falls" if falls(trace) else None)
            first = self._trace(Equations(chain, *loads.first, open_), state, 1.0, goal)
            if first.trouble or falls(first):
                share = first.critical[0].factor if first.critical else first.points[-1].factor
                message = (
                    f"the frame does not carry its constant loads alone: the path ends at {share:.4g} times their size."
                )
                raise AnalysisError(Notice("constant-loads", message))
            state, open_ = np.append(first.points[-1].state[:-1], loads.seat), first.points[-1].open
        goal = (
            Goal(chain.index(self.target), options.until.value, load=self.linear or 0.0)
            if options.until and self.target
            else Goal(enough=lambda trace: self._enough(chain, trace))
        )
        trace = self._trace(Equations(chain, *loads.second, open_), state, self.linear, goal)
        trouble = None
        if trace.trouble:
            stiff = " Members with no EA cannot bend between two held nodes." * bool(
                np.isinf(self.layout.EA).any() and len(trace.points) < 40
            )
            trouble = Notice(
                "path-stopped", f"the path stops at a factor of {trace.points[-1].factor:.6g}: {trace.trouble}.{stiff}"
            )
        watched = self._most_telling(chain, trace) if self.target is None else self.target
        return Path(
            loaded,
            chain,
            trace.points,
            trace.critical,
            watched,
            self.linear,
            (),
            trouble,
            trace.trouble or trace.ended or "",
        )

    def _falls(self, chain: Chain, trace: Trace) -> bool:
        """Under the constant loads. With slack ties, a frame may buckle and stand on as they tighten."""
        turn = largest(trace.points[-1].state[: chain.size][chain.turns])
        if self.layout.one_way.lifts and turn > _LARGE and any(point.open.any() for point in trace.points):
            # It has tipped over, and may have come to rest where the loads pull it.
            return True
        return bool(trace.critical) and (
            not trace.critical[0].point.open.any() or all(p.negatives for p in trace.points[-3:])
        )

    def _trace(self, equations: Equations, state: FloatArray, load: float | None, goal: Goal) -> Trace:
        stepper, onwards = Stepper(equations, load or 1.0), np.zeros(len(state))
        onwards[-1] = 1
        if (start := stepper.land(setting_out(stepper, state), -1, state[-1], onwards)) is None or start.negatives:
            raise ill_conditioned()
        # The scales are those at which the first-order response is as large as matters.
        speed = stepper.movement(start.direction)
        stepper.load = min(load or np.inf, _LARGE / speed) if speed > _STILL / (load or 1.0) else stepper.load
        stepper.reach = max(speed * stepper.load, LEAST_REACH)
        return Tracer(stepper, goal, self.options.progress, self.options.stride).run(start)

    def _enough(self, chain: Chain, trace: Trace) -> str | None:
        point, least = trace.points[-1], self.options.least or 0
        unit = np.where(chain.turns, 1.0, 1 / self.layout.diagonal)
        far, strain = largest(point.state[: chain.size] * unit), largest(chain.axial_strains(point.state))
        if self.to_limit and len(trace.points) > 1 and point.negatives and trace.points[-2].negatives:
            return "it has lost its stability"
        if not trace.critical and far < _FURTHEST and (point.factor < least or _softens(trace, unit)):
            return None
        # In another state than that of its linear factor, a frame has other critical points to come.
        passed = [
            each for each in trace.critical if np.array_equal(each.point.open, point.open) or self._lost(trace, each)
        ]
        other = not np.array_equal(point.open[: len(self.loaded.contact.open)], self.loaded.contact.open)
        unsettled = not passed and bool(trace.critical or other)
        if far > _FAR * (1 if trace.critical or unsettled else 2):
            return f"the frame has moved by {far:.2g}, in radians or times its size"
        if strain > _STRAIN * (1 if trace.critical or unsettled or not self.linear else 10):
            return f"a member's axial strain is {strain:.0%}"
        first = passed[0].factor if passed else _BEYOND * (self.linear or _NO_BUCKLING)
        if not unsettled and point.factor > max(_BEYOND * first, least):
            return f"the factor is far past {'the first critical point' if passed else 'any that linear theory finds'}"
        return None

    def _lost(self, trace: Trace, critical: Critical) -> bool:
        """Whether the path has been unstable for more than a point since then."""
        return sum(point.negatives > 0 for point in trace.points[trace.points.index(critical.point) :]) > 2

    def _most_telling(self, chain: Chain, trace: Trace) -> NodeFreedom:
        """After the first critical point."""
        start = trace.critical[0].point if trace.critical else trace.points[0]
        later = (
            trace.points[min(trace.points.index(start) + 6, len(trace.points) - 1)]
            if trace.critical
            else trace.points[-1]
        )
        return most_telling(chain, later.state - start.state)

    def _warnings(self, path: Path, coarse: np.ndarray) -> Iterator[Notice]:
        layout = self.layout
        if coarse.any():
            names = layout.named(coarse)
            yield Notice(
                "coarse",
                f"the elements of {names} are too long for an error of 1e-3 all along this path. Use more --elements.",
            )
        if any(critical.multiplicity > 1 for critical in path.critical):
            yield Notice(
                "repeated-mode",
                "several modes meet at one critical point, and other branches leave it than the one shown.",
            )
