"""What a mode in space consists of: its energies, its shape, and its kind."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from buckle.arrays import FloatArray, IntArray, largest, totals
from buckle.members.series import as_curve
from buckle.members.space.elastic import Family, strain_roots
from buckle.members.space.functions import Fields, curvatures
from buckle.members.space.geometric import terms, work
from buckle.members.space.pieces import STRAINS, SectionForces
from buckle.system.mesh import Mesh
from buckle.system.pencil import Bending, Deformation
from buckle.system.space.axes import Y, Z
from buckle.system.space.forces import TERMS
from buckle.system.space.layout import SpaceLayout, space
from buckle.system.space.shapes import SpaceShape

if TYPE_CHECKING:
    from buckle.system.space.pencil import SpacePencil

# A mode is lateral-torsional if moments, shears and levels do over this share of the work that drives it.
_BY_MOMENTS = 0.2
# Else it is flexural-torsional if twist takes over the first share of what compression does, and torsional over the
# second.
_TWISTING, _ALL_TWIST = 0.02, 0.9995
# The mode of a plane frame leaves its plane if it does so by over this share of its displacements.
_OUT = 1e-4
SLOPES = ("slope_y", "slope_z", "shear_y", "shear_z")


def _truncation(family: Family, found: Fields) -> float:
    """The energy in the terms beyond a family's degree, if each pair falls off as the last did from the one before."""
    roots = np.array(strain_roots(found, family.sections, family.type))[..., 0] @ family.points.to_series
    energy, degree = (
        (roots**2).sum(axis=0) * family.half[:, None] / (np.arange(roots.shape[2]) + 0.5),
        family.type.degree,
    )
    before, last = energy[:, degree - 3 : degree - 1].sum(axis=1), energy[:, degree - 1 : degree + 2].sum(axis=1)
    return float((last**2 / np.maximum(np.maximum(before, last), 1e-300)).sum())


def _series(family: Family, values: FloatArray) -> FloatArray:
    """From values at the Gauss points, with `TERMS` terms."""
    return values @ (family.points.to_series @ np.eye(len(family.points.xi), TERMS))


def _bending(family: Family, found: Fields) -> FloatArray:
    """As `Bending`, for each piece."""
    s, (along_y, along_z, warping) = family.sections, (each[..., 0] for each in curvatures(found, family.sections))
    product = s.skew * np.sqrt(s.EI * s.EI_lateral) * along_y * along_z
    torsion = s.GJ * found.twist_rate[..., 0] ** 2 + s.ECw * warping**2
    return (np.array([s.EI * along_y**2 + product, s.EI_lateral * along_z**2 + product, torsion]) * family.dx).sum(
        axis=2
    )


