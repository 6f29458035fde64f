"""Finds mechanisms from geometry alone, so that no stiffness, however small, is mistaken for one.

Nodes joined by members with no hinge form one rigid body. That leaves three freedoms for an ordinary
frame, however finely it is cut, and the classical rigidity matrix for a truss.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray, totals
from buckle.solver.null_space import groups, null_vector
from buckle.solver.weights import rows_of
from buckle.system.layout import Layout
from buckle.system.links import links
from buckle.system.plane.layout import PlaneLayout, plane


class _Bodies:
    """Things are the nodes, and then the `sliding` members, each of which is a body at its first node."""

    def __init__(self, layout: PlaneLayout) -> None:
        self.layout, self.joined = layout, layout.joints > 0
        self.sliding: BoolArray = (layout.slides == 0).any(axis=(1, 2))
        places = np.vstack([layout.coordinates, layout.coordinates[layout.nodes[self.sliding, 0]]])
        self.count, self.body = count, body = groups(len(places), layout.nodes[self.joined.all(axis=1) & ~self.sliding])
        self.arm = places - np.column_stack([totals(body, x, count) / np.bincount(body) for x in places.T])[body]
        radius = np.zeros(count)
        np.maximum.at(radius, body, np.hypot(*self.arm.T))
        np.maximum.at(radius, body[layout.nodes], layout.zones)
        self.radius = np.where(radius > 0, radius, layout.scale)[body]

    def rows(self, thing: IntArray, motion: FloatArray) -> sparse.csr_array:
        """Rows that weigh the displacements of these things by `motion`, on the bodies' freedoms."""
        (x, y, turn), (right, up) = motion.T, self.arm[thing].T
        about_centre = (turn + y * right - x * up) / self.radius[thing]
        return rows_of(3 * self.body[thing, None] + np.arange(3), np.column_stack([x, y, about_centre]), 3 * self.count)

    def along(self, thing: IntArray, member: IntArray) -> sparse.csr_array:
        return self.rows(thing, np.pad(self.layout.direction[member], ((0, 0), (0, 1))))

    def across(self, thing: IntArray, member: IntArray, offset: FloatArray) -> sparse.csr_array:
        """At this distance along each member from each thing."""
        return self.rows(thing, np.column_stack([-self.layout.sin[member], self.layout.cos[member], offset]))

    def at_nodes(self) -> sparse.csr_array:
        """A row for each entry of a table of nodes."""
        count = len(self.layout.node_names)
        return self.rows(np.repeat(np.arange(count), 3), np.tile(np.eye(3), (count, 1)))


def _members(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout, joined = bodies.layout, bodies.joined
    plain, offsets = (layout.EA > 0) & ~bodies.sliding, layout.zones * [1, -1]
    hinged = np.flatnonzero(plain & ~joined.all(axis=1))
    yield bodies.along(layout.nodes[hinged, 1], hinged) - bodies.along(layout.nodes[hinged, 0], hinged)
    for end in (0, 1):
        # A member joined at this end only carries the hinge at its other end around with it.
        if len(held := hinged[joined[hinged, end]]):
            reach = offsets[held, end] + (1 - 2 * end) * layout.flexible_length[held]
            far = bodies.across(layout.nodes[held, 1 - end], held, offsets[held, 1 - end])
            yield bodies.across(layout.nodes[held, end], held, reach) - far
        if len(bedded := np.flatnonzero(plain & (layout.foundation > 0))):
            yield bodies.across(layout.nodes[bedded, end], bedded, offsets[bedded, end])


def _sliding(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout, member = bodies.layout, np.flatnonzero(bodies.sliding)
    own, turn = len(layout.node_names) + np.arange(len(member)), np.tile([0, 0, layout.scale], (len(member), 1))
    for end in (0, 1) if len(member) else ():
        node, offset = layout.nodes[member, end], layout.zones[member, end] * (1 - 2 * end)
        tip = bodies.across(own, member, offset + end * layout.length[member])
        yield (bodies.along(own, member) - bodies.along(node, member))[np.flatnonzero(layout.slides[member, end, 0])]
        yield (tip - bodies.across(node, member, offset))[np.flatnonzero(layout.slides[member, end, 1])]
        yield (bodies.rows(own, turn) - bodies.rows(node, turn))[np.flatnonzero(bodies.joined[member, end])]
        yield tip[np.flatnonzero(layout.foundation[member])]


def _supports(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout = bodies.layout
    for freedom in range(3):
        unit = np.zeros(layout.held.shape)
        unit[:, freedom] = bodies.radius[: len(unit)] if freedom == 2 else 1
        node = np.flatnonzero(layout.held[:, freedom])
        other = np.flatnonzero((layout.springs[:, freedom] > 0) | ~layout.exists[:, freedom])
        yield bodies.rows(np.append(node, other), np.vstack([layout.to_frame_axes(unit)[node], unit[other]]))
    if (more := links(layout)) is not None:
        yield more.matrix @ sparse.diags_array(np.tile(layout.levers, len(layout.node_names))) @ bodies.at_nodes()


def free_motion(layout: Layout, *, mixed: bool = False) -> FloatArray | None:
    """A motion (ux, uy, rz for each node) that strains nothing, if there is one."""
    bodies = _Bodies(plane(layout))
    motion = null_vector(
        sparse.vstack([*_members(bodies), *_sliding(bodies), *_supports(bodies)], format="csr"), mixed=mixed
    )
    return None if motion is None else (bodies.at_nodes() @ motion).reshape(-1, 3)
