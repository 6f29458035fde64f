"""What must hold for any frame in space, on seeded random ones."""

from functools import cache

import numpy as np
import pytest

from tests.frames import factors
from tests.oracle.space.frames import random_frame
from tests.oracle.space.transforms import relabelled, rescaled, reversed_members, split, turnable, turned

FRAMES = [("beam", 5), ("out-of-plane", 5), ("skew", 1)]


@cache
def solved(kind, seed):
    frame, options = random_frame(seed, kind)
    found = factors(frame, modes=2, **options)
    assert len(found) == 2
    return frame, options | {"modes": 2}, found


@pytest.mark.parametrize("change", [relabelled, rescaled, reversed_members, split])
@pytest.mark.parametrize(("kind", "seed"), FRAMES)
def test_the_same_frame_written_otherwise_has_the_same_factors(kind, seed, change):
    frame, options, expected = solved(kind, seed)
    assert factors(change(frame, seed), **options) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(("kind", "seed"), FRAMES)
def test_turning_a_frame_changes_no_factor(kind, seed):
    frame = turnable(random_frame(seed, kind)[0])
    expected = factors(frame, modes=2)
    assert len(expected) == 2
    assert factors(turned(frame, seed), modes=2) == pytest.approx(expected, rel=1e-8)


def _stiff_sideways(seed):
    """A plane frame whose modes in its plane are among its lowest."""
    frame = turnable(random_frame(seed, "out-of-plane")[0])
    for member in frame["members"].values():
        if "GJ" in member:
            member["EI_lateral"] = member["GJ"] = 5 * member["EI"]
    return frame


def test_a_plane_frame_at_any_angle_has_its_modes_in_the_plane_and_out_of_it():
    frame = _stiff_sideways(7)
    inside, outside = (factors(frame, modes=4, planes=planes) for planes in ("in", "out"))
    expected = sorted(inside + outside)[:4]
    assert {inside[0], outside[0]} <= set(expected)
    assert factors(frame, modes=4, planes="both") == pytest.approx(expected, rel=1e-8)
    assert factors(turned(frame, 7), modes=4) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(("kind", "seed"), FRAMES)
def test_elements_converge_from_above(kind, seed):
    frame, options, exact = solved(kind, seed)
    coarse, fine = (np.array(factors(frame, method="fe", elements=n, **options)) / exact - 1 for n in (12, 48))
    assert (fine > -1e-9).all()
    assert (fine <= coarse / 8 + 1e-9).all()
