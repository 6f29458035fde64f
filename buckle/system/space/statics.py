"""From a first-order response in space to the forces on every section."""

from collections.abc import Iterator

import numpy as np

from buckle.arrays import FloatArray
from buckle.errors import Notice
from buckle.members.series import collocation
from buckle.members.space.elastic import Family
from buckle.members.space.functions import Fields
from buckle.members.space.pieces import STRAINS
from buckle.system.mechanism import MechanismError
from buckle.system.response import MARGIN, Response
from buckle.system.space import loading
from buckle.system.space.forces import LEVEL, MY, MZ, TORQUE, VY, VZ, SpaceForces, terms_needed
from buckle.system.space.freedoms import TURN_X, TURN_Y, TURN_Z, TURNS, WARP
from buckle.system.space.reactions import reaction_levels
from buckle.system.space.strains import SpaceStrains
from buckle.system.strains import BENDING, RESTRAINT, SPIN, SPRING
from buckle.wording import named

# A moment on what spins freely is a load if it is over this share of the frame's largest force times its usual length.
_LOADED = 1e-9
# A member's curvature times its length is under so many times the frame's largest axial strain, if it comes from that.
_SECONDARY = 60


class _Recovery:
    def __init__(self, response: Response) -> None:
        strains = response.structure.strains
        assert isinstance(strains, SpaceStrains)
        self.response, self.strains, self.rows = response, strains, response.structure.rows
        self.mesh, self.layout, self.pieces = strains.mesh, strains.layout, strains.space_pieces
        self._from_ends = strains.from_ends()

    def end_forces(self, row_forces: FloatArray, terms: FloatArray | float = 0.0) -> FloatArray:
        """On each end of each piece from outside it, in its member's axes. A bar has none."""
        on_strains = (row_forces[self.rows.kind == BENDING] @ self.rows.bending).reshape(-1, STRAINS) - terms
        return np.einsum("ps,psej->pej", on_strains, self._from_ends) * ~self.pieces.bar[:, None, None]

    def noise(self) -> FloatArray:
        """In each member's moments."""
        samples = [np.abs(self.end_forces(sample)[:, :, TURNS]).max(axis=(1, 2)) for sample in self.response.rounding]
        worst = np.maximum.reduceat(np.max(samples, axis=0), self.mesh.first[:-1])
        return np.maximum(MARGIN * worst, self.response.floor * self.layout.length)

    def series(self, ends: FloatArray) -> FloatArray:
        """By statics, from the moments at the ends of each piece and the loads on it."""
        mesh, points = self.mesh, collocation(terms_needed(self.mesh))
        half, xi = self.pieces.length[:, None] / 2, points.xi
        sections = self.pieces.sections(np.arange(len(mesh)), xi[None])
        qy, qz, torque, level = loading.on_pieces(self.response.loading.across, xi, sections)
        values = np.zeros((len(mesh), 6, len(xi)))
        for shear, moment, turn, sense, q in ((VY, MZ, TURN_Z, 1, qy), (VZ, MY, TURN_Y, -1, qz)):
            first, last = -ends[:, 0, turn, None], ends[:, 1, turn, None]
            # The shear of a simple span has no mean, so its moment is zero at both ends.
            simple = -half * q @ points.integral
            simple -= simple @ points.weight[:, None] / 2
            values[:, shear] = simple - sense * (last - first) / (2 * half)
            values[:, moment] = (first + last) / 2 + (last - first) / 2 * xi - sense * half * simple @ points.integral
        values[:, TORQUE] = (ends[:, 1, TURN_X, None] - ends[:, 0, TURN_X, None]) / 2 - half * torque @ points.integral
        values[:, LEVEL] = level
        return values @ points.to_series * ~self.pieces.bar[:, None, None]

    def _bedded(self) -> Iterator[tuple[Family, Fields]]:
        strains = (self.strains.pieces @ self.response.displacement).reshape(-1, STRAINS)
        for family, freedoms in zip(self.strains.families, self.strains.load_terms(self.response.loading), strict=True):
            if family.type.bedded:
                # The inner freedoms have a unit stiffness, so each is as large as the force on it.
                freedoms[:, : len(family.strains)] = strains[family.index[:, None], family.strains]
                yield family, family.fields(freedoms)

    def add_beds(self, ends: FloatArray, series: FloatArray, levels: FloatArray) -> None:
        """Where a piece is held all along, statics does not know the reactions. Its curvatures give its forces."""
        restraints = self.layout.restraints
        for family, found in self._bedded() if self.pieces.bedded.any() else ():
            index, points = family.index, family.points
            to_series = np.pad(points.to_series, ((0, 0), (0, series.shape[2] - len(points.xi))))
            if not family.type.straight:
                series[index, :LEVEL] = family.section_forces(found) @ to_series
            if restraints.aside[member := self.mesh.member[index]].any():
                qz = loading.on_pieces(self.response.loading.across[index], points.xi, family.sections).qz
                own = reaction_levels(family, found, restraints, member, qz, ends[index])
                series[index, LEVEL] += own.spread @ to_series
                levels[index] += np.hstack([own.forces, own.couples / self.layout.length[member, None]])

    def misfit(self, ends: FloatArray, series: FloatArray) -> FloatArray:
        """The noise in each member's moments where they come from curvatures, which rounding spoils on short pieces."""
        own = series[:, MZ] @ np.array([-1.0, 1.0]) ** np.arange(series.shape[2])[:, None]
        gaps = np.abs(own - ends[:, :, TURN_Z] * [-1, 1]).max(axis=1) * (self.pieces.bedded & ~self.pieces.straight)
        return MARGIN * np.maximum.reduceat(gaps, self.mesh.first[:-1])

    def at_ends(self, ends: FloatArray) -> tuple[FloatArray, FloatArray]:
        """`SpaceForces.point_levels` and `joints`."""
        holds, points = self.strains.holds, self.response.loading.points
        force = self.response.force[self.rows.kind == RESTRAINT]
        levels = np.pad(points[:, :, loading.LEVEL], ((0, 0), (0, 2)))
        length = self.layout.length[self.mesh.member[holds.piece]]
        np.add.at(levels, (holds.piece, holds.end), -force * holds.levels[:, 0])
        np.add.at(levels, (holds.piece, 2 + holds.end), -force * holds.levels[:, 1] / length)
        outer = ends[:, :, :WARP] - points[:, :, : loading.LEVEL]
        np.add.at(outer, (holds.piece, holds.end), force[:, None] * holds.shares[:, :WARP])
        member, end = self.layout.jointed
        return levels, outer[self.strains.freedoms.tips[member, end], end, TURNS] * (2 * end[:, None] - 1)

    def floors(self) -> FloatArray:
        """Their rows are the first of their kind, in the order of `SpaceStrains._floors`."""
        force, sums = self.response.force[self.rows.kind == SPRING], []
        for node in self.layout.floors:
            tensions, force = force[: 2 * len(node)], force[3 * len(node) :]
            sums.append(tensions @ self.strains.floor_arms(node).T.ravel())
        found = np.array(sums)
        return np.where(np.abs(found) > self.response.axial.noise.max() * self.layout.diagonal, found, 0.0)

    def require_spins_idle(self, forces: SpaceForces) -> None:
        """A member that can spin may be bent only as much as the stretch of others makes it, as a truss's chord is."""
        layout, response, mesh = self.layout, self.response, self.mesh
        sizes = np.maximum.reduceat(forces.sizes(), mesh.first[:-1])
        lateral = layout.per_member(lambda p: p.lateral.EI or np.inf)
        bend = layout.length * np.maximum(sizes[:, MZ] / layout.EI, sizes[:, MY] / lateral)
        loaded = (bend > _SECONDARY * (forces.greatest() / layout.EA).max()) | (np.isinf(layout.EI) & sizes.any(axis=1))
        if (
            spinning := layout.free_turns.members & (loaded | (mesh.per_member(1.0 * response.loading.bends) > 0))
        ).any():
            turn = "r" + layout.freedoms.axes[int(np.abs(layout.direction[np.argmax(spinning)]).argmax())]
            message = (
                f"the frame is a mechanism: nothing stops the spin of {layout.named(spinning)}, and loads act across "
                f"that axis or about it. Hold 'twist' at a support, or '{turn}' where members meet there at an angle; "
                "or add a restraint against twist."
            )
            raise MechanismError(Notice("mechanism", message))
        held = self.rows.kind == SPIN
        largest = np.abs(response.force * response.structure.elastic.row_size).max() * layout.scale
        if len(nodes := np.unique(self.rows.owner[held][np.abs(response.force[held]) > _LOADED * largest])):
            message = (
                f"the frame is a mechanism: {named('node', (layout.node_names[i] for i in nodes))} carries a moment, "
                "but can turn freely about it. Join a member to it without a hinge, or hold it."
            )
            raise MechanismError(Notice("mechanism", message))


def space_forces(response: Response) -> SpaceForces:
    recovery, axial = _Recovery(response), response.axial
    mesh, layout, noise = recovery.mesh, recovery.layout, recovery.noise()
    ends = recovery.end_forces(response.force, recovery.strains.spread_terms(response.loading))
    series, (levels, joints) = recovery.series(ends), recovery.at_ends(ends)
    recovery.add_beds(ends, series, levels)
    noise = np.maximum(noise, recovery.misfit(ends, series))
    levels[np.abs(levels) <= noise[mesh.member, None]] = 0
    joints[np.abs(joints) <= noise[layout.jointed[0], None]] = 0
    forces = SpaceForces(mesh, axial.force, axial.noise, series, levels, joints, recovery.floors(), noise)
    # What is only rounding all along a member is none. A shear is that of its moment.
    real = np.maximum.reduceat(forces.sizes(), mesh.first[:-1]) > noise[:, None]
    real[:, [VY, VZ]] &= real[:, [MZ, MY]]
    forces.series[~real[mesh.member]] = 0
    if layout.spins:
        recovery.require_spins_idle(forces)
    return forces
