"""The strains of a mesh in space, and the rows of its elastic energy."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray
from buckle.members.space.elastic import DEFORMING, Family, families
from buckle.members.space.pieces import ALONG_Y, ALONG_Z, STRAINS, TWIST
from buckle.members.strains import ANTISYMMETRIC, CHORD, SHIFT, SYMMETRIC
from buckle.solver.weights import rows_of
from buckle.system.loading import Loading
from buckle.system.mesh import Mesh
from buckle.system.space.freedoms import TURN_X, TURN_Y, TURN_Z, WARP, Freedoms, V, W
from buckle.system.space.layout import space
from buckle.system.space.loading import LEVEL, load_terms
from buckle.system.space.pieces import space_pieces
from buckle.system.space.refinement import unloaded_degrees
from buckle.system.strains import BENDING, JOINT, RESTRAINT, SLIDE, SPIN, SPRING, STRETCH, Rows, Strains


class _Group(NamedTuple):
    """Rows of one kind."""

    matrix: sparse.csr_array
    weight: FloatArray | float
    kind: int
    owner: IntArray


class Holds(NamedTuple):
    """The rows of the restraints. Each weighs the six values at one end of one piece."""

    piece: IntArray
    end: IntArray
    shares: FloatArray
    stiffness: FloatArray
    #: For a unit of its force, what is taken from the coefficients of phi² and of 2 phi phi′ in the second-order work.
    levels: FloatArray
    #: Its number among the restraints at points; -1 for those all along.
    number: IntArray


class SpaceStrains(Strains):
    def __init__(self, mesh: Mesh, cubic: bool = False) -> None:
        self.mesh, self.layout = mesh, space(mesh.layout)
        self.space_pieces = pieces = space_pieces(mesh)
        self.freedoms = freedoms = Freedoms(mesh, pieces)
        self.free, self.size, self.numbers, self.lever = freedoms.free, freedoms.size, freedoms.numbers, freedoms.lever
        self.groups = freedoms.groups
        self.degrees = np.ones(len(mesh), dtype=np.intp) if cubic else unloaded_degrees(mesh, pieces)
        self.families = list(families(pieces, self.degrees))
        ends = np.repeat(freedoms.ends.reshape(-1, 12), STRAINS, axis=0)
        self.pieces = freedoms.rows(ends, self.from_ends.reshape(-1, 12))

    @property
    def from_ends(self) -> FloatArray:
        """For each piece, its strains from the six values at each of its ends."""
        mesh, pieces = self.mesh, self.space_pieces
        # A bar's pieces lie on the line between its nodes.
        span = np.where(pieces.bar, self.layout.length[mesh.member], pieces.length)
        middle = np.where(pieces.bar, (mesh.start + mesh.end) / 2 / span, 0.5)
        centre = pieces.sections(np.arange(len(mesh)), np.zeros((1, 1)))
        matrix, rise = np.zeros((len(mesh), STRAINS, 2, 6)), np.column_stack([-1 / span, 1 / span])
        for field, value, slope, sense, arm, bends in (
            (ALONG_Y, V, TURN_Z, 1, -centre.sz, ~pieces.bar),
            (ALONG_Z, W, TURN_Y, -1, centre.sy, ~pieces.bar),
            (TWIST, TURN_X, WARP, 1, 0.0, pieces.warps),
        ):
            matrix[:, field + SHIFT, :, value] = np.column_stack([1 - middle, middle])
            matrix[:, field + CHORD, :, value] = rise
            matrix[:, field + CHORD, :, TURN_X] += arm * rise
            matrix[bends, field + ANTISYMMETRIC] = -2 * matrix[bends, field + CHORD]
            matrix[bends, field + ANTISYMMETRIC, :, slope] = sense
            matrix[bends, field + SYMMETRIC, :, slope] = sense, -sense
        return matrix

    def elastic_rows(self, EA: FloatArray) -> Rows:
        layout, freedoms, holds = self.layout, self.freedoms, self.holds
        bending, weights, piece = self._bending()
        member, end, axis = np.nonzero(np.isfinite(layout.stiffnesses) & (layout.stiffnesses > 0))
        sides = np.column_stack([freedoms.outer[member, end, axis], freedoms.inner[member, end, axis]])
        warped, warped_end = np.nonzero(layout.warping.springs)
        warps = freedoms.ends[freedoms.tips[warped, warped_end], warped_end, WARP, None]
        groups = [
            _Group(
                freedoms.rows(freedoms.along, np.array([-1.0, 1.0])),
                EA / layout.flexible_length,
                STRETCH,
                np.arange(len(EA)),
            ),
            _Group(bending @ self.pieces, weights, BENDING, self.mesh.member[piece]),
            _Group(self.slides, layout.slides[layout.slid].ravel(), SLIDE, np.repeat(layout.slid[0], 3)),
            _Group(freedoms.rows(sides, np.array([1.0, -1.0])), layout.stiffnesses[member, end, axis], JOINT, member),
            _Group(freedoms.rows(warps), layout.warping.springs[warped, warped_end], JOINT, warped),
            _Group(
                freedoms.rows(freedoms.ends[holds.piece, holds.end], holds.shares),
                holds.stiffness,
                RESTRAINT,
                self.mesh.member[holds.piece],
            ),
            *self._floors(),
            *self._supports(),
            *self._spins(),
        ]
        return Rows(
            sparse.vstack([group.matrix for group in groups], format="csr"),
            np.concatenate([np.broadcast_to(group.weight, group.owner.shape) for group in groups]),
            np.repeat([group.kind for group in groups], [len(group.owner) for group in groups]),
            np.concatenate([group.owner for group in groups]),
            bending,
            np.append(end, warped_end),
        )

    def slide_rows(self) -> sparse.csr_array:
        (member, end), (outer, inner) = self.layout.slid, self.freedoms.slid
        turns, opening = self.freedoms.inner[member, end], 1.0 - 2 * end
        values = np.hstack([np.stack([turns, turns], axis=2), np.stack([inner, outer], axis=2)])
        shares = np.zeros(values.shape)
        shares[:, :3, 0], shares[:, 3:] = 1, opening[:, None, None] * [1, -1]
        return self.freedoms.rows(values.reshape(-1, 2), shares.reshape(-1, 2))

    def _bending(self) -> tuple[sparse.csr_array, FloatArray, IntArray]:
        """Mixtures of the pieces' strains, each with a largest share of 1; their weights, and their pieces."""
        rigid = np.flatnonzero(self.space_pieces.straight & ~self.space_pieces.bar)
        width = STRAINS * len(self.mesh)
        matrices = [rows_of((STRAINS * rigid[:, None] + DEFORMING).reshape(-1, 1), np.ones((1, 1)), width)]
        weights, owners = [np.full(len(rigid) * len(DEFORMING), np.inf)], [np.repeat(rigid, len(DEFORMING))]
        for family in self.families:
            sizes = np.abs(family.triangle).max(axis=2)
            own, row = np.nonzero(sizes[family.kind])
            piece, kind = family.index[own], family.kind[own]
            shares = family.triangle[kind, row] / sizes[kind, row, None]
            matrices.append(rows_of(STRAINS * piece[:, None] + family.strains, shares, width))
            weights.append(sizes[kind, row] ** 2)
            owners.append(piece)
        return sparse.vstack(matrices, format="csr"), np.concatenate(weights), np.concatenate(owners)

    @cached_property
    def holds(self) -> Holds:
        restraints, pieces = self.layout.restraints, self.space_pieces
        points, parts = restraints.points, []

        def add(
            piece: IntArray,
            end: IntArray,
            stiffness: FloatArray,
            shares: dict[int, FloatArray | float],
            levels: tuple[FloatArray | float, FloatArray | float] = (0.0, 0.0),
            number: IntArray | int = -1,
        ) -> None:
            table = np.zeros((len(piece), 6))
            for value, share in shares.items():
                table[:, value] = share
            *level, numbers = (np.broadcast_to(each, len(piece)) for each in (*levels, number))
            whole = Holds(piece, end, table, stiffness, np.column_stack(level), numbers)
            parts.append(Holds._make(column[stiffness > 0] for column in whole))

        piece, end = self.mesh.end_near(points.member, points.at)
        add(
            piece,
            end,
            points.lateral,
            {W: 1.0, TURN_X: restraints.point_y},
            (restraints.point_z, 0.0),
            np.arange(len(end)),
        )
        add(piece, end, points.twist, {TURN_X: 1.0}, number=np.arange(len(end)))

        # A rigid restraint all along holds every cut. `Family` keeps the pieces straight between those.
        inside = np.flatnonzero(pieces.held | pieces.untwisted)
        last = np.intersect1d(inside, self.freedoms.tips[:, 1])
        piece, end = np.append(inside, last), np.repeat([0, 1], [len(inside), len(last)])
        xi = 2.0 * end[:, None] - 1
        beds, sections = pieces.beds(piece, xi), pieces.sections(piece, xi)
        side, swerve = (restraints.sides(self.mesh.member[piece], sections, rates=r)[1][:, 0] for r in (False, True))
        height, rise = beds.held_height[:, 0], beds.held_rise[:, 0]
        held, untwisted = (np.where(flag[piece], np.inf, 0.0) for flag in (pieces.held, pieces.untwisted))
        smooth = ~pieces.straight[piece] & ~pieces.shears[piece, 1]
        add(piece, end, held, {W: 1.0, TURN_X: height}, (side, 0.0))
        slope: dict[int, FloatArray | float] = {TURN_Y: -1.0, WARP: height - sections.sy[:, 0], TURN_X: rise}
        add(piece, end, np.where(smooth, held, 0), slope, (swerve, side))
        add(piece, end, untwisted, {TURN_X: 1.0})
        add(piece, end, np.where(pieces.warps[piece], untwisted, 0), {WARP: 1.0})
        return Holds._make(map(np.concatenate, zip(*parts, strict=True)))

    def floor_arms(self, node: IntArray) -> FloatArray:
        """From the middle of a floor to its nodes, along the two axes that follow the upward one."""
        places = self.layout.coordinates[node][:, (self.layout.freedoms.up + np.array([1, 2])) % 3]
        return places - places.mean(axis=0)

    def _floors(self) -> Iterator[_Group]:
        """For each floor: its nodes along the first axis of `floor_arms`, along the second, and their turns."""
        layout, freedoms, up = self.layout, self.freedoms, self.layout.freedoms.up
        for node, own in zip(layout.floors, freedoms.floors, strict=True):
            (first, second), ones = self.floor_arms(node).T, np.ones(len(node))
            for nodes, freedom, shares in (
                (node, (up + 1) % 3, np.column_stack([ones, 0 * ones, -second])),
                (node, (up + 2) % 3, np.column_stack([0 * ones, ones, first])),
                (node, 3 + up, np.eye(3)[2]),
            ):
                floor = freedoms.rows(np.tile(own, (len(nodes), 1)), shares)
                yield _Group(
                    freedoms.node_rows(nodes, np.eye(6)[[freedom] * len(nodes)]) - floor, np.inf, SPRING, nodes
                )

    def _supports(self) -> Iterator[_Group]:
        layout, rows = self.layout, self.freedoms.node_rows
        node, freedom = np.nonzero(layout.springs > 0)
        yield _Group(rows(node, np.eye(6)[freedom]), layout.springs[node, freedom], SPRING, node)
        yield _Group(
            rows(layout.twist_nodes, np.pad(layout.twist_axes, ((0, 0), (3, 0)))), np.inf, SPRING, layout.twist_nodes
        )

    def _spins(self) -> Iterator[_Group]:
        layout, freedoms, spins = self.layout, self.freedoms, self.layout.free_turns
        first, first_end, about = spins.following
        node, (row, member, end) = layout.nodes[first, first_end], spins.leaders()
        turns = freedoms.rows(freedoms.inner[member, end], np.einsum("mij,mj->mi", layout.axes[member], about[row]))
        means = rows_of(row[:, None], 1 / np.bincount(row)[row, None], len(node)).T
        following = freedoms.node_rows(node, np.pad(about, ((0, 0), (3, 0)))) - means @ turns
        yield _Group(following, np.inf, SPIN, node)
        yield _Group(
            freedoms.rows(freedoms.inner[spins.held_members, 0, :1]), np.inf, SPIN, layout.nodes[spins.held_members, 0]
        )
        yield _Group(
            freedoms.node_rows(spins.held_nodes, np.eye(6)[3 + spins.held_axes]), np.inf, SPIN, spins.held_nodes
        )

    def point_loads(self, loading: Loading) -> FloatArray:
        if not loading.points.any():
            return np.zeros(self.size)
        mesh, bar, forces = self.mesh, self.space_pieces.bar, loading.points[:, :, :LEVEL].copy()
        # A bar passes its loads to its nodes as a simple beam would.
        share = np.column_stack([mesh.start, mesh.end])[bar] / self.layout.length[mesh.member[bar], None]
        couples = forces[bar][:, :, [TURN_Z, TURN_Y]].sum(axis=1) * [1, -1] / self.layout.length[mesh.member[bar], None]
        last = (forces[bar][:, :, :TURN_X] * share[:, :, None]).sum(axis=1) + couples
        forces[bar, :, :TURN_X] = np.stack([forces[bar][:, :, :TURN_X].sum(axis=1) - last, last], axis=1)
        return forces.ravel() @ self.freedoms.rows(self.freedoms.ends[:, :, :WARP].reshape(-1, 1))

    def on_strains(self, parts: Iterable[tuple[Family, FloatArray]]) -> FloatArray:
        """A row for each piece, from forces on all the freedoms of families."""
        terms = np.zeros((len(self.mesh), STRAINS))
        for family, own in parts:
            terms[family.index[:, None], family.strains] = own[:, : len(family.strains)]
        return terms

    def spread_terms(self, loading: Loading) -> FloatArray:
        return self.on_strains((family, load_terms(family, self.mesh, loading)) for family in self.families)
