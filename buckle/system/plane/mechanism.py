"""Finds mechanisms from geometry alone, so that no stiffness, however small, is mistaken for one.

Nodes joined by members with no hinge form one rigid body. That leaves three freedoms for an ordinary
frame, however finely it is cut, and the classical rigidity matrix for a truss.
"""

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray, totals
from buckle.solver.null_space import groups, null_vector
from buckle.solver.weights import rows_of
from buckle.system.layout import Layout
from buckle.system.plane.layout import plane


def free_motion(layout: Layout, present: BoolArray) -> FloatArray | None:
    """A motion (ux, uy, rz for each node) that strains none of the members `present`, if there is one."""
    layout = plane(layout)
    joined = layout.joints > 0
    count, body = groups(len(layout.node_names), layout.nodes[joined.all(axis=1)])
    nodes_in = np.bincount(body)
    arm = layout.coordinates - np.column_stack([totals(body, x, count) / nodes_in for x in layout.coordinates.T])[body]
    radius = np.zeros(count)
    np.maximum.at(radius, body, np.hypot(*arm.T))
    np.maximum.at(radius, body[layout.nodes], layout.zones)
    radius = np.where(radius > 0, radius, layout.scale)[body]

    def rows(node: IntArray, motion: FloatArray) -> sparse.csr_array:
        """Rows that weigh the displacements of these nodes by `motion`, on the bodies' freedoms."""
        x, y, turn = motion.T
        about_centre = (turn + y * arm[node, 0] - x * arm[node, 1]) / radius[node]
        return rows_of(3 * body[node, None] + np.arange(3), np.column_stack([x, y, about_centre]), 3 * count)

    none = np.zeros(len(present))
    along = np.column_stack([layout.cos, layout.sin, none])
    hinged = present & ~joined.all(axis=1)
    restraints = [rows(layout.nodes[hinged, 1], along[hinged]) - rows(layout.nodes[hinged, 0], along[hinged])]
    offsets = layout.zones * [1, -1]
    for end in (0, 1):

        def across(which: BoolArray, side: int, offset: FloatArray) -> sparse.csr_array:
            return rows(layout.nodes[which, side], np.column_stack([-layout.sin, layout.cos, offset])[which])

        # A member joined at this end only carries the hinge at its other end around with it.
        if (held := hinged & joined[:, end]).any():
            reach = offsets[:, end] + (1 - 2 * end) * layout.flexible_length
            restraints.append(across(held, end, reach) - across(held, 1 - end, offsets[:, 1 - end]))
        if (bedded := present & (layout.foundation > 0)).any():
            restraints.append(across(bedded, end, offsets[:, end]))
    for freedom in range(3):
        unit = np.zeros((len(body), 3))
        unit[:, freedom] = radius if freedom == 2 else 1
        node = np.flatnonzero(layout.held[:, freedom])
        other = np.flatnonzero((layout.springs[:, freedom] > 0) | ~layout.exists[:, freedom])
        restraints.append(rows(np.append(node, other), np.vstack([layout.to_frame_axes(unit)[node], unit[other]])))

    motion = null_vector(sparse.vstack(restraints, format="csr"))
    if motion is None:
        return None
    x, y, turn = motion.reshape(-1, 3)[body].T
    turn = turn / radius
    return np.column_stack([x - turn * arm[:, 1], y + turn * arm[:, 0], turn])
