"""Finds what can turn while no node moves, so that it can be held.

A node between hinges may be free to turn some way, and a member between ball joints to spin about its own axis. Neither
is a mechanism until a load acts on it, and holding it changes no force and no mode.
"""

from typing import TYPE_CHECKING

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.solver.null_space import dependent_columns
from buckle.solver.weights import rows_of

if TYPE_CHECKING:
    from buckle.system.space.layout import SpaceLayout

# A node is free to turn about a direction if the squares of the cosines to all that holds it add up to less than the
# first. It is surely held all round if they add up to more than the second about every direction.
_FREE, _HELD = 1e-14, 1e-6


def _squares(node: IntArray, axes: FloatArray, count: int) -> FloatArray:
    squares = np.zeros((count, 3, 3))
    np.add.at(squares, node, axes[:, :, None] * axes[:, None, :])
    return squares


def outside_holds(layout: "SpaceLayout") -> tuple[IntArray, FloatArray]:
    """Nodes, each with a direction about which a support or a spring holds it, or about which it has no rotation."""
    held, sprung = layout.held[:, layout.rotations], layout.springs[:, layout.rotations] > 0
    node, axis = np.nonzero(held | ~layout.exists[:, layout.rotations])
    other, other_axis = np.nonzero(sprung)
    axes = np.vstack([layout.node_axes[node, axis], np.eye(3)[other_axis], layout.twist_axes])
    return np.concatenate([node, other, layout.twist_nodes]), axes


class Spins:
    def __init__(self, layout: "SpaceLayout") -> None:
        self._layout, count = layout, len(layout.node_names)
        # A rigid zone turns with its node, and cannot do so across its member without moving the tip.
        joined = layout.stiffnesses > 0
        joined[:, :, 1:] |= layout.zones[:, :, None] > 0
        member, end, axis = np.nonzero(joined)
        node, axes = outside_holds(layout)
        floored = np.concatenate([np.zeros(0, dtype=np.intp), *layout.floors])
        #: Each row is a node, a direction, and the member whose spin the node follows about it; or -1.
        self._node = np.concatenate([layout.nodes[member, end], node, floored])
        self._axes = np.vstack([layout.axes[member, axis], axes, np.eye(3)[[layout.freedoms.up] * len(floored)]])
        self._member = np.concatenate([np.where(axis == 0, member, -1), np.full(len(node) + len(floored), -1)])
        self._shared = layout.shared[layout.shared[:, 2] >= 3]

        sharing = _squares(self._shared[:, :2].ravel(), np.eye(3)[np.repeat(self._shared[:, 2] - 3, 2)], count)
        sizes, directions = np.linalg.eigh(_squares(self._node, self._axes, count) + sharing)
        loose, which = np.nonzero(sizes < _FREE)
        ends = np.flatnonzero(layout.turns_node.ravel())
        first = np.zeros(count, dtype=np.intp)
        first[layout.nodes.ravel()[ends[::-1]]] = ends[::-1]
        #: Where nothing turns a node, it is made to follow a member there, so that a torque passes through it rightly:
        #: the members, their ends, and the directions.
        self.following: tuple[IntArray, IntArray, FloatArray] = (
            first[loose] // 2,
            first[loose] % 2,
            directions[loose, :, which],
        )

        spins, held = self._spins()
        #: The members that can spin. To stop them all, it is enough to hold these members, and these nodes about these
        #: axes.
        self.members: BoolArray = spins[3 * count :]
        self.held_members: IntArray = np.flatnonzero(held[3 * count :])
        self.held_nodes, self.held_axes = np.nonzero(held[: 3 * count].reshape(-1, 3))

    def leaders(self) -> tuple[IntArray, IntArray, IntArray]:
        """The members and ends whose mean turn each row of `following` takes, so that their order is of no account.

        The rows come first. A node that follows a member's spin follows that member alone.
        """
        layout, (first, first_end, about) = self._layout, self.following
        member, end = np.nonzero(layout.turns_node)
        followers, leading = (
            rows_of(nodes[:, None], np.ones((1, 1)), len(layout.node_names))
            for nodes in (layout.nodes[first, first_end], layout.nodes[member, end])
        )
        row, which = (followers @ leading.T).nonzero()
        member, end = member[which], end[which]
        across = [(about[row] * layout.direction[each]).sum(axis=1) ** 2 < _FREE for each in (member, first[row])]
        keep = (across[0] & across[1]) | (member == first[row])
        return row[keep], member[keep], end[keep]

    def any(self) -> bool:
        return bool(len(self.following[0]) or len(self.held_members) or len(self.held_nodes))

    def _spins(self) -> tuple[BoolArray, BoolArray]:
        """Of three rotations for each node, and then a spin for each member: those that are free, and those to hold."""
        layout, count = self._layout, len(self._layout.node_names)
        alone = self._member < 0
        still = np.linalg.eigvalsh(_squares(self._node[alone], self._axes[alone], count))[:, 0] > _HELD
        stopped = layout.bar.copy()
        stopped[layout.restraints.stop_spin()] = stopped[self._member[~alone & still[self._node]]] = True
        unknown = np.append(np.repeat(~still, 3), ~stopped)
        free, held = np.zeros((2, len(unknown)), dtype=bool)
        if unknown.any():
            member, end, axes = self.following
            node, axes = np.append(self._node, layout.nodes[member, end]), np.vstack([self._axes, axes])
            member = np.append(self._member, member)
            spin = np.where(member < 0, 0.0, (axes * layout.direction[member]).sum(axis=1))
            columns = np.column_stack([3 * node[:, None] + np.arange(3), 3 * count + member])
            rows = [
                rows_of(columns, np.column_stack([axes, -spin]), len(unknown)),
                rows_of(3 * self._shared[:, :2] + self._shared[:, 2:] - 3, np.array([[1.0, -1.0]]), len(unknown)),
            ]
            free[unknown], held[unknown] = dependent_columns(
                sparse.vstack(rows, format="csr")[:, np.flatnonzero(unknown)]
            )
        return free, held
