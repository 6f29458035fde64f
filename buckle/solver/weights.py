"""Matrices of the form Bᵀ D B, where the rows of B are strains and D weighs them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray


@dataclass(frozen=True)
class Weights:
    """A symmetric matrix on strains: a diagonal for the first of them, then square blocks."""

    diagonal: FloatArray
    #: Groups of blocks, each of the shape (blocks, size, size).
    groups: Sequence[FloatArray] = ()

    def then(self, groups: Sequence[FloatArray]) -> "Weights":
        """With these blocks on further strains."""
        return Weights(self.diagonal, [*self.groups, *groups])

    def times(self, strains: FloatArray) -> FloatArray:
        """The product with one vector of strains, or with each row of a matrix of them."""
        start = len(self.diagonal)
        parts = [strains[..., :start] * self.diagonal]
        for blocks in self.groups:
            stop = start + blocks.shape[0] * blocks.shape[1]
            product = blocks @ strains[..., start:stop].T.reshape(*blocks.shape[:2], -1)
            parts.append(product.reshape(-1, *strains.shape[:-1]).T)
            start = stop
        return np.concatenate(parts, axis=-1) if self.groups else parts[0]


def assemble(strains: sparse.csr_array, weights: Weights) -> sparse.csr_array:
    """The matrix Bᵀ D B."""
    start = len(weights.diagonal)
    columns, widths = [np.arange(start)], [np.zeros(1, dtype=np.intp), np.ones(start, dtype=np.intp)]
    for blocks in weights.groups:
        count, size, _ = blocks.shape
        columns.append(start + np.repeat(np.arange(size * count).reshape(-1, size), size, axis=0).ravel())
        widths.append(np.full(size * count, size))
        start += size * count
    values = np.concatenate([weights.diagonal, *(blocks.ravel() for blocks in weights.groups)])
    entries = values, np.concatenate(columns).astype(np.int32), np.cumsum(np.concatenate(widths), dtype=np.int32)
    return strains.T @ (sparse.csr_array(entries, shape=(start, start)) @ strains)


def rows_of(columns: IntArray, values: FloatArray, width: int) -> sparse.csr_array:
    """A sparse matrix from equally many entries in each row. Zeros are left out, whatever their column."""
    columns, values = np.broadcast_arrays(columns, values)
    keep = values != 0
    pointers = np.concatenate([[0], np.cumsum(keep.sum(axis=1))])
    entries = (values[keep], columns[keep].astype(np.int32), pointers.astype(np.int32))
    return sparse.csr_array(entries, shape=(len(values), width))
