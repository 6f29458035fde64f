"""L S Lᵀ by the multifrontal method, where S holds the signs of the pivots. All but the assembly is dense BLAS.

It does what `pivots` does, and is several times faster where the factors fill in heavily, as in a building.
"""

from itertools import pairwise

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dsyrk, dtrsm, dtrsv
from scipy.linalg.lapack import dpotrf

from buckle.arrays import FloatArray, IntArray
from buckle.solver.pivots import ZeroPivotError
from buckle.solver.tree import Front, Tree

# So many columns of an update are added at once.
_STRIP = 48


class MisfitError(Exception):
    """The matrix has an entry for which the tree has no place."""


def _eliminated(head: FloatArray, side: FloatArray, rest: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """For the lower triangle of [[head, ·], [side, rest]]: the first block of L, its signs, and what is left of `rest`.

    `side` becomes the block of L under it. All are in Fortran's order.
    """
    lower, failed = dpotrf(head, lower=1)
    signs = np.ones(len(head))
    if failed and len(head) == 1:
        if not head[0, 0] < 0:
            raise ZeroPivotError
        lower, signs = np.sqrt(-head), -signs
    elif failed:
        cut = len(head) // 2
        below = np.asfortranarray(head[cut:, :cut])
        lower[:cut, :cut], signs[:cut], left = _eliminated(head[:cut, :cut], below, np.asfortranarray(head[cut:, cut:]))
        lower[cut:, :cut] = below
        lower[cut:, cut:], signs[cut:], _ = _eliminated(left, below[:0], left[:0, :0])
    if not len(side):
        return lower, signs, rest
    dtrsm(1.0, lower, side, side=1, lower=1, trans_a=1, overwrite_b=1)
    for sign, columns in ((1, side[:, signs > 0]), (-1, side[:, signs < 0])) if failed else ((1, side),):
        if columns.size:
            rest = dsyrk(-sign, columns, 1.0, rest, lower=1, overwrite_c=1)
    if failed:
        side *= signs
    return lower, signs, rest


def _add(update: FloatArray, to: IntArray, head: FloatArray, side: FloatArray, rest: FloatArray) -> None:
    """A lower triangle, to these rows and columns of a front."""
    size, count = len(head), len(to)
    cut, own = int(np.searchsorted(to, size)), np.where(to < size, to, to - size)
    for start, stop in pairwise([*range(0, cut, _STRIP), *range(cut, count, _STRIP), count]):
        for block, first, last in ((head, start, cut), (side, cut, count)) if start < cut else ((rest, start, count),):
            places = own[start:stop, None] * len(block) + own[first:last]
            np.add.at(block.T.reshape(-1), places.ravel(), update.T[start:stop, first:last].ravel())


def _stacked(fronts: list[Front]) -> tuple[list[int], int]:
    """Where each front's update is kept in one array, and the size of that.

    Two stacks grow from its ends. A front and its children lie on different ones, so nothing need be moved.
    """
    sides: list[int] = []
    waiting = [0] * len(fronts)
    for front in reversed(fronts):
        sides.append(side := waiting.pop())
        waiting += [1 - side] * front.children
    heights, kept, spans, room = [0, 0], list[int](), [], 0
    for front, side in zip(fronts, reversed(sides), strict=True):
        size = len(front.boundary) ** 2
        heights[side] += size
        spans.append(-heights[1] if side else heights[0] - size)
        room = max(room, sum(heights))
        heights[1 - side] -= sum(kept.pop() for _ in range(front.children))
        kept.append(size)
    return [offset + room * (offset < 0) for offset in spans], room


class Fronts:
    """Its unknowns are in the order of the `tree`, though those of the matrix that it is given are not."""

    def __init__(self, matrix: sparse.csr_array, tree: Tree) -> None:
        size, upper = matrix.shape[0], sparse.triu(matrix[tree.order][:, tree.order], format="csr")
        self.position: IntArray = np.arange(size)
        self._signs, self._blocks = np.empty(size), list[tuple[Front, FloatArray, FloatArray]]()
        rows, updates = np.repeat(self.position, np.diff(upper.indptr)), list[tuple[FloatArray, IntArray]]()
        place = np.full(size, -1)
        # One large array gets large pages, which the system hands out far faster.
        store = np.zeros(
            sum((stop - start) * (stop - start + len(boundary)) for start, stop, boundary, _ in tree.fronts)
        )
        #: As in two triangles.
        self.entries = 2 * len(store)
        offsets, room = _stacked(tree.fronts)
        stack = np.empty(room)
        for front, offset in zip(tree.fronts, offsets, strict=True):
            start, stop, boundary, children = front
            count, reach, own = stop - start, len(boundary), slice(upper.indptr[start], upper.indptr[stop])
            place[start:stop], place[boundary] = self.position[:count], self.position[count : count + reach]
            if (to := place[upper.indices[own]]).min(initial=0) < 0:
                raise MisfitError
            head, side, store = np.split(store, [count * count, count * (count + reach)])
            head, side = head.reshape(count, count).T, side.reshape(count, reach).T
            rest: FloatArray = stack[offset : offset + reach**2].reshape(reach, reach).T
            rest[:] = 0
            inside, columns, values = to < count, rows[own] - start, upper.data[own]
            head[to[inside], columns[inside]] = values[inside]
            side[to[~inside] - count, columns[~inside]] = values[~inside]
            for _ in range(children):
                update, unknowns = updates.pop()
                _add(update, place[unknowns], head, side, rest)
            head[:], self._signs[start:stop], rest = _eliminated(head, side, rest)
            self._blocks.append((front, head, side))
            updates += [(rest, boundary)] * bool(reach)
            place[boundary] = -1
        self.pivots: FloatArray = self._signs * np.concatenate([lower.diagonal() for _, lower, _ in self._blocks]) ** 2
        if not (self.pivots.all() and np.isfinite(self.pivots).all()):
            raise ZeroPivotError

    def solve(self, right: FloatArray) -> FloatArray:
        x = np.array(right, dtype=float)
        for (start, stop, boundary, _), lower, side in self._blocks:
            dtrsv(lower, x, offx=start, lower=1, overwrite_x=1)
            x[boundary] -= side @ x[start:stop]
        x *= self._signs
        for (start, stop, boundary, _), lower, side in reversed(self._blocks):
            x[start:stop] -= x[boundary] @ side
            dtrsv(lower, x, offx=start, lower=1, trans=1, overwrite_x=1)
        return x
