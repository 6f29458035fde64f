"""All the forces in a frame in space that do second-order work, apart from any one mesh."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.polynomial import legendre

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.errors import Notice
from buckle.members.series import as_curve
from buckle.members.space.functions import EXTRA_POINTS, HIGHEST
from buckle.members.space.pieces import SectionForces
from buckle.system.axial import AxialForce
from buckle.system.mesh import FLEXIBLE, Mesh
from buckle.system.shapes import peaks
from buckle.system.space.layout import space

#: The rows of `SpaceForces.series`, as in `SectionForces`.
VY, VZ, TORQUE, MY, MZ, LEVEL = range(6)
#: The most terms of a series.
TERMS = HIGHEST + EXTRA_POINTS


def terms_needed(mesh: Mesh) -> int:
    """Moments are cubic, unless a member is held along its length or its levels follow a taper."""
    layout = space(mesh.layout)
    return TERMS if layout.profiles or layout.restraints.all_along.any() or layout.foundation.any() else 4


@dataclass(frozen=True)
class SpaceForces(AxialForce):
    #: For each piece, the Legendre series of all its `SectionForces` but N, in its member's axes.
    series: FloatArray
    #: F·a at each end of each piece, for the point loads and restraints there. Then, at each end, what a restraint's
    #: couple adds to the work for a unit of 2 phi phi′ times the member's length.
    point_levels: FloatArray
    #: The moment at each of `SpaceLayout.jointed`, on the section that faces +x.
    joints: FloatArray
    #: For each floor, the sum of n·a over its nodes, for their arms a and the tensions n in those.
    floors: FloatArray
    #: Each member's uncertainty in its moments from rounding.
    moment_noise: FloatArray

    @classmethod
    def zero(cls, mesh: Mesh) -> Self:
        layout, axial = space(mesh.layout), AxialForce.zero(mesh)
        series, joints = np.zeros((len(mesh), 6, terms_needed(mesh))), np.zeros((len(layout.jointed[0]), 3))
        return cls(
            mesh,
            axial.force,
            axial.noise,
            series,
            np.zeros((len(mesh), 4)),
            joints,
            np.zeros(len(layout.floors)),
            axial.noise,
            points=axial.points,
        )

    def plus(self, factor: float, other: AxialForce) -> Self:
        assert isinstance(other, SpaceForces)
        signed = ("force", "points", "series", "point_levels", "joints", "floors")
        sums = {name: getattr(self, name) + factor * getattr(other, name) for name in signed}
        noises = {name: getattr(self, name) + abs(factor) * getattr(other, name) for name in ("noise", "moment_noise")}
        return replace(self, **sums, **noises)

    def scaled(self, shares: FloatArray) -> "SpaceForces":
        axial, layout, own = super().scaled(shares), space(self.mesh.layout), shares[self.mesh.member]
        assert isinstance(axial, SpaceForces)
        meeting = [shares[np.isin(layout.nodes, floor).any(axis=1)].max(initial=0) for floor in layout.floors]
        return replace(
            axial,
            series=self.series * own[:, None, None],
            point_levels=self.point_levels * own[:, None],
            joints=self.joints * shares[layout.jointed[0], None],
            floors=self.floors * meeting,
            moment_noise=self.moment_noise * shares,
        )

    def pressing(self) -> "SpaceForces":
        none = {name: 0 * getattr(self, name) for name in ("series", "point_levels", "joints", "moment_noise")}
        return replace(self, **none)

    def bending(self, *, along_y: BoolArray | None = None, along_z: BoolArray | None = None) -> "SpaceForces":
        """What `pressing` leaves out; or only that which bends the chosen members in each direction."""
        series = self.series.copy()
        if along_y is not None and along_z is not None:
            for rows, chosen in (([VY, MZ], along_y), ([VZ, MY], along_z), ([TORQUE], along_y & along_z)):
                series[:, rows] *= chosen[self.mesh.member, None, None]
        return replace(self, force=0 * self.force, points=0 * self.points, floors=0 * self.floors, series=series)

    @classmethod
    def bent(cls, mesh: Mesh, moment: float, along_z: BoolArray) -> Self:
        """A uniform moment in each member: along its y, unless it is one of those `along_z`."""
        forces = cls.zero(mesh)
        forces.series[np.arange(len(mesh)), np.where(along_z, MY, MZ)[mesh.member], 0] = moment
        return forces

    def at_levels(self) -> BoolArray:
        """The members with a load that acts off their centroids."""
        return self.mesh.per_member(np.abs(np.hstack([self.series[:, LEVEL], self.point_levels])).sum(axis=1)) > 0

    def on_part(self, mesh: Mesh, members: IntArray) -> AxialForce:
        """That frame has rigid joints."""
        found, own = super().on_part(mesh, members), np.isin(self.mesh.member, members)
        if not isinstance(found, SpaceForces):
            return found
        series = self.series[own, :, : terms_needed(mesh)]
        return replace(
            found, series=series, point_levels=self.point_levels[own], moment_noise=self.moment_noise[members]
        )

    def sizes(self) -> FloatArray:
        """For each piece, a bound on each of its `series`, made a moment by its member's length where it is a force."""
        length = self.mesh.layout.length[self.mesh.member, None]
        return np.abs(self.series).sum(axis=2) * length ** np.array([1, 1, 0, 0, 0, 1])

    @property
    def terms(self) -> tuple[FloatArray, FloatArray]:
        layout, member = space(self.mesh.layout), self.mesh.member
        moments = np.hstack([self.series[:, TORQUE:LEVEL].reshape(len(member), -1), self.point_levels])
        forces = self.series[:, [VY, VZ, LEVEL]].reshape(len(member), -1)
        parts = [
            (self.force, self.noise[member, None]),
            (forces, (self.moment_noise / layout.length)[member, None]),
            (moments / layout.scale, self.moment_noise[member, None] / layout.scale),
            (self.joints / layout.scale, self.moment_noise[layout.jointed[0], None] / layout.scale),
            (self.floors / layout.diagonal, self.noise.max()),
            (self.points, self.noise.min()),
        ]
        values, noises = zip(*(np.broadcast_arrays(*part) for part in parts), strict=True)
        return np.concatenate(values, axis=None), np.concatenate(noises, axis=None)

    @property
    def destabilising(self) -> bool:
        others = (self.series, self.point_levels, self.joints, self.floors < 0)
        return super().destabilising or any(part.any() for part in others)

    def uncertainty(self) -> FloatArray:
        # The reaction of a restraint can give a short piece a huge level, which says nothing of the member.
        sizes = self.sizes()
        sizes[:, LEVEL] *= self.mesh.pieces.length / self.mesh.layout.length[self.mesh.member]
        moments = np.maximum.reduceat(sizes.max(axis=1), self.mesh.first[:-1])
        size = np.maximum(self.greatest() * self.mesh.layout.length, moments)
        noise = np.maximum(
            self.noise * self.mesh.layout.length * (self.greatest() > 0), self.moment_noise * (moments > 0)
        )
        return np.divide(noise, size, out=np.zeros_like(size), where=size > 0)

    def moments(self) -> FloatArray:
        mesh, largest = self.mesh, np.zeros(len(self.noise))
        for row in (MY, MZ):
            own = np.flatnonzero((mesh.part == FLEXIBLE) & ~mesh.pieces.straight & self.series[:, row].any(axis=1))
            if len(own):
                piece, _, value = peaks(as_curve(self.series[own, row]), mesh.member[own])
                np.maximum.at(largest, mesh.member[own[piece]], np.abs(value))
        return np.where(largest > self.moment_noise, largest, 0.0)

    def warnings(self) -> list[Notice]:
        layout, found = space(self.mesh.layout), []
        unknown = (self.least() < 0) & np.isfinite(layout.EI) & np.isinf(layout.per_member(lambda p: p.lateral.EA))
        if unknown.any():
            message = (
                f"with no 'EA' or 'A', the radius of gyration of {layout.named(unknown)} is not known, so compression "
                "does not make it twist. An open section may buckle that way at a lower factor."
            )
            found.append(Notice("no-torsional-buckling", message))
        if layout.spins and (bent := layout.free_turns.members & (self.moments() > 0)).any():
            message = (
                f"nothing stops the spin of {layout.named(bent)}, which the stretch of other members bends a little. "
                "The spin is taken as held at one place. Real connections must do that."
            )
            found.append(Notice("spin-held", message))
        return found

    def at(self, mesh: Mesh, index: IntArray, xi: FloatArray) -> SectionForces:
        """At rows of xi on these pieces of a mesh that is cut wherever the forces have a step or a kink."""
        axial, others = (self.mesh.sample(each, mesh, index, xi) for each in (self.force[:, None], self.series))
        return SectionForces(*axial, *others)

    def about_shear_centres(self, mesh: Mesh, index: IntArray, xi: FloatArray) -> SectionForces:
        """As `at`, with the levels of the loads taken from there."""
        forces, sections = (
            self.at(mesh, index, xi),
            space(mesh.layout).sections(mesh.member[index], mesh.places(index, xi)),
        )
        if not (sections.sy.any() or sections.sz.any()):
            return forces
        rates = legendre.legder(self.series[:, :TORQUE], axis=2) * 2 / self.mesh.pieces.length[:, None, None]
        rate_y, rate_z = self.mesh.sample(rates, mesh, index, xi)
        return forces._replace(level=forces.level + rate_y * sections.sy + rate_z * sections.sz)
