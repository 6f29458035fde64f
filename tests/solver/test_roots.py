"""The solver on plain matrices, against LAPACK's dense eigenvalues."""

import numpy as np
import pytest
from scipy import linalg, sparse

from buckle.solver.elastic import Elastic
from buckle.solver.pencil import Pencil
from buckle.solver.pivots import decompose
from buckle.solver.roots import lowest_roots
from buckle.solver.weights import Weights


@pytest.mark.parametrize("block", [1, 4, 7])
def test_the_lowest_roots_of_a_linear_pencil(block):
    """Its weights have both signs, so half of its roots are negative."""
    rng, size, blocks = np.random.default_rng(block), 90, 20
    rows = sparse.csr_array(np.vstack([np.eye(size), np.diff(np.eye(size), axis=0)]))
    weight = rng.uniform(1, 5, rows.shape[0])
    strains = sparse.csr_array(rng.standard_normal((10 + block * blocks, size)) * (rng.random((1, size)) < 0.7))
    diagonal, squares = rng.standard_normal(10), rng.standard_normal((blocks, block, block))
    squares += squares.swapaxes(1, 2)

    def change(factor):
        return Weights(factor * diagonal, [factor * squares]), Weights(diagonal, [squares])

    geometric = strains.T @ linalg.block_diag(np.diag(diagonal), *squares) @ strains.toarray()
    expected = 1 / linalg.eigvalsh(-geometric, rows.T @ np.diag(weight) @ rows.toarray())[::-1][:5]
    pencil = Pencil(Elastic(rows, weight, np.ones(size)), strains, change, 2 * expected[-1])
    roots, certificate = lowest_roots(pencil, 5)
    assert [root.factor for root in roots] == pytest.approx(expected, rel=1e-10)
    assert (certificate.count_below, certificate.count_above) == (0, 5)


def test_the_inertia_of_a_matrix_with_a_hub():
    rng, size = np.random.default_rng(0), 1200
    matrix = np.diag(rng.uniform(-1, 3, size) * 10)
    matrix[5] = matrix[:, 5] = rng.standard_normal(size)
    factors, load = decompose(sparse.csr_array(matrix)), rng.standard_normal(size)
    assert (factors.pivots < 0).sum() == (linalg.eigvalsh(matrix) < 0).sum()
    assert matrix @ factors.solve(load) == pytest.approx(load, abs=1e-7)
