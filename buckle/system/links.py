"""Rows of energy between nodes, which are the same in the plane and in space: each weighs a table of nodes."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray
from buckle.solver.weights import rows_of
from buckle.system.layout import Layout
from buckle.system.strains import COUPLING, DRIFT, STRING


class Links(NamedTuple):
    #: A column for each entry of a table of nodes.
    matrix: sparse.csr_array
    weight: FloatArray
    kind: IntArray
    #: A node; for a string, its member.
    owner: IntArray


def links(layout: Layout) -> Links | None:
    """The couplings, then the nodes that are adrift, and last the strings; None if there is none of those."""
    contact, width = layout.contact, len(layout.levers)
    if not (len(layout.shared) or len(contact.adrift) or len(contact.strings)):
        return None
    pairs = width * layout.shared[:, :2] + layout.shared[:, 2:]
    coupled = rows_of(pairs, np.array([[1.0, -1.0]]), layout.held.size)
    (drifting, node), (across, member) = _adrift(layout), _across_strings(layout)
    taut = np.repeat(contact.tensions / layout.length[contact.strings], len(layout.freedoms.axes))
    owners = layout.shared[:, 1], node, member
    return Links(
        sparse.vstack([coupled, drifting, across], format="csr"),
        np.append(np.full(len(pairs) + len(node), np.inf), taut),
        np.repeat([COUPLING, DRIFT, STRING], [len(each) for each in owners]),
        np.concatenate(owners),
    )


def _adrift(layout: Layout) -> tuple[sparse.csr_array, IntArray]:
    """Nearer neighbours count for more, so that a straight line of slack bars stays straight and evenly spaced."""
    count, nodes = len(layout.node_names), layout.contact.adrift
    steps = rows_of(layout.nodes, np.array([[1.0, -1.0]]), count)
    pulls = sparse.csr_array(steps.T @ sparse.diags_array(1 / layout.length) @ steps)
    means = sparse.diags_array(1 / pulls.diagonal()[nodes]) @ pulls[nodes]
    free = ~(layout.held | (layout.springs > 0))[nodes]
    free[:, layout.rotations] = False
    rows = sparse.csr_array(sparse.kron(means, sparse.eye_array(len(layout.levers))))
    return rows[np.flatnonzero(free)], nodes[np.nonzero(free)[0]]


def _across_strings(layout: Layout) -> tuple[sparse.csr_array, IntArray]:
    """Along each axis, the part of the movement of one end against the other that is across the member."""
    member, axes = layout.contact.strings, len(layout.freedoms.axes)
    along = layout.direction[member]
    across = (np.eye(axes) - along[:, :, None] * along[:, None, :]).reshape(-1, axes)
    columns = (len(layout.levers) * layout.nodes[member, :, None] + np.arange(axes)).reshape(-1, 2 * axes)
    rows = rows_of(np.repeat(columns, axes, axis=0), np.hstack([-across, across]), layout.held.size)
    return rows, np.repeat(member, axes)
