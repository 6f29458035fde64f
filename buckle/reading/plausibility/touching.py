"""Finds nodes that lie on members which they do not belong to, in a time that grows with the size of the frame."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from buckle.arrays import FloatArray, IntArray, expand, norms
from buckle.system.layout import Layout

# A node within this fraction of a member's length from it lies on it.
_NEAR = 1e-4
# A part of a member is compared with up to this many nodes. Among more, it is halved and the grid with it.
_FEW = 48
# Parts that are handled at once, which bounds the memory.
_BATCH = 20_000
# The numbers of a cell share so many bits of one integer, which bounds the cells along a side.
_BITS = 63
# Keeps round coordinates off the lines of the grid, and every cell's numbers positive.
_OFFSET = 1.37


class Contact(NamedTuple):
    node: int
    member: int
    #: The end of the member that the node is at: 0 or 1, or None if it lies between them.
    end: int | None


class _Parts(NamedTuple):
    """Stretches of members, each from `start` over `step`, as shares of its member's length."""

    member: IntArray
    start: FloatArray
    step: FloatArray

    def take(self, which: IntArray | slice) -> "_Parts":
        return _Parts(self.member[which], self.start[which], self.step[which])

    def halved(self) -> "_Parts":
        half = self.step / 2
        return _Parts(np.tile(self.member, 2), np.concatenate([self.start, self.start + half]), np.tile(half, 2))


def contacts(layout: Layout) -> Iterator[Contact]:
    """Only the nodes in the cells of a grid that a member crosses are compared with it."""
    extent = float(np.ptp(layout.coordinates, axis=0).max())
    finest = extent / 2 ** (_BITS // layout.coordinates.shape[1] - 2)
    cell = max(float(layout.length.mean()), finest)
    counts = np.ceil(layout.length / (2 * cell)).astype(np.intp)
    member, rank = expand(counts)
    parts = _Parts(member, rank / counts[member], 1 / counts[member])
    while len(parts.member):
        grid, crowded = _Grid(layout, cell), []
        for first in range(0, len(parts.member), _BATCH):
            batch = parts.take(slice(first, first + _BATCH))
            part, begin, count = grid.crossed(batch)
            # In cells as small as the tolerance, a few nodes stand for all.
            last = cell < np.maximum(2 * _NEAR * layout.length[batch.member], 2 * finest)
            finer = (np.bincount(part, count, len(last)) > _FEW) & ~last
            crowded.append(first + np.flatnonzero(finer))
            pair, rank = expand(np.minimum(count, _FEW) * ~finer[part])
            yield from _on_members(layout, grid.order[begin[pair] + rank], batch.member[part[pair]])
        parts, cell = parts.take(np.concatenate(crowded)).halved(), cell / 2


class _Grid:
    def __init__(self, layout: Layout, cell: float) -> None:
        self.layout, self.cell = layout, cell
        self.places = (layout.coordinates - layout.coordinates.min(axis=0)) / cell + _OFFSET
        self._strides = 1 << _BITS // self.places.shape[1] * np.arange(self.places.shape[1])[::-1]
        keys = self.places.astype(np.intp) @ self._strides
        #: The nodes, cell by cell.
        self.order = np.argsort(keys, kind="stable")
        self.keys = keys[self.order]

    def crossed(self, parts: _Parts) -> tuple[IntArray, IntArray, IntArray]:
        """For each cell round each part: the part, where the cell's nodes begin in `order`, and their number."""
        first, last = self.places[self.layout.nodes[parts.member]].swapaxes(0, 1)
        middle = first + (parts.start + parts.step / 2)[:, None] * (last - first)
        margin = np.minimum(_NEAR * self.layout.length[parts.member, None] / self.cell, 1)
        reach = np.abs(last - first) * parts.step[:, None] / 2 + margin
        low = (middle - reach).astype(np.intp)
        cells = (middle + reach).astype(np.intp) - low + 1
        part, rank = expand(cells.prod(axis=1))
        keys = (low @ self._strides)[part]
        for count, stride in zip(cells.T[::-1], self._strides[::-1], strict=True):
            rank, step = np.divmod(rank, count[part])
            keys += step * stride
        begin = np.searchsorted(self.keys, keys)
        return part, begin, np.searchsorted(self.keys, keys, "right") - begin


def _on_members(layout: Layout, node: IntArray, member: IntArray) -> Iterator[Contact]:
    """Those of these pairs that touch."""
    other = (node != layout.nodes[member, 0]) & (node != layout.nodes[member, 1])
    node, member = node[other], member[other]
    reach = (layout.coordinates[node] - layout.coordinates[layout.nodes[member, 0]]) / layout.length[member, None]
    along = (reach * layout.direction[member]).sum(axis=1)
    aside = norms(reach - along[:, None] * layout.direction[member])
    for i in np.flatnonzero((aside < _NEAR) & (np.abs(along - 0.5) < 0.5 + _NEAR)):
        yield Contact(int(node[i]), int(member[i]), int(along[i] > 0.5) if abs(along[i] - 0.5) > 0.5 - _NEAR else None)
