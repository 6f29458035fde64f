"""Freedoms, and the sparse matrices that turn them into strains.

The elastic energy of a frame is a weighted sum of squares: each row of `Rows.matrix` is one way in which
something deforms. An infinite weight makes the row a constraint.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.members.pieces import ANTISYMMETRIC, SYMMETRIC
from buckle.members.plane.mechanics import Mechanics
from buckle.system.mesh import FIRST_ZONE, FLEXIBLE, Mesh

STRETCH, BENDING, JOINT, SPRING = range(4)

# For each end of a member, in its own axes: the node's displacement along it and across it, the node's
# rotation, and the deflection at the tip of the rigid zone.
_ALONG, _ACROSS, _TURN, _TIP = range(4)


@dataclass(frozen=True)
class Rows:
    matrix: sparse.csr_array
    weight: FloatArray
    kind: IntArray
    #: The member that a row belongs to; for a spring, the node.
    owner: IntArray
    #: The bending rows as mixtures of the pieces' strains.
    bending: sparse.csr_array
    #: The end of its member that each joint row is at.
    joint_end: IntArray


def rows_of(columns: IntArray, values: FloatArray, width: int) -> sparse.csr_array:
    """A sparse matrix from equally many entries in each row. Zeros are left out, whatever their column."""
    columns, values = np.broadcast_arrays(columns, values)
    keep = values != 0
    pointers = np.concatenate([[0], np.cumsum(keep.sum(axis=1))])
    entries = (values[keep], columns[keep].astype(np.int32), pointers.astype(np.int32))
    return sparse.csr_array(entries, shape=(len(values), width))


class Strains:
    """Numbers the freedoms of a mesh: free ones of nodes, then those inside members, then held ones."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, layout = mesh, mesh.layout
        bends = ~mesh.pieces.straight
        continues = np.concatenate([[False], bends[1:] & bends[:-1] & (mesh.member[1:] == mesh.member[:-1])])
        #: The pieces that start at a cut, and the member ends that turn apart from their nodes.
        self.continues = continues
        self.released: BoolArray = np.isfinite(layout.EI)[:, None] & np.isfinite(layout.joints)
        free = layout.exists & ~layout.held
        nodal, hinges, cuts = int(free.sum()), int(self.released.sum()), int(continues.sum())
        turning = np.array([hinge.kink is None for hinge in mesh.hinges], dtype=bool)
        #: The number of free freedoms, and of all.
        self.free = nodal + hinges + 2 * cuts + int(turning.sum())
        self.size = self.free + int((~turning).sum() + layout.held.sum())
        #: The freedom of each plastic hinge. Those that turn end the free ones, and the others start the held ones.
        self.plastic: IntArray = nodal + hinges + 2 * cuts + np.argsort(np.argsort(~turning, kind="stable"))
        #: Each node's three freedoms, in its own axes; -1 where it has none.
        self.numbers: IntArray = np.full(free.shape, -1)
        self.numbers[free] = np.arange(nodal)
        self.numbers[layout.held] = np.arange(self.free + (~turning).sum(), self.size)
        #: The length that turns each free freedom into a displacement.
        self.lever: FloatArray = np.concatenate(
            [
                np.where(np.nonzero(free)[1] == 2, layout.scale, 1.0),
                np.full(hinges, layout.scale),
                np.tile([1.0, layout.scale], cuts),
                np.full(turning.sum(), layout.scale),
            ]
        )

        # Rows of `_local`: four for each member end, then the freedoms inside members.
        self._local = self._local_displacements(nodal)
        self._ends: IntArray = 4 * np.arange(layout.nodes.size).reshape(-1, 2)
        self._end_turn = self._ends + _TURN
        self._end_turn[self.released] = 4 * layout.nodes.size + np.arange(hinges)
        cut = 4 * layout.nodes.size + hinges + 2 * (np.cumsum(continues) - 1)
        #: Four rows for each piece: its strains.
        self.pieces = self._piece_strains(continues, cut)
        if mesh.hinges:
            self.pieces = self.pieces + self._kinks()

    def _kinks(self) -> sparse.csr_array:
        """A sagging kink turns the start of the piece after it forwards, or the end of the one before it back."""
        rows = (4 * self.mesh.hinge_pieces()[:, None] + [SYMMETRIC, ANTISYMMETRIC]).ravel()
        values = np.array([(1.0, -1.0 if hinge.behind else 1.0) for hinge in self.mesh.hinges]).ravel()
        return sparse.csr_array((values, (rows, np.repeat(self.plastic, 2))), shape=self.pieces.shape)

    def _local_displacements(self, nodal: int) -> sparse.csr_array:
        layout = self.mesh.layout
        axis_cos, axis_sin = layout.axes[layout.nodes].transpose(2, 0, 1)
        cos = layout.cos[:, None] * axis_cos + layout.sin[:, None] * axis_sin
        sin = layout.sin[:, None] * axis_cos - layout.cos[:, None] * axis_sin
        values = np.zeros((*cos.shape, 4, 3))
        values[..., _ALONG, 0], values[..., _ALONG, 1] = cos, sin
        for row in (_ACROSS, _TIP):
            values[..., row, 0], values[..., row, 1] = -sin, cos
        values[..., _TURN, 2] = layout.exists[layout.nodes, 2]
        values[..., _TIP, 2] = layout.zones * [1, -1]
        columns = np.repeat(self.numbers[layout.nodes.ravel()], 4, axis=0)
        inner = np.zeros((self.free - nodal, 3))
        inner[:, 0] = 1
        inner_columns = np.repeat(np.arange(nodal, self.free)[:, None], 3, axis=1)
        return rows_of(np.vstack([columns, inner_columns]), np.vstack([values.reshape(-1, 3), inner]), self.size)

    def _from_local(self, columns: IntArray, values: FloatArray) -> sparse.csr_array:
        return rows_of(columns, values, self._local.shape[0]) @ self._local

    def _piece_strains(self, continues: BoolArray, cut: IntArray) -> sparse.csr_array:
        mesh, layout = self.mesh, self.mesh.layout
        member, straight = mesh.member, mesh.pieces.straight
        # A straight piece takes its deflection from the ends of its whole part, so cuts add no freedom to it.
        stations = (self._ends[:, [0, 0, 1, 1]] + [_ACROSS, _TIP, _TIP, _ACROSS])[member]
        own = np.arange(len(mesh))
        goes_on, next_cut = np.roll(continues, -1), np.roll(cut, -1)
        columns = np.column_stack(
            [
                np.where(continues, cut, stations[own, mesh.part]),
                np.where(continues, cut + 1, self._end_turn[member, 0]),
                np.where(goes_on, next_cut, stations[own, mesh.part + 1]),
                np.where(goes_on, next_cut + 1, self._end_turn[member, 1]),
            ]
        )
        first, last = layout.zones[member].T
        origin = np.where(mesh.part == FIRST_ZONE, 0, first + (mesh.part != FLEXIBLE) * layout.flexible_length[member])
        span = np.where(
            straight, np.choose(mesh.part, [first, layout.flexible_length[member], last]), mesh.pieces.length
        )
        middle = np.where(straight, ((mesh.start + mesh.end) / 2 - origin) / span, 0.5)
        bends, none = 1.0 * ~straight, np.zeros(len(mesh))
        values = np.array(
            [
                [none, bends, none, -bends],
                [2 * bends / span, bends, -2 * bends / span, bends],
                [-1 / span, none, 1 / span, none],
                [1 - middle, none, middle, none],
            ]
        )
        return self._from_local(np.repeat(columns, 4, axis=0), values.transpose(2, 0, 1).reshape(-1, 4))

    def elastic_rows(self, unloaded: Mechanics, EA: FloatArray) -> Rows:
        """The rows of the elastic energy. The first are the stretches of all members, in order."""
        layout = self.mesh.layout
        stretches = self._from_local(self._ends + _ALONG, np.array([[-1.0, 1.0]]))

        weights, mixed, mixtures = unloaded.elastic()
        holds = np.flatnonzero(weights > 0)
        if len(mixed):
            blocks = np.tile(np.eye(4), (len(weights), 1, 1))
            blocks[mixed] = mixtures
            columns = (holds - holds % 4)[:, None] + np.arange(4)
            bending = rows_of(columns, blocks.reshape(-1, 4)[holds], weights.size)
        else:
            bending = rows_of(holds[:, None], np.ones((1, 1)), weights.size)

        # A joint turns by the node's rotation less that of the member's end: of its chord, if it is straight.
        straight = np.isinf(layout.EI)[:, None]
        member, end = np.nonzero((layout.joints > 0) & (straight | self.released))
        chord = straight[member, 0] / layout.flexible_length[member]
        joints = self._from_local(
            np.column_stack([self._ends[member, end] + _TURN, self._end_turn[member, end], self._ends[member] + _TIP]),
            np.column_stack([np.ones(len(member)), -1.0 * ~straight[member, 0], chord, -chord]),
        )

        node, freedom = np.nonzero(layout.springs > 0)
        (cos, sin), none = layout.axes[node].T, np.zeros(len(node))
        along = np.array([[cos, -sin, none], [sin, cos, none], [none, none, none + 1]])[
            freedom, :, np.arange(len(node))
        ]
        springs = rows_of(self.numbers[node], along * layout.exists[node], self.size)

        owners = [np.arange(len(EA)), self.mesh.member[holds // 4], member, node]
        return Rows(
            sparse.vstack([stretches, bending @ self.pieces, joints, springs], format="csr"),
            np.concatenate(
                [
                    EA / layout.flexible_length,
                    weights.ravel()[holds],
                    layout.joints[member, end],
                    layout.springs[node, freedom],
                ]
            ),
            np.repeat([STRETCH, BENDING, JOINT, SPRING], [len(owner) for owner in owners]),
            np.concatenate(owners),
            bending,
            end,
        )

    def at_nodes(self, values: FloatArray) -> FloatArray:
        """A vector on all freedoms as a row (x, y, rotation) for each node, in the frame's axes."""
        return self.mesh.layout.to_frame_axes(np.append(values, 0.0)[self.numbers])

    def from_nodes(self, rows: FloatArray) -> FloatArray:
        """A vector on all freedoms from a row for each node, in the node's own axes."""
        values = np.zeros(self.size + 1)
        values[self.numbers] = rows
        return values[:-1]
