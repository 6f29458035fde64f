"""What a set of links or of restraints leaves free."""

import numpy as np
from scipy import sparse

from buckle.arrays import BoolArray, FloatArray, IntArray
from buckle.solver.pivots import decompose

# A motion of size 1 that strains nothing by more than this is free.
_FREE = 1e-9
# Up to this many freedoms, a dense decomposition is the quicker.
_DENSE = 150
# Inverse iteration: the shift that makes the normal equations regular, the trial motions, and the steps.
_SHIFT, _TRIALS, _STEPS = 1e-14, 6, 4
# Two shifts, both well above rounding. And the share of a free motion under which a freedom stands still in it.
_SHIFTS, _STILL = (1e-11, 1e-13), 1e-7


def groups(size: int, pairs: IntArray) -> tuple[int, IntArray]:
    """The number of connected groups among `size` things linked in pairs, and each thing's group."""
    if size <= _DENSE:
        # As in `pivots`, a small frame does not wait for SciPy's import.
        group = np.arange(size)
        while (group[pairs[:, 0]] != group[pairs[:, 1]]).any():
            np.minimum.at(group, pairs, group[pairs[:, ::-1]])
            group = group[group]
        leaders, group = np.unique(group, return_inverse=True)
        return len(leaders), group
    from scipy.sparse.csgraph import connected_components

    links = sparse.coo_array((np.ones(len(pairs)), tuple(pairs.T.astype(np.int32))), shape=(size, size))
    return connected_components(links, directed=False)


def dependent_columns(matrix: sparse.csr_array) -> tuple[BoolArray, BoolArray]:
    """For rows of about unit size: the freedoms that they leave free to move, and as few as must be held to stop that.

    In the shifted normal equations, the pivot of a column that depends on those before it grows as the shift does.
    """
    normal, unit = matrix.T @ matrix, sparse.eye_array(matrix.shape[1])
    coarse, fine = (decompose(sparse.csr_array(normal + shift * unit)) for shift in _SHIFTS)
    held = coarse.pivots[coarse.position] > (_SHIFTS[0] / _SHIFTS[1]) ** 0.5 * fine.pivots[fine.position]
    motion = np.random.default_rng(0).standard_normal(len(held)) * held
    for _ in range(_STEPS):
        motion = _SHIFTS[1] * fine.solve(motion)
    return np.abs(motion) > _STILL * np.abs(motion).max(), held


def null_vector(matrix: sparse.csr_array, *, mixed: bool = False) -> FloatArray | None:
    """A motion that strains none of the rows, if there is one. A `mixed` one moves all that any of them does."""
    size = matrix.shape[1]
    if size <= _DENSE:
        basis = np.eye(size)
    else:
        # Inverse iteration, written as a correction so that it resolves more than the normal equations do.
        normal = matrix.T @ matrix
        shifted = decompose(normal + sparse.diags_array(_SHIFT * (1 + normal.diagonal())))
        basis = np.random.default_rng(0).standard_normal((size, _TRIALS))
        for _ in range(_STEPS):
            basis = np.linalg.qr(basis - shifted.solve(matrix.T @ (matrix @ basis)))[0]
    image = np.vstack([matrix @ basis, np.zeros((basis.shape[1],) * 2)])
    _, sizes, directions = np.linalg.svd(image, full_matrices=False)
    free = directions[sizes < _FREE] @ basis.T
    if not len(free):
        return None
    if mixed:
        return np.random.default_rng(0).uniform(1, 2, len(free)) @ free
    # Of several free motions, the one nearest to moving a single freedom is the easiest to picture.
    return free[:, np.argmax((free**2).sum(axis=0).round(9))] @ free
