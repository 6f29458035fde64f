"""The factorisation by fronts, against dense eigenvalues and against the other factorisation."""

import numpy as np
import pytest
from scipy import linalg, sparse

import buckle
from buckle.solver import fronts, ordering
from buckle.solver.pivots import ZeroPivotError
from buckle.solver.tree import plan
from tests.benchmark.frames import building


def lattice(rng, side, shift):
    """A random symmetric matrix on a cube of groups of one to six unknowns; and those groups."""
    line = sparse.diags_array([1.0, 1.0], offsets=[-1, 1], shape=(side, side))
    ties = sparse.kronsum(sparse.kronsum(line, line), line).toarray() + np.eye(side**3)
    groups = np.repeat(np.arange(side**3), rng.integers(1, 7, side**3))
    half = ties[groups][:, groups] * rng.standard_normal((len(groups),) * 2)
    return half + half.T + shift * np.eye(len(groups)), groups


@pytest.mark.parametrize("shift", [40, 12, 0])
@pytest.mark.parametrize(("overhead", "strip"), [(0, 1), (0, 1000), (1e5, 7), (1e12, 48)])
def test_the_inertia_and_a_solve(monkeypatch, shift, overhead, strip):
    monkeypatch.setattr("buckle.solver.tree._FRONT", overhead)
    monkeypatch.setattr("buckle.solver.fronts._STRIP", strip)
    rng = np.random.default_rng(shift)
    dense, groups = lattice(rng, 4, shift)
    # Two parts that nothing joins.
    dense, groups = linalg.block_diag(dense, dense), np.append(groups, groups + 64)
    matrix, rank = sparse.csr_array(dense), rng.permutation(128)[groups]
    tree = plan(matrix, np.argsort(rank, kind="stable"), np.sort(rank))
    factors, load = fronts.Fronts(matrix, tree), rng.standard_normal(len(dense))
    assert (factors.pivots < 0).sum() == (linalg.eigvalsh(dense) < 0).sum()
    assert factors.solve(load[tree.order]) == pytest.approx(linalg.solve(dense, load)[tree.order], abs=1e-6)


def test_a_zero_pivot_and_an_entry_with_no_place():
    unknowns, ties = np.arange(2), sparse.csr_array(np.ones((2, 2)))
    with pytest.raises(ZeroPivotError):
        fronts.Fronts(ties, plan(ties, unknowns, unknowns))
    with pytest.raises(fronts.MisfitError):
        fronts.Fronts(ties, plan(sparse.eye_array(2, format="csr"), unknowns, unknowns))


@pytest.mark.parametrize("metis", [False, True])
@pytest.mark.parametrize("column", [{}, {"EA": "rigid"}, {"EA": 1e19}])
def test_a_building_has_the_same_roots_and_certificate_either_way(monkeypatch, column, metis):
    data = building(4, 4)
    data["sections"]["column"] |= column
    data["couplings"] = [{"nodes": [name for name in data["nodes"] if name.startswith("n2_")], "share": "floor"}]
    frame, made, make = buckle.from_dict(data), [], fronts.Fronts
    monkeypatch.setattr(ordering, "_HEAVY", np.inf)
    expected = buckle.solve(frame, modes=2)
    monkeypatch.setattr(fronts, "Fronts", lambda *given: made.append(1) or make(*given))
    monkeypatch.setattr(ordering, "_HEAVY", 0)
    monkeypatch.setattr(ordering, "_DISSECTED", 0)
    if not metis:
        monkeypatch.setattr(ordering, "find_spec", lambda _: None)
    found = buckle.solve(frame, modes=2)
    assert made and found.certificate == expected.certificate
    assert [mode.factor for mode in found.modes] == pytest.approx([mode.factor for mode in expected.modes], rel=1e-10)
