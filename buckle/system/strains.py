"""Freedoms, and the sparse matrices that turn them into strains.

The elastic energy of a frame is a weighted sum of squares: each row of `Rows.matrix` is one way in which
something deforms. An infinite weight makes the row a constraint.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray
from buckle.members.pieces import force_at
from buckle.solver.weights import rows_of
from buckle.system.loading import Loading
from buckle.system.mesh import Mesh

#: The kinds of row. The first four are a member's own. A RESTRAINT holds a member, and a SPRING a node, from outside.
#: A SPIN holds what turns freely and to no effect. `links` has the last three.
STRETCH, BENDING, SLIDE, JOINT, RESTRAINT, SPRING, SPIN, COUPLING, DRIFT, STRING = range(10)


@dataclass(frozen=True)
class Rows:
    matrix: sparse.csr_array
    weight: FloatArray
    kind: IntArray
    #: The member that a row belongs to; for a spring or a spin, the node.
    owner: IntArray
    #: The bending rows as mixtures of the pieces' strains.
    bending: sparse.csr_array
    #: The end of its member that each joint row is at.
    joint_end: IntArray


class Strains(ABC):
    """The freedoms of a mesh are numbered with the free ones first."""

    mesh: Mesh
    #: The number of free freedoms, and of all.
    free: int
    size: int
    #: The freedoms of each node, in its own axes; -1 where it has none.
    numbers: IntArray
    #: The length that turns each free freedom into a displacement.
    lever: FloatArray
    #: A number for each free freedom, if those of one node are best eliminated together.
    groups: IntArray | None = None
    #: Equally many rows for each piece: its strains.
    pieces: sparse.csr_array

    @abstractmethod
    def elastic_rows(self, EA: FloatArray) -> Rows:
        """The rows of the elastic energy. The first are the stretches of all members, in order."""

    @abstractmethod
    def slide_rows(self) -> sparse.csr_array:
        """For each of `Layout.slid`: the rotations of its section, and then the gap that opens along each of its axes.

        An end that slides one way has a freedom for every way, so that its rows give all the force that it passes.
        """

    @cached_property
    def slides(self) -> sparse.csr_array:
        """The gaps among the `slide_rows`."""
        layout = self.mesh.layout
        if not len(layout.slid[0]):
            return sparse.csr_array((0, self.size))
        rows = np.arange(len(layout.slid[0]) * len(layout.levers)).reshape(-1, len(layout.levers))
        return self.slide_rows()[rows[:, -len(layout.freedoms.axes) :].ravel()]

    def slide_loads(self, loading: Loading) -> FloatArray:
        """Loads along a member are passed to its nodes. This takes them back to the member's side of each slide."""
        layout, (member, end) = self.mesh.layout, self.mesh.layout.slid
        piece, outward = self.mesh.tips[member, end], 2.0 * end - 1
        held = force_at(loading.axial[piece], outward[:, None])[:, 0] - outward * loading.pushes[piece, end]
        return held @ self.slides[:: len(layout.freedoms.axes)]

    def gaps(self, motion: FloatArray) -> FloatArray:
        """What opens along each member at its two ends, under a motion of the first freedoms."""
        layout = self.mesh.layout
        found = np.zeros(layout.nodes.shape)
        found[layout.slid] = (self.slides[:, : len(motion)] @ motion)[:: len(layout.freedoms.axes)]
        return found

    @cached_property
    def nodal(self) -> sparse.csr_array:
        """`at_nodes` as a matrix, with a row for each entry of the table."""
        layout, width = self.mesh.layout, self.numbers.shape[1]
        turns = np.stack([layout.to_frame_axes(np.broadcast_to(unit, layout.held.shape)) for unit in np.eye(width)], 2)
        columns = np.repeat(self.numbers, width, axis=0)
        return rows_of(columns, turns.reshape(-1, width) * (columns >= 0), self.size)

    @abstractmethod
    def point_loads(self, loading: Loading) -> FloatArray:
        """Forces on all freedoms from the point loads at the ends of pieces."""

    @abstractmethod
    def spread_terms(self, loading: Loading) -> FloatArray:
        """To first order, forces on each piece's strains from the loads spread across it."""

    def at_nodes(self, values: FloatArray) -> FloatArray:
        """A vector on all freedoms as a table of nodes, in the frame's axes."""
        return self.mesh.layout.to_frame_axes(np.append(values, 0.0)[self.numbers])

    def from_nodes(self, table: FloatArray) -> FloatArray:
        """A vector on all freedoms from a table of nodes, in each node's own axes."""
        values = np.zeros(self.size + 1)
        values[self.numbers] = table
        return values[:-1]
