"""What must hold for any frame, on seeded random ones."""

import copy
import math
import random

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import buckle
from tests.frames import factors
from tests.oracle.frames import KINDS, random_frame
from tests.oracle.transforms import rescaled, reversed_members, split, turned
from tests.trial import compare

seeds = st.integers(0, 10**6)


def solvable(seed):
    frame = random_frame(seed)
    try:
        found = factors(frame)
    except buckle.AnalysisError:
        found = []
    assume(found)
    return frame, found


def shuffled(frame, seed):
    frame = copy.deepcopy(frame)
    for key in ("nodes", "members"):
        frame[key] = dict(random.Random(seed).sample(list(frame[key].items()), len(frame[key])))
    return frame


@pytest.mark.parametrize("change", [shuffled, rescaled, reversed_members, split, turned])
@settings(max_examples=25)
@given(seeds)
def test_the_same_frame_written_otherwise_has_the_same_factors(change, seed):
    frame, expected = solvable(seed)
    assert factors(change(frame, seed)) == pytest.approx(expected, rel=1e-8)


@settings(max_examples=20)
@given(seeds)
def test_elements_converge_from_above(seed):
    frame, exact = solvable(seed)
    coarse, fine = (np.array(factors(frame, method="fe", elements=n)) / exact - 1 for n in (12, 48))
    assert (fine > -1e-9).all()
    assert (fine <= coarse / 8 + 1e-9).all()


@settings(max_examples=20)
@given(st.lists(st.floats(0.1, 10), min_size=4, max_size=4), st.floats(1.1, 10))
def test_a_stiffer_spring_lowers_no_factor(sizes, gain):
    # Sideways springs on an upright column leave its axial force as it is.
    def with_springs(stiffness):
        return factors(
            {
                "nodes": {"A": [0, 0], "B": [0, sizes[0]], "C": [0, sizes[0] + sizes[1]]},
                "members": {"AB": {"from": "A", "to": "B", "EI": sizes[2]}, "BC": {"from": "B", "to": "C", "EI": 1}},
                "supports": {"A": "pinned"},
                "springs": {"B": {"kx": stiffness}, "C": {"kr": sizes[3]}},
                "loads": [{"node": "C", "fy": -1}],
            }
        )

    assert (np.divide(with_springs(gain * math.pi), with_springs(math.pi)) > 1 - 1e-10).all()


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(10))
def test_against_the_dense_solution(kind, seed):
    word, _ = compare(kind, seed)
    if word == "beyond the dense solution":
        pytest.skip(word)
    assert word.startswith(("agree", "both")) or (kind, word) == ("near-mechanism", "buckle refuses: ill-conditioned")
