"""The loads on a plane frame's members, as the force across a member and the moment. A level changes neither."""

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import PieceLoad
from buckle.members.series import gauss
from buckle.system.loading import Loading
from buckle.system.loads import Loads
from buckle.system.mesh import Mesh


def piece_load(loading: Loading, mesh: Mesh) -> PieceLoad:
    curvature = loading.curvature(mesh, np.arange(len(mesh)), gauss().xi) if loading.gradient.any() else None
    return PieceLoad(
        loading.across, None, None if curvature is None else curvature * mesh.layout.upright[mesh.member, None]
    )


class PlaneLoads(Loads):
    def point_components(
        self, member: IntArray, _at: FloatArray, force: FloatArray, moment: FloatArray, _levels: FloatArray
    ) -> FloatArray:
        return np.column_stack([(force * self.layout.across[member]).sum(axis=1), moment])

    def spread_components(self, member: IntArray, force: FloatArray, _levels: FloatArray) -> FloatArray:
        return (force * self.layout.across[member, None]).sum(axis=2)[:, None]

    def as_points(self, _member: IntArray, _at: FloatArray, resultants: FloatArray) -> FloatArray:
        return np.pad(resultants, ((0, 0), (0, 1)))

    def driving_steps(self) -> tuple[IntArray, FloatArray]:
        return self.steps(axial_only=True)
