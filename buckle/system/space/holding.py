"""The forces that restraints put on their members: along the section's z, and about its x."""

from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, totals
from buckle.members.series import as_curve
from buckle.system.shapes import peaks
from buckle.system.space.forces import TORQUE, VZ
from buckle.system.space.freedoms import TURN_X, W
from buckle.system.space.recovery import Recovery
from buckle.system.space.restraints import places


class Holding(NamedTuple):
    """For each restraint, in the frame's order. The last three are zero for one at a point."""

    #: The y at which it acts; all along a member, at the middle.
    height: FloatArray
    #: Its whole force, and its whole moment apart from that of the force.
    force: FloatArray
    moment: FloatArray
    #: The largest sizes of those per length, and of the shear in a shear panel.
    force_per_length: FloatArray
    moment_per_length: FloatArray
    shear: FloatArray


def _at_points(recovery: Recovery) -> FloatArray:
    holds, restraints = recovery.strains.holds, recovery.layout.restraints
    found, own = np.zeros((len(Holding._fields), len(restraints.points.member))), holds.number >= 0
    found[0] = restraints.point_y
    found[np.where(holds.shares[own, W] != 0, 1, 2), holds.number[own]] = -recovery.hold_forces[own]
    return found


class _AllAlong:
    """Arrays have a row for each pair of a restraint and a piece of its member's flexible part."""

    def __init__(self, recovery: Recovery, displacements: FloatArray) -> None:
        self.recovery, self.along, mesh = recovery, recovery.layout.restraints.along, recovery.mesh
        first, last = mesh.tips[self.along.member].T
        self.which, rank = expand(last + 1 - first)
        self.piece = piece = first[self.which] + rank
        sections = recovery.pieces.sections(piece, recovery.points.xi[None])
        self.height = places(self.along.levels[self.which], sections)[0] + 0 * displacements[piece, 0]
        self.dx = recovery.half[piece] * recovery.points.weight
        springs = np.array([self.along.lateral, self.along.twist])
        self.rigid = np.isinf(springs)
        lateral, twist = np.where(self.rigid, 0, springs)[:, self.which, None]
        line = displacements[piece, 1] + self.height * displacements[piece, 2]
        self.shear = self.along.panel[self.which, None] * self._rate(line)
        #: Per length: the forces of the springs, and their moments.
        self.springs = np.array([-lateral * line, -twist * displacements[piece, 2]])

    def _rate(self, values: FloatArray) -> FloatArray:
        return values @ self.recovery.points.derivative / self.recovery.half[self.piece]

    def _total(self, values: FloatArray) -> FloatArray:
        return totals(self.which, (values * self.dx).sum(axis=1), len(self.along.member))

    def _shared(
        self, group: IntArray, needed: FloatArray, elastic: FloatArray, rigid: FloatArray, y: FloatArray
    ) -> FloatArray:
        """The forces and moments of restraints that together give each group the force and torque that are `needed`.

        `elastic` has the forces and torques of the springs. Where statics leaves it open, rigid restraints share alike.
        """
        left, scale = needed.copy(), self.recovery.layout.scale
        np.subtract.at(left, group, elastic)
        # What a unit of each one's force and of its moment adds, with lengths as shares of a member's.
        unit = np.zeros((*y.shape, 2, 2))
        unit[..., 0, 0], unit[..., 0, 1], unit[..., 1, 1] = rigid[0], rigid[0] * y / scale, rigid[1]
        normal = np.zeros((*left.shape, 2))
        np.add.at(normal, group, unit.swapaxes(-1, -2) @ unit)
        found = unit @ (np.linalg.pinv(normal, 1e-12, hermitian=True) @ (left / [1, scale])[..., None])[group]
        return np.moveaxis(found[..., 0] * [1, scale], -1, 0)

    def resultants(self, y: FloatArray) -> FloatArray:
        """From the balance of each piece, so that what a rigid restraint takes at one place counts too."""
        recovery, holds = self.recovery, self.recovery.strains.holds
        loads = np.array([recovery.loads.qz, recovery.loads.torque - recovery.stress("twist")])
        needed = -(loads * recovery.half) @ recovery.points.weight - recovery.ends[:, :, [W, TURN_X]].sum(axis=1).T
        own = holds.number < 0
        np.subtract.at(needed.T, holds.piece[own], recovery.hold_forces[own, None] * holds.shares[own][:, [W, TURN_X]])
        whole = np.column_stack([totals(self.which, each[self.piece], len(y)) for each in needed])
        _, first, group = np.unique(self.along.member, return_index=True, return_inverse=True)
        force, moment = map(self._total, self.springs)
        torque = self._total(self.height * self.springs[0] - self._rate(self.height) * self.shear) + moment
        return self._shared(group, whole[first], np.column_stack([force, torque]), self.rigid, y) + np.array(
            [force, moment]
        )

    def per_length(self) -> FloatArray:
        recovery, s = self.recovery, self.recovery.sections
        turned = [recovery.stress(f"slope_{axis}") - recovery.rate(recovery.stress(f"bend_{axis}")) for axis in "yz"]
        shear = recovery.values[:, VZ] + turned[1]
        torque = recovery.values[:, TORQUE] + recovery.stress("twist_rate") + s.sy * turned[1] - s.sz * turned[0]
        loads = recovery.loads.qz, recovery.loads.torque - recovery.stress("twist")
        needed = np.stack(
            [-recovery.rate(own) - load for own, load in zip((shear, torque), loads, strict=True)], axis=2
        )
        force, moment = self.springs[0] + self._rate(self.shear), self.springs[1]
        elastic = np.stack([force, self.height * force + moment], axis=2)
        return self._shared(self.piece, needed, elastic, self.rigid[:, self.which, None], self.height) + np.array(
            [force, moment]
        )

    def table(self) -> FloatArray:
        layout = self.recovery.layout
        middle = layout.zones[self.along.member, 0] + layout.flexible_length[self.along.member] / 2
        y = layout.restraints.at_points(self.along.member, middle, self.along.levels)[0]
        curves = (as_curve(each @ self.recovery.points.to_series) for each in (*self.per_length(), self.shear))
        return np.array([y, *self.resultants(y), *(np.abs(peaks(curve, self.which)[2]) for curve in curves)])


def holding(recovery: Recovery, displacements: FloatArray) -> Holding:
    """`displacements` are those along y and z and the twist of each piece, at the recovery's points."""
    at_point = np.array([each.at is not None for each in recovery.layout.frame.restraints or ()], dtype=bool)
    found = np.zeros((len(Holding._fields), len(at_point)))
    found[:, at_point] = _at_points(recovery)
    if not at_point.all():
        found[:, ~at_point] = _AllAlong(recovery, displacements).table()
    return Holding(*found)
