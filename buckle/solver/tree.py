"""Plans a factorisation by fronts: which unknowns are eliminated together, and which others each front reaches."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy import sparse

from buckle.arrays import IntArray, expand

# In floating-point operations: what Python takes for a front, in its factorisation and its solves; what a stored zero
# takes in those solves; and what it takes to pass one entry of an update to the next front.
_FRONT, _ZERO, _PASSED = 6e6, 500, 45


class Front(NamedTuple):
    """It eliminates the unknowns from `start` to before `stop`, and changes those of its `boundary`."""

    start: int
    stop: int
    boundary: IntArray
    #: The number of fronts whose updates it takes. They are the latest that have not been taken.
    children: int


class Tree(NamedTuple):
    #: The unknowns in the order of their elimination, by which the fronts number them.
    order: IntArray
    fronts: list[Front]


class _Branch:
    """Groups that are eliminated together."""

    __slots__ = ("boundary", "children", "groups", "reach", "size", "waste")

    def __init__(self, group: int, size: int, boundary: set[int], reach: int) -> None:
        self.groups, self.size, self.boundary, self.reach = [group], size, boundary, reach
        self.children: list[_Branch] = []
        #: What the zeros cost that its first groups store.
        self.waste = 0

    def adopt(self, child: "_Branch") -> None:
        """It takes the child in, if the zeros that this stores cost less than a front does."""
        width = self.size + self.reach
        waste = child.waste + child.size * (width - child.reach) * (_ZERO + 2 * width)
        if waste < _FRONT + _PASSED * child.reach**2:
            child.groups += self.groups
            self.waste = max(self.waste, waste)
            self.groups, self.size = child.groups, self.size + child.size
            self.children += child.children
        else:
            self.children.append(child)


def _roots(ties: sparse.csr_array, sizes: list[int]) -> list[_Branch]:
    """`ties` has a row for each group, with the later groups that it is tied to."""
    waiting: list[list[_Branch]] = [[] for _ in range(len(sizes) + 1)]
    later = ties.indices.tolist()
    for group, (first, stop) in enumerate(pairwise(ties.indptr.tolist())):
        children, waiting[group] = waiting[group], []
        boundary = set(later[first:stop]).union(*(child.boundary for child in children))
        boundary.discard(group)
        branch = _Branch(group, sizes[group], boundary, sum(map(sizes.__getitem__, boundary)))
        for child in sorted(children, key=lambda child: -child.reach):
            branch.adopt(child)
        waiting[min(boundary, default=len(sizes))].append(branch)
    return waiting[-1]


def plan(matrix: sparse.csr_array, order: IntArray, runs: IntArray) -> Tree:
    """For a symmetric matrix and a good order. `runs` numbers the groups along that order which stay together.

    The order changes only between unknowns that do not act on each other, so the pivots are those of the given one.
    """
    sizes, groups = np.bincount(runs), runs[np.argsort(order)]
    firsts, entries = np.cumsum(sizes) - sizes, matrix.tocoo()
    rows, columns = groups[entries.row], groups[entries.col]
    # Where rounding has left an entry on one side alone, that counts too.
    upper = rows != columns
    rows, columns = np.minimum(rows, columns), np.maximum(rows, columns)
    ties = sparse.csr_array((np.ones(upper.sum(), dtype=bool), (rows[upper], columns[upper])), shape=(len(sizes),) * 2)
    branches, stack = [], _roots(ties, sizes.tolist())
    while stack:
        branches.append(branch := stack.pop())
        stack += branch.children
    branches.reverse()

    def unknowns(starts: IntArray, counts: IntArray) -> IntArray:
        which, rank = expand(counts)
        return starts[which] + rank

    sequence = np.array([group for branch in branches for group in sorted(branch.groups)])
    starts = np.empty_like(firsts)
    starts[sequence] = np.cumsum(sizes[sequence]) - sizes[sequence]
    fronts, start = [], 0
    for branch in branches:
        reached = np.fromiter(branch.boundary, np.intp, len(branch.boundary))
        reached = reached[np.argsort(starts[reached])]
        fronts.append(
            Front(start, start + branch.size, unknowns(starts[reached], sizes[reached]), len(branch.children))
        )
        start += branch.size
    return Tree(order[unknowns(firsts[sequence], sizes[sequence])], fronts)
