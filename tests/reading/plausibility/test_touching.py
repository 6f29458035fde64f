import numpy as np
import pytest

from buckle.model.frame import Frame, Member, Properties
from buckle.reading.plausibility.touching import contacts
from buckle.system.choice import lay_out


@pytest.mark.parametrize("seed", range(6))
def test_the_grid_finds_what_comparing_all_pairs_does(seed):
    """Long members among a crowd of nodes, some of which are put on them."""
    rng = np.random.default_rng(seed)
    xy = rng.random((600, 2)) ** 3
    ends = rng.permutation(400).reshape(-1, 2)
    xy[-20:] = xy[ends[:20, 0]] + rng.random((20, 1)) * (xy[ends[:20, 1]] - xy[ends[:20, 0]])
    members = {str(i): Member(str(a), str(b), Properties(1.0)) for i, (a, b) in enumerate(ends)}
    layout = lay_out(Frame({str(i): tuple(place) for i, place in enumerate(xy)}, members))
    z = xy @ [1, 1j]
    local = (z[:, None] - z[ends[:, 0]]) / (z[ends[:, 1]] - z[ends[:, 0]])
    touches = (abs(local.imag) < 1e-4) & (abs(local.real - 0.5) < 0.5001)
    expected = {(node, member) for node, member in np.argwhere(touches).tolist() if node not in ends[member]}
    assert len(expected) >= 20
    assert {(node, member) for node, member, _ in contacts(layout)} == expected
