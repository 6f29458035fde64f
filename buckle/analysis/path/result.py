"""An equilibrium path, and the displacements and forces at its points."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.analysis.path.branching import Critical
from buckle.analysis.path.stepping import Point
from buckle.arrays import FloatArray, largest
from buckle.errors import Notice
from buckle.system.layout import NodeFreedom
from buckle.system.mesh import FLEXIBLE
from buckle.system.plane.chain import Chain

# A displacement under this share of a member's length is rounding.
ROUNDING = 1e-12


@dataclass(frozen=True)
class Path:
    loaded: LoadedFrame
    chain: Chain
    points: Sequence[Point]
    critical: Sequence[Critical]
    #: The freedom against which the factor is shown.
    watched: NodeFreedom
    linear_factor: float | None
    warnings: tuple[Notice, ...]
    #: Why the path ends early, if it does.
    trouble: Notice | None
    #: Why it ends, early or not.
    ended: str

    @property
    def watched_name(self) -> tuple[str, str]:
        layout = self.loaded.layout
        return layout.node_names[self.watched.node], layout.freedoms.names[self.watched.freedom]

    def nodes(self, point: Point) -> FloatArray:
        layout = self.loaded.layout
        table = self.chain.at_nodes(point.state)
        return np.where(np.abs(table) > ROUNDING * layout.scale / layout.levers, table, 0.0)

    def _clean(self, forces: FloatArray, point: Point, lever: FloatArray | float) -> FloatArray:
        noise = ROUNDING * largest(point.state[self.chain.size : -1])
        return np.where(np.abs(forces) > noise * lever, forces, 0.0)

    def _borne(self, point: Point) -> FloatArray:
        """Its state, without the trace of force in what is open."""
        return self.chain.unforced(point.state, point.open)

    def reactions(self, point: Point) -> FloatArray:
        return self._clean(self.chain.reactions(self._borne(point)), point, np.minimum(self.loaded.layout.levers, 1))

    def member_forces(self, point: Point) -> tuple[FloatArray, FloatArray, FloatArray]:
        """In each member's flexible part: the most compressive force, the two end moments, and the largest moment."""
        mesh, layout = self.chain.mesh, self.loaded.layout
        load = self.chain.load(self.loaded.statics.loads, self.loaded.scale(point.factor))
        axial, moments = self.chain.end_forces(self._borne(point), load)
        flexible = mesh.part == FLEXIBLE
        moments = self._clean(moments * (flexible & ~layout.bar[mesh.member])[:, None], point, min(layout.scale, 1))
        least = np.minimum.reduceat(np.where(flexible, axial.min(axis=1), np.inf), mesh.first[:-1])
        peak = np.maximum.reduceat(np.abs(moments).max(axis=1), mesh.first[:-1])
        return self._clean(least, point, 1.0), moments[mesh.tips, [0, 1]], peak

    @property
    def limit(self) -> Point | None:
        """Where the frame first has no stable way on, or may take a falling branch."""
        lopsided = [critical.point for critical in self.critical if critical.symmetry == "asymmetric"]
        for point, after in zip(self.points, [*self.points[1:], None], strict=True):
            if point.negatives and (after is None or after.negatives or point in lopsided):
                return point
        return None

    @property
    def carried(self) -> float:
        """The factor at that limit, or the highest of a path that stays stable."""
        return self.limit.factor if self.limit else max(point.factor for point in self.points)
