"""From a response in space to the forces on every section.

They follow by statics from the forces at the ends of each piece. Second-order work acts on a piece as further loads do.
Only under a restraint all along does statics not know the reactions, and the curvatures give the forces.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import FloatArray
from buckle.members.series import collocation
from buckle.members.space.elastic import Family, Part
from buckle.members.space.pieces import STRAINS
from buckle.system.axial import AxialForce
from buckle.system.response import MARGIN, Response
from buckle.system.space import loading
from buckle.system.space.forces import LEVEL, MY, MZ, TORQUE, VY, VZ, SpaceForces
from buckle.system.space.freedoms import TURN_X, TURN_Y, TURN_Z, TURNS, WARP
from buckle.system.space.reactions import reaction_levels
from buckle.system.space.strains import SpaceStrains
from buckle.system.strains import BENDING, RESTRAINT, SPRING


class Recovery:
    """`terms` are the forces on the pieces' strains from the loads, less those from second-order work. `parts` has at
    least the pieces that are held all along. Values are at so many `points` on each piece.
    """

    def __init__(self, response: Response, terms: FloatArray, parts: Sequence[Part], points: int) -> None:
        strains = response.structure.strains
        assert isinstance(strains, SpaceStrains)
        self.response, self.strains, self.rows, self.parts = response, strains, response.structure.rows, parts
        self.mesh, self.layout, self.pieces = strains.mesh, strains.layout, strains.space_pieces
        self.points, self.half = collocation(points), self.pieces.length[:, None] / 2
        self.sections = self.pieces.sections(np.arange(len(self.mesh)), self.points.xi[None])
        self.loads = loading.on_pieces(response.loading.across, self.points.xi, self.sections)
        self._from_ends = strains.from_ends
        #: On each end of each piece from outside it, in its member's axes. A bar has none.
        self.ends = self._end_forces(response.force, terms)
        self._misfit = np.zeros(len(self.mesh))

    def _end_forces(self, row_forces: FloatArray, terms: FloatArray | float = 0.0) -> FloatArray:
        on_strains = (row_forces[self.rows.kind == BENDING] @ self.rows.bending).reshape(-1, STRAINS) - terms
        return np.einsum("ps,psej->pej", on_strains, self._from_ends) * ~self.pieces.bar[:, None, None]

    def noise(self) -> FloatArray:
        """In each piece's moments, once its `forces` have been found."""
        samples = [np.abs(self._end_forces(sample)[:, :, TURNS]).max(axis=(1, 2)) for sample in self.response.rounding]
        worst = np.max([*samples, self._misfit], axis=0)
        return np.maximum(MARGIN * worst, self.response.floor * self.layout.length[self.mesh.member])

    def resampled(self, family: Family, values: FloatArray) -> FloatArray:
        """From a family's own points."""
        return values @ (family.points.to_series @ legendre.legvander(self.points.xi, len(family.points.xi) - 1).T)

    def stress(self, name: str) -> FloatArray:
        found = np.zeros((len(self.mesh), len(self.points.xi)))
        for family, _, stresses in self.parts:
            if name in stresses:
                found[family.index] = self.resampled(family, stresses[name])
        return found

    def rate(self, values: FloatArray) -> FloatArray:
        return values @ self.points.derivative / self.half

    def _with_springs(self) -> tuple[FloatArray, ...]:
        """The spread loads along y and z and the torque, with the reactions of all that is elastic."""
        qy, qz, torque = (each + 0 * self.half for each in self.loads[:3])
        for family, found, _ in self.parts:
            if family.type.bedded:
                index, (v, _, twist) = family.index, family.displacements(found).swapaxes(0, 1)
                beds = self.pieces.beds(index, family.points.xi[None])
                lateral = beds.lateral * family.restrained_lines(found)[0][..., 0]
                qy[index] -= self.resampled(family, beds.foundation * v)
                qz[index] -= self.resampled(family, lateral.sum(axis=0))
                torque[index] -= self.resampled(family, beds.twist * twist + (beds.height * lateral).sum(axis=0))
        return qy, qz, torque

    def _by_statics(self) -> FloatArray:
        points, half, ends, s = self.points, self.half, self.ends, self.sections
        qy, qz, torque = self._with_springs()
        values, turned = np.zeros((len(self.mesh), 6, len(points.xi))), []
        for axis, shear, moment, turn, sense, q in (("y", VY, MZ, TURN_Z, 1, qy), ("z", VZ, MY, TURN_Y, -1, qz)):
            first, last = -ends[:, 0, turn, None], ends[:, 1, turn, None]
            couple, bend = self.stress(f"slope_{axis}"), self.stress(f"bend_{axis}")
            # The shear of a simple span has no mean, so its moment is zero at both ends.
            simple = -half * q @ points.integral - couple
            simple -= simple @ points.weight[:, None] / 2
            line = (first + last) / 2 + (last - first) / 2 * points.xi
            values[:, moment] = line - sense * (half * simple @ points.integral + bend)
            values[:, shear] = simple - sense * (last - first) / (2 * half) + self.rate(bend)
            turned.append(self.rate(bend) - couple)
        spread = half * (self.stress("twist") - torque) @ points.integral
        whole = (ends[:, 1, TURN_X, None] - ends[:, 0, TURN_X, None]) / 2 + spread
        # The shears in the turned section have another torque about its centroid than those in the member's axes.
        values[:, TORQUE] = whole - self.stress("twist_rate") + s.sy * turned[1] - s.sz * turned[0]
        values[:, LEVEL] = self.loads.level
        return values * ~self.pieces.bar[:, None, None]

    @cached_property
    def _sections(self) -> tuple[FloatArray, FloatArray]:
        """The `values`, and what the restraints all along add to `SpaceForces.point_levels`."""
        values, levels, restraints = self._by_statics(), np.zeros((len(self.mesh), 4)), self.layout.restraints
        for part in self.parts:
            family, found, _ = part
            index, member = family.index, self.mesh.member[family.index]
            if not (family.type.bedded and (held := restraints.all_along[member]).any()):
                continue
            if not family.type.straight:
                heat = self.response.loading.curvature(self.mesh, index, family.points.xi)
                own = self.resampled(family, family.section_forces(found, heat))[held]
                # Rounding spoils the curvatures of short pieces, and by how much shows in the moment that statics has.
                self._misfit[index[held]] = np.abs(own[:, MZ] - values[index[held], MZ]).max(axis=1)
                values[index[held, None], [VZ, TORQUE, MY]] = own[:, [VZ, TORQUE, MY]]
            if restraints.aside[member].any():
                qz = loading.on_pieces(self.response.loading.across[index], family.points.xi, family.sections).qz
                aside = reaction_levels(part, restraints, member, qz, self.ends[index])
                values[index, LEVEL] += self.resampled(family, aside.spread)
                levels[index] += np.hstack([aside.forces, aside.couples / self.layout.length[member, None]])
        return values, levels

    @property
    def values(self) -> FloatArray:
        """The rows of `SpaceForces.series`, at the `points`."""
        return self._sections[0]

    @property
    def hold_forces(self) -> FloatArray:
        """In the rows of `SpaceStrains.holds`."""
        return self.response.force[self.rows.kind == RESTRAINT]

    def _at_ends(self) -> tuple[FloatArray, FloatArray]:
        """`SpaceForces.point_levels` and `joints`."""
        holds, points, force = self.strains.holds, self.response.loading.points, self.hold_forces
        levels = np.pad(points[:, :, loading.LEVEL], ((0, 0), (0, 2))) + self._sections[1]
        length = self.layout.length[self.mesh.member[holds.piece]]
        np.add.at(levels, (holds.piece, holds.end), -force * holds.levels[:, 0])
        np.add.at(levels, (holds.piece, 2 + holds.end), -force * holds.levels[:, 1] / length)
        outer = self.ends[:, :, :WARP] - points[:, :, : loading.LEVEL]
        np.add.at(outer, (holds.piece, holds.end), force[:, None] * holds.shares[:, :WARP])
        member, end = self.layout.jointed
        return levels, outer[self.strains.freedoms.tips[member, end], end, TURNS] * (2 * end[:, None] - 1)

    def forces(self, axial: AxialForce) -> SpaceForces:
        """With these axial forces, which must be on the same mesh."""
        series, noise = self.values @ self.points.to_series, np.zeros(len(axial.noise))
        floors = floor_forces(self.response)
        return SpaceForces(
            self.mesh, axial.force, axial.noise, series, *self._at_ends(), floors, noise, points=axial.points
        )


def floor_forces(response: Response) -> FloatArray:
    """`SpaceForces.floors`. Their rows are the first of their kind, in the order of `SpaceStrains._floors`."""
    strains, force, sums = response.structure.strains, response.force[response.structure.rows.kind == SPRING], []
    assert isinstance(strains, SpaceStrains)
    for node in strains.layout.floors:
        tensions, force = force[: 2 * len(node)], force[3 * len(node) :]
        sums.append(tensions @ strains.floor_arms(node).T.ravel())
    return np.array(sums, dtype=float)
