"""Finds mechanisms from geometry alone, so that no stiffness, however small, is mistaken for one.

Nodes joined by members with no hinge form one rigid body. That leaves three freedoms for an ordinary
frame, however finely it is cut, and the classical rigidity matrix for a truss.
"""

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray, totals
from buckle.errors import AnalysisError, Notice, named
from buckle.solver.pivots import decompose
from buckle.system.layout import Layout
from buckle.system.plane.strains import rows_of

# A motion of size 1 that strains nothing by more than this is free.
_FREE = 1e-9
# Up to this many freedoms, a dense decomposition is the quicker.
_DENSE = 150


class MechanismError(AnalysisError):
    """The frame can move without resistance."""


def groups(size: int, pairs: IntArray) -> tuple[int, IntArray]:
    """The number of connected groups among `size` things linked in pairs, and each thing's group."""
    if size <= _DENSE:
        # As in `pivots`, a small frame does not wait for SciPy's import.
        group = np.arange(size)
        while (group[pairs[:, 0]] != group[pairs[:, 1]]).any():
            np.minimum.at(group, pairs, group[pairs[:, ::-1]])
            group = group[group]
        leaders, group = np.unique(group, return_inverse=True)
        return len(leaders), group
    from scipy.sparse.csgraph import connected_components

    links = sparse.coo_array((np.ones(len(pairs)), tuple(pairs.T.astype(np.int32))), shape=(size, size))
    return connected_components(links, directed=False)


def free_motion(layout: Layout, present: BoolArray) -> FloatArray | None:
    """A motion (ux, uy, rz for each node) that strains none of the members `present`, if there is one."""
    joined = layout.joints > 0
    count, body = groups(len(layout.xy), layout.nodes[joined.all(axis=1)])
    nodes_in = np.bincount(body)
    arm = layout.xy - np.column_stack([totals(body, x, count) / nodes_in for x in layout.xy.T])[body]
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

    motion = _null_vector(sparse.vstack(restraints, format="csr"))
    if motion is None:
        return None
    x, y, turn = motion.reshape(-1, 3)[body].T
    turn = turn / radius
    return np.column_stack([x - turn * arm[:, 1], y + turn * arm[:, 0], turn])


def _null_vector(matrix: sparse.csr_array) -> FloatArray | None:
    size = matrix.shape[1]
    if size <= _DENSE:
        basis = np.eye(size)
    else:
        # Inverse iteration, written as a correction so that it resolves more than the normal equations do.
        normal = matrix.T @ matrix
        shifted = decompose(normal + sparse.diags_array(1e-14 * (1 + normal.diagonal())))
        basis = np.random.default_rng(0).standard_normal((size, 6))
        for _ in range(4):
            basis = np.linalg.qr(basis - shifted.solve(matrix.T @ (matrix @ basis)))[0]
    image = np.vstack([matrix @ basis, np.zeros((basis.shape[1],) * 2)])
    _, sizes, directions = np.linalg.svd(image, full_matrices=False)
    free = directions[sizes < _FREE] @ basis.T
    if not len(free):
        return None
    # Of several free motions, the one nearest to moving a single freedom is the easiest to picture.
    return free[:, np.argmax((free**2).sum(axis=0).round(9))] @ free


def describe(layout: Layout, motion: FloatArray) -> str:
    """Who moves, and how: "nodes 'B' and 'C' can move along x, and node 'A' can turn"."""
    sizes = np.abs(motion) * [1, 1, layout.scale]
    x, y, turns = (sizes > 1e-6 * sizes.max()).T
    phrases = [
        f"{named('node', (layout.node_names[i] for i in np.flatnonzero(who)))} can {how}"
        for who, how in (
            (x & ~y, "move along x"),
            (y & ~x, "move along y"),
            (x & y, "move along x and y"),
            (turns & ~x & ~y, "turn"),
        )
        if who.any()
    ]
    return ", and ".join(phrases)


def require_stable(layout: Layout, present: BoolArray) -> None:
    if (motion := free_motion(layout, present)) is not None:
        message = (
            f"the frame is a mechanism: {describe(layout, motion)}, with nothing to resist. "
            "Add a support, a spring or a brace, or remove a hinge."
        )
        raise MechanismError(Notice("mechanism", message))


def require_resisted(layout: Layout, forces: FloatArray) -> None:
    """Refuse a load on a freedom that no member, spring or support takes."""
    loose = (layout.to_node_axes(forces) != 0) & ~layout.exists
    if loose.any():
        node, freedom = np.argwhere(loose)[0]
        cause = (
            "carries a moment, but can turn freely: no member is joined to it without a hinge"
            if freedom == 2
            else f"is loaded along {'xy'[freedom]}, but no member joins it"
        )
        message = f"the frame is a mechanism: node '{layout.node_names[node]}' {cause}."
        raise MechanismError(Notice("mechanism", message))
