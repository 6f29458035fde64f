"""The loads on a plane frame's members, as the force across a member and the moment. A level changes neither."""

import numpy as np

from buckle.arrays import FloatArray, IntArray
from buckle.system.loads import Loads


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
