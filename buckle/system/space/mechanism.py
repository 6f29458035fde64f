"""Finds mechanisms in space from geometry alone.

Nodes and members that are joined with no hinge form one rigid body, with six freedoms. An ordinary frame is one body.
"""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray, norms, totals
from buckle.solver.null_space import groups, null_vector
from buckle.solver.weights import rows_of
from buckle.system.layout import Layout
from buckle.system.links import links
from buckle.system.space.axes import X, Y, Z
from buckle.system.space.layout import SpaceLayout, space
from buckle.system.space.spin import outside_holds


class _Bodies:
    """Things are numbered: the nodes, then the members, then the floors. A bar is taken as part of its first node."""

    def __init__(self, layout: SpaceLayout) -> None:
        self.layout, places = layout, layout.coordinates
        self.members, self.floors = len(places), len(places) + len(layout.length)
        self.whole: BoolArray = np.minimum(layout.stiffnesses, layout.slides).min(axis=2) > 0
        member, end = np.nonzero(self.whole | (layout.bar[:, None] & [True, False]))
        pairs = np.column_stack([layout.nodes[member, end], self.members + member])
        self.count, self.body = groups(self.floors + len(layout.floors), pairs)
        middles = np.where(layout.bar[:, None], places[layout.nodes[:, 0]], places[layout.nodes].mean(axis=1))
        points = np.vstack([places, middles, *(places[floor].mean(axis=0) for floor in layout.floors)])
        sums = np.column_stack([totals(self.body, column, self.count) for column in points.T])
        self.centre = sums / np.bincount(self.body)[:, None]
        self.radius = np.full(self.count, layout.scale)
        np.maximum.at(self.radius, self.body, norms(points - self.centre[self.body]))

    def _rows(self, thing: IntArray, force: FloatArray, moment: FloatArray) -> sparse.csr_array:
        body = self.body[thing]
        values = np.hstack([force, moment / self.radius[body, None]])
        return rows_of(6 * body[:, None] + np.arange(6), values, 6 * self.count)

    def shift(self, thing: IntArray, point: FloatArray, along: FloatArray) -> sparse.csr_array:
        """The displacement of a point of each thing, along a direction."""
        along = np.broadcast_to(along, point.shape)
        return self._rows(thing, along, np.cross(point - self.centre[self.body[thing]], along))

    def turn(self, thing: IntArray, about: FloatArray) -> sparse.csr_array:
        about = np.broadcast_to(about, (len(thing), 3))
        return self._rows(thing, 0 * about, about * self.layout.scale)

    def on_member(self, member: IntArray, at: FloatArray, y: FloatArray | float = 0.0) -> FloatArray:
        layout = self.layout
        start = layout.coordinates[layout.nodes[member, 0]]
        return start + at[:, None] * layout.direction[member] + np.reshape(y, (-1, 1)) * layout.axes[member, Y]

    @property
    def tips(self) -> FloatArray:
        """The distances of the ends of each member's flexible part."""
        return np.column_stack([self.layout.zones[:, 0], self.layout.length - self.layout.zones[:, 1]])


