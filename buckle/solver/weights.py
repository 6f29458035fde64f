"""Matrices of the form Bᵀ D B, where the rows of B are strains and D weighs them."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from buckle.arrays import FloatArray, IntArray


@dataclass(frozen=True)
class Weights:
    """A symmetric matrix on strains: a diagonal for the first of them, then square blocks of one size."""

    diagonal: FloatArray
    #: Of the shape (blocks, size, size).
    blocks: FloatArray

    def times(self, strains: FloatArray) -> FloatArray:
        """The product with one vector of strains, or with each row of a matrix of them."""
        split = len(self.diagonal)
        first = strains[..., :split] * self.diagonal
        if not len(self.blocks):
            return first
        rest = self.blocks @ strains[..., split:].T.reshape(*self.blocks.shape[:2], -1)
        return np.concatenate([first, rest.reshape(-1, *strains.shape[:-1]).T], axis=-1)


def assemble(strains: sparse.csr_array, weights: Weights) -> sparse.csr_array:
    """The matrix Bᵀ D B."""
    split, (blocks, size, _) = len(weights.diagonal), weights.blocks.shape
    block_columns = split + np.repeat(np.arange(size * blocks).reshape(-1, size), size, axis=0)
    columns = np.concatenate([np.arange(split), block_columns.ravel()]).astype(np.int32)
    pointers = np.concatenate([np.arange(split), split + size * np.arange(size * blocks + 1)]).astype(np.int32)
    values = np.concatenate([weights.diagonal, weights.blocks.ravel()])
    return strains.T @ (sparse.csr_array((values, columns, pointers), shape=(strains.shape[0],) * 2) @ strains)


def rows_of(columns: IntArray, values: FloatArray, width: int) -> sparse.csr_array:
    """A sparse matrix from equally many entries in each row. Zeros are left out, whatever their column."""
    columns, values = np.broadcast_arrays(columns, values)
    keep = values != 0
    pointers = np.concatenate([[0], np.cumsum(keep.sum(axis=1))])
    entries = (values[keep], columns[keep].astype(np.int32), pointers.astype(np.int32))
    return sparse.csr_array(entries, shape=(len(values), width))