class SpaceDeformation(Deformation):
    layout: SpaceLayout

    def __init__(self, pencil: "SpacePencil", factor: float, motion: FloatArray) -> None:
        self._structure = structure = pencil.structure
        self.layout, self._mesh, self._motion = space(structure.layout), structure.mesh, motion
        strains, count = (structure.free_strains @ motion).reshape(-1, STRAINS), len(structure.mesh)
        whole, variable, axial, twisting, self._inner = np.zeros((5, count))
        #: For each piece: the deflections along y and z, and the twist.
        self.series = np.zeros((count, 3, TERMS))
        self._freedoms: list[tuple[Family, FloatArray]] = []
        self._energies, self.slides = np.zeros((3, count)), structure.points.slides(motion)
        truncation = 0.0
        for part in pencil.parts:
            family, own = part.family, part.family.index
            freedoms, forces = part.freedoms(factor, strains[own]), part.constant.plus(factor, part.variable)
            found, pressed = family.fields(freedoms), SectionForces(forces.N, *np.zeros((6, *forces.N.shape)))
            for total, acting in ((whole, forces), (variable, part.variable), (axial, pressed)):
                total[own] = work(family, terms(acting, family.sections, part.sought), found)
            twisting[own] = work(
                family, (t for t in terms(pressed, family.sections, part.sought) if t.first == "twist_rate"), found
            )
            self._inner[own] = (freedoms[:, len(family.strains) :] ** 2).sum(axis=1)
            self._freedoms.append((family, freedoms))
            self.series[own] = _series(family, family.displacements(found))
            if not family.type.straight:
                self._energies[:, own] = _bending(family, found)
                truncation += 0.0 if structure.cubic else _truncation(family, found)

        constant_at_points, variable_at_points = self._at_points(pencil)
        self.variable = self._mesh.per_member(variable) + variable_at_points
        every = self._mesh.per_member(whole) + constant_at_points + factor * variable_at_points
        self.driving = np.maximum(-every, 0)
        self.error = truncation / abs(factor * self.variable.sum()) + self.layout.neglected
        in_slides = float(pencil.point_work(factor, motion)[0].sum())
        self.kind = _kind(in_slides - float(every.sum()), float(-axial.sum()), float(-twisting.sum()))
        self.plane = None if self.layout.frame.planes is None else "out" if self._leaves_plane() else "in"

    def slopes(self) -> FloatArray:
        """As `series`, of the `SLOPES`."""
        series = np.zeros((len(self._mesh), len(SLOPES), TERMS))
        for family, freedoms in self._freedoms:
            found = family.fields(freedoms)
            values = np.hstack([getattr(found, name).swapaxes(1, 2) for name in SLOPES])
            series[family.index] = _series(family, values)
        return series

    def _at_points(self, pencil: "SpacePencil") -> list[FloatArray]:
        """In each member, the work at points of the constant forces and of the variable ones."""
        points, layout, count = pencil.points, self.layout, len(self.layout.length)
        motion = np.pad(self._motion, (0, self._structure.strains.size - len(self._motion)))
        squares, sides = (points.turns @ motion) ** 2, (points.sides @ motion).reshape(-1, 6)
        found = []
        for weights, blocks, each in zip(
            points.weights, points.blocks, pencil.point_work(0.0, self._motion), strict=True
        ):
            at_levels, in_floors = np.split(weights * squares, [len(points.members)])
            each += totals(points.members, at_levels, count)
            each += totals(points.jointed, np.einsum("ji,jik,jk->j", sides, blocks, sides), count)
            # A floor is no member. Those that meet it share its work.
            for nodes, own in zip(layout.floors, in_floors, strict=True):
                meets = np.isin(layout.nodes, nodes).any(axis=1)
                each += own * meets / meets.sum()
            found.append(each)
        return found

    def _leaves_plane(self) -> bool:
        layout, member = self.layout, self._mesh.member
        across = np.einsum("pa,pat->pt", layout.axes[member][:, [Y, Z], 2], self.series[:, :2])
        out = max(largest(across), largest(self.series[:, 2]) * layout.scale)
        return out > _OUT * max(largest(self.series[:, :2]), largest(self.shape.nodes[:, layout.translations]))

    @cached_property
    def stored(self) -> FloatArray:
        return self._structure.energies(self._motion) + self._mesh.per_member(self._inner)

    @cached_property
    def bending(self) -> Bending:
        return Bending(*map(self._mesh.per_member, self._energies))

    @cached_property
    def shape(self) -> SpaceShape:
        curves = (as_curve(series) for series in self.series[:, :3].swapaxes(0, 1))
        return SpaceShape(
            self._mesh, self._structure.at_nodes(self._motion), self._structure.strains.gaps(self._motion), *curves
        )

    @property
    def drifts(self) -> FloatArray:
        first, last = self.shape.nodes[:, self.layout.translations][self.layout.nodes.T]
        return np.cross(self.layout.direction, last - first)


def _kind(whole: float, axial: float, twisting: float) -> str | None:
    """From the work of all forces, that of the axial forces, and the part of that which needs a twist."""
    if whole - axial > _BY_MOMENTS * whole:
        return "lateral-torsional"
    return (
        "torsional"
        if twisting > _ALL_TWIST * axial
        else "flexural-torsional"
        if abs(twisting) > _TWISTING * axial
        else None
    )


class Wrinkle(Deformation):
    """One of the countless modes where a section that does not warp has lost all its GJ: any twist there is one.

    This is a sine of so many `half_waves` on one piece, about the shear centres.
    """

    layout: SpaceLayout
    kind = "torsional"

    def __init__(self, mesh: Mesh, piece: int, half_waves: int, factor: float) -> None:
        self.layout, self._mesh, self._piece, self._half_waves = space(mesh.layout), mesh, piece, half_waves
        self.driving = 1.0 * (np.arange(len(self.layout.length)) == mesh.member[piece])
        self.variable = -self.driving / factor
        self.plane = None if self.layout.frame.planes is None else "out"

    @property
    def stored(self) -> FloatArray:
        return self.driving

    @property
    def bending(self) -> Bending:
        return Bending(0 * self.driving, 0 * self.driving, self.driving)

    @cached_property
    def shape(self) -> SpaceShape:
        mesh, own = self._mesh, np.array([self._piece])
        section = self.layout.sections(mesh.member[own], mesh.places(own, np.zeros((1, 1))))

        def twist(piece: IntArray, xi: FloatArray) -> FloatArray:
            return np.sin(self._half_waves * np.pi * (1 + xi) / 2) * (piece[:, None] == self._piece)

        return SpaceShape(
            mesh,
            np.zeros(self.layout.held.shape),
            np.zeros(self.layout.nodes.shape),
            lambda piece, xi: section.sz * twist(piece, xi),
            lambda piece, xi: -section.sy * twist(piece, xi),
            twist,
        )

    @property
    def drifts(self) -> FloatArray:
        return np.zeros((len(self.driving), 3))
