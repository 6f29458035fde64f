"""A small frame's equations as they are set up by hand: one element a member, and only the independent unknowns."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from buckle.analysis.loaded import LoadedFrame
from buckle.arrays import BoolArray, FloatArray
from buckle.members.plane.stability import clamped_count
from buckle.members.strains import ANTISYMMETRIC, SYMMETRIC
from buckle.model.frame import PLANE
from buckle.solver.weights import assemble
from buckle.system.pencil import SHEAR_GAP
from buckle.system.plane.pencil import PlanePencil
from buckle.system.plane.strains import PlaneStrains
from buckle.system.strains import BENDING
from buckle.system.structure import Structure

#: The most unknowns that are written out.
UNKNOWNS = 12


@dataclass(frozen=True)
class Trial:
    factor: float
    #: Over that with no axial force.
    determinant: float
    negative_pivots: int
    #: Critical loads of the members themselves, with their ends clamped.
    member_modes: int


class HandEquations:
    """`names` is empty for a frame that is too large to write out. `factors` are those of the modes found."""

    def __init__(
        self, loaded: LoadedFrame, factors: Sequence[float], critical: float | None, elements: int | None
    ) -> None:
        self.loaded, self.layout, self.factor = loaded, loaded.layout, critical or 1.0
        self.spectrum = spectrum = loaded.spectrum(elements)
        self.top = min(1.1 * (factors[-1] if factors else self.factor), spectrum.limit.factor * (1 - SHEAR_GAP))
        pieces, varies = loaded.statics.mesh.pieces, loaded.axial(self.top).force[:, 1:].any()
        # Closed forms hold past their poles. Polynomial members must be cut until they have none.
        self.whole = not elements and not varies and not pieces.irregular.any()
        structure = loaded.structure if self.whole else spectrum.pencil(self.top).structure
        self.pencil = PlanePencil(structure, loaded.constant, loaded.variable, self.top)
        self.structure: Structure = self.pencil.structure
        elastic = self.structure.elastic
        self.size, self.names = elastic.motions, []
        basis = elastic.echelon.basis if len(elastic.independent) else None
        if (
            0 < self.size <= UNKNOWNS
            and len(self.layout.length) <= 2 * UNKNOWNS
            and (basis is not None or not len(elastic.independent))
        ):
            leaders = np.setdiff1d(np.arange(len(elastic.lever)), elastic.echelon.columns)
            self.basis = np.eye(self.size) if basis is None else basis.toarray() * elastic.lever[leaders]
            labels = self._labels()
            self.names = [labels[i] for i in leaders]
            rows = elastic.matrix @ self.basis
            self.elastic = rows.T @ (elastic.weight[:, None] * rows)

    def _labels(self) -> list[str]:
        layout, strains, mesh = self.layout, self.structure.strains, self.structure.mesh
        assert isinstance(strains, PlaneStrains)
        labels = [f"{PLANE.names[j]}({layout.node_names[i]})" for i, j in np.argwhere(layout.exists & ~layout.held)]
        ends = np.argwhere(strains.released)
        labels += [f"rz({layout.member_names[m]} at {layout.node_names[layout.nodes[m, end]]})" for m, end in ends]
        return labels + [
            f"{kind}({layout.member_names[mesh.member[p]]} at {mesh.start[p]:.4g})"
            for p in np.flatnonzero(strains.continues)
            for kind in ("v", "rz")
        ]

    @property
    def plain(self) -> BoolArray:
        """The members for which s and c are the whole story."""
        layout, force = self.layout, self.loaded.axial(self.factor)
        uniform = (
            force.greatest() * (1 - 1e-9)
            <= np.abs(force.mesh.per_member(force.force[:, 0] * force.mesh.pieces.length)) / layout.length
        )
        return (
            uniform
            & np.isfinite(layout.EI)
            & (layout.EI_end == layout.EI)
            & np.isinf(layout.GAs)
            & (layout.foundation == 0)
        )

    def geometric(self, factor: float) -> FloatArray:
        """What the axial forces add to the stiffness."""
        return self.basis.T @ (assemble(self.pencil.strains, self.pencil.mechanics.change(factor)[0]) @ self.basis)

    def end_moments(self) -> FloatArray:
        """For each member and end: the counter-clockwise moment on it for a unit of each unknown."""
        structure, mechanics, mesh = self.structure, self.pencil.mechanics, self.structure.mesh
        bending = structure.rows.kind == BENDING
        forces = (
            structure.rows.bending.T
            @ (structure.elastic.weight[:, None] * (structure.elastic.matrix @ self.basis))[bending]
        )
        forces[mechanics.loaded] += mechanics.change(self.factor)[0].times((self.pencil.strains @ self.basis).T).T
        symmetric, antisymmetric = forces[SYMMETRIC::4], forces[ANTISYMMETRIC::4]
        moments = np.zeros((len(self.layout.length), 2, self.size))
        bends = np.flatnonzero(~mesh.pieces.straight)
        moments[mesh.member[bends[::-1]], 0] = (antisymmetric + symmetric)[bends[::-1]]
        moments[mesh.member[bends], 1] = (antisymmetric - symmetric)[bends]
        return moments

    def trial(self, factor: float) -> Trial:
        if not self.names:
            return Trial(factor, np.nan, self.spectrum.pencil(factor).count(factor).roots, 0)
        root = np.linalg.inv(np.linalg.cholesky(self.elastic))
        values = np.linalg.eigvalsh(np.eye(self.size) + root @ self.geometric(factor) @ root.T)
        own = clamped_count(self.structure.mesh.pieces, self.loaded.axial(factor).force[:, 0]) if self.whole else 0
        return Trial(factor, float(values.prod()), int((values < 0).sum()), own)
