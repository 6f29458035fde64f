"""The deflection, moment and shear along every member of a plane frame, from a state of equilibrium.

The moment follows from statics in the displaced shape: M'' = q - foundation v + (N v')'.
"""

from functools import cached_property

import numpy as np

from buckle.arrays import FloatArray, largest, running_totals
from buckle.members.pieces import force_at
from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.series import as_curve, fitted, gauss, integral
from buckle.members.strains import ANTISYMMETRIC, CHORD, SHIFT, SYMMETRIC
from buckle.system.fields import Fields
from buckle.system.mesh import FLEXIBLE
from buckle.system.plane.balance import PlaneState
from buckle.system.plane.layout import RZ
from buckle.system.plane.shapes import PlaneShape
from buckle.system.response import State
from buckle.system.shapes import Shape
from buckle.system.strains import BENDING, JOINT


class PlaneFields(Fields):
    state: PlaneState

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._strains = (state.structure.strains.pieces @ state.displacement).reshape(-1, 4)

    @cached_property
    def deflection(self) -> FloatArray:
        mechanics = PlaneMechanics(self.mesh.pieces, None, self.state.acting, curved=True)
        return mechanics.series(1.0, self._strains, self.state.piece_load)

    @cached_property
    def shape(self) -> Shape:
        gaps = self.state.structure.strains.gaps(self.state.displacement)
        return PlaneShape(self.mesh, self.nodes, gaps, as_curve(self.deflection))

    @cached_property
    def steepest(self) -> float:
        slopes = self.deflection @ gauss().slopes.T * 2 / self.mesh.pieces.length[:, None]
        return max(largest(slopes), largest(self.nodes[:, RZ]))

    @cached_property
    def moment(self) -> FloatArray:
        state, pieces, points = self.state, self.mesh.pieces, gauss()
        load = fitted(-pieces.bed(points.xi) * (self.deflection @ points.values.T))
        load[:, :2] += state.piece_load.across
        shear = integral(load, pieces.length)
        thrust = force_at(state.acting, points.xi) * (self.deflection @ points.slopes.T) * 2 / pieces.length[:, None]
        if state.piece_load.thrust is not None:
            thrust += state.piece_load.thrust
        moment = integral(shear + np.pad(fitted(thrust), ((0, 0), (0, 1))), pieces.length)
        rise = moment.sum(axis=1)
        first, last = self._end_moments(shear.sum(axis=1), rise)
        moment[:, 0] += (first + last - rise) / 2
        moment[:, 1] += (last - first - rise) / 2
        return moment * ((self.mesh.part == FLEXIBLE) & ~self.layout.bar[self.mesh.member])[:, None]

    def _end_moments(self, resultant: FloatArray, rise: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Of each piece, given what its own loads add to the shear and to the moment along it."""
        state, mesh, rows = self.state, self.mesh, self.state.structure.rows
        forces = (state.force[rows.kind == BENDING] @ rows.bending).reshape(-1, 4) + state.extra
        first, last = -forces[:, SYMMETRIC] - forces[:, ANTISYMMETRIC], forces[:, ANTISYMMETRIC] - forces[:, SYMMETRIC]
        # A member that does not bend has its moments from statics between its two joints.
        own = np.flatnonzero(mesh.pieces.straight & (mesh.part == FLEXIBLE) & ~self.layout.bar[mesh.member])
        if len(own):
            joints = np.zeros((len(self.layout.length), 2))
            joints[rows.owner[rows.kind == JOINT], rows.joint_end] = state.force[rows.kind == JOINT]
            joints[self.layout.slid] -= state.slide_moments
            member, length = mesh.member[own], mesh.pieces.length[own]
            (push, turn), (last_push, last_turn) = state.loading.points[own].transpose(1, 2, 0)
            shear = running_totals(member, push + resultant[own] + last_push) - resultant[own] - last_push
            gain = shear * length + rise[own]
            after = running_totals(member, gain - turn - last_turn) - joints[member, 0]
            closing = np.searchsorted(member, member, side="right") - 1
            slope = (joints[member, 1] - after[closing]) / self.layout.flexible_length[member]
            last[own] = after + last_turn + slope * running_totals(member, length)
            first[own] = last[own] - gain - slope * length
        return first, last

    @cached_property
    def moment_noise(self) -> float:
        """A load across a member bends it for certain, however large the other forces are."""
        load = self.state.piece_load
        return self.rounding * largest(self.moment) if load.any() and load.curvature is None else super().moment_noise

    @cached_property
    def end_rotations(self) -> FloatArray:
        own = self._strains[self.mesh.tips]
        turns = own[:, :, CHORD] + (own[:, :, ANTISYMMETRIC] + own[:, :, SYMMETRIC] * [1, -1]) / 2
        return np.where(np.abs(turns) > self.rounding * largest(self._strains[:, :SHIFT]), turns, 0.0)