def _members(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout, present = bodies.layout, bodies.layout.EA > 0
    first, last = layout.nodes[layout.bar & present].T
    along, places = layout.direction[layout.bar & present], layout.coordinates
    yield bodies.shift(last, places[last], along) - bodies.shift(first, places[first], along)
    member, end = np.nonzero(~bodies.whole & ~layout.bar[:, None])
    node, own, tip = (
        layout.nodes[member, end],
        bodies.members + member,
        bodies.on_member(member, bodies.tips[member, end]),
    )
    for axis in (X, Y, Z):
        about = layout.axes[member, axis] * (layout.stiffnesses[member, end, axis, None] > 0)
        along = layout.axes[member, axis] * (layout.slides[member, end, axis, None] > 0)
        yield bodies.shift(node, tip, along) - bodies.shift(own, tip, along)
        yield bodies.turn(node, about) - bodies.turn(own, about)


def _restraints(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout, restraints = bodies.layout, bodies.layout.restraints
    points, along = restraints.points, restraints.along
    # One on a rigid zone holds its node.
    beyond = (points.at[:, None] - bodies.tips[points.member]) * [-1, 1] > 1e-7 * layout.length[points.member, None]
    thing = np.where(beyond.any(axis=1), layout.nodes[points.member, 1 * beyond[:, 1]], bodies.members + points.member)
    where = bodies.on_member(points.member, points.at, restraints.point_y)
    yield bodies.shift(thing, where, layout.axes[points.member, Z] * (points.lateral[:, None] > 0))
    yield bodies.turn(thing, layout.direction[points.member] * (points.twist[:, None] > 0))

    bedded, own = np.flatnonzero(layout.foundation), bodies.members + along.member
    lines = []
    for end in (0, 1):
        yield bodies.shift(
            bodies.members + bedded, bodies.on_member(bedded, bodies.tips[bedded, end]), layout.axes[bedded, Y]
        )
        where = bodies.on_member(along.member, bodies.tips[along.member, end], restraints.along_y[:, end])
        lines.append(bodies.shift(own, where, layout.axes[along.member, Z]))
        yield lines[-1][np.flatnonzero(along.lateral)]
    yield (lines[1] - lines[0])[np.flatnonzero(along.panel)]
    yield bodies.turn(own, layout.direction[along.member] * (along.twist[:, None] > 0))


def _supports(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout, places = bodies.layout, bodies.layout.coordinates
    node, axis = np.nonzero((layout.held | ~layout.exists)[:, layout.translations])
    yield bodies.shift(node, places[node], layout.node_axes[node, axis])
    node, axis = np.nonzero(layout.springs[:, layout.translations])
    yield bodies.shift(node, places[node], np.eye(3)[axis])
    yield bodies.turn(*outside_holds(layout))
    spins = layout.free_turns
    member, end, about = spins.following
    yield bodies.turn(layout.nodes[member, end], about) - bodies.turn(bodies.members + member, about)
    yield bodies.turn(bodies.members + spins.held_members, layout.direction[spins.held_members])
    yield bodies.turn(spins.held_nodes, np.eye(3)[spins.held_axes])


def _couplings(bodies: _Bodies) -> Iterator[sparse.csr_array]:
    layout, places = bodies.layout, bodies.layout.coordinates
    if (more := links(layout)) is not None:
        node, (along, about) = np.repeat(np.arange(len(places)), 6), np.hsplit(np.tile(np.eye(6), (len(places), 1)), 2)
        yield more.matrix @ (bodies.shift(node, places[node], along) + bodies.turn(node, about))
    up, level = np.eye(3)[layout.freedoms.up], np.delete(np.eye(3), layout.freedoms.up, axis=0)
    for number, node in enumerate(layout.floors):
        floor = np.full(len(node), bodies.floors + number)
        for along in level:
            yield bodies.shift(node, places[node], along) - bodies.shift(floor, places[node], along)
            yield bodies.turn(floor[:1], along)
        yield bodies.shift(floor[:1], places[node[:1]], up)
        yield bodies.turn(node, up) - bodies.turn(floor, up)


def free_motion(layout: Layout, *, mixed: bool = False) -> FloatArray | None:
    """A motion, as a table of nodes, that strains nothing, if there is one."""
    bodies = _Bodies(space(layout))
    rows = [*_members(bodies), *_restraints(bodies), *_supports(bodies), *_couplings(bodies)]
    matrix = sparse.vstack(rows, format="csr")
    motion = null_vector(matrix[np.flatnonzero(np.diff(matrix.indptr))], mixed=mixed)
    if motion is None:
        return None
    body = bodies.body[: bodies.members]
    shift, turn = np.hsplit(motion.reshape(-1, 6)[body], 2)
    turn = turn / bodies.radius[body, None]
    return np.hstack([shift + np.cross(turn, layout.coordinates - bodies.centre[body]), turn])
