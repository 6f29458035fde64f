"""How far the chords of members turn, and what that does which first-order theory leaves out."""

import numpy as np

from buckle.arrays import FloatArray, norms, totals
from buckle.system.axial import AxialForce
from buckle.system.layout import Layout
from buckle.system.structure import Structure

#: Past this rotation, in radians, the errors of small-rotation theory pass about half a percent.
LARGE_ROTATION = 0.1
#: Members that only tension holds, and that would turn by more than this, go to another shape altogether.
SWINGS = 0.5


def _across(layout: Layout, nodes: FloatArray) -> FloatArray:
    first, last = nodes[:, layout.translations][layout.nodes.T]
    return last - first - ((last - first) * layout.direction).sum(axis=1, keepdims=True) * layout.direction


def chord_turns(layout: Layout, nodes: FloatArray) -> FloatArray:
    """The size of each member's, from a table of nodes."""
    return norms(_across(layout, nodes)) / layout.length


def force_change(structure: Structure, axial: AxialForce, nodes: FloatArray) -> FloatArray:
    """In each member, from one step of iteration on a first-order state with this table of displacements.

    Each member's force turns with its chord, and that turn draws its ends together.
    """
    layout, mesh = structure.layout, axial.mesh
    across = _across(layout, nodes)
    if not across.any():
        return np.zeros(len(across))
    force = mesh.per_member(axial.force[:, 0] * mesh.pieces.length) / layout.length
    loads, rest = np.zeros(nodes.shape), np.zeros(len(structure.rows.weight))
    for axis, pull in enumerate(across.T * force / layout.length):
        loads[:, axis] = totals(layout.nodes.ravel(), np.outer(pull, [1, -1]).ravel(), len(nodes))
    rest[: len(force)] = -(across**2).sum(axis=1) / (2 * layout.length)
    load = structure.strains.from_nodes(layout.to_node_axes(loads))[: structure.strains.free]
    return structure.elastic.solve(load, rest, steps=1)[1][: len(force)]
