"""Straight runs of members between the nodes that hold them in one direction. A cut or a bracket ends none."""

import numpy as np

from buckle.arrays import BoolArray, FloatArray, IntArray, group_maxima, norms, totals
from buckle.model.planes import IN_LINE
from buckle.solver.null_space import groups
from buckle.system.layout import Layout

# What lies within about 6 degrees of square to a direction does not hold it: this is the cosine squared.
_HOLDS = 0.01


def _in_line(layout: Layout) -> IntArray:
    """Pairs of ends, as flat indices, that meet head on and meet no other so."""
    node = layout.nodes.ravel()
    ends, outwards = np.argsort(node, kind="stable"), (layout.direction[:, None] * [[1], [-1]]).reshape(len(node), -1)
    found = [np.zeros((0, 2), dtype=np.intp)]
    for step in range(1, np.bincount(node).max()):
        pairs = np.column_stack([ends[:-step], ends[step:]])[node[ends[:-step]] == node[ends[step:]]]
        found.append(pairs[norms(outwards[pairs].sum(axis=1)) < IN_LINE])
    pairs = np.vstack(found)
    return pairs[(np.bincount(pairs.ravel(), minlength=len(node))[pairs] == 1).all(axis=1)]


def holding(layout: Layout) -> FloatArray:
    """For each node, the sum of d dᵀ over the directions d in which a support, a spring or a member holds it."""
    size = layout.direction.shape[1]
    sprung = layout.springs > 0
    sprung[layout.shared[:, :2], layout.shared[:, 2:]] = True
    for floor in (each for each in layout.frame.couplings if each.shared is None):
        sprung[layout.numbers(floor.nodes), :size] |= np.arange(size) != layout.freedoms.up
    found = sprung[:, :size, None] * np.eye(size)
    for axis in range(size):
        along = layout.to_frame_axes(layout.held * np.eye(len(layout.levers))[axis])[:, :size]
        found += along[:, :, None] * along[:, None]
    along = layout.direction * (~layout.hanging & (layout.EA > 0))[:, None]
    np.add.at(found, layout.nodes, (along[:, :, None] * along[:, None])[:, None])
    return found


class Lines:
    """For a direction `across` each member. A line runs on where both ends are `joined`, and nothing is `holding` it.

    Arrays have a value for each member.
    """

    def __init__(self, layout: Layout, across: FloatArray, joined: BoolArray, holding: FloatArray | None) -> None:
        self.layout, self.across, pairs = layout, across, _in_line(layout)
        first, second = across[pairs.T // 2]
        runs = joined.ravel()[pairs].all(axis=1)
        if holding is not None:
            runs &= np.einsum("pi,pij,pj->p", first, holding[layout.nodes.ravel()[pairs[:, 0]]], first) < _HOLDS
            runs &= np.abs((first * second).sum(axis=1)) > 1 - IN_LINE
        self._join(pairs := pairs[runs])
        # Small kinks may add up to a curve.
        turned = norms(layout.direction * self.sense[:, None] - layout.direction[self._leader])
        if (curved := self.greatest(turned) > 2 * IN_LINE).any():
            kinked = norms(np.diff((layout.direction * self.sense[:, None])[pairs // 2], axis=1)[:, 0]) > 1e-9
            self._join(pairs := pairs[~(curved[pairs[:, 0] // 2] & kinked)])
        #: The ends at which a line runs on.
        self.inner: BoolArray = np.isin(np.arange(layout.nodes.size), pairs).reshape(-1, 2)
        #: Whether a member's `across` is that of its line, as 1 or -1.
        self.side: FloatArray = np.where((across * across[self._leader]).sum(axis=1) < 0, -1.0, 1.0)
        self.length = self.total(layout.length)
        along = np.einsum("mei,mi->me", layout.coordinates[layout.nodes], layout.direction[self._leader])
        order = np.lexsort((along.mean(axis=1), self.number))
        behind = np.empty(len(order))
        behind[order] = np.cumsum(layout.length[order]) - layout.length[order]
        #: Where its line starts, with all lines laid end to end; and where its `from` node is from there.
        self.origin = -self.greatest(-behind)
        self.start: FloatArray = behind - self.origin + layout.length * (self.sense < 0)

    def cut(self, nodes: BoolArray) -> "Lines":
        """The same lines, ended at these nodes too."""
        ends = self.inner & nodes[self.layout.nodes]
        return Lines(self.layout, self.across, self.inner & ~ends, None) if ends.any() else self

    def _join(self, pairs: IntArray) -> None:
        self.count, self.number = groups(len(self.across), pairs // 2)
        self._leader = np.unique(self.number, return_index=True)[1][self.number]
        #: Whether a member runs the way of its line, as 1 or -1.
        self.sense: FloatArray = np.sign((self.layout.direction * self.layout.direction[self._leader]).sum(axis=1))

    def total(self, values: FloatArray) -> FloatArray:
        return totals(self.number, values, self.count)[self.number]

    def greatest(self, values: FloatArray) -> FloatArray:
        return group_maxima(self.number, values)

    def any(self, which: BoolArray) -> BoolArray:
        return self.total(1.0 * which) > 0

    def position(self, member: IntArray, at: FloatArray) -> FloatArray:
        """With all lines laid end to end."""
        return self.origin[member] + self.start[member] + self.sense[member] * at

    def turn(self, nodes: FloatArray) -> FloatArray:
        """The slope of its line's chord towards a member's `across`, from a table of nodes."""
        first, last = nodes[:, self.layout.translations][self.layout.nodes.T]
        signs = self.sense * self.side
        return signs * self.total(signs * ((last - first) * self.across).sum(axis=1)) / self.length
