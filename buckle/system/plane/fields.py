"""The deflection, moment and shear along every member of a plane frame, from a state of equilibrium.

The moment follows from statics in the displaced shape: M'' = q - foundation v + (N v')'.
"""

from functools import cached_property

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, largest, running_totals
from buckle.members.pieces import force_at
from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.series import as_curve, derivative, fitted, gauss, integral
from buckle.members.strains import ANTISYMMETRIC, CHORD, SHIFT, SYMMETRIC
from buckle.system.fields import ROUNDING, Fields, SectionForces, Stations
from buckle.system.mesh import FLEXIBLE
from buckle.system.plane.layout import RZ
from buckle.system.plane.shapes import PlaneShape
from buckle.system.response import State
from buckle.system.shapes import SAME_STATION, Shape, peaks
from buckle.system.strains import BENDING, JOINT


class PlaneFields(Fields):
    """Series have a row for each piece."""

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._strains = strains = (state.structure.strains.pieces @ state.displacement).reshape(-1, 4)
        mechanics = PlaneMechanics(self.mesh.pieces, None, state.acting, curved=True)
        self.deflection = mechanics.series(1.0, strains, state.piece_load)
        self.flexible: IntArray = np.flatnonzero(self.mesh.part == FLEXIBLE)

    @cached_property
    def shape(self) -> Shape:
        return PlaneShape(self.mesh, self.nodes, as_curve(self.deflection))

    @cached_property
    def displacements(self) -> FloatArray:
        size = np.abs(self.nodes) * self.layout.levers
        return np.where(size > ROUNDING * max(size.max(), largest(self.deflection)), self.nodes, 0.0)

    @cached_property
    def foundation_forces(self) -> FloatArray:
        pieces = self.mesh.pieces
        return self.mesh.per_member(-pieces.foundation * pieces.length * self.deflection[:, 0]) + 0.0

    @cached_property
    def steepest(self) -> float:
        slopes = self.deflection @ gauss().slopes.T * 2 / self.mesh.pieces.length[:, None]
        return max(largest(slopes), largest(self.nodes[:, RZ]))

    @cached_property
    def moment(self) -> FloatArray:
        state, pieces, points = self.state, self.mesh.pieces, gauss()
        load = -pieces.foundation[:, None] * self.deflection
        load[:, :2] += state.piece_load.across
        shear = integral(load, pieces.length)
        thrust = force_at(state.acting, points.xi) * (self.deflection @ points.slopes.T) * 2 / pieces.length[:, None]
        if state.piece_load.thrust is not None:
            thrust += state.piece_load.thrust
        moment = integral(shear + fitted(thrust), pieces.length)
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
        return ROUNDING * largest(self.moment) if self.state.piece_load.any() else self.noise * self.layout.scale

    def _clean(self, moments: FloatArray) -> FloatArray:
        return np.where(np.abs(moments) > self.moment_noise, moments, 0.0)

    @cached_property
    def end_rotations(self) -> FloatArray:
        own = self._strains[self.mesh.tips]
        turns = own[:, :, CHORD] + (own[:, :, ANTISYMMETRIC] + own[:, :, SYMMETRIC] * [1, -1]) / 2
        return np.where(np.abs(turns) > ROUNDING * largest(self._strains[:, :SHIFT]), turns, 0.0)

    @cached_property
    def peak_shears(self) -> FloatArray:
        shear = derivative(self._clean(self.moment), self.mesh.pieces.length)[self.flexible]
        size = np.abs(peaks(as_curve(shear), self.mesh.member[self.flexible])[2])
        return np.where(size > self.noise, size, 0.0)

    @cached_property
    def end_moments(self) -> FloatArray:
        first, last = self.moment[self.mesh.tips.T]
        return self._clean(np.column_stack([first @ (-1.0) ** np.arange(first.shape[1]), last.sum(axis=1)]))

    @cached_property
    def peak_moments(self) -> tuple[FloatArray, FloatArray]:
        piece, xi, value = peaks(as_curve(self._clean(self.moment[self.flexible])), self.mesh.member[self.flexible])
        return self._clean(value), self.mesh.places(self.flexible[piece], xi[:, None])[:, 0]

    def along(self, piece: IntArray, xi: FloatArray) -> SectionForces:
        shear = as_curve(derivative(self.moment, self.mesh.pieces.length))(piece, xi)
        moment = self._clean(as_curve(self.moment)(piece, xi))
        axial = force_at(self.state.axial.force[piece], xi)
        return SectionForces(axial, np.where(np.abs(shear) > self.noise, shear, 0.0), moment)

    def diagram(self) -> Stations:
        mesh, layout = self.mesh, self.layout
        share = mesh.pieces.length[self.flexible] / layout.flexible_length[mesh.member[self.flexible]]
        parts = np.maximum(np.ceil(10 * share - 1e-9), 4).astype(np.intp)
        parent, rank = expand(parts + 1)
        piece, xi = self.flexible[parent], 2 * rank / parts[parent] - 1
        top, top_xi = mesh.locate(np.arange(len(layout.length)), self.peak_moments[1])
        steps = (top_xi + 1) / 2 * parts[np.minimum(np.searchsorted(self.flexible, top), len(parts) - 1)]
        new = (np.abs(steps - steps.round()) > SAME_STATION) & (mesh.part[top] == FLEXIBLE)
        piece, xi = np.append(piece, top[new]), np.append(xi, top_xi[new])
        order = np.lexsort((xi, piece))
        piece, xi = piece[order], xi[order, None]
        # A cut of the solver's own is no step.
        keep = (xi[:, 0] > -1) | (mesh.start[piece] == mesh.stretch[piece, 0])
        return Stations(mesh.member[piece[keep]], mesh.places(piece, xi)[keep, 0], piece[keep], xi[keep])
