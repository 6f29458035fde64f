"""The freedoms of a mesh in space, and what they are at the ends of its pieces."""

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray
from buckle.members.space.pieces import SpacePieces
from buckle.solver.weights import rows_of
from buckle.system.mesh import Mesh
from buckle.system.space.layout import space

#: At the end of a piece, in its member's axes: the centroid's deflections, the section's rotations, and phi′.
V, W, TURN_X, TURN_Y, TURN_Z, WARP = range(6)
TURNS = slice(TURN_X, WARP)
# The number of a value that is always zero.
_NONE = -1


class Freedoms:
    """Free ones of nodes come first, then those inside members and those of floors, then held ones.

    A *value* is a displacement in a member's axes: one of six that a node gives a member's end, or an inner freedom.
    """

    def __init__(self, mesh: Mesh, pieces: SpacePieces) -> None:
        self._layout = layout = space(mesh.layout)
        free = layout.exists & ~layout.held
        self._levers = [np.broadcast_to(layout.levers, free.shape)[free]]
        self._nodal, self._first_inner = len(self._levers[0]), 6 * layout.nodes.size
        self._values, self._groups = self._first_inner, [np.nonzero(free)[0]]
        at_nodes = np.arange(self._first_inner).reshape(-1, 2, 6)
        #: The displacement of the ends of each member's flexible part along it.
        self.along: IntArray = at_nodes[:, :, 0].copy()
        #: The six values at each end of each piece. A bar's pieces all have those of its nodes.
        self.ends: IntArray = np.full((len(mesh), 2, 6), _NONE)
        self.ends[:, :, :WARP] = at_nodes[mesh.member, :, 1:]
        self.ends[pieces.bar, :, TURNS] = _NONE

        scale = layout.scale
        cut = np.flatnonzero((mesh.member[1:] == mesh.member[:-1]) & ~pieces.bar[1:])
        self.ends[cut, 1, :WARP] = self.ends[cut + 1, 0, :WARP] = self._new(len(cut), 1, 1, scale, scale, scale)
        cut = cut[pieces.warps[cut] & pieces.warps[cut + 1]]
        self.ends[cut, 1, WARP] = self.ends[cut + 1, 0, WARP] = self._new(len(cut), scale**2)[:, 0]

        self.tips = mesh.tips
        warps, warped = np.append(self._new(layout.warping.size, scale**2), _NONE), layout.warping.number >= 0
        self.ends[self.tips, [0, 1], WARP] = warps[layout.warping.number]
        self._groups[-1][layout.warping.number[warped]] = layout.nodes[warped]
        #: The rotations on the node's side of the joint at each end of each member, and on the member's side.
        self.outer: IntArray = self.ends[self.tips, [0, 1], TURNS]
        self.inner: IntArray = self.outer.copy()
        released = np.isfinite(layout.stiffnesses) & ~layout.bar[:, None, None]
        self.inner[released] = self._new(int(released.sum()), scale)[:, 0]
        self.ends[self.tips, [0, 1], TURNS] = self.inner
        #: At each of `Layout.slid`: the translations on the node's side, and those on the member's side.
        slid, tips = layout.slid, (self.tips[layout.slid], layout.slid[1], slice(TURN_X))
        self.slid = np.column_stack([self.along[slid], self.ends[tips]]), self._new(len(slid[0]), 1, 1, 1)
        self.along[slid], self.ends[tips] = self.slid[1][:, 0], self.slid[1][:, 1:]
        #: For each floor, its two translations in plan and its turn.
        self.floors: IntArray = self._new(len(layout.floors), 1, 1, scale)

        self.lever: FloatArray = np.concatenate(self._levers)
        #: As `Strains.groups`: a node with its warping, a cut, a floor, or one rotation at a joint.
        self.groups: IntArray = np.concatenate(self._groups)
        self.free, self.size = len(self.lever), len(self.lever) + int(layout.held.sum())
        self.numbers: IntArray = np.full(free.shape, -1)
        self.numbers[free], self.numbers[layout.held] = np.arange(self._nodal), np.arange(self.free, self.size)
        self._matrix = self._from_freedoms()

    def _new(self, count: int, *levers: float) -> IntArray:
        """The values of so many rows of new inner freedoms."""
        self._levers.append(np.tile(np.array(levers, dtype=float), count))
        self._groups.append(np.repeat(len(self._layout.node_names) + self._values + np.arange(count), len(levers)))
        first, self._values = self._values, self._values + count * len(levers)
        return np.arange(first, self._values).reshape(count, len(levers))

    def _from_freedoms(self) -> sparse.csr_array:
        """A row for each value, and an empty one for `_NONE`."""
        layout = self._layout
        turned = layout.axes[:, None] @ layout.node_axes[layout.nodes].swapaxes(2, 3)
        columns = np.repeat(self.numbers[layout.nodes].reshape(-1, 2, 2, 1, 3), 3, axis=3)
        nodal = rows_of(columns.reshape(-1, 3), (turned[:, :, None] * (columns >= 0)).reshape(-1, 3), self.size)
        inner = sparse.eye_array(self._values - self._first_inner, self.size, k=self._nodal, format="csr")
        return sparse.vstack([nodal, inner, sparse.csr_array((1, self.size))], format="csr")

    def rows(self, values: IntArray, shares: FloatArray | float = 1.0) -> sparse.csr_array:
        """On all freedoms: for each row of values, their sum with these shares."""
        count = self._matrix.shape[0]
        return rows_of(values % count, np.broadcast_to(shares, values.shape), count) @ self._matrix

    def turns(self, nodes: FloatArray, ends: FloatArray) -> FloatArray:
        """A vector on all freedoms, right in every rotation, from a table of nodes and the values at `ends`."""
        layout, found = self._layout, np.zeros(self.size + 1)
        found[self.numbers], inner = layout.to_node_axes(nodes), self.ends >= self._first_inner
        found[self.ends[inner] - self._first_inner + self._nodal] = ends[inner]
        turned = [nodes[floor[0], 3 + layout.freedoms.up] for floor in layout.floors]
        found[self.floors[:, 2] - self._first_inner + self._nodal] = turned
        return found[:-1]

    def node_rows(self, node: IntArray, shares: FloatArray) -> sparse.csr_array:
        """As `rows`, for the six displacements of these nodes in the frame's axes."""
        own = (shares.reshape(-1, 2, 3) @ self._layout.node_axes[node].swapaxes(1, 2)).reshape(-1, 6)
        return rows_of(self.numbers[node], own * (self.numbers[node] >= 0), self.size)
