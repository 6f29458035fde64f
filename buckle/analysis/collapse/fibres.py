"""The peak load of a plane frame with spreading yield, found again with finer elements until it has settled."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from math import inf
from typing import NamedTuple

import numpy as np

from buckle.analysis.collapse.curve import BIFURCATION, DEFORMATION, FAR, LOST, STRAIN, Curve, Follower
from buckle.analysis.collapse.shapes import twist_warning
from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.stages import stages
from buckle.arrays import FloatArray, IntArray
from buckle.errors import AnalysisError, InputError, Notice
from buckle.members.plane.spreading import XI
from buckle.system.imperfection import Imperfection
from buckle.system.plane.fibres import FibreChain
from buckle.system.plane.tangent import Equations

Progress = Callable[[float], None] | None
# Each run's elements a member, its fibres in depth, and its stride.
_RUNS = (2, 16, 1.5), (4, 24, 1.0), (8, 32, 0.7), (16, 48, 0.5)
# Two runs that differ by the first share have settled. The last two may differ by the second.
_SETTLED, _PROMISED = 0.005, 0.01
# Stands for the critical factor of a frame that has none.
_NEVER = 1e12


class Run(NamedTuple):
    elements: int
    fibres: int
    #: None if no load strains the frame.
    factor: float | None


@dataclass(frozen=True)
class YieldedZone:
    member: str
    #: Distances from the member's `from` node.
    start: float
    end: float
    #: Where the largest share of the section's area has yielded, and that share.
    at: float
    share: float


@dataclass(frozen=True)
class FibreAnalysis:
    loaded: LoadedFrame
    imperfection: Imperfection
    model: FibreChain
    curve: Curve
    #: The last two, of which the finer gave the curve.
    runs: tuple[Run, Run]

    @property
    def factor(self) -> float | None:
        return self.runs[1].factor

    @property
    def difference(self) -> float:
        coarse, fine = (run.factor for run in self.runs)
        return abs(coarse / fine - 1) if coarse and fine else 0.0 if coarse == fine else inf

    def places(self) -> tuple[IntArray, FloatArray]:
        """The member and the distance of each section that can yield, in the order of `Station.yielded`."""
        mesh, index = self.model.chain.mesh, self.model.index
        return np.repeat(mesh.member[index], len(XI)), mesh.places(index, XI).ravel()

    def zones(self) -> Iterator[YieldedZone]:
        """At the peak. A zone reaches halfway to the next section that has not yielded."""
        layout, share = self.loaded.layout, self.curve.peak.yielded.ravel()
        member, at = self.places()
        for number in np.unique(member[share > 0]).tolist():
            x, own = at[member == number], share[member == number]
            edges = np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]])
            for start, stop in np.flatnonzero(np.diff(own > 0, prepend=False, append=False)).reshape(-1, 2):
                worst = start + int(own[start:stop].round(9).argmax())
                values = edges[start], edges[stop], x[worst], min(own[worst], 1)
                yield YieldedZone(layout.member_names[number], *map(float, values))

    def warnings(self) -> Iterator[Notice]:
        layout, chain = self.loaded.layout, self.model.chain
        yield from twist_warning(layout)
        if not self.imperfection:
            message = (
                "the frame has no imperfection, and a real one may carry far less. Give it a 'sway' and 'bow's, or use "
                "--code-imperfections."
            )
            yield Notice("no-imperfection", message)
        if self.curve.end == DEFORMATION:
            message = (
                f"the load has no peak, but was still rising {FAR:g} rad past first yield or at a stretch of "
                f"{STRAIN:.0%}. The collapse factor is that at the end. It relies on sections and joints that "
                "can deform so far."
            )
            yield Notice("no-peak", message)
        if self.curve.end == BIFURCATION:
            message = (
                "the frame starts to buckle in a way that its imperfections do not lead into, and no branch was found. "
                "The collapse factor is where that starts. Give it an imperfection in that shape."
            )
            yield Notice("bifurcation", message)
        force = chain.axial_forces(self.curve.peak.state)
        if (pushed := layout.bar & (chain.mesh.per_member(force) < -1e-3 * layout.squash)).any():
            message = (
                f"{layout.named(pushed)} is a bar in compression, which can squash but not buckle. Make it a member "
                "with 'ends: pinned' and a 'bow' to find its real strength."
            )
            yield Notice("bar-in-compression", message)


def _curve(
    loaded: LoadedFrame, model: FibreChain, critical: float | None, stride: float, progress: Progress, *, shown: bool
) -> Curve:
    chain, curve = model.chain, Curve()
    loads = stages(loaded, chain, critical)
    state: FloatArray = np.zeros(model.size)
    open_ = np.zeros(len(chain.one_way), dtype=bool)
    if loads.first:
        first = Follower(model, Equations(chain, *loads.first, open_), state, stride)
        if first.run(curve, 1.0, 1.0, None).end:
            how = "cannot be followed past" if curve.end == LOST else "collapse the frame, at"
            message = f"the constant loads alone {how} {curve.peak.factor:.3g} times their size."
            raise AnalysisError(Notice("constant-loads", message))
        state, open_ = first.state.copy(), first.open
        state[model.outer - 1] = loads.seat
        curve = Curve(first_yield=curve.first_yield and curve.first_yield._replace(factor=0.0))
    follower = Follower(model, Equations(chain, *loads.second, open_), state, stride, descends=shown)
    return follower.run(curve, critical or _NEVER, inf, progress)


def fibre_collapse(
    loaded: LoadedFrame, shape: Imperfection, critical: float | None, progress: Progress
) -> FibreAnalysis:
    if not (loaded.scale(1) - loaded.scale(0)).any():
        raise InputError(Notice("no-loads", "a collapse factor needs a load that is not constant."))
    loaded.refuse_strings("--method fibres")
    layout, before, found, curve = loaded.layout, None, None, Curve()
    waves = np.ceil(np.maximum(layout.half_waves, 1)).astype(np.intp)
    for elements, fibres, stride in _RUNS:
        mesh = replace(loaded.statics.elements(elements * waves), layout=layout)
        model = FibreChain(mesh, shape, fibres)
        # The first run is only a check on the next.
        if (curve := _curve(loaded, model, critical, stride, progress, shown=before is not None)).end == LOST:
            continue
        run = Run(len(mesh), fibres, curve.peak.factor if curve.end else None)
        found = FibreAnalysis(loaded, shape, model, curve, (before, run)) if before else None
        if found and found.difference <= _SETTLED:
            return found
        before = run
    if found and found.difference <= _PROMISED:
        return found
    if found:
        coarse, fine = (f"{run.factor or inf:.4g} with {run.elements} elements" for run in found.runs)
        message = f"the peak does not settle to 1%: it is {coarse}, and {fine}."
    else:
        message = f"no equilibrium is found beyond a factor of {curve.peak.factor:.4g}, where the load is still rising."
    raise AnalysisError(Notice("no-convergence", message))
