"""The lowest factor of many small plane frames at once: they are assembled as one, and solved as a stack of matrices.

Each matrix gets all its eigenvalues, so no mode can be missed. A frame that this does not suit gets NaN, and is
left to the general solver.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from buckle.analysis.buckling.shift import NOTABLE
from buckle.analysis.statics.first_order import Statics
from buckle.analysis.statics.turning import force_change
from buckle.arrays import FloatArray, IntArray, expand
from buckle.errors import BuckleError
from buckle.members.plane.mechanics import PlaneMechanics
from buckle.members.plane.resolution import greatest_compression
from buckle.model import keys
from buckle.model.frame import Frame, Member, Support
from buckle.model.loads import Load, NodeLoad, SelfWeight, SpreadLoad, SupportMovement
from buckle.solver.weights import assemble
from buckle.system.axial import AxialForce
from buckle.system.plane.refinement import resolved
from buckle.system.strains import SPRING
from buckle.system.structure import Structure

#: The most members of a frame in a batch.
MEMBERS = 24
# The search starts a little above a member's critical load with its ends clamped, and well under its GAs.
_PAST_CLAMPED, _OF_SHEAR = 2.6, 0.5
# The general solver takes a frame with more freedoms than this, as dense matrices then cost more. It also takes one
# where these dense ones might leave fewer than ten digits: by the spread of its stiffnesses, by its condition, by the
# noise in its axial forces, or because its constant loads are nearly critical.
_FREEDOMS, _SPREAD, _CONDITION, _NOISE, _STABLE = 150, 1e9, 1e5, 1e-9, 0.99
# Newton's steps, and the relative size of the last.
_STEPS, _CONVERGED = 15, 1e-10
_SPECIAL = (*keys.SLIDES, keys.FOLLOWER, keys.COUPLINGS, keys.COMPRESSION_ONLY)


def lowest_factors(frames: Sequence[Frame], combination: str | None) -> FloatArray:
    found = np.full(len(frames), np.nan)
    suited = [
        i
        for i, frame in enumerate(frames)
        if len(frame.members) <= MEMBERS
        and not frame.in_space
        and not any(map(_is_special, frame.members.values()))
        and not keys.first_use(frame, *_SPECIAL)
    ]
    if len(suited) > 3:
        try:
            found[suited] = _Batch([frames[i] for i in suited], combination).roots()
        except (BuckleError, np.linalg.LinAlgError):
            half = len(frames) // 2
            return np.concatenate(
                [lowest_factors(frames[:half], combination), lowest_factors(frames[half:], combination)]
            )
    return found


def _is_special(member: Member) -> bool:
    """A tie has a state of its own, a bar may buckle, and the weight of a shape that tapers is not even."""
    properties = member.properties
    return properties.tension_only or bool(properties.strut) or bool(properties.taper and properties.taper.depth)


def _union(frames: Sequence[Frame], combination: str | None) -> Frame:
    """All the frames side by side, with each load as a case of its own."""
    nodes: dict[str, tuple[float, ...]] = {}
    members: dict[str, Member] = {}
    supports: dict[str, Support] = {}
    springs: dict[str, tuple[float, ...]] = {}
    factors: dict[str, float] = {}
    loads: list[Load] = []
    for number, frame in enumerate(frames):
        tag = f"{number} "
        nodes |= {tag + name: place for name, place in frame.nodes.items()}
        members |= {tag + name: Member(tag + m.start, tag + m.end, m.properties) for name, m in frame.members.items()}
        supports |= {tag + name: support for name, support in frame.supports.items()}
        springs |= {tag + name: spring for name, spring in frame.springs.items()}
        factors |= {tag + case: factor for case, factor in frame.combinations.get(combination or "", {}).items()}
        for load in frame.loads:
            case = None if combination is None or load.case is None else tag + load.case
            if isinstance(load, SelfWeight):
                weights = {tag + name: -(m.properties.weight_per_length or 0.0) for name, m in frame.members.items()}
                loads += [SpreadLoad(name, qy=(q, q), case=case, constant=load.constant) for name, q in weights.items()]
            else:
                key = "node" if isinstance(load, NodeLoad | SupportMovement) else "member"
                loads.append(replace(load, case=case, **{key: tag + getattr(load, key)}))
    return Frame(nodes, members, supports, springs, tuple(loads), {"": factors}, freedoms=frames[0].freedoms)


class _Batch:
    def __init__(self, frames: Sequence[Frame], combination: str | None) -> None:
        statics = Statics(frame := _union(frames, combination))
        self.statics, self.count, mesh = statics, len(frames), statics.mesh
        self.frame_of: IntArray = expand(np.array([len(each.members) for each in frames]))[0]
        scale, fixed = statics.loads.scale(frame.combinations[""]), statics.loads.constant
        (self.constant, self._moved), (self.variable, self._moving) = (
            statics.state(part) for part in (scale * fixed, scale * ~fixed)
        )
        with np.errstate(divide="ignore", invalid="ignore"):
            room = (
                np.minimum(
                    _PAST_CLAMPED * greatest_compression(mesh.pieces),
                    _OF_SHEAR * mesh.pieces.GAs,
                )
                - self.constant.compression()
            )
            reach = np.where(self.variable.compression() > 0, room / self.variable.compression(), np.inf)
        self.top = np.full(self.count, np.inf)
        np.minimum.at(self.top, self.frame_of[mesh.member], reach)
        self.valid = np.isfinite(self.top) & (self.top > 0)
        self.top[~self.valid] = 0

    def _axial(self, factors: FloatArray) -> AxialForce:
        own, mesh = factors[self.frame_of], self.statics.mesh
        force = (
            self.constant.force * self.valid[self.frame_of[mesh.member], None]
            + own[mesh.member, None] * self.variable.force
        )
        return AxialForce(mesh, force, self.constant.noise + own * self.variable.noise)

    def _shifted(self, factors: FloatArray, node_frame: IntArray) -> AxialForce:
        """What the displacements at these factors add to the forces."""
        structure, mesh = self.statics.structure, self.statics.mesh
        moved, moving = map(structure.strains.at_nodes, (self._moved, self._moving))
        change = force_change(structure, self._axial(factors), moved + factors[node_frame, None] * moving)
        return AxialForce(mesh, change[mesh.member, None] * [1, 0, 0], self.variable.noise)

    def roots(self) -> FloatArray:
        """Newton's method from above on the largest eigenvalue of -D v = eta K_E v, which is convex in the factor."""
        lowest, highest = self._axial(0 * self.top), self._axial(self.top)
        mesh = resolved(self.statics.mesh, lowest, highest)
        structure = Structure(mesh)
        elastic = structure.elastic
        basis = elastic.echelon.basis if len(elastic.independent) else sparse.eye_array(elastic.motions, format="csr")
        if basis is None or elastic.stiffest > _SPREAD * elastic.softest or elastic.motions > _FREEDOMS * self.count:
            return np.full(self.count, np.nan)
        strains, rows = structure.free_strains @ basis, elastic.matrix @ basis
        # Each freedom's frame, from a piece or a member that it strains, and its place there.
        owner = np.zeros(elastic.motions, dtype=np.intp)
        node_frame = np.zeros(len(mesh.layout.node_names), dtype=np.intp)
        node_frame[mesh.layout.nodes] = self.frame_of[:, None]
        entries = rows.tocoo()
        own = structure.rows.owner[entries.row]
        spring = structure.rows.kind[entries.row] == SPRING
        owner[entries.col] = np.where(spring, node_frame[own * spring], self.frame_of[own * ~spring])
        sizes, place = np.bincount(owner, minlength=self.count), np.empty_like(owner)
        place[np.argsort(owner, kind="stable")] = expand(sizes)[1]

        def stack(matrix: sparse.csr_array) -> FloatArray:
            terms, dense = matrix.tocoo(), np.zeros((self.count, *[max(sizes.max(), 1)] * 2))
            dense[owner[terms.row], place[terms.row], place[terms.col]] = terms.data
            return dense

        stiffness = stack(rows.T @ sparse.diags_array(elastic.weight) @ rows)
        stiffness += np.eye(stiffness.shape[1]) * (np.arange(stiffness.shape[1]) >= sizes[:, None])[:, None]
        root = np.linalg.inv(np.linalg.cholesky(stiffness))
        # The condition of each matrix, scaled to a unit diagonal, bounds what rounding does to its root.
        sound = self.valid & (((root**2).sum(axis=1) * np.einsum("fii->fi", stiffness)).max(axis=1) < _CONDITION)

        def largest(factors: FloatArray, growth: AxialForce = self.variable) -> tuple[FloatArray, FloatArray]:
            mechanics = PlaneMechanics(mesh.pieces, self._axial(factors).on(mesh), growth.on(mesh))
            change, rate = (
                root @ stack(assemble(strains[mechanics.loaded], part)) @ root.swapaxes(1, 2)
                for part in mechanics.change(0.0)
            )
            values, vectors = np.linalg.eigh(-change)
            return values[:, -1], -np.einsum("fi,fij,fj->f", vectors[:, :, -1], rate, vectors[:, :, -1])

        if self.constant.force.any():
            sound &= largest(0 * self.top)[0] < _STABLE
        factors, step = self.top.copy(), np.zeros(self.count)
        for attempt in range(_STEPS):
            eta, slope = largest(factors)
            sound &= (slope > 0) & ((eta > 1) | (attempt > 0))
            step = np.where(sound, (eta - 1) / np.where(sound, slope, 1), 0)
            factors = np.clip(factors - step, 0, self.top)
            if (np.abs(step) <= _CONVERGED * factors).all():
                break
        # The general solver says whether a frame may snap through. Its measure differs a little from this one.
        sound &= largest(factors, self._shifted(factors, node_frame))[1] < NOTABLE / 2
        force, noise = np.zeros((2, self.count))
        np.maximum.at(force, self.frame_of, -self._axial(factors).least())
        np.maximum.at(noise, self.frame_of, self._axial(factors).noise)
        return np.where(sound & (np.abs(step) <= _CONVERGED * factors) & (noise < _NOISE * force), factors, np.nan)
