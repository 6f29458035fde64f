"""The stiffness of a plane frame under its axial forces, and its modes."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from buckle.arrays import FloatArray
from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.strains import CHORD
from buckle.system.axial import AxialForce
from buckle.system.pencil import Bending, Deformation, FramePencil
from buckle.system.plane.shapes import PlaneShape
from buckle.system.structure import Structure

# The share by which EI is changed each way, to find the energy that bending holds.
_STEP = 1e-4


class PlanePencil(FramePencil):
    def __init__(self, structure: Structure, constant: AxialForce, variable: AxialForce, top: float) -> None:
        mesh = structure.mesh
        self.constant, self.variable = constant.on(mesh), variable.on(mesh)
        self.mechanics = PlaneMechanics(mesh.pieces, self.constant, self.variable, cubic=structure.cubic)
        strains = structure.free_strains[self.mechanics.loaded]
        super().__init__(structure, strains, self.mechanics.change, (constant, variable), top)

    def piece_strains(self, motion: FloatArray) -> FloatArray:
        """A row for each piece."""
        return (self.structure.free_strains @ motion).reshape(len(self.structure.mesh), -1)

    def deformation(self, factor: float, motion: FloatArray) -> Deformation:
        return _PlaneDeformation(self, factor, motion)


class _PlaneDeformation(Deformation):
    plane = "in"

    def __init__(self, pencil: PlanePencil, factor: float, motion: FloatArray) -> None:
        self._pencil, self._factor, self._motion = pencil, factor, motion
        self._mesh = mesh = pencil.structure.mesh
        self.layout = mesh.layout
        self._strains = pencil.piece_strains(motion)
        self._work = pencil.mechanics.work(factor, self._strains)
        at_points, variable = pencil.point_work(factor, motion)
        self.driving = mesh.per_member(np.maximum(-self._work.of_force, 0))
        # A pressure's work in one member depends on where the origin is, and says nothing of that member.
        self.driving[self.layout.slid[0]] += np.maximum(-at_points, 0)[self.layout.slid[0]]
        self.driving = self.driving if self.driving.any() else np.abs(at_points)
        self.variable = mesh.per_member(self._work.of_variable) + variable
        self.slides = pencil.structure.points.slides(motion)

    @cached_property
    def stored(self) -> FloatArray:
        beyond = self._mesh.per_member(self._work.change - self._work.of_force)
        return self._pencil.structure.energies(self._motion) + beyond

    @cached_property
    def bending(self) -> Bending:
        pencil, pieces, strains = self._pencil, self._mesh.pieces, self._strains
        force = pencil.constant + self._factor * pencil.variable

        def energy(share: float) -> FloatArray:
            changed = replace(pieces, EI=share * pieces.EI, EI_end=share * pieces.EI_end)
            mechanics = PlaneMechanics(changed, None, force, cubic=pencil.structure.cubic)
            weights, mixed, mixtures = mechanics.elastic()
            own = strains.copy()
            own[mixed] = np.einsum("pij,pj->pi", mixtures, strains[mixed])
            return (weights * own**2).sum(axis=1) + mechanics.work(1.0, strains).change

        # The energy is stationary in the shape, so its rate at fixed end strains is the part that bending holds.
        return Bending(np.maximum(self._mesh.per_member(energy(1 + _STEP) - energy(1 - _STEP)) / (2 * _STEP), 0))

    @cached_property
    def shape(self) -> PlaneShape:
        pencil = self._pencil
        nodes, gaps = pencil.structure.at_nodes(self._motion), pencil.structure.strains.gaps(self._motion)
        return PlaneShape(self._mesh, nodes, gaps, pencil.mechanics.deflection(self._factor, self._strains))

    @property
    def drifts(self) -> FloatArray:
        return self._mesh.per_member(self._strains[:, CHORD] * self._mesh.pieces.length)[:, None]
